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

/* A thread that does one part of a loop, with a branch of the caller's context. */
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

/* The parts go to helpers from the last part down, and the calling thread does all the items that
 * are left. So a thread that the system refuses costs only time. This function is out of line so
 * that a loop which is not divided takes no stack for the helpers. */
__attribute__((noinline)) static colex_status divide(colex_context *context, colex_loop_part *part,
                                                     void *data, size_t count, size_t parts)
{
    assert(parts <= MOST_PARTS);
    helper helpers[MOST_PARTS - 1];
    const unsigned threads = context->threads;
    context->threads = 1; /* so that loops within the parts are not divided again */
    size_t started = 0;
    size_t left = count; /* no helper has the items below this */
    while (started + 1 < parts) {
        helper *const next = &helpers[started];
        const size_t begin = (size_t)((uint64_t)count * (parts - 1 - started) / parts);
        *next = (helper){.part = part, .data = data, .begin = begin, .end = left};
        colex_context_branch(&next->context, context, SIZE_MAX);
        next->context.grace = context->grace;
        next->context.grace_began = context->grace_began;
        if (!colex_start_thread(&next->thread, run_helper, next))
            break;
        started++;
        left = begin;
    }
    colex_status status = part(context, data, 0, left);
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
    parts = COLEX_MIN(parts, (size_t)MOST_PARTS);
    if (parts > 1) {
        const size_t threads = colex_thread_count(context); /* this may be a system call */
        parts = COLEX_MIN(parts, threads);
    }
    if (parts > 1)
        return divide(context, part, data, count, parts);
    return part(context, data, 0, count);
}
