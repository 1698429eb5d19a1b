/* Natural order, and how ranges and words become an alphabet. */
#include "automaton/builder.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

TEST(natural_order_compares_digits_as_numbers)
{
    static const char *const sorted[] = {"#",
                                         "0",
                                         "00",
                                         "01",
                                         "1",
                                         "1a",
                                         "2",
                                         "9",
                                         "10",
                                         "99999999999999999999",
                                         "100000000000000000000",
                                         ":",
                                         "A",
                                         "a",
                                         "a2",
                                         "a10",
                                         "ab",
                                         "é"};
    for (size_t i = 0; i < COLEX_COUNT(sorted); i++)
        for (size_t j = 0; j < COLEX_COUNT(sorted); j++) {
            const int order =
                colex_natural_compare(colex_span_of(sorted[i]), colex_span_of(sorted[j]));
            assert_int_equal((order > 0) - (order < 0), (i > j) - (i < j));
        }
}

/* `wanted` has each symbol in order: a word, or the ends of a range. */
static void check_alphabet(colex_automaton *automaton, const char *wanted)
{
    const colex_alphabet *const alphabet = &automaton->alphabet;
    colex_text text = {0};
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        const colex_span sample_text = colex_symbol_text(alphabet, symbol);
        const colex_range range = alphabet->ranges[symbol];
        assert_int_equal(colex_alphabet_find(alphabet, sample_text), symbol);
        if (range.first == range.last)
            assert_ok(colex_text_printf(context, &text, "%s ", sample_text.data));
        else
            assert_ok(colex_text_printf(context, &text, "%c-%c ", range.first, range.last));
    }
    assert_string_equal(text.items, wanted);
    colex_free(text.items);
    colex_automaton_free(automaton);
}

TEST(ranges_are_cut_by_each_other_and_by_words)
{
    check_alphabet(sample(">p a-m q; p h-z q; p k q"), "a-g h-j k l-m n-z ");
    check_alphabet(sample(">p a-z q; p cat r"), "a-c cat d-z ");
    check_alphabet(sample(">p /-< q; p 10 q; p 3x q; p 07 q"), "/-3 3x 4-6 07 7-9 10 :-< ");
}

TEST(a_range_does_not_take_in_the_words_inside_it)
{
    colex_automaton *const automaton = sample(">p a-z q; q cat r");
    assert_int_equal(colex_automaton_transitions(automaton), 27);
    assert_int_equal(colex_alphabet_find(&automaton->alphabet, colex_span_of("b")), 0);
    assert_int_equal(colex_alphabet_find(&automaton->alphabet, colex_span_of("cab")), COLEX_NONE);
    assert_int_equal(colex_alphabet_find(&automaton->alphabet, colex_span_of("A")), COLEX_NONE);
    colex_automaton_free(automaton);
}

TEST(an_order_needs_every_symbol_once)
{
    colex_builder builder = {.context = context};
    colex_automaton *automaton = NULL;
    assert_fails(colex_builder_finish(&builder, &automaton), COLEX_INVALID, "no start state");
    assert_ok(colex_builder_add_state(&builder, "p", COLEX_START, NULL));
    assert_fails(colex_builder_add_range(&builder, 0, 'b', 'a', 0), COLEX_INVALID, "no range");
    assert_fails(colex_builder_add_transition(&builder, 0, "a", 1), COLEX_INVALID, "state 1");
    assert_fails(colex_builder_add_transition(&builder, 0, "a\xFF", 0), COLEX_INVALID, "UTF-8");
    assert_ok(colex_builder_add_range(&builder, 0, 'a', 'b', 0));
    assert_ok(colex_builder_order(&builder, "b"));
    assert_fails(colex_builder_finish(&builder, &automaton), COLEX_INVALID,
                 "leaves out the symbol 'a'");
    assert_ok(colex_builder_order(&builder, "a"));
    assert_ok(colex_builder_finish(&builder, &automaton));
    assert_false(automaton->alphabet.natural);
    check_alphabet(automaton, "b a ");
    assert_ok(colex_builder_order(&builder, "b"));
    assert_fails(colex_builder_finish(&builder, &automaton), COLEX_INVALID,
                 "repeats the symbol 'b'");
    colex_builder_release(&builder);
}

RUN(CASE(natural_order_compares_digits_as_numbers), CASE(ranges_are_cut_by_each_other_and_by_words),
    CASE(a_range_does_not_take_in_the_words_inside_it), CASE(an_order_needs_every_symbol_once))
