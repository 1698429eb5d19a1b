/* The labels of brics, Lucene, OpenFst, foma, Ragel and JFlex. */
#pragma once

#include "formats/labels/label_cursor.h"

/* Each reads all the rest of the cursor's text, in the style of one program. */
colex_status colex_parse_brics(colex_cursor *cursor);
colex_status colex_parse_openfst(colex_cursor *cursor);
colex_status colex_parse_foma(colex_cursor *cursor);
colex_status colex_parse_ragel(colex_cursor *cursor);

/* Whether the text is one character or range, as brics and Lucene write them. */
bool colex_brics_range(colex_span text, colex_range *range);

/* Whether the text is a set of characters as JFlex writes it. */
bool colex_is_jflex_set(colex_span text);

/* Reads all the rest of the cursor's text, which must be such a set. */
colex_status colex_parse_jflex_set(colex_cursor *cursor);
