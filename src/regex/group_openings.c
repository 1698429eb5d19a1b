/* Reads the openings of groups. In the notation of regex_parse.c:
 *
 *     opening = "(" | "(?|" | "(?" options ":"
 *             | "(?<" name ">" | "(?P<" name ">" | "(?'" name "'"
 *             | "(?=" | "(?!" | "(?*" | "(?<=" | "(?<!" | "(?<*"
 *     setting = "(?" options ")"
 *     options = [ "^" ] { letter } [ "-" { letter } ]
 *     letter  = "i" | "m" | "s" | "x" | "n" | "J" | "U" */
#include "regex/group_openings.h"

/* ---- Options ---- */

/* n, J and U bear on captures and on greed, which do not change the language. */
static const char option_letters[] = "imsxnJU";

static unsigned option_of(char letter)
{
    switch (letter) {
    case 'i':
        return COLEX_REGEX_CASELESS;
    case 'm':
        return COLEX_REGEX_MULTILINE;
    case 's':
        return COLEX_REGEX_DOT_ALL;
    case 'x':
        return COLEX_REGEX_EXTENDED;
    default:
        return 0;
    }
}

unsigned colex_options_of_flags(colex_span flags)
{
    unsigned options = 0;
    for (size_t i = 0; i < flags.length; i++) {
        const bool is_second_x = flags.data[i] == 'x' && (options & COLEX_REGEX_EXTENDED);
        options |= is_second_x ? COLEX_REGEX_EXTENDED_MORE : option_of(flags.data[i]);
    }
    return options;
}

/* Consumes letters, and turns their options on or off. Every x turns xx off, but for the second of
 * a pair that is being turned on. */
static void take_option_letters(colex_regex_lexer *lexer, bool turn_on)
{
    for (; colex_among(*lexer->at, option_letters); lexer->at++) {
        const char letter = *lexer->at;
        if (letter == 'x')
            lexer->options &= ~(unsigned)COLEX_REGEX_EXTENDED_MORE;
        unsigned options = option_of(letter);
        if (letter == 'x' && lexer->at[-1] == 'x')
            options |= COLEX_REGEX_EXTENDED_MORE;
        if (turn_on)
            lexer->options |= options;
        else
            lexer->options &= ~options;
    }
}

static void take_options(colex_regex_lexer *lexer)
{
    if (colex_lexer_take(lexer, "^"))
        lexer->options = 0;
    take_option_letters(lexer, true);
    if (colex_lexer_take(lexer, "-"))
        take_option_letters(lexer, false);
}

/* ---- Kinds of group. These start with the cursor after "(?". ---- */

/* Consumes the sign of a look-around, and returns whether there is one. The sign * differs from =
 * only in what is captured. */
static bool take_look_around(colex_regex_lexer *lexer, colex_look_kind *look)
{
    const bool behind = *lexer->at == '<';
    const char *const sign = behind ? lexer->at + 1 : lexer->at;
    if (!colex_among(*sign, "=!*"))
        return false;
    *look = (colex_look_kind){.behind = behind, .negated = *sign == '!'};
    lexer->at = sign + 1;
    return true;
}

/* Why the group is refused, if it is of a known kind that is not supported; otherwise NULL. */
static const char *fault_of_group(const colex_regex_lexer *lexer)
{
    static const char call[] = "a call of a group is not regular";
    static const struct {
        const char *sign;
        const char *fault;
    } refused[] = {{"P=", COLEX_REGEX_BACK_REFERENCE},
                   {"P>", call},
                   {"R", call},
                   {"&", call},
                   {"+", call},
                   {">", "atomic groups are not supported"},
                   {"(", "conditional groups are not supported"}};
    for (size_t i = 0; i < COLEX_COUNT(refused); i++)
        if (colex_lexer_sees(lexer, refused[i].sign))
            return refused[i].fault;
    /* "(?1)" and "(?-1)" call a group by its number. */
    const char *const number = *lexer->at == '-' ? lexer->at + 1 : lexer->at;
    return colex_is_digit((unsigned char)*number) ? call : NULL;
}

/* Consumes a group's name and the character `closer` after it. */
static colex_status take_group_name(colex_regex_lexer *lexer, const char *parenthesis, char closer)
{
    const size_t length = strcspn(lexer->at, ">'()[]{}\\|*+?.^$ ");
    if (length == 0 || lexer->at[length] != closer)
        return colex_lexer_refuse(lexer, parenthesis, "this group's name is malformed");
    lexer->at += length + 1;
    lexer->captures++;
    return COLEX_OK;
}

colex_status colex_lexer_take_opening(colex_regex_lexer *lexer, colex_group_opening *opening)
{
    assert(colex_lexer_sees(lexer, "("));
    const char *const parenthesis = lexer->at;
    lexer->at++;
    *opening = (colex_group_opening){.kind = COLEX_OPENS_GROUP};
    if (colex_lexer_sees(lexer, "*"))
        return colex_lexer_refuse(lexer, parenthesis, "verbs are not supported");
    if (!colex_lexer_take(lexer, "?")) {
        lexer->captures++;
        return COLEX_OK;
    }

    if (take_look_around(lexer, &opening->look)) {
        opening->kind = COLEX_OPENS_LOOK_AROUND;
        return COLEX_OK;
    }
    const char *const fault = fault_of_group(lexer);
    if (fault)
        return colex_lexer_refuse(lexer, parenthesis, fault);
    if (colex_lexer_take(lexer, "<"))
        return take_group_name(lexer, parenthesis, '>');
    if (colex_lexer_take(lexer, "P<"))
        return take_group_name(lexer, parenthesis, '>');
    if (colex_lexer_take(lexer, "'"))
        return take_group_name(lexer, parenthesis, '\'');
    if (colex_lexer_take(lexer, "|"))
        return COLEX_OK;

    take_options(lexer);
    if (colex_lexer_take(lexer, ":"))
        return COLEX_OK;
    if (colex_lexer_take(lexer, ")")) {
        opening->kind = COLEX_OPENS_NOTHING;
        return COLEX_OK;
    }
    return colex_lexer_refuse(lexer, parenthesis, "this kind of group or option is not supported");
}
