/* Reading our own XML, which formats/colex.rng defines. */
#pragma once

#include "formats/interface/parser.h"
#include "formats/xml/xml_scanner.h"

/* Raise it for any change that an earlier reader would refuse or misread. */
enum { COLEX_XML_VERSION = 1 };

/* The `answer` of a result with these bounds, or NULL for none. */
static inline const char *colex_xml_answer(colex_bounds bounds)
{
    const colex_answer answer = colex_bounds_answer(bounds);
    if (answer == COLEX_YES)
        return "yes";
    return answer == COLEX_NO ? "no" : NULL;
}

/* COLEX_INVALID unless the <colex> that `root` opens has a version that this release reads. */
colex_status colex_xml_check_version(const colex_xml_scanner *scanner, const colex_xml_tag *root);

/* Reads the child of <colex> that `tag` opens, through its end tag unless it fails. */
colex_status colex_xml_read(colex_xml_scanner *scanner, const colex_xml_tag *tag,
                            colex_draft *draft);
