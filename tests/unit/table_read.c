/* Transition tables, as textbooks and spreadsheets have them; and formats that are not read. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#define NFA ">p a:p a:q b:p; q! b:p"

TEST(one_table_in_many_forms)
{
    static const char *const forms[] = {
        "state,a,b\n->p,\"{p,q}\",p\n*q,-,p\n",
        ",a,b\r\n→p,{p,q},{p}\r\n* q,∅,p",
        "\ta\tb\n> p\tp,q\tp\nq*\t\tp\n",
        "Automaton 3;;;\n;;;\n;Q;a;b\n->;p;{p,q};p\n;;;\n*;q;{};p\n* = final;;;\nSee page 4;;;\n",
        "sep=;\n\"2 states, 4 arcs\"\nδ;a;b\n'->p;\"p;q\";p\n*q;—;p\n",
        ("# Title\n\nProse, first.\n\n| δ | `a` | b |\n|:--|---|--:|\n"
         "| → **p** | {p, *q} | *p* |\n| \\*q | - | p |\n\nMore.\n"),
        "| q | a | b |\n|-|-|-|\n| p (start) | p, q | p |\n| q (final) | | p |\n",
        "State,Input,\n,a,b\n->p,\"p,q\",p\n*q,,p\n",
        "start,name,a,b,accepting?\nyes,p,{p,q},p,no\n,q,-,p,TRUE\n",
        "\xEF\xBB\xBF,a,b,\n->p,{p,q},p,\nq,-,p,*\n"};
    for (size_t i = 0; i < COLEX_COUNT(forms); i++)
        assert_reads(forms[i], NFA, 0);
}

TEST(names_and_symbols_may_look_like_anything)
{
    assert_reads("\t0\t1\n->0\t1\t0\n*1\t0\t1\n", ">0 0:1 1:0; 1! 0:0 1:1", 0);
    assert_reads(",a,b\n->{p},{p,q},∅\n*{p,q},{p},-\n∅,∅,∅\n",
                 ">{p} a:{p,q} b:∅; {p,q}! a:{p}; ∅ a:∅ b:∅", 0);
    assert_reads(",\"a,b\",ε,coin,\"\"\"\"\n->*p,p,q,-,q\nq,-,-,p\n",
                 ">p! \":q a:p b:p ~:q; q coin:p", 0);
    assert_reads(",a,$\n->p,q,q\n*q\n", ">p a:q ~:q; q!", .epsilon = "$");
    assert_reads(",a,ε\n->p,q,q\n*q\n", ">p a:q ε:q; q!", .epsilon = "none");
}

TEST(a_doubtful_table_gets_a_message)
{
    assert_says(",a\np,q\n*q,p\n",
                "warning: t:1: no state is marked with -> as the start, so it is 'p'", 0);
    assert_says(",a\n->p,q\nq,p\n", "(unmarked)", 0);
    assert_says(",a\n->p,q\n*q,r\n", "warning: t:3: the target 'r' has no row", 0);
    assert_says(",a,$\n->p,q,q\n*q\n", "'$' is read as a letter", 0);
    assert_says(",a\n->p,p\n*p,p\n", "error: t:3: the state 'p' has a second row", 0);
    assert_says("->p,q,p\n*q,p,q\n", "error: t:1: the state 'p' comes before any header", 0);
    assert_says("state,a,b\n->p,q,p,p\n*q,p,q\n",
                "error: t:1: this looks like the header, but column 4", 0);
    assert_says(",,b\n->p,q,p\n*q,p,q\n", "error: t:1: column 2 has targets, but no symbol", 0);
    assert_says(",a\n->p,p\n,p\n", "error: t:3: this row names no state", 0);
    assert_says("from,symbol,to\np,a,q\n", "suggests a list of transitions", 0);
    assert_says("hello, world\nfoo, bar\n", "cannot tell the format", 0);
    assert_reads("p\na,q->p\n>,p->q\nq\n", ">p >:q; q! a:p", 0);
    assert_reads(",next\n->*p,p\n", ">p! next:p", 0);
    assert_says("just words\n", "a table needs a header and a row", .format = "table");
}

TEST(formats_that_are_not_read_are_named)
{
    static const char *const files[][2] = {{"{\n  \"states\": [1, 2],\n  \"start\": 1,\n}", "JSON"},
                                           {"HOA: v1\nStates: 2\n", "HOA"},
                                           {"des (0, 1, 2)\n(0, \"a\", 1)\n", "AUT"},
                                           {"stateDiagram-v2\n[*] --> p\n", "Mermaid"},
                                           {"graph LR\np -->|a| q\n", "Mermaid"},
                                           {"@DFA 1\n0 a 1\n", "FAdo"},
                                           {"@startuml\n", "PlantUML"},
                                           {"\\begin{tikzpicture}\n", "LaTeX"}};
    for (size_t i = 0; i < COLEX_COUNT(files); i++) {
        assert_says(files[i][0], "error: t: this looks like ", 0);
        assert_says(files[i][0], files[i][1], 0);
    }
}

RUN(CASE(one_table_in_many_forms), CASE(names_and_symbols_may_look_like_anything),
    CASE(a_doubtful_table_gets_a_message), CASE(formats_that_are_not_read_are_named))
