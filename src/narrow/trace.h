/* Narrowing treats a DFA as a caching problem. A *trace* takes finitely many strings in co-lex
 * order, and has for each of them a *request* for the state that the string reaches. When an LRU
 * cache of `width` states serves the trace, each *residence* of a state, from the request that
 * loads it to the last one before its eviction, becomes one copy of that state in the narrow DFA.
 *
 * Next to a left-infinite string, several states may alternate without end, which no finite set of
 * strings shows. There a trace has a *group*: consecutive requests that count as simultaneous. Any
 * other request is a group of one. No group has more states than the cache holds. */
#pragma once

#include "order/intervals.h"

/* A state, with the bit COLEX_SAME_GROUP if the request before this one is in the same group. */
typedef uint32_t colex_request;
#define COLEX_SAME_GROUP (UINT32_C(1) << 31)

typedef COLEX_VECTOR(colex_request) colex_trace;

static inline colex_request colex_request_for(colex_state state, bool same_group)
{
    return same_group ? state | COLEX_SAME_GROUP : state;
}

static inline colex_state colex_requested_state(colex_request request)
{
    return request & ~COLEX_SAME_GROUP;
}

static inline bool colex_begins_group(colex_request request)
{
    return !(request & COLEX_SAME_GROUP);
}

/* Where the group that begins at requests[begin] ends, among `count` requests. */
static inline size_t colex_group_end(const colex_request *requests, size_t begin, size_t count)
{
    assert(begin < count);
    COLEX_COSTLY_ASSERT(colex_begins_group(requests[begin]));
    size_t end = begin + 1;
    while (end < count && !colex_begins_group(requests[end]))
        end++;
    return end;
}

/* For a loop over requests that reads the requested state's item in an array `by_state`, whose
 * items have `size` bytes. The loop is at the first of the `remaining` requests. */
COLEX_PREFETCHER colex_prefetch_requested(const colex_request *requests, size_t remaining,
                                          const void *by_state, size_t size)
{
    if (remaining <= 2 * (size_t)COLEX_LOOK_AHEAD)
        return;
    const colex_state later = colex_requested_state(requests[2 * COLEX_LOOK_AHEAD]);
    __builtin_prefetch((const char *)by_state + size * later);
}

/* The *extension* of a trace by a symbol is the trace of its strings with that symbol appended, as
 * far as the DFA can read them. This has the extensions by all symbols. All zero is empty.
 *
 * The vectors serve only as room that is kept from call to call, so their counts stay 0. */
typedef struct colex_extensions {
    COLEX_VECTOR(size_t) ends; /* by symbol: where its extension ends, and the next one begins */
    colex_trace requests;
    colex_numbers tags; /* by request, if asked for: the tag of the request that it extends */
} colex_extensions;

/* Replaces `extensions` with those of the trace, in time linear in the requested states' arcs and
 * in the alphabet. `tags` is NULL, or has any number for each request of the trace. The states of a
 * group go to one group, which may then request a state twice. */
colex_status colex_extensions_fill(colex_context *context, const colex_automaton *dfa,
                                   const colex_trace *trace, const uint32_t *tags,
                                   colex_extensions *extensions);

/* Frees the extensions and leaves them empty. */
void colex_extensions_release(colex_extensions *extensions);

/* Where the extension by a symbol begins in `requests` and `tags`. */
static inline size_t colex_extension_begin(const colex_extensions *extensions, colex_symbol symbol)
{
    return symbol ? extensions->ends.items[symbol - 1] : 0;
}

static inline size_t colex_extension_end(const colex_extensions *extensions, colex_symbol symbol)
{
    return extensions->ends.items[symbol];
}
