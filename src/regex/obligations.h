/* What the anchors and look-arounds of one part of a pattern know of the text so far, and ask of
 * the rest. look_around.h explains the method. */
#pragma once

#include "dfa/preorder.h"
#include "regex/regex_subsets.h"

/* The minimum DFA of a look-around. The mark is the class after the last. */
typedef struct colex_condition {
    colex_automaton *dfa;
    colex_symbol *symbol_of; /* by class; COLEX_NONE for one that it lacks */
    bool *settled;           /* by state: it accepts whatever follows */
    /* Which states' languages include which. It is sought only once obligations pile up. */
    bool has_sought_inclusions;
    colex_preorder inclusions;
} colex_condition;

/* Takes the DFA. On failure the condition still needs its release. */
colex_status colex_condition_init(colex_context *context, colex_automaton *dfa, uint32_t classes,
                                  colex_condition *condition);
void colex_condition_release(colex_condition *condition);

/* The side before a position, the sides that may come after it, the states of the followed
 * conditions and the obligations. They are numbered as they arise; COLEX_NONE is a contradiction.
 */
typedef uint32_t colex_situation;

/* Set the first five, and zero the rest. */
typedef struct colex_situations {
    colex_context *context;
    const colex_minterms *classes;
    colex_condition *conditions;
    colex_numbers followed; /* the conditions that the part has, ascending; it is freed with this */
    bool has_anchors;

    colex_dictionary keys;
    COLEX_VECTOR(uint64_t) key; /* of the one in hand */
} colex_situations;

void colex_situations_release(colex_situations *situations);

/* The situation at the text's start, after a character of a class, and after passing a node that is
 * an anchor or a look-around. */
colex_status colex_situation_at_start(colex_situations *situations, colex_situation *made);
colex_status colex_situation_after(colex_situations *situations, colex_situation from,
                                   uint32_t class, colex_situation *made);
colex_status colex_situation_past(colex_situations *situations, colex_situation from,
                                  colex_node node, colex_situation *made);

colex_status colex_situation_may_end(colex_situations *situations, colex_situation at, bool *may);
