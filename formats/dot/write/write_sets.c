#include "formats/dot/write/write_sets.h"

#include "formats/dot/dot_names.h"
#include "formats/dot/write/write_layout.h"
#include "formats/labels/spelling.h"

enum {
    MEMBER_SHOWN = 10, /* the most characters of a member's name */
    SET_BYTES = 40     /* once a label is longer than this, it gets no further member */
};

void colex_put_set_id(colex_dot_buffer *out, colex_state set)
{
    colex_dot_put(out, COLEX_POWER_ID);
    colex_dot_put_number(out, set);
}

/* Appends "{a, b, c}". No reader needs these labels, so what is cut from them is kept nowhere. */
static colex_status spell_set(const colex_picture *picture, colex_state set, colex_text *text)
{
    colex_context *const context = picture->out.context;
    const colex_power *const power = picture->document->power;
    const colex_state *const members = &power->members[(size_t)set * power->p];
    COLEX_TRY(colex_text_put(context, text, "{"));
    for (uint32_t i = 0; i < power->p; i++) {
        COLEX_TRY(colex_text_put(context, text, i ? ", " : ""));
        if (text->count > SET_BYTES)
            return colex_text_put(context, text, COLEX_ELLIPSIS "}");
        const colex_span name = colex_strings_at(&picture->automaton->names, members[i]);
        const colex_span shown = colex_first_chars(name, MEMBER_SHOWN);
        COLEX_TRY(colex_spell_name(context, shown, text));
        if (shown.length < name.length)
            COLEX_TRY(colex_text_put(context, text, COLEX_ELLIPSIS));
    }
    return colex_text_put(context, text, "}");
}

static void draw_set(colex_picture *picture, colex_state set)
{
    colex_dot_buffer *const out = &picture->out;
    colex_text *const label = colex_dot_new_label(out);
    colex_dot_record(out, spell_set(picture, set, label));
    colex_dot_put(out, "        ");
    colex_put_set_id(out, set);
    colex_dot_put(out, " [label=");
    colex_dot_put_quoted(out, colex_dot_label(out));
    if (colex_is_highlighted(&picture->power, set))
        colex_dot_put(out, ", color=black, penwidth=3, fontcolor=black, style=\"rounded,filled\", "
                           "fillcolor=\"#FFF6C2\"");
    colex_dot_put(out, "];\n");
}

/* Graphviz leaves out a cluster with no node, so an empty one gets a node that says why it is. */
static void draw_placeholder(colex_dot_buffer *out, const char *reason)
{
    colex_dot_printf(out, "        " COLEX_POWER_ID " [shape=plaintext, label=\"%s\"];\n", reason);
}

void colex_draw_sets(colex_picture *picture)
{
    colex_dot_buffer *const out = &picture->out;
    const colex_drawn_graph *const drawn = &picture->power;
    assert(colex_shows_power(picture));
    colex_dot_put(out, "        node [shape=box, style=rounded, height=0.4, margin=0.1];\n");
    colex_put_node_defaults(picture, drawn, "        ");
    for (colex_state set = 0; set < drawn->graph->states && !colex_dot_has_failed(out); set++)
        if (colex_is_drawn(picture, drawn, set))
            draw_set(picture, set);
    if (!drawn->graph->states)
        draw_placeholder(out, "no states");
    else if (drawn->partial && !colex_has_highlights(drawn))
        draw_placeholder(out, "no cycle");
}
