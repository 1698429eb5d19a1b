/* colex-intervals writes the co-lex intervals, the chains and the width of each DFA. */
#include "cli/loop.h"

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_OWNED(colex_automaton) *renumbered = NULL;
    CLI_OWNED(colex_intervals) *intervals = NULL;
    CLI_TRY(colex_determinize_untrimmed(session->context, automaton, &dfa));
    if (!colex_automaton_is_deterministic(automaton))
        cli_console_notify(
            &session->console, COLEX_WARNING,
            "this is an NFA, so it was determinized; the intervals and the width are "
            "those of its subset automaton, and the NFA's own width may be another");
    if (session->settings.renumber)
        CLI_TRY(colex_renumber(session->context, dfa, &renumbered));
    const colex_automaton *const ranked = renumbered ? renumbered : dfa;
    CLI_TRY(colex_intervals_new(session->context, ranked, &intervals));
    return cli_write(session, &(colex_document){.automaton = ranked, .intervals = intervals});
}

int main(int argc, char **argv)
{
    return cli_run("colex-intervals", argc, argv, run);
}
