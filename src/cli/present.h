/* How detwidth shows a result. */
#ifndef COLEX_CLI_PRESENT_H
#define COLEX_CLI_PRESENT_H

#include "cli/session.h"

/* Writes the result, as cli_write() does, and counts its answer in the exit status. Unless `p` is
 * 0 it adds B and a cycle of it, where the format shows them and the limits allow. */
colex_status cli_present(cli_session *session, const colex_result *result, uint32_t p);

#endif
