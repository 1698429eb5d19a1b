#include "cli/loop.h"
#include "formats/text/dimacs.h"

#include <string.h>

/* The DFA is named after its file, like an automaton that is read. */
static colex_status reduce(cli_session *session, const cli_file *file, size_t line,
                           const colex_formula *formula)
{
    const cli_settings *const settings = &session->settings;
    colex_automaton *dfa = NULL;
    colex_text name = {0};
    COLEX_TRY(cli_turn_begin(session, "%s:%zu", file->name, line));
    colex_status status = colex_name_after_file(session->context, file->name, &name);
    if (status == COLEX_OK)
        status =
            colex_sat_dfa(session->context, formula, (uint32_t)settings->p, settings->binary, &dfa);
    if (status == COLEX_OK)
        status = cli_write_generated(session, dfa, colex_text_span(&name).data);
    colex_automaton_free(dfa);
    colex_free(name.items);
    return status;
}

static void reduce_formulas(cli_session *session, const cli_file *file, void *data)
{
    (void)data;
    colex_input *input = NULL;
    colex_status status = colex_input_new(session->context, file->stream, file->name, &input);
    for (bool first = true; status == COLEX_OK && cli_turn_next(session, file); first = false) {
        const size_t line = colex_input_line(input);
        colex_formula formula = {0};
        status = colex_input_locate(input, line, colex_dimacs_read(input, &formula));
        if (status == COLEX_OK)
            cli_turn_end(session, reduce(session, file, line, &formula));
        else if (status == COLEX_END && first)
            status = colex_input_fail(input, 0, "the input is empty: it holds no formula");
        colex_free(formula.literals.items);
    }
    if (status != COLEX_OK && status != COLEX_END)
        cli_turn_end(session, status);
    colex_input_free(input);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_SAT, argc, argv);
    cli_each_file(&session, reduce_formulas, NULL);
    return cli_end(&session);
}
