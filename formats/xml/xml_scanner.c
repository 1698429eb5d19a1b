/* Text stays in the input until libxml2 has consumed it. So when a document ends or breaks, the
 * input still holds all that may belong to the next. Text that libxml2 has been fed but has not
 * consumed, such as half of a tag, is said to wait. */
#include "formats/xml/xml_scanner.h"

static const char declaration[] = "<?xml "; /* not <?xml-stylesheet */
static const char byte_order_mark[] = "\xEF\xBB\xBF";

/* A piece's tags fit in the processor's cache. */
enum { PIECE_SIZE = 16 << 10, DECLARATION_SIZE = sizeof declaration - 1 };

colex_span colex_xml_skip_filler(colex_span text)
{
    do
        text = colex_skip(text, COLEX_BLANKS);
    while (colex_take(&text, byte_order_mark));
    return text;
}

/* ---- Between documents ---- */

static colex_status find_declaration(colex_input *input)
{
    for (;;) {
        colex_span text = {0};
        COLEX_TRY(colex_input_peek(input, DECLARATION_SIZE, &text));
        if (text.length < DECLARATION_SIZE)
            return COLEX_END;
        const char *const found = memmem(text.data, text.length, declaration, DECLARATION_SIZE);
        if (found) {
            colex_input_skip(input, (size_t)(found - text.data));
            return COLEX_OK;
        }
        /* The last few bytes stay, since they may begin a declaration. */
        colex_input_skip(input, text.length - (DECLARATION_SIZE - 1));
    }
}

static colex_status begin_document(colex_xml_scanner *scanner)
{
    colex_input *const input = scanner->sax.input;
    colex_span text = {0};
    size_t filler = 0;
    do {
        COLEX_TRY(colex_input_peek(input, DECLARATION_SIZE, &text));
        filler = text.length - colex_xml_skip_filler(text).length;
        colex_input_skip(input, filler);
    } while (filler);
    if (!text.length)
        return COLEX_END;
    scanner->fed = 0;
    scanner->sax.consumed = 0;
    if (text.data[0] != '<')
        return colex_input_fail(input, colex_input_line(input),
                                "there is text outside any XML document; delete it");
    scanner->phase = COLEX_XML_INSIDE;
    return colex_sax_begin(&scanner->sax, colex_begins(text, declaration));
}

/* ---- Inside a document ---- */

/* How many quoted values the tag at the start of `text` has. */
static size_t count_values(colex_span text)
{
    size_t count = 0;
    const char *const end = text.data + text.length;
    for (const char *at = text.data; at < end && *at != '>'; at++) {
        if (*at != '"' && *at != '\'')
            continue;
        count++;
        at = memchr(at + 1, *at, (size_t)(end - at - 1));
        if (!at)
            break;
    }
    return count;
}

/* libxml2 takes a tag whole, in time quadratic in its attributes: look at the long ones first. */
static bool has_crowded_tag(colex_span text)
{
    const char *const end = text.data + text.length;
    for (const char *at = text.data, *next = NULL; at < end; at = next) {
        next = memchr(at + 1, '<', (size_t)(end - at - 1));
        next = next ? next : end;
        const colex_span tag = {at, (size_t)(next - at)};
        const bool is_long_tag = tag.length > PIECE_SIZE && at[0] == '<' && at[1] != '!';
        if (is_long_tag && count_values(tag) > COLEX_XML_MOST_ATTRIBUTES)
            return true;
    }
    return false;
}

/* libxml2 scans an unfinished tag again with each piece; doubling keeps that linear. */
static colex_status peek_long(colex_input *input, size_t waiting, colex_span *text)
{
    const size_t wanted = COLEX_MIN(2 * waiting, (size_t)COLEX_XML_MOST_MIB << 20);
    if (wanted <= waiting)
        return colex_input_fail(input, colex_input_line(input),
                                "a tag or comment is longer than %d MiB", COLEX_XML_MOST_MIB);
    COLEX_TRY(colex_input_peek(input, wanted, text));
    text->length = COLEX_MIN(text->length, wanted);
    if (has_crowded_tag(*text))
        return colex_input_fail(input, colex_input_line(input), "a tag has more than %d attributes",
                                COLEX_XML_MOST_ATTRIBUTES);
    return COLEX_OK;
}

/* The text that waits, and the next piece after it. */
static colex_status peek_piece(colex_input *input, size_t waiting, colex_span *text)
{
    if (waiting > PIECE_SIZE)
        return peek_long(input, waiting, text);
    COLEX_TRY(colex_input_peek(input, waiting + 1, text));
    text->length = COLEX_MIN(text->length, waiting + PIECE_SIZE);
    return COLEX_OK;
}

/* What still waits at the end is half a tag, or else a fault that libxml2 can name. */
static colex_status refuse_end(colex_xml_scanner *scanner, colex_span waiting)
{
    colex_input *const input = scanner->sax.input;
    if (waiting.length && memchr(waiting.data, '>', waiting.length)) {
        const colex_status status = colex_sax_feed(&scanner->sax, (colex_span){0});
        if (status != COLEX_OK || scanner->sax.ended)
            return status;
    }
    return colex_input_fail(input, colex_input_line(input),
                            "the XML ends before its last closing tag; it was cut short");
}

/* libxml2 keeps a copy of the text that waits, and decodes it into another. */
static colex_status feed_charged(colex_xml_scanner *scanner, colex_span text, size_t waiting)
{
    colex_context *const context = colex_input_context(scanner->sax.input);
    COLEX_TRY(colex_charge(context, 2 * text.length));
    const colex_status status = colex_sax_feed(&scanner->sax, colex_from(text, waiting));
    colex_refund(context, 2 * text.length);
    scanner->fed += text.length - waiting;
    return status;
}

static colex_status feed(colex_xml_scanner *scanner)
{
    colex_input *const input = scanner->sax.input;
    const size_t skipped = scanner->sax.consumed;
    const size_t waiting = scanner->fed - skipped;
    colex_span text = {0};
    COLEX_TRY(peek_piece(input, waiting, &text));
    if (text.length > waiting)
        COLEX_TRY(feed_charged(scanner, text, waiting));
    else
        COLEX_TRY(refuse_end(scanner, text));
    colex_input_skip(input, scanner->sax.consumed - skipped);
    if (scanner->sax.ended)
        scanner->phase = COLEX_XML_BETWEEN;
    return COLEX_OK;
}

/* Moves past a broken document's own declaration, if that is still in the input. */
static colex_status skip_own_declaration(const colex_xml_scanner *scanner)
{
    colex_span text = {0};
    COLEX_TRY(colex_input_peek(scanner->sax.input, 1, &text));
    if (text.length && !scanner->sax.consumed)
        colex_input_skip(scanner->sax.input, 1); /* enough to hide it from find_declaration() */
    return COLEX_OK;
}

static colex_status advance(colex_xml_scanner *scanner)
{
    switch (scanner->phase) {
    case COLEX_XML_INSIDE:
        return feed(scanner);
    case COLEX_XML_LOST:
        COLEX_TRY(skip_own_declaration(scanner));
        COLEX_TRY(find_declaration(scanner->sax.input));
        return begin_document(scanner);
    case COLEX_XML_BETWEEN:
        return begin_document(scanner);
    default:
        return COLEX_END;
    }
}

/* A fault waits, with its message, until the tags before it have been given. */
static void refill(colex_xml_scanner *scanner)
{
    colex_input *const input = scanner->sax.input;
    scanner->sax.tags.count = 0;
    scanner->given = 0;
    const colex_status status = advance(scanner);
    if (colex_input_locate(input, colex_input_line(input), status) == COLEX_OK)
        return;
    scanner->phase = status == COLEX_INVALID ? COLEX_XML_LOST : COLEX_XML_DONE;
    scanner->fault = colex_input_context(input)->error;
    scanner->fault.status = status;
}

static colex_status report_fault(colex_xml_scanner *scanner)
{
    colex_status status = COLEX_END;
    if (scanner->fault.status != COLEX_END)
        status = colex_fail_with(colex_input_context(scanner->sax.input), &scanner->fault);
    scanner->fault.status = COLEX_OK;
    scanner->depth = 0;
    return status;
}

colex_status colex_xml_next(colex_xml_scanner *scanner, const colex_xml_tag **tag)
{
    while (scanner->given == scanner->sax.tags.count) {
        if (scanner->fault.status != COLEX_OK)
            return report_fault(scanner);
        refill(scanner);
    }
    *tag = &scanner->sax.tags.items[scanner->given];
    scanner->given++;
    assert((*tag)->opens || scanner->depth > 0);
    scanner->depth = (*tag)->opens ? scanner->depth + 1 : scanner->depth - 1;
    return COLEX_OK;
}

colex_status colex_xml_leave(colex_xml_scanner *scanner, size_t depth)
{
    const colex_xml_tag *tag = NULL;
    while (scanner->depth > depth)
        COLEX_TRY(colex_xml_next(scanner, &tag));
    return COLEX_OK;
}

void colex_xml_scanner_release(colex_xml_scanner *scanner)
{
    colex_sax_release(&scanner->sax);
}
