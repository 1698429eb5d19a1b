/* dot2dfa reads automata in any format, and writes each as a trimmed DFA. */
#include "cli/loop.h"

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    if (session->settings.keep_nfa)
        return cli_write_automaton(session, automaton);
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(colex_determinize(session->context, automaton, &dfa));
    return cli_write_automaton(session, dfa);
}

int main(int argc, char **argv)
{
    return cli_run("dot2dfa", argc, argv, run);
}
