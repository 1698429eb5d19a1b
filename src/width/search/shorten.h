/* A shorter word for a witness, since depth-first searches find long ones. */
#pragma once

#include "width/search/core/core.h"
#include "width/witness.h"

/* Gives a witness of the core the shortest word that permutes its states, if a few milliseconds
 * find it. Otherwise, and after a failure, the witness is as it was. */
colex_status colex_witness_shorten(colex_context *context, const colex_core *core,
                                   colex_witness *witness);
