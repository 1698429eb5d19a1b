/* The AT&T text of OpenFst, foma and HFST: a line for each transition and each accepting state.
 *
 * Where every label is a number, 0 is OpenFst's empty move but the others' digit. Weights tell
 * them apart: foma writes none, OpenFst's zero is "0", and HFST's has a decimal point. */
#pragma once

#include "base/text.h"

#define COLEX_ATT_SEPARATOR "--"
#define COLEX_ATT_NEVER "Infinity" /* the weight of a state that does not accept */

/* Whether a label, as it stands, means something else than the symbol with that text. */
bool colex_att_is_reserved(colex_span label);
