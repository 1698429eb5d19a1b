#include "cli/loop.h"

static colex_status run(cli_session *session, const colex_automaton *automaton)
{
    colex_context *const context = session->context;
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_OWNED(colex_intervals) *intervals = NULL;
    CLI_OWNED(colex_power) *power = NULL;
    CLI_TRY(colex_minimize(context, automaton, &dfa));
    CLI_TRY(colex_intervals_new(context, dfa, &intervals));
    CLI_TRY(colex_power_new(context, dfa, intervals, (uint32_t)session->settings.p, &power));
    return cli_write(session, &(colex_document){.automaton = dfa, .power = power});
}

int main(int argc, char **argv)
{
    return cli_run("powerB", argc, argv, run);
}
