#include "formats/dot/read/direct/own_statement.h"

#include "formats/dot/dot_names.h"
#include "formats/dot/read/tokens/dot_source.h"

#define JOINT "\" + \""

/* Each of these takes a token and gives it, or else gives an empty one. */

static colex_span take_bytes(colex_span *text, size_t count)
{
    const colex_span token = colex_before(*text, count);
    *text = colex_from(*text, count);
    return token;
}

static colex_span take_quoted(colex_span *text)
{
    for (size_t at = 1; at < text->length; at++) {
        if (text->data[at] == '\\')
            at++;
        else if (text->data[at] == '"' && colex_begins(colex_from(*text, at), JOINT))
            at += strlen(JOINT) - 1;
        else if (text->data[at] == '"')
            return take_bytes(text, at + 1);
    }
    return take_bytes(text, 0);
}

static colex_span take_html(colex_span *text)
{
    size_t depth = 0;
    for (size_t at = 0; at < text->length; at++) {
        depth += text->data[at] == '<';
        depth -= text->data[at] == '>';
        if (!depth)
            return take_bytes(text, at + 1);
    }
    return take_bytes(text, 0);
}

static colex_span take_id(colex_span *text)
{
    return colex_begins(*text, "\"") ? take_quoted(text) : colex_take_bare_id(text);
}

static colex_span take_value(colex_span *text)
{
    if (colex_begins(*text, "<"))
        return take_html(text);
    colex_span rest = *text;
    if (colex_take_digits(&rest).length && colex_take(&rest, ".") &&
        colex_take_digits(&rest).length)
        return take_bytes(text, text->length - rest.length);
    return take_id(text);
}

/* ---- Statements ---- */

/* From after the "[" to the end of the statement. */
static bool parse_list(colex_span rest, colex_own_statement *statement)
{
    do {
        if (statement->count == COLEX_OWN_MOST_ATTRIBUTES)
            return false;
        colex_own_attribute *const attribute = &statement->attributes[statement->count++];
        attribute->name = colex_take_bare_id(&rest);
        if (!attribute->name.length || !colex_take(&rest, "="))
            return false;
        attribute->value = take_value(&rest);
        if (!attribute->value.length)
            return false;
    } while (colex_take(&rest, ", "));
    return colex_span_is(rest, "];");
}

static colex_own_kind kind_if(bool fits, colex_own_kind kind)
{
    return fits ? kind : COLEX_OWN_UNEXPECTED;
}

static colex_own_kind parse_attribute(colex_span rest, colex_own_statement *statement)
{
    if (colex_begins(statement->id, "\""))
        return COLEX_OWN_UNEXPECTED;
    const colex_span value = take_value(&rest);
    statement->attributes[statement->count++] = (colex_own_attribute){statement->id, value};
    if (!value.length)
        return kind_if(colex_begins(rest, "<"), COLEX_OWN_UNFINISHED);
    return kind_if(colex_span_is(rest, ";"), COLEX_OWN_ATTRIBUTE);
}

static colex_own_kind parse_edge(colex_span rest, colex_own_statement *statement)
{
    statement->head = take_id(&rest);
    const bool ends =
        colex_take(&rest, " [") ? parse_list(rest, statement) : colex_span_is(rest, ";");
    return kind_if(statement->head.length && ends, COLEX_OWN_EDGE);
}

static bool parse_opening(colex_span rest, colex_own_statement *statement)
{
    statement->id = take_id(&rest);
    return colex_span_is(rest, statement->id.length ? " {" : "{");
}

/* One that begins with a keyword or a brace. */
static colex_own_kind parse_structure(colex_span rest, colex_own_statement *statement)
{
    if (colex_take(&rest, "digraph "))
        return kind_if(parse_opening(rest, statement), COLEX_OWN_HEADER);
    if (colex_take(&rest, "subgraph "))
        return kind_if(parse_opening(rest, statement), COLEX_OWN_SUBGRAPH);
    if (colex_take(&rest, "node ["))
        return kind_if(parse_list(rest, statement), COLEX_OWN_NODE_DEFAULTS);
    if (colex_take(&rest, "edge ["))
        return kind_if(parse_list(rest, statement), COLEX_OWN_EDGE_DEFAULTS);
    return kind_if(colex_span_is(rest, "}"), COLEX_OWN_CLOSE);
}

colex_own_kind colex_own_parse(colex_span text, colex_own_statement *statement)
{
    colex_span rest = colex_skip(text, " ");
    statement->count = 0;
    statement->id = take_id(&rest);
    if (!statement->id.length)
        return parse_structure(rest, statement);
    if (colex_take(&rest, " -> "))
        return parse_edge(rest, statement);
    if (colex_take(&rest, " ["))
        return kind_if(parse_list(rest, statement), COLEX_OWN_NODE);
    return colex_take(&rest, "=") ? parse_attribute(rest, statement) : COLEX_OWN_UNEXPECTED;
}

/* ---- The text of a token ---- */

static colex_status unquote(colex_context *context, colex_span inside, colex_text *text)
{
    while (inside.length) {
        if (colex_take(&inside, JOINT))
            continue;
        size_t count = colex_until(inside, "\\\"").length;
        if (colex_begins(inside, "\\\""))
            inside = colex_from(inside, 1);
        if (!count)
            count = inside.data[0] == '"' ? 1 : 2;
        COLEX_TRY(colex_text_append(context, text, take_bytes(&inside, count)));
    }
    return COLEX_OK;
}

static colex_status mark_html(colex_context *context, colex_span inside, colex_text *text)
{
    COLEX_TRY(colex_text_put(context, text, COLEX_HTML_MARK));
    while (inside.length)
        COLEX_TRY(colex_text_append(context, text, colex_html_byte(take_bytes(&inside, 1))));
    return COLEX_OK;
}

colex_status colex_own_text(colex_context *context, colex_span token, colex_text *room,
                            colex_span *text)
{
    const bool html = colex_begins(token, "<");
    *text =
        html || colex_begins(token, "\"") ? (colex_span){token.data + 1, token.length - 2} : token;
    if (!html && !colex_has_any(*text, "\""))
        return COLEX_OK;
    room->count = 0;
    COLEX_TRY(html ? mark_html(context, *text, room) : unquote(context, *text, room));
    *text = colex_text_span(room);
    return COLEX_OK;
}
