/* A sweep over the ranks. A new chain is opened only when every other ends in an interval that
 * holds the place of the new state, so those states are an antichain and the count is least. */
#include "order/intervals.h"

/* Lists are linked through state numbers plus 1. */
typedef struct rank_lists {
    uint32_t opening;
    uint32_t closing;
} rank_lists;

typedef struct sweep {
    colex_context *context;
    colex_intervals *intervals;
    rank_lists *at;
    uint32_t *next;
    uint32_t *idle; /* chains that can take a further state */
    uint32_t idle_count;
} sweep;

/* A state with a single string, of which a rank has at most one, goes before those that open. */
static colex_status list_openings(const sweep *s, bool single)
{
    for (colex_state state = s->intervals->states; state-- > 0;) {
        COLEX_TICK(s->context, 1);
        const colex_interval interval = s->intervals->of[state];
        if ((interval.inf == interval.sup) == single) {
            s->next[state] = s->at[interval.inf].opening;
            s->at[interval.inf].opening = state + 1;
        }
    }
    return COLEX_OK;
}

static void open_state(sweep *s, colex_state state)
{
    const colex_interval interval = s->intervals->of[state];
    const uint32_t chain = s->idle_count ? s->idle[--s->idle_count] : s->intervals->width++;
    s->intervals->chain[state] = chain;
    if (interval.inf == interval.sup) {
        s->idle[s->idle_count++] = chain;
    } else {
        s->next[state] = s->at[interval.sup].closing;
        s->at[interval.sup].closing = state + 1;
    }
}

static colex_status run(sweep *s)
{
    COLEX_TRY(list_openings(s, false));
    COLEX_TRY(list_openings(s, true));
    for (colex_rank rank = 0; rank < s->intervals->ranks; rank++) {
        for (uint32_t link = s->at[rank].closing; link; link = s->next[link - 1]) {
            COLEX_TICK(s->context, 1);
            s->idle[s->idle_count++] = s->intervals->chain[link - 1];
        }
        for (uint32_t link = s->at[rank].opening; link;) {
            COLEX_TICK(s->context, 1);
            const colex_state state = link - 1;
            link = s->next[state];
            open_state(s, state);
        }
    }
    return COLEX_OK;
}

colex_status colex_assign_chains(colex_context *context, colex_intervals *intervals)
{
    colex_scratch scratch = {.context = context};
    sweep s = {.context = context, .intervals = intervals};
    s.at = COLEX_SCRATCH(&scratch, rank_lists, intervals->ranks);
    s.next = COLEX_SCRATCH(&scratch, uint32_t, intervals->states);
    s.idle = COLEX_SCRATCH(&scratch, uint32_t, intervals->states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : run(&s);
    colex_scratch_release(&scratch);
    return status;
}
