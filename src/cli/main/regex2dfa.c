/* regex2dfa writes the minimum DFA of each pattern, or of the union of them all. */
#include "cli/loop.h"

#include <string.h>

/* The session's data is the list of patterns, which holds more than one only for --union. */
static colex_status write_list(cli_session *session, const char *name)
{
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(colex_patterns_compile(session->data, &dfa));
    CLI_TRY(colex_automaton_rename(session->context, dfa, name));
    return cli_write_generated(session, dfa);
}

static colex_status compile(cli_session *session, const char *pattern, const char *name)
{
    CLI_TRY(colex_patterns_add(session->data, pattern));
    return session->settings.unite ? COLEX_OK : write_list(session, name);
}

static void compile_operands(cli_session *session)
{
    const cli_settings *const settings = &session->settings;
    for (size_t i = 0; i < settings->operand_count && cli_turn_next(session, NULL); i++) {
        const char *const pattern = settings->operands[i];
        colex_status status = cli_turn_begin(session, "'%.60s'", pattern);
        if (status == COLEX_OK)
            status = compile(session, pattern, pattern);
        cli_turn_end(session, status);
    }
}

/* The DFA is named by the line's number. */
static colex_status compile_line(cli_session *session)
{
    const cli_file *const file = &session->file;
    const char *pattern = NULL;
    CLI_TRY(colex_reader_next_pattern(file->reader, &pattern));
    char line[sizeof "18446744073709551615"];
    snprintf(line, sizeof line, "%zu", colex_reader_line(file->reader));
    CLI_TRY(cli_turn_begin(session, "%s:%s", file->name, line));
    assert(*pattern); /* the reader skips blank lines */
    const char last = pattern[strlen(pattern) - 1];
    if (!session->settings.pattern.delimited && (last == ' ' || last == '\t'))
        cli_console_notify(
            &session->console, COLEX_WARNING,
            "the space at the end of the line is part of the pattern; remove it, or write "
            "it as [ ]");
    return compile(session, pattern, line);
}

/* A union that lacked a pattern would be another language, so none is written after a failure. */
static void write_union(cli_session *session)
{
    if (session->exit != CLI_EXIT_DONE) {
        cli_say(session, "the union is not written, since some of its patterns are missing");
    } else if (cli_turn_next(session, NULL)) {
        colex_status status = cli_turn_begin(session, "the union");
        if (status == COLEX_OK)
            status = write_list(session, "union");
        cli_turn_end(session, status);
    }
}

static colex_status compile_all(cli_session *session)
{
    const cli_settings *const settings = &session->settings;
    CLI_OWNED(colex_patterns) *patterns = NULL;
    CLI_TRY(colex_patterns_new(session->context, &settings->pattern, &patterns));
    session->data = patterns;
    if (settings->patterns)
        cli_step_through(session, settings->patterns, compile_line);
    else
        compile_operands(session);
    if (settings->unite)
        write_union(session);
    return COLEX_OK;
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, "regex2dfa", argc, argv);
    const cli_settings *const settings = &session.settings;
    const bool has_file = settings->patterns != NULL;
    const bool has_operands = settings->operand_count > 0;
    if (has_file == has_operands)
        cli_refuse(&session, "give either a pattern, or a file of them with --patterns FILE");
    cli_report(&session, compile_all(&session));
    return cli_end(&session);
}
