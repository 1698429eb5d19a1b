/* The caption's account of a witness: its word, its walks, and why its states overlap. */
#include "formats/dot/write/dot_write.h"
#include "formats/dot/write/palette.h"
#include "formats/labels/spelling.h"
#include "width/interleaving.h"

enum { WORD_SHOWN = 48, WALK_SHOWN = 6, KEY_ROWS = 6, STRING_SHOWN = 64 };

static const char *between_symbols(const colex_picture *picture)
{
    return picture->automaton->alphabet.has_words ? " " : "";
}

static void put_word(colex_picture *picture, const colex_witness *witness)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_check(dot, colex_spell_word(dot->context, &picture->automaton->alphabet,
                                          &witness->word, WORD_SHOWN + 1, between_symbols(picture),
                                          colex_dot_new_label(dot)));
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
    colex_dot_put_html(&picture->dot, colex_shorten_name(picture, state, " "));
}

static void put_swatch(colex_picture *picture, colex_state member)
{
    colex_dot_printf(&picture->dot, "<FONT COLOR=\"#%06X\">■</FONT>",
                     colex_colour(picture->walk_of[member] - 1));
}

/* In full if the word is short and the key has one column; otherwise its ends. */
static void put_walk(colex_picture *picture, const colex_witness *witness, size_t walk)
{
    colex_dot_buffer *const dot = &picture->dot;
    const size_t length = witness->word.count;
    const bool whole = length <= (witness->states.count <= KEY_ROWS ? WALK_SHOWN : 1);
    colex_state state = witness->states.items[walk];
    colex_dot_put(dot, "<TD ALIGN=\"RIGHT\">");
    put_swatch(picture, state);
    colex_dot_put(dot, "</TD><TD ALIGN=\"LEFT\">");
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

#define OPEN_TABLE "        <TR><TD><TABLE BORDER=\"0\" CELLPADDING=\"1\">\n"
#define CLOSE_TABLE "        </TABLE></TD></TR>\n"

static void put_walks(colex_picture *picture, const colex_witness *witness)
{
    colex_dot_buffer *const dot = &picture->dot;
    const size_t walks = COLEX_MIN(witness->states.count, (size_t)COLEX_COLOURS);
    const size_t columns = (walks + KEY_ROWS - 1) / KEY_ROWS;
    const size_t rows = (walks + columns - 1) / columns;
    colex_dot_put(dot, OPEN_TABLE);
    for (size_t row = 0; row < rows; row++) {
        colex_dot_put(dot, "            <TR>");
        for (size_t walk = row; walk < walks; walk += rows)
            put_walk(picture, witness, walk);
        colex_dot_put(dot, "</TR>\n");
    }
    colex_dot_put(dot, CLOSE_TABLE);
    if (walks < witness->states.count)
        colex_dot_printf(dot, COLEX_CAPTION_LINE("and %zu more, for which the colours repeat."),
                         witness->states.count - walks);
}

static colex_status spell_string(colex_picture *picture, const colex_interleaving *interleaving,
                                 size_t index)
{
    colex_context *const context = picture->dot.context;
    const colex_interleaved string = interleaving->strings[index];
    colex_text *const text = colex_dot_new_label(&picture->dot);
    for (size_t i = 0; i < string.length; i++) {
        COLEX_TRY(colex_text_put(context, text, i ? between_symbols(picture) : ""));
        COLEX_TRY(colex_spell_symbol(
            context, colex_strings_at(&interleaving->letters, string.first + i), text));
    }
    return colex_text_put(context, text, string.length ? "" : "ε");
}

/* Part of a string could not be checked, so they are shown whole or not at all. */
static bool strings_fit(colex_picture *picture, const colex_interleaving *interleaving)
{
    for (size_t i = 0; i < interleaving->count; i++)
        if (!colex_dot_check(&picture->dot, spell_string(picture, interleaving, i)) ||
            colex_dot_label_exceeds(&picture->dot, STRING_SHOWN))
            return false;
    return true;
}

/* In a fixed width and flush right, so that the order can be seen. */
static void put_strings(colex_picture *picture, const colex_interleaving *interleaving)
{
    colex_dot_buffer *const dot = &picture->dot;
    colex_dot_put(dot, COLEX_CAPTION_LINE("They cannot be sorted apart: these strings, in co-lex "
                                          "order, reach them in turn."));
    colex_dot_put(dot, OPEN_TABLE);
    for (size_t i = 0; i < interleaving->count; i++) {
        colex_dot_check(dot, spell_string(picture, interleaving, i));
        colex_dot_put(dot, "            <TR><TD ALIGN=\"RIGHT\"><FONT FACE=\"Courier\">");
        colex_dot_put_html(dot, colex_text_span(&dot->label));
        colex_dot_put(dot, "</FONT></TD><TD ALIGN=\"LEFT\">  reaches ");
        put_swatch(picture, interleaving->strings[i].state);
        colex_dot_put(dot, " ");
        put_name(picture, interleaving->strings[i].state);
        colex_dot_put(dot, "</TD></TR>\n");
    }
    colex_dot_put(dot, CLOSE_TABLE);
}

void colex_draw_witness_key(colex_picture *picture, const colex_result *result)
{
    colex_dot_buffer *const dot = &picture->dot;
    put_word(picture, &result->witness);
    put_walks(picture, &result->witness);
    COLEX_SCOPED(colex_interleaving) interleaving = {0};
    if (!colex_dot_check(dot, colex_interleaving_find(dot->context, result, &interleaving)) ||
        !interleaving.count)
        return;
    if (strings_fit(picture, &interleaving))
        put_strings(picture, &interleaving);
    else
        colex_dot_put(dot, COLEX_CAPTION_LINE("The strings that show their overlap are too long "
                                              "for here; -T json has them."));
}
