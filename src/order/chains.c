/* The fewest chains that hold all states, which is as many as the largest antichain has states.
 *
 * A sweep over the ranks. A new chain is opened only when every other ends in an interval that
 * holds the place of the new state, so those states are an antichain and the count is least. */
#include "order/intervals.h"

/* Lists are linked through state numbers plus 1. */
typedef struct rank_lists {
    uint32_t opening;
    uint32_t closing;
} rank_lists;

typedef struct chain_sweep {
    colex_context *context;
    colex_intervals *intervals;
    rank_lists *at;
    uint32_t *next;
    uint32_t *idle; /* chains that can take a further state */
    uint32_t idle_count;
} chain_sweep;

/* A state with a single string, of which a rank has at most one, goes before those that open. */
static colex_status list_openings(const chain_sweep *self, bool single)
{
    for (colex_state state = self->intervals->states; state-- > 0;) {
        COLEX_TICK(self->context, 1);
        const colex_interval interval = self->intervals->of[state];
        if ((interval.inf == interval.sup) == single) {
            self->next[state] = self->at[interval.inf].opening;
            self->at[interval.inf].opening = state + 1;
        }
    }
    return COLEX_OK;
}

static void open_state(chain_sweep *self, colex_state state)
{
    const colex_interval interval = self->intervals->of[state];
    if (!self->idle_count) {
        self->idle[self->idle_count++] = self->intervals->width;
        self->intervals->width++;
    }
    const uint32_t chain = self->idle[--self->idle_count];
    self->intervals->chain[state] = chain;
    if (interval.inf == interval.sup) {
        self->idle[self->idle_count++] = chain;
    } else {
        self->next[state] = self->at[interval.sup].closing;
        self->at[interval.sup].closing = state + 1;
    }
}

colex_status colex_assign_chains(colex_context *context, colex_intervals *intervals)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    chain_sweep self = {.context = context, .intervals = intervals};
    self.at = COLEX_SCRATCH(&scratch, rank_lists, intervals->ranks);
    self.next = COLEX_SCRATCH(&scratch, uint32_t, intervals->states);
    self.idle = COLEX_SCRATCH(&scratch, uint32_t, intervals->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(list_openings(&self, false));
    COLEX_TRY(list_openings(&self, true));
    for (colex_rank rank = 0; rank < self.intervals->ranks; rank++) {
        for (uint32_t link = self.at[rank].closing; link; link = self.next[link - 1]) {
            COLEX_TICK(context, 1);
            self.idle[self.idle_count++] = self.intervals->chain[link - 1];
        }
        for (uint32_t link = self.at[rank].opening; link;) {
            COLEX_TICK(context, 1);
            const colex_state state = link - 1;
            link = self.next[state];
            open_state(&self, state);
        }
    }
    return COLEX_OK;
}
