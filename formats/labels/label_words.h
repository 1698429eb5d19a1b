/* An unquoted word of a list. People also write several symbols in ways that look like one word. */
#pragma once

#include "formats/labels/label_cursor.h"

/* Adds the symbol or symbols that an unquoted word stands for to the cursor's meaning. */
colex_status colex_parse_word(colex_cursor *cursor, colex_span word);

/* Adds what the dots in "a, b, …, z" stand for, and the item `after` them. `before` has the two
 * items before the dots, of which the first may be empty. */
colex_status colex_parse_and_so_on(colex_cursor *cursor, const colex_span before[2],
                                   colex_span after);

/* Takes the dash of a range, which is "-", "–", "..", "..." or "…", with the spaces around it. */
bool colex_take_dash(colex_span *text);
