/* The structure of a pattern: groups, alternatives, quantifiers and anchors. Open groups are on a
 * stack of their own, so nothing recurses. */
#include "regex/quantifiers.h"
#include "regex/thompson.h"

typedef struct open_group {
    const char *place;
    unsigned options;     /* outside it */
    colex_node_kind look; /* COLEX_NODE_JUMP unless it is a look-around */
    bool behind;
    bool has_choices;
    colex_fragment choices;  /* the alternatives before this one */
    colex_fragment sequence; /* this one so far */
} open_group;

typedef struct regex_parser {
    colex_regex_lexer lexer;
    colex_thompson *nfa;
    COLEX_VECTOR(open_group) groups;
    bool is_anchored;        /* by the flag A */
    bool dollar_is_text_end; /* by the flag D or E */
    bool warned_of_notation;
} regex_parser;

static open_group *innermost(const regex_parser *self)
{
    return &self->groups.items[self->groups.count - 1];
}

/* Skips what means nothing: comments, \Q and \E, and white space under (?x). */
static colex_status skip_filler(colex_regex_lexer *lexer)
{
    for (const char *place = NULL; place != lexer->at;) {
        colex_lexer_skip_quotes(lexer);
        place = lexer->at;
        if (colex_lexer_take(lexer, "(?#")) {
            lexer->at += strcspn(lexer->at, ")");
            if (!colex_lexer_take(lexer, ")"))
                return colex_lexer_refuse(lexer, place, "this comment is never closed");
        } else if ((lexer->options & COLEX_REGEX_SPACED) && !lexer->quoting) {
            lexer->at += *place == '#' ? strcspn(place, "\n") : strspn(place, " \t\n\v\f\r");
        }
    }
    return COLEX_OK;
}

/* ---- Quantifiers ---- */

/* Laziness changes which match is found, but not whether the whole string has one. */
static colex_status quantify(regex_parser *self, colex_fragment *atom)
{
    colex_regex_lexer *const lexer = &self->lexer;
    COLEX_TRY(skip_filler(lexer));
    colex_repeat_count times;
    for (size_t length = colex_quantifier_length(lexer, &times); length;) {
        const char *const place = lexer->at;
        lexer->at += length;
        COLEX_TRY(skip_filler(lexer));
        if (colex_lexer_take(lexer, "+"))
            return colex_lexer_refuse(lexer, place,
                                      "possessive quantifiers are not supported; drop the last +, "
                                      "or write | if it is a union");
        if (colex_lexer_take(lexer, "?"))
            COLEX_TRY(skip_filler(lexer));
        if (*place == '{')
            COLEX_TRY(colex_lexer_locate(lexer, place, colex_check_count(lexer, place, times)));
        COLEX_TRY(colex_lexer_locate(
            lexer, place, colex_thompson_repeat(self->nfa, atom, times.least, times.most)));
        length = *lexer->at == '{' ? colex_quantifier_length(lexer, &times) : 0;
    }
    return COLEX_OK;
}

static colex_status append(regex_parser *self, colex_fragment atom)
{
    COLEX_TRY(quantify(self, &atom));
    colex_thompson_join(self->nfa, &innermost(self)->sequence, atom);
    return COLEX_OK;
}

/* ---- Groups ---- */

static colex_status push_group(regex_parser *self, open_group group)
{
    colex_context *const context = self->nfa->context;
    if (self->groups.count > COLEX_REGEX_MOST_DEPTH)
        return colex_lexer_locate(&self->lexer, group.place,
                                  colex_fail(context, COLEX_LIMIT,
                                             "groups may be nested %d deep at the most",
                                             COLEX_REGEX_MOST_DEPTH));
    COLEX_TRY(COLEX_PUSH(context, self->groups, group));
    return colex_thompson_node(self->nfa, COLEX_NODE_JUMP, &innermost(self)->sequence);
}

static colex_status end_alternative(regex_parser *self)
{
    open_group *const open = innermost(self);
    if (open->has_choices)
        return colex_thompson_either(self->nfa, &open->choices, open->sequence);
    open->choices = open->sequence;
    open->has_choices = true;
    return COLEX_OK;
}

static colex_status end_group(regex_parser *self, const char *place)
{
    if (self->groups.count == 1)
        return colex_lexer_refuse(&self->lexer, place,
                                  "no group is open; write \\) for the character");
    COLEX_TRY(end_alternative(self));
    open_group closed = self->groups.items[--self->groups.count];
    if (closed.look != COLEX_NODE_JUMP)
        COLEX_TRY(colex_thompson_look(self->nfa, &closed.choices, closed.look, closed.behind));
    self->lexer.options = closed.options;
    return append(self, closed.choices);
}

static const char *unsupported_group(const char *inside)
{
    static const char recursion[] = "a call of a group is not regular";
    static const struct {
        const char *opening;
        const char *fault;
    } kinds[] = {{"?P=", "a back-reference is not regular"},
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
    return colex_is_digit((unsigned char)digit) ? recursion : NULL;
}

/* The letters of "(?i-sx)". n, J and U bear on captures and greed, not on the language. */
static const char option_letters[] = "imsxnJU";
static const unsigned letter_options[sizeof option_letters] = {
    COLEX_REGEX_CASELESS, COLEX_REGEX_MULTILINE, COLEX_REGEX_DOT_ALL, COLEX_REGEX_SPACED};

static void take_options(colex_regex_lexer *lexer)
{
    if (colex_lexer_take(lexer, "^"))
        lexer->options = 0;
    for (bool on = true;; lexer->at++) {
        on = on && !colex_lexer_take(lexer, "-");
        const char *const letter = memchr(option_letters, *lexer->at, sizeof option_letters - 1);
        if (!letter)
            return;
        const unsigned option = letter_options[letter - option_letters];
        lexer->options = on ? lexer->options | option : lexer->options & ~option;
        if (*letter == 'x')
            lexer->options = on && lexer->at[-1] == 'x'
                                 ? lexer->options | COLEX_REGEX_SPACED_CLASS
                                 : lexer->options & ~(unsigned)COLEX_REGEX_SPACED_CLASS;
    }
}

static colex_status take_name(colex_regex_lexer *lexer, const char *place)
{
    const char *const end = lexer->at[-1] == '<' ? ">" : "'";
    const size_t length = strcspn(lexer->at, ">'()[]{}\\|*+?.^$ ");
    lexer->at += length;
    return length && colex_lexer_take(lexer, end)
               ? COLEX_OK
               : colex_lexer_refuse(lexer, place, "this group's name is malformed");
}

/* "(?*" differs from "(?=" only in what it captures. */
static bool take_look_around(colex_regex_lexer *lexer, colex_node_kind *kind, bool *behind)
{
    const char *const inside = lexer->at;
    *behind = strncmp(inside, "?<", 2) == 0;
    if (*inside != '?' || !colex_among(inside[1 + *behind], "=!*"))
        return false;
    *kind = inside[1 + *behind] == '!' ? COLEX_NODE_NEGATED_LOOK : COLEX_NODE_LOOK;
    lexer->at += 2 + *behind;
    return true;
}

static colex_status begin_group(regex_parser *self, const char *place)
{
    colex_regex_lexer *const lexer = &self->lexer;
    open_group group = {.place = place, .options = lexer->options, .look = COLEX_NODE_JUMP};
    if (take_look_around(lexer, &group.look, &group.behind))
        return push_group(self, group);
    if (unsupported_group(lexer->at))
        return colex_lexer_refuse(lexer, place, unsupported_group(lexer->at));
    if (colex_lexer_take(lexer, "?<") || colex_lexer_take(lexer, "?P<") ||
        colex_lexer_take(lexer, "?'")) {
        COLEX_TRY(take_name(lexer, place));
        lexer->captures++;
    } else if (!colex_lexer_take(lexer, "?")) {
        lexer->captures++;
    } else if (!colex_lexer_take(lexer, "|")) {
        take_options(lexer);
        if (colex_lexer_take(lexer, ")"))
            return COLEX_OK;
        if (!colex_lexer_take(lexer, ":"))
            return colex_lexer_refuse(lexer, place,
                                      "this kind of group or option is not supported");
    }
    return push_group(self, group);
}

/* ---- Atoms ---- */

static bool take_anchor(colex_regex_lexer *lexer, colex_node_kind *kind)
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
        *kind = lexer->options & COLEX_REGEX_MULTILINE ? anchors[i].multiline : anchors[i].plain;
        if (colex_lexer_take(lexer, anchors[i].text))
            return true;
    }
    return false;
}

static colex_status read_range(regex_parser *self, colex_char first, colex_char last,
                               colex_fragment *atom)
{
    self->lexer.set.count = 0;
    COLEX_TRY(colex_charset_add(self->nfa->context, &self->lexer.set, first, last));
    return colex_thompson_read(self->nfa, &self->lexer.set, atom);
}

/* \R never stops between CR and LF: it is \r(?:\n|(?!\n))|[\n-\f]. */
static colex_status read_line_break(regex_parser *self, colex_fragment *atom)
{
    colex_fragment rest;
    colex_fragment other;
    COLEX_TRY(read_range(self, '\r', '\r', atom));
    COLEX_TRY(read_range(self, '\n', '\n', &rest));
    COLEX_TRY(colex_thompson_node(self->nfa, COLEX_NODE_NO_NEWLINE, &other));
    COLEX_TRY(colex_thompson_either(self->nfa, &rest, other));
    colex_thompson_join(self->nfa, atom, rest);
    self->lexer.set.count = 0;
    COLEX_TRY(colex_charset_add(self->nfa->context, &self->lexer.set, '\n', '\f'));
    COLEX_TRY(colex_lexer_add_wide_spaces(&self->lexer, 'v', &self->lexer.set));
    COLEX_TRY(colex_thompson_read(self->nfa, &self->lexer.set, &other));
    return colex_thompson_either(self->nfa, atom, other);
}

static void warn_of_notation(regex_parser *self)
{
    static const char *const signs[][2] = {{"ε", "the empty word; write () for that"},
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
    for (size_t i = 0; i < COLEX_COUNT(signs) && !self->warned_of_notation && !self->lexer.quoting;
         i++) {
        self->warned_of_notation = strncmp(self->lexer.at, signs[i][0], strlen(signs[i][0])) == 0;
        if (self->warned_of_notation)
            colex_notify(self->nfa->context, COLEX_WARNING,
                         "%s is read as a character, not as %s, or [%s] for the character",
                         signs[i][0], signs[i][1], signs[i][0]);
    }
}

static colex_status take_atom(regex_parser *self)
{
    colex_regex_lexer *const lexer = &self->lexer;
    colex_fragment atom;
    colex_node_kind anchor = COLEX_NODE_JUMP;
    colex_repeat_count times;
    if (colex_quantifier_length(lexer, &times))
        return colex_lexer_refuse(lexer, lexer->at,
                                  "there is nothing here to repeat; put a backslash before the "
                                  "character itself");
    const bool is_dollar = *lexer->at == '$';
    if (take_anchor(lexer, &anchor)) {
        if (is_dollar && anchor == COLEX_NODE_LAST_LINE_END && self->dollar_is_text_end)
            anchor = COLEX_NODE_TEXT_END;
        COLEX_TRY(colex_thompson_node(self->nfa, anchor, &atom));
        colex_thompson_join(self->nfa, &innermost(self)->sequence, atom);
        return COLEX_OK;
    }
    if (colex_lexer_take(lexer, "\\R")) {
        COLEX_TRY(read_line_break(self, &atom));
    } else {
        if ((unsigned char)*lexer->at >= COLEX_ASCII_SIZE)
            warn_of_notation(self);
        COLEX_TRY(colex_lexer_take_charset(lexer));
        COLEX_TRY(colex_thompson_read(self->nfa, &lexer->set, &atom));
    }
    return append(self, atom);
}

static colex_status take_item(regex_parser *self)
{
    const char *const place = self->lexer.at;
    if (colex_lexer_take(&self->lexer, "("))
        return begin_group(self, place);
    if (colex_lexer_take(&self->lexer, ")"))
        return end_group(self, place);
    if (!colex_lexer_take(&self->lexer, "|"))
        return take_atom(self);
    COLEX_TRY(end_alternative(self));
    return colex_thompson_node(self->nfa, COLEX_NODE_JUMP, &innermost(self)->sequence);
}

static colex_status take_pattern(regex_parser *self)
{
    colex_regex_lexer *const lexer = &self->lexer;
    colex_fragment anchored = {0};
    if (self->is_anchored)
        COLEX_TRY(colex_thompson_node(self->nfa, COLEX_NODE_TEXT_START, &anchored));
    COLEX_TRY(push_group(self, (open_group){.place = lexer->at}));
    COLEX_TRY(skip_filler(lexer));
    while (*lexer->at) {
        COLEX_TRY(take_item(self));
        COLEX_TRY(skip_filler(lexer));
    }
    if (self->groups.count > 1)
        return colex_lexer_refuse(lexer, innermost(self)->place, "this group is never closed");
    COLEX_TRY(end_alternative(self));
    self->nfa->whole = innermost(self)->choices;
    if (self->is_anchored) {
        colex_thompson_join(self->nfa, &anchored, self->nfa->whole);
        self->nfa->whole = anchored;
    }
    for (size_t i = 0; i < lexer->alphabet.count; i++)
        COLEX_TRY(COLEX_PUSH(lexer->context, self->nfa->characters, lexer->alphabet.items[i]));
    colex_charset_normalize(&self->nfa->characters);
    return COLEX_OK;
}

static void apply_flags(regex_parser *self, colex_span flags)
{
    for (size_t i = 0; option_letters[i]; i++)
        if (memchr(flags.data, option_letters[i], flags.length))
            self->lexer.options |= letter_options[i];
    const colex_span from_x = colex_from(flags, colex_until(flags, "x").length);
    if (from_x.length && colex_has_any(colex_from(from_x, 1), "x"))
        self->lexer.options |= COLEX_REGEX_SPACED_CLASS;
    self->is_anchored = colex_has_any(flags, "A");
    self->dollar_is_text_end = colex_has_any(flags, "DE");
    self->lexer.reads_bytes &= !colex_has_any(flags, "u");
}

colex_status colex_regex_parse(const colex_regex_source *source, colex_thompson *nfa)
{
    regex_parser self = {.lexer.context = nfa->context, .nfa = nfa};
    colex_status status = colex_lexer_begin(&self.lexer, source->text, source->alphabet);
    if (source->flags.length)
        apply_flags(&self, source->flags);
    if (status == COLEX_OK) {
        self.lexer.at += source->skipped;
        status = take_pattern(&self);
    }
    colex_lexer_release(&self.lexer);
    colex_free(self.groups.items);
    return status;
}
