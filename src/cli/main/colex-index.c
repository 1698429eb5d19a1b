#include "cli/loop.h"

#include <inttypes.h>
#include <unistd.h>

static colex_index_options options_of(const cli_settings *settings)
{
    return (colex_index_options){.width = (size_t)settings->p, .no_places = settings->no_places};
}

static double bits_a_transition(const colex_index_figures *figures)
{
    return figures->transitions ? 8 * (double)figures->bytes / (double)figures->transitions : 0;
}

/* What the growth of an index is measured from. */
static const char *base_size_of(const cli_settings *settings)
{
    return settings->no_places ? "the input or its minimum DFA"
                               : "the input or its subset automaton";
}

/* ---- The survey ---- */

static colex_status write_costly_row(cli_session *session, uint64_t width)
{
    if (session->settings.report == CLI_REPORT_JSON)
        return cli_write_text(session,
                              "{\"width\":%" PRIu64 ",\"states\":null,\"transitions\":null,"
                              "\"bytes\":null,\"bits_a_transition\":null,\"ns_a_symbol\":null}\n",
                              width);
    if (session->settings.report == CLI_REPORT_CSV)
        return cli_write_text(session, "%" PRIu64 ",,,,,\n", width);
    return cli_write_text(session, "%5" PRIu64 "  over %d times %s, or too much time or memory\n",
                          width, COLEX_SURVEY_GROWTH, base_size_of(&session->settings));
}

static colex_status write_row(void *data, const colex_index_figures *row)
{
    static const char *const headers[] = {
        [CLI_REPORT_TEXT] =
            ("width      states  transitions        bytes  bits a transition  ns a symbol\n"),
        [CLI_REPORT_JSON] = "",
        [CLI_REPORT_CSV] = "width,states,transitions,bytes,bits_a_transition,ns_a_symbol\n"};
    cli_session *const session = data;
    const uint64_t report = session->settings.report;
    if (session->write_failed)
        return COLEX_END;
    if (row->width == 1)
        CLI_TRY(cli_write_text(session, "%s", headers[report]));
    if (!row->bytes)
        return write_costly_row(session, row->width);
    return cli_write_text(session,
                          report == CLI_REPORT_TEXT ? "%5ju %11ju %12ju %12ju %18.1f %12.0f\n"
                          : report == CLI_REPORT_CSV
                              ? "%ju,%ju,%ju,%ju,%.2f,%.1f\n"
                              : "{\"width\":%ju,\"states\":%ju,\"transitions\":%ju,\"bytes\":%ju,"
                                "\"bits_a_transition\":%.2f,\"ns_a_symbol\":%.1f}\n",
                          (uintmax_t)row->width, (uintmax_t)row->states,
                          (uintmax_t)row->transitions, (uintmax_t)row->bytes,
                          bits_a_transition(row), row->nanoseconds);
}

static colex_status survey(cli_session *session, const colex_automaton *automaton)
{
    const colex_index_options options = options_of(&session->settings);
    const colex_status status =
        colex_index_survey(session->context, automaton, &options, write_row, session);
    if (status != COLEX_OK && !session->write_failed)
        session->spoiled = "the survey was not finished";
    return status;
}

/* ---- The index ---- */

static void tell_figures(cli_session *session, const colex_index *index)
{
    const colex_index_figures figures = colex_index_describe(index);
    char text[CLI_MESSAGE_SIZE];
    const int length = snprintf(text, sizeof text,
                                "width %" PRIu64 ": %" PRIu64 " states and %" PRIu64
                                " transitions in %" PRIu64 " bytes",
                                figures.width, figures.states, figures.transitions, figures.bytes);
    if (!session->settings.p && figures.width > 1)
        snprintf(text + length, sizeof text - (size_t)length,
                 "; a narrower index would take over %d times %s, or too much time or "
                 "memory, if there is one at all; --survey shows more",
                 COLEX_INDEX_GROWTH, base_size_of(&session->settings));
    if (!session->settings.quiet && !session->write_failed)
        cli_console_say(&session->console, text);
}

static colex_status build(cli_session *session, const colex_automaton *automaton)
{
    if (session->settings.survey)
        return survey(session, automaton);
    const colex_index_options options = options_of(&session->settings);
    CLI_OWNED(colex_index) *index = NULL;
    CLI_TRY(colex_index_new(session->context, automaton, &options, &index));
    if (!index) {
        cli_console_say(&session->console, colex_context_message(session->context));
        cli_answer_no(session);
        return COLEX_OK;
    }
    CLI_TRY(cli_end_write(session,
                          colex_index_write(session->context, index, cli_begin_write(session))));
    tell_figures(session, index);
    return COLEX_OK;
}

/* The whole input is read first, so that no work goes into one that has more or is cut short. */
static colex_status read_and_build(cli_session *session)
{
    const cli_file *const file = &session->file;
    CLI_OWNED(colex_automaton) *automaton = NULL;
    CLI_OWNED(colex_automaton) *second = NULL;
    if (file->index)
        return COLEX_END;
    CLI_TRY(colex_reader_next(file->reader, &automaton));
    const colex_status status = colex_reader_next(file->reader, &second);
    if (status == COLEX_OK)
        return colex_fail(session->context, COLEX_INVALID,
                          "%s:%zu: a second automaton begins, and an index holds one", file->name,
                          colex_reader_line(file->reader));
    if (status != COLEX_END)
        return status;
    CLI_TRY(cli_turn_begin(session, "%s", file->name));
    return build(session, automaton);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, "colex-index", argc, argv);
    const cli_settings *const settings = &session.settings;
    if (settings->operand_count > 1)
        cli_refuse(&session, "too many files; give one automaton, and the index after -o");
    if (!settings->survey && settings->report != CLI_REPORT_TEXT)
        cli_refuse(&session, "-T is for the report of --survey");
    if (!settings->survey && isatty(fileno(session.output.stream)))
        cli_refuse(&session, "an index is binary; name its file with -o");
    cli_step_through_operands(&session, read_and_build);
    return cli_end(&session);
}
