/* Starting threads, and dividing a loop among them. */
#pragma once

#include "base/context.h"

#include <pthread.h>

/* False where the system refuses. */
bool colex_start_thread(pthread_t *thread, void *(*run)(void *), void *data);

/* The context's setting, or the available cores where that is 0. */
unsigned colex_thread_count(const colex_context *context);

/* Does the items from `begin` up to `end`. It must free whatever it allocates from `context`. */
typedef colex_status colex_loop_part(colex_context *context, void *data, size_t begin, size_t end);

/* Does all `count` items, which take about `steps` in all, in a part for each thread that is worth
 * starting. The outcome must not depend on where the parts begin. */
colex_status colex_in_parallel(colex_context *context, colex_loop_part *part, void *data,
                               size_t count, size_t steps);
