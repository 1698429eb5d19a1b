#include "width/search/board.h"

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

static colex_numbers copy_numbers(colex_board *board, const uint32_t *items, size_t count)
{
    return (colex_numbers){colex_duplicate(&board->keeper, items, count, sizeof *items), count,
                           count};
}

static colex_status replace_best(colex_context *context, colex_board *board, colex_witness witness)
{
    if (!witness.states.items || !witness.word.items) {
        colex_witness_release(&witness);
        return colex_fail(context, COLEX_NO_MEMORY, "%s", board->keeper.message);
    }
    colex_witness_release(&board->best);
    board->best = witness;
    atomic_store(&board->lower, (unsigned)witness.states.count);
    return COLEX_OK;
}

colex_status colex_board_offer(colex_context *context, colex_board *board,
                               const colex_state *states, uint32_t count, const colex_symbol *word,
                               size_t length)
{
    if (count <= atomic_load(&board->lower))
        return COLEX_OK;
    colex_status status = COLEX_OK;
    colex_board_lock(board);
    if (count > atomic_load(&board->lower))
        status = replace_best(context, board,
                              (colex_witness){.word = copy_numbers(board, word, length),
                                              .states = copy_numbers(board, states, count)});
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
    const uint32_t lower = atomic_load(&board->lower);
    if (!in_shard)
        lower_to(&board->upper, COLEX_MAX(size, lower));
    lower_to(&board->shard_upper, COLEX_MAX(size, lower));
}
