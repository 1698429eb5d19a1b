/* The formats that can be read, by name and by content. */
#ifndef COLEX_RECOGNISE_H
#define COLEX_RECOGNISE_H

#include "formats/interface/parser.h"

/* COLEX_INVALID, with the choices, for an unknown name. */
colex_status colex_parser_named(colex_context *context, const char *name,
                                const colex_parser **parser);

/* Waits for no more of the input than it takes to tell, and consumes none of it. */
colex_status colex_parser_recognise(colex_input *input, const colex_parser **parser);

#endif
