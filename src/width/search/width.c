/* From an automaton to its language's width, in these stages:
 *
 * 1. The automaton is minimized and ranked, which gives a first upper bound.
 * 2. The minimum DFA is reduced to its core, and short words give a first witness. For most inputs
 *    the bounds meet here.
 * 3. The core is tightened to the witnesses that would beat the first, and is searched.
 *
 * A witness enters the result only after it has been checked on the DFA, by code that knows nothing
 * of the search. If the first stage fails, a query may allow a lower bound from the NFA instead. */
#include "width/search/width.h"

#include "base/sort.h"
#include "dfa/routes.h"
#include "width/search/nfa_bound.h"
#include "width/search/scheduler.h"
#include "width/search/shorten.h"

#include <math.h>

/* The way from a DFA to the first bounds takes nearly linear time, and so does the check of a
 * witness. A stop waits for those, this long in all. */
enum { GRACE_SECONDS = 3 };

/* The most time that a lower bound from the NFA gets, once the DFA has been given up. */
static const double nfa_bound_seconds = 1;
/* Its share of the time before that, in the race to a DFA. */
static const double nfa_bound_share = 2;

/* ---- With the minimum DFA ---- */

static void renumber(const colex_numbers *numbers, const uint32_t *new_number)
{
    for (size_t i = 0; i < numbers->count; i++)
        numbers->items[i] = new_number[numbers->items[i]];
}

/* Turns the search's best witness into one of the DFA, in place, checks it and copies it into the
 * result. */
static colex_status adopt_witness(colex_context *context, colex_search *search,
                                  colex_result *result)
{
    colex_witness *const best = &search->best;
    assert(best->states.count == atomic_load(&search->lower));
    assert(best->states.count > result->bounds.lower);

    /* Shortening limits its own work, and if it fails the long word will do. */
    colex_allow_grace(&search->best_owner, INFINITY);
    (void)colex_witness_shorten(&search->best_owner, search->core, best);
    renumber(&best->states, search->core->dfa_state);
    renumber(&best->word, search->core->dfa_symbol);
    colex_sort32(best->states.items, best->states.count);

    const colex_status status = colex_witness_check(context, result->dfa, result->intervals, best);
    if (status == COLEX_INVALID)
        return colex_fail(context, COLEX_INTERNAL, "%s" COLEX_BUG, context->error.text);
    COLEX_TRY(status);
    COLEX_TRY(colex_witness_set(context, &result->witness, best));
    result->bounds.lower = (uint32_t)best->states.count;
    return COLEX_OK;
}

/* Moves what the search has found into the result, however the search ended. Returns
 * `search_status`, unless this fails itself. */
static colex_status collect_bounds(colex_context *context, colex_search *search,
                                   colex_status search_status, colex_result *result)
{
    colex_status witness_status = COLEX_OK;
    if (search->best.states.count > 0)
        witness_status = adopt_witness(context, search, result);
    colex_witness_release(&search->best);

    const uint32_t lower = atomic_load(&search->lower);
    const uint32_t upper = atomic_load(&search->upper);
    const uint32_t shard_upper = atomic_load(&search->shard_upper);
    assert(shard_upper <= upper && upper <= result->bounds.upper);
    result->bounds.upper = upper;
    /* A strategy that runs whole may have found a witness outside this shard's part. */
    result->bounds.shard.upper = COLEX_MAX(shard_upper, lower);
    if (result->bounds.lower > result->bounds.upper)
        return colex_fail(context, COLEX_INTERNAL,
                          "the search ruled out its own witness" COLEX_BUG);
    COLEX_TRY(witness_status);
    return search_status;
}

/* Builds the core, tries the shortest words on it, and leaves `search` ready to start on the
 * tightened core. */
static colex_status prepare_search(colex_context *context, const colex_query *query,
                                   colex_result *result, colex_core *core, colex_search *search)
{
    const double began = colex_now();
    COLEX_TRY(colex_core_build(context, &result->dfa->graph, result->dfa->alphabet.count,
                               result->intervals->of, core));
    colex_search_init(search, context, core, query, result->bounds, 1);
    colex_status status = COLEX_OK;
    if (query->engine == COLEX_ENGINE_AUTO || query->engine == COLEX_ENGINE_IMAGE)
        status = colex_try_shortest_words(context, search);
    /* The witness has to be collected before tightening changes the core's numbers. */
    COLEX_TRY(collect_bounds(context, search, status, result));

    const uint32_t threshold = colex_search_threshold(search);
    if (!colex_search_is_settled(search))
        COLEX_TRY(colex_core_tighten(context, core, threshold));
    colex_search_init(search, context, core, query, result->bounds, threshold);
    colex_notify(context, COLEX_STAGE, "core: %u states, %u symbols, width %u..%u, %.3f s",
                 core->graph.states, core->symbols, result->bounds.lower,
                 atomic_load(&search->upper), colex_now() - began);
    return COLEX_OK;
}

static colex_status run_search(colex_context *context, colex_search *search, double grace,
                               colex_result *result)
{
    if (colex_search_is_settled(search))
        return collect_bounds(context, search, COLEX_OK, result);
    /* The strategies rely on a core that is not empty. */
    assert(search->core->largest_clique > colex_search_threshold(search));
    const double began = colex_now();
    const colex_strategy_portfolio portfolio = colex_strategy_portfolio_for(search);
    result->bounds.shard.plan = portfolio.plan;

    colex_allow_grace(context, 0); /* the search itself stops at once */
    const colex_status search_status = colex_run_strategies(context, search, &portfolio);
    colex_allow_grace(context, grace);
    const colex_status status = collect_bounds(context, search, search_status, result);
    colex_notify(context, COLEX_STAGE, "search: width %u..%u, %.3f s", result->bounds.lower,
                 result->bounds.upper, colex_now() - began);
    return status;
}

colex_status colex_search_width(colex_context *context, const colex_query *query, double grace,
                                colex_result *result)
{
    colex_bounds *const bounds = &result->bounds;
    bounds->asked = query->below;
    bounds->shard = (colex_shard){
        .index = query->shard_index, .count = query->shard_count, .upper = bounds->upper};
    colex_status status = COLEX_OK;
    const bool answered_by_upper = bounds->upper < 2 || bounds->upper < query->below;
    if (!answered_by_upper) {
        COLEX_SCOPED(colex_core) core = {0};
        colex_search search = {0};
        colex_allow_grace(context, grace);
        status = prepare_search(context, query, result, &core, &search);
        if (status == COLEX_OK)
            status = run_search(context, &search, grace, result);
        colex_allow_grace(context, 0);
    }
    if (status == COLEX_OK && query->shard_count <= 1)
        assert(bounds->lower == bounds->upper || colex_bounds_answer(*bounds) != COLEX_UNDECIDED);
    if (query->shard_count == 0)
        bounds->shard = (colex_shard){0};
    return status;
}

/* ---- Where the minimum DFA is out of reach ---- */

/* A route in the race to a DFA. It gives none, but ends the race if it can answer the query. */
static colex_status run_nfa_bound_route(colex_route_thread *thread)
{
    return colex_nfa_bound_search(&thread->context, thread->route.data);
}

/* Gives a result with only a lower bound. `dfa_status` is how the race to a DFA ended, and is
 * COLEX_OK if the bound ended it. Unless the bound answers the query, that failure is returned. */
static colex_status settle_for_nfa_bound(colex_context *context, colex_nfa_bound *bound,
                                         colex_status dfa_status, colex_result **result)
{
    const double began = colex_now();
    const colex_message dfa_error = context->error;

    /* A deadline that has passed, with a grace period, gives the search that period whether or not
     * the caller's context has been stopped. */
    colex_context brief;
    colex_context_branch(&brief, context, SIZE_MAX);
    brief.deadlines.of_context = began;
    colex_allow_grace(&brief, nfa_bound_seconds);
    const colex_status search_status = colex_nfa_bound_search(&brief, bound);

    colex_allow_grace(context, INFINITY); /* the check only repeats a little of the search */
    const colex_status check_status = colex_nfa_bound_result(context, bound, result);
    colex_allow_grace(context, 0);
    if (check_status != COLEX_OK) {
        /* The first failure is the one to report, unless the second is a bug. */
        if (check_status == COLEX_INTERNAL || dfa_status == COLEX_OK)
            return check_status;
        return colex_fail_with(context, &dfa_error);
    }

    (*result)->bounds.asked = bound->enough;
    colex_notify(context, COLEX_STAGE, "without the DFA: width at least %u, %.3f s",
                 (*result)->bounds.lower, colex_now() - began);
    if (search_status == COLEX_OK)
        return COLEX_OK;
    return colex_fail_with(context, &dfa_error);
}

/* Gives a result with the minimum DFA, or else one without it if the query allows that. */
static colex_status find_first_bounds(colex_context *context, const colex_automaton *automaton,
                                      const colex_query *query, colex_result **result)
{
    colex_minimize_options options = {.grace = GRACE_SECONDS};
    const bool may_lack_dfa = query->allow_no_dfa && query->shard_count == 0 &&
                              !colex_automaton_is_deterministic(automaton);
    if (!may_lack_dfa)
        return colex_result_new(context, automaton, &options, result);

    COLEX_SCOPED(colex_nfa_bound) bound = {0};
    colex_nfa_bound_init(context, automaton, query->below, &bound);
    if (query->below > 0) {
        options.extra_route =
            (colex_route){.name = "lower bound",
                          .run = run_nfa_bound_route,
                          .data = &bound,
                          .share = nfa_bound_share,
                          .delay = colex_route_tuning_of(context)->lower_bound_delay};
    }
    const colex_status status = colex_result_new(context, automaton, &options, result);
    if (*result || status == COLEX_INVALID)
        return status;
    return settle_for_nfa_bound(context, &bound, status, result);
}

/* ---- The functions of colex.h ---- */

static colex_status check_query(colex_context *context, const colex_query *query)
{
    COLEX_TRY(COLEX_CHECK_RESERVED(context, query));
    if (query->below == 1)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    if ((unsigned)query->engine > COLEX_ENGINE_PEAKS)
        return colex_fail(context, COLEX_INVALID, "there is no engine %d", (int)query->engine);
    const bool shard_exists = query->shard_index >= 1 && query->shard_index <= query->shard_count;
    if (query->shard_count > 0 && !shard_exists)
        return colex_fail(context, COLEX_INVALID, "there is no shard %u of %u", query->shard_index,
                          query->shard_count);
    return COLEX_OK;
}

colex_status colex_width_query(colex_context *context, const colex_automaton *automaton,
                               const colex_query *query, colex_result **result)
{
    COLEX_PUBLIC_CALL(context);
    static const colex_query defaults;
    if (!query)
        query = &defaults;
    *result = NULL;
    COLEX_TRY(check_query(context, query));
    COLEX_TRY(find_first_bounds(context, automaton, query, result));
    if (!colex_result_has_minimum(*result))
        return COLEX_OK;
    const colex_status status = colex_search_width(context, query, GRACE_SECONDS, *result);
    if (status == COLEX_INTERNAL) { /* the bounds cannot be trusted */
        colex_result_free(*result);
        *result = NULL;
    }
    return status;
}

colex_status colex_width(colex_context *context, const colex_automaton *automaton,
                         colex_result **result)
{
    COLEX_PUBLIC_CALL(context);
    return colex_width_query(context, automaton, NULL, result);
}

colex_status colex_width_below(colex_context *context, const colex_automaton *automaton, size_t p,
                               colex_result **result)
{
    COLEX_PUBLIC_CALL(context);
    /* In a query 0 would ask for the width itself, so it becomes 1, which is refused. */
    const size_t at_least_one = COLEX_MAX(p, 1U);
    const colex_query query = {.below = (uint32_t)COLEX_MIN(at_least_one, UINT32_MAX)};
    return colex_width_query(context, automaton, &query, result);
}
