/* A finite automaton, deterministic or not, and the operations on one. */
#ifndef COLEX_AUTOMATON_H
#define COLEX_AUTOMATON_H

#include "automaton/graph.h"

struct colex_automaton {
    char *name;              /* never NULL; may be empty */
    colex_alphabet alphabet; /* may have symbols that no transition uses */
    colex_graph graph;
    uint8_t *marks;      /* by state: COLEX_START and COLEX_ACCEPTING */
    colex_strings names; /* by state; they may repeat, and hold no NUL */
    colex_state start;   /* the first start state; there is at least one */
    /* The file did not say which states accept, so the language is unknown, not empty. */
    bool unmarked;
};

/* An automaton with the name, alphabet and `unmarked` of `model`, start state 0, and zeroed room
 * for the rest. The caller fills in the graph and the marks, and adds the names. */
colex_status colex_automaton_like(colex_context *context, const colex_automaton *model,
                                  colex_state states, size_t arcs, colex_automaton **automaton);

/* Passes `status` on. If it is a failure, frees `*automaton` and sets it to NULL. */
colex_status colex_automaton_keep_if(colex_status status, colex_automaton **automaton);

colex_status colex_automaton_rename(colex_context *context, colex_automaton *automaton,
                                    const char *name);

/* Names each state by its number. */
colex_status colex_automaton_number_states(colex_context *context, colex_automaton *automaton);

/* One start state, no empty move, and no two transitions of a state on one symbol. */
bool colex_automaton_is_deterministic(const colex_automaton *automaton);

/* COLEX_INVALID, naming --accept, for an unmarked automaton. */
colex_status colex_automaton_require_marks(colex_context *context,
                                           const colex_automaton *automaton);

static inline bool colex_accepts(const colex_automaton *automaton, colex_state state)
{
    return automaton->marks[state] & COLEX_ACCEPTING;
}

/* colex_determinize(), but states that cannot accept stay, as they do in an unmarked automaton.
 * A DFA keeps the order and the names of the states that its start reaches. */
colex_status colex_determinize_untrimmed(colex_context *context, const colex_automaton *automaton,
                                         colex_automaton **dfa);

/* Whether two automata are the same state for state: marks, transitions and the order of the
 * characters and words on them, however these are cut into runs. Names do not count. So two
 * results of colex_minimize() are the same exactly when their ordered languages are. */
colex_status colex_automaton_same(colex_context *context, const colex_automaton *a,
                                  const colex_automaton *b, bool *same);

#endif
