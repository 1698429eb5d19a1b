/* --start, --accept and --order. Each is a list with commas between its items. Space around an
 * item is dropped, a backslash takes the next character as it is, and "\x{2C}" is a code point. */
#ifndef COLEX_OVERRIDES_H
#define COLEX_OVERRIDES_H

#include "formats/interface/parser.h"

/* Replaces the marks and the order of the draft with those that the options give. */
colex_status colex_draft_override(colex_draft *draft, const colex_read_options *options);

/* Replaces the order of `labels`. An item of the list may be a range, "a-z" or "z-a". */
colex_status colex_order_parse(colex_context *context, const char *list, colex_labels *labels);

/* The same automaton with its alphabet in the order of such a list. */
colex_status colex_reorder(colex_context *context, const colex_automaton *automaton,
                           const char *list, colex_automaton **ordered);

#endif
