/* From an automaton to its language's width: minimize, rank, reduce, search, check. */
#include "width/search/width.h"

#include "base/sort.h"
#include "width/search/core/core.h"
#include "width/search/scheduler.h"
#include "width/search/shorten.h"

#include <math.h>

/* From a DFA to the first bounds is nearly linear, and so is the check of a witness. A stop waits
 * for those, this long in all. */
enum { GRACE_SECONDS = 3 };

static double grace_of(const colex_query *query)
{
    return query->no_grace ? 0 : GRACE_SECONDS;
}

static void translate(const colex_numbers *numbers, const uint32_t *meaning)
{
    for (size_t i = 0; i < numbers->count; i++)
        numbers->items[i] = meaning[numbers->items[i]];
}

/* Copies the board's witness, which it spoils, into the result, once it has passed the check. */
static colex_status adopt_witness(colex_context *context, colex_board *board, colex_result *result)
{
    colex_witness *const best = &board->best;
    colex_allow_grace(&board->keeper, INFINITY); /* shortening is brief by itself */
    (void)colex_witness_shorten(&board->keeper, board->core, best); /* a nicety */
    translate(&best->states, board->core->dfa_state);
    translate(&best->word, board->core->dfa_symbol);
    colex_sort32(best->states.items, best->states.count);
    const colex_status status = colex_witness_check(context, result->dfa, result->intervals, best);
    if (status == COLEX_INVALID)
        return colex_fail(context, COLEX_INTERNAL, "%s; this is a bug in colex", context->message);
    COLEX_TRY(status);
    COLEX_TRY(colex_witness_set(context, &result->witness, best));
    assert(best->states.count > result->bounds.lower);
    result->bounds.lower = (uint32_t)best->states.count;
    return COLEX_OK;
}

/* Passes on the status of the search, unless its witness is lost. */
static colex_status close_board(colex_context *context, colex_board *board, colex_status searched,
                                colex_result *result)
{
    const colex_status adopted =
        board->best.states.count ? adopt_witness(context, board, result) : COLEX_OK;
    colex_witness_release(&board->best);
    result->bounds.upper = atomic_load(&board->upper);
    result->bounds.shard.upper =
        COLEX_MAX(atomic_load(&board->shard_upper), atomic_load(&board->lower));
    if (result->bounds.lower > result->bounds.upper)
        return colex_fail(context, COLEX_INTERNAL,
                          "the search ruled out its own witness; this is a bug in colex");
    return adopted == COLEX_OK ? searched : adopted;
}

static colex_status prepare_core(colex_context *context, const colex_query *query,
                                 colex_result *result, colex_core *core, colex_board *board)
{
    const double began = colex_now();
    COLEX_TRY(colex_core_build(context, &result->dfa->graph, result->dfa->alphabet.count,
                               result->intervals->of, core));
    colex_board_open(board, context, core, query, result->bounds, 1);
    const bool words = query->engine == COLEX_ENGINE_AUTO || query->engine == COLEX_ENGINE_IMAGE;
    COLEX_TRY(close_board(context, board,
                          words ? colex_try_shortest_words(context, board) : COLEX_OK, result));
    const uint32_t floor = colex_board_floor(board);
    if (!colex_board_settled(board))
        COLEX_TRY(colex_core_tighten(context, core, floor));
    colex_board_open(board, context, core, query, result->bounds, floor);
    colex_notify(context, COLEX_STAGE, "core: %u states, %u symbols, width %u..%u, %.3f s",
                 core->graph.states, core->symbols, result->bounds.lower,
                 atomic_load(&board->upper), colex_now() - began);
    return COLEX_OK;
}

static colex_status search_core(colex_context *context, colex_board *board, colex_result *result)
{
    if (colex_board_settled(board))
        return close_board(context, board, COLEX_OK, result);
    const double began = colex_now();
    const colex_plan plan = colex_plan_for(board);
    result->bounds.shard.plan = plan.identity;
    colex_allow_grace(context, 0);
    const colex_status searched = colex_crew_search(context, board, &plan);
    colex_allow_grace(context, grace_of(board->query));
    const colex_status status = close_board(context, board, searched, result);
    colex_notify(context, COLEX_STAGE, "search: width %u..%u, %.3f s", result->bounds.lower,
                 result->bounds.upper, colex_now() - began);
    return status;
}

static colex_status search(colex_context *context, const colex_query *query, colex_result *result)
{
    if (result->bounds.upper < COLEX_MAX(query->below, 2U))
        return COLEX_OK;
    colex_core core = {0};
    colex_board board = {0};
    colex_allow_grace(context, grace_of(query));
    colex_status status = prepare_core(context, query, result, &core, &board);
    if (status == COLEX_OK)
        status = search_core(context, &board, result);
    colex_allow_grace(context, 0);
    colex_core_release(&core);
    return status;
}

static colex_status check_query(colex_context *context, const colex_query *query)
{
    if (query->below == 1)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    if (query->shard_count && (!query->shard_index || query->shard_index > query->shard_count))
        return colex_fail(context, COLEX_INVALID, "there is no shard %u of %u", query->shard_index,
                          query->shard_count);
    return COLEX_OK;
}

colex_status colex_width_query(colex_context *context, const colex_automaton *automaton,
                               const colex_query *query, colex_result **result)
{
    *result = NULL;
    COLEX_TRY(check_query(context, query));
    COLEX_TRY(colex_result_new(context, automaton, grace_of(query), result));
    colex_bounds *const bounds = &(*result)->bounds;
    bounds->asked = query->below;
    bounds->shard = (colex_shard){query->shard_index, query->shard_count, 0, bounds->upper};
    const colex_status status = search(context, query, *result);
    assert(status != COLEX_OK || query->shard_count > 1 || bounds->lower == bounds->upper ||
           colex_bounds_answer(*bounds) != COLEX_UNDECIDED);
    if (!query->shard_count)
        bounds->shard = (colex_shard){0};
    if (status == COLEX_INTERNAL) {
        colex_result_free(*result);
        *result = NULL;
    }
    return status;
}

colex_status colex_width(colex_context *context, const colex_automaton *automaton,
                         colex_result **result)
{
    return colex_width_query(context, automaton, &(colex_query){0}, result);
}

colex_status colex_width_below(colex_context *context, const colex_automaton *automaton, size_t p,
                               colex_result **result)
{
    const colex_query query = {.below = (uint32_t)COLEX_MIN(COLEX_MAX(p, 1U), UINT32_MAX)};
    return colex_width_query(context, automaton, &query, result);
}
