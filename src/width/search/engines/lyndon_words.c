/* Lower bounds from short words. Rotations and powers of a word have as large a witness as it has,
 * so only Lyndon words are tried, by ascending length, in the order of Fredricksen, Kessler and
 * Maiorana. This proves no upper bound. */
#include "width/search/engines/engines.h"
#include "width/search/engines/word_witness.h"

enum { LONGEST = 64 };

/* The shortest words get so much for each arc, but on a large core little more than every single
 * symbol and a dozen further words take. Where the peaks are tiny the search is about linear, and
 * they get less. */
enum { FIRST_WORK_PER_ARC = 100, SMALL_WORK = 1 << 21, WORK_PER_ARC = 12, WORK_PER_STATE = 180 };

typedef struct word_lister {
    colex_scratch scratch;
    colex_word_tester tester;
    colex_symbol symbols[LONGEST];
    size_t length;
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

/* Moves to the next prenecklace that differs within the first `prefix` symbols. */
static void advance(word_lister *self, size_t prefix)
{
    while (prefix && self->symbols[prefix - 1] + 1 == self->tester.search->core->symbols)
        prefix--;
    if (prefix) {
        self->symbols[prefix - 1]++;
    } else {
        self->symbols[0] = 0;
        self->length++;
    }
    self->period = prefix ? prefix : 1;
    for (size_t at = self->period; at < COLEX_MIN(self->length, LONGEST); at++)
        self->symbols[at] = self->symbols[at - self->period];
}

static colex_status run(void *local, colex_slice *slice)
{
    word_lister *const self = local;
    while (slice->work < slice->budget && self->length <= LONGEST &&
           !colex_search_is_settled(self->tester.search)) {
        size_t prefix = self->length;
        if (self->period == self->length) {
            const colex_numbers word = {self->symbols, self->length, LONGEST};
            COLEX_TRY(colex_test_word(&self->tester, &word, slice));
            prefix = COLEX_MIN(prefix, self->tester.readable + 1);
        }
        COLEX_TICK(self->tester.context, self->length);
        slice->work += self->length;
        advance(self, prefix);
    }
    slice->idle = self->length > LONGEST;
    return COLEX_OK;
}

static void release_local(void *local)
{
    colex_scratch_release(&((word_lister *)local)->scratch);
}

colex_status colex_try_shortest_words(colex_context *context, colex_search *search)
{
    word_lister self = {0};
    const uint64_t arcs = colex_graph_size(&search->core->graph);
    const uint64_t states = search->core->graph.states;
    const uint64_t most = SMALL_WORK + COLEX_MIN(WORK_PER_ARC * arcs + WORK_PER_STATE * states,
                                                 search->core->highest_peak * states / 2);
    colex_slice slice = {.budget = COLEX_MIN(FIRST_WORK_PER_ARC * arcs, most)};
    colex_status status = init_local(context, &(colex_job){.search = search}, &self);
    if (status == COLEX_OK)
        status = run(&self, &slice);
    release_local(&self);
    return status;
}

const colex_strategy colex_words_strategy = {.name = "words",
                                             .local_size = sizeof(word_lister),
                                             .init_local = init_local,
                                             .run = run,
                                             .release_local = release_local};
