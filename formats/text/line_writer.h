/* Writing an automaton as lines of numbers and symbols, as dfa, att and mata do. */
#pragma once

#include "automaton/automaton.h"

/* Ranges are spelled out with a line for each character, so a small automaton could make a file of
 * any size. This limits the lines that ranges may add. */
enum { COLEX_MOST_SPELLED = 100000000 };

typedef struct colex_line_syntax {
    const char *format;              /* its name, for messages */
    bool (*is_reserved)(colex_span); /* the first character of such a symbol is escaped */
    const char *special;             /* characters that are escaped anywhere; may be NULL */
    bool several_starts;             /* the format can hold more than one start state */
} colex_line_syntax;

typedef struct colex_line_writer {
    const colex_automaton *automaton;
    /* Where the format has one start and the automaton several, a state is added after the last.
     * It is the start, and has an empty move to each of the automaton's. */
    colex_state start;
    colex_state states;   /* with the added one */
    uint32_t added_moves; /* how many empty moves the added state has; 0 if there is none */
    uint32_t accepting;   /* how many states accept */
    /* The fields that spell symbol s are those from first[s] up to but not including first[s + 1]:
     * none, if no transition has it. */
    colex_strings fields;
    uint32_t *first;
    FILE *stream;
    size_t count; /* the bytes in `buffer` */
    char buffer[16 << 10];
} colex_line_writer;

/* Fills a zeroed writer, which needs its release on failure too. This does all that can fail, and
 * warns of what the format loses. */
colex_status colex_lines_begin(colex_context *context, const colex_automaton *automaton,
                               const colex_line_syntax *syntax, FILE *stream,
                               colex_line_writer *lines);

/* Flushes to the stream first. */
void colex_line_writer_release(colex_line_writer *lines);

/* Each writes a field and the byte after it. */
void colex_lines_text(colex_line_writer *lines, colex_span text, char after);
void colex_lines_number(colex_line_writer *lines, uint64_t number, char after);

/* Calls `put` for each transition from a state, or from `start`, in the alphabet's order. An empty
 * move has no text. */
typedef void colex_transition_writer(void *data, colex_state from, colex_span symbol,
                                     colex_state to);
void colex_lines_each(const colex_line_writer *lines, colex_state from,
                      colex_transition_writer *put, void *data);
