/* What signals do to a filter.
 *
 * SIGINT or SIGTERM during the work on an automaton stops the context, so that the filter can
 * still write what it has found. At any other time the filter may be blocked in a read or a write,
 * and has nothing to save: it ends at once, with status 3. A second signal ends it at once too.
 * The temporary file of -o is removed before a signal ends the process. */
#pragma once

#include "colex.h"

/* `filter` must last as long as the process. */
void cli_signals_install(const char *filter);

/* Sets the context that a signal stops, or NULL when none is at work. */
void cli_signals_target(colex_context *context);

/* Whether a signal has stopped a context. */
bool cli_signals_caught(void);

/* Ends the process as a second signal would, after so many seconds. 0 calls that off. */
void cli_signals_set_deadline(unsigned seconds);

/* mkstemp(), with no moment at which a signal could leave the file behind. `pattern` must last
 * until cli_signals_forget_file(). */
int cli_signals_make_file(char *pattern);
void cli_signals_forget_file(void);
