/* Where everything goes in the interval chart, in pixels. A long axis is folded into panels, as a
 * line of music is. */
#pragma once

#include "order/intervals.h"

enum {
    COLEX_CHART_GLYPH = 7,         /* the advance of the monospaced font, rounded up */
    COLEX_CHART_STRING_SHOWN = 18, /* characters of a string on the axis */
    COLEX_CHART_ROW = 26,
    COLEX_CHART_LEFT = 84, /* room for the chains' names */
    COLEX_CHART_TOP = 58,  /* and for the caption */
    COLEX_CHART_RIGHT = 84 /* and for a state's name in the last column */
};

typedef struct colex_chart {
    colex_strings strings; /* by rank */
    colex_rank *limits;    /* by state: the infimum of the next in its chain, or COLEX_NONE */
    /* The first widest overlap: 2r is at the string of rank r, and 2r + 1 just after it. */
    uint32_t widest;
    uint32_t column;  /* from one string to the next */
    uint32_t columns; /* in a panel */
    uint32_t panels;
    bool turned;     /* the strings run down to the axis, since they do not fit across */
    uint32_t header; /* from a panel's top to its axis */
    uint32_t panel_height;
    uint32_t width;
    uint32_t height;
} colex_chart;

/* Fills a zeroed chart. On failure it still needs its release. */
colex_status colex_chart_lay_out(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, colex_chart *chart);
void colex_chart_release(colex_chart *chart);

/* Whether an interval lies over a place that is numbered as `widest` is. */
static inline bool colex_chart_covers(colex_interval span, uint32_t place)
{
    return span.inf == span.sup ? place == 2 * span.inf
                                : 2 * span.inf < place && place < 2 * span.sup;
}
