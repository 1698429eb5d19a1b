/* This file holds the library's contexts and allocator, compiled to call the functions here. The
 * linker then takes them in place of the library's own. Allocations within libc, libcgraph and
 * libxml2 are not touched. */
#include "tests/support/injection.h"

#include <math.h>
#include <stdlib.h>
#ifdef HAVE_MALLOC_TRIM
#include <malloc.h>
#include <stdatomic.h>
#endif

colex_status colex_poll(colex_context *polled);
void colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory);

static bool stopping; /* the occasions are ticks, not allocations */
static atomic_size_t occasions;
static size_t doomed; /* the occasion, from 1, that fails; 0 for none */

static bool is_doomed(void)
{
    return atomic_fetch_add(&occasions, 1) + 1 == doomed;
}

static bool fails(void)
{
    return !stopping && is_doomed();
}

static void *failing_malloc(size_t size)
{
    return fails() ? NULL : malloc(size);
}

static void *failing_calloc(size_t count, size_t size)
{
    return fails() ? NULL : calloc(count, size);
}

static void *failing_realloc(void *block, size_t size)
{
    return fails() ? NULL : realloc(block, size);
}

#define malloc failing_malloc
#define calloc failing_calloc
#define realloc failing_realloc
#define colex_poll real_poll
#define colex_context_branch real_context_branch
#include "base/context.c" /* NOLINT(bugprone-suspicious-include) */
#include "base/memory.c"  /* NOLINT(bugprone-suspicious-include) */
#undef colex_poll
#undef colex_context_branch

/* Only now, since its `context` would be shadowed above. */
#include "tests/support/unit.h"

/* ---- The clock: while `stopping`, every tick polls, and a stop gets no grace ---- */

static void make_poll_due(colex_context *polled)
{
    polled->steps = stopping ? COLEX_STEPS_PER_POLL : 0;
    polled->grace_began = 1e-9;
}

colex_status colex_poll(colex_context *polled)
{
    if (stopping && isfinite(polled->grace) && is_doomed())
        colex_context_stop(context);
    make_poll_due(polled);
    return real_poll(polled);
}

void colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory)
{
    real_context_branch(child, parent, max_memory);
    make_poll_due(child);
}

/* ---- The trials ---- */

outcome attempt(scenario *run, const void *data, size_t failing)
{
    outcome got = {0};
    FILE *const out = open_memstream(&got.text, &got.size);
    assert_non_null(out);
    const size_t held = context->memory;
    *context->error.text = '\0';
    occasions = 0;
    doomed = failing;
    make_poll_due(context);
    got.status = run(data, out);
    context->stopped = false;
    doomed = 0;
    assert_int_equal(fclose(out), 0);
    if (context->memory != held)
        fail_msg("failing at occasion %zu leaks %zu bytes", failing, context->memory - held);
    return got;
}

/* A search may do without some memory, and so `cope`; its answer must then be the same. */
static void try_each_occasion(scenario *run, const void *data, bool copes)
{
    const outcome wanted = attempt(run, data, 0);
    const size_t count = occasions;
    assert_ok(wanted.status);
    assert_true((count > 0 || stopping) && wanted.size > 0);
    for (size_t failing = 1; failing <= count; failing++) {
        const outcome got = attempt(run, data, failing);
        if (got.status == COLEX_OK && copes)
            assert_string_equal(got.text, wanted.text);
        else if (got.status != (stopping ? COLEX_STOPPED : COLEX_NO_MEMORY) || got.size ||
                 !strstr(context->error.text, stopping ? "interrupted" : "memory"))
            fail_msg("failing at occasion %zu of %zu: status %d, %zu bytes written, \"%s\"",
                     failing, count, got.status, got.size, context->error.text);
        free(got.text);
    }
    free(wanted.text);
}

void try_all(scenario *run, const void *data, bool copes)
{
    try_each_occasion(run, data, copes);
    stopping = true;
    try_each_occasion(run, data, copes);
    stopping = false;
}
