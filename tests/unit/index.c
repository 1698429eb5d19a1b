#include "automaton/builder.h"
#include "dfa/compare.h"
#include "index/finder.h"
#include "index/place_names.h"
#include "tests/support/oracle.h"
#include "tests/support/planted.h"
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/simulator.h"
#include "tests/support/unit.h"

#include <stdlib.h>

enum { LONGEST_WALK = 10000, PATTERNS = 32, WIDTHS = 9 };

typedef struct tally {
    size_t widths[WIDTHS + 1]; /* the last is for all wider ones */
    size_t answers[3];
    size_t refusals;
} tally;

static colex_index *index_of(const colex_automaton *automaton, size_t width, bool no_places)
{
    colex_index *index = NULL;
    assert_ok(colex_index_new(context, automaton,
                              &(colex_index_options){.width = width, .no_places = no_places},
                              &index));
    return index;
}

/* Each pattern alone, and then all of them at once. */
static void check_queries(colex_random *random, simulator *nfa, const colex_index *index,
                          size_t longest, tally *seen)
{
    static token tokens[LONGEST_WALK];
    colex_finder *finder = NULL;
    colex_span patterns[PATTERNS];
    unsigned answers[PATTERNS];
    assert_ok(colex_finder_new(context, index, &finder));
    finder->kernels = colex_search_kernels_for(colex_random_below(random, 2));
    for (size_t i = 0; i < PATTERNS; i++) {
        const size_t most = i % 8 == 7 ? longest : longest / 1000 + colex_random_below(random, 12);
        const size_t count = simulator_walk(nfa, random, i % 5 < 2, most, tokens);
        if (i % 3 == 0)
            simulator_mutate(nfa, random, tokens, count);
        answers[i] = simulator_check(nfa, finder, index->stored.has_places, tokens, count);
        patterns[i] = colex_span_of(simulator_spell(nfa, tokens, count));
        seen->answers[answers[i]]++;
    }
    for (unsigned whole = 0; whole < 2; whole++) {
        bool found[PATTERNS];
        assert_ok(colex_finder_ask_many(finder, whole, patterns, PATTERNS, found));
        for (size_t i = 0; i < PATTERNS; i++)
            assert_int_equal(found[i], answers[i] > whole);
    }
    for (size_t i = 0; i < PATTERNS; i++)
        free((void *)patterns[i].data);
    seen->widths[COLEX_MIN(colex_index_describe(index).width, WIDTHS)]++;
    colex_finder_free(finder);
}

static void check_extraction(const colex_automaton *automaton, const colex_index *index)
{
    colex_automaton *dfa = NULL;
    colex_automaton *minima[2] = {NULL, NULL};
    colex_intervals *intervals = NULL;
    bool same = false;
    assert_ok(colex_index_automaton(context, index, &dfa));
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    assert_int_equal(intervals->width, colex_index_describe(index).width);
    assert_int_equal(colex_automaton_transitions(dfa), colex_index_describe(index).transitions);
    assert_ok(colex_minimize(context, automaton, &minima[0]));
    assert_ok(colex_minimize(context, dfa, &minima[1]));
    assert_ok(colex_automata_identical(context, minima[0], minima[1], &same));
    assert_true(same);
    colex_intervals_free(intervals);
    colex_automaton_free(minima[0]);
    colex_automaton_free(minima[1]);
    colex_automaton_free(dfa);
}

/* A copy of a DFA in which each state leads to a new one on a word of its own, so that no two
 * states are equivalent. */
static colex_automaton *with_states_told_apart(const colex_automaton *dfa)
{
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    const colex_state states = dfa->graph.states;
    for (colex_state state = 0; state <= states; state++) {
        const unsigned marks = state < states ? dfa->marks[state] & COLEX_START : COLEX_ACCEPTING;
        assert_ok(colex_builder_add_state(&builder, NULL, marks, NULL));
    }
    for (colex_state state = 0; state < states; state++) {
        char name[32];
        COLEX_EACH_ARC (arc, &dfa->graph, state) {
            const uint32_t copies = COLEX_MIN(colex_symbol_size(&dfa->alphabet, arc->symbol), 64U);
            for (uint32_t copy = 0; copy < copies; copy++) {
                snprintf(name, sizeof name, "a%u_%u", arc->symbol, copy);
                assert_ok(colex_builder_add_transition(&builder, state, name, arc->target));
            }
        }
        snprintf(name, sizeof name, "z%u", state);
        assert_ok(colex_builder_add_transition(&builder, state, name, states));
    }
    colex_automaton *copy = NULL;
    assert_ok(colex_builder_finish(&builder, &copy));
    return copy;
}

/* There is no index only if the language is wider than was asked. With places, that is the language
 * in which the states of the subset automaton are told apart. */
static void check_refusal(const colex_automaton *automaton, size_t width, bool no_places)
{
    assert_true(width > 0);
    if (no_places) {
        COLEX_OWNED(colex_result) *result = NULL;
        assert_ok(colex_width(context, automaton, &result));
        assert_true(colex_result_lower(result) > width);
        return;
    }
    COLEX_OWNED(colex_automaton) *subsets = NULL;
    COLEX_OWNED(colex_automaton) *told_apart = NULL;
    COLEX_OWNED(colex_result) *result = NULL;
    assert_ok(colex_determinize(context, automaton, &subsets));
    told_apart = with_states_told_apart(subsets);
    assert_ok(colex_width(context, told_apart, &result));
    assert_true(colex_result_lower(result) > width);
}

/* Takes the automaton. */
static void check_index(colex_random *random, colex_automaton *automaton, size_t width, tally *seen)
{
    simulator nfa = simulator_make(automaton);
    const bool no_places = colex_random_below(random, 4) == 0;
    colex_index *const index = index_of(automaton, width, no_places);
    if (!index) {
        check_refusal(automaton, width, no_places);
        seen->refusals++;
    } else {
        assert_in_range(colex_index_describe(index).width, 1, width ? width : UINT32_MAX);
        check_queries(random, &nfa, index, 150, seen);
        check_extraction(automaton, index);
    }
    colex_index_free(index);
    simulator_release(&nfa);
    colex_automaton_free(automaton);
}

static colex_automaton *any_sample(colex_random *random, uint32_t kind)
{
    switch (kind % 8) {
    case 0:
    case 1:
        return sample_nfa(random, 7);
    case 2:
        return sample_layered_nfa(random, 20);
    case 3:
        return sample_dense(random, 4 + kind % 9, 2 + kind % 3, 80);
    case 4:
        return sample_repeats(random, 2 + kind % 5, 20, kind % 3);
    case 5:
        return planted_dfa(random, 2 + kind % 7, 10);
    default:
        return sample_dfa(random, 10);
    }
}

TEST(every_query_agrees_with_the_simulation)
{
    colex_random random = {1};
    tally seen = {0};
    for (uint32_t i = 0; i < 3000; i++)
        check_index(&random, any_sample(&random, i), colex_random_below(&random, WIDTHS + 2),
                    &seen);
    for (size_t width = 1; width <= WIDTHS; width++)
        assert_in_range(seen.widths[width], 20, 3000);
    for (size_t answer = 0; answer < 3; answer++)
        assert_in_range(seen.answers[answer], 10000, 160000);
    assert_in_range(seen.refusals, 100, 1500);
}

/* Their bit vectors have many lines, and their trees many leaves. */
TEST(large_and_wide_indexes_agree_too)
{
    colex_random random = {2};
    tally seen = {0};
    for (size_t width = 1; width <= 64; width *= 2)
        check_index(&random, sample_repeats(&random, 12, 300, width > 2), width, &seen);
    check_index(&random, sample_dense(&random, 400, 6, 60), 400, &seen);
    assert_in_range(seen.widths[WIDTHS], 3, 5);
}

TEST(the_corpus_graphs_agree_with_the_simulation)
{
    static const char *const graphs[] = {"pggb-B-3106",     "odgi-DRB1-3123",  "odgi-chr6.C4",
                                         "odgi-LPA",        "vg-micb-kir3dl1", "seqwish-A-3105",
                                         "1000-genomes-1mb"};
    colex_random random = {3};
    for (size_t i = 0; i < COLEX_COUNT(graphs); i++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/%s.gfa.gz", getenv("GRAPHS"), graphs[i]);
        FILE *const file = fopen(path, "r");

        colex_reader *reader = NULL;
        colex_automaton *graph = NULL;
        tally seen = {0};
        assert_ok(colex_reader_open(context, file, path, NULL, &reader));
        assert_ok(colex_reader_next(reader, &graph));
        simulator nfa = simulator_make(graph);
        assert_null(memchr(nfa.useful, false, graph->graph.states));
        for (size_t width = 1; width <= (i < 3 ? 4 : 1); width *= 4) {
            colex_index *const index = index_of(graph, width, false);
            check_queries(&random, &nfa, index, LONGEST_WALK, &seen);
            colex_index_free(index);
        }
        assert_true(seen.answers[0] > 1 && seen.answers[1] > 10);
        simulator_release(&nfa);
        colex_automaton_free(graph);
        colex_reader_free(reader);
        fclose(file);
    }
}

/* ---- The width ---- */

TEST(no_index_is_narrower_than_its_language)
{
    colex_random random = {4};
    for (int i = 0; i < 300; i++) {
        colex_automaton *const dfa = sample_dfa(&random, 7);
        const size_t width = oracle_language_width(dfa);
        colex_index *const index = index_of(dfa, width, true);
        assert_int_equal(colex_index_describe(index).width, width);
        if (width > 1)
            assert_null(index_of(dfa, width - 1, i % 2));
        colex_index_free(index);
        colex_automaton_free(dfa);
    }
}

TEST(places_keep_equivalent_states_apart)
{
    colex_automaton *const ring = sample(">p a q; q a p; p!; q!");
    assert_null(index_of(ring, 1, false));
    assert_string_equal(
        last_message(),
        "every index with places has width 2 or more; raise -p, or try --no-places");
    colex_index *const index = index_of(ring, 1, true);
    colex_finder *finder = NULL;
    assert_int_equal(colex_index_describe(index).states, 1);
    assert_ok(colex_finder_new(context, index, &finder));
    assert_fails(colex_finder_locate(finder, "a", 1, &(size_t){0}), COLEX_INVALID, "no places");
    colex_finder_free(finder);
    colex_index_free(index);
    colex_automaton_free(ring);
}

TEST(an_explosion_gets_a_wider_index_unless_a_width_is_asked_for)
{
    colex_automaton *dfa = NULL;
    colex_index *index = NULL;
    assert_ok(colex_regex(context, "[ab]{30}", NULL, &dfa));
    assert_ok(colex_index_new(context, dfa, NULL, &index));
    assert_in_range(colex_index_describe(index).width, 20, 30);
    assert_in_range(colex_index_describe(index).states, 31, COLEX_INDEX_GROWTH * 31);
    colex_index_free(index);
    colex_context_set_max_states(context, 5000);
    assert_fails(colex_index_new(context, dfa, &(colex_index_options){.width = 1}, &index),
                 COLEX_LIMIT, "width 1 takes at least");
    assert_null(index);
    colex_automaton_free(dfa);
}

/* ---- The parts ---- */

static void check_bit_vector(colex_random *random, uint32_t length, uint32_t one_in)
{
    colex_section section = {0};
    colex_bit_vector vector;
    bool *const plain = calloc(length + 1, 1);
    assert_ok(colex_section_bits(context, &section, length));
    for (uint32_t place = 0; place < length; place++) {
        plain[place] = colex_random_below(random, one_in) == 0 && place / 5000 != 1;
        if (plain[place])
            colex_section_set_bit(&section, place);
    }
    colex_section_count_bits(&section);
    assert_true(colex_bit_vector_view(&(colex_packed){section.bytes, length, 1}, &vector));
    assert_ok(colex_bit_vector_add_hints(context, &vector));
    for (uint32_t place = 0, ones = 0; place <= length; ones += plain[place++]) {
        assert_int_equal(colex_bit_rank(&vector, place), ones);
        assert_int_equal(colex_bit_at(&vector, place), plain[place]);
        colex_bit_vector portable = vector;
        portable.deposits = false;
        if (plain[place]) {
            assert_int_equal(colex_bit_select(&vector, ones), place);
            assert_int_equal(colex_bit_select(&portable, ones), place);
        }
    }
    colex_free(vector.hints);
    colex_free(section.bytes);
    free(plain);
}

TEST(rank_and_select_agree_with_an_array)
{
    static const uint32_t lengths[] = {0, 1, 63, 64, 447, 448, 449, 896, 20000};
    colex_random random = {5};
    for (size_t i = 0; i < COLEX_COUNT(lengths); i++)
        for (uint32_t one_in = 1; one_in < 1000; one_in = 2 * one_in + one_in / 2)
            check_bit_vector(&random, lengths[i], one_in);
}

TEST(names_come_back_as_they_were)
{
    static const char *const stems[] = {"", "q", "0", "12+:", "é", "q00", "99999999", "è1"};
    static const unsigned firsts[] = {0, 1, 8, 98, 999999998};
    colex_random random = {6};
    colex_builder *builder = NULL;
    colex_automaton *nfa = NULL;
    colex_text name = {0};
    assert_ok(colex_builder_new(context, &builder));
    for (int run = 0; run < 2000; run++) {
        const char *const stem = stems[colex_random_below(&random, COLEX_COUNT(stems))];
        const unsigned first = firsts[colex_random_below(&random, COLEX_COUNT(firsts))];
        for (unsigned i = 0, count = colex_random_below(&random, 5); i < count; i++) {
            char text[40];
            snprintf(text, sizeof text,
                     run % 7   ? "%s%u"
                     : run % 2 ? "%s%02ux"
                               : "%s%02u",
                     stem, first + i);
            assert_ok(colex_builder_add_state(builder, run % 11 ? text : stem,
                                              COLEX_START | COLEX_ACCEPTING, NULL));
        }
    }
    assert_ok(colex_builder_finish(builder, &nfa));
    colex_index *const index = index_of(nfa, 0, false);
    for (colex_state state = 0; state < nfa->graph.states; state++) {
        assert_ok(colex_place_name(context, index, state, &name));
        assert_string_equal(name.items, colex_automaton_state_name(nfa, state));
    }
    colex_free(name.items);
    colex_index_free(index);
    colex_automaton_free(nfa);
    colex_builder_free(builder);
}

/* ---- The file ---- */

static colex_status open_image(const uint8_t *bytes, size_t size, colex_index **index)
{
    FILE *const stream = size % 8 ? open_bytes((colex_span){(const char *)bytes, size}) /* mapped */
                                  : fmemopen((void *)bytes, size, "r");
    const colex_status status = colex_index_open(context, stream, "t", index);
    fclose(stream);
    return status;
}

/* Its answers may be anything. */
static void ask_forgery(const colex_index *index)
{
    static const char *const patterns[] = {"", "a", "ac", "gt", "tac", "cgtacgat"};
    colex_finder *finder = NULL;
    colex_automaton *dfa = NULL;
    assert_ok(colex_finder_new(context, index, &finder));
    for (size_t i = 0; i < COLEX_COUNT(patterns); i++) {
        size_t count = 0;
        assert_ok(colex_finder_occurs(finder, patterns[i], strlen(patterns[i]), &(bool){false}));
        assert_ok(colex_finder_accepts(finder, patterns[i], strlen(patterns[i]), &(bool){false}));
        (void)colex_finder_locate(finder, patterns[i], strlen(patterns[i]), &count);
        while (count--)
            assert_ok(colex_finder_place(finder, count, &(const char *){NULL}));
    }
    (void)colex_index_automaton(context, index, &dfa);
    colex_automaton_free(dfa);
    colex_finder_free(finder);
}

/* Returns how many forgeries were taken. */
static size_t damage(const colex_index *index)
{
    colex_image copy = {0};
    colex_index *opened = NULL;
    size_t taken = 0;
    const size_t size = index->image.size;
    assert_ok(colex_image_copy(context, (colex_span){(char *)index->image.bytes, size}, &copy));
    for (size_t cut = 0; cut < size; cut++)
        assert_fails(open_image(copy.bytes, cut, &opened), COLEX_INVALID,
                     cut < 8 ? "t: this is not an index" : "cut short");
    for (size_t bit = 0; bit < 8 * size; bit++) {
        copy.bytes[bit / 8] ^= 1 << bit % 8;
        assert_int_equal(open_image(copy.bytes, size, &opened), COLEX_INVALID);
        colex_image_seal(&copy);
        if (open_image(copy.bytes, size, &opened) == COLEX_OK) {
            ask_forgery(opened);
            taken++;
        }
        colex_index_free(opened);
        memcpy(copy.bytes, index->image.bytes, size);
    }
    colex_image_release(&copy);
    return taken;
}

TEST(damage_is_refused_and_a_forged_checksum_does_no_harm)
{
    colex_random random = {7};
    colex_automaton *const graph = sample_repeats(&random, 4, 15, false);
    for (size_t width = 1; width <= 3; width += 2) {
        colex_index *const index = index_of(graph, width, false);
        assert_int_equal(colex_index_describe(index).width, width);
        assert_in_range(damage(index), 100, 8 * index->image.size);
        colex_index_free(index);
    }
    colex_automaton_free(graph);
}

/* tests/cli/corpus.bats names the folder of the corpus's graphs in GRAPHS. */
int main(void)
{
    const struct CMUnitTest corpus[] = {CASE(the_corpus_graphs_agree_with_the_simulation)};
    const struct CMUnitTest tests[] = {
        CASE(every_query_agrees_with_the_simulation),
        CASE(large_and_wide_indexes_agree_too),
        CASE(no_index_is_narrower_than_its_language),
        CASE(places_keep_equivalent_states_apart),
        CASE(an_explosion_gets_a_wider_index_unless_a_width_is_asked_for),
        CASE(rank_and_select_agree_with_an_array),
        CASE(names_come_back_as_they_were),
        CASE(damage_is_refused_and_a_forged_checksum_does_no_harm)};
    if (getenv("GRAPHS"))
        return cmocka_run_group_tests(corpus, NULL, NULL) != 0;
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
