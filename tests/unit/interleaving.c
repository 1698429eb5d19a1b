/* The strings that show a witness's overlap, checked as a reader would. */
#include "width/interleaving.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

static colex_span letter_from_end(const colex_interleaving *found, colex_interleaved string,
                                  size_t back)
{
    return colex_strings_at(&found->letters, string.first + string.length - 1 - back);
}

/* Strict co-lex order. */
static bool precedes(const colex_alphabet *alphabet, const colex_interleaving *found,
                     colex_interleaved a, colex_interleaved b)
{
    for (size_t back = 0; back < a.length && back < b.length; back++) {
        const colex_span first = letter_from_end(found, a, back);
        const colex_span second = letter_from_end(found, b, back);
        if (colex_span_equal(first, second))
            continue;
        const colex_symbol symbol = colex_alphabet_find(alphabet, first);
        const colex_symbol other = colex_alphabet_find(alphabet, second);
        if (symbol != other)
            return symbol < other;
        return strcmp(first.data, second.data) < 0; /* two characters of one range */
    }
    return a.length < b.length;
}

static colex_state reached_by(const colex_automaton *dfa, const colex_interleaving *found,
                              colex_interleaved string)
{
    colex_state state = dfa->start;
    for (size_t i = 0; i < string.length && state != COLEX_NONE; i++) {
        const colex_span letter = colex_strings_at(&found->letters, string.first + i);
        state = colex_graph_step(&dfa->graph, state, colex_alphabet_find(&dfa->alphabet, letter));
    }
    return state;
}

/* Checks the interleaving of the DFA's witness, frees the DFA, and gives the number of strings. */
static size_t check_strings(colex_automaton *dfa)
{
    colex_result *result = NULL;
    colex_interleaving found = {0};
    assert_ok(colex_width(context, dfa, &result));
    assert_ok(colex_interleaving_find(context, result, &found));
    const colex_numbers *const members = &result->witness.states;
    assert_true(!found.count || found.count == 2 * members->count);
    for (size_t i = 0; i < found.count; i++) {
        assert_int_equal(reached_by(result->dfa, &found, found.strings[i]), found.strings[i].state);
        assert_int_equal(found.strings[i].state, found.strings[i % members->count].state);
    }
    for (size_t i = 1; i < found.count; i++) {
        const colex_alphabet *const alphabet = &result->dfa->alphabet;
        assert_true(precedes(alphabet, &found, found.strings[i - 1], found.strings[i]));
    }
    for (size_t member = 0; found.count && member < members->count; member++) {
        size_t turns = 0;
        for (size_t i = 0; i < found.count; i++)
            if (found.strings[i].state == members->items[member])
                turns++;
        assert_int_equal(turns, 2);
    }
    const size_t count = found.count;
    if (result->dfa->graph.states < 100 && members->count <= COLEX_MOST_INTERLEAVED)
        assert_int_equal(count, 2 * members->count);
    colex_interleaving_release(&found);
    colex_result_free(result);
    colex_automaton_free(dfa);
    return count;
}

TEST(a_small_witness_has_strings_that_reach_its_states_in_turn)
{
    colex_random random = {12};
    size_t of_three_or_more = 0; /* witnesses of so many states */
    for (int round = 0; round < 3000; round++) {
        const size_t strings = check_strings(sample_dfa(&random, 12));
        if (strings >= 6)
            of_three_or_more++;
    }
    assert_true(of_three_or_more > 100);
}

/* The word is a; p is entered below it and q above, so they meet only through b and c. */
TEST(the_strings_may_need_other_characters_of_a_range)
{
    assert_int_equal(check_strings(sample(">s 0 p; s z q; p a-c p; q a-c q; p x t; q y t; t!")), 4);
}

TEST(strings_that_would_be_too_long_are_left_out)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_regex(context, "b{990}(aa)*", NULL, &dfa));
    assert_int_equal(check_strings(dfa), 4);
    assert_ok(colex_regex(context, "b{1000}(aa)*", NULL, &dfa));
    assert_int_equal(check_strings(dfa), 0);
}

RUN(CASE(a_small_witness_has_strings_that_reach_its_states_in_turn),
    CASE(the_strings_may_need_other_characters_of_a_range),
    CASE(strings_that_would_be_too_long_are_left_out))
