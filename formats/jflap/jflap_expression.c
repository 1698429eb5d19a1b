/* Reading JFLAP's regular expressions: + is union, * repeats, and ! is the empty word.
 *
 * The text is cut into pieces, and one pass over them builds an NFA. Each operand gets one state,
 * and each group gets an entry and an exit. The whole expression is a group too, and the open
 * groups are kept on a stack. Each alternative leads from its group's entry to the exit.
 *
 * A star after a group adds an empty move from the exit to the entry, and the expression goes on
 * from the entry. That is sound because nothing else in the group leads back to its entry. */
#include "formats/jflap/jflap_reader.h"

typedef struct expression_group {
    colex_state entry;
    colex_state exit;
    size_t opened; /* the index of its '(' among the pieces */
} expression_group;

typedef struct expression {
    colex_jflap_reader *jflap;
    colex_builder *builder;
    colex_span text;
    /* The open groups. The first is the whole expression. */
    COLEX_VECTOR(expression_group) groups;
    size_t at;       /* the piece in hand */
    colex_state end; /* where the alternative so far leads */
    bool is_empty;   /* the alternative has no operand yet */
} expression;

static bool is_at(const expression *self, size_t at, const char *text)
{
    return at < self->jflap->pieces.count && colex_span_is(self->jflap->pieces.items[at], text);
}

static colex_status refuse(const expression *self, size_t at, const char *fault)
{
    return colex_fail(self->builder->context, COLEX_INVALID,
                      "in the expression '%.*s', the '%.*s' at position %zu {phrase %s}",
                      COLEX_QUOTE(self->text), COLEX_QUOTE(self->jflap->pieces.items[at]), at + 1,
                      fault);
}

static colex_status add_state(expression *self, colex_state *state)
{
    return colex_builder_add_state(self->builder, NULL, 0, state);
}

static colex_status add_empty_move(expression *self, colex_state from, colex_state to)
{
    return colex_builder_edge(self->builder, from, COLEX_EMPTY_MOVE, to);
}

/* Ends an operand, and moves to the last of the stars after it. False if there is none. */
static bool take_stars(expression *self)
{
    const size_t operand = self->at;
    while (is_at(self, self->at + 1, "*"))
        self->at++;
    self->is_empty = false;
    return self->at > operand;
}

static colex_status open_group(expression *self)
{
    expression_group opened = {.opened = self->at};
    COLEX_TRY(add_state(self, &opened.entry));
    COLEX_TRY(add_state(self, &opened.exit));
    if (self->groups.count)
        COLEX_TRY(add_empty_move(self, self->end, opened.entry));
    self->end = opened.entry;
    self->is_empty = true;
    return COLEX_PUSH(self->builder->context, self->groups, opened);
}

/* Joins the alternative to its group's exit. `self->at` is the '+' or ')' after the alternative, or
 * the count of pieces. */
static colex_status end_alternative(expression *self)
{
    static const char lone_union[] = "needs something on each side; in JFLAP + is union, and the "
                                     "empty word is !";
    if (self->is_empty && self->at && is_at(self, self->at - 1, "+"))
        return refuse(self, self->at - 1, lone_union);
    if (self->is_empty && is_at(self, self->at, "+"))
        return refuse(self, self->at, lone_union);
    if (self->is_empty)
        return refuse(self, self->at, "ends an empty group; the empty word is !");
    const expression_group inner = self->groups.items[self->groups.count - 1];
    COLEX_TRY(add_empty_move(self, self->end, inner.exit));
    self->end = inner.entry;
    self->is_empty = true;
    return COLEX_OK;
}

static colex_status close_group(expression *self)
{
    if (self->groups.count == 1)
        return refuse(self, self->at, "closes no '('");
    COLEX_TRY(end_alternative(self));
    self->groups.count--;
    const expression_group closed = self->groups.items[self->groups.count];
    const bool starred = take_stars(self);
    self->end = starred ? closed.entry : closed.exit;
    if (starred)
        COLEX_TRY(add_empty_move(self, closed.exit, closed.entry));
    return COLEX_OK;
}

/* Extends the alternative by the operand that was just parsed into `jflap->meaning`. Under a star
 * it is a loop on the new state. */
static colex_status add_operand(expression *self)
{
    const colex_state from = self->end;
    COLEX_TRY(add_state(self, &self->end));
    const bool starred = take_stars(self);
    const colex_meaning *const operand = &self->jflap->meaning;
    if (!starred)
        return colex_meaning_connect(self->builder, from, operand, self->end);
    COLEX_TRY(add_empty_move(self, from, self->end));
    return colex_meaning_connect(self->builder, self->end, operand, self->end);
}

/* If a class like [a-z] begins at the piece in hand, the index of its "]", and otherwise that of
 * the piece. Brackets are more likely symbols if they hold no range, or hold an operator. */
static size_t class_end(const expression *self)
{
    if (!is_at(self, self->at, "["))
        return self->at;
    const colex_span *const pieces = self->jflap->pieces.items;
    const size_t first_member = self->at + 1;
    bool has_range = false;
    for (size_t at = first_member; at < self->jflap->pieces.count; at++) {
        if (is_at(self, at, "]"))
            return has_range ? at : self->at;
        if (colex_among(pieces[at].data[0], "[()+*"))
            break;
        const bool is_between_members = at > first_member && !is_at(self, at + 1, "]");
        if (is_between_members && is_at(self, at, "-"))
            has_range = true;
    }
    return self->at;
}

/* Whether the piece is white space, or means something in other notations for expressions. */
static bool is_foreign_operator(colex_span piece)
{
    return (piece.length == 1 && colex_among(piece.data[0], "|?.^$\\[]{} \t\n")) ||
           colex_is_one_of(piece, "ø Ø ∅ ∪ ·");
}

/* Whether the piece in hand begins its alternative, and no operand directly follows it. */
static bool stands_alone(const expression *self)
{
    if (!self->is_empty)
        return false;
    const size_t next = self->at + 1;
    return next == self->jflap->pieces.count || is_at(self, next, "+") || is_at(self, next, ")") ||
           is_at(self, next, "*");
}

static colex_status parse_symbol(expression *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    const colex_span piece = jflap->pieces.items[self->at];
    const char *const epsilon = jflap->draft->options->epsilon;
    const bool is_bang = colex_span_is(piece, "!");
    if (is_bang && !stands_alone(self))
        colex_jflap_suspect(jflap, COLEX_JFLAP_BANG, piece);

    const bool is_epsilon = jflap->style != COLEX_STYLE_SYMBOL && colex_is_one_char(piece) &&
                            colex_means_empty_move(epsilon, piece);
    /* In an expression, JFLAP itself reads λ as the empty word. */
    const bool is_guessed_epsilon = is_epsilon && !epsilon && !colex_span_is(piece, "λ");
    const bool is_doubtful = is_guessed_epsilon || is_foreign_operator(piece);
    if (is_doubtful && jflap->style == COLEX_STYLE_GUESS)
        colex_jflap_suspect(jflap, is_epsilon ? COLEX_JFLAP_TYPED_EMPTY : COLEX_JFLAP_OPERATOR,
                            piece);

    const colex_span symbol = is_bang || is_epsilon ? (colex_span){0} : piece;
    const colex_label_rules verbatim = {.style = COLEX_STYLE_SYMBOL};
    return colex_label_parse(jflap->context, &self->builder->labels, verbatim, symbol,
                             &jflap->meaning);
}

/* Parses a symbol or a class into `jflap->meaning`, and moves to its last piece. */
static colex_status parse_operand(expression *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    const bool reads_classes =
        jflap->style == COLEX_STYLE_GUESS || jflap->style == COLEX_STYLE_LIST;
    const size_t last = reads_classes ? class_end(self) : self->at;
    if (last == self->at)
        return parse_symbol(self);
    const char *const opening = jflap->pieces.items[self->at].data;
    const char *const closing = jflap->pieces.items[last].data;
    const colex_span bracketed = {opening, (size_t)(closing - opening) + 1};
    self->at = last;
    return colex_jflap_parse_class(jflap, bracketed, bracketed);
}

static colex_status take_piece(expression *self)
{
    if (is_at(self, self->at, "("))
        return open_group(self);
    if (is_at(self, self->at, ")"))
        return close_group(self);
    if (is_at(self, self->at, "+"))
        return end_alternative(self);
    if (is_at(self, self->at, "*"))
        return refuse(self, self->at, "has nothing to repeat");
    COLEX_TRY(parse_operand(self));
    return add_operand(self);
}

static colex_status parse(expression *self)
{
    COLEX_TRY(colex_jflap_split(self->jflap, self->text));
    if (!self->jflap->pieces.count)
        return colex_fail(self->builder->context, COLEX_INVALID,
                          "the expression is empty; JFLAP writes the empty word as !");
    COLEX_TRY(open_group(self));
    for (; self->at < self->jflap->pieces.count; self->at++)
        COLEX_TRY(take_piece(self));
    const expression_group last = self->groups.items[self->groups.count - 1];
    if (self->groups.count > 1)
        return refuse(self, last.opened, "is never closed");
    self->builder->marks.items[last.entry] = COLEX_START;
    self->builder->marks.items[last.exit] = COLEX_ACCEPTING;
    return end_alternative(self);
}

colex_status colex_jflap_expression(colex_jflap_reader *jflap, const colex_xml_node *definition)
{
    const colex_xml_node *const node =
        jflap->version_8 ? colex_xml_child(colex_jflap_part(definition, "exp"), "exp")
                         : colex_xml_child(definition, "expression");
    if (!node)
        return colex_fail(jflap->context, COLEX_INVALID, "the file has no <%s>",
                          jflap->version_8 ? "exp" : "expression");
    jflap->line = node->line;
    expression self = {.jflap = jflap, .builder = &jflap->draft->builder, .text = node->text};
    const colex_status status = parse(&self);
    colex_free(self.groups.items);
    return status;
}
