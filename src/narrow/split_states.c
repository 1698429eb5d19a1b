/* Looks for a trace whose residences are the states of a DFA of the wanted width.
 *
 * It begins with the trace of the initial strings. A *round* replaces the trace with the empty
 * string and the trace's extensions by all symbols, and reduces that. A round is *steady* if it
 * leaves every state with as many residences as it had. Such a round also tells where each
 * residence goes on each symbol, and so gives a DFA. That DFA always has the right language, and
 * the rounds go on until it has the right width too.
 *
 * Rounds are quickest where the trace grows fast or settles soon. Where it does neither, the
 * worklist of trace_worklist.h takes turns with them, on a trace of its own. If it finishes first,
 * its trace replaces theirs. */
#include "narrow/cut_ranges.h"
#include "narrow/splitter.h"

#include <inttypes.h>

/* An estimate of the memory for one arc of the split, with its share of what ranking takes. */
enum { BYTES_PER_ARC = 24 };

/* The worklist gets a turn only after a slow round, which is one that multiplies the copies by less
 * than 1 + 1 / SLOW_GROWTH_DIVISOR. */
enum { SLOW_GROWTH_DIVISOR = 4 };

/* The lengths of the turns follow the number of nodes in the worklist's trace, and are chosen so
 * that both sides get about the same time. */
enum {
    /* In its turn, the worklist may make this many reads from memory for each node. */
    WORKLIST_READS_PER_NODE = 32,
    /* Before its next turn, the rounds must produce this many requests for each node. */
    ROUND_REQUESTS_PER_NODE = 6,
    /* A request of a round therefore counts as this many reads against split->most_work. */
    READS_PER_ROUND_REQUEST = WORKLIST_READS_PER_NODE / ROUND_REQUESTS_PER_NODE
};

/* ---- Limits and budgets ---- */

static colex_status check_copies(const colex_splitter *self, uint64_t copies)
{
    COLEX_TRY(colex_check_states(self->context, copies));
    const uint64_t budget = self->split->most_states;
    if (budget && copies > budget)
        return colex_fail(self->context, COLEX_LIMIT, "more than %" PRIu64 " states are needed",
                          budget);
    return COLEX_OK;
}

/* Refuses a DFA that could not be held, long before the trace itself runs out of memory. */
static colex_status check_arcs(const colex_splitter *self, uint64_t arcs)
{
    COLEX_TRY(colex_check_arcs(self->context, (size_t)COLEX_MIN(arcs, SIZE_MAX)));
    const uint64_t budget = self->split->most_arcs;
    if (budget && arcs > budget)
        return colex_fail(self->context, COLEX_LIMIT,
                          "more than %" PRIu64 " transitions are needed", budget);
    /* The charge only asks whether the limit on memory leaves this much. */
    const size_t bytes = (size_t)COLEX_MIN(arcs * BYTES_PER_ARC, SIZE_MAX / 2);
    COLEX_TRY(colex_charge(self->context, bytes));
    colex_refund(self->context, bytes);
    return COLEX_OK;
}

static colex_status check_work_and_report_progress(const colex_splitter *self)
{
    const uint64_t budget = self->split->most_work;
    if (budget && self->work > budget)
        return colex_fail(self->context, COLEX_LIMIT, "width %u takes too long", self->width);
    return colex_progress(self->context, "width %u: %u states in round %" PRIu64, self->width,
                          colex_splitter_copies(self), self->split->rounds);
}

/* ---- From a trace to its copies ---- */

/* Reduces a trace in place. Its number of phases is a lower bound on the copies. */
static colex_status reduce_trace(colex_splitter *self, colex_trace *trace)
{
    uint64_t phases = 0;
    COLEX_TRY(
        colex_trace_reduce(self->context, &self->reducer, trace->items, &trace->count, &phases));
    self->split->needed = COLEX_MAX(self->split->needed, phases);
    return COLEX_OK;
}

/* Serves a trace, so that the cache has each state's number of residences, and checks that a DFA
 * with a copy for each is within the limits. `*arcs` gets the arcs that it would have. */
static colex_status count_residences(colex_splitter *self, const colex_trace *trace, uint64_t *arcs)
{
    colex_lru_clear(&self->cache);
    size_t at = 0;
    while (at < trace->count) {
        COLEX_TICK(self->context, 1);
        at = colex_lru_serve(&self->cache, trace->items, at, trace->count);
    }
    uint64_t copies = 0;
    *arcs = 0;
    for (colex_state state = 0; state < self->original->graph.states; state++) {
        const uint64_t residences = self->cache.of[state].residences;
        COLEX_COSTLY_ASSERT(residences > 0); /* every trace requests every state */
        copies += residences;
        *arcs += residences * self->copy_degrees[state];
    }
    COLEX_TRY(check_copies(self, copies));
    return check_arcs(self, *arcs);
}

/* Gives each state a copy for each of its residences in `self->trace`. `*unchanged` tells whether
 * every state had that many before. */
static colex_status assign_copies(colex_splitter *self, bool *unchanged)
{
    COLEX_TRY(count_residences(self, &self->trace, &self->arcs));
    colex_state *const first_copy = self->split->first;
    *unchanged = true;
    for (colex_state state = 0; state < self->original->graph.states; state++) {
        const colex_state end = first_copy[state] + self->cache.of[state].residences;
        if (first_copy[state + 1] != end)
            *unchanged = false;
        first_copy[state + 1] = end;
    }
    return COLEX_OK;
}

/* ---- Rounds ---- */

/* Reduces the extension by a symbol, and appends it to the trace once for each piece of the symbol.
 * `*least_phases` is a lower bound on the phases of the trace so far. It is checked before the
 * trace grows, so that a hopeless round ends before it fills the memory. */
static colex_status append_extension(colex_splitter *self, colex_symbol symbol,
                                     uint64_t *least_phases)
{
    const size_t begin = colex_extension_begin(&self->extensions, symbol);
    size_t count = colex_extension_end(&self->extensions, symbol) - begin;
    if (count == 0)
        return COLEX_OK;
    colex_request *const requests = self->extensions.requests.items + begin;
    uint64_t phases = 0;
    COLEX_TRY(colex_trace_reduce(self->context, &self->reducer, requests, &count, &phases));
    assert(phases > 0);

    /* Each time, the extension's first phase may merge with the last one before it. */
    const uint32_t pieces = self->pieces[symbol];
    *least_phases += (phases - 1) * pieces;
    self->split->needed = COLEX_MAX(self->split->needed, *least_phases);
    COLEX_TRY(check_copies(self, *least_phases));

    COLEX_TRY(COLEX_RESERVE(self->context, self->trace, count * pieces));
    for (uint32_t piece = 0; piece < pieces; piece++) {
        memcpy(self->trace.items + self->trace.count, requests, count * sizeof *requests);
        self->trace.count += count;
    }
    return colex_tick(self->context, count * pieces);
}

static colex_status run_round(colex_splitter *self, bool *steady)
{
    const colex_automaton *const original = self->original;
    COLEX_TRY(
        colex_extensions_fill(self->context, original, &self->trace, NULL, &self->extensions));
    /* The request of the empty string comes first in every trace, and is all that is kept. */
    assert(self->trace.items[0] == colex_request_for(original->start, false));
    self->trace.count = 1;
    uint64_t least_phases = 1;
    for (colex_symbol symbol = 0; symbol < original->alphabet.count; symbol++)
        COLEX_TRY(append_extension(self, symbol, &least_phases));
    COLEX_TRY(reduce_trace(self, &self->trace));
    COLEX_TRY(assign_copies(self, steady));
    self->split->rounds++;
    return COLEX_OK;
}

/* ---- The worklist's turns ---- */

static void end_worklist(colex_splitter *self)
{
    colex_worklist_release(&self->worklist);
    colex_initial_strings_release(&self->initial);
}

/* `requests` is how many the rounds have produced since the worklist's last turn. */
static bool is_worklists_turn(const colex_splitter *self, uint64_t requests, bool round_was_slow)
{
    const bool has_ended = self->initial.count == 0;
    if (has_ended || self->split->method == COLEX_SPLIT_BY_ROUNDS)
        return false;
    if (self->split->method == COLEX_SPLIT_BY_WORKLIST)
        return true;
    if (!round_was_slow)
        return false;
    const uint64_t nodes = self->worklist.trace.nodes.count;
    if (nodes > 0)
        return requests >= ROUND_REQUESTS_PER_NODE * nodes;
    /* The worklist needs a node for each character of a range that is cut, where a round extends
     * the trace only once for the range. So it begins only when the rounds have produced as many
     * requests as the copies have arcs. */
    return requests >= self->arcs;
}

/* Runs the worklist for one turn, and appends its trace to `flat`. */
static colex_status advance_worklist(colex_splitter *self, colex_trace *flat)
{
    colex_trace_worklist *const worklist = &self->worklist;
    const bool is_first_turn = worklist->trace.nodes.count == 0;
    if (is_first_turn)
        COLEX_TRY(colex_worklist_init(worklist, &self->initial, &self->original->alphabet,
                                      self->pieces, self->width));
    const uint64_t reads = WORKLIST_READS_PER_NODE * (uint64_t)worklist->trace.nodes.count;
    const bool runs_alone = self->split->method == COLEX_SPLIT_BY_WORKLIST;
    COLEX_TRY(colex_worklist_run(worklist, runs_alone ? UINT32_MAX : reads));
    self->work += reads;
    return colex_linked_trace_flatten(&worklist->trace, flat);
}

/* Gives the worklist a turn. `*finished` tells whether it found the final trace, which has then
 * become `self->trace` and has its copies. */
static colex_status give_worklist_a_turn(colex_splitter *self, bool *finished)
{
    *finished = false;
    COLEX_FREED colex_trace flat = {0};
    const colex_status status = advance_worklist(self, &flat);
    if (status == COLEX_NO_MEMORY) { /* the rounds need less, and go on alone */
        end_worklist(self);
        return COLEX_OK;
    }
    COLEX_TRY(status);

    if (!colex_worklist_is_done(&self->worklist)) {
        /* An unfinished trace can still show early that a limit will be passed. */
        uint64_t unused_arcs = 0;
        COLEX_TRY(reduce_trace(self, &flat));
        return count_residences(self, &flat, &unused_arcs);
    }
    *finished = true;
    end_worklist(self);
    COLEX_TRY(reduce_trace(self, &flat));
    colex_free(self->trace.items);
    self->trace = COLEX_MOVE(flat);
    bool unused_unchanged = false;
    return assign_copies(self, &unused_unchanged);
}

/* ---- From the first trace to the split ---- */

/* Decides which ranges are cut, and counts the arcs as if each state had one copy. */
static colex_status count_copy_degrees(colex_splitter *self)
{
    const colex_graph *const graph = &self->original->graph;
    COLEX_TRY(colex_ranges_count_pieces(self->context, self->original, self->width, self->pieces));
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_EACH_ARC (arc, graph, state)
            self->copy_degrees[state] += self->pieces[arc->symbol];
        self->arcs += self->copy_degrees[state];
    }
    return COLEX_OK;
}

static colex_status make_first_trace(colex_splitter *self, const colex_intervals *intervals)
{
    colex_initial_strings *const initial = &self->initial;
    COLEX_TRY(colex_initial_strings_find(self->context, self->original, intervals, initial));
    /* The states of a group overlap however they are split. Every later group is the image of one
     * of these, and no larger, so past this test all groups fit in the cache. */
    if (initial->groups.largest > self->width) {
        self->split->needed = UINT64_MAX;
        return colex_fail(self->context, COLEX_LIMIT, "%u states take turns without end",
                          initial->groups.largest);
    }
    for (uint32_t string = 0; string < initial->count; string++)
        COLEX_TRY(colex_group_append(&initial->groups, initial->items[string].group, &self->trace));
    return COLEX_OK;
}

/* Building and checking a DFA costs as much as many rounds. So it is tried only when the worklist
 * has finished, or after a number of steady rounds in a row, which doubles with each try. */
static colex_status improve_trace_until_split(colex_splitter *self)
{
    /* These two begin so that the worklist has the first turn, unless a range is cut. */
    uint64_t requests_since_turn = colex_graph_size(&self->original->graph);
    bool round_was_slow = true;
    uint64_t steady_rounds = 0;
    uint64_t steady_rounds_wanted = 1;
    while (!self->split->dfa) {
        bool worklist_finished = false;
        if (is_worklists_turn(self, requests_since_turn, round_was_slow)) {
            COLEX_TRY(give_worklist_a_turn(self, &worklist_finished));
            requests_since_turn = 0;
        }

        bool steady = false;
        if (!worklist_finished) {
            const colex_state before = colex_splitter_copies(self);
            COLEX_TRY(run_round(self, &steady));
            round_was_slow = colex_splitter_copies(self) < before + before / SLOW_GROWTH_DIVISOR;
        }
        steady_rounds = steady ? steady_rounds + 1 : 0;
        requests_since_turn += self->trace.count;
        self->work += READS_PER_ROUND_REQUEST * self->trace.count;
        if (!worklist_finished)
            COLEX_TRY(check_work_and_report_progress(self));

        if (worklist_finished || steady_rounds == steady_rounds_wanted) {
            COLEX_TRY(colex_splitter_try_trace(self));
            steady_rounds_wanted *= 2;
        }
    }
    return COLEX_OK;
}

static void colex_splitter_release(colex_splitter *self)
{
    end_worklist(self);
    colex_free(self->trace.items);
    colex_extensions_release(&self->extensions);
}

colex_status colex_split_states(colex_context *context, const colex_automaton *original,
                                const colex_intervals *intervals, uint32_t width,
                                colex_split *split)
{
    assert(width > 0 && !split->dfa && !split->first);
    const colex_state states = original->graph.states;
    split->first = COLEX_NEW(context, colex_state, states + 1);
    if (!split->first)
        return COLEX_NO_MEMORY;

    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(colex_splitter) self = {.context = context, .original = original, .split = split};
    self.width = width;
    self.pieces = COLEX_SCRATCH(&scratch, uint32_t, original->alphabet.count);
    self.copy_degrees = COLEX_SCRATCH(&scratch, uint32_t, states);
    self.reducer = (colex_trace_reducer){.width = width};
    self.reducer.of = COLEX_SCRATCH(&scratch, colex_phase_requests, states);
    self.cache = (colex_lru_cache){.width = width, .states = states};
    self.cache.of = COLEX_SCRATCH(&scratch, colex_lru_entry, states + 1);
    COLEX_TRY(colex_scratch_status(&scratch));

    COLEX_TRY(count_copy_degrees(&self));
    COLEX_TRY(make_first_trace(&self, intervals));
    return improve_trace_until_split(&self);
}
