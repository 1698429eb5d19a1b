/* The readers of dfa, att, Timbuk and DIMACS. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <string.h>

TEST(dfa_is_read_however_it_is_spaced)
{
    assert_reads("3 2 1 1\n1 97 0\n0 <eps> 2\n2\n", "0 ~:2; >1 97:0; 2!", 0);
    assert_reads("\n# note\n 2\t1 0  1 \r\n\r\n0 \\x{20}\\ 1\t\r\n1", ">0  \\:1; 1!", 0);
}

TEST(a_bad_dfa_does_not_stop_the_stream)
{
    assert_reads("1 0 0 1\n0\n2 1 0 1\n0 a 2\n1\n1 1 0 1\n0 b 0\n0\n",
                 ">0!\nerror: t:4: '2' is not a state; the header allows 0 to 1\n>0! b:0", 0);
    assert_says("2 2 0 1\n0 a 1\n1 1 0 1\n0 b 0\n0\n", "accepting states\n>0! b:0\n", 0);
}

TEST(a_dfa_header_must_count_its_lines)
{
    assert_says("2 1 0 1\n0 a 1\n1\n0\n", "error: t:4: expected the end or another header", 0);
    assert_says("2 1 0 1\n0 a 1\n1 a 1\n1\n", "error: t:3: expected an accepting state", 0);
    assert_says("2 1 2 1\n0 a 1\n1\n", "error: t:1: the start is state 2", 0);
}

TEST(no_beginning_of_a_dfa_gives_an_automaton)
{
    static const char *const files[] = {"13 2 0 2\n0 5 11\n11 5 12\n0\n12",
                                        "13 2 1 1\n1 5 11\n11 5 12\n12", "13 1 0 0\n0 5 12"};
    for (size_t i = 0; i < COLEX_COUNT(files); i++) {
        char part[64] = {0};
        for (size_t length = 0; files[i][length]; length++) {
            assert_memory_equal(transcript(part, (colex_read_options){0}), "error: ", 7);
            part[length] = files[i][length];
        }
        colex_automaton_free(read_only(part));
    }
}

TEST(large_numbers_cost_nothing)
{
    colex_context_set_max_memory(context, 1 << 20);
    assert_reads("900000000 1 5 1\n5 a 899999999\n899999999\n", ">5 a:899999999; 899999999!", 0);
    assert_reads("4000000000 7 a\n7\n", "7!; >4000000000 a:7", 0);
    assert_says("9000000000 1 0 1\n0 a 0\n0\n", "limit: t:1: more than 1000000000 states", 0);
    assert_says("1 9000000000 0 1\n0 a 0\n0\n", "limit: t:1: the header announces more", 0);
    assert_says("1 2000000000 0 1\n0 a 0\n", "is it cut short", 0);
}

TEST(dfa_and_att_are_told_apart)
{
    assert_reads("0 1 2 2\n1\n", ">0 2:1; 1!", 0);
    assert_reads("1 0 2 2\n0\n", "0!; >1 2:0", 0);
    assert_reads("5 1 2 2\n1 5 3 3\n1\n", "1! 3:5; >5 2:1", 0);
    assert_says("2 0 0 0\n0 1 97 97\n1\n", "\n0 97:1; 1!; >2 ~:0\n", 0);
    assert_says("1 0 0 0\n1 1 0 1\n0 7 0\n0\n", "--accept\n>0\n>0! 7:0\n", 0);
    assert_says("2 0 1 1\n0\n", "error: t: this could be dfa or att", 0);
    assert_reads("2 0 1 1\n0\n", "0!; >2 1:0", .format = "att");
    assert_says("2 0 1 1\n0\n", "\n0!; >1\n", .format = "dfa");
}

TEST(att_is_read_in_each_dialect)
{
    assert_reads("0 1 a\n1 2 <eps>\n2 0\n3 Infinity\n", ">0 a:1; 1 ~:2; 2!; 3", 0);
    /* As in OpenFst, a state's last line counts. */
    assert_reads("0 1 a\n0 Infinity\n1\n0\n1 Infinity\n", ">0! a:1; 1", 0);
    assert_reads("0\t1\t \t \n0\t1\tb c\tb c\n0\t1\t0\t0\n1\t0\t@0@\t@0@\n1\n",
                 ">0  :1 0:1 b c:1; 1! ~:0", 0);
    assert_reads("0\t1\t@_SPACE_@\t@_SPACE_@\t0.000000\n1\t0.000000\n--\n0\n", ">0  :1; 1!\n>0!",
                 0);
    assert_reads("0 1 <eps>\n1\n", ">0 <eps>:1; 1!", .labels = "symbol");
    assert_reads("0 1 a\n", ">0 a:1; 1 (unmarked)", 0);
}

TEST(zero_in_att_is_never_guessed_in_silence)
{
    static const char binary[] = "0 1 0 0\n1 0 1 1\n1\n";
    assert_says(binary, "error: t:1: 0 is an empty move to OpenFst and a digit to foma", 0);
    assert_reads(binary, ">0 ~:1; 1! 1:0", .labels = "openfst", .order = "1");
    assert_reads(binary, ">0 0:1; 1! 1:0", .labels = "foma");
    assert_says("0 1 0\n1 0 2\n1\n", "--labels symbol\n>0 ~:1; 1! 2:0\n", 0);
    assert_reads("0 1 0 0 0.000000\n1\n", ">0 0:1; 1!", 0);
    assert_reads("0 1 0 0 0\n1\n", ">0 ~:1; 1!", 0);
}

TEST(att_refuses_what_is_no_acceptor)
{
    assert_says("0 1 a b\n1\n--\n0\n", "transducer or a weighted automaton", 0);
    assert_says("0 1 a b\n1\n--\n0\n", "rmweight\n>0!\n", 0);
    assert_says("0 1 5 0\n1\n", "transducer", 0);
    assert_says("0 1 a a 0.5\n1\n", "error: t:1: '0.5' is a weight", 0);
    assert_says("0 1 a\n1 2\n", "error: t:2: '2' is a weight", 0);
    assert_says("0 1 @_IDENTITY_SYMBOL_@\n1\n", "is a wildcard", 0);
    assert_says("0 1 @P.X.Y@\n1\n", "is a flag diacritic", 0);
    assert_says("0 a 1\n1\n", "'a' is not a state's number", 0);
}

#define TIMBUK "Ops a:1 x:0\n\nAutomaton A\nStates p:0 q\nFinal States q\nTransitions\n"

TEST(timbuk_gives_word_automata)
{
    assert_reads(TIMBUK "x -> p\na(p) -> q\nb ( q )->q q -> p\n" TIMBUK "x() -> q\nx -> p",
                 ">p a:q; q! b:q ~:p\n>p; >q!", 0);
    assert_reads("Ops Automaton B States Final States r Transitions x -> r Ops(r) -> r\n",
                 ">r! Ops:r", 0);
}

TEST(timbuk_refuses_trees_and_damage)
{
    assert_says(TIMBUK "f(p,q) -> q\n" TIMBUK "x -> q\n", "have a width\np; >q!\n", 0);
    assert_says(TIMBUK "x -> p\ny -> q\n", "error: t:8: 'x' and 'y' are both leaves", 0);
    assert_says(TIMBUK "x -> r\n", "error: t:7: the state 'r' is not listed", 0);
    assert_says(TIMBUK "x -> p\na(p", "the input ends where ')' should be", 0);
    assert_says(TIMBUK "a(p) -> q\n", "--start", 0);
}

/* The literals of each formula and a semicolon, then any message. */
static const char *formulas(const char *text)
{
    static char record[256];
    FILE *const out = fmemopen(record, sizeof record, "w");
    FILE *const stream = open_bytes(colex_span_of(text));
    colex_reader *reader = NULL;
    assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
    for (colex_status status = COLEX_OK; status != COLEX_END;) {
        colex_formula formula;
        status = colex_reader_next_formula(reader, &formula);
        for (size_t i = 0; i < formula.length; i++)
            fprintf(out, "%d ", formula.literals[i]);
        if (status != COLEX_END)
            fputs(status == COLEX_OK ? ";" : last_message(), out);
    }
    colex_reader_free(reader);
    fclose(stream);
    fclose(out);
    return record;
}

TEST(dimacs_is_read_as_solvers_read_it)
{
    assert_string_equal(formulas("c x\np cnf 3 2\n 1 -3\nc y\n0 2\t0\n%\n0\n\np cnf 1 1\n0"),
                        "1 -3 0 2 0 ;0 ;");
    assert_string_equal(formulas("p cnf 2 1\n1 3 0\n"),
                        "t:2: '3' is not a literal; the header allows variables 1 to 2");
    assert_string_equal(formulas("p cnf 2 1\n1 0\n2 0\n"),
                        "t:3: there are more clauses than the 1 in the header");
    assert_non_null(strstr(formulas("p cnf 2 2\n1 0\n2"), "only 1 of the header's 2 clauses"));
    assert_non_null(strstr(formulas("p wcnf 2 2\n"), "t:1: expected 'p cnf"));
    assert_non_null(strstr(formulas("p cnf 4294967297 0\n"), "t:1: the header announces more"));
}

RUN(CASE(dfa_is_read_however_it_is_spaced), CASE(a_bad_dfa_does_not_stop_the_stream),
    CASE(a_dfa_header_must_count_its_lines), CASE(no_beginning_of_a_dfa_gives_an_automaton),
    CASE(large_numbers_cost_nothing), CASE(dfa_and_att_are_told_apart),
    CASE(att_is_read_in_each_dialect), CASE(zero_in_att_is_never_guessed_in_silence),
    CASE(att_refuses_what_is_no_acceptor), CASE(timbuk_gives_word_automata),
    CASE(timbuk_refuses_trees_and_damage), CASE(dimacs_is_read_as_solvers_read_it))
