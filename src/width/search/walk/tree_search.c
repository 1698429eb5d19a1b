/* A tree search sees neither repeats nor cycles, and so can waste much work. It is therefore
 * rationed by a token bucket. Each step of the walk adds credit, and each set that a search expands
 * takes some. A search that gives up is charged about as much as the walk would have spent on the
 * same sets. */
#include "width/search/walk/tree_search.h"

enum {
    WORK_PER_SET = 6,
    CREDIT_PER_STEP = 128,
    CHARGE_PER_SET = 1,
    CHARGE_PER_WASTED_SET = CREDIT_PER_STEP / 4,
    MEMORY_DIVISOR = 4 /* the room may take a quarter of the free memory */
};

/* Allocates the room if it is missing and memory is ample. The walk can do without it. */
static void allocate_room(colex_tree_searcher *searcher, colex_context *context)
{
    const size_t bytes = COLEX_TREE_ROOM_CELLS * sizeof *searcher->room;
    if (!searcher->room && colex_memory_left(context) / MEMORY_DIVISOR > bytes)
        searcher->room = COLEX_NEW(context, uint32_t, COLEX_TREE_ROOM_CELLS);
}

/* No factor of a prenecklace is less than its prefix of the same length. This gives the search the
 * prefix of the candidate's word, and the word's longest border, which is how much of that prefix
 * has just been read again. A shorter prefix or border only lets more words through. */
static void restrict_to_prenecklaces(colex_tree_search *tree, const colex_path *path)
{
    const uint32_t length = (uint32_t)path->steps.count;
    if (length == 0)
        return;
    const colex_step *const word = path->steps.items + 1; /* the root has no symbol */
    for (uint32_t at = 0; at < length && at < COLEX_TREE_PREFIX; at++)
        tree->prefix[at] = word[at].set.symbol;
    const uint32_t period = colex_path_candidate(path)->period;
    assert(period >= 1 && period <= length);
    const uint32_t border = length - period;
    tree->matched = border < COLEX_TREE_PREFIX ? border : 0;
}

bool colex_tree_searcher_try(colex_tree_searcher *searcher, colex_set_stack *stack,
                             const colex_path *path, uint32_t threshold, bool only_prenecklaces)
{
    assert(colex_set_stack_has_bits(stack));
    const colex_tuning *const tuning = searcher->tuning;
    if (path->steps.count < searcher->least_depth)
        return false;
    searcher->credit = COLEX_MIN(searcher->credit + CREDIT_PER_STEP, tuning->tree_search_sets);
    if (searcher->credit < 0)
        return false;
    allocate_room(searcher, stack->context);
    if (!searcher->room)
        return false;

    colex_tree_search tree = {.root = colex_set_cells(stack, colex_path_candidate(path)->set),
                              .threshold = threshold,
                              .room = searcher->room,
                              .most_sets = tuning->tree_search_sets,
                              .most_depth = tuning->tree_search_depth};
    if (only_prenecklaces)
        restrict_to_prenecklaces(&tree, path);
    const bool exhausted = stack->bits.search_tree(&stack->bits, &tree);

    colex_count_event(tuning, exhausted ? COLEX_EVENT_TREE_EXHAUSTED : COLEX_EVENT_TREE_GIVEN_UP);
    const int64_t charge = exhausted ? CHARGE_PER_SET : CHARGE_PER_WASTED_SET;
    searcher->credit -= charge * (int64_t)tree.sets;
    if (tree.sets > tree.most_sets)
        searcher->least_depth++;
    searcher->sets += tree.sets;
    stack->work += WORK_PER_SET * tree.sets;
    return exhausted;
}
