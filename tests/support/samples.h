/* Automata for tests, in the test's context. A failure here fails the test. */
#ifndef COLEX_TESTS_SAMPLES_H
#define COLEX_TESTS_SAMPLES_H

#include "automaton/automaton.h"
#include "base/random.h"

/* From text such as ">p a q; q 0-9 q; q ~ p; q!": transitions, with ">" before a start state, "!"
 * after an accepting one, "x-y" for a range and "~" for an empty move. */
colex_automaton *sample(const char *text);

/* Figure 1 of the paper. */
colex_automaton *sample_figure1(void);

/* A DFA of 1 to `most` states, with mixed densities, alphabets, short ranges and permutations, and
 * so with mixed widths. It may have unreachable, dead and equivalent states. */
colex_automaton *sample_dfa(colex_random *random, uint32_t most);

/* A DFA of exactly this many states and symbols, with each transition present `percent` times in
 * 100. */
colex_automaton *sample_dense(colex_random *random, uint32_t states, uint32_t symbols,
                              uint32_t percent);

/* An NFA of 1 to `most` states, with empty moves, several starts, words and overlapping ranges. */
colex_automaton *sample_nfa(colex_random *random, uint32_t most);

/* An NFA of up to `most` states with few subsets for its size: small tangles, each of which leads
 * to later ones and may repeat an earlier one. Its states are shuffled, and two symbols may act
 * alike. */
colex_automaton *sample_layered_nfa(colex_random *random, uint32_t most);

/* A graph like a pangenome's: a row of copies of one text over "acgt", each with a few bubbles of
 * its own. If `cyclic`, the last copy can be repeated. */
colex_automaton *sample_repeats(colex_random *random, uint32_t copies, uint32_t length,
                                bool cyclic);

#endif
