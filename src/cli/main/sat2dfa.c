/* sat2dfa writes, for each formula, a DFA whose language is wide exactly if it is satisfiable. */
#include "cli/loop.h"

static colex_status reduce(cli_session *session)
{
    const cli_file *const file = &session->file;
    const cli_settings *const settings = &session->settings;
    colex_formula formula;
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(colex_reader_next_formula(file->reader, &formula));
    CLI_TRY(cli_turn_begin(session, "%s:%zu", file->name, colex_reader_line(file->reader)));
    CLI_TRY(
        colex_sat_dfa(session->context, &formula, (uint32_t)settings->p, settings->binary, &dfa));
    return cli_write_generated(session, dfa);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, "sat2dfa", argc, argv);
    cli_step_through_operands(&session, reduce);
    return cli_end(&session);
}
