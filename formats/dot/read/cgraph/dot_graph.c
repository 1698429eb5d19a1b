#include "formats/dot/read/cgraph/dot_graph.h"

#include "formats/dot/read/cgraph/agread.h"

const char *const colex_graph_attributes[] = {
    [GRAPH_LABEL] = "label",
    [GRAPH_RANKSEP] = "ranksep",
    [GRAPH_VERSION] = "colex",
    [GRAPH_UNMARKED] = "colex_unmarked",
    [GRAPH_ORDER] = "colex_order",
    [GRAPH_UNUSED] = "colex_unused",
    [GRAPH_POWER] = "colex_power",
    [GRAPH_LOWER] = "colex_lower",
    [GRAPH_UPPER] = "colex_upper",
    [GRAPH_ASKED] = "colex_asked",
    [GRAPH_LANGUAGE] = "colex_language",
    [GRAPH_SHARD] = "colex_shard",
    [GRAPH_SHARDS] = "colex_shards",
    [GRAPH_SHARD_PLAN] = "colex_shard_plan",
    [GRAPH_SHARD_UPPER] = "colex_shard_upper",
    [GRAPH_WORD] = "colex_word",
    [GRAPH_PARTIAL] = "colex_partial",
};

const char *const colex_node_attributes[] = {
    [NODE_LABEL] = "label",
    [NODE_XLABEL] = "xlabel",
    [NODE_SHAPE] = "shape",
    [NODE_STYLE] = "style",
    [NODE_PERIPHERIES] = "peripheries",
    [NODE_IS_START] = "is_start",
    [NODE_IS_FINAL] = "is_final",
    [NODE_ROOT] = "root",
    [NODE_INITIAL] = "initial",
    [NODE_ACCEPTING] = "accepting",
    [NODE_INDEX] = "colex_index",
    [NODE_FULL] = "colex_full",
    [NODE_WITNESS] = "colex_witness",
};

const char *const colex_edge_attributes[] = {
    [EDGE_LABEL] = "label",
    [EDGE_XLABEL] = "xlabel",
    [EDGE_TEXLBL] = "texlbl",
    [EDGE_TAILLABEL] = "taillabel",
    [EDGE_HEADLABEL] = "headlabel",
    [EDGE_STYLE] = "style",
    [EDGE_DIR] = "dir",
    [EDGE_FULL] = "colex_full",
};

/* One attribute of one kind of object. libcgraph keeps one copy of each text, so neighbours with
 * the same value have the same pointer. */
typedef struct column {
    Agsym_t *symbol;
    const char *text;
    colex_value value;
} column;

typedef struct copier {
    colex_context *context;
    colex_drawing *drawing;
    size_t count;
    column columns[GRAPH_ATTRIBUTES];
} copier;

_Static_assert((int)GRAPH_ATTRIBUTES >= (int)NODE_ATTRIBUTES &&
                   (int)GRAPH_ATTRIBUTES >= (int)EDGE_ATTRIBUTES,
               "a copier has a column for each attribute");

static colex_span unmarked(const char *text)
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
            COLEX_TRY(colex_dictionary_intern(copy->context, &copy->drawing->texts, unmarked(text),
                                              &attribute->value));
        attribute->text = text;
        values[i] = text ? attribute->value : 0;
    }
    return COLEX_OK;
}

static colex_status copy_nodes(copier *copy, const colex_cgraph *parsed)
{
    colex_drawing *const drawing = copy->drawing;
    find_columns(copy, parsed->graph, AGNODE, colex_node_attributes, NODE_ATTRIBUTES);
    COLEX_TRY(COLEX_RESERVE(copy->context, drawing->nodes, parsed->nodes.count));
    for (size_t i = 0; i < parsed->nodes.count; i++) {
        Agnode_t *const node = parsed->nodes.items[i].object;
        COLEX_TRY(colex_strings_add(copy->context, &drawing->ids, unmarked(agnameof(node))));
        COLEX_TRY(copy_values(copy, node, drawing->nodes.items[drawing->nodes.count++].values));
    }
    return COLEX_OK;
}

static colex_status copy_edges(copier *copy, const colex_cgraph *parsed)
{
    colex_drawing *const drawing = copy->drawing;
    find_columns(copy, parsed->graph, AGEDGE, colex_edge_attributes, EDGE_ATTRIBUTES);
    COLEX_TRY(COLEX_RESERVE(copy->context, drawing->edges, parsed->edges.count));
    for (size_t i = 0; i < parsed->edges.count; i++) {
        Agedge_t *const edge = parsed->edges.items[i].object;
        colex_drawn_edge *const drawn = &drawing->edges.items[drawing->edges.count++];
        drawn->tail = colex_cgraph_node_number(parsed, agtail(edge));
        drawn->head = colex_cgraph_node_number(parsed, aghead(edge));
        drawn->line = parsed->edges.items[i].line;
        COLEX_TRY(copy_values(copy, edge, drawn->values));
    }
    return COLEX_OK;
}

static colex_status copy_graph(const colex_cgraph *parsed, void *data)
{
    copier *const copy = data;
    colex_drawing *const drawing = copy->drawing;
    const char *const name = agnameof(parsed->graph);
    drawing->directed = agisdirected(parsed->graph);
    COLEX_TRY(
        colex_dictionary_intern(copy->context, &drawing->texts, unmarked(""), &drawing->name));
    if (name && name[0] != '%') /* libcgraph's own name for a graph that has none */
        COLEX_TRY(colex_dictionary_intern(copy->context, &drawing->texts, unmarked(name),
                                          &drawing->name));
    find_columns(copy, parsed->graph, AGRAPH, colex_graph_attributes, GRAPH_ATTRIBUTES);
    COLEX_TRY(copy_values(copy, parsed->graph, drawing->values));
    COLEX_TRY(copy_nodes(copy, parsed));
    return copy_edges(copy, parsed);
}

colex_status colex_drawing_parse(const colex_source *source, colex_drawing *drawing)
{
    copier copy = {.context = colex_input_context(source->input), .drawing = drawing};
    drawing->line = source->line;
    drawing->strict = source->strict;
    return colex_cgraph_visit(source, copy_graph, &copy);
}

void colex_drawing_release(colex_drawing *drawing)
{
    colex_dictionary_release(&drawing->texts);
    colex_strings_release(&drawing->ids);
    colex_free(drawing->nodes.items);
    colex_free(drawing->edges.items);
}
