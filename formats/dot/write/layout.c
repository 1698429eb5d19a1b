/* Choosing a layout that Graphviz finishes in seconds, and that can be read at the size it gets.
 * The limits were found with Graphviz 2.42 on the automata of the benchmark's section "pictures".
 */
#include "formats/dot/write/dot_write.h"
#include "formats/labels/spelling.h"

#include <math.h>

enum {
    MOST_NODES = 4000,           /* of any layout but the grid */
    MOST_SCATTERED_NODES = 1500, /* sfdp is slow to pack many components */
    MOST_EDGES = 16000,          /* sfdp places labels in quadratic time */
    MOST_LAYERED_EDGES = 4000,
    MOST_SPAN = 2000,
    MOST_NAMED_NODES = 150, /* these three are for the force-directed layout */
    MOST_LABEL_CHARACTERS = 500,
    MOST_ARROWS = 2500,
};

/* In points. Graphviz makes a PNG of 96 pixels to the inch. */
enum {
    POINTS_PER_INCH = 72,
    LONGEST_SIDE = 40 * POINTS_PER_INCH,
    LONGEST_LAYERED_SIDE = 5400, /* shrunk to the above, its text is 10 pixels high */
    GRID_PITCH = 18,
    CIRCLE_WIDTH = 50,
    BOX_WIDTH = 170, /* of an interval */
    BOX_HEIGHT = 85,
    CHARACTER_WIDTH = 9,
    LINE_HEIGHT = 15,
};

static colex_span node_key(const colex_picture *picture, const colex_drawn_graph *drawn,
                           colex_state state, uint32_t key[2])
{
    key[0] = drawn == &picture->power;
    key[1] = state;
    return colex_numbers_key(key, 2);
}

static uint32_t node_of(const colex_picture *picture, const colex_drawn_graph *drawn,
                        colex_state state)
{
    return colex_dictionary_find(&picture->layout.layering.nodes,
                                 node_key(picture, drawn, state, (uint32_t[2]){0}));
}

bool colex_crosses_fold(const colex_picture *picture, const colex_drawn_edge *edge)
{
    const uint32_t *const row = picture->layout.layering.row;
    return picture->layout.kind == COLEX_LAYERED &&
           row[node_of(picture, edge->drawn, edge->from)] !=
               row[node_of(picture, edge->drawn, edge->to)];
}

/* ---- Counting ---- */

static colex_status add_nodes(colex_picture *picture, const colex_drawn_graph *drawn)
{
    colex_layout *const layout = &picture->layout;
    for (colex_state state = 0; drawn->graph && state < drawn->graph->states; state++) {
        if (!colex_is_drawn(picture, drawn, state))
            continue;
        layout->nodes++;
        uint32_t node = 0;
        if (layout->nodes <= MOST_NODES)
            COLEX_TRY(colex_dictionary_intern(picture->dot.context, &layout->layering.nodes,
                                              node_key(picture, drawn, state, (uint32_t[2]){0}),
                                              &node));
    }
    return COLEX_OK;
}

static colex_status add_edge(colex_picture *picture, const colex_drawn_edge *edge)
{
    colex_layout *const layout = &picture->layout;
    layout->edges++;
    if (layout->edges > MOST_LAYERED_EDGES)
        return layout->edges > MOST_EDGES ? COLEX_END : COLEX_OK;
    colex_layered_edge added = {node_of(picture, edge->drawn, edge->from),
                                node_of(picture, edge->drawn, edge->to), 0, 0};
    colex_label_with_symbols(picture, &edge->symbols);
    colex_span rest = colex_dot_shorten_label(&picture->dot, COLEX_LABEL_SHOWN);
    layout->characters += colex_count_chars(rest);
    do {
        const colex_span line = colex_until(rest, "\n");
        added.label_width =
            COLEX_MAX(added.label_width, CHARACTER_WIDTH * (uint32_t)colex_count_chars(line));
        added.label_height += LINE_HEIGHT;
        rest = colex_from(rest, line.length);
    } while (colex_take(&rest, "\n"));
    COLEX_TRY(picture->dot.status);
    return COLEX_PUSH(picture->dot.context, layout->layering.edges, added);
}

/* COLEX_END once only the grid will do. */
static colex_status add_graphs(colex_picture *picture)
{
    COLEX_TRY(add_nodes(picture, &picture->dfa));
    COLEX_TRY(add_nodes(picture, &picture->power));
    if (picture->layout.nodes > MOST_NODES)
        return COLEX_END;
    COLEX_TRY(colex_each_edge(picture, &picture->dfa, add_edge));
    return colex_each_edge(picture, &picture->power, add_edge);
}

/* ---- The choice ---- */

static colex_status try_layers(colex_picture *picture)
{
    colex_layout *const layout = &picture->layout;
    colex_layering *const layering = &layout->layering;
    const bool boxes = picture->speller.extremes;
    layering->node_width = boxes ? BOX_WIDTH : CIRCLE_WIDTH;
    layering->node_height = boxes ? BOX_HEIGHT : CIRCLE_WIDTH;
    layering->packed = picture->dfa.partial && !picture->power.graph;
    COLEX_TRY(colex_layering_forecast(picture->dot.context, layering));
    const double side = fmax(layering->width, layering->height);
    /* Small cycles in a table keep their shape at any size. */
    if (layering->span > MOST_SPAN || (side > LONGEST_LAYERED_SIDE && !layering->packed))
        return COLEX_OK;
    layout->kind = COLEX_LAYERED;
    layout->side = side;
    return COLEX_OK;
}

/* From 18 inches for 800 nodes and edges to 38 for 15,000. With more room, sfdp also places the
 * labels sooner. */
static double canvas_width(const colex_layout *layout)
{
    const double inches = 3.4 * sqrt(sqrt((double)(layout->nodes + layout->edges)));
    return POINTS_PER_INCH * round(fmin(fmax(inches, 18), 38));
}

static colex_status choose_for_drawn(colex_picture *picture)
{
    colex_layout *const layout = &picture->layout;
    colex_layering_release(&layout->layering);
    *layout = (colex_layout){.kind = COLEX_GRID};
    const colex_status status = add_graphs(picture);
    if (status != COLEX_OK && status != COLEX_END)
        return status;
    const bool scattered = picture->dfa.partial || picture->power.graph;
    if (status == COLEX_OK && (!scattered || layout->nodes <= MOST_SCATTERED_NODES))
        layout->kind = COLEX_FORCE_DIRECTED;
    layout->side = layout->kind == COLEX_GRID ? GRID_PITCH * sqrt((double)layout->nodes)
                                              : canvas_width(layout);
    if (status == COLEX_OK && layout->edges <= MOST_LAYERED_EDGES)
        COLEX_TRY(try_layers(picture));
    const bool grid = layout->kind == COLEX_GRID;
    const bool layered = layout->kind == COLEX_LAYERED;
    layout->dots = !layered && (grid || layout->nodes > MOST_NAMED_NODES);
    layout->hidden_labels =
        layout->dots || (!layered && layout->characters > MOST_LABEL_CHARACTERS);
    return COLEX_OK;
}

/* A result is about the DFA, so B may not cost that its labels. */
colex_status colex_choose_layout(colex_picture *picture)
{
    COLEX_TRY(choose_for_drawn(picture));
    if (!picture->document->result || !picture->power.graph ||
        picture->layout.kind == COLEX_LAYERED)
        return COLEX_OK;
    picture->power.partial = true;
    COLEX_TRY(choose_for_drawn(picture));
    if (picture->layout.kind == COLEX_LAYERED)
        return COLEX_OK;
    picture->power.graph = NULL;
    return choose_for_drawn(picture);
}

/* ---- Its attributes ---- */

static void put_layered(colex_dot_buffer *dot, const colex_layering *layering)
{
    colex_dot_printf(dot, "    rankdir=LR;\n    size=%d;\n", LONGEST_SIDE / POINTS_PER_INCH);
    if (layering->packed)
        colex_dot_printf(dot, "    pack=16;\n    packmode=array_c%u;\n", layering->packed_columns);
}

/* The layout starts out too small, so that removing the overlaps makes it as compact as can be, and
 * is then stretched to the canvas. Thus its scale, and so the caption's, is known beforehand. */
static void put_force_directed(colex_dot_buffer *dot, const colex_layout *layout)
{
    colex_dot_put(dot, "    layout=sfdp;\n    K=0.5;\n    overlap=prism;\n    overlap_scaling=1;\n"
                       "    ratio=fill;\n    outputorder=edgesfirst;\n");
    const int inches = (int)layout->side / POINTS_PER_INCH;
    colex_dot_printf(dot, "    size=\"%d,%d\";\n", inches, inches * 9 / 10);
    if (!layout->dots)
        colex_dot_put(dot, "    sep=\"+14\";\n");
}

void colex_draw_layout(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_layout *const layout = &picture->layout;
    if (layout->kind == COLEX_LAYERED)
        put_layered(dot, &layout->layering);
    else if (layout->kind == COLEX_FORCE_DIRECTED)
        put_force_directed(dot, layout);
    else
        colex_dot_put(dot, "    layout=osage;\n    splines=none;\n    size=24;\n");
    if (layout->kind != COLEX_LAYERED)
        colex_dot_put(dot, "    comment=\"If dot lacks this layout, install its neato plugin: the "
                           "package libgvplugin-neato-layout8.\";\n");
    colex_dot_put(dot, "    pad=0.2;\n    fontname=Helvetica;\n");
    colex_dot_put(dot, "    node [shape=circle, margin=0.02, fontname=Helvetica, label=\"\\N\"];\n"
                       "    edge [fontname=Helvetica, arrowsize=0.7];\n");
}

static void put_colours(colex_dot_buffer *dot, const colex_drawn_graph *drawn, const char *indent,
                        const char *kind)
{
    colex_dot_printf(dot, "%s%s [color=%s, fontcolor=%s];\n", indent, kind,
                     drawn->arc_colours ? COLEX_MUTED_LINE : "black",
                     drawn->arc_colours ? COLEX_MUTED_TEXT : "black");
}

/* The labels stay, since they are the automaton, but in the least font and with no ink. Pango
 * complains of a letter that is narrower than half a pixel, which none of Courier's is. */
#define NO_TEXT "fontname=Courier, fontsize=1, fontcolor=transparent"

void colex_mute_nodes(colex_picture *picture, const colex_drawn_graph *drawn, const char *indent)
{
    colex_dot_buffer *const dot = &picture->dot;
    if (picture->layout.dots)
        colex_dot_printf(
            dot,
            "%snode [fixedsize=shape, width=0.09, height=0.09, margin=0, style=filled, "
            "color=\"#707070\", fillcolor=\"#707070\", " NO_TEXT "];\n",
            indent);
    else if (drawn->arc_colours || picture->power.graph)
        put_colours(dot, drawn, indent, "node");
    if (picture->layout.kind != COLEX_LAYERED && !picture->layout.dots)
        colex_dot_printf(dot, "%snode [style=filled, fillcolor=white];\n", indent);
}

void colex_restore_nodes(colex_picture *picture, const char *indent)
{
    colex_dot_printf(&picture->dot,
                     "%snode [fixedsize=false, width=0.3, height=0.3, margin=0.02, "
                     "fillcolor=white, fontname=Helvetica, fontsize=14, fontcolor=black];\n",
                     indent);
}

void colex_mute_edges(colex_picture *picture, const colex_drawn_graph *drawn)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_layout *const layout = &picture->layout;
    if (layout->hidden_labels)
        colex_dot_printf(dot, "    edge [%s, " NO_TEXT "];\n",
                         layout->edges > MOST_ARROWS ? "color=\"#A6A6A640\", arrowhead=none"
                                                     : "color=\"#8C8C8C90\", arrowsize=0.5");
    else if (drawn->arc_colours || picture->power.graph)
        put_colours(dot, drawn, "    ", "edge");
}
