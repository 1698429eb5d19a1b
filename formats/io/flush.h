/* Finding out whether a stream was written. */
#pragma once

#include "base/context.h"

#include <errno.h>
#include <string.h>

/* Nothing that changes errno may come between a failed write and this. */
static inline colex_status colex_flush(colex_context *context, FILE *stream)
{
    if (fflush(stream) == 0 && !ferror(stream))
        return COLEX_OK;
    return colex_fail(context, COLEX_IO, "cannot write: %s", strerror(errno ? errno : EIO));
}
