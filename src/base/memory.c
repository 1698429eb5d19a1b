/* A header before each block says which context it is charged to. A charge counts against that
 * context and all those above it. Each block also holds a reference to the root context, which
 * therefore lasts until the last block is freed. */
#include "base/memory.h"

#include "base/huge_pages.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#ifdef HAVE_MALLOC_TRIM
#include <malloc.h>
#endif

typedef struct header {
    alignas(max_align_t) colex_context *context;
    size_t bytes; /* with this header */
    void *older;  /* the block before it in a scratch */
} header;

enum { WORTH_A_TRIM = 2 << 20 }; /* freed bytes; fewer are not worth a call of malloc_trim() */

static header *header_of(void *block)
{
    return (header *)block - 1;
}

/* Refunds the context and those above it, up to but not including `end`. */
static void refund_until(colex_context *context, const colex_context *end, size_t bytes)
{
    for (colex_context *owner = context; owner != end; owner = owner->parent)
        atomic_fetch_sub(&owner->memory, bytes);
}

static colex_context *root_of(colex_context *context)
{
    while (context->parent)
        context = context->parent;
    return context;
}

void colex_refund(colex_context *context, size_t bytes)
{
    refund_until(context, NULL, bytes);
    atomic_fetch_add(&root_of(context)->refunded, bytes);
}

/* glibc keeps freed blocks. Near the limit, they must go back to the system. */
static void trim_near_limit(colex_context *root)
{
    const size_t refunded = atomic_load(&root->refunded);
    if (refunded < WORTH_A_TRIM || refunded < colex_memory_left(root))
        return;
    atomic_store(&root->refunded, 0);
#ifdef HAVE_MALLOC_TRIM
    (void)malloc_trim(0);
#endif
}

colex_status colex_charge(colex_context *context, size_t bytes)
{
    for (colex_context *owner = context; owner; owner = owner->parent) {
        const size_t used_before = atomic_fetch_add(&owner->memory, bytes);
        if (used_before + bytes <= owner->max_memory)
            continue;
        refund_until(context, owner->parent, bytes);
        return colex_fail(context, COLEX_NO_MEMORY,
                          "the memory limit of %.1f MiB was reached; raise {option max_memory}",
                          (double)root_of(owner)->max_memory / (1 << 20));
    }
    trim_near_limit(root_of(context));
    return COLEX_OK;
}

size_t colex_memory_left(const colex_context *context)
{
    size_t left = SIZE_MAX;
    for (const colex_context *owner = context; owner; owner = owner->parent) {
        const size_t used = atomic_load(&owner->memory);
        const size_t unused = used < owner->max_memory ? owner->max_memory - used : 0;
        left = COLEX_MIN(left, unused);
    }
    return left;
}

colex_status colex_foresee_limit(const colex_context *context, double states, double bytes,
                                 const char **limit)
{
    *limit = "{option max_states}";
    if (states > (double)context->max_states)
        return COLEX_LIMIT;
    *limit = "{option max_memory}";
    return bytes > (double)colex_memory_left(context) ? COLEX_NO_MEMORY : COLEX_OK;
}

static void *out_of_memory(colex_context *context)
{
    (void)colex_fail(context, COLEX_NO_MEMORY, "out of memory");
    return NULL;
}

colex_status colex_require_headroom(colex_context *context, size_t bytes)
{
    void *const room =
        mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED)
        return colex_fail(context, COLEX_NO_MEMORY, "out of memory");
    (void)munmap(room, bytes);
    return COLEX_OK;
}

/* `old` may be NULL. A block is mapped exactly if colex_mapped_size() is not 0 for its bytes. */
static header *resize(header *old, size_t bytes)
{
    if (!colex_mapped_size(bytes))
        return old ? realloc(old, bytes) : calloc(1, bytes);
    if (old && colex_mapped_size(old->bytes))
        return colex_map(old, old->bytes, bytes);
    header *const head = colex_map(NULL, 0, bytes);
    if (head && old) {
        memcpy(head, old, old->bytes);
        free(old);
    }
    return head;
}

/* A new zeroed block where `old` is NULL; otherwise `old`, made larger. */
static void *allocate_or_grow(colex_context *context, header *old, size_t count, size_t size)
{
    /* No system has this much, and below it the sums here and in colex_charge() cannot overflow. */
    if (size && count > SIZE_MAX / 4 / size)
        return out_of_memory(context);
    const size_t needed = sizeof(header) + count * size;
    const size_t bytes = COLEX_MAX(needed, colex_mapped_size(needed));
    const size_t old_bytes = old ? old->bytes : 0;
    assert(bytes >= old_bytes);
    const size_t added = bytes - old_bytes;
    colex_context *const owner = old ? old->context : context;
    if (colex_charge(owner, added) != COLEX_OK) {
        (void)colex_fail_with(context, &owner->error);
        return NULL;
    }
    header *const head = resize(old, bytes);
    if (!head) {
        colex_refund(owner, added);
        return out_of_memory(context);
    }
    /* If the block has moved, malloc() may still hold its old bytes. */
    atomic_fetch_add(&root_of(owner)->refunded, old_bytes);
    if (!old)
        colex_context_retain(root_of(owner));
    *head = (header){.context = owner, .bytes = bytes};
    return head + 1;
}

void *colex_allocate(colex_context *context, size_t count, size_t size)
{
    return allocate_or_grow(context, NULL, count, size);
}

void colex_free(void *block)
{
    if (!block)
        return;
    header *const head = header_of(block);
    colex_context *const root = root_of(head->context);
    colex_refund(head->context, head->bytes);
    if (colex_mapped_size(head->bytes))
        (void)munmap(head, head->bytes);
    else
        free(head);
    colex_context_drop(root);
}

void colex_free_at(const void *pointer)
{
    void *block = NULL;
    memcpy(&block, pointer, sizeof block);
    colex_free(block);
}

void *colex_duplicate(colex_context *context, const void *source, size_t count, size_t size)
{
    void *const copy = colex_allocate(context, count, size);
    if (copy && count)
        memcpy(copy, source, count * size);
    return copy;
}

char *colex_duplicate_string(colex_context *context, const char *text)
{
    return colex_duplicate(context, text, strlen(text) + 1, 1);
}

colex_status colex_grow(colex_context *context, void *items, size_t *capacity, size_t needed,
                        size_t size)
{
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    const size_t wanted = COLEX_MAX(needed, *capacity + *capacity / 2 + 8);
    block = allocate_or_grow(context, block ? header_of(block) : NULL, wanted, size);
    if (!block)
        return COLEX_NO_MEMORY;
    memcpy(items, &block, sizeof block);
    *capacity = wanted;
    return COLEX_OK;
}

colex_status colex_numbers_append(colex_context *context, colex_numbers *numbers,
                                  const colex_numbers *more)
{
    COLEX_TRY(COLEX_RESERVE(context, *numbers, more->count));
    for (size_t i = 0; i < more->count; i++)
        numbers->items[numbers->count + i] = more->items[i];
    numbers->count += more->count;
    return COLEX_OK;
}

void *colex_scratch_allocate(colex_scratch *scratch, size_t count, size_t size)
{
    if (scratch->failed)
        return NULL;
    void *const block = colex_allocate(scratch->context, count, size);
    if (!block) {
        scratch->failed = true;
        return NULL;
    }
    header_of(block)->older = scratch->newest;
    scratch->newest = block;
    return block;
}

void colex_scratch_release(colex_scratch *scratch)
{
    while (scratch->newest) {
        void *const block = scratch->newest;
        scratch->newest = header_of(block)->older;
        colex_free(block);
    }
}
