/* Which nodes are states, and which of those start and accept. */
#include "formats/dot/dot_names.h"
#include "formats/dot/read/node_looks.h"

/* A node's traits, which say what its edges are like. */
enum {
    EDGE_IN = 1,  /* from another node */
    EDGE_OUT = 2, /* to another node */
    LOOP = 4,
    TEXT_IN = 8,         /* an edge into it has a label */
    WORD_OUT = 16,       /* an edge out of it has a label that may be a remark on a start arrow */
    SYMBOL_OUT = 32,     /* an edge out of it has a label that cannot be such a remark */
    LIKE_NEIGHBOUR = 64, /* it looks like the node at the other end of one of its edges */
    TEXT_OUT = 128       /* an edge out of it has a label */
};

enum { SHORTEST_REMARK = 4 }; /* in bytes */

/* What a label tells of the edge's tail and, in TEXT_IN, of its head. */
static uint8_t label_traits(colex_span label)
{
    if (colex_begins(label, "EOF/")) /* Automa.jl's action at the end of the text */
        return SYMBOL_OUT;
    if (!label.length)
        return 0;
    if (colex_is_one_of(label, COLEX_START_WORDS))
        return TEXT_IN;
    const bool may_be_remark = label.length >= SHORTEST_REMARK && !colex_has_any(label, ",|");
    return TEXT_IN | (may_be_remark ? WORD_OUT : SYMBOL_OUT);
}

static colex_status find_edge_traits(const colex_dot_reader *reader, uint8_t *traits)
{
    const colex_dot_graph *const graph = &reader->graph;
    const size_t values = colex_dictionary_count(&graph->texts);
    COLEX_FREED uint8_t *const of_label = COLEX_NEW(reader->context, uint8_t, values);
    if (!of_label)
        return COLEX_NO_MEMORY;
    for (colex_value value = 0; value < values; value++)
        of_label[value] = label_traits(colex_strip(colex_value_text(graph, value)));
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge *const edge = &graph->edges.items[i];
        const unsigned label = of_label[edge->values[EDGE_LABEL]];
        unsigned of_tail = label & (WORD_OUT | SYMBOL_OUT);
        unsigned of_head = 0;
        if (edge->tail == edge->head) {
            of_tail |= LOOP;
        } else {
            of_tail |= EDGE_OUT;
            of_head |= EDGE_IN;
        }
        if (label & TEXT_IN) {
            of_tail |= TEXT_OUT;
            of_head |= TEXT_IN;
        }
        if (colex_look_alike(graph, edge->tail, edge->head)) {
            of_tail |= LIKE_NEIGHBOUR;
            of_head |= LIKE_NEIGHBOUR;
        }
        traits[edge->tail] |= (uint8_t)of_tail;
        traits[edge->head] |= (uint8_t)of_head;
    }
    return COLEX_OK;
}

/* A node that looks as if it were there only for the arrow to a start state to come from. */
static bool looks_like_arrow_tail(const colex_dot_graph *graph, uint32_t node, unsigned traits)
{
    if ((traits & (EDGE_IN | EDGE_OUT | LOOP)) != EDGE_OUT)
        return false;
    const colex_span id = colex_strip(colex_node_id(graph, node));
    if (!id.length || colex_begins(id, "__start"))
        return true;
    /* Were such a node a state, its empty moves would give the same language. */
    const colex_span label = colex_strip(colex_node_text(graph, node, NODE_LABEL));
    const bool says_start =
        colex_is_one_of(id, COLEX_START_WORDS) || colex_is_one_of(label, COLEX_START_WORDS);
    if (says_start && !(traits & (TEXT_OUT | SYMBOL_OUT)) && !colex_looks_accepting(graph, node))
        return true;
    return colex_is_faint(graph, node) && !(traits & LIKE_NEIGHBOUR);
}

/* The node must have an edge out. */
static colex_span first_successor(const colex_dot_graph *graph, uint32_t node)
{
    size_t edge = 0;
    while (graph->edges.items[edge].tail != node)
        edge++;
    return colex_node_id(graph, graph->edges.items[edge].head);
}

/* A node that looks like the tail of a start arrow is one, unless the arrow has a symbol. With a
 * label on the arrow the author may have meant either, so the first such node gets a warning. */
static bool is_arrow_tail(colex_dot_reader *reader, uint32_t node, unsigned traits)
{
    const colex_dot_graph *const graph = &reader->graph;
    if (!looks_like_arrow_tail(graph, node, traits))
        return false;
    const bool has_label = traits & (WORD_OUT | SYMBOL_OUT);
    if (!has_label || reader->options->start || reader->warned_of_arrow)
        return !(traits & SYMBOL_OUT);
    reader->warned_of_arrow = true;
    if (traits & SYMBOL_OUT)
        colex_input_warn(reader->input, graph->line,
                         "the node '%.*s' is taken for a state, since its arrow has a symbol; if "
                         "that arrow only marks the start, use {option start='%.*s'}",
                         COLEX_QUOTE(colex_node_id(graph, node)),
                         COLEX_QUOTE(first_successor(graph, node)));
    else
        colex_input_warn(reader->input, graph->line,
                         "the node '%.*s' is taken for the tail of a start arrow, and the arrow's "
                         "label ignored; if it is a state, give it shape=circle",
                         COLEX_QUOTE(colex_node_id(graph, node)));
    return !(traits & SYMBOL_OUT);
}

/* A title or a legend, or the far end of an arrow that leaves a state. */
static bool is_decoration(const colex_dot_graph *graph, uint32_t node, unsigned traits)
{
    if (traits & ~(unsigned)EDGE_IN)
        return false;
    return colex_has_style(graph, node, "invis") ||
           ((colex_is_faint(graph, node) || colex_has_shape(graph, node, "note")) &&
            !colex_looks_accepting(graph, node));
}

static void classify_node(colex_dot_reader *reader, uint32_t node, unsigned traits)
{
    const colex_dot_graph *const graph = &reader->graph;
    const colex_span id = colex_node_id(graph, node);
    bool entry = false;
    bool state = false;
    if (reader->producer == COLEX_BY_RAGEL) {
        entry = colex_span_is(id, "ENTRY"); /* en_N are the entries of the parts of a machine */
        state = !colex_has_shape(graph, node, "point");
    } else if (reader->producer != COLEX_BY_COLEX || !colex_begins(id, COLEX_POWER_ID)) {
        entry = is_arrow_tail(reader, node, traits);
        state = !entry && !is_decoration(graph, node, traits);
    }
    reader->state_of[node] = state ? 0 : COLEX_NONE;
    /* The mark of an arrow's tail is passed on to its head by follow_start_arrows(). */
    const bool starts = entry || (state && colex_is_flagged_start(reader, node));
    reader->marks[node] = starts ? COLEX_START : 0;
    if (state && colex_looks_accepting(graph, node))
        reader->marks[node] |= COLEX_ACCEPTING;
}

static bool is_state(const colex_dot_reader *reader, uint32_t node)
{
    return reader->state_of[node] != COLEX_NONE;
}

static bool has_mark(const colex_dot_reader *reader, unsigned mark)
{
    for (uint32_t node = 0; node < reader->graph.nodes.count; node++)
        if (is_state(reader, node) && reader->marks[node] & mark)
            return true;
    return false;
}

static bool is_start_arrow(const colex_dot_reader *reader, const colex_dot_edge *edge)
{
    return !is_state(reader, edge->tail) && reader->marks[edge->tail] & COLEX_START;
}

/* A broken line, or one with no arrowhead, usually ties a remark to a state. */
static bool is_tie(const colex_dot_graph *graph, const colex_dot_edge *edge)
{
    const colex_span style = colex_value_text(graph, edge->values[EDGE_STYLE]);
    return colex_contains(style, "dotted") || colex_contains(style, "dashed") ||
           colex_span_is(colex_value_text(graph, edge->values[EDGE_ARROWHEAD]), "none");
}

/* Marks the head of each start arrow. A tie counts as one only if all of them are ties. */
static void follow_start_arrows(colex_dot_reader *reader)
{
    const colex_dot_graph *const graph = &reader->graph;
    size_t arrows = 0;
    size_t ties = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        if (!is_start_arrow(reader, &graph->edges.items[i]))
            continue;
        arrows++;
        if (is_tie(graph, &graph->edges.items[i]))
            ties++;
    }
    bool may_warn = arrows > 1 && !reader->options->start;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge *const edge = &graph->edges.items[i];
        if (!is_start_arrow(reader, edge))
            continue;
        const bool remark = ties < arrows && is_tie(graph, edge);
        if (!remark)
            reader->marks[edge->head] |= COLEX_START;
        if (!may_warn || (!remark && !colex_shows_remark(graph, edge->tail)))
            continue;
        may_warn = false;
        colex_input_warn(
            reader->input, edge->line,
            "the line from '%.*s' to '%.*s' is read as %s; {option start} names the starts",
            COLEX_QUOTE(colex_node_id(graph, edge->tail)),
            COLEX_QUOTE(colex_node_id(graph, edge->head)),
            remark ? "a remark, not as a second start arrow" : "one of several start arrows");
    }
}

/* Some schools draw no double circles, but an arrow out of each accepting state. */
static void follow_exit_arrows(colex_dot_reader *reader)
{
    size_t line = 0;
    for (size_t i = reader->graph.edges.count; i-- > 0;) {
        const colex_dot_edge *const edge = &reader->graph.edges.items[i];
        if (is_state(reader, edge->tail) && !is_state(reader, edge->head)) {
            reader->marks[edge->tail] |= COLEX_ACCEPTING;
            line = edge->line;
        }
    }
    if (line)
        colex_input_warn(reader->input, line,
                         "states with an arrow to nowhere are taken as the accepting ones; if they "
                         "are not, use {option accept}");
}

static void start_by_label(colex_dot_reader *reader)
{
    const colex_dot_graph *const graph = &reader->graph;
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        if (colex_is_one_of(colex_strip(colex_node_text(graph, node, NODE_LABEL)), "start") ||
            colex_is_one_of(colex_strip(colex_node_text(graph, node, NODE_XLABEL)), "start"))
            reader->marks[node] |= COLEX_START;
}

/* How well a state with no way in would do as the start, from the worst to the best. */
enum { LEADS_NOWHERE, LOOPS_AND_LEADS_ON, LEADS_ON, MERITS };

static unsigned merit(unsigned traits)
{
    if (!(traits & EDGE_OUT))
        return LEADS_NOWHERE;
    return traits & LOOP ? LOOPS_AND_LEADS_ON : LEADS_ON;
}

/* The best state with no way in, if there is just one. It may instead be a state that nothing
 * reaches, so the guess is silent only if it has no rival, and comes first or is named as a start.
 */
static void start_by_source(colex_dot_reader *reader, const uint8_t *traits)
{
    const colex_dot_graph *const graph = &reader->graph;
    uint32_t states = 0;
    uint32_t sources[MERITS] = {0}; /* how many states with no way in have each merit */
    uint32_t best = COLEX_NONE;
    for (uint32_t node = 0; node < graph->nodes.count; node++) {
        if (!is_state(reader, node))
            continue;
        states++;
        if (traits[node] & EDGE_IN)
            continue;
        sources[merit(traits[node])]++;
        if (best == COLEX_NONE || merit(traits[node]) > merit(traits[best]))
            best = node;
    }
    if (best == COLEX_NONE || sources[merit(traits[best])] > 1 ||
        (states > 1 && !(traits[best] & EDGE_OUT)))
        return;
    reader->marks[best] |= COLEX_START;
    const bool has_rival =
        sources[LEADS_NOWHERE] + sources[LOOPS_AND_LEADS_ON] + sources[LEADS_ON] > 1;
    const bool comes_first = states == 1 || !best || best == graph->edges.items[0].tail;
    const bool has_start_name =
        colex_is_one_of(colex_node_id(graph, best), COLEX_START_WORDS " " COLEX_START_NAMES);
    if (has_rival || !(comes_first || has_start_name))
        colex_input_warn(reader->input, graph->line,
                         "no state is marked as the start, so it is '%.*s', which %s; if that is "
                         "wrong, use {option start}",
                         COLEX_QUOTE(colex_node_id(graph, best)),
                         traits[best] & LOOP ? "no other state leads to" : "has no way in");
}

/* An arrow labelled "start" from a node that looks like any other. */
static void warn_of_labelled_arrow(const colex_dot_reader *reader, const uint8_t *traits)
{
    const colex_dot_graph *const graph = &reader->graph;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const colex_dot_edge *const edge = &graph->edges.items[i];
        const colex_span label = colex_strip(colex_value_text(graph, edge->values[EDGE_LABEL]));
        if (!(reader->marks[edge->tail] & COLEX_START) ||
            traits[edge->tail] & (WORD_OUT | SYMBOL_OUT) || !label.length)
            continue;
        colex_input_warn(reader->input, edge->line,
                         "the start is '%.*s', and '%.*s' is read as a symbol; if that only marks "
                         "the start, use {option start='%.*s'}",
                         COLEX_QUOTE(colex_node_id(graph, edge->tail)), COLEX_QUOTE(label),
                         COLEX_QUOTE(colex_node_id(graph, edge->head)));
        return;
    }
}

static void infer_marks(colex_dot_reader *reader, const uint8_t *traits)
{
    const bool by_hand = reader->producer == COLEX_BY_HAND;
    if (by_hand && !reader->options->accept && !has_mark(reader, COLEX_ACCEPTING))
        follow_exit_arrows(reader);
    if (reader->options->start || reader->graph.values[GRAPH_PARTIAL])
        return;
    if (!has_mark(reader, COLEX_START))
        start_by_label(reader);
    if (has_mark(reader, COLEX_START))
        return;
    start_by_source(reader, traits);
    warn_of_labelled_arrow(reader, traits);
}

colex_status colex_find_marks(colex_dot_reader *reader)
{
    const colex_dot_graph *const graph = &reader->graph;
    COLEX_FREED uint8_t *const traits = COLEX_NEW(reader->context, uint8_t, graph->nodes.count);
    if (!traits)
        return COLEX_NO_MEMORY;
    COLEX_TRY(find_edge_traits(reader, traits));
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        classify_node(reader, node, traits[node]);
    follow_start_arrows(reader);
    infer_marks(reader, traits);
    const bool says_none = reader->producer == COLEX_BY_COLEX && !graph->values[GRAPH_UNMARKED];
    reader->draft->builder.unmarked = !says_none && !has_mark(reader, COLEX_ACCEPTING);
    return COLEX_OK;
}
