/* The AT&T text of OpenFst, foma and HFST: a line for each transition and each accepting state.
 *
 * Where every label is a number, the label 0 is an empty move to OpenFst, but the digit 0 to foma
 * and HFST. The weights show which program wrote a file: foma writes none, OpenFst's zero weight is
 * "0", and HFST's has a decimal point. */
#pragma once

#include "base/text.h"

#define COLEX_ATT_SEPARATOR "--"
#define COLEX_ATT_NEVER "Infinity" /* the weight of a state that does not accept */

/* Whether the label has a special meaning, and so does not stand for the symbol with its text. */
bool colex_att_is_reserved(colex_span label);
