/* The strategy `words`, which gets lower bounds from short words and proves no upper bound.
 *
 * Rotations and powers of a word have as large a witness as it has, so only Lyndon words are tried,
 * by ascending length. They are found by the algorithm of Fredricksen, Kessler and Maiorana, which
 * lists the prenecklaces of one length in lexicographic order. A prenecklace is a Lyndon word
 * exactly when its period is its length. */
#include "width/search/engines/engines.h"
#include "width/search/engines/word_witness.h"

enum { LONGEST_WORD = 64 };

typedef struct word_lister {
    colex_scratch scratch;
    colex_word_tester tester;
    colex_symbol symbols[LONGEST_WORD]; /* of the current prenecklace */
    size_t length;                      /* past LONGEST_WORD once the list has ended */
    size_t period;
} word_lister;

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    word_lister *const self = local;
    self->scratch.context = context;
    self->tester = colex_word_tester_make(&self->scratch, job->search);
    self->length = 1;
    self->period = 1;
    return colex_scratch_status(&self->scratch);
}

/* Moves to the next prenecklace that differs within the first `prefix` symbols, or else to the
 * first one of the next length. The last symbol of the prefix that can be raised is raised, and the
 * word up to it is repeated. */
static void next_prenecklace(word_lister *self, size_t prefix)
{
    assert(prefix >= 1 && prefix <= self->length);
    const colex_symbol largest_symbol = self->tester.search->core->symbols - 1;
    while (prefix > 0 && self->symbols[prefix - 1] == largest_symbol)
        prefix--;
    if (prefix > 0) {
        self->symbols[prefix - 1]++;
        self->period = prefix;
    } else {
        self->length++;
        self->symbols[0] = 0;
        self->period = 1;
    }
    const size_t end = COLEX_MIN(self->length, LONGEST_WORD);
    for (size_t at = self->period; at < end; at++)
        self->symbols[at] = self->symbols[at - self->period];
}

static colex_status run(void *local, colex_time_slice *slice)
{
    word_lister *const self = local;
    while (!colex_time_slice_is_spent(slice) && self->length <= LONGEST_WORD &&
           !colex_search_is_settled(self->tester.search)) {
        size_t prefix_to_change = self->length;
        const bool is_lyndon_word = self->period == self->length;
        if (is_lyndon_word) {
            const colex_numbers word = {
                .items = self->symbols, .count = self->length, .capacity = LONGEST_WORD};
            COLEX_TRY(colex_test_word(&self->tester, &word, slice));
            prefix_to_change = COLEX_MIN(self->length, self->tester.viable_length + 1);
        }
        COLEX_TICK(self->tester.context, self->length);
        slice->work += self->length;
        next_prenecklace(self, prefix_to_change);
    }
    slice->idle = self->length > LONGEST_WORD;
    return COLEX_OK;
}

static void release_local(void *local)
{
    word_lister *const self = local;
    colex_scratch_release(&self->scratch);
}

/* The work that the shortest words get before the search proper. */
static uint64_t first_budget(const colex_core *core)
{
    enum {
        WANTED_PER_ARC = 100,
        ALWAYS_AFFORDABLE = 1 << 21, /* about 2 ms */
        SINGLE_SYMBOLS_PER_ARC = 12, /* what it takes to test every symbol as a word */
        DOZEN_WORDS_PER_STATE = 180  /* what it takes to test a dozen further words */
    };
    const uint64_t arcs = colex_graph_size(&core->graph);
    const uint64_t states = core->graph.states;
    /* A large core gets little more than a few words. Where the cliques are tiny the whole search
     * is about linear, and the words get still less. */
    const uint64_t few_words = SINGLE_SYMBOLS_PER_ARC * arcs + DOZEN_WORDS_PER_STATE * states;
    const uint64_t linear_search = core->largest_clique * states / 2;
    const uint64_t affordable = ALWAYS_AFFORDABLE + COLEX_MIN(few_words, linear_search);
    return COLEX_MIN(WANTED_PER_ARC * arcs, affordable);
}

colex_status colex_try_shortest_words(colex_context *context, colex_search *search)
{
    const colex_job job = {.search = search};
    colex_time_slice slice = {.budget = first_budget(search->core)};
    word_lister self = {0};
    colex_status status = init_local(context, &job, &self);
    if (status == COLEX_OK)
        status = run(&self, &slice);
    release_local(&self);
    return status;
}

const colex_strategy colex_words_strategy = {
    .name = "words",
    .local_size = sizeof(word_lister),
    .init_local = init_local,
    .run = run,
    .release_local = release_local,
};
