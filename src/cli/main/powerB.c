/* powerB writes the minimum DFA of each automaton together with B, its pruned power semi-DFA. */
#include "cli/loop.h"

#include <inttypes.h>

static colex_status hint_if_large(cli_session *session, const colex_automaton *dfa,
                                  const colex_intervals *intervals, uint32_t p)
{
    size_t states = 0;
    uint64_t transitions = 0;
    /* Counting the states alone is quicker, and most often that is enough. */
    CLI_TRY(colex_power_size(session->context, dfa, intervals, p, &states, NULL));
    if (states <= CLI_MOST_STATES_TO_DRAW)
        return COLEX_OK;
    CLI_TRY(colex_power_size(session->context, dfa, intervals, p, &states, &transitions));
    cli_hint(session,
             "B has %zu states and %" PRIu64 " transitions, too large a graph to draw; detwidth "
             "does not need it, and is quicker without powerB",
             states, transitions);
    return COLEX_OK;
}

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    colex_context *const context = session->context;
    const uint32_t p = (uint32_t)session->settings.p;
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_OWNED(colex_intervals) *intervals = NULL;
    CLI_OWNED(colex_power) *power = NULL;
    CLI_TRY(colex_minimize(context, automaton, &dfa));
    CLI_TRY(colex_intervals_new(context, dfa, &intervals));
    if (cli_writes(session, "dot") || cli_writes(session, "xml"))
        CLI_TRY(hint_if_large(session, dfa, intervals, p));
    CLI_TRY(colex_power_new(context, dfa, intervals, p, &power));
    return cli_write(session, &(colex_document){.automaton = dfa, .power = power});
}

int main(int argc, char **argv)
{
    return cli_run("powerB", argc, argv, run);
}
