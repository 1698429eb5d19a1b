/* randdfa writes random DFAs, one for each of some consecutive seeds. */
#include "cli/loop.h"

#include <inttypes.h>

static colex_status generate(cli_session *session, uint64_t seed)
{
    const cli_settings *const settings = &session->settings;
    const colex_random_options options = {.family = (colex_family)settings->family,
                                          .states = (uint32_t)settings->states,
                                          .symbols = (uint32_t)settings->symbols,
                                          .density = settings->density,
                                          .seed = seed};
    CLI_OWNED(colex_automaton) *dfa = NULL;
    CLI_TRY(cli_turn_begin(session, "seed %" PRIu64, seed));
    CLI_TRY(colex_random_dfa(session->context, &options, &dfa));
    return cli_write_generated(session, dfa);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, "randdfa", argc, argv);
    if (session.settings.operand_count)
        cli_refuse(&session, "no operand is taken; give the size as -n STATES");
    for (uint64_t i = 0; i < session.settings.count && cli_turn_next(&session, NULL); i++) {
        const colex_status status = generate(&session, session.settings.seed + i);
        cli_turn_end(&session, status);
        if (status != COLEX_OK)
            break; /* what fails for one seed fails for all */
    }
    return cli_end(&session);
}
