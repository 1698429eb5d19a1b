/* The automaton's states, with their names and start arrows. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"

enum { LONGEST_ID = 100, SHORT_LABEL_BYTES = 1024 };

/* Ids that begin with "__" are ours to give, and Graphviz renames those that begin with "%". */
static bool claim_id(colex_dot_buffer *dot, colex_dictionary *taken, colex_span name)
{
    if (!name.length || name.length > LONGEST_ID || colex_begins(name, "__") ||
        colex_begins(name, "%"))
        return false;
    const size_t count = colex_dictionary_count(taken);
    uint32_t number = 0;
    return colex_dot_check(dot, colex_dictionary_intern(dot->context, taken, name, &number)) &&
           number == count;
}

size_t colex_prepare_states(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    COLEX_SCOPED(colex_dictionary) taken = {0};
    size_t longest_name = 0;
    for (colex_state state = 0; state < picture->dfa.graph->states && dot->status == COLEX_OK;
         state++) {
        if (colex_is_drawn(picture, &picture->dfa, state)) {
            colex_label_with_name(picture, state);
            longest_name = COLEX_MAX(longest_name, dot->label.count);
            if (claim_id(dot, &taken, colex_text_span(&dot->label)))
                colex_dot_put_id(dot, colex_text_span(&dot->label));
            else
                colex_dot_printf(dot, "__%u", state);
        }
        colex_dot_move_text(dot, &picture->ids);
    }
    return longest_name + SHORT_LABEL_BYTES;
}

/* A circle grows with its text, so a long name is set smaller. */
static void put_font_size(colex_dot_buffer *dot, colex_span shown)
{
    const size_t length = colex_count_chars(colex_until(shown, "\n"));
    if (length > 5)
        colex_dot_printf(dot, "fontsize=%zu, ", length <= 10 ? 10 : COLEX_MAX(110 / length, 7U));
}

static void put_circle(colex_picture *picture, colex_state state, bool as_dot)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_span id = colex_strings_at(&picture->ids, state);
    colex_label_with_name(picture, state);
    const bool labelled =
        colex_begins(id, "__") || colex_dot_label_exceeds(dot, colex_longest_whole_name(picture));
    colex_put_full_name(picture);
    const colex_span shown = colex_shorten_name(picture, state, "\n");
    if (labelled) {
        colex_dot_put(dot, "label=");
        colex_dot_put_quoted(dot, shown);
        colex_dot_put(dot, ", ");
    }
    if (!as_dot)
        put_font_size(dot, shown);
    if (colex_accepts(picture->automaton, state))
        colex_dot_put(dot, "shape=doublecircle, ");
}

static void put_highlight(colex_picture *picture, colex_state state)
{
    colex_dot_buffer *const dot = &picture->dot;
    const uint32_t walk = picture->walk_of[state];
    if (walk)
        colex_dot_printf(dot,
                         "color=\"#%06X\", fillcolor=\"#%06X\", style=\"filled,bold\", penwidth=3, "
                         "fontcolor=black, colex_witness=true, ",
                         colex_colour(walk - 1), colex_tint(walk - 1));
    else if (picture->dfa.state_colours[state])
        colex_dot_put(dot, "color=black, fontcolor=black, ");
}

static bool has_boxes(const colex_picture *picture)
{
    return picture->speller.extremes && picture->layout.kind == COLEX_LAYERED;
}

static void draw_state(colex_picture *picture, colex_state state, const char *indent, bool as_dot)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_put(dot, indent);
    colex_dot_put_span(dot, colex_strings_at(&picture->ids, state));
    colex_dot_put(dot, " [");
    if (has_boxes(picture))
        colex_put_interval_box(picture, state);
    else
        put_circle(picture, state, as_dot);
    if (picture->speller.extremes)
        colex_put_interval(picture, state, as_dot);
    if (picture->walk_of)
        put_highlight(picture, state);
    colex_dot_put(dot, "colex_index=");
    colex_dot_put_number(dot, state);
    colex_dot_put(dot, "];\n");
}

static bool has_arrow(const colex_picture *picture, colex_state state)
{
    return picture->automaton->marks[state] & COLEX_START &&
           colex_is_drawn(picture, &picture->dfa, state);
}

static bool is_dot(const colex_picture *picture, colex_state state)
{
    const bool prominent =
        colex_is_highlighted(&picture->dfa, state) || state == picture->automaton->start;
    return picture->layout.kind == COLEX_GRID || (picture->layout.dots && !prominent);
}

static void draw_each(colex_picture *picture, const char *indent, bool dots)
{
    for (colex_state state = 0;
         state < picture->dfa.graph->states && picture->dot.status == COLEX_OK; state++)
        if (colex_is_drawn(picture, &picture->dfa, state) && is_dot(picture, state) == dots)
            draw_state(picture, state, indent, dots);
}

/* Graphviz paints nodes, and their edges, in the file's order. So the dots come first. */
void colex_draw_states(colex_picture *picture, const char *indent)
{
    colex_dot_buffer *const dot = &picture->dot;
    if (has_boxes(picture))
        colex_dot_put(dot, "    node [shape=box, style=\"rounded,filled\", penwidth=2, "
                           "fontsize=12, margin=0.07];\n");
    colex_mute_nodes(picture, &picture->dfa, indent);
    for (colex_state state = 0, starts = 0; state < picture->dfa.graph->states; state++)
        if (has_arrow(picture, state))
            colex_dot_printf(dot, "%s__start%u [shape=point, width=0.06, label=\"\"];\n", indent,
                             starts++);
    if (picture->layout.dots) {
        draw_each(picture, indent, true);
        colex_restore_nodes(picture, indent);
    }
    draw_each(picture, indent, false);
}

void colex_draw_start_arrows(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    for (colex_state state = 0, starts = 0; state < picture->dfa.graph->states; state++) {
        if (!has_arrow(picture, state))
            continue;
        colex_dot_printf(dot, "    __start%u -> ", starts++);
        colex_dot_put_span(dot, colex_strings_at(&picture->ids, state));
        colex_dot_put(dot, ";\n");
    }
}
