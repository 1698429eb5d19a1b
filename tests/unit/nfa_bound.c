/* Lower bounds that are found without the DFA, held against that DFA and against the oracle. */
#include "width/search/nfa_bound.h"
#include "automaton/access.h"
#include "automaton/reverse.h"
#include "dfa/routes.h"
#include "tests/support/oracle.h"
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static colex_result *bound_of(const colex_automaton *nfa)
{
    COLEX_SCOPED(colex_nfa_bound) bound = {0};
    colex_result *result = NULL;
    colex_nfa_bound_init(context, nfa, 0, &bound);
    bound.sample_size = 16;
    bound.last_sample_size = 32;
    assert_int_equal(colex_nfa_bound_search(context, &bound), COLEX_END);
    assert_ok(colex_nfa_bound_result(context, &bound, &result));
    return result;
}

static bool accepts_from(const colex_automaton *dfa, colex_state state, colex_numbers word)
{
    state = colex_graph_walk(&dfa->graph, state, word.items, word.count);
    return state != COLEX_NONE && colex_accepts(dfa, state);
}

static bool tells_apart(const colex_words *suffixes, const colex_automaton *dfa, colex_state first,
                        colex_state second)
{
    for (size_t i = 0; i < colex_words_count(suffixes); i++) {
        const colex_numbers suffix = colex_words_at(suffixes, i);
        if (accepts_from(dfa, first, suffix) != accepts_from(dfa, second, suffix))
            return true;
    }
    return false;
}

/* The same strings reach a witness of the true minimum DFA, which the suffixes tell apart. */
static void assert_holds_in(const colex_result *part, const colex_result *whole)
{
    COLEX_FREED colex_access *access = COLEX_NEW(context, colex_access, part->dfa->graph.states);
    COLEX_FREED colex_symbol *word = COLEX_NEW(context, colex_symbol, part->dfa->graph.states);
    COLEX_FREED colex_numbers states = {0};
    assert_ok(colex_access_find(context, part->dfa, access));
    for (size_t i = 0; i < part->witness.states.count; i++) {
        const colex_state subset = part->witness.states.items[i];
        colex_access_word(access, subset, word);
        const colex_state state =
            colex_graph_walk(&whole->dfa->graph, 0, word, access[subset].length);
        for (size_t other = 0; other < i; other++)
            assert_true(tells_apart(&part->suffixes, whole->dfa, state, states.items[other]));
        assert_ok(COLEX_PUSH(context, states, state));
    }
    assert_ok(colex_witness_check(context, whole->dfa, whole->intervals,
                                  &(colex_witness){part->witness.word, states}));
}

/* Three kinds by turns. */
static colex_automaton *draw_automaton(colex_random *random, int round)
{
    if (round % 3 == 0)
        return sample_dfa(random, 10);
    if (round % 3 == 1)
        return sample_nfa(random, 6);
    return sample_layered_nfa(random, 40);
}

TEST(the_bound_is_sound_and_mostly_the_width)
{
    colex_random random = {1};
    unsigned wide = 0;
    unsigned exact = 0;
    for (int round = 0; round < 600; round++) {
        COLEX_OWNED(colex_automaton) *nfa = draw_automaton(&random, round);
        COLEX_OWNED(colex_result) *part = bound_of(nfa);
        COLEX_OWNED(colex_result) *whole = NULL;
        assert_ok(colex_width(context, nfa, &whole));
        if (whole->dfa->graph.states <= 8)
            assert_int_equal(whole->bounds.lower, oracle_language_width(whole->dfa));
        assert_in_range(part->bounds.lower, 1, whole->bounds.lower);
        assert_int_equal(colex_result_witness_size(part),
                         part->bounds.lower > 1 ? part->bounds.lower : 0);
        if (part->bounds.lower > 1)
            assert_holds_in(part, whole);
        if (whole->bounds.lower == 1)
            continue;
        wide++;
        if (part->bounds.lower == whole->bounds.lower)
            exact++;
    }
    assert_true(wide > 200 && 2 * exact > wide);
}

TEST(a_cycle_of_equivalent_subsets_counts_once)
{
    /* a* by a ring of two, and (aaa)* by one of six. */
    COLEX_OWNED(colex_automaton) *one = sample(">p! a q!; q a p");
    COLEX_OWNED(colex_automaton) *three =
        sample(">0! a 1; 1 a 2; 2 a 3!; 3 a 4; 4 a 5; 5 a 0; 1 a 2");
    COLEX_OWNED(colex_result) *first = bound_of(one);
    COLEX_OWNED(colex_result) *second = bound_of(three);
    assert_int_equal(first->bounds.lower, 1);
    assert_in_range(second->bounds.lower, 1, 3);
    /* Two languages, each by a ring of two: only the word's square fixes their subsets. */
    COLEX_OWNED(colex_automaton) *two =
        sample(">s a p; s b r; p z q; q z p; p x e!; q x e; r z t; t z r; r y e; t y e");
    COLEX_OWNED(colex_result) *third = bound_of(two);
    assert_int_equal(third->bounds.lower, 2);
}

static void add_word(colex_words *words, const char *text)
{
    for (; *text; text++)
        assert_ok(COLEX_PUSH(context, words->symbols, (colex_symbol)(*text - 'a')));
    assert_ok(colex_words_end(context, words));
}

/* In ac*a|bc*b|dc*b the states after a and after b are a witness. */
static colex_status check(const char *first, const char *second, char letter, const char *suffix,
                          uint32_t size)
{
    COLEX_OWNED(colex_automaton) *nfa =
        sample(">s a p; s b q; s d r; p c p; q c q; r c r; p a e!; q b e; r b e");
    COLEX_OWNED(colex_automaton) *reversed = NULL;
    COLEX_OWNED(colex_result) *result = NULL;
    COLEX_SCOPED(colex_nfa_witness) witness = {.size = size};
    assert_ok(colex_automaton_reverse(context, nfa, &reversed));
    assert_ok(COLEX_PUSH(context, witness.word, (colex_symbol)(letter - 'a')));
    add_word(&witness.entries, first);
    add_word(&witness.entries, second);
    add_word(&witness.suffixes, suffix);
    return colex_nfa_witness_result(context, nfa, reversed, &witness, &result);
}

TEST(a_false_witness_fails_its_check)
{
    assert_ok(check("a", "b", 'c', "ca", 2));
    assert_fails(check("a", "b", 'c', "ac", 2), COLEX_INVALID, "no suffix");
    assert_fails(check("a", "d", 'c', "a", 2), COLEX_INVALID, "do not overlap");
    assert_fails(check("a", "ac", 'c', "a", 2), COLEX_INVALID, "twice");
    assert_fails(check("a", "b", 'a', "a", 2), COLEX_INVALID, "cannot read");
    assert_fails(check("a", "b", 'c', "a", 3), COLEX_INVALID, "2 states, not 3");
}

/* Its minimum DFA has 2^12 states and more; those after a and after b overlap. */
static colex_automaton *out_of_reach(void)
{
    return sample(
        ">s a p; s b q; p z p; q z q; p x e!; q y e; s c 0; 0 a-b 0; 0 a 1; 1 a-b 2; 2 a-b 3;"
        "3 a-b 4; 4 a-b 5; 5 a-b 6; 6 a-b 7; 7 a-b 8; 8 a-b 9; 9 a-b 10; 10 a-b 11; 11 a-b e");
}

static char *written(const colex_result *result, const char *format)
{
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    assert_ok(colex_write_result(context, result, format, stream));
    fclose(stream);
    return text;
}

TEST(only_a_query_that_allows_it_gets_a_result_without_the_dfa)
{
    COLEX_OWNED(colex_automaton) *nfa = out_of_reach();
    COLEX_OWNED(colex_result) *result = NULL;
    colex_context_set_max_states(context, 100);
    assert_fails(colex_width_below(context, nfa, 2, &result), COLEX_LIMIT, "100 states");
    assert_null(result);
    colex_query query = {.allow_no_dfa = true, .below = 2, .shard_index = 1, .shard_count = 2};
    assert_fails(colex_width_query(context, nfa, &query, &result), COLEX_LIMIT, "100 states");
    assert_null(result);
    query.shard_count = 0;
    assert_ok(colex_width_query(context, nfa, &query, &result));
    assert_false(colex_result_has_minimum(result));
    assert_int_equal(colex_result_answer(result), COLEX_NO);
    assert_int_equal(colex_result_upper(result), SIZE_MAX);

    COLEX_OWNED(colex_claim) *claim = NULL;
    colex_verdict verdict;
    assert_ok(colex_claim_new(context, result, &claim));
    assert_fails(colex_verify(context, result->dfa, claim, NULL, false, &verdict), COLEX_INVALID,
                 "out of reach");
    static const char *const formats[] = {"dot", "xml"};
    for (size_t i = 0; i < COLEX_COUNT(formats); i++) {
        char *const text = written(result, formats[i]);
        assert_says(text, "the minimum DFA was out of reach", 0);
        assert_null(strstr(transcript(text, (colex_read_options){.partial = true}), "error"));
        free(text);
    }
}

TEST(a_bound_that_answers_ends_the_race)
{
    /* The one route left would never arrive. */
    const colex_route_tuning tuning = {.barred = ~(1U << COLEX_ROUTE_SUBSETS),
                                       .lower_bound_delay = 1e-9};
    COLEX_OWNED(colex_result) *result = NULL;
    char text[2000] = ">s a p; s b q; p z p; q z q; p x e!; q y e; s c 0; 0 a-b 0; 0 a 1; 60 a e";
    for (int state = 1; state < 60; state++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "; %d a-b %d", state, state + 1);
    COLEX_OWNED(colex_automaton) *nfa = sample(text);
    context->route_tuning = &tuning;
    assert_ok(
        colex_width_query(context, nfa, &(colex_query){.allow_no_dfa = true, .below = 2}, &result));
    assert_int_equal(colex_result_answer(result), COLEX_NO);
}

RUN(CASE(the_bound_is_sound_and_mostly_the_width), CASE(a_cycle_of_equivalent_subsets_counts_once),
    CASE(a_false_witness_fails_its_check),
    CASE(only_a_query_that_allows_it_gets_a_result_without_the_dfa),
    CASE(a_bound_that_answers_ends_the_race))
