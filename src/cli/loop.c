#include "cli/loop.h"

#include "cli/signals.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>

/* After a signal, how long a filter may take to find out whether its input has another item. */
enum { SECONDS_TO_LOOK_AHEAD = 1 };

/* S_IFREG, S_IFDIR and so on, or 0 if that is unknown. */
static mode_t type_of(FILE *stream)
{
    struct stat file;
    return fstat(fileno(stream), &file) == 0 ? file.st_mode & S_IFMT : 0;
}

bool cli_stream_open(cli_session *session, const char *path, cli_file *file)
{
    const bool standard = strcmp(path, "-") == 0;
    *file = (cli_file){.stream = standard ? stdin : fopen(path, "r"),
                       .name = standard ? "stdin" : path};
    if (file->stream && type_of(file->stream) != S_IFDIR)
        return true;
    const int reason = file->stream ? EISDIR : errno;
    cli_report(session, colex_fail(session->context, COLEX_IO, "%s: cannot read: %s", file->name,
                                   strerror(reason)));
    return false;
}

bool cli_file_open(cli_session *session, const char *path, cli_file *file)
{
    if (cli_stream_open(session, path, file))
        cli_report(session, colex_reader_open(session->context, file->stream, file->name,
                                              &session->settings.read, &file->reader));
    return file->reader != NULL;
}

void cli_file_close(const cli_file *file)
{
    colex_reader_free(file->reader);
    cli_signals_set_deadline(0); /* calls off that of cli_turn_next() */
    if (file->stream && file->stream != stdin)
        fclose(file->stream);
}

bool cli_file_is_regular(const cli_file *file)
{
    return type_of(file->stream) == S_IFREG;
}

bool cli_turn_next(cli_session *session, const cli_file *file)
{
    if (session->write_failed || session->cut_short)
        return false;
    if (cli_signals_caught()) {
        /* The file of -o may be kept if the stopped item was the last. Only reading on can tell,
         * and that read may block, so it gets a deadline. */
        const bool looks_ahead = file && cli_output_is_temporary(&session->output);
        if (!looks_ahead) {
            session->cut_short = true;
            return false;
        }
        cli_signals_set_deadline(SECONDS_TO_LOOK_AHEAD);
    }
    /* Waiting for a pipe is another program's time, not this item's. */
    session->reading_is_timed = file && cli_file_is_regular(file);
    const double timeout = session->reading_is_timed ? session->settings.timeout : 0;
    colex_context_set_timeout(session->context, timeout);
    return true;
}

colex_status cli_turn_begin(cli_session *session, const char *format, ...)
{
    session->cut_short = cli_signals_caught();
    if (session->cut_short)
        return COLEX_END;
    char *const location = session->console.location;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(location, CLI_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    colex_make_printable(location);
    if (!session->reading_is_timed)
        colex_context_set_timeout(session->context, session->settings.timeout);
    cli_signals_target(session->context);
    return COLEX_OK;
}

void cli_turn_end(cli_session *session, colex_status status)
{
    if (status == COLEX_END)
        return;
    cli_signals_target(NULL);
    colex_context_resume(session->context);
    session->cut_short = cli_signals_caught() && !session->answered;
    session->answered = false;
    cli_report(session, status);
    *session->console.location = '\0';
    /* The work may have ended without noticing a signal, which the exit status must still show. */
    if (cli_signals_caught() && !cli_has_failed(session))
        cli_report(session, colex_fail(session->context, COLEX_STOPPED, "interrupted"));
}

void cli_step_through(cli_session *session, const char *path, cli_step *step)
{
    cli_file *const file = &session->file;
    const bool opened = cli_file_open(session, path, file);
    bool any_succeeded = false;
    bool any_failed = false;
    while (opened && cli_turn_next(session, file)) {
        const colex_status status = step(session);
        if (status == COLEX_END)
            break;
        if (status == COLEX_OK)
            any_succeeded = true;
        else
            any_failed = true;
        cli_turn_end(session, status);
        file->index++;
    }
    if (any_succeeded && !colex_reader_is_intact(file->reader))
        session->reason_to_discard = "some of its results came from input that is damaged, or was "
                                     "not read up to its checksum";
    else if (any_failed && cli_output_replaces(&session->output, file->stream))
        session->reason_to_discard = "it is also an input, and some of its automata would be lost";
    cli_file_close(file);
}

void cli_step_through_operands(cli_session *session, cli_step *step)
{
    const cli_settings *const settings = &session->settings;
    if (!settings->operand_count)
        cli_step_through(session, "-", step);
    for (size_t i = 0; i < settings->operand_count && cli_turn_next(session, NULL); i++)
        cli_step_through(session, settings->operands[i], step);
}

/* ---- Automata ---- */

static colex_status begin_automaton(cli_session *session, const char *name)
{
    const cli_file *const file = &session->file;
    const size_t line = colex_reader_line(file->reader);
    /* Past the first automaton of a stream, a name is easier to recognise than a line's number. */
    if (file->index > 0 && *name)
        return cli_turn_begin(session, "%s:%zu: automaton '%.60s'", file->name, line, name);
    if (line)
        return cli_turn_begin(session, "%s:%zu", file->name, line);
    return cli_turn_begin(session, "%s", file->name);
}

static colex_status automaton_step(cli_session *session)
{
    const double start = cli_now();
    CLI_OWNED(colex_automaton) *automaton = NULL;
    CLI_TRY(colex_reader_next(session->file.reader, &automaton));
    cli_console_notify(&session->console, COLEX_STAGE,
                       "read: %zu states, %" PRIu64 " transitions, %.3f s",
                       colex_automaton_states(automaton), colex_automaton_transitions(automaton),
                       cli_now() - start);
    CLI_TRY(begin_automaton(session, colex_automaton_name(automaton)));
    return session->work(session, automaton);
}

void cli_each_automaton(cli_session *session, cli_work *work)
{
    session->work = work;
    cli_step_through_operands(session, automaton_step);
}

int cli_run(const char *name, int argc, char **argv, cli_work *work)
{
    cli_session session;
    cli_begin(&session, name, argc, argv);
    cli_each_automaton(&session, work);
    return cli_end(&session);
}
