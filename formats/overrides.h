/* The options `start`, `accept` and `order`, whose lists colex.h describes. */
#pragma once

#include "formats/interface/parser.h"

/* Replaces the marks and the order of the draft with those that the options give. */
colex_status colex_draft_override(colex_draft *draft);

/* Replaces the order of `labels`. An item of the list may be a range, "a-z" or "z-a". */
colex_status colex_order_parse(colex_context *context, const char *list, colex_labels *labels);
