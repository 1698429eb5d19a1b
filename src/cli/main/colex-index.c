/* colex-index builds the search index of one automaton, or surveys what each width would cost. */
#include "cli/loop.h"

#include <inttypes.h>
#include <unistd.h>

static colex_index_options options_of(const cli_settings *settings)
{
    return (colex_index_options){.width = (size_t)settings->p, .no_places = settings->no_places};
}

/* ---- The survey ---- */

static colex_status write_row(void *data, const colex_index_figures *row)
{
    cli_session *const session = data;
    if (session->write_failed)
        return COLEX_END;
    const char *const format = cli_report_name(session->settings.report);
    FILE *const stream = cli_begin_write(session);
    return cli_end_write(session, colex_write_survey_row(session->context, row, format, stream));
}

static colex_status survey(cli_session *session, const colex_automaton *automaton)
{
    const colex_index_options options = options_of(&session->settings);
    const colex_status status =
        colex_index_survey(session->context, automaton, &options, write_row, session);
    if (status != COLEX_OK && !session->write_failed)
        session->reason_to_discard = "the survey was not finished";
    return status;
}

/* ---- The index ---- */

static void tell_figures(cli_session *session, const colex_index *index)
{
    if (session->settings.quiet || session->write_failed)
        return;
    const colex_index_figures figures = colex_index_describe(index);
    char why_not_narrower[CLI_MESSAGE_SIZE] = "";
    if (!session->settings.p && figures.width > 1)
        snprintf(why_not_narrower, sizeof why_not_narrower,
                 "; a narrower index would take over %d times the input or its %s, or too much "
                 "time or memory, if there is one at all; --survey shows more",
                 COLEX_INDEX_GROWTH, figures.has_places ? "subset automaton" : "minimum DFA");
    cli_say(session,
            "width %" PRIu64 ": %" PRIu64 " states and %" PRIu64 " transitions in %" PRIu64
            " bytes%s",
            figures.width, figures.states, figures.transitions, figures.bytes, why_not_narrower);
}

static void tell_least_width(cli_session *session, size_t lower)
{
    if (session->settings.no_places)
        cli_say(session, "every index of the language has width %zu or more; raise -p", lower);
    else
        cli_say(session,
                "every index with places has width %zu or more; raise -p, or try --no-places",
                lower);
}

static colex_status build(cli_session *session, const colex_automaton *automaton)
{
    if (session->settings.survey)
        return survey(session, automaton);
    const colex_index_options options = options_of(&session->settings);
    CLI_OWNED(colex_index) *index = NULL;
    colex_feasibility feasibility;
    CLI_TRY(colex_try_index(session->context, automaton, &options, &feasibility, &index));
    if (feasibility.answer == COLEX_NO) {
        tell_least_width(session, feasibility.lower);
        cli_answer_no(session);
        return COLEX_OK;
    }
    FILE *const stream = cli_begin_write(session);
    CLI_TRY(cli_end_write(session, colex_index_write(session->context, index, stream)));
    tell_figures(session, index);
    return COLEX_OK;
}

/* The whole input is one item. It is read to its end first, so that no work goes into an input that
 * has a second automaton or is cut short. */
static colex_status read_and_build(cli_session *session)
{
    const cli_file *const file = &session->file;
    CLI_OWNED(colex_automaton) *automaton = NULL;
    CLI_OWNED(colex_automaton) *second = NULL;
    if (file->index > 0)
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
