/* Parses one statement as our writer makes it, and decodes its tokens.
 *
 * The parser may refuse whatever it likes, since libcgraph then reads the graph. But it must never
 * accept a statement that libcgraph would read in another way. So it matches the writer's text
 * exactly, down to the spaces, and knows no comment, port or chain of edges. */
#include "formats/dot/read/direct/own_statement.h"

#include "formats/dot/dot_names.h"
#include "formats/dot/read/tokens/dot_source.h"

/* The writer cuts a long string into parts, as in "abc" + "def". This stands between two parts. */
#define STRING_JOINT "\" + \""

/* The length of a backslash and the byte that it escapes. */
enum { ESCAPE_BYTES = 2 };

/* ---- Tokens ----
 *
 * Each function takes a token from the front of the text and gives it. If none is there, it takes
 * nothing and gives an empty span. */

/* The text begins with a quote. The token has all the parts of the string. */
static colex_span take_quoted(colex_span *text)
{
    size_t at = 1;
    while (at < text->length) {
        if (text->data[at] == '\\')
            at += ESCAPE_BYTES;
        else if (text->data[at] != '"')
            at++;
        else if (colex_begins(colex_from(*text, at), STRING_JOINT))
            at += strlen(STRING_JOINT);
        else
            return colex_take_bytes(text, at + 1);
    }
    return colex_span_of("");
}

/* The text begins with '<'. The token ends with the '>' that matches it. */
static colex_span take_html(colex_span *text)
{
    size_t depth = 1;
    for (size_t at = 1; at < text->length; at++) {
        if (text->data[at] == '<')
            depth++;
        else if (text->data[at] == '>')
            depth--;
        if (depth == 0)
            return colex_take_bytes(text, at + 1);
    }
    return colex_span_of("");
}

static colex_span take_id(colex_span *text)
{
    if (colex_begins(*text, "\""))
        return take_quoted(text);
    return colex_take_bare_id(text);
}

/* A value is an id, HTML, or a decimal fraction such as 0.25. */
static colex_span take_value(colex_span *text)
{
    if (colex_begins(*text, "<"))
        return take_html(text);
    colex_span rest = *text;
    const bool is_fraction = colex_take_digits(&rest).length > 0 && colex_take(&rest, ".") &&
                             colex_take_digits(&rest).length > 0;
    if (is_fraction)
        return colex_take_bytes(text, text->length - rest.length);
    return take_id(text);
}

/* ---- Statements ----
 *
 * Each function is given the rest of a statement, and must match all of it. */

static colex_own_kind kind_if(bool matches, colex_own_kind kind)
{
    return matches ? kind : COLEX_OWN_UNEXPECTED;
}

static void add_attribute(colex_own_statement *statement, colex_span name, colex_span value)
{
    assert(statement->attribute_count < COLEX_OWN_MOST_ATTRIBUTES);
    statement->attributes[statement->attribute_count] =
        (colex_own_attribute){.name = name, .value = value};
    statement->attribute_count++;
}

/* After a "[" comes:  NAME=VALUE, NAME=VALUE];  A statement that ends so is of this kind. */
static colex_own_kind parse_list(colex_span rest, colex_own_statement *statement,
                                 colex_own_kind kind)
{
    while (statement->attribute_count < COLEX_OWN_MOST_ATTRIBUTES) {
        const colex_span name = colex_take_bare_id(&rest);
        const bool has_name = name.length > 0 && colex_take(&rest, "=");
        if (!has_name)
            return COLEX_OWN_UNEXPECTED;
        const colex_span value = take_value(&rest);
        if (value.length == 0)
            return COLEX_OWN_UNEXPECTED;
        add_attribute(statement, name, value);
        if (!colex_take(&rest, ", "))
            return kind_if(colex_span_is(rest, "];"), kind);
    }
    return COLEX_OWN_UNEXPECTED;
}

/* After "NAME=" comes:  VALUE;  The name was taken as the statement's id. */
static colex_own_kind parse_graph_attribute(colex_span rest, colex_own_statement *statement)
{
    const colex_span name = statement->id;
    if (colex_begins(name, "\""))
        return COLEX_OWN_UNEXPECTED;
    const colex_span value = take_value(&rest);
    if (value.length == 0) {
        const bool is_unclosed_html = colex_begins(rest, "<");
        return kind_if(is_unclosed_html, COLEX_OWN_UNFINISHED);
    }
    add_attribute(statement, name, value);
    return kind_if(colex_span_is(rest, ";"), COLEX_OWN_ATTRIBUTE);
}

/* After "ID -> " comes:  ID;  or  ID [...]; */
static colex_own_kind parse_edge(colex_span rest, colex_own_statement *statement)
{
    statement->head = take_id(&rest);
    if (statement->head.length == 0)
        return COLEX_OWN_UNEXPECTED;
    if (colex_take(&rest, " ["))
        return parse_list(rest, statement, COLEX_OWN_EDGE);
    return kind_if(colex_span_is(rest, ";"), COLEX_OWN_EDGE);
}

/* After "digraph " or "subgraph " comes:  ID {  or the brace alone. */
static colex_own_kind parse_opening(colex_span rest, colex_own_statement *statement,
                                    colex_own_kind kind)
{
    statement->id = take_id(&rest);
    const char *const brace = statement->id.length > 0 ? " {" : "{";
    return kind_if(colex_span_is(rest, brace), kind);
}

/* A whole statement that begins with a keyword or a brace. */
static colex_own_kind parse_structure(colex_span rest, colex_own_statement *statement)
{
    if (colex_take(&rest, "digraph "))
        return parse_opening(rest, statement, COLEX_OWN_HEADER);
    if (colex_take(&rest, "subgraph "))
        return parse_opening(rest, statement, COLEX_OWN_SUBGRAPH);
    if (colex_take(&rest, "node ["))
        return parse_list(rest, statement, COLEX_OWN_NODE_DEFAULTS);
    if (colex_take(&rest, "edge ["))
        return parse_list(rest, statement, COLEX_OWN_EDGE_DEFAULTS);
    return kind_if(colex_span_is(rest, "}"), COLEX_OWN_CLOSE);
}

colex_own_kind colex_own_parse(colex_span text, colex_own_statement *statement)
{
    colex_span rest = colex_skip(text, " ");
    statement->attribute_count = 0;
    statement->id = take_id(&rest);
    if (statement->id.length == 0) /* a keyword is no id */
        return parse_structure(rest, statement);
    if (colex_take(&rest, " -> "))
        return parse_edge(rest, statement);
    if (colex_take(&rest, " ["))
        return parse_list(rest, statement, COLEX_OWN_NODE);
    if (colex_take(&rest, "="))
        return parse_graph_attribute(rest, statement);
    return COLEX_OWN_UNEXPECTED;
}

/* ---- The text of a token ---- */

/* Appends what is between the outer quotes of a string. As in libcgraph, the parts are joined and
 * \" becomes a quote, but every other escape stays as it is. */
static colex_status append_unquoted(colex_context *context, colex_span inside, colex_text *text)
{
    while (inside.length > 0) {
        if (colex_take(&inside, STRING_JOINT))
            continue;
        colex_span bytes = {0};
        if (colex_take(&inside, "\\\""))
            bytes = colex_span_of("\"");
        else if (colex_begins(inside, "\\"))
            bytes = colex_take_bytes(&inside, ESCAPE_BYTES);
        else
            bytes = colex_take_bytes(&inside, colex_until(inside, "\\\"").length);
        assert(bytes.length > 0); /* any other quote would have ended the token */
        COLEX_TRY(colex_text_append(context, text, bytes));
    }
    return COLEX_OK;
}

/* Appends what is between the outer brackets of an HTML value, in the form that the lexer gives. */
static colex_status append_html(colex_context *context, colex_span inside, colex_text *text)
{
    COLEX_TRY(colex_text_put(context, text, COLEX_HTML_MARK));
    while (inside.length > 0) {
        const colex_span byte = colex_take_bytes(&inside, 1);
        COLEX_TRY(colex_text_append(context, text, colex_html_byte(byte)));
    }
    return COLEX_OK;
}

colex_status colex_own_text(colex_context *context, colex_span token, colex_text *room,
                            colex_span *text)
{
    const bool is_html = colex_begins(token, "<");
    const bool is_quoted = colex_begins(token, "\"");
    if (!is_html && !is_quoted) {
        *text = token;
        return COLEX_OK;
    }
    const colex_span inside = colex_without_ends(token);
    if (is_quoted && !colex_has_any(inside, "\"")) {
        *text = inside; /* it has no joint and no escaped quote */
        return COLEX_OK;
    }
    room->count = 0;
    if (is_html)
        COLEX_TRY(append_html(context, inside, room));
    else
        COLEX_TRY(append_unquoted(context, inside, room));
    *text = colex_text_span(room);
    return COLEX_OK;
}
