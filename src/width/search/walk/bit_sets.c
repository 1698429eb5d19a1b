/* Images of bit sets by the method of the Four Russians: the image of a set is the union of one
 * table row for each of its bytes, which is the image of the up to eight states in that byte.
 *
 * A row has 512 bits. It holds the image under one symbol, or under two consecutive symbols where a
 * set needs only half a row. Call those one or two symbols a *group*. The table is indexed by
 * group, then by the byte's position in the set, and then by the byte's value.
 *
 * The kernels are written once, with the compiler's generic vectors. They are inlined into a
 * function for each instruction set, and within that once for each length of a set. */
#include "width/search/walk/bit_sets.h"

enum {
    ROW_BYTES = 64,
    HALF_ROW_CELLS = COLEX_ROW_CELLS / 2,
    HALF_ROW_STATES = 32 * HALF_ROW_CELLS,
    BYTE_VALUES = 256,
    /* The padding keeps the busiest rows from all falling into the same set of the cache. */
    ROWS_PER_BYTE = BYTE_VALUES + 3,
    MOST_TABLE_BYTES = 4 << 20, /* past the caches, lists are faster */
    MEMORY_DIVISOR = 4,         /* the table may take a quarter of the free memory */
    BATCH = 32                  /* the sets that a tree search expands at once */
};

typedef uint64_t row __attribute__((vector_size(ROW_BYTES), may_alias));

#define KERNEL static inline __attribute__((always_inline))

/* ---- The kernels. Each caller gives a constant for `set_cells`. ---- */

KERNEL void image_under_group(const colex_bit_table *table, size_t group, const uint32_t *set,
                              row *image)
{
    const row *rows = (const row *)table->rows + group * table->used_bytes * ROWS_PER_BYTE;
    const uint8_t *const bytes = (const uint8_t *)set;
    /* Two unions, so that neither waits for the other. */
    row even = {0};
    row odd = {0};
#pragma GCC unroll 4
    for (size_t byte = 0; byte < table->used_bytes; byte += 2) {
        even |= rows[bytes[byte]];
        odd |= rows[ROWS_PER_BYTE + bytes[byte + 1]];
        rows += (size_t)2 * ROWS_PER_BYTE;
    }
    *image = even | odd;
}

KERNEL uint32_t count_states(const uint32_t *set, uint32_t set_cells)
{
    int size = 0;
#pragma GCC unroll 8
    for (uint32_t cell = 0; cell < set_cells; cell += 2) {
        uint64_t word = 0;
        memcpy(&word, set + cell, sizeof word);
        size += __builtin_popcountll(word);
    }
    return (uint32_t)size;
}

/* Writes whole rows, so that an empty set may follow the last symbol's image. */
KERNEL void write_images(const colex_bit_table *table, uint32_t set_cells, const uint32_t *set,
                         uint32_t *images)
{
    for (size_t group = 0; group * COLEX_ROW_CELLS < (size_t)table->symbols * set_cells; group++) {
        row image;
        image_under_group(table, group, set, &image);
        memcpy(images + group * COLEX_ROW_CELLS, &image, sizeof image);
    }
}

KERNEL void take_images(const colex_bit_table *table, uint32_t set_cells, const uint32_t *set,
                        uint32_t *images, uint32_t *sizes)
{
    write_images(table, set_cells, set, images);
    for (size_t symbol = 0; symbol < table->symbols; symbol++)
        sizes[symbol] = count_states(images + symbol * set_cells, set_cells);
}

/* The sets that wait to be expanded are a stack in the search's room. Each round takes a batch off
 * the top, computes all of its images, and pushes those that go on.
 *
 * Each waiting set has a tag: its depth times COLEX_TREE_PREFIX, plus how many symbols of the
 * prefix its word ends with. The next symbol must be at least the prefix's next. An equal one makes
 * the match longer, and a larger one ends it. A match of the whole prefix starts again from 0,
 * which only lets more words through. */
KERNEL bool search_tree(const colex_bit_table *shared_table, uint32_t set_cells,
                        colex_tree_search *tree)
{
    assert(tree->matched < COLEX_TREE_PREFIX);
    const colex_bit_table table = *shared_table; /* a copy, whose fields the stores cannot alias */
    const uint32_t threshold = tree->threshold;
    const uint32_t deepest_tag = tree->most_depth * COLEX_TREE_PREFIX;
    const size_t even_symbols = (size_t)(table.symbols + 1) / 2 * 2;
    const size_t stride = even_symbols * set_cells; /* room for all the images of one set */
    uint32_t *const tags = tree->room;
    uint32_t *const sets = tags + COLEX_TREE_MOST_WAITING;
    _Alignas(ROW_BYTES) uint32_t images[BATCH * COLEX_MOST_BIT_SYMBOLS * COLEX_ROW_CELLS];
    uint32_t batch_tags[BATCH];

    memcpy(sets, tree->root, set_cells * sizeof *sets);
    tags[0] = tree->matched;
    size_t waiting = 1;
    while (waiting > 0) {
        if (tree->sets > tree->most_sets || tags[waiting - 1] > deepest_tag)
            return false;
        if (waiting + (size_t)BATCH * table.symbols > COLEX_TREE_MOST_WAITING)
            return false;
        const size_t batch = COLEX_MIN(waiting, (size_t)BATCH);
        waiting -= batch;
        tree->sets += batch;
        for (size_t i = 0; i < batch; i++) {
            write_images(&table, set_cells, sets + (waiting + i) * set_cells, images + i * stride);
            batch_tags[i] = tags[waiting + i];
        }
        for (size_t i = 0; i < batch; i++) {
            const uint32_t matched = batch_tags[i] % COLEX_TREE_PREFIX;
            const uint32_t unmatched_tag = batch_tags[i] - matched + COLEX_TREE_PREFIX;
            const uint32_t longer_match = (matched + 1) % COLEX_TREE_PREFIX;
            const colex_symbol least_symbol = tree->prefix[matched];
            for (colex_symbol symbol = 0; symbol < table.symbols; symbol++) {
                /* Every image is written, and those that go on are counted. The flags are numbers,
                 * because a branch on them would often be mispredicted. */
                const uint32_t *const image = images + i * stride + (size_t)symbol * set_cells;
                memcpy(sets + waiting * set_cells, image, set_cells * sizeof *sets);
                const uint32_t matches = symbol == least_symbol;
                tags[waiting] = unmatched_tag + matches * longer_match;
                const uint32_t is_large = count_states(image, set_cells) > threshold;
                const uint32_t is_allowed = symbol >= least_symbol;
                waiting += is_large & is_allowed;
            }
        }
    }
    return true;
}

/* ---- One build of the kernels for each instruction set ---- */

/* Defines NAME_take_images() and NAME_search_tree(), with the given attributes. */
#define BUILD_KERNELS(name, ...)                                                              \
    __attribute__((__VA_ARGS__)) static void name##_take_images(                              \
        const colex_bit_table *table, const uint32_t *set, uint32_t *images, uint32_t *sizes) \
    {                                                                                         \
        if (table->set_cells == COLEX_ROW_CELLS)                                              \
            take_images(table, COLEX_ROW_CELLS, set, images, sizes);                          \
        else                                                                                  \
            take_images(table, HALF_ROW_CELLS, set, images, sizes);                           \
    }                                                                                         \
    __attribute__((__VA_ARGS__)) static bool name##_search_tree(const colex_bit_table *table, \
                                                                colex_tree_search *tree)      \
    {                                                                                         \
        if (table->set_cells == COLEX_ROW_CELLS)                                              \
            return search_tree(table, COLEX_ROW_CELLS, tree);                                 \
        return search_tree(table, HALF_ROW_CELLS, tree);                                      \
    }

BUILD_KERNELS(portable, hot)
#ifdef __x86_64__
BUILD_KERNELS(avx2, hot, target("avx2,popcnt"))
BUILD_KERNELS(avx512, hot, target("avx512f,popcnt"))
#endif

static void choose_kernels(colex_bit_table *table, colex_instruction_set widest)
{
    table->take_images = portable_take_images;
    table->search_tree = portable_search_tree;
#ifdef __x86_64__
    if (widest >= COLEX_AVX512 && __builtin_cpu_supports("avx512f")) {
        table->take_images = avx512_take_images;
        table->search_tree = avx512_search_tree;
    } else if (widest >= COLEX_AVX2 && __builtin_cpu_supports("avx2")) {
        table->take_images = avx2_take_images;
        table->search_tree = avx2_search_tree;
    }
#else
    (void)widest;
#endif
}

/* ---- Building the table ---- */

/* Fills the zeroed rows for the values with one bit, each of which stands for one state. */
static void fill_single_states(const colex_core *core, const colex_bit_table *table, row *rows)
{
    const uint32_t group_size = COLEX_ROW_CELLS / table->set_cells;
    for (colex_state state = 0; state < core->graph.states; state++) {
        const size_t position = state / 8;
        const size_t value = (size_t)1 << (state % 8);
        COLEX_EACH_ARC (arc, &core->graph, state) {
            const size_t group = arc->symbol / group_size;
            const size_t half = arc->symbol % group_size;
            row *const by_value = rows + (group * table->used_bytes + position) * ROWS_PER_BYTE;
            uint32_t *const image = (uint32_t *)&by_value[value] + half * HALF_ROW_CELLS;
            colex_bit_set_add(image, arc->target);
        }
    }
}

/* The row for any other value is the union of those for its lowest bit and for the rest. */
static void fill_unions(row *rows, size_t row_count)
{
    for (size_t first = 0; first < row_count; first += ROWS_PER_BYTE) {
        row *const by_value = rows + first;
        for (unsigned value = 1; value < BYTE_VALUES; value++) {
            const unsigned lowest_bit = value & -value;
            by_value[value] = by_value[lowest_bit] | by_value[value - lowest_bit];
        }
    }
}

colex_status colex_bit_table_build(colex_context *context, const colex_core *core,
                                   uint32_t least_percent, colex_instruction_set widest,
                                   colex_bit_table *table)
{
    assert(!table->block);
    const size_t states = core->graph.states;
    const size_t byte_pairs = (states + 15) / 16;
    const uint32_t used_bytes = 2 * (uint32_t)byte_pairs;
    if (used_bytes > ROW_BYTES || core->symbols > COLEX_MOST_BIT_SYMBOLS)
        return COLEX_OK;
    const size_t possible_arcs = states * core->symbols;
    if (100 * (size_t)colex_graph_size(&core->graph) < least_percent * possible_arcs)
        return COLEX_OK;
    const uint32_t group_size = states <= HALF_ROW_STATES ? 2 : 1;
    const size_t groups = (core->symbols + group_size - 1) / group_size;
    const size_t row_count = groups * used_bytes * ROWS_PER_BYTE;
    const size_t affordable_bytes = colex_memory_left(context) / MEMORY_DIVISOR;
    if (row_count * ROW_BYTES > COLEX_MIN(MOST_TABLE_BYTES, affordable_bytes))
        return COLEX_OK;

    uint8_t *const block = colex_allocate(context, row_count + 1, ROW_BYTES);
    if (!block)
        return COLEX_NO_MEMORY;
    const size_t alignment_gap = ROW_BYTES - (uintptr_t)block % ROW_BYTES; /* up to the extra row */
    row *const rows = (row *)(block + alignment_gap);
    *table = (colex_bit_table){.block = block,
                               .rows = (const uint32_t *)rows,
                               .symbols = core->symbols,
                               .set_cells = COLEX_ROW_CELLS / group_size,
                               .used_bytes = used_bytes};
    choose_kernels(table, widest);
    fill_single_states(core, table, rows);
    fill_unions(rows, row_count);
    return COLEX_OK;
}
