#include "cli/loop.h"

#include "cli/signals.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

static mode_t type_of(FILE *stream)
{
    struct stat file;
    return fstat(fileno(stream), &file) == 0 ? file.st_mode & S_IFMT : 0;
}

void cli_with_file(cli_session *session, const char *path, cli_file_work *work, void *data)
{
    const bool standard = strcmp(path, "-") == 0;
    const cli_file file = {standard ? stdin : fopen(path, "r"), standard ? "stdin" : path};
    if (file.stream && type_of(file.stream) != S_IFDIR)
        work(session, &file, data);
    else
        cli_report(session, colex_fail(session->context, COLEX_IO, "%s: cannot read: %s", file.name,
                                       strerror(file.stream ? EISDIR : errno)));
    cli_signals_hurry(false);
    session->console.file = NULL;
    if (file.stream && !standard)
        fclose(file.stream);
}

void cli_each_file(cli_session *session, cli_file_work *work, void *data)
{
    const cli_settings *const settings = &session->settings;
    if (!settings->operand_count)
        cli_with_file(session, "-", work, data);
    for (size_t i = 0; i < settings->operand_count && cli_turn_next(session, NULL); i++)
        cli_with_file(session, settings->operands[i], work, data);
}

bool cli_turn_next(cli_session *session, const cli_file *file)
{
    if (session->broken || session->cut_short)
        return false;
    if (cli_signals_caught()) {
        /* The file of -o is whole if the stopped item was the last, so look for another. */
        if (!file || !*session->output.temporary) {
            session->cut_short = true;
            return false;
        }
        cli_signals_hurry(true);
    }
    /* Waiting for a pipe is another program's time, not this automaton's. */
    session->timing = file && type_of(file->stream) == S_IFREG;
    colex_context_set_timeout(session->context, session->timing ? session->settings.timeout : 0);
    session->console.file = file ? file->name : NULL;
    return true;
}

colex_status cli_turn_begin(cli_session *session, const char *format, ...)
{
    if (cli_signals_caught())
        return COLEX_END;
    char *const place = session->console.place;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(place, COLEX_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    /* A name from the input needs the cleaning that every message gets. */
    (void)colex_fail(session->context, COLEX_INVALID, "%s", place);
    memcpy(place, session->context->message, COLEX_MESSAGE_SIZE);
    if (!session->timing)
        colex_context_set_timeout(session->context, session->settings.timeout);
    cli_signals_direct(session->context);
    return COLEX_OK;
}

void cli_turn_end(cli_session *session, colex_status status)
{
    cli_signals_direct(NULL);
    atomic_store(&session->context->stopped, false);
    session->cut_short = cli_signals_caught() && !session->answered;
    session->answered = false;
    if (status != COLEX_END)
        cli_report(session, status);
    *session->console.place = '\0';
    /* The work may have ended without noticing. */
    if (cli_signals_caught() && session->exit < CLI_EXIT_ERROR)
        cli_report(session, colex_fail(session->context, COLEX_STOPPED, "interrupted"));
}

typedef struct job {
    cli_work *work;
    void *data;
} job;

static colex_status begin_turn(cli_session *session, const cli_file *file, size_t line,
                               const cli_input *input)
{
    /* In a generated stream a line's number says little. */
    if (input->index && *input->automaton->name)
        return cli_turn_begin(session, "%s:%zu: automaton '%.60s'", file->name, line,
                              input->automaton->name);
    return line ? cli_turn_begin(session, "%s:%zu", file->name, line)
                : cli_turn_begin(session, "%s", file->name);
}

static colex_status run(cli_session *session, const job *self, const cli_input *input)
{
    /* The cycles of a witness would give the answers for another language. */
    if (input->claim->partial)
        return colex_fail(session->context, COLEX_INVALID,
                          "this is only the drawing of a witness, not its automaton; run detwidth "
                          "without --witness-only");
    return self->work(session, input, self->data);
}

static colex_status read_next(colex_context *context, colex_reader *reader,
                              colex_automaton **automaton)
{
    const double start = colex_now();
    COLEX_TRY(colex_reader_next(reader, automaton));
    colex_notify(context, COLEX_STAGE, "read: %zu states, %" PRIu64 " transitions, %.3f s",
                 colex_automaton_states(*automaton), colex_automaton_transitions(*automaton),
                 colex_now() - start);
    return COLEX_OK;
}

static void read_automata(cli_session *session, const cli_file *file, void *data)
{
    colex_reader *reader = NULL;
    cli_report(session, colex_reader_open(session->context, file->stream, file->name,
                                          &session->settings.read, &reader));
    for (size_t index = 0; reader && cli_turn_next(session, file); index++) {
        colex_automaton *automaton = NULL;
        colex_status status = read_next(session->context, reader, &automaton);
        if (status == COLEX_END)
            break;
        const cli_input input = {automaton, colex_reader_claim(reader), index};
        if (status == COLEX_OK)
            status = begin_turn(session, file, colex_reader_line(reader), &input);
        cli_turn_end(session, status == COLEX_OK ? run(session, data, &input) : status);
        colex_automaton_free(automaton);
    }
    colex_reader_free(reader);
}

void cli_each_automaton(cli_session *session, cli_work *work, void *data)
{
    cli_each_file(session, read_automata, &(job){work, data});
}
