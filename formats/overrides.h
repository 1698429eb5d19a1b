/* The options that change an automaton after it is parsed: `epsilon`, `start`, `accept` and
 * `order`. colex.h describes their texts. */
#pragma once

#include "formats/interface/parser.h"

/* Applies to the draft those of the four options that are given. */
colex_status colex_draft_override(colex_draft *draft);

/* Replaces the order of `labels`. An item of the list may be a range, "a-z" or "z-a". */
colex_status colex_order_parse(colex_context *context, const char *list, colex_labels *labels);
