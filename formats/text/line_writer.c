#include "formats/text/line_writer.h"

#include "formats/hex_escape.h"

#include <inttypes.h>
#include <string.h>

typedef struct speller {
    colex_context *context;
    bool (*is_reserved)(colex_span);
    colex_text field;
} speller;

static bool needs_escape(colex_span rest, colex_char character)
{
    return character == ' ' || character == 0xFEFF || colex_char_is_control(character) ||
           colex_hex_escape_read(rest, &character);
}

static colex_status add_field(speller *spell, colex_span symbol, colex_strings *fields)
{
    spell->field.count = 0;
    for (size_t at = 0, bytes = 0; at < symbol.length; at += bytes) {
        const colex_span rest = {symbol.data + at, symbol.length - at};
        colex_char character = 0;
        bytes = colex_utf8_decode(rest.data, rest.length, &character);
        if (needs_escape(rest, character) || (!at && spell->is_reserved(symbol)))
            COLEX_TRY(colex_hex_escape_write(spell->context, &spell->field, character));
        else
            COLEX_TRY(colex_text_append_char(spell->context, &spell->field, character));
    }
    return colex_strings_add(spell->context, fields, colex_text_span(&spell->field));
}

static colex_status add_symbol(speller *spell, const colex_alphabet *alphabet, colex_symbol symbol,
                               colex_strings *fields)
{
    if (colex_symbol_is_word(alphabet, symbol))
        return add_field(spell, colex_symbol_text(alphabet, symbol), fields);
    const colex_run run = alphabet->runs[symbol];
    for (colex_char character = run.first; character <= run.last; character++) {
        char bytes[COLEX_UTF8_SIZE];
        COLEX_TRY(
            add_field(spell, (colex_span){bytes, colex_utf8_encode(character, bytes)}, fields));
    }
    return COLEX_OK;
}

static colex_status spell_symbols(speller *spell, colex_lines *lines)
{
    const colex_alphabet *const alphabet = &lines->automaton->alphabet;
    const colex_graph *const graph = &lines->automaton->graph;
    lines->first = COLEX_NEW(spell->context, uint32_t, alphabet->count + 1);
    if (!lines->first)
        return COLEX_NO_MEMORY;
    uint32_t *const used = lines->first + 1; /* until each entry gets its true value */
    for (uint32_t at = 0; at < colex_graph_size(graph); at++)
        if (graph->arcs[at].symbol != COLEX_EMPTY_MOVE)
            used[graph->arcs[at].symbol] = true;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        if (used[symbol])
            COLEX_TRY(add_symbol(spell, alphabet, symbol, &lines->fields));
        lines->first[symbol + 1] = (uint32_t)colex_strings_count(&lines->fields);
    }
    return COLEX_OK;
}

static void count_marks(colex_lines *lines)
{
    const colex_automaton *const automaton = lines->automaton;
    uint32_t starts = 0;
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        starts += (automaton->marks[state] & COLEX_START) != 0;
        lines->accepting += colex_accepts(automaton, state);
    }
    lines->joins = starts > 1 ? starts : 0;
    lines->start = lines->joins ? automaton->graph.states : automaton->start;
}

static void warn_of_losses(colex_context *context, const colex_lines *lines, const char *format)
{
    if (lines->joins)
        colex_notify(context, COLEX_WARNING,
                     "%s has one start state, so a new one leads to these %" PRIu32
                     " by empty moves",
                     format, lines->joins);
    if (lines->automaton->unmarked)
        colex_notify(context, COLEX_WARNING,
                     "the accepting states are unknown, and none is written to %s; name them with "
                     "--accept",
                     format);
    if (!lines->automaton->alphabet.natural)
        colex_notify(context, COLEX_WARNING,
                     "%s cannot hold the alphabet's order; give --order again when reading it, or "
                     "write it with --renumber",
                     format);
}

colex_status colex_lines_new(colex_context *context, const colex_automaton *automaton,
                             const char *format, bool (*is_reserved)(colex_span), FILE *stream,
                             colex_lines **lines)
{
    *lines = NULL;
    const uint64_t transitions = colex_automaton_transitions(automaton);
    if (transitions - colex_graph_size(&automaton->graph) > COLEX_MOST_SPELLED)
        return colex_fail(context, COLEX_LIMIT,
                          "%s has no ranges, and would need %" PRIu64 " lines; write dot or xml",
                          format, transitions);
    colex_lines *const made = COLEX_NEW(context, colex_lines, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->automaton = automaton;
    made->stream = stream;
    speller spell = {.context = context, .is_reserved = is_reserved};
    const colex_status status = spell_symbols(&spell, made);
    colex_free(spell.field.items);
    if (status != COLEX_OK) {
        colex_lines_free(made);
        return status;
    }
    count_marks(made);
    warn_of_losses(context, made, format);
    *lines = made;
    return COLEX_OK;
}

static void flush(colex_lines *lines)
{
    fwrite(lines->buffer, 1, lines->count, lines->stream);
    lines->count = 0;
}

void colex_lines_free(colex_lines *lines)
{
    flush(lines);
    colex_strings_release(&lines->fields);
    colex_free(lines->first);
    colex_free(lines);
}

void colex_lines_text(colex_lines *lines, colex_span text, char after)
{
    if (text.length >= sizeof lines->buffer - lines->count) {
        flush(lines);
        fwrite(text.data, 1, text.length, lines->stream);
    } else {
        memcpy(lines->buffer + lines->count, text.data, text.length);
        lines->count += text.length;
    }
    lines->buffer[lines->count++] = after;
}

void colex_lines_number(colex_lines *lines, uint64_t number, char after)
{
    char digits[20];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while (number /= 10);
    colex_lines_text(lines, (colex_span){digits + first, sizeof digits - first}, after);
}

void colex_lines_each(const colex_lines *lines, colex_state from, colex_line_writer *put,
                      void *data)
{
    const colex_graph *const graph = &lines->automaton->graph;
    if (from == graph->states) {
        for (colex_state state = 0; state < graph->states; state++)
            if (lines->automaton->marks[state] & COLEX_START)
                put(data, from, (colex_span){0}, state);
        return;
    }
    COLEX_EACH_ARC (arc, graph, from) {
        if (arc->symbol == COLEX_EMPTY_MOVE) {
            put(data, from, (colex_span){0}, arc->target);
            continue;
        }
        for (uint32_t at = lines->first[arc->symbol]; at < lines->first[arc->symbol + 1]; at++)
            put(data, from, colex_strings_at(&lines->fields, at), arc->target);
    }
}
