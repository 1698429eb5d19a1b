/* In a character of n > 1 bytes, the lead byte begins with n ones and a zero. Its other bits are
 * the code point's highest, and each further byte holds six more. */
#include "base/utf8.h"

#include <assert.h>

static size_t bytes_for(colex_char character)
{
    if (character < 0x80)
        return 1;
    if (character < 0x800)
        return 2;
    return character < 0x10000 ? 3 : 4;
}

/* The bytes of the character that begins with a lead byte. */
static size_t bytes_led_by(unsigned char lead)
{
    if (lead < 0xE0)
        return 2;
    return lead < 0xF0 ? 3 : 4;
}

size_t colex_utf8_decode(const char *text, size_t length, colex_char *character)
{
    if (!length)
        return 0;
    const unsigned char lead = (unsigned char)text[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    const bool is_lead_byte = lead >= 0xC0 && lead <= 0xF7;
    const size_t bytes = bytes_led_by(lead);
    if (!is_lead_byte || bytes > length)
        return 0;
    colex_char value = lead & (0x7FU >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if (!colex_utf8_continues(text[i]))
            return 0;
        value = value << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    const bool is_overlong = bytes_for(value) != bytes;
    if (is_overlong || value > COLEX_LAST_CHAR)
        return 0;
    *character = value;
    return bytes;
}

size_t colex_utf8_encode(colex_char character, char text[COLEX_UTF8_SIZE])
{
    static const unsigned char lead_bits[] = {[1] = 0, [2] = 0xC0, [3] = 0xE0, [4] = 0xF0};
    assert(character <= COLEX_LAST_CHAR);
    const size_t bytes = bytes_for(character);
    text[bytes] = '\0';
    for (size_t i = bytes - 1; i > 0; i--) {
        text[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    text[0] = (char)(lead_bits[bytes] | character);
    return bytes;
}

bool colex_char_is_control(colex_char character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0xD800 && character < 0xE000) || character == 0xFFFE ||
           character == 0xFFFF;
}
