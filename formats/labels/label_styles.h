/* What the text on an edge means, in each style of the option `labels`. DOT, att and JFLAP share
 * this grammar. */
#pragma once

#include "formats/labels/empty_moves.h"
#include "formats/labels/label_meaning.h"
#include "formats/labels/label_rules.h"
#include "formats/labels/wildcards.h"

/* The style of this name, or the guess for NULL. COLEX_INVALID, with the choices, for any other. */
colex_status colex_style_named(colex_context *context, const char *name, colex_label_style *style);

/* Replaces `meaning` by that of `text`, in time linear in it, and enters its symbols in `labels`.
 * COLEX_INVALID, with advice but no place, for a text that the style cannot read. */
colex_status colex_label_parse(colex_context *context, colex_labels *labels,
                               colex_label_rules rules, colex_span text, colex_meaning *meaning);
