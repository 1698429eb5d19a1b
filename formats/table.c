/* Finding a format by its name, or by the beginning of a stream. */
#include "formats/table.h"

#include "formats/text/fields.h"
#include "formats/unread_formats.h"

#define BOTH(name, summary, parser, printer, kinds) {name, summary, kinds, &(parser), &(printer)},
#define PARSER(name, summary, parser) {name, summary, 0, &(parser), NULL},
#define PRINTER(name, summary, printer, kinds) {name, summary, kinds, NULL, &(printer)},
static const colex_format formats[] = {COLEX_FORMATS(BOTH, PARSER, PRINTER)};

enum { LONGEST_HEAD = 64 << 10 };

const colex_format *colex_format_at(size_t index)
{
    return index < COLEX_COUNT(formats) ? &formats[index] : NULL;
}

/* ---- By name ---- */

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

colex_status colex_parser_named(colex_context *context, const char *name,
                                const colex_parser **parser)
{
    const colex_format *const format = format_named(name);
    *parser = format ? format->parser : NULL;
    if (*parser)
        return COLEX_OK;
    char choices[COLEX_MESSAGE_SIZE];
    return colex_fail(context, COLEX_INVALID, "'%.60s' is not a format that can be read; choose %s",
                      name, list_formats(0, choices));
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

/* ---- By content ---- */

/* Whether the first line that is neither blank nor a comment has ended. */
static bool has_whole_line(colex_span head)
{
    colex_fields line;
    return colex_fields_take(&head, &line) && !line.unended;
}

/* Finds up to two of the formats that match best, and returns how many. */
static size_t find_matches(colex_span head, colex_match least, const colex_format *matches[2])
{
    size_t count = 0;
    for (size_t i = 0; i < COLEX_COUNT(formats); i++) {
        const colex_parser *const parser = formats[i].parser;
        const colex_match match =
            parser && parser->recognise ? parser->recognise(head) : COLEX_NO_MATCH;
        if (match > least)
            count = 0;
        least = COLEX_MAX(least, match);
        if (match == least && count < 2)
            matches[count++] = &formats[i];
    }
    return count;
}

static colex_status refuse_unknown(const colex_input *input, colex_span head)
{
    colex_fields line;
    if (!colex_fields_take(&head, &line))
        return colex_input_fail(input, 0, "the input is empty");
    if (colex_span_is(line.at[0], "c") || colex_span_is(line.at[0], "p"))
        return colex_input_fail(input, 0, "this looks like a DIMACS formula; give it to sat2dfa");
    char choices[COLEX_MESSAGE_SIZE];
    return colex_input_fail(input, 0,
                            "cannot tell the format of text that begins with '%.*s'; name it with "
                            "colex_read_options.format: %s",
                            COLEX_QUOTE(line.text), list_formats(0, choices));
}

colex_status colex_parser_recognise(colex_input *input, const colex_parser **parser)
{
    for (size_t i = 0; i < COLEX_COUNT(formats); i++) {
        bool binary = false;
        if (formats[i].parser && formats[i].parser->magic)
            COLEX_TRY(colex_input_sniff(input, formats[i].parser->magic, &binary));
        if (binary) {
            *parser = formats[i].parser;
            return COLEX_OK;
        }
    }
    colex_span head = {0};
    const colex_format *matches[2];
    size_t count = 0;
    for (bool whole = false; !whole && !count;) {
        const size_t wanted = head.length + 1;
        COLEX_TRY(colex_input_peek(input, wanted, &head));
        whole = head.length < wanted || head.length >= LONGEST_HEAD;
        head.length = COLEX_MIN(head.length, (size_t)LONGEST_HEAD);
        if (!whole && !has_whole_line(head))
            continue;
        if (colex_unread_format(head))
            return colex_input_fail(input, 0, "this looks like %s", colex_unread_format(head));
        count = find_matches(head, whole ? COLEX_MATCH_FAINTLY : COLEX_MATCH, matches);
    }
    if (!count)
        return refuse_unknown(input, head);
    if (count > 1)
        return colex_input_fail(input, 0,
                                "this could be %s or %s; say which with "
                                "colex_read_options.format=%s or colex_read_options.format=%s",
                                matches[0]->name, matches[1]->name, matches[0]->name,
                                matches[1]->name);
    *parser = matches[0]->parser;
    return COLEX_OK;
}
