/* colex_try_narrow(): an equivalent DFA of the least width, or of a width of at most p. The search
 * for the language's width says which width to aim at, and a split of the minimum DFA attains it.
 * If a limit is in the way, the message says how narrow a DFA the limits do allow. */
#include "narrow/split.h"
#include "width/search/width.h"

#include <inttypes.h>

typedef struct narrower {
    colex_context *context;
    colex_result
        *known;      /* the minimum DFA, its intervals, and the bounds on its language's width */
    uint32_t target; /* the width to narrow to; 0 unless the language is known to allow it */
    uint64_t needed; /* a DFA of the target's width has at least this many states */
} narrower;

static uint32_t minimum_dfa_width(const narrower *self)
{
    return self->known->intervals->width;
}

/* Sets the target to `p`, or to the language's width if `p` is 0. It stays 0 if the language is
 * wider than `p`. */
static colex_status choose_target(narrower *self, size_t p)
{
    assert(p < minimum_dfa_width(self));
    const colex_query query = {.below = p ? (uint32_t)p + 1 : 0};
    COLEX_TRY(colex_search_width(self->context, &query, 0, self->known));
    const uint32_t lower_bound = self->known->bounds.lower;
    if (p == 0)
        self->target = lower_bound;
    else if (lower_bound <= p)
        self->target = (uint32_t)p;
    return COLEX_OK;
}

/* Splits the minimum DFA. This also checks the search, as no DFA is narrower than its language. */
static colex_status split_to_width(colex_context *context, const colex_result *known,
                                   uint32_t width, colex_split *split)
{
    assert(known->bounds.lower <= width && width < known->intervals->width);
    COLEX_TRY(colex_split_narrow(context, known->dfa, known->intervals, width, split));
    if (split->intervals->width < known->bounds.lower)
        return colex_fail(context, COLEX_INTERNAL,
                          "narrowing gave width %u, below the language's" COLEX_BUG,
                          split->intervals->width);
    return COLEX_OK;
}

static colex_status narrow_to_target(narrower *self, colex_automaton **dfa)
{
    COLEX_SCOPED(colex_split) split = {0};
    const colex_status status = split_to_width(self->context, self->known, self->target, &split);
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

/* The bytes that a trial may take. A DFA that filled the machine would take minutes to build, only
 * to be named in a message. */
enum { TRIAL_MEMORY = 128 << 20 };

/* The least width above the target that the limits allow, as far as there is time to find it.
 * Bisection works because a larger LRU cache never has more residences. */
static width_and_size least_affordable_width(const narrower *self)
{
    width_and_size best = {minimum_dfa_width(self), self->known->dfa->graph.states};
    if (self->target == 0)
        return best;
    colex_context trial;
    colex_context_branch(&trial, self->context, TRIAL_MEMORY);
    uint32_t unaffordable = self->target;
    while (unaffordable + 1 < best.width) {
        const colex_status stop = colex_poll(&trial);
        if (stop != COLEX_OK)
            break;
        const uint32_t width = unaffordable + (best.width - unaffordable) / 2;
        COLEX_SCOPED(colex_split) split = {0};
        const colex_status status = split_to_width(&trial, self->known, width, &split);
        if (status == COLEX_OK)
            best = (width_and_size){width, split.dfa->graph.states};
        else
            unaffordable = width;
    }
    return best;
}

/* Puts before the recorded failure what was attempted and what can be had. */
static colex_status explain_limit(const narrower *self)
{
    char goal[COLEX_MESSAGE_SIZE] = "the language's width was not found";
    if (self->target) {
        /* The minimum DFA is too wide, and every other DFA of the language is larger. */
        const uint64_t above_minimum = self->known->dfa->graph.states + UINT64_C(1);
        snprintf(goal, sizeof goal, "width %u takes at least %" PRIu64 " states", self->target,
                 COLEX_MAX(self->needed, above_minimum));
    }
    /* The trials have a context of their own, so they leave the recorded failure alone. */
    const width_and_size best = least_affordable_width(self);
    return colex_fail_within(self->context,
                             "%s; it got as narrow as %u, in %u states, which {option p=%u} gives",
                             goal, best.width, best.states, best.width);
}

/* ---- The whole task ---- */

/* Sets `*dfa`, or leaves it NULL if the language is wider than `p`. */
static colex_status narrow(narrower *self, size_t p, colex_automaton **dfa)
{
    const uint32_t own_width = minimum_dfa_width(self);
    if (own_width <= 1 || own_width <= p)
        self->target = own_width;
    else
        COLEX_TRY(choose_target(self, p));

    if (self->target == own_width) {
        *dfa = COLEX_MOVE(self->known->dfa);
        return COLEX_OK;
    }
    if (self->target == 0)
        return COLEX_OK;
    return narrow_to_target(self, dfa);
}

colex_status colex_try_narrow(colex_context *context, const colex_automaton *automaton, size_t p,
                              colex_feasibility *feasibility, colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    *dfa = NULL;
    *feasibility = (colex_feasibility){.answer = COLEX_UNDECIDED, .lower = 1};
    COLEX_OWNED(colex_result) *known = NULL;
    COLEX_TRY(colex_result_new(context, automaton, NULL, &known));
    narrower self = {.context = context, .known = known};
    const colex_status status = narrow(&self, p, dfa);
    if (status == COLEX_INTERNAL)
        return status;
    feasibility->lower = known->bounds.lower;
    if (status != COLEX_OK)
        return explain_limit(&self);
    feasibility->answer = *dfa ? COLEX_YES : COLEX_NO;
    return COLEX_OK;
}

colex_status colex_narrow(colex_context *context, const colex_automaton *automaton, size_t p,
                          colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    colex_feasibility feasibility;
    COLEX_TRY(colex_try_narrow(context, automaton, p, &feasibility, dfa));
    if (feasibility.answer == COLEX_NO)
        colex_explain(context,
                      "the language's width is at least %zu, so no DFA of width %zu accepts it; "
                      "raise the argument p, or make it 0",
                      feasibility.lower, p);
    return COLEX_OK;
}
