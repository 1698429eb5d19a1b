#include "cli/loop.h"
#include "formats/io/input.h"

#include <string.h>

static const char blanks[] = " \t";

static colex_status compile(cli_session *session, const char *pattern, const char *name)
{
    colex_automaton *dfa = NULL;
    COLEX_TRY(colex_regex(session->context, pattern, session->settings.alphabet, &dfa));
    const colex_status status = cli_write_generated(session, dfa, name);
    colex_automaton_free(dfa);
    return status;
}

static void compile_operands(cli_session *session)
{
    const cli_settings *const settings = &session->settings;
    for (size_t i = 0; i < settings->operand_count && cli_turn_next(session, NULL); i++) {
        const char *const pattern = settings->operands[i];
        const colex_status status = cli_turn_begin(session, "'%.60s'", pattern);
        cli_turn_end(session, status == COLEX_OK ? compile(session, pattern, pattern) : status);
    }
}

/* The next line that is not blank, and its number. */
static colex_status read_pattern(colex_input *input, colex_text *pattern, size_t *number)
{
    do {
        colex_span line;
        *number = colex_input_line(input);
        pattern->count = 0;
        COLEX_TRY(colex_input_read_line(input, &line));
        COLEX_TRY(colex_text_append(colex_input_context(input), pattern, line));
    } while (strspn(colex_text_span(pattern).data, blanks) == pattern->count);
    return COLEX_OK;
}

static colex_status compile_line(cli_session *session, const cli_file *file,
                                 const colex_text *pattern, size_t number)
{
    COLEX_TRY(cli_turn_begin(session, "%s:%zu", file->name, number));
    const colex_span text = colex_text_span(pattern);
    if (strlen(text.data) < text.length)
        return colex_fail(session->context, COLEX_INVALID, "a NUL byte; write it as \\x00");
    if (strchr(blanks, text.data[text.length - 1]))
        colex_notify(session->context, COLEX_WARNING,
                     "the space at the end of the line is part of the pattern; remove it, or write "
                     "it as [ ]");
    char name[24];
    snprintf(name, sizeof name, "%zu", number);
    return compile(session, text.data, name);
}

static void compile_lines(cli_session *session, const cli_file *file, void *data)
{
    (void)data;
    colex_input *input = NULL;
    colex_text pattern = {0};
    colex_status status = colex_input_new(session->context, file->stream, file->name, &input);
    for (bool first = true; status == COLEX_OK && cli_turn_next(session, file); first = false) {
        size_t number = 0;
        status = read_pattern(input, &pattern, &number);
        status = colex_input_locate(input, number, status);
        if (status == COLEX_OK)
            cli_turn_end(session, compile_line(session, file, &pattern, number));
        else if (status == COLEX_END && first)
            status = colex_input_fail(input, 0, "the input is empty: it holds no pattern");
    }
    if (status != COLEX_OK && status != COLEX_END)
        cli_turn_end(session, status);
    colex_free(pattern.items);
    colex_input_free(input);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_REGEX, argc, argv);
    const cli_settings *const settings = &session.settings;
    if (!settings->patterns == !settings->operand_count)
        cli_refuse(&session, "give either a pattern, or a file of them with --patterns FILE");
    if (settings->patterns)
        cli_with_file(&session, settings->patterns, compile_lines, NULL);
    else
        compile_operands(&session);
    return cli_end(&session);
}
