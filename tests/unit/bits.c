/* Every build of the bit-set kernels, against sets as plain arrays. */
#include "automaton/automaton.h"
#include "tests/support/unit.h"
#include "width/result.h"
#include "width/search/walk/bit_sets.h"

#include <string.h>

enum { MOST_STATES = 512, DEEPEST = 400 };

typedef struct plain {
    const colex_core *core;
    const colex_burst *burst;
    colex_symbol word[DEEPEST];
} plain;

static uint32_t take_image(const colex_core *core, const bool *set, colex_symbol symbol,
                           bool *image)
{
    uint32_t size = 0;
    memset(image, 0, MOST_STATES);
    for (colex_state state = 0; state < core->graph.states; state++)
        COLEX_EACH_ARC (arc, &core->graph, state)
            if (set[state] && arc->symbol == symbol) {
                size += !image[arc->target];
                image[arc->target] = true;
            }
    return size;
}

static void pack(const bool *set, uint32_t *cells)
{
    memset(cells, 0, COLEX_ROW_CELLS * sizeof *cells);
    for (size_t state = 0; state < MOST_STATES; state++)
        ((uint8_t *)cells)[state / 8] |= (uint8_t)(set[state] << state % 8);
}

/* Whether a stretch that ends with the word's last symbol is less than the prefix. */
static bool undercuts(const plain *p, size_t length)
{
    for (size_t back = 0; back < length && back < COLEX_BURST_PREFIX; back++)
        if (p->word[length - 1] < p->burst->prefix[back] &&
            memcmp(p->word + length - 1 - back, p->burst->prefix, back * sizeof *p->word) == 0)
            return true;
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than DEEPEST */
static uint64_t count_tree(plain *p, const bool *set, size_t length, bool constrained)
{
    uint64_t sets = 1;
    assert_true(length < DEEPEST);
    for (colex_symbol symbol = 0; symbol < p->core->symbols; symbol++) {
        bool image[MOST_STATES];
        p->word[length] = symbol;
        if (take_image(p->core, set, symbol, image) > p->burst->floor &&
            !(constrained && undercuts(p, length + 1)))
            sets += count_tree(p, image, length + 1, constrained);
    }
    return sets;
}

static void check_images(const colex_core *core, const colex_bit_table *table, const bool *set)
{
    uint32_t cells[COLEX_ROW_CELLS];
    uint32_t images[(COLEX_MOST_BIT_SYMBOLS + 1) * COLEX_ROW_CELLS];
    uint32_t sizes[COLEX_MOST_BIT_SYMBOLS];
    pack(set, cells);
    table->images(table, cells, images, sizes);
    for (colex_symbol symbol = 0; symbol < core->symbols; symbol++) {
        bool image[MOST_STATES];
        assert_int_equal(sizes[symbol], take_image(core, set, symbol, image));
        pack(image, cells);
        assert_memory_equal(images + (size_t)symbol * table->cells, cells,
                            table->cells * sizeof *cells);
    }
}

static void check_bursts(const colex_core *core, const colex_bit_table *table, const bool *set,
                         uint32_t floor)
{
    static uint32_t room[COLEX_BURST_CELLS];
    uint32_t root[COLEX_ROW_CELLS];
    pack(set, root);
    const colex_burst free_burst = {
        .root = root, .floor = floor, .room = room, .budget = 1 << 20, .longest = DEEPEST};
    colex_burst burst = free_burst;
    plain p = {.core = core, .burst = &burst};
    assert_true(table->exhaust(table, &burst));
    const uint64_t all = count_tree(&p, set, 0, false);
    assert_int_equal(burst.sets, all);

    /* A prefix may let more words through than it has to, and never fewer. */
    burst = free_burst;
    burst.prefix[2] = burst.prefix[4] = 1;
    assert_true(table->exhaust(table, &burst));
    assert_in_range(burst.sets, count_tree(&p, set, 0, true), all - 1);

    burst = free_burst;
    burst.floor = 1; /* there is an endless line above this */
    assert_false(table->exhaust(table, &burst));
}

TEST(each_kernel_matches_plain_sets)
{
    static const uint32_t cases[][3] = {
        {120, 2, 30}, {150, 3, 45}, {300, 2, 60}, {500, 2, 95}, {280, 3, 80}};
    for (size_t i = 0; i < COLEX_COUNT(cases); i++) {
        colex_automaton *dfa = NULL;
        colex_result *result = NULL;
        colex_core core = {0};
        assert_ok(colex_random_dfa(
            context,
            &(colex_random_options){COLEX_FAMILY_COMPLETE, cases[i][0], cases[i][1], 1, .seed = 10},
            &dfa));
        assert_ok(colex_result_new(context, dfa, NULL, &result));
        assert_ok(colex_core_build(context, &result->dfa->graph, result->dfa->alphabet.count,
                                   result->intervals->of, &core));
        bool all[MOST_STATES] = {false};
        memset(all, true, core.graph.states);
        for (colex_vectors widest = COLEX_PORTABLE; widest <= COLEX_AVX512; widest++) {
            colex_bit_table table = {0};
            assert_ok(colex_bit_table_build(context, &core, 0, widest, &table));
            assert_non_null(table.rows);
            check_images(&core, &table, all);
            check_bursts(&core, &table, all, cases[i][2]);
            colex_free(table.block);
        }
        colex_core_release(&core);
        colex_result_free(result);
        colex_automaton_free(dfa);
    }
}

RUN(CASE(each_kernel_matches_plain_sets))
