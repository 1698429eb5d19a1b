/* Ranks and chains are numbered from 0 in the library, and from 1 in the picture. */
#include "formats/dot/write/write_intervals.h"

#include "formats/dot/write/label_texts.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

/* The characters of an infimum or supremum that a box shows, and those that an attribute keeps. */
enum { EXTREME_SHOWN = 16, EXTREME_KEPT = 200 };

/* Gives the infimum or supremum of this rank, valid until the next call or the next label. Strings
 * compare from their ends, so a long one keeps its last `most` characters. An ellipsis replaces the
 * others, unless it would save no bytes. */
static colex_span extreme_text(colex_picture *picture, colex_rank rank, size_t most)
{
    colex_dot_buffer *const out = &picture->out;
    const colex_span whole = colex_extreme_text(&picture->speller, rank);
    if (whole.length <= most)
        return whole;
    const colex_span end = colex_last_chars(whole, most);
    const size_t dropped_bytes = whole.length - end.length;
    if (dropped_bytes <= strlen(COLEX_ELLIPSIS))
        return whole;
    colex_text *const label = colex_dot_new_label(out);
    colex_dot_record(out, colex_text_printf(out->context, label, COLEX_ELLIPSIS "%.*s",
                                            (int)end.length, end.data));
    return colex_dot_label(out);
}

static void put_extreme_row(colex_picture *picture, const char *heading, colex_rank rank)
{
    colex_dot_buffer *const out = &picture->out;
    const colex_span text = extreme_text(picture, rank, EXTREME_SHOWN);
    colex_dot_printf(out, "<TR><TD ALIGN=\"LEFT\">%s </TD><TD ALIGN=\"RIGHT\">", heading);
    colex_dot_put_html(out, text);
    colex_dot_printf(out, "</TD><TD ALIGN=\"RIGHT\">  <I>#%u</I></TD></TR>", rank + 1);
}

void colex_put_interval_box(colex_picture *picture, colex_state state)
{
    colex_dot_buffer *const out = &picture->out;
    const colex_intervals *const intervals = picture->document->intervals;
    assert(colex_shows_intervals(picture));
    colex_label_with_name(picture, state);
    colex_put_full_name(picture);
    colex_shorten_name(picture, state, "\n");
    colex_dot_put(out, "label=<<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"3\">"
                       "<TR><TD COLSPAN=\"3\"><B>");
    colex_dot_put_html(out, colex_dot_label(out));
    colex_dot_put(out, "</B></TD></TR>");
    put_extreme_row(picture, "inf", intervals->of[state].inf);
    put_extreme_row(picture, "sup", intervals->of[state].sup);
    colex_dot_printf(out, "<TR><TD COLSPAN=\"3\">chain %u</TD></TR></TABLE>>, ",
                     intervals->chain[state] + 1);
    if (colex_accepts(picture->automaton, state))
        colex_dot_put(out, "peripheries=2, ");
}

static void put_extreme_value(colex_picture *picture, colex_rank rank)
{
    const colex_span text = extreme_text(picture, rank, EXTREME_KEPT);
    colex_dot_put_quoted(&picture->out, text);
}

void colex_put_interval(colex_picture *picture, colex_state state, bool as_dot)
{
    colex_dot_buffer *const out = &picture->out;
    const colex_interval interval = picture->document->intervals->of[state];
    const uint32_t chain = picture->document->intervals->chain[state];
    /* A dot has no text to keep legible, so it is filled with the full colour. */
    const uint32_t fill = as_dot ? colex_colour(chain) : colex_tint(chain);
    colex_dot_put(out, "color=\"");
    colex_dot_put_colour(out, colex_colour(chain));
    colex_dot_put(out, "\", fillcolor=\"");
    colex_dot_put_colour(out, fill);
    colex_dot_put(out, "\", colex_chain=");
    colex_dot_put_number(out, chain + 1);
    colex_dot_put(out, ", colex_inf_rank=");
    colex_dot_put_number(out, interval.inf + 1);
    colex_dot_put(out, ", colex_sup_rank=");
    colex_dot_put_number(out, interval.sup + 1);
    colex_dot_put(out, ", colex_inf=");
    put_extreme_value(picture, interval.inf);
    colex_dot_put(out, ", colex_sup=");
    put_extreme_value(picture, interval.sup);
    colex_dot_put(out, ", ");
}
