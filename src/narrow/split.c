/* Each round appends every symbol to the strings of a trace, and so refines the sample. When a
 * round leaves each state as many stays as it had, it also says where each stay goes on each
 * symbol. That DFA always has the right language; the rounds go on until it has the right width.
 *
 * Rounds are quickest where the trace grows fast or settles soon. Where it does neither, a refiner
 * takes turns with them, and hands them the last trace if it gets there first. */
#include "narrow/split.h"

#include "narrow/cut_runs.h"
#include "narrow/lru_cache.h"
#include "narrow/refine.h"

#include <inttypes.h>

/* A transition, and its share of the work of ranking the DFA. */
enum { BYTES_PER_ARC = 24 };

/* The refiner begins once the rounds have made so many visits for each arc of the parts, and then
 * gets so many reads for each visit of a round. */
enum { VISITS_BEFORE_REFINING = 3, READS_PER_VISIT = 32 };

typedef struct splitter {
    colex_context *context;
    const colex_automaton *whole;
    colex_split *split;
    uint32_t *pieces;  /* by symbol: how many it becomes */
    uint32_t *degrees; /* by state: the transitions of each of its parts */
    colex_thinner thinner;
    colex_lru_cache cache;
    colex_trace trace;
    colex_extensions extensions;
    uint64_t arcs;     /* of all the parts in split->first */
    colex_seeds seeds; /* released once the refiner has ended */
    colex_refiner refiner;
} splitter;

/* ---- Rounds ---- */

/* Thins a symbol's extension in place, and appends a copy for each of the symbol's pieces. The
 * phases are counted first, so that a hopeless round ends before it fills the memory. */
static colex_status append_extension(splitter *self, colex_symbol symbol, uint64_t *needed)
{
    const size_t begin = colex_extensions_begin(&self->extensions, symbol);
    colex_visit *const visits = self->extensions.visits.items + begin;
    const uint64_t phases = self->thinner.phases;
    size_t count = self->extensions.ends.items[symbol] - begin;
    COLEX_TRY(colex_thin(self->context, &self->thinner, visits, &count));
    if (!count)
        return COLEX_OK;
    *needed += (self->thinner.phases - phases - 1) * self->pieces[symbol];
    self->split->needed = COLEX_MAX(self->split->needed, *needed);
    COLEX_TRY(colex_check_states(self->context, *needed));
    COLEX_TRY(COLEX_RESERVE(self->context, self->trace, count * self->pieces[symbol]));
    for (uint32_t piece = 0; piece < self->pieces[symbol]; piece++) {
        memcpy(self->trace.items + self->trace.count, visits, count * sizeof *visits);
        self->trace.count += count;
    }
    return colex_tick(self->context, count * self->pieces[symbol]);
}

static colex_status thin_trace(splitter *self, colex_trace *trace)
{
    const uint64_t phases = self->thinner.phases;
    COLEX_TRY(colex_thin(self->context, &self->thinner, trace->items, &trace->count));
    self->split->needed = COLEX_MAX(self->split->needed, self->thinner.phases - phases);
    return COLEX_OK;
}

static colex_status extend_trace(splitter *self)
{
    COLEX_TRY(
        colex_extensions_fill(self->context, self->whole, &self->trace, NULL, &self->extensions));
    self->trace.count = 1; /* the empty string */
    uint64_t needed = 1;
    for (colex_symbol symbol = 0; symbol < self->whole->alphabet.count; symbol++)
        COLEX_TRY(append_extension(self, symbol, &needed));
    return thin_trace(self, &self->trace);
}

/* Refuses a DFA that could not be held, long before the trace itself runs out of room. */
static colex_status check_room(const splitter *self, uint64_t parts, uint64_t arcs)
{
    COLEX_TRY(colex_check_states(self->context, parts));
    COLEX_TRY(colex_check_arcs(self->context, (size_t)COLEX_MIN(arcs, SIZE_MAX)));
    if (self->split->most_arcs && arcs > self->split->most_arcs)
        return colex_fail(self->context, COLEX_LIMIT,
                          "more than %" PRIu64 " transitions are needed", self->split->most_arcs);
    const size_t bytes = (size_t)COLEX_MIN(arcs * BYTES_PER_ARC, SIZE_MAX / 2);
    COLEX_TRY(colex_charge(self->context, bytes));
    colex_refund(self->context, bytes);
    return COLEX_OK;
}

/* Leaves each state's stays in the cache, and gives the arcs that a part for each would have. */
static colex_status count_stays(splitter *self, const colex_trace *trace, uint64_t *arcs)
{
    colex_lru_clear(&self->cache);
    for (size_t at = 0; at < trace->count;) {
        COLEX_TICK(self->context, 1);
        at = colex_lru_serve(&self->cache, trace->items, at, trace->count);
    }
    uint64_t parts = 0;
    *arcs = 0;
    for (colex_state state = 0; state < self->whole->graph.states; state++) {
        parts += self->cache.of[state].stays;
        *arcs += (uint64_t)self->cache.of[state].stays * self->degrees[state];
    }
    return check_room(self, parts, *arcs);
}

/* Gives each state a part for each of its stays. `*steady` tells whether it had as many before. */
static colex_status assign_parts(splitter *self, bool *steady)
{
    COLEX_TRY(count_stays(self, &self->trace, &self->arcs));
    colex_state *const first = self->split->first;
    *steady = true;
    for (colex_state state = 0; state < self->whole->graph.states; state++) {
        const colex_state end = first[state] + self->cache.of[state].stays;
        *steady &= first[state + 1] == end;
        first[state + 1] = end;
    }
    return COLEX_OK;
}

/* ---- Refining ---- */

static void end_refining(splitter *self)
{
    colex_refiner_release(&self->refiner);
    colex_seeds_release(&self->seeds);
}

static colex_status advance_refiner(splitter *self, colex_trace *refined)
{
    if (!self->refiner.width)
        COLEX_TRY(colex_refiner_init(&self->refiner, &self->seeds, &self->whole->alphabet,
                                     self->pieces, self->cache.width));
    const bool alone = self->split->method == COLEX_SPLIT_BY_REFINING;
    const uint64_t size = self->trace.count + self->refiner.sample.nodes.count;
    COLEX_TRY(colex_refiner_run(&self->refiner, alone ? UINT32_MAX : READS_PER_VISIT * size / 2));
    return colex_linked_sample_trace(&self->refiner.sample, refined);
}

/* Gives the refiner a turn. `*done` tells whether the trace is now its last. An unfinished sample
 * still shows early that a limit will be passed. The rounds need less memory, and can go on alone.
 */
static colex_status refine(splitter *self, bool *done)
{
    COLEX_FREED colex_trace refined = {0};
    const colex_status status = advance_refiner(self, &refined);
    *done = status == COLEX_OK && colex_refiner_is_done(&self->refiner);
    if (*done || status == COLEX_NO_MEMORY)
        end_refining(self);
    if (status != COLEX_OK)
        return status == COLEX_NO_MEMORY ? COLEX_OK : status;
    COLEX_TRY(thin_trace(self, &refined));
    if (!*done)
        return count_stays(self, &refined, &(uint64_t){0});
    colex_free(self->trace.items);
    self->trace = COLEX_MOVE(refined);
    return assign_parts(self, &(bool){false});
}

static bool is_time_to_refine(const splitter *self, uint64_t visits)
{
    if (!self->seeds.count || self->split->method == COLEX_SPLIT_BY_ROUNDS)
        return false;
    return self->split->method == COLEX_SPLIT_BY_REFINING || self->refiner.width ||
           visits > VISITS_BEFORE_REFINING * self->arcs;
}

/* ---- From a trace to a DFA ---- */

static colex_state current_part(const splitter *self, colex_visit visit)
{
    const colex_state state = colex_visited(visit);
    return self->split->first[state] + self->cache.of[state].stays - 1;
}

/* Tags the first visit of each stay with its part, and the others with COLEX_NONE. */
static colex_status tag_stays(splitter *self, colex_state *tags, bool *tagged)
{
    colex_lru_clear(&self->cache);
    for (size_t at = 0; at < self->trace.count;) {
        const size_t end = colex_lru_serve(&self->cache, self->trace.items, at, self->trace.count);
        for (; at < end; at++) {
            COLEX_TICK(self->context, 1);
            const colex_state part = current_part(self, self->trace.items[at]);
            tags[at] = tagged[part] ? COLEX_NONE : part;
            tagged[part] = true;
        }
    }
    return COLEX_OK;
}

static colex_status fill_tagged_extensions(splitter *self, colex_state parts)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    colex_state *const tags = COLEX_SCRATCH(&scratch, colex_state, self->trace.count);
    bool *const tagged = COLEX_SCRATCH(&scratch, bool, parts);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(tag_stays(self, tags, tagged));
    return colex_extensions_fill(self->context, self->whole, &self->trace, tags, &self->extensions);
}

/* Until all its arcs are in, a part's end in the graph is where its next one goes. */
static void lay_out_parts(const splitter *self, colex_automaton *dfa)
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

static colex_status add_arcs(splitter *self, colex_symbol symbol, colex_symbol piece,
                             colex_graph *graph)
{
    const colex_visit *const visits = self->extensions.visits.items;
    const colex_state *const tags = self->extensions.tags.items;
    const size_t count = self->extensions.ends.items[symbol];
    for (size_t at = colex_extensions_begin(&self->extensions, symbol); at < count;) {
        const size_t end = colex_lru_serve(&self->cache, visits, at, count);
        for (; at < end; at++) {
            COLEX_TICK(self->context, 1);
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
static colex_status add_all_arcs(splitter *self, colex_graph *graph, bool *steady)
{
    colex_lru_clear(&self->cache);
    (void)colex_lru_serve(&self->cache, &self->whole->start, 0, 1);
    for (colex_symbol symbol = 0, piece = 0; symbol < self->whole->alphabet.count; symbol++)
        for (const colex_symbol end = piece + self->pieces[symbol]; piece < end; piece++)
            COLEX_TRY(add_arcs(self, symbol, piece, graph));
    const colex_state *const first = self->split->first;
    *steady = true;
    for (colex_state state = 0; state < self->whole->graph.states; state++)
        *steady &= self->cache.of[state].stays == first[state + 1] - first[state];
    return COLEX_OK;
}

static colex_status build_dfa(splitter *self, bool *steady)
{
    const colex_state parts = self->split->first[self->whole->graph.states];
    COLEX_TRY(fill_tagged_extensions(self, parts));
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

static void discard_dfa(colex_split *split)
{
    colex_automaton_free(COLEX_MOVE(split->dfa));
    colex_intervals_free(COLEX_MOVE(split->intervals));
}

/* Leaves a DFA in the split only if it will do. */
static colex_status try_trace(splitter *self)
{
    colex_split *const split = self->split;
    bool steady = false;
    COLEX_TRY(build_dfa(self, &steady));
    /* Ranking refuses a DFA with a part that no string reaches. */
    const colex_status ranked =
        steady ? colex_intervals_new(self->context, split->dfa, &split->intervals) : COLEX_INVALID;
    if (ranked != COLEX_OK && ranked != COLEX_INVALID)
        return ranked;
    if (ranked != COLEX_OK || split->intervals->width > self->cache.width ||
        !parts_ascend(split, self->whole->graph.states))
        discard_dfa(split);
    return COLEX_OK;
}

static colex_status begin_trace(splitter *self, const colex_intervals *intervals)
{
    const colex_automaton *const whole = self->whole;
    COLEX_TRY(colex_runs_count_pieces(self->context, whole, self->cache.width, self->pieces));
    for (colex_state state = 0; state < whole->graph.states; state++)
        COLEX_EACH_ARC (arc, &whole->graph, state)
            self->degrees[state] += self->pieces[arc->symbol];
    COLEX_TRY(colex_seeds_find(self->context, whole, intervals, &self->seeds));
    if (self->seeds.groups.largest > self->cache.width) {
        self->split->needed = UINT64_MAX;
        return colex_fail(self->context, COLEX_LIMIT, "%u states take turns without end",
                          self->seeds.groups.largest);
    }
    for (uint32_t seed = 0; seed < self->seeds.count; seed++)
        COLEX_TRY(
            colex_group_append(&self->seeds.groups, self->seeds.items[seed].group, &self->trace));
    return COLEX_OK;
}

/* Building and checking a DFA costs as much as many rounds. So it waits for a number of consecutive
 * rounds in which no state's stays change, and that number doubles after each DFA that fails. */
static colex_status run_rounds(splitter *self, const colex_intervals *intervals)
{
    colex_split *const split = self->split;
    COLEX_TRY(begin_trace(self, intervals));
    uint64_t visits = 0;
    uint64_t steady_rounds = 0;
    uint64_t rounds_wanted = 1;
    while (!split->dfa) {
        bool steady = false;
        bool refined = false;
        if (is_time_to_refine(self, visits))
            COLEX_TRY(refine(self, &refined));
        if (!refined) {
            COLEX_TRY(extend_trace(self));
            COLEX_TRY(assign_parts(self, &steady));
            split->rounds++;
        }
        COLEX_TRY(colex_progress(self->context, "width %u: %u states in round %" PRIu64,
                                 self->cache.width, split->first[self->whole->graph.states],
                                 split->rounds));
        visits += self->trace.count;
        steady_rounds = steady ? steady_rounds + 1 : 0;
        if (refined || steady_rounds == rounds_wanted) {
            COLEX_TRY(try_trace(self));
            rounds_wanted *= 2;
        }
    }
    return COLEX_OK;
}

colex_status colex_split_states(colex_context *context, const colex_automaton *whole,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split)
{
    const colex_state states = whole->graph.states;
    split->first = COLEX_NEW(context, colex_state, states + 1);
    if (!split->first)
        return COLEX_NO_MEMORY;
    colex_scratch scratch = {.context = context};
    splitter self = {.context = context, .whole = whole, .split = split};
    self.pieces = COLEX_SCRATCH(&scratch, uint32_t, whole->alphabet.count);
    self.degrees = COLEX_SCRATCH(&scratch, uint32_t, states);
    self.thinner = (colex_thinner){width, 0, COLEX_SCRATCH(&scratch, colex_phase_visits, states)};
    self.cache = (colex_lru_cache){.width = width, .states = states};
    self.cache.of = COLEX_SCRATCH(&scratch, colex_lru_entry, states + 1);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : run_rounds(&self, intervals);
    end_refining(&self);
    colex_free(self.trace.items);
    colex_extensions_release(&self.extensions);
    colex_scratch_release(&scratch);
    return status;
}

void colex_split_release(colex_split *split)
{
    discard_dfa(split);
    colex_free(split->first);
}
