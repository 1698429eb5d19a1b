/* An image is the union of one table row for each byte of the set. A row is 512 bits: the images
 * under one symbol, or under two where a set needs only half of that. The kernels use the
 * compiler's generic vectors, and are built once for each instruction set. */
#include "width/search/walk/bit_sets.h"

enum {
    ROW_BYTES = 64,
    BYTE_VALUES = 256,
    STRIDE = BYTE_VALUES + 3,   /* so that the busiest rows do not share a set of the cache */
    MOST_TABLE_BYTES = 4 << 20, /* past the caches, lists are faster */
    BATCH = 32
};

typedef uint64_t row __attribute__((vector_size(ROW_BYTES), may_alias));

#define INLINE static inline __attribute__((always_inline))

INLINE void unite(const colex_bit_table *table, size_t index, const uint32_t *set, row *image)
{
    const row *rows = (const row *)table->rows + index * table->bytes * STRIDE;
    const uint8_t *const bytes = (const uint8_t *)set;
    row even = {0};
    row odd = {0};
#pragma GCC unroll 4
    for (size_t byte = 0; byte < table->bytes; byte += 2) {
        even |= rows[bytes[byte]];
        odd |= rows[STRIDE + bytes[byte + 1]];
        rows += (size_t)2 * STRIDE;
    }
    *image = even | odd;
}

INLINE uint32_t count(const uint32_t *set, uint32_t cells)
{
    int size = 0;
#pragma GCC unroll 8
    for (uint32_t cell = 0; cell < cells; cell += 2) {
        uint64_t word = 0;
        memcpy(&word, set + cell, sizeof word);
        size += __builtin_popcountll(word);
    }
    return (uint32_t)size;
}

/* In the kernels `cells` is a constant. */
INLINE void take_images(const colex_bit_table *table, uint32_t cells, const uint32_t *set,
                        uint32_t *images)
{
    for (size_t index = 0; index * COLEX_ROW_CELLS < (size_t)table->symbols * cells; index++) {
        row image;
        unite(table, index, set, &image);
        memcpy(images + index * COLEX_ROW_CELLS, &image, sizeof image);
    }
}

INLINE void take_sized_images(const colex_bit_table *table, uint32_t cells, const uint32_t *set,
                              uint32_t *images, uint32_t *sizes)
{
    take_images(table, cells, set, images);
    for (size_t symbol = 0; symbol < table->symbols; symbol++)
        sizes[symbol] = count(images + symbol * cells, cells);
}

/* A waiting set's tag is its depth times COLEX_BURST_PREFIX, plus how much of the prefix it has
 * matched. A match that grows too long starts again, which only allows more words. */
INLINE bool exhaust(const colex_bit_table *shared, uint32_t cells, colex_burst *burst)
{
    const colex_bit_table table = *shared;
    const uint32_t floor = burst->floor;
    const uint32_t last_tag = burst->longest * COLEX_BURST_PREFIX;
    const size_t stride = (size_t)(table.symbols + 1) / 2 * 2 * cells;
    uint32_t *const tags = burst->room;
    uint32_t *const sets = tags + COLEX_BURST_SETS;
    _Alignas(ROW_BYTES) uint32_t images[BATCH * COLEX_MOST_BIT_SYMBOLS * COLEX_ROW_CELLS];
    uint32_t batch_tags[BATCH];
    memcpy(sets, burst->root, cells * sizeof *sets);
    tags[0] = burst->matched;
    for (size_t waiting = 1; waiting;) {
        if (burst->sets > burst->budget || tags[waiting - 1] > last_tag ||
            waiting + (size_t)BATCH * table.symbols > COLEX_BURST_SETS)
            return false;
        const size_t batch = COLEX_MIN(waiting, (size_t)BATCH);
        waiting -= batch;
        burst->sets += batch;
        for (size_t i = 0; i < batch; i++) {
            take_images(&table, cells, sets + (waiting + i) * cells, images + i * stride);
            batch_tags[i] = tags[waiting + i];
        }
        for (size_t i = 0; i < batch; i++) {
            const uint32_t matched = batch_tags[i] % COLEX_BURST_PREFIX;
            const uint32_t deeper = batch_tags[i] - matched + COLEX_BURST_PREFIX;
            const colex_symbol least = burst->prefix[matched];
            for (colex_symbol symbol = 0; symbol < table.symbols; symbol++) {
                const uint32_t *const image = images + i * stride + (size_t)symbol * cells;
                /* Written in any case, and counted only if it is to be kept. */
                memcpy(sets + waiting * cells, image, cells * sizeof *sets);
                tags[waiting] = deeper + (symbol == least) * ((matched + 1) % COLEX_BURST_PREFIX);
                waiting += (count(image, cells) > floor) & (symbol >= least);
            }
        }
    }
    return true;
}

#define KERNELS(name, ...)                                                                    \
    __attribute__((__VA_ARGS__)) static void name##_images(                                   \
        const colex_bit_table *table, const uint32_t *set, uint32_t *images, uint32_t *sizes) \
    {                                                                                         \
        if (table->cells == COLEX_ROW_CELLS)                                                  \
            take_sized_images(table, COLEX_ROW_CELLS, set, images, sizes);                    \
        else                                                                                  \
            take_sized_images(table, COLEX_ROW_CELLS / 2, set, images, sizes);                \
    }                                                                                         \
    __attribute__((__VA_ARGS__)) static bool name##_exhaust(const colex_bit_table *table,     \
                                                            colex_burst *burst)               \
    {                                                                                         \
        return table->cells == COLEX_ROW_CELLS ? exhaust(table, COLEX_ROW_CELLS, burst)       \
                                               : exhaust(table, COLEX_ROW_CELLS / 2, burst);  \
    }

KERNELS(portable, hot)
#ifdef __x86_64__
KERNELS(avx2, hot, target("avx2,popcnt"))
KERNELS(avx512, hot, target("avx512f,popcnt"))
#endif

static void choose_kernels(colex_bit_table *table, colex_vectors widest)
{
    table->images = portable_images;
    table->exhaust = portable_exhaust;
#ifdef __x86_64__
    if (widest >= COLEX_AVX512 && __builtin_cpu_supports("avx512f")) {
        table->images = avx512_images;
        table->exhaust = avx512_exhaust;
    } else if (widest >= COLEX_AVX2 && __builtin_cpu_supports("avx2")) {
        table->images = avx2_images;
        table->exhaust = avx2_exhaust;
    }
#else
    (void)widest;
#endif
}

/* First the rows of single states, and from those the rows of all other bytes. */
static void fill(const colex_core *core, const colex_bit_table *table, row *rows, size_t row_count)
{
    const unsigned paired = table->cells < COLEX_ROW_CELLS;
    for (colex_state state = 0; state < core->graph.states; state++)
        COLEX_EACH_ARC (arc, &core->graph, state) {
            const size_t byte = (size_t)(arc->symbol >> paired) * table->bytes + state / 8;
            uint8_t *const image = (uint8_t *)&rows[byte * STRIDE + (1U << state % 8)];
            image[(arc->symbol & paired) * ROW_BYTES / 2 + arc->target / 8] =
                (uint8_t)(1U << arc->target % 8);
        }
    for (row *values = rows; values != rows + row_count; values += STRIDE)
        for (unsigned value = 1; value < BYTE_VALUES; value++)
            values[value] = values[value & (value - 1)] | values[value & -value];
}

colex_status colex_bit_table_build(colex_context *context, const colex_core *core,
                                   uint32_t least_percent, colex_vectors widest,
                                   colex_bit_table *table)
{
    const size_t states = core->graph.states;
    const bool paired = states <= 8 * ROW_BYTES / 2;
    const uint32_t bytes = 2 * (uint32_t)((states + 15) / 16);
    const size_t row_count = (size_t)((core->symbols + paired) >> paired) * bytes * STRIDE;
    if (bytes > ROW_BYTES || core->symbols > COLEX_MOST_BIT_SYMBOLS ||
        row_count * ROW_BYTES > COLEX_MIN(MOST_TABLE_BYTES, colex_memory_left(context) / 4) ||
        100 * (size_t)colex_graph_size(&core->graph) < least_percent * states * core->symbols)
        return COLEX_OK;
    uint8_t *const block = colex_allocate(context, row_count + 1, ROW_BYTES);
    if (!block)
        return COLEX_NO_MEMORY;
    row *const rows = (row *)(block + ROW_BYTES - (uintptr_t)block % ROW_BYTES);
    *table = (colex_bit_table){.block = block,
                               .rows = (const uint32_t *)rows,
                               .symbols = core->symbols,
                               .cells = COLEX_ROW_CELLS >> paired,
                               .bytes = bytes};
    choose_kernels(table, widest);
    fill(core, table, rows, row_count);
    return COLEX_OK;
}
