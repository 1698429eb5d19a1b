/* From a pattern's NFA to an automaton without anchors, over the classes of characters that the
 * pattern treats alike. */
#pragma once

#include "regex/thompson.h"

/* What an anchor can tell of the character on one side of it. */
typedef enum colex_side {
    COLEX_SIDE_EDGE, /* there is none */
    COLEX_SIDE_WORD,
    COLEX_SIDE_NEWLINE,
    COLEX_SIDE_OTHER,
    COLEX_SIDE_LAST_NEWLINE, /* one that ends the text */
    COLEX_SIDE_UNKNOWN
} colex_side;

bool colex_anchor_holds(colex_node_kind anchor, colex_side before, colex_side after);

/* The minterms of the pattern's sets: the classes of characters that no set tells apart.
 * They are numbered in the order of their least characters. All zero is empty. */
typedef struct colex_minterms {
    colex_numbers cuts;   /* run r is from cuts[r] up to but not including cuts[r + 1] */
    colex_numbers of_run; /* its class */
    colex_numbers sides;  /* a colex_side for each class */
    /* Set s of the NFA has the classes members[first[s]] up to but not including
     * members[first[s + 1]]. */
    colex_numbers first;
    colex_numbers members;
} colex_minterms;

/* Fills empty classes, which need their release on failure too. It adds to the NFA's sets. */
colex_status colex_minterms_find(colex_thompson *nfa, colex_minterms *classes);
void colex_minterms_release(colex_minterms *classes);

/* For a pattern without look-around, these give automata in which the code point c stands for class
 * c. The first gives a DFA, or NULL once its work has passed `budget`. The second gives an NFA with
 * a state for each node that a character leads to, and for each side of that character which
 * matters. */
colex_status colex_regex_dfa(colex_context *context, const colex_thompson *nfa,
                             const colex_minterms *classes, uint64_t budget, colex_automaton **dfa);
colex_status colex_regex_nfa(const colex_thompson *nfa, const colex_minterms *classes,
                             colex_automaton **anchorless);
