#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { MOST_STRIPES = 4 };

static void put_label(colex_dot_buffer *dot)
{
    colex_dot_put_full_label(dot, COLEX_LABEL_SHOWN);
    colex_dot_put(dot, "label=");
    colex_dot_put_quoted(dot, colex_dot_shorten_label(dot, COLEX_LABEL_SHOWN));
}

/* Runs that join in a list take less than two ends of a range each. */
size_t colex_prepare_edges(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    size_t longest_list = sizeof ",\nε" + sizeof COLEX_ELLIPSIS;
    for (colex_symbol symbol = 0;
         symbol < picture->automaton->alphabet.count && dot->status == COLEX_OK; symbol++) {
        colex_dot_check(dot, colex_spell_list(dot->context, &picture->automaton->alphabet, NULL,
                                              &(colex_numbers){&symbol, 1, 1}, COLEX_LABEL_COLUMNS,
                                              colex_dot_new_label(dot)));
        colex_dot_check(dot, colex_strings_add(dot->context, &picture->spelled_symbols,
                                               colex_text_span(&dot->label)));
        longest_list += dot->label.count + sizeof ",\nU+10FFFF-U+10FFFF";
        put_label(dot);
        colex_dot_move_text(dot, &picture->symbol_labels);
    }
    return longest_list;
}

/* A few walks run side by side. More would make a broad band, so they take turns along the edge. */
static void put_colours(colex_dot_buffer *dot, colex_colour_set colours)
{
    const int count = __builtin_popcount(colours);
    colex_dot_put(dot, ", color=\"");
    for (colex_colour_set left = colours; left; left &= left - 1) {
        colex_dot_put_colour(dot, colex_colour((size_t)__builtin_ctz(left)));
        const bool last = !(left & (left - 1));
        /* The shares add up to 0.9, since the arrowhead hides some of the last. */
        if (!last && count > MOST_STRIPES)
            colex_dot_printf(dot, ";0.%03d", 900 / count);
        colex_dot_put(dot, last ? "\"" : ":");
    }
    /* Graphviz sets stripes 2 points apart. */
    const char *const width = count > MOST_STRIPES ? "5" : "2.2";
    colex_dot_printf(dot, ", penwidth=%s", count == 1 ? "3" : width);
}

static void put_highlight(colex_picture *picture, colex_colour_set colours)
{
    colex_dot_buffer *const dot = &picture->dot;
    if (colours == COLEX_CYCLE_COLOUR)
        colex_dot_put(dot, ", color=black, penwidth=3");
    else
        put_colours(dot, colours);
    colex_dot_put(dot, ", style=bold, fontcolor=black");
    if (picture->layout.hidden_labels)
        colex_dot_put(dot, ", fontname=Helvetica, fontsize=14, arrowhead=normal, arrowsize=0.7");
}

static void put_end(colex_picture *picture, const colex_drawn_graph *drawn, colex_state state)
{
    if (drawn == &picture->dfa)
        colex_dot_put_span(&picture->dot, colex_strings_at(&picture->ids, state));
    else
        colex_put_set_id(&picture->dot, state);
}

static colex_status draw_edge(colex_picture *picture, const colex_drawn_edge *edge)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_symbol first = edge->symbols.items[0];
    colex_dot_put(dot, "    ");
    put_end(picture, edge->drawn, edge->from);
    colex_dot_put(dot, " -> ");
    put_end(picture, edge->drawn, edge->to);
    colex_dot_put(dot, " [");
    if (edge->symbols.count == 1 && first != COLEX_EMPTY_MOVE) {
        colex_dot_put_span(dot, colex_strings_at(&picture->symbol_labels, first));
    } else {
        colex_label_with_symbols(picture, &edge->symbols);
        put_label(dot);
    }
    if (edge->colours)
        put_highlight(picture, edge->colours);
    if (colex_crosses_fold(picture, edge))
        colex_dot_put(dot, ", constraint=false");
    colex_dot_put(dot, "];\n");
    return dot->status;
}

void colex_draw_edges(colex_picture *picture, const colex_drawn_graph *drawn)
{
    colex_mute_edges(picture, drawn);
    colex_dot_check(&picture->dot, colex_each_edge(picture, drawn, draw_edge));
}
