/* Gap g lies between the parts g and g + 1 of one state. Closing it lays one more interval over its
 * strings, and is allowed once both parts have the same targets. Gaps are taken by their right
 * ends, which closes the most where targets do not matter (Belady's rule). */
#include "base/sort.h"
#include "narrow/segment_tree.h"
#include "narrow/split.h"

typedef struct pending_gap {
    colex_state gap;
    uint32_t arcs_done;
} pending_gap;

typedef struct joiner {
    colex_context *context;
    colex_split *split;
    colex_state states; /* of the whole DFA */
    uint32_t width;
    colex_segment_tree loads;
    colex_state *next; /* by part: a later part that it is joined to, or itself */
    bool *tried;       /* by gap */
    uint64_t *queue;   /* a gap's right end, then the gap */
    size_t queued;
    pending_gap *stack;
} joiner;

/* Cell 2r is the string of rank r, and cell 2r + 1 all between it and the next. A part with a
 * single string lies on that string; any other lies strictly between its ends. */
static colex_cells cells_of_part(const joiner *self, colex_state part)
{
    const colex_interval span = self->split->intervals->of[part];
    const bool single = span.inf == span.sup;
    return (colex_cells){2 * (size_t)span.inf + !single, 2 * (size_t)span.sup + single};
}

static colex_cells cells_of_gap(const joiner *self, colex_state gap)
{
    return (colex_cells){cells_of_part(self, gap).end, cells_of_part(self, gap + 1).begin};
}

static bool gap_fits(const joiner *self, colex_state gap)
{
    return colex_segment_tree_max(&self->loads, cells_of_gap(self, gap)) < self->width;
}

/* The last part that `part` is joined to, and so the next open gap. */
static colex_state last_joined(const joiner *self, colex_state part)
{
    while (self->next[part] != part) {
        self->next[part] = self->next[self->next[part]]; /* path halving */
        part = self->next[part];
    }
    return part;
}

/* An open gap between the targets of a gap's two parts, or COLEX_NONE. */
static colex_state blocking_gap(const joiner *self, pending_gap *task)
{
    const colex_graph *const graph = &self->split->dfa->graph;
    const colex_arc *const before = colex_arcs_begin(graph, task->gap);
    const colex_arc *const after = colex_arcs_begin(graph, task->gap + 1);
    for (; before + task->arcs_done != after; task->arcs_done++) {
        const colex_state gap = last_joined(self, before[task->arcs_done].target);
        if (gap < after[task->arcs_done].target)
            return gap;
    }
    return COLEX_NONE;
}

/* Closes the gaps that block it first, depth first. The count of intervals over a cell only grows,
 * so a gap that fails once always would, and so would all that wait for it. */
static colex_status try_closing(joiner *self, colex_state gap)
{
    for (size_t depth = 0; gap != COLEX_NONE || depth;) {
        if (gap != COLEX_NONE) {
            if (self->tried[gap])
                return COLEX_OK;
            self->tried[gap] = true;
            self->stack[depth++] = (pending_gap){gap, 0};
        }
        pending_gap *const task = &self->stack[depth - 1];
        COLEX_TICK(self->context, colex_state_steps(&self->split->dfa->graph, task->gap));
        if (!gap_fits(self, task->gap))
            return COLEX_OK;
        gap = blocking_gap(self, task);
        if (gap == COLEX_NONE) {
            colex_segment_tree_add(&self->loads, cells_of_gap(self, task->gap));
            self->next[task->gap] = task->gap + 1;
            depth--;
        }
    }
    return COLEX_OK;
}

/* A gap that is a single infinite string costs nothing, and waits only for others of its kind. No
 * other gap can wait for itself, so these are closed at once. */
static colex_status queue_gaps(joiner *self)
{
    const colex_state *const first = self->split->first;
    const colex_interval *const of = self->split->intervals->of;
    for (colex_state state = 0; state < self->states; state++)
        for (colex_state part = first[state]; part < first[state + 1]; part++) {
            COLEX_TICK(self->context, 1);
            const bool last = part + 1 == first[state + 1];
            colex_segment_tree_add(&self->loads, cells_of_part(self, part));
            self->next[part] = part + (!last && of[part].sup == of[part + 1].inf);
            if (!last && self->next[part] == part)
                self->queue[self->queued++] = colex_pack(of[part + 1].inf, part);
        }
    return colex_sort_long(self->context, self->queue, self->queued);
}

/* Keeps the last of each row of joined parts. `numbers` has room for every part. */
static colex_status contract(const joiner *self, colex_state *numbers)
{
    colex_automaton *const dfa = self->split->dfa;
    colex_graph *const graph = &dfa->graph;
    colex_state kept = 0;
    for (colex_state part = 0; part < graph->states; part++) {
        numbers[part] = kept;
        kept += self->next[part] == part;
    }
    for (uint32_t part = 0, at = 0, arcs = 0; part < graph->states; part++) {
        COLEX_TICK(self->context, 1);
        const uint32_t end = graph->first[part + 1];
        for (; at < end && self->next[part] == part; at++)
            graph->arcs[arcs++] =
                (colex_arc){graph->arcs[at].symbol, numbers[graph->arcs[at].target]};
        at = end;
        graph->first[numbers[part] + 1] = arcs;
        dfa->marks[numbers[part]] = dfa->marks[part];
    }
    for (colex_state state = 0; state < self->states; state++)
        self->split->first[state] = numbers[self->split->first[state]];
    self->split->first[self->states] = kept;
    graph->states = kept;
    dfa->start = numbers[dfa->start];
    dfa->marks[dfa->start] |= COLEX_START;
    return COLEX_OK;
}

static colex_status close_gaps(joiner *self)
{
    const colex_state parts = self->split->dfa->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    self->loads = colex_segment_tree_make(&scratch, 2 * (size_t)self->split->intervals->ranks);
    self->next = COLEX_SCRATCH(&scratch, colex_state, parts);
    self->tried = COLEX_SCRATCH(&scratch, bool, parts);
    self->queue = COLEX_SCRATCH(&scratch, uint64_t, parts);
    self->stack = COLEX_SCRATCH(&scratch, pending_gap, parts);
    colex_state *const numbers = COLEX_SCRATCH(&scratch, colex_state, parts);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(queue_gaps(self));
    for (size_t i = 0; i < self->queued; i++) {
        COLEX_PROGRESS_TICK(self->context, 1, "width %u: joining states", self->width);
        COLEX_TRY(try_closing(self, colex_low(self->queue[i])));
    }
    return contract(self, numbers);
}

colex_status colex_split_join(colex_context *context, const colex_automaton *whole, uint32_t width,
                              colex_split *split)
{
    if (width == 1) /* another state lies in every gap */
        return COLEX_OK;
    const colex_state parts = split->dfa->graph.states;
    joiner self = {
        .context = context, .split = split, .states = whole->graph.states, .width = width};
    COLEX_TRY(close_gaps(&self));
    if (split->dfa->graph.states == parts)
        return COLEX_OK;
    colex_intervals_free(split->intervals);
    return colex_intervals_new(context, split->dfa, &split->intervals);
}
