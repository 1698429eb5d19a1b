/* The reader takes one statement at a time, and follows it as libcgraph would. It knows only what
 * our writer does: each node is declared once, before its edges, and subgraphs hold no edges and do
 * not nest. At anything else it stops, and replays what it has read for libcgraph. */
#include "formats/dot/read/direct/own_graph.h"

#include "formats/dot/dot_names.h"
#include "formats/dot/read/direct/node_numbers.h"
#include "formats/dot/read/direct/own_statement.h"
#include "formats/dot/read/direct/replay_log.h"

/* Our own graphs stay well below these. Only the caption takes more than a line. */
enum { MOST_CAPTION_LINES = 100, MOST_LOGGED_STATEMENTS = 100 };

typedef struct dot_defaults {
    colex_dot_node node;
    colex_dot_edge edge;
} dot_defaults;

/* Its functions give COLEX_END for a statement that is left to libcgraph. */
typedef struct direct_reader {
    colex_context *context;
    colex_dot_lexer *lexer;
    colex_dot_graph graph;
    colex_node_numbers numbers;
    colex_replay_log log;
    colex_dictionary subgraphs; /* the ids of those that were opened */
    dot_defaults defaults;
    dot_defaults outer; /* those to go back to after the subgraph */
    bool in_subgraph;
    bool whole;                    /* the reader has come to the brace that ends the graph */
    colex_own_statement statement; /* the current one */
    size_t line;                   /* on which that begins */
    colex_text room;               /* for colex_own_text() */
} direct_reader;

static void direct_reader_release(direct_reader *self)
{
    colex_dot_graph_release(&self->graph);
    colex_node_numbers_release(&self->numbers);
    colex_dictionary_release(&self->subgraphs);
    colex_replay_log_release(&self->log);
    colex_free(self->room.items);
}

/* Gives the number of a token's text in a dictionary. */
static colex_status intern(direct_reader *self, colex_dictionary *dictionary, colex_span token,
                           uint32_t *number)
{
    colex_span text = {0};
    COLEX_TRY(colex_own_text(self->context, token, &self->room, &text));
    return colex_dictionary_intern(self->context, dictionary, text, number);
}

/* colex_span_is(), but quicker where most names differ in their first byte. */
static bool is_named(colex_span name, const char *wanted)
{
    return name.data[0] == wanted[0] && strncmp(wanted, name.data, name.length) == 0 &&
           wanted[name.length] == '\0';
}

/* Sets those of the statement's attributes that are among `names`, and their bits in `*set`. */
static colex_status set_values(direct_reader *self, const char *const *names, size_t count,
                               colex_value *values, uint32_t *set)
{
    for (size_t i = 0; i < self->statement.attribute_count; i++) {
        const colex_own_attribute *const attribute = &self->statement.attributes[i];
        size_t number = 0;
        while (number < count && !is_named(attribute->name, names[number]))
            number++;
        if (number == count)
            continue;
        *set |= UINT32_C(1) << number;
        COLEX_TRY(intern(self, &self->graph.texts, attribute->value, &values[number]));
    }
    return COLEX_OK;
}

static colex_status set_node_values(direct_reader *self, colex_dot_node *node)
{
    for (size_t i = 0; i < self->statement.attribute_count; i++) {
        const colex_own_attribute *const attribute = &self->statement.attributes[i];
        colex_span index = {0};
        if (!colex_span_is(attribute->name, COLEX_NODE_INDEX))
            continue;
        COLEX_TRY(colex_own_text(self->context, attribute->value, &self->room, &index));
        node->index = colex_index_from(index);
    }
    return set_values(self, colex_node_attributes, NODE_ATTRIBUTES, node->values,
                      &self->log.node_attributes);
}

static colex_status set_edge_values(direct_reader *self, colex_dot_edge *edge)
{
    return set_values(self, colex_edge_attributes, EDGE_ATTRIBUTES, edge->values,
                      &self->log.edge_attributes);
}

/* ---- Nodes and edges. Each node is declared once, before its edges. ---- */

static colex_status add_node(direct_reader *self)
{
    if (colex_begins(self->statement.id, COLEX_POWER_ID))
        return COLEX_OK; /* B is drawn beside the automaton, and is no part of it */
    colex_dot_node node = self->defaults.node;
    colex_span id = {0};
    COLEX_TRY(colex_own_text(self->context, self->statement.id, &self->room, &id));
    if (colex_node_numbers_find(&self->numbers, id) != COLEX_NONE)
        return COLEX_END;
    COLEX_TRY(colex_node_numbers_add(self->context, &self->numbers, id,
                                     (uint32_t)self->graph.nodes.count));
    COLEX_TRY(colex_strings_add(self->context, &self->graph.ids, id));
    COLEX_TRY(set_node_values(self, &node));
    return COLEX_PUSH(self->context, self->graph.nodes, node);
}

static colex_status find_node(direct_reader *self, colex_span token, uint32_t *node)
{
    colex_span id = {0};
    COLEX_TRY(colex_own_text(self->context, token, &self->room, &id));
    *node = colex_node_numbers_find(&self->numbers, id);
    return *node == COLEX_NONE ? COLEX_END : COLEX_OK;
}

static colex_status add_edge(direct_reader *self)
{
    const colex_own_statement *const statement = &self->statement;
    if (self->in_subgraph)
        return COLEX_END;
    if (colex_begins(statement->id, COLEX_POWER_ID) &&
        colex_begins(statement->head, COLEX_POWER_ID))
        return COLEX_OK;
    colex_dot_edge edge = self->defaults.edge;
    edge.line = (uint32_t)self->line;
    COLEX_TRY(find_node(self, statement->id, &edge.tail));
    COLEX_TRY(find_node(self, statement->head, &edge.head));
    COLEX_TRY(set_edge_values(self, &edge));
    return COLEX_PUSH(self->context, self->graph.edges, edge);
}

/* ---- The other statements ---- */

/* A subgraph that is opened again would bring its old defaults back. */
static colex_status open_subgraph(direct_reader *self)
{
    uint32_t number = 0;
    const size_t count = colex_dictionary_count(&self->subgraphs);
    COLEX_TRY(intern(self, &self->subgraphs, self->statement.id, &number));
    if (self->in_subgraph || number < count)
        return COLEX_END;
    self->in_subgraph = true;
    self->outer = self->defaults;
    return COLEX_OK;
}

/* The graph's own brace is left for the lexer, which looks at what follows it. */
static colex_status close_brace(direct_reader *self)
{
    if (!self->in_subgraph) {
        self->whole = true;
        return COLEX_END;
    }
    self->in_subgraph = false;
    self->defaults = self->outer;
    return COLEX_OK;
}

/* Our graphs say first of all that they are ours, by giving the version of the format. */
static bool has_version(const direct_reader *self)
{
    return self->graph.values[GRAPH_VERSION] != 0;
}

/* The attributes of a subgraph say nothing about the automaton. */
static colex_status set_graph_value(direct_reader *self)
{
    uint32_t set = 0; /* the log needs no bits for these, since it keeps their statements */
    if (!self->in_subgraph)
        COLEX_TRY(
            set_values(self, colex_graph_attributes, GRAPH_ATTRIBUTES, self->graph.values, &set));
    return has_version(self) ? COLEX_OK : COLEX_END;
}

static colex_status follow_structure(direct_reader *self, colex_own_kind kind)
{
    switch (kind) {
    case COLEX_OWN_ATTRIBUTE:
        return set_graph_value(self);
    case COLEX_OWN_NODE_DEFAULTS:
        return set_node_values(self, &self->defaults.node);
    case COLEX_OWN_EDGE_DEFAULTS:
        return set_edge_values(self, &self->defaults.edge);
    case COLEX_OWN_SUBGRAPH:
        return open_subgraph(self);
    case COLEX_OWN_CLOSE:
        return close_brace(self);
    default:
        return COLEX_END;
    }
}

static colex_status follow(direct_reader *self, colex_own_kind kind, colex_span text)
{
    if (!has_version(self) && kind != COLEX_OWN_ATTRIBUTE)
        return COLEX_END;
    if (kind == COLEX_OWN_NODE)
        return add_node(self);
    if (kind == COLEX_OWN_EDGE)
        return add_edge(self);
    if (self->log.positions.count == MOST_LOGGED_STATEMENTS)
        return COLEX_END;
    COLEX_TRY(follow_structure(self, kind));
    return colex_replay_log_add(self->context, &self->log, text, self->line, &self->graph);
}

/* The statement stays in the input unless this succeeds. */
static colex_status read_statement(direct_reader *self)
{
    colex_input *const input = self->lexer->input;
    colex_own_kind kind = COLEX_OWN_UNFINISHED;
    colex_span text = {0};
    size_t lines = 0;
    size_t bytes = 0; /* of those lines, with their ends */
    while (kind == COLEX_OWN_UNFINISHED && lines < MOST_CAPTION_LINES) {
        COLEX_TRY(colex_input_peek_line(input, bytes, &text));
        lines++;
        bytes = text.length + 1;
        kind = colex_own_parse(text, &self->statement);
    }
    self->line = colex_input_line(input);
    COLEX_TRY(follow(self, kind, text));
    colex_input_skip_lines(input, bytes, lines);
    self->lexer->line = self->line + lines - 1;
    return COLEX_OK;
}

static colex_status read_header(direct_reader *self)
{
    colex_dot_lexer *const lexer = self->lexer;
    colex_dot_graph *const graph = &self->graph;
    const colex_own_kind kind = colex_own_parse(lexer->rest, &self->statement);
    if (kind != COLEX_OWN_HEADER)
        return COLEX_END;
    graph->line = lexer->line;
    graph->directed = true;
    /* The empty text comes first, so that it is the value 0. */
    COLEX_TRY(intern(self, &graph->texts, colex_span_of(""), &graph->name));
    COLEX_TRY(intern(self, &graph->texts, self->statement.id, &graph->name));
    COLEX_TRY(colex_replay_log_add(self->context, &self->log, lexer->rest, lexer->line, graph));
    lexer->rest = colex_span_of("");
    return COLEX_OK;
}

bool colex_dot_read_directly(colex_dot_lexer *lexer, colex_dot_source *source,
                             colex_dot_graph *graph)
{
    COLEX_SCOPED(direct_reader) self = {.context = colex_input_context(lexer->input),
                                        .lexer = lexer,
                                        .defaults.node.index = COLEX_NONE};
    colex_status status = read_header(&self);
    while (status == COLEX_OK)
        status = read_statement(&self);
    if (status != COLEX_END)
        source->status = status;
    if (!self.whole) {
        colex_replay(&self.log, &self.graph, source);
        return false;
    }
    /* libcgraph is not needed, but the source must know of the open brace and the attributes. */
    colex_replay(&self.log, NULL, source);
    *graph = COLEX_MOVE(self.graph);
    return true;
}
