/* Hopcroft's partition refinement for partial DFAs, starting from a partition by hashes.
 *
 * Equivalent states have equal hashes of their next few steps, so grouping by hash never parts
 * them. Those rounds read memory in order and leave most states of most DFAs alone in a block.
 * The exact refinement, whose reads are scattered, then needs only the arcs of the others. A
 * collision costs time, never correctness. */
#include "dfa/equivalence.h"

#include "base/random.h"
#include "base/sort.h"
#include "base/threads.h"

enum { HASH_ROUNDS = 6 }; /* an even number */

typedef struct state_block {
    uint32_t begin;
    uint32_t end;
    uint32_t marked; /* these come first */
} state_block;

typedef struct in_arc {
    colex_symbol symbol;
    colex_state source;
    uint32_t next; /* the splitter's next arc on this symbol, plus 1 */
} in_arc;

typedef struct hopcroft {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t *block_of;
    colex_state *states; /* grouped by block */
    uint32_t *place;     /* by state, in `states` */
    state_block *blocks;
    uint32_t block_count;
    bool *shares_block; /* by state, after the hashing */
    uint32_t *first_in; /* by target */
    in_arc *in;
    uint32_t *on_symbol; /* the splitter's first arc on each symbol, plus 1 */
    colex_symbol *symbols;
    uint32_t *touched;
} hopcroft;

typedef struct hash_round {
    const colex_graph *graph;
    const uint32_t *before;
    uint32_t *after;
} hash_round;

static colex_status hash_states(colex_context *context, void *data, size_t begin, size_t end)
{
    const hash_round round = *(const hash_round *)data;
    const colex_graph *const graph = round.graph;
    for (colex_state state = (colex_state)begin; state < end; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        uint64_t hash = round.before[state];
        COLEX_EACH_ARC (arc, graph, state) {
            colex_prefetch_later_target(graph, arc, round.before, sizeof *round.before);
            hash += colex_mix(colex_pack(arc->symbol + 1, round.before[arc->target]));
        }
        round.after[state] = colex_high(hash * UINT64_C(0x9E3779B97F4A7C15));
    }
    return COLEX_OK;
}

static colex_status group_by_hash(hopcroft *self)
{
    const colex_graph *const graph = &self->dfa->graph;
    COLEX_FREED uint64_t *const keys = COLEX_NEW(self->context, uint64_t, graph->states);
    if (!keys)
        return COLEX_NO_MEMORY;
    /* Until they get their values below, `place` and `block_of` take turns at holding hashes. */
    for (colex_state state = 0; state < graph->states; state++)
        self->place[state] = colex_accepts(self->dfa, state);
    hash_round rounds[] = {{graph, self->place, self->block_of},
                           {graph, self->block_of, self->place}};
    for (int round = 0; round < HASH_ROUNDS; round++)
        COLEX_TRY(colex_in_parallel(self->context, hash_states, &rounds[round % 2], graph->states,
                                    colex_graph_size(graph)));
    for (colex_state state = 0; state < graph->states; state++)
        keys[state] =
            colex_pack((self->place[state] & ~1U) | colex_accepts(self->dfa, state), state);
    COLEX_TRY(colex_sort_long(self->context, keys, graph->states));
    for (uint32_t at = 0; at < graph->states; at++) {
        COLEX_TICK(self->context, 1);
        if (!at || colex_high(keys[at]) != colex_high(keys[at - 1]))
            self->blocks[self->block_count++] = (state_block){.begin = at};
        self->blocks[self->block_count - 1].end = at + 1;
        self->states[at] = colex_low(keys[at]);
        self->place[self->states[at]] = at;
        self->block_of[self->states[at]] = self->block_count - 1;
        if (at > self->blocks[self->block_count - 1].begin) {
            self->shares_block[self->states[at - 1]] = true;
            self->shares_block[self->states[at]] = true;
        }
    }
    return COLEX_OK;
}

/* Over the arcs of the states that still share a block: counts them by target or, once `in` is
 * allocated, places them. */
static colex_status visit_open_arcs(const hopcroft *self)
{
    const colex_graph *const graph = &self->dfa->graph;
    for (colex_state state = 0; state < graph->states; state++) {
        if (!self->shares_block[state])
            continue;
        COLEX_TICK(self->context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state) {
            if (self->in)
                self->in[--self->first_in[arc->target]] = (in_arc){arc->symbol, state, 0};
            else
                self->first_in[arc->target]++;
        }
    }
    return COLEX_OK;
}

static colex_status index_open_arcs(colex_scratch *scratch, hopcroft *self)
{
    const colex_state states = self->dfa->graph.states;
    COLEX_TRY(visit_open_arcs(self));
    for (colex_state state = 0; state < states; state++)
        self->first_in[state + 1] += self->first_in[state];
    self->in = COLEX_SCRATCH(scratch, in_arc, self->first_in[states]);
    if (!self->in)
        return COLEX_NO_MEMORY;
    return visit_open_arcs(self);
}

/* Moves a state to the marked front of its block. Returns whether it is the first there. */
static bool mark(hopcroft *self, colex_state state)
{
    state_block *const block = &self->blocks[self->block_of[state]];
    const uint32_t from = self->place[state];
    const uint32_t to = block->begin + block->marked;
    assert(to <= from && from < block->end);
    const colex_state displaced = self->states[to];
    self->states[from] = displaced;
    self->place[displaced] = from;
    self->states[to] = state;
    self->place[state] = to;
    block->marked++;
    return block->marked == 1;
}

/* The smaller part becomes the new block, and so a splitter: hence the log n. */
static void split(hopcroft *self, state_block *block)
{
    const uint32_t middle = block->begin + block->marked;
    block->marked = 0;
    if (middle == block->end)
        return;
    state_block *const part = &self->blocks[self->block_count];
    *part = *block;
    if (middle - block->begin <= block->end - middle) {
        part->end = middle;
        block->begin = middle;
    } else {
        part->begin = middle;
        block->end = middle;
    }
    for (uint32_t at = part->begin; at < part->end; at++)
        self->block_of[self->states[at]] = self->block_count;
    self->block_count++;
}

static colex_status split_by_symbol(hopcroft *self, colex_symbol symbol)
{
    size_t touched = 0;
    for (uint32_t arc = self->on_symbol[symbol]; arc; arc = self->in[arc - 1].next) {
        COLEX_TICK(self->context, 1);
        if (mark(self, self->in[arc - 1].source))
            self->touched[touched++] = self->block_of[self->in[arc - 1].source];
    }
    self->on_symbol[symbol] = 0;
    for (; touched; touched--) {
        COLEX_TICK(self->context, 1);
        split(self, &self->blocks[self->touched[touched - 1]]);
    }
    return COLEX_OK;
}

static colex_status split_by_block(hopcroft *self, state_block splitter)
{
    size_t symbols = 0;
    for (uint32_t at = splitter.begin; at < splitter.end; at++) {
        const colex_state target = self->states[at];
        COLEX_TICK(self->context, 1 + self->first_in[target + 1] - self->first_in[target]);
        for (uint32_t arc = self->first_in[target]; arc < self->first_in[target + 1]; arc++) {
            const colex_symbol symbol = self->in[arc].symbol;
            if (!self->on_symbol[symbol])
                self->symbols[symbols++] = symbol;
            self->in[arc].next = self->on_symbol[symbol];
            self->on_symbol[symbol] = arc + 1;
        }
    }
    for (; symbols; symbols--)
        COLEX_TRY(split_by_symbol(self, self->symbols[symbols - 1]));
    return COLEX_OK;
}

colex_status colex_equivalence(colex_context *context, const colex_automaton *dfa,
                               uint32_t *class_of, uint32_t *count)
{
    const size_t states = dfa->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    hopcroft self = {.context = context, .dfa = dfa};
    self.block_of = class_of;
    self.states = COLEX_SCRATCH(&scratch, colex_state, states);
    self.place = COLEX_SCRATCH(&scratch, uint32_t, states);
    self.blocks = COLEX_SCRATCH(&scratch, state_block, states);
    self.shares_block = COLEX_SCRATCH(&scratch, bool, states);
    self.first_in = COLEX_SCRATCH(&scratch, uint32_t, states + 1);
    self.on_symbol = COLEX_SCRATCH(&scratch, uint32_t, dfa->alphabet.count);
    self.symbols = COLEX_SCRATCH(&scratch, colex_symbol, dfa->alphabet.count);
    self.touched = COLEX_SCRATCH(&scratch, uint32_t, states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(group_by_hash(&self));
    COLEX_TRY(index_open_arcs(&scratch, &self));
    for (uint32_t next = 0; next < self.block_count && self.block_count < states; next++) {
        COLEX_PROGRESS_TICK(context, 1, "minimizing: %u states", self.block_count);
        COLEX_TRY(split_by_block(&self, self.blocks[next]));
    }
    *count = self.block_count;
    return COLEX_OK;
}
