/* Classes of symbols that have the same arcs at every state. Much work on an automaton needs only
 * one or two symbols of each class, and a rule set over 256 bytes often has only 30 classes. So a
 * caller thins the automaton out, does its work, and restores the other symbols in the result. */
#pragma once

#include "automaton/automaton.h"

/* Each class is a linked list, in ascending order. A symbol with no arcs is a class by itself. All
 * zero is safe to release. */
typedef struct colex_symbol_classes {
    colex_symbol *least; /* by symbol: the least of its class */
    colex_symbol *next;  /* by symbol: the next of its class, or COLEX_NONE */
} colex_symbol_classes;

/* Finds the classes in linear time. Symbols of one class always have the same arcs, but a collision
 * of hashes can leave equal symbols apart. On failure the classes still need their release. */
colex_status colex_symbol_classes_find(colex_context *context, const colex_graph *graph,
                                       colex_symbol symbols, colex_symbol_classes *classes);
void colex_symbol_classes_release(colex_symbol_classes *classes);

/* The step of that which checks the hashes; it is declared here for the tests. `least` gives, by
 * symbol, the least of its group, and the symbols of a group must have equally many arcs. Each
 * symbol whose arcs differ from those of its group's least is put in a group by itself. */
colex_status colex_part_unequal_symbols(colex_context *context, const colex_graph *graph,
                                        colex_symbol symbols, colex_symbol *least);

/* A copy that keeps only the arcs on the least symbol of each class and, if `greatest_too`, on the
 * greatest. It has the same alphabet, and its states have no names. `*thinned` is NULL if no arc
 * has to go. */
colex_status colex_symbols_thin(colex_context *context, const colex_automaton *automaton,
                                const colex_symbol_classes *classes, bool greatest_too,
                                colex_automaton **thinned);

/* A copy of a DFA that has arcs only on the least symbols of the classes. The copy has each arc on
 * every symbol of its class. */
colex_status colex_symbols_restore(colex_context *context, const colex_automaton *dfa,
                                   const colex_symbol_classes *classes, colex_automaton **restored);
