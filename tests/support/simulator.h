/* What an index must answer, by a plain simulation of the NFA, and patterns to ask it. */
#ifndef COLEX_TESTS_SIMULATOR_H
#define COLEX_TESTS_SIMULATOR_H

#include "automaton/automaton.h"
#include "base/random.h"

/* A symbol as a pattern has it: a character, or a word. */
typedef struct token {
    char text[16];
} token;

typedef struct simulator {
    const colex_automaton *nfa;
    bool *useful;
    bool has_words;      /* on arcs between useful states, so that patterns are lists */
    bool *active;        /* by state */
    colex_state *states; /* the active ones */
    colex_state *before;
    size_t count;
} simulator;

simulator simulator_make(const colex_automaton *nfa);
void simulator_release(simulator *self);

/* Writes the tokens of a random walk of up to `most` arcs, from a start or else from any state, and
 * returns how many. */
size_t simulator_walk(const simulator *self, colex_random *random, bool from_start, size_t most,
                      token *tokens);

/* Replaces one of them, now and then by a symbol that no automaton has. */
void simulator_mutate(const simulator *self, colex_random *random, token *tokens, size_t count);

/* The pattern's text, for free(). */
char *simulator_spell(const simulator *self, const token *tokens, size_t count);

/* The finder's answers must be the simulation's. Returns 0 if the pattern does not occur, 2 if it
 * is accepted, and otherwise 1. */
unsigned simulator_check(simulator *self, colex_finder *finder, bool places, const token *tokens,
                         size_t count);

#endif
