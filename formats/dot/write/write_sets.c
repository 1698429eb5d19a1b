/* The states of B. */
#include "formats/dot/dot_names.h"
#include "formats/dot/write/dot_write.h"
#include "formats/labels/spelling.h"

enum { SET_SHOWN = 40, MEMBER_SHOWN = 10 };

void colex_put_set_id(colex_dot_buffer *dot, colex_state set)
{
    colex_dot_put(dot, COLEX_POWER_ID);
    colex_dot_put_number(dot, set);
}

static colex_status spell_set(const colex_picture *picture, colex_state set, colex_text *text)
{
    colex_context *const context = picture->dot.context;
    const colex_power *const power = picture->document->power;
    COLEX_TRY(colex_text_put(context, text, "{"));
    for (uint32_t i = 0; i < power->p; i++) {
        const colex_span name = colex_strings_at(&picture->automaton->names,
                                                 power->members[(size_t)set * power->p + i]);
        const colex_span shown = colex_first_chars(name, MEMBER_SHOWN);
        COLEX_TRY(colex_text_put(context, text, i ? ", " : ""));
        if (text->count > SET_SHOWN)
            return colex_text_put(context, text, COLEX_ELLIPSIS "}");
        COLEX_TRY(colex_spell_name(context, shown, text));
        if (shown.length < name.length)
            COLEX_TRY(colex_text_put(context, text, COLEX_ELLIPSIS));
    }
    return colex_text_put(context, text, "}");
}

static void draw_set(colex_picture *picture, colex_state set)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_put(dot, "        ");
    colex_put_set_id(dot, set);
    colex_dot_put(dot, " [label=");
    if (colex_dot_check(dot, spell_set(picture, set, colex_dot_new_label(dot))))
        colex_dot_put_quoted(dot, colex_text_span(&dot->label));
    if (colex_is_highlighted(&picture->power, set))
        colex_dot_put(dot, ", color=black, penwidth=3, fontcolor=black, style=\"rounded,filled\", "
                           "fillcolor=\"#FFF6C2\"");
    colex_dot_put(dot, "];\n");
}

void colex_draw_sets(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_drawn_graph *const drawn = &picture->power;
    colex_dot_put(dot, "        node [shape=box, style=rounded, height=0.4, margin=0.1];\n");
    colex_mute_nodes(picture, drawn, "        ");
    for (colex_state set = 0; set < drawn->graph->states && dot->status == COLEX_OK; set++)
        if (colex_is_drawn(picture, drawn, set))
            draw_set(picture, set);
    /* Graphviz leaves out a cluster with no node. */
    if (!drawn->graph->states || (drawn->partial && !drawn->state_colours))
        colex_dot_printf(dot, "        " COLEX_POWER_ID " [shape=plaintext, label=\"%s\"];\n",
                         drawn->graph->states ? "no cycle" : "no states");
}
