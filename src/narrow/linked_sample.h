/* A sample of strings as a linked list in co-lex order, into which a string is put in its place.
 * It holds the extensions of some of its strings by every symbol. */
#pragma once

#include "narrow/seeds.h"

/* A character of a run that is cut, either end of one that is not, or a word; in their order. */
typedef uint32_t colex_letter;

/* A node's index. Node 0 is the empty string. */
typedef uint32_t colex_node_id;

typedef struct colex_sample_node {
    colex_node_id previous; /* these two are COLEX_NONE at the list's ends */
    colex_node_id next;
    colex_group group;
    uint32_t first_child;
    uint32_t children;
    bool extended;
    bool opens_phase; /* these two are for colex_refiner */
    bool queued;
} colex_sample_node;

/* All zero is empty. */
typedef struct colex_linked_sample {
    colex_context *context;
    colex_groups *groups;
    colex_letter *first_letter; /* by symbol; then one past the last */
    COLEX_VECTOR(colex_sample_node) nodes;
    uint32_t sorted;                  /* so many nodes, from the first, lie in co-lex order */
    COLEX_VECTOR(colex_arc) children; /* letters and nodes; a node's ascend */
    uint64_t work;                    /* so far, in reads from memory */
} colex_linked_sample;

/* Fills an empty sample with the seeds, all extended. `pieces` is from colex_runs_count_pieces().
 * The seeds' groups must outlive it. On failure it still needs its release. */
colex_status colex_linked_sample_init(colex_linked_sample *sample, colex_seeds *seeds,
                                      const colex_alphabet *alphabet, const uint32_t *pieces);
void colex_linked_sample_release(colex_linked_sample *sample);

/* Is told of each new node once it is in the list. */
typedef colex_status colex_node_listener(void *data, colex_node_id node);

/* Adds the extensions of a node that has none yet. */
colex_status colex_linked_sample_extend(colex_linked_sample *sample, colex_node_id node,
                                        colex_node_listener *listener, void *data);

/* Appends the groups of all nodes. */
colex_status colex_linked_sample_trace(const colex_linked_sample *sample, colex_trace *trace);
