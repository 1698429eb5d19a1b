/* The rows of a survey of an index's widths, as text, JSON Lines or CSV. */
#include "formats/index/answers.h"
#include "formats/io/flush.h"

#include <inttypes.h>

enum { DECIMAL_SIZE = 64 };

/* A number with so many decimals, valid until the end of the enclosing block. */
#define DECIMAL(value, decimals) decimal(value, decimals, (char[DECIMAL_SIZE]){0})

/* It has a point even where the program's locale has a comma, which would break JSON and CSV. */
static const char *decimal(double value, int decimals, char text[DECIMAL_SIZE])
{
    char local[DECIMAL_SIZE];
    snprintf(local, sizeof local, "%.*f", decimals, value);
    const int whole_digits = (int)strspn(local, "0123456789");
    const char *const fraction = local + strlen(local) - decimals;
    snprintf(text, DECIMAL_SIZE, "%.*s.%s", whole_digits, local, fraction);
    return text;
}

static double bits_a_transition(const colex_index_figures *row)
{
    return row->transitions ? 8 * (double)row->bytes / (double)row->transitions : 0;
}

/* A row without a size is for a width that was too costly to build. */
static bool was_built(const colex_index_figures *row)
{
    return row->bytes > 0;
}

static void put_text_row(FILE *stream, const colex_index_figures *row)
{
    if (row->width == 1)
        fputs("width      states  transitions        bytes  bits a transition  ns a symbol\n",
              stream);
    fprintf(stream, "%5" PRIu64, row->width);
    if (was_built(row))
        fprintf(stream, " %11" PRIu64 " %12" PRIu64 " %12" PRIu64 " %18s %12.0f\n", row->states,
                row->transitions, row->bytes, DECIMAL(bits_a_transition(row), 1), row->nanoseconds);
    else
        fprintf(stream, "  over %d times the input or its %s, or too much time or memory\n",
                COLEX_SURVEY_GROWTH, row->has_places ? "subset automaton" : "minimum DFA");
}

static void put_json_row(FILE *stream, const colex_index_figures *row)
{
    fprintf(stream, "{\"width\":%" PRIu64, row->width);
    if (was_built(row))
        fprintf(stream,
                ",\"states\":%" PRIu64 ",\"transitions\":%" PRIu64 ",\"bytes\":%" PRIu64
                ",\"bits_a_transition\":%s,\"ns_a_symbol\":%s}\n",
                row->states, row->transitions, row->bytes, DECIMAL(bits_a_transition(row), 2),
                DECIMAL(row->nanoseconds, 1));
    else
        fputs(",\"states\":null,\"transitions\":null,\"bytes\":null,\"bits_a_transition\":null,"
              "\"ns_a_symbol\":null}\n",
              stream);
}

static void put_csv_row(FILE *stream, const colex_index_figures *row)
{
    if (row->width == 1)
        fputs("width,states,transitions,bytes,bits_a_transition,ns_a_symbol\n", stream);
    fprintf(stream, "%" PRIu64, row->width);
    if (was_built(row))
        fprintf(stream, ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%s,%s\n", row->states,
                row->transitions, row->bytes, DECIMAL(bits_a_transition(row), 2),
                DECIMAL(row->nanoseconds, 1));
    else
        fputs(",,,,,\n", stream);
}

colex_status colex_write_survey_row(colex_context *context, const colex_index_figures *row,
                                    const char *format, FILE *stream)
{
    COLEX_PUBLIC_CALL(context);
    if (!stream)
        return colex_fail(context, COLEX_INVALID, "the stream is NULL");
    colex_answer_form form = COLEX_AS_TEXT;
    COLEX_TRY(colex_answer_form_named(context, format, &form));
    errno = 0;
    switch (form) {
    case COLEX_AS_TEXT:
        put_text_row(stream, row);
        break;
    case COLEX_AS_JSON:
        put_json_row(stream, row);
        break;
    case COLEX_AS_CSV:
        put_csv_row(stream, row);
        break;
    }
    return colex_flush(context, stream);
}
