/* The read-run-write loop. The input is a series of items, such as automata or patterns, and a
 * *turn* is the filter's work on one of them. Each turn has its own timeout. If it fails, that is
 * reported and the next item follows. Only a failed write or a signal ends the loop early. */
#pragma once

#include "cli/session.h"

/* ---- Automata ---- */

/* Gives a turn to each automaton of the operands, or of standard input. */
void cli_each_automaton(cli_session *session, cli_work *work);

/* The whole of a main() that does only that. */
int cli_run(const char *name, int argc, char **argv, cli_work *work);

/* ---- Other items ---- */

/* Reads the next item of the session's file, calls cli_turn_begin() and works on it. It returns
 * COLEX_END, or a failure that it has not reported. */
typedef colex_status cli_step(cli_session *session);

/* The first repeats the step to the end of one file. The second does that for each operand, or for
 * standard input if there is none. */
void cli_step_through(cli_session *session, const char *path, cli_step *step);
void cli_step_through_operands(cli_session *session, cli_step *step);

/* ---- Files ---- */

/* Each opens a file, or reports why it cannot; close it in either case. "-" is standard input. Only
 * cli_file_open() gives the file a reader. */
bool cli_stream_open(cli_session *session, const char *path, cli_file *file);
bool cli_file_open(cli_session *session, const char *path, cli_file *file);
void cli_file_close(const cli_file *file);

/* Whether it is a regular file, and so never has to be waited for. */
bool cli_file_is_regular(const cli_file *file);

/* ---- The parts of a turn, in their order ---- */

/* Whether to get another item. `file` is where it will come from, or NULL if it is not read from a
 * file. For a regular file this starts the timeout, which then covers the reading too. */
bool cli_turn_next(cli_session *session, const cli_file *file);

/* Begins the work on an item. The format gives the item's location for messages. After a signal it
 * gives COLEX_END, and the work must be left out. */
colex_status cli_turn_begin(cli_session *session, const char *format, ...) CLI_PRINTF(2, 3);

/* Reports how getting an item, or the work on it, ended. It does nothing for COLEX_END. */
void cli_turn_end(cli_session *session, colex_status status);
