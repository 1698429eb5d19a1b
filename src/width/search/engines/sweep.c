/* The paper's Algorithms 1 and 2, for one p after another: O(m * C(p' - 1, p - 1)) for a DFA of
 * width p'.
 *
 * Each symbol's intervals are swept, and every overlapping p-set that the symbol keeps apart gives
 * an edge between the Karp-Rabin fingerprints of the set and of its image, in constant time. A
 * cycle of that graph gives a word. A collision can invent a cycle but never hide one, so a word
 * without a witness means drawing the fingerprints again. */
#include "automaton/cycles.h"
#include "base/dictionary.h"
#include "base/random.h"
#include "order/cliques.h"
#include "width/search/engines/engines.h"
#include "width/search/engines/word_witness.h"

enum { WORK_PER_SET = 150, BYTES_PER_SET = 64, PRIME_BITS = 61 };

static const uint64_t prime = (UINT64_C(1) << PRIME_BITS) - 1;

/* The fingerprints of one of the enumeration's running sets, and of its image. */
typedef struct set_hash {
    uint64_t set; /* the sum of x^state */
    uint64_t image;
    uint32_t *arrivals; /* by target */
    uint32_t merges;    /* how many states the image is short */
} set_hash;

typedef struct hashed_arc {
    uint32_t from;
    colex_arc arc;
} hashed_arc;

typedef struct sweeper {
    colex_context *context;
    const colex_job *job;
    colex_scratch scratch;
    colex_word_tester tester;
    colex_cliques cliques;
    colex_random random;
    unsigned draws;
    uint64_t *powers;    /* x^state */
    colex_state *target; /* by state, on the current symbol */
    set_hash hashes[2];
    uint32_t p;
    colex_symbol counted; /* the symbols whose sets for p have been, in */
    double sets;
    bool sweeping;
    colex_symbol symbol;
    colex_dictionary nodes;
    COLEX_VECTOR(hashed_arc) edges;
} sweeper;

static uint64_t add(uint64_t a, uint64_t b)
{
    return a + b >= prime ? a + b - prime : a + b;
}

static uint64_t multiply(uint64_t a, uint32_t b)
{
    const uint64_t high = (a >> 32) * b; /* times 2^32, where 2^61 is 1 */
    return ((high >> 29) + (high << 32 & prime) + (a & UINT32_MAX) * b % prime) % prime;
}

static void observe(void *data, colex_running_set which, colex_state state, bool enters)
{
    sweeper *const self = data;
    set_hash *const hash = &self->hashes[which];
    const colex_state target = self->target[state];
    hash->set = add(hash->set, enters ? self->powers[state] : prime - self->powers[state]);
    hash->image = add(hash->image, enters ? self->powers[target] : prime - self->powers[target]);
    if (enters) {
        hash->merges += hash->arrivals[target] > 0;
        hash->arrivals[target]++;
    } else {
        hash->arrivals[target]--;
        hash->merges -= hash->arrivals[target] > 0;
    }
}

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    sweeper *const self = local;
    const colex_core *const core = job->search->core;
    *self = (sweeper){.context = context, .job = job, .scratch = {.context = context}};
    self->tester = colex_word_tester_make(&self->scratch, job->search);
    self->cliques = colex_cliques_make(&self->scratch, core->of, core->graph.states);
    self->cliques.observer = observe;
    self->cliques.observer_data = self;
    self->powers = COLEX_SCRATCH(&self->scratch, uint64_t, core->graph.states);
    self->target = COLEX_SCRATCH(&self->scratch, colex_state, core->graph.states);
    for (size_t i = 0; i < COLEX_COUNT(self->hashes); i++)
        self->hashes[i].arrivals = COLEX_SCRATCH(&self->scratch, uint32_t, core->graph.states);
    return colex_scratch_status(&self->scratch);
}

static colex_status begin_symbol(sweeper *self, colex_symbol symbol, colex_slice *slice)
{
    const colex_core *const core = self->job->search->core;
    const uint32_t first = core->column_first[symbol];
    const uint32_t count = core->column_first[symbol + 1] - first;
    for (uint32_t at = first; at < first + count; at++)
        self->target[core->sources[at]] = core->targets[at];
    self->symbol = symbol;
    slice->work += 20 * (uint64_t)count;
    return colex_cliques_begin(&self->cliques, core->sources + first, count, self->p);
}

static void drop_graph(sweeper *self)
{
    colex_dictionary_release(&self->nodes);
    colex_free(self->edges.items);
    memset(&self->edges, 0, sizeof self->edges);
    self->sweeping = false;
}

static colex_status count_next_symbol(sweeper *self, colex_slice *slice)
{
    double sets = 0;
    COLEX_TRY(begin_symbol(self, self->counted, slice));
    COLEX_TRY(colex_cliques_total(&self->cliques, &sets));
    self->counted++;
    self->sets += sets;
    return COLEX_OK;
}

/* The cost is known beforehand. Beside other strategies, the sweep waits until they have spent
 * half as much, so it is never begun in vain and loses only a constant factor. The counting itself
 * costs about a set for each arc, and goes only as far as the answer is open. */
static bool worthwhile(const sweeper *self)
{
    const double sets = self->sets + colex_graph_size(&self->job->search->core->graph);
    return atomic_load(&self->job->search->decisive_left) == 1 ||
           (sets * WORK_PER_SET <= 2 * (double)atomic_load(&self->job->search->total_work) &&
            self->sets * BYTES_PER_SET <= (double)colex_memory_left(self->context));
}

static colex_status begin_sweep(sweeper *self, colex_slice *slice)
{
    const colex_state states = self->job->search->core->graph.states;
    const bool weak = self->draws < self->job->search->tuning->weak_draws;
    self->draws++;
    const uint32_t x = weak ? 1 : (uint32_t)colex_random_next(&self->random) | 2;
    for (colex_state state = 0; state < states; state++)
        self->powers[state] = state ? multiply(self->powers[state - 1], x) : 1;
    for (set_hash *hash = self->hashes; hash != self->hashes + COLEX_COUNT(self->hashes); hash++) {
        memset(hash->arrivals, 0, states * sizeof *hash->arrivals);
        *hash = (set_hash){.arrivals = hash->arrivals};
    }
    self->sweeping = true;
    return begin_symbol(self, 0, slice);
}

static colex_status node_of(sweeper *self, uint64_t fingerprint, uint32_t *node)
{
    const colex_span key = {(const char *)&fingerprint, sizeof fingerprint};
    return colex_dictionary_intern(self->context, &self->nodes, key, node);
}

static colex_status add_edge(sweeper *self)
{
    const set_hash *const hash = &self->hashes[self->cliques.current];
    if (hash->merges)
        return COLEX_OK;
    hashed_arc made = {.arc.symbol = self->symbol};
    COLEX_TRY(node_of(self, hash->set, &made.from));
    COLEX_TRY(node_of(self, hash->image, &made.arc.target));
    return COLEX_PUSH(self->context, self->edges, made);
}

/* Leaves `word` empty if the graph has no cycle. */
static colex_status find_word(sweeper *self, colex_numbers *word)
{
    COLEX_SCOPED(colex_graph) graph = {0};
    const colex_state nodes = (colex_state)colex_dictionary_count(&self->nodes);
    colex_dictionary_release(&self->nodes);
    COLEX_TRY(colex_graph_allocate(self->context, &graph, nodes, self->edges.count));
    for (size_t i = 0; i < self->edges.count; i++) {
        COLEX_TICK(self->context, 1);
        graph.first[self->edges.items[i].from]++;
    }
    colex_graph_counts_to_ends(&graph);
    for (size_t i = self->edges.count; i-- > 0;) {
        COLEX_TICK(self->context, 1);
        graph.arcs[--graph.first[self->edges.items[i].from]] = self->edges.items[i].arc;
    }
    COLEX_TRY(colex_graph_find_cycle(self->context, &graph, word));
    for (size_t i = 0; i < word->count; i++)
        word->items[i] = graph.arcs[word->items[i]].symbol;
    return COLEX_OK;
}

static colex_status test_graph(sweeper *self, colex_slice *slice)
{
    assert(self->symbol + 1 == self->job->search->core->symbols);
    COLEX_FREED colex_numbers word = {0};
    COLEX_TRY(find_word(self, &word));
    drop_graph(self);
    if (word.count)
        return colex_test_word(&self->tester, &word, slice);
    colex_search_exclude(self->job->search, self->p - 1, false);
    return COLEX_OK;
}

static colex_status run(void *local, colex_slice *slice)
{
    sweeper *const self = local;
    const colex_search *const search = self->job->search;
    const uint32_t p = colex_search_floor(search) + 1;
    if (self->p != p) {
        drop_graph(self);
        self->p = p;
        self->counted = 0;
        self->sets = 0;
    }
    while (self->counted < search->core->symbols && worthwhile(self))
        COLEX_TRY(count_next_symbol(self, slice));
    slice->idle = !self->sweeping && (self->counted < search->core->symbols || !worthwhile(self));
    if (!self->sweeping && !slice->idle)
        COLEX_TRY(begin_sweep(self, slice));
    for (; self->sweeping && slice->work < slice->budget; slice->work += WORK_PER_SET) {
        slice->sets++;
        if (colex_cliques_next(&self->cliques))
            COLEX_TRY(add_edge(self));
        else if (self->symbol + 1 < search->core->symbols)
            COLEX_TRY(begin_symbol(self, self->symbol + 1, slice));
        else
            COLEX_TRY(test_graph(self, slice));
    }
    return COLEX_OK;
}

static void release_local(void *local)
{
    sweeper *const self = local;
    drop_graph(self);
    colex_scratch_release(&self->scratch);
}

const colex_strategy colex_sweep_strategy = {.name = "sweep",
                                             .local_size = sizeof(sweeper),
                                             .init_local = init_local,
                                             .run = run,
                                             .release_local = release_local};
