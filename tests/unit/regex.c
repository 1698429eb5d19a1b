/* What the comparison with grep in tests/cli/patterns.bats cannot show. */
#include "dfa/compare.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

static colex_automaton *compiled(const char *pattern, const char *alphabet)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_regex(context, pattern, alphabet, &dfa));
    return dfa;
}

/* `plain` is compiled over ASCII. */
static void assert_alike(const char *pattern, const char *alphabet, const char *plain)
{
    colex_automaton *const a = compiled(pattern, alphabet);
    colex_automaton *const b = compiled(plain, NULL);
    bool same = false;
    assert_ok(colex_automata_identical(context, a, b, &same));
    if (!same)
        fail_msg("%s is not %s", pattern, plain);
    colex_automaton_free(a);
    colex_automaton_free(b);
}

TEST(the_result_is_the_minimum_dfa_breadth_first)
{
    colex_automaton *const dfa = compiled("c(ab)*|[ab]d|c", NULL);
    char *const text = printed(&colex_dfa_printer, dfa);
    assert_string_equal(text, "5 6 0 2\n0 a 1\n0 b 1\n0 c 2\n1 d 3\n2 a 4\n4 b 2\n2\n3\n");
    assert_string_equal(colex_automaton_state_name(dfa, 4), "4");
    free(text);
    colex_automaton_free(dfa);
}

TEST(each_construct_has_its_plain_spelling)
{
    static const char *const pairs[][2] = {
        {"\\x41\\x{3B5}\\u03B5\\N{U+3B5}\\101\\o{101}\\cA\\e", "AεεεAA\x01\x1B"},
        {"\\0\\12[\\b\\8]", "\\x00\n(?:\b|8)"},
        {"\\Q.*(\\E+\\E\\Q|", "\\.\\*\\(+\\|"},
        {"[\\Q]^\\E-a]", "\\]|\\^|_|`|a"},
        {"[]a-][^]-\\x7F\\0-[]", "(?:\\]|a|-)\\\\"},
        {"[\\d-z]", "[0-9]|-|z"},
        {"[[:^alpha:][:upper:]]", "[^a-z]"},
        {"(?<n>a)(?P<m>b)(?'k'c)(?|d|e)(?#note)+", "abc[de]+"},
        {"(?x) a b # note\n [ ]\\  +", "ab  +"},
        {"(?xx)[a b]", "a|b"},
        {"(a(?i)b|c)d", "(a[bB]|[cC])d"},
        {"(?i)a(?-i:b)[^c](?^)d中", "[aA]b[^cC]d中"},
        {"a{,2}b{c{1,d{}", "a?a?b\\{c\\{1,d\\{\\}"},
        {"a{2}{3}(b){0}", "aaaaaa"},
        {"\\R\\n", "(\r\n|[\n-\f])\n"},
        {"a$\\s*", "a\n?"},
        {"a\\Kb\\G|\\Gc", "c"},
        {"a{1, 2}b{ 2 }", "aa?bb"},
        {"(?=.*b)(?!.*aa)[ab]{2}", "ab|ba|bb"},
        {"[ab]*(?<=^a+b?)", "a+b?"},
        {"(?:(?!ab)[ab])*", "b*a*"},
        {"[ab](?=.(?<!a(?=b).))[ab]", "aa|ba|bb"},
        {"(?<=a)b|a(?!)|(?*c)c", "c"},
        {"a(?=$)\\s*", "a\n?"},
        {"(?=a){2}a(?<!\\Ba)", "a"},
        {"a^b", "[^\\0-\\x7F]"}};
    for (size_t i = 0; i < COLEX_COUNT(pairs); i++)
        assert_alike(pairs[i][0], NULL, pairs[i][1]);
}

TEST(the_alphabet_bounds_the_dot_and_negation)
{
    assert_alike(".", NULL, "[\\0-\\t\\x0B-\\x7F]");
    assert_alike(".[^a]\\Dz", "a-c0", "[0a-c][0bc][a-c]z");
    assert_alike("(?s).", "\\0-\\x{10FFFF}", "[\\0-\\x{10FFFF}]");
    assert_alike(".", "]\\d", "[]0-9]");
    assert_alike("\\h\\V", "a \\xA0\\x85", "[\\t \\xA0][a \\xA0]");
    assert_alike("\\R", "\\x{2028}", "\r\n|[\n-\r\\x{2028}]");
    colex_automaton *dfa = NULL;
    assert_fails(colex_regex(context, "a", "z-a", &dfa), COLEX_INVALID, "--alphabet: position 1");
    assert_fails(colex_regex(context, "a", "", &dfa), COLEX_INVALID, "--alphabet: it is empty");
}

TEST(a_refusal_gives_the_position_and_the_cause)
{
    static const char *const pairs[][2] = {
        {"(é)\\1", "position 4, at '\\1': a back-reference"},
        {"a\\k<n>", "position 2, at '\\k<n>': a back-reference"},
        {"a(?=b", "position 2, at '(?=b': this group is never closed"},
        {"(a(?1))", "a call of a group"},
        {"(?>a)", "atomic"},
        {"(?(1)a)", "conditional"},
        {"(*UTF)", "verbs"},
        {"(?z)", "this kind of group"},
        {"(?<a", "name is malformed"},
        {"ab*+", "position 3, at '*+': possessive"},
        {"a|*", "nothing here to repeat"},
        {"a**", "nothing here to repeat"},
        {"a{3,2}", "the larger count comes first"},
        {"a(b(c)", "position 2, at '(b(c)': this group is never closed"},
        {"a)", "no group is open"},
        {"[a", "never closed"},
        {"(?#", "never closed"},
        {"[b-a]", "runs backwards"},
        {"[:alpha:]", "belongs in brackets"},
        {"[[:odd:]]", "no such POSIX class"},
        {"\\pL", "Unicode properties"},
        {"(?i)é", "case of ASCII only"},
        {"\\y", "not supported"},
        {"\\x{110000}", "beyond U+10FFFF"},
        {"a\\", "nothing follows"},
        {"\xFF", "not UTF-8"}};
    for (size_t i = 0; i < COLEX_COUNT(pairs); i++) {
        colex_automaton *dfa = NULL;
        assert_fails(colex_regex(context, pairs[i][0], NULL, &dfa), COLEX_INVALID, pairs[i][1]);
        assert_null(dfa);
    }
}

/* `list` ends in NULL. A faulty pattern is tried after it, which must leave the list as it was. */
static void assert_list_is(colex_pattern_options options, const char *const *list,
                           const char *plain)
{
    COLEX_OWNED(colex_patterns) *patterns = NULL;
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    COLEX_OWNED(colex_automaton) *wanted = compiled(plain, NULL);
    assert_ok(colex_patterns_new(context, &options, &patterns));
    for (; *list; list++)
        assert_ok(colex_patterns_add(patterns, *list));
    assert_fails(colex_patterns_add(patterns, "/(/"), COLEX_INVALID, "position 2");
    assert_ok(colex_patterns_compile(patterns, &dfa));
    char *const text = printed(&colex_dot_printer, dfa);
    char *const wanted_text = printed(&colex_dot_printer, wanted);
    assert_string_equal(text, wanted_text);
    free(text);
    free(wanted_text);
}

TEST(lists_of_patterns)
{
    assert_list_is((colex_pattern_options){0},
                   (const char *[]){"a+", "[a-c]b", "", "d", "c.", NULL}, "a*|[a-c]b|d|c.");
    assert_list_is((colex_pattern_options){.delimited = true},
                   (const char *[]){"/a\\/ .$/isxU ", NULL}, "[aA]/(?s).");
    assert_list_is((colex_pattern_options){.search = true, .alphabet = "ab"},
                   (const char *[]){"^b", "éa", "(?<!a)bb$", NULL},
                   "b[abé]*|[abé]*éa[abé]*|[abé]*[bé]bb");
    assert_list_is((colex_pattern_options){.delimited = true, .search = true, .alphabet = "ab\n"},
                   (const char *[]){"/a|bb/A", "/ab$/D", NULL}, "(a|bb)[ab\n]*|[ab\n]*ab");
    assert_list_is((colex_pattern_options){.search = true, .alphabet = "ab"},
                   (const char *[]){"a.{30}b{0}", NULL}, "b*a[ab]{30,}");
}

static void assert_states(const char *pattern, size_t states)
{
    colex_automaton *const dfa = compiled(pattern, NULL);
    assert_int_equal(colex_automaton_states(dfa), states);
    colex_automaton_free(dfa);
}

TEST(counts_cost_in_proportion)
{
    colex_context_set_max_memory(context, 40 << 20);
    assert_states("x{1,65535}", 65536);
    assert_states("(x?){30000}", 30001);
    assert_states("(x*){30000}", 1);
    assert_states("(x{1,100}){1,100}", 10001);
    assert_states(".*x.{0,500}", 502);
}

/* So many assertions are pending at once that those which others imply are dropped. */
TEST(a_look_around_in_a_loop_keeps_only_its_strongest_assertions)
{
    assert_alike("(?:(?=a{9})a)+a*", NULL, "a{9,}");
    assert_alike("(?:(?=[ab]{9})a)+b*", NULL, "a+b{8,}");
    assert_alike("(?:(?![ab]{0,8}c)a)+b*c", NULL, "a+b{8,}c");
    assert_alike("(?:(?=[ab]{0,8}c)a)+c", NULL, "a{1,8}c");
    assert_alike("(?:(?![ab]{9})a)+", NULL, "a{1,8}");
    colex_context_set_max_memory(context, 20 << 20);
    assert_states("(?:(?=a{1000})a)*a*", 1);
}

static void record_warning(void *text, colex_notice notice, const char *message)
{
    if (notice == COLEX_WARNING)
        snprintf(text, COLEX_MESSAGE_SIZE, "%s", message);
}

TEST(only_the_signs_of_another_dialect_get_a_warning)
{
    static const char *const patterns[][2] = {{"(0+1)*1", "not as a union"},
                                              {"ab+ba", "not as a union"},
                                              {"(w + x + y + z)*", "drop the spaces"},
                                              {"(a U b)*", "spaces and U"},
                                              {"a∗", "not as a repetition"},
                                              {"[a-z&&[^b]]", "intersection"},
                                              {"[a-z-[aeiou]]", "subtraction"},
                                              {"[a-d[m-p]]", "within the class"},
                                              {"[[a-d][m-p]]", "within the class"},
                                              {"\\(a\\|b\\)*", "grep"},
                                              {"a\\{2\\}", "grep"},
                                              {"a+b+", ""},
                                              {"(a+)b", ""},
                                              {"(a{1,}b)*", ""},
                                              {"(a+b|c)*", ""},
                                              {"go+gle", ""},
                                              {"a.+b", ""},
                                              {"[&&]", ""},
                                              {"[a-z\\&&0-9]", ""},
                                              {"[[:alpha:]-]", ""},
                                              {"[][]", ""},
                                              {"\\(\\d+\\|x\\)", ""}};
    char warning[COLEX_MESSAGE_SIZE];
    colex_context_set_listener(context, record_warning, warning);
    for (size_t i = 0; i < COLEX_COUNT(patterns); i++) {
        *warning = '\0';
        colex_automaton_free(compiled(patterns[i][0], NULL));
        const char *const wanted = patterns[i][1]; /* a part of the warning, or "" for none */
        const bool is_right = *wanted ? strstr(warning, wanted) != NULL : *warning == '\0';
        if (!is_right)
            fail_msg("%s gets the warning '%s'", patterns[i][0], warning);
    }
    colex_context_set_listener(context, NULL, NULL);
}

TEST(limits_are_kept)
{
    colex_automaton *dfa = NULL;
    assert_fails(colex_regex(context, "a{99999999999}", NULL, &dfa), COLEX_LIMIT, "65535");
    assert_fails(colex_regex(context, "a{60000}{60000}", NULL, &dfa), COLEX_LIMIT, "position 9");
    char deep[2003] = {0};
    memset(deep, '(', 1001);
    memset(deep + 1001, ')', 1001);
    assert_fails(colex_regex(context, deep, NULL, &dfa), COLEX_LIMIT, "nested 1000 deep");
    deep[2001] = '\0';
    assert_states(deep + 1, 1);
    colex_context_set_max_states(context, 1000);
    assert_fails(colex_regex(context, ".*a.{30}", NULL, &dfa), COLEX_LIMIT, "--max-states");
}

RUN(CASE(lists_of_patterns), CASE(the_result_is_the_minimum_dfa_breadth_first),
    CASE(each_construct_has_its_plain_spelling), CASE(the_alphabet_bounds_the_dot_and_negation),
    CASE(a_refusal_gives_the_position_and_the_cause), CASE(counts_cost_in_proportion),
    CASE(a_look_around_in_a_loop_keeps_only_its_strongest_assertions),
    CASE(only_the_signs_of_another_dialect_get_a_warning), CASE(limits_are_kept))
