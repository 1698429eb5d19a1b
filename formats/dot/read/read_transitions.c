/* The transitions of the edges between states. Each distinct label is parsed once. */
#include "base/span.h"
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/labels/cursor.h"
#include "formats/labels/spelling.h"

/* A meaning, with its labels in the pool. */
typedef struct known_label {
    bool known;
    bool in_turn;
    bool others;
    size_t first;
    size_t count;
} known_label;

typedef struct connector {
    colex_reading *reading;
    colex_style style;
    bool zero_is_empty;
    known_label *labels; /* by value */
    colex_numbers pool;
    colex_numbers lines; /* by label of the builder: where it first occurs */
    colex_edges others;
    colex_meaning meaning;
    colex_text full;
    unsigned warned; /* a bit for each remark that was made */
} connector;

/* What is said of a label, by colex_doubt and then for the cases below. */
enum { NO_LABEL = COLEX_DOUBT_STACK + 1, ZERO, ANY_OTHER, SPLIT };

static const char *const remarks[] = {
    [COLEX_DOUBT_WILDCARD] = "is read as one symbol, not as any symbol; list those it stands for, "
                             "or confirm this with --labels list",
    [COLEX_DOUBT_NEGATION] = "is read as the other ASCII characters; --labels symbol would read it "
                             "as one symbol",
    [COLEX_DOUBT_WEIGHT] = "has a weight; weights are ignored",
    [COLEX_DOUBT_LIST] = "may be a list or one symbol; say which with --labels list or --labels "
                         "symbol",
    [COLEX_DOUBT_PATTERN] = "looks like a regular expression, which an edge cannot have; if it is "
                            "one symbol, use --labels symbol",
    [COLEX_DOUBT_BITS] = "looks like a bit vector, which may stand for several symbols; use "
                         "--labels symbol if it is one symbol, or --labels list for one a line",
    [COLEX_DOUBT_BOOLEAN] = "looks like a Boolean formula, which may overlap others; if it is one "
                            "symbol, use --labels symbol",
    [COLEX_DOUBT_PAIR] = "looks like a transducer's input:output, and a transducer has no width; "
                         "--labels symbol reads each pair as one symbol",
    [COLEX_DOUBT_MEALY] = "looks like a Mealy machine's input/output, and such a machine has no "
                          "width; --labels symbol --accept all reads each pair as one symbol",
    [COLEX_DOUBT_STACK] = "looks like a move of a pushdown automaton or a Turing machine; if it is "
                          "one symbol, use --labels symbol",
    [NO_LABEL] = "is read as an empty move; label it ε to say so, or confirm this with --labels "
                 "list",
    [ZERO] = "is OpenFst's empty move; if it is a symbol of your table, use --labels symbol",
    [ANY_OTHER] = "has foma's @, which is read as any character that is on no edge",
    [SPLIT] = "is read as a list; if it is one symbol, use --labels automatalib",
};

static void warn_once(connector *self, unsigned remark, size_t line, colex_span label)
{
    if (self->warned >> remark & 1U)
        return;
    self->warned |= 1U << remark;
    if (remark == NO_LABEL)
        colex_input_warn(self->reading->input, line, "an edge with no label %s", remarks[remark]);
    else
        colex_input_warn(self->reading->input, line, "the label '%.*s' %s", COLEX_QUOTE(label),
                         remarks[remark]);
}

static colex_status judge(connector *self, colex_doubt doubt, size_t line, colex_span label)
{
    const colex_reading *const reading = self->reading;
    const bool guessed =
        reading->chosen == COLEX_STYLE_GUESS && reading->producer != COLEX_BY_COLEX;
    if (guessed && doubt >= COLEX_DOUBT_LIST)
        return colex_input_fail(reading->input, line, "the label '%.*s' %s", COLEX_QUOTE(label),
                                remarks[doubt]);
    if (doubt == COLEX_DOUBT_NEGATION || doubt == COLEX_DOUBT_WEIGHT || (guessed && doubt))
        warn_once(self, doubt, line, label);
    if (reading->chosen == COLEX_STYLE_GUESS && !label.length)
        warn_once(self, NO_LABEL, line, label);
    if (self->meaning.others && self->style == COLEX_STYLE_FOMA)
        warn_once(self, ANY_OTHER, line, label);
    return COLEX_OK;
}

/* AutomataLib writes a symbol an edge, but people copy its start arrow and then write lists. */
static colex_style style_for(connector *self, colex_span label, size_t line)
{
    if (self->style != COLEX_STYLE_GUESS || self->reading->producer != COLEX_BY_AUTOMATALIB ||
        !label.length || colex_word_doubt(label) >= COLEX_DOUBT_BITS)
        return self->style;
    colex_run range = {0};
    const bool listed = colex_count_until(label, ",|\n") < colex_count_until(label, "(") ||
                        (colex_brics_range(label, &range) && range.first < range.last);
    if (!listed || colex_is_one_char(label))
        return COLEX_STYLE_PARALLEL;
    warn_once(self, SPLIT, line, label);
    return self->style;
}

static bool is_zero(colex_span label)
{
    const colex_span symbols = colex_before(label, colex_count_until(label, "/"));
    return colex_span_is(symbols, "0") || colex_span_is(symbols, "0:0");
}

static colex_status parse_label(connector *self, colex_span label, size_t line)
{
    colex_reading *const reading = self->reading;
    if (self->style != COLEX_STYLE_FOMA) {
        COLEX_TRY(colex_display(reading->context, label, (colex_span){0}, &reading->shown));
        label = colex_text_span(&reading->shown);
    }
    if (self->zero_is_empty && is_zero(label)) {
        if (reading->chosen == COLEX_STYLE_GUESS)
            warn_once(self, ZERO, line, label);
        label = colex_span_of("<eps>");
    }
    const colex_status status =
        colex_label_parse(reading->context, &reading->draft->builder.labels,
                          style_for(self, label, line), label, &self->meaning);
    COLEX_TRY(colex_input_locate(reading->input, line, status));
    return judge(self, self->meaning.doubt, line, label);
}

static colex_status learn(connector *self, colex_value value, size_t line)
{
    colex_context *const context = self->reading->context;
    const colex_meaning *const meaning = &self->meaning;
    COLEX_TRY(parse_label(self, colex_value_text(&self->reading->drawing, value), line));
    self->labels[value] = (known_label){true, meaning->in_turn, meaning->others, self->pool.count,
                                        meaning->labels.count};
    for (size_t i = 0; i < meaning->labels.count; i++)
        COLEX_TRY(COLEX_PUSH(context, self->pool, meaning->labels.items[i]));
    while (self->lines.count < self->reading->draft->builder.labels.ranges.count)
        COLEX_TRY(COLEX_PUSH(context, self->lines, (uint32_t)line));
    return COLEX_OK;
}

/* The whole of a label that we shortened, unless someone has since written another. */
static colex_status choose_text(connector *self, const colex_drawn_edge *edge, colex_value *value)
{
    colex_reading *const reading = self->reading;
    *value = edge->values[EDGE_LABEL];
    if (!edge->values[EDGE_FULL] || reading->producer != COLEX_BY_COLEX)
        return COLEX_OK;
    COLEX_TRY(colex_display(reading->context, colex_value_text(&reading->drawing, *value),
                            (colex_span){0}, &reading->shown));
    COLEX_TRY(colex_display(reading->context,
                            colex_value_text(&reading->drawing, edge->values[EDGE_FULL]),
                            (colex_span){0}, &self->full));
    const colex_span shown = colex_text_span(&reading->shown);
    if (colex_is_shortened(shown, colex_text_span(&self->full)))
        *value = edge->values[EDGE_FULL];
    else if (colex_contains(shown, COLEX_ELLIPSIS))
        return colex_input_fail(reading->input, edge->line,
                                "this shortened label no longer matches its colex_full; write "
                                "the whole list in the label, or edit both");
    return COLEX_OK;
}

static colex_status connect_edge(connector *self, const colex_drawn_edge *edge)
{
    colex_reading *const reading = self->reading;
    const colex_state from = reading->state_of[edge->tail];
    const colex_state to = reading->state_of[edge->head];
    colex_value value = 0;
    COLEX_TRY(choose_text(self, edge, &value));
    if (!self->labels[value].known)
        COLEX_TRY(learn(self, value, edge->line));
    const known_label known = self->labels[value];
    if (known.others)
        COLEX_TRY(COLEX_PUSH(reading->context, self->others, (colex_edge){from, 0, to}));
    if (!known.count)
        return COLEX_OK;
    const colex_meaning meaning = {.labels = {self->pool.items + known.first, known.count, 0},
                                   .in_turn = known.in_turn};
    return colex_meaning_connect(&reading->draft->builder, from, &meaning, to);
}

static void drop_arrows(colex_reading *reading)
{
    colex_drawing *const drawing = &reading->drawing;
    size_t kept = 0;
    for (size_t i = 0; i < drawing->edges.count; i++) {
        const colex_drawn_edge edge = drawing->edges.items[i];
        if (reading->state_of[edge.tail] != COLEX_NONE &&
            reading->state_of[edge.head] != COLEX_NONE)
            drawing->edges.items[kept++] = edge;
    }
    drawing->edges.count = kept;
}

/* Whether each label, up to its first byte of `end`, has none but these bytes. */
static bool all_labels_of(const colex_drawing *drawing, const char *bytes, const char *end)
{
    for (size_t i = 0; i < drawing->edges.count; i++) {
        const colex_span label =
            colex_value_text(drawing, drawing->edges.items[i].values[EDGE_LABEL]);
        if (colex_count_among(label, bytes) < colex_count_until(label, end))
            return false;
    }
    return true;
}

static colex_style style_of(const colex_reading *reading)
{
    static const colex_style usual[] = {
        [COLEX_BY_HAND] = COLEX_STYLE_GUESS,        [COLEX_BY_COLEX] = COLEX_STYLE_LIST,
        [COLEX_BY_AUTOMATALIB] = COLEX_STYLE_GUESS, [COLEX_BY_PYFORMLANG] = COLEX_STYLE_PARALLEL,
        [COLEX_BY_BRICS] = COLEX_STYLE_BRICS,       [COLEX_BY_OPENFST] = COLEX_STYLE_OPENFST,
        [COLEX_BY_FOMA] = COLEX_STYLE_FOMA,         [COLEX_BY_RAGEL] = COLEX_STYLE_RAGEL};
    return reading->chosen == COLEX_STYLE_GUESS ? usual[reading->producer] : reading->chosen;
}

static colex_status connect_all(connector *self)
{
    colex_reading *const reading = self->reading;
    const colex_drawing *const drawing = &reading->drawing;
    if (self->style == COLEX_STYLE_GUESS && drawing->edges.count && all_labels_of(drawing, "", ""))
        return colex_input_fail(reading->input, drawing->edges.items[0].line,
                                "no edge has a label, so this is hardly an automaton; give each "
                                "its label=, or use --labels list if all are empty moves");
    /* With no symbol table, OpenFst draws numbers. */
    self->zero_is_empty =
        self->style == COLEX_STYLE_OPENFST && all_labels_of(drawing, COLEX_DIGITS ":", "/");
    for (size_t i = 0; i < drawing->edges.count; i++) {
        COLEX_TICK(reading->context, 1);
        COLEX_TRY(connect_edge(self, &drawing->edges.items[i]));
    }
    if (self->style == COLEX_STYLE_GUESS && reading->producer == COLEX_BY_HAND)
        COLEX_TRY(colex_check_words(reading, &self->lines));
    return colex_connect_others(&reading->draft->builder, self->style, &self->others);
}

colex_status colex_read_transitions(colex_reading *reading)
{
    drop_arrows(reading);
    connector self = {.reading = reading, .style = style_of(reading)};
    self.labels =
        COLEX_NEW(reading->context, known_label, colex_dictionary_count(&reading->drawing.texts));
    const colex_status status = self.labels ? connect_all(&self) : COLEX_NO_MEMORY;
    colex_free(self.labels);
    colex_free(self.pool.items);
    colex_free(self.lines.items);
    colex_free(self.others.items);
    colex_free(self.meaning.labels.items);
    colex_free(self.full.items);
    return status;
}
