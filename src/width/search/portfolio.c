/* The policy of a search: its strategies, the one among them that shards split, and their shares of
 * the time. scheduler.c carries it out. */
#include "width/search/portfolio.h"

#include "base/random.h"
#include "base/sort.h"

#include <math.h>

/* Raise it whenever a shard's part of the witnesses changes. */
enum { SPLIT_VERSION = 2 };

/* A core's cliques count as small if it has over this many states for each of the largest. */
enum { STATES_PER_SMALL_CLIQUE = 16 };

/* Shares of the time, where the strategy with the best estimate has 1. */
static const double first_words_share = 1.0 / 3;
static const double least_share = 1.0 / 48;

/* Amounts of work, in units of about a nanosecond. */
static const double head_start = 2e6;
static const double words_head_start = 4e6;
static const double words_share_halved_at = 5e7;

/* ---- The strategies ---- */

/* Shards have to agree on the strategy that they split, so that is chosen from the core's shape.
 * `peaks` suits a core whose states overlap little, and `grow` one of many components. */
static const colex_strategy *strategy_to_split(const colex_core *core, colex_engine engine)
{
    if (core->largest_clique < core->graph.states / STATES_PER_SMALL_CLIQUE)
        return &colex_peaks_strategy;
    if (engine == COLEX_ENGINE_AUTO && core->largest_component < core->graph.states / 2)
        return &colex_grow_strategy;
    return &colex_necklace_strategy;
}

/* NULL for an engine that has several strategies. */
static const colex_strategy *only_strategy_of(colex_engine engine)
{
    switch (engine) {
    case COLEX_ENGINE_SWEEP:
        return &colex_sweep_strategy;
    case COLEX_ENGINE_DFS:
        return &colex_dfs_strategy;
    case COLEX_ENGINE_GROW:
        return &colex_grow_strategy;
    case COLEX_ENGINE_NECKLACE:
        return &colex_necklace_strategy;
    case COLEX_ENGINE_PEAKS:
        return &colex_peaks_strategy;
    default:
        return NULL;
    }
}

static void add_entry(colex_strategy_portfolio *portfolio, colex_strategy_entry entry)
{
    assert(portfolio->count < COLEX_MOST_STRATEGIES);
    portfolio->entries[portfolio->count] = entry;
    portfolio->count++;
}

static void add_complete(colex_strategy_portfolio *portfolio, const colex_strategy *strategy)
{
    const colex_strategy_entry entry = {
        .strategy = strategy, .head_start = head_start, .complete = true};
    add_entry(portfolio, entry);
}

/* The order decides which goes first where virtual times are equal, as they are at the start. */
static void add_several(colex_strategy_portfolio *portfolio, colex_engine engine)
{
    assert(engine == COLEX_ENGINE_AUTO || engine == COLEX_ENGINE_IMAGE);
    const colex_strategy_entry words = {.strategy = &colex_words_strategy,
                                        .head_start = words_head_start};
    add_entry(portfolio, words);
    add_complete(portfolio, &colex_peaks_strategy);
    add_complete(portfolio, &colex_necklace_strategy);
    if (engine == COLEX_ENGINE_AUTO) {
        add_complete(portfolio, &colex_grow_strategy);
        add_complete(portfolio, &colex_sweep_strategy); /* it is idle until it is affordable */
    }
}

/* Hashes all that decides which witnesses fall to which shard. Files carry the result, so this may
 * change only with SPLIT_VERSION. `sharded` is NULL if each shard does the whole search. */
static uint32_t hash_plan(const colex_search *search, const colex_strategy *sharded)
{
    const colex_core *const core = search->core;
    uint64_t hash = colex_pack(SPLIT_VERSION, search->tuning->subtrees_per_shard);
    const char *const name = sharded ? sharded->name : "";
    for (const char *at = name; *at != '\0'; at++)
        hash = colex_mix(hash + (unsigned char)*at);
    for (colex_state state = 0; state < core->graph.states; state++) {
        const colex_interval interval = core->of[state];
        hash = colex_mix(hash + colex_pack(interval.inf, interval.sup)) + core->component[state];
        COLEX_EACH_ARC (arc, &core->graph, state)
            hash = colex_mix(hash + colex_pack(state, arc->target)) + arc->symbol;
    }
    return (uint32_t)colex_mix(hash) | COLEX_SOUND_PLAN;
}

colex_strategy_portfolio colex_strategy_portfolio_for(const colex_search *search)
{
    const colex_query *const query = search->query;
    colex_strategy_portfolio portfolio = {0};
    const colex_strategy *const only = only_strategy_of(query->engine);
    if (only)
        add_complete(&portfolio, only);
    else
        add_several(&portfolio, query->engine);

    /* Just one strategy is split, because the parts of two do not add up to a whole search. */
    const colex_strategy *const chosen =
        only ? only : strategy_to_split(search->core, query->engine);
    const bool is_split = query->shard_count > 1 && chosen->parallel;
    const colex_strategy *const sharded = is_split ? chosen : NULL;
    for (size_t i = 0; i < portfolio.count; i++)
        portfolio.entries[i].sharded = portfolio.entries[i].strategy == sharded;
    if (query->shard_count > 0)
        portfolio.plan = hash_plan(search, sharded);
    return portfolio;
}

/* ---- Their shares ---- */

static double share_of(const colex_strategy_entry *entry, double spent, double estimate_ratio)
{
    /* A strategy that only finds witnesses finds ever fewer, so its share dwindles. */
    if (!entry->complete)
        return first_words_share / (1 + spent / words_share_halved_at);
    /* An estimate can be wrong by a large factor, so the share falls only with its logarithm: to an
     * eighth for ten times the best estimate, and to a 27th for a hundred times. */
    return fmax(pow(1 + log10(estimate_ratio), -3), least_share);
}

double colex_virtual_time(const colex_strategy_entry *entry, double spent, double estimate_ratio)
{
    assert(estimate_ratio >= 1);
    /* Virtual time goes from -1 to 0 during a head start, so all of those come first. */
    if (spent < entry->head_start)
        return spent / entry->head_start - 1;
    return (spent - entry->head_start) / share_of(entry, spent, estimate_ratio);
}
