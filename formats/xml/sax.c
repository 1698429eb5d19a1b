/* libxml2 calls the on_ functions while it parses a piece, and these collect the batch of tags. The
 * arrays move as they grow, so a tag has only lengths and counts until link_batch(). */
#include "formats/xml/sax.h"

#include <libxml/SAX2.h>
#include <libxml/globals.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <pthread.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError libxml_error;
#else
typedef xmlError libxml_error;
#endif

/* libxml2 describes an attribute by these five pointers. */
enum { LOCAL_NAME, PREFIX, NAMESPACE, VALUE, VALUE_END, ATTRIBUTE_FIELDS };

typedef struct colex_sax_state {
    colex_context *context;
    xmlParserCtxt *parser;
    size_t first_line;   /* of the document in the input */
    size_t depth;        /* how many elements are open */
    bool declared;       /* the document begins with an XML declaration */
    uint32_t language;   /* for the next tag */
    colex_status status; /* the first failure, which a callback cannot return */
    COLEX_VECTOR(colex_xml_attribute) attributes;
    colex_text pool; /* each tag's text and then its values; at the end, text that awaits a tag */
    size_t waiting_text; /* where that waiting text begins */
} sax_state;

static size_t line_now(const sax_state *state)
{
    const int line = xmlSAX2GetLineNumber(state->parser);
    return state->first_line + (size_t)COLEX_MAX(line, 1) - 1;
}

static bool is_running(const colex_sax *sax)
{
    return sax->state->status == COLEX_OK && !sax->ended;
}

static void stop_unless_ok(colex_sax *sax, colex_status status)
{
    if (status == COLEX_OK)
        return;
    sax->state->status = colex_input_locate(sax->input, line_now(sax->state), status);
    xmlStopParser(sax->state->parser);
}

/* The input is UTF-8 already, so libxml2's offset is ours. */
static size_t bytes_consumed(xmlParserCtxt *parser)
{
#ifdef HAVE_XMLCTXTGETINPUTPOSITION
    unsigned long offset = 0;
    (void)xmlCtxtGetInputPosition(parser, 0, NULL, NULL, NULL, &offset);
    return offset;
#else
    return parser->input->consumed + (size_t)(parser->input->cur - parser->input->base);
#endif
}

/* Stopping here leaves what follows for the next document. */
static void end_document(colex_sax *sax)
{
    sax->consumed = bytes_consumed(sax->state->parser);
    sax->ended = true;
    xmlStopParser(sax->state->parser);
}

/* The name with its prefix, so that <other:state> is not taken for <state>. */
static colex_status full_name(const sax_state *state, const xmlChar *prefix, const xmlChar *local,
                              const char **name)
{
    *name = (const char *)(prefix ? xmlDictQLookup(state->parser->dict, prefix, local) : local);
    return *name ? COLEX_OK : colex_fail(state->context, COLEX_NO_MEMORY, "out of memory");
}

static colex_status keep_text(sax_state *state, const xmlChar *text, size_t length)
{
    return colex_text_append(state->context, &state->pool,
                             (colex_span){(const char *)text, length});
}

/* Tags and attributes are filled inside their arrays, since copying each there is slow. */
static colex_status add_attribute(sax_state *state, const xmlChar *const *fields)
{
    COLEX_TRY(COLEX_RESERVE(state->context, state->attributes, 1U));
    colex_xml_attribute *const attribute = &state->attributes.items[state->attributes.count];
    state->attributes.count++;
    attribute->value.length = (size_t)(fields[VALUE_END] - fields[VALUE]);
    COLEX_TRY(full_name(state, fields[PREFIX], fields[LOCAL_NAME], &attribute->name));
    return keep_text(state, fields[VALUE], attribute->value.length);
}

static colex_status add_tag(colex_sax *sax, bool opens, const xmlChar *prefix, const xmlChar *local,
                            const xmlChar *const *fields, size_t attribute_count)
{
    sax_state *const state = sax->state;
    COLEX_TRY(COLEX_RESERVE(state->context, sax->tags, 1U));
    colex_xml_tag *const tag = &sax->tags.items[sax->tags.count];
    tag->opens = opens;
    tag->language = state->language;
    state->language = 0;
    tag->line = line_now(state);
    tag->text.length = state->pool.count - state->waiting_text;
    tag->attribute_count = attribute_count;
    COLEX_TRY(full_name(state, prefix, local, &tag->name));
    for (size_t i = 0; i < attribute_count; i++)
        COLEX_TRY(add_attribute(state, fields + i * ATTRIBUTE_FIELDS));
    state->waiting_text = state->pool.count;
    sax->tags.count++;
    return COLEX_OK;
}

static colex_status check_limits(const sax_state *state, int attributes)
{
    if (state->depth > COLEX_XML_MOST_DEPTH)
        return colex_fail(state->context, COLEX_INVALID,
                          "elements are nested more than %d deep, which no automaton needs",
                          COLEX_XML_MOST_DEPTH);
    if (attributes > COLEX_XML_MOST_ATTRIBUTES)
        return colex_fail(state->context, COLEX_INVALID, "a tag has more than %d attributes",
                          COLEX_XML_MOST_ATTRIBUTES);
    return COLEX_OK;
}

static void on_start(void *data, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted, const xmlChar **fields)
{
    (void)uri;
    (void)namespaces;
    (void)defaulted;
    colex_sax *const sax = data;
    sax->state->depth++;
    if (is_running(sax))
        stop_unless_ok(sax, check_limits(sax->state, attribute_count + namespace_count));
    if (is_running(sax))
        stop_unless_ok(sax, add_tag(sax, true, prefix, local, fields, (size_t)attribute_count));
}

static void on_end(void *data, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri)
{
    (void)uri;
    colex_sax *const sax = data;
    if (is_running(sax))
        stop_unless_ok(sax, add_tag(sax, false, prefix, local, NULL, 0));
    sax->state->depth--;
    if (is_running(sax) && !sax->state->depth)
        end_document(sax);
}

static void on_text(void *data, const xmlChar *text, int length)
{
    colex_sax *const sax = data;
    if (!is_running(sax))
        return;
    const colex_status status = keep_text(sax->state, text, (size_t)length);
    /* libxml2 goes on using its buffer after this call, so it is not stopped from here. */
    if (status != COLEX_OK)
        sax->state->status = colex_input_locate(sax->input, line_now(sax->state), COLEX_NO_MEMORY);
}

/* A comment by itself is a document with no tags: see colex_sax_begin(). */
static void on_comment(void *data, const xmlChar *text)
{
    (void)text;
    colex_sax *const sax = data;
    if (is_running(sax) && !sax->state->depth && !sax->state->declared)
        end_document(sax);
}

static void on_instruction(void *data, const xmlChar *target, const xmlChar *text)
{
    colex_sax *const sax = data;
    uint64_t number = 0;
    if (text && strcmp((const char *)target, COLEX_XML_LANGUAGE) == 0 &&
        colex_span_number(colex_span_of((const char *)text), &number))
        sax->state->language = (uint32_t)number;
    on_comment(data, text);
}

/* With no DOCTYPE there is no entity to expand or to fetch. */
static void on_doctype(void *data, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)name;
    (void)public_id;
    (void)system_id;
    colex_sax *const sax = data;
    if (is_running(sax))
        stop_unless_ok(sax, colex_fail(sax->state->context, COLEX_INVALID,
                                       "a DOCTYPE is not read, since its entities can expand "
                                       "without limit or name other files; delete it"));
}

static colex_status explain(colex_context *context, libxml_error *error)
{
    if (error->code == XML_ERR_NO_MEMORY || !error->message)
        return colex_fail(context, COLEX_NO_MEMORY, "out of memory");
    if (error->code == XML_ERR_RESERVED_XML_NAME)
        return colex_fail(context, COLEX_INVALID,
                          "a new XML document begins before this one has ended; it was cut short");
    const size_t length = strcspn(error->message, "\n");
    return colex_fail(context, COLEX_INVALID, "this is not well-formed XML: %.*s",
                      (int)COLEX_MIN(length, 200U), error->message);
}

static void on_error(void *data, libxml_error *error)
{
    colex_sax *const sax = data;
    if (is_running(sax) && error->level >= XML_ERR_ERROR)
        sax->state->status = colex_input_locate(sax->input, line_now(sax->state),
                                                explain(sax->state->context, error));
}

/* Failures that libxml2 ties to no parser go to the thread's handler, which by default prints. */
typedef struct thread_handler {
    xmlStructuredErrorFunc function;
    void *data;
} thread_handler;

static thread_handler swap_handler(thread_handler handler)
{
    const thread_handler old = {xmlStructuredError, xmlStructuredErrorContext};
    xmlSetStructuredErrorFunc(handler.data, handler.function);
    return old;
}

static void create_parser(colex_sax *sax)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .comment = on_comment,
                             .processingInstruction = on_instruction,
                             .internalSubset = on_doctype,
                             .serror = on_error};
    xmlParserCtxt *const parser = xmlCreatePushParserCtxt(&handler, sax, NULL, 0, NULL);
    sax->state->parser = parser;
    if (!parser)
        return;
    /* NOENT decodes &amp; in attributes, and HUGE admits names of over 10 MB. The input is UTF-8
     * by now, whatever it declares. */
    (void)xmlCtxtUseOptions(parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE |
                                        XML_PARSE_IGNORE_ENC);
    (void)xmlSwitchEncoding(parser, XML_CHAR_ENCODING_UTF8);
}

colex_status colex_sax_begin(colex_sax *sax, bool declared)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, xmlInitParser);
    colex_sax_release(sax);
    colex_context *const context = colex_input_context(sax->input);
    sax->state = COLEX_NEW(context, sax_state, 1);
    if (!sax->state)
        return COLEX_NO_MEMORY;
    *sax->state = (sax_state){
        .context = context, .first_line = colex_input_line(sax->input), .declared = declared};
    COLEX_TRY(COLEX_RESERVE(context, sax->state->pool, 1U));
    COLEX_TRY(COLEX_RESERVE(context, sax->state->attributes, 1U));
    const thread_handler theirs = swap_handler((thread_handler){on_error, sax});
    create_parser(sax);
    (void)swap_handler(theirs);
    if (!sax->state->parser)
        return colex_fail(context, COLEX_NO_MEMORY, "out of memory");
    return sax->state->status;
}

/* Empties the batch, but keeps the text that awaits its tag. */
static void drop_batch(colex_sax *sax)
{
    sax_state *const state = sax->state;
    state->pool.count -= state->waiting_text;
    if (state->waiting_text)
        memmove(state->pool.items, state->pool.items + state->waiting_text, state->pool.count);
    state->waiting_text = 0;
    state->attributes.count = 0;
    sax->tags.count = 0;
}

/* The arrays have stopped moving, so the tags can point into them. */
static void link_batch(colex_sax *sax)
{
    const char *at = sax->state->pool.items;
    colex_xml_attribute *attribute = sax->state->attributes.items;
    for (size_t i = 0; i < sax->tags.count; i++) {
        colex_xml_tag *const tag = &sax->tags.items[i];
        tag->text.data = at;
        at += tag->text.length;
        tag->attributes = attribute;
        for (; attribute < tag->attributes + tag->attribute_count; attribute++) {
            attribute->value.data = at;
            at += attribute->value.length;
        }
    }
}

colex_status colex_sax_feed(colex_sax *sax, colex_span text)
{
    sax_state *const state = sax->state;
    drop_batch(sax);
    const thread_handler theirs = swap_handler((thread_handler){on_error, sax});
    const int code = xmlParseChunk(state->parser, text.data, (int)text.length, !text.length);
    (void)swap_handler(theirs);
    link_batch(sax);
    if (!is_running(sax))
        return state->status;
    if (code != XML_ERR_OK && !state->parser->wellFormed)
        return colex_input_fail(sax->input, line_now(state), "this is not well-formed XML");
    sax->consumed = bytes_consumed(state->parser);
    /* libxml2's table of names slows down as it fills. */
    if (xmlDictSize(state->parser->dict) > COLEX_XML_MOST_NAMES)
        return colex_input_fail(sax->input, line_now(state),
                                "the document has more than %d kinds of element and attribute",
                                COLEX_XML_MOST_NAMES);
    return COLEX_OK;
}

void colex_sax_release(colex_sax *sax)
{
    if (sax->state) {
        xmlFreeParserCtxt(sax->state->parser);
        colex_free(sax->state->attributes.items);
        colex_free(sax->state->pool.items);
    }
    colex_free(sax->state);
    colex_free(sax->tags.items);
    *sax = (colex_sax){.input = sax->input};
}
