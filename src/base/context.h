/* What every operation shares: its limits, its clock, the last failure and the listener. */
#pragma once

#include "base/message.h"

#include <stdatomic.h>

enum {
    COLEX_STEPS_PER_POLL = 1 << 15,
    /* A loop that reads a large array at random prefetches each item so many iterations early. */
    COLEX_LOOK_AHEAD = 16,
    /* Leaves room to number two items a state, and two a transition, in 32 bits. */
    COLEX_MOST_STATES = 1000000000,
    COLEX_MOST_ARCS = 2000000000
};

/* When work must end, on colex_now()'s clock. Each is 0 for never. */
typedef struct colex_deadlines {
    double of_context; /* from colex_context_set_timeout() */
    double of_call;    /* from colex_context_set_call_timeout() */
} colex_deadlines;

/* The context that a program holds is a *root*. The library makes *branches* of it for its threads,
 * and for work with a smaller limit on memory. */
struct colex_context {
    colex_context *parent; /* also charged for this context's memory, and able to stop it */

    size_t max_states;
    size_t max_memory;
    atomic_size_t memory;
    /* Of a root: bytes that were freed, but that malloc() may still hold. */
    atomic_size_t refunded;
    /* Of a root: its blocks of memory, and one more until colex_context_free(). It lives as long as
     * any of these, so a program may free a context before its objects. */
    atomic_size_t references;

    colex_deadlines deadlines;
    double call_timeout; /* in seconds, or 0; always 0 in a branch */
    unsigned call_depth; /* the public functions that are running, one within another */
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

    colex_listener *listener; /* at most one of these two is set */
    colex_message_listener *message_listener;
    void *listener_data;
    double last_progress;
    colex_wording *wording; /* the root's, which its branches only read */
    colex_message error;    /* the last failure */
};

/* Sets up a context with its own message and at most `max_memory` of the parent's bytes. It has
 * no listener, so another thread may use it. It needs no freeing. */
void colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory);

/* Each counts one reference to a root. Dropping the last frees it. */
void colex_context_retain(colex_context *root);
void colex_context_drop(colex_context *root);

/* ---- Failures and notices. base/message.h says how to write their formats. ---- */

/* Records a failure that was kept from earlier, or that another context had. */
static inline colex_status colex_fail_with(colex_context *context, const colex_message *error)
{
    assert(error->status != COLEX_OK);
    context->error = *error;
    return error->status;
}

/* Puts these words and ": " before what the recorded failure says, and returns its status. */
colex_status colex_fail_within(colex_context *context, const char *format, ...) COLEX_PRINTF(2, 3);

/* Leaves the reason for an answer of no as the context's message, whose status is then COLEX_OK. It
 * is for the functions of colex.h that have no other way to give it. */
void colex_explain(colex_context *context, const char *format, ...) COLEX_PRINTF(2, 3);

/* Lets a branch that works on its parent's thread speak to the parent's listener. */
void colex_context_share_listener(colex_context *branch);

static inline bool colex_has_listener(const colex_context *context)
{
    return context->listener || context->message_listener;
}

/* Each tells the listener, if there is one. */
void colex_notify(colex_context *context, colex_notice notice, const char *format, ...)
    COLEX_PRINTF(3, 4);
void colex_notify_with(const colex_context *context, colex_notice notice,
                       const colex_message *message);

/* COLEX_INVALID unless the `reserved` of a public struct of options is all zero. */
#define COLEX_CHECK_RESERVED(context, options) \
    colex_check_reserved(context, (options)->reserved, COLEX_COUNT((options)->reserved))
colex_status colex_check_reserved(colex_context *context, void *const *reserved, size_t count);

/* COLEX_LIMIT if an automaton may not have this many states. */
colex_status colex_check_states(colex_context *context, uint64_t states);

/* ---- Time ---- */

/* Seconds on a monotonic clock. */
double colex_now(void);

/* Every public function that works and can fail begins with this. The context's time limit for a
 * call runs from here until the function returns. A public function that another calls shares its
 * time. */
#define COLEX_PUBLIC_CALL(context)                                                  \
    __attribute__((cleanup(colex_end_call), unused)) colex_context *const called_ = \
        colex_begin_call(context)
colex_context *colex_begin_call(colex_context *context);
void colex_end_call(colex_context *const *called);

/* COLEX_STOPPED after a deadline or a stop. It reads the clock, so loops use COLEX_TICK(). */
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
