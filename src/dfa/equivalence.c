/* Hopcroft's partition refinement for partial DFAs, from a head start.
 *
 * Equivalent states have equal hashes of their next few steps, so grouping by hash never parts
 * them. Those rounds read memory in order and leave most states of most DFAs alone in a block.
 * The exact refinement, whose reads are scattered, then needs only the arcs of the others. A
 * collision costs time, never correctness. */
#include "dfa/equivalence.h"

#include "base/random.h"
#include "base/sort.h"

enum { HASH_ROUNDS = 6, PROGRESS_BLOCKS = 1 << 12 };

typedef struct block {
    uint32_t begin;
    uint32_t end;
    uint32_t marked; /* these come first */
} block;

typedef struct in_arc {
    colex_symbol symbol;
    colex_state source;
    uint32_t next; /* the splitter's next arc on this symbol, plus 1 */
} in_arc;

typedef struct refiner {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t *block_of;
    colex_state *states; /* grouped by block */
    uint32_t *place;     /* by state, in `states` */
    block *blocks;
    uint32_t block_count;
    uint32_t *first_in; /* by target */
    in_arc *in;
    uint32_t *on_symbol; /* the splitter's first arc on each symbol, plus 1 */
    colex_symbol *symbols;
    uint32_t *touched;
} refiner;

static colex_status hash_round(colex_context *context, const colex_graph *graph,
                               const uint32_t *before, uint32_t *after)
{
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        uint64_t hash = before[state];
        COLEX_EACH_ARC (arc, graph, state)
            hash += colex_mix(colex_pack(arc->symbol + 1, before[arc->target]));
        after[state] = colex_high(hash * UINT64_C(0x9E3779B97F4A7C15));
    }
    return COLEX_OK;
}

static colex_status group_by_hash(refiner *r, uint64_t *keys)
{
    const colex_graph *const graph = &r->dfa->graph;
    for (colex_state state = 0; state < graph->states; state++)
        r->place[state] = colex_accepts(r->dfa, state);
    for (int round = 0; round < HASH_ROUNDS; round += 2) {
        COLEX_TRY(hash_round(r->context, graph, r->place, r->block_of));
        COLEX_TRY(hash_round(r->context, graph, r->block_of, r->place));
    }
    for (colex_state state = 0; state < graph->states; state++)
        keys[state] = colex_pack((r->place[state] & ~1U) | colex_accepts(r->dfa, state), state);
    COLEX_TRY(colex_sort_long(r->context, keys, graph->states));
    for (uint32_t at = 0; at < graph->states; at++) {
        COLEX_TICK(r->context, 1);
        if (!at || colex_high(keys[at]) != colex_high(keys[at - 1]))
            r->blocks[r->block_count++].begin = at;
        r->blocks[r->block_count - 1].end = at + 1;
        r->states[at] = colex_low(keys[at]);
        r->place[r->states[at]] = at;
        r->block_of[r->states[at]] = r->block_count - 1;
    }
    return COLEX_OK;
}

/* Counts, or with `in` places, the arcs of the states that share a block. */
static colex_status visit_open_arcs(const refiner *r)
{
    for (const block *b = r->blocks; b != r->blocks + r->block_count; b++)
        for (uint32_t at = b->begin; b->end - b->begin > 1 && at < b->end; at++) {
            COLEX_TICK(r->context, colex_state_steps(&r->dfa->graph, r->states[at]));
            COLEX_EACH_ARC (arc, &r->dfa->graph, r->states[at]) {
                if (r->in)
                    r->in[--r->first_in[arc->target]] = (in_arc){arc->symbol, r->states[at], 0};
                else
                    r->first_in[arc->target]++;
            }
        }
    return COLEX_OK;
}

static colex_status index_open_arcs(colex_scratch *scratch, refiner *r)
{
    const colex_state states = r->dfa->graph.states;
    COLEX_TRY(visit_open_arcs(r));
    for (colex_state state = 0; state < states; state++)
        r->first_in[state + 1] += r->first_in[state];
    r->in = COLEX_SCRATCH(scratch, in_arc, r->first_in[states]);
    if (!r->in)
        return COLEX_NO_MEMORY;
    return visit_open_arcs(r);
}

/* Returns whether the state is the first of its block to be marked. */
static bool mark(refiner *r, colex_state state)
{
    block *const b = &r->blocks[r->block_of[state]];
    const uint32_t to = b->begin + b->marked++;
    const colex_state displaced = r->states[to];
    r->states[r->place[displaced] = r->place[state]] = displaced;
    r->states[r->place[state] = to] = state;
    return b->marked == 1;
}

/* The smaller part becomes the new block, and so a splitter: hence the log n. */
static void split(refiner *r, block *b)
{
    const uint32_t middle = b->begin + b->marked;
    b->marked = 0;
    if (middle == b->end)
        return;
    block *const part = &r->blocks[r->block_count];
    *part = *b;
    if (middle - b->begin <= b->end - middle)
        part->end = b->begin = middle;
    else
        part->begin = b->end = middle;
    for (uint32_t at = part->begin; at < part->end; at++)
        r->block_of[r->states[at]] = r->block_count;
    r->block_count++;
}

static colex_status split_by_symbol(refiner *r, colex_symbol symbol)
{
    size_t touched = 0;
    for (uint32_t arc = r->on_symbol[symbol]; arc; arc = r->in[arc - 1].next) {
        COLEX_TICK(r->context, 1);
        if (mark(r, r->in[arc - 1].source))
            r->touched[touched++] = r->block_of[r->in[arc - 1].source];
    }
    r->on_symbol[symbol] = 0;
    while (touched) {
        COLEX_TICK(r->context, 1);
        split(r, &r->blocks[r->touched[--touched]]);
    }
    return COLEX_OK;
}

static colex_status split_by_block(refiner *r, block splitter)
{
    size_t symbols = 0;
    for (uint32_t at = splitter.begin; at < splitter.end; at++) {
        const colex_state target = r->states[at];
        COLEX_TICK(r->context, 1 + r->first_in[target + 1] - r->first_in[target]);
        for (uint32_t arc = r->first_in[target]; arc < r->first_in[target + 1]; arc++) {
            const colex_symbol symbol = r->in[arc].symbol;
            if (!r->on_symbol[symbol])
                r->symbols[symbols++] = symbol;
            r->in[arc].next = r->on_symbol[symbol];
            r->on_symbol[symbol] = arc + 1;
        }
    }
    while (symbols)
        COLEX_TRY(split_by_symbol(r, r->symbols[--symbols]));
    return COLEX_OK;
}

static colex_status refine(colex_scratch *scratch, refiner *r)
{
    uint64_t *const keys = COLEX_NEW(r->context, uint64_t, r->dfa->graph.states);
    const colex_status grouped = keys ? group_by_hash(r, keys) : COLEX_NO_MEMORY;
    colex_free(keys);
    COLEX_TRY(grouped);
    COLEX_TRY(index_open_arcs(scratch, r));
    for (uint32_t next = 0; next < r->block_count && r->block_count < r->dfa->graph.states;
         next++) {
        if (next % PROGRESS_BLOCKS == 0)
            COLEX_TRY(colex_progress(scratch->context, "minimizing: %u states", r->block_count));
        COLEX_TRY(split_by_block(r, r->blocks[next]));
    }
    return COLEX_OK;
}

colex_status colex_equivalence(colex_context *context, const colex_automaton *dfa,
                               uint32_t *class_of, uint32_t *count)
{
    const size_t states = dfa->graph.states;
    colex_scratch scratch = {.context = context};
    refiner r = {.context = context, .dfa = dfa};
    r.block_of = class_of;
    r.states = COLEX_SCRATCH(&scratch, colex_state, states);
    r.place = COLEX_SCRATCH(&scratch, uint32_t, states);
    r.blocks = COLEX_SCRATCH(&scratch, block, states);
    r.first_in = COLEX_SCRATCH(&scratch, uint32_t, states + 1);
    r.on_symbol = COLEX_SCRATCH(&scratch, uint32_t, dfa->alphabet.count);
    r.symbols = COLEX_SCRATCH(&scratch, colex_symbol, dfa->alphabet.count);
    r.touched = COLEX_SCRATCH(&scratch, uint32_t, states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : refine(&scratch, &r);
    *count = r.block_count;
    colex_scratch_release(&scratch);
    return status;
}
