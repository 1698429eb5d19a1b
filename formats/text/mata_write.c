/* Writing mata. States are q0, q1 and so on, since by default mata knows a state by its "q". */
#include "formats/interface/printer.h"
#include "formats/text/line_writer.h"
#include "formats/text/mata_tokens.h"

#define EPSILON "<eps>"

static bool is_reserved(colex_span symbol)
{
    return colex_span_is(symbol, EPSILON) || colex_span_is(symbol, COLEX_MATA_OWN_EPSILON) ||
           colex_begins(symbol, "\\") || colex_mata_looks_like_class(symbol);
}

/* mata's own parser takes an operator for one even within quotes, so these get escapes. */
static const colex_line_syntax syntax = {.format = "mata",
                                         .is_reserved = is_reserved,
                                         .special = "\"#%@" COLEX_MATA_OPERATORS,
                                         .several_starts = true};

static void put_state(colex_line_writer *lines, colex_state state, char after)
{
    colex_lines_text(lines, colex_span_of(""), 'q'); /* just the one byte */
    colex_lines_number(lines, state, after);
}

static void put_transition(void *lines, colex_state from, colex_span symbol, colex_state to)
{
    put_state(lines, from, ' ');
    colex_lines_text(lines, symbol.length ? symbol : colex_span_of(EPSILON), ' ');
    put_state(lines, to, '\n');
}

/* Writes a line with the key and the states that have the mark, unless no state has it. */
static void put_marked(colex_line_writer *lines, const char *key, uint8_t mark)
{
    const colex_automaton *const automaton = lines->automaton;
    colex_state end = automaton->graph.states; /* becomes one more than the last marked state */
    while (end && !(automaton->marks[end - 1] & mark))
        end--;
    if (end)
        colex_lines_text(lines, colex_span_of(key), ' ');
    for (colex_state state = 0; state < end; state++)
        if (automaton->marks[state] & mark)
            put_state(lines, state, state + 1 < end ? ' ' : '\n');
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)index;
    const colex_automaton *const automaton = document->automaton;
    COLEX_SCOPED(colex_line_writer) lines = {0};
    COLEX_TRY(colex_lines_begin(context, automaton, &syntax, stream, &lines));
    colex_lines_text(&lines, colex_span_of("@NFA-explicit\n%Alphabet-auto"), '\n');
    if (colex_graph_has_empty_move(&automaton->graph))
        colex_lines_text(&lines, colex_span_of("%Epsilon " EPSILON), '\n');
    put_marked(&lines, "%Initial", COLEX_START);
    put_marked(&lines, "%Final", COLEX_ACCEPTING);
    for (colex_state state = 0; state < automaton->graph.states; state++)
        colex_lines_each(&lines, state, put_transition, &lines);
    return COLEX_OK;
}

const colex_printer colex_mata_printer = {.print = print};
