#include "width/search/engines/word_witness.h"

#include "order/cliques.h"

enum { WORK_PER_WORD = 30, WORK_TO_PEEL = 10 };

colex_word_tester colex_word_tester_make(colex_scratch *scratch, colex_search *search)
{
    const size_t states = search->core->graph.states;
    colex_word_tester tester = {.context = scratch->context, .search = search};
    tester.from = COLEX_SCRATCH(scratch, colex_state, states);
    tester.to = COLEX_SCRATCH(scratch, colex_state, 2 * states);
    tester.map = COLEX_SCRATCH(scratch, colex_state, states);
    tester.arrivals = COLEX_SCRATCH(scratch, uint32_t, states);
    return tester;
}

static uint32_t read_symbol(const colex_word_tester *tester, uint32_t count, colex_symbol symbol)
{
    const colex_core *const core = tester->search->core;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state target = colex_core_step(core, tester->to[i], symbol);
        tester->from[kept] = tester->from[i];
        tester->to[kept] = target;
        kept += target != core->graph.states;
    }
    return kept;
}

/* Removes the states that nothing leads to, as in a topological sort, until the cycles are left. */
static uint32_t keep_cyclic(const colex_word_tester *tester, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        tester->map[tester->from[i]] = tester->to[i] + 1;
        tester->arrivals[tester->to[i]]++;
    }
    for (uint32_t i = 0; i < count; i++)
        for (colex_state state = tester->from[i]; tester->map[state] && !tester->arrivals[state];) {
            const colex_state next = tester->map[state] - 1;
            tester->map[state] = 0;
            tester->arrivals[next]--;
            state = next;
        }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state state = tester->from[i];
        if (tester->map[state])
            tester->from[kept++] = state;
        tester->map[state] = 0;
        tester->arrivals[state] = 0;
    }
    return kept;
}

colex_status colex_test_word(colex_word_tester *tester, const colex_numbers *word,
                             colex_slice *slice)
{
    assert(word->count > 0);
    const colex_core *const core = tester->search->core;
    const uint32_t lower = atomic_load(&tester->search->lower);
    const uint32_t first = core->column_first[word->items[0]];
    uint32_t count = core->column_first[word->items[0] + 1] - first;
    memcpy(tester->from, core->sources + first, count * sizeof *tester->from);
    memcpy(tester->to, core->targets + first, count * sizeof *tester->to);
    slice->work += WORK_PER_WORD;
    slice->sets++;
    tester->readable = 0;
    while (count > lower) {
        tester->readable++;
        if (tester->readable == word->count)
            break;
        COLEX_TICK(tester->context, count);
        slice->work += 2 * (uint64_t)count;
        count = read_symbol(tester, count, word->items[tester->readable]);
    }
    if (count <= lower)
        return COLEX_OK;
    COLEX_TICK(tester->context, count);
    slice->work += (uint64_t)WORK_TO_PEEL * count;
    count = keep_cyclic(tester, count);
    if (count > lower)
        count = colex_largest_clique(core->of, tester->from, count, tester->to);
    return colex_search_offer(tester->context, tester->search,
                              &(colex_witness){*word, {tester->from, count, count}});
}
