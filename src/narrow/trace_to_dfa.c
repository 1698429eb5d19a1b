/* Builds a DFA from a trace. Its states are the trace's residences, and one more round finds its
 * arcs: the first request of each residence is tagged with its copy, the tags follow the requests
 * into the extensions, and the cache tells in which residence each extended request falls.
 *
 * Those residences are the next round's, so the arcs mean something only if that round is steady.
 * Every copy then moves to a copy of its original's target, and the language is the same. Whether
 * the DFA is as narrow as wanted is not assumed, but found by ranking it. */
#include "narrow/cut_ranges.h"
#include "narrow/splitter.h"
#include "order/one_chain.h"

/* Empties the cache, and lets each state's count of residences begin at its first copy, so that the
 * count tells the current copy. */
static void restart_cache(colex_splitter *self)
{
    colex_lru_clear(&self->cache);
    for (colex_state state = 0; state < self->original->graph.states; state++)
        self->cache.of[state].residences = self->split->first[state];
}

/* The copy that a request belongs to, just after the cache has served its group. */
static colex_state current_copy(const colex_splitter *self, colex_request request)
{
    return self->cache.of[colex_requested_state(request)].residences - 1;
}

/* Fills the extensions, with tags. The first request of each residence has its copy as the tag, and
 * the others have COLEX_NONE. `sorted` gets the copies in the order of those first requests. */
static colex_status extend_with_tags(colex_splitter *self, colex_state *sorted)
{
    const colex_trace *const trace = &self->trace;
    const colex_state copies = colex_splitter_copies(self);
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    colex_state *const tags = COLEX_SCRATCH(&scratch, colex_state, trace->count);
    bool *const has_begun = COLEX_SCRATCH(&scratch, bool, copies);
    COLEX_TRY(colex_scratch_status(&scratch));

    restart_cache(self);
    size_t begun = 0;
    size_t at = 0;
    while (at < trace->count) {
        const size_t group_end = colex_lru_serve(&self->cache, trace->items, at, trace->count);
        for (; at < group_end; at++) {
            COLEX_TICK(self->context, 1);
            const colex_state copy = current_copy(self, trace->items[at]);
            if (has_begun[copy]) {
                tags[at] = COLEX_NONE;
                continue;
            }
            has_begun[copy] = true;
            tags[at] = copy;
            sorted[begun] = copy;
            begun++;
        }
    }
    assert(begun == copies); /* the copies were assigned from this very trace */
    return colex_extensions_fill(self->context, self->original, trace, tags, &self->extensions);
}

/* Marks the copies, and gives each its room in the graph. The entry first[copy + 1] is set to where
 * the copy's arcs begin. It moves on with each arc that is added, and so comes to be their end. */
static void lay_out_copies(const colex_splitter *self, colex_automaton *dfa)
{
    const colex_automaton *const original = self->original;
    const colex_state *const first_copy = self->split->first;
    uint32_t arcs = 0;
    for (colex_state state = 0; state < original->graph.states; state++)
        for (colex_state copy = first_copy[state]; copy < first_copy[state + 1]; copy++) {
            dfa->marks[copy] = original->marks[state] & COLEX_ACCEPTING;
            dfa->graph.first[copy + 1] = arcs;
            arcs += self->copy_degrees[state];
        }
    assert(arcs == self->arcs);
    dfa->start = first_copy[original->start]; /* the empty string is the least of all */
    dfa->marks[dfa->start] |= COLEX_START;
}

/* For a loop that adds an arc to each tagged copy, and is at the first of the `remaining` tags. */
COLEX_PREFETCHER prefetch_next_arc(const colex_graph *graph, const colex_state *tags,
                                   size_t remaining)
{
    if (remaining > 2 * (size_t)COLEX_LOOK_AHEAD && tags[2 * COLEX_LOOK_AHEAD] != COLEX_NONE)
        __builtin_prefetch(&graph->first[tags[2 * COLEX_LOOK_AHEAD] + 1]);
    if (remaining > COLEX_LOOK_AHEAD && tags[COLEX_LOOK_AHEAD] != COLEX_NONE)
        __builtin_prefetch(colex_arcs_end(graph, tags[COLEX_LOOK_AHEAD]));
}

/* Serves the extension by `symbol`, and adds all arcs on `piece`, which is one of its pieces. */
static colex_status add_arcs_on_piece(colex_splitter *self, colex_symbol symbol, colex_symbol piece,
                                      colex_graph *graph)
{
    const colex_request *const requests = self->extensions.requests.items;
    const colex_state *const tags = self->extensions.tags.items;
    const size_t extension_end = colex_extension_end(&self->extensions, symbol);
    size_t at = colex_extension_begin(&self->extensions, symbol);
    while (at < extension_end) {
        const size_t group_end = colex_lru_serve(&self->cache, requests, at, extension_end);
        for (; at < group_end; at++) {
            COLEX_TICK(self->context, 1);
            prefetch_next_arc(graph, tags + at, extension_end - at);
            const colex_state source = tags[at];
            if (source == COLEX_NONE)
                continue;
            uint32_t *const next_arc = &graph->first[source + 1];
            graph->arcs[*next_arc] = (colex_arc){piece, current_copy(self, requests[at])};
            (*next_arc)++;
        }
    }
    return COLEX_OK;
}

/* Serves the next round's trace, which is the empty string and then each piece's extension. */
static colex_status add_arcs(colex_splitter *self, colex_graph *graph)
{
    restart_cache(self);
    const colex_request empty_string = colex_request_for(self->original->start, false);
    (void)colex_lru_serve(&self->cache, &empty_string, 0, 1);
    colex_symbol piece = 0;
    for (colex_symbol symbol = 0; symbol < self->original->alphabet.count; symbol++)
        for (uint32_t i = 0; i < self->pieces[symbol]; i++) {
            COLEX_TRY(add_arcs_on_piece(self, symbol, piece, graph));
            piece++;
        }
    assert(colex_graph_size(graph) == self->arcs);
    return COLEX_OK;
}

/* After add_arcs(): whether its round gave every state as many residences as it has copies. */
static bool round_was_steady(const colex_splitter *self)
{
    for (colex_state state = 0; state < self->original->graph.states; state++)
        if (self->cache.of[state].residences != self->split->first[state + 1])
            return false;
    return true;
}

/* Sets split->dfa. `sorted` gets the copies in the order in which their residences begin. */
static colex_status build_dfa(colex_splitter *self, colex_state *sorted)
{
    const colex_automaton *const original = self->original;
    COLEX_TRY(extend_with_tags(self, sorted));
    COLEX_TRY(colex_automaton_like(self->context, original, colex_splitter_copies(self),
                                   (size_t)self->arcs, &self->split->dfa));
    colex_automaton *const dfa = self->split->dfa;
    colex_alphabet_release(&dfa->alphabet);
    COLEX_TRY(colex_ranges_cut(self->context, &original->alphabet, self->pieces, &dfa->alphabet));
    lay_out_copies(self, dfa);
    COLEX_TRY(add_arcs(self, &dfa->graph));
    colex_extensions_release(&self->extensions);
    return COLEX_OK;
}

/* ---- Accepting the DFA ---- */

/* Whether the copies of each state follow one another in co-lex order, without overlap. */
static bool copies_ascend(const colex_splitter *self)
{
    const colex_state *const first_copy = self->split->first;
    const colex_interval *const interval_of = self->split->intervals->of;
    for (colex_state state = 0; state < self->original->graph.states; state++)
        for (colex_state copy = first_copy[state] + 1; copy < first_copy[state + 1]; copy++)
            if (interval_of[copy - 1].sup > interval_of[copy].inf)
                return false;
    return true;
}

/* Ranks split->dfa, and tells whether it is a split within the width. At width 1, `sorted` is the
 * only order that it can have, and checking that is quicker than ranking. */
static colex_status judge_dfa(const colex_splitter *self, const colex_state *sorted,
                              bool *acceptable)
{
    colex_split *const split = self->split;
    colex_status status = COLEX_OK;
    if (self->width == 1)
        status = colex_intervals_of_chain(self->context, split->dfa, sorted, &split->intervals);
    else
        status = colex_intervals_new(self->context, split->dfa, &split->intervals);
    if (status == COLEX_INVALID) { /* no string reaches some copy, or `sorted` is not the order */
        *acceptable = false;
        return COLEX_OK;
    }
    COLEX_TRY(status);
    *acceptable = split->intervals->width <= self->width && copies_ascend(self);
    return COLEX_OK;
}

colex_status colex_splitter_try_trace(colex_splitter *self)
{
    colex_split *const split = self->split;
    assert(!split->dfa && !split->intervals);
    COLEX_FREED colex_state *const sorted =
        COLEX_NEW(self->context, colex_state, colex_splitter_copies(self));
    if (!sorted)
        return COLEX_NO_MEMORY;
    COLEX_TRY(build_dfa(self, sorted));
    bool acceptable = false;
    if (round_was_steady(self))
        COLEX_TRY(judge_dfa(self, sorted, &acceptable));
    if (!acceptable) {
        colex_automaton_free(split->dfa);
        colex_intervals_free(split->intervals);
        split->dfa = NULL;
        split->intervals = NULL;
    }
    return COLEX_OK;
}
