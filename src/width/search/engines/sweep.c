/* The strategy `sweep`, which is the paper's Algorithms 1 and 2, for one p after another. For a DFA
 * of width p' it takes O(m * C(p' - 1, p - 1)).
 *
 * It builds B, the graph of the cliques of p states, with Karp-Rabin fingerprints for its nodes.
 * The intervals of each symbol's sources are swept, and every clique that the symbol keeps apart
 * gives an edge from its fingerprint to that of its image, in constant time. A cycle of that graph
 * gives a word. A collision can invent a cycle but never hide one. So a graph without a cycle
 * proves that the width is below p, and after a word without a witness the sweep is repeated with
 * new fingerprints. */
#include "automaton/cycles.h"
#include "base/dictionary.h"
#include "base/random.h"
#include "order/cliques.h"
#include "width/search/engines/engines.h"
#include "width/search/engines/word_witness.h"

enum {
    WORK_PER_SET = 150,
    WORK_PER_ARC = 20, /* of a symbol, for sorting its sources' intervals */
    BYTES_PER_SET = 64 /* roughly, for its edge and nodes */
};

/* A set's fingerprint is the sum of x^state over its states, modulo this Mersenne prime. The base x
 * is drawn for each sweep. */
enum { PRIME_BITS = 61 };
static const uint64_t prime = (UINT64_C(1) << PRIME_BITS) - 1;

/* What is known of one of the two running sets that the listing of cliques keeps. */
typedef struct running_fingerprints {
    uint64_t of_set;
    uint64_t of_image;   /* meaningful only while `merges` is 0 */
    uint32_t *in_degree; /* by state, how many of the set's states go to it */
    uint32_t merges;     /* how many states fewer the image has than the set */
} running_fingerprints;

typedef struct sweep_edge {
    uint32_t source;
    colex_arc arc;
} sweep_edge;

typedef struct sweeper {
    colex_context *context;
    const colex_job *job;
    colex_scratch scratch;
    colex_word_tester tester;
    colex_cliques cliques; /* lists those of the current symbol's sources */
    colex_random random;
    unsigned sweeps;                 /* how many have begun */
    uint64_t *powers;                /* by state, x^state */
    colex_state *target;             /* by source of the current symbol, where it goes */
    running_fingerprints running[2]; /* by colex_running_set */
    uint32_t p;

    /* The cliques are first counted, in order to know what a sweep will cost. */
    colex_symbol counted_symbols;
    double counted_sets; /* of those symbols */

    /* The sweep, and the graph that it has built so far. */
    bool sweeping;
    colex_symbol symbol;
    colex_dictionary nodes; /* numbers the fingerprints */
    COLEX_VECTOR(sweep_edge) edges;
} sweeper;

/* ---- Fingerprints ---- */

static uint64_t add_mod_prime(uint64_t a, uint64_t b)
{
    const uint64_t sum = a + b;
    return sum >= prime ? sum - prime : sum;
}

/* The product can have 93 bits, so the two halves of `a` are multiplied apart. The high half's
 * product has to be shifted by 32 bits. What that takes past bit 61 comes round to bit 0, because
 * 2^61 is 1 modulo the prime. */
static uint64_t multiply_mod_prime(uint64_t a, uint32_t b)
{
    assert(a < prime);
    const uint64_t high = (a >> 32) * b;
    const uint64_t low = (a & UINT32_MAX) * b;
    const uint64_t high_within = (high << 32) & prime;
    const uint64_t high_wrapped = high >> (PRIME_BITS - 32);
    return (high_wrapped + high_within + low % prime) % prime;
}

/* The listing of cliques calls this when a state enters or leaves one of its running sets. */
static void update_fingerprints(void *data, colex_running_set which, colex_state state, bool enters)
{
    sweeper *const self = data;
    running_fingerprints *const running = &self->running[which];
    const colex_state target = self->target[state];
    if (enters) {
        running->of_set = add_mod_prime(running->of_set, self->powers[state]);
        running->of_image = add_mod_prime(running->of_image, self->powers[target]);
        running->merges += running->in_degree[target] > 0 ? 1 : 0;
        running->in_degree[target]++;
    } else {
        COLEX_COSTLY_ASSERT(running->in_degree[target] > 0);
        running->of_set = add_mod_prime(running->of_set, prime - self->powers[state]);
        running->of_image = add_mod_prime(running->of_image, prime - self->powers[target]);
        running->in_degree[target]--;
        running->merges -= running->in_degree[target] > 0 ? 1 : 0;
    }
}

/* Draws a new base, and empties the running sets. */
static void draw_fingerprints(sweeper *self)
{
    const colex_search *const search = self->job->search;
    const colex_state states = search->core->graph.states;
    uint32_t x = 1; /* with which all sets of one size collide */
    if (self->sweeps >= search->tuning->colliding_sweeps)
        x = (uint32_t)colex_random_next(&self->random) | 2; /* neither 0 nor 1 */
    uint64_t power = 1;
    for (colex_state state = 0; state < states; state++) {
        self->powers[state] = power;
        power = multiply_mod_prime(power, x);
    }
    for (size_t which = 0; which < COLEX_COUNT(self->running); which++) {
        uint32_t *const in_degree = self->running[which].in_degree;
        memset(in_degree, 0, states * sizeof *in_degree);
        self->running[which] = (running_fingerprints){.in_degree = in_degree};
    }
}

/* ---- The graph ---- */

static colex_status node_of(sweeper *self, uint64_t fingerprint, uint32_t *node)
{
    const colex_span key = {(const char *)&fingerprint, sizeof fingerprint};
    return colex_dictionary_intern(self->context, &self->nodes, key, node);
}

/* Adds the current clique's edge, unless the symbol merges two of its states. */
static colex_status add_edge(sweeper *self)
{
    const running_fingerprints *const clique = &self->running[self->cliques.current];
    COLEX_COSTLY_ASSERT(clique->merges < self->p);
    if (clique->merges > 0)
        return COLEX_OK;
    sweep_edge edge = {.arc.symbol = self->symbol};
    COLEX_TRY(node_of(self, clique->of_set, &edge.source));
    COLEX_TRY(node_of(self, clique->of_image, &edge.arc.target));
    return COLEX_PUSH(self->context, self->edges, edge);
}

/* Ends the sweep, if one is under way. */
static void drop_graph(sweeper *self)
{
    colex_dictionary_release(&self->nodes);
    colex_free(self->edges.items);
    memset(&self->edges, 0, sizeof self->edges);
    self->sweeping = false;
}

/* Gives the word of some cycle of the graph, or leaves `word` empty if there is none. */
static colex_status find_cycle_word(sweeper *self, colex_numbers *word)
{
    const colex_state node_count = (colex_state)colex_dictionary_count(&self->nodes);
    colex_dictionary_release(&self->nodes); /* to make room */

    /* A counting sort groups the edges by their sources. */
    COLEX_SCOPED(colex_graph) graph = {0};
    COLEX_TRY(colex_graph_allocate(self->context, &graph, node_count, self->edges.count));
    for (size_t i = 0; i < self->edges.count; i++) {
        COLEX_TICK(self->context, 1);
        graph.first[self->edges.items[i].source]++;
    }
    colex_graph_counts_to_ends(&graph);
    for (size_t left = self->edges.count; left > 0; left--) {
        COLEX_TICK(self->context, 1);
        const sweep_edge *const edge = &self->edges.items[left - 1];
        graph.first[edge->source]--;
        graph.arcs[graph.first[edge->source]] = edge->arc;
    }

    /* The cycle comes as indexes of arcs, and each is replaced by its symbol. */
    COLEX_TRY(colex_graph_find_cycle(self->context, &graph, word));
    for (size_t i = 0; i < word->count; i++)
        word->items[i] = graph.arcs[word->items[i]].symbol;
    return COLEX_OK;
}

/* ---- Counting and sweeping ---- */

/* Starts the listing on the cliques of p states among the symbol's sources. */
static colex_status begin_symbol(sweeper *self, colex_symbol symbol, colex_time_slice *slice)
{
    const colex_core *const core = self->job->search->core;
    assert(symbol < core->symbols);
    const uint32_t first = core->symbol_first[symbol];
    const uint32_t end = core->symbol_first[symbol + 1];
    for (uint32_t at = first; at < end; at++)
        self->target[core->sources[at]] = core->targets[at];
    self->symbol = symbol;
    slice->work += WORK_PER_ARC * (uint64_t)(end - first);
    return colex_cliques_begin(&self->cliques, core->sources + first, end - first, self->p);
}

static colex_status count_next_symbol(sweeper *self, colex_time_slice *slice)
{
    assert(!self->sweeping); /* it would disturb the listing */
    double sets = 0;
    COLEX_TRY(begin_symbol(self, self->counted_symbols, slice));
    COLEX_TRY(colex_cliques_total(&self->cliques, &sets));
    self->counted_symbols++;
    self->counted_sets += sets;
    return COLEX_OK;
}

/* Whether a sweep is worth its cost, as far as that has been counted. Beside other strategies, the
 * sweep waits until they have spent half as much, so it is never begun in vain and loses only a
 * constant factor. The counting itself costs about as much as one set for each arc. */
static bool is_affordable(const sweeper *self)
{
    const colex_search *const search = self->job->search;
    const bool no_other_can_settle = atomic_load(&search->complete_strategies) == 1;
    if (no_other_can_settle)
        return true;
    const double sets = self->counted_sets + colex_graph_size(&search->core->graph);
    const double work_so_far = (double)atomic_load(&search->total_work);
    if (sets * WORK_PER_SET > 2 * work_so_far)
        return false;
    return self->counted_sets * BYTES_PER_SET <= (double)colex_memory_left(self->context);
}

/* Counts on for as long as a sweep seems affordable, and begins one if it still does at the end. */
static colex_status try_to_begin_sweep(sweeper *self, colex_time_slice *slice)
{
    const colex_symbol symbols = self->job->search->core->symbols;
    while (self->counted_symbols < symbols && is_affordable(self))
        COLEX_TRY(count_next_symbol(self, slice));
    if (self->counted_symbols < symbols || !is_affordable(self))
        return COLEX_OK;
    assert(self->edges.count == 0);
    draw_fingerprints(self);
    self->sweeps++;
    self->sweeping = true;
    return begin_symbol(self, 0, slice);
}

static colex_status finish_sweep(sweeper *self, colex_time_slice *slice)
{
    assert(self->symbol + 1 == self->job->search->core->symbols);
    COLEX_FREED colex_numbers word = {0};
    COLEX_TRY(find_cycle_word(self, &word));
    drop_graph(self);
    if (word.count > 0)
        return colex_test_word(&self->tester, &word, slice);
    colex_search_record_upper(self->job->search, self->p - 1, false);
    return COLEX_OK;
}

/* Goes on to the next clique, or else to the next symbol, or else finishes. */
static colex_status advance_sweep(sweeper *self, colex_time_slice *slice)
{
    const bool has_clique = colex_cliques_next(&self->cliques);
    if (has_clique)
        return add_edge(self);
    if (self->symbol + 1 < self->job->search->core->symbols)
        return begin_symbol(self, self->symbol + 1, slice);
    return finish_sweep(self, slice);
}

static colex_status run(void *local, colex_time_slice *slice)
{
    sweeper *const self = local;
    const uint32_t p = colex_search_threshold(self->job->search) + 1;
    if (self->p != p) {
        drop_graph(self);
        self->p = p;
        self->counted_symbols = 0;
        self->counted_sets = 0;
    }
    if (!self->sweeping)
        COLEX_TRY(try_to_begin_sweep(self, slice));
    slice->idle = !self->sweeping;
    while (self->sweeping && !colex_time_slice_is_spent(slice)) {
        slice->sets++;
        COLEX_TRY(advance_sweep(self, slice));
        slice->work += WORK_PER_SET;
    }
    return COLEX_OK;
}

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    sweeper *const self = local;
    const colex_core *const core = job->search->core;
    const colex_state states = core->graph.states;
    assert(!job->sharded);
    *self = (sweeper){.context = context, .job = job, .scratch = {.context = context}};
    self->tester = colex_word_tester_make(&self->scratch, job->search);
    self->cliques = colex_cliques_make(&self->scratch, core->of, states);
    self->cliques.observer = update_fingerprints;
    self->cliques.observer_data = self;
    self->powers = COLEX_SCRATCH(&self->scratch, uint64_t, states);
    self->target = COLEX_SCRATCH(&self->scratch, colex_state, states);
    for (size_t which = 0; which < COLEX_COUNT(self->running); which++)
        self->running[which].in_degree = COLEX_SCRATCH(&self->scratch, uint32_t, states);
    return colex_scratch_status(&self->scratch);
}

static void release_local(void *local)
{
    sweeper *const self = local;
    drop_graph(self);
    colex_scratch_release(&self->scratch);
}

const colex_strategy colex_sweep_strategy = {
    .name = "sweep",
    .local_size = sizeof(sweeper),
    .init_local = init_local,
    .run = run,
    .release_local = release_local,
};
