/* The tags of a stream of XML documents, one at a time. */
#pragma once

#include "formats/xml/sax.h"

/* The longest tag or comment, in MiB. */
enum { COLEX_XML_MOST_MIB = 256 };

typedef enum colex_xml_phase {
    COLEX_XML_BETWEEN, /* before a document, or after one */
    COLEX_XML_INSIDE,
    COLEX_XML_LOST, /* in the remains of a broken document */
    COLEX_XML_DONE
} colex_xml_phase;

/* All zero but for `sax.input` is at the start. */
typedef struct colex_xml_scanner {
    colex_sax sax;
    size_t depth; /* how many elements are open, after the tag given last */

    colex_xml_phase phase;
    size_t given;        /* how many tags of the batch have been given out */
    size_t fed;          /* bytes of the document, of which `sax.consumed` are skipped */
    colex_message fault; /* what follows the batch, unless its status is COLEX_OK */
} colex_xml_scanner;

/* The next tag, valid until the next call, or COLEX_END between documents. It waits for no more
 * input than that takes. After a failure the depth is 0, and the next tag is the root that follows
 * the next XML declaration. */
colex_status colex_xml_next(colex_xml_scanner *scanner, const colex_xml_tag **tag);

/* Passes over tags until no more than `depth` elements are open. */
colex_status colex_xml_leave(colex_xml_scanner *scanner, size_t depth);

void colex_xml_scanner_release(colex_xml_scanner *scanner);

/* `text` from its first byte that is neither white space nor a byte-order mark. */
colex_span colex_xml_skip_filler(colex_span text);
