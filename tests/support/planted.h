/* Inputs and settings on which a wrong upper bound shows. A random DFA has many witnesses, most of
 * them among the short words, so a search that skips too much still gets its width right. */
#ifndef COLEX_TESTS_PLANTED_H
#define COLEX_TESTS_PLANTED_H

#include "automaton/automaton.h"
#include "base/random.h"
#include "width/search/core/tuning.h"

/* A DFA of this width, from 2 to 8, in which one word of this length, at least 10, is the only
 * witness's but for rotations and powers. */
colex_automaton *planted_dfa(colex_random *random, uint32_t width, uint32_t length);

/* A random tuning with so shallow a work split, and so small a memo, tree searches and iterations,
 * that a dozen states need them all. */
colex_tuning shrunk_tuning(colex_random *random);

#endif
