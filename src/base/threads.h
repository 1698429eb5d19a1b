/* How many threads an operation may keep busy. */
#pragma once

#include "base/context.h"

/* The context's setting, or the available cores where that is 0. */
unsigned colex_thread_count(const colex_context *context);
