/* A trace as a doubly linked list, so that single strings can be added to it in co-lex order. To
 * *extend* a string is to add its *children*: the string with each letter appended that the DFA can
 * read there. Every string but the empty one is a child of another. */
#pragma once

#include "narrow/initial_strings.h"

/* What is appended to a string. A symbol that is a word, such as "coin", is one letter, and so is
 * each character of a range that is cut. A longer range that is not cut is two letters, its first
 * and its last character, because an initial string may end in either. Letters are numbered in the
 * alphabet's order. */
typedef uint32_t colex_letter;

/* The index of a string's node. */
typedef uint32_t colex_node_id;
enum { COLEX_EMPTY_STRING_NODE = 0 }; /* always the head of the list */

typedef struct colex_trace_node {
    colex_node_id previous; /* these two are COLEX_NONE at the list's ends */
    colex_node_id next;
    colex_group group;    /* the states that the string requests; never empty */
    uint32_t first_child; /* an index in the trace's `children` */
    uint32_t child_count;
    bool extended;
    bool begins_phase; /* these two belong to colex_trace_worklist */
    bool queued;
} colex_trace_node;

/* All zero is empty. */
typedef struct colex_linked_trace {
    colex_context *context;
    colex_groups *groups;
    colex_letter *first_letter; /* by symbol; then the number of letters */
    COLEX_VECTOR(colex_trace_node) nodes;
    /* The nodes that the trace began with. Their indexes ascend along the list. */
    uint32_t first_nodes;
    /* Arcs from nodes to their children, with letters as the symbols. Those of one node are
     * consecutive, and ascend by letter. */
    COLEX_VECTOR(colex_arc) children;
    uint64_t work; /* the reads from memory so far, to which the trace's user may add its own */
} colex_linked_trace;

/* Fills an empty trace with the initial strings, all extended, and their children. `pieces` is from
 * colex_ranges_count_pieces(). The trace adds to `initial->groups`, which must outlive it. On
 * failure it still needs its release. */
colex_status colex_linked_trace_init(colex_linked_trace *trace, colex_initial_strings *initial,
                                     const colex_alphabet *alphabet, const uint32_t *pieces);
void colex_linked_trace_release(colex_linked_trace *trace);

/* Is told of each new node once it is in the list, and before the next one is added. */
typedef colex_status colex_node_listener(void *data, colex_node_id node);

/* Extends a node that is not extended yet. This may move `nodes`. After a failure the trace is only
 * fit for its release. */
colex_status colex_linked_trace_extend(colex_linked_trace *trace, colex_node_id parent,
                                       colex_node_listener *listener, void *data);

/* Appends the requests of all nodes to `flat`, in the order of the list. */
colex_status colex_linked_trace_flatten(const colex_linked_trace *trace, colex_trace *flat);
