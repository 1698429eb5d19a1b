/* A word is read from all states at once, and is dropped as soon as too few of them are left to
 * beat the lower bound. */
#include "width/search/engines/word_witness.h"

#include "order/cliques.h"

enum { WORK_PER_WORD = 30, WORK_PER_ARC = 2, WORK_PER_MAPPED_STATE = 10 };

colex_word_tester colex_word_tester_make(colex_scratch *scratch, colex_search *search)
{
    const size_t states = search->core->graph.states;
    colex_word_tester tester = {.context = scratch->context, .search = search};
    tester.sources = COLEX_SCRATCH(scratch, colex_state, states);
    tester.targets = COLEX_SCRATCH(scratch, colex_state, 2 * states);
    tester.successor = COLEX_SCRATCH(scratch, colex_state, states);
    tester.in_degree = COLEX_SCRATCH(scratch, uint32_t, states);
    return tester;
}

/* Fills `sources` and `targets` with the arcs of a word's first symbol, and returns their count. */
static uint32_t read_first_symbol(const colex_word_tester *tester, colex_symbol symbol)
{
    const colex_core *const core = tester->search->core;
    assert(symbol < core->symbols);
    const uint32_t first = core->symbol_first[symbol];
    const uint32_t count = core->symbol_first[symbol + 1] - first;
    memcpy(tester->sources, core->sources + first, count * sizeof *tester->sources);
    memcpy(tester->targets, core->targets + first, count * sizeof *tester->targets);
    return count;
}

/* Moves `count` targets along a symbol, drops the pairs that have no arc, and returns how many are
 * left. Each pair is written either way, so that no branch depends on the data. */
static uint32_t read_symbol(const colex_word_tester *tester, uint32_t count, colex_symbol symbol)
{
    const colex_core *const core = tester->search->core;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state target = colex_core_step(core, tester->targets[i], symbol);
        tester->sources[kept] = tester->sources[i];
        tester->targets[kept] = target;
        kept += target != core->graph.states ? 1 : 0;
    }
    return kept;
}

/* Cuts `sources` down to the states on cycles of the word's map, and returns their count. As in a
 * topological sort, a state that nothing leads to is removed, until only cycles are left. */
static uint32_t keep_cyclic(const colex_word_tester *tester, uint32_t count)
{
    colex_state *const successor = tester->successor;
    uint32_t *const in_degree = tester->in_degree;
    for (uint32_t i = 0; i < count; i++) {
        COLEX_COSTLY_ASSERT(successor[tester->sources[i]] == 0);
        successor[tester->sources[i]] = tester->targets[i] + 1;
        in_degree[tester->targets[i]]++;
    }
    for (uint32_t i = 0; i < count; i++) {
        colex_state state = tester->sources[i];
        while (successor[state] > 0 && in_degree[state] == 0) {
            const colex_state next = successor[state] - 1;
            successor[state] = 0;
            in_degree[next]--;
            state = next;
        }
    }
    /* Only states on cycles have an in-degree left, so clearing the sources clears everything. */
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state state = tester->sources[i];
        if (successor[state] > 0) {
            COLEX_COSTLY_ASSERT(in_degree[state] == 1);
            tester->sources[kept] = state;
            kept++;
        }
        successor[state] = 0;
        in_degree[state] = 0;
    }
    return kept;
}

colex_status colex_test_word(colex_word_tester *tester, const colex_numbers *word,
                             colex_time_slice *slice)
{
    assert(word->count > 0);
    const uint32_t lower = atomic_load(&tester->search->lower);
    slice->work += WORK_PER_WORD;
    slice->sets++;
    tester->viable_length = 0;
    uint32_t count = read_first_symbol(tester, word->items[0]);
    while (count > lower) {
        tester->viable_length++;
        if (tester->viable_length == word->count)
            break;
        COLEX_TICK(tester->context, count);
        slice->work += WORK_PER_ARC * (uint64_t)count;
        count = read_symbol(tester, count, word->items[tester->viable_length]);
    }
    if (count <= lower)
        return COLEX_OK;

    COLEX_TICK(tester->context, count);
    slice->work += WORK_PER_MAPPED_STATE * (uint64_t)count;
    count = keep_cyclic(tester, count);
    if (count > lower) {
        colex_rank *const ranks = tester->targets; /* which have served their purpose */
        count = colex_largest_clique(tester->search->core->of, tester->sources, count, ranks);
    }
    const colex_witness witness = {
        .word = *word, .states = {.items = tester->sources, .count = count, .capacity = count}};
    return colex_search_offer_witness(tester->context, tester->search, &witness);
}
