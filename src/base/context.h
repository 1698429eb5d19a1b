/* What every operation shares: limits, the error message and the listener. */
#pragma once

#include "colex.h"

#include <assert.h>
#include <stdarg.h>
#include <stdatomic.h>

#define COLEX_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Returns from the caller on failure. */
#define COLEX_TRY(call)                     \
    do {                                    \
        const colex_status tried_ = (call); \
        if (tried_ != COLEX_OK)             \
            return tried_;                  \
    } while (0)

/* An assertion that would slow the work down, because it stands in an innermost loop or checks a
 * whole structure. It is always compiled, but runs only with -DCOLEX_COSTLY_ASSERTIONS, as in the
 * builds for the sanitizers. */
#ifdef COLEX_COSTLY_ASSERTIONS
#define COLEX_COSTLY_ASSERT(condition) assert(condition)
#else
#define COLEX_COSTLY_ASSERT(condition) ((void)(false && (condition)))
#endif

#define COLEX_MIN(a, b) ((a) < (b) ? (a) : (b))
#define COLEX_MAX(a, b) ((a) > (b) ? (a) : (b))
#define COLEX_COUNT(array) (sizeof(array) / sizeof *(array))

/* For a function that does nothing but prefetch. gcc drops the calls to one that it has not
 * inlined. */
#define COLEX_PREFETCHER static inline __attribute__((always_inline)) void

/* No state, symbol or index. */
#define COLEX_NONE UINT32_MAX

enum {
    COLEX_MESSAGE_SIZE = 1024,
    COLEX_STEPS_PER_POLL = 1 << 15,
    /* A loop that reads a large array at random asks for an item so many turns before it needs it.
     */
    COLEX_LOOK_AHEAD = 16,
    /* Leaves room to number two items a state, and two a transition, in 32 bits. */
    COLEX_MOST_STATES = 1000000000,
    COLEX_MOST_ARCS = 2000000000
};

/* A failure as it was recorded. Copy it to report it later, or in another context. */
typedef struct colex_error {
    colex_status status;
    bool located; /* the message begins with the input's name */
    char message[COLEX_MESSAGE_SIZE];
} colex_error;

struct colex_context {
    colex_context *parent; /* also charged for this context's memory, and able to stop it */
    size_t max_states;
    size_t max_memory;
    atomic_size_t memory;
    /* Bytes that were freed, but that malloc() may still hold. Only the root counts them. */
    atomic_size_t refunded;
    double deadline; /* on colex_now()'s clock; 0 for none */
    atomic_bool stopped;
    double grace;          /* seconds for which polls let work go on once it ought to stop */
    double grace_began;    /* when a poll first saw the stop, or 0 */
    size_t steps;          /* since the last poll */
    size_t progress_steps; /* since progress was last considered */
    unsigned threads;
    size_t steps_per_thread; /* the least part of a loop that is worth a thread */
    /* Unless NULL, every poll calls it first, so that a scheduler can pause the work there. */
    void (*on_poll)(colex_context *context);
    const struct colex_route_tuning *route_tuning; /* NULL, but in the library's tests */
    colex_listener *listener;
    void *listener_data;
    double last_progress;
    colex_error error;
};

/* Sets up a context with its own message and at most `max_memory` of the parent's bytes. It has
 * no listener, so another thread may use it. It needs no freeing. */
void colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory);

/* Seconds on a monotonic clock. */
double colex_now(void);

/* Messages for colex_fail() say "what is wrong; what to do about it". They quote users' text with a
 * precision, as in '%.60s', and name an option as colex.h does; src/cli/flag_names.c puts the
 * filters' flags in its place. */

/* Ends the message of a COLEX_INTERNAL. */
#define COLEX_BUG "; this is a bug in colex, and docs/contributing.md says how to report it"

static inline colex_status colex_fail_with(colex_context *context, const colex_error *error)
{
    assert(error->status != COLEX_OK);
    context->error = *error;
    return error->status;
}

/* Puts "place: " before the recorded message, and returns its status. */
colex_status colex_fail_within(colex_context *context, const char *format, ...) COLEX_PRINTF(2, 3);

void colex_notify(colex_context *context, colex_notice notice, const char *format, ...)
    COLEX_PRINTF(3, 4);

/* COLEX_STOPPED after the deadline or a stop. It reads the clock, so loops use COLEX_TICK(). */
colex_status colex_poll(colex_context *context);

/* Counts steps of work, each about as long as a read from memory. True when it is time to poll. */
static inline bool colex_poll_is_due(colex_context *context, size_t steps)
{
    context->steps += steps;
    if (context->steps < COLEX_STEPS_PER_POLL)
        return false;
    context->steps = 0;
    return true;
}

static inline colex_status colex_tick(colex_context *context, size_t steps)
{
    return colex_poll_is_due(context, steps) ? colex_poll(context) : COLEX_OK;
}

/* Returns from the caller after a stop. It belongs in every loop whose length follows the input's,
 * unless the loop only streams through arrays or adds to a dictionary, a list of strings or a
 * builder: those tick by themselves. */
#define COLEX_TICK(context, steps) COLEX_TRY(colex_tick(context, steps))

/* Sets a grace period: polls ignore a stop until this long after the first of them saw it. It is
 * for work that is worth finishing, such as the first bounds. 0 ends it. */
void colex_allow_grace(colex_context *context, double seconds);

/* colex_poll(), which also tells the listener where the work stands if it is time to. */
colex_status colex_progress(colex_context *context, const char *format, ...) COLEX_PRINTF(2, 3);

/* colex_progress() for a loop that is too quick to read the clock each time. */
#define COLEX_PROGRESS_TICK(context, steps, ...)               \
    do {                                                       \
        (context)->progress_steps += (steps);                  \
        if ((context)->progress_steps >= COLEX_STEPS_PER_POLL) \
            COLEX_TRY(colex_progress(context, __VA_ARGS__));   \
    } while (0)

/* COLEX_LIMIT if an automaton may not have this many states. */
colex_status colex_check_states(colex_context *context, uint64_t states);
