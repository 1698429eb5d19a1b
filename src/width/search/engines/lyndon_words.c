/* Lower bounds from short words. Rotations and powers of a word have as large a witness as it has,
 * so only Lyndon words are tried, by ascending length, in the order of Fredricksen, Kessler and
 * Maiorana. This proves no upper bound. */
#include "width/search/engines/word_witness.h"

enum { LONGEST = 64, FIRST_WORK_AN_ARC = 100 };

typedef struct lister {
    colex_scratch scratch;
    colex_trial trial;
    colex_symbol symbols[LONGEST];
    size_t length;
    size_t period;
} lister;

static colex_status join(colex_context *context, const colex_role *role, void *own)
{
    lister *const self = own;
    self->scratch.context = context;
    self->trial = colex_trial_make(&self->scratch, role->board);
    self->length = self->period = 1;
    return self->scratch.failed ? COLEX_NO_MEMORY : COLEX_OK;
}

/* Moves to the next prenecklace that differs within the first `prefix` symbols. */
static void advance(lister *self, size_t prefix)
{
    while (prefix && self->symbols[prefix - 1] + 1 == self->trial.board->core->symbols)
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

static colex_status run(void *own, colex_slice *slice)
{
    lister *const self = own;
    while (slice->work < slice->budget && self->length <= LONGEST &&
           !colex_board_settled(self->trial.board)) {
        size_t prefix = self->length;
        if (self->period == self->length) {
            const colex_numbers word = {self->symbols, self->length, LONGEST};
            COLEX_TRY(colex_trial_run(&self->trial, &word, slice));
            prefix = COLEX_MIN(prefix, self->trial.readable + 1);
        }
        COLEX_TICK(self->trial.context, self->length);
        slice->work += self->length;
        advance(self, prefix);
    }
    slice->idle = self->length > LONGEST;
    return COLEX_OK;
}

static void release_own(void *own)
{
    colex_scratch_release(&((lister *)own)->scratch);
}

colex_status colex_try_shortest_words(colex_context *context, colex_board *board)
{
    lister self = {0};
    colex_slice slice = {.budget =
                             (uint64_t)FIRST_WORK_AN_ARC * colex_graph_size(&board->core->graph)};
    colex_status status = join(context, &(colex_role){.board = board}, &self);
    if (status == COLEX_OK)
        status = run(&self, &slice);
    release_own(&self);
    return status;
}

const colex_strategy colex_words_strategy = {.name = "words",
                                             .own_size = sizeof(lister),
                                             .join = join,
                                             .run = run,
                                             .release_own = release_own};
