/* A stream of XML documents. Each root says whether its document is ours or JFLAP's, so the two
 * formats share one parser and may be mixed. */
#include "formats/jflap/jflap_reader.h"
#include "formats/xml/xml_read.h"

typedef struct xml_stream {
    colex_xml_scanner scanner;
    bool ours; /* whether the open document is, in a version that can be read */
} xml_stream;

/* JFLAP's root may come after long comments, so nothing is sure before the first end tag. */
static colex_match match_markup(colex_span head, bool jflap)
{
    if (!colex_begins(colex_xml_skip_filler(head), "<") ||
        colex_contains(head, "<structure") != jflap)
        return COLEX_NO_MATCH;
    return colex_contains(head, "</") ? COLEX_MATCH_AT_ONCE : COLEX_MATCH_SO_FAR;
}

static colex_match recognise_jflap(colex_span head)
{
    return match_markup(head, true);
}

/* Foreign XML is claimed too, to be refused by the name of its root. */
static colex_match recognise_other_xml(colex_span head)
{
    return match_markup(head, false);
}

static colex_status enter_ours(xml_stream *stream, const colex_xml_tag *root)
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
    xml_stream *const stream = self;
    colex_xml_scanner *const scanner = &stream->scanner;
    scanner->sax.input = draft->input;
    /* Passes over the rest of whatever was refused. */
    COLEX_TRY(colex_xml_leave(scanner, stream->ours ? 1 : 0));
    for (;;) {
        const colex_xml_tag *tag = NULL;
        COLEX_TRY(colex_xml_next(scanner, &tag));
        if (!tag->opens)
            continue;
        draft->line = tag->line;
        if (scanner->depth > 1)
            return colex_xml_read(scanner, tag, draft);
        stream->ours = false;
        if (strcmp(tag->name, "structure") == 0)
            return colex_jflap_read(scanner, tag, draft);
        COLEX_TRY(enter_ours(stream, tag));
    }
}

static void release(void *self)
{
    xml_stream *const stream = self;
    colex_xml_scanner_release(&stream->scanner);
}

const colex_parser colex_xml_parser = {recognise_other_xml, next_automaton, sizeof(xml_stream),
                                       .release = release};
const colex_parser colex_jflap_parser = {recognise_jflap, next_automaton, sizeof(xml_stream),
                                         .release = release};
