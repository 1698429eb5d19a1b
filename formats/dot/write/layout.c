/* The choice is the most detailed layout whose limits the picture keeps. The nodes and edges are
 * counted first, and a graph that is small enough then gets a forecast of its layered drawing.
 *
 * The limits were found with Graphviz 2.42 on the automata of the benchmark's section "pictures".
 */
#include "formats/dot/write/layout.h"

#include "formats/dot/write/label_texts.h"
#include "formats/dot/write/layering.h"

#include <math.h>

/* The limits of the force-directed layout. The first two hold for the layered one too. */
enum {
    MOST_NODES = 4000,
    MOST_EDGES = 16000,             /* sfdp places labels in quadratic time */
    MOST_DISCONNECTED_NODES = 1500, /* sfdp is slow to pack many components */
    MOST_NAMED_NODES = 150,         /* with more, the states become dots */
    MOST_LABEL_CHARACTERS = 500     /* with more, the edges' labels are hidden */
};

/* The further limits of the layered layout. */
enum {
    MOST_LAYERED_EDGES = 4000,
    MOST_TOTAL_EDGE_LENGTH = 2000,
    /* In points. When Graphviz has shrunk such a drawing to fit the size that we ask for, the text
     * of its PNG is 10 pixels high. */
    LONGEST_LAYERED_SIDE = 5400
};

/* The sizes of things as Graphviz draws them, in points. */
enum {
    CIRCLE_DIAMETER = 50,
    INTERVAL_BOX_WIDTH = 170,
    INTERVAL_BOX_HEIGHT = 85,
    CHARACTER_WIDTH = 9,
    LINE_HEIGHT = 15,
    GRID_PITCH = 18
};

/* ---- The nodes of the layering ---- */

/* The layering numbers the drawn states of both graphs together. This is its key for one. */
typedef struct node_key {
    uint32_t is_of_power;
    colex_state state;
} node_key;

static node_key key_of(const colex_picture *picture, const colex_drawn_graph *drawn,
                       colex_state state)
{
    return (node_key){.is_of_power = drawn == &picture->power, .state = state};
}

static colex_span key_bytes(const node_key *key)
{
    return (colex_span){(const char *)key, sizeof *key};
}

static uint32_t node_of(const colex_picture *picture, const colex_drawn_graph *drawn,
                        colex_state state)
{
    const node_key key = key_of(picture, drawn, state);
    const uint32_t node = colex_dictionary_find(&picture->layout.layering.nodes, key_bytes(&key));
    assert(node != COLEX_NONE); /* both ends of a drawn edge are drawn */
    return node;
}

bool colex_goes_between_rows(const colex_picture *picture, const colex_drawn_edge *edge)
{
    if (!colex_is_layered(picture))
        return false;
    const uint32_t *const row = picture->layout.layering.row;
    const uint32_t from = node_of(picture, edge->drawn, edge->from);
    const uint32_t to = node_of(picture, edge->drawn, edge->to);
    return row[from] != row[to];
}

/* ---- Counting ---- */

/* Counts all the drawn states of a graph, and adds them to the layering up to its limit. */
static colex_status add_nodes(colex_picture *picture, const colex_drawn_graph *drawn)
{
    colex_layout *const layout = &picture->layout;
    if (!drawn->graph)
        return COLEX_OK;
    for (colex_state state = 0; state < drawn->graph->states; state++) {
        if (!colex_is_drawn(picture, drawn, state))
            continue;
        layout->nodes++;
        if (layout->nodes > MOST_NODES)
            continue;
        const node_key key = key_of(picture, drawn, state);
        uint32_t node = 0;
        COLEX_TRY(colex_dictionary_intern(picture->out.context, &layout->layering.nodes,
                                          key_bytes(&key), &node));
    }
    return COLEX_OK;
}

static void measure_label(colex_span label, colex_layered_edge *edge)
{
    do {
        const colex_span line = colex_until(label, "\n");
        const uint32_t line_width = CHARACTER_WIDTH * (uint32_t)colex_count_chars(line);
        edge->label_width = COLEX_MAX(edge->label_width, line_width);
        edge->label_height += LINE_HEIGHT;
        label = colex_from(label, line.length);
    } while (colex_take(&label, "\n"));
}

/* Counts an edge, and adds it to the layering up to its limit. COLEX_END ends the counting. */
static colex_status add_edge(colex_picture *picture, const colex_drawn_edge *edge)
{
    colex_layout *const layout = &picture->layout;
    colex_dot_buffer *const out = &picture->out;
    layout->edges++;
    if (layout->edges > MOST_EDGES)
        return COLEX_END;
    if (layout->edges > MOST_LAYERED_EDGES)
        return COLEX_OK;

    colex_label_with_symbols(picture, &edge->symbols);
    colex_dot_shorten_label(out, COLEX_LABEL_SHOWN);
    COLEX_TRY(out->status);
    const colex_span label = colex_dot_label(out);
    layout->label_characters += colex_count_chars(label);
    colex_layered_edge added = {.from = node_of(picture, edge->drawn, edge->from),
                                .to = node_of(picture, edge->drawn, edge->to)};
    measure_label(label, &added);
    return COLEX_PUSH(out->context, layout->layering.edges, added);
}

/* Counts the nodes, and the edges as far as any layout but the grid is still possible. */
static colex_status count_nodes_and_edges(colex_picture *picture)
{
    COLEX_TRY(add_nodes(picture, &picture->main));
    COLEX_TRY(add_nodes(picture, &picture->power));
    if (picture->layout.nodes > MOST_NODES)
        return COLEX_OK;
    colex_status status = colex_each_edge(picture, &picture->main, add_edge);
    if (status == COLEX_OK)
        status = colex_each_edge(picture, &picture->power, add_edge);
    return status == COLEX_END ? COLEX_OK : status;
}

/* ---- The choice ---- */

/* Tells whether the layered layout will do, and if so leaves its forecast in the layering. */
static colex_status try_layers(colex_picture *picture, bool *fits)
{
    colex_layout *const layout = &picture->layout;
    colex_layering *const layering = &layout->layering;
    *fits = false;
    if (layout->nodes > MOST_NODES || layout->edges > MOST_LAYERED_EDGES)
        return COLEX_OK;

    const bool boxes = colex_shows_intervals(picture);
    layering->node_width = boxes ? INTERVAL_BOX_WIDTH : CIRCLE_DIAMETER;
    layering->node_height = boxes ? INTERVAL_BOX_HEIGHT : CIRCLE_DIAMETER;
    layering->packed = picture->main.partial && !colex_shows_power(picture);
    COLEX_TRY(colex_layering_forecast(picture->out.context, layering));

    const bool is_quick = layering->total_edge_length <= MOST_TOTAL_EDGE_LENGTH;
    /* Small cycles in a table keep their shape at any size. */
    const bool is_legible =
        layering->packed || fmax(layering->width, layering->height) <= LONGEST_LAYERED_SIDE;
    *fits = is_quick && is_legible;
    return COLEX_OK;
}

static bool fits_force_directed(const colex_picture *picture)
{
    const colex_layout *const layout = &picture->layout;
    const bool may_be_disconnected = picture->main.partial || colex_shows_power(picture);
    const size_t most_nodes = may_be_disconnected ? MOST_DISCONNECTED_NODES : MOST_NODES;
    return layout->nodes <= most_nodes && layout->edges <= MOST_EDGES;
}

/* The width of a force-directed drawing, in points. It grows with the fourth root of the number of
 * nodes and edges, from 18 inches for 800 of them to 38 for 15,000. With more room, sfdp also
 * places the labels sooner. */
static double canvas_width(const colex_layout *layout)
{
    const double least_inches = 18;
    const double most_inches = 38;
    const double inches_per_root = 3.4;
    const double objects = (double)(layout->nodes + layout->edges);
    const double inches = inches_per_root * sqrt(sqrt(objects));
    return COLEX_POINTS_PER_INCH * round(fmin(fmax(inches, least_inches), most_inches));
}

/* Chooses afresh, for as much of each graph as the picture has now. */
static colex_status choose_for_drawn_graphs(colex_picture *picture)
{
    colex_layout *const layout = &picture->layout;
    colex_layering_release(&layout->layering);
    *layout = (colex_layout){0};
    COLEX_TRY(count_nodes_and_edges(picture));
    bool fits_layers = false;
    COLEX_TRY(try_layers(picture, &fits_layers));

    if (fits_layers) {
        layout->kind = COLEX_LAYERED;
        layout->longer_side = fmax(layout->layering.width, layout->layering.height);
    } else if (fits_force_directed(picture)) {
        layout->kind = COLEX_FORCE_DIRECTED;
        layout->longer_side = canvas_width(layout);
        layout->states_as_dots = layout->nodes > MOST_NAMED_NODES;
        layout->hidden_labels =
            layout->states_as_dots || layout->label_characters > MOST_LABEL_CHARACTERS;
    } else {
        layout->kind = COLEX_GRID;
        layout->longer_side = GRID_PITCH * sqrt((double)layout->nodes);
        layout->states_as_dots = true;
        layout->hidden_labels = true;
    }
    return COLEX_OK;
}

/* A result is about the DFA, so B may not cost the DFA its layered layout. If the two do not fit
 * together, B is first cut down to its cycle, and then left out. */
colex_status colex_choose_layout(colex_picture *picture)
{
    COLEX_TRY(choose_for_drawn_graphs(picture));
    const bool power_is_optional = picture->document->result && colex_shows_power(picture);
    if (colex_is_layered(picture) || !power_is_optional)
        return COLEX_OK;

    picture->power.partial = true;
    COLEX_TRY(choose_for_drawn_graphs(picture));
    if (colex_is_layered(picture))
        return COLEX_OK;

    picture->power.graph = NULL;
    return choose_for_drawn_graphs(picture);
}
