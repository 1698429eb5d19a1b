/* The access words of a DFA: a shortest word from the start to each state. They form a tree, so
 * each state keeps only the last step of its word. */
#pragma once

#include "automaton/automaton.h"

typedef struct colex_access {
    uint32_t length;      /* of the word: 0 for the start, COLEX_NONE for an unreachable state */
    colex_state previous; /* where the word leads without its last symbol */
    colex_symbol symbol;  /* the last symbol */
} colex_access;

/* Fills an entry of `access` for each state, by a breadth-first search. An entry whose word has no
 * last step gets only its length. */
colex_status colex_access_find(colex_context *context, const colex_automaton *dfa,
                               colex_access *access);

/* Writes the access[state].length symbols of a reachable state's word. */
void colex_access_word(const colex_access *access, colex_state state, colex_symbol *word);
