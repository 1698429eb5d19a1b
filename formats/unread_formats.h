/* Formats that we know of, and do not read. */
#pragma once

#include "base/span.h"

/* What a stream that begins with `head` is, and what to do about it; or NULL. */
const char *colex_unread_format(colex_span head);
