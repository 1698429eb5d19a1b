/* Upper bounds, tested as if they were wrong. Each strategy runs alone, so that no other finds what
 * it loses. The test plays the threads itself, in seeded turns, so that every failure repeats. */
#include "automaton/automaton.h"
#include "tests/support/oracle.h"
#include "tests/support/planted.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "verify/checks.h"
#include "width/search/core/core.h"
#include "width/search/engines/engines.h"
#include "width/search/walk/memo.h"

enum { MOST_THREADS = 4 };

static atomic_size_t events[COLEX_SEARCH_EVENTS];

/* One strategy on one automaton, whose width is known. */
typedef struct experiment {
    colex_random *random;
    const colex_strategy *strategy;
    colex_result *start; /* the minimum DFA, with the bounds from before any search */
    uint32_t width;
    colex_core core;
    colex_query query;
} experiment;

/* The bounds must hold after every slice, since a timeout may come after any. */
static void take_turns(const experiment *self, const colex_job *job, void **threads, size_t count)
{
    const colex_search *const search = job->search;
    while (!colex_search_is_settled(search)) {
        const uint32_t longest = (uint32_t)search->tuning->longest_slice;
        colex_time_slice slice = {.budget = 1 + colex_random_below(self->random, longest)};
        void *const thread = threads[colex_random_below(self->random, (uint32_t)count)];
        assert_ok(self->strategy->run(thread, &slice));
        assert_in_range(self->width, search->lower, search->upper);
    }
}

/* Returns the size of the shard's best witness. */
static uint32_t run_shard(const experiment *self, uint32_t threshold)
{
    const colex_strategy *const strategy = self->strategy;
    colex_search search;
    colex_search_init(&search, context, &self->core, &self->query, self->start->bounds, threshold);
    search.memo_bytes = SIZE_MAX;
    if (colex_search_is_settled(&search))
        return search.lower;
    const colex_job job = {.search = &search,
                           .sharded = self->query.shard_count > 1,
                           .shared = colex_allocate(context, 1, strategy->shared_size)};
    assert_ok(strategy->init_shared(context, &job));
    void *threads[MOST_THREADS];
    const size_t count = 1 + colex_random_below(self->random, MOST_THREADS);
    for (size_t i = 0; i < count; i++) {
        threads[i] = colex_allocate(context, 1, strategy->local_size);
        assert_ok(strategy->init_local(context, &job, threads[i]));
    }
    take_turns(self, &job, threads, count);
    for (size_t i = 0; i < count; i++) {
        strategy->release_local(threads[i]);
        colex_free(threads[i]);
    }
    strategy->release_shared(job.shared);
    colex_free(job.shared);
    colex_witness_release(&search.best);
    return search.lower;
}

/* Some shard must find a witness of the full width. Asked just whether there is one, the search
 * has the highest threshold at which it must not skip it. */
static void run_shards(experiment *self)
{
    colex_tuning tuning = shrunk_tuning(self->random);
    tuning.events = events;
    const bool is_tiny = self->width <= 2 && self->start->dfa->graph.states <= 6;
    if (self->strategy == &colex_grow_strategy && !is_tiny)
        tuning.memo_bytes = SIZE_MAX; /* without a memo it would walk every simple path of B */
    bool tight = false;
    if (self->width > 1)
        tight = colex_random_below(self->random, 2);
    self->query = (colex_query){.below = tight ? self->width : 0,
                                .shard_count = 1 + colex_random_below(self->random, 4),
                                .portable = colex_random_below(self->random, 2),
                                .tuning = &tuning};
    const uint32_t threshold = tight ? self->width - 1 : 1;
    const colex_automaton *const dfa = self->start->dfa;
    self->core = (colex_core){0};
    assert_ok(colex_core_build(context, &dfa->graph, dfa->alphabet.count,
                               self->start->intervals->of, &self->core));
    if (colex_random_below(self->random, 2))
        assert_ok(colex_core_tighten(context, &self->core, threshold));
    uint32_t found = 0;
    while (self->query.shard_index < self->query.shard_count) {
        self->query.shard_index++;
        const uint32_t size = run_shard(self, threshold);
        found = COLEX_MAX(found, size);
    }
    assert_int_equal(found, self->width);
    colex_core_release(&self->core);
}

/* Frees the automaton. */
static void try_strategies(colex_random *random, colex_automaton *automaton, uint32_t width)
{
    /* The necklace has the most ways to skip a word, so it gets three tunings. */
    static const colex_strategy *const strategies[] = {
        &colex_necklace_strategy, &colex_necklace_strategy, &colex_necklace_strategy,
        &colex_peaks_strategy,    &colex_grow_strategy,     NULL};
    experiment self = {.random = random, .width = width};
    assert_ok(colex_result_new(context, automaton, NULL, &self.start));
    const bool too_wide_to_grow = width > 3 && self.start->dfa->graph.states > 16;
    for (size_t i = 0; strategies[i]; i++) {
        self.strategy = strategies[i];
        if (self.strategy != &colex_grow_strategy || !too_wide_to_grow)
            run_shards(&self);
    }
    colex_result_free(self.start);
    colex_automaton_free(automaton);
}

/* Each event must have come often since the last call. Only planted DFAs are held to that for a set
 * that comes again through a wider bottleneck, since random ones seldom have it. */
static void assert_every_event_reached(bool planted)
{
    for (colex_search_event event = 0; event < COLEX_SEARCH_EVENTS; event++) {
        const size_t least = planted || event != COLEX_EVENT_MEMO_WIDENED ? 50 : 0;
        assert_in_range(atomic_load(&events[event]), least, SIZE_MAX);
        atomic_store(&events[event], 0);
    }
}

TEST(every_path_keeps_the_oracles_width)
{
    colex_random random = {11};
    for (uint32_t round = 0; round < 5000; round++) {
        colex_automaton *const dfa = sample_dfa(&random, 11);
        try_strategies(&random, dfa, oracle_language_width(dfa));
    }
    assert_every_event_reached(false);
}

TEST(every_path_finds_a_planted_witness)
{
    colex_random random = {12};
    for (uint32_t round = 0; round < 400; round++) {
        const uint32_t width = 2 + round % 4;
        try_strategies(&random, planted_dfa(&random, width, 10 + round % 7), width);
    }
    assert_every_event_reached(true);
}

/* The least upper bound that the plain search of colex-verify --recheck proves. */
static uint32_t rechecked_width(const colex_automaton *automaton)
{
    colex_result *start = NULL;
    assert_ok(colex_result_new(context, automaton, NULL, &start));
    uint32_t width = start->bounds.upper;
    colex_status status = COLEX_OK;
    for (; width > 1; width--) {
        status = colex_verify_upper(context, start->dfa, start->intervals, width - 1);
        if (status != COLEX_OK)
            break;
    }
    if (width > 1)
        assert_fails(status, COLEX_INVALID, "permutes");
    colex_result_free(start);
    return width;
}

TEST(the_recheck_finds_the_oracles_and_the_planted_widths)
{
    colex_random random = {13};
    for (uint32_t round = 0; round < 3000; round++) {
        colex_automaton *dfa = NULL;
        uint32_t width = 0;
        if (round % 50 == 0) {
            width = 2 + round / 50 % 7;
            dfa = planted_dfa(&random, width, 12);
        } else {
            dfa = sample_dfa(&random, 10);
            width = oracle_language_width(dfa);
        }
        assert_int_equal(rechecked_width(dfa), width);
        colex_automaton_free(dfa);
    }
}

/* Their trees of sets are deep and bushy, as those of hard inputs are. */
TEST(every_path_agrees_with_the_recheck_on_dense_automata)
{
    colex_random random = {14};
    for (uint32_t round = 0; round < 600; round++) {
        const colex_random_options recipe = {.family = COLEX_FAMILY_SPARSE,
                                             .states = 14 + round % 16,
                                             .symbols = 2,
                                             .density = 0.85,
                                             .seed = round};
        colex_automaton *dfa = NULL;
        assert_ok(colex_random_dfa(context, &recipe, &dfa));
        try_strategies(&random, dfa, rechecked_width(dfa));
    }
    assert_every_event_reached(false);
}

TEST(a_memo_of_any_size_knows_only_what_it_was_told)
{
    enum { SETS = 40 };
    colex_random random = {15};
    size_t hits = 0;
    for (size_t bytes = 0; bytes < 4000; bytes += 50) {
        colex_memo memo;
        uint32_t widest[SETS] = {0};
        colex_memo_init(&memo, context, &colex_default_tuning, bytes, false);
        for (int visit = 0; visit < 500; visit++) {
            const uint32_t set = colex_random_below(&random, SETS);
            const uint32_t bottleneck = 1 + colex_random_below(&random, 5);
            const bool seen = colex_memo_visit(&memo, colex_numbers_key(&set, 1), bottleneck);
            assert_true(!seen || bottleneck <= widest[set]);
            widest[set] = COLEX_MAX(widest[set], bottleneck);
            if (seen)
                hits++;
        }
        colex_memo_forget(&memo);
    }
    assert_true(hits > 10000);
}

RUN(CASE(every_path_finds_a_planted_witness), CASE(every_path_keeps_the_oracles_width),
    CASE(every_path_agrees_with_the_recheck_on_dense_automata),
    CASE(the_recheck_finds_the_oracles_and_the_planted_widths),
    CASE(a_memo_of_any_size_knows_only_what_it_was_told))
