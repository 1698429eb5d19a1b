/* One search on several threads, and in several parts. */
#include "automaton/automaton.h"
#include "tests/support/oracle.h"
#include "tests/support/planted.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "width/claim.h"
#include "width/search/width.h"

#include <stdlib.h>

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
    const colex_random_options recipe = {
        .family = family, .states = states, .symbols = 2, .density = 0.3, .seed = seed};
    assert_ok(colex_random_dfa(context, &recipe, &dfa));
    return dfa;
}

/* Frees the result, which goes in as a file would bring it. */
static colex_status merge_result(colex_merge *merge, colex_result *result)
{
    colex_claim *claim = NULL;
    assert_ok(colex_claim_new(context, result, &claim));
    const colex_status status = colex_merge_add(context, merge, result->dfa, claim);
    colex_claim_free(claim);
    colex_result_free(result);
    return status;
}

/* Runs every shard of the query, and checks that their merge answers it. */
static void check_shards(const colex_automaton *dfa, colex_query query, uint32_t width)
{
    colex_merge *merge = NULL;
    assert_ok(colex_merge_new(context, &merge));
    for (query.shard_index = query.shard_count; query.shard_index; query.shard_index--) {
        colex_result *const part = result_of(dfa, query);
        assert_in_range(width, part->bounds.lower, part->bounds.upper);
        assert_ok(merge_result(merge, part));
    }
    assert_ok(colex_merge_finish(context, merge));
    const colex_bounds merged = colex_merge_result(merge)->bounds;
    assert_in_range(width, merged.lower, merged.upper);
    if (query.below)
        assert_int_equal(colex_bounds_answer(merged), width < query.below ? COLEX_YES : COLEX_NO);
    else
        assert_int_equal(merged.lower, merged.upper);
    colex_merge_free(merge);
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

/* Threads start at once. */
static colex_tuning eager_tuning(void)
{
    colex_tuning tuning = colex_default_tuning;
    tuning.solo_work = 0;
    return tuning;
}

/* PLANTED_DFAS in the environment asks for a longer run. Each DFA gets a search as users have it,
 * and one with shrunk settings. */
TEST(shards_and_threads_lose_no_planted_witness)
{
    const char *const asked = getenv("PLANTED_DFAS");
    const unsigned long rounds = asked ? strtoul(asked, NULL, 10) : 300;
    colex_random random = {7};
    for (uint32_t round = 0; round < rounds; round++) {
        const uint32_t width = round % 2 ? 2 : 2 + colex_random_below(&random, 3);
        colex_automaton *const dfa =
            planted_dfa(&random, width, 70 + colex_random_below(&random, 140));
        const colex_tuning tunings[] = {eager_tuning(), shrunk_tuning(&random)};
        for (size_t i = 0; i < COLEX_COUNT(tunings); i++) {
            colex_context_set_threads(context, 1 + colex_random_below(&random, 4));
            const colex_query query = {.engine = engines[round % 3],
                                       .shard_count = 2 + colex_random_below(&random, 3),
                                       .tuning = &tunings[i]};
            check_shards(dfa, query, width);
        }
        colex_automaton_free(dfa);
    }
}

TEST(threads_and_shards_leave_the_width_alone)
{
    const colex_tuning eager = eager_tuning();
    for (uint32_t round = 0; round < 60; round++) {
        const colex_engine engine = engines[round % COLEX_COUNT(engines)];
        const bool sparse = engine == COLEX_ENGINE_GROW || round % 2;
        colex_automaton *const dfa = random_dfa(
            sparse ? COLEX_FAMILY_SPARSE : COLEX_FAMILY_COMPLETE, sparse ? 150 : 70, round);
        colex_context_set_threads(context, 1);
        const uint32_t width = width_of(dfa, (colex_query){0});
        colex_context_set_threads(context, 2 + round % 3);
        assert_int_equal(width_of(dfa, (colex_query){.engine = engine, .tuning = &eager}), width);
        check_shards(dfa, (colex_query){.engine = engine, .tuning = &eager, .shard_count = 3},
                     width);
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
    colex_merge *merge = NULL;
    assert_ok(colex_merge_new(context, &merge));
    assert_fails(colex_merge_finish(context, merge), COLEX_INVALID, "no result");
    assert_ok(merge_result(merge, shard_of(dfa, COLEX_ENGINE_NECKLACE, 1)));
    assert_ok(merge_result(merge, shard_of(dfa, COLEX_ENGINE_NECKLACE, 1)));
    assert_fails(colex_merge_finish(context, merge), COLEX_LIMIT, "shard 2/2 is missing");
    assert_fails(merge_result(merge, shard_of(other, COLEX_ENGINE_NECKLACE, 2)), COLEX_INVALID,
                 "another automaton");
    colex_result *const stopped_early = shard_of(dfa, COLEX_ENGINE_NECKLACE, 2);
    stopped_early->bounds.shard.upper = stopped_early->bounds.upper;
    stopped_early->bounds.shard.plan = 0;
    assert_ok(merge_result(merge, stopped_early));
    assert_fails(colex_merge_finish(context, merge), COLEX_LIMIT, "shard 2/2 did not finish");
    colex_result *const unfinished = shard_of(dfa, COLEX_ENGINE_NECKLACE, 2);
    unfinished->bounds.shard.upper = unfinished->bounds.upper;
    assert_ok(merge_result(merge, unfinished));
    assert_fails(colex_merge_finish(context, merge), COLEX_LIMIT, "shard 2/2 did not finish");
    assert_ok(merge_result(merge, shard_of(dfa, COLEX_ENGINE_PEAKS, 2)));
    assert_fails(colex_merge_finish(context, merge), COLEX_LIMIT, "different ways");
    assert_ok(merge_result(merge, shard_of(dfa, COLEX_ENGINE_NECKLACE, 2)));
    assert_ok(colex_merge_finish(context, merge));
    assert_int_equal(colex_merge_result(merge)->bounds.upper, width_of(dfa, (colex_query){0}));
    colex_merge_free(merge);
    colex_automaton_free(dfa);
    colex_automaton_free(other);
}

TEST(a_merge_checks_each_witness)
{
    colex_automaton *const dfa = sample_figure1();
    colex_merge *merge = NULL;
    assert_ok(colex_merge_new(context, &merge));
    colex_result *result = result_of(dfa, (colex_query){0});
    result->witness.states.items[0] = 0;
    assert_fails(merge_result(merge, result), COLEX_INVALID, "witness's state");
    result = result_of(dfa, (colex_query){0});
    result->bounds.lower++;
    assert_fails(merge_result(merge, result), COLEX_INVALID, "the witness has 2 states");
    result = result_of(dfa, (colex_query){0});
    result->bounds.upper = 1;
    assert_fails(merge_result(merge, result), COLEX_INVALID, "contradict");
    assert_null(colex_merge_result(merge));
    colex_merge_free(merge);
    colex_automaton_free(dfa);
}

TEST(shards_of_the_unsound_split_prove_nothing)
{
    colex_automaton *const dfa = random_dfa(COLEX_FAMILY_COMPLETE, 60, 1);
    colex_merge *merge = NULL;
    assert_ok(colex_merge_new(context, &merge));
    for (uint32_t index = 1; index <= 2; index++) {
        colex_result *const part = shard_of(dfa, COLEX_ENGINE_NECKLACE, index);
        part->bounds.shard.plan &= ~COLEX_SOUND_PLAN;
        assert_ok(merge_result(merge, part));
    }
    assert_fails(colex_merge_finish(context, merge), COLEX_LIMIT, "run them again");
    assert_true(colex_merge_result(merge)->bounds.lower < colex_merge_result(merge)->bounds.upper);
    colex_merge_free(merge);
    colex_automaton_free(dfa);
}

/* Frees the automaton. */
static uint32_t fingerprint_of(colex_automaton *automaton)
{
    colex_result *result = NULL;
    assert_ok(colex_result_new(context, automaton, NULL, &result));
    const uint32_t fingerprint = result->bounds.language;
    colex_result_free(result);
    colex_automaton_free(automaton);
    return fingerprint;
}

TEST(fingerprints_are_equal_exactly_for_equal_languages)
{
    enum { SAMPLES = 400 };
    colex_random random = {8};
    colex_automaton *automata[SAMPLES];
    uint32_t fingerprints[SAMPLES];
    size_t equal = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        colex_automaton *dfa = NULL;
        automata[i] = i % 2 ? sample_nfa(&random, 3) : sample_dfa(&random, 3);
        assert_ok(colex_determinize(context, automata[i], &dfa));
        fingerprints[i] = fingerprint_of(dfa);
        for (size_t k = 0; k < i; k++) {
            const bool same = fingerprints[i] == fingerprints[k];
            assert_int_equal(same, oracle_equivalent(automata[i], automata[k]));
            if (same)
                equal++;
        }
    }
    assert_true(equal > 1000);
    for (size_t i = 0; i < SAMPLES; i++)
        colex_automaton_free(automata[i]);
    assert_int_equal(fingerprint_of(sample(">p a-f q; q x q; q!")),
                     fingerprint_of(sample(">p a-b q; p c-f q; q x q; q!; p bb dead; p z dead")));
}

/* Files carry it, so it must be the same in every release. */
TEST(a_fingerprint_never_changes)
{
    assert_int_equal(fingerprint_of(sample(">p a-f q; q go p; q 0 q; q!")), 0x93c47dc4);
}

RUN(CASE(shards_add_up_to_the_oracle), CASE(shards_and_threads_lose_no_planted_witness),
    CASE(shards_of_the_unsound_split_prove_nothing),
    CASE(fingerprints_are_equal_exactly_for_equal_languages), CASE(a_fingerprint_never_changes),
    CASE(threads_and_shards_leave_the_width_alone),
    CASE(a_merge_is_exact_only_with_every_shard_finished), CASE(a_merge_checks_each_witness))
