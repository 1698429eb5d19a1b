/* Each round appends every symbol to the strings of a trace, and so refines the sample. When a
 * round leaves each state as many stays as it had, it also says where each stay goes on each
 * symbol. That DFA always has the right language; the rounds go on until it has the right width. */
#include "narrow/split.h"

#include "automaton/access.h"
#include "narrow/cut_runs.h"
#include "narrow/lru_cache.h"

#include <inttypes.h>
#include <string.h>

/* A transition, and its share of the work of ranking the DFA. */
enum { BYTES_AN_ARC = 24 };

typedef struct splitter {
    colex_context *context;
    const colex_automaton *minimum;
    colex_split *split;
    uint32_t *pieces;  /* by symbol: how many it becomes */
    uint32_t *degrees; /* by state: the transitions of each of its parts */
    colex_thinner thinner;
    colex_cache cache;
    colex_trace trace;
    colex_images images;
    uint64_t arcs; /* of all the parts in split->first */
} splitter;

/* ---- Rounds ---- */

/* Thins each symbol's image in place, and appends a copy for each of the symbol's pieces. The
 * phases are counted first, so that a hopeless round ends before it fills the memory. */
static colex_status append_image(splitter *work, colex_symbol symbol, uint64_t *needed)
{
    const size_t begin = colex_images_begin(&work->images, symbol);
    colex_visit *const visits = work->images.visits.items + begin;
    const uint64_t phases = work->thinner.phases;
    size_t count = work->images.ends.items[symbol] - begin;
    COLEX_TRY(colex_thin(work->context, &work->thinner, visits, &count));
    if (!count)
        return COLEX_OK;
    *needed += (work->thinner.phases - phases - 1) * work->pieces[symbol];
    work->split->needed = COLEX_MAX(work->split->needed, *needed);
    COLEX_TRY(colex_check_states(work->context, *needed));
    COLEX_TRY(COLEX_RESERVE(work->context, work->trace, count * work->pieces[symbol]));
    for (uint32_t piece = 0; piece < work->pieces[symbol]; piece++, work->trace.count += count)
        memcpy(work->trace.items + work->trace.count, visits, count * sizeof *visits);
    return colex_tick(work->context, count * work->pieces[symbol]);
}

static colex_status extend_trace(splitter *work)
{
    COLEX_TRY(colex_images_fill(work->context, work->minimum, &work->trace, NULL, &work->images));
    work->trace.count = 1; /* the empty string */
    uint64_t needed = 1;
    for (colex_symbol symbol = 0; symbol < work->minimum->alphabet.count; symbol++)
        COLEX_TRY(append_image(work, symbol, &needed));
    const uint64_t phases = work->thinner.phases;
    COLEX_TRY(colex_thin(work->context, &work->thinner, work->trace.items, &work->trace.count));
    work->split->needed = COLEX_MAX(work->split->needed, work->thinner.phases - phases);
    return COLEX_OK;
}

/* Refuses a DFA that could not be held, long before the trace itself runs out of room. */
static colex_status check_room(colex_context *context, uint64_t parts, uint64_t arcs)
{
    COLEX_TRY(colex_check_states(context, parts));
    if (arcs > COLEX_MOST_ARCS)
        return colex_fail(context, COLEX_LIMIT,
                          "more than %d transitions are needed; no automaton may have more",
                          COLEX_MOST_ARCS);
    const size_t bytes = (size_t)COLEX_MIN(arcs * BYTES_AN_ARC, SIZE_MAX / 2);
    COLEX_TRY(colex_charge(context, bytes));
    colex_refund(context, bytes);
    return COLEX_OK;
}

/* Gives each state a part for each of its stays. `*steady` tells whether it had as many before. */
static colex_status count_stays(splitter *work, bool *steady)
{
    colex_cache_clear(&work->cache);
    for (size_t at = 0; at < work->trace.count;) {
        COLEX_TICK(work->context, 1);
        at = colex_cache_serve(&work->cache, work->trace.items, at, work->trace.count);
    }
    uint64_t parts = 0;
    work->arcs = 0;
    *steady = true;
    for (colex_state state = 0; state < work->minimum->graph.states; state++) {
        const uint32_t stays = work->cache.of[state].stays;
        parts += stays;
        work->arcs += (uint64_t)stays * work->degrees[state];
        *steady &= work->split->first[state + 1] == parts;
        work->split->first[state + 1] = (colex_state)parts;
    }
    return check_room(work->context, parts, work->arcs);
}

/* ---- From a trace to a DFA ---- */

static colex_state current_part(const splitter *work, colex_visit visit)
{
    const colex_state state = colex_visited(visit);
    return work->split->first[state] + work->cache.of[state].stays - 1;
}

/* Tags the first visit of each stay with its part, and the others with COLEX_NONE. */
static colex_status tag_stays(splitter *work, colex_state *tags, bool *tagged)
{
    colex_cache_clear(&work->cache);
    for (size_t at = 0; at < work->trace.count;) {
        const size_t end =
            colex_cache_serve(&work->cache, work->trace.items, at, work->trace.count);
        for (; at < end; at++) {
            COLEX_TICK(work->context, 1);
            const colex_state part = current_part(work, work->trace.items[at]);
            tags[at] = tagged[part] ? COLEX_NONE : part;
            tagged[part] = true;
        }
    }
    return COLEX_OK;
}

static colex_status fill_tagged_images(splitter *work, colex_state parts)
{
    colex_scratch scratch = {.context = work->context};
    colex_state *const tags = COLEX_SCRATCH(&scratch, colex_state, work->trace.count);
    bool *const tagged = COLEX_SCRATCH(&scratch, bool, parts);
    colex_status status = scratch.failed ? COLEX_NO_MEMORY : tag_stays(work, tags, tagged);
    if (status == COLEX_OK)
        status = colex_images_fill(work->context, work->minimum, &work->trace, tags, &work->images);
    colex_scratch_release(&scratch);
    return status;
}

/* Until all its arcs are in, a part's end in the graph is where its next one goes. */
static void lay_out_parts(const splitter *work, colex_automaton *dfa)
{
    const colex_state *const first = work->split->first;
    uint32_t begin = 0;
    for (colex_state state = 0; state < work->minimum->graph.states; state++)
        for (colex_state part = first[state]; part < first[state + 1]; part++) {
            dfa->marks[part] = work->minimum->marks[state] & COLEX_ACCEPTING;
            dfa->graph.first[part + 1] = begin;
            begin += work->degrees[state];
        }
    assert(begin == work->arcs);
    dfa->start = first[work->minimum->start];
    dfa->marks[dfa->start] |= COLEX_START;
}

static colex_status add_arcs(splitter *work, colex_symbol symbol, colex_symbol piece,
                             colex_graph *graph)
{
    const colex_visit *const visits = work->images.visits.items;
    const colex_state *const tags = work->images.tags.items;
    const size_t count = work->images.ends.items[symbol];
    for (size_t at = colex_images_begin(&work->images, symbol); at < count;)
        for (const size_t end = colex_cache_serve(&work->cache, visits, at, count); at < end;
             at++) {
            COLEX_TICK(work->context, 1);
            if (tags[at] != COLEX_NONE)
                graph->arcs[graph->first[tags[at] + 1]++] =
                    (colex_arc){piece, current_part(work, visits[at])};
        }
    return COLEX_OK;
}

/* `*steady` tells whether the next round's stays were this round's; if not, the arcs are void. */
static colex_status add_all_arcs(splitter *work, colex_graph *graph, bool *steady)
{
    colex_cache_clear(&work->cache);
    (void)colex_cache_serve(&work->cache, &work->minimum->start, 0, 1);
    for (colex_symbol symbol = 0, piece = 0; symbol < work->minimum->alphabet.count; symbol++)
        for (const colex_symbol end = piece + work->pieces[symbol]; piece < end; piece++)
            COLEX_TRY(add_arcs(work, symbol, piece, graph));
    const colex_state *const first = work->split->first;
    *steady = true;
    for (colex_state state = 0; state < work->minimum->graph.states; state++)
        *steady &= work->cache.of[state].stays == first[state + 1] - first[state];
    return COLEX_OK;
}

static colex_status build_dfa(splitter *work, bool *steady)
{
    const colex_state parts = work->split->first[work->minimum->graph.states];
    COLEX_TRY(fill_tagged_images(work, parts));
    COLEX_TRY(colex_automaton_like(work->context, work->minimum, parts, (size_t)work->arcs,
                                   &work->split->dfa));
    colex_automaton *const dfa = work->split->dfa;
    colex_alphabet_release(&dfa->alphabet);
    dfa->alphabet = (colex_alphabet){0};
    COLEX_TRY(
        colex_runs_cut(work->context, &work->minimum->alphabet, work->pieces, &dfa->alphabet));
    lay_out_parts(work, dfa);
    COLEX_TRY(add_all_arcs(work, &dfa->graph, steady));
    colex_images_release(&work->images);
    return COLEX_OK;
}

/* ---- Accepting a DFA ---- */

static colex_status reaches_all(colex_context *context, const colex_automaton *dfa, bool *all)
{
    colex_access *access = NULL;
    COLEX_TRY(colex_access_new(context, dfa, &access));
    *all = true;
    for (colex_state part = 0; part < dfa->graph.states; part++)
        *all &= access[part].length != COLEX_NONE;
    colex_free(access);
    return COLEX_OK;
}

static bool parts_ascend(const colex_split *split, colex_state states)
{
    for (colex_state state = 0; state < states; state++)
        for (colex_state part = split->first[state] + 1; part < split->first[state + 1]; part++)
            if (split->intervals->of[part - 1].sup > split->intervals->of[part].inf)
                return false;
    return true;
}

static void discard_dfa(colex_split *split)
{
    colex_automaton_free(split->dfa);
    colex_intervals_free(split->intervals);
    split->dfa = NULL;
    split->intervals = NULL;
}

/* Leaves a DFA in the split only if it will do. */
static colex_status try_trace(splitter *work)
{
    colex_split *const split = work->split;
    bool good = false;
    COLEX_TRY(build_dfa(work, &good));
    if (good)
        COLEX_TRY(reaches_all(work->context, split->dfa, &good));
    if (good)
        COLEX_TRY(colex_intervals_new(work->context, split->dfa, &split->intervals));
    if (!good || split->intervals->width > work->cache.width ||
        !parts_ascend(split, work->minimum->graph.states))
        discard_dfa(split);
    return COLEX_OK;
}

/* A try costs many rounds, so each one that fails doubles the calm that the next waits for. */
static colex_status run_rounds(splitter *work, const colex_intervals *intervals)
{
    const colex_automaton *const minimum = work->minimum;
    COLEX_TRY(colex_runs_count_pieces(work->context, minimum, work->cache.width, work->pieces));
    for (colex_state state = 0; state < minimum->graph.states; state++)
        COLEX_EACH_ARC (arc, &minimum->graph, state)
            work->degrees[state] += work->pieces[arc->symbol];
    COLEX_TRY(colex_trace_seed(work->context, minimum, intervals, &work->trace));
    for (uint64_t round = 1, calm = 0, patience = 1; !work->split->dfa; round++) {
        bool steady = false;
        COLEX_TRY(extend_trace(work));
        COLEX_TRY(count_stays(work, &steady));
        COLEX_TRY(colex_progress(work->context, "width %u: %u states in round %" PRIu64,
                                 work->cache.width, work->split->first[minimum->graph.states],
                                 round));
        calm = steady ? calm + 1 : 0;
        if (calm == patience) {
            COLEX_TRY(try_trace(work));
            patience *= 2;
        }
    }
    return COLEX_OK;
}

colex_status colex_split_states(colex_context *context, const colex_automaton *minimum,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split)
{
    const colex_state states = minimum->graph.states;
    split->first = COLEX_NEW(context, colex_state, states + 1);
    if (!split->first)
        return COLEX_NO_MEMORY;
    colex_scratch scratch = {.context = context};
    splitter work = {.context = context, .minimum = minimum, .split = split};
    work.pieces = COLEX_SCRATCH(&scratch, uint32_t, minimum->alphabet.count);
    work.degrees = COLEX_SCRATCH(&scratch, uint32_t, states);
    work.thinner = (colex_thinner){width, 0, COLEX_SCRATCH(&scratch, colex_sighting, states)};
    work.cache = (colex_cache){.width = width, .states = states};
    work.cache.of = COLEX_SCRATCH(&scratch, colex_cached, states + 1);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : run_rounds(&work, intervals);
    colex_free(work.trace.items);
    colex_images_release(&work.images);
    colex_scratch_release(&scratch);
    return status;
}

void colex_split_release(colex_split *split)
{
    discard_dfa(split);
    colex_free(split->first);
}
