/* The texts of states and edges, as they are shown. */
#include "formats/dot/write/dot_write.h"
#include "formats/labels/spelling.h"

/* Characters of a name: the most that are shown whole, and those of one that is cut. */
enum { WHOLE_IN_LAYERS = 20, WHOLE_OTHERWISE = 8, CUT_IN_LAYERS = 8, CUT_OTHERWISE = 6 };

void colex_label_with_name(colex_picture *picture, colex_state state)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_check(dot, colex_spell_name(dot->context,
                                          colex_strings_at(&picture->automaton->names, state),
                                          colex_dot_new_label(dot)));
}

size_t colex_longest_whole_name(const colex_picture *picture)
{
    return picture->layout.kind == COLEX_LAYERED ? WHOLE_IN_LAYERS : WHOLE_OTHERWISE;
}

void colex_put_full_name(colex_picture *picture)
{
    colex_dot_put_full_label(&picture->dot, colex_longest_whole_name(picture));
}

colex_span colex_shorten_name(colex_picture *picture, colex_state state, const char *between)
{
    colex_dot_buffer *const dot = &picture->dot;
    if (colex_dot_label_exceeds(dot, colex_longest_whole_name(picture))) {
        (void)colex_dot_shorten_label(dot, picture->layout.kind == COLEX_LAYERED ? CUT_IN_LAYERS
                                                                                 : CUT_OTHERWISE);
        colex_dot_check(dot,
                        colex_text_printf(dot->context, &dot->label, "%s[%u]", between, state));
    }
    return colex_text_span(&dot->label);
}

void colex_label_with_symbols(colex_picture *picture, const colex_numbers *symbols)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_check(dot, colex_spell_list(dot->context, &picture->automaton->alphabet,
                                          &picture->spelled_symbols, symbols, COLEX_LABEL_COLUMNS,
                                          colex_dot_new_label(dot)));
}
