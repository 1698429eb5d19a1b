/* The writers of dfa, att and mata, and the alphabets made for them. */
#include "automaton/relabel.h"
#include "dfa/compare.h"
#include "formats/overrides.h"
#include "tests/support/oracle.h"
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

enum { PRINTERS = 3 };
static const colex_printer *const printers[PRINTERS] = {&colex_dfa_printer, &colex_att_printer,
                                                        &colex_mata_printer};

/* Frees the automaton. */
static void assert_prints(const colex_printer *printer, colex_automaton *automaton,
                          const char *wanted)
{
    char *const text = printed(printer, automaton);
    assert_string_equal(text, wanted);
    free(text);
    colex_automaton_free(automaton);
}

static colex_automaton *read_back(const colex_printer *printer, const colex_automaton *automaton)
{
    char *const text = printed(printer, automaton);
    colex_automaton *const copy = read_only(text);
    free(text);
    return copy;
}

static void assert_reads_back_the_same(const colex_printer *printer,
                                       const colex_automaton *automaton)
{
    colex_automaton *copy = read_back(printer, automaton);
    if (printer == &colex_mata_printer) { /* its states come in the order of first mention */
        COLEX_OWNED(colex_automaton) *shuffled = copy;
        assert_ok(colex_minimize(context, shuffled, &copy));
    }
    bool same = false;
    assert_ok(colex_automata_identical(context, automaton, copy, &same));
    assert_true(same);
    colex_automaton_free(copy);
}

TEST(the_bytes_are_as_documented)
{
    assert_prints(&colex_dfa_printer, sample("p a-b q; >q ~ p; p!"),
                  "2 3 1 1\n0 a 1\n0 b 1\n1 <eps> 0\n0\n");
    assert_prints(&colex_dfa_printer, sample(">p a q; >q!"),
                  "3 3 2 1\n0 a 1\n2 <eps> 0\n2 <eps> 1\n1\n");
    assert_prints(&colex_att_printer, sample("p a q; >q ~ p; p!"),
                  "0\t1\t@0@\t@0@\n1\t0\ta\ta\n1\n");
    assert_prints(&colex_att_printer, sample(">p 0-1 p; p!"), "0\t0\t0\t0\t0.0\n0\t0\t1\t1\n0\n");
    assert_prints(&colex_att_printer, sample(">p ~ q; q 1 q; q!"),
                  "0\t1\t0\t0\t0\n1\t1\t1\t1\n1\n");
    assert_prints(&colex_att_printer, sample(">p"), "0\tInfinity\n");
}

TEST(random_automata_read_back)
{
    colex_random random = {1};
    for (unsigned round = 0; round < 1000; round++) {
        colex_automaton *const nfa = round % 2 ? sample_nfa(&random, 6) : sample_dfa(&random, 12);
        colex_automaton *minimum = NULL;
        assert_ok(colex_minimize(context, nfa, &minimum));
        for (size_t i = 0; i < PRINTERS; i++) {
            colex_automaton *const copy = read_back(printers[i], nfa);
            assert_true(oracle_equivalent(nfa, copy));
            colex_automaton_free(copy);
            if (minimum->alphabet.natural)
                assert_reads_back_the_same(printers[i], minimum);
        }
        colex_automaton_free(minimum);
        colex_automaton_free(nfa);
    }
}

TEST(any_symbol_reads_back)
{
    static char huge[20000];
    memset(huge, 'x', sizeof huge - 1);
    const char *const symbols[] = {
        "<eps>", "@0@", "ε",        "@_SPACE_@", "@P.X.Y@", "a b", "\\x{41}", "\\\\x{41}", "\r\n",
        "--",    "\"%", "Infinity", "00",        "\uFEFF",  huge,  "\\true",  "a|(b)#"};
    colex_builder *builder = NULL;
    colex_automaton *automaton = NULL;
    assert_ok(colex_builder_new(context, &builder));
    assert_ok(colex_builder_add_state(builder, NULL, COLEX_START | COLEX_ACCEPTING, NULL));
    assert_ok(colex_builder_add_range(builder, 0, 0, 0x100, 0));
    assert_ok(colex_builder_add_range(builder, 0, 0xD7FF, 0xD801, 0));
    for (size_t i = 0; i < COLEX_COUNT(symbols); i++)
        assert_ok(colex_builder_add_transition(builder, 0, symbols[i], 0));
    assert_ok(colex_builder_finish(builder, &automaton));
    for (size_t i = 0; i < PRINTERS; i++)
        assert_reads_back_the_same(printers[i], automaton);
    colex_automaton_free(automaton);
    colex_builder_free(builder);
}

TEST(a_dfa_that_is_valid_att_too_reads_back)
{
    colex_automaton *const automaton = sample("p!; >q");
    assert_reads_back_the_same(&colex_dfa_printer, automaton);
    assert_prints(&colex_dfa_printer, automaton, "# dfa\n2 0 1 1\n0\n");
}

TEST(equal_languages_give_equal_bytes)
{
    static const char *const ways[] = {
        ">p a-c q; q a-c q; q!", ">p c r; p a-b q; q a r; q b-c q; r a-c r; q!; r!; p z dead"};
    for (size_t i = 0; i < COLEX_COUNT(ways); i++) {
        colex_automaton *const automaton = sample(ways[i]);
        colex_automaton *minimum = NULL;
        assert_ok(colex_minimize(context, automaton, &minimum));
        assert_prints(&colex_dfa_printer, minimum,
                      "2 6 0 1\n0 a 1\n0 b 1\n0 c 1\n1 a 1\n1 b 1\n1 c 1\n1\n");
        colex_automaton_free(automaton);
    }
}

TEST(renumbering_follows_the_order)
{
    colex_automaton *const automaton = sample(">p a-b q; q word p; q ~ q; q!");
    colex_automaton *ordered = NULL;
    colex_automaton *renumbered = NULL;
    assert_fails(colex_reorder(context, automaton, "a,b", &ordered), COLEX_INVALID, "'word'");
    assert_ok(colex_reorder(context, automaton, "b,unused,word,a", &ordered));
    assert_ok(colex_renumber(context, ordered, &renumbered));
    assert_prints(&colex_dfa_printer, renumbered, "2 4 0 1\n0 1 1\n0 3 1\n1 2 0\n1 <eps> 1\n1\n");
    assert_ok(colex_renumber(context, automaton, &renumbered));
    assert_prints(&colex_dfa_printer, renumbered, "2 4 0 1\n0 1 1\n0 2 1\n1 3 0\n1 <eps> 1\n1\n");
    colex_automaton_free(ordered);
    colex_automaton_free(automaton);
}

RUN(CASE(the_bytes_are_as_documented), CASE(random_automata_read_back), CASE(any_symbol_reads_back),
    CASE(a_dfa_that_is_valid_att_too_reads_back), CASE(equal_languages_give_equal_bytes),
    CASE(renumbering_follows_the_order))
