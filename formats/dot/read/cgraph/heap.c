/* Free lists by size class over large blocks. Each piece follows a word that holds its class. */
#include "formats/dot/read/cgraph/heap.h"

#include <string.h>

enum {
    WORD = sizeof(uint64_t),
    EXACT_CLASSES = 64, /* so many words; the classes above are powers of two */
    FIRST_BLOCK = 16 << 10,
    LARGEST_BLOCK = 8 << 20,
    SPARE = 192 << 10
};

static size_t class_bytes(size_t size_class)
{
    return size_class <= EXACT_CLASSES
               ? size_class * WORD
               : (size_t)EXACT_CLASSES * WORD << (size_class - EXACT_CLASSES);
}

static size_t class_of(size_t bytes)
{
    size_t size_class = COLEX_MIN(COLEX_MAX(bytes + WORD - 1, WORD) / WORD, (size_t)EXACT_CLASSES);
    while (class_bytes(size_class) < bytes)
        size_class++;
    return size_class;
}

colex_status colex_heap_open(colex_context *context, size_t longest, colex_heap *heap)
{
    *heap = (colex_heap){.blocks.context = context,
                         .unlimited.max_memory = SIZE_MAX,
                         .past_limit.context = &heap->unlimited,
                         .spare_bytes = SPARE + 2 * longest,
                         .block_bytes = FIRST_BLOCK};
    heap->spare = COLEX_SCRATCH(&heap->blocks, char, heap->spare_bytes);
    return heap->spare ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_heap_release(colex_heap *heap)
{
    colex_scratch_release(&heap->blocks);
    colex_scratch_release(&heap->past_limit);
}

static bool add_block(colex_heap *heap, size_t needed)
{
    heap->left = COLEX_MAX(needed, heap->block_bytes);
    heap->next = COLEX_SCRATCH(&heap->blocks, char, heap->left);
    if (heap->next) {
        heap->block_bytes = COLEX_MIN(heap->block_bytes * 3 / 2, (size_t)LARGEST_BLOCK);
        return true;
    }
    heap->status = COLEX_NO_MEMORY;
    heap->left = COLEX_MAX(needed, (size_t)FIRST_BLOCK);
    heap->next = COLEX_SCRATCH(&heap->past_limit, char, heap->left);
    if (!heap->next) {
        heap->next = heap->spare;
        heap->left = heap->spare_bytes;
        heap->spare_bytes = 0;
    }
    return heap->left >= needed;
}

void *colex_heap_allocate(void *state, size_t bytes)
{
    colex_heap *const heap = state;
    const uint64_t size_class = class_of(bytes);
    char *memory = heap->freed[size_class];
    if (memory) {
        memcpy(&heap->freed[size_class], memory, sizeof(void *));
        return memset(memory, 0, bytes);
    }
    const size_t needed = WORD + class_bytes(size_class);
    if (heap->left < needed && !add_block(heap, needed))
        return NULL;
    memory = memcpy(heap->next, &size_class, WORD);
    heap->next += needed;
    heap->left -= needed;
    return memory + WORD;
}

void colex_heap_free(void *state, void *memory)
{
    if (!memory)
        return;
    colex_heap *const heap = state;
    uint64_t size_class = 0;
    memcpy(&size_class, (char *)memory - WORD, WORD);
    memcpy(memory, &heap->freed[size_class], sizeof(void *));
    heap->freed[size_class] = memory;
}

void *colex_heap_resize(void *state, void *memory, size_t old, size_t bytes)
{
    void *const moved = colex_heap_allocate(state, bytes);
    if (moved && memory) {
        memcpy(moved, memory, COLEX_MIN(old, bytes));
        colex_heap_free(state, memory);
    }
    return moved;
}
