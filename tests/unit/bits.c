/* Every build of the bit-set kernels, against sets as plain arrays. */
#include "automaton/automaton.h"
#include "tests/support/unit.h"
#include "width/result.h"
#include "width/search/walk/bit_sets.h"

#include <string.h>

enum { MOST_STATES = 512, DEEPEST = 400 };

/* A tree search by plain recursion, on sets that have a bool for each state. */
typedef struct plain_search {
    const colex_core *core;
    const colex_tree_search *tree; /* gives the threshold and the prefix */
    colex_symbol word[DEEPEST];    /* that led to the current set */
} plain_search;

static uint32_t take_image(const colex_core *core, const bool *set, colex_symbol symbol,
                           bool *image)
{
    uint32_t size = 0;
    memset(image, 0, MOST_STATES);
    for (colex_state state = 0; state < core->graph.states; state++) {
        COLEX_EACH_ARC (arc, &core->graph, state) {
            if (set[state] && arc->symbol == symbol && !image[arc->target]) {
                image[arc->target] = true;
                size++;
            }
        }
    }
    return size;
}

static void pack(const bool *set, uint32_t *cells)
{
    memset(cells, 0, COLEX_ROW_CELLS * sizeof *cells);
    for (colex_state state = 0; state < MOST_STATES; state++) {
        if (set[state])
            colex_bit_set_add(cells, state);
    }
}

/* Whether a factor that ends with the word's last symbol is less than the prefix. */
static bool undercuts(const plain_search *plain, size_t length)
{
    for (size_t back = 0; back < length && back < COLEX_TREE_PREFIX; back++)
        if (plain->word[length - 1] < plain->tree->prefix[back] &&
            memcmp(plain->word + length - 1 - back, plain->tree->prefix,
                   back * sizeof *plain->word) == 0)
            return true;
    return false;
}

/* How many sets a tree search has to expand; if `constrained`, one that skips all that it may. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than DEEPEST */
static uint64_t count_tree(plain_search *plain, const bool *set, size_t length, bool constrained)
{
    uint64_t sets = 1;
    assert_true(length < DEEPEST);
    for (colex_symbol symbol = 0; symbol < plain->core->symbols; symbol++) {
        bool image[MOST_STATES];
        plain->word[length] = symbol;
        const uint32_t size = take_image(plain->core, set, symbol, image);
        const bool skipped = constrained && undercuts(plain, length + 1);
        if (size > plain->tree->threshold && !skipped)
            sets += count_tree(plain, image, length + 1, constrained);
    }
    return sets;
}

static void check_images(const colex_core *core, const colex_bit_table *table, const bool *set)
{
    uint32_t cells[COLEX_ROW_CELLS];
    uint32_t images[(COLEX_MOST_BIT_SYMBOLS + 1) * COLEX_ROW_CELLS];
    uint32_t sizes[COLEX_MOST_BIT_SYMBOLS];
    pack(set, cells);
    table->take_images(table, cells, images, sizes);
    for (colex_symbol symbol = 0; symbol < core->symbols; symbol++) {
        bool image[MOST_STATES];
        assert_int_equal(sizes[symbol], take_image(core, set, symbol, image));
        pack(image, cells);
        assert_memory_equal(images + (size_t)symbol * table->set_cells, cells,
                            table->set_cells * sizeof *cells);
    }
}

static void check_tree_searches(const colex_core *core, const colex_bit_table *table,
                                const bool *set, uint32_t threshold)
{
    static uint32_t room[COLEX_TREE_ROOM_CELLS];
    uint32_t root[COLEX_ROW_CELLS];
    pack(set, root);
    const colex_tree_search unrestricted = {.root = root,
                                            .threshold = threshold,
                                            .room = room,
                                            .most_sets = 1 << 20,
                                            .most_depth = DEEPEST};
    colex_tree_search tree = unrestricted;
    plain_search plain = {.core = core, .tree = &tree};
    assert_true(table->search_tree(table, &tree));
    const uint64_t all = count_tree(&plain, set, 0, false);
    assert_int_equal(tree.sets, all);

    /* A prefix may let more words through than it has to, and never fewer. */
    tree = unrestricted;
    tree.prefix[2] = 1;
    tree.prefix[4] = 1;
    assert_true(table->search_tree(table, &tree));
    assert_in_range(tree.sets, count_tree(&plain, set, 0, true), all - 1);

    tree = unrestricted;
    tree.threshold = 1; /* some infinite word stays above this */
    assert_false(table->search_tree(table, &tree));
}

TEST(each_kernel_matches_plain_sets)
{
    static const struct {
        uint32_t states;
        uint32_t symbols;
        uint32_t threshold;
    } cases[] = {{120, 2, 30}, {150, 3, 45}, {300, 2, 60}, {500, 2, 95}, {280, 3, 80}};
    for (size_t i = 0; i < COLEX_COUNT(cases); i++) {
        colex_automaton *dfa = NULL;
        colex_result *result = NULL;
        colex_core core = {0};
        const colex_random_options recipe = {.family = COLEX_FAMILY_COMPLETE,
                                             .states = cases[i].states,
                                             .symbols = cases[i].symbols,
                                             .density = 1,
                                             .seed = 10};
        assert_ok(colex_random_dfa(context, &recipe, &dfa));
        assert_ok(colex_result_new(context, dfa, NULL, &result));
        assert_ok(colex_core_build(context, &result->dfa->graph, result->dfa->alphabet.count,
                                   result->intervals->of, &core));
        bool all[MOST_STATES] = {false};
        memset(all, true, core.graph.states);
        for (colex_instruction_set widest = COLEX_PORTABLE; widest <= COLEX_AVX512; widest++) {
            colex_bit_table table = {0};
            assert_ok(colex_bit_table_build(context, &core, 0, widest, &table));
            assert_non_null(table.rows);
            check_images(&core, &table, all);
            check_tree_searches(&core, &table, all, cases[i].threshold);
            colex_free(table.block);
        }
        colex_core_release(&core);
        colex_result_free(result);
        colex_automaton_free(dfa);
    }
}

RUN(CASE(each_kernel_matches_plain_sets))
