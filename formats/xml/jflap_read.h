/* Reading the files of JFLAP 4 to 8: finite automata, expressions and right-linear grammars. */
#ifndef COLEX_FORMATS_XML_JFLAP_READ_H
#define COLEX_FORMATS_XML_JFLAP_READ_H

#include "formats/parser.h"
#include "formats/xml/scanner.h"

/* Reads the <structure> that `root` opens. */
colex_status colex_jflap_read(colex_xml_scanner *scanner, const colex_xml_tag *root,
                              const colex_read_options *options, colex_draft *draft);

#endif
