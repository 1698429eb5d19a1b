#include "formats/text/line_writer.h"

#include <inttypes.h>

enum { BYTE_ORDER_MARK = 0xFEFF };

typedef struct field_speller {
    colex_context *context;
    const colex_line_syntax *syntax;
    colex_text *field; /* room for the field that is being spelled */
} field_speller;

/* `rest` is a symbol's text from `character` on. */
static bool needs_escape(const colex_line_syntax *syntax, colex_span rest, colex_char character)
{
    if (syntax->special && colex_among(rest.data[0], syntax->special))
        return true;
    if (character == ' ' || character == BYTE_ORDER_MARK || colex_char_is_control(character))
        return true;
    /* Text that looks like an escape would be read as one, unless its backslash is escaped. */
    colex_char misread = 0;
    return colex_take_x_escape(&rest, &misread);
}

static colex_status add_field(field_speller *self, colex_span symbol, colex_strings *fields)
{
    self->field->count = 0;
    for (colex_span rest = symbol; rest.length;) {
        const colex_span here = rest;
        colex_char character = 0;
        (void)colex_take_char(&rest, &character);
        const bool begins_reserved = here.data == symbol.data && self->syntax->is_reserved(symbol);
        if (begins_reserved || needs_escape(self->syntax, here, character))
            COLEX_TRY(colex_text_printf(self->context, self->field, "\\x{%X}", character));
        else
            COLEX_TRY(colex_text_append_char(self->context, self->field, character));
    }
    return colex_strings_add(self->context, fields, colex_text_span(self->field));
}

static colex_status add_symbol(field_speller *self, const colex_alphabet *alphabet,
                               colex_symbol symbol, colex_strings *fields)
{
    if (colex_symbol_is_word(alphabet, symbol))
        return add_field(self, colex_symbol_text(alphabet, symbol), fields);
    const colex_range range = alphabet->ranges[symbol];
    for (colex_char character = range.first; character <= range.last; character++)
        COLEX_TRY(add_field(self, COLEX_CHAR_SPAN(character), fields));
    return COLEX_OK;
}

static colex_status spell_symbols(field_speller *self, colex_line_writer *lines)
{
    const colex_alphabet *const alphabet = &lines->automaton->alphabet;
    lines->first = COLEX_NEW(self->context, uint32_t, alphabet->count + 1);
    if (!lines->first)
        return COLEX_NO_MEMORY;
    COLEX_FREED bool *const used = colex_used_symbols(self->context, lines->automaton);
    if (!used)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        if (used[symbol])
            COLEX_TRY(add_symbol(self, alphabet, symbol, &lines->fields));
        lines->first[symbol + 1] = (uint32_t)colex_strings_count(&lines->fields);
    }
    return COLEX_OK;
}

static void count_marks(colex_line_writer *lines, bool several_starts)
{
    const colex_automaton *const automaton = lines->automaton;
    uint32_t starts = 0;
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        if (automaton->marks[state] & COLEX_START)
            starts++;
        if (colex_accepts(automaton, state))
            lines->accepting++;
    }
    lines->states = automaton->graph.states;
    lines->start = automaton->start;
    if (starts > 1 && !several_starts) {
        lines->added_moves = starts;
        lines->start = automaton->graph.states;
        lines->states++;
    }
}

static void warn_of_losses(colex_context *context, const colex_line_writer *lines,
                           const char *format)
{
    if (lines->added_moves)
        colex_notify(context, COLEX_WARNING,
                     "%s has one start state, so a new one leads to these %" PRIu32
                     " by empty moves",
                     format, lines->added_moves);
    if (lines->automaton->unmarked)
        colex_notify(context, COLEX_WARNING,
                     "the accepting states are unknown, and none is written to %s; name them with "
                     "{option accept}",
                     format);
    if (!lines->automaton->alphabet.natural)
        colex_notify(context, COLEX_WARNING,
                     "%s cannot hold the alphabet's order; give {option order} again when reading "
                     "it, or write it with {option renumber}",
                     format);
}

colex_status colex_lines_begin(colex_context *context, const colex_automaton *automaton,
                               const colex_line_syntax *syntax, FILE *stream,
                               colex_line_writer *lines)
{
    const uint64_t transitions = colex_automaton_transitions(automaton);
    const uint64_t added_by_ranges = transitions - colex_graph_size(&automaton->graph);
    if (added_by_ranges > COLEX_MOST_SPELLED)
        return colex_fail(context, COLEX_LIMIT,
                          "%s has no ranges, and would need %" PRIu64 " lines; write dot or xml",
                          syntax->format, transitions);
    lines->automaton = automaton;
    lines->stream = stream;
    COLEX_FREED colex_text field = {0};
    field_speller speller = {.context = context, .syntax = syntax, .field = &field};
    COLEX_TRY(spell_symbols(&speller, lines));
    count_marks(lines, syntax->several_starts);
    warn_of_losses(context, lines, syntax->format);
    return COLEX_OK;
}

static void flush(colex_line_writer *lines)
{
    fwrite(lines->buffer, 1, lines->count, lines->stream);
    lines->count = 0;
}

void colex_line_writer_release(colex_line_writer *lines)
{
    if (lines->count)
        flush(lines);
    colex_strings_release(&lines->fields);
    colex_free(lines->first);
}

void colex_lines_text(colex_line_writer *lines, colex_span text, char after)
{
    if (text.length >= sizeof lines->buffer - lines->count) {
        flush(lines);
        fwrite(text.data, 1, text.length, lines->stream);
    } else {
        memcpy(lines->buffer + lines->count, text.data, text.length);
        lines->count += text.length;
    }
    const size_t end = lines->count;
    lines->count = end + 1;
    lines->buffer[end] = after;
}

void colex_lines_number(colex_line_writer *lines, uint64_t number, char after)
{
    colex_lines_text(lines, COLEX_NUMBER_SPAN(number), after);
}

void colex_lines_each(const colex_line_writer *lines, colex_state from,
                      colex_transition_writer *put, void *data)
{
    const colex_graph *const graph = &lines->automaton->graph;
    const bool is_added_start = from == graph->states;
    if (is_added_start) {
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
