/* Finding the automaton in other people's DOT. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#define GRAPH(body) "digraph { " body " }"
#define P_TO_Q "p [shape=circle]; q [shape=doublecircle]; p -> q [label=a]; q -> p [label=b]; "
#define EDGES(edges) GRAPH("s [shape=point]; s -> p; q [peripheries=2]; " edges)

TEST(a_start_arrow_comes_from_any_faint_node)
{
    assert_reads(GRAPH(P_TO_Q "s [shape=point]; s -> q"), "p a:q; >q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "s [shape=None]; s -> p [label=start]"), ">p a:q; q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "s [shape=plaintext]; s -> {p q}"), ">p a:q; >q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "s [style=invis, shape=doublecircle]; s -> p"), ">p a:q; q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "\"\" -> p"), ">p a:q; q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "__start0 -> p [label=\"\"]"), ">p a:q; q! b:p", 0);
    assert_says(GRAPH(P_TO_Q "s [shape=point]; s -> p [label=Anfang]"), "label ignored", 0);
}

#define MARKED "p [root=true]; q [peripheries=2]; "

TEST(the_rest_of_the_file_can_settle_a_doubt)
{
    assert_reads(GRAPH(MARKED "p -> q [label=\"[a, b], [0,1]\"]"), ">p 0:q 1:q a:q b:q; q!",
                 .labels = "list");
    assert_reads(GRAPH("start -> p; " P_TO_Q), ">p a:q; q! b:p", 0);
    assert_reads(GRAPH("a -> b [label=x]; q0 -> a [label=x]"), "a x:b; b; >q0 x:a (unmarked)", 0);
    assert_reads(GRAPH(MARKED "p -> q [label=\"a, ε\"]; q -> p [label=\" \"]"),
                 ">p a:q ~:q; q!  :p", 0);
    assert_reads(GRAPH(MARKED "p -> q [label=ε]; q -> p [label=\"$, empty\"]"),
                 ">p ~:q; q! $:p empty:p", 0);
    assert_reads(GRAPH(MARKED "p -> q [label=a]; q -> q [label=\"#\"]"), ">p a:q; q! #:q", 0);
    assert_reads(GRAPH(MARKED "p -> q [label=\"$, a, other\"]; q -> p [label=\"$, a, other\"]"),
                 ">p $:q a:q other:q; q! $:p a:p other:p", 0);
    assert_reads(GRAPH(MARKED "p -> {q r}; r -> q [label=a]"), ">p ~:q ~:r; q!; r a:q", 0);
    assert_reads(GRAPH(MARKED "p -> q [label=x]; q -> q [label=digit]"), ">p x:q; q! digit:q", 0);
    assert_reads(
        GRAPH("__start0 [shape=none]; __start0 -> p; p -> p [label=\"a,b\"]; p -> q [label=a]"),
        ">p a:p a:q b:p; q (unmarked)", 0);
}

TEST(a_doubt_that_is_not_settled_gets_advice_that_fits)
{
    assert_says(GRAPH(MARKED "p -> q [label=\"a, other\"]"),
                "'a, other' is read as one symbol, not as any", 0);
    assert_says(GRAPH(MARKED "p -> q [label=null]"),
                "if that is an empty move, name it with --epsilon", 0);
    assert_says(GRAPH(MARKED "p -> q [label=ε]; q -> p [label=\"*\"]"),
                "not as any symbol; list the symbols", 0);
    assert_says(GRAPH(MARKED "p -> q [label=ε]; q -> p [label=Ɛ]"), "quote it if it is a letter",
                0);
    assert_says(GRAPH("a -> b [label=x]; c -> c [label=x]; c -> a [label=x]"),
                "'c', which no other state leads to", 0);
    static const char *const classes[] = {
        "[a b]",   "[a|b]", "['a'-'z']", "[10-20]",   "[0-255]", "[0x30-0x39]", "[a..z]",
        "[a - z]", "[0–9]", "[+,-]",     "[:digit:]", "[ε]",     "[ ,. ]",      "[ \\t\\n ]"};
    for (size_t i = 0; i < COLEX_COUNT(classes); i++) {
        char text[100];
        snprintf(text, sizeof text, GRAPH(MARKED "p -> q [label=\"%s\"]"), classes[i]);
        assert_says(text, "as in a pattern; if something else is meant", 0);
    }
}

TEST(a_faint_node_can_be_a_state)
{
    assert_says(GRAPH("s [shape=point]; s -> p [label=c]; " P_TO_Q),
                "use --start 'p'\n>s c:p; p a:q; q! b:p\n", 0);
    assert_reads(GRAPH("node [shape=point]; p -> q [label=coin]; q [peripheries=2]"),
                 ">p coin:q; q!", 0);
}

TEST(a_start_can_be_marked_without_an_arrow)
{
    assert_reads(GRAPH(P_TO_Q "q [label=start]"), "p a:q; >q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "q [root=true]"), "p a:q; >q! b:p", 0);
    assert_reads(GRAPH(P_TO_Q "p [style=\"state, initial\"]"), ">p a:q; q! b:p", 0);
    assert_says(GRAPH(P_TO_Q), "--start", 0);
    assert_reads(GRAPH(P_TO_Q "q [label=Q]"), "p a:Q; >Q! b:p", .start = "q");
}

TEST(the_only_source_starts)
{
    assert_reads(GRAPH("o -> p [label=c]; " P_TO_Q), ">o c:p; p a:q; q! b:p", 0);
    assert_reads(GRAPH("o -> o -> p [label=c]; " P_TO_Q), ">o c:o c:p; p a:q; q! b:p", 0);
    assert_says(GRAPH(P_TO_Q "o -> p [label=c]"), "so it is 'o', which has no way in", 0);
    assert_says(GRAPH("n -> n -> p [label=c]; o -> p [label=c]; " P_TO_Q), "so it is 'o'", 0);
    assert_says(GRAPH("n -> p [label=c]; o -> p [label=c]; " P_TO_Q), "error: t:1: no state is", 0);
}

TEST(accepting_states_are_as_drawn)
{
    assert_reads(GRAPH("p [shape=doubleoctagon]"), ">p!", 0);
    assert_reads(GRAPH("p [shape=doublecircle, peripheries=1]"), ">p (unmarked)", 0);
    assert_reads(GRAPH("p [color=red]"), ">p!", .accept = "all");
    assert_says(GRAPH("p -> q [label=a]; e [shape=point]; q -> e"), "--accept\n>p a:q; q!\n", 0);
}

TEST(edges_are_as_drawn)
{
    assert_reads(EDGES("q -> p [label=a, dir=back]"), ">p a:q; q!", 0);
    assert_reads(EDGES("p -> q [label=a, dir=both]"), ">p a:q; q! a:p", 0);
    assert_reads(EDGES("p:e -> q:w [xlabel=a]; q -> p [style=invis]; q -> p [dir=none]"),
                 ">p a:q; q!", 0);
    assert_reads(EDGES("title [shape=plaintext]; p -> q [label=\" \"]"), ">p ~:q; q!",
                 .epsilon = " ");
    assert_says(EDGES("p -> p [label=a];\np -> q"), "t:2: an edge with no label", 0);
    assert_says(EDGES("p -> q"), "error: t:1: no edge has a label", 0);
    assert_says("graph { p -- q [label=a] }", "undirected", 0);
}

TEST(a_sign_that_may_be_an_empty_move_is_never_read_in_silence)
{
    for (const char *sign = "$#&~@^!%_-*?eE"; *sign; sign++) {
        char text[200];
        snprintf(text, sizeof text, EDGES("p -> p [label=a]; p -> q [label=\"%c\"]"), *sign);
        assert_says(text, "if it is an empty move, or confirm this with --epsilon none", 0);
        assert_reads(text, ">p a:p ~:q; q!", .epsilon = (char[]){*sign, 0}, .order = "a");
    }
    assert_reads(EDGES("p -> q [label=\"a,'$'\"]"), ">p $:q a:q; q!", .labels = "list",
                 .epsilon = "none");
    assert_reads(EDGES("p -> p [label=a]; p -> q [label=\"'$'\"]"), ">p $:q a:p; q!", 0);
    assert_reads(EDGES("p -> q [label=\"$,+,(,)\"]"), ">p $:q (:q ):q +:q; q!", 0);
    assert_says(EDGES("p -> q [label=\"є,ж\"]"), "'є' is read as a letter", 0);
    assert_says(EDGES("p -> q [label=\"α,λ\"]"), "other Greek letters are symbols", 0);
    assert_reads(EDGES("p -> q [label=\"λ,eps\"]"), ">p eps:q λ:q; q!", .epsilon = "none",
                 .labels = "list");
    assert_reads(EDGES("p -> q [label=\" \"]; p -> p [label=\" \"]"), ">p ~:p ~:q; q!", 0);
}

TEST(no_option_makes_a_doubtful_reading_quiet)
{
    assert_says(EDGES("p -> q [label=\"a/b\"]"),
                "'a/b' is read as the one symbol 'a/b', since it cannot be split",
                .labels = "list");
    assert_says(EDGES("p -> q [label=\"a b, {c}\"]"), "is read as 'a', 'b' or '{c}'",
                .labels = "list");
    assert_says(EDGES("p -> q [label=<x<SUB>1</SUB>>]"), "'x1', without its markup",
                .labels = "list");
    assert_says(EDGES("p -> q [label=<<O>x</O>>]"), "without its markup", 0);
    assert_says("digraph { s -> p [label=start]; p -> p [label=x] }", "use --start 'p'",
                .labels = "list");
    assert_says(EDGES("p -> q [label=a]; t [shape=none, label=odd]; t -> q"),
                "one of several start arrows", 0);
}

TEST(labels_are_as_shown)
{
    assert_reads(EDGES("p -> q [label=<&epsilon;>]; p -> p [label=\"&#955;\"]"), ">p ~:p ~:q; q!",
                 0);
    assert_reads(EDGES("p -> q [label=\"\\lambda\"]"), ">p ~:q; q!", 0);
    assert_reads(EDGES("p -> q [label=<<I>a</I><BR/>&lt;>]"), ">p <:q a:q; q!", 0);
    assert_reads(EDGES("p -> q [label=\"a\\nb\\l\\\\,\\\"\"]"), ">p \":q \\:q a:q b:q; q!",
                 .epsilon = "none");
    assert_reads(EDGES("p -> q [label=\"\\n\"]"), ">p \n:q; q!", 0);
    assert_reads(EDGES("p [label=<q<SUB>0</SUB>>]; q [label=\"<\\N>\"]; p -> q [label=a]"),
                 ">q0 a:<q>; <q>!", 0);
    assert_reads(EDGES("p [label=<x>]; q [label=\"<b>x\"]; p -> q [label=a]"), ">x a:<b>x; <b>x!",
                 0);
}

TEST(a_word_may_be_a_string)
{
    static const char text[] = EDGES("p -> p [label=\"a,b\"];\np -> q [label=ab]");
    assert_says(text, "error: t:2: 'ab' may be one symbol or a string", 0);
    assert_reads(text, ">p a:p ab:q b:p; q!", .labels = "list");
    assert_reads(text, ">p a,b:p ab:q; q!", .labels = "symbol");
    assert_reads(EDGES("p -> q [label=ab]"), ">p a:_2; q!; _2 b:q", .labels = "string");
    assert_says(EDGES("p -> q [label=\"01, 10\"]"), "warning: t:1: '01' is read as one symbol", 0);
    assert_says(EDGES("p -> q [label=\"0, 1, 10\"]"), "error", 0);
    assert_says(EDGES("p -> q [label=\"a, b, e\"]"), "'e' is read as a letter", 0);
    assert_reads(EDGES("p -> q [label=\"0-9, 10\"]"), ">p 0:q 10:q; q!", 0);
    assert_reads("strict " EDGES("p -> q [label=1]; p -> q [label=11]"), ">p 1:q 11:q; q!", 0);
}

TEST(other_machines_are_named)
{
    assert_says(EDGES("\np -> q\n[label=\"a/0\"]\nq -> p"),
                "t:2: the label 'a/0' looks like a Mealy", 0);
    assert_reads(EDGES("p -> q [label=\"a/0\"]"), ">p a/0:q; q!", .labels = "symbol");
    assert_says(EDGES("p [label=\"p/0\"]; q [shape=record, label=\"q|1\"]"), "Moore", 0);
    assert_says(EDGES("label=\"[Büchi]\""), "error: t:1: this is a Büchi", 0);
    assert_says(EDGES("label=\"Fin(0)\""), "warning: t:1: this is a Büchi", .labels = "symbol");
    assert_says("digraph MONA_DFA { 0 }", "bit vectors", 0);
    assert_says("digraph re2c { 0 }", "control flow", 0);
}

TEST(automatalib_and_pyformlang_have_a_symbol_an_edge)
{
    assert_reads(GRAPH("__start0 [shape=none]; __start0 -> p; p [shape=doublecircle]; "
                       "p -> p [label=a]; p -> p [label=aa]; p -> p [label=\"SYN+ACK(0,1)\"]"),
                 ">p! SYN+ACK(0,1):p a:p aa:p", 0);
    assert_says(GRAPH("__start0 [shape=none]; __start0 -> p; p -> p [label=\"a,b\"]"),
                "--labels automatalib\n>p a:p b:p", 0);
    assert_reads(GRAPH("q [is_start=False, is_final=True]; p [is_start=True]; "
                       "p -> q [key=0, label=\"a,b\"]; q -> p [key=0, label=\"ɛ\"]"),
                 "q! ~:p; >p a,b:q", 0);
}

TEST(brics_has_ranges)
{
    colex_automaton *const automaton =
        read_only("digraph Automaton { initial [shape=plaintext]; initial -> 0; "
                  "0 -> 1 [label=\"\\\\U00000000-\\\\U0010ffff\"]; 1 -> 0 [label=\"(-|\"] }");
    assert_int_equal(colex_automaton_transitions(automaton), 0x110000 + '|' - '(' + 1);
    colex_automaton_free(automaton);
}

#define FST(edges) \
    "digraph FST { ranksep=1; 0 [style=solid, shape=doublecircle]; 1 [style=bold]; " edges " }"

TEST(openfst_draws_zero_for_an_empty_move_only_among_numbers)
{
    assert_says(FST("0 -> 1 [label=0]; 1 -> 0 [label=7]"), "symbol\n0! ~:1; >1 7:0\n", 0);
    assert_reads(FST("0 -> 1 [label=0]; 1 -> 0 [label=7]"), "0! 0:1; >1 7:0", .labels = "symbol");
    assert_reads(FST("0 -> 1 [label=0]; 1 -> 0 [label=\"<eps>\"]"), "0! 0:1; >1 ~:0", 0);
    assert_says(FST("1 -> 0 [label=\"a/2\"]"), "weights are ignored\n0!; >1 a:0\n", 0);
}

TEST(defaults_take_the_other_characters)
{
    colex_automaton *automaton = read_only(
        GRAPH("node [shape=point]; ENTRY; en_2; eof_2; node [shape=circle]; "
              "1 -> 2 [label=\"97..122\"]; 1 -> 1 [label=DEF]; 2 -> 1 [label=\"DEF / go\"]; "
              "ENTRY -> 1 [label=IN]; en_2 -> 2 [label=part]; 2 -> eof_2 [label=\"EOF / go\"]"));
    assert_int_equal(colex_automaton_states(automaton), 2);
    assert_true(colex_automaton_is_deterministic(automaton));
    assert_int_equal(colex_automaton_transitions(automaton), 2 * 256);
    colex_automaton_free(automaton);
    automaton = read_only("digraph A { node [style=filled] 0 1 "
                          "0 -> 1 [label=\"@ \"]; 1 -> 0 [label=\"a b\\n\"] }");
    assert_int_equal(colex_automaton_transitions(automaton), 0x10FFFF);
    colex_automaton_free(automaton);
}

RUN(CASE(a_sign_that_may_be_an_empty_move_is_never_read_in_silence),
    CASE(no_option_makes_a_doubtful_reading_quiet), CASE(a_start_arrow_comes_from_any_faint_node),
    CASE(a_faint_node_can_be_a_state), CASE(the_rest_of_the_file_can_settle_a_doubt),
    CASE(a_doubt_that_is_not_settled_gets_advice_that_fits),
    CASE(a_start_can_be_marked_without_an_arrow), CASE(the_only_source_starts),
    CASE(accepting_states_are_as_drawn), CASE(edges_are_as_drawn), CASE(labels_are_as_shown),
    CASE(a_word_may_be_a_string), CASE(other_machines_are_named),
    CASE(automatalib_and_pyformlang_have_a_symbol_an_edge), CASE(brics_has_ranges),
    CASE(openfst_draws_zero_for_an_empty_move_only_among_numbers),
    CASE(defaults_take_the_other_characters))
