/* Each round appends every symbol to the strings of a trace, and so refines the sample. When a
 * round leaves each state as many stays as it had, it also says where each stay goes on each
 * symbol. That DFA always has the right language; the rounds go on until it has the right width.
 *
 * Rounds are quickest where the trace grows fast or settles soon. Where it does neither, a refiner
 * takes turns with them, and hands them the last trace if it gets there first. */
#include "narrow/cut_runs.h"
#include "narrow/splitter.h"

#include <inttypes.h>

/* A transition, and its share of the work of ranking the DFA. */
enum { BYTES_PER_ARC = 24 };

/* A round is slow if it adds less than one part in so many. For each string of its sample, the
 * refiner gets so many reads in a turn, and the rounds so many visits before the next: about as
 * long. */
enum { SLOW_GROWTH = 4, READS_PER_STRING = 32, VISITS_PER_STRING = 6 };

/* ---- Rounds ---- */

/* Thins a symbol's extension in place, and appends a copy for each of the symbol's pieces. The
 * phases are counted first, so that a hopeless round ends before it fills the memory. */
static colex_status append_extension(colex_splitter *self, colex_symbol symbol, uint64_t *needed)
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

static colex_status thin_trace(colex_splitter *self, colex_trace *trace)
{
    const uint64_t phases = self->thinner.phases;
    COLEX_TRY(colex_thin(self->context, &self->thinner, trace->items, &trace->count));
    self->split->needed = COLEX_MAX(self->split->needed, self->thinner.phases - phases);
    return COLEX_OK;
}

static colex_status extend_trace(colex_splitter *self)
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
static colex_status check_room(const colex_splitter *self, uint64_t parts, uint64_t arcs)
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
static colex_status count_stays(colex_splitter *self, const colex_trace *trace, uint64_t *arcs)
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
static colex_status assign_parts(colex_splitter *self, bool *steady)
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

static void end_refining(colex_splitter *self)
{
    colex_refiner_release(&self->refiner);
    colex_seeds_release(&self->seeds);
}

static colex_status advance_refiner(colex_splitter *self, colex_trace *refined)
{
    if (!self->refiner.width)
        COLEX_TRY(colex_refiner_init(&self->refiner, &self->seeds, &self->whole->alphabet,
                                     self->pieces, self->cache.width));
    const bool alone = self->split->method == COLEX_SPLIT_BY_REFINING;
    const uint64_t reads = READS_PER_STRING * (uint64_t)self->refiner.sample.nodes.count;
    COLEX_TRY(colex_refiner_run(&self->refiner, alone ? UINT32_MAX : reads));
    self->work += reads;
    return colex_linked_sample_trace(&self->refiner.sample, refined);
}

/* Gives the refiner a turn. `*done` tells whether the trace is now its last. An unfinished sample
 * still shows early that a limit will be passed. The rounds need less memory, and can go on alone.
 */
static colex_status refine(colex_splitter *self, bool *done)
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

/* The refiner holds an extension for each arc of the parts, where a round holds only one for each
 * run. So where runs are cut, it waits until the rounds have made as many visits. `visits` are
 * those since its last turn. */
static bool is_time_to_refine(const colex_splitter *self, uint64_t visits, bool slow)
{
    if (!self->seeds.count || self->split->method == COLEX_SPLIT_BY_ROUNDS)
        return false;
    const uint64_t strings = self->refiner.sample.nodes.count;
    return self->split->method == COLEX_SPLIT_BY_REFINING ||
           (slow && visits >= (strings ? VISITS_PER_STRING * strings : self->arcs));
}

/* ---- Until a DFA will do ---- */

static colex_status begin_trace(colex_splitter *self, const colex_intervals *intervals)
{
    const colex_automaton *const whole = self->whole;
    COLEX_TRY(colex_runs_count_pieces(self->context, whole, self->cache.width, self->pieces));
    for (colex_state state = 0; state < whole->graph.states; state++) {
        COLEX_EACH_ARC (arc, &whole->graph, state)
            self->degrees[state] += self->pieces[arc->symbol];
        self->arcs += self->degrees[state];
    }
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

static colex_status check_progress(const colex_splitter *self)
{
    const colex_split *const split = self->split;
    if (split->most_work && self->work > split->most_work)
        return colex_fail(self->context, COLEX_LIMIT, "width %u takes too long", self->cache.width);
    return colex_progress(self->context, "width %u: %u states in round %" PRIu64, self->cache.width,
                          split->first[self->whole->graph.states], split->rounds);
}

/* Building and checking a DFA costs as much as many rounds. So it waits for a number of consecutive
 * rounds in which no state's stays change, and that number doubles after each DFA that fails. */
static colex_status run_rounds(colex_splitter *self, const colex_intervals *intervals)
{
    colex_split *const split = self->split;
    COLEX_TRY(begin_trace(self, intervals));
    uint64_t visits = colex_graph_size(&self->whole->graph);
    bool slow = true;
    uint64_t steady_rounds = 0;
    uint64_t rounds_wanted = 1;
    while (!split->dfa) {
        bool steady = false;
        bool refined = false;
        if (is_time_to_refine(self, visits, slow)) {
            COLEX_TRY(refine(self, &refined));
            visits = 0;
        }
        if (!refined) {
            const colex_state before = split->first[self->whole->graph.states];
            COLEX_TRY(extend_trace(self));
            COLEX_TRY(assign_parts(self, &steady));
            slow = split->first[self->whole->graph.states] < before + before / SLOW_GROWTH;
            split->rounds++;
        }
        visits += self->trace.count;
        self->work += READS_PER_STRING / VISITS_PER_STRING * self->trace.count;
        COLEX_TRY(refined ? COLEX_OK : check_progress(self));
        steady_rounds = steady ? steady_rounds + 1 : 0;
        if (refined || steady_rounds == rounds_wanted) {
            COLEX_TRY(colex_splitter_try_trace(self));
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
    colex_splitter self = {.context = context, .whole = whole, .split = split};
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
    colex_automaton_free(split->dfa);
    colex_intervals_free(split->intervals);
    colex_free(split->first);
}
