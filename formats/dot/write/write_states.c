/* The nodes: the automaton's states with their start arrows, and the sets that are B's states. */
#include "base/dictionary.h"
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { LONGEST_ID = 100, EXTREME_SHOWN = 16, EXTREME_KEPT = 200, SET_SHOWN = 40 };

void colex_label_with_name(colex_picture *picture, colex_state state)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_check(dot, colex_spell_name(dot->context,
                                          colex_strings_at(&picture->automaton->names, state),
                                          colex_dot_new_label(dot)));
}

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

/* Records what was written since `begin` as the next id. */
static void keep_id(colex_dot_buffer *dot, colex_drawn_graph *drawn, size_t begin)
{
    if (dot->status == COLEX_OK)
        dot->status = colex_strings_add(dot->context, &drawn->ids,
                                        colex_from(colex_text_span(&dot->text), begin));
}

static void put_extreme(colex_picture *picture, colex_rank rank, size_t most,
                        void (*put)(colex_dot_buffer *, colex_span))
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_span whole = colex_extreme_text(&picture->speller, rank);
    /* Strings compare from their ends, so it is the start that goes, if an ellipsis is shorter. */
    const colex_span end = colex_last_chars(whole, most);
    if (whole.length - end.length <= strlen(COLEX_ELLIPSIS))
        put(dot, whole);
    else if (colex_dot_check(dot,
                             colex_text_printf(dot->context, colex_dot_new_label(dot),
                                               COLEX_ELLIPSIS "%.*s", (int)end.length, end.data)))
        put(dot, colex_text_span(&dot->label));
}

static void put_extreme_row(colex_picture *picture, const char *which, colex_rank rank)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_printf(dot, "<TR><TD ALIGN=\"LEFT\">%s </TD><TD ALIGN=\"RIGHT\">", which);
    put_extreme(picture, rank, EXTREME_SHOWN, colex_dot_put_html);
    colex_dot_printf(dot, "</TD><TD ALIGN=\"RIGHT\">  <I>#%u</I></TD></TR>", rank + 1);
}

static void put_interval(colex_picture *picture, colex_state state)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_interval interval = picture->document->intervals->of[state];
    const uint32_t chain = picture->document->intervals->chain[state];
    colex_dot_put_full_label(dot, COLEX_NAME_SHOWN);
    colex_dot_put(dot, "label=<<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"3\">"
                       "<TR><TD COLSPAN=\"3\"><B>");
    colex_dot_put_html(dot, colex_dot_shorten_label(dot, COLEX_NAME_SHOWN));
    colex_dot_put(dot, "</B></TD></TR>");
    put_extreme_row(picture, "inf", interval.inf);
    put_extreme_row(picture, "sup", interval.sup);
    colex_dot_printf(dot, "<TR><TD COLSPAN=\"3\">chain %u</TD></TR></TABLE>>, ", chain + 1);
    colex_dot_printf(dot, "color=\"#%06X\", fillcolor=\"#%06X\", colex_chain=%u, ",
                     colex_colour(chain), colex_tint(chain), chain + 1);
    colex_dot_printf(dot, "colex_inf_rank=%u, colex_sup_rank=%u, colex_inf=", interval.inf + 1,
                     interval.sup + 1);
    put_extreme(picture, interval.inf, EXTREME_KEPT, colex_dot_put_quoted);
    colex_dot_put(dot, ", colex_sup=");
    put_extreme(picture, interval.sup, EXTREME_KEPT, colex_dot_put_quoted);
    colex_dot_put(dot, colex_accepts(picture->automaton, state) ? ", peripheries=2, " : ", ");
}

/* A circle grows with its text, so a long name is set smaller. */
static void put_circle(colex_picture *picture, colex_state state, bool named_by_id)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_span name = colex_text_span(&dot->label);
    if (colex_first_chars(name, COLEX_NAME_SHOWN / 3).length < name.length)
        colex_dot_put(dot, "fontsize=10, ");
    if (!named_by_id || colex_first_chars(name, COLEX_NAME_SHOWN).length < name.length) {
        colex_dot_put_label(dot, COLEX_NAME_SHOWN);
        colex_dot_put(dot, ", ");
    }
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

static void draw_state(colex_picture *picture, colex_dictionary *taken, colex_state state,
                       const char *indent)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_label_with_name(picture, state);
    const bool named_by_id = claim_id(dot, taken, colex_text_span(&dot->label));
    colex_dot_put(dot, indent);
    const size_t begin = dot->text.count;
    if (named_by_id)
        colex_dot_put_id(dot, colex_text_span(&dot->label));
    else
        colex_dot_printf(dot, "__%u", state);
    keep_id(dot, &picture->dfa, begin);
    colex_dot_put(dot, " [");
    if (picture->speller.extremes)
        put_interval(picture, state);
    else
        put_circle(picture, state, named_by_id);
    if (picture->walk_of)
        put_highlight(picture, state);
    colex_dot_put(dot, "colex_index=");
    colex_dot_put_number(dot, state);
    colex_dot_put(dot, "];\n");
}

/* With no witness, a partial picture has the start alone. */
static bool is_drawn(const colex_picture *picture, colex_state state)
{
    if (!picture->partial)
        return true;
    return picture->walk_of ? picture->dfa.state_colours[state]
                            : state == picture->automaton->start;
}

static bool has_arrow(const colex_picture *picture, colex_state state)
{
    return picture->automaton->marks[state] & COLEX_START && is_drawn(picture, state);
}

void colex_draw_states(colex_picture *picture, const char *indent)
{
    colex_dot_buffer *const dot = &picture->dot;
    COLEX_SCOPED(colex_dictionary) taken = {0};
    uint32_t starts = 0;
    for (colex_state state = 0; state < picture->dfa.graph->states && dot->status == COLEX_OK;
         state++) {
        if (has_arrow(picture, state)) {
            colex_dot_printf(dot, "%s__start%u [shape=point, width=0.06, label=\"\"];\n", indent,
                             starts);
            starts++;
        }
        if (is_drawn(picture, state))
            draw_state(picture, &taken, state, indent);
        else
            keep_id(dot, &picture->dfa, dot->text.count);
    }
}

void colex_draw_start_arrows(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    uint32_t starts = 0;
    for (colex_state state = 0; state < picture->dfa.graph->states && dot->status == COLEX_OK;
         state++) {
        if (!has_arrow(picture, state))
            continue;
        colex_dot_printf(dot, "    __start%u -> ", starts);
        starts++;
        colex_dot_put_span(dot, colex_strings_at(&picture->dfa.ids, state));
        colex_dot_put(dot, ";\n");
    }
}

static colex_status spell_set(const colex_picture *picture, colex_state set, colex_text *text)
{
    colex_context *const context = picture->dot.context;
    const colex_power *const power = picture->document->power;
    COLEX_TRY(colex_text_put(context, text, "{"));
    for (uint32_t i = 0; i < power->p; i++) {
        const colex_span name = colex_strings_at(&picture->automaton->names,
                                                 power->members[(size_t)set * power->p + i]);
        const colex_span shown = colex_first_chars(name, COLEX_NAME_SHOWN / 2);
        COLEX_TRY(colex_text_put(context, text, i ? ", " : ""));
        if (text->count > SET_SHOWN)
            return colex_text_put(context, text, COLEX_ELLIPSIS "}");
        COLEX_TRY(colex_spell_name(context, shown, text));
        if (shown.length < name.length)
            COLEX_TRY(colex_text_put(context, text, COLEX_ELLIPSIS));
    }
    return colex_text_put(context, text, "}");
}

static void draw_set(colex_picture *picture, colex_state set, bool on_cycle)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_put(dot, "        ");
    const size_t begin = dot->text.count;
    colex_dot_put(dot, "__B");
    colex_dot_put_number(dot, set);
    keep_id(dot, &picture->power, begin);
    colex_dot_put(dot, " [label=");
    if (colex_dot_check(dot, spell_set(picture, set, colex_dot_new_label(dot))))
        colex_dot_put_quoted(dot, colex_text_span(&dot->label));
    if (on_cycle)
        colex_dot_put(dot, ", color=black, penwidth=3, fontcolor=black, style=\"rounded,filled\", "
                           "fillcolor=\"#FFF6C2\"");
    colex_dot_put(dot, "];\n");
}

void colex_draw_sets(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_drawn_graph *const drawn = &picture->power;
    const size_t before = dot->text.count;
    for (colex_state set = 0; set < drawn->graph->states && dot->status == COLEX_OK; set++) {
        const bool on_cycle = drawn->state_colours && drawn->state_colours[set];
        if (on_cycle || !picture->partial)
            draw_set(picture, set, on_cycle);
        else
            keep_id(dot, drawn, dot->text.count);
    }
    if (dot->text.count == before) /* Graphviz leaves out a cluster with no node */
        colex_dot_printf(dot, "        __B [shape=plaintext, label=\"%s\"];\n",
                         drawn->graph->states ? "no cycle" : "no states");
}
