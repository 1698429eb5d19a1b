#include "base/threads.h"

#include <sched.h>
#include <unistd.h>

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
