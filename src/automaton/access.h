/* A shortest word from the start to each state of a DFA. */
#pragma once

#include "automaton/automaton.h"

/* The end of a state's word. The start has length 0, and an unreachable state COLEX_NONE. */
typedef struct colex_access {
    uint32_t length;
    colex_state previous;
    colex_symbol symbol;
} colex_access;

/* Fills an entry for each state, breadth first. */
colex_status colex_access_find(colex_context *context, const colex_automaton *dfa,
                               colex_access *access);

/* Writes the access[state].length symbols of a reachable state's word. */
void colex_access_word(const colex_access *access, colex_state state, colex_symbol *word);
