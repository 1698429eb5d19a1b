/* Bracket classes, named classes and the dot. */
#include "regex/regex_lexer.h"

#include "base/sort.h"

static bool is_caseless(const colex_regex_lexer *lexer)
{
    return lexer->options & COLEX_REGEX_CASELESS;
}

colex_status colex_lexer_add_wide_spaces(const colex_regex_lexer *lexer, char letter,
                                         colex_charset *set)
{
    static const struct {
        char letter;
        colex_run run;
    } spaces[] = {{'v', {0x85, 0x85}},     {'h', {0xA0, 0xA0}},     {'h', {0x1680, 0x1680}},
                  {'h', {0x180E, 0x180E}}, {'h', {0x2000, 0x200A}}, {'v', {0x2028, 0x2029}},
                  {'h', {0x202F, 0x202F}}, {'h', {0x205F, 0x205F}}, {'h', {0x3000, 0x3000}}};
    for (size_t i = 0; i < COLEX_COUNT(spaces); i++)
        for (size_t at = 0; spaces[i].letter == letter && at < lexer->alphabet.count; at++) {
            const uint64_t range = lexer->alphabet.items[at];
            COLEX_TRY(colex_charset_add(lexer->context, set,
                                        COLEX_MAX(spaces[i].run.first, colex_high(range)),
                                        COLEX_MIN(spaces[i].run.last, colex_low(range))));
        }
    return COLEX_OK;
}

/* `letter` is that of an escape such as \h, or 0. */
static colex_status add_ends(colex_regex_lexer *lexer, colex_span ends, char letter, bool negated)
{
    colex_charset *const set = negated ? &lexer->spare : &lexer->set;
    lexer->spare.count = 0;
    for (size_t at = 0; at < ends.length; at += 2)
        COLEX_TRY(colex_charset_add(lexer->context, set, (colex_char)ends.data[at],
                                    (colex_char)ends.data[at + 1]));
    COLEX_TRY(colex_lexer_add_wide_spaces(lexer, letter, set));
    if (!negated)
        return COLEX_OK;
    if (is_caseless(lexer))
        COLEX_TRY(colex_charset_add_other_case(lexer->context, set));
    return colex_charset_add_difference(lexer->context, &lexer->set, &lexer->alphabet, set);
}

/* The class of "\d" or "\D", if such an escape comes next. */
static const colex_named_class *lettered_class(const colex_regex_lexer *lexer)
{
    if (lexer->quoting || lexer->at[0] != '\\')
        return NULL;
    return colex_class_lettered((char)(lexer->at[1] | 0x20));
}

/* The bytes of "[:name:]", "[.x.]" or "[=x=]", if one comes next. */
static size_t posix_length(const colex_regex_lexer *lexer)
{
    const char *const at = lexer->at;
    if (lexer->quoting || at[0] != '[' || !at[1] || !strchr(":.=", at[1]))
        return 0;
    const size_t length = 2 + strcspn(at + 2, "[]");
    return length > 2 && at[length] == ']' && at[length - 1] == at[1] ? length + 1 : 0;
}

static colex_status add_posix(colex_regex_lexer *lexer)
{
    const char *const place = lexer->at;
    const bool negated = place[2] == '^';
    lexer->at += posix_length(lexer);
    const colex_span name = {place + 2 + negated, (size_t)(lexer->at - place) - 4 - negated};
    const colex_named_class *const class = place[1] == ':' ? colex_class_named(name) : NULL;
    if (class)
        return add_ends(lexer, class->ends, 0, negated);
    return colex_lexer_refuse(lexer, place, "there is no such POSIX class");
}

static colex_status add_lettered(colex_regex_lexer *lexer)
{
    const colex_named_class *const class = lettered_class(lexer);
    lexer->at += 2;
    return add_ends(lexer, class->ends, class->letter, lexer->at[-1] != class->letter);
}

static colex_status take_character(colex_regex_lexer *lexer, bool in_class, colex_char *character)
{
    return colex_lexer_take(lexer, "\\") ? colex_lexer_take_escape(lexer, in_class, character)
                                         : colex_lexer_take_literal(lexer, character);
}

/* Case is known for ASCII only. A range over all of the rest is safe, and so are Latin-1's signs
 * and the scripts of East Asia, which have none. In a pattern about bytes, an escape such as \xC3
 * has no case either. */
static colex_status add_range(colex_regex_lexer *lexer, const char *place, colex_run range)
{
    if (range.first > range.last)
        return colex_lexer_refuse(lexer, place, "this range runs backwards");
    const bool safe = range.last < 0xB5 || (range.first > 0xB5 && range.last < 0xC0) ||
                      (range.first <= 0x80 && range.last == COLEX_LAST_CHAR) ||
                      (range.first >= 0x2E00 && range.last < 0xA640);
    const colex_span written = {place, (size_t)(lexer->at - place)};
    const bool is_bytes = lexer->reads_bytes && range.last <= UINT8_MAX &&
                          colex_count_chars(written) == written.length;
    if (is_caseless(lexer) && !safe && !is_bytes)
        return colex_lexer_refuse(
            lexer, place,
            "(?i) knows the case of ASCII only; list both cases, inside (?-i:), or for a pattern "
            "about bytes use colex_regex() with the alphabet '\\0-\\xFF'");
    return colex_charset_add(lexer->context, &lexer->set, range.first, range.last);
}

static void skip_filler(colex_regex_lexer *lexer)
{
    do
        colex_lexer_skip_quotes(lexer);
    while ((lexer->options & COLEX_REGEX_SPACED_CLASS) &&
           (colex_lexer_take(lexer, " ") || colex_lexer_take(lexer, "\t")));
}

/* Consumes a dash that makes a range. Before the end or a class it is itself, as in Perl. */
static bool take_dash(colex_regex_lexer *lexer, char end)
{
    skip_filler(lexer);
    const char *const dash = lexer->at;
    if (!colex_lexer_take(lexer, "-"))
        return false;
    skip_filler(lexer);
    const bool ends = !*lexer->at || (*lexer->at == end && !lexer->quoting);
    if (!ends && !lettered_class(lexer) && !posix_length(lexer))
        return true;
    lexer->at = dash;
    lexer->quoting = false;
    return false;
}

static colex_status add_member(colex_regex_lexer *lexer, char end)
{
    if (posix_length(lexer))
        return add_posix(lexer);
    if (lettered_class(lexer))
        return add_lettered(lexer);
    const char *const place = lexer->at;
    colex_run range = {0};
    COLEX_TRY(take_character(lexer, true, &range.first));
    range.last = range.first;
    if (take_dash(lexer, end))
        COLEX_TRY(take_character(lexer, true, &range.last));
    return add_range(lexer, place, range);
}

static colex_status negate(colex_regex_lexer *lexer)
{
    const colex_charset listed = lexer->set;
    lexer->set = lexer->spare;
    lexer->spare = listed;
    lexer->set.count = 0;
    return colex_charset_add_difference(lexer->context, &lexer->set, &lexer->alphabet,
                                        &lexer->spare);
}

/* The inside of a class, up to `end` or the end of the text. The first member may be `end`. */
static colex_status add_members(colex_regex_lexer *lexer, char end)
{
    skip_filler(lexer);
    const bool negated = colex_lexer_take(lexer, "^");
    skip_filler(lexer);
    for (bool first = true; *lexer->at && (first || *lexer->at != end || lexer->quoting);
         first = false) {
        COLEX_TRY(add_member(lexer, end));
        skip_filler(lexer);
    }
    if (is_caseless(lexer))
        COLEX_TRY(colex_charset_add_other_case(lexer->context, &lexer->set));
    return negated ? negate(lexer) : COLEX_OK;
}

colex_status colex_lexer_take_charset(colex_regex_lexer *lexer)
{
    static const colex_span newline = {"\n\n", 2};
    const char *const place = lexer->at;
    lexer->set.count = 0;
    if (posix_length(lexer))
        return colex_lexer_refuse(lexer, place, "a POSIX class belongs in brackets: [[:alpha:]]");
    if (colex_lexer_take(lexer, "[")) {
        COLEX_TRY(add_members(lexer, ']'));
        return colex_lexer_take(lexer, "]")
                   ? COLEX_OK
                   : colex_lexer_refuse(lexer, place, "this class is never closed");
    }
    if (colex_lexer_take(lexer, "."))
        return add_ends(lexer, lexer->options & COLEX_REGEX_DOT_ALL ? (colex_span){0} : newline, 0,
                        true);
    if (strncmp(place, "\\N{U+", 5) != 0 && colex_lexer_take(lexer, "\\N"))
        return add_ends(lexer, newline, 0, true);
    if (lettered_class(lexer))
        return add_lettered(lexer);
    colex_char character = 0;
    COLEX_TRY(take_character(lexer, false, &character));
    COLEX_TRY(add_range(lexer, place, (colex_run){character, character}));
    return is_caseless(lexer) ? colex_charset_add_other_case(lexer->context, &lexer->set)
                              : COLEX_OK;
}

static colex_status read_alphabet(colex_regex_lexer *lexer, const char *alphabet)
{
    lexer->text = alphabet;
    lexer->at = alphabet;
    if (!*alphabet)
        return colex_fail(lexer->context, COLEX_INVALID, "it is empty; give one such as a-z0-9");
    COLEX_TRY(add_members(lexer, '\0'));
    colex_charset_normalize(&lexer->set);
    const colex_charset ascii = lexer->alphabet;
    lexer->alphabet = lexer->set;
    lexer->set = ascii;
    lexer->quoting = false;
    if (lexer->alphabet.count) {
        const uint64_t top = lexer->alphabet.items[lexer->alphabet.count - 1];
        lexer->reads_bytes = colex_high(top) <= 0x80 && colex_low(top) == UINT8_MAX;
    }
    return COLEX_OK;
}

colex_status colex_lexer_begin(colex_regex_lexer *lexer, const char *pattern, const char *alphabet)
{
    COLEX_TRY(colex_charset_add(lexer->context, &lexer->alphabet, 0, 0x7F));
    if (alphabet && read_alphabet(lexer, alphabet) != COLEX_OK)
        return colex_fail_within(lexer->context, "colex_regex()'s alphabet");
    lexer->text = pattern;
    lexer->at = pattern;
    return COLEX_OK;
}
