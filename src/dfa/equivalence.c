/* Hopcroft's partition refinement for partial DFAs, starting from a partition by hashes.
 *
 * The states are partitioned into blocks, and equivalent states always share a block. Each block in
 * turn is a *splitter*: for each symbol, the states that go into it on that symbol are parted from
 * those that do not. When every block has had its turn, the blocks are the classes.
 *
 * Equivalent states have equal hashes of their next few steps, so grouping by hash never parts
 * them. Hashing takes a few passes over the arcs, whose reads can be prefetched, and leaves most
 * states of most DFAs alone in a block. The exact refinement, whose reads cannot, then needs only
 * the arcs of the others. A collision costs time, never correctness. */
#include "dfa/equivalence.h"

#include "base/random.h"
#include "base/sort.h"
#include "base/threads.h"

/* A hash takes in the strings up to this length. */
enum { HASH_ROUNDS = 6 };

/* 2^64 divided by the golden ratio. The high half of a product with it depends on all bits. */
static const uint64_t fibonacci_multiplier = UINT64_C(0x9E3779B97F4A7C15);

/* A block has the states from states[begin] up to but not including states[end]. */
typedef struct state_block {
    uint32_t begin;
    uint32_t end;
    uint32_t gathered; /* how many of them, at the front, go into the splitter; 0 between splits */
} state_block;

/* The arcs into a splitter are linked in one list for each symbol. A link is the index of an arc in
 * `incoming` plus 1, so that zeroed memory holds empty lists. */
enum { END_OF_LIST = 0 };

typedef struct incoming_arc {
    colex_symbol symbol;
    colex_state source;
    uint32_t next; /* a link */
} incoming_arc;

typedef struct hopcroft {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t *block_of;  /* by state */
    colex_state *states; /* grouped by block */
    uint32_t *index_of;  /* by state, its index in `states` */
    state_block *blocks;
    uint32_t block_count;
    bool *shares_block; /* by state: the hashes did not leave it alone in its block */
    /* The arcs that leave those states, grouped by target. The others cannot split anything. */
    incoming_arc *incoming;
    uint32_t *first_incoming;       /* by target, where its group begins */
    uint32_t *list_of_symbol;       /* by symbol, a link; END_OF_LIST between splitters */
    colex_symbol *splitter_symbols; /* those whose lists are not empty */
    uint32_t *touched_blocks;       /* those that have gathered states */
} hopcroft;

/* ---- The first partition ---- */

typedef struct hash_round {
    const colex_graph *graph;
    const uint32_t *before; /* by state, its hash from the round before */
    uint32_t *after;
} hash_round;

/* One thread's part of a round. */
static colex_status hash_states(colex_context *context, void *data, size_t begin, size_t end)
{
    const hash_round round = *(const hash_round *)data;
    const colex_graph *const graph = round.graph;
    for (colex_state state = (colex_state)begin; state < end; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        uint64_t hash = round.before[state];
        COLEX_EACH_ARC (arc, graph, state) {
            colex_prefetch_later_target(graph, arc, round.before, sizeof *round.before);
            /* The 1 keeps an arc from adding nothing: colex_mix() of 0 is 0. */
            hash += colex_mix(colex_pack(arc->symbol + 1, round.before[arc->target]));
        }
        round.after[state] = colex_high(hash * fibonacci_multiplier);
    }
    return COLEX_OK;
}

static uint32_t accepting_bit(const colex_automaton *dfa, colex_state state)
{
    return colex_accepts(dfa, state) ? 1 : 0;
}

/* Writes colex_pack(hash, state) for each state. The lowest bit of a hash says whether the state
 * accepts. The refinement never looks at that again, so it must not be left to chance. */
static colex_status hash_all_states(const hopcroft *self, uint64_t *keys)
{
    const colex_graph *const graph = &self->dfa->graph;
    /* These two arrays get their own values only later, and until then hold the hashes. */
    uint32_t *hashes = self->index_of;
    uint32_t *spare = self->block_of;
    for (colex_state state = 0; state < graph->states; state++)
        hashes[state] = accepting_bit(self->dfa, state);
    for (int i = 0; i < HASH_ROUNDS; i++) {
        hash_round round = {.graph = graph, .before = hashes, .after = spare};
        COLEX_TRY(colex_in_parallel(self->context, hash_states, &round, graph->states,
                                    colex_graph_size(graph)));
        spare = hashes;
        hashes = round.after;
    }
    for (colex_state state = 0; state < graph->states; state++) {
        const uint32_t hash = (hashes[state] & ~1U) | accepting_bit(self->dfa, state);
        keys[state] = colex_pack(hash, state);
    }
    return COLEX_OK;
}

static colex_status partition_by_hash(hopcroft *self)
{
    const colex_state states = self->dfa->graph.states;
    COLEX_FREED uint64_t *const keys = COLEX_NEW(self->context, uint64_t, states);
    if (!keys)
        return COLEX_NO_MEMORY;
    COLEX_TRY(hash_all_states(self, keys));
    COLEX_TRY(colex_sort_long(self->context, keys, states));
    for (uint32_t i = 0; i < states; i++) {
        COLEX_TICK(self->context, 1);
        const colex_state state = colex_low(keys[i]);
        const bool has_previous_hash = i > 0 && colex_high(keys[i]) == colex_high(keys[i - 1]);
        if (has_previous_hash) {
            self->shares_block[self->states[i - 1]] = true;
            self->shares_block[state] = true;
        } else {
            self->blocks[self->block_count] = (state_block){.begin = i};
            self->block_count++;
        }
        const uint32_t block = self->block_count - 1;
        self->blocks[block].end = i + 1;
        self->states[i] = state;
        self->index_of[state] = i;
        self->block_of[state] = block;
    }
    return COLEX_OK;
}

/* Fills `incoming` and `first_incoming` by a counting sort. */
static colex_status list_incoming_arcs(colex_scratch *scratch, hopcroft *self)
{
    const colex_graph *const graph = &self->dfa->graph;
    uint32_t *const first = self->first_incoming;
    for (colex_state source = 0; source < graph->states; source++) {
        if (!self->shares_block[source])
            continue;
        COLEX_TICK(self->context, colex_state_steps(graph, source));
        COLEX_EACH_ARC (arc, graph, source)
            first[arc->target]++;
    }
    for (colex_state target = 0; target < graph->states; target++)
        first[target + 1] += first[target];

    /* `first` has where each group ends. Filling the groups backwards leaves where they begin. */
    self->incoming = COLEX_SCRATCH(scratch, incoming_arc, first[graph->states]);
    if (!self->incoming)
        return COLEX_NO_MEMORY;
    for (colex_state source = 0; source < graph->states; source++) {
        if (!self->shares_block[source])
            continue;
        COLEX_TICK(self->context, colex_state_steps(graph, source));
        COLEX_EACH_ARC (arc, graph, source) {
            const incoming_arc incoming = {.symbol = arc->symbol, .source = source};
            const uint32_t index = first[arc->target] - 1;
            first[arc->target] = index;
            self->incoming[index] = incoming;
        }
    }
    assert(first[0] == 0);
    return COLEX_OK;
}

/* ---- Refinement ---- */

/* Moves a state to the gathered front of its block. */
static void gather_state(hopcroft *self, state_block *block, colex_state state)
{
    const uint32_t from = self->index_of[state];
    const uint32_t to = block->begin + block->gathered;
    /* It is not gathered yet, since a state of a DFA has only one arc on a symbol. */
    assert(to <= from && from < block->end);
    const colex_state displaced = self->states[to];
    self->states[from] = displaced;
    self->index_of[displaced] = from;
    self->states[to] = state;
    self->index_of[state] = to;
    block->gathered++;
}

/* Parts the gathered states of a block from the others. The smaller part becomes a new block, whose
 * turn as a splitter is still to come. If the old block has had its turn, the larger part needs no
 * other: what goes into it is what goes into the whole and not into the smaller part. So a state is
 * in a splitter again only when its block has halved, which gives the log n. */
static void split_block(hopcroft *self, state_block *block)
{
    COLEX_COSTLY_ASSERT(block->gathered > 0);
    const uint32_t middle = block->begin + block->gathered;
    block->gathered = 0;
    if (middle == block->end)
        return;
    COLEX_COSTLY_ASSERT(self->block_count < self->dfa->graph.states);
    state_block *const smaller = &self->blocks[self->block_count];
    *smaller = *block;
    if (middle - block->begin <= block->end - middle) {
        smaller->end = middle;
        block->begin = middle;
    } else {
        smaller->begin = middle;
        block->end = middle;
    }
    for (uint32_t i = smaller->begin; i < smaller->end; i++)
        self->block_of[self->states[i]] = self->block_count;
    self->block_count++;
}

/* Splits the blocks by the splitter's list of arcs on one symbol, and empties that list. */
static colex_status split_by_symbol(hopcroft *self, colex_symbol symbol)
{
    size_t touched = 0;
    uint32_t link = self->list_of_symbol[symbol];
    while (link != END_OF_LIST) {
        COLEX_TICK(self->context, 1);
        const incoming_arc *const arc = &self->incoming[link - 1];
        const uint32_t block = self->block_of[arc->source];
        gather_state(self, &self->blocks[block], arc->source);
        if (self->blocks[block].gathered == 1) {
            self->touched_blocks[touched] = block;
            touched++;
        }
        link = arc->next;
    }
    self->list_of_symbol[symbol] = END_OF_LIST;
    for (; touched > 0; touched--) {
        COLEX_TICK(self->context, 1);
        const uint32_t block = self->touched_blocks[touched - 1];
        split_block(self, &self->blocks[block]);
    }
    return COLEX_OK;
}

/* The arcs into the splitter are all listed before anything is split, since the splitter may be. */
static colex_status split_by_splitter(hopcroft *self, state_block splitter)
{
    COLEX_COSTLY_ASSERT(splitter.begin < splitter.end && splitter.gathered == 0);
    size_t symbols = 0;
    for (uint32_t i = splitter.begin; i < splitter.end; i++) {
        const colex_state target = self->states[i];
        const uint32_t begin = self->first_incoming[target];
        const uint32_t end = self->first_incoming[target + 1];
        COLEX_TICK(self->context, 1 + end - begin);
        for (uint32_t arc = begin; arc < end; arc++) {
            const colex_symbol symbol = self->incoming[arc].symbol;
            if (self->list_of_symbol[symbol] == END_OF_LIST) {
                self->splitter_symbols[symbols] = symbol;
                symbols++;
            }
            self->incoming[arc].next = self->list_of_symbol[symbol];
            self->list_of_symbol[symbol] = arc + 1;
        }
    }
    for (; symbols > 0; symbols--)
        COLEX_TRY(split_by_symbol(self, self->splitter_symbols[symbols - 1]));
    return COLEX_OK;
}

/* Whether the states of each block agree in accepting, in their symbols and in the blocks of their
 * targets. They are then equivalent. */
static bool is_stable(const hopcroft *self)
{
    const colex_graph *const graph = &self->dfa->graph;
    for (colex_state state = 0; state < graph->states; state++) {
        const state_block block = self->blocks[self->block_of[state]];
        const colex_state other = self->states[block.begin];
        if (colex_accepts(self->dfa, state) != colex_accepts(self->dfa, other) ||
            colex_degree(graph, state) != colex_degree(graph, other))
            return false;
        const colex_arc *other_arc = colex_arcs_begin(graph, other);
        COLEX_EACH_ARC (arc, graph, state) {
            if (arc->symbol != other_arc->symbol ||
                self->block_of[arc->target] != self->block_of[other_arc->target])
                return false;
            other_arc++;
        }
    }
    return true;
}

colex_status colex_equivalence(colex_context *context, const colex_automaton *dfa,
                               uint32_t *class_of, uint32_t *count)
{
    COLEX_COSTLY_ASSERT(colex_automaton_is_deterministic(dfa));
    const size_t states = dfa->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    hopcroft self = {.context = context, .dfa = dfa};
    self.block_of = class_of;
    self.states = COLEX_SCRATCH(&scratch, colex_state, states);
    self.index_of = COLEX_SCRATCH(&scratch, uint32_t, states);
    self.blocks = COLEX_SCRATCH(&scratch, state_block, states);
    self.shares_block = COLEX_SCRATCH(&scratch, bool, states);
    self.first_incoming = COLEX_SCRATCH(&scratch, uint32_t, states + 1);
    self.list_of_symbol = COLEX_SCRATCH(&scratch, uint32_t, dfa->alphabet.count);
    self.splitter_symbols = COLEX_SCRATCH(&scratch, colex_symbol, dfa->alphabet.count);
    self.touched_blocks = COLEX_SCRATCH(&scratch, uint32_t, states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(partition_by_hash(&self));
    COLEX_TRY(list_incoming_arcs(&scratch, &self));

    /* The blocks are their own queue of splitters. Arcs may be missing, so unlike in a complete DFA
     * none of the first blocks can be left out. Once every state is alone, nothing can split. */
    for (uint32_t next = 0; next < self.block_count && self.block_count < states; next++) {
        COLEX_PROGRESS_TICK(context, 1, "minimizing: %u states", self.block_count);
        COLEX_TRY(split_by_splitter(&self, self.blocks[next]));
    }
    COLEX_COSTLY_ASSERT(is_stable(&self));
    *count = self.block_count;
    return COLEX_OK;
}
