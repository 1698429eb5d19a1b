/* Writing DOT. The text is finished in memory first, so that a failure writes nothing. */
#include "formats/dot/write/dot_write.h"
#include "base/span.h"
#include "formats/labels/spelling.h"

#include <inttypes.h>

/* Graphviz would take a name that begins with "%" for one of its own. */
static colex_status spell_graph_name(colex_context *context, colex_span name, colex_text *text)
{
    if (colex_take(&name, "%"))
        COLEX_TRY(colex_text_append(context, text, colex_span_of("\\u{25}")));
    return colex_spell_name(context, name, text);
}

static void draw_head(colex_picture *picture)
{
    colex_pen *const pen = &picture->pen;
    const colex_span name = colex_span_of(picture->automaton->name);
    colex_pen_put(pen, "digraph ");
    if (name.length &&
        colex_pen_check(pen, spell_graph_name(pen->context, name, colex_pen_draft(pen)))) {
        colex_pen_id(pen, colex_text_span(&pen->draft));
        colex_pen_put(pen, " ");
    }
    colex_pen_put(pen, "{\n");
    colex_draw_annotations(picture);
    colex_pen_put(pen, "    rankdir=LR;\n"
                       "    pad=0.2;\n"
                       "    fontname=Helvetica;\n"
                       "    node [shape=circle, margin=0.02, fontname=Helvetica, label=\"\\N\"];\n"
                       "    edge [fontname=Helvetica, arrowsize=0.7];\n");
}

static void set_colours(colex_pen *pen, const colex_layer *layer, const char *indent,
                        const char *kind)
{
    colex_pen_printf(pen, "%s%s [color=%s, fontcolor=%s];\n", indent, kind,
                     layer->arc_inks ? COLEX_MUTED_LINE : "black",
                     layer->arc_inks ? COLEX_MUTED_TEXT : "black");
}

static void draw_nodes(colex_picture *picture, const char *indent)
{
    colex_pen *const pen = &picture->pen;
    if (picture->extremes)
        colex_pen_put(pen, "    node [shape=box, style=\"rounded,filled\", penwidth=2, "
                           "fontsize=12, margin=0.07];\n");
    if (picture->dfa.arc_inks)
        set_colours(pen, &picture->dfa, indent, "node");
    colex_draw_states(picture, indent);
}

/* Edges stay outside the clusters, where they are drawn alike and libcgraph reads them faster. */
static void draw_edges(colex_picture *picture)
{
    if (picture->dfa.arc_inks)
        set_colours(&picture->pen, &picture->dfa, "    ", "edge");
    colex_draw_start_arrows(picture);
    colex_draw_edges(picture, &picture->dfa);
    if (!picture->document->power)
        return;
    set_colours(&picture->pen, &picture->power, "    ", "edge");
    colex_draw_edges(picture, &picture->power);
}

static uint64_t count_transitions(const colex_graph *graph, const colex_alphabet *alphabet)
{
    uint64_t count = 0;
    for (uint32_t arc = 0; arc < colex_graph_size(graph); arc++)
        count += colex_symbol_size(alphabet, graph->arcs[arc].symbol);
    return count;
}

/* Leaves the label open, for more lines. */
static void begin_cluster(colex_picture *picture, const char *id, const char *title,
                          const colex_graph *graph)
{
    const uint64_t transitions = count_transitions(graph, &picture->automaton->alphabet);
    colex_pen_printf(&picture->pen,
                     "    subgraph cluster_%s {\n"
                     "        style=rounded;\n"
                     "        color=" COLEX_MUTED_LINE ";\n"
                     "        margin=14;\n"
                     "        labelloc=t;\n"
                     "        label=\"%s: %u state%s, %" PRIu64 " transition%s",
                     id, title, graph->states, graph->states == 1 ? "" : "s", transitions,
                     transitions == 1 ? "" : "s");
}

static void draw_power(colex_picture *picture, const colex_power *power)
{
    colex_pen *const pen = &picture->pen;
    char title[sizeof "B for p = 4294967295"];
    (void)snprintf(title, sizeof title, "B for p = %u", power->p);
    begin_cluster(picture, "B", title, &power->graph);
    if (power->tested && power->cycle.count)
        colex_pen_printf(pen, "\\nIt has a cycle, so the width is at least %u.", power->p);
    else if (power->tested)
        colex_pen_printf(pen, "\\nIt has no cycle, so the width is below %u.", power->p);
    colex_pen_put(pen, "\";\n        node [shape=box, style=rounded, height=0.4, margin=0.1];\n");
    set_colours(pen, &picture->power, "        ", "node");
    colex_draw_sets(picture);
    colex_pen_put(pen, "    }\n");
}

static void draw_clusters(colex_picture *picture, const colex_power *power)
{
    draw_power(picture, power);
    begin_cluster(picture, "dfa", "Minimum DFA", picture->dfa.graph);
    colex_pen_put(&picture->pen, "\";\n");
    draw_nodes(picture, "        ");
    colex_pen_put(&picture->pen, "    }\n");
}

static colex_status draw(colex_picture *picture)
{
    const colex_document *const document = picture->document;
    COLEX_TRY(colex_trace_highlights(picture));
    if (document->intervals && !document->result && !document->power)
        COLEX_TRY(colex_extremes_new(picture->pen.context, picture->automaton, document->intervals,
                                     &picture->extremes));
    draw_head(picture);
    colex_draw_caption(picture);
    if (document->power)
        draw_clusters(picture, document->power);
    else
        draw_nodes(picture, "    ");
    draw_edges(picture);
    colex_pen_put(&picture->pen, "}\n");
    return picture->pen.status;
}

static void release_layer(colex_layer *layer)
{
    colex_free(layer->arc_inks);
    colex_free(layer->state_inks);
    colex_strings_release(&layer->ids);
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)index;
    colex_picture picture = {.pen.context = context,
                             .document = document,
                             .automaton = document->automaton,
                             .partial = document->witness_only && document->result,
                             .dfa.graph = &document->automaton->graph,
                             .power.graph = document->power ? &document->power->graph : NULL};
    const colex_status status = draw(&picture);
    if (status == COLEX_OK)
        (void)fwrite(picture.pen.text.items, 1, picture.pen.text.count, stream);
    colex_pen_release(&picture.pen);
    release_layer(&picture.dfa);
    release_layer(&picture.power);
    colex_free(picture.walk_of);
    colex_free(picture.extremes);
    return status;
}

const colex_printer colex_dot_printer = {print, NULL};
