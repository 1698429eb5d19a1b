/* Turns the bytes of a file, a piece at a time, into UTF-8 with "\n" line ends. */
#pragma once

#include "base/text.h"

typedef enum colex_encoding {
    COLEX_UTF8, /* with Latin-1 for the bytes that are not */
    COLEX_LATIN1,
    COLEX_UTF16_LITTLE,
    COLEX_UTF16_BIG,
    COLEX_FOREIGN /* declared, but known to us only as far as it is ASCII */
} colex_encoding;

enum {
    COLEX_DECODER_LOOKAHEAD = 256, /* it leaves fewer bytes than this waiting for more */
    COLEX_DECODER_GROWTH = 3       /* and makes at most this many of one */
};

/* All zero is the state before a file's first byte. */
typedef struct colex_decoder {
    colex_encoding encoding;
    colex_char previous; /* the last character read, or 0 */
    colex_char first;    /* the first one that is not white space, or 0 */
    bool after_mark;     /* a byte-order mark came just before */
    bool guessed;        /* a byte was taken for Latin-1 because it is not UTF-8 */
    char declared[32];   /* the name of a foreign encoding */
    char fault[160];     /* why decoding cannot go on, or empty */
} colex_decoder;

/* Appends to `text`, which must have the room, and returns how many of `bytes` it used. Unless
 * they are the `last`, it may leave some, to be offered again with those that follow. It stops
 * early, too, at a fault and after its first guess. */
size_t colex_decode(colex_decoder *decoder, colex_span bytes, bool last, colex_text *text);
