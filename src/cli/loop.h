/* The read-run-write loop. Every item of the input gets a turn, with its own timeout; a failure is
 * reported, and the next item follows. Only a failed write or a signal ends the loop early. */
#ifndef COLEX_CLI_LOOP_H
#define COLEX_CLI_LOOP_H

#include "cli/session.h"

/* ---- Automata ---- */

typedef struct cli_input {
    const colex_automaton *automaton;
    const colex_claim *claim;
    size_t index; /* how many came before it in its file, good or bad */
} cli_input;

/* What a filter does with one automaton. It returns a failure that it has not reported. */
typedef colex_status cli_work(cli_session *session, const cli_input *input, void *data);

/* Gives a turn to each automaton of the operands, or of standard input. */
void cli_each_automaton(cli_session *session, cli_work *work, void *data);

/* ---- The parts, for other kinds of input ---- */

typedef struct cli_file {
    FILE *stream;
    const char *name; /* for messages */
} cli_file;

typedef void cli_file_work(cli_session *session, const cli_file *file, void *data);

/* Opens a file for `work`, or reports why it cannot. "-" is standard input. */
void cli_with_file(cli_session *session, const char *path, cli_file_work *work, void *data);

/* The same for each operand, or for standard input where there is none. */
void cli_each_file(cli_session *session, cli_file_work *work, void *data);

/* Whether to get another item, from `file` or, where that is NULL, from no file. */
bool cli_turn_next(cli_session *session, const cli_file *file);

/* Begins the work on an item that was got, and names its place for messages. After a signal it
 * gives COLEX_END, for cli_turn_end(). */
colex_status cli_turn_begin(cli_session *session, const char *format, ...) COLEX_PRINTF(2, 3);

/* Reports how getting an item, or the work on it, ended. */
void cli_turn_end(cli_session *session, colex_status status);

#endif
