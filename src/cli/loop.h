/* The read-run-write loop. Every item of the input gets a turn, with its own timeout; a failure is
 * reported, and the next item follows. Only a failed write or a signal ends the loop early. */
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

/* Repeats the step to the end of one file, and of each operand or else standard input. */
void cli_step_through(cli_session *session, const char *path, cli_step *step);
void cli_step_through_operands(cli_session *session, cli_step *step);

/* ---- The parts ---- */

/* Opens a file, or reports why it cannot. "-" is standard input. Close it in either case. The
 * first gives it no reader. */
bool cli_stream_open(cli_session *session, const char *path, cli_file *file);
bool cli_file_open(cli_session *session, const char *path, cli_file *file);
void cli_file_close(const cli_file *file);

/* Whether it is a regular file, and so never has to be waited for. */
bool cli_file_is_regular(const cli_file *file);

/* Whether to get another item, from `file` or, where that is NULL, from no file. */
bool cli_turn_next(cli_session *session, const cli_file *file);

/* Begins the work on an item that was got, and names its location for messages. After a signal it
 * gives COLEX_END, for cli_turn_end(). */
colex_status cli_turn_begin(cli_session *session, const char *format, ...) CLI_PRINTF(2, 3);

/* Reports how getting an item, or the work on it, ended. */
void cli_turn_end(cli_session *session, colex_status status);
