/* colex-find searches an index for patterns, and writes an answer for each. */
#include "cli/loop.h"

#include <string.h>

static colex_question question_of(const cli_settings *settings)
{
    if (settings->whole)
        return COLEX_ASK_WHOLE;
    if (settings->locate)
        return COLEX_ASK_PLACES;
    return settings->count_places ? COLEX_ASK_COUNT : COLEX_ASK_OCCURS;
}

/* The file of patterns, or NULL if the operands are all that there are. */
static const char *patterns_path(const cli_settings *settings)
{
    if (settings->patterns)
        return settings->patterns;
    return settings->operand_count > 1 ? NULL : "-";
}

/* This is no turn: a stop would leave nothing to save, so a signal ends the process at once. */
static colex_status find(cli_session *session, const cli_file *index_file, const cli_file *patterns)
{
    const cli_settings *const settings = &session->settings;
    colex_context *const context = session->context;
    CLI_OWNED(colex_index) *index = NULL;
    /* The wait for a pipe is another program's time. */
    const bool is_timed = cli_file_is_regular(index_file);
    colex_context_set_timeout(context, is_timed ? settings->timeout : 0);
    CLI_TRY(colex_index_open(context, index_file->stream, index_file->name, &index));
    if (!is_timed)
        colex_context_set_timeout(context, settings->timeout);
    const colex_index_figures figures = colex_index_describe(index);
    cli_console_notify(&session->console, COLEX_STAGE, "index: width %ju, %ju states, %s places",
                       (uintmax_t)figures.width, (uintmax_t)figures.states,
                       figures.has_places ? "with" : "without");
    const colex_find_options options = {.question = question_of(settings),
                                        .format = cli_report_name(settings->report),
                                        .patterns = (const char *const *)settings->operands + 1,
                                        .pattern_count = settings->operand_count - 1,
                                        .stream = patterns->stream,
                                        .name = patterns->name,
                                        .lines = settings->lines};
    uint64_t found = 0;
    const double start = cli_now();
    FILE *const output = cli_begin_write(session);
    const colex_status status = colex_index_find(context, index, &options, output, &found);
    /* COLEX_IO may be about the patterns, and cli_end_write() would blame it on the output. */
    if (status != COLEX_OK && !ferror(output))
        return status;
    CLI_TRY(cli_end_write(session, status));
    cli_console_notify(&session->console, COLEX_STAGE, "search: %ju found, %.3f s",
                       (uintmax_t)found, cli_now() - start);
    if (!found)
        cli_answer_no(session);
    return COLEX_OK;
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, "colex-find", argc, argv);
    const cli_settings *const settings = &session.settings;
    if (!settings->operand_count)
        cli_refuse(&session, "give an index, which colex-index builds, and then the patterns");
    const bool asks_for_places = settings->locate || settings->count_places;
    if ((settings->whole && asks_for_places) || (settings->locate && settings->count_places))
        cli_refuse(&session, "give only one of --whole, --count and --locate");
    const char *const path = patterns_path(settings);
    if (path && strcmp(path, "-") == 0 && strcmp(settings->operands[0], "-") == 0)
        cli_refuse(&session,
                   "the index and the patterns are both standard input; put one in a file");
    cli_file index_file = {0};
    cli_file patterns = {0};
    bool opened = cli_stream_open(&session, settings->operands[0], &index_file);
    if (opened && path)
        opened = cli_stream_open(&session, path, &patterns);
    if (opened)
        cli_report(&session, find(&session, &index_file, &patterns));
    cli_file_close(&index_file);
    cli_file_close(&patterns);
    return cli_end(&session);
}
