/* One search on several threads, and in several parts. */
#include "automaton/generate.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "width/merge.h"
#include "width/width.h"

static const colex_engine engines[] = {COLEX_ENGINE_AUTO, COLEX_ENGINE_IMAGE, COLEX_ENGINE_NECKLACE,
                                       COLEX_ENGINE_PEAKS, COLEX_ENGINE_GROW};

static colex_result *result_of(const colex_automaton *dfa, colex_query query)
{
    colex_result *result = NULL;
    assert_ok(colex_width_query(context, dfa, &query, &result));
    return result;
}

static uint32_t width_of(const colex_automaton *dfa, colex_query query)
{
    colex_result *const result = result_of(dfa, query);
    const colex_bounds bounds = result->bounds;
    colex_result_free(result);
    assert_int_equal(bounds.lower, bounds.upper);
    return bounds.lower;
}

static colex_automaton *random_dfa(colex_family family, uint32_t states, uint64_t seed)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_random_dfa(context, &(colex_recipe){family, states, 2, 0.3, seed}, &dfa));
    return dfa;
}

/* Frees the result, which goes in as a file would bring it. */
static colex_status merge_result(colex_merge *merge, colex_result *result)
{
    colex_claim claim = {.bounds = result->bounds, .states = result->witness.states};
    for (size_t i = 0; i < colex_result_word_length(result); i++)
        assert_ok(colex_strings_add(context, &claim.word,
                                    colex_span_of(colex_result_word_symbol(result, i, NULL))));
    const colex_status status = colex_merge_add(context, merge, result->dfa, &claim);
    colex_strings_release(&claim.word);
    colex_result_free(result);
    return status;
}

static void check_shards(const colex_automaton *dfa, colex_query query, uint32_t width)
{
    colex_merge merge = {0};
    for (query.shard_index = query.shard_count; query.shard_index; query.shard_index--) {
        colex_result *const part = result_of(dfa, query);
        assert_in_range(width, part->bounds.lower, part->bounds.upper);
        assert_ok(merge_result(&merge, part));
    }
    assert_ok(colex_merge_finish(context, &merge));
    assert_in_range(width, merge.result->bounds.lower, merge.result->bounds.upper);
    if (query.below)
        assert_int_equal(colex_bounds_answer(merge.result->bounds),
                         width < query.below ? COLEX_YES : COLEX_NO);
    else
        assert_int_equal(merge.result->bounds.lower, merge.result->bounds.upper);
    colex_merge_release(&merge);
}

TEST(shards_add_up_to_the_oracle)
{
    colex_random random = {6};
    for (uint32_t round = 0; round < 1200; round++) {
        colex_automaton *const dfa = sample_dfa(&random, 9);
        const colex_query query = {.engine = engines[round % COLEX_COUNT(engines)],
                                   .below = round % 4 ? 0 : 3,
                                   .shard_count = 1 + colex_random_below(&random, 4)};
        check_shards(dfa, query, oracle_language_width(dfa));
        colex_automaton_free(dfa);
    }
}

TEST(threads_and_shards_leave_the_width_alone)
{
    for (uint32_t round = 0; round < 60; round++) {
        const colex_engine engine = engines[round % COLEX_COUNT(engines)];
        const bool sparse = engine == COLEX_ENGINE_GROW || round % 2;
        colex_automaton *const dfa = random_dfa(
            sparse ? COLEX_FAMILY_SPARSE : COLEX_FAMILY_COMPLETE, sparse ? 150 : 70, round);
        colex_context_set_threads(context, 1);
        const uint32_t width = width_of(dfa, (colex_query){0});
        colex_context_set_threads(context, 2 + round % 3);
        assert_int_equal(width_of(dfa, (colex_query){.engine = engine, .eager = true}), width);
        check_shards(dfa, (colex_query){.engine = engine, .eager = true, .shard_count = 3}, width);
        colex_automaton_free(dfa);
    }
}

static colex_result *shard_of(const colex_automaton *dfa, colex_engine engine, uint32_t index)
{
    return result_of(dfa, (colex_query){.engine = engine, .shard_index = index, .shard_count = 2});
}

TEST(a_merge_is_exact_only_with_every_shard_finished)
{
    colex_automaton *const dfa = random_dfa(COLEX_FAMILY_COMPLETE, 60, 1);
    colex_automaton *const other = random_dfa(COLEX_FAMILY_COMPLETE, 60, 2);
    colex_merge merge = {0};
    assert_fails(colex_merge_finish(context, &merge), COLEX_INVALID, "no result");
    assert_ok(merge_result(&merge, shard_of(dfa, COLEX_ENGINE_NECKLACE, 1)));
    assert_ok(merge_result(&merge, shard_of(dfa, COLEX_ENGINE_NECKLACE, 1)));
    assert_fails(colex_merge_finish(context, &merge), COLEX_LIMIT, "shard 2/2 is missing");
    assert_fails(merge_result(&merge, shard_of(other, COLEX_ENGINE_NECKLACE, 2)), COLEX_INVALID,
                 "another automaton");
    colex_result *const unfinished = shard_of(dfa, COLEX_ENGINE_NECKLACE, 2);
    unfinished->bounds.shard.upper = unfinished->bounds.upper;
    assert_ok(merge_result(&merge, unfinished));
    assert_fails(colex_merge_finish(context, &merge), COLEX_LIMIT, "shard 2/2 did not finish");
    assert_ok(merge_result(&merge, shard_of(dfa, COLEX_ENGINE_PEAKS, 2)));
    assert_fails(colex_merge_finish(context, &merge), COLEX_LIMIT, "different ways");
    assert_ok(merge_result(&merge, shard_of(dfa, COLEX_ENGINE_NECKLACE, 2)));
    assert_ok(colex_merge_finish(context, &merge));
    assert_int_equal(merge.result->bounds.upper, width_of(dfa, (colex_query){0}));
    colex_merge_release(&merge);
    colex_automaton_free(dfa);
    colex_automaton_free(other);
}

TEST(a_merge_checks_each_witness)
{
    colex_automaton *const dfa = sample_figure1();
    colex_merge merge = {0};
    colex_result *result = result_of(dfa, (colex_query){0});
    result->witness.states.items[0] = 0;
    assert_fails(merge_result(&merge, result), COLEX_INVALID, "witness's state");
    result = result_of(dfa, (colex_query){0});
    result->bounds.lower++;
    assert_fails(merge_result(&merge, result), COLEX_INVALID, "the witness has 2 states");
    result = result_of(dfa, (colex_query){0});
    result->bounds.upper = 1;
    assert_fails(merge_result(&merge, result), COLEX_INVALID, "contradict");
    assert_null(merge.result);
    colex_automaton_free(dfa);
}

RUN(CASE(shards_add_up_to_the_oracle), CASE(threads_and_shards_leave_the_width_alone),
    CASE(a_merge_is_exact_only_with_every_shard_finished), CASE(a_merge_checks_each_witness))
