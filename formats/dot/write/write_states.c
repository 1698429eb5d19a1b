/* The nodes: the automaton's states with their start arrows, and the sets that are B's states. */
#include "base/dictionary.h"
#include "base/span.h"
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { LONGEST_ID = 100, EXTREME_SHOWN = 16, EXTREME_KEPT = 200, SET_SHOWN = 40 };

void colex_draft_name(colex_picture *picture, colex_state state)
{
    colex_pen *const pen = &picture->pen;
    (void)colex_pen_check(pen, colex_spell_name(pen->context,
                                                colex_strings_at(&picture->automaton->names, state),
                                                colex_pen_draft(pen)));
}

/* Ids that begin with "__" are ours to give, and Graphviz renames those that begin with "%". */
static bool claim_id(colex_pen *pen, colex_dictionary *taken, colex_span name)
{
    if (!name.length || name.length > LONGEST_ID || colex_begins(name, "__") ||
        colex_begins(name, "%"))
        return false;
    const size_t count = colex_dictionary_count(taken);
    uint32_t number = 0;
    return colex_pen_check(pen, colex_dictionary_intern(pen->context, taken, name, &number)) &&
           number == count;
}

/* Records what was written since `begin` as the next id. */
static void keep_id(colex_pen *pen, colex_layer *layer, size_t begin)
{
    if (pen->status == COLEX_OK)
        pen->status = colex_strings_add(pen->context, &layer->ids,
                                        colex_from(colex_text_span(&pen->text), begin));
}

static void put_extreme(colex_picture *picture, colex_rank rank, size_t most,
                        void (*put)(colex_pen *, colex_span))
{
    colex_pen *const pen = &picture->pen;
    colex_text *const draft = colex_pen_draft(pen);
    if (!colex_pen_check(pen, colex_extreme_text(pen->context, &picture->automaton->alphabet,
                                                 picture->extremes, rank, draft)))
        return;
    /* Strings compare from their ends, so it is the start that goes. */
    size_t first = draft->count;
    for (size_t kept = 0; first && kept < most;)
        kept += ((unsigned char)draft->items[--first] & 0xC0U) != 0x80;
    if (first > strlen(COLEX_ELLIPSIS)) {
        first -= strlen(COLEX_ELLIPSIS);
        memcpy(draft->items + first, COLEX_ELLIPSIS, sizeof COLEX_ELLIPSIS - 1);
    } else {
        first = 0;
    }
    put(pen, colex_from(colex_text_span(draft), first));
}

static void put_extreme_row(colex_picture *picture, const char *which, colex_rank rank)
{
    colex_pen *const pen = &picture->pen;
    colex_pen_printf(pen, "<TR><TD ALIGN=\"LEFT\">%s </TD><TD ALIGN=\"RIGHT\">", which);
    put_extreme(picture, rank, EXTREME_SHOWN, colex_pen_html);
    colex_pen_printf(pen, "</TD><TD ALIGN=\"RIGHT\">  <I>#%u</I></TD></TR>", rank + 1);
}

static void put_interval(colex_picture *picture, colex_state state)
{
    colex_pen *const pen = &picture->pen;
    const colex_interval interval = picture->document->intervals->of[state];
    const uint32_t chain = picture->document->intervals->chain[state];
    colex_pen_full(pen, COLEX_NAME_SHOWN);
    colex_pen_put(pen, "label=<<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"3\">"
                       "<TR><TD COLSPAN=\"3\"><B>");
    colex_pen_html(pen, colex_pen_shorten(pen, COLEX_NAME_SHOWN));
    colex_pen_put(pen, "</B></TD></TR>");
    put_extreme_row(picture, "inf", interval.inf);
    put_extreme_row(picture, "sup", interval.sup);
    colex_pen_printf(pen, "<TR><TD COLSPAN=\"3\">chain %u</TD></TR></TABLE>>, ", chain + 1);
    colex_pen_printf(pen, "color=\"#%06X\", fillcolor=\"#%06X\", colex_chain=%u, ",
                     colex_colour(chain), colex_tint(chain), chain + 1);
    colex_pen_printf(pen, "colex_inf_rank=%u, colex_sup_rank=%u, colex_inf=", interval.inf + 1,
                     interval.sup + 1);
    put_extreme(picture, interval.inf, EXTREME_KEPT, colex_pen_quoted);
    colex_pen_put(pen, ", colex_sup=");
    put_extreme(picture, interval.sup, EXTREME_KEPT, colex_pen_quoted);
    colex_pen_put(pen, colex_accepts(picture->automaton, state) ? ", peripheries=2, " : ", ");
}

/* A circle grows with its text, so a long name is set smaller. */
static void put_circle(colex_picture *picture, colex_state state, bool named_by_id)
{
    colex_pen *const pen = &picture->pen;
    const colex_span name = colex_text_span(&pen->draft);
    if (colex_first_chars(name, COLEX_NAME_SHOWN / 3).length < name.length)
        colex_pen_put(pen, "fontsize=10, ");
    if (!named_by_id || colex_first_chars(name, COLEX_NAME_SHOWN).length < name.length) {
        colex_pen_label(pen, COLEX_NAME_SHOWN);
        colex_pen_put(pen, ", ");
    }
    if (colex_accepts(picture->automaton, state))
        colex_pen_put(pen, "shape=doublecircle, ");
}

static void put_highlight(colex_picture *picture, colex_state state)
{
    colex_pen *const pen = &picture->pen;
    const uint32_t walk = picture->walk_of[state];
    if (walk)
        colex_pen_printf(pen,
                         "color=\"#%06X\", fillcolor=\"#%06X\", style=\"filled,bold\", penwidth=3, "
                         "fontcolor=black, colex_witness=true, ",
                         colex_colour(walk - 1), colex_tint(walk - 1));
    else if (picture->dfa.state_inks[state])
        colex_pen_put(pen, "color=black, fontcolor=black, ");
}

static void draw_state(colex_picture *picture, colex_dictionary *taken, colex_state state,
                       const char *indent)
{
    colex_pen *const pen = &picture->pen;
    colex_draft_name(picture, state);
    const bool named_by_id = claim_id(pen, taken, colex_text_span(&pen->draft));
    colex_pen_put(pen, indent);
    const size_t begin = pen->text.count;
    if (named_by_id)
        colex_pen_id(pen, colex_text_span(&pen->draft));
    else
        colex_pen_printf(pen, "__%u", state);
    keep_id(pen, &picture->dfa, begin);
    colex_pen_put(pen, " [");
    if (picture->extremes)
        put_interval(picture, state);
    else
        put_circle(picture, state, named_by_id);
    if (picture->walk_of)
        put_highlight(picture, state);
    colex_pen_put(pen, "colex_index=");
    colex_pen_number(pen, state);
    colex_pen_put(pen, "];\n");
}

/* With no witness, a partial picture has the start alone. */
static bool is_drawn(const colex_picture *picture, colex_state state)
{
    if (!picture->partial)
        return true;
    return picture->walk_of ? picture->dfa.state_inks[state] : state == picture->automaton->start;
}

static bool has_arrow(const colex_picture *picture, colex_state state)
{
    return picture->automaton->marks[state] & COLEX_START && is_drawn(picture, state);
}

void colex_draw_states(colex_picture *picture, const char *indent)
{
    colex_pen *const pen = &picture->pen;
    colex_dictionary taken = {0};
    uint32_t starts = 0;
    for (colex_state state = 0; state < picture->dfa.graph->states && pen->status == COLEX_OK;
         state++) {
        if (has_arrow(picture, state))
            colex_pen_printf(pen, "%s__start%u [shape=point, width=0.06, label=\"\"];\n", indent,
                             starts++);
        if (is_drawn(picture, state))
            draw_state(picture, &taken, state, indent);
        else
            keep_id(pen, &picture->dfa, pen->text.count);
    }
    colex_dictionary_release(&taken);
}

void colex_draw_start_arrows(colex_picture *picture)
{
    colex_pen *const pen = &picture->pen;
    uint32_t starts = 0;
    for (colex_state state = 0; state < picture->dfa.graph->states && pen->status == COLEX_OK;
         state++) {
        if (!has_arrow(picture, state))
            continue;
        colex_pen_printf(pen, "    __start%u -> ", starts++);
        colex_pen_span(pen, colex_strings_at(&picture->dfa.ids, state));
        colex_pen_put(pen, ";\n");
    }
}

static colex_status spell_set(const colex_picture *picture, colex_state set, colex_text *text)
{
    colex_context *const context = picture->pen.context;
    const colex_power *const power = picture->document->power;
    COLEX_TRY(colex_text_append(context, text, colex_span_of("{")));
    for (uint32_t i = 0; i < power->p; i++) {
        const colex_span name = colex_strings_at(&picture->automaton->names,
                                                 power->members[(size_t)set * power->p + i]);
        const colex_span shown = colex_first_chars(name, COLEX_NAME_SHOWN / 2);
        COLEX_TRY(colex_text_append(context, text, colex_span_of(i ? ", " : "")));
        if (text->count > SET_SHOWN)
            return colex_text_append(context, text, colex_span_of(COLEX_ELLIPSIS "}"));
        COLEX_TRY(colex_spell_name(context, shown, text));
        if (shown.length < name.length)
            COLEX_TRY(colex_text_append(context, text, colex_span_of(COLEX_ELLIPSIS)));
    }
    return colex_text_append(context, text, colex_span_of("}"));
}

static void draw_set(colex_picture *picture, colex_state set, bool on_cycle)
{
    colex_pen *const pen = &picture->pen;
    colex_pen_put(pen, "        ");
    const size_t begin = pen->text.count;
    colex_pen_put(pen, "__B");
    colex_pen_number(pen, set);
    keep_id(pen, &picture->power, begin);
    colex_pen_put(pen, " [label=");
    if (colex_pen_check(pen, spell_set(picture, set, colex_pen_draft(pen))))
        colex_pen_quoted(pen, colex_text_span(&pen->draft));
    if (on_cycle)
        colex_pen_put(pen, ", color=black, penwidth=3, fontcolor=black, style=\"rounded,filled\", "
                           "fillcolor=\"#FFF6C2\"");
    colex_pen_put(pen, "];\n");
}

void colex_draw_sets(colex_picture *picture)
{
    colex_pen *const pen = &picture->pen;
    colex_layer *const layer = &picture->power;
    const size_t before = pen->text.count;
    for (colex_state set = 0; set < layer->graph->states && pen->status == COLEX_OK; set++) {
        const bool on_cycle = layer->state_inks && layer->state_inks[set];
        if (on_cycle || !picture->partial)
            draw_set(picture, set, on_cycle);
        else
            keep_id(pen, layer, pen->text.count);
    }
    if (pen->text.count == before) /* Graphviz leaves out a cluster with no node */
        colex_pen_printf(pen, "        __B [shape=plaintext, label=\"%s\"];\n",
                         layer->graph->states ? "no cycle" : "no states");
}
