/* The minterms of a pattern's character sets: the largest sets of characters that none of those
 * tells apart. A pattern has few, however large its alphabet is, so its automata are built over
 * them. In such an automaton, the character with code point m stands for minterm m. */
#pragma once

#include "regex/anchors.h"

/* Minterms are numbered in the order of their least characters. */
typedef uint32_t colex_minterm;

/* All zero is empty. */
typedef struct colex_minterms {
    /* The ends of all the sets cut the characters into ranges. Range r is from cuts[r] up to but
     * not including cuts[r + 1]. */
    colex_numbers cuts;
    colex_numbers of_range;   /* by range: its minterm */
    colex_numbers neighbours; /* by minterm: the colex_neighbour that an anchor sees in it */
    /* Set s of the NFA is the union of the minterms members[first[s]] up to but not including
     * members[first[s + 1]], which ascend. */
    colex_numbers first;
    colex_numbers members;
} colex_minterms;

/* Fills empty minterms, which need their release on failure too. It adds to the NFA's `sets` those
 * that the anchors tell apart. */
colex_status colex_minterms_find(colex_thompson *nfa, colex_minterms *minterms);
void colex_minterms_release(colex_minterms *minterms);

static inline uint32_t colex_minterm_count(const colex_minterms *minterms)
{
    return (uint32_t)minterms->neighbours.count;
}

static inline colex_neighbour colex_minterm_neighbour(const colex_minterms *minterms,
                                                      colex_minterm minterm)
{
    COLEX_COSTLY_ASSERT(minterm < minterms->neighbours.count);
    return (colex_neighbour)minterms->neighbours.items[minterm];
}

typedef struct colex_minterm_list {
    const colex_minterm *items;
    size_t count;
} colex_minterm_list;

/* The minterms that make up one of the NFA's `sets`. */
static inline colex_minterm_list colex_minterms_of_set(const colex_minterms *minterms, uint32_t set)
{
    COLEX_COSTLY_ASSERT(set + 1 < minterms->first.count);
    const uint32_t *const first = &minterms->first.items[set];
    return (colex_minterm_list){minterms->members.items + first[0], first[1] - first[0]};
}
