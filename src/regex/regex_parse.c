/* The structure of a pattern: groups, alternatives, quantifiers and anchors. Open groups are on a
 * stack of their own, so nothing recurses. */
#include "regex/regex_lexer.h"
#include "regex/thompson.h"

#include <string.h>

typedef struct group {
    const char *place;
    unsigned options; /* outside it */
    bool has_choices;
    colex_fragment choices;  /* the alternatives before this one */
    colex_fragment sequence; /* this one so far */
} group;

typedef struct parser {
    colex_scanner scanner;
    colex_nfa *nfa;
    COLEX_VECTOR(group) groups;
} parser;

typedef struct count {
    uint32_t least;
    uint32_t most;
} count;

static group *innermost(const parser *parse)
{
    return &parse->groups.items[parse->groups.count - 1];
}

/* Skips what means nothing: comments, \Q and \E, and white space under (?x). */
static colex_status skip_filler(colex_scanner *scanner)
{
    for (const char *place = NULL; place != scanner->at;) {
        colex_scan_quotes(scanner);
        place = scanner->at;
        if (colex_scan_take(scanner, "(?#")) {
            scanner->at += strcspn(scanner->at, ")");
            if (!colex_scan_take(scanner, ")"))
                return colex_scan_refuse(scanner, place, "this comment is never closed");
        } else if ((scanner->options & COLEX_REGEX_SPACED) && !scanner->quoting) {
            scanner->at += *place == '#' ? strcspn(place, "\n") : strspn(place, " \t\n\v\f\r");
        }
    }
    return COLEX_OK;
}

/* ---- Quantifiers ---- */

/* A number above the limit stays above it. */
static const char *after_number(const char *at, uint32_t *number)
{
    for (*number = 0; *at >= '0' && *at <= '9'; at++)
        if (*number <= COLEX_REGEX_MOST_COUNT)
            *number = *number * 10 + (uint32_t)(*at - '0');
    return at;
}

/* The bytes of the quantifier that comes next. A brace that begins none is a literal. */
static size_t quantifier_length(const colex_scanner *scanner, count *times)
{
    const char *const at = scanner->at;
    *times = (count){*at == '+', *at == '?' ? 1 : COLEX_NONE};
    if (scanner->quoting || !*at || !strchr("*+?{", *at))
        return 0;
    if (*at != '{')
        return 1;
    const char *const comma = after_number(at + 1, &times->least);
    const char *const end = *comma == ',' ? after_number(comma + 1, &times->most) : comma;
    if (end <= comma + 1)
        times->most = end == comma ? times->least : COLEX_NONE;
    return *end == '}' && (comma > at + 1 || end > comma + 1) ? (size_t)(end + 1 - at) : 0;
}

static colex_status check_count(const colex_scanner *scanner, const char *place, count times)
{
    if (COLEX_MAX(times.least, times.most == COLEX_NONE ? 0 : times.most) > COLEX_REGEX_MOST_COUNT)
        return colex_fail(scanner->context, COLEX_LIMIT, "a count may be %d at the most",
                          COLEX_REGEX_MOST_COUNT);
    if (times.least > times.most)
        return colex_fail(scanner->context, COLEX_INVALID, "the larger count comes first");
    if (place[0] == '{' && place[1] == ',')
        colex_notify(scanner->context, COLEX_WARNING,
                     "{,%u} is read as {0,%u}; if it is text, as for PCRE2 before 10.43, write \\{",
                     times.most, times.most);
    return COLEX_OK;
}

/* Laziness changes which match is found, but not whether the whole string has one. */
static colex_status quantify(parser *parse, colex_fragment *atom)
{
    colex_scanner *const scanner = &parse->scanner;
    COLEX_TRY(skip_filler(scanner));
    count times;
    for (size_t length = quantifier_length(scanner, &times); length;) {
        const char *const place = scanner->at;
        scanner->at += length;
        COLEX_TRY(skip_filler(scanner));
        if (colex_scan_take(scanner, "+"))
            return colex_scan_refuse(scanner, place,
                                     "possessive quantifiers are not supported; drop the last +");
        if (colex_scan_take(scanner, "?"))
            COLEX_TRY(skip_filler(scanner));
        COLEX_TRY(colex_scan_locate(scanner, place, check_count(scanner, place, times)));
        COLEX_TRY(colex_scan_locate(scanner, place,
                                    colex_nfa_repeat(parse->nfa, atom, times.least, times.most)));
        length = *scanner->at == '{' ? quantifier_length(scanner, &times) : 0;
    }
    return COLEX_OK;
}

static colex_status append(parser *parse, colex_fragment atom)
{
    COLEX_TRY(quantify(parse, &atom));
    colex_nfa_join(parse->nfa, &innermost(parse)->sequence, atom);
    return COLEX_OK;
}

/* ---- Groups ---- */

static colex_status push_group(parser *parse, const char *place, unsigned options)
{
    colex_context *const context = parse->nfa->context;
    if (parse->groups.count > COLEX_REGEX_MOST_DEPTH)
        return colex_scan_locate(&parse->scanner, place,
                                 colex_fail(context, COLEX_LIMIT,
                                            "groups may be nested %d deep at the most",
                                            COLEX_REGEX_MOST_DEPTH));
    COLEX_TRY(COLEX_PUSH(context, parse->groups, (group){.place = place, .options = options}));
    return colex_nfa_node(parse->nfa, COLEX_NODE_JUMP, &innermost(parse)->sequence);
}

static colex_status end_alternative(parser *parse)
{
    group *const open = innermost(parse);
    if (open->has_choices)
        return colex_nfa_either(parse->nfa, &open->choices, open->sequence);
    open->choices = open->sequence;
    open->has_choices = true;
    return COLEX_OK;
}

static colex_status close_group(parser *parse, const char *place)
{
    if (parse->groups.count == 1)
        return colex_scan_refuse(&parse->scanner, place,
                                 "no group is open; write \\) for the character");
    COLEX_TRY(end_alternative(parse));
    const group closed = parse->groups.items[--parse->groups.count];
    parse->scanner.options = closed.options;
    return append(parse, closed.choices);
}

static const char *unsupported_group(const char *inside)
{
    static const char around[] = "look-around is not supported";
    static const char recursion[] = "a call of a group is not regular";
    static const struct {
        const char *opening;
        const char *fault;
    } kinds[] = {{"?=", around},
                 {"?!", around},
                 {"?<=", around},
                 {"?<!", around},
                 {"?*", around},
                 {"?<*", around},
                 {"?P=", "a back-reference is not regular"},
                 {"?P>", recursion},
                 {"?R", recursion},
                 {"?&", recursion},
                 {"?+", recursion},
                 {"?>", "atomic groups are not supported"},
                 {"?(", "conditional groups are not supported"},
                 {"*", "verbs are not supported"}};
    for (size_t i = 0; i < COLEX_COUNT(kinds); i++)
        if (strncmp(inside, kinds[i].opening, strlen(kinds[i].opening)) == 0)
            return kinds[i].fault;
    if (*inside != '?')
        return NULL;
    const char digit = inside[1 + (inside[1] == '-')];
    return digit >= '0' && digit <= '9' ? recursion : NULL;
}

/* The letters of "(?i-sx)". n, J and U bear on captures and greed, not on the language. */
static void take_options(colex_scanner *scanner)
{
    static const char letters[] = "imsxnJU";
    static const unsigned options[sizeof letters] = {COLEX_REGEX_CASELESS, COLEX_REGEX_MULTILINE,
                                                     COLEX_REGEX_DOT_ALL, COLEX_REGEX_SPACED};
    if (colex_scan_take(scanner, "^"))
        scanner->options = 0;
    for (bool on = true;; scanner->at++) {
        on = on && !colex_scan_take(scanner, "-");
        const char *const letter = memchr(letters, *scanner->at, sizeof letters - 1);
        if (!letter)
            return;
        const unsigned option = options[letter - letters];
        scanner->options = on ? scanner->options | option : scanner->options & ~option;
        if (*letter == 'x')
            scanner->options = on && scanner->at[-1] == 'x'
                                   ? scanner->options | COLEX_REGEX_SPACED_CLASS
                                   : scanner->options & ~(unsigned)COLEX_REGEX_SPACED_CLASS;
    }
}

static colex_status take_name(colex_scanner *scanner, const char *place)
{
    const char *const end = scanner->at[-1] == '<' ? ">" : "'";
    const size_t length = strcspn(scanner->at, ">'()[]{}\\|*+?.^$ ");
    scanner->at += length;
    return length && colex_scan_take(scanner, end)
               ? COLEX_OK
               : colex_scan_refuse(scanner, place, "this group's name is malformed");
}

static colex_status open_group(parser *parse, const char *place)
{
    colex_scanner *const scanner = &parse->scanner;
    const unsigned outside = scanner->options;
    if (unsupported_group(scanner->at))
        return colex_scan_refuse(scanner, place, unsupported_group(scanner->at));
    if (colex_scan_take(scanner, "?<") || colex_scan_take(scanner, "?P<") ||
        colex_scan_take(scanner, "?'")) {
        COLEX_TRY(take_name(scanner, place));
        scanner->captures++;
    } else if (!colex_scan_take(scanner, "?")) {
        scanner->captures++;
    } else if (!colex_scan_take(scanner, "|")) {
        take_options(scanner);
        if (colex_scan_take(scanner, ")"))
            return COLEX_OK;
        if (!colex_scan_take(scanner, ":"))
            return colex_scan_refuse(scanner, place,
                                     "this kind of group or option is not supported");
    }
    return push_group(parse, place, outside);
}

/* ---- Atoms ---- */

static bool take_anchor(colex_scanner *scanner, colex_node_kind *kind)
{
    static const struct {
        const char *text;
        colex_node_kind plain;
        colex_node_kind multiline;
    } anchors[] = {{"^", COLEX_NODE_TEXT_START, COLEX_NODE_LINE_START},
                   {"$", COLEX_NODE_LAST_LINE_END, COLEX_NODE_LINE_END},
                   {"\\A", COLEX_NODE_TEXT_START, COLEX_NODE_TEXT_START},
                   {"\\G", COLEX_NODE_TEXT_START, COLEX_NODE_TEXT_START},
                   {"\\z", COLEX_NODE_TEXT_END, COLEX_NODE_TEXT_END},
                   {"\\Z", COLEX_NODE_LAST_LINE_END, COLEX_NODE_LAST_LINE_END},
                   {"\\b", COLEX_NODE_BOUNDARY, COLEX_NODE_BOUNDARY},
                   {"\\B", COLEX_NODE_NO_BOUNDARY, COLEX_NODE_NO_BOUNDARY},
                   {"\\K", COLEX_NODE_JUMP, COLEX_NODE_JUMP}};
    for (size_t i = 0; i < COLEX_COUNT(anchors); i++) {
        *kind = scanner->options & COLEX_REGEX_MULTILINE ? anchors[i].multiline : anchors[i].plain;
        if (colex_scan_take(scanner, anchors[i].text))
            return true;
    }
    return false;
}

static colex_status read_range(parser *parse, colex_char first, colex_char last,
                               colex_fragment *atom)
{
    parse->scanner.set.count = 0;
    COLEX_TRY(colex_set_add(parse->nfa->context, &parse->scanner.set, first, last));
    return colex_nfa_read(parse->nfa, &parse->scanner.set, atom);
}

/* \R never stops between CR and LF: it is \r(?:\n|(?!\n))|[\n-\f]. */
static colex_status read_line_break(parser *parse, colex_fragment *atom)
{
    colex_fragment rest;
    colex_fragment other;
    COLEX_TRY(read_range(parse, '\r', '\r', atom));
    COLEX_TRY(read_range(parse, '\n', '\n', &rest));
    COLEX_TRY(colex_nfa_node(parse->nfa, COLEX_NODE_NO_NEWLINE, &other));
    COLEX_TRY(colex_nfa_either(parse->nfa, &rest, other));
    colex_nfa_join(parse->nfa, atom, rest);
    COLEX_TRY(read_range(parse, '\n', '\f', &other));
    return colex_nfa_either(parse->nfa, atom, other);
}

static colex_status take_atom(parser *parse)
{
    colex_scanner *const scanner = &parse->scanner;
    colex_fragment atom;
    colex_node_kind anchor = COLEX_NODE_JUMP;
    count times;
    if (quantifier_length(scanner, &times))
        return colex_scan_refuse(scanner, scanner->at,
                                 "there is nothing here to repeat; put a backslash before the "
                                 "character itself");
    if (take_anchor(scanner, &anchor)) {
        COLEX_TRY(colex_nfa_node(parse->nfa, anchor, &atom));
        colex_nfa_join(parse->nfa, &innermost(parse)->sequence, atom);
        return COLEX_OK;
    }
    if (colex_scan_take(scanner, "\\R")) {
        COLEX_TRY(read_line_break(parse, &atom));
    } else {
        COLEX_TRY(colex_scan_set(scanner));
        COLEX_TRY(colex_nfa_read(parse->nfa, &scanner->set, &atom));
    }
    return append(parse, atom);
}

static colex_status take_item(parser *parse)
{
    const char *const place = parse->scanner.at;
    if (colex_scan_take(&parse->scanner, "("))
        return open_group(parse, place);
    if (colex_scan_take(&parse->scanner, ")"))
        return close_group(parse, place);
    if (!colex_scan_take(&parse->scanner, "|"))
        return take_atom(parse);
    COLEX_TRY(end_alternative(parse));
    return colex_nfa_node(parse->nfa, COLEX_NODE_JUMP, &innermost(parse)->sequence);
}

static colex_status take_pattern(parser *parse)
{
    colex_scanner *const scanner = &parse->scanner;
    COLEX_TRY(push_group(parse, scanner->at, 0));
    COLEX_TRY(skip_filler(scanner));
    while (*scanner->at) {
        COLEX_TRY(take_item(parse));
        COLEX_TRY(skip_filler(scanner));
    }
    if (parse->groups.count > 1)
        return colex_scan_refuse(scanner, innermost(parse)->place, "this group is never closed");
    colex_fragment match;
    COLEX_TRY(end_alternative(parse));
    COLEX_TRY(colex_nfa_node(parse->nfa, COLEX_NODE_MATCH, &match));
    colex_nfa_join(parse->nfa, &innermost(parse)->choices, match);
    parse->nfa->start = innermost(parse)->choices.entry;
    return COLEX_OK;
}

colex_status colex_regex_parse(const char *pattern, const char *alphabet, colex_nfa *nfa)
{
    parser parse = {.scanner.context = nfa->context, .nfa = nfa};
    colex_status status = colex_scan_begin(&parse.scanner, pattern, alphabet);
    if (status == COLEX_OK)
        status = take_pattern(&parse);
    colex_scan_release(&parse.scanner);
    colex_free(parse.groups.items);
    return status;
}
