/* What the picture says in words: a title, lines that explain it, and a key to the walks. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { TITLE_SHOWN = 48, WORD_SHOWN = 48, WALK_SHOWN = 6, KEY_ROWS = 6 };

static void begin_title(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_put(dot, "    label=<<TABLE BORDER=\"0\" CELLPADDING=\"1\">\n"
                       "        <TR><TD HEIGHT=\"10\"></TD></TR>\n"
                       "        <TR><TD><FONT POINT-SIZE=\"20\"><B>");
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

#define LINE(text) "        <TR><TD>" text "</TD></TR>\n"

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

static void put_word(colex_picture *picture, const colex_witness *witness)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_alphabet *const alphabet = &picture->automaton->alphabet;
    colex_dot_check(dot,
                    colex_spell_word(dot->context, alphabet, &witness->word, WORD_SHOWN + 1,
                                     alphabet->has_words ? " " : "", colex_dot_new_label(dot)));
    const colex_span shown = colex_dot_shorten_label(dot, WORD_SHOWN);
    colex_dot_put(dot, "        <TR><TD>The word “");
    colex_dot_put_html(dot, shown);
    colex_dot_put(dot, "”");
    if (colex_ends(shown, COLEX_ELLIPSIS))
        colex_dot_printf(dot, " (%zu symbol%s)", witness->word.count,
                         colex_plural(witness->word.count));
    colex_dot_printf(dot, " permutes %zu overlapping states:</TD></TR>\n", witness->states.count);
}

static void put_name(colex_picture *picture, colex_state state)
{
    colex_label_with_name(picture, state);
    colex_dot_put_html(&picture->dot, colex_dot_shorten_label(&picture->dot, COLEX_NAME_SHOWN));
}

/* In full if the word is short and the key has one column; otherwise its ends. */
static void put_walk(colex_picture *picture, const colex_witness *witness, size_t walk)
{
    colex_dot_buffer *const dot = &picture->dot;
    const size_t length = witness->word.count;
    const bool whole = length <= (witness->states.count <= KEY_ROWS ? WALK_SHOWN : 1);
    colex_state state = witness->states.items[walk];
    colex_dot_printf(dot,
                     "<TD ALIGN=\"RIGHT\"><FONT COLOR=\"#%06X\" POINT-SIZE=\"16\">■</FONT></TD>"
                     "<TD ALIGN=\"LEFT\">",
                     colex_colour(walk));
    put_name(picture, state);
    for (size_t i = 0; i < length; i++) {
        state = colex_graph_step(&picture->automaton->graph, state, witness->word.items[i]);
        if (whole || i + 1 == length) {
            colex_dot_put(dot, whole ? " → " : " → … → ");
            put_name(picture, state);
        }
    }
    colex_dot_put(dot, "  </TD>");
}

static void put_key(colex_picture *picture, const colex_witness *witness)
{
    colex_dot_buffer *const dot = &picture->dot;
    const size_t walks = COLEX_MIN(witness->states.count, (size_t)COLEX_COLOURS);
    const size_t columns = (walks + KEY_ROWS - 1) / KEY_ROWS;
    const size_t rows = (walks + columns - 1) / columns;
    colex_dot_put(dot, "        <TR><TD><TABLE BORDER=\"0\" CELLPADDING=\"1\">\n");
    for (size_t row = 0; row < rows; row++) {
        colex_dot_put(dot, "            <TR>");
        for (size_t walk = row; walk < walks; walk += rows)
            put_walk(picture, witness, walk);
        colex_dot_put(dot, "</TR>\n");
    }
    colex_dot_put(dot, "        </TABLE></TD></TR>\n");
    if (walks < witness->states.count)
        colex_dot_printf(dot, LINE("and %zu more, for which the colours repeat."),
                         witness->states.count - walks);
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
    if (result->witness.states.count) {
        put_word(picture, &result->witness);
        put_key(picture, &result->witness);
    } else if (result->bounds.upper == 1) {
        colex_dot_put(dot, LINE("No word permutes two or more overlapping states."));
    }
    if (!colex_result_has_minimum(result))
        colex_dot_put(dot, LINE("<I>The minimum DFA was out of reach. Each state here is a set of "
                                "the NFA's states.</I>"));
    else if (picture->partial)
        colex_dot_printf(dot, LINE("<I>Only %s drawn, of a minimum DFA of %u state%s.</I>"),
                         picture->walk_of ? "these walks are" : "the start is",
                         result->dfa->graph.states, colex_plural(result->dfa->graph.states));
}

static void caption_intervals(colex_dot_buffer *dot, const colex_intervals *intervals)
{
    colex_dot_printf(dot, "automaton width %u", intervals->width);
    end_title(dot);
    colex_dot_put(dot, LINE("A state shows the infimum and supremum of the strings that reach "
                            "it, each with its <I>#rank</I>."));
    colex_dot_printf(dot, LINE("The states form %u chain%s of the co-lex order%s."),
                     intervals->width, colex_plural(intervals->width),
                     intervals->width > COLEX_COLOURS ? "; the colours repeat" : "");
}

static void caption_power(colex_dot_buffer *dot, const colex_power *power)
{
    colex_dot_printf(dot, "B for p = %u", power->p);
    end_title(dot);
    colex_dot_printf(dot, LINE("B has a cycle exactly when the language has width at least %u."),
                     power->p);
}

void colex_draw_caption(colex_picture *picture)
{
    const colex_document *const document = picture->document;
    if (!document->result && !document->power && !document->intervals)
        return;
    begin_title(picture);
    if (document->result)
        caption_result(picture, document->result);
    else if (document->power)
        caption_power(&picture->dot, document->power);
    else
        caption_intervals(&picture->dot, document->intervals);
    colex_dot_put(&picture->dot, "    </TABLE>>;\n");
}
