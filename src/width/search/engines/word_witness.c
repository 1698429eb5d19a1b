#include "width/search/engines/word_witness.h"

#include "order/cliques.h"

#include <string.h>

enum { WORK_A_WORD = 30, WORK_TO_PEEL = 10 };

colex_trial colex_trial_make(colex_scratch *scratch, colex_board *board)
{
    const size_t states = board->core->graph.states;
    colex_trial trial = {.context = scratch->context, .board = board};
    trial.from = COLEX_SCRATCH(scratch, colex_state, states);
    trial.to = COLEX_SCRATCH(scratch, colex_state, 2 * states);
    trial.map = COLEX_SCRATCH(scratch, colex_state, states);
    trial.arrivals = COLEX_SCRATCH(scratch, uint32_t, states);
    return trial;
}

static uint32_t read_symbol(const colex_trial *trial, uint32_t count, colex_symbol symbol)
{
    const colex_core *const core = trial->board->core;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state target = colex_core_step(core, trial->to[i], symbol);
        trial->from[kept] = trial->from[i];
        trial->to[kept] = target;
        kept += target != core->graph.states;
    }
    return kept;
}

/* Peels off the states that nothing leads to, until the cycles are left. */
static uint32_t keep_cyclic(const colex_trial *trial, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        trial->map[trial->from[i]] = trial->to[i] + 1;
        trial->arrivals[trial->to[i]]++;
    }
    for (uint32_t i = 0; i < count; i++)
        for (colex_state state = trial->from[i]; trial->map[state] && !trial->arrivals[state];) {
            const colex_state next = trial->map[state] - 1;
            trial->map[state] = 0;
            trial->arrivals[state = next]--;
        }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state state = trial->from[i];
        if (trial->map[state])
            trial->from[kept++] = state;
        trial->map[state] = trial->arrivals[state] = 0;
    }
    return kept;
}

colex_status colex_trial_run(colex_trial *trial, const colex_numbers *word, colex_slice *slice)
{
    assert(word->count > 0);
    const colex_core *const core = trial->board->core;
    const uint32_t lower = atomic_load(&trial->board->lower);
    const uint32_t first = core->column_first[word->items[0]];
    uint32_t count = core->column_first[word->items[0] + 1] - first;
    memcpy(trial->from, core->sources + first, count * sizeof *trial->from);
    memcpy(trial->to, core->targets + first, count * sizeof *trial->to);
    slice->work += WORK_A_WORD;
    slice->sets++;
    for (trial->readable = 0; count > lower && ++trial->readable < word->count;) {
        COLEX_TICK(trial->context, count);
        slice->work += 2 * (uint64_t)count;
        count = read_symbol(trial, count, word->items[trial->readable]);
    }
    if (count <= lower)
        return COLEX_OK;
    COLEX_TICK(trial->context, count);
    slice->work += (uint64_t)WORK_TO_PEEL * count;
    count = keep_cyclic(trial, count);
    if (count > lower)
        count = colex_largest_clique(core->of, trial->from, count, trial->to);
    return colex_board_offer(trial->context, trial->board,
                             &(colex_witness){*word, {trial->from, count, count}});
}
