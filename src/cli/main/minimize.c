/* minimize writes the minimum DFA of each automaton. */
#include "cli/loop.h"

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(colex_minimize(session->context, automaton, &dfa));
    return cli_write_automaton(session, dfa);
}

int main(int argc, char **argv)
{
    return cli_run("minimize", argc, argv, run);
}
