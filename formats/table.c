/* Finding a format by its name. */
#include "formats/table.h"

#define BOTH(name, summary, parser, printer, kinds) {name, summary, kinds, &(parser), &(printer)},
#define PARSER(name, summary, parser) {name, summary, 0, &(parser), NULL},
#define PRINTER(name, summary, printer, kinds) {name, summary, kinds, NULL, &(printer)},
static const colex_format formats[] = {COLEX_FORMATS(BOTH, PARSER, PRINTER)};

const colex_format *colex_format_at(size_t index)
{
    return index < COLEX_COUNT(formats) ? &formats[index] : NULL;
}

static const colex_format *format_named(const char *name)
{
    for (size_t i = 0; i < COLEX_COUNT(formats); i++)
        if (strcmp(name, formats[i].name) == 0)
            return &formats[i];
    return NULL;
}

/* The names of the formats that hold `kind` or, where that is 0, that can be read. */
static const char *list_formats(unsigned kind, char text[COLEX_MESSAGE_SIZE])
{
    const char *names[COLEX_COUNT(formats)];
    size_t count = 0;
    for (size_t i = 0; i < COLEX_COUNT(formats); i++)
        if (kind ? (formats[i].kinds & kind) != 0 : formats[i].parser != NULL)
            names[count++] = formats[i].name;
    return colex_join_names(names, count, kind ? " " : ", ", kind ? " " : " or ", text);
}

const char *colex_readable_formats(char text[COLEX_MESSAGE_SIZE])
{
    return list_formats(0, text);
}

colex_status colex_parser_named(colex_context *context, const char *name,
                                const colex_parser **parser)
{
    const colex_format *const format = format_named(name);
    *parser = format ? format->parser : NULL;
    if (*parser)
        return COLEX_OK;
    char choices[COLEX_MESSAGE_SIZE];
    return colex_fail(context, COLEX_INVALID, "'%.60s' is not a format that can be read; choose %s",
                      name, colex_readable_formats(choices));
}

const char *colex_parser_name(const colex_parser *parser)
{
    const colex_format *format = formats;
    while (format->parser != parser)
        format++;
    return format->name;
}

colex_status colex_format_find(colex_context *context, const char *name, colex_kind kind,
                               const colex_format **format)
{
    COLEX_PUBLIC_CALL(context);
    *format = NULL;
    if (!name)
        return colex_fail(context, COLEX_INVALID, "the format is NULL");
    const colex_format *const named = format_named(name);
    if (named && named->kinds & kind) {
        *format = named;
        return COLEX_OK;
    }
    const char *fault = "can hold nothing but a plain automaton";
    if (!named || !named->kinds)
        fault = "is no output format";
    else if (named->kinds == COLEX_KIND_INTERVALS)
        fault = "is for the output of colex-intervals";
    char choices[COLEX_MESSAGE_SIZE];
    return colex_fail(context, COLEX_INVALID, "'%.60s' %s; choose one of: %s", name, fault,
                      list_formats(kind, choices));
}
