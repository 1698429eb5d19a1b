/* From an automaton to its language's width: minimize, rank, reduce, search, check. */
#include "width/search/width.h"

#include "base/sort.h"
#include "dfa/routes.h"
#include "width/search/nfa_bound.h"
#include "width/search/scheduler.h"
#include "width/search/shorten.h"

#include <math.h>

/* From a DFA to the first bounds is nearly linear, and so is the check of a witness. A stop waits
 * for those, this long in all. */
enum { GRACE_SECONDS = 3 };

/* The most that a lower bound gets once the DFA has been given up. */
static const double bound_seconds = 1;

static void map_numbers(const colex_numbers *numbers, const uint32_t *meaning)
{
    for (size_t i = 0; i < numbers->count; i++)
        numbers->items[i] = meaning[numbers->items[i]];
}

/* Turns the search's best witness into one of the DFA, in place, checks it and copies it into the
 * result. */
static colex_status adopt_witness(colex_context *context, colex_search *search,
                                  colex_result *result)
{
    colex_witness *const best = &search->best;
    colex_allow_grace(&search->best_owner, INFINITY); /* shortening has its own bound */
    (void)colex_witness_shorten(&search->best_owner, search->core, best); /* a long word will do */
    map_numbers(&best->states, search->core->dfa_state);
    map_numbers(&best->word, search->core->dfa_symbol);
    colex_sort32(best->states.items, best->states.count);
    const colex_status status = colex_witness_check(context, result->dfa, result->intervals, best);
    if (status == COLEX_INVALID)
        return colex_fail(context, COLEX_INTERNAL, "%s" COLEX_BUG, context->error.message);
    COLEX_TRY(status);
    COLEX_TRY(colex_witness_set(context, &result->witness, best));
    assert(best->states.count > result->bounds.lower);
    result->bounds.lower = (uint32_t)best->states.count;
    return COLEX_OK;
}

/* Moves what the search has found into the result. Returns `searched`, unless that fails. */
static colex_status collect_bounds(colex_context *context, colex_search *search,
                                   colex_status searched, colex_result *result)
{
    const colex_status adopted =
        search->best.states.count ? adopt_witness(context, search, result) : COLEX_OK;
    colex_witness_release(&search->best);
    result->bounds.upper = atomic_load(&search->upper);
    result->bounds.shard.upper =
        COLEX_MAX(atomic_load(&search->shard_upper), atomic_load(&search->lower));
    if (result->bounds.lower > result->bounds.upper)
        return colex_fail(context, COLEX_INTERNAL,
                          "the search ruled out its own witness" COLEX_BUG);
    return adopted == COLEX_OK ? searched : adopted;
}

static colex_status prepare_core(colex_context *context, const colex_query *query,
                                 colex_result *result, colex_core *core, colex_search *search)
{
    const double began = colex_now();
    COLEX_TRY(colex_core_build(context, &result->dfa->graph, result->dfa->alphabet.count,
                               result->intervals->of, core));
    colex_search_init(search, context, core, query, result->bounds, 1);
    const bool words = query->engine == COLEX_ENGINE_AUTO || query->engine == COLEX_ENGINE_IMAGE;
    const colex_status tried = words ? colex_try_shortest_words(context, search) : COLEX_OK;
    COLEX_TRY(collect_bounds(context, search, tried, result));
    const uint32_t floor = colex_search_floor(search);
    if (!colex_search_is_settled(search))
        COLEX_TRY(colex_core_tighten(context, core, floor));
    colex_search_init(search, context, core, query, result->bounds, floor);
    colex_notify(context, COLEX_STAGE, "core: %u states, %u symbols, width %u..%u, %.3f s",
                 core->graph.states, core->symbols, result->bounds.lower,
                 atomic_load(&search->upper), colex_now() - began);
    return COLEX_OK;
}

static colex_status search_core(colex_context *context, colex_search *search, double grace,
                                colex_result *result)
{
    if (colex_search_is_settled(search))
        return collect_bounds(context, search, COLEX_OK, result);
    const double began = colex_now();
    const colex_plan plan = colex_plan_for(search);
    result->bounds.shard.plan = plan.identity;
    colex_allow_grace(context, 0);
    const colex_status searched = colex_run_plan(context, search, &plan);
    colex_allow_grace(context, grace);
    const colex_status status = collect_bounds(context, search, searched, result);
    colex_notify(context, COLEX_STAGE, "search: width %u..%u, %.3f s", result->bounds.lower,
                 result->bounds.upper, colex_now() - began);
    return status;
}

colex_status colex_search_width(colex_context *context, const colex_query *query, double grace,
                                colex_result *result)
{
    colex_bounds *const bounds = &result->bounds;
    bounds->asked = query->below;
    bounds->shard = (colex_shard){query->shard_index, query->shard_count, 0, bounds->upper};
    colex_status status = COLEX_OK;
    if (bounds->upper >= COLEX_MAX(query->below, 2U)) {
        colex_core core = {0};
        colex_search search = {0};
        colex_allow_grace(context, grace);
        status = prepare_core(context, query, result, &core, &search);
        if (status == COLEX_OK)
            status = search_core(context, &search, grace, result);
        colex_allow_grace(context, 0);
        colex_core_release(&core);
    }
    assert(status != COLEX_OK || query->shard_count > 1 || bounds->lower == bounds->upper ||
           colex_bounds_answer(*bounds) != COLEX_UNDECIDED);
    if (!query->shard_count)
        bounds->shard = (colex_shard){0};
    return status;
}

static colex_status check_query(colex_context *context, const colex_query *query)
{
    if (query->below == 1)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    if ((unsigned)query->engine > COLEX_ENGINE_PEAKS)
        return colex_fail(context, COLEX_INVALID, "there is no engine %d", (int)query->engine);
    if (query->shard_count && (!query->shard_index || query->shard_index > query->shard_count))
        return colex_fail(context, COLEX_INVALID, "there is no shard %u of %u", query->shard_index,
                          query->shard_count);
    return COLEX_OK;
}

/* ---- Where the minimum DFA is out of reach ---- */

static colex_status by_lower_bound(colex_lane *lane)
{
    return colex_nfa_bound_search(&lane->context, lane->route.data);
}

/* `missed` is how the work on the DFA ended. It is returned, unless the bound answers the query. */
static colex_status settle_for_bound(colex_context *context, colex_nfa_bound *bound,
                                     colex_status missed, colex_result **result)
{
    const double began = colex_now();
    const colex_error cause = context->error;
    colex_context searching;
    colex_context_branch(&searching, context, SIZE_MAX);
    searching.deadline = began;
    colex_allow_grace(&searching, bound_seconds);
    const bool answered = colex_nfa_bound_search(&searching, bound) == COLEX_OK;
    colex_allow_grace(context, INFINITY); /* the check only repeats a little of the search */
    const colex_status checked = colex_nfa_bound_result(context, bound, result);
    colex_allow_grace(context, 0);
    if (checked != COLEX_OK)
        return checked == COLEX_INTERNAL || missed == COLEX_OK ? checked
                                                               : colex_fail_with(context, &cause);
    (*result)->bounds.asked = bound->enough;
    colex_notify(context, COLEX_STAGE, "without the DFA: width at least %u, %.3f s",
                 (*result)->bounds.lower, colex_now() - began);
    return answered ? COLEX_OK : colex_fail_with(context, &cause);
}

static colex_status find_first_bounds(colex_context *context, const colex_automaton *automaton,
                                      const colex_query *query, colex_result **result)
{
    colex_minimizing options = {.grace = GRACE_SECONDS};
    if (!query->allow_no_dfa || query->shard_count || colex_automaton_is_deterministic(automaton))
        return colex_result_new(context, automaton, &options, result);
    COLEX_SCOPED(colex_nfa_bound) bound = {0};
    colex_nfa_bound_init(context, automaton, query->below, &bound);
    if (query->below)
        options.rival = (colex_route){"lower bound", by_lower_bound, &bound, .share = 2,
                                      .delay = colex_route_tuning_of(context)->rival_delay};
    const colex_status status = colex_result_new(context, automaton, &options, result);
    if (*result || status == COLEX_INVALID)
        return status;
    return settle_for_bound(context, &bound, status, result);
}

colex_status colex_width_query(colex_context *context, const colex_automaton *automaton,
                               const colex_query *query, colex_result **result)
{
    static const colex_query defaults;
    query = query ? query : &defaults;
    *result = NULL;
    COLEX_TRY(check_query(context, query));
    COLEX_TRY(find_first_bounds(context, automaton, query, result));
    if (!colex_result_has_minimum(*result))
        return COLEX_OK;
    const colex_status status = colex_search_width(context, query, GRACE_SECONDS, *result);
    if (status == COLEX_INTERNAL)
        colex_result_free(COLEX_MOVE(*result));
    return status;
}

colex_status colex_width(colex_context *context, const colex_automaton *automaton,
                         colex_result **result)
{
    return colex_width_query(context, automaton, NULL, result);
}

colex_status colex_width_below(colex_context *context, const colex_automaton *automaton, size_t p,
                               colex_result **result)
{
    const colex_query query = {.below = (uint32_t)COLEX_MIN(COLEX_MAX(p, 1U), UINT32_MAX)};
    return colex_width_query(context, automaton, &query, result);
}
