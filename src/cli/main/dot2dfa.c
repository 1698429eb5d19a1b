#include "cli/loop.h"

static colex_status run(cli_session *session, const cli_input *input, void *data)
{
    (void)data;
    if (session->settings.keep_nfa)
        return cli_write_automaton(session, input->automaton);
    colex_automaton *dfa = NULL;
    COLEX_TRY(colex_determinize(session->context, input->automaton, &dfa));
    const colex_status status = cli_write_automaton(session, dfa);
    colex_automaton_free(dfa);
    return status;
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_DOT2DFA, argc, argv);
    cli_each_automaton(&session, run, NULL);
    return cli_end(&session);
}
