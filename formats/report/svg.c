/* The interval chart: the strings along the axis, a row for each chain, and the widest overlap.
 * Styles are attributes, since many viewers ignore or strip a style sheet. */
#include "formats/interface/printer.h"
#include "formats/report/svg_layout.h"
#include "formats/xml/xml_escape.h"

enum {
    MOST_STATES = 2000,
    NAME_SHOWN = 40,     /* the most characters of a name */
    STUB_CHARACTERS = 4, /* a name that is cut to fit in so few says nothing */
    NAME_PERIOD = 640,   /* pixels between the repeats of a name along a long bar */
    MARGIN = 16          /* pixels to the left of the caption */
};

/* Okabe and Ito's colours, without the faint yellow. Their red is kept for the widest overlap. */
static const char *const chain_colours[] = {"#0072B2", "#009E73", "#CC79A7",
                                            "#E69F00", "#56B4E9", "#444444"};
#define WIDEST_COLOUR "#D55E00"

/* The part of the axis from rank `begin` up to but not including `end`. */
typedef struct panel {
    FILE *stream;
    const colex_automaton *dfa;
    const colex_intervals *intervals;
    const colex_chart *chart;
    colex_rank begin;
    colex_rank end;
    uint32_t axis; /* its y coordinate */
} panel;

/* A string stands in the middle of its column. Points outside the panel fall on its edges. */
static uint32_t x_of(const panel *view, uint32_t point)
{
    const uint32_t left_edge = 2 * view->begin; /* these count half columns from the axis's start */
    const uint32_t right_edge = 2 * view->end;
    uint32_t halves = point + 1;
    halves = COLEX_MAX(halves, left_edge);
    halves = COLEX_MIN(halves, right_edge);
    return COLEX_CHART_LEFT + (halves - left_edge) * view->chart->column_width / 2;
}

static bool has_point(const panel *view, uint32_t point)
{
    const colex_rank rank = point / 2;
    return view->begin <= rank && rank < view->end;
}

static uint32_t y_of(const panel *view, uint32_t chain)
{
    return view->axis + (chain + 1) * COLEX_CHART_ROW;
}

static uint32_t foot_of(const panel *view)
{
    return y_of(view, view->intervals->width - 1) + COLEX_CHART_ROW / 3;
}

/* Writes up to `most` characters, which must be at least 1. The last is "…" if the text is cut. */
static void print_start(FILE *stream, colex_span text, size_t most)
{
    const bool cut = colex_count_chars(text) > most;
    colex_xml_write_text(stream, colex_first_chars(text, cut ? most - 1 : most));
    fputs(cut ? "…" : "", stream);
}

/* The same, but it keeps the end of the text, which is what co-lex order compares first. */
static void print_end(FILE *stream, colex_span text, size_t most)
{
    const bool cut = colex_count_chars(text) > most;
    fputs(cut ? "…" : "", stream);
    colex_xml_write_text(stream, colex_last_chars(text, cut ? most - 1 : most));
}

static void print_string(const panel *view, colex_rank rank)
{
    const uint32_t x = x_of(view, 2 * rank);
    fprintf(view->stream, "<path d=\"M%u %uV%u\" stroke=\"#E4E4E4\"/>", x, view->axis - 4,
            foot_of(view));
    if (view->chart->rotated)
        fprintf(
            view->stream,
            "<text class=\"string\" transform=\"translate(%u %u) rotate(90)\" text-anchor=\"end\">",
            x - 4, view->axis - 8);
    else
        fprintf(view->stream, "<text class=\"string\" x=\"%u\" y=\"%u\" text-anchor=\"middle\">", x,
                view->axis - 8);
    print_end(view->stream, colex_strings_at(&view->chart->strings, rank),
              COLEX_CHART_STRING_SHOWN);
    fputs("</text>\n", view->stream);
}

static void print_frame(const panel *view)
{
    for (colex_rank rank = view->begin; rank < view->end; rank++)
        print_string(view, rank);
    fprintf(view->stream, "<path d=\"M%d %uH%u\" stroke=\"#222222\"/>\n", COLEX_CHART_LEFT,
            view->axis, x_of(view, 2 * view->end));
    for (uint32_t chain = 0; chain < view->intervals->width; chain++)
        fprintf(view->stream,
                "<text class=\"chain\" x=\"%d\" y=\"%u\" text-anchor=\"end\" "
                "fill=\"#666666\">chain %u</text>\n",
                COLEX_CHART_LEFT - 8, y_of(view, chain) + 4, chain + 1);
}

static bool shows_widest(const panel *view)
{
    return view->intervals->width > 1 && has_point(view, view->chart->widest);
}

static void print_widest(const panel *view)
{
    const uint32_t x = x_of(view, view->chart->widest);
    fprintf(
        view->stream,
        "<g class=\"widest\" fill=\"" WIDEST_COLOUR "\">"
        "<rect x=\"%u\" y=\"%u\" width=\"14\" height=\"%u\" rx=\"4\" fill-opacity=\"0.15\" "
        "stroke=\"" WIDEST_COLOUR "\"/>"
        "<text x=\"%u\" y=\"%u\" text-anchor=\"middle\" font-weight=\"bold\">width %u</text></g>\n",
        x - 7, view->axis + 4, foot_of(view) - view->axis - 2, x, foot_of(view) + 18,
        view->intervals->width);
}

static void print_tooltip(const panel *view, colex_state state)
{
    const colex_interval span = view->intervals->of[state];
    fputs("<title>", view->stream);
    colex_xml_write_text(view->stream, colex_strings_at(&view->dfa->names, state));
    fputs(": from ", view->stream);
    colex_xml_write_text(view->stream, colex_strings_at(&view->chart->strings, span.inf));
    fputs(" to ", view->stream);
    colex_xml_write_text(view->stream, colex_strings_at(&view->chart->strings, span.sup));
    fputs("</title>", view->stream);
}

/* Writes the state's name above its bar, cut to end before the next name in the row. A bar that
 * comes from an earlier panel gets no name if there is room only for a stub. On a long bar the name
 * is repeated. */
static void print_name(const panel *view, colex_state state, uint32_t y)
{
    const colex_interval span = view->intervals->of[state];
    const colex_rank next_inf = view->chart->next_inf[state];
    const uint32_t end = next_inf < view->end ? x_of(view, 2 * next_inf) : view->chart->width;
    const colex_span name = colex_strings_at(&view->dfa->names, state);
    uint32_t x = x_of(view, 2 * span.inf);
    do {
        const uint32_t room = (end - x) / COLEX_CHART_GLYPH;
        const bool is_stub = room <= STUB_CHARACTERS && room <= colex_count_chars(name);
        if (x == COLEX_CHART_LEFT && is_stub)
            return;
        fprintf(view->stream, "<text x=\"%u\" y=\"%u\">", x - 3, y - 8);
        print_start(view->stream, name, COLEX_MIN(room - 1, (uint32_t)NAME_SHOWN));
        fputs("</text>", view->stream);
        x += NAME_PERIOD;
    } while (x + NAME_PERIOD / 2 < x_of(view, 2 * span.sup));
}

static void print_dot(const panel *view, uint32_t point, uint32_t y, const char *fill,
                      const char *stroke)
{
    if (has_point(view, point))
        fprintf(view->stream,
                "<circle cx=\"%u\" cy=\"%u\" r=\"3.5\" fill=\"%s\" stroke=\"%s\" "
                "stroke-width=\"1.5\"/>",
                x_of(view, point), y, fill, stroke);
}

static void print_state(const panel *view, colex_state state)
{
    const colex_interval span = view->intervals->of[state];
    const uint32_t chain = view->intervals->chain[state];
    const char *const colour = chain_colours[chain % COLEX_COUNT(chain_colours)];
    const uint32_t y = y_of(view, chain);
    fputs("<g class=\"state\">", view->stream);
    print_tooltip(view, state);
    fprintf(view->stream, "<path d=\"M%u %uH%u\" stroke=\"%s\" stroke-width=\"3\"/>",
            x_of(view, 2 * span.inf), y, x_of(view, 2 * span.sup), colour);
    print_dot(view, 2 * span.inf, y, span.inf == span.sup ? colour : "white", colour);
    if (span.inf != span.sup)
        print_dot(view, 2 * span.sup, y, "white", colour);
    if (shows_widest(view) && colex_chart_covers(span, view->chart->widest))
        print_dot(view, view->chart->widest, y, WIDEST_COLOUR, WIDEST_COLOUR);
    print_name(view, state, y);
    fputs("</g>\n", view->stream);
}

static void print_panel(const panel *view)
{
    print_frame(view);
    if (shows_widest(view))
        print_widest(view);
    for (colex_state state = 0; state < view->intervals->states; state++)
        if (view->intervals->of[state].inf < view->end &&
            view->intervals->of[state].sup >= view->begin)
            print_state(view, state);
}

static void print_caption(const panel *view)
{
    const colex_intervals *const intervals = view->intervals;
    fprintf(view->stream, "<text x=\"%d\" y=\"26\" font-family=\"sans-serif\" font-size=\"15\">",
            MARGIN);
    print_start(view->stream, colex_span_of(view->dfa->name), NAME_SHOWN);
    fprintf(view->stream, "%s%u state%s, automaton width %u%s</text>\n",
            *view->dfa->name ? ": " : "", intervals->states, colex_plural(intervals->states),
            intervals->width, intervals->width == 1 ? " (Wheeler)" : "");
    fprintf(
        view->stream,
        "<text x=\"%d\" y=\"44\" font-family=\"sans-serif\" fill=\"#666666\">Each state spans the "
        "strings that reach it, from their infimum to their supremum in co-lex order.</text>\n",
        MARGIN);
}

static void print_chart(const colex_document *document, const colex_chart *chart, FILE *stream)
{
    panel view = {.stream = stream,
                  .dfa = document->automaton,
                  .intervals = document->intervals,
                  .chart = chart};
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" viewBox=\"0 0 %u "
            "%u\" "
            "font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"11.5\" "
            "fill=\"#222222\" xml:space=\"preserve\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            chart->width, chart->height, chart->width, chart->height);
    print_caption(&view);
    for (uint32_t i = 0; i < chart->panels; i++) {
        view.begin = i * chart->columns;
        view.end = COLEX_MIN(view.begin + chart->columns, view.intervals->ranks);
        view.axis = COLEX_CHART_TOP + i * chart->panel_height + chart->header;
        print_panel(&view);
    }
    fputs("</svg>\n", stream);
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    assert(document->intervals);
    if (index)
        return colex_fail(context, COLEX_INVALID,
                          "an SVG file holds one chart; give the automata one at a time");
    if (document->intervals->states > MOST_STATES)
        return colex_fail(context, COLEX_LIMIT,
                          "a chart of %u states could not be read, and %d is the most; use {option "
                          "output_format=text} or {option output_format=json}",
                          document->intervals->states, MOST_STATES);
    COLEX_SCOPED(colex_chart) chart = {0};
    COLEX_TRY(colex_chart_lay_out(context, document->automaton, document->intervals, &chart));
    print_chart(document, &chart, stream);
    return COLEX_OK;
}

const colex_printer colex_svg_printer = {.print = print};
