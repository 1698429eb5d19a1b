/* From an automaton to its language's width: minimize, rank, reduce, search, check. */
#include "width/width.h"

#include "base/sort.h"
#include "width/search/crew.h"
#include "width/search/shorten.h"

static colex_status translate(colex_context *context, const colex_numbers *numbers,
                              const uint32_t *meaning, colex_numbers *translated)
{
    for (size_t i = 0; i < numbers->count; i++)
        COLEX_TRY(COLEX_PUSH(context, *translated, meaning[numbers->items[i]]));
    return COLEX_OK;
}

static colex_status adopt_witness(colex_context *context, colex_board *board, colex_result *result)
{
    colex_witness *const witness = &result->witness;
    if (!board->best.states.count)
        return COLEX_OK;
    (void)colex_witness_shorten(&board->keeper, board->core, &board->best); /* a nicety */
    COLEX_TRY(translate(context, &board->best.states, board->core->dfa_state, &witness->states));
    COLEX_TRY(translate(context, &board->best.word, board->core->dfa_symbol, &witness->word));
    colex_sort32(witness->states.items, witness->states.count);
    const colex_status status =
        colex_witness_check(context, result->dfa, result->intervals, witness);
    if (status == COLEX_INVALID)
        return colex_fail(context, COLEX_INTERNAL, "%s; this is a bug in colex", context->message);
    if (status == COLEX_OK)
        result->bounds.lower = (uint32_t)witness->states.count;
    return status;
}

static colex_status search_core(colex_context *context, const colex_core *core,
                                const colex_query *query, colex_result *result)
{
    const double began = colex_now();
    const uint32_t upper = COLEX_MAX(core->highest_peak, 1U);
    colex_board board = {.core = core,
                         .query = query,
                         .lower = 1,
                         .upper = upper,
                         .shard_upper = upper,
                         .lock = PTHREAD_MUTEX_INITIALIZER};
    colex_context_branch(&board.keeper, context, SIZE_MAX);
    const colex_plan plan = colex_plan_for(core, query);
    const colex_status searched =
        colex_board_settled(&board) ? COLEX_OK : colex_crew_search(context, &board, &plan);
    const colex_status adopted = adopt_witness(context, &board, result);
    if (adopted != COLEX_OK)
        colex_witness_release(&result->witness);
    colex_witness_release(&board.best);
    result->bounds.upper = atomic_load(&board.upper);
    result->bounds.shard.plan = plan.identity;
    result->bounds.shard.upper =
        COLEX_MAX(atomic_load(&board.shard_upper), atomic_load(&board.lower));
    colex_notify(context, COLEX_STAGE, "search: width %u..%u, %.3f s", result->bounds.lower,
                 result->bounds.upper, colex_now() - began);
    return adopted == COLEX_OK ? searched : adopted;
}

static colex_status search(colex_context *context, const colex_query *query, colex_result *result)
{
    if (result->bounds.upper < COLEX_MAX(query->below, 2U))
        return COLEX_OK;
    const double began = colex_now();
    colex_core core = {0};
    colex_status status = colex_core_build(context, result->dfa, result->intervals, &core);
    if (status == COLEX_OK) {
        colex_notify(context, COLEX_STAGE,
                     "core: %u states, %u symbols, at most %u overlap, %.3f s", core.graph.states,
                     core.symbols, core.highest_peak, colex_now() - began);
        status = search_core(context, &core, query, result);
    }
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
    COLEX_TRY(colex_result_new(context, automaton, result));
    colex_bounds *const bounds = &(*result)->bounds;
    bounds->asked = query->below;
    bounds->shard = (colex_shard){query->shard_index, query->shard_count, 0, bounds->upper};
    const colex_status status = search(context, query, *result);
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
