/* Formulas in DIMACS CNF. */
#ifndef COLEX_DIMACS_H
#define COLEX_DIMACS_H

#include "formats/io/input.h"
#include "generate/generate.h"

/* Fills an empty formula with the next one of the input, or gives COLEX_END. It must have just the
 * clauses that its "p cnf" line announces. The caller frees `literals.items`, also on failure,
 * after which nothing more should be read. */
colex_status colex_dimacs_read(colex_input *input, colex_formula *formula);

#endif
