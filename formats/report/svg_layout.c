#include "formats/report/svg_layout.h"

#include "order/extreme_text.h"

enum {
    NARROWEST_COLUMN = 18,
    WIDEST_COLUMN = 64,
    LEAST_AXIS = 560,   /* a short axis is stretched to this, which the caption needs too */
    LEAST_PANEL = 1200, /* an axis is never broken into panels shorter than this */
    ASPECT = 3,         /* nor while the chart is less than this many times as wide as high */
    PANEL_FOOT = 44     /* the room below a panel's last chain */
};

static colex_status spell_strings(colex_context *context, const colex_automaton *dfa,
                                  const colex_intervals *intervals, colex_strings *strings)
{
    COLEX_SCOPED(colex_extreme_speller) speller = {0};
    COLEX_TRY(colex_extreme_speller_init(context, dfa, intervals, &speller));
    for (colex_rank rank = 0; rank < intervals->ranks; rank++)
        COLEX_TRY(colex_strings_add(context, strings, colex_extreme_text(&speller, rank)));
    return COLEX_OK;
}

/* This and find_widest() take quadratic time, but svg.c refuses a chart of many states. */
static void find_next_infs(const colex_intervals *intervals, colex_rank *next_inf)
{
    for (colex_state state = 0; state < intervals->states; state++) {
        next_inf[state] = COLEX_NONE;
        for (colex_state other = 0; other < intervals->states; other++)
            if (intervals->chain[other] == intervals->chain[state] &&
                intervals->of[other].inf > intervals->of[state].inf)
                next_inf[state] = COLEX_MIN(next_inf[state], intervals->of[other].inf);
    }
}

static uint32_t find_widest(const colex_intervals *intervals)
{
    uint32_t point = 0;
    for (; point + 1 < 2 * intervals->ranks; point++) {
        uint32_t covering = 0;
        for (colex_state state = 0; state < intervals->states; state++)
            covering += colex_chart_covers(intervals->of[state], point) ? 1 : 0;
        if (covering == intervals->width)
            break;
    }
    return point;
}

/* Wide enough, within reason, for every name to end before the next in its chain begins. */
static uint32_t choose_column_width(const colex_automaton *dfa, const colex_intervals *intervals,
                                    const colex_rank *next_inf)
{
    size_t column = COLEX_MAX(LEAST_AXIS / intervals->ranks, (size_t)NARROWEST_COLUMN);
    for (colex_state state = 0; state < intervals->states; state++) {
        const size_t pixels =
            (colex_count_chars(colex_strings_at(&dfa->names, state)) + 1) * COLEX_CHART_GLYPH;
        const size_t columns = next_inf[state] - intervals->of[state].inf;
        column = COLEX_MAX(column, (pixels + columns - 1) / columns);
    }
    column += column % 2; /* so that the point between two strings falls on a whole pixel */
    return (uint32_t)COLEX_MIN(column, (size_t)WIDEST_COLUMN);
}

static void choose_header(colex_chart *chart)
{
    size_t longest = 0;
    for (size_t rank = 0; rank < colex_strings_count(&chart->strings); rank++)
        longest = COLEX_MAX(longest, colex_count_chars(colex_strings_at(&chart->strings, rank)));
    const uint32_t pixels =
        (uint32_t)COLEX_MIN(longest, (size_t)COLEX_CHART_STRING_SHOWN) * COLEX_CHART_GLYPH;
    chart->rotated = pixels + COLEX_CHART_GLYPH > chart->column_width;
    chart->header = COLEX_CHART_ROW / 2 + (chart->rotated ? pixels : COLEX_CHART_ROW / 2);
}

static void choose_panels(const colex_intervals *intervals, colex_chart *chart)
{
    chart->panel_height = chart->header + intervals->width * COLEX_CHART_ROW + PANEL_FOOT;
    const uint32_t axis = intervals->ranks * chart->column_width;
    chart->panels = 1;
    while (axis / (chart->panels + 1) >= LEAST_PANEL &&
           axis / chart->panels > ASPECT * chart->panels * chart->panel_height)
        chart->panels++;
    chart->columns = (intervals->ranks + chart->panels - 1) / chart->panels;
    /* Rounding the columns up may have left the last panels empty. */
    chart->panels = (intervals->ranks + chart->columns - 1) / chart->columns;
    chart->width = COLEX_CHART_LEFT +
                   COLEX_MAX(chart->columns * chart->column_width, (uint32_t)LEAST_AXIS) +
                   COLEX_CHART_RIGHT;
    chart->height = COLEX_CHART_TOP + chart->panels * chart->panel_height;
}

colex_status colex_chart_lay_out(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, colex_chart *chart)
{
    COLEX_TRY(spell_strings(context, dfa, intervals, &chart->strings));
    chart->next_inf = COLEX_NEW(context, colex_rank, intervals->states);
    if (!chart->next_inf)
        return COLEX_NO_MEMORY;
    find_next_infs(intervals, chart->next_inf);
    chart->widest = find_widest(intervals);
    chart->column_width = choose_column_width(dfa, intervals, chart->next_inf);
    choose_header(chart);
    choose_panels(intervals, chart);
    return COLEX_OK;
}

void colex_chart_release(colex_chart *chart)
{
    colex_strings_release(&chart->strings);
    colex_free(chart->next_inf);
}
