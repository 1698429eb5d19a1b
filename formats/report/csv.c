/* Reports as a table: a header, and then one row for each automaton. Quoting follows RFC 4180. */
#include "formats/report/figures.h"

/* Spreadsheets evaluate such a cell even where it is quoted, and some trim it first. */
static bool is_formula(const char *text)
{
    return *text == '\t' || *text == '\r' || strspn(text + strspn(text, " \t\r\n"), "=+-@") > 0;
}

static void put_cell(FILE *stream, const char *text)
{
    /* Semicolons and tabs too: in some locales a spreadsheet splits cells at them. */
    const char *const quote = strpbrk(text, ",\"\r\n;\t") ? "\"" : "";
    fprintf(stream, "%s%s", quote, is_formula(text) ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputs(quote, stream);
}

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
    put_cell(stream, document->automaton->name);
    for (size_t i = 0; i < figures.count; i++)
        fprintf(stream, ",%s", figures.items[i].value);
    fputc('\n', stream);
    return COLEX_OK;
}

const colex_printer colex_csv_printer = {.print = print};
