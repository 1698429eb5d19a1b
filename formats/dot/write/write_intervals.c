/* What a state says of its interval. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"

enum { EXTREME_SHOWN = 16, EXTREME_KEPT = 200 };

/* Strings compare from their ends, so it is the start that goes, if an ellipsis is shorter. */
static colex_span extreme_text(colex_picture *picture, colex_rank rank, size_t most)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_span whole = colex_extreme_text(&picture->speller, rank);
    const colex_span end = whole.length > most ? colex_last_chars(whole, most) : whole;
    if (whole.length - end.length <= strlen(COLEX_ELLIPSIS))
        return whole;
    colex_dot_check(dot, colex_text_printf(dot->context, colex_dot_new_label(dot),
                                           COLEX_ELLIPSIS "%.*s", (int)end.length, end.data));
    return colex_text_span(&dot->label);
}

static void put_extreme_row(colex_picture *picture, const char *which, colex_rank rank)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_printf(dot, "<TR><TD ALIGN=\"LEFT\">%s </TD><TD ALIGN=\"RIGHT\">", which);
    colex_dot_put_html(dot, extreme_text(picture, rank, EXTREME_SHOWN));
    colex_dot_printf(dot, "</TD><TD ALIGN=\"RIGHT\">  <I>#%u</I></TD></TR>", rank + 1);
}

void colex_put_interval_box(colex_picture *picture, colex_state state)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_intervals *const intervals = picture->document->intervals;
    colex_label_with_name(picture, state);
    colex_put_full_name(picture);
    colex_dot_put(dot, "label=<<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"3\">"
                       "<TR><TD COLSPAN=\"3\"><B>");
    colex_dot_put_html(dot, colex_shorten_name(picture, state, "\n"));
    colex_dot_put(dot, "</B></TD></TR>");
    put_extreme_row(picture, "inf", intervals->of[state].inf);
    put_extreme_row(picture, "sup", intervals->of[state].sup);
    colex_dot_printf(dot, "<TR><TD COLSPAN=\"3\">chain %u</TD></TR></TABLE>>, ",
                     intervals->chain[state] + 1);
    if (colex_accepts(picture->automaton, state))
        colex_dot_put(dot, "peripheries=2, ");
}

void colex_put_interval(colex_picture *picture, colex_state state, bool as_dot)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_interval interval = picture->document->intervals->of[state];
    const uint32_t chain = picture->document->intervals->chain[state];
    colex_dot_put(dot, "color=\"");
    colex_dot_put_colour(dot, colex_colour(chain));
    colex_dot_put(dot, "\", fillcolor=\"");
    colex_dot_put_colour(dot, as_dot ? colex_colour(chain) : colex_tint(chain));
    colex_dot_put(dot, "\", colex_chain=");
    colex_dot_put_number(dot, chain + 1);
    colex_dot_put(dot, ", colex_inf_rank=");
    colex_dot_put_number(dot, interval.inf + 1);
    colex_dot_put(dot, ", colex_sup_rank=");
    colex_dot_put_number(dot, interval.sup + 1);
    colex_dot_put(dot, ", colex_inf=");
    colex_dot_put_quoted(dot, extreme_text(picture, interval.inf, EXTREME_KEPT));
    colex_dot_put(dot, ", colex_sup=");
    colex_dot_put_quoted(dot, extreme_text(picture, interval.sup, EXTREME_KEPT));
    colex_dot_put(dot, ", ");
}
