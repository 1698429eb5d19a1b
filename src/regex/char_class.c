/* Reads the atoms that match one character out of a set. In the notation of regex_parse.c:
 *
 *     charset   = "[" members "]" | "." | "\N" | shorthand
 *     members   = [ "^" ] member { member }
 *     member    = posix | shorthand | character [ "-" character ]
 *     posix     = "[:" [ "^" ] name ":]"
 *     shorthand = "\d" | "\h" | "\s" | "\v" | "\w" | the same in capitals, for the complement
 *
 * The first member may be a closing bracket. A lone character is read here too, as a set of one.
 *
 * Each function adds what it reads to the lexer's `set`. A complement is taken within the alphabet.
 * Under (?i) the other case is added before that, so that (?i)[^a] does not match A. */
#include "regex/char_class.h"

#include "base/sort.h"
#include "regex/regex_escapes.h"

enum { LAST_ASCII = 0x7F, LOWER_CASE_BIT = 'a' - 'A' };

/* ---- Case ---- */

static bool is_caseless(const colex_regex_lexer *lexer)
{
    return lexer->options & COLEX_REGEX_CASELESS;
}

static colex_status fold_case_if_asked(const colex_regex_lexer *lexer, colex_charset *set)
{
    return is_caseless(lexer) ? colex_charset_add_other_case(lexer->context, set) : COLEX_OK;
}

/* Whether folding the case of ASCII alone is sure to be right for this range. */
static bool needs_only_ascii_case(colex_range range)
{
    enum {
        MICRO_SIGN = 0xB5,          /* the first character beyond ASCII that has another case */
        FIRST_LATIN1_LETTER = 0xC0, /* the next that has */
        FIRST_EAST_ASIAN = 0x2E00,  /* none has from here, through the scripts of East Asia, */
        CYRILLIC_EXTENDED = 0xA640  /* up to this block */
    };
    if (range.last < MICRO_SIGN)
        return true;
    const bool is_latin1_signs = range.first > MICRO_SIGN && range.last < FIRST_LATIN1_LETTER;
    const bool is_east_asian = range.first >= FIRST_EAST_ASIAN && range.last < CYRILLIC_EXTENDED;
    const bool has_all_beyond_ascii =
        range.first <= LAST_ASCII + 1 && range.last == COLEX_LAST_CHAR;
    return is_latin1_signs || is_east_asian || has_all_beyond_ascii;
}

/* Adds a range that is written from `start` up to the cursor. */
static colex_status add_range(colex_regex_lexer *lexer, const char *start, colex_range range)
{
    if (range.first > range.last)
        return colex_lexer_refuse(lexer, start, "this range runs backwards");
    if (is_caseless(lexer) && !needs_only_ascii_case(range)) {
        /* In a pattern about bytes, an escape such as \xC3 is a byte, which has no case. */
        const colex_span written = {start, (size_t)(lexer->at - start)};
        const bool is_escaped = colex_count_chars(written) == written.length;
        const bool is_bytes = lexer->reads_bytes && range.last <= UINT8_MAX && is_escaped;
        if (!is_bytes)
            return colex_lexer_refuse(
                lexer, start,
                "(?i) knows the case of ASCII only; list both cases, inside (?-i:), or for a "
                "pattern about bytes use {option alphabet='\\0-\\xFF'}");
    }
    return colex_charset_add(lexer->context, &lexer->set, range.first, range.last);
}

/* ---- Named classes ---- */

static colex_status add_ranges_within_alphabet(const colex_regex_lexer *lexer,
                                               const colex_range *ranges, size_t count,
                                               colex_charset *set)
{
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < lexer->alphabet.count; j++) {
            const uint64_t allowed = lexer->alphabet.items[j];
            const colex_char first = COLEX_MAX(ranges[i].first, colex_high(allowed));
            const colex_char last = COLEX_MIN(ranges[i].last, colex_low(allowed));
            COLEX_TRY(colex_charset_add(lexer->context, set, first, last));
        }
    return COLEX_OK;
}

colex_status colex_lexer_add_unicode_spaces(const colex_regex_lexer *lexer, char letter,
                                            colex_charset *set)
{
    static const colex_range horizontal[] = {{0xA0, 0xA0},     {0x1680, 0x1680}, {0x180E, 0x180E},
                                             {0x2000, 0x200A}, {0x202F, 0x202F}, {0x205F, 0x205F},
                                             {0x3000, 0x3000}};
    static const colex_range vertical[] = {{0x85, 0x85}, {0x2028, 0x2029}};
    if (letter == 'h')
        return add_ranges_within_alphabet(lexer, horizontal, COLEX_COUNT(horizontal), set);
    if (letter == 'v')
        return add_ranges_within_alphabet(lexer, vertical, COLEX_COUNT(vertical), set);
    return COLEX_OK;
}

static colex_status list_class(const colex_regex_lexer *lexer, const colex_named_class *class,
                               colex_charset *set)
{
    const colex_span ends = class->ends;
    for (size_t i = 0; i < ends.length; i += 2) {
        const colex_char first = (colex_char)ends.data[i];
        const colex_char last = (colex_char)ends.data[i + 1];
        COLEX_TRY(colex_charset_add(lexer->context, set, first, last));
    }
    return colex_lexer_add_unicode_spaces(lexer, class->letter, set);
}

static colex_status add_class(colex_regex_lexer *lexer, const colex_named_class *class)
{
    return list_class(lexer, class, &lexer->set);
}

static colex_status add_complement(colex_regex_lexer *lexer, const colex_named_class *class)
{
    lexer->excluded.count = 0;
    COLEX_TRY(list_class(lexer, class, &lexer->excluded));
    COLEX_TRY(fold_case_if_asked(lexer, &lexer->excluded));
    return colex_charset_add_difference(lexer->context, &lexer->set, &lexer->alphabet,
                                        &lexer->excluded);
}

/* The class of a shorthand such as \d or \D if one comes next, or else NULL. */
static const colex_named_class *next_shorthand(const colex_regex_lexer *lexer)
{
    if (!colex_lexer_sees(lexer, "\\"))
        return NULL;
    return colex_class_lettered((char)(lexer->at[1] | LOWER_CASE_BIT));
}

static colex_status take_shorthand(colex_regex_lexer *lexer)
{
    const colex_named_class *const class = next_shorthand(lexer);
    assert(class);
    const bool is_capital = lexer->at[1] != class->letter;
    lexer->at += strlen("\\d");
    return is_capital ? add_complement(lexer, class) : add_class(lexer, class);
}

/* The length of "[:name:]" if that comes next, or else 0. POSIX's "[.x.]" and "[=x=]" count too, so
 * that they are refused and not misread. */
static size_t next_posix_length(const colex_regex_lexer *lexer)
{
    if (!colex_lexer_sees(lexer, "[") || !colex_among(lexer->at[1], ":.="))
        return 0;
    const char delimiter = lexer->at[1];
    const char *const inside = lexer->at + strlen("[:");
    const char *const bracket = inside + strcspn(inside, "[]");
    const bool is_closed = bracket > inside && bracket[-1] == delimiter && *bracket == ']';
    return is_closed ? (size_t)(bracket + 1 - lexer->at) : 0;
}

static colex_status take_posix(colex_regex_lexer *lexer)
{
    const char *const start = lexer->at;
    const size_t length = next_posix_length(lexer);
    assert(length >= strlen("[::]"));
    lexer->at += length;
    colex_span name = {start + strlen("[:"), length - strlen("[::]")};
    const bool negated = colex_take(&name, "^");
    const colex_named_class *const named = start[1] == ':' ? colex_class_named(name) : NULL;
    if (!named)
        return colex_lexer_refuse(lexer, start, "there is no such POSIX class");
    /* The letter is left out, because [:blank:] lacks the members that \h has beyond ASCII. */
    const colex_named_class class = {.ends = named->ends};
    return negated ? add_complement(lexer, &class) : add_class(lexer, &class);
}

/* ---- Bracket classes. `closer` is the character that ends the members: ] or NUL. ---- */

static void skip_filler_in_brackets(colex_regex_lexer *lexer)
{
    colex_lexer_skip_quotes(lexer);
    if (!(lexer->options & COLEX_REGEX_EXTENDED_MORE))
        return;
    while (!lexer->quoting && colex_among(*lexer->at, " \t")) {
        lexer->at++;
        colex_lexer_skip_quotes(lexer);
    }
}

static bool is_after_members(const colex_regex_lexer *lexer, char closer)
{
    return *lexer->at == '\0' || (*lexer->at == closer && !lexer->quoting);
}

/* Consumes a dash that makes a range, and returns whether there is one. A dash that is the last
 * member or stands before a named class is left, to be read as itself, as in Perl. */
static bool take_range_dash(colex_regex_lexer *lexer, char closer)
{
    skip_filler_in_brackets(lexer);
    const char *const dash = lexer->at;
    if (!colex_lexer_take(lexer, "-"))
        return false;
    skip_filler_in_brackets(lexer);
    const bool is_literal =
        is_after_members(lexer, closer) || next_shorthand(lexer) || next_posix_length(lexer) > 0;
    if (is_literal) {
        lexer->at = dash;
        lexer->quoting = false; /* as it was at the dash */
    }
    return !is_literal;
}

static colex_status take_member(colex_regex_lexer *lexer, char closer)
{
    if (next_posix_length(lexer) > 0)
        return take_posix(lexer);
    if (next_shorthand(lexer))
        return take_shorthand(lexer);
    const char *const start = lexer->at;
    colex_range range = {0};
    COLEX_TRY(colex_lexer_take_character(lexer, true, &range.first));
    range.last = range.first;
    if (take_range_dash(lexer, closer))
        COLEX_TRY(colex_lexer_take_character(lexer, true, &range.last));
    return add_range(lexer, start, range);
}

static void swap_sets(colex_charset *a, colex_charset *b)
{
    const colex_charset former_a = *a;
    *a = *b;
    *b = former_a;
}

/* Stops before `closer`, or at the end of the text. */
static colex_status take_members(colex_regex_lexer *lexer, char closer)
{
    assert(lexer->set.count == 0);
    skip_filler_in_brackets(lexer);
    const bool negated = colex_lexer_take(lexer, "^");
    skip_filler_in_brackets(lexer);
    bool has_member = *lexer->at != '\0'; /* the first one may be `closer` itself */
    while (has_member) {
        COLEX_TRY(take_member(lexer, closer));
        skip_filler_in_brackets(lexer);
        has_member = !is_after_members(lexer, closer);
    }
    COLEX_TRY(fold_case_if_asked(lexer, &lexer->set));
    if (!negated)
        return COLEX_OK;
    swap_sets(&lexer->set, &lexer->excluded);
    lexer->set.count = 0;
    return colex_charset_add_difference(lexer->context, &lexer->set, &lexer->alphabet,
                                        &lexer->excluded);
}

colex_status colex_lexer_take_charset(colex_regex_lexer *lexer)
{
    static const colex_named_class newline = {.ends = {"\n\n", 2}};
    static const colex_named_class nothing = {0};
    const char *const start = lexer->at;
    lexer->set.count = 0;
    if (next_posix_length(lexer) > 0)
        return colex_lexer_refuse(lexer, start, "a POSIX class belongs in brackets: [[:alpha:]]");
    if (colex_lexer_take(lexer, "[")) {
        COLEX_TRY(take_members(lexer, ']'));
        if (!colex_lexer_take(lexer, "]"))
            return colex_lexer_refuse(lexer, start, "this class is never closed");
        return COLEX_OK;
    }
    if (colex_lexer_take(lexer, ".")) {
        const bool matches_newline = lexer->options & COLEX_REGEX_DOT_ALL;
        return add_complement(lexer, matches_newline ? &nothing : &newline);
    }
    if (colex_lexer_sees(lexer, "\\N") && !colex_lexer_sees(lexer, "\\N{U+")) {
        lexer->at += strlen("\\N");
        return add_complement(lexer, &newline);
    }
    if (next_shorthand(lexer))
        return take_shorthand(lexer);
    colex_char character = 0;
    COLEX_TRY(colex_lexer_take_character(lexer, false, &character));
    COLEX_TRY(add_range(lexer, start, (colex_range){character, character}));
    return fold_case_if_asked(lexer, &lexer->set);
}

/* ---- The alphabet ---- */

/* While the members are read the alphabet is still ASCII, so a complement is taken within that. */
static colex_status read_alphabet(colex_regex_lexer *lexer, const char *members)
{
    if (*members == '\0')
        return colex_fail(lexer->context, COLEX_INVALID, "it is empty; give one such as a-z0-9");
    lexer->text = members;
    lexer->at = members;
    COLEX_TRY(take_members(lexer, '\0'));
    lexer->quoting = false;
    colex_charset_normalize(&lexer->set);
    swap_sets(&lexer->alphabet, &lexer->set);
    if (lexer->alphabet.count > 0) {
        const uint64_t last_range = lexer->alphabet.items[lexer->alphabet.count - 1];
        lexer->reads_bytes =
            colex_high(last_range) <= LAST_ASCII + 1 && colex_low(last_range) == UINT8_MAX;
    }
    return COLEX_OK;
}

colex_status colex_lexer_set_alphabet(colex_regex_lexer *lexer, const char *members)
{
    assert(lexer->alphabet.count == 0 && lexer->options == 0);
    COLEX_TRY(colex_charset_add(lexer->context, &lexer->alphabet, 0, LAST_ASCII));
    if (!members)
        return COLEX_OK;
    const colex_status status = read_alphabet(lexer, members);
    if (status != COLEX_OK)
        return colex_fail_within(lexer->context, "{option alphabet}");
    return COLEX_OK;
}
