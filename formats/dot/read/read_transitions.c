/* Adding the transitions of the edges between states.
 *
 * The options or the producer give the style of the labels. But what a label means can also depend
 * on the others: " " is a space only if the file has another way to write an empty move. So all
 * labels are surveyed first. Then each distinct label is parsed once, when its first edge is
 * connected. The checks that need the whole alphabet come last. */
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
    bool zero_is_empty;               /* the labels are OpenFst's numbers */
    bool numbers_in_brackets;         /* the labels are JFlex's, as in "[12]" */
    bool blank_is_space;              /* the label " " is a symbol, and no empty move */
    bool has_lone_character;          /* some label is one character */
    known_label *labels;              /* by colex_value */
    colex_numbers pool;               /* the colex_labels of all known labels */
    COLEX_VECTOR(uint64_t) wildcards; /* colex_pack(from, to) of each edge with a wildcard */
    colex_label_reader parser;
    colex_text full; /* room for the shown text of a colex_full */
} transition_reader;

static bool is_guess_or_list(colex_label_style style)
{
    return style == COLEX_STYLE_GUESS || style == COLEX_STYLE_LIST;
}

/* Whether the label looks like neither a list nor a range. AutomataLib writes one symbol on each
 * edge, but people copy its start arrow into their own files, and then write lists. */
static bool is_one_symbol(colex_span label)
{
    colex_range range = {0};
    /* A comma after a '(' belongs to the symbol, as in "send(1,2)". */
    const bool is_list = colex_until(label, ",|\n").length < colex_until(label, "(").length;
    const bool is_range =
        colex_brics_range(label, &range) && range.first < range.last && !colex_range_doubt(range);
    return !(is_list || is_range) || colex_is_one_char(label);
}

/* Whether each item is one character. Beside the label "0", "0, 1" is hardly one symbol. */
static bool lists_characters(colex_span label)
{
    while (label.length) {
        const colex_span item = colex_take_item(&label, ",|\n");
        if (!colex_is_one_char(colex_strip(item)))
            return false;
    }
    return true;
}

/* Matches OpenFst's "0" and "0:0", with or without a weight after a slash. */
static bool is_zero(colex_span label)
{
    const colex_span symbols = colex_until(label, "/");
    return colex_span_is(symbols, "0") || colex_span_is(symbols, "0:0");
}

/* Whether the label may be one of AutomataLib's symbols, which can be nearly any text. A lookalike
 * of ε, a formula or a Mealy machine's pair is left to the usual warnings and refusals. */
static bool may_be_automatalib_symbol(const transition_reader *self, colex_span label)
{
    if (self->style != COLEX_STYLE_GUESS || self->reader->producer != COLEX_BY_AUTOMATALIB)
        return false;
    return label.length > 0 && !colex_resembles_epsilon(label) &&
           colex_word_doubt(label) < COLEX_DOUBT_BITS;
}

/* Parses a label into `self->parser.meaning`, in the graph's style or in one that overrules it. */
static colex_status parse_label(transition_reader *self, colex_span label, size_t line)
{
    colex_dot_reader *const reader = self->reader;
    colex_label_style style = self->style;
    colex_doubts doubts = 0;
    if (is_guess_or_list(style) && colex_has_inner_markup(label))
        doubts = COLEX_DOUBT_BIT(COLEX_DOUBT_MARKUP);
    if (style != COLEX_STYLE_FOMA) { /* whose parser takes the text as the file has it */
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
    } else if (may_be_automatalib_symbol(self, label)) {
        const bool is_surely_list = self->has_lone_character && lists_characters(label);
        if (is_one_symbol(label))
            style = COLEX_STYLE_PARALLEL;
        else if (!is_surely_list)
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

/* Gives the text to parse for an edge. Where we shortened a label, that is the whole of it, from
 * colex_full, unless someone has since written another label. */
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

static void keep_edges_between_states(colex_dot_reader *reader)
{
    colex_dot_graph *const graph = &reader->graph;
    size_t kept = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge edge = graph->edges.items[i];
        if (reader->state_of[edge.tail] == COLEX_NONE || reader->state_of[edge.head] == COLEX_NONE)
            continue;
        graph->edges.items[kept] = edge;
        kept++;
    }
    graph->edges.count = kept;
}

static colex_span edge_label(const colex_dot_graph *graph, size_t edge)
{
    return colex_value_text(graph, graph->edges.items[edge].values[EDGE_LABEL]);
}

static bool has_any_label(const colex_dot_graph *graph)
{
    for (size_t i = 0; i < graph->edges.count; i++)
        if (edge_label(graph, i).length > 0)
            return true;
    return false;
}

/* Whether all labels are like "1" or "1:2", apart from a weight after a slash. OpenFst draws those
 * when it has no symbol table. */
static bool has_only_openfst_numbers(const colex_dot_graph *graph)
{
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_span symbols = colex_until(edge_label(graph, i), "/");
        if (colex_skip(symbols, COLEX_DIGITS ":").length > 0)
            return false;
    }
    return true;
}

/* Whether the labels are JFlex's numbers, as in "[12]", and not classes of digits. All must have
 * that form. One must have several digits, or else both readings agree. And one must be unlikely as
 * a class, by having a single digit, or first digits that do not ascend. */
static bool has_numbers_in_brackets(const colex_dot_graph *graph)
{
    bool has_long_number = false;
    bool has_unlikely_class = false;
    for (size_t i = 0; i < graph->edges.count; i++) {
        colex_span label = edge_label(graph, i);
        if (!label.length)
            continue;
        if (!colex_take(&label, "["))
            return false;
        const colex_span digits = colex_take_digits(&label);
        const bool has_leading_zero = digits.length > 1 && digits.data[0] == '0';
        if (!digits.length || !colex_span_is(label, "]") || has_leading_zero)
            return false;
        if (digits.length > 1)
            has_long_number = true;
        if (digits.length == 1 || digits.data[0] >= digits.data[1])
            has_unlikely_class = true;
    }
    return has_long_number && has_unlikely_class;
}

/* Silences the warnings about blank labels in a graph from Thompson's construction, where they are
 * surely empty moves: some state has two blank edges, and no state has both kinds of edge. */
static colex_status settle_blanks(transition_reader *self)
{
    enum { BLANK_EDGE = 1, OTHER_EDGE = 2 };
    const colex_dot_graph *const graph = &self->reader->graph;
    COLEX_FREED uint8_t *const kinds_out =
        COLEX_NEW(self->reader->context, uint8_t, graph->nodes.count);
    if (!kinds_out)
        return COLEX_NO_MEMORY;
    bool has_blank_fork = false;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint32_t tail = graph->edges.items[i].tail;
        const bool is_blank = colex_strip(edge_label(graph, i)).length == 0;
        if (is_blank && (kinds_out[tail] & BLANK_EDGE))
            has_blank_fork = true;
        kinds_out[tail] |= is_blank ? BLANK_EDGE : OTHER_EDGE;
        if (kinds_out[tail] == (BLANK_EDGE | OTHER_EDGE))
            return COLEX_OK;
    }
    if (has_blank_fork)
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

/* Sets `has_lone_character` and `blank_is_space`. A file that has a name for its empty moves does
 * not write them as a blank too. */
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
        if (lists_empty_move(epsilon, label))
            self->blank_is_space = true;
        if (colex_is_one_char(colex_strip(label)))
            self->has_lone_character = true;
    }
    if (colex_is_chosen_epsilon(epsilon, colex_span_of(" ")))
        self->blank_is_space = false;
    return COLEX_OK;
}

static colex_label_style style_of(const colex_dot_reader *reader)
{
    static const colex_label_style usual[] = {
        [COLEX_BY_HAND] = COLEX_STYLE_GUESS,        [COLEX_BY_COLEX] = COLEX_STYLE_OWN,
        [COLEX_BY_AUTOMATALIB] = COLEX_STYLE_GUESS, [COLEX_BY_PYFORMLANG] = COLEX_STYLE_PARALLEL,
        [COLEX_BY_BRICS] = COLEX_STYLE_BRICS,       [COLEX_BY_OPENFST] = COLEX_STYLE_OPENFST,
        [COLEX_BY_FOMA] = COLEX_STYLE_FOMA,         [COLEX_BY_RAGEL] = COLEX_STYLE_RAGEL};
    if (reader->chosen == COLEX_STYLE_GUESS)
        return usual[reader->producer];
    /* Our own labels are lists, and their own style reads them exactly. */
    if (reader->producer == COLEX_BY_COLEX && reader->chosen == COLEX_STYLE_LIST)
        return COLEX_STYLE_OWN;
    return reader->chosen;
}

static colex_status connect_all(transition_reader *self)
{
    colex_dot_reader *const reader = self->reader;
    const colex_dot_graph *const graph = &reader->graph;
    const bool unlabelled = graph->edges.count > 0 && !has_any_label(graph);
    if (self->style == COLEX_STYLE_GUESS && unlabelled)
        return colex_input_fail(reader->input, graph->edges.items[0].line,
                                "no edge has a label, so this is hardly an automaton; give each "
                                "its label=, or use {option labels=list} if all are empty moves");
    self->zero_is_empty =
        self->style == COLEX_STYLE_OPENFST &&
        colex_means_empty_move(reader->options->epsilon, colex_span_of("<eps>")) &&
        has_only_openfst_numbers(graph);
    if (is_guess_or_list(self->style)) {
        self->numbers_in_brackets = has_numbers_in_brackets(graph);
        COLEX_TRY(settle_blanks(self));
        COLEX_TRY(survey_labels(self));
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        COLEX_TICK(reader->context, 1);
        COLEX_TRY(connect_edge(self, &graph->edges.items[i]));
    }
    const bool may_have_strings = self->style == COLEX_STYLE_GUESS &&
                                  reader->producer == COLEX_BY_HAND && !self->numbers_in_brackets;
    /* The Wheeler-graph tools write `strict`, and to them "12" is a number and not a string. */
    const bool numbers_are_symbols = graph->strict;
    if (may_have_strings)
        COLEX_TRY(colex_check_words(&self->parser, numbers_are_symbols));
    COLEX_TRY(colex_connect_wildcards(&reader->draft->builder, self->style, self->wildcards.items,
                                      self->wildcards.count));
    if (is_guess_or_list(self->style))
        COLEX_TRY(colex_check_signs(&self->parser));
    return COLEX_OK;
}

colex_status colex_read_transitions(colex_dot_reader *reader)
{
    keep_edges_between_states(reader);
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
