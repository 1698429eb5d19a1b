/* Formulas in DIMACS CNF. */
#pragma once

#include "formats/io/input.h"

typedef COLEX_VECTOR(int32_t) colex_literals;

/* Replaces `literals` with those of the input's next formula, or gives COLEX_END. The formula must
 * have exactly as many clauses as its "p cnf" line announces. After a failure nothing more should
 * be read. */
colex_status colex_dimacs_read(colex_input *input, uint32_t *variables, colex_literals *literals);
