#include "base/context.h"

#include <stdlib.h>
#include <time.h>

enum { STEPS_PER_THREAD = 1 << 17 };

static const double progress_period = 0.2;

const char *colex_version(void)
{
    return PACKAGE_VERSION;
}

/* ---- A context's life ---- */

/* One block for a root and what only a root has. */
typedef struct root_block {
    colex_context context; /* comes first, so that freeing it frees the block */
    colex_wording wording;
} root_block;

colex_context *colex_context_new(void)
{
    root_block *const root = malloc(sizeof *root);
    if (!root)
        return NULL;
    root->wording = colex_default_wording();
    root->context = (colex_context){.max_states = COLEX_MOST_STATES,
                                    .max_memory = SIZE_MAX,
                                    .references = 1,
                                    .threads = 1,
                                    .steps_per_thread = STEPS_PER_THREAD,
                                    .wording = &root->wording};
    return &root->context;
}

void colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory)
{
    *child = (colex_context){.parent = parent,
                             .max_states = parent->max_states,
                             .max_memory = max_memory,
                             .deadlines = parent->deadlines,
                             .threads = parent->threads,
                             .steps_per_thread = parent->steps_per_thread,
                             .wording = parent->wording};
}

void colex_context_retain(colex_context *root)
{
    assert(!root->parent);
    atomic_fetch_add_explicit(&root->references, 1, memory_order_relaxed);
}

void colex_context_drop(colex_context *root)
{
    assert(!root->parent);
    const size_t references_before = atomic_fetch_sub(&root->references, 1);
    assert(references_before > 0);
    if (references_before == 1)
        free(root);
}

void colex_context_free(colex_context *context)
{
    if (!context)
        return;
    /* Its objects may go on working. They must not reach the listener's data, which may be gone,
     * nor be held up by a stop or a deadline that nobody can lift any more. */
    colex_context_set_listener(context, NULL, NULL);
    colex_context_set_timeout(context, 0);
    colex_context_resume(context);
    colex_context_drop(context);
}

/* ---- Settings ---- */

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
    context->deadlines.of_context = seconds > 0 ? colex_now() + seconds : 0;
    context->grace_began = 0;
}

void colex_context_set_call_timeout(colex_context *context, double seconds)
{
    context->call_timeout = seconds > 0 ? seconds : 0;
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
    context->grace_began = 0; /* so that the next stop gets its grace too */
}

void colex_context_set_listener(colex_context *context, colex_listener *listener, void *data)
{
    context->listener = listener;
    context->message_listener = NULL;
    context->listener_data = data;
}

void colex_context_set_message_listener(colex_context *context, colex_message_listener *listener,
                                        void *data)
{
    context->listener = NULL;
    context->message_listener = listener;
    context->listener_data = data;
}

void colex_context_share_listener(colex_context *branch)
{
    branch->listener = branch->parent->listener;
    branch->message_listener = branch->parent->message_listener;
    branch->listener_data = branch->parent->listener_data;
}

static bool fits_wording(const char *words)
{
    return words && strlen(words) < COLEX_WORDS_SIZE;
}

colex_status colex_context_word_option(colex_context *context, colex_option option,
                                       const char *alone, const char *before_value)
{
    if (!colex_option_name(option))
        return colex_fail(context, COLEX_INVALID, "there is no option %d", (int)option);
    if (!fits_wording(alone) || !fits_wording(before_value))
        return colex_fail(context, COLEX_INVALID,
                          "the words for an option must be texts of at most %d bytes",
                          COLEX_WORDS_SIZE - 1);
    colex_option_words *const words = &context->wording->of[option];
    snprintf(words->alone, sizeof words->alone, "%s", alone);
    snprintf(words->before_value, sizeof words->before_value, "%s", before_value);
    return COLEX_OK;
}

/* ---- Failures and notices ---- */

const char *colex_context_message(const colex_context *context)
{
    return context->error.text;
}

const colex_message *colex_context_failure(const colex_context *context)
{
    return context->error.status == COLEX_OK ? NULL : &context->error;
}

colex_status colex_fail(colex_context *context, colex_status status, const char *format, ...)
{
    colex_message error = {.status = status}; /* apart, since an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    colex_message_vadd(&error, context->wording, format, arguments);
    va_end(arguments);
    context->error = error;
    return status;
}

colex_status colex_fail_within(colex_context *context, const char *format, ...)
{
    colex_message error = {0};
    va_list arguments;
    va_start(arguments, format);
    colex_message_vadd(&error, context->wording, format, arguments);
    va_end(arguments);
    colex_message_add_reason(&error, &context->error);
    return colex_fail_with(context, &error);
}

void colex_explain(colex_context *context, const char *format, ...)
{
    colex_message reason = {.status = COLEX_OK};
    va_list arguments;
    va_start(arguments, format);
    colex_message_vadd(&reason, context->wording, format, arguments);
    va_end(arguments);
    context->error = reason;
}

void colex_notify_with(const colex_context *context, colex_notice notice,
                       const colex_message *message)
{
    if (context->message_listener)
        context->message_listener(context->listener_data, notice, message);
    else if (context->listener)
        context->listener(context->listener_data, notice, message->text);
}

COLEX_PRINTF(3, 0)
static void tell(const colex_context *context, colex_notice notice, const char *format,
                 va_list arguments)
{
    colex_message message = {0};
    colex_message_vadd(&message, context->wording, format, arguments);
    colex_notify_with(context, notice, &message);
}

void colex_notify(colex_context *context, colex_notice notice, const char *format, ...)
{
    if (!colex_has_listener(context))
        return;
    va_list arguments;
    va_start(arguments, format);
    tell(context, notice, format, arguments);
    va_end(arguments);
}

colex_status colex_check_reserved(colex_context *context, void *const *reserved, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (reserved[i])
            return colex_fail(context, COLEX_INVALID,
                              "a struct has a field that libcolex " PACKAGE_VERSION " does not "
                              "know; start the struct as all zero, or use a later release");
    return COLEX_OK;
}

colex_status colex_check_states(colex_context *context, uint64_t states)
{
    if (states <= context->max_states)
        return COLEX_OK;
    const bool can_be_raised = context->max_states < COLEX_MOST_STATES;
    return colex_fail(context, COLEX_LIMIT, "more than %zu states are needed; {phrase %s}",
                      context->max_states,
                      can_be_raised ? "raise {option max_states}" : "no automaton may have more");
}

/* ---- Time ---- */

double colex_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

colex_context *colex_begin_call(colex_context *context)
{
    if (context->call_depth == 0 && context->call_timeout > 0)
        context->deadlines.of_call = colex_now() + context->call_timeout;
    context->call_depth++;
    return context;
}

void colex_end_call(colex_context *const *called)
{
    colex_context *const context = *called;
    assert(context->call_depth > 0);
    context->call_depth--;
    /* A branch keeps the deadline that it took from its parent. */
    const bool ends_limit =
        context->call_depth == 0 && !context->parent && context->deadlines.of_call > 0;
    if (!ends_limit)
        return;
    context->deadlines.of_call = 0;
    context->grace_began = 0;
}

static bool has_passed(double deadline)
{
    return deadline > 0 && colex_now() > deadline;
}

/* A phrase for the message, or NULL if the work may go on. */
static const char *reason_to_stop(const colex_context *context)
{
    for (const colex_context *owner = context; owner; owner = owner->parent)
        if (atomic_load_explicit(&owner->stopped, memory_order_relaxed))
            return "interrupted";
    if (has_passed(context->deadlines.of_context))
        return "the time limit was reached; raise {option timeout}";
    if (has_passed(context->deadlines.of_call))
        return "the time limit was reached; raise {option call_timeout}";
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
    return colex_fail(context, COLEX_STOPPED, "{phrase %s}", reason);
}

colex_status colex_progress(colex_context *context, const char *format, ...)
{
    context->progress_steps = 0;
    if (colex_has_listener(context) && colex_now() - context->last_progress >= progress_period) {
        context->last_progress = colex_now();
        va_list arguments;
        va_start(arguments, format);
        tell(context, COLEX_PROGRESS, format, arguments);
        va_end(arguments);
    }
    return colex_poll(context);
}
