#include "formats/recognise.h"

#include "formats/text/dfa.h"
#include "formats/text/fields.h"

#include <string.h>

enum { LONGEST_HEAD = 64 << 10 };

/* The first that recognises a stream reads it. */
static const struct {
    const char *name;
    const colex_parser *parser;
} formats[] = {
    {"dot", &colex_dot_parser},       {"jflap", &colex_jflap_parser}, {"xml", &colex_xml_parser},
    {"timbuk", &colex_timbuk_parser}, {"dfa", &colex_dfa_parser},     {"att", &colex_att_parser},
};

static const char choices[] = "dot, xml, jflap, dfa, att or timbuk";

colex_status colex_parser_named(colex_context *context, const char *name,
                                const colex_parser **parser)
{
    for (size_t i = 0; i < COLEX_COUNT(formats); i++) {
        *parser = formats[i].parser;
        if (strcmp(name, formats[i].name) == 0)
            return COLEX_OK;
    }
    *parser = NULL;
    return colex_fail(context, COLEX_INVALID, "'%.60s' is not a format that can be read; choose %s",
                      name, choices);
}

static const colex_parser *parser_for(colex_span head)
{
    for (size_t i = 0; i < COLEX_COUNT(formats); i++)
        if (formats[i].parser->recognise(head))
            return formats[i].parser;
    return NULL;
}

/* Whether more text could change the choice, as between two formats that begin alike. */
static bool is_too_short(colex_span head)
{
    colex_fields line;
    colex_span rest = head;
    if (!colex_fields_take(&rest, &line) || (!rest.length && head.data[head.length - 1] != '\n'))
        return true;
    if (line.at[0].data[0] == '<')
        return !memmem(head.data, head.length, "</", 2);
    return colex_dfa_likeness(head) == COLEX_DFA_SO_FAR;
}

static colex_status refuse(const colex_input *input, colex_span head)
{
    colex_fields line;
    if (!colex_fields_take(&head, &line))
        return colex_input_fail(input, 0, "the input is empty");
    if (colex_span_is(line.at[0], "c") || colex_span_is(line.at[0], "p"))
        return colex_input_fail(input, 0, "this looks like a DIMACS formula; give it to sat2dfa");
    return colex_input_fail(input, 0,
                            "cannot tell the format of text that begins with '%.*s'; name it with "
                            "--from: %s",
                            COLEX_QUOTE(line.text), choices);
}

colex_status colex_parser_recognise(colex_input *input, const colex_parser **parser)
{
    colex_span head = {0};
    for (bool whole = false; !whole;) {
        const size_t wanted = head.length + 1;
        COLEX_TRY(colex_input_peek(input, wanted, &head));
        whole = head.length < wanted || head.length >= LONGEST_HEAD;
        head.length = COLEX_MIN(head.length, (size_t)LONGEST_HEAD);
        *parser = whole || !is_too_short(head) ? parser_for(head) : NULL;
        if (*parser)
            break;
    }
    if (colex_dfa_likeness(head) == COLEX_DFA_OR_ATT)
        return colex_input_fail(
            input, 0, "this could be dfa or att; say which with --from dfa or --from att");
    return *parser ? COLEX_OK : refuse(input, head);
}
