/* The minimum DFA of one look-around, as the enclosing expression runs it. It reads the minterms
 * and the marker; look_around.h says what it accepts. */
#pragma once

#include "dfa/preorder.h"
#include "regex/minterms.h"

/* The marker is numbered as if it were one more minterm. */
static inline colex_minterm colex_marker(const colex_minterms *minterms)
{
    return colex_minterm_count(minterms);
}

/* The DFA is trimmed, so COLEX_NONE stands for its dead state. All zero may be released. */
typedef struct colex_look_dfa {
    colex_automaton *dfa;
    colex_symbol *symbol_of; /* by minterm, and for the marker; COLEX_NONE if the DFA lacks it */
    bool *accepts_all;       /* by state: it accepts every text that has no marker */
    bool has_sought_inclusions;
    colex_preorder inclusions; /* among the states' languages; zero until they are sought */
} colex_look_dfa;

/* Fills a zeroed `look`, which takes over the DFA and needs its release on failure too. */
colex_status colex_look_dfa_init(colex_context *context, const colex_minterms *minterms,
                                 colex_automaton *dfa, colex_look_dfa *look);
void colex_look_dfa_release(colex_look_dfa *look);

/* The state after a minterm or the marker. Either state may be the dead one. */
static inline colex_state colex_look_dfa_step(const colex_look_dfa *look, colex_state state,
                                              colex_minterm input)
{
    const colex_symbol symbol = look->symbol_of[input];
    if (state == COLEX_NONE || symbol == COLEX_NONE)
        return COLEX_NONE;
    return colex_graph_step(&look->dfa->graph, state, symbol);
}

/* Finds which states' languages include which, unless that has been done or the DFA is too large.
 * The DFA's language must not be empty. */
colex_status colex_look_dfa_seek_inclusions(colex_context *context, colex_look_dfa *look);

/* Whether `larger` is known to accept all that `smaller` does. Neither may be the dead state. Until
 * the inclusions have been found, that is known only of a state and itself. */
static inline bool colex_look_dfa_includes(const colex_look_dfa *look, colex_state larger,
                                           colex_state smaller)
{
    /* No two states of a minimum DFA include each other, so the saturation of a state has all the
     * states that it includes. */
    colex_chunk room = 0;
    const colex_subset included = colex_saturation(&look->inclusions, larger, &room);
    const colex_chunk wanted = colex_chunk_of(smaller);
    for (uint32_t i = 0; i < included.count; i++)
        if (colex_high(included.chunks[i]) == colex_high(wanted))
            return (colex_low(included.chunks[i]) & colex_low(wanted)) != 0;
    return false;
}
