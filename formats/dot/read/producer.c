/* Which program drew a graph, by the habits of its writer. */
#include "base/span.h"
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/labels/cursor.h"

static bool is_named(const colex_drawing *drawing, const char *name)
{
    return colex_span_is(colex_value_text(drawing, drawing->name), name);
}

static bool has_node(const colex_drawing *drawing, const char *id, const char *shapes)
{
    for (uint32_t node = 0; node < drawing->nodes.count; node++)
        if (colex_span_is(colex_node_id(drawing, node), id))
            return colex_is_one_of(colex_node_text(drawing, node, NODE_SHAPE), shapes);
    return false;
}

static bool has_attribute(const colex_drawing *drawing, colex_node_attribute attribute)
{
    for (uint32_t node = 0; node < drawing->nodes.count; node++)
        if (drawing->nodes.items[node].values[attribute])
            return true;
    return false;
}

static bool all_numbered(const colex_drawing *drawing, const char *styles)
{
    for (uint32_t node = 0; node < drawing->nodes.count; node++)
        if (!colex_made_of(colex_node_id(drawing, node), COLEX_DIGITS) ||
            !colex_is_one_of(colex_node_text(drawing, node, NODE_STYLE), styles))
            return false;
    return true;
}

static colex_span label_of(const colex_drawing *drawing, size_t edge)
{
    return colex_value_text(drawing, drawing->edges.items[edge].values[EDGE_LABEL]);
}

static bool is_foma(const colex_drawing *drawing)
{
    if (!is_named(drawing, "A") || !all_numbered(drawing, "filled"))
        return false;
    for (size_t edge = 0; edge < drawing->edges.count; edge++)
        if (!colex_ends(label_of(drawing, edge), " ") &&
            !colex_ends(label_of(drawing, edge), "\\n"))
            return false;
    return true;
}

static bool is_ragel(const colex_drawing *drawing)
{
    for (size_t edge = 0; edge < drawing->edges.count; edge++)
        if (colex_span_is(label_of(drawing, edge), "IN") &&
            colex_span_is(colex_node_id(drawing, drawing->edges.items[edge].tail), "ENTRY"))
            return true;
    return false;
}

/* People name a graph "Automaton" too, so every label must fit. */
static colex_status test_brics(colex_reading *reading, bool *fits)
{
    const colex_drawing *const drawing = &reading->drawing;
    *fits = is_named(drawing, "Automaton") && has_node(drawing, "initial", "plaintext");
    for (size_t edge = 0; *fits && edge < drawing->edges.count; edge++) {
        colex_run range = {0};
        COLEX_TRY(colex_display(reading->context, label_of(drawing, edge), (colex_span){0},
                                &reading->shown));
        const colex_span shown = colex_text_span(&reading->shown);
        *fits = !shown.length || (colex_brics_range(shown, &range) && shown.data[0] != ' ' &&
                                  (unsigned char)shown.data[0] < COLEX_ASCII_SIZE);
    }
    return COLEX_OK;
}

static colex_producer producer_of(const colex_drawing *drawing, colex_style chosen, bool brics)
{
    if (drawing->values[GRAPH_VERSION])
        return COLEX_BY_COLEX;
    if (chosen == COLEX_STYLE_OPENFST ||
        (is_named(drawing, "FST") && drawing->values[GRAPH_RANKSEP] &&
         all_numbered(drawing, "bold solid")))
        return COLEX_BY_OPENFST;
    if (chosen == COLEX_STYLE_FOMA || is_foma(drawing))
        return COLEX_BY_FOMA;
    if (is_ragel(drawing))
        return COLEX_BY_RAGEL;
    if (brics)
        return COLEX_BY_BRICS;
    if (has_attribute(drawing, NODE_IS_START))
        return COLEX_BY_PYFORMLANG;
    return has_node(drawing, "__start0", "none") ? COLEX_BY_AUTOMATALIB : COLEX_BY_HAND;
}

static bool has_acceptance_condition(colex_span caption)
{
    static const char *const signs[] = {"üchi]", "uchi]",  "üchi ",    "Inf(",
                                        "Fin(",  "[Rabin", "[Streett", "[parity"};
    for (size_t i = 0; i < COLEX_COUNT(signs); i++)
        if (colex_contains(caption, signs[i]))
            return true;
    return colex_ends(caption, "üchi");
}

/* NULL for what may be a finite automaton. */
static const char *other_machine(const colex_drawing *drawing)
{
    if (has_acceptance_condition(colex_value_text(drawing, drawing->values[GRAPH_LABEL])))
        return "this is a Büchi or other ω-automaton, which accepts infinite words";
    if (is_named(drawing, "MONA_DFA"))
        return "MONA's labels are bit vectors, with X for either bit, and not symbols";
    if (is_named(drawing, "re2c"))
        return "re2c draws its scanner's control flow, with look-ahead and actions, not an "
               "automaton";
    return NULL;
}

static colex_status check_machine(const colex_reading *reading)
{
    const char *const fault = other_machine(&reading->drawing);
    if (fault && reading->chosen == COLEX_STYLE_GUESS)
        return colex_input_fail(reading->input, reading->drawing.line,
                                "%s; --labels symbol reads it all the same, as a finite automaton "
                                "with each label one symbol",
                                fault);
    if (fault)
        colex_input_warn(reading->input, reading->drawing.line,
                         "%s; it is read as a finite automaton, as --labels asks", fault);
    return COLEX_OK;
}

static colex_status check_version(const colex_reading *reading)
{
    const colex_drawing *const drawing = &reading->drawing;
    const colex_span text = colex_value_text(drawing, drawing->values[GRAPH_VERSION]);
    uint64_t version = 0;
    if (!colex_span_number(text, &version) || !version || version > COLEX_DOT_VERSION)
        return colex_input_fail(reading->input, drawing->line,
                                "this is version '%.*s' of colex's DOT, and this release reads up "
                                "to version %d; install a newer one",
                                COLEX_QUOTE(text), COLEX_DOT_VERSION);
    if (reading->chosen != COLEX_STYLE_GUESS && reading->chosen != COLEX_STYLE_LIST)
        colex_input_warn(reading->input, drawing->line,
                         "colex wrote this graph, and its labels are lists; --labels reads them "
                         "otherwise");
    return COLEX_OK;
}

colex_status colex_identify_producer(colex_reading *reading)
{
    if (!reading->drawing.directed)
        return colex_input_fail(reading->input, reading->drawing.line,
                                "the graph is undirected; an automaton is a 'digraph', with '->' "
                                "for its transitions");
    bool brics = false;
    COLEX_TRY(test_brics(reading, &brics));
    reading->producer = producer_of(&reading->drawing, reading->chosen, brics);
    return reading->producer == COLEX_BY_COLEX ? check_version(reading) : check_machine(reading);
}
