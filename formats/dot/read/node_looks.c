#include "formats/dot/read/node_looks.h"

static bool is_true(const colex_dot_graph *graph, uint32_t node, colex_node_attribute attribute)
{
    return colex_is_one_of(colex_node_text(graph, node, attribute), "true yes 1");
}

bool colex_has_style(const colex_dot_graph *graph, uint32_t node, const char *style)
{
    return colex_contains(colex_node_text(graph, node, NODE_STYLE), style);
}

bool colex_has_shape(const colex_dot_graph *graph, uint32_t node, const char *shapes)
{
    return colex_is_one_of(colex_strip(colex_node_text(graph, node, NODE_SHAPE)), shapes);
}

bool colex_looks_accepting(const colex_dot_graph *graph, uint32_t node)
{
    if (is_true(graph, node, NODE_IS_FINAL) || is_true(graph, node, NODE_ACCEPTING) ||
        colex_has_style(graph, node, "accepting"))
        return true;
    /* In the picture, `peripheries` overrules the shape. */
    uint64_t rings = 0;
    if (colex_span_number(colex_node_text(graph, node, NODE_PERIPHERIES), &rings))
        return rings > 1;
    return colex_has_shape(graph, node, "doublecircle doubleoctagon tripleoctagon");
}

bool colex_is_flagged_start(const colex_dot_reader *reader, uint32_t node)
{
    const colex_dot_graph *const graph = &reader->graph;
    if (reader->producer == COLEX_BY_OPENFST && colex_has_style(graph, node, "bold"))
        return true;
    if (reader->producer == COLEX_BY_FOMA && colex_span_is(colex_node_id(graph, node), "0"))
        return true;
    return is_true(graph, node, NODE_IS_START) || is_true(graph, node, NODE_ROOT) ||
           is_true(graph, node, NODE_INITIAL) || colex_has_style(graph, node, "initial");
}

static bool has_no_size(const colex_dot_graph *graph, uint32_t node)
{
    return colex_made_of(colex_node_text(graph, node, NODE_WIDTH), "0.") &&
           !graph->nodes.items[node].values[NODE_LABEL];
}

static bool has_no_outline(const colex_dot_graph *graph, uint32_t node)
{
    return colex_span_is(colex_node_text(graph, node, NODE_PERIPHERIES), "0") &&
           !colex_has_style(graph, node, "filled");
}

bool colex_is_faint(const colex_dot_graph *graph, uint32_t node)
{
    return has_no_size(graph, node) || colex_has_shape(graph, node, "point none plaintext plain") ||
           colex_has_style(graph, node, "invis") || has_no_outline(graph, node);
}

bool colex_look_alike(const colex_dot_graph *graph, uint32_t a, uint32_t b)
{
    const colex_value *const first = graph->nodes.items[a].values;
    const colex_value *const second = graph->nodes.items[b].values;
    if (first[NODE_SHAPE] != second[NODE_SHAPE] || first[NODE_STYLE] != second[NODE_STYLE])
        return false;
    const bool same_outline = first[NODE_PERIPHERIES] == second[NODE_PERIPHERIES] ||
                              has_no_outline(graph, a) == has_no_outline(graph, b);
    const bool same_size =
        first[NODE_WIDTH] == second[NODE_WIDTH] || has_no_size(graph, a) == has_no_size(graph, b);
    return same_outline && same_size;
}

bool colex_shows_remark(const colex_dot_graph *graph, uint32_t node)
{
    if (colex_has_shape(graph, node, "point") || colex_has_style(graph, node, "invis"))
        return false;
    const colex_span label = colex_strip(colex_node_text(graph, node, NODE_LABEL));
    if (!label.length || colex_span_is(label, "\\N")) /* Graphviz's default, the id */
        return false;
    const colex_span first_word = colex_until(label, " " COLEX_DIGITS);
    return !colex_is_one_of(first_word, COLEX_START_WORDS);
}
