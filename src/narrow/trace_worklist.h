/* The worklist algorithm for the final trace, whose residences are the copies of the narrow DFA. A
 * round extends every string of a trace again, so rounds cost the size of the result times the
 * length of the longest repeat. The worklist extends each string at most once, and only those that
 * the cache depends on, so its cost follows the size of the result. It can be paused. */
#pragma once

#include "base/priority_queue.h"
#include "narrow/linked_trace.h"

typedef struct colex_worklist_state {
    uint32_t last_stamp; /* of the latest count of states that met this one, or 0 */
    uint32_t priority;   /* its index in an order that is topological, but for the cycles */
} colex_worklist_state;

/* All zero is empty. */
typedef struct colex_trace_worklist {
    colex_linked_trace trace;
    uint32_t width;
    colex_worklist_state *of; /* by state */
    /* Each count of distinct states takes a new stamp. A state has been counted if it has that
     * stamp, so nothing needs clearing between counts. */
    uint32_t stamp;
    uint32_t sweep_priority; /* the priority that this sweep has come to */
    /* The queued nodes, each packed below the priority of its group's first state. */
    colex_priority_queue this_sweep;
    colex_priority_queue next_sweep;
} colex_trace_worklist;

/* Fills an empty worklist, on the terms of colex_linked_trace_init(). No group of the initial
 * strings may have more than `width` states. */
colex_status colex_worklist_init(colex_trace_worklist *worklist, colex_initial_strings *initial,
                                 const colex_alphabet *alphabet, const uint32_t *pieces,
                                 uint32_t width);

/* Frees the worklist and leaves it empty. */
void colex_worklist_release(colex_trace_worklist *worklist);

/* Extends strings until it is done, or has made about `reads` more reads from memory. After a
 * failure the worklist is only fit for its release. */
colex_status colex_worklist_run(colex_trace_worklist *worklist, uint64_t reads);

/* Whether `trace` is final. */
static inline bool colex_worklist_is_done(const colex_trace_worklist *worklist)
{
    return worklist->this_sweep.count == 0 && worklist->next_sweep.count == 0;
}
