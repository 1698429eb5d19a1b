/* Reports for people and for shell scripts. */
#include "formats/report/figures.h"
#include "formats/report/rows.h"

#include <inttypes.h>

/* A longer cell pushes the rest of its own row aside, not the whole column. */
enum { WIDEST_COLUMN = 32, TEXT_COLUMNS = 3 };

/* Writes text with control characters escaped, so that it stays on its line and cannot command a
 * terminal. Returns the characters written; a NULL stream only counts them. */
static size_t put_text(FILE *stream, colex_span text)
{
    size_t width = 0;
    for (size_t at = 0; at < text.length;) {
        colex_char character = 0xFFFD;
        const size_t bytes = colex_utf8_decode(text.data + at, text.length - at, &character);
        char shown[16];
        if (colex_char_is_control(character)) {
            width += (size_t)snprintf(shown, sizeof shown, "\\u{%" PRIX32 "}", character);
        } else {
            (void)colex_utf8_encode(character, shown);
            width++;
        }
        if (stream)
            fputs(shown, stream);
        at += bytes ? bytes : 1;
    }
    return width;
}

typedef struct table {
    FILE *stream;
    const colex_document *document;
    bool follows_another;
    size_t widths[TEXT_COLUMNS];
} table;

static const colex_row headings = {.name = {"state", 5}, .inf = {"inf", 3}, .sup = {"sup", 3}};

static void measure_row(void *data, colex_state state, const colex_row *row)
{
    (void)state;
    table *const self = data;
    const colex_span cells[TEXT_COLUMNS] = {row->name, row->inf, row->sup};
    for (size_t i = 0; i < TEXT_COLUMNS; i++) {
        const size_t width = put_text(NULL, cells[i]);
        if (width > self->widths[i] && width <= WIDEST_COLUMN)
            self->widths[i] = width;
    }
}

static void put_cells(const table *self, const colex_row *row)
{
    const colex_span cells[TEXT_COLUMNS] = {row->name, row->inf, row->sup};
    for (size_t i = 0; i < TEXT_COLUMNS; i++) {
        const size_t width = put_text(self->stream, cells[i]);
        fprintf(self->stream, "%*s  ", (int)(COLEX_MAX(width, self->widths[i]) - width), "");
    }
}

static void put_size(FILE *stream, size_t states, uint64_t transitions)
{
    fprintf(stream, "%zu state%s, %" PRIu64 " transition%s", states, states == 1 ? "" : "s",
            transitions, transitions == 1 ? "" : "s");
}

static void put_summary(FILE *stream, const colex_document *document)
{
    const colex_automaton *const automaton = document->automaton;
    if (put_text(stream, colex_span_of(automaton->name)))
        fputs(": ", stream);
    put_size(stream, colex_automaton_states(automaton), colex_automaton_transitions(automaton));
    if (document->power) {
        fprintf(stream, "; B for p = %" PRIu32 ": ", document->power->p);
        put_size(stream, document->power->graph.states,
                 colex_power_transitions(document->power, &automaton->alphabet));
    } else if (document->intervals) {
        fprintf(stream, ", automaton width %" PRIu32, document->intervals->width);
    }
    fputc('\n', stream);
}

static void put_row(void *data, colex_state state, const colex_row *row)
{
    const table *const self = data;
    if (state == 0) {
        fputs(self->follows_another ? "\n" : "", self->stream);
        put_summary(self->stream, self->document);
        put_cells(self, &headings);
        fputs("inf_rank  sup_rank  chain\n", self->stream);
    }
    put_cells(self, row);
    fprintf(self->stream, "%8zu  %8zu  %5zu\n", row->inf_rank, row->sup_rank, row->chain);
}

static void put_bounds(FILE *stream, colex_bounds bounds)
{
    const colex_answer answer = colex_bounds_answer(bounds);
    if (answer != COLEX_UNDECIDED)
        fputs(answer == COLEX_YES ? "yes\n" : "no\n", stream);
    else if (bounds.lower == bounds.upper)
        fprintf(stream, "%" PRIu32 "\n", bounds.lower);
    else
        fprintf(stream, "%" PRIu32 "..%" PRIu32 "\n", bounds.lower, bounds.upper);
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    if (document->result) {
        put_bounds(stream, document->result->bounds);
    } else if (document->intervals && !document->power) {
        table self = {.stream = stream, .document = document, .follows_another = index > 0};
        measure_row(&self, 0, &headings);
        return colex_rows_visit(context, document, measure_row, put_row, &self);
    } else {
        put_summary(stream, document);
    }
    return COLEX_OK;
}

const colex_printer colex_text_printer = {.print = print};
