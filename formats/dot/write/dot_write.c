/* Writing DOT. The text is finished in memory first, so that a failure writes nothing. */
#include "formats/dot/write/dot_write.h"
#include "formats/labels/spelling.h"

#include <inttypes.h>

/* Graphviz would take a name that begins with "%" for one of its own. */
static colex_status spell_graph_name(colex_context *context, colex_span name, colex_text *text)
{
    if (colex_take(&name, "%"))
        COLEX_TRY(colex_text_put(context, text, "\\u{25}"));
    return colex_spell_name(context, name, text);
}

static void draw_head(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_span name = colex_span_of(picture->automaton->name);
    colex_dot_put(dot, "digraph ");
    if (name.length &&
        colex_dot_check(dot, spell_graph_name(dot->context, name, colex_dot_new_label(dot)))) {
        colex_dot_put_id(dot, colex_text_span(&dot->label));
        colex_dot_put(dot, " ");
    }
    colex_dot_put(dot, "{\n");
    colex_draw_annotations(picture);
    colex_dot_put(dot, "    rankdir=LR;\n"
                       "    pad=0.2;\n"
                       "    fontname=Helvetica;\n"
                       "    node [shape=circle, margin=0.02, fontname=Helvetica, label=\"\\N\"];\n"
                       "    edge [fontname=Helvetica, arrowsize=0.7];\n");
}

static void set_colours(colex_dot_buffer *dot, const colex_drawn_graph *drawn, const char *indent,
                        const char *kind)
{
    colex_dot_printf(dot, "%s%s [color=%s, fontcolor=%s];\n", indent, kind,
                     drawn->arc_colours ? COLEX_MUTED_LINE : "black",
                     drawn->arc_colours ? COLEX_MUTED_TEXT : "black");
}

static void draw_nodes(colex_picture *picture, const char *indent)
{
    colex_dot_buffer *const dot = &picture->dot;
    if (picture->speller.extremes)
        colex_dot_put(dot, "    node [shape=box, style=\"rounded,filled\", penwidth=2, "
                           "fontsize=12, margin=0.07];\n");
    if (picture->dfa.arc_colours)
        set_colours(dot, &picture->dfa, indent, "node");
    colex_draw_states(picture, indent);
}

/* Edges stay outside the clusters, where they are drawn alike and libcgraph reads them faster. */
static void draw_edges(colex_picture *picture)
{
    if (picture->dfa.arc_colours)
        set_colours(&picture->dot, &picture->dfa, "    ", "edge");
    colex_draw_start_arrows(picture);
    colex_draw_edges(picture, &picture->dfa);
    if (!picture->document->power)
        return;
    set_colours(&picture->dot, &picture->power, "    ", "edge");
    colex_draw_edges(picture, &picture->power);
}

/* Leaves the label open, for more lines. */
static void begin_cluster(colex_picture *picture, const char *id, const char *title,
                          const colex_graph *graph)
{
    const uint64_t transitions = colex_graph_transitions(graph, &picture->automaton->alphabet);
    colex_dot_printf(&picture->dot,
                     "    subgraph cluster_%s {\n"
                     "        style=rounded;\n"
                     "        color=" COLEX_MUTED_LINE ";\n"
                     "        margin=14;\n"
                     "        labelloc=t;\n"
                     "        label=\"%s: %u state%s, %" PRIu64 " transition%s",
                     id, title, graph->states, colex_plural(graph->states), transitions,
                     colex_plural(transitions));
}

static void draw_power(colex_picture *picture, const colex_power *power)
{
    colex_dot_buffer *const dot = &picture->dot;
    char title[sizeof "B for p = 4294967295"];
    snprintf(title, sizeof title, "B for p = %u", power->p);
    begin_cluster(picture, "B", title, &power->graph);
    if (power->tested && power->cycle.count)
        colex_dot_printf(dot, "\\nIt has a cycle, so the width is at least %u.", power->p);
    else if (power->tested)
        colex_dot_printf(dot, "\\nIt has no cycle, so the width is below %u.", power->p);
    colex_dot_put(dot, "\";\n        node [shape=box, style=rounded, height=0.4, margin=0.1];\n");
    set_colours(dot, &picture->power, "        ", "node");
    colex_draw_sets(picture);
    colex_dot_put(dot, "    }\n");
}

static void draw_clusters(colex_picture *picture, const colex_power *power)
{
    draw_power(picture, power);
    begin_cluster(picture, "dfa", "Minimum DFA", picture->dfa.graph);
    colex_dot_put(&picture->dot, "\";\n");
    draw_nodes(picture, "        ");
    colex_dot_put(&picture->dot, "    }\n");
}

static colex_status draw(colex_picture *picture)
{
    const colex_document *const document = picture->document;
    COLEX_TRY(colex_trace_highlights(picture));
    if (colex_document_kind(document) == COLEX_KIND_INTERVALS)
        COLEX_TRY(colex_extreme_speller_init(picture->dot.context, picture->automaton,
                                             document->intervals, &picture->speller));
    draw_head(picture);
    colex_draw_caption(picture);
    if (document->power)
        draw_clusters(picture, document->power);
    else
        draw_nodes(picture, "    ");
    draw_edges(picture);
    colex_dot_put(&picture->dot, "}\n");
    return picture->dot.status;
}

static void release_drawn_graph(colex_drawn_graph *drawn)
{
    colex_free(drawn->arc_colours);
    colex_free(drawn->state_colours);
    colex_strings_release(&drawn->ids);
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)index;
    colex_picture picture = {.dot.context = context,
                             .document = document,
                             .automaton = document->automaton,
                             .partial = document->witness_only && document->result,
                             .dfa.graph = &document->automaton->graph,
                             .power.graph = document->power ? &document->power->graph : NULL};
    const colex_status status = draw(&picture);
    if (status == COLEX_OK)
        fwrite(picture.dot.text.items, 1, picture.dot.text.count, stream);
    colex_dot_buffer_release(&picture.dot);
    release_drawn_graph(&picture.dfa);
    release_drawn_graph(&picture.power);
    colex_free(picture.walk_of);
    colex_extreme_speller_release(&picture.speller);
    return status;
}

const colex_printer colex_dot_printer = {print, NULL};
