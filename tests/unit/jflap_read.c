/* What JFLAP's files mean, and what their authors are told. */
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "tests/support/xml.h"

#include <regex.h>
#include <string.h>

#define TYPED(type, content) "<structure><type>" type "</type>" content "</structure>"
#define FA(content) TYPED("fa", "<automaton>" content "</automaton>")
#define P_AND_Q "<state id='0' name='p'><initial/></state><state id='1' name='q'><final/></state>"
#define MOVE(from, read, to) "<transition><from>" from "</from><to>" to "</to>" read "</transition>"
#define READS(text) FA(P_AND_Q MOVE("0", "<read>" text "</read>", "1"))
#define RE(text) TYPED("re", "<expression>" text "</expression>")
#define GRAMMAR(rules) TYPED("grammar", rules)
#define RULE(left, right) "<production><left>" left "</left><right>" right "</right></production>"

#define PART(type, content) "<structure type='" type "'>" content "</structure>"
#define STATE_8(tag, id) "<" tag "><name>s" id "</name><id>" id "</id></" tag ">"
#define SYMBOL(text) "<symbol>" text "</symbol>"
#define FSA_8(input, symbols)                                                                    \
    PART("editor_panel",                                                                         \
         PART("transition_graph",                                                                \
              PART("fsa", PART("transition_set",                                                 \
                               "<fsa_trans><input>" input "</input>" STATE_8("from", "4")        \
                                   STATE_8("to", "2") "</fsa_trans>")                            \
                              PART("start_state", STATE_8("state", "4"))                         \
                                  PART("state_set", STATE_8("state", "2") STATE_8("state", "4")) \
                                      PART("final_states", STATE_8("state", "2"))                \
                                          PART("input_alph", symbols))))
#define RULE_8(left, right) "<production><rhs>" right "</rhs><lhs>" left "</lhs></production>"

typedef struct example {
    const char *file;
    const char *language; /* for sample() */
    const char *warning;  /* NULL for none */
    const char *labels;
} example;

static void check(const example *examples, size_t count)
{
    for (const example *at = examples; at < examples + count; at++) {
        colex_automaton *const got =
            xml_read(at->file, &(colex_read_options){.labels = at->labels}, NULL);
        colex_automaton *const wanted = sample(at->language);
        if (!got || !oracle_equivalent(got, wanted))
            fail_msg("not \"%s\": %s\n%s", at->language, at->file, xml_log);
        if (at->warning)
            xml_assert_logged(at->warning);
        else
            assert_string_equal(xml_log, "in\n");
        colex_automaton_free(got);
        colex_automaton_free(wanted);
    }
}

#define CHECK(...)                                   \
    static const example examples[] = {__VA_ARGS__}; \
    check(examples, COLEX_COUNT(examples))

TEST(labels_mean_what_they_do_to_jflap)
{
    CHECK({READS("a"), .language = ">p a q!"}, {READS(","), .language = ">p , q!"},
          {READS("["), .language = ">p [ q!"}, {READS("!"), .language = ">p !-! q!"},
          {READS("<![CDATA[<]]>"), .language = ">p < q!"}, {READS(""), .language = ">p!"},
          {FA(P_AND_Q MOVE("0", "", "1")), .language = ">p!"},
          {READS("[c-f]"), .language = ">p c-f q!"}, {READS("[^-a]"), .language = ">p ^-a q!"},
          {READS("aa"), .language = ">p a r; r a q!"});
}

TEST(a_doubtful_label_names_the_option)
{
    CHECK({READS("0,1"), ">p 0 r; r , s; s 1 q!", .warning = "use --labels list"},
          {READS("0..1"), ">p 0 r; r . s; s . t; t 1 q!", .warning = "use --labels list"},
          {READS("a-c"), ">p a r; r - s; s c q!", .warning = "use --labels list"},
          {READS("go"), ">p g r; r o q!", .warning = "in:1: 'go' is read as JFLAP reads it"},
          {READS("a*"), ">p a r; r * q!", .warning = "looks like a regular expression"},
          {READS("λ"), ">p!", .warning = "'λ' is read as the empty word"},
          {READS(" ε "), ">p!", .warning = "'ε' is read as the empty word"},
          {READS("[a-cX-Z_]"), ">p a-c q; p X-Z q; p _ q!", .warning = "any one character"},
          {READS("[+-]"), ">p + q; p - q!", .warning = "any one character"},
          {READS("x[a-c]y"), ">p a-c q!", .warning = "its first class alone"},
          {READS("[c-a]"), ">p", .warning = "runs backwards"});
    colex_automaton *const padded = xml_read(READS(" a"), NULL, NULL);
    xml_assert_logged("with its white space as symbols");
    assert_int_equal(colex_automaton_transitions(padded), 2);
    colex_automaton_free(padded);
}

TEST(the_option_settles_it)
{
    CHECK(
        {READS("a, b|c"), ">p a-c q!", .labels = "list"},
        {READS("0..9,λ"), ">p! 0-9 q!", .labels = "list"},
        {READS(","), ">p , q!", .labels = "list"}, {READS("[a-c]"), ">p a-c q!", .labels = "list"},
        {READS("a*"), ">p a* q!", "reads a word as one", "list"},
        {READS("go"), ">p g r; r o q!", .labels = "string"},
        {READS("[a-c]"), ">p a-c q!", .labels = "string"},
        {READS("go"), ">p go q!", .labels = "symbol"}, {READS("λ"), ">p λ q!", .labels = "symbol"},
        {READS("[a-c]"), ">p [a-c] q!", .labels = "symbol"},
        {READS("go"), ">p g r; r o q!", "--labels symbol", "brics"});
}

TEST(states_are_what_they_are_to_jflap)
{
    CHECK(
        {TYPED("fa", MOVE(" 00 ", "<read>a</read>", "+1") P_AND_Q), .language = ">p a q!"},
        {FA("<state id='10'><initial>true</initial><final/></state><state "
            "id='9'><initial/></state>"),
         ">p!", .warning = "2 states are initial, and as in JFLAP only 'q10'"},
        {FA("<state id='-2'><initial/></state><state id='-1'><initial/><final/></state>"), ">p!",
         .warning = "only 'q-1'"},
        {FA("<state id='0'><initial/><final>false</final></state>"), ">p!",
         .warning = "whatever its text says"},
        {FA("<state id='0'><initial/><Final/></state>"), ">p", .warning = "'Final' is an element"},
        {FA(P_AND_Q MOVE("0", "<input>a</input>", "1")), ">p!", .warning = "'input' is an element"},
        {FA(P_AND_Q MOVE("0", "<read>a</read><read>b</read>", "1")), ">p b q!",
         .warning = "only once"});
}

TEST(version_8_cuts_labels_by_its_alphabet)
{
    CHECK({FSA_8("a", SYMBOL("a")), .language = ">p a q!"}, {FSA_8("", ""), .language = ">p!"},
          {FSA_8("a b", SYMBOL("a") SYMBOL("b")), ">p a r; r b q!", .warning = "--labels symbol"},
          {FSA_8("abcd", SYMBOL("abc") SYMBOL("ab") SYMBOL("cd")), .language = ">p ab r; r cd q!"},
          {FSA_8("abab", SYMBOL("a") SYMBOL("b") SYMBOL("ab")), .language = ">p ab r; r ab q!"},
          {FSA_8("[a-c]", SYMBOL("[a-c]")), .language = ">p [a-c] q!"},
          {FSA_8("[a-c]", ""), ">p a-c q!", .warning = "any one character"},
          {PART("regex", PART("exp", "<exp>(go+x)*</exp>") PART("input_alph", SYMBOL("go"))),
           .language = ">p! go p; p x p"},
          {PART("grammar", PART("production_set",
                                RULE_8("odd", "A") RULE_8("even", "Aodd") RULE_8("odd", "Aeven"))
                               PART("variable_alph", SYMBOL("odd") SYMBOL("even"))
                                   PART("terminal_alph", SYMBOL("A"))
                                       PART("start_var", "<value>even</value>")),
           .language = ">p A q; q A r!; r A q"});
}

TEST(expressions_warn_of_other_syntax)
{
    CHECK({RE("a+!"), .language = ">p! a q!"}, {RE("a+λ"), .language = ">p! a q!"},
          {RE("a+ε"), ">p! a q!", .warning = "the empty word"},
          {RE("a!"), ">p a q!", .warning = "even next to other symbols"},
          {RE("a|"), ">p a r; r | q!", .warning = "'|' is an ordinary symbol"},
          {RE("a|"), ">p a r; r | q!", .labels = "string"},
          {RE("[0-9]*x"), ">p 0-9 p; p x q!", .warning = "any one character"},
          {RE("([+])*"), ">p! [ p; p ] p", .warning = "'[' (and 1 more) is an ordinary symbol"});
}

TEST(right_linear_grammars_are_automata)
{
    CHECK(
        {GRAMMAR(RULE("S", "abS") RULE("S", "T") RULE("T", "c") RULE("T", "")),
         .language = ">s! a r; r b s; s c e!"},
        {GRAMMAR(RULE("É", "aÉ") RULE("É", "λ")), ">s! a s", .warning = "the empty word"},
        {GRAMMAR(RULE("A", "a") RULE("S", "b")), ">p a q!", .warning = "use --start S"},
        {GRAMMAR(RULE("S", "a") RULE("S", "B")), ">p a q!", .warning = "'B' is a variable with no"},
        {GRAMMAR(RULE("S", "a|b")), ">p a r; r | s; s b q!", .warning = "use --labels list"});
}

TEST(faults_are_named)
{
    static const char *const cases[][2] = {
        {FA(P_AND_Q "\n<state id='01'/>"), "in:2: two states have the id '1'"},
        {FA("<state name='p'/>"), "has no id"},
        {FA(P_AND_Q "\n" MOVE("0", "", "7")), "in:2: a transition goes to the id '7', which no"},
        {FA(P_AND_Q MOVE("8", "", "0")), "comes from the id '8'"},
        {FA(P_AND_Q "<transition><from>0</from></transition>"), "has no <to>"},
        {FA(""), "has no states"},
        {FA("<state id='3'/>"), "--start 'q3'"},
        {FA(P_AND_Q "<note><text>colex order 1: ab</text></note>"), "damaged at 'b'"},
        {READS("[a-cz-x]"), "--labels symbol"},
        {PART("fsa", PART("state_set", "")), "has no <structure type=\"transition_set\">"},
        {TYPED("pda", ""), "a pushdown automaton (type 'pda')"},
        {TYPED("turingbb", ""), "a Turing machine"},
        {TYPED("moore", ""), "a Moore machine"},
        {TYPED("regular pumping lemma", ""), "a pumping lemma"},
        {PART("editor_panel", PART("transition_graph", PART("mealy_machine", ""))), "a Mealy"},
        {"<structure><automaton/></structure>", "has no type"},
        {RE(""), "the expression is empty"},
        {RE("(ab)+"), "the '+' at position 5 needs something on each side"},
        {RE("a(+b)"), "the '+' at position 3 needs"},
        {RE("a+*"), "the '*' at position 3 has nothing to repeat"},
        {RE("a()"), "ends an empty group"},
        {RE("a(b(c)"), "the '(' at position 2 is never closed"},
        {RE("a)"), "closes no '('"},
        {GRAMMAR(""), "no productions"},
        {GRAMMAR(RULE("S", "aSb")), "not right-linear: in 'S -> aSb'"},
        {GRAMMAR(RULE("S", "aS|b")), "each alternative its own row"},
        {GRAMMAR(RULE("aS", "b")), "the left side is not one variable"},
    };
    for (size_t i = 0; i < COLEX_COUNT(cases); i++)
        xml_assert_refused(cases[i][0], cases[i][1]);
}

/* ---- Random expressions, against the C library's matcher ---- */

/* Writes the same expression in JFLAP's syntax and in POSIX's. */
static void draw_expression(colex_random *random, FILE *jflap, FILE *posix)
{
    static const char *const operands[][2] = {{"a", "a"},   {"b", "b"},        {"a", "a"},
                                              {"b", "b"},   {"(!+a)", "(a?)"}, {"b*", "b*"},
                                              {"a**", "a*"}};
    uint32_t depth = 0;
    for (uint32_t left = 1 + colex_random_below(random, 8); left-- > 0;) {
        for (; colex_random_below(random, 3) == 0; depth++)
            (void)fputs("(", jflap), (void)fputs("(", posix);
        const char *const *const operand =
            operands[colex_random_below(random, COLEX_COUNT(operands))];
        (void)fputs(operand[0], jflap), (void)fputs(operand[1], posix);
        for (; depth && (!left || colex_random_below(random, 2)); depth--) {
            const char *const end = colex_random_below(random, 2) ? ")*" : ")";
            (void)fputs(end, jflap), (void)fputs(end, posix);
        }
        if (left && colex_random_below(random, 3) == 0)
            (void)fputs("+", jflap), (void)fputs("|", posix);
    }
}

static bool accepts(const colex_automaton *dfa, const char *word)
{
    colex_state state = dfa->start;
    for (; *word && state != COLEX_NONE; word++) {
        const colex_symbol symbol = colex_alphabet_find(&dfa->alphabet, (colex_span){word, 1});
        state = symbol == COLEX_NONE ? COLEX_NONE : colex_graph_step(&dfa->graph, state, symbol);
    }
    return state != COLEX_NONE && colex_accepts(dfa, state);
}

static void compare_on_short_words(const char *file, const char *pattern)
{
    colex_automaton *const nfa = xml_read(file, NULL, NULL);
    assert_string_equal(xml_log, "in\n");
    colex_automaton *dfa = NULL;
    assert_ok(colex_determinize(context, nfa, &dfa));
    regex_t matcher;
    assert_int_equal(regcomp(&matcher, pattern, REG_EXTENDED | REG_NOSUB), 0);
    for (unsigned code = 1; code < 128; code++) {
        char word[8] = "";
        for (unsigned bits = code, at = 0; bits > 1; bits >>= 1)
            word[at++] = "ab"[bits & 1];
        if (accepts(dfa, word) != (regexec(&matcher, word, 0, NULL, 0) == 0))
            fail_msg("%s and %s differ on '%s'", file, pattern, word);
    }
    regfree(&matcher);
    colex_automaton_free(dfa);
    colex_automaton_free(nfa);
}

TEST(expressions_agree_with_regexec)
{
    colex_random random = {4};
    for (int round = 0; round < 500; round++) {
        char texts[2][200] = {""};
        FILE *const jflap = fmemopen(texts[0], sizeof texts[0], "w");
        FILE *const posix = fmemopen(texts[1], sizeof texts[1], "w");
        draw_expression(&random, jflap, posix);
        assert_int_equal(fclose(jflap) | fclose(posix), 0);
        char file[300];
        char pattern[300];
        (void)snprintf(file, sizeof file, RE("%s"), texts[0]);
        (void)snprintf(pattern, sizeof pattern, "^(%s)$", texts[1]);
        compare_on_short_words(file, pattern);
    }
}

TEST(running_out_of_memory_is_an_error)
{
    xml_assert_survives_limits(READS("[a-cx-z]"));
    xml_assert_survives_limits(FSA_8("abab", SYMBOL("ab")));
    xml_assert_survives_limits(RE("((a+b)*c)*"));
    xml_assert_survives_limits(GRAMMAR(RULE("S", "abT") RULE("T", "")));
}

RUN(CASE(labels_mean_what_they_do_to_jflap), CASE(a_doubtful_label_names_the_option),
    CASE(the_option_settles_it), CASE(states_are_what_they_are_to_jflap),
    CASE(version_8_cuts_labels_by_its_alphabet), CASE(expressions_warn_of_other_syntax),
    CASE(right_linear_grammars_are_automata), CASE(faults_are_named),
    CASE(expressions_agree_with_regexec), CASE(running_out_of_memory_is_an_error))
