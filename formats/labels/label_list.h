/* Labels that list their symbols, as people write them and as we do. Commas, bars and line ends
 * separate items. An item is a character, a range, a bracket class, a quoted symbol or a word. */
#pragma once

#include "formats/labels/label_cursor.h"

/* Reads all the rest of the cursor's text as a list. */
colex_status colex_parse_list(colex_cursor *cursor);
