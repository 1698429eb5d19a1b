#include "formats/dot/read/cgraph/copy_graph.h"

#include "formats/dot/read/cgraph/agread.h"

/* One attribute of one kind of object. libcgraph keeps one copy of each text, so neighbours with
 * the same value have the same pointer. */
typedef struct column {
    Agsym_t *symbol;
    const char *text;
    colex_value value;
} column;

typedef struct copier {
    colex_context *context;
    colex_dot_graph *dot;
    size_t count;
    column columns[GRAPH_ATTRIBUTES];
} copier;

_Static_assert((int)GRAPH_ATTRIBUTES >= (int)NODE_ATTRIBUTES &&
                   (int)GRAPH_ATTRIBUTES >= (int)EDGE_ATTRIBUTES,
               "a copier has a column for each attribute");

static colex_span without_percent_mark(const char *text)
{
    return colex_span_of(text + (text[0] == COLEX_PERCENT_MARK[0]));
}

static void find_columns(copier *copy, Agraph_t *graph, int kind, const char *const *names,
                         size_t count)
{
    copy->count = count;
    for (size_t i = 0; i < count; i++)
        copy->columns[i] = (column){.symbol = agattr(graph, kind, (char *)names[i], NULL)};
}

static colex_status copy_values(copier *copy, void *object, colex_value *values)
{
    COLEX_TICK(copy->context, copy->count);
    for (size_t i = 0; i < copy->count; i++) {
        column *const attribute = &copy->columns[i];
        const char *const text = attribute->symbol ? agxget(object, attribute->symbol) : NULL;
        if (text && text != attribute->text)
            COLEX_TRY(colex_dictionary_intern(copy->context, &copy->dot->texts,
                                              without_percent_mark(text), &attribute->value));
        attribute->text = text;
        values[i] = text ? attribute->value : 0;
    }
    return COLEX_OK;
}

static colex_status copy_nodes(copier *copy, const colex_cgraph *parsed)
{
    colex_dot_graph *const dot = copy->dot;
    find_columns(copy, parsed->graph, AGNODE, colex_node_attributes, NODE_ATTRIBUTES);
    Agsym_t *const index = agattr(parsed->graph, AGNODE, (char *)COLEX_NODE_INDEX, NULL);
    COLEX_TRY(COLEX_RESERVE(copy->context, dot->nodes, parsed->nodes.count));
    for (size_t i = 0; i < parsed->nodes.count; i++) {
        Agnode_t *const node = parsed->nodes.items[i].object;
        COLEX_TRY(
            colex_strings_add(copy->context, &dot->ids, without_percent_mark(agnameof(node))));
        COLEX_TRY(copy_values(copy, node, dot->nodes.items[i].values));
        dot->nodes.items[i].index =
            colex_index_from(colex_span_of(index ? agxget(node, index) : ""));
    }
    dot->nodes.count = parsed->nodes.count;
    return COLEX_OK;
}

static colex_status copy_edges(copier *copy, const colex_cgraph *parsed)
{
    colex_dot_graph *const dot = copy->dot;
    find_columns(copy, parsed->graph, AGEDGE, colex_edge_attributes, EDGE_ATTRIBUTES);
    COLEX_TRY(COLEX_RESERVE(copy->context, dot->edges, parsed->edges.count));
    for (size_t i = 0; i < parsed->edges.count; i++) {
        Agedge_t *const edge = parsed->edges.items[i].object;
        colex_dot_edge *const copied = &dot->edges.items[dot->edges.count++];
        copied->tail = colex_cgraph_node_number(parsed, agtail(edge));
        copied->head = colex_cgraph_node_number(parsed, aghead(edge));
        copied->line = parsed->edges.items[i].line;
        COLEX_TRY(copy_values(copy, edge, copied->values));
    }
    return COLEX_OK;
}

static colex_status copy_graph(const colex_cgraph *parsed, void *data)
{
    copier *const copy = data;
    colex_dot_graph *const dot = copy->dot;
    const char *const name = agnameof(parsed->graph);
    dot->directed = agisdirected(parsed->graph);
    COLEX_TRY(
        colex_dictionary_intern(copy->context, &dot->texts, without_percent_mark(""), &dot->name));
    if (name && name[0] != '%') /* libcgraph's own name for a graph that has none */
        COLEX_TRY(colex_dictionary_intern(copy->context, &dot->texts, without_percent_mark(name),
                                          &dot->name));
    find_columns(copy, parsed->graph, AGRAPH, colex_graph_attributes, GRAPH_ATTRIBUTES);
    COLEX_TRY(copy_values(copy, parsed->graph, dot->values));
    COLEX_TRY(copy_nodes(copy, parsed));
    return copy_edges(copy, parsed);
}

colex_status colex_dot_graph_parse(const colex_dot_source *source, colex_dot_graph *dot)
{
    copier copy = {.context = colex_input_context(source->input), .dot = dot};
    dot->line = source->line;
    dot->strict = source->strict;
    return colex_cgraph_visit(source, copy_graph, &copy);
}
