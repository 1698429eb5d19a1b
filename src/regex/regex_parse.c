/* Parses a pattern, and builds its Thompson NFA on the way, with no syntax tree between them. In
 * the grammar, [ ] encloses what is optional and { } what comes any number of times:
 *
 *     pattern     = alternation
 *     alternation = sequence { "|" sequence }
 *     sequence    = { anchor | setting | atom [ quantifier { count } ] }
 *     atom        = opening alternation ")" | "\R" | charset | character
 *     anchor      = "^" | "$" | "\A" | "\G" | "\z" | "\Z" | "\b" | "\B" | "\K"
 *
 * The rules for the tokens stand at the head of the files that read them:
 *
 *     opening, setting     group_openings.c     (   (?:   (?<name>   (?=   (?i)
 *     quantifier, count    quantifiers.c        *   +?   {2,5}
 *     charset              char_class.c         .   \d   [^a-z]
 *     character            regex_escapes.c      a   \n   \x41
 *
 * Filler may stand between any two tokens; colex_lexer_skip_filler() says what that is.
 *
 * The parser does what recursive descent would do, but keeps the open groups on a stack of its own,
 * so that deep nesting cannot overflow the call stack. The whole pattern is the bottom group. */
#include "regex/regex_parse.h"

#include "regex/char_class.h"
#include "regex/dialect_warnings.h"
#include "regex/group_openings.h"
#include "regex/quantifiers.h"

enum { MOST_NESTED_GROUPS = 1000 };

typedef struct open_group {
    const char *parenthesis;
    colex_group_opening opening;
    unsigned outer_options;     /* the lexer's options, which return when the group closes */
    bool has_alternation;       /* some alternative has ended, so `alternation` is set */
    colex_fragment alternation; /* of the alternatives that have ended */
    colex_fragment sequence;    /* the current alternative so far */
} open_group;

typedef struct regex_parser {
    colex_regex_lexer lexer;
    colex_thompson *nfa;
    COLEX_VECTOR(open_group) groups;
    bool is_anchored;        /* by the flag A */
    bool dollar_is_text_end; /* by the flag D or E */
    bool has_warned_of_sign; /* a pattern gets one warning of a textbook's sign at the most */
} regex_parser;

static void regex_parser_release(regex_parser *self)
{
    colex_lexer_release(&self->lexer);
    colex_free(self->groups.items);
}

static open_group *innermost_group(const regex_parser *self)
{
    assert(self->groups.count > 0);
    return &self->groups.items[self->groups.count - 1];
}

/* ---- Sequences and alternations ---- */

static colex_status begin_sequence(regex_parser *self)
{
    return colex_thompson_node(self->nfa, COLEX_NODE_JUMP, &innermost_group(self)->sequence);
}

static void append_to_sequence(regex_parser *self, colex_fragment fragment)
{
    colex_thompson_concatenate(self->nfa, &innermost_group(self)->sequence, fragment);
}

/* Adds the current sequence to the alternation of its group. */
static colex_status end_sequence(regex_parser *self)
{
    open_group *const group = innermost_group(self);
    if (group->has_alternation)
        return colex_thompson_alternate(self->nfa, &group->alternation, group->sequence);
    group->alternation = group->sequence;
    group->has_alternation = true;
    return COLEX_OK;
}

/* Consumes the quantifiers after an atom, which is the newest fragment, and appends the result. */
static colex_status end_atom(regex_parser *self, colex_fragment atom)
{
    colex_regex_lexer *const lexer = &self->lexer;
    COLEX_TRY(colex_lexer_skip_filler(lexer));
    colex_quantifier quantifier = colex_lexer_next_quantifier(lexer);
    while (quantifier.text.length > 0) {
        COLEX_TRY(colex_lexer_take_quantifier(lexer, quantifier));
        const colex_status status = colex_thompson_repeat(self->nfa, &atom, quantifier.count);
        if (status != COLEX_OK)
            return colex_lexer_locate(lexer, quantifier.text.data, status);
        if (!colex_lexer_sees(lexer, "{"))
            break; /* only a count may follow another quantifier */
        quantifier = colex_lexer_next_quantifier(lexer);
    }
    append_to_sequence(self, atom);
    return COLEX_OK;
}

/* ---- Groups ---- */

static colex_status push_group(regex_parser *self, open_group group)
{
    colex_context *const context = self->nfa->context;
    if (self->groups.count > MOST_NESTED_GROUPS) {
        const colex_status status = colex_fail(
            context, COLEX_LIMIT, "groups may be nested %d deep at the most", MOST_NESTED_GROUPS);
        return colex_lexer_locate(&self->lexer, group.parenthesis, status);
    }
    COLEX_TRY(COLEX_PUSH(context, self->groups, group));
    return begin_sequence(self);
}

static colex_status parse_opening(regex_parser *self)
{
    open_group group = {.parenthesis = self->lexer.at, .outer_options = self->lexer.options};
    COLEX_TRY(colex_lexer_take_opening(&self->lexer, &group.opening));
    if (group.opening.kind == COLEX_OPENS_NOTHING)
        return COLEX_OK;
    return push_group(self, group);
}

static colex_status parse_closing(regex_parser *self)
{
    colex_regex_lexer *const lexer = &self->lexer;
    if (self->groups.count == 1)
        return colex_lexer_refuse(lexer, lexer->at,
                                  "no group is open; write \\) for the character");
    lexer->at += strlen(")");
    COLEX_TRY(end_sequence(self));
    const open_group group = *innermost_group(self);
    self->groups.count--;
    lexer->options = group.outer_options;

    colex_fragment atom = group.alternation;
    if (group.opening.kind == COLEX_OPENS_LOOK_AROUND)
        COLEX_TRY(colex_thompson_look_around(self->nfa, &atom, group.opening.look));
    return end_atom(self, atom);
}

/* ---- Anchors and the other atoms ---- */

/* Consumes an anchor, gives the kind of its node, and returns whether there is one. */
static bool take_anchor(regex_parser *self, colex_node_kind *kind)
{
    static const struct {
        const char *token;
        colex_node_kind kind;
    } escaped[] = {{"\\A", COLEX_NODE_TEXT_START},
                   {"\\G", COLEX_NODE_TEXT_START}, /* where matching began */
                   {"\\z", COLEX_NODE_TEXT_END},
                   {"\\Z", COLEX_NODE_LAST_LINE_END},
                   {"\\b", COLEX_NODE_WORD_BOUNDARY},
                   {"\\B", COLEX_NODE_NO_WORD_BOUNDARY},
                   {"\\K", COLEX_NODE_JUMP}}; /* only moves the start of the reported match */
    colex_regex_lexer *const lexer = &self->lexer;
    const bool is_multiline = lexer->options & COLEX_REGEX_MULTILINE;
    if (colex_lexer_take(lexer, "^")) {
        *kind = is_multiline ? COLEX_NODE_LINE_START : COLEX_NODE_TEXT_START;
        return true;
    }
    if (colex_lexer_take(lexer, "$")) {
        if (is_multiline)
            *kind = COLEX_NODE_LINE_END;
        else
            *kind = self->dollar_is_text_end ? COLEX_NODE_TEXT_END : COLEX_NODE_LAST_LINE_END;
        return true;
    }
    for (size_t i = 0; i < COLEX_COUNT(escaped); i++)
        if (colex_lexer_take(lexer, escaped[i].token)) {
            *kind = escaped[i].kind;
            return true;
        }
    return false;
}

/* Makes the lexer's set hold one range. */
static colex_status set_range(colex_regex_lexer *lexer, colex_char first, colex_char last)
{
    lexer->set.count = 0;
    return colex_charset_add(lexer->context, &lexer->set, first, last);
}

/* Builds \R, which never stops between CR and LF. It is \r(?:\n|(?!\n))|[\n-\f], with the line
 * breaks beyond ASCII in that last class too. */
static colex_status build_line_break(regex_parser *self, colex_fragment *line_break)
{
    colex_regex_lexer *const lexer = &self->lexer;
    colex_thompson *const nfa = self->nfa;
    COLEX_TRY(set_range(lexer, '\r', '\r'));
    COLEX_TRY(colex_thompson_read(nfa, &lexer->set, line_break));

    colex_fragment after_return;
    colex_fragment no_newline;
    COLEX_TRY(set_range(lexer, '\n', '\n'));
    COLEX_TRY(colex_thompson_read(nfa, &lexer->set, &after_return));
    COLEX_TRY(colex_thompson_node(nfa, COLEX_NODE_NO_NEWLINE_NEXT, &no_newline));
    COLEX_TRY(colex_thompson_alternate(nfa, &after_return, no_newline));
    colex_thompson_concatenate(nfa, line_break, after_return);

    colex_fragment other_break;
    COLEX_TRY(set_range(lexer, '\n', '\f'));
    COLEX_TRY(colex_lexer_add_unicode_spaces(lexer, 'v', &lexer->set));
    COLEX_TRY(colex_thompson_read(nfa, &lexer->set, &other_break));
    return colex_thompson_alternate(nfa, line_break, other_break);
}

static colex_status parse_charset(regex_parser *self, colex_fragment *atom)
{
    colex_regex_lexer *const lexer = &self->lexer;
    const bool is_ascii = (unsigned char)*lexer->at < COLEX_ASCII_SIZE;
    if (!is_ascii && !lexer->quoting && !self->has_warned_of_sign)
        self->has_warned_of_sign = colex_warn_of_textbook_sign(lexer->context, lexer->at);
    COLEX_TRY(colex_lexer_take_charset(lexer));
    return colex_thompson_read(self->nfa, &lexer->set, atom);
}

/* ---- The pattern ---- */

/* Consumes one token and, if that ends an atom, the quantifiers after it. */
static colex_status parse_token(regex_parser *self)
{
    colex_regex_lexer *const lexer = &self->lexer;
    if (colex_lexer_sees(lexer, "("))
        return parse_opening(self);
    if (colex_lexer_sees(lexer, ")"))
        return parse_closing(self);
    if (colex_lexer_take(lexer, "|")) {
        COLEX_TRY(end_sequence(self));
        return begin_sequence(self);
    }
    if (colex_lexer_next_quantifier(lexer).text.length > 0)
        return colex_lexer_refuse(lexer, lexer->at,
                                  "there is nothing here to repeat; put a backslash before the "
                                  "character itself");

    colex_fragment fragment;
    colex_node_kind anchor = COLEX_NODE_JUMP;
    if (take_anchor(self, &anchor)) {
        COLEX_TRY(colex_thompson_node(self->nfa, anchor, &fragment));
        append_to_sequence(self, fragment);
        return COLEX_OK;
    }
    if (colex_lexer_take(lexer, "\\R"))
        COLEX_TRY(build_line_break(self, &fragment));
    else
        COLEX_TRY(parse_charset(self, &fragment));
    return end_atom(self, fragment);
}

static colex_status parse_pattern(regex_parser *self, colex_fragment *pattern)
{
    colex_regex_lexer *const lexer = &self->lexer;
    COLEX_TRY(push_group(self, (open_group){.parenthesis = lexer->at}));
    COLEX_TRY(colex_lexer_skip_filler(lexer));
    while (*lexer->at != '\0') {
        const char *const token = lexer->at;
        COLEX_TRY(parse_token(self));
        assert(lexer->at > token);
        COLEX_TRY(colex_lexer_skip_filler(lexer));
    }
    if (self->groups.count > 1)
        return colex_lexer_refuse(lexer, innermost_group(self)->parenthesis,
                                  "this group is never closed");
    COLEX_TRY(end_sequence(self));
    *pattern = innermost_group(self)->alternation;
    return COLEX_OK;
}

/* The flag A puts \A before all the alternatives. */
static colex_status parse_anchored_pattern(regex_parser *self, colex_fragment *anchored)
{
    colex_fragment pattern = {0};
    COLEX_TRY(colex_thompson_node(self->nfa, COLEX_NODE_TEXT_START, anchored));
    COLEX_TRY(parse_pattern(self, &pattern));
    colex_thompson_concatenate(self->nfa, anchored, pattern);
    return COLEX_OK;
}

static void apply_flags(regex_parser *self, colex_span flags)
{
    self->lexer.options = colex_options_of_flags(flags);
    self->is_anchored = colex_has_any(flags, "A");
    self->dollar_is_text_end = colex_has_any(flags, "DE");
    if (colex_has_any(flags, "u"))
        self->lexer.reads_bytes = false; /* the pattern says that it is about Unicode */
}

colex_status colex_regex_parse(const colex_regex_source *source, colex_thompson *nfa)
{
    assert(nfa->nodes.count == 0);
    COLEX_SCOPED(regex_parser) self = {.lexer.context = nfa->context, .nfa = nfa};
    COLEX_TRY(colex_lexer_set_alphabet(&self.lexer, source->alphabet));
    self.lexer.text = source->text;
    self.lexer.at = source->text + source->pattern_start;
    if (source->flags.length > 0)
        apply_flags(&self, source->flags);

    if (self.is_anchored)
        COLEX_TRY(parse_anchored_pattern(&self, &nfa->whole));
    else
        COLEX_TRY(parse_pattern(&self, &nfa->whole));

    const colex_charset *const alphabet = &self.lexer.alphabet;
    for (size_t i = 0; i < alphabet->count; i++)
        COLEX_TRY(COLEX_PUSH(nfa->context, nfa->characters, alphabet->items[i]));
    colex_charset_normalize(&nfa->characters);
    return COLEX_OK;
}
