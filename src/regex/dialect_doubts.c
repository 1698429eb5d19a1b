#include "regex/dialect_doubts.h"

#include "base/span.h"

/* ---- Textbooks ---- */

/* Exercises are about a and b, or 0 and 1. */
enum { MOST_TEXTBOOK_LETTERS = 3 };

typedef struct textbook_signs {
    size_t letters; /* distinct ones, and digits */
    bool has_capital;
    bool has_plus;
    bool has_plus_in_group;
    bool has_spaced_union; /* " | " or " U " */
} textbook_signs;

static bool is_operand(char byte)
{
    return colex_is_alphanumeric((unsigned char)byte) || (unsigned char)byte >= 0x80;
}

/* As a union, a + stands between two operands. */
static bool is_binary(const char *pattern, const char *plus)
{
    const char *before = plus;
    while (before > pattern && before[-1] == ' ')
        before--;
    const char after = plus[1 + strspn(plus + 1, " ")];
    return before > pattern && (is_operand(before[-1]) || colex_among(before[-1], ")*")) &&
           (is_operand(after) || after == '(');
}

/* False if the pattern has anything that a textbook would not write. */
static bool find_textbook_signs(const char *pattern, textbook_signs *signs)
{
    bool seen[UINT8_MAX + 1] = {0};
    size_t depth = 0;
    for (const char *at = pattern; *at; at++) {
        const bool is_spaced = at > pattern && at[-1] == ' ' && at[1] == ' ';
        const bool may_concatenate = *at == '.' && !colex_among(at[1], "*+"); /* as in "a.b" */
        if (is_spaced && colex_among(*at, "|U")) {
            signs->has_spaced_union = true;
        } else if (colex_is_alphanumeric((unsigned char)*at)) {
            signs->letters += !seen[(unsigned char)*at];
            seen[(unsigned char)*at] = true;
            signs->has_capital |= *at >= 'A' && *at <= 'Z';
        } else if (*at == '+' && is_binary(pattern, at)) {
            signs->has_plus = true;
            signs->has_plus_in_group |= depth > 0;
        } else if (*at == '(') {
            depth++;
        } else if (*at == ')') {
            depth -= depth > 0;
        } else if (!colex_among(*at, "* ") && !is_operand(*at) && !may_concatenate) {
            return false;
        }
    }
    return true;
}

void colex_warn_of_textbook(colex_context *context, const char *pattern)
{
    textbook_signs signs = {0};
    if (!find_textbook_signs(pattern, &signs))
        return;
    const bool is_small = signs.letters <= MOST_TEXTBOOK_LETTERS && !signs.has_capital;
    if (signs.has_plus && (is_small || signs.has_plus_in_group))
        colex_notify(context, COLEX_WARNING,
                     "+ is read as 'once or more', not as a union; write | for a union%s, or {1,} "
                     "to confirm the repetition",
                     strchr(pattern, ' ') ? " and drop the spaces" : "");
    else if (signs.has_spaced_union && is_small)
        colex_notify(context, COLEX_WARNING,
                     "spaces and U are read as characters; write a union as a|b, or [ ] to confirm "
                     "a space");
}

/* ---- Other engines ---- */

/* A bracket class as PCRE reads it. */
typedef struct class_parts {
    const char *first;  /* member, after any ^ */
    const char *end;    /* the closing bracket, or the end of the pattern */
    const char *nested; /* the last unescaped [ within it, or NULL */
    bool has_intersection;
} class_parts;

/* An && before a class, an escape or a range. */
static bool begins_intersection(const char *at)
{
    if (strncmp(at, "&&", 2) != 0 || !at[2] || colex_among(at[2], "]&"))
        return false;
    const char *const operand = at + 2;
    return colex_among(*operand, "[\\") || operand[1] == '-';
}

static class_parts scan_class(const char *opening)
{
    class_parts parts = {.first = opening + 1 + (opening[1] == '^')};
    const char *at = parts.first;
    for (; *at && (*at != ']' || at == parts.first); at++) {
        const bool is_posix = *at == '[' && at[1] == ':';
        const size_t name_length = is_posix ? strcspn(at + 1, "[]") : 0;
        if (*at == '\\' && at[1])
            at++;
        else if (is_posix && at[1 + name_length] == ']')
            at += 1 + name_length;
        else if (*at == '[')
            parts.nested = at;
        else
            parts.has_intersection |= at > parts.first && begins_intersection(at);
    }
    parts.end = at;
    return parts;
}

/* How a set operation in the class is read, or NULL if it seems to have none. An inner class takes
 * the first ], so the one that was meant for the outer class follows. A stray bracket is common
 * enough, so a union counts only in the forms [a-d[m-p]] and [[a-d][m-p]]. */
static const char *describe_operation(class_parts parts)
{
    if (parts.has_intersection)
        return "&& in a class is read as two characters, not as an intersection";
    if (!parts.nested || !*parts.end || parts.nested + 1 == parts.end)
        return NULL;
    const colex_span before_nested = {parts.first, (size_t)(parts.nested - parts.first)};
    const char after_class = parts.end[1];
    if (before_nested.length > 1 && colex_ends(before_nested, "-") && after_class == ']')
        return "-[ in a class is read as characters, not as a subtraction";
    const bool follows_range = before_nested.length >= strlen("a-d") &&
                               colex_begins(colex_last_chars(before_nested, 2), "-");
    const bool is_union =
        before_nested.length ? follows_range && after_class == ']' : after_class == '[';
    return is_union ? "[ in a class is read as a character, not as a class within the class" : NULL;
}

static bool begins_escaped_count(const char *at)
{
    if (at[1] != '{' || !colex_is_digit((unsigned char)at[2]))
        return false;
    const size_t length = strspn(at + 2, COLEX_DIGITS ",");
    return strncmp(at + 2 + length, "\\}", 2) == 0;
}

void colex_warn_of_other_engines(colex_context *context, const char *pattern)
{
    if (strstr(pattern, "\\Q"))
        return;
    const char *operation = NULL;
    bool has_escaped_operator = false;
    bool has_bare_operator = false;
    bool is_in_escaped_group = false;
    for (const char *at = pattern; *at && !operation;) {
        if (*at == '[') {
            const class_parts parts = scan_class(at);
            operation = describe_operation(parts);
            at = *parts.end ? parts.end + 1 : parts.end;
        } else if (*at == '\\' && at[1]) {
            is_in_escaped_group |= at[1] == '(';
            has_escaped_operator |= at > pattern && begins_escaped_count(at);
            has_escaped_operator |=
                is_in_escaped_group && (at[1] == '|' || strncmp(at, "\\)*", 3) == 0);
            is_in_escaped_group &= at[1] != ')';
            at += 2;
        } else {
            has_bare_operator |= colex_among(*at, "()|{+?");
            at++;
        }
    }
    if (operation)
        colex_notify(context, COLEX_WARNING,
                     "%s; list the members that are meant, or put a backslash before the character",
                     operation);
    else if (has_escaped_operator && !has_bare_operator)
        colex_notify(context, COLEX_WARNING,
                     "\\(, \\| and \\{ are read as characters, not as the operators of grep and "
                     "sed; drop their backslashes for those, or write [(] for the character");
}
