#include "cli/loop.h"

static colex_status run(cli_session *session, const cli_file *file,
                        const colex_automaton *automaton, void *data)
{
    (void)file;
    (void)data;
    colex_context *const context = session->context;
    colex_automaton *dfa = NULL;
    colex_intervals *intervals = NULL;
    colex_power *power = NULL;
    colex_status status = colex_minimize(context, automaton, &dfa);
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
    return cli_run("powerB", argc, argv, run);
}
