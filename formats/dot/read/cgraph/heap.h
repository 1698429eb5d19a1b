/* The memory of one libcgraph graph, charged to a context and freed at once. With agclose()
 * instead, reading takes a third longer. Only Graphviz before 9 has the hook for it. libcgraph
 * crashes on a NULL, so when a limit is reached the heap records the failure and goes on giving,
 * for the few tokens that it takes to stop the parser. */
#pragma once

#include "base/memory.h"

enum { COLEX_HEAP_CLASSES = 128 };

typedef struct colex_heap {
    colex_status status; /* of the first failure */
    colex_scratch blocks;
    colex_context unlimited;
    colex_scratch past_limit;
    char *spare; /* for when the system has no more */
    size_t spare_bytes;
    char *next; /* the unused part of the newest block */
    size_t left;
    size_t block_bytes;
    void *freed[COLEX_HEAP_CLASSES];
} colex_heap;

/* `longest` is the size of the graph's longest string. On failure it still needs its release. */
colex_status colex_heap_open(colex_context *context, size_t longest, colex_heap *heap);
void colex_heap_release(colex_heap *heap);

/* The functions of an Agmemdisc_t, whose state is a colex_heap. New memory is zeroed. */
void *colex_heap_allocate(void *state, size_t bytes);
void *colex_heap_resize(void *state, void *memory, size_t old, size_t bytes);
void colex_heap_free(void *state, void *memory);
