/* What the text of a label means, in each style. */
#include "formats/labels/label_styles.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <string.h>

static void describe(FILE *out, const colex_labels *labels, colex_label label)
{
    if (label == COLEX_EMPTY_MOVE) {
        fputs("~", out);
        return;
    }
    const colex_range range = labels->ranges.items[label];
    if (range.first == COLEX_NONE)
        fprintf(out, "<%s>", colex_strings_at(&labels->keys.keys, label).data);
    else
        fprintf(out, range.first > ' ' && range.first <= '~' ? "%c" : "#%X", range.first);
    if (range.first != range.last)
        fprintf(out, range.last > ' ' && range.last <= '~' ? ":%c" : ":#%X", range.last);
}

/* As "a 0:9 <word> #20 ~", or the message. */
static const char *parsed(colex_label_style style, const char *text, colex_doubt *doubt)
{
    static char record[COLEX_MESSAGE_SIZE];
    colex_labels labels = {0};
    colex_meaning meaning = {0};
    const colex_status status = colex_label_parse(
        context, &labels, (colex_label_rules){.style = style}, colex_span_of(text), &meaning);
    record[0] = '\0';
    FILE *const out = fmemopen(record, sizeof record, "w");
    for (size_t i = 0; i < meaning.labels.count; i++) {
        if (i)
            fputs(meaning.in_turn ? " then " : " ", out);
        describe(out, &labels, meaning.labels.items[i]);
    }
    fputs(meaning.wildcard ? "+others" : "", out);
    fclose(out);
    *doubt = colex_gravest_doubt(meaning.doubts & ~COLEX_DOUBT_BIT(COLEX_DOUBT_SIGN));
    colex_labels_release(&labels);
    colex_free(meaning.labels.items);
    return status == COLEX_OK ? record : last_message();
}

static void assert_means(colex_label_style style, const char *text, const char *wanted,
                         colex_doubt doubt)
{
    colex_doubt found = COLEX_DOUBT_NONE;
    assert_string_equal(parsed(style, text, &found), wanted);
    if (found != doubt)
        fail_msg("'%s' has doubt %d, not %d", text, found, doubt);
}

static void assert_list(const char *text, const char *wanted)
{
    assert_means(COLEX_STYLE_LIST, text, wanted, COLEX_DOUBT_NONE);
}

static void assert_refused(colex_label_style style, const char *text, const char *part)
{
    colex_doubt doubt = COLEX_DOUBT_NONE;
    expect_part(parsed(style, text, &doubt), part, __FILE__, __LINE__);
    assert_non_null(strstr(last_message(), "--labels"));
}

static void assert_doubt(const char *text, colex_doubt doubt)
{
    colex_doubt found = COLEX_DOUBT_NONE;
    (void)parsed(COLEX_STYLE_GUESS, text, &found);
    if (found != doubt)
        fail_msg("'%s' has doubt %d, not %d", text, found, doubt);
}

TEST(lists_have_commas_bars_or_lines)
{
    assert_list(" a, b ,c ", "a b c");
    assert_list("a|b | c", "a b c");
    assert_list("a\nb,\nc\n", "a b c");
    assert_list("a,b,", "a b");
    assert_list("insert coin, push", "<insert coin> <push>");
    assert_list("f(a,b), S($end)", "<f(a,b)> <S($end)>");
    assert_list("->, ++, <=, -1", "<->> <++> <<=> <-1>");
}

TEST(punctuation_can_be_a_symbol)
{
    assert_list(",", ",");
    assert_list("|", "|");
    assert_list("a,,", "a ,");
    assert_list("+,-,*,/", "+ - * /");
    assert_list("(,)", "( )");
    assert_list("(, ), [, ]", "( ) [ ]");
    assert_list("',', \"|\", '\\'', ' ', 'a,b', 'ε'", ", | ' #20 <a,b> #3B5");
    assert_list("\\t, \\x41, \\u00e9, \\u{1F600}, U+0000, \\", "#9 A #E9 #1F600 #0 \\");
    assert_refused(COLEX_STYLE_LIST, "a,,b", "empty item");
}

TEST(ranges_and_classes)
{
    assert_list("a-z, 0..9, A - F, x...z, 'a'..'c', ,--", "a:z 0:9 A:F x:z a:c ,:-");
    assert_list("U+0000-U+10FFFF", "#0:#10FFFF");
    assert_list("[a-zA-Z_], [\\-], [+-], \\d", "a:z A:Z _ - + - 0:9");
    assert_list("[,;\\]]", ", ; ]");
    assert_means(COLEX_STYLE_LIST, "[^b-y]", "#0:a z:#7F", COLEX_DOUBT_NEGATION);
    assert_means(COLEX_STYLE_LIST, "[a, b]", "a b", COLEX_DOUBT_LIST);
    assert_means(COLEX_STYLE_LIST, "9..11", "9 <10> <11>", COLEX_DOUBT_LIST);
    assert_means(COLEX_STYLE_LIST, "a b", "a b", COLEX_DOUBT_LIST);
    assert_means(COLEX_STYLE_LIST, "{a, b}", "a b", COLEX_DOUBT_LIST);
    assert_refused(COLEX_STYLE_LIST, "[z-a]", "descends");
    assert_refused(COLEX_STYLE_LIST, "[\\q]", "class");
    assert_refused(COLEX_STYLE_LIST, "0-4000000000", "more than 256");
}

TEST(empty_moves_have_many_names)
{
    assert_list("ε,ɛ,λ,epsilon,Eps,&epsilon;,<eps>,e,E", "~ ~ ~ ~ ~ ~ ~ e E");
    assert_means(COLEX_STYLE_LIST, " ", "~", COLEX_DOUBT_BLANK);
    assert_means(COLEX_STYLE_STRING, "λ", "~", 0);
    assert_means(COLEX_STYLE_PARALLEL, "ɛ", "~", 0);
    assert_means(COLEX_STYLE_SYMBOL, "epsilon", "<epsilon>", 0);
    assert_means(COLEX_STYLE_SYMBOL, "", "~", COLEX_DOUBT_NO_LABEL);
}

TEST(other_meanings_are_noticed)
{
    assert_doubt("a / 1", COLEX_DOUBT_MEALY);
    assert_doubt("00/-", COLEX_DOUBT_MEALY);
    assert_doubt("a:b", COLEX_DOUBT_PAIR);
    assert_doubt("a, Z -> AZ", COLEX_DOUBT_STACK);
    assert_doubt("p & !q", COLEX_DOUBT_BOOLEAN);
    assert_doubt("p || q", COLEX_DOUBT_BOOLEAN);
    assert_doubt("!p", COLEX_DOUBT_BOOLEAN);
    assert_doubt("0X1", COLEX_DOUBT_BITS);
    assert_doubt("0\n1", COLEX_DOUBT_ROWS);
    assert_doubt("a*", COLEX_DOUBT_PATTERN);
    assert_doubt("ab+b", COLEX_DOUBT_PATTERN);
    assert_doubt(".*?", COLEX_DOUBT_PATTERN);
    assert_doubt("[a-z][0-9]", COLEX_DOUBT_PATTERN);
    assert_doubt("z-a", COLEX_DOUBT_UNSPLIT);
    assert_doubt("a-z A-Z", COLEX_DOUBT_LIST);
    assert_doubt("a;b", COLEX_DOUBT_LIST);
    assert_doubt("0-a", COLEX_DOUBT_LIST);
    assert_doubt("Σ", COLEX_DOUBT_WILDCARD);
}

TEST(only_plain_words_pass_in_silence)
{
    static const char *const plain[] = {"coin",    "a_1",       "x'",          "0.5",     "-1",
                                        "log-in",  "file.open", "insert coin", "f(x, y)", "日本",
                                        "[aeiou]", "[01]",      "[eE]",        "<="};
    static const char *const unusual[] = {"$a$",   "\\texttt{a}", "{a}",       "<a>", "a?", "a=1",
                                          "10 20", "a to z",      "all but x", "a.b", "+-", "a [b]",
                                          "…",     "≠a",          "a，b",      "a—z", "\"a"};
    for (size_t i = 0; i < COLEX_COUNT(plain); i++)
        assert_doubt(plain[i], COLEX_DOUBT_NONE);
    for (size_t i = 0; i < COLEX_COUNT(unusual); i++)
        assert_doubt(unusual[i], COLEX_DOUBT_UNUSUAL);
    assert_doubt("empty", COLEX_DOUBT_EMPTY_WORD);
    assert_doubt("()", COLEX_DOUBT_EMPTY_WORD);
    assert_doubt("&nosuch;", COLEX_DOUBT_ENTITY);
    assert_doubt("[12]", COLEX_DOUBT_BRACKETS);
    assert_doubt("[coin]", COLEX_DOUBT_BRACKETS);
    assert_doubt("a, ", COLEX_DOUBT_SPACE);
}

TEST(lists_as_people_write_them)
{
    static const char *const lists[][2] = {{"a; b;coin", "a b <coin>"},
                                           {"a or ε", "a ~"},
                                           {"0+1", "0 1"},
                                           {"a ∪ b", "a b"},
                                           {"a / b / c", "a b c"},
                                           {"a-cA-C0-9_", "a:c A:C 0:9 _"},
                                           {"a-c x-z", "a:c x:z"},
                                           {"[45, 90]", "<45> <90>"}};
    for (size_t i = 0; i < COLEX_COUNT(lists); i++)
        assert_means(COLEX_STYLE_LIST, lists[i][0], lists[i][1], COLEX_DOUBT_LIST);
    assert_means(COLEX_STYLE_LIST, "a, b, …, z, _", "a b c:z _", COLEX_DOUBT_DOTS);
    assert_means(COLEX_STYLE_LIST, "8,...,11", "8 9 <10> <11>", COLEX_DOUBT_DOTS);
    assert_means(COLEX_STYLE_LIST, "a, ,b", "a #20 b", COLEX_DOUBT_SPACE);
    assert_list("{ [9-10]['a'-'f'] }", "#9:#A a:f");
    assert_refused(COLEX_STYLE_LIST, "0,2,...,8", "steps of one");
    assert_refused(COLEX_STYLE_LIST, "a,b,...", "steps of one");
    assert_refused(COLEX_STYLE_LIST, "a1,...,a5", "steps of one");
    assert_means(COLEX_STYLE_OWN, "a;b", "<a;b>", COLEX_DOUBT_UNSPLIT);
}

TEST(strings_and_symbols)
{
    assert_means(COLEX_STYLE_STRING, "0,é", "0 then , then #E9", 0);
    assert_means(COLEX_STYLE_SYMBOL, " a,b", "< a,b>", 0);
}

TEST(producers_have_their_own_ways)
{
    assert_means(COLEX_STYLE_BRICS, ",--", ",:-", 0);
    assert_means(COLEX_STYLE_BRICS, "\\u0000-\\U0010ffff", "#0:#10FFFF", 0);
    assert_refused(COLEX_STYLE_BRICS, "ab", "brics");
    assert_means(COLEX_STYLE_OPENFST, "a:a/0.5", "a", COLEX_DOUBT_WEIGHT);
    assert_means(COLEX_STYLE_OPENFST, "a/Infinity", "", COLEX_DOUBT_WEIGHT);
    assert_means(COLEX_STYLE_OPENFST, ":::", ":", 0);
    assert_means(COLEX_STYLE_OPENFST, "<eps>:<eps>", "~", 0);
    assert_refused(COLEX_STYLE_OPENFST, "a:b", "transducer");
    assert_means(COLEX_STYLE_FOMA, "cat   \"0\" 0 \\\\n, @ ", "<cat> #20 0 ~ \\ ,+others", 0);
    assert_refused(COLEX_STYLE_FOMA, "a <a:b> ", "transducer");
    assert_refused(COLEX_STYLE_FOMA, "@U.X.Y@ ", "flag diacritic");
    assert_means(COLEX_STYLE_RAGEL, "-128..'\\t', SP, ''', '\\', ',' / go, on",
                 "#80:#FF #0:#9 #20 ' \\ ,", 0);
    assert_means(COLEX_STYLE_RAGEL, "DEF / go", "+others", 0);
    assert_refused(COLEX_STYLE_RAGEL, "'a'(ready)", "condition");
}

TEST(styles_are_named)
{
    colex_label_style style = COLEX_STYLE_GUESS;
    assert_ok(colex_style_named(context, "Lucene", &style));
    assert_int_equal(style, COLEX_STYLE_BRICS);
    assert_fails(colex_style_named(context, "lists", &style), COLEX_INVALID,
                 "list, string, symbol");
    assert_fails(colex_style_named(context, "", &style), COLEX_INVALID, "no style");
}

RUN(CASE(only_plain_words_pass_in_silence), CASE(lists_as_people_write_them),
    CASE(lists_have_commas_bars_or_lines), CASE(punctuation_can_be_a_symbol),
    CASE(ranges_and_classes), CASE(empty_moves_have_many_names), CASE(other_meanings_are_noticed),
    CASE(strings_and_symbols), CASE(producers_have_their_own_ways), CASE(styles_are_named))
