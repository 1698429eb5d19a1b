/* GFA, and lists of words. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#define HEAD "H\tVN:Z:1.0\n"
#define TWO "S\t1\tAC\nS\t2\tCT\n"

TEST(a_graph_is_its_walks_on_both_strands)
{
    assert_reads(HEAD "S\tx\tgaN\tLN:i:3\n",
                 ">start G:x+:0 N:x-:0; x+:0 A:x+:1; x+:1 N:x+:2; x+:2!; x-:0 T:x-:1; x-:1 C:x-:2; "
                 "x-:2!",
                 0);
    static const char *const forms[] = {
        "S\t1\tA\nS\t2\tC\nL\t1\t+\t2\t-\t0M\n",
        "# links first\r\nL\t2\t+\t1\t-\t*\tRC:i:4\r\nS\t1\tA\r\n\r\nS\t2\tC\r\nP\tp\t1+\t*",
        "H VN:Z:1.1\nS 1  A\nS 2 C\nL 1 + 2 - 0M\nL 2 + 1 - 0M\nW s 0 c 0 2 >1<2\n"};
    for (size_t i = 0; i < COLEX_COUNT(forms); i++)
        assert_reads(forms[i], ">start A:1+:0 C:2+:0; 1+:0 G:2-:0; 2+:0 T:1-:0; 2-:0!; 1-:0!", 0);
    assert_says("S\t1\tRYKMBDHVSWU\n", "1-:0 W:1-:1; 1-:1 S:1-:2; 1-:2 B:1-:3; 1-:3 D:1-:4", 0);
}

TEST(a_cycle_with_no_way_in_or_out_loses_no_base)
{
    assert_reads("S\t1\tA\nS\t2\tC\nL\t2\t+\t1\t+\t*\nL\t1\t+\t2\t+\t*\n",
                 ">start A:1+:0 T:1-:0; 1+:0! C:2+:0; 2+:0 A:1+:0; 2-:0 T:1-:0; 1-:0! G:2-:0", 0);
}

TEST(an_overlap_is_read_once_and_lies_in_both_segments)
{
    assert_reads(TWO "L\t1\t+\t2\t+\t1M\n",
                 ">start A:1+:0 A:2-:0; 1+:0 C:1+:1; 1+:1 T:2+:1 ~:2+:0; 2+:0 T:2+:1; 2+:1!; "
                 "2-:0 G:2-:1; 2-:1 T:1-:1 ~:1-:0; 1-:0 T:1-:1; 1-:1!",
                 0);
    assert_says("S\t1\tAC\nS\t2\tC\nL\t1\t+\t2\t+\t1M\n", "1+:1 ~:2+:0; 2+:0!", 0);
    assert_says(TWO "L\t2\t+\t1\t+\t1M\n", "warning: t:3: the two segments differ", 0);
    assert_says(TWO "L\t2\t+\t1\t+\t1M\n", "2+:1 C:1+:1;", 0);
}

TEST(what_is_not_read_is_named)
{
    static const char *const cases[][2] = {
        {TWO "L\t1\t+\t2\t+\t1M1D\n", "error: t:3: the overlap '1M1D' is not read"},
        {TWO "L\t1\t+\t2\t+\t3M\n", "t:3: the overlap is longer than the segment '1'"},
        {TWO "L\t1\t+\t3\t+\t0M\n", "t:3: the link names '3', but there is no such segment"},
        {TWO "L\t1\t+\t2\t+", "t:3: a link has L"},
        {TWO "S\t3\t*\tLN:i:9\n", "t:3: the segment '3' has no sequence"},
        {TWO "S\t3\tAé\n", "t:3: the segment '3' has 'é' in its sequence"},
        {TWO "S\t1\tA\n", "t:3: two segments are named '1'"},
        {TWO "ACGT\n", "t:3: expected a record of GFA"},
        {TWO "J\t1\t+\t2\t+\t100\n", "warning: t:3: lines that begin with J are passed over"},
        {"H\tVN:Z:2.0\nS\t1\t2\tAC\n", "t:1: this is GFA 2"},
        {"S\t1\t2\tAC\n", "t:1: this is GFA 2"},
        {HEAD, "the graph has no segment"}};
    for (size_t i = 0; i < COLEX_COUNT(cases); i++)
        assert_says(cases[i][0], cases[i][1], 0);
}

TEST(a_table_whose_corner_is_s_stays_a_table)
{
    assert_reads("S\ta\tb\n->p\tp\tq\n*q\t-\t-\n", ">p a:p b:q; q!", 0);
    assert_reads("S\ta\tb\n*S\tS\tA\n->A\t-\tS\n", "S! a:S b:A; >A b:S", 0);
}

TEST(words_make_a_trie_in_any_order)
{
    assert_reads("bé\r\n\r\nb\r\nbè\r\na,#\r\nb",
                 ">ε a:a b:b; a ,:a,; a, #:a,#; a,#!; b! è:bè é:bé; bè!; bé!", .format = "words");
    assert_says("one\t12\n", "warning: t:1: the whole of the line 'one?12' is one word",
                .format = "words");
    assert_says("\n\n", "error: t: the input is empty", .format = "words");
    assert_says("one\ntwo\n", "error: t: cannot tell the format", 0);
}

TEST(a_long_word_has_names_of_bounded_length)
{
    char word[121] = "";
    char name[120];
    for (char *end = word; end < word + 120;)
        end = stpcpy(end, "é");
    snprintf(name, sizeof name, "…%.100s#60", word);
    FILE *const stream = open_bytes(colex_span_of(word));
    colex_reader *reader = NULL;
    colex_automaton *trie = NULL;
    assert_ok(colex_reader_new(context, stream, "t", "words", &reader));
    assert_ok(colex_reader_next(reader, &trie));
    assert_string_equal(colex_automaton_state_name(trie, 60), name);
    colex_automaton_free(trie);
    colex_reader_free(reader);
    fclose(stream);
}

RUN(CASE(a_graph_is_its_walks_on_both_strands), CASE(a_cycle_with_no_way_in_or_out_loses_no_base),
    CASE(an_overlap_is_read_once_and_lies_in_both_segments), CASE(what_is_not_read_is_named),
    CASE(a_table_whose_corner_is_s_stays_a_table), CASE(words_make_a_trie_in_any_order),
    CASE(a_long_word_has_names_of_bounded_length))
