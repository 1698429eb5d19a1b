/* Copies the graph that libcgraph has parsed into a colex_dot_graph, which outlives it. Only the
 * attributes that dot_attributes.h lists are copied, each as the number of its text. */
#include "formats/dot/read/cgraph/copy_graph.h"

#include "formats/dot/read/cgraph/agread.h"

/* One attribute, and its value in the object that was copied last. libcgraph keeps one copy of each
 * text, so if the next object has the same pointer, the dictionary need not be asked again. */
typedef struct copied_attribute {
    Agsym_t *symbol; /* NULL if the graph never sets the attribute */
    const char *last_text;
    colex_value last_value;
} copied_attribute;

typedef struct graph_copier {
    colex_context *context;
    colex_dot_graph *dot;
    /* The attributes of the kind of object that is being copied: the graph, nodes or edges. */
    copied_attribute attributes[GRAPH_ATTRIBUTES];
    size_t attribute_count;
} graph_copier;

_Static_assert((int)GRAPH_ATTRIBUTES >= (int)NODE_ATTRIBUTES &&
                   (int)GRAPH_ATTRIBUTES >= (int)EDGE_ATTRIBUTES,
               "a copier has room for the attributes of each kind of object");

static colex_span without_percent_mark(const char *text)
{
    colex_span span = colex_span_of(text);
    (void)colex_take(&span, COLEX_PERCENT_MARK);
    return span;
}

static colex_status intern_text(const graph_copier *self, const char *text, colex_value *value)
{
    return colex_dictionary_intern(self->context, &self->dot->texts, without_percent_mark(text),
                                   value);
}

/* With NULL for a default, agattr() only looks an attribute up. */
static Agsym_t *find_attribute(Agraph_t *graph, int kind, const char *name)
{
    return agattr(graph, kind, (char *)name, NULL);
}

/* Prepares copy_values() for the objects of one kind. */
static void select_attributes(graph_copier *self, Agraph_t *graph, int kind,
                              const char *const *names, size_t count)
{
    assert(count <= COLEX_COUNT(self->attributes));
    self->attribute_count = count;
    for (size_t i = 0; i < count; i++)
        self->attributes[i] = (copied_attribute){.symbol = find_attribute(graph, kind, names[i])};
}

/* Fills `values` with an object's value for each of the selected attributes. */
static colex_status copy_values(graph_copier *self, void *object, colex_value *values)
{
    COLEX_TICK(self->context, self->attribute_count);
    for (size_t i = 0; i < self->attribute_count; i++) {
        copied_attribute *const attribute = &self->attributes[i];
        const char *const text = attribute->symbol ? agxget(object, attribute->symbol) : NULL;
        if (!text) {
            values[i] = 0;
            continue;
        }
        if (text != attribute->last_text) {
            COLEX_TRY(intern_text(self, text, &attribute->last_value));
            attribute->last_text = text;
        }
        values[i] = attribute->last_value;
    }
    return COLEX_OK;
}

static colex_status copy_nodes(graph_copier *self, const colex_cgraph *parsed)
{
    colex_dot_graph *const dot = self->dot;
    select_attributes(self, parsed->graph, AGNODE, colex_node_attributes, NODE_ATTRIBUTES);
    Agsym_t *const index_symbol = find_attribute(parsed->graph, AGNODE, COLEX_NODE_INDEX);
    COLEX_TRY(COLEX_RESERVE(self->context, dot->nodes, parsed->nodes.count));
    for (size_t i = 0; i < parsed->nodes.count; i++) {
        Agnode_t *const node = parsed->nodes.items[i].object;
        COLEX_COSTLY_ASSERT(colex_cgraph_node_number(parsed, node) == i);
        colex_dot_node *const copy = &dot->nodes.items[i];
        const colex_span id = without_percent_mark(agnameof(node));
        COLEX_TRY(colex_strings_add(self->context, &dot->ids, id));
        COLEX_TRY(copy_values(self, node, copy->values));
        const char *const index = index_symbol ? agxget(node, index_symbol) : "";
        copy->index = colex_index_from(colex_span_of(index));
    }
    dot->nodes.count = parsed->nodes.count;
    return COLEX_OK;
}

static colex_status copy_edges(graph_copier *self, const colex_cgraph *parsed)
{
    colex_dot_graph *const dot = self->dot;
    select_attributes(self, parsed->graph, AGEDGE, colex_edge_attributes, EDGE_ATTRIBUTES);
    COLEX_TRY(COLEX_RESERVE(self->context, dot->edges, parsed->edges.count));
    for (size_t i = 0; i < parsed->edges.count; i++) {
        Agedge_t *const edge = parsed->edges.items[i].object;
        colex_dot_edge *const copy = &dot->edges.items[i];
        copy->tail = colex_cgraph_node_number(parsed, agtail(edge));
        copy->head = colex_cgraph_node_number(parsed, aghead(edge));
        assert(copy->tail < dot->nodes.count && copy->head < dot->nodes.count);
        copy->line = parsed->edges.items[i].line;
        COLEX_TRY(copy_values(self, edge, copy->values));
    }
    dot->edges.count = parsed->edges.count;
    return COLEX_OK;
}

static colex_status copy_graph(const colex_cgraph *parsed, void *data)
{
    graph_copier *const self = data;
    colex_dot_graph *const dot = self->dot;
    dot->directed = agisdirected(parsed->graph);

    /* The empty text comes first, so that it is the value 0. */
    COLEX_TRY(intern_text(self, "", &dot->name));
    assert(dot->name == 0);
    /* libcgraph makes up a name that begins with "%" for a graph that has none. */
    const char *const name = agnameof(parsed->graph);
    if (name && name[0] != '%')
        COLEX_TRY(intern_text(self, name, &dot->name));

    select_attributes(self, parsed->graph, AGRAPH, colex_graph_attributes, GRAPH_ATTRIBUTES);
    COLEX_TRY(copy_values(self, parsed->graph, dot->values));
    COLEX_TRY(copy_nodes(self, parsed));
    return copy_edges(self, parsed);
}

colex_status colex_dot_graph_parse(const colex_dot_source *source, colex_dot_graph *dot)
{
    assert(dot->nodes.count == 0 && dot->edges.count == 0);
    graph_copier self = {.context = colex_input_context(source->input), .dot = dot};
    dot->line = source->line;
    dot->strict = source->strict;
    return colex_cgraph_visit(source, copy_graph, &self);
}
