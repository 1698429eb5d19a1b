/* Bracket classes, named classes and the dot. */
#include "regex/regex_lexer.h"

#include <string.h>

typedef struct named_class {
    const char *name; /* POSIX's */
    char letter;      /* PCRE's */
    colex_span ends;  /* of its ranges in ASCII */
} named_class;

#define ENDS(text)             \
    {                          \
        text, sizeof(text) - 1 \
    }

static const named_class classes[] = {{"alnum", 0, ENDS("09AZaz")},
                                      {"alpha", 0, ENDS("AZaz")},
                                      {"ascii", 0, ENDS("\0\x7F")},
                                      {"blank", 'h', ENDS("\t\t  ")},
                                      {"cntrl", 0, ENDS("\0\x1F\x7F\x7F")},
                                      {"digit", 'd', ENDS("09")},
                                      {"graph", 0, ENDS("!~")},
                                      {"lower", 0, ENDS("az")},
                                      {"print", 0, ENDS(" ~")},
                                      {"punct", 0, ENDS("!/:@[`{~")},
                                      {"space", 's', ENDS("\t\r  ")},
                                      {"upper", 0, ENDS("AZ")},
                                      {"word", 'w', ENDS("09AZ__az")},
                                      {"xdigit", 0, ENDS("09AFaf")},
                                      {NULL, 'v', ENDS("\n\r")}};

static bool is_caseless(const colex_scanner *scanner)
{
    return scanner->options & COLEX_REGEX_CASELESS;
}

static colex_status add_ends(colex_scanner *scanner, colex_span ends, bool negated)
{
    colex_set *const set = negated ? &scanner->spare : &scanner->set;
    scanner->spare.count = 0;
    for (size_t at = 0; at < ends.length; at += 2)
        COLEX_TRY(colex_set_add(scanner->context, set, (colex_char)ends.data[at],
                                (colex_char)ends.data[at + 1]));
    if (!negated)
        return COLEX_OK;
    if (is_caseless(scanner))
        COLEX_TRY(colex_set_fold(scanner->context, set));
    return colex_set_add_rest(scanner->context, &scanner->set, &scanner->alphabet, set);
}

/* The class of "\d" or "\D", if such an escape comes next. */
static const named_class *lettered_class(const colex_scanner *scanner)
{
    if (scanner->quoting || scanner->at[0] != '\\')
        return NULL;
    for (size_t i = 0; i < COLEX_COUNT(classes); i++)
        if (classes[i].letter == (scanner->at[1] | 0x20))
            return &classes[i];
    return NULL;
}

/* The bytes of "[:name:]", "[.x.]" or "[=x=]", if one comes next. */
static size_t posix_length(const colex_scanner *scanner)
{
    const char *const at = scanner->at;
    if (scanner->quoting || at[0] != '[' || !at[1] || !strchr(":.=", at[1]))
        return 0;
    const size_t length = 2 + strcspn(at + 2, "[]");
    return length > 2 && at[length] == ']' && at[length - 1] == at[1] ? length + 1 : 0;
}

static colex_status add_posix(colex_scanner *scanner)
{
    const char *const place = scanner->at;
    const bool negated = place[2] == '^';
    scanner->at += posix_length(scanner);
    const colex_span name = {place + 2 + negated, (size_t)(scanner->at - place) - 4 - negated};
    for (size_t i = 0; place[1] == ':' && i < COLEX_COUNT(classes); i++)
        if (classes[i].name && colex_span_is(name, classes[i].name))
            return add_ends(scanner, classes[i].ends, negated);
    return colex_scan_refuse(scanner, place, "there is no such POSIX class");
}

static colex_status add_lettered(colex_scanner *scanner)
{
    const named_class *const class = lettered_class(scanner);
    scanner->at += 2;
    return add_ends(scanner, class->ends, scanner->at[-1] != class->letter);
}

static colex_status take_character(colex_scanner *scanner, bool in_class, colex_char *character)
{
    return colex_scan_take(scanner, "\\") ? colex_scan_escape(scanner, in_class, character)
                                          : colex_scan_literal(scanner, character);
}

/* Case is known for ASCII only. A range over all of the rest is safe, and so are the scripts of
 * East Asia, which have none. */
static colex_status add_range(colex_scanner *scanner, const char *place, colex_run range)
{
    if (range.first > range.last)
        return colex_scan_refuse(scanner, place, "this range runs backwards");
    const bool safe = range.last < 0x80 || (range.first <= 0x80 && range.last == COLEX_LAST_CHAR) ||
                      (range.first >= 0x2E00 && range.last < 0xA640);
    if (is_caseless(scanner) && !safe)
        return colex_scan_refuse(
            scanner, place, "(?i) knows the case of ASCII only; list both cases, inside (?-i:)");
    return colex_set_add(scanner->context, &scanner->set, range.first, range.last);
}

static void skip_filler(colex_scanner *scanner)
{
    do
        colex_scan_quotes(scanner);
    while ((scanner->options & COLEX_REGEX_SPACED_CLASS) &&
           (colex_scan_take(scanner, " ") || colex_scan_take(scanner, "\t")));
}

/* Consumes a dash that makes a range. Before the end or a class it is itself, as in Perl. */
static bool take_dash(colex_scanner *scanner, char end)
{
    skip_filler(scanner);
    const char *const dash = scanner->at;
    if (!colex_scan_take(scanner, "-"))
        return false;
    skip_filler(scanner);
    const bool ends = !*scanner->at || (*scanner->at == end && !scanner->quoting);
    if (!ends && !lettered_class(scanner) && !posix_length(scanner))
        return true;
    scanner->at = dash;
    scanner->quoting = false;
    return false;
}

static colex_status add_member(colex_scanner *scanner, char end)
{
    if (posix_length(scanner))
        return add_posix(scanner);
    if (lettered_class(scanner))
        return add_lettered(scanner);
    const char *const place = scanner->at;
    colex_run range = {0};
    COLEX_TRY(take_character(scanner, true, &range.first));
    range.last = range.first;
    if (take_dash(scanner, end))
        COLEX_TRY(take_character(scanner, true, &range.last));
    return add_range(scanner, place, range);
}

static colex_status negate(colex_scanner *scanner)
{
    const colex_set listed = scanner->set;
    scanner->set = scanner->spare;
    scanner->spare = listed;
    scanner->set.count = 0;
    return colex_set_add_rest(scanner->context, &scanner->set, &scanner->alphabet, &scanner->spare);
}

/* The inside of a class, up to `end` or the end of the text. The first member may be `end`. */
static colex_status add_members(colex_scanner *scanner, char end)
{
    skip_filler(scanner);
    const bool negated = colex_scan_take(scanner, "^");
    skip_filler(scanner);
    for (bool first = true; *scanner->at && (first || *scanner->at != end || scanner->quoting);
         first = false) {
        COLEX_TRY(add_member(scanner, end));
        skip_filler(scanner);
    }
    if (is_caseless(scanner))
        COLEX_TRY(colex_set_fold(scanner->context, &scanner->set));
    return negated ? negate(scanner) : COLEX_OK;
}

colex_status colex_scan_set(colex_scanner *scanner)
{
    static const colex_span newline = ENDS("\n\n");
    const char *const place = scanner->at;
    scanner->set.count = 0;
    if (posix_length(scanner))
        return colex_scan_refuse(scanner, place, "a POSIX class belongs in brackets: [[:alpha:]]");
    if (colex_scan_take(scanner, "[")) {
        COLEX_TRY(add_members(scanner, ']'));
        return colex_scan_take(scanner, "]")
                   ? COLEX_OK
                   : colex_scan_refuse(scanner, place, "this class is never closed");
    }
    if (colex_scan_take(scanner, "."))
        return add_ends(scanner, scanner->options & COLEX_REGEX_DOT_ALL ? (colex_span){0} : newline,
                        true);
    if (strncmp(place, "\\N{U+", 5) != 0 && colex_scan_take(scanner, "\\N"))
        return add_ends(scanner, newline, true);
    if (lettered_class(scanner))
        return add_lettered(scanner);
    colex_char character = 0;
    COLEX_TRY(take_character(scanner, false, &character));
    COLEX_TRY(add_range(scanner, place, (colex_run){character, character}));
    return is_caseless(scanner) ? colex_set_fold(scanner->context, &scanner->set) : COLEX_OK;
}

static colex_status read_alphabet(colex_scanner *scanner, const char *alphabet)
{
    scanner->text = scanner->at = alphabet;
    if (!*alphabet)
        return colex_fail(scanner->context, COLEX_INVALID, "it is empty; give one such as a-z0-9");
    COLEX_TRY(add_members(scanner, '\0'));
    colex_set_tidy(&scanner->set);
    const colex_set ascii = scanner->alphabet;
    scanner->alphabet = scanner->set;
    scanner->set = ascii;
    scanner->quoting = false;
    return COLEX_OK;
}

colex_status colex_scan_begin(colex_scanner *scanner, const char *pattern, const char *alphabet)
{
    COLEX_TRY(colex_set_add(scanner->context, &scanner->alphabet, 0, 0x7F));
    if (alphabet && read_alphabet(scanner, alphabet) != COLEX_OK)
        return colex_fail_within(scanner->context, "--alphabet");
    scanner->text = scanner->at = pattern;
    return COLEX_OK;
}
