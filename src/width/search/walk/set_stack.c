#include "width/search/walk/set_stack.h"

#include "base/dictionary.h"
#include "base/random.h"
#include "base/sort.h"
#include "order/cliques.h"

enum { WORK_PER_SET = 20, WORK_PER_STATE = 2, WORK_TO_SORT = 8, WORK_TO_OVERLAP = 2 };
enum { WORDS_PER_STATE = 8 }; /* reading so many words of bits costs as much as sorting a state */

/* The number past the last state stands for no state, and is always stamped. */
static uint32_t next_stamp(colex_set_stack *stack)
{
    const colex_state none = stack->core->graph.states;
    if (stack->stamp == UINT32_MAX) {
        memset(stack->stamps, 0, none * sizeof *stack->stamps);
        stack->stamp = 0;
    }
    stack->stamp++;
    stack->stamps[none] = stack->stamp;
    return stack->stamp;
}

/* Writes at `size` either way, so that no branch depends on the data. */
static uint32_t add_if_new(uint32_t *stamps, uint32_t stamp, colex_state *image, uint32_t size,
                           colex_state state)
{
    const bool fresh = stamps[state] != stamp;
    image[size] = state;
    stamps[state] = stamp;
    return size + fresh;
}

/* For a list that was just written past the top of the stack. */
static void keep_if_above(colex_set_stack *stack, uint32_t size, colex_symbol symbol,
                          uint32_t floor)
{
    stack->sets.items[stack->sets.count] = (colex_state_set){stack->cells.count, size, symbol};
    stack->sets.count += size > floor;
    stack->cells.count += size > floor ? size : 0;
}

/* The innermost loop of a search on lists. It is kept out of line, with the registers to itself. */
__attribute__((noinline, aligned(64))) static uint32_t
map_by_column(const colex_state *restrict states, uint32_t count,
              const colex_state *restrict column, size_t stride, uint32_t *restrict stamps,
              uint32_t stamp, colex_state *restrict image)
{
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++)
        size = add_if_new(stamps, stamp, image, size, column[states[i] * stride]);
    return size;
}

static colex_status expand_by_table(colex_set_stack *stack, colex_state_set set, colex_symbol least,
                                    uint32_t floor)
{
    const size_t symbols = stack->core->symbols;
    const size_t steps = (symbols - least) * set.size;
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, symbols));
    for (colex_symbol symbol = least; symbol < symbols; symbol++) {
        COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, set.size));
        const uint32_t size = map_by_column(
            stack->cells.items + set.at, set.size, stack->core->table + symbol, symbols,
            stack->stamps, next_stamp(stack), stack->cells.items + stack->cells.count);
        keep_if_above(stack, size, symbol, floor);
    }
    stack->work += WORK_PER_SET + WORK_PER_STATE * steps;
    return colex_tick(stack->context, steps);
}

static colex_status expand_by_arcs(colex_set_stack *stack, colex_state_set set, colex_symbol least,
                                   uint32_t floor)
{
    const colex_successors *const successors = &stack->successors;
    colex_successors_fill(&stack->successors, &stack->core->graph, stack->cells.items + set.at,
                          set.size);
    const size_t arcs = successors->count ? successors->ends[successors->count - 1] : 0;
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, successors->count));
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, arcs));
    for (uint32_t bucket = 0; bucket < successors->count; bucket++) {
        uint32_t at = bucket ? successors->ends[bucket - 1] : 0;
        const colex_symbol symbol = successors->symbols[bucket];
        if (symbol < least || successors->ends[bucket] - at <= floor)
            continue;
        colex_state *const image = stack->cells.items + stack->cells.count;
        const uint32_t stamp = next_stamp(stack);
        uint32_t size = 0;
        for (; at < successors->ends[bucket]; at++)
            size = add_if_new(stack->stamps, stamp, image, size, successors->targets[at]);
        keep_if_above(stack, size, symbol, floor);
    }
    stack->work += WORK_PER_SET + 3 * arcs * WORK_PER_STATE;
    return COLEX_OK;
}

static colex_status expand_by_bits(colex_set_stack *stack, colex_state_set set, colex_symbol least,
                                   uint32_t floor)
{
    const colex_bit_table *const bits = &stack->bits;
    uint32_t sizes[COLEX_MOST_BIT_SYMBOLS];
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, bits->symbols));
    COLEX_TRY(
        COLEX_RESERVE(stack->context, stack->cells, (size_t)(bits->symbols + 1) * bits->cells));
    const size_t at = stack->cells.count;
    bits->images(bits, stack->cells.items + set.at, stack->cells.items + at, sizes);
    stack->cells.count += (size_t)bits->symbols * bits->cells;
    for (colex_symbol symbol = least; symbol < bits->symbols; symbol++) {
        stack->sets.items[stack->sets.count] =
            (colex_state_set){at + (size_t)symbol * bits->cells, sizes[symbol], symbol};
        stack->sets.count += sizes[symbol] > floor;
    }
    stack->work += WORK_PER_SET + bits->symbols * bits->cells / 2;
    return COLEX_OK;
}

colex_status colex_set_stack_init(colex_set_stack *stack, colex_context *context,
                                  const colex_core *core, const colex_bit_table *bits)
{
    *stack = (colex_set_stack){.context = context, .core = core, .scratch.context = context};
    if (bits && bits->rows) {
        stack->bits = *bits;
        stack->expand = expand_by_bits;
        return COLEX_OK;
    }
    stack->expand = core->table ? expand_by_table : expand_by_arcs;
    stack->stamps = COLEX_SCRATCH(&stack->scratch, uint32_t, (size_t)core->graph.states + 1);
    stack->sorting = COLEX_SCRATCH(&stack->scratch, uint64_t, core->graph.states / 64 + 1);
    if (!core->table)
        stack->successors = colex_successors_make(&stack->scratch, &core->graph, core->symbols);
    return colex_scratch_status(&stack->scratch);
}

void colex_set_stack_release(colex_set_stack *stack)
{
    colex_free(stack->cells.items);
    colex_free(stack->sets.items);
    colex_scratch_release(&stack->scratch);
}

static uint32_t cells_of(const colex_set_stack *stack, uint32_t size)
{
    return stack->bits.rows ? stack->bits.cells : size;
}

colex_status colex_set_stack_push(colex_set_stack *stack, const colex_state *states, uint32_t count)
{
    const uint32_t cells = cells_of(stack, count);
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, cells));
    COLEX_TRY(
        COLEX_PUSH(stack->context, stack->sets, (colex_state_set){stack->cells.count, count, 0}));
    uint32_t *const set = stack->cells.items + stack->cells.count;
    stack->cells.count += cells;
    stack->work += count;
    if (!stack->bits.rows) {
        memcpy(set, states, count * sizeof *states);
        return COLEX_OK;
    }
    memset(set, 0, cells * sizeof *set);
    for (uint32_t i = 0; i < count; i++)
        ((uint8_t *)set)[states[i] / 8] |= (uint8_t)(1U << states[i] % 8);
    return COLEX_OK;
}

static void list_members(const colex_set_stack *stack, colex_state_set set, colex_state *states)
{
    const uint8_t *const bytes = (const uint8_t *)(stack->cells.items + set.at);
    if (!stack->bits.rows)
        memcpy(states, bytes, set.size * sizeof *states);
    for (uint32_t byte = 0; byte < stack->bits.bytes; byte++)
        for (unsigned bits = bytes[byte]; bits; bits &= bits - 1)
            *states++ = 8 * byte + (unsigned)__builtin_ctz(bits);
}

colex_status colex_set_largest_overlap(colex_set_stack *stack, colex_state_set set,
                                       colex_numbers *states)
{
    states->count = 0;
    COLEX_TRY(COLEX_RESERVE(stack->context, *states, 3 * (size_t)set.size));
    list_members(stack, set, states->items);
    states->count =
        colex_largest_clique(stack->core->of, states->items, set.size, states->items + set.size);
    stack->work += (uint64_t)WORK_TO_OVERLAP * set.size;
    return COLEX_OK;
}

uint64_t colex_set_hash(const colex_set_stack *stack, colex_state_set set)
{
    const uint32_t *const cells = stack->cells.items + set.at;
    uint64_t hash = 0;
    if (stack->bits.rows) {
        for (uint32_t i = 0; i < stack->bits.cells; i += 2)
            hash = (hash << 23 | hash >> 41) + colex_pack(cells[i + 1], cells[i]);
    } else {
        for (uint32_t i = 0; i < set.size; i++) {
            const uint64_t spread = (cells[i] + 1) * UINT64_C(0x9E3779B97F4A7C15);
            hash += spread ^ spread >> 29;
        }
    }
    return colex_mix(hash);
}

/* A list that is long for its core is read off a bit set, which is quicker. */
static void sort_list(colex_set_stack *stack, colex_state *states, uint32_t count)
{
    if (stack->core->graph.states / 64 > WORDS_PER_STATE * (size_t)count) {
        colex_sort32(states, count);
        return;
    }
    uint64_t *const words = stack->sorting;
    for (uint32_t i = 0; i < count; i++)
        words[states[i] / 64] |= UINT64_C(1) << states[i] % 64;
    for (uint32_t word = 0, found = 0; found < count; word++)
        for (uint64_t bits = COLEX_MOVE(words[word]); bits; bits &= bits - 1)
            states[found++] = 64 * word + (colex_state)__builtin_ctzll(bits);
}

colex_span colex_set_key(colex_set_stack *stack, colex_state_set set)
{
    uint32_t *const cells = stack->cells.items + set.at;
    if (!stack->bits.rows) {
        sort_list(stack, cells, set.size);
        stack->work += (uint64_t)WORK_TO_SORT * set.size;
    }
    return colex_numbers_key(cells, cells_of(stack, set.size));
}
