#include "cli/loop.h"

static colex_status run(cli_session *session, const cli_input *input, void *data)
{
    (void)data;
    colex_automaton *dfa = NULL;
    COLEX_TRY(colex_narrow(session->context, input->automaton, (size_t)session->settings.p, &dfa));
    if (!dfa) {
        cli_console_say(&session->console, colex_context_message(session->context));
        cli_answer_no(session);
        return COLEX_OK;
    }
    const colex_status status = cli_write_automaton(session, dfa);
    colex_automaton_free(dfa);
    return status;
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_NARROW, argc, argv);
    cli_each_automaton(&session, run, NULL);
    return cli_end(&session);
}
