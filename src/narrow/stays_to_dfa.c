/* From a trace to a DFA: each stay is a state, and one more round says where it goes. */
#include "narrow/cut_runs.h"
#include "narrow/splitter.h"
#include "order/one_chain.h"

/* Empties the cache, and lets each state count its stays on from its first part. */
static void restart_cache(colex_splitter *self)
{
    colex_lru_clear(&self->cache);
    for (colex_state state = 0; state < self->whole->graph.states; state++)
        self->cache.of[state].stays = self->split->first[state];
}

static colex_state current_part(const colex_splitter *self, colex_visit visit)
{
    return self->cache.of[colex_visited(visit)].stays - 1;
}

/* Tags the first visit of each stay with its part, and the others with COLEX_NONE. `sorted` gets
 * the parts in that order. */
static colex_status tag_stays(colex_splitter *self, colex_state *tags, bool *tagged,
                              colex_state *sorted)
{
    restart_cache(self);
    for (size_t at = 0; at < self->trace.count;) {
        const size_t end = colex_lru_serve(&self->cache, self->trace.items, at, self->trace.count);
        for (; at < end; at++) {
            COLEX_TICK(self->context, 1);
            const colex_state part = current_part(self, self->trace.items[at]);
            tags[at] = tagged[part] ? COLEX_NONE : part;
            if (!tagged[part])
                *sorted++ = part;
            tagged[part] = true;
        }
    }
    return COLEX_OK;
}

static colex_status fill_tagged_extensions(colex_splitter *self, colex_state parts,
                                           colex_state *sorted)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    colex_state *const tags = COLEX_SCRATCH(&scratch, colex_state, self->trace.count);
    bool *const tagged = COLEX_SCRATCH(&scratch, bool, parts);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(tag_stays(self, tags, tagged, sorted));
    return colex_extensions_fill(self->context, self->whole, &self->trace, tags, &self->extensions);
}

/* Until all its arcs are in, a part's end in the graph is where its next one goes. */
static void lay_out_parts(const colex_splitter *self, colex_automaton *dfa)
{
    const colex_state *const first = self->split->first;
    uint32_t begin = 0;
    for (colex_state state = 0; state < self->whole->graph.states; state++)
        for (colex_state part = first[state]; part < first[state + 1]; part++) {
            dfa->marks[part] = self->whole->marks[state] & COLEX_ACCEPTING;
            dfa->graph.first[part + 1] = begin;
            begin += self->degrees[state];
        }
    assert(begin == self->arcs);
    dfa->start = first[self->whole->start];
    dfa->marks[dfa->start] |= COLEX_START;
}

COLEX_PREFETCHER prefetch_next_arc(const colex_graph *graph, const colex_state *tags, size_t left)
{
    if (left > 2 * (size_t)COLEX_LOOK_AHEAD && tags[2 * COLEX_LOOK_AHEAD] != COLEX_NONE)
        __builtin_prefetch(&graph->first[tags[2 * COLEX_LOOK_AHEAD] + 1]);
    if (left > COLEX_LOOK_AHEAD && tags[COLEX_LOOK_AHEAD] != COLEX_NONE)
        __builtin_prefetch(colex_arcs_end(graph, tags[COLEX_LOOK_AHEAD]));
}

static colex_status add_arcs(colex_splitter *self, colex_symbol symbol, colex_symbol piece,
                             colex_graph *graph)
{
    const colex_visit *const visits = self->extensions.visits.items;
    const colex_state *const tags = self->extensions.tags.items;
    const size_t count = self->extensions.ends.items[symbol];
    for (size_t at = colex_extensions_begin(&self->extensions, symbol); at < count;) {
        const size_t end = colex_lru_serve(&self->cache, visits, at, count);
        for (; at < end; at++) {
            COLEX_TICK(self->context, 1);
            prefetch_next_arc(graph, tags + at, count - at);
            if (tags[at] == COLEX_NONE)
                continue;
            uint32_t *const next_arc = &graph->first[tags[at] + 1];
            graph->arcs[*next_arc] = (colex_arc){piece, current_part(self, visits[at])};
            (*next_arc)++;
        }
    }
    return COLEX_OK;
}

/* `*steady` tells whether the next round's stays were this round's; if not, the arcs are void. */
static colex_status add_all_arcs(colex_splitter *self, colex_graph *graph, bool *steady)
{
    restart_cache(self);
    (void)colex_lru_serve(&self->cache, &self->whole->start, 0, 1);
    for (colex_symbol symbol = 0, piece = 0; symbol < self->whole->alphabet.count; symbol++)
        for (const colex_symbol end = piece + self->pieces[symbol]; piece < end; piece++)
            COLEX_TRY(add_arcs(self, symbol, piece, graph));
    *steady = true;
    for (colex_state state = 0; state < self->whole->graph.states; state++)
        *steady &= self->cache.of[state].stays == self->split->first[state + 1];
    return COLEX_OK;
}

static colex_status build_dfa(colex_splitter *self, colex_state *sorted, bool *steady)
{
    const colex_state parts = self->split->first[self->whole->graph.states];
    COLEX_TRY(fill_tagged_extensions(self, parts, sorted));
    COLEX_TRY(colex_automaton_like(self->context, self->whole, parts, (size_t)self->arcs,
                                   &self->split->dfa));
    colex_automaton *const dfa = self->split->dfa;
    colex_alphabet_release(&dfa->alphabet);
    COLEX_TRY(colex_runs_cut(self->context, &self->whole->alphabet, self->pieces, &dfa->alphabet));
    lay_out_parts(self, dfa);
    COLEX_TRY(add_all_arcs(self, &dfa->graph, steady));
    colex_extensions_release(&self->extensions);
    return COLEX_OK;
}

/* ---- Accepting a DFA ---- */

static bool parts_ascend(const colex_split *split, colex_state states)
{
    for (colex_state state = 0; state < states; state++)
        for (colex_state part = split->first[state] + 1; part < split->first[state + 1]; part++)
            if (split->intervals->of[part - 1].sup > split->intervals->of[part].inf)
                return false;
    return true;
}

colex_status colex_splitter_try_trace(colex_splitter *self)
{
    colex_split *const split = self->split;
    bool steady = false;
    COLEX_FREED colex_state *const sorted =
        COLEX_NEW(self->context, colex_state, split->first[self->whole->graph.states]);
    if (!sorted)
        return COLEX_NO_MEMORY;
    COLEX_TRY(build_dfa(self, sorted, &steady));
    /* Both refuse a DFA with a part that no string reaches. */
    colex_status ranked = COLEX_INVALID;
    if (steady && self->cache.width == 1)
        ranked = colex_intervals_of_chain(self->context, split->dfa, sorted, &split->intervals);
    else if (steady)
        ranked = colex_intervals_new(self->context, split->dfa, &split->intervals);
    if (ranked != COLEX_OK && ranked != COLEX_INVALID)
        return ranked;
    if (ranked != COLEX_OK || split->intervals->width > self->cache.width ||
        !parts_ascend(split, self->whole->graph.states)) {
        colex_automaton_free(COLEX_MOVE(split->dfa));
        colex_intervals_free(COLEX_MOVE(split->intervals));
    }
    return COLEX_OK;
}
