#include "base/threads.h"

#include <sched.h>
#include <unistd.h>

enum { MOST_PARTS = 16, STACK_BYTES = 1 << 20 };

bool colex_start_thread(pthread_t *thread, void *(*run)(void *), void *data)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = pthread_create(thread, &attributes, run, data) == 0;
    (void)pthread_attr_destroy(&attributes);
    return started;
}

unsigned colex_thread_count(const colex_context *context)
{
    if (context->threads)
        return context->threads;
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (unsigned)CPU_COUNT(&cores);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

typedef struct helper {
    colex_context context;
    colex_loop_part *part;
    void *data;
    size_t begin;
    size_t end;
    colex_status status;
    pthread_t thread;
} helper;

static void *run_helper(void *data)
{
    helper *const self = data;
    self->status = self->part(&self->context, self->data, self->begin, self->end);
    return NULL;
}

/* Starts a thread for each part from the last down to the second, as far as the system allows.
 * Returns how many, and leaves in `*count` where their items begin. */
static size_t start_helpers(colex_context *context, helper model, helper *helpers, size_t parts,
                            size_t *count)
{
    const size_t all = *count;
    size_t started = 0;
    for (; started + 1 < parts; started++) {
        helper *const next = &helpers[started];
        *next = model;
        colex_context_branch(&next->context, context, SIZE_MAX);
        next->context.grace = context->grace;
        next->context.grace_began = context->grace_began;
        next->begin = (size_t)((uint64_t)all * (parts - 1 - started) / parts);
        next->end = *count;
        if (!colex_start_thread(&next->thread, run_helper, next))
            break;
        *count = next->begin;
    }
    return started;
}

/* Out of line, so that a loop which is not divided takes no stack for the helpers. */
__attribute__((noinline)) static colex_status divide(colex_context *context, colex_loop_part *part,
                                                     void *data, size_t count, size_t parts)
{
    helper helpers[MOST_PARTS - 1];
    const unsigned threads = context->threads;
    context->threads = 1; /* for loops within the parts */
    const size_t started =
        start_helpers(context, (helper){.part = part, .data = data}, helpers, parts, &count);
    colex_status status = part(context, data, 0, count);
    for (size_t i = 0; i < started; i++) {
        (void)pthread_join(helpers[i].thread, NULL);
        if (status == COLEX_OK && helpers[i].status != COLEX_OK)
            status = colex_fail_with(context, &helpers[i].context.error);
    }
    context->threads = threads;
    return status;
}

colex_status colex_in_parallel(colex_context *context, colex_loop_part *part, void *data,
                               size_t count, size_t steps)
{
    size_t parts = COLEX_MIN(count, steps / context->steps_per_thread);
    if (parts > 1)
        parts = COLEX_MIN(parts, COLEX_MIN(colex_thread_count(context), (unsigned)MOST_PARTS));
    return parts > 1 ? divide(context, part, data, count, parts) : part(context, data, 0, count);
}
