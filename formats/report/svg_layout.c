#include "formats/report/svg_layout.h"

#include "order/extreme_text.h"

enum {
    NARROWEST_COLUMN = 18,
    WIDEST_COLUMN = 64,
    LEAST_AXIS = 560, /* a short axis is stretched to this, which the caption needs too */
    UNFOLDED = 1200,  /* an axis is never folded shorter than this */
    ASPECT = 3,       /* nor while the chart is less than this many times as wide as high */
    PANEL_FOOT = 44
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

/* This and the next are quadratic, which a chart that one can read is small enough for. */
static void find_limits(const colex_intervals *intervals, colex_rank *limits)
{
    for (colex_state state = 0; state < intervals->states; state++) {
        limits[state] = COLEX_NONE;
        for (colex_state other = 0; other < intervals->states; other++)
            if (intervals->chain[other] == intervals->chain[state] &&
                intervals->of[other].inf > intervals->of[state].inf)
                limits[state] = COLEX_MIN(limits[state], intervals->of[other].inf);
    }
}

static uint32_t find_widest(const colex_intervals *intervals)
{
    uint32_t place = 0;
    for (; place + 1 < 2 * intervals->ranks; place++) {
        uint32_t load = 0;
        for (colex_state state = 0; state < intervals->states; state++)
            load += colex_chart_covers(intervals->of[state], place);
        if (load == intervals->width)
            break;
    }
    return place;
}

/* Wide enough, within reason, for every name to end before the next in its chain begins. */
static uint32_t choose_column(const colex_automaton *dfa, const colex_intervals *intervals,
                              const colex_rank *limits)
{
    size_t column = COLEX_MAX(LEAST_AXIS / intervals->ranks, (size_t)NARROWEST_COLUMN);
    for (colex_state state = 0; state < intervals->states; state++) {
        const size_t pixels =
            (colex_count_chars(colex_strings_at(&dfa->names, state)) + 1) * COLEX_CHART_GLYPH;
        const size_t columns = limits[state] - intervals->of[state].inf;
        column = COLEX_MAX(column, (pixels + columns - 1) / columns);
    }
    return (uint32_t)COLEX_MIN(column + column % 2, (size_t)WIDEST_COLUMN);
}

static void choose_header(colex_chart *chart)
{
    size_t longest = 0;
    for (size_t rank = 0; rank < colex_strings_count(&chart->strings); rank++)
        longest = COLEX_MAX(longest, colex_count_chars(colex_strings_at(&chart->strings, rank)));
    const uint32_t pixels =
        (uint32_t)COLEX_MIN(longest, (size_t)COLEX_CHART_STRING_SHOWN) * COLEX_CHART_GLYPH;
    chart->turned = pixels + COLEX_CHART_GLYPH > chart->column;
    chart->header = COLEX_CHART_ROW / 2 + (chart->turned ? pixels : COLEX_CHART_ROW / 2);
}

static void fold(const colex_intervals *intervals, colex_chart *chart)
{
    chart->panel_height = chart->header + intervals->width * COLEX_CHART_ROW + PANEL_FOOT;
    const uint32_t axis = intervals->ranks * chart->column;
    chart->panels = 1;
    while (axis / (chart->panels + 1) >= UNFOLDED &&
           axis / chart->panels > ASPECT * chart->panels * chart->panel_height)
        chart->panels++;
    chart->columns = (intervals->ranks + chart->panels - 1) / chart->panels;
    chart->panels = (intervals->ranks + chart->columns - 1) / chart->columns;
    chart->width = COLEX_CHART_LEFT +
                   COLEX_MAX(chart->columns * chart->column, (uint32_t)LEAST_AXIS) +
                   COLEX_CHART_RIGHT;
    chart->height = COLEX_CHART_TOP + chart->panels * chart->panel_height;
}

colex_status colex_chart_lay_out(colex_context *context, const colex_automaton *dfa,
                                 const colex_intervals *intervals, colex_chart *chart)
{
    COLEX_TRY(spell_strings(context, dfa, intervals, &chart->strings));
    chart->limits = COLEX_NEW(context, colex_rank, intervals->states);
    if (!chart->limits)
        return COLEX_NO_MEMORY;
    find_limits(intervals, chart->limits);
    chart->widest = find_widest(intervals);
    chart->column = choose_column(dfa, intervals, chart->limits);
    choose_header(chart);
    fold(intervals, chart);
    return COLEX_OK;
}

void colex_chart_release(colex_chart *chart)
{
    colex_strings_release(&chart->strings);
    colex_free(chart->limits);
}
