/* Gap g lies between the parts g and g + 1 of one state. Closing it lays one more interval over its
 * strings, and is allowed once both parts have the same targets. Gaps are taken by their right
 * ends, which closes the most where targets do not matter (Belady's rule). */
#include "base/sort.h"
#include "narrow/segment_tree.h"
#include "narrow/split.h"

typedef struct pending {
    colex_state gap;
    uint32_t arcs_done;
} pending;

typedef struct joiner {
    colex_context *context;
    colex_split *split;
    colex_state states; /* of the minimum DFA */
    uint32_t width;
    colex_load load;
    colex_state *next; /* by part: a later part that it is joined to, or itself */
    bool *tried;       /* by gap */
    uint64_t *queue;   /* a gap's right end, then the gap */
    size_t queued;
    pending *stack;
} joiner;

/* Cell 2r is the string of rank r, and cell 2r + 1 all between it and the next. A part with a
 * single string lies on that string; any other lies strictly between its ends. */
static colex_cells cells_of_part(const joiner *join, colex_state part)
{
    const colex_interval span = join->split->intervals->of[part];
    const bool single = span.inf == span.sup;
    return (colex_cells){2 * (size_t)span.inf + !single, 2 * (size_t)span.sup + single};
}

static colex_cells cells_of_gap(const joiner *join, colex_state gap)
{
    return (colex_cells){cells_of_part(join, gap).end, cells_of_part(join, gap + 1).begin};
}

static bool gap_fits(const joiner *join, colex_state gap)
{
    return colex_load_most(&join->load, cells_of_gap(join, gap)) < join->width;
}

/* The last part that `part` is joined to, and so the next open gap. */
static colex_state last_joined(const joiner *join, colex_state part)
{
    while (join->next[part] != part)
        part = join->next[part] = join->next[join->next[part]];
    return part;
}

/* An open gap between the targets of a gap's two parts, or COLEX_NONE. */
static colex_state obstacle(const joiner *join, pending *task)
{
    const colex_graph *const graph = &join->split->dfa->graph;
    const colex_arc *const before = colex_arcs_begin(graph, task->gap);
    const colex_arc *const after = colex_arcs_begin(graph, task->gap + 1);
    for (; before + task->arcs_done != after; task->arcs_done++) {
        const colex_state gap = last_joined(join, before[task->arcs_done].target);
        if (gap < after[task->arcs_done].target)
            return gap;
    }
    return COLEX_NONE;
}

/* Closes the obstacles first, depth first. Loads only grow, so a gap that fails once always would,
 * and so would all that wait for it. */
static colex_status try_closing(joiner *join, colex_state gap)
{
    for (size_t depth = 0; gap != COLEX_NONE || depth;) {
        if (gap != COLEX_NONE) {
            if (join->tried[gap])
                return COLEX_OK;
            join->tried[gap] = true;
            join->stack[depth++] = (pending){gap, 0};
        }
        pending *const task = &join->stack[depth - 1];
        COLEX_TICK(join->context, colex_state_steps(&join->split->dfa->graph, task->gap));
        if (!gap_fits(join, task->gap))
            return COLEX_OK;
        gap = obstacle(join, task);
        if (gap == COLEX_NONE) {
            colex_load_add(&join->load, cells_of_gap(join, task->gap));
            join->next[task->gap] = task->gap + 1;
            depth--;
        }
    }
    return COLEX_OK;
}

/* A gap that is a single infinite string costs nothing, and waits only for others of its kind. No
 * other gap can wait for itself, so these are closed at once. */
static colex_status queue_gaps(joiner *join)
{
    const colex_state *const first = join->split->first;
    const colex_interval *const of = join->split->intervals->of;
    for (colex_state state = 0; state < join->states; state++)
        for (colex_state part = first[state]; part < first[state + 1]; part++) {
            COLEX_TICK(join->context, 1);
            const bool last = part + 1 == first[state + 1];
            colex_load_add(&join->load, cells_of_part(join, part));
            join->next[part] = part + (!last && of[part].sup == of[part + 1].inf);
            if (!last && join->next[part] == part)
                join->queue[join->queued++] = colex_pack(of[part + 1].inf, part);
        }
    return colex_sort_long(join->context, join->queue, join->queued);
}

/* Keeps the last of each row of joined parts. `numbers` has room for every part. */
static colex_status contract(const joiner *join, colex_state *numbers)
{
    colex_automaton *const dfa = join->split->dfa;
    colex_graph *const graph = &dfa->graph;
    colex_state kept = 0;
    for (colex_state part = 0; part < graph->states; kept += join->next[part] == part, part++)
        numbers[part] = kept;
    for (uint32_t part = 0, at = 0, arcs = 0; part < graph->states; part++) {
        COLEX_TICK(join->context, 1);
        const uint32_t end = graph->first[part + 1];
        for (; at < end && join->next[part] == part; at++)
            graph->arcs[arcs++] =
                (colex_arc){graph->arcs[at].symbol, numbers[graph->arcs[at].target]};
        at = end;
        graph->first[numbers[part] + 1] = arcs;
        dfa->marks[numbers[part]] = dfa->marks[part];
    }
    for (colex_state state = 0; state < join->states; state++)
        join->split->first[state] = numbers[join->split->first[state]];
    join->split->first[join->states] = graph->states = kept;
    dfa->start = numbers[dfa->start];
    dfa->marks[dfa->start] |= COLEX_START;
    return COLEX_OK;
}

static colex_status close_gaps(joiner *join, colex_state *numbers)
{
    COLEX_TRY(queue_gaps(join));
    for (size_t i = 0; i < join->queued; i++) {
        if (i % 1024 == 0)
            COLEX_TRY(colex_progress(join->context, "width %u: joining states", join->width));
        COLEX_TRY(try_closing(join, colex_low(join->queue[i])));
    }
    return contract(join, numbers);
}

colex_status colex_split_join(colex_context *context, const colex_automaton *minimum,
                              uint32_t width, colex_split *split)
{
    const colex_state parts = split->dfa->graph.states;
    colex_scratch scratch = {.context = context};
    joiner join = {
        .context = context, .split = split, .states = minimum->graph.states, .width = width};
    join.load = colex_load_new(&scratch, 2 * (size_t)split->intervals->ranks);
    join.next = COLEX_SCRATCH(&scratch, colex_state, parts);
    join.tried = COLEX_SCRATCH(&scratch, bool, parts);
    join.queue = COLEX_SCRATCH(&scratch, uint64_t, parts);
    join.stack = COLEX_SCRATCH(&scratch, pending, parts);
    colex_state *const numbers = COLEX_SCRATCH(&scratch, colex_state, parts);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : close_gaps(&join, numbers);
    colex_scratch_release(&scratch);
    if (status != COLEX_OK || split->dfa->graph.states == parts)
        return status;
    colex_intervals_free(split->intervals);
    return colex_intervals_new(context, split->dfa, &split->intervals);
}
