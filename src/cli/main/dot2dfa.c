#include "cli/loop.h"

static colex_status run(cli_session *session, const cli_file *file,
                        const colex_automaton *automaton, void *data)
{
    (void)file;
    (void)data;
    if (session->settings.keep_nfa)
        return cli_write_automaton(session, automaton);
    colex_automaton *dfa = NULL;
    CLI_TRY(colex_determinize(session->context, automaton, &dfa));
    const colex_status status = cli_write_automaton(session, dfa);
    colex_automaton_free(dfa);
    return status;
}

int main(int argc, char **argv)
{
    return cli_run("dot2dfa", argc, argv, run);
}
