/* The characters and words in use are numbered in the alphabet's order, so a run is an interval of
 * those places. An interval adds the difference of the hashes of its two ends to the sum. That
 * telescopes: two adjacent runs add as much as the one run that covers both. */
#include "dfa/compare.h"

#include "base/random.h"
#include "base/sort.h"

static uint64_t hash_symbol(uint64_t key, const uint64_t *places, colex_symbol symbol)
{
    const uint64_t mixed = colex_mix(key);
    return colex_mix(mixed + places[symbol + 1]) - colex_mix(mixed + places[symbol]);
}

/* The same for all pieces of a run. */
static uint64_t key_of(const colex_alphabet *alphabet, colex_symbol symbol, uint64_t place)
{
    if (!colex_symbol_is_word(alphabet, symbol))
        return ~(alphabet->runs[symbol].first - place);
    const colex_span word = colex_symbol_text(alphabet, symbol);
    uint64_t key = 0;
    for (size_t at = 0; at < word.length; at++)
        key = colex_mix(key + (unsigned char)word.data[at]);
    return key;
}

/* Fills the zeroed `places` with where each symbol begins. */
static uint64_t sum_alphabet(const colex_automaton *dfa, uint64_t *places)
{
    for (uint32_t at = 0; at < colex_graph_size(&dfa->graph); at++)
        places[dfa->graph.arcs[at].symbol + 1] = 1;
    uint64_t sum = 0;
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++) {
        const bool used = places[symbol + 1];
        const uint32_t size = used ? colex_symbol_size(&dfa->alphabet, symbol) : 0;
        places[symbol + 1] = places[symbol] + size;
        sum += hash_symbol(key_of(&dfa->alphabet, symbol, places[symbol]), places, symbol);
    }
    return sum;
}

static colex_status add_states(colex_context *context, const colex_automaton *dfa,
                               const uint64_t *places, uint64_t *sum)
{
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        COLEX_TICK(context, colex_state_steps(&dfa->graph, state));
        if (colex_accepts(dfa, state))
            *sum += colex_mix(colex_pack(state, COLEX_NONE));
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            *sum += hash_symbol(colex_pack(state, arc->target), places, arc->symbol);
    }
    return COLEX_OK;
}

colex_status colex_language_fingerprint(colex_context *context, const colex_automaton *minimum,
                                        uint32_t *fingerprint)
{
    assert(minimum->start == 0);
    COLEX_FREED uint64_t *const places =
        COLEX_NEW(context, uint64_t, (size_t)minimum->alphabet.count + 1);
    if (!places)
        return COLEX_NO_MEMORY;
    uint64_t sum = colex_mix(sum_alphabet(minimum, places));
    COLEX_TRY(add_states(context, minimum, places, &sum));
    *fingerprint = COLEX_MAX(colex_high(sum), 1U);
    return COLEX_OK;
}
