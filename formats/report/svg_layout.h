/* Where everything goes in the interval chart, in pixels. A long axis is broken into panels, one
 * below the other, as a line of music is.
 *
 * A *point* of the axis is either a string or the gap after one: 2r is the string of rank r, and
 * 2r + 1 lies between that and the next. */
#pragma once

#include "order/intervals.h"

enum {
    COLEX_CHART_GLYPH = 7,         /* the advance of the monospaced font, rounded up */
    COLEX_CHART_STRING_SHOWN = 18, /* characters of a string on the axis */
    COLEX_CHART_ROW = 26,          /* the height of a chain's row */
    COLEX_CHART_LEFT = 84,         /* room for the chains' names */
    COLEX_CHART_TOP = 58,          /* and for the caption */
    COLEX_CHART_RIGHT = 84         /* and for a state's name in the last column */
};

typedef struct colex_chart {
    colex_strings strings; /* by rank */
    colex_rank *next_inf;  /* by state: the infimum of the next in its chain, or COLEX_NONE */
    uint32_t widest;       /* the first point at which as many states overlap as there are chains */
    uint32_t column_width; /* from one string to the next */
    uint32_t columns;      /* in a panel */
    uint32_t panels;
    bool rotated;    /* the strings run down to the axis, since they do not fit across */
    uint32_t header; /* from a panel's top to its axis */
    uint32_t panel_height;
    uint32_t width;
    uint32_t height;
} colex_chart;

/* Fills a zeroed chart. On failure it still needs its release. */
colex_status colex_chart_lay_out(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, colex_chart *chart);
void colex_chart_release(colex_chart *chart);

/* Whether an interval covers a point. It is open at both ends, unless it is a single string. */
static inline bool colex_chart_covers(colex_interval interval, uint32_t point)
{
    if (interval.inf == interval.sup)
        return point == 2 * interval.inf;
    return 2 * interval.inf < point && point < 2 * interval.sup;
}
