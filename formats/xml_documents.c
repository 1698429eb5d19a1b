/* A stream of XML documents. Each root says whether its document is ours or JFLAP's, so the two
 * formats share one parser and may be mixed. */
#include "formats/jflap/jflap_reader.h"
#include "formats/xml/xml_read.h"

typedef struct xml_stream {
    colex_xml_scanner scanner;
    bool in_own_document; /* the open root is <colex>, in a version that can be read */
} xml_stream;

static bool begins_with_tag(colex_span head)
{
    return colex_begins(colex_xml_skip_filler(head), "<");
}

/* JFLAP's root may come after long comments, so nothing is sure before the first end tag. */
static colex_match match_by_end_tag(colex_span head)
{
    return colex_contains(head, "</") ? COLEX_MATCH_AT_ONCE : COLEX_MATCH_SO_FAR;
}

static colex_match recognise_jflap(colex_span head)
{
    if (!begins_with_tag(head) || !colex_contains(head, "<structure"))
        return COLEX_NO_MATCH;
    return match_by_end_tag(head);
}

/* Foreign XML is claimed too, to be refused by the name of its root. */
static colex_match recognise_other_xml(colex_span head)
{
    if (!begins_with_tag(head) || colex_contains(head, "<structure"))
        return COLEX_NO_MATCH;
    return match_by_end_tag(head);
}

static colex_status enter_own_document(xml_stream *stream, const colex_xml_tag *root)
{
    if (strcmp(root->name, "colex") != 0)
        return colex_input_fail(stream->scanner.sax.input, root->line,
                                "an XML document of <%.60s> cannot be read; colex's own has the "
                                "root <colex>, and JFLAP's has <structure>",
                                root->name);
    COLEX_TRY(colex_xml_check_version(&stream->scanner, root));
    stream->in_own_document = true;
    return COLEX_OK;
}

static colex_status next_automaton(void *self, colex_draft *draft)
{
    xml_stream *const stream = self;
    colex_xml_scanner *const scanner = &stream->scanner;
    scanner->sax.input = draft->input;
    /* Passes over the rest of whatever was refused. A root of our own may hold further automata, so
     * it stays open. */
    const size_t open_elements = stream->in_own_document ? 1 : 0;
    COLEX_TRY(colex_xml_leave(scanner, open_elements));
    for (;;) {
        const colex_xml_tag *tag = NULL;
        COLEX_TRY(colex_xml_next(scanner, &tag));
        if (!tag->opens)
            continue;
        draft->line = tag->line;
        const bool is_inside_root = scanner->depth > 1;
        if (is_inside_root)
            return colex_xml_read(scanner, tag, draft);
        stream->in_own_document = false;
        if (strcmp(tag->name, "structure") == 0)
            return colex_jflap_read(scanner, tag, draft);
        COLEX_TRY(enter_own_document(stream, tag));
    }
}

static void release(void *self)
{
    xml_stream *const stream = self;
    colex_xml_scanner_release(&stream->scanner);
}

const colex_parser colex_xml_parser = {.recognise = recognise_other_xml,
                                       .next = next_automaton,
                                       .state_size = sizeof(xml_stream),
                                       .release = release};
const colex_parser colex_jflap_parser = {.recognise = recognise_jflap,
                                         .next = next_automaton,
                                         .state_size = sizeof(xml_stream),
                                         .release = release};
