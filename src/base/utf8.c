#include "base/utf8.h"

#include <assert.h>

static size_t bytes_for(colex_char character)
{
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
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
    const size_t bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC0 || lead > 0xF7 || bytes > length)
        return 0;
    colex_char value = lead & (0x7FU >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if (((unsigned char)text[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    if (value > COLEX_LAST_CHAR || bytes_for(value) != bytes)
        return 0;
    *character = value;
    return bytes;
}

size_t colex_utf8_encode(colex_char character, char text[COLEX_UTF8_SIZE])
{
    assert(character <= COLEX_LAST_CHAR);
    const size_t bytes = bytes_for(character);
    text[bytes] = '\0';
    for (size_t i = bytes - 1; i > 0; i--) {
        text[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    text[0] = (char)(bytes == 1 ? character : (0xFF00U >> bytes & 0xFF) | character);
    return bytes;
}

bool colex_char_is_control(colex_char character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0xD800 && character < 0xE000) || character == 0xFFFE ||
           character == 0xFFFF;
}
