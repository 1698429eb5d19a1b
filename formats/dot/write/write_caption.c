/* What the picture says in words: a title, and lines that explain it. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

#include <inttypes.h>

enum { TITLE_SHOWN = 48, TEXT_POINTS = 14, TITLE_POINTS = 20 };

/* The caption of a larger drawing grows with it, and so can be read when all of that is in view. */
enum { SCREEN_SIDE = 1200 };

static void begin_title(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    const double zoom = COLEX_MAX(1, picture->layout.side / SCREEN_SIDE);
    if (zoom > 1)
        colex_dot_printf(dot, "    fontsize=%u;\n", (unsigned)(zoom * TEXT_POINTS));
    colex_dot_printf(dot,
                     "    label=<<TABLE BORDER=\"0\" CELLPADDING=\"1\">\n"
                     "        <TR><TD HEIGHT=\"10\"></TD></TR>\n"
                     "        <TR><TD><FONT POINT-SIZE=\"%u\"><B>",
                     (unsigned)(zoom * TITLE_POINTS));
    const colex_span name = colex_span_of(picture->automaton->name);
    if (name.length &&
        colex_dot_check(dot, colex_spell_name(dot->context, name, colex_dot_new_label(dot)))) {
        colex_dot_put_html(dot, colex_dot_shorten_label(dot, TITLE_SHOWN));
        colex_dot_put(dot, ": ");
    }
}

static void end_title(colex_dot_buffer *dot)
{
    colex_dot_put(dot, "</B></FONT></TD></TR>\n");
}

#define LINE COLEX_CAPTION_LINE
#define REMARK(text) LINE("<I>" text "</I>")

static void put_bounds(colex_dot_buffer *dot, colex_bounds bounds)
{
    if (bounds.upper == 1)
        colex_dot_put(dot, "width 1, the language is Wheeler");
    else if (bounds.lower == bounds.upper)
        colex_dot_printf(dot, "width %u", bounds.lower);
    else if (bounds.upper == COLEX_UNKNOWN_UPPER)
        colex_dot_printf(dot, "width at least %u", bounds.lower);
    else
        colex_dot_printf(dot, "width between %u and %u", bounds.lower, bounds.upper);
}

static void put_question(colex_dot_buffer *dot, colex_bounds bounds)
{
    static const char *const answers[] = {
        [COLEX_UNDECIDED] = "Not decided", [COLEX_YES] = "Yes", [COLEX_NO] = "No"};
    const char *const answer = answers[colex_bounds_answer(bounds)];
    if (bounds.asked == 2)
        colex_dot_printf(dot, LINE("Is the language Wheeler? <B>%s.</B>"), answer);
    else if (bounds.asked)
        colex_dot_printf(dot, LINE("Is the width below %u? <B>%s.</B>"), bounds.asked, answer);
}

/* For a B that has no cluster to say this. */
static void put_power(colex_dot_buffer *dot, const colex_document *document, const char *remark)
{
    const colex_power *const power = document->power;
    const uint64_t transitions =
        colex_graph_transitions(&power->graph, &document->automaton->alphabet);
    colex_dot_printf(dot, LINE("B for p = %u has %u state%s and %" PRIu64 " transition%s%s."),
                     power->p, power->graph.states, colex_plural(power->graph.states), transitions,
                     colex_plural(transitions), remark);
    if (power->tested)
        colex_dot_printf(dot, LINE("%s %u."), colex_power_verdict(power), power->p);
}

static void caption_result(colex_picture *picture, const colex_result *result)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_shard shard = result->bounds.shard;
    put_bounds(dot, result->bounds);
    end_title(dot);
    put_question(dot, result->bounds);
    if (shard.count)
        colex_dot_printf(dot, LINE("This is shard %u of %u; detwidth --merge combines them."),
                         shard.index, shard.count);
    if (result->witness.states.count)
        colex_draw_witness_key(picture, result);
    else if (result->bounds.upper == 1)
        colex_dot_put(dot, LINE("No word permutes two or more overlapping states."));
    if (!colex_result_has_minimum(result))
        colex_dot_put(dot, REMARK("The minimum DFA was out of reach. Each state here is a set of "
                                  "the NFA's states."));
    else if (picture->dfa.partial)
        colex_dot_printf(dot, REMARK("Only %s drawn, of a minimum DFA of %u state%s."),
                         picture->walk_of ? "these walks are" : "the start is",
                         result->dfa->graph.states, colex_plural(result->dfa->graph.states));
    if (picture->document->power && !picture->power.graph)
        put_power(dot, picture->document, ", and is not drawn");
}

static void caption_intervals(colex_picture *picture, const colex_intervals *intervals)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_printf(dot, "automaton width %u", intervals->width);
    end_title(dot);
    if (picture->layout.kind == COLEX_LAYERED)
        colex_dot_put(dot, LINE("A state shows the infimum and supremum of the strings that reach "
                                "it, each with its <I>#rank</I>."));
    colex_dot_printf(dot, LINE("The states form %u chain%s of the co-lex order%s."),
                     intervals->width, colex_plural(intervals->width),
                     intervals->width > COLEX_COLOURS ? "; the colours repeat" : "");
}

static void caption_power(colex_picture *picture, const colex_power *power)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_printf(dot, "B for p = %u", power->p);
    end_title(dot);
    colex_dot_printf(dot, LINE("B has a cycle exactly when the language has width at least %u."),
                     power->p);
    if (picture->layout.kind != COLEX_LAYERED)
        put_power(dot, picture->document, ". Its states are boxes, and the DFA's circles");
}

static void caption_automaton(colex_dot_buffer *dot, const colex_automaton *automaton)
{
    const uint64_t transitions = colex_automaton_transitions(automaton);
    colex_dot_printf(dot, "%u state%s, %" PRIu64 " transition%s", automaton->graph.states,
                     colex_plural(automaton->graph.states), transitions, colex_plural(transitions));
    end_title(dot);
}

/* What to use where the picture leaves something out; may be NULL. */
static const char *advice_for(const colex_picture *picture)
{
    switch (colex_document_kind(picture->document)) {
    case COLEX_KIND_RESULT:
        if (picture->dfa.partial)
            return "-T json lists the witness.";
        return picture->walk_of ? "detwidth --witness-only draws the walks alone." : NULL;
    case COLEX_KIND_POWER:
        return "detwidth does not need B, and draws the answer.";
    case COLEX_KIND_INTERVALS:
        return "colex-intervals -T text lists the intervals, and -T svg charts up to 2000.";
    default:
        return "detwidth --witness-only draws only the cycles that decide the width.";
    }
}

static void put_omissions(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_layout *const layout = &picture->layout;
    if (layout->kind == COLEX_GRID)
        colex_dot_put(dot, REMARK("This graph is too large to draw. Its transitions are in the "
                                  "file, but only its states are shown."));
    else if (layout->hidden_labels)
        colex_dot_printf(dot, REMARK("%s are in the file, but not shown."),
                         layout->dots ? "The dots' names and the grey edges' labels"
                                      : "The grey edges' labels");
    if (advice_for(picture))
        colex_dot_printf(dot, REMARK("%s"), advice_for(picture));
}

void colex_draw_caption(colex_picture *picture)
{
    const colex_document *const document = picture->document;
    const bool layered = picture->layout.kind == COLEX_LAYERED;
    if (layered && colex_document_kind(document) == COLEX_KIND_AUTOMATON)
        return;
    begin_title(picture);
    if (document->result)
        caption_result(picture, document->result);
    else if (document->power)
        caption_power(picture, document->power);
    else if (document->intervals)
        caption_intervals(picture, document->intervals);
    else
        caption_automaton(&picture->dot, document->automaton);
    if (!layered)
        put_omissions(picture);
    colex_dot_put(&picture->dot, "    </TABLE>>;\n");
}
