/* Bracket classes in labels, with nearly the meaning that they have in patterns. Unlike there,
 * commas may separate the members, and the members stay in the order of the text. */
#pragma once

#include "formats/labels/label_cursor.h"

/* Whether the text begins with \d, \w or \s, which stand for a class even without brackets. */
bool colex_begins_with_class_escape(colex_span text);

/* Adds the characters of a class, given without its brackets, to the cursor's meaning. */
colex_status colex_parse_class(colex_cursor *cursor, colex_span inside);
