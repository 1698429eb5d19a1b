/* Guesses from the text of a pattern whether it was meant for another dialect. The guesses are
 * narrow on purpose, because a pattern that is meant as PCRE should seldom get a warning. */
#include "regex/dialect_warnings.h"

#include "base/span.h"

/* ---- A textbook's signs ---- */

bool colex_warn_of_textbook_sign(colex_context *context, const char *text)
{
    static const struct {
        const char *sign;
        const char *meaning;
    } signs[] = {{"ε", "the empty word; write () for that"},
                 {"ϵ", "the empty word; write () for that"},
                 {"ɛ", "the empty word; write () for that"},
                 {"λ", "the empty word; write () for that"},
                 {"Λ", "the empty word; write () for that"},
                 {"∪", "union; write | for that"},
                 {"∣", "union; write | for that"},
                 {"∗", "a repetition; write * for that"},
                 {"⁺", "a repetition; write + for that"},
                 {"∘", "concatenation; write nothing for that"},
                 {"⋅", "concatenation; write nothing for that"},
                 {"·", "concatenation; write nothing for that"},
                 {"∅", "the empty language; write (?!) for that"},
                 {"Σ", "the alphabet; write . for that"}};
    for (size_t i = 0; i < COLEX_COUNT(signs); i++) {
        const char *const sign = signs[i].sign;
        if (strncmp(text, sign, strlen(sign)) == 0) {
            colex_notify(context, COLEX_WARNING,
                         "%s is read as a character, not as {phrase %s}, or [%s] for the character",
                         sign, signs[i].meaning, sign);
            return true;
        }
    }
    return false;
}

/* ---- A textbook's unions ---- */

/* Exercises are about a and b, or 0 and 1, and seldom have more than one further letter. */
enum { MOST_TEXTBOOK_LETTERS = 3 };

typedef struct textbook_evidence {
    size_t distinct_letters; /* with the digits */
    bool has_capital;
    bool has_infix_plus; /* a + between two operands */
    bool has_infix_plus_in_group;
    bool has_spaced_union; /* " | " or " U " */
} textbook_evidence;

/* Whether the byte can be a part of a symbol in a textbook's expression. */
static bool is_symbol_byte(char byte)
{
    const bool is_beyond_ascii = (unsigned char)byte > 0x7F;
    return colex_is_alphanumeric((unsigned char)byte) || is_beyond_ascii;
}

/* Whether an operand ends before `plus` and another begins after it, spaces aside. */
static bool is_infix(const char *pattern, const char *plus)
{
    const char *left_end = plus;
    while (left_end > pattern && left_end[-1] == ' ')
        left_end--;
    if (left_end == pattern)
        return false;
    const char before = left_end[-1];
    const char after = plus[1 + strspn(plus + 1, " ")];
    const bool follows_operand = is_symbol_byte(before) || colex_among(before, ")*");
    const bool precedes_operand = is_symbol_byte(after) || after == '(';
    return follows_operand && precedes_operand;
}

/* Returns false as soon as it meets something that a textbook would not write. */
static bool gather_textbook_evidence(const char *pattern, textbook_evidence *evidence)
{
    bool seen[UINT8_MAX + 1] = {0};
    size_t depth = 0;
    for (const char *at = pattern; *at != '\0'; at++) {
        const unsigned char byte = (unsigned char)*at;
        const bool is_spaced = at > pattern && at[-1] == ' ' && at[1] == ' ';
        const bool may_concatenate = byte == '.' && !colex_among(at[1], "*+"); /* as in "a.b" */
        if (is_spaced && colex_among(*at, "|U")) {
            evidence->has_spaced_union = true;
        } else if (colex_is_alphanumeric(byte)) {
            if (!seen[byte])
                evidence->distinct_letters++;
            seen[byte] = true;
            if (byte >= 'A' && byte <= 'Z')
                evidence->has_capital = true;
        } else if (byte == '+' && is_infix(pattern, at)) {
            evidence->has_infix_plus = true;
            if (depth > 0)
                evidence->has_infix_plus_in_group = true;
        } else if (byte == '(') {
            depth++;
        } else if (byte == ')' && depth > 0) {
            depth--;
        } else if (!colex_among(*at, ")* ") && !is_symbol_byte(*at) && !may_concatenate) {
            return false;
        }
    }
    return true;
}

void colex_warn_of_textbook_union(colex_context *context, const char *pattern)
{
    textbook_evidence evidence = {0};
    const bool could_be_textbook = gather_textbook_evidence(pattern, &evidence);
    if (!could_be_textbook)
        return;
    const bool has_small_alphabet =
        evidence.distinct_letters <= MOST_TEXTBOOK_LETTERS && !evidence.has_capital;
    if (evidence.has_infix_plus_in_group || (evidence.has_infix_plus && has_small_alphabet))
        colex_notify(context, COLEX_WARNING,
                     "+ is read as 'once or more', not as a union; write | for a union%s, or {1,} "
                     "to confirm the repetition",
                     strchr(pattern, ' ') ? " and drop the spaces" : "");
    else if (evidence.has_spaced_union && has_small_alphabet)
        colex_notify(context, COLEX_WARNING,
                     "spaces and U are read as characters; write a union as a|b, or [ ] to confirm "
                     "a space");
}

/* ---- Set operations in a bracket class ---- */

/* A bracket class as PCRE reads it. */
typedef struct bracket_outline {
    const char *first_member;  /* after any ^ */
    const char *end;           /* the closing bracket, or the end of the pattern */
    const char *inner_bracket; /* the last unescaped [ among the members, or NULL */
    bool has_intersection;
} bracket_outline;

/* Whether the text begins with && and then a class, an escape or a range. */
static bool begins_intersection(const char *text)
{
    if (strncmp(text, "&&", 2) != 0)
        return false;
    const char *const operand = text + strlen("&&");
    if (*operand == '\0' || colex_among(*operand, "]&"))
        return false;
    return colex_among(*operand, "[\\") || operand[1] == '-';
}

/* The length of the POSIX class with which the text begins, or 0. */
static size_t posix_class_length(const char *text)
{
    if (text[0] != '[' || text[1] != ':')
        return 0;
    const size_t bracket = 1 + strcspn(text + 1, "[]");
    return text[bracket] == ']' ? bracket + 1 : 0;
}

static bracket_outline outline_brackets(const char *opening)
{
    const bool negated = opening[1] == '^';
    bracket_outline outline = {.first_member = negated ? opening + 2 : opening + 1};
    const char *at = outline.first_member;
    while (*at != '\0' && (*at != ']' || at == outline.first_member)) {
        const size_t posix_length = posix_class_length(at);
        if (posix_length > 0) {
            at += posix_length;
        } else if (at[0] == '\\' && at[1] != '\0') {
            at += 2;
        } else {
            if (*at == '[')
                outline.inner_bracket = at;
            if (at > outline.first_member && begins_intersection(at))
                outline.has_intersection = true;
            at++;
        }
    }
    outline.end = at;
    return outline;
}

/* Says how a set operation in the class is misread, or gives NULL if it seems to have none.
 *
 * PCRE ends the class at the ] that was meant to end the inner class, so the rest of the outer
 * class follows `end`. A stray [ is common in classes, so a union counts only in the forms
 * [a-d[m-p]] and [[a-d][m-p]]. */
static const char *describe_set_operation(bracket_outline outline)
{
    if (outline.has_intersection)
        return "&& in a class is read as two characters, not as an intersection";
    const bool has_inner_class =
        outline.inner_bracket && *outline.end == ']' && outline.inner_bracket + 1 < outline.end;
    if (!has_inner_class)
        return NULL;

    const colex_span before = {outline.first_member,
                               (size_t)(outline.inner_bracket - outline.first_member)};
    const char after = outline.end[1];
    if (before.length > 1 && colex_ends(before, "-") && after == ']')
        return "-[ in a class is read as characters, not as a subtraction";
    const bool follows_range =
        before.length >= strlen("a-d") && colex_begins(colex_last_chars(before, 2), "-");
    const bool is_range_and_class = follows_range && after == ']';
    const bool is_two_classes = before.length == 0 && after == '[';
    if (is_range_and_class || is_two_classes)
        return "[ in a class is read as a character, not as a class within the class";
    return NULL;
}

/* ---- The escaped operators of POSIX's basic syntax ---- */

typedef struct basic_syntax_evidence {
    bool is_in_escaped_group; /* between \( and \) */
    bool has_escaped_operator;
    bool has_bare_operator; /* as in PCRE, which suggests that the escapes are meant as text */
} basic_syntax_evidence;

/* Whether the escape begins a count such as \{2,3\}. */
static bool begins_escaped_count(const char *escape)
{
    if (escape[1] != '{')
        return false;
    const char *const numbers = escape + strlen("\\{");
    const char *const end = numbers + strspn(numbers, COLEX_DIGITS ",");
    return colex_is_digit((unsigned char)*numbers) && strncmp(end, "\\}", 2) == 0;
}

/* Escaped parentheses alone are usual in PCRE. They count only around \| or before a star. */
static void note_escape(basic_syntax_evidence *evidence, const char *pattern, const char *escape)
{
    const bool is_count = escape > pattern && begins_escaped_count(escape);
    const bool is_bar_or_star = escape[1] == '|' || strncmp(escape, "\\)*", 3) == 0;
    if (is_count || (evidence->is_in_escaped_group && is_bar_or_star))
        evidence->has_escaped_operator = true;
    if (escape[1] == '(')
        evidence->is_in_escaped_group = true;
    else if (escape[1] == ')')
        evidence->is_in_escaped_group = false;
}

void colex_warn_of_other_engines(colex_context *context, const char *pattern)
{
    if (strstr(pattern, "\\Q"))
        return; /* the scan below would take quoted text for syntax */
    basic_syntax_evidence evidence = {0};
    const char *at = pattern;
    while (*at != '\0') {
        if (*at == '[') {
            const bracket_outline outline = outline_brackets(at);
            const char *const misreading = describe_set_operation(outline);
            if (misreading) {
                colex_notify(
                    context, COLEX_WARNING,
                    "%s; list the members that are meant, or put a backslash before the character",
                    misreading);
                return;
            }
            at = *outline.end == ']' ? outline.end + 1 : outline.end;
        } else if (at[0] == '\\' && at[1] != '\0') {
            note_escape(&evidence, pattern, at);
            at += 2;
        } else {
            if (colex_among(*at, "()|{+?"))
                evidence.has_bare_operator = true;
            at++;
        }
    }
    if (evidence.has_escaped_operator && !evidence.has_bare_operator)
        colex_notify(context, COLEX_WARNING,
                     "\\(, \\| and \\{ are read as characters, not as the operators of grep and "
                     "sed; drop their backslashes for those, or write [(] for the character");
}
