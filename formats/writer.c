#include "formats/writer.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum {
    ANY_KIND = COLEX_KIND_AUTOMATON | COLEX_KIND_INTERVALS | COLEX_KIND_POWER | COLEX_KIND_RESULT
};

static const colex_format formats[] = {
    {"dot", &colex_dot_printer, ANY_KIND},
    {"xml", &colex_xml_printer, ANY_KIND},
    {"jflap", &colex_jflap_printer, COLEX_KIND_AUTOMATON},
    {"dfa", &colex_dfa_printer, COLEX_KIND_AUTOMATON},
    {"att", &colex_att_printer, COLEX_KIND_AUTOMATON},
    {"graphml", &colex_graphml_printer, COLEX_KIND_INTERVALS},
    {"svg", &colex_svg_printer, COLEX_KIND_INTERVALS},
    {"text", &colex_text_printer, ANY_KIND},
    {"json", &colex_json_printer, ANY_KIND},
    {"csv", &colex_csv_printer, ANY_KIND},
};

void colex_format_list(colex_kind kind, char list[COLEX_FORMAT_LIST_SIZE])
{
    size_t length = 0;
    for (size_t i = 0; i < COLEX_COUNT(formats); i++)
        if (formats[i].kinds & kind)
            length += (size_t)snprintf(list + length, COLEX_FORMAT_LIST_SIZE - length, "%s%s",
                                       length ? " " : "", formats[i].name);
}

static const char *describe(unsigned kinds)
{
    if (kinds == COLEX_KIND_INTERVALS)
        return "is for the output of colex-intervals";
    return kinds ? "can hold nothing but a plain automaton" : "is no output format";
}

colex_status colex_format_find(colex_context *context, const char *name, colex_kind kind,
                               const colex_format **format)
{
    unsigned kinds = 0;
    for (size_t i = 0; i < COLEX_COUNT(formats); i++) {
        if (strcmp(formats[i].name, name) == 0) {
            *format = &formats[i];
            kinds = formats[i].kinds;
        }
    }
    if (kinds & kind)
        return COLEX_OK;
    *format = NULL;
    char choices[COLEX_FORMAT_LIST_SIZE];
    colex_format_list(kind, choices);
    return colex_fail(context, COLEX_INVALID, "'%.60s' %s; choose one of: %s", name,
                      describe(kinds), choices);
}

colex_status colex_flush(colex_context *context, FILE *stream)
{
    if (fflush(stream) == 0 && !ferror(stream))
        return COLEX_OK;
    /* A printer does nothing after a failed write that would change errno. */
    return colex_fail(context, COLEX_IO, "cannot write: %s", strerror(errno ? errno : EIO));
}

colex_status colex_writer_put(colex_context *context, colex_writer *writer,
                              const colex_document *document)
{
    errno = 0;
    colex_allow_grace(context, INFINITY); /* a stop would leave half a document */
    const colex_status status =
        writer->format->printer->print(context, document, writer->written, writer->stream);
    colex_allow_grace(context, 0);
    COLEX_TRY(status);
    writer->written++;
    return colex_flush(context, writer->stream);
}

colex_status colex_writer_finish(colex_context *context, const colex_writer *writer)
{
    if (writer->written && writer->format->printer->finish)
        writer->format->printer->finish(writer->stream);
    return colex_flush(context, writer->stream);
}

static colex_status write_file(colex_context *context, const colex_document *document,
                               colex_kind kind, const char *format, FILE *stream)
{
    colex_writer writer = {.stream = stream};
    if (!format || !stream)
        return colex_fail(context, COLEX_INVALID, "the %s is NULL", format ? "stream" : "format");
    COLEX_TRY(colex_format_find(context, format, kind, &writer.format));
    COLEX_TRY(colex_writer_put(context, &writer, document));
    return colex_writer_finish(context, &writer);
}

colex_status colex_write_automaton(colex_context *context, const colex_automaton *automaton,
                                   const char *format, FILE *stream)
{
    const colex_document document = {.automaton = automaton};
    return write_file(context, &document, COLEX_KIND_AUTOMATON, format, stream);
}

colex_status colex_write_result(colex_context *context, const colex_result *result,
                                const char *format, FILE *stream)
{
    const colex_document document = {.automaton = result->dfa, .result = result};
    return write_file(context, &document, COLEX_KIND_RESULT, format, stream);
}
