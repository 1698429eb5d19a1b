/* Users' text inside XML, SVG and GraphML. What is written here is safe both as character data and
 * inside a double-quoted attribute, where tabs and line ends survive too. */
#pragma once

#include "base/text.h"

/* XML 1.0 has no way to write surrogates, U+FFFE, U+FFFF, or C0 controls other than tab, line feed
 * and carriage return. */
bool colex_xml_holds_char(colex_char character);
bool colex_xml_holds(colex_span text);

/* Any XML reader gets `text` back if colex_xml_holds() it. A character that XML cannot hold is
 * shown as \u{1F}, and a byte that is not UTF-8 as U+FFFD. */
void colex_xml_write_text(FILE *stream, colex_span text);

/* The same, but a backslash before "u{" becomes \u{5C}, so that colex_xml_unescape() gives back
 * any text at all. */
void colex_xml_write_exact(FILE *stream, colex_span text);

/* Replaces each \u{HEX} in `*text` by its character. If there is one, `*text` then points into
 * `buffer`. COLEX_INVALID for a "\u{" that begins no such escape. */
colex_status colex_xml_unescape(colex_context *context, colex_span *text, colex_text *buffer);
