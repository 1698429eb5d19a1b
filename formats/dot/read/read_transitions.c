/* The transitions of the edges between states. Each distinct label is parsed once. */
#include "base/sort.h"
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/doubts/label_reader.h"
#include "formats/labels/dialects.h"
#include "formats/labels/spelling.h"

/* A colex_meaning, kept for later edges. Its labels are `count` of the pool, from `first`. */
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
    bool zero_is_empty;       /* the labels are OpenFst's numbers */
    bool numbers_in_brackets; /* the labels are JFlex's, as in "[12]" */
    bool blank_is_space;      /* the label " " is a symbol, and no empty move */
    bool has_lone_character;  /* some label is one character */
    known_label *labels;      /* by value */
    colex_numbers pool;
    COLEX_VECTOR(uint64_t) wildcards; /* colex_pack(from, to) of each edge with a wildcard */
    colex_label_reader parser;
    colex_text full;
} transition_reader;

static bool is_guess_or_list(colex_label_style style)
{
    return style == COLEX_STYLE_GUESS || style == COLEX_STYLE_LIST;
}

/* AutomataLib writes a symbol an edge, but people copy its start arrow and then write lists. */
static bool is_one_symbol(colex_span label)
{
    colex_range range = {0};
    /* A comma after a '(' belongs to the symbol, as in "send(1,2)". */
    const bool is_list = colex_until(label, ",|\n").length < colex_until(label, "(").length;
    const bool is_range =
        colex_brics_range(label, &range) && range.first < range.last && !colex_range_doubt(range);
    return !(is_list || is_range) || colex_is_one_char(label);
}

/* Beside the label "0", the label "0, 1" is hardly one symbol. */
static bool lists_characters(colex_span label)
{
    while (label.length) {
        const colex_span item = colex_take_item(&label, ",|\n");
        if (!colex_is_one_char(colex_strip(item)))
            return false;
    }
    return true;
}

static bool is_zero(colex_span label)
{
    const colex_span symbols = colex_until(label, "/");
    return colex_span_is(symbols, "0") || colex_span_is(symbols, "0:0");
}

static colex_status parse_label(transition_reader *self, colex_span label, size_t line)
{
    colex_dot_reader *const reader = self->reader;
    colex_label_style style = self->style;
    colex_doubts doubts = 0;
    if (is_guess_or_list(style) && colex_has_inner_markup(label))
        doubts = COLEX_DOUBT_BIT(COLEX_DOUBT_MARKUP);
    if (style != COLEX_STYLE_FOMA) {
        COLEX_TRY(colex_shown_text(reader->context, label, &reader->shown));
        label = colex_text_span(&reader->shown);
    }
    if (self->zero_is_empty && is_zero(label)) {
        style = COLEX_STYLE_EMPTY;
        doubts |= COLEX_DOUBT_BIT(COLEX_DOUBT_ZERO);
    } else if (self->blank_is_space && colex_span_is(label, " ")) {
        style = COLEX_STYLE_SYMBOL;
    } else if (self->numbers_in_brackets && label.length) {
        style = COLEX_STYLE_BRACKETED;
    } else if (style == COLEX_STYLE_GUESS && reader->producer == COLEX_BY_AUTOMATALIB &&
               label.length && !colex_resembles_epsilon(label) &&
               colex_word_doubt(label) < COLEX_DOUBT_BITS) {
        if (is_one_symbol(label))
            style = COLEX_STYLE_PARALLEL;
        else if (!(self->has_lone_character && lists_characters(label)))
            doubts |= COLEX_DOUBT_BIT(COLEX_DOUBT_SPLIT);
    }
    return colex_read_label(&self->parser, style, label, line, doubts);
}

static colex_status cache_label(transition_reader *self, colex_value value, size_t line)
{
    colex_context *const context = self->reader->context;
    const colex_meaning *const meaning = &self->parser.meaning;
    COLEX_TRY(parse_label(self, colex_value_text(&self->reader->graph, value), line));
    self->labels[value] = (known_label){.known = true,
                                        .in_turn = meaning->in_turn,
                                        .wildcard = meaning->wildcard,
                                        .first = self->pool.count,
                                        .count = meaning->labels.count};
    return colex_numbers_append(context, &self->pool, &meaning->labels);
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
    const colex_meaning meaning = {
        .labels = {.items = self->pool.items + known.first, .count = known.count},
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

/* JFlex numbers its classes of characters, as in "[12]". No class of digits has just one, or has
 * them out of order. */
static bool has_numbers_in_brackets(const colex_dot_graph *graph)
{
    bool no_class = false;
    bool long_number = false;
    for (size_t i = 0; i < graph->edges.count; i++) {
        colex_span label = colex_value_text(graph, graph->edges.items[i].values[EDGE_LABEL]);
        if (!label.length)
            continue;
        if (!colex_take(&label, "["))
            return false;
        const colex_span digits = colex_take_digits(&label);
        const bool has_leading_zero = digits.length > 1 && digits.data[0] == '0';
        if (!digits.length || !colex_span_is(label, "]") || has_leading_zero)
            return false;
        long_number |= digits.length > 1;
        no_class |= digits.length == 1 || digits.data[0] >= digits.data[1];
    }
    return long_number && no_class;
}

/* Silences the warnings about blank labels in a graph from Thompson's construction, where they are
 * surely empty moves: some state has two blank edges, and no state has both kinds of edge. */
static colex_status settle_blanks(transition_reader *self)
{
    enum { BLANK_EDGE = 1, OTHER_EDGE = 2 };
    const colex_dot_graph *const graph = &self->reader->graph;
    COLEX_FREED uint8_t *const kinds =
        COLEX_NEW(self->reader->context, uint8_t, graph->nodes.count);
    if (!kinds)
        return COLEX_NO_MEMORY;
    bool forks = false;
    bool mixes = false;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge *const edge = &graph->edges.items[i];
        const bool blank = !colex_strip(colex_value_text(graph, edge->values[EDGE_LABEL])).length;
        forks |= blank && kinds[edge->tail] & BLANK_EDGE;
        kinds[edge->tail] |= blank ? BLANK_EDGE : OTHER_EDGE;
        mixes |= kinds[edge->tail] == (BLANK_EDGE | OTHER_EDGE);
    }
    if (forks && !mixes)
        self->parser.warned |=
            COLEX_DOUBT_BIT(COLEX_DOUBT_BLANK) | COLEX_DOUBT_BIT(COLEX_DOUBT_NO_LABEL);
    return COLEX_OK;
}

static bool lists_empty_move(const char *epsilon, colex_span label)
{
    while (label.length) {
        const colex_span item = colex_take_item(&label, ",|\n");
        if (colex_means_empty_move(epsilon, colex_strip(item)))
            return true;
    }
    return false;
}

/* Finds what some labels tell of others. A file that has a name for its empty moves does not write
 * them as a blank too. */
static colex_status survey_labels(transition_reader *self)
{
    colex_dot_reader *const reader = self->reader;
    const colex_dot_graph *const graph = &reader->graph;
    const char *const epsilon = reader->options->epsilon;
    COLEX_FREED bool *const is_seen =
        COLEX_NEW(reader->context, bool, colex_dictionary_count(&graph->texts));
    if (!is_seen)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_value value = graph->edges.items[i].values[EDGE_LABEL];
        if (is_seen[value])
            continue;
        is_seen[value] = true;
        COLEX_TRY(
            colex_shown_text(reader->context, colex_value_text(graph, value), &reader->shown));
        const colex_span label = colex_text_span(&reader->shown);
        self->blank_is_space |= lists_empty_move(epsilon, label);
        self->has_lone_character |= colex_is_one_char(colex_strip(label));
    }
    self->blank_is_space &= !colex_is_chosen_epsilon(epsilon, colex_span_of(" "));
    return COLEX_OK;
}

static colex_label_style style_of(const colex_dot_reader *reader)
{
    static const colex_label_style usual[] = {
        [COLEX_BY_HAND] = COLEX_STYLE_GUESS,        [COLEX_BY_COLEX] = COLEX_STYLE_OWN,
        [COLEX_BY_AUTOMATALIB] = COLEX_STYLE_GUESS, [COLEX_BY_PYFORMLANG] = COLEX_STYLE_PARALLEL,
        [COLEX_BY_BRICS] = COLEX_STYLE_BRICS,       [COLEX_BY_OPENFST] = COLEX_STYLE_OPENFST,
        [COLEX_BY_FOMA] = COLEX_STYLE_FOMA,         [COLEX_BY_RAGEL] = COLEX_STYLE_RAGEL};
    const bool agrees = reader->producer == COLEX_BY_COLEX && reader->chosen == COLEX_STYLE_LIST;
    return reader->chosen == COLEX_STYLE_GUESS || agrees ? usual[reader->producer] : reader->chosen;
}

static colex_status connect_all(transition_reader *self)
{
    colex_dot_reader *const reader = self->reader;
    const colex_dot_graph *const graph = &reader->graph;
    const bool unlabelled = graph->edges.count && all_labels_of(graph, "", ""); /* all are empty */
    if (self->style == COLEX_STYLE_GUESS && unlabelled)
        return colex_input_fail(reader->input, graph->edges.items[0].line,
                                "no edge has a label, so this is hardly an automaton; give each "
                                "its label=, or use {option labels=list} if all are empty moves");
    /* With no symbol table, OpenFst draws numbers. */
    self->zero_is_empty =
        self->style == COLEX_STYLE_OPENFST &&
        colex_means_empty_move(reader->options->epsilon, colex_span_of("<eps>")) &&
        all_labels_of(graph, COLEX_DIGITS ":", "/");
    if (is_guess_or_list(self->style)) {
        self->numbers_in_brackets = has_numbers_in_brackets(graph);
        COLEX_TRY(settle_blanks(self));
        COLEX_TRY(survey_labels(self));
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        COLEX_TICK(reader->context, 1);
        COLEX_TRY(connect_edge(self, &graph->edges.items[i]));
    }
    /* The Wheeler-graph tools write `strict`, and number their symbols. */
    if (self->style == COLEX_STYLE_GUESS && reader->producer == COLEX_BY_HAND &&
        !self->numbers_in_brackets)
        COLEX_TRY(colex_check_words(&self->parser, graph->strict));
    COLEX_TRY(colex_connect_wildcards(&reader->draft->builder, self->style, self->wildcards.items,
                                      self->wildcards.count));
    return is_guess_or_list(self->style) ? colex_check_signs(&self->parser) : COLEX_OK;
}

colex_status colex_read_transitions(colex_dot_reader *reader)
{
    drop_marking_arrows(reader);
    transition_reader self = {
        .reader = reader, .style = style_of(reader), .parser.draft = reader->draft};
    self.labels =
        COLEX_NEW(reader->context, known_label, colex_dictionary_count(&reader->graph.texts));
    const colex_status status = self.labels ? connect_all(&self) : COLEX_NO_MEMORY;
    colex_free(self.labels);
    colex_free(self.pool.items);
    colex_free(self.wildcards.items);
    colex_label_reader_release(&self.parser);
    colex_free(self.full.items);
    return status;
}
