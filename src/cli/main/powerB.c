#include "cli/loop.h"

static colex_status run(cli_session *session, const cli_input *input, void *data)
{
    (void)data;
    colex_context *const context = session->context;
    colex_automaton *dfa = NULL;
    colex_intervals *intervals = NULL;
    colex_power *power = NULL;
    colex_status status = colex_minimize(context, input->automaton, &dfa);
    if (status == COLEX_OK)
        status = colex_intervals_new(context, dfa, &intervals);
    if (status == COLEX_OK)
        status = colex_power_new(context, dfa, intervals, (uint32_t)session->settings.p, &power);
    if (status == COLEX_OK)
        status = cli_write(session, &(colex_document){.automaton = dfa, .power = power});
    colex_power_free(power);
    colex_intervals_free(intervals);
    colex_automaton_free(dfa);
    return status;
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_POWER, argc, argv);
    cli_each_automaton(&session, run, NULL);
    return cli_end(&session);
}
