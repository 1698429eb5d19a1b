#include "width/search/plan.h"

#include "base/random.h"
#include "base/sort.h"

#include <math.h>

/* Raise it whenever a shard's part of the witnesses changes. */
enum { SPLIT_VERSION = 2 };

enum { SMALL_PEAK_RATIO = 16 };

/* Shares of the time, where the strategy with the best outlook has 1. */
static const double words_share = 1.0 / 3;
static const double least_share = 1.0 / 48;

static const double half_life = 5e7;
static const double head_start = 2e6;

/* Shards have to agree on the strategy that they divide, so that is chosen from the core's shape.
 * Peaks suit a core whose states overlap little, and grow one of many components. */
static const colex_strategy *strategy_to_divide(const colex_core *core, colex_engine engine)
{
    if (core->highest_peak < core->graph.states / SMALL_PEAK_RATIO)
        return &colex_peaks_strategy;
    if (engine == COLEX_ENGINE_AUTO && core->largest_component < core->graph.states / 2)
        return &colex_grow_strategy;
    return &colex_necklace_strategy;
}

static void add(colex_plan *plan, const colex_strategy *strategy, bool divided)
{
    assert(plan->count < COLEX_MOST_STRATEGIES);
    plan->entries[plan->count++] = (colex_plan_entry){.strategy = strategy,
                                                      .head_start = head_start,
                                                      .decisive = true,
                                                      .sharded = divided && strategy->parallel};
}

static void add_several(colex_plan *plan, const colex_core *core, colex_engine engine)
{
    const colex_strategy *const best = strategy_to_divide(core, engine);
    plan->entries[plan->count++] =
        (colex_plan_entry){.strategy = &colex_words_strategy, .head_start = 2 * head_start};
    add(plan, &colex_peaks_strategy, best == &colex_peaks_strategy);
    add(plan, &colex_necklace_strategy, best == &colex_necklace_strategy);
    if (engine == COLEX_ENGINE_AUTO) {
        add(plan, &colex_grow_strategy, best == &colex_grow_strategy);
        add(plan, &colex_sweep_strategy, false); /* it waits until its turn is worthwhile */
    }
}

static uint32_t hash_plan(const colex_search *search, const colex_plan *plan)
{
    const colex_core *const core = search->core;
    uint64_t hash = colex_pack(SPLIT_VERSION, search->tuning->paths_per_shard);
    for (const colex_plan_entry *entry = plan->entries; entry != plan->entries + plan->count;
         entry++)
        for (const char *at = entry->strategy->name; entry->sharded && *at; at++)
            hash = colex_mix(hash + (unsigned char)*at);
    for (colex_state state = 0; state < core->graph.states; state++) {
        const colex_interval peaks = core->of[state];
        hash = colex_mix(hash + colex_pack(peaks.inf, peaks.sup)) + core->component[state];
        COLEX_EACH_ARC (arc, &core->graph, state)
            hash = colex_mix(hash + colex_pack(state, arc->target)) + arc->symbol;
    }
    return (uint32_t)colex_mix(hash) | COLEX_SOUND_PLAN;
}

colex_plan colex_plan_for(const colex_search *search)
{
    const colex_query *const query = search->query;
    static const colex_strategy *const single[] = {[COLEX_ENGINE_SWEEP] = &colex_sweep_strategy,
                                                   [COLEX_ENGINE_DFS] = &colex_dfs_strategy,
                                                   [COLEX_ENGINE_GROW] = &colex_grow_strategy,
                                                   [COLEX_ENGINE_NECKLACE] =
                                                       &colex_necklace_strategy,
                                                   [COLEX_ENGINE_PEAKS] = &colex_peaks_strategy};
    colex_plan plan = {0};
    if (single[query->engine])
        add(&plan, single[query->engine], true);
    else
        add_several(&plan, search->core, query->engine);
    size_t sharded = 0;
    for (size_t i = 0; i < plan.count; i++) {
        plan.entries[i].sharded &= query->shard_count > 1;
        sharded += plan.entries[i].sharded;
    }
    assert(sharded <= 1); /* the parts of two strategies do not add up */
    if (query->shard_count)
        plan.identity = hash_plan(search, &plan);
    return plan;
}

/* An outlook can be wrong by a large factor, so a share falls only with the logarithm of the odds.
 * A strategy that only finds witnesses finds ever fewer, so its share dwindles. */
double colex_virtual_time(const colex_plan_entry *entry, double spent, double odds)
{
    if (spent < entry->head_start)
        return spent / entry->head_start - 1;
    const double share = entry->decisive ? fmax(pow(1 + log10(odds), -3), least_share)
                                         : words_share / (1 + spent / half_life);
    return (spent - entry->head_start) / share;
}
