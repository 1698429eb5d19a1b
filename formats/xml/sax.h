/* One XML document, pushed through libxml2 piece by piece; each piece gives a batch of tags. This
 * is the only code that sees libxml2, which here opens no file or address and prints nothing. */
#pragma once

#include "formats/io/input.h"

enum { COLEX_XML_MOST_DEPTH = 100, COLEX_XML_MOST_ATTRIBUTES = 100, COLEX_XML_MOST_NAMES = 10000 };

/* The one processing instruction that is read. It holds a result's fingerprint where the readers
 * and the schema of version 1, which refuse unknown attributes, pass over it. */
#define COLEX_XML_LANGUAGE "colex-language"

typedef struct colex_xml_attribute {
    const char *name;
    colex_span value;
} colex_xml_attribute;

/* A start tag or an end tag; <a/> is one of each. Names last until the next document begins, and
 * the rest until the next batch. */
typedef struct colex_xml_tag {
    const char *name;
    bool opens;
    uint32_t language; /* the number in a COLEX_XML_LANGUAGE just before this tag, or 0 */
    size_t line;
    colex_span text; /* the character data between the previous tag and this one */
    const colex_xml_attribute *attributes;
    size_t attribute_count;
} colex_xml_tag;

/* All zero but for `input` is ready for a first document. */
typedef struct colex_sax {
    colex_input *input; /* for its context, and for places in messages */
    COLEX_VECTOR(colex_xml_tag) tags;
    size_t consumed; /* the bytes of this document that have been dealt with */
    bool ended;      /* whether those are all of it */

    struct colex_sax_state *state;
} colex_sax;

/* Begins a document at the input's line. Without an XML declaration, a comment or an instruction by
 * itself counts as a document with no tags, since it may be the tail of the one before. */
colex_status colex_sax_begin(colex_sax *sax, bool declared);

/* Replaces `tags` by those that `text` completes; no text is the end of the input. After a failure
 * they are the tags that came before it, and the document can take no more. */
colex_status colex_sax_feed(colex_sax *sax, colex_span text);

void colex_sax_release(colex_sax *sax);
