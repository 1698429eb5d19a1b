/* colex-narrow writes an equivalent DFA of the least width, or of a width of at most P. */
#include "cli/loop.h"

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    const size_t p = (size_t)session->settings.p;
    colex_feasibility feasibility;
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(colex_try_narrow(session->context, automaton, p, &feasibility, &dfa));
    if (feasibility.answer == COLEX_YES)
        return cli_write_automaton(session, dfa);
    cli_say(session,
            "the language's width is at least %zu, so no DFA of width %zu accepts it; raise -p, or "
            "leave it out",
            feasibility.lower, p);
    cli_answer_no(session);
    return COLEX_OK;
}

int main(int argc, char **argv)
{
    return cli_run("colex-narrow", argc, argv, run);
}
