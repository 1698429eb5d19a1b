/* Traces: the states that a sample of strings reach, in the strings' co-lex order. Narrowing feeds
 * one to a cache of `width` states, in which each stay of a state becomes a state of the result. */
#pragma once

#include "order/intervals.h"

/* A state, with COLEX_TIED if it is in one group with the visit before it. A group of several
 * stands for the states that take turns without end on one side of an infinite string. */
typedef uint32_t colex_visit;
#define COLEX_TIED (UINT32_C(1) << 31)

typedef COLEX_VECTOR(colex_visit) colex_trace;

static inline colex_state colex_visited(colex_visit visit)
{
    return visit & ~COLEX_TIED;
}

/* For a loop over visits, at the first of the `left` that are still to come. The first is for one
 * that reads an array of items of `size` by state, and the second for one that follows the arcs. */
COLEX_PREFETCHER colex_prefetch_visited(const colex_visit *visits, size_t left,
                                        const void *by_state, size_t size)
{
    if (left > 2 * (size_t)COLEX_LOOK_AHEAD)
        __builtin_prefetch((const char *)by_state +
                           size * colex_visited(visits[2 * COLEX_LOOK_AHEAD]));
}

COLEX_PREFETCHER colex_prefetch_visited_arcs(const colex_visit *visits, size_t left,
                                             const colex_graph *graph)
{
    colex_prefetch_visited(visits, left, graph->first, sizeof *graph->first);
    if (left > COLEX_LOOK_AHEAD)
        __builtin_prefetch(colex_arcs_begin(graph, colex_visited(visits[COLEX_LOOK_AHEAD])));
}

/* The end of the group that begins at `at`, which is below `count`. */
static inline size_t colex_group_end(const colex_visit *visits, size_t at, size_t count)
{
    assert(at < count);
    size_t end = at + 1;
    while (end < count && visits[end] & COLEX_TIED)
        end++;
    return end;
}

/* What a trace becomes when each symbol is appended to its strings. All zero is empty. */
typedef struct colex_extensions {
    COLEX_VECTOR(size_t) ends; /* by symbol: where its visits end, and the next one's begin */
    colex_trace visits;
    colex_numbers tags; /* by visit, if asked for: the tag of the visit that it came from */
} colex_extensions;

/* Replaces the extensions. `tags` has an entry for each visit of the trace, or is NULL. */
colex_status colex_extensions_fill(colex_context *context, const colex_automaton *dfa,
                                   const colex_trace *trace, const uint32_t *tags,
                                   colex_extensions *extensions);
void colex_extensions_release(colex_extensions *extensions);

static inline size_t colex_extensions_begin(const colex_extensions *extensions, colex_symbol symbol)
{
    return symbol ? extensions->ends.items[symbol - 1] : 0;
}

typedef struct colex_phase_visits {
    uint64_t phase; /* the last one that had the state */
    size_t first;
    size_t last;
} colex_phase_visits;

typedef struct colex_thinner {
    uint32_t width;
    uint64_t phases;          /* in all calls so far */
    colex_phase_visits *seen; /* by state; zeroed before the first call */
} colex_thinner;

/* Cuts the visits into longest phases of at most `width` states, keeps each state's first and last
 * visit of a phase, and lowers `*count` to the rest. The cache cannot tell the difference, in any
 * surroundings and after any symbols. A DFA of that width has at least a state a phase. */
colex_status colex_thin(colex_context *context, colex_thinner *thinner, colex_visit *visits,
                        size_t *count);
