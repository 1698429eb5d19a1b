/* Which nodes are states, and which of those start and accept. */
#include "base/span.h"
#include "formats/dot/read/dot_read.h"

#define START_WORDS "start initial init begin entry in"

/* What a node's edges are like. A loop is no way in or out. */
enum {
    EDGE_IN = 1,
    EDGE_OUT = 2,
    LOOP = 4,
    TEXT_IN = 8,
    WORD_OUT = 16,   /* a label that may be a remark on a start arrow */
    SYMBOL_OUT = 32, /* one that may not */
    LIKE_NEIGHBOUR = 64
};

static bool is_true(const colex_drawing *drawing, uint32_t node, colex_node_attribute attribute)
{
    return colex_is_one_of(colex_node_text(drawing, node, attribute), "true yes 1");
}

static bool has_style(const colex_drawing *drawing, uint32_t node, const char *style)
{
    return colex_contains(colex_node_text(drawing, node, NODE_STYLE), style);
}

static bool has_shape(const colex_drawing *drawing, uint32_t node, const char *shapes)
{
    return colex_is_one_of(colex_strip(colex_node_text(drawing, node, NODE_SHAPE)), shapes);
}

/* As drawn: `peripheries` overrules the shape. */
static bool is_accepting(const colex_drawing *drawing, uint32_t node)
{
    uint64_t rings = 0;
    if (is_true(drawing, node, NODE_IS_FINAL) || is_true(drawing, node, NODE_ACCEPTING) ||
        has_style(drawing, node, "accepting"))
        return true;
    if (colex_span_number(colex_node_text(drawing, node, NODE_PERIPHERIES), &rings))
        return rings > 1;
    return has_shape(drawing, node, "doublecircle doubleoctagon tripleoctagon");
}

static bool is_flagged_start(const colex_reading *reading, uint32_t node)
{
    const colex_drawing *const drawing = &reading->drawing;
    if (reading->producer == COLEX_BY_OPENFST && has_style(drawing, node, "bold"))
        return true;
    if (reading->producer == COLEX_BY_FOMA && colex_span_is(colex_node_id(drawing, node), "0"))
        return true;
    return is_true(drawing, node, NODE_IS_START) || is_true(drawing, node, NODE_ROOT) ||
           is_true(drawing, node, NODE_INITIAL) || has_style(drawing, node, "initial");
}

static bool is_faint(const colex_drawing *drawing, uint32_t node)
{
    return has_shape(drawing, node, "point none plaintext plain") ||
           has_style(drawing, node, "invis");
}

static bool look_alike(const colex_drawing *drawing, uint32_t a, uint32_t b)
{
    const colex_value *const first = drawing->nodes.items[a].values;
    const colex_value *const second = drawing->nodes.items[b].values;
    return first[NODE_SHAPE] == second[NODE_SHAPE] && first[NODE_STYLE] == second[NODE_STYLE];
}

static void survey_edges(const colex_drawing *drawing, uint8_t *traits)
{
    for (size_t i = 0; i < drawing->edges.count; i++) {
        const colex_drawn_edge *const edge = &drawing->edges.items[i];
        const colex_span label = colex_strip(colex_value_text(drawing, edge->values[EDGE_LABEL]));
        const bool loop = edge->tail == edge->head;
        const unsigned alike = look_alike(drawing, edge->tail, edge->head) ? LIKE_NEIGHBOUR : 0;
        unsigned out = alike | (loop ? LOOP : EDGE_OUT);
        if (label.length > 3 && colex_count_until(label, ",|") == label.length)
            out |= colex_is_one_of(label, START_WORDS) ? 0 : WORD_OUT;
        else if (label.length && !colex_is_one_of(label, START_WORDS))
            out |= SYMBOL_OUT;
        traits[edge->tail] |= (uint8_t)out;
        traits[edge->head] |=
            (uint8_t)(alike | (loop ? 0 : EDGE_IN) | (label.length ? TEXT_IN : 0));
    }
}

/* A node that looks as if it were there only for the arrow to a start state to come from. */
static bool looks_like_entry(const colex_drawing *drawing, uint32_t node, unsigned traits)
{
    if ((traits & (EDGE_IN | EDGE_OUT | LOOP)) != EDGE_OUT)
        return false;
    const colex_span id = colex_strip(colex_node_id(drawing, node));
    if (!id.length || colex_begins(id, "__start"))
        return true;
    return is_faint(drawing, node) && !(traits & LIKE_NEIGHBOUR);
}

/* The label on its arrow decides, and either way the author may have meant the other. */
static bool is_entry(const colex_reading *reading, uint32_t node, unsigned traits)
{
    const colex_drawing *const drawing = &reading->drawing;
    if (!looks_like_entry(drawing, node, traits))
        return false;
    if (traits & (WORD_OUT | SYMBOL_OUT))
        colex_input_warn(reading->input, drawing->line, "the node '%.*s' is taken for %s",
                         COLEX_QUOTE(colex_node_id(drawing, node)),
                         traits & SYMBOL_OUT
                             ? "a state, since its arrow has a symbol; a start arrow has none"
                             : "the tail of a start arrow, and the arrow's label ignored; if it "
                               "is a state, give it shape=circle");
    return !(traits & SYMBOL_OUT);
}

/* A title or a legend, or the far end of an arrow that leaves a state. */
static bool is_ornament(const colex_drawing *drawing, uint32_t node, unsigned traits)
{
    if (traits & ~(unsigned)EDGE_IN)
        return false;
    return has_style(drawing, node, "invis") ||
           ((is_faint(drawing, node) || has_shape(drawing, node, "note")) &&
            !is_accepting(drawing, node));
}

static void classify_node(colex_reading *reading, uint32_t node, unsigned traits)
{
    const colex_drawing *const drawing = &reading->drawing;
    const colex_span id = colex_node_id(drawing, node);
    bool entry = false;
    bool state = false;
    if (reading->producer == COLEX_BY_RAGEL) {
        entry = colex_span_is(id, "ENTRY"); /* en_N are the entries of the parts of a machine */
        state = !has_shape(drawing, node, "point");
    } else if (reading->producer != COLEX_BY_COLEX || !colex_begins(id, "__B")) {
        entry = is_entry(reading, node, traits);
        state = !entry && !is_ornament(drawing, node, traits);
    }
    reading->state_of[node] = state ? 0 : COLEX_NONE;
    reading->marks[node] = entry || (state && is_flagged_start(reading, node)) ? COLEX_START : 0;
    if (state && is_accepting(drawing, node))
        reading->marks[node] |= COLEX_ACCEPTING;
}

static bool is_state(const colex_reading *reading, uint32_t node)
{
    return reading->state_of[node] != COLEX_NONE;
}

static bool has_mark(const colex_reading *reading, unsigned mark)
{
    for (uint32_t node = 0; node < reading->drawing.nodes.count; node++)
        if (is_state(reading, node) && reading->marks[node] & mark)
            return true;
    return false;
}

static void follow_entries(colex_reading *reading)
{
    for (size_t i = 0; i < reading->drawing.edges.count; i++) {
        const colex_drawn_edge *const edge = &reading->drawing.edges.items[i];
        if (!is_state(reading, edge->tail))
            reading->marks[edge->head] |= reading->marks[edge->tail] & COLEX_START;
    }
}

/* Some schools draw no double circles, but an arrow out of each accepting state. */
static void follow_exits(colex_reading *reading)
{
    size_t line = 0;
    for (size_t i = reading->drawing.edges.count; i-- > 0;) {
        const colex_drawn_edge *const edge = &reading->drawing.edges.items[i];
        if (is_state(reading, edge->tail) && !is_state(reading, edge->head)) {
            reading->marks[edge->tail] |= COLEX_ACCEPTING;
            line = edge->line;
        }
    }
    if (line)
        colex_input_warn(reading->input, line,
                         "states with an arrow to nowhere are taken as the accepting ones; if "
                         "they are not, use --accept");
}

static void start_by_label(colex_reading *reading)
{
    const colex_drawing *const drawing = &reading->drawing;
    for (uint32_t node = 0; node < drawing->nodes.count; node++)
        if (colex_is_one_of(colex_strip(colex_node_text(drawing, node, NODE_LABEL)), "start") ||
            colex_is_one_of(colex_strip(colex_node_text(drawing, node, NODE_XLABEL)), "start"))
            reading->marks[node] |= COLEX_START;
}

/* How well a state with no way in would do as the start. */
static unsigned merit(unsigned traits)
{
    if (!(traits & EDGE_OUT))
        return 1;
    return traits & LOOP ? 2 : 3;
}

/* The best state with no way in, if there is just one. It may instead be a state that nothing
 * reaches, so the guess is silent only if the file begins with it and it has no rival. */
static void start_by_source(colex_reading *reading, const uint8_t *traits)
{
    const colex_drawing *const drawing = &reading->drawing;
    uint32_t states = 0;
    uint32_t sources[4] = {0}; /* by merit */
    uint32_t best = COLEX_NONE;
    for (uint32_t node = 0; node < drawing->nodes.count; node++) {
        states += is_state(reading, node);
        if (!is_state(reading, node) || traits[node] & EDGE_IN)
            continue;
        sources[merit(traits[node])]++;
        if (best == COLEX_NONE || merit(traits[node]) > merit(traits[best]))
            best = node;
    }
    if (best == COLEX_NONE || sources[merit(traits[best])] > 1 ||
        (states > 1 && !(traits[best] & EDGE_OUT)))
        return;
    reading->marks[best] |= COLEX_START;
    if (sources[1] + sources[2] + sources[3] > 1 ||
        (states > 1 && best && best != drawing->edges.items[0].tail))
        colex_input_warn(reading->input, drawing->line,
                         "no state is marked as the start, so it is '%.*s', which has no way in; "
                         "if that is wrong, use --start",
                         COLEX_QUOTE(colex_node_id(drawing, best)));
}

static void infer_marks(colex_reading *reading, const uint8_t *traits)
{
    const bool by_hand = reading->producer == COLEX_BY_HAND;
    if (by_hand && !reading->options->accept && !has_mark(reading, COLEX_ACCEPTING))
        follow_exits(reading);
    if (reading->options->start || reading->drawing.values[GRAPH_PARTIAL])
        return;
    if (!has_mark(reading, COLEX_START))
        start_by_label(reading);
    if (!has_mark(reading, COLEX_START))
        start_by_source(reading, traits);
}

colex_status colex_find_marks(colex_reading *reading)
{
    const colex_drawing *const drawing = &reading->drawing;
    uint8_t *const traits = COLEX_NEW(reading->context, uint8_t, drawing->nodes.count);
    if (!traits)
        return COLEX_NO_MEMORY;
    survey_edges(drawing, traits);
    for (uint32_t node = 0; node < drawing->nodes.count; node++)
        classify_node(reading, node, traits[node]);
    follow_entries(reading);
    infer_marks(reading, traits);
    colex_free(traits);
    const bool says_none = reading->producer == COLEX_BY_COLEX && !drawing->values[GRAPH_UNMARKED];
    reading->draft->builder.unmarked = !says_none && !has_mark(reading, COLEX_ACCEPTING);
    return COLEX_OK;
}
