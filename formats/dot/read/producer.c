/* Finding which program drew a graph. Few programs sign their DOT, so each is known by its habits:
 * the graph's name, the node of the start arrow, or the form of the labels. The producer decides
 * how labels and start states are read. docs/internals/format-dot.md lists the habits. */
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/labels/dialects.h"

static bool is_named(const colex_dot_graph *graph, const char *name)
{
    return colex_span_is(colex_value_text(graph, graph->name), name);
}

/* Whether there is a node with this id and one of these shapes. */
static bool has_node(const colex_dot_graph *graph, const char *id, const char *shapes)
{
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        if (colex_span_is(colex_node_id(graph, node), id))
            return colex_is_one_of(colex_node_text(graph, node, NODE_SHAPE), shapes);
    return false;
}

static bool has_attribute(const colex_dot_graph *graph, colex_node_attribute attribute)
{
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        if (graph->nodes.items[node].values[attribute])
            return true;
    return false;
}

/* Whether every node has a number as its id, and one of these styles. */
static bool all_numbered(const colex_dot_graph *graph, const char *styles)
{
    for (uint32_t node = 0; node < graph->nodes.count; node++)
        if (!colex_made_of(colex_node_id(graph, node), COLEX_DIGITS) ||
            !colex_is_one_of(colex_node_text(graph, node, NODE_STYLE), styles))
            return false;
    return true;
}

static colex_span label_of(const colex_dot_graph *graph, size_t edge)
{
    return colex_value_text(graph, graph->edges.items[edge].values[EDGE_LABEL]);
}

static bool is_openfst(const colex_dot_graph *graph)
{
    return is_named(graph, "FST") && graph->values[GRAPH_RANKSEP] &&
           all_numbered(graph, "bold solid");
}

/* foma puts a space or a line end after each symbol. */
static bool is_foma(const colex_dot_graph *graph)
{
    if (!is_named(graph, "A") || !all_numbered(graph, "filled"))
        return false;
    for (size_t edge = 0; edge < graph->edges.count; edge++)
        if (!colex_ends(label_of(graph, edge), " ") && !colex_ends(label_of(graph, edge), "\\n"))
            return false;
    return true;
}

static bool is_ragel(const colex_dot_graph *graph)
{
    for (size_t edge = 0; edge < graph->edges.count; edge++)
        if (colex_span_is(label_of(graph, edge), "IN") &&
            colex_span_is(colex_node_id(graph, graph->edges.items[edge].tail), "ENTRY"))
            return true;
    return false;
}

/* Whether brics drew the graph. People name a graph "Automaton" too, so every label must fit. */
static colex_status test_brics(colex_dot_reader *reader, bool *fits)
{
    const colex_dot_graph *const graph = &reader->graph;
    *fits = is_named(graph, "Automaton") && has_node(graph, "initial", "plaintext");
    for (size_t edge = 0; *fits && edge < graph->edges.count; edge++) {
        colex_range range = {0};
        COLEX_TRY(colex_shown_text(reader->context, label_of(graph, edge), &reader->shown));
        const colex_span shown = colex_text_span(&reader->shown);
        if (!shown.length)
            continue;
        const unsigned char first = (unsigned char)shown.data[0];
        *fits = colex_brics_range(shown, &range) && first != ' ' && first < COLEX_ASCII_SIZE;
    }
    return COLEX_OK;
}

static colex_producer producer_of(const colex_dot_graph *graph, colex_label_style chosen,
                                  bool brics)
{
    if (graph->values[GRAPH_VERSION])
        return COLEX_BY_COLEX;
    if (chosen == COLEX_STYLE_OPENFST || is_openfst(graph))
        return COLEX_BY_OPENFST;
    if (chosen == COLEX_STYLE_FOMA || is_foma(graph))
        return COLEX_BY_FOMA;
    if (is_ragel(graph))
        return COLEX_BY_RAGEL;
    if (brics)
        return COLEX_BY_BRICS;
    if (has_attribute(graph, NODE_IS_START))
        return COLEX_BY_PYFORMLANG;
    return has_node(graph, "__start0", "none") ? COLEX_BY_AUTOMATALIB : COLEX_BY_HAND;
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

/* The actions that Ragel itself adds to a scanner. */
static bool is_ragel_scanner(const colex_dot_graph *graph)
{
    for (size_t edge = 0; edge < graph->edges.count; edge++) {
        const colex_span label = label_of(graph, edge);
        if (colex_contains(label, " / ") &&
            (colex_ends(label, " initts") || colex_contains(label, " initts,") ||
             colex_contains(label, " ts, ")))
            return true;
    }
    return false;
}

/* Why the graph is no finite automaton, or NULL if it may be one. */
static const char *other_machine(const colex_dot_graph *graph)
{
    if (has_acceptance_condition(colex_value_text(graph, graph->values[GRAPH_LABEL])))
        return "this is a Büchi or other ω-automaton, which accepts infinite words";
    if (is_named(graph, "MONA_DFA"))
        return "MONA's labels are bit vectors, with X for either bit, and not symbols";
    if (is_named(graph, "re2c"))
        return "re2c draws its scanner's control flow, with look-ahead and actions, not an "
               "automaton";
    if (is_ragel(graph) && is_ragel_scanner(graph))
        return "this is a scanner of Ragel's, whose edges may give back the bytes that they read";
    return NULL;
}

static colex_status check_machine(const colex_dot_reader *reader)
{
    const char *const fault = other_machine(&reader->graph);
    if (fault && reader->chosen == COLEX_STYLE_GUESS)
        return colex_input_fail(reader->input, reader->graph.line,
                                "%s; {option labels=symbol} reads it all the same, as a finite "
                                "automaton with each label one symbol",
                                fault);
    if (fault)
        colex_input_warn(reader->input, reader->graph.line,
                         "%s; it is read as a finite automaton, as {option labels} asks", fault);
    return COLEX_OK;
}

/* For our own DOT. It refuses a later version, and warns of a style that would misread it. */
static colex_status check_version(const colex_dot_reader *reader)
{
    const colex_dot_graph *const graph = &reader->graph;
    const colex_span text = colex_value_text(graph, graph->values[GRAPH_VERSION]);
    uint64_t version = 0;
    if (!colex_span_number(text, &version) || !version || version > COLEX_DOT_VERSION)
        return colex_input_fail(reader->input, graph->line,
                                "this is version '%.*s' of colex's DOT, and this release reads up "
                                "to version %d; install a newer one",
                                COLEX_QUOTE(text), COLEX_DOT_VERSION);
    if (reader->chosen != COLEX_STYLE_GUESS && reader->chosen != COLEX_STYLE_LIST)
        colex_input_warn(reader->input, graph->line,
                         "colex wrote this graph, and its labels are lists; {option labels} reads "
                         "them otherwise");
    return COLEX_OK;
}

colex_status colex_identify_producer(colex_dot_reader *reader)
{
    if (!reader->graph.directed)
        return colex_input_fail(reader->input, reader->graph.line,
                                "the graph is undirected; an automaton is a 'digraph', with '->' "
                                "for its transitions");
    bool brics = false;
    COLEX_TRY(test_brics(reader, &brics));
    reader->producer = producer_of(&reader->graph, reader->chosen, brics);
    static const char *const names[] = {[COLEX_BY_HAND] = "hand, or an unknown program",
                                        [COLEX_BY_COLEX] = "colex",
                                        [COLEX_BY_AUTOMATALIB] = "AutomataLib or AALpy",
                                        [COLEX_BY_PYFORMLANG] = "pyformlang",
                                        [COLEX_BY_BRICS] = "brics or Lucene",
                                        [COLEX_BY_OPENFST] = "OpenFst",
                                        [COLEX_BY_FOMA] = "foma",
                                        [COLEX_BY_RAGEL] = "Ragel"};
    reader->draft->producer = names[reader->producer];
    if (reader->producer == COLEX_BY_COLEX)
        return check_version(reader);
    return check_machine(reader);
}
