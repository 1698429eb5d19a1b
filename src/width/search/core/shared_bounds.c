#include "width/search/core/shared_bounds.h"

void colex_board_open(colex_board *board, colex_context *context, const colex_core *core,
                      const colex_query *query, colex_bounds known, uint32_t floor)
{
    const uint32_t upper = COLEX_MIN(known.upper, COLEX_MAX(core->highest_peak, floor));
    *board = (colex_board){.core = core,
                           .query = query,
                           .tuning = query->tuning ? query->tuning : &colex_default_tuning,
                           .lower = known.lower,
                           .upper = upper,
                           .shard_upper = upper,
                           .lock = PTHREAD_MUTEX_INITIALIZER};
    colex_context_branch(&board->keeper, context, SIZE_MAX);
    assert(known.lower >= 1 && known.lower <= upper);
    assert(floor <= colex_board_floor(board));
}

uint32_t colex_board_floor(const colex_board *board)
{
    const uint32_t lower = atomic_load(&board->lower);
    return lower < board->query->below ? board->query->below - 1 : lower;
}

bool colex_board_settled(const colex_board *board)
{
    return atomic_load(&board->shard_upper) <= colex_board_floor(board) ||
           (board->query->below && atomic_load(&board->lower) >= board->query->below);
}

static colex_status replace_best(colex_context *context, colex_board *board,
                                 const colex_witness *witness)
{
    if (witness->states.count <= atomic_load(&board->lower))
        return COLEX_OK;
    assert(witness->word.count > 0 && witness->states.count <= board->core->highest_peak);
    if (colex_witness_set(&board->keeper, &board->best, witness) != COLEX_OK)
        return colex_fail(context, COLEX_NO_MEMORY, "%s", board->keeper.message);
    atomic_store(&board->lower, (unsigned)witness->states.count);
    return COLEX_OK;
}

colex_status colex_board_offer(colex_context *context, colex_board *board,
                               const colex_witness *witness)
{
    colex_board_lock(board);
    const colex_status status = replace_best(context, board, witness);
    colex_board_unlock(board);
    return status;
}

static void lower_to(atomic_uint *bound, uint32_t size)
{
    unsigned known = atomic_load(bound);
    while (size < known && !atomic_compare_exchange_weak(bound, &known, size))
        continue;
}

void colex_board_exclude(colex_board *board, uint32_t size, bool in_shard)
{
    const uint32_t bound = COLEX_MAX(size, colex_board_floor(board));
    assert(!in_shard || board->query->shard_count > 1);
    lower_to(&board->shard_upper, bound);
    if (!in_shard)
        lower_to(&board->upper, bound);
}
