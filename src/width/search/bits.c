/* Sets as bits. An image is the union of one table row for each byte of the set, with no branch
 * on the data. A row is 512 bits: the images under one symbol, or under two where a set needs only
 * half of that. One kernel, in the compiler's generic vectors, is built for each instruction set.
 */
#include "width/search/images.h"

#include <string.h>

enum {
    ROW_BYTES = 64,
    ROW_CELLS = 16,
    BYTE_VALUES = 256,
    MOST_TABLE_BYTES = 4 << 20, /* past the caches, lists are faster */
    LEAST_PERCENT = 85,         /* of the possible arcs; with fewer, sets soon become small */
    WORK_A_ROW = 24
};

typedef uint64_t row __attribute__((vector_size(ROW_BYTES), may_alias));

#define INLINE static inline __attribute__((always_inline))

INLINE void unite(const row *rows, const uint8_t *set, uint32_t bytes, row *image)
{
    row even = {0};
    row odd = {0};
    for (uint32_t byte = 0; byte < bytes; byte += 2, rows += (size_t)2 * BYTE_VALUES) {
        even |= rows[set[byte]];
        odd |= rows[BYTE_VALUES + set[byte + 1]];
    }
    *image = even | odd;
}

INLINE uint32_t count_half(const row *image, int half)
{
    int count = 0;
    for (int word = 0; word < 4; word++)
        count += __builtin_popcountll((*image)[4 * half + word]);
    return (uint32_t)count;
}

INLINE void keep_if(colex_set_stack *stack, colex_set image, bool wanted)
{
    stack->sets.items[stack->sets.count] = image;
    stack->sets.count += wanted;
}

INLINE colex_status expand(colex_set_stack *stack, colex_set set, colex_symbol least,
                           uint32_t floor)
{
    const colex_symbol symbols = stack->core->symbols;
    const unsigned paired = stack->bits.cells < ROW_CELLS;
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, symbols + 1));
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, (size_t)symbols * ROW_CELLS));
    const uint8_t *const bytes = (const uint8_t *)(stack->cells.items + set.at);
    for (colex_symbol symbol = least & ~paired; symbol < symbols; symbol += 1 + paired) {
        const size_t first_row = (size_t)(symbol >> paired) * stack->bits.bytes * BYTE_VALUES;
        row image;
        unite((const row *)stack->bits.rows + first_row, bytes, stack->bits.bytes, &image);
        const size_t at = stack->cells.count;
        memcpy(stack->cells.items + at, &image, sizeof image);
        stack->cells.count += ROW_CELLS;
        const uint32_t low = count_half(&image, 0);
        const uint32_t high = count_half(&image, 1);
        if (paired) {
            keep_if(stack, (colex_set){at, low, symbol}, (low > floor) & (symbol >= least));
            keep_if(stack, (colex_set){at + ROW_CELLS / 2, high, symbol + 1}, high > floor);
        } else {
            keep_if(stack, (colex_set){at, low + high, symbol}, low + high > floor);
        }
        stack->work += WORK_A_ROW;
    }
    return COLEX_OK;
}

#define EXPANDER(name)                                                                  \
    static colex_status name(colex_set_stack *stack, colex_set set, colex_symbol least, \
                             uint32_t floor)                                            \
    {                                                                                   \
        return expand(stack, set, least, floor);                                        \
    }

EXPANDER(expand_portably)
#ifdef __x86_64__
__attribute__((target("avx2,popcnt"))) EXPANDER(expand_avx2)
    __attribute__((target("avx512f,popcnt"))) EXPANDER(expand_avx512)
#endif

        static colex_expander *best_expander(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return expand_avx512;
    if (__builtin_cpu_supports("avx2"))
        return expand_avx2;
#endif
    return expand_portably;
}

static void fill(const colex_core *core, const colex_bit_table *table, row *rows, size_t row_count)
{
    const unsigned paired = table->cells < ROW_CELLS;
    for (colex_state state = 0; state < core->graph.states; state++)
        COLEX_EACH_ARC (arc, &core->graph, state) {
            const size_t byte = (size_t)(arc->symbol >> paired) * table->bytes + state / 8;
            uint8_t *const image = (uint8_t *)&rows[byte * BYTE_VALUES + (1U << state % 8)];
            image[(arc->symbol & paired) * ROW_BYTES / 2 + arc->target / 8] =
                (uint8_t)(1U << arc->target % 8);
        }
    for (row *values = rows; values != rows + row_count; values += BYTE_VALUES)
        for (unsigned value = 1; value < BYTE_VALUES; value++)
            values[value] = values[value & (value - 1)] | values[value & -value];
}

colex_status colex_bit_table_build(colex_context *context, const colex_core *core, bool portable,
                                   colex_bit_table *table)
{
    const size_t states = core->graph.states;
    const bool paired = states <= 8 * ROW_BYTES / 2;
    const uint32_t bytes = 2 * (uint32_t)((states + 15) / 16);
    const size_t row_count = (size_t)((core->symbols + paired) >> paired) * bytes * BYTE_VALUES;
    if (bytes > ROW_BYTES ||
        row_count * ROW_BYTES > COLEX_MIN(MOST_TABLE_BYTES, colex_memory_left(context) / 4) ||
        100 * (size_t)colex_graph_size(&core->graph) < LEAST_PERCENT * states * core->symbols)
        return COLEX_OK;
    uint8_t *const block = colex_allocate(context, row_count + 1, ROW_BYTES);
    if (!block)
        return COLEX_NO_MEMORY;
    row *const rows = (row *)(block + ROW_BYTES - (uintptr_t)block % ROW_BYTES);
    *table = (colex_bit_table){.block = block,
                               .rows = (const uint32_t *)rows,
                               .cells = ROW_CELLS >> paired,
                               .bytes = bytes,
                               .expand = portable ? expand_portably : best_expander()};
    fill(core, table, rows, row_count);
    return COLEX_OK;
}
