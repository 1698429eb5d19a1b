/* One run of a filter: its settings, its limits, its output and its exit status. A main is
 * cli_begin(), a loop from cli/loop.h that calls cli_write(), and cli_end(). */
#pragma once

#include "cli/cli.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cli/output.h"

/* An open input. */
typedef struct cli_file {
    FILE *stream;
    const char *name; /* for messages */
    colex_reader *reader;
    size_t index; /* of the present item: how many came before it, good or bad */
} cli_file;

typedef struct cli_session cli_session;

/* What a filter does with one automaton. It returns a failure that it has not reported. */
typedef colex_status cli_work(cli_session *session, const colex_automaton *automaton);

struct cli_session {
    cli_settings settings;
    colex_context *context;
    cli_file file;  /* the one being read */
    cli_work *work; /* what is done with its automata */
    void *data;     /* the filter's own */
    cli_console console;
    cli_output output;
    colex_writer writer;
    cli_exit exit;
    bool write_failed;
    bool cut_short; /* a signal left some of the input undone */
    /* Unless NULL, why the results written so far must not become the file of -o. */
    const char *reason_to_discard;
    bool answered;         /* the present item's result has been written */
    bool reading_is_timed; /* the present item's timeout began before the item was read */
};

/* Reads the command line of the filter of that name, and opens the output. Exits after --help,
 * --version or a mistake. */
void cli_begin(cli_session *session, const char *name, int argc, char **argv);

/* Exits with an error about the command line. */
_Noreturn void cli_refuse(cli_session *session, const char *message);

/* Unless `status` is COLEX_OK, shows the context's message and counts it in the exit status. */
void cli_report(cli_session *session, colex_status status);

/* Whether an error or a limit has been reported. */
bool cli_has_failed(const cli_session *session);

/* Writes a line on standard error that is no failure, and so leaves the exit status alone. */
void cli_say(cli_session *session, const char *format, ...) CLI_PRINTF(2, 3);

/* Counts an answer of no in the exit status. */
void cli_answer_no(cli_session *session);

/* Whether the output is in the format of that name. */
bool cli_writes(const cli_session *session, const char *format);

/* Past this, a picture is too crowded to show much. */
enum { CLI_MOST_STATES_TO_DRAW = 1000 };

/* Says what would work better, unless the filter is to be quiet. */
void cli_hint(cli_session *session, const char *format, ...) CLI_PRINTF(2, 3);

/* Writes a document. After a signal it writes only the result of a search, whose bounds still hold.
 * If the output itself fails, that is reported here and ends the loop. Any other failure is about
 * this one document, and is returned. */
colex_status cli_write(cli_session *session, const colex_document *document);

/* cli_write() for an automaton alone, with --renumber, and for lines of text. */
colex_status cli_write_automaton(cli_session *session, const colex_automaton *automaton);
colex_status cli_write_text(cli_session *session, const char *format, ...) CLI_PRINTF(2, 3);

/* These two go around output that is no document. The first gives the stream. The second takes the
 * status of the writing, and treats a failure as cli_write() does. */
FILE *cli_begin_write(cli_session *session);
colex_status cli_end_write(cli_session *session, colex_status status);

/* cli_write_automaton() for a DFA that came from no reader. It applies --order first. */
colex_status cli_write_generated(cli_session *session, const colex_automaton *dfa);

/* Completes the output, frees the context and returns the exit status. */
int cli_end(cli_session *session);
