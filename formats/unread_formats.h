/* Formats that we know of, and do not read. */
#pragma once

#include "base/span.h"

/* If a stream that begins with `head` is in such a format, a phrase that names the format and says
 * what to do about it. Otherwise NULL. */
const char *colex_unread_format(colex_span head);
