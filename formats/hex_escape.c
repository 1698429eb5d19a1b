#include "formats/hex_escape.h"

#include <string.h>

size_t colex_hex_escape_read(colex_span text, colex_char *character)
{
    static const char opening[] = "\\x{";
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    const size_t begin = sizeof opening - 1;
    if (text.length <= begin || memcmp(text.data, opening, begin) != 0)
        return 0;
    colex_char value = 0;
    for (size_t at = begin; at < text.length && value <= COLEX_LAST_CHAR; at++) {
        if (text.data[at] == '}' && at > begin) {
            *character = value;
            return at + 1;
        }
        const char *const digit = memchr(digits, text.data[at], sizeof digits - 1);
        if (!digit)
            break;
        value = value * 16 + (colex_char)(digit - digits) % 16;
    }
    return 0;
}

colex_status colex_hex_escape_write(colex_context *context, colex_text *text, colex_char character)
{
    return colex_text_printf(context, text, "\\x{%X}", character);
}
