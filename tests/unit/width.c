/* Every engine against the oracle, and against each other where the oracle is too slow. */
#include "width/search/width.h"
#include "automaton/automaton.h"
#include "tests/support/oracle.h"
#include "tests/support/planted.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

static const colex_engine engines[] = {COLEX_ENGINE_AUTO, COLEX_ENGINE_IMAGE, COLEX_ENGINE_SWEEP,
                                       COLEX_ENGINE_DFS,  COLEX_ENGINE_GROW,  COLEX_ENGINE_NECKLACE,
                                       COLEX_ENGINE_PEAKS};

static colex_bounds bounds_of(const colex_automaton *automaton, colex_query query)
{
    colex_result *result = NULL;
    assert_ok(colex_width_query(context, automaton, &query, &result));
    const colex_bounds bounds = result->bounds;
    assert_int_equal(colex_result_witness_size(result), bounds.lower > 1 ? bounds.lower : 0);
    colex_result_free(result);
    return bounds;
}

static uint32_t width_of(const colex_automaton *automaton, colex_query query)
{
    const colex_bounds bounds = bounds_of(automaton, query);
    assert_int_equal(bounds.lower, bounds.upper);
    return bounds.lower;
}

static colex_automaton *random_dfa(colex_random_options recipe)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_random_dfa(context, &recipe, &dfa));
    return dfa;
}

TEST(known_languages_have_their_widths)
{
    static const struct {
        const char *automaton;
        uint32_t width;
    } cases[] = {{">p", 1},
                 {">p a q; q b r!", 1},
                 {">p! a q; q a p", 2},
                 {">p! a q; q a r; r a p; p b sink; sink a-b sink", 3},
                 {">s a p; s b q; p c p; q c q; p a t!; q b t", 2},
                 {">s a p; s d q; p c p; q c q; p a t!; q b t", 1},
                 {">s a p; s d q; p b-c p; q b-c q; p a t!; q b2 t", 2}};
    for (size_t i = 0; i < COLEX_COUNT(cases); i++) {
        colex_automaton *const dfa = sample(cases[i].automaton);
        assert_int_equal(oracle_language_width(dfa), cases[i].width);
        assert_int_equal(width_of(dfa, (colex_query){0}), cases[i].width);
        colex_automaton_free(dfa);
    }
}

TEST(all_engines_match_the_oracle)
{
    colex_random random = {4};
    unsigned seen[13] = {0}; /* by width, how many automata had it */
    for (uint32_t round = 0; round < 4000; round++) {
        colex_automaton *const dfa = sample_dfa(&random, round % 8 ? 9 : 12);
        const uint32_t width = oracle_language_width(dfa);
        seen[width]++;
        for (size_t i = 0; i < COLEX_COUNT(engines); i++) {
            colex_tuning shrunk = shrunk_tuning(&random);
            /* Without a memo, dfs and grow would walk every simple path of B. */
            if (width > 2 || dfa->graph.states > 6)
                shrunk.memo_bytes = SIZE_MAX;
            colex_query query = {
                .engine = engines[i], .portable = round % 2, .tuning = round % 3 ? &shrunk : NULL};
            assert_int_equal(width_of(dfa, query), width);
            query.below = 2 + colex_random_below(&random, width + 1);
            const colex_bounds bounds = bounds_of(dfa, query);
            assert_in_range(width, bounds.lower, bounds.upper);
            assert_int_equal(colex_bounds_answer(bounds),
                             width < query.below ? COLEX_YES : COLEX_NO);
        }
        colex_automaton_free(dfa);
    }
    for (size_t width = 1; width <= 6; width++)
        assert_true(seen[width] >= 50);
}

TEST(all_engines_find_a_witness_that_no_short_word_has)
{
    colex_random random = {5};
    for (uint32_t round = 0; round < 12; round++) {
        const uint32_t width = round < 2 ? 2 : 2 + round % 7;
        const uint32_t length = 70 + round;
        colex_automaton *const dfa = planted_dfa(&random, width, length);
        for (size_t i = 0; i < COLEX_COUNT(engines); i++) {
            const bool lists_subsets =
                engines[i] == COLEX_ENGINE_SWEEP || engines[i] == COLEX_ENGINE_DFS;
            if (lists_subsets && round >= 2)
                continue;
            /* To rule out three of these states, they would list millions of sets. */
            const colex_query query = {.engine = engines[i], .below = lists_subsets ? 2 : 0};
            colex_result *result = NULL;
            assert_ok(colex_width_query(context, dfa, &query, &result));
            assert_int_equal(colex_result_lower(result), width);
            assert_true(lists_subsets || colex_result_upper(result) == width);
            assert_int_equal(colex_result_word_length(result), length);
            colex_result_free(result);
        }
        colex_automaton_free(dfa);
    }
}

TEST(an_index_past_the_end_gives_nothing)
{
    colex_automaton *const dfa = sample(">p a q; q!");
    colex_result *result = NULL;
    size_t bytes = 1;
    assert_ok(colex_width(context, dfa, &result));
    assert_int_equal(colex_result_witness_state(result, 0), COLEX_NO_STATE);
    assert_null(colex_result_word_symbol(result, 0, &bytes));
    assert_int_equal(bytes, 0);
    assert_null(colex_automaton_state_name(dfa, 2));
    assert_int_equal(colex_intervals_inf_rank(result->intervals, 2), 0);
    assert_int_equal(colex_intervals_sup_rank(result->intervals, 2), 0);
    assert_int_equal(colex_intervals_chain(result->intervals, 2), 0);
    colex_result_free(result);
    colex_automaton_free(dfa);
}

/* Large enough for several iterations, a sampling memo, both sizes of bit set and sparse alphabets.
 */
TEST(engines_agree_on_larger_automata)
{
    static const colex_random_options recipes[] = {{COLEX_FAMILY_COMPLETE, 60, 2, 1, .seed = 0},
                                                   {COLEX_FAMILY_COMPLETE, 25, 3, 1, .seed = 0},
                                                   {COLEX_FAMILY_SPARSE, 120, 2, 0.75, .seed = 0},
                                                   {COLEX_FAMILY_SPARSE, 400, 2, 0.4, .seed = 0},
                                                   {COLEX_FAMILY_SPARSE, 300, 12, 0.06, .seed = 0},
                                                   {COLEX_FAMILY_SPARSE, 100, 5, 0.3, .seed = 0}};
    for (uint64_t seed = 0; seed < 6 * COLEX_COUNT(recipes); seed++) {
        colex_random_options recipe = recipes[seed % COLEX_COUNT(recipes)];
        recipe.seed = seed;
        colex_automaton *const dfa = random_dfa(recipe);
        const uint32_t width = width_of(dfa, (colex_query){0});
        assert_int_equal(width_of(dfa, (colex_query){.engine = COLEX_ENGINE_NECKLACE}), width);
        assert_int_equal(
            width_of(dfa, (colex_query){.engine = COLEX_ENGINE_PEAKS, .portable = true}), width);
        if (width <= 3)
            assert_int_equal(width_of(dfa, (colex_query){.engine = COLEX_ENGINE_GROW}), width);
        colex_automaton_free(dfa);
    }
}

TEST(a_small_memory_is_met_by_forgetting)
{
    colex_automaton *const dfa =
        random_dfa((colex_random_options){COLEX_FAMILY_COMPLETE, 110, 2, 1, .seed = 7});
    const uint32_t width = width_of(dfa, (colex_query){0});
    colex_context_set_max_memory(context, 150000);
    assert_int_equal(width_of(dfa, (colex_query){0}), width);
    assert_int_equal(width_of(dfa, (colex_query){.engine = COLEX_ENGINE_PEAKS}), width);
    colex_automaton_free(dfa);
}

TEST(every_memory_limit_ends_in_sound_bounds)
{
    colex_automaton *const dfa = sample_figure1();
    colex_status status = COLEX_NO_MEMORY;
    for (size_t bytes = 16; bytes < 60000; bytes += 16) {
        colex_result *result = NULL;
        colex_context_set_max_memory(context, bytes);
        status = colex_width(context, dfa, &result);
        assert_true(status == COLEX_OK || status == COLEX_NO_MEMORY);
        if (result)
            assert_in_range(2, colex_result_lower(result), colex_result_upper(result));
        if (status == COLEX_OK)
            assert_int_equal(colex_result_lower(result), colex_result_upper(result));
        colex_result_free(result);
    }
    assert_int_equal(status, COLEX_OK);
    colex_automaton_free(dfa);
}

/* A listener that stops the search once its lower bound has reached 20. */
static void stop_at_twenty(void *data, colex_notice notice, const char *text)
{
    (void)data;
    static const char prefix[] = "searching: the width is ";
    if (notice == COLEX_PROGRESS && strncmp(text, prefix, strlen(prefix)) == 0 &&
        strtoul(text + strlen(prefix), NULL, 10) >= 20)
        colex_context_stop(context);
}

TEST(a_search_that_is_cut_short_keeps_its_bounds)
{
    colex_automaton *const dfa =
        random_dfa((colex_random_options){COLEX_FAMILY_COMPLETE, 2000, 2, 1, .seed = 1});
    colex_result *result = NULL;
    colex_context_set_max_memory(context, 4 << 20);
    assert_fails(
        colex_width_query(context, dfa, &(colex_query){.engine = COLEX_ENGINE_SWEEP}, &result),
        COLEX_NO_MEMORY, "--max-memory");
    assert_true(colex_result_lower(result) < colex_result_upper(result));
    colex_result_free(result);
    colex_context_set_listener(context, stop_at_twenty, NULL);
    assert_fails(colex_width(context, dfa, &result), COLEX_STOPPED, "interrupted");
    assert_in_range(colex_result_lower(result), 20, colex_result_upper(result) - 1);
    assert_ok(colex_witness_check(context, result->dfa, result->intervals, &result->witness));
    colex_result_free(result);
    assert_fails(colex_width(context, dfa, &result), COLEX_STOPPED, "interrupted");
    assert_in_range(colex_result_lower(result), 2, colex_result_upper(result) - 1);
    colex_result_free(result);
    colex_automaton_free(dfa);
}

TEST(the_witness_of_figure1_is_short)
{
    colex_automaton *const dfa = sample_figure1();
    for (size_t i = 0; i < COLEX_COUNT(engines); i++) {
        colex_result *result = NULL;
        assert_ok(colex_width_query(context, dfa, &(colex_query){.engine = engines[i]}, &result));
        assert_int_equal(colex_result_lower(result), 2);
        assert_in_range(colex_result_word_length(result), 1, 3);
        colex_result_free(result);
    }
    colex_automaton_free(dfa);
}

RUN(CASE(known_languages_have_their_widths), CASE(all_engines_match_the_oracle),
    CASE(all_engines_find_a_witness_that_no_short_word_has),
    CASE(an_index_past_the_end_gives_nothing), CASE(engines_agree_on_larger_automata),
    CASE(a_small_memory_is_met_by_forgetting), CASE(every_memory_limit_ends_in_sound_bounds),
    CASE(a_search_that_is_cut_short_keeps_its_bounds), CASE(the_witness_of_figure1_is_short))
