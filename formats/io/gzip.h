/* Unpacks gzip a piece at a time, by zlib. Several members, as bgzip and cat make them, are one
 * stream. */
#pragma once

#include "base/text.h"

typedef struct colex_gzip colex_gzip;

#define COLEX_GZIP_MAGIC "\x1F\x8B"

colex_status colex_gzip_new(colex_context *context, colex_gzip **gzip);
void colex_gzip_free(colex_gzip *gzip);

/* Whether all that can come of the packed bytes so far has been taken. */
bool colex_gzip_is_drained(const colex_gzip *gzip);

/* Copies the next packed bytes into a drained stream. */
colex_status colex_gzip_feed(colex_gzip *gzip, colex_span packed);

/* Writes up to `room` bytes, and adds how many they are to `*count`. */
colex_status colex_gzip_unpack(colex_gzip *gzip, char *bytes, size_t room, size_t *count);

/* What is wrong with the data so far, or NULL. If they have `ended`, a member must have too. */
const char *colex_gzip_fault(const colex_gzip *gzip, bool ended);
