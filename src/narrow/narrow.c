/* An equivalent DFA of least width. docs/narrow.md has the method and its proof. */
#include "narrow/split.h"
#include "width/search/width.h"

#include <inttypes.h>
#include <string.h>

typedef struct narrower {
    colex_context *context;
    colex_automaton *minimum;
    colex_intervals *intervals;
    uint32_t least;  /* the language is at least this wide */
    uint32_t target; /* 0 while it is not known */
    uint64_t needed; /* a DFA of the target's width has at least this many states */
} narrower;

/* Sets the target, unless the language is wider than `p`. */
static colex_status choose_target(narrower *work, size_t p)
{
    colex_result *result = NULL;
    assert(p < work->intervals->width);
    const colex_query query = {.below = p ? (uint32_t)p + 1 : 0, .no_grace = true};
    const colex_status status = colex_width_query(work->context, work->minimum, &query, &result);
    if (status == COLEX_OK) {
        work->least = (uint32_t)colex_result_lower(result);
        if (!p || work->least <= p)
            work->target = p ? (uint32_t)p : work->least;
    }
    colex_result_free(result);
    return status;
}

static colex_status narrow_to(colex_context *context, const narrower *work, uint32_t width,
                              colex_split *split)
{
    assert(work->least <= width && width < work->intervals->width);
    const double began = colex_now();
    COLEX_TRY(colex_split_states(context, work->minimum, work->intervals, width, split));
    const colex_state parts = split->dfa->graph.states;
    COLEX_TRY(colex_split_join(context, work->minimum, width, split));
    if (split->intervals->width > width || split->intervals->width < work->least)
        return colex_fail(context, COLEX_INTERNAL,
                          "narrowing to width %u gave width %u; please report this bug", width,
                          split->intervals->width);
    COLEX_TRY(colex_split_finish(context, work->minimum, split));
    colex_notify(context, COLEX_STAGE,
                 "narrow: width %u, %u states split into %u and joined into %u, %.3f s",
                 split->intervals->width, work->minimum->graph.states, parts,
                 split->dfa->graph.states, colex_now() - began);
    return COLEX_OK;
}

static colex_status attain_target(narrower *work, colex_automaton **dfa)
{
    colex_split split = {0};
    const colex_status status = narrow_to(work->context, work, work->target, &split);
    work->needed = split.needed;
    if (status == COLEX_OK) {
        *dfa = split.dfa;
        split.dfa = NULL;
    }
    colex_split_release(&split);
    return status;
}

/* ---- When a limit is in the way ---- */

typedef struct attainment {
    uint32_t width;
    colex_state states;
} attainment;

/* DFAs that filled the machine would take minutes, only to be named in a message. */
enum { TRIAL_MEMORY = 128 << 20 };

/* Bisects for the least width that the limits allow: a larger cache never has more stays. */
static attainment settle(const narrower *work)
{
    colex_context trial;
    colex_context_branch(&trial, work->context, TRIAL_MEMORY);
    attainment best = {work->intervals->width, work->minimum->graph.states};
    for (uint32_t failed = work->target;
         failed && failed + 1 < best.width && colex_poll(&trial) == COLEX_OK;) {
        const uint32_t width = failed + (best.width - failed) / 2;
        colex_split split = {0};
        if (narrow_to(&trial, work, width, &split) == COLEX_OK)
            best = (attainment){width, split.dfa->graph.states};
        else
            failed = width;
        colex_split_release(&split);
    }
    return best;
}

static colex_status explain_limit(const narrower *work, colex_status status)
{
    char cause[COLEX_MESSAGE_SIZE];
    char goal[COLEX_MESSAGE_SIZE] = "the language's width was not found";
    memcpy(cause, work->context->message, sizeof cause);
    if (work->target)
        (void)snprintf(goal, sizeof goal, "width %u takes at least %" PRIu64 " states",
                       work->target,
                       COLEX_MAX(work->needed, work->minimum->graph.states + UINT64_C(1)));
    const attainment best = settle(work);
    return colex_fail(work->context, status,
                      "%s; it got as narrow as %u, in %u states, which -p %u gives: %s", goal,
                      best.width, best.states, best.width, cause);
}

static colex_status narrow_minimum(narrower *work, size_t p, colex_automaton **dfa)
{
    COLEX_TRY(colex_intervals_new(work->context, work->minimum, &work->intervals));
    const bool enough = work->intervals->width <= COLEX_MAX(p, 1U);
    colex_status status = enough ? COLEX_OK : choose_target(work, p);
    if (enough || work->target == work->intervals->width) {
        *dfa = work->minimum;
        work->minimum = NULL;
        return COLEX_OK;
    }
    if (work->target)
        status = attain_target(work, dfa);
    else if (status == COLEX_OK) /* an answer, though it is worded as a failure is */
        (void)colex_fail(work->context, COLEX_INVALID,
                         "the language's width is at least %u, so no DFA of width %zu accepts it; "
                         "raise -p, or leave it out",
                         work->least, p);
    return status == COLEX_OK || status == COLEX_INTERNAL ? status : explain_limit(work, status);
}

colex_status colex_narrow(colex_context *context, const colex_automaton *automaton, size_t p,
                          colex_automaton **dfa)
{
    narrower work = {.context = context};
    *dfa = NULL;
    COLEX_TRY(colex_minimize(context, automaton, &work.minimum));
    const colex_status status = narrow_minimum(&work, p, dfa);
    colex_intervals_free(work.intervals);
    colex_automaton_free(work.minimum);
    return status;
}
