/* What the anchors mean. An anchor stands between two characters, and sees only what kind each of
 * those two neighbours is. */
#pragma once

#include "regex/thompson.h"

typedef enum colex_neighbour {
    COLEX_NEIGHBOUR_NONE, /* the text begins or ends here */
    COLEX_NEIGHBOUR_WORD, /* a character of \w */
    COLEX_NEIGHBOUR_NEWLINE,
    COLEX_NEIGHBOUR_OTHER,
    /* A newline that ends the text. Only the neighbour after an anchor is told apart so. */
    COLEX_NEIGHBOUR_FINAL_NEWLINE,
    /* Not known yet, or of no interest. It is also the number of the kinds above. */
    COLEX_NEIGHBOUR_UNKNOWN
} colex_neighbour;

/* Whether the anchor holds between these two neighbours, which must be known. */
static inline bool colex_anchor_holds(colex_node_kind anchor, colex_neighbour before,
                                      colex_neighbour after)
{
    COLEX_COSTLY_ASSERT(before != COLEX_NEIGHBOUR_UNKNOWN && after != COLEX_NEIGHBOUR_UNKNOWN);
    const bool at_start = before == COLEX_NEIGHBOUR_NONE;
    const bool at_end = after == COLEX_NEIGHBOUR_NONE;
    const bool newline_follows =
        after == COLEX_NEIGHBOUR_NEWLINE || after == COLEX_NEIGHBOUR_FINAL_NEWLINE;
    const bool at_boundary = (before == COLEX_NEIGHBOUR_WORD) != (after == COLEX_NEIGHBOUR_WORD);
    switch (anchor) {
    case COLEX_NODE_TEXT_START:
        return at_start;
    case COLEX_NODE_TEXT_END:
        return at_end;
    case COLEX_NODE_LAST_LINE_END:
        return at_end || after == COLEX_NEIGHBOUR_FINAL_NEWLINE;
    case COLEX_NODE_LINE_START: /* as in PCRE, no line starts after the final newline */
        return at_start || (before == COLEX_NEIGHBOUR_NEWLINE && !at_end);
    case COLEX_NODE_LINE_END:
        return at_end || newline_follows;
    case COLEX_NODE_NO_NEWLINE_NEXT:
        return !newline_follows;
    case COLEX_NODE_WORD_BOUNDARY:
        return at_boundary;
    default:
        assert(anchor == COLEX_NODE_NO_WORD_BOUNDARY);
        return !at_boundary;
    }
}
