/* "\x{20}": how options and the plain text formats spell a character that would be misread. */
#ifndef COLEX_HEX_ESCAPE_H
#define COLEX_HEX_ESCAPE_H

#include "base/text.h"

/* The bytes of the escape with which `text` begins, or 0 if it begins with none. */
size_t colex_hex_escape_read(colex_span text, colex_char *character);

colex_status colex_hex_escape_write(colex_context *context, colex_text *text, colex_char character);

#endif
