/* The fingerprint of a language is a sum of hashes over the alphabet, the accepting states and the
 * arcs of its minimum DFA. It must not depend on how characters are grouped into ranges.
 *
 * So the characters and words in use are ranked from 0 in the alphabet's order, and a symbol is an
 * interval of ranks. An interval adds the hash of its end minus the hash of its beginning. That
 * telescopes: two adjacent ranges add as much as the one range that covers both. */
#include "dfa/compare.h"

#include "base/random.h"
#include "base/sort.h"

/* What a symbol adds to the sum, where `key` says in which role. Symbol s has the ranks from
 * first_rank[s] up to but not including first_rank[s + 1]. */
static uint64_t hash_ranks(uint64_t key, const uint64_t *first_rank, colex_symbol symbol)
{
    const uint64_t seed = colex_mix(key);
    return colex_mix(seed + first_rank[symbol + 1]) - colex_mix(seed + first_rank[symbol]);
}

/* A key that ties a symbol's ranks to its text. For a range it comes from the difference between a
 * character and its rank, which is the same in all pieces into which the range might be cut. */
static uint64_t key_of_text(const colex_alphabet *alphabet, colex_symbol symbol, uint64_t rank)
{
    if (!colex_symbol_is_word(alphabet, symbol))
        return ~(alphabet->ranges[symbol].first - rank);
    const colex_span word = colex_symbol_text(alphabet, symbol);
    uint64_t key = 0;
    for (size_t i = 0; i < word.length; i++)
        key = colex_mix(key + (unsigned char)word.data[i]);
    return key;
}

/* Fills the zeroed `first_rank`. A symbol that no arc uses gets no ranks, and so adds nothing. */
static void rank_symbols(const colex_automaton *dfa, uint64_t *first_rank)
{
    /* Until a symbol's end is known, the entry for it says whether the symbol is used. */
    for (uint32_t i = 0; i < colex_graph_size(&dfa->graph); i++)
        first_rank[dfa->graph.arcs[i].symbol + 1] = 1;
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++) {
        const bool is_used = first_rank[symbol + 1] != 0;
        const uint32_t ranks = is_used ? colex_symbol_size(&dfa->alphabet, symbol) : 0;
        first_rank[symbol + 1] = first_rank[symbol] + ranks;
    }
}

static uint64_t hash_alphabet(const colex_alphabet *alphabet, const uint64_t *first_rank)
{
    uint64_t sum = 0;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        const uint64_t key = key_of_text(alphabet, symbol, first_rank[symbol]);
        sum += hash_ranks(key, first_rank, symbol);
    }
    return colex_mix(sum);
}

colex_status colex_language_fingerprint(colex_context *context, const colex_automaton *minimum,
                                        uint32_t *fingerprint)
{
    assert(minimum->start == 0); /* so the start need not be hashed */
    const colex_graph *const graph = &minimum->graph;
    COLEX_FREED uint64_t *const first_rank =
        COLEX_NEW(context, uint64_t, (size_t)minimum->alphabet.count + 1);
    if (!first_rank)
        return COLEX_NO_MEMORY;
    rank_symbols(minimum, first_rank);
    uint64_t sum = hash_alphabet(&minimum->alphabet, first_rank);
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        if (colex_accepts(minimum, state))
            sum += colex_mix(colex_pack(state, COLEX_NONE));
        COLEX_EACH_ARC (arc, graph, state)
            sum += hash_ranks(colex_pack(state, arc->target), first_rank, arc->symbol);
    }
    *fingerprint = COLEX_MAX(colex_high(sum), 1U);
    return COLEX_OK;
}
