/* An equivalent DFA of least width. docs/internals/narrowing.md has the method and its proof. */
#include "narrow/split.h"
#include "width/search/width.h"

#include <inttypes.h>

colex_status colex_split_narrow(colex_context *context, const colex_automaton *whole,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split)
{
    const double began = colex_now();
    COLEX_TRY(colex_split_states(context, whole, intervals, width, split));
    const colex_state parts = split->dfa->graph.states;
    COLEX_TRY(colex_split_join(context, whole, split->narrowest ? split->intervals->width : width,
                               split));
    COLEX_TRY(colex_split_check(context, whole, width, split));
    colex_notify(context, COLEX_STAGE,
                 "narrow: width %u, %u states split into %u and joined into %u, %" PRIu64
                 " rounds, %.3f s",
                 split->intervals->width, whole->graph.states, parts, split->dfa->graph.states,
                 split->rounds, colex_now() - began);
    return COLEX_OK;
}

typedef struct narrower {
    colex_context *context;
    colex_result *known; /* the minimum DFA, and the bounds on its language's width */
    uint32_t target;     /* 0 while it is not known */
    uint64_t needed;     /* a DFA of the target's width has at least this many states */
} narrower;

/* Sets the target, unless the language is wider than `p`. */
static colex_status choose_target(narrower *self, size_t p)
{
    assert(p < self->known->intervals->width);
    const colex_query query = {.below = p ? (uint32_t)p + 1 : 0};
    COLEX_TRY(colex_search_width(self->context, &query, 0, self->known));
    if (!p || self->known->bounds.lower <= p)
        self->target = p ? (uint32_t)p : self->known->bounds.lower;
    return COLEX_OK;
}

static colex_status narrow_to(colex_context *context, const narrower *self, uint32_t width,
                              colex_split *split)
{
    assert(self->known->bounds.lower <= width && width < self->known->intervals->width);
    COLEX_TRY(colex_split_narrow(context, self->known->dfa, self->known->intervals, width, split));
    if (split->intervals->width < self->known->bounds.lower)
        return colex_fail(context, COLEX_INTERNAL,
                          "narrowing gave width %u, below the language's" COLEX_BUG,
                          split->intervals->width);
    return COLEX_OK;
}

static colex_status narrow_to_target(narrower *self, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_split) split = {0};
    const colex_status status = narrow_to(self->context, self, self->target, &split);
    self->needed = split.needed;
    COLEX_TRY(status);
    COLEX_TRY(colex_split_name(self->context, self->known->dfa, &split));
    *dfa = COLEX_MOVE(split.dfa);
    return COLEX_OK;
}

/* ---- When a limit is in the way ---- */

typedef struct width_and_size {
    uint32_t width;
    colex_state states;
} width_and_size;

/* DFAs that filled the machine would take minutes, only to be named in a message. */
enum { TRIAL_MEMORY = 128 << 20 };

/* Bisects for the least width that the limits allow: a larger cache never has more stays. */
static width_and_size least_affordable_width(const narrower *self)
{
    colex_context trial;
    colex_context_branch(&trial, self->context, TRIAL_MEMORY);
    width_and_size best = {self->known->intervals->width, self->known->dfa->graph.states};
    for (uint32_t failed = self->target;
         failed && failed + 1 < best.width && colex_poll(&trial) == COLEX_OK;) {
        const uint32_t width = failed + (best.width - failed) / 2;
        COLEX_SCOPED(colex_split) split = {0};
        if (narrow_to(&trial, self, width, &split) == COLEX_OK)
            best = (width_and_size){width, split.dfa->graph.states};
        else
            failed = width;
    }
    return best;
}

static colex_status explain_limit(const narrower *self, colex_status status)
{
    const colex_error cause = self->context->error;
    char goal[COLEX_MESSAGE_SIZE] = "the language's width was not found";
    if (self->target)
        snprintf(goal, sizeof goal, "width %u takes at least %" PRIu64 " states", self->target,
                 COLEX_MAX(self->needed, self->known->dfa->graph.states + UINT64_C(1)));
    const width_and_size best = least_affordable_width(self);
    return colex_fail(self->context, status,
                      "%s; it got as narrow as %u, in %u states, which the argument p=%u gives: %s",
                      goal, best.width, best.states, best.width, cause.message);
}

static colex_status narrow(narrower *self, size_t p, colex_automaton **dfa)
{
    const bool enough = self->known->intervals->width <= COLEX_MAX(p, 1U);
    colex_status status = enough ? COLEX_OK : choose_target(self, p);
    if (enough || self->target == self->known->intervals->width) {
        *dfa = COLEX_MOVE(self->known->dfa);
        return COLEX_OK;
    }
    if (self->target)
        status = narrow_to_target(self, dfa);
    else if (status == COLEX_OK) /* an answer, though it is worded as a failure is */
        (void)colex_fail(self->context, COLEX_INVALID,
                         "the language's width is at least %u, so no DFA of width %zu accepts it; "
                         "raise the argument p, or make it 0",
                         self->known->bounds.lower, p);
    return status == COLEX_OK || status == COLEX_INTERNAL ? status : explain_limit(self, status);
}

colex_status colex_narrow(colex_context *context, const colex_automaton *automaton, size_t p,
                          colex_automaton **dfa)
{
    *dfa = NULL;
    COLEX_OWNED(colex_result) *known = NULL;
    COLEX_TRY(colex_result_new(context, automaton, NULL, &known));
    return narrow(&(narrower){.context = context, .known = known}, p, dfa);
}
