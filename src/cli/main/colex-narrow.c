#include "cli/loop.h"

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(colex_narrow(session->context, automaton, (size_t)session->settings.p, &dfa));
    if (dfa)
        return cli_write_automaton(session, dfa);
    cli_console_say(&session->console, colex_context_message(session->context));
    cli_answer_no(session);
    return COLEX_OK;
}

int main(int argc, char **argv)
{
    return cli_run("colex-narrow", argc, argv, run);
}
