/* What the label of a JFLAP transition means, and what else its author may have meant.
 *
 * To JFLAP a label is [x-y], which is any character from x to y, or else a string of symbols. But
 * people also write lists, classes and words there. Unless the options choose a style, those are
 * read nearly as JFLAP reads them, with a warning. docs/internals/format-jflap.md has the table. */
#include "formats/jflap/jflap_reader.h"
#include "formats/jflap/jflap_syntax.h"
#include "formats/labels/label_class.h"

static colex_cursor cursor_on(colex_jflap_reader *jflap, colex_span text)
{
    return colex_cursor_begin(jflap->context, &jflap->draft->builder.labels, text, &jflap->meaning);
}

static colex_status parse_in_style(colex_jflap_reader *jflap, colex_label_style style,
                                   colex_span text)
{
    return colex_label_parse(jflap->context, &jflap->draft->builder.labels,
                             (colex_label_rules){style, jflap->draft->options->epsilon}, text,
                             &jflap->meaning);
}

static colex_status parse_range(colex_jflap_reader *jflap, colex_span text, colex_range range)
{
    colex_cursor cursor = cursor_on(jflap, text);
    if (jflap->version_8 && jflap->style == COLEX_STYLE_GUESS)
        colex_jflap_suspect(jflap, COLEX_JFLAP_CLASS, text);
    if (range.first <= range.last)
        return colex_cursor_range(&cursor, range.first, range.last);
    colex_jflap_suspect(jflap, COLEX_JFLAP_BACKWARDS, text);
    return COLEX_OK;
}

colex_status colex_jflap_parse_class(colex_jflap_reader *jflap, colex_span bracketed,
                                     colex_span label)
{
    colex_cursor cursor = cursor_on(jflap, bracketed);
    const colex_span members = colex_without_ends(bracketed);
    COLEX_TRY(colex_parse_class(&cursor, members));
    const bool negated = members.length > 1 && colex_begins(members, "^");
    const bool alone = bracketed.length == label.length;
    if (negated)
        colex_jflap_suspect(jflap, COLEX_JFLAP_NEGATION, bracketed);
    else if (alone && jflap->style == COLEX_STYLE_GUESS)
        colex_jflap_suspect(jflap, COLEX_JFLAP_CLASS, bracketed);
    if (!alone)
        colex_jflap_suspect(jflap, COLEX_JFLAP_AROUND_CLASS, label);
    return COLEX_OK;
}

/* From the first "[" through the "]" that closes it; empty if there is no such class. */
static colex_span first_class(colex_span text)
{
    text = colex_from(text, colex_until(text, "[").length);
    size_t end = 1;
    while (end < text.length && text.data[end] != ']')
        end += text.data[end] == '\\' ? 2 : 1;
    const bool has_members = end > 1;
    const bool is_closed = end < text.length;
    return colex_before(text, has_members && is_closed ? end + 1 : 0);
}

/* Whether all pieces are the same symbol. */
static bool is_repetition(const colex_jflap_reader *jflap)
{
    for (size_t i = 1; i < jflap->pieces.count; i++)
        if (!colex_span_equal(jflap->pieces.items[i], jflap->pieces.items[0]))
            return false;
    return true;
}

static bool looks_like_list(colex_span text)
{
    colex_span rest = text;
    colex_char first = 0;
    const bool is_range =
        colex_take_char(&rest, &first) && colex_take(&rest, "-") && colex_is_one_char(rest);
    return is_range || colex_has_any(text, ",|\\") || colex_contains(text, "..") ||
           colex_names_empty_move(text);
}

/* Whether it has a star or a plus among short words. With a longer word it is more likely prose. */
static bool looks_like_pattern(colex_span text)
{
    enum { SHORTEST_PROSE_WORD = 5 };
    size_t longest_word = 0;
    size_t word = 0;
    for (size_t at = 0; at < text.length; at++) {
        word = colex_is_alphanumeric((unsigned char)text.data[at]) ? word + 1 : 0;
        longest_word = COLEX_MAX(longest_word, word);
    }
    return longest_word > 0 && longest_word < SHORTEST_PROSE_WORD && colex_has_any(text, "*+");
}

/* Counts a doubt about a label that is read as a string of several symbols, which few are meant to
 * be. A repetition such as "aa" gets none, since it hardly means anything else. A file that
 * declares words gets none for a plain string, since its author knew what a symbol is. */
static void suspect_string(colex_jflap_reader *jflap, colex_span text, bool string_expected)
{
    if (jflap->pieces.count < 2)
        return;
    if (colex_strip(text).length < text.length && !jflap->version_8) {
        colex_jflap_suspect(jflap, COLEX_JFLAP_BLANKS, text);
        return;
    }
    if (is_repetition(jflap))
        return;
    const bool may_be_list = string_expected ? colex_contains(text, "|") : looks_like_list(text);
    if (may_be_list)
        colex_jflap_suspect(jflap, COLEX_JFLAP_LIST, text);
    else if (!string_expected && !jflap->word_sizes.count)
        colex_jflap_suspect(
            jflap, looks_like_pattern(text) ? COLEX_JFLAP_PATTERN : COLEX_JFLAP_WORD, text);
}

static colex_status parse_string(colex_jflap_reader *jflap, colex_span text)
{
    colex_cursor cursor = cursor_on(jflap, text);
    jflap->meaning.in_turn = true;
    if (jflap->pieces.count == 0) /* a symbol with no text is an empty move */
        return colex_cursor_symbol(&cursor, (colex_span){0});
    for (size_t i = 0; i < jflap->pieces.count; i++)
        COLEX_TRY(colex_cursor_symbol(&cursor, jflap->pieces.items[i]));
    return COLEX_OK;
}

static colex_status parse_as_jflap(colex_jflap_reader *jflap, colex_span text, bool string_expected)
{
    COLEX_TRY(colex_jflap_split(jflap, text));
    const colex_span bare = colex_strip(text);
    const char *const epsilon = jflap->draft->options->epsilon;
    if (colex_is_one_char(bare) && colex_means_empty_move(epsilon, bare)) {
        if (!epsilon)
            colex_jflap_suspect(jflap, COLEX_JFLAP_TYPED_EMPTY, bare);
        jflap->pieces.count = 0;
    }
    if (!epsilon && colex_resembles_epsilon(bare))
        colex_jflap_suspect(jflap, COLEX_JFLAP_LOOKALIKE, bare);
    const colex_span bracketed = first_class(text);
    if (bracketed.length && jflap->pieces.count > 1)
        return colex_jflap_parse_class(jflap, bracketed, bare);
    suspect_string(jflap, text, string_expected);
    return parse_string(jflap, text);
}

static colex_status parse_in_chosen_style(colex_jflap_reader *jflap, colex_span text)
{
    /* A lone space or comma is itself in any style. */
    const bool lone = colex_is_one_char(text) && !colex_names_empty_move(text);
    COLEX_TRY(parse_in_style(jflap, lone ? COLEX_STYLE_SYMBOL : jflap->style, text));
    /* The options have chosen the style, so there is no doubt left that a list is meant. */
    const colex_doubts doubts = jflap->meaning.doubts & ~COLEX_DOUBT_BIT(COLEX_DOUBT_LIST);
    const colex_doubt doubt = colex_gravest_doubt(doubts);
    if (doubt == COLEX_DOUBT_NEGATION)
        colex_jflap_suspect(jflap, COLEX_JFLAP_NEGATION, text);
    else if (doubt == COLEX_DOUBT_WILDCARD || doubt >= COLEX_DOUBT_UNUSUAL)
        colex_jflap_suspect(jflap, COLEX_JFLAP_LITERAL_ITEM, text);
    return COLEX_OK;
}

colex_status colex_jflap_parse_label(colex_jflap_reader *jflap, colex_span text,
                                     bool string_expected)
{
    COLEX_TRY(colex_poll(jflap->context));
    if (!text.length || jflap->style == COLEX_STYLE_SYMBOL ||
        colex_is_chosen_epsilon(jflap->draft->options->epsilon, text))
        return parse_in_style(jflap, COLEX_STYLE_SYMBOL, text);
    colex_span rest = text;
    colex_range range = {0};
    const bool is_range = colex_jflap_take_range(&rest, &range) && !rest.length;
    if (is_range && colex_dictionary_find(&jflap->declared, text) == COLEX_NONE)
        return parse_range(jflap, text, range);
    if (jflap->style == COLEX_STYLE_GUESS)
        return parse_as_jflap(jflap, text, string_expected);
    return parse_in_chosen_style(jflap, text);
}
