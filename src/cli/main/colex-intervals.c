#include "cli/loop.h"

static colex_status write_intervals(cli_session *session, const colex_automaton *dfa)
{
    colex_intervals *intervals = NULL;
    CLI_TRY(colex_intervals_new(session->context, dfa, &intervals));
    const colex_status status =
        cli_write(session, &(colex_document){.automaton = dfa, .intervals = intervals});
    colex_intervals_free(intervals);
    return status;
}

static colex_status run(cli_session *session, const cli_file *file,
                        const colex_automaton *automaton, void *data)
{
    (void)file;
    (void)data;
    colex_automaton *dfa = NULL;
    colex_automaton *renumbered = NULL;
    colex_status status = colex_determinize_untrimmed(session->context, automaton, &dfa);
    if (status == COLEX_OK && session->settings.renumber)
        status = colex_renumber(session->context, dfa, &renumbered);
    if (status == COLEX_OK)
        status = write_intervals(session, renumbered ? renumbered : dfa);
    colex_automaton_free(renumbered);
    colex_automaton_free(dfa);
    return status;
}

int main(int argc, char **argv)
{
    return cli_run("colex-intervals", argc, argv, run);
}
