/* Characters and their UTF-8 form. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A code point. Surrogates count, because ranges written by Java programs pass through them. */
typedef uint32_t colex_char;

enum {
    COLEX_LAST_CHAR = 0x10FFFF,
    COLEX_UTF8_SIZE = 5 /* the longest character and a NUL */
};

/* Whether it is one of the bytes after a character's first, which have the form 10xxxxxx. */
static inline bool colex_utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Reads the first character of `text`, and returns its bytes. For a text that is empty or malformed
 * it returns 0, and leaves `*character` alone. */
size_t colex_utf8_decode(const char *text, size_t length, colex_char *character);

/* Writes the character and a NUL, and returns the bytes without that NUL. */
size_t colex_utf8_encode(colex_char character, char text[COLEX_UTF8_SIZE]);

/* C0 and C1 controls, DEL, surrogates, U+FFFE and U+FFFF: what a file should hold only escaped. */
bool colex_char_is_control(colex_char character);
