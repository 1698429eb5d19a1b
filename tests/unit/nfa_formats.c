/* The readers of mata and BA. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <stdlib.h>

#define NFA "@NFA-explicit\n"

TEST(mata_is_read_as_its_tools_write_it)
{
    assert_reads("# regex: a\n@NFA\n%Alphabet 10 9 7\n%Initial 0\n%Final 1\n0 10 1\n0 9 1 # last\n",
                 ">0 9:1 10:1; 1!", 0);
    assert_reads(NFA "%Alphabet-auto\n%Initial p | q\n%Initial r\n%Final \\\n  r\np a \\\nq",
                 ">p a:q; >q; >r!", 0);
    assert_reads(NFA "%States-enum \"(r,s)\" t\n%Initial t\n%Final t\nt \"a \\\"|\\\\\" \"(r,s)\"",
                 "(r,s); >t! a \"|\\:(r,s)", 0);
    assert_reads(NFA "%Initial p\n%Final p\n" NFA "%Initial q\n%Final q\n", ">p!\n>q!", 0);
}

TEST(a_mata_key_bears_on_the_whole_automaton)
{
    assert_reads(NFA "p e q\np f q\np a q\nq () p\n%Epsilon e | f\n%Initial p\n%Final q\n",
                 ">p a:q ~:q; q! ~:p", 0);
    assert_reads(NFA "%Initial p\n%Final !p & !q\np a q\nq a r\n", ">p a:q; q a:r; r!", 0);
    assert_reads(NFA "%Initial !q\n%Final \\true\np a q\n", "q!; >p! a:q", 0);
    assert_says(NFA "%Initial p\n%Final \\false\n", "no state accepts", 0);
    assert_says(NFA "%Initial\n%Final\n",
                "the language is empty; if some should, name them with --accept\n>q0\n", 0);
}

TEST(mata_refuses_by_name_what_it_does_not_read)
{
    assert_says("@NFA-bits\nq0 (a1 & !a2) q1\n" NFA "%Initial p\n%Final p\n",
                "error: t:1: @NFA-bits is an automaton over bit vectors; only @NFA and "
                "@NFA-explicit are read\n>p!\n",
                0);
    assert_says("@AFA-explicit\n", "is an alternating automaton", 0);
    assert_says("@NFT-explicit\n", "is a transducer", 0);
    assert_says("@NFA-intervals\n", "is no explicit NFA", 0);
    assert_says(NFA "%Tracks-auto\n", "t:2: transducers are not read", 0);
    assert_says(NFA "%Alias a b\n", "aliases are not read", 0);
    assert_says(NFA "%Author me\n", "warning: t:2: the key %Author is ignored", 0);
    static const char *const transitions[] = {"p a|b q", "p !a q", "p q", "p \\true q", "p a !"};
    static const char *const keys[] = {"%Initial p & q", "%Final !p | !q",  "%Final !p & q",
                                       "%Final !p &",    "%Final p \\true", "%Epsilon !a"};
    char text[64];
    for (size_t i = 0; i < COLEX_COUNT(transitions); i++) {
        snprintf(text, sizeof text, NFA "%s\n", transitions[i]);
        assert_says(text, "error: t:2: expected 'from symbol to'", 0);
    }
    for (size_t i = 0; i < COLEX_COUNT(keys); i++) {
        snprintf(text, sizeof text, NFA "%s\n", keys[i]);
        assert_says(text, "error: t:2: this formula after", 0);
    }
    assert_says(NFA "%Final p\n%Final !q\n", "t:3: %Final comes twice", 0);
    assert_says(NFA "p \"a q\n", "t:2: a quoted string is not closed", 0);
    assert_says(NFA "%Final p \\\n", "cut short", 0);
}

TEST(ba_is_read_as_its_tools_write_it)
{
    assert_reads("51\n7\n0,51->7\n10,7->7\n7\n", ">51 0:7; >7! 10:7", 0);
    assert_reads("[0 1][a,b]\nx,[0 1][a,b]->[2]\n[2]\n", ">[0 1][a,b] x:[2]; [2]!", 0);
    assert_reads("a,p->q\n b , q -> p \np\n", ">p! a:q; q b:p", 0);
    assert_says("p\na,p->q\n", "in BA means that all accept; if the file is whole, --accept all",
                0);
    assert_says("p\na,p->q\n", "\n>p! a:q; q!\n", 0);
    assert_reads("p\na,p->q\n", ">p! a:q; q!", .accept = "all");
}

TEST(ba_refuses_damage)
{
    assert_says("p\na,p->q\nq\nb,q->p\n", "error: t:3: a state stands alone among", 0);
    static const char *const lines[] = {"p->q", ",p->q", "a,p->", "a,p-", "a,p->q->r"};
    for (size_t i = 0; i < COLEX_COUNT(lines); i++) {
        char text[64];
        snprintf(text, sizeof text, "p\na,p->q\n%s\n", lines[i]);
        assert_says(text, "error: t:3: expected 'symbol,from->to' or a state", 0);
    }
}

TEST(ba_takes_no_file_from_another_format)
{
    assert_reads("0\n0 1 a,b->c\n", ">0! a,b->c:1; 1", 0);
    assert_reads("0\n", ">0!", 0);
    assert_says("digraph{a,b->c}", "no edge has a label", 0);
}

TEST(mata_writes_its_empty_move_as_a_number_and_leaves_out_a_missing_start)
{
    assert_reads(NFA "%Initial p\n%Final q\np 4294967295 q\n", ">p ~:q; q!", 0);
    assert_reads(NFA "%Initial p\n%Final q\np 4294967295 q\n", ">p 4294967295:q; q!",
                 .epsilon = "none");
    assert_says(NFA "%Final q\np a q\n", "from the start '(no %Initial)', so the language is empty",
                0);
    assert_reads(NFA "%Final q\np a q\n", "q!; >p a:q", .start = "p");
    assert_reads(NFA "%Initial p\n%Final p\np \"[a-z]\" p\n", ">p! [a-z]:p", 0);

    COLEX_OWNED(colex_automaton) *awkward = read_only("2 2 0 1\n0 4294967295 1\n0 [a-z] 1\n1\n");
    char *const written = printed(&colex_mata_printer, awkward);
    assert_reads(written, ">q0 4294967295:q1 [a-z]:q1; q1!", 0);
    free(written);
}

TEST(ba_has_comments_of_two_kinds)
{
    assert_reads("% by RABIT\n# as in a,p->q\n[p]\n#,[p]->[q]\n%b,[q]->[q]\n[q]\n",
                 ">[p] #:[q]; [q]!", 0);
    assert_says("p\na,p->q\n#b,q->p\nq\n",
                "t:3: this line is a transition whose symbol begins with #", 0);
    assert_says("p\na,p->q\n%,p->q\nq\n", "t:3: this line is a comment", 0);
    assert_reads("[0]\np ~q,[0]->[1]\n[1]\n", ">[0] p ~q:[1]; [1]!", 0);
}

RUN(CASE(mata_is_read_as_its_tools_write_it), CASE(a_mata_key_bears_on_the_whole_automaton),
    CASE(mata_refuses_by_name_what_it_does_not_read), CASE(ba_is_read_as_its_tools_write_it),
    CASE(ba_refuses_damage), CASE(ba_takes_no_file_from_another_format),
    CASE(mata_writes_its_empty_move_as_a_number_and_leaves_out_a_missing_start),
    CASE(ba_has_comments_of_two_kinds))
