#include "base/context.h"

#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STEPS_PER_THREAD = 1 << 17 };

static const double progress_period = 0.2;

const char *colex_version(void)
{
    return PACKAGE_VERSION;
}

double colex_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

colex_context *colex_context_new(void)
{
    colex_context *const context = malloc(sizeof *context);
    if (context)
        *context = (colex_context){.max_states = COLEX_MOST_STATES,
                                   .max_memory = SIZE_MAX,
                                   .threads = 1,
                                   .steps_per_thread = STEPS_PER_THREAD};
    return context;
}

void colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory)
{
    *child = (colex_context){.parent = parent,
                             .max_states = parent->max_states,
                             .max_memory = max_memory,
                             .deadline = parent->deadline,
                             .threads = parent->threads,
                             .steps_per_thread = parent->steps_per_thread};
}

void colex_context_free(colex_context *context)
{
    free(context);
}

const char *colex_context_message(const colex_context *context)
{
    return context->error.message;
}

void colex_context_set_max_states(colex_context *context, size_t states)
{
    context->max_states = states && states < COLEX_MOST_STATES ? states : COLEX_MOST_STATES;
}

void colex_context_set_max_memory(colex_context *context, size_t bytes)
{
    context->max_memory = bytes ? bytes : SIZE_MAX;
}

void colex_context_set_timeout(colex_context *context, double seconds)
{
    context->deadline = seconds > 0 ? colex_now() + seconds : 0;
    context->grace_began = 0;
}

void colex_context_set_threads(colex_context *context, unsigned threads)
{
    context->threads = threads;
}

void colex_context_stop(colex_context *context)
{
    atomic_store(&context->stopped, true);
}

void colex_context_resume(colex_context *context)
{
    atomic_store(&context->stopped, false);
}

void colex_context_set_listener(colex_context *context, colex_listener *listener, void *data)
{
    context->listener = listener;
    context->listener_data = data;
}

void colex_make_printable(char *text)
{
    const char *const end = text + strlen(text);
    char *kept = text;
    for (const char *at = text; at < end;) {
        colex_char character = 0;
        const size_t bytes = colex_utf8_decode(at, (size_t)(end - at), &character);
        if (bytes && colex_char_is_control(character)) {
            *kept++ = '?';
        } else {
            memmove(kept, at, bytes);
            kept += bytes;
        }
        at += bytes ? bytes : 1;
    }
    *kept = '\0';
}

COLEX_PRINTF(2, 0) static void compose(char *text, const char *format, va_list arguments)
{
    vsnprintf(text, COLEX_MESSAGE_SIZE, format, arguments);
    colex_make_printable(text);
}

colex_status colex_fail(colex_context *context, colex_status status, const char *format, ...)
{
    colex_error error = {.status = status}; /* apart, since an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    compose(error.message, format, arguments);
    va_end(arguments);
    context->error = error;
    return status;
}

colex_status colex_fail_within(colex_context *context, const char *format, ...)
{
    char place[COLEX_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(place, format, arguments);
    va_end(arguments);
    return colex_fail(context, context->error.status, "%s: %s", place, context->error.message);
}

COLEX_PRINTF(3, 0)
static void tell(const colex_context *context, colex_notice notice, const char *format,
                 va_list arguments)
{
    char text[COLEX_MESSAGE_SIZE];
    compose(text, format, arguments);
    context->listener(context->listener_data, notice, text);
}

void colex_notify(colex_context *context, colex_notice notice, const char *format, ...)
{
    if (!context->listener)
        return;
    va_list arguments;
    va_start(arguments, format);
    tell(context, notice, format, arguments);
    va_end(arguments);
}

static const char *reason_to_stop(const colex_context *context)
{
    for (const colex_context *owner = context; owner; owner = owner->parent)
        if (atomic_load_explicit(&owner->stopped, memory_order_relaxed))
            return "interrupted";
    if (context->deadline > 0 && colex_now() > context->deadline)
        return "the time limit was reached; raise the limit of colex_context_set_timeout()";
    return NULL;
}

void colex_allow_grace(colex_context *context, double seconds)
{
    context->grace = seconds;
}

colex_status colex_poll(colex_context *context)
{
    if (context->on_poll)
        context->on_poll(context);
    const char *const reason = reason_to_stop(context);
    if (!reason)
        return COLEX_OK;
    if (context->grace_began <= 0)
        context->grace_began = colex_now();
    if (colex_now() - context->grace_began < context->grace)
        return COLEX_OK;
    return colex_fail(context, COLEX_STOPPED, "%s", reason);
}

colex_status colex_progress(colex_context *context, const char *format, ...)
{
    context->progress_steps = 0;
    if (context->listener && colex_now() - context->last_progress >= progress_period) {
        context->last_progress = colex_now();
        va_list arguments;
        va_start(arguments, format);
        tell(context, COLEX_PROGRESS, format, arguments);
        va_end(arguments);
    }
    return colex_poll(context);
}

colex_status colex_check_states(colex_context *context, uint64_t states)
{
    if (states <= context->max_states)
        return COLEX_OK;
    return colex_fail(context, COLEX_LIMIT, "more than %zu states are needed; %s",
                      context->max_states,
                      context->max_states < COLEX_MOST_STATES
                          ? "raise the limit of colex_context_set_max_states()"
                          : "no automaton may have more");
}
