/* Finding a format by the beginning of a stream. */
#pragma once

#include "formats/interface/parser.h"

/* Consumes none of the input. The outcome depends on the bytes alone, and not on how many of them
 * have arrived. */
colex_status colex_parser_recognise(colex_input *input, const colex_parser **parser);
