/* Writing the format dfa, which dfa.h describes. */
#include "formats/interface/printer.h"
#include "formats/text/dfa.h"
#include "formats/text/line_writer.h"

static bool is_reserved(colex_span symbol)
{
    return colex_span_is(symbol, COLEX_DFA_EMPTY_MOVE);
}

static const colex_line_syntax syntax = {.format = "dfa", .is_reserved = is_reserved};

static void put_transition(void *lines, colex_state from, colex_span symbol, colex_state to)
{
    colex_lines_number(lines, from, ' ');
    colex_lines_text(lines, symbol.length ? symbol : colex_span_of(COLEX_DFA_EMPTY_MOVE), ' ');
    colex_lines_number(lines, to, '\n');
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)index;
    const colex_automaton *const automaton = document->automaton;
    COLEX_SCOPED(colex_line_writer) lines = {0};
    COLEX_TRY(colex_lines_begin(context, automaton, &syntax, stream, &lines));
    const uint64_t transitions = colex_automaton_transitions(automaton) + lines.added_moves;
    /* Such a file would be valid att as well: see judge() in dfa_read.c. */
    const bool is_att_too = !transitions && lines.accepting && lines.accepting == lines.start;
    if (is_att_too)
        colex_lines_text(&lines, colex_span_of(COLEX_DFA_COMMENT), '\n');
    colex_lines_number(&lines, lines.states, ' ');
    colex_lines_number(&lines, transitions, ' ');
    colex_lines_number(&lines, lines.start, ' ');
    colex_lines_number(&lines, lines.accepting, '\n');
    for (colex_state state = 0; state < lines.states; state++)
        colex_lines_each(&lines, state, put_transition, &lines);
    for (colex_state state = 0; state < automaton->graph.states; state++)
        if (colex_accepts(automaton, state))
            colex_lines_number(&lines, state, '\n');
    return COLEX_OK;
}

const colex_printer colex_dfa_printer = {.print = print};
