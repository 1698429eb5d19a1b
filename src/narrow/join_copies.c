/* Joins copies that LRU split without need.
 *
 * The *gap* g is the stretch of the co-lex order between the copies g and g + 1 of one state. To
 * *close* it is to join those two, whose interval then covers the gap as well. That is allowed if
 *
 * - fewer than `width` intervals cover each point of the gap, so that the width holds, and
 * - on each symbol the two copies' targets are joined already, so that the result is a DFA.
 *
 * Gaps are tried in the order of their right ends. Where only the first condition matters, that
 * closes as many as possible: it is Belady's rule, to keep what is needed again soonest. */
#include "base/sort.h"
#include "narrow/segment_tree.h"
#include "narrow/split.h"

/* A gap that waits for the gaps between its copies' targets to be closed. */
typedef struct waiting_gap {
    colex_state gap;
    uint32_t joined_arcs; /* the arcs before this index are known to have joined targets */
} waiting_gap;

typedef struct joiner {
    colex_context *context;
    colex_split *split;
    colex_state original_states;
    uint32_t width;
    colex_segment_tree coverage; /* of the cells, by the copies and the closed gaps */
    /* By copy: a later copy that it is joined to, or else itself. This is a union-find forest,
     * whose roots are the last copies of their sets. */
    colex_state *joined_to;
    bool *tried;     /* by gap */
    uint64_t *queue; /* the gaps to try, each packed below the rank of its right end */
    size_t queued;
    waiting_gap *stack; /* each gap here waits for the one above it */
} joiner;

/* ---- The co-lex order as a line of cells ---- */

enum { CELLS_PER_RANK = 2 };

/* The cell of the one string that has this rank. */
static size_t cell_at_rank(colex_rank rank)
{
    return CELLS_PER_RANK * (size_t)rank;
}

/* The cell of all strings that are strictly between this rank and the next. */
static size_t cell_after_rank(colex_rank rank)
{
    return CELLS_PER_RANK * (size_t)rank + 1;
}

/* Intervals that only share an end do not overlap, so an interval's cells leave its ends out. But a
 * copy with a single string needs a cell too, and has that of its string. */
static colex_cells cells_of_copy(const joiner *self, colex_state copy)
{
    const colex_interval interval = self->split->intervals->of[copy];
    if (interval.inf == interval.sup)
        return (colex_cells){cell_at_rank(interval.inf), cell_after_rank(interval.inf)};
    return (colex_cells){cell_after_rank(interval.inf), cell_at_rank(interval.sup)};
}

static colex_cells cells_of_gap(const joiner *self, colex_state gap)
{
    return (colex_cells){cells_of_copy(self, gap).end, cells_of_copy(self, gap + 1).begin};
}

/* ---- Closing gaps ---- */

/* The last copy that `copy` is joined to, perhaps itself. Unless that is the last copy of its
 * state, the gap that follows it is still open. */
static colex_state last_joined(joiner *self, colex_state copy)
{
    colex_state *const joined_to = self->joined_to;
    while (joined_to[copy] != copy) {
        joined_to[copy] = joined_to[joined_to[copy]]; /* path halving */
        copy = joined_to[copy];
    }
    return copy;
}

/* An open gap between the targets of a waiting gap's two copies, or COLEX_NONE. The copies have
 * arcs on the same symbols, and on each of those the left one's target is not after the right's. */
static colex_state find_blocking_gap(joiner *self, waiting_gap *waiting)
{
    const colex_graph *const graph = &self->split->dfa->graph;
    const colex_arc *const left_arcs = colex_arcs_begin(graph, waiting->gap);
    const colex_arc *const right_arcs = colex_arcs_begin(graph, waiting->gap + 1);
    const uint32_t degree = colex_degree(graph, waiting->gap);
    assert(degree == colex_degree(graph, waiting->gap + 1));
    while (waiting->joined_arcs < degree) {
        const colex_arc left = left_arcs[waiting->joined_arcs];
        const colex_arc right = right_arcs[waiting->joined_arcs];
        COLEX_COSTLY_ASSERT(left.symbol == right.symbol && left.target <= right.target);
        const colex_state open_gap = last_joined(self, left.target);
        if (open_gap < right.target)
            return open_gap;
        waiting->joined_arcs++;
    }
    return COLEX_NONE;
}

/* Closes a gap if that is possible, after closing the gaps that block it, depth first. Coverage
 * only grows. So a gap that fails once would always fail, as would all that wait for it, and no gap
 * has to be tried twice. */
static colex_status try_closing(joiner *self, colex_state gap)
{
    if (self->tried[gap])
        return COLEX_OK;
    self->tried[gap] = true;
    self->stack[0] = (waiting_gap){.gap = gap};
    size_t depth = 1;
    while (depth > 0) {
        waiting_gap *const top = &self->stack[depth - 1];
        assert(self->joined_to[top->gap] == top->gap);
        COLEX_TICK(self->context, colex_state_steps(&self->split->dfa->graph, top->gap));
        const colex_cells cells = cells_of_gap(self, top->gap);
        if (colex_segment_tree_max(&self->coverage, cells) >= self->width)
            return COLEX_OK;

        const colex_state blocker = find_blocking_gap(self, top);
        if (blocker == COLEX_NONE) {
            colex_segment_tree_add(&self->coverage, cells);
            self->joined_to[top->gap] = top->gap + 1;
            depth--;
        } else if (self->tried[blocker]) {
            return COLEX_OK;
        } else {
            self->tried[blocker] = true;
            self->stack[depth] = (waiting_gap){.gap = blocker};
            depth++;
        }
    }
    return COLEX_OK;
}

/* Covers the cells of all copies, and queues the gaps.
 *
 * Where two copies meet at an infinite string, their gap is that one string. Closing it adds to no
 * overlap, and it waits only for other such gaps, perhaps in a circle. So all of these are closed
 * here at once. No other gap can wait for itself, so try_closing() misses none.
 *
 * Closing such a gap is not recorded in `coverage`. That is safe, because any other gap that
 * includes the string also includes the strings on one side of it. One of the two copies is counted
 * there, as is every interval that passes over the string. */
static colex_status queue_gaps(joiner *self)
{
    const colex_state *const first_copy = self->split->first;
    const colex_interval *const interval_of = self->split->intervals->of;
    for (colex_state state = 0; state < self->original_states; state++)
        for (colex_state copy = first_copy[state]; copy < first_copy[state + 1]; copy++) {
            COLEX_TICK(self->context, 1);
            colex_segment_tree_add(&self->coverage, cells_of_copy(self, copy));
            self->joined_to[copy] = copy;
            const bool is_last_copy = copy + 1 == first_copy[state + 1];
            if (is_last_copy)
                continue;
            const colex_rank left_end = interval_of[copy].sup;
            const colex_rank right_end = interval_of[copy + 1].inf;
            assert(left_end <= right_end);
            if (left_end == right_end) {
                self->joined_to[copy] = copy + 1;
            } else {
                self->queue[self->queued] = colex_pack(right_end, copy);
                self->queued++;
            }
        }
    return colex_sort_long(self->context, self->queue, self->queued);
}

/* ---- The joined DFA ---- */

/* Of each set of joined copies, the last is kept and stands for them all. */
static bool is_kept(const joiner *self, colex_state copy)
{
    return self->joined_to[copy] == copy;
}

/* Shrinks the split in place to the copies that are kept. `new_number` is room for a number for
 * each copy. The split's intervals are left as they were. */
static colex_status contract(const joiner *self, colex_state *new_number)
{
    colex_automaton *const dfa = self->split->dfa;
    colex_graph *const graph = &dfa->graph;
    colex_state kept_copies = 0;
    for (colex_state copy = 0; copy < graph->states; copy++) {
        new_number[copy] = kept_copies;
        if (is_kept(self, copy))
            kept_copies++;
    }

    uint32_t kept_arcs = 0;
    uint32_t begin = 0; /* of the copy's arcs; graph->first[copy] may be overwritten by then */
    for (colex_state copy = 0; copy < graph->states; copy++) {
        COLEX_TICK(self->context, 1);
        const uint32_t end = graph->first[copy + 1];
        if (is_kept(self, copy)) {
            for (uint32_t at = begin; at < end; at++) {
                const colex_arc arc = graph->arcs[at];
                graph->arcs[kept_arcs] = (colex_arc){arc.symbol, new_number[arc.target]};
                kept_arcs++;
            }
            graph->first[new_number[copy] + 1] = kept_arcs;
            dfa->marks[new_number[copy]] = dfa->marks[copy];
        }
        begin = end;
    }

    colex_state *const first_copy = self->split->first;
    for (colex_state state = 0; state < self->original_states; state++)
        first_copy[state] = new_number[first_copy[state]];
    first_copy[self->original_states] = kept_copies;
    graph->states = kept_copies;
    dfa->start = new_number[dfa->start];
    dfa->marks[dfa->start] |= COLEX_START;
    return COLEX_OK;
}

static colex_status close_gaps_and_contract(joiner *self)
{
    const colex_state copies = self->split->dfa->graph.states;
    const size_t cells = CELLS_PER_RANK * (size_t)self->split->intervals->ranks;
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    self->coverage = colex_segment_tree_make(&scratch, cells);
    self->joined_to = COLEX_SCRATCH(&scratch, colex_state, copies);
    self->tried = COLEX_SCRATCH(&scratch, bool, copies);
    self->queue = COLEX_SCRATCH(&scratch, uint64_t, copies);
    self->stack = COLEX_SCRATCH(&scratch, waiting_gap, copies);
    colex_state *const new_number = COLEX_SCRATCH(&scratch, colex_state, copies);
    COLEX_TRY(colex_scratch_status(&scratch));

    COLEX_TRY(queue_gaps(self));
    for (size_t i = 0; i < self->queued; i++) {
        COLEX_PROGRESS_TICK(self->context, 1, "width %u: joining states", self->width);
        COLEX_TRY(try_closing(self, colex_low(self->queue[i])));
    }
    assert(colex_segment_tree_max(&self->coverage, (colex_cells){0, cells}) <= self->width);
    return contract(self, new_number);
}

colex_status colex_split_join(colex_context *context, const colex_automaton *original,
                              uint32_t width, colex_split *split)
{
    assert(split->intervals->width <= width);
    if (width == 1) /* a copy of another state lies in every gap */
        return COLEX_OK;
    const colex_state copies_before = split->dfa->graph.states;
    joiner self = {.context = context,
                   .split = split,
                   .original_states = original->graph.states,
                   .width = width};
    COLEX_TRY(close_gaps_and_contract(&self));
    if (split->dfa->graph.states == copies_before)
        return COLEX_OK;
    colex_intervals_free(split->intervals);
    return colex_intervals_new(context, split->dfa, &split->intervals);
}
