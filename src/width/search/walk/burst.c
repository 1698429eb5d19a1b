#include "width/search/walk/burst.h"

enum { WORK_PER_SET = 6, CREDIT_PER_STEP = 128, FAILURE_PENALTY = CREDIT_PER_STEP / 4 };

/* A burst sees neither repeats nor cycles, and so can waste much work. It is rationed by a token
 * bucket: each step of the walk adds credit, and a failed burst costs about as much as the walk
 * would have spent on the same sets. */
static bool is_worthwhile(colex_bursts *bursts, colex_context *context, size_t depth)
{
    if (depth < bursts->least_depth)
        return false;
    bursts->credit = COLEX_MIN(bursts->credit + CREDIT_PER_STEP, bursts->tuning->burst_sets);
    if (bursts->credit < 0)
        return false;
    if (!bursts->room && colex_memory_left(context) / 4 > COLEX_BURST_CELLS * sizeof(uint32_t))
        bursts->room = COLEX_NEW(context, uint32_t, COLEX_BURST_CELLS);
    return bursts->room != NULL;
}

/* No factor of a prenecklace is less than its prefix. The word's longest border is how much of the
 * prefix has just been read. A shorter prefix or border only lets more words through. */
static void constrain(colex_burst *burst, const colex_path *path)
{
    const uint32_t length = (uint32_t)path->steps.count;
    for (uint32_t at = 0; at < length && at < COLEX_BURST_PREFIX; at++)
        burst->prefix[at] = path->steps.items[at + 1].set.symbol;
    const uint32_t border = length ? length - colex_path_candidate(path)->period : 0;
    burst->matched = border < COLEX_BURST_PREFIX ? border : 0;
}

bool colex_burst_exhausts(colex_bursts *bursts, colex_set_stack *stack, const colex_path *path,
                          uint32_t floor, bool prenecklaces)
{
    assert(stack->bits.rows);
    if (!is_worthwhile(bursts, stack->context, path->steps.count))
        return false;
    colex_burst burst = {.root = stack->cells.items + colex_path_candidate(path)->set.at,
                         .floor = floor,
                         .room = bursts->room,
                         .budget = bursts->tuning->burst_sets,
                         .longest = bursts->tuning->burst_depth};
    if (prenecklaces)
        constrain(&burst, path);
    const bool exhausted = stack->bits.exhaust(&stack->bits, &burst);
    colex_count_event(bursts->tuning,
                      exhausted ? COLEX_EVENT_BURST_EXHAUSTED : COLEX_EVENT_BURST_GAVE_UP);
    bursts->credit -= (int64_t)burst.sets * (exhausted ? 1 : FAILURE_PENALTY);
    if (burst.sets > burst.budget)
        bursts->least_depth++;
    bursts->sets += burst.sets;
    stack->work += WORK_PER_SET * burst.sets;
    return exhausted;
}
