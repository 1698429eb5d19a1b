/* Unpacks gzip a piece at a time, by zlib. Several members, as bgzip and cat make them, are one
 * stream.
 *
 * A member's checksum comes at its end, so its text is held back until then. Of a long member only
 * the last COLEX_GZIP_HELD_BYTES are held, which bounds the memory. Which text comes out before a
 * fault depends on the data alone, and not on the pieces in which they were fed. */
#pragma once

#include "base/text.h"

typedef struct colex_gzip colex_gzip;

#define COLEX_GZIP_MAGIC "\x1F\x8B"

enum { COLEX_GZIP_HELD_BYTES = 1 << 20 };

colex_status colex_gzip_new(colex_context *context, colex_gzip **gzip);
void colex_gzip_free(colex_gzip *gzip);

/* Whether all that can come of the packed bytes so far has been taken. */
bool colex_gzip_is_drained(const colex_gzip *gzip);

/* Copies the next packed bytes into a drained stream. */
colex_status colex_gzip_feed(colex_gzip *gzip, colex_span packed);

/* Writes up to `room` bytes, and adds how many they are to `*count`. */
colex_status colex_gzip_unpack(colex_gzip *gzip, char *bytes, size_t room, size_t *count);

/* Whether all the text that has come out has passed its checksum. */
bool colex_gzip_is_verified(const colex_gzip *gzip);

/* What is wrong with the data, once the text before it has been taken; or NULL. If the data have
 * `ended`, they must be complete. */
const char *colex_gzip_fault(const colex_gzip *gzip, bool ended);
