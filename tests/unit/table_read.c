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
        "> > | δ | a | b |\n> > |-|-|-|\n> > | >p | p, q | p |\n> > | *q | | p |\n",
        "> δ,a,b\n> ->p,{p,q},p\n> *q,-,p\n",
        "L = (a|b)*a\n\n| δ | a | b |\n|-|-|-|\n| ->p | p q | p |\n\n| *q | | p |\n\nSo a|b.\n",
        "+--+--+--+\n|δ|a|b|\n+==+==+==+\n|->p|p,q|p|\n+--+--+--+\n|*q||p|\n+--+--+--+\n",
        ("| $\\delta$ | $\\texttt{a}$ | \\(b\\) |\n|-|-|-|\n| $\\to$ $p$ | $\\{p, q\\}$ | $p$ |\n"
         "| $q^{\\ast}$ | $\\varnothing$ | $\\mathrm{p}$ |\n"),
        "State;Meaning;δ(q, a);Input: 'b'\n->p;no a yet;p,q;p\n*q;after an a;dead;p\n",
        ",state,a,b\n0,->p,\"['p', 'q']\",['p']\n1,*q,[],\"{'p'}\"\n",
        "#start,p\nQ,On input a,on_b\np,\"p,q\",p\nq,-,p\nAccepting states: q.\n",
        "a,b,state\n\"(p, q)\",p,->p\nNaN,p,*q\n",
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
                 ">p! \":q a:p b:p ~:q; q coin:p", .labels = "list");
    assert_reads("state,read,end\n->p,q,p\n*q,-,p\n", ">p end:p read:q; q! end:p", 0);
    assert_reads(",OPEN,CLOSE,other\n->*p,q,-,p\nq,-,p,q\n",
                 ">p! OPEN:q other:p; q CLOSE:p other:q", 0);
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
    assert_says("von,Zeichen,to\np,a,q\n", "suggests a list of transitions", 0);
    assert_says(",a,b,token\n->p,q,p,p\n*q,p,q,q\n",
                "the whole of the heading 'token' is read as one symbol", 0);
    assert_says(",if a,if b\n->p,q,p\n*q,p,q\n", "the whole of the heading 'if a'", 0);
    assert_says("hello, world\nfoo, bar\n", "cannot tell the format", 0);
    assert_reads("p\na,q->p\n>,p->q\nq\n", ">p >:q; q! a:p", 0);
    assert_reads(",next\n->*p,p\n", ">p! next:p", 0);
    assert_says("just words\n", "a table needs a header and a row", .format = "table");
}

TEST(a_list_of_transitions_in_many_forms)
{
    static const char *const forms[] = {
        "from,symbol,to\n->p,a,p\np,a,*q\np,b,p\nq,b,p\n",
        "#start,p\n#final,q\np,a,p\np,a,q\np,b,p\nq,b,p\n",
        "p;p;a\np;q;a\np;p;b\nq;p;b\nstart;p;\nfinal;q;\n",
        "My NFA\r\nalphabet,a,b\r\nStart state: p\r\nAccepting states: "
        "q\r\np,a,{p,q}\r\np,b,p\r\nq,b,p",
        ",Next State,Current State,Input\n0,\"p,q\",->p,a\n1,p,p,b\n2,p,*q,b\n3,-,q,a\n",
        "| State | Input | Next state |\n|-|-|-|\n| →p | a, b | p |\n| p | a | q |\n| \\*q | b | p "
        "|\n",
        "```csv\n# start: p\n#final q\nvon;mit;nach\np;a;p\n#q;a;q\np;a;q\np;b;p\nq;b;p\nSee page "
        "4\n```\n",
        "Initial State,Symbol,Final State,Remarks\n->p,a,p,stays\np,a,*q\np,b,p\nq,b,p\n",
        "source\ttarget\tlabel\np\tp\ta-b\np\tq\ta\nq\tp\tb\ninitial\tp\naccept\tq\n"};
    for (size_t i = 0; i < COLEX_COUNT(forms); i++)
        assert_reads(forms[i], NFA, 0);
    assert_reads("p,a,q\nq,ε,r\n", ">p a:q; q ~:r; r!", .start = "p", .accept = "r");
    assert_reads("#final,final\n->start,a,final\nfinal,b,start\nstart,b,start\n",
                 ">start a:final b:start; final! b:start", 0);
    assert_reads("symbol,from,to\nstart,p,q\n#,q,p\naccept,q,r\n#start,p\n#final,r\n",
                 ">p start:q; q #:p accept:r; r!", .epsilon = "none");
    assert_says("p,a,q\nq,b,p\n", "so it is 'p', which has the first row", 0);
    assert_says("0,0,0\n0,1,1\n1,0,0\n1,1,1\n",
                "read as a source, a symbol and a target, in that order", 0);
    assert_says("from,symbol,to\np,a,q\nq\n",
                "error: t:3: expected a source, a symbol and a target", 0);
    assert_says("from,symbol,to,output\np,a,q,1\n", "whose column 'output' is not read", 0);
    assert_says("von,mit,nach\np,q,q\nq,p,q\nq,p,p\n",
                "if this is a list of transitions, give it the header", 0);
    assert_says("#start,0\n#final,2\n0,1,1\n1,0,2\n2,1,0\n",
                "which is meant\n>0 1:1; 1 0:2; 2! 1:0\n", 0);
}

TEST(a_table_of_three_columns_is_no_list)
{
    assert_reads("state,0,1\n->1,dead,2\n*2,dead,2\n", ">1 1:2; 2! 1:2", 0);
    assert_reads("q,a,b\n->p,dead,q\n*q,dead,q\n", ">p b:q; q! b:q", 0);
    assert_reads("q,1,accepting\n->0,1,no\n1,0,yes\n", ">0 1:1; 1! 1:0", 0);
    assert_reads("q,0,1\n->1,{2},{1}\n*2,{2},2\n", ">1 0:2 1:1; 2! 0:2 1:2", 0);
    assert_reads("q,a,b\n->p,\"{p,q}\",p\n*q,\"{p,q}\",q\n", ">p a:p a:q b:p; q! a:p a:q b:q", 0);
    assert_reads("state,a,b\nstart,q,\n*q,q,start\n", ">start a:q; q! a:q b:start",
                 .start = "start");
    assert_reads("Current state,open,read,end\n->p,q,-,-\n*q,-,q,p\n", ">p open:q; q! end:p read:q",
                 0);
    assert_reads("1 Automaton\n2 states\n\nQ,a\n->*p,p\n", ">p! a:p", 0);
}

TEST(a_state_of_no_use_is_taken_for_a_slip)
{
    assert_says("from,symbol,to\n->p,a,*q\nq,b,P\n",
                "the state 'P' does not accept, and no transition leaves it", 0);
    assert_says("from,symbol,to\n->p,a,*q\n+q,b,p\n",
                "the state '+q' is no start, and no transition leads to it", 0);
    assert_says("#start,p\n#final,q,Q\np,a,q\n",
                "t:2: this line is read as naming accepting states, but the table has no state 'Q'",
                0);
    assert_says(",a\n->p,\"{p,q}\"\n*q,q\n*pq,\"{p,q}\"\n", "no cell names the row 'pq'", 0);
    assert_says("state,letter,digit\n->*p,p,not allowed\n", "the target 'not allowed' has no row",
                0);
    assert_reads(",a\n->p,\"{p, q}\"\n\"*{p,q}\",p\n", ">p a:{p,q}; {p,q}! a:p", 0);
    assert_reads(",a\np (start and final),q\nq (dead state),q\n", ">p! a:q; q a:q", 0);
    assert_reads(",Meaning,a,other\n->*p,even,p,-\n", ">p! a:p", 0);
    assert_reads(",insert coin,push bar\n->*p,p,p\n", ">p! insert coin:p push bar:p", 0);
}

TEST(other_shapes_are_refused_by_name)
{
    assert_says(",p,q\na,q,q\nb,p,p\n", "states must be rows", 0);
    assert_says(",->p,*q\np,q,q\nq,p,p\n", "states must be rows", 0);
    assert_says(",p,q\n->p,b,a\n*q,b,a\n", "this looks like a matrix", 0);
    assert_says("state,a\n->p,p\n\nstate,a\n->q,q\n", "t:4: the header comes again", 0);
    assert_says(",a\n->p,q\n(q),p\n", "the row '(q)' seems to be the state 'q' with a mark", 0);
    assert_says("| | a |\n|-|-|\n| $\\underline{p}$ | p |\n",
                "t:3: the LaTeX command '\\underline' is not read", 0);
}

static size_t polls;

static void count_poll(colex_context *polled)
{
    (void)polled;
    polls++;
}

/* Its header is longer than recognition sees. Were each column to visit each row, it would take
 * 400 million steps, and over 10,000 polls. */
TEST(a_wide_table_with_short_rows_takes_linear_time)
{
    enum { SIZE = 20000 };
    COLEX_FREED colex_text text = {0};
    for (int column = 0; column < SIZE; column++)
        assert_ok(colex_text_printf(context, &text, ",s%d", column));
    for (int row = 0; row < SIZE; row++)
        assert_ok(colex_text_printf(context, &text, "\n%s%d,%d", row ? "*" : "->", row,
                                    (row + 1) % SIZE));
    context->on_poll = count_poll;
    COLEX_OWNED(colex_automaton) *cycle = read_only(text.items);
    assert_int_equal(colex_automaton_transitions(cycle), SIZE);
    assert_in_range(polls, 1, 500);
}

TEST(no_mark_or_symbol_is_lost_in_silence)
{
    assert_says("state,start,stop\n->0,1,0\n*1,1,0\n",
                "warning: t:1: the column 'start' is read as yes", 0);
    assert_reads("state,'start','stop'\n->0,1,0\n*1,1,0\n", ">0 start:1 stop:0; 1! start:1 stop:0",
                 0);
    assert_reads("state,a,final\n->0,1,0\n1,0,1\n", ">0 a:1; 1! a:0", 0);
    assert_says("state,a,b\n->p,*q,r\nq,p,p\n*r,p,p\n", "warning: t:2: the mark on the target 'q'",
                0);
    assert_reads("#start,p\n#final,q\n# final,r\n# start, and then go "
                 "on\nfrom,symbol,to\np,a,q\nq,a,r\nr,b,p\n",
                 ">p a:q; q! a:r; r! b:p", 0);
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
                                           {">read 1\nACGT\n", "FASTA"},
                                           {"@r\nAC\n+\nII\n", "FASTQ"},
                                           {"\\begin{tikzpicture}\n", "LaTeX"}};
    for (size_t i = 0; i < COLEX_COUNT(files); i++) {
        assert_says(files[i][0], "error: t: this looks like ", 0);
        assert_says(files[i][0], files[i][1], 0);
    }
}

RUN(CASE(one_table_in_many_forms), CASE(names_and_symbols_may_look_like_anything),
    CASE(a_doubtful_table_gets_a_message), CASE(no_mark_or_symbol_is_lost_in_silence),
    CASE(formats_that_are_not_read_are_named), CASE(a_list_of_transitions_in_many_forms),
    CASE(other_shapes_are_refused_by_name), CASE(a_table_of_three_columns_is_no_list),
    CASE(a_state_of_no_use_is_taken_for_a_slip),
    CASE(a_wide_table_with_short_rows_takes_linear_time))
