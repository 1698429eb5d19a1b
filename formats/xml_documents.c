/* A stream of XML documents. Each root says whether its document is ours or JFLAP's, so the two
 * formats share one parser and may be mixed. */
#include "base/span.h"
#include "formats/jflap/jflap_read.h"
#include "formats/xml/xml_read.h"

typedef struct documents {
    colex_xml_scanner scanner;
    const colex_read_options *options;
    bool ours; /* whether the open document is, in a version that can be read */
} documents;

static bool is_markup(colex_span head)
{
    head = colex_xml_skip_filler(head);
    return head.length && head.data[0] == '<';
}

static bool is_jflap(colex_span head)
{
    return is_markup(head) && colex_contains(head, "<structure");
}

/* Foreign XML is claimed too, to be refused by the name of its root. */
static bool is_other_xml(colex_span head)
{
    return is_markup(head) && !is_jflap(head);
}

static colex_status open_documents(colex_input *input, const colex_read_options *options,
                                   void **self)
{
    documents *const stream = COLEX_NEW(colex_input_context(input), documents, 1);
    *self = stream;
    if (!stream)
        return COLEX_NO_MEMORY;
    stream->scanner.sax.input = input;
    stream->options = options;
    return COLEX_OK;
}

static colex_status enter_ours(documents *stream, const colex_xml_tag *root)
{
    if (strcmp(root->name, "colex") != 0)
        return colex_input_fail(stream->scanner.sax.input, root->line,
                                "an XML document of <%.60s> cannot be read; colex's own has the "
                                "root <colex>, and JFLAP's has <structure>",
                                root->name);
    COLEX_TRY(colex_xml_check_version(&stream->scanner, root));
    stream->ours = true;
    return COLEX_OK;
}

static colex_status next_automaton(void *self, colex_draft *draft)
{
    documents *const stream = self;
    colex_xml_scanner *const scanner = &stream->scanner;
    /* Passes over the rest of whatever was refused. */
    COLEX_TRY(colex_xml_leave(scanner, stream->ours ? 1 : 0));
    for (;;) {
        const colex_xml_tag *tag = NULL;
        COLEX_TRY(colex_xml_next(scanner, &tag));
        if (!tag->opens)
            continue;
        draft->line = tag->line;
        if (scanner->depth > 1)
            return colex_xml_read(scanner, tag, stream->options, draft);
        stream->ours = false;
        if (strcmp(tag->name, "structure") == 0)
            return colex_jflap_read(scanner, tag, stream->options, draft);
        COLEX_TRY(enter_ours(stream, tag));
    }
}

static void close_documents(void *self)
{
    documents *const stream = self;
    colex_xml_scanner_release(&stream->scanner);
    colex_free(stream);
}

const colex_parser colex_xml_parser = {is_other_xml, open_documents, next_automaton,
                                       close_documents};
const colex_parser colex_jflap_parser = {is_jflap, open_documents, next_automaton, close_documents};
