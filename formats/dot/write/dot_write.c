/* Writing DOT. All that can fail comes before the first byte, and the nodes and edges then stream
 * out. */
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
    colex_draw_layout(picture);
    colex_draw_caption(picture);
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
    if (power->tested)
        colex_dot_printf(dot, "\\n%s %u.", colex_power_verdict(power), power->p);
    if (picture->power.partial && power->cycle.count)
        colex_dot_put(dot, "\\nOnly that cycle is drawn.");
    colex_dot_put(dot, "\";\n");
    colex_draw_sets(picture);
    colex_dot_put(dot, "    }\n");
}

static void draw_clusters(colex_picture *picture, const colex_power *power)
{
    draw_power(picture, power);
    begin_cluster(picture, "dfa", "Minimum DFA", picture->dfa.graph);
    colex_dot_put(&picture->dot, "\";\n");
    colex_draw_states(picture, "        ");
    colex_dot_put(&picture->dot, "    }\n");
}

/* Edges stay outside the clusters, where they are drawn alike and libcgraph reads them faster. */
static void draw_body(colex_picture *picture)
{
    if (picture->power.graph)
        draw_clusters(picture, picture->document->power);
    else
        colex_draw_states(picture, "    ");
    colex_draw_start_arrows(picture);
    colex_draw_edges(picture, &picture->dfa);
    if (picture->power.graph)
        colex_draw_edges(picture, &picture->power);
    colex_dot_put(&picture->dot, "}\n");
}

static colex_status prepare(colex_picture *picture, FILE *stream)
{
    const colex_document *const document = picture->document;
    COLEX_TRY(colex_trace_highlights(picture));
    if (colex_document_kind(document) == COLEX_KIND_INTERVALS)
        COLEX_TRY(colex_extreme_speller_init(picture->dot.context, picture->automaton,
                                             document->intervals, &picture->speller));
    COLEX_TRY(colex_prepare_grouping(picture));
    const size_t edge_label = colex_prepare_edges(picture);
    COLEX_TRY(picture->dot.status);
    COLEX_TRY(colex_choose_layout(picture));
    const size_t node_label = colex_prepare_states(picture);
    draw_head(picture);
    return colex_dot_start_stream(&picture->dot, stream, COLEX_MAX(node_label, edge_label));
}

static void colex_picture_release(colex_picture *picture)
{
    colex_dot_buffer_release(&picture->dot);
    colex_free(picture->dfa.arc_colours);
    colex_free(picture->dfa.state_colours);
    colex_free(picture->power.arc_colours);
    colex_free(picture->power.state_colours);
    colex_free(picture->walk_of);
    colex_layering_release(&picture->layout.layering);
    colex_extreme_speller_release(&picture->speller);
    colex_strings_release(&picture->ids);
    colex_strings_release(&picture->spelled_symbols);
    colex_strings_release(&picture->symbol_labels);
    colex_free(picture->grouped_arcs);
    colex_free(picture->grouped_symbols);
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)index;
    const bool partial = document->witness_only && document->result;
    COLEX_SCOPED(colex_picture) picture = {
        .dot.context = context,
        .document = document,
        .automaton = document->automaton,
        .dfa = {.graph = &document->automaton->graph, .partial = partial},
        .power = {.graph = document->power ? &document->power->graph : NULL, .partial = partial}};
    COLEX_TRY(prepare(&picture, stream));
    __attribute__((unused)) const size_t label_room = picture.dot.label.capacity;
    draw_body(&picture);
    colex_dot_flush(&picture.dot);
    assert(picture.dot.label.capacity == label_room);
    return COLEX_OK;
}

const colex_printer colex_dot_printer = {print, NULL};
