/* JFLAP's regular expressions: + is union, * repeats, and ! is the empty word. One pass builds an
 * NFA with a state a symbol and two a group, keeping the open groups on a stack. */
#include "formats/jflap/jflap_reader.h"

/* Nothing inside a group leads back to its entry, so a star may. */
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
    bool is_empty;   /* it has nothing yet */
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

/* Ends an operand, and says whether stars follow it. */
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
    return starred ? add_empty_move(self, closed.exit, closed.entry) : COLEX_OK;
}

/* Extends the alternative by the operand that was just parsed into `jflap->meaning`. Under a star
 * it is a loop on the new state. */
static colex_status add_operand(expression *self)
{
    const colex_state from = self->end;
    COLEX_TRY(add_state(self, &self->end));
    const bool starred = take_stars(self);
    if (starred)
        COLEX_TRY(add_empty_move(self, from, self->end));
    return colex_meaning_connect(self->builder, starred ? self->end : from, &self->jflap->meaning,
                                 self->end);
}

/* The last piece of a class like [a-z] that begins here, or else this piece. Brackets with no range
 * between them, or with one of JFLAP's operators, are more likely symbols. */
static size_t class_end(const expression *self)
{
    const colex_span *const pieces = self->jflap->pieces.items;
    bool ranged = false;
    for (size_t at = self->at + 1; at < self->jflap->pieces.count; at++) {
        if (is_at(self, at, "]"))
            return ranged ? at : self->at;
        if (colex_among(pieces[at].data[0], "[()+*"))
            break;
        ranged |= is_at(self, at, "-") && at > self->at + 1 && !is_at(self, at + 1, "]");
    }
    return self->at;
}

static bool is_foreign_operator(colex_span piece)
{
    return (piece.length == 1 && colex_among(piece.data[0], "|?.^$\\[]{} \t\n")) ||
           colex_is_one_of(piece, "ø Ø ∅ ∪ ·");
}

static bool stands_alone(const expression *self)
{
    const size_t next = self->at + 1;
    return self->is_empty && (next == self->jflap->pieces.count || is_at(self, next, "+") ||
                              is_at(self, next, ")") || is_at(self, next, "*"));
}

static colex_status parse_symbol(expression *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    const colex_span piece = jflap->pieces.items[self->at];
    const char *const epsilon = jflap->draft->options->epsilon;
    const bool bang = colex_span_is(piece, "!");
    const bool typed = jflap->style != COLEX_STYLE_SYMBOL && colex_is_one_char(piece) &&
                       colex_means_empty_move(epsilon, piece);
    /* In an expression, JFLAP itself reads its own sign as the empty word. */
    const bool doubtful = typed && !epsilon && !colex_span_is(piece, "λ");
    if (bang && !stands_alone(self))
        colex_jflap_suspect(jflap, COLEX_JFLAP_BANG, piece);
    if (jflap->style == COLEX_STYLE_GUESS && (doubtful || is_foreign_operator(piece)))
        colex_jflap_suspect(jflap, typed ? COLEX_JFLAP_TYPED_EMPTY : COLEX_JFLAP_OPERATOR, piece);
    const bool is_empty_word = bang || typed;
    return colex_label_parse(jflap->context, &self->builder->labels,
                             (colex_label_rules){.style = COLEX_STYLE_SYMBOL},
                             is_empty_word ? (colex_span){0} : piece, &jflap->meaning);
}

static colex_status parse_operand(expression *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    const char *const begin = jflap->pieces.items[self->at].data;
    const bool classes = jflap->style == COLEX_STYLE_GUESS || jflap->style == COLEX_STYLE_LIST;
    if (!classes || !is_at(self, self->at, "[") || class_end(self) == self->at)
        return parse_symbol(self);
    self->at = class_end(self);
    const char *const last = jflap->pieces.items[self->at].data;
    const colex_span bracketed = (colex_span){begin, (size_t)(last - begin) + 1};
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
