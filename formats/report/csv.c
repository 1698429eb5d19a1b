/* Reports as a table: a header, and then one row for each automaton. Quoting follows RFC 4180. */
#include "formats/report/figures.h"
#include "formats/report/quoting.h"

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)context;
    const colex_figures figures = colex_figures_of(document);
    if (index == 0) {
        fputs("name", stream);
        for (size_t i = 0; i < figures.count; i++)
            fprintf(stream, ",%s", figures.items[i].name);
        fputc('\n', stream);
    }
    colex_write_csv_cell(stream, colex_span_of(document->automaton->name));
    for (size_t i = 0; i < figures.count; i++)
        fprintf(stream, ",%s", figures.items[i].value);
    fputc('\n', stream);
    return COLEX_OK;
}

const colex_printer colex_csv_printer = {.print = print};
