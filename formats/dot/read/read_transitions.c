/* The transitions of the edges between states. Each distinct label is parsed once. */
#include "base/sort.h"
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/labels/label_cursor.h"
#include "formats/labels/spelling.h"

/* A meaning, with its labels in the pool. */
typedef struct known_label {
    bool known;
    bool in_turn;
    bool wildcard;
    size_t first;
    size_t count;
} known_label;

typedef struct transition_reader {
    colex_dot_reader *reader;
    colex_label_style style;
    bool zero_is_empty;
    known_label *labels; /* by value */
    colex_numbers pool;
    colex_numbers lines;              /* by label of the builder: where it first occurs */
    COLEX_VECTOR(uint64_t) wildcards; /* a source above a target */
    colex_meaning meaning;
    colex_text full;
    unsigned warned; /* a bit for each remark that was made */
} transition_reader;

/* What is said of a label, by colex_doubt and then for the cases below. */
enum { NO_LABEL = COLEX_DOUBT_STACK + 1, ZERO, ANY_OTHER, SPLIT };

static const char *const remarks[] = {
    [COLEX_DOUBT_WILDCARD] = "is read as one symbol, not as any symbol; list those it stands for, "
                             "or confirm this with colex_read_options.labels=list",
    [COLEX_DOUBT_NEGATION] = "is read as the other ASCII characters; "
                             "colex_read_options.labels=symbol would read it as one symbol",
    [COLEX_DOUBT_WEIGHT] = "has a weight; weights are ignored",
    [COLEX_DOUBT_LIST] = "may be a list or one symbol; say which with "
                         "colex_read_options.labels=list or colex_read_options.labels=symbol",
    [COLEX_DOUBT_PATTERN] = "looks like a regular expression, which an edge cannot have; if it is "
                            "one symbol, use colex_read_options.labels=symbol",
    [COLEX_DOUBT_BITS] = "looks like a bit vector, which may stand for several symbols; use "
                         "colex_read_options.labels=symbol if it is one symbol, or "
                         "colex_read_options.labels=list for one a line",
    [COLEX_DOUBT_BOOLEAN] = "looks like a Boolean formula, which may overlap others; if it is one "
                            "symbol, use colex_read_options.labels=symbol",
    [COLEX_DOUBT_PAIR] = "looks like a transducer's input:output, and a transducer has no width; "
                         "colex_read_options.labels=symbol reads each pair as one symbol",
    [COLEX_DOUBT_MEALY] = "looks like a Mealy machine's input/output, and such a machine has no "
                          "width; colex_read_options.labels=symbol colex_read_options.accept=all "
                          "reads each pair as one symbol",
    [COLEX_DOUBT_STACK] = "looks like a move of a pushdown automaton or a Turing machine; if it is "
                          "one symbol, use colex_read_options.labels=symbol",
    [NO_LABEL] = "is read as an empty move; label it ε to say so, or confirm this with "
                 "colex_read_options.labels=list",
    [ZERO] = "is OpenFst's empty move; if it is a symbol of your table, use "
             "colex_read_options.labels=symbol",
    [ANY_OTHER] = "has foma's @, which is read as any character that is on no edge",
    [SPLIT] = "is read as a list; if it is one symbol, use colex_read_options.labels=automatalib",
};

static void warn_once(transition_reader *self, unsigned remark, size_t line, colex_span label)
{
    if (self->warned >> remark & 1U)
        return;
    self->warned |= 1U << remark;
    if (remark == NO_LABEL)
        colex_input_warn(self->reader->input, line, "an edge with no label %s", remarks[remark]);
    else
        colex_input_warn(self->reader->input, line, "the label '%.*s' %s", COLEX_QUOTE(label),
                         remarks[remark]);
}

static colex_status report_doubt(transition_reader *self, colex_doubt doubt, size_t line,
                                 colex_span label)
{
    const colex_dot_reader *const reader = self->reader;
    const bool guessed = reader->chosen == COLEX_STYLE_GUESS && reader->producer != COLEX_BY_COLEX;
    if (guessed && doubt >= COLEX_DOUBT_LIST)
        return colex_input_fail(reader->input, line, "the label '%.*s' %s", COLEX_QUOTE(label),
                                remarks[doubt]);
    if (doubt == COLEX_DOUBT_NEGATION || doubt == COLEX_DOUBT_WEIGHT || (guessed && doubt))
        warn_once(self, doubt, line, label);
    if (reader->chosen == COLEX_STYLE_GUESS && !label.length)
        warn_once(self, NO_LABEL, line, label);
    if (self->meaning.wildcard && self->style == COLEX_STYLE_FOMA)
        warn_once(self, ANY_OTHER, line, label);
    return COLEX_OK;
}

/* AutomataLib writes a symbol an edge, but people copy its start arrow and then write lists. */
static colex_label_style style_for(transition_reader *self, colex_span label, size_t line)
{
    if (self->style != COLEX_STYLE_GUESS || self->reader->producer != COLEX_BY_AUTOMATALIB ||
        !label.length || colex_word_doubt(label) >= COLEX_DOUBT_BITS)
        return self->style;
    colex_run range = {0};
    const bool listed = colex_until(label, ",|\n").length < colex_until(label, "(").length ||
                        (colex_brics_range(label, &range) && range.first < range.last);
    if (!listed || colex_is_one_char(label))
        return COLEX_STYLE_PARALLEL;
    warn_once(self, SPLIT, line, label);
    return self->style;
}

static bool is_zero(colex_span label)
{
    const colex_span symbols = colex_until(label, "/");
    return colex_span_is(symbols, "0") || colex_span_is(symbols, "0:0");
}

static colex_status parse_label(transition_reader *self, colex_span label, size_t line)
{
    colex_dot_reader *const reader = self->reader;
    if (self->style != COLEX_STYLE_FOMA) {
        COLEX_TRY(colex_shown_text(reader->context, label, &reader->shown));
        label = colex_text_span(&reader->shown);
    }
    if (self->zero_is_empty && is_zero(label)) {
        if (reader->chosen == COLEX_STYLE_GUESS)
            warn_once(self, ZERO, line, label);
        label = colex_span_of("<eps>");
    }
    const colex_status status =
        colex_label_parse(reader->context, &reader->draft->builder.labels,
                          style_for(self, label, line), label, &self->meaning);
    COLEX_TRY(colex_input_locate(reader->input, line, status));
    return report_doubt(self, self->meaning.doubt, line, label);
}

static colex_status cache_label(transition_reader *self, colex_value value, size_t line)
{
    colex_context *const context = self->reader->context;
    const colex_meaning *const meaning = &self->meaning;
    COLEX_TRY(parse_label(self, colex_value_text(&self->reader->graph, value), line));
    self->labels[value] = (known_label){true, meaning->in_turn, meaning->wildcard, self->pool.count,
                                        meaning->labels.count};
    COLEX_TRY(colex_numbers_append(context, &self->pool, &meaning->labels));
    while (self->lines.count < self->reader->draft->builder.labels.ranges.count)
        COLEX_TRY(COLEX_PUSH(context, self->lines, (uint32_t)line));
    return COLEX_OK;
}

/* The whole of a label that we shortened, unless someone has since written another. */
static colex_status choose_text(transition_reader *self, const colex_dot_edge *edge,
                                colex_value *value)
{
    colex_dot_reader *const reader = self->reader;
    *value = edge->values[EDGE_LABEL];
    if (!edge->values[EDGE_FULL] || reader->producer != COLEX_BY_COLEX)
        return COLEX_OK;
    COLEX_TRY(colex_shown_text(reader->context, colex_value_text(&reader->graph, *value),
                               &reader->shown));
    COLEX_TRY(colex_shown_text(
        reader->context, colex_value_text(&reader->graph, edge->values[EDGE_FULL]), &self->full));
    const colex_span shown = colex_text_span(&reader->shown);
    if (colex_is_shortened(shown, colex_text_span(&self->full)))
        *value = edge->values[EDGE_FULL];
    else if (colex_contains(shown, COLEX_ELLIPSIS))
        return colex_input_fail(reader->input, edge->line,
                                "this shortened label no longer matches its colex_full; write "
                                "the whole list in the label, or edit both");
    return COLEX_OK;
}

static colex_status connect_edge(transition_reader *self, const colex_dot_edge *edge)
{
    colex_dot_reader *const reader = self->reader;
    const colex_state from = reader->state_of[edge->tail];
    const colex_state to = reader->state_of[edge->head];
    colex_value value = 0;
    COLEX_TRY(choose_text(self, edge, &value));
    if (!self->labels[value].known)
        COLEX_TRY(cache_label(self, value, edge->line));
    const known_label known = self->labels[value];
    if (known.wildcard)
        COLEX_TRY(COLEX_PUSH(reader->context, self->wildcards, colex_pack(from, to)));
    if (!known.count)
        return COLEX_OK;
    const colex_meaning meaning = {.labels = {self->pool.items + known.first, known.count, 0},
                                   .in_turn = known.in_turn};
    return colex_meaning_connect(&reader->draft->builder, from, &meaning, to);
}

static void drop_marking_arrows(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    size_t kept = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge edge = graph->edges.items[i];
        if (reader->state_of[edge.tail] != COLEX_NONE && reader->state_of[edge.head] != COLEX_NONE)
            graph->edges.items[kept++] = edge;
    }
    graph->edges.count = kept;
}

/* Whether each label consists of `bytes` alone, as far as its first byte that is in `end`. */
static bool all_labels_of(const colex_dot_graph *graph, const char *bytes, const char *end)
{
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_span label = colex_value_text(graph, graph->edges.items[i].values[EDGE_LABEL]);
        if (colex_skip(colex_until(label, end), bytes).length)
            return false;
    }
    return true;
}

static colex_label_style style_of(const colex_dot_reader *reader)
{
    static const colex_label_style usual[] = {
        [COLEX_BY_HAND] = COLEX_STYLE_GUESS,        [COLEX_BY_COLEX] = COLEX_STYLE_LIST,
        [COLEX_BY_AUTOMATALIB] = COLEX_STYLE_GUESS, [COLEX_BY_PYFORMLANG] = COLEX_STYLE_PARALLEL,
        [COLEX_BY_BRICS] = COLEX_STYLE_BRICS,       [COLEX_BY_OPENFST] = COLEX_STYLE_OPENFST,
        [COLEX_BY_FOMA] = COLEX_STYLE_FOMA,         [COLEX_BY_RAGEL] = COLEX_STYLE_RAGEL};
    return reader->chosen == COLEX_STYLE_GUESS ? usual[reader->producer] : reader->chosen;
}

static colex_status connect_all(transition_reader *self)
{
    colex_dot_reader *const reader = self->reader;
    const colex_dot_graph *const graph = &reader->graph;
    const bool unlabelled = graph->edges.count && all_labels_of(graph, "", "");
    if (self->style == COLEX_STYLE_GUESS && unlabelled)
        return colex_input_fail(
            reader->input, graph->edges.items[0].line,
            "no edge has a label, so this is hardly an automaton; give each its label=, or use "
            "colex_read_options.labels=list if all are empty moves");
    /* With no symbol table, OpenFst draws numbers. */
    self->zero_is_empty =
        self->style == COLEX_STYLE_OPENFST && all_labels_of(graph, COLEX_DIGITS ":", "/");
    for (size_t i = 0; i < graph->edges.count; i++) {
        COLEX_TICK(reader->context, 1);
        COLEX_TRY(connect_edge(self, &graph->edges.items[i]));
    }
    if (self->style == COLEX_STYLE_GUESS && reader->producer == COLEX_BY_HAND)
        COLEX_TRY(colex_check_words(reader, &self->lines));
    return colex_connect_wildcards(&reader->draft->builder, self->style, self->wildcards.items,
                                   self->wildcards.count);
}

colex_status colex_read_transitions(colex_dot_reader *reader)
{
    drop_marking_arrows(reader);
    transition_reader self = {.reader = reader, .style = style_of(reader)};
    self.labels =
        COLEX_NEW(reader->context, known_label, colex_dictionary_count(&reader->graph.texts));
    const colex_status status = self.labels ? connect_all(&self) : COLEX_NO_MEMORY;
    colex_free(self.labels);
    colex_free(self.pool.items);
    colex_free(self.lines.items);
    colex_free(self.wildcards.items);
    colex_free(self.meaning.labels.items);
    colex_free(self.full.items);
    return status;
}
