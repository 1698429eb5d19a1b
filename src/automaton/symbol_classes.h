/* Classes of symbols that have the same arcs at every state. Work on an automaton can be done on
 * one or two symbols of each class, and a rule set over 256 bytes often has only 30. */
#pragma once

#include "automaton/automaton.h"

/* All zero is none. */
typedef struct colex_symbol_classes {
    colex_symbol *least; /* by symbol, the least of its class */
    colex_symbol *next;  /* by symbol, the next of its class, or COLEX_NONE */
} colex_symbol_classes;

/* O(m). On failure the classes still need their release. */
colex_status colex_symbol_classes_find(colex_context *context, const colex_graph *graph,
                                       colex_symbol symbols, colex_symbol_classes *classes);
void colex_symbol_classes_release(colex_symbol_classes *classes);

/* The exact step of that. `least` has groups of symbols with equally many arcs, and each symbol
 * that differs from its group's least is put on its own. */
colex_status colex_part_unequal_symbols(colex_context *context, const colex_graph *graph,
                                        colex_symbol symbols, colex_symbol *least);

/* A nameless copy with the arcs on only the least symbol of each class and, if `greatest_too`, on
 * the greatest. `*thinned` is NULL where no arc has to go. */
colex_status colex_symbols_thin(colex_context *context, const colex_automaton *automaton,
                                const colex_symbol_classes *classes, bool greatest_too,
                                colex_automaton **thinned);

/* A copy of a DFA on the least symbols, with each arc on all of its class. */
colex_status colex_symbols_restore(colex_context *context, const colex_automaton *dfa,
                                   const colex_symbol_classes *classes, colex_automaton **restored);
