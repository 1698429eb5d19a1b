/* The linked trace is kept cut into phases of at most `width` states. Unlike those of phases.h,
 * they need not be as long as possible. A node is *outermost* if it is the first or the last to
 * request some state in its phase. The cache depends on no other nodes, so only these are extended.
 *
 * The invariant is that every outermost node is extended or queued. So once the queues are empty,
 * each string that is not extended lies between two that are, in the same residence. By induction
 * on its length, every string that the DFA reads then lies within a residence of its state, and the
 * trace is final.
 *
 * Nodes are taken in sweeps, each in the topological order of their states. The other strings of a
 * state have then mostly arrived before one of them is extended. A node that they enclose is
 * dropped from the queue, where it would otherwise be extended along the whole of a repeat. */
#include "narrow/trace_worklist.h"

#include "automaton/cycles.h"
#include "base/sort.h"

static inline colex_trace_node *node_at(const colex_trace_worklist *self, colex_node_id node)
{
    assert(node < self->trace.nodes.count);
    return &self->trace.nodes.items[node];
}

static inline colex_group_members members_at(const colex_trace_worklist *self, colex_node_id node)
{
    return colex_members_of(self->trace.groups, &node_at(self, node)->group);
}

/* Whether a walk to the right has left its phase when it comes to `next`. */
static inline bool is_past_phase(const colex_trace_worklist *self, colex_node_id next)
{
    return next == COLEX_NONE || node_at(self, next)->begins_phase;
}

/* ---- Which nodes are outermost ----
 *
 * These functions add their reads from memory to `*work`. */

static inline bool requests_state(const colex_trace_worklist *self, colex_node_id node,
                                  colex_state state, uint64_t *work)
{
    const colex_group_members members = members_at(self, node);
    *work += members.count;
    for (uint32_t i = 0; i < members.count; i++)
        if (members.items[i] == state)
            return true;
    return false;
}

static bool is_requested_earlier_in_phase(const colex_trace_worklist *self, colex_node_id node,
                                          colex_state state, uint64_t *work)
{
    while (!node_at(self, node)->begins_phase) {
        node = node_at(self, node)->previous;
        if (requests_state(self, node, state, work))
            return true;
    }
    return false;
}

static bool is_requested_later_in_phase(const colex_trace_worklist *self, colex_node_id node,
                                        colex_state state, uint64_t *work)
{
    while (!is_past_phase(self, node_at(self, node)->next)) {
        node = node_at(self, node)->next;
        if (requests_state(self, node, state, work))
            return true;
    }
    return false;
}

typedef enum node_role {
    SOLE_REQUEST, /* outermost, and the only node of its phase to request some state */
    OUTERMOST,    /* otherwise the first or the last of its phase to request some state */
    ENCLOSED      /* its phase requests each of its states both earlier and later */
} node_role;

static node_role role_in_phase(const colex_trace_worklist *self, colex_node_id node, uint64_t *work)
{
    const colex_group_members members = members_at(self, node);
    node_role role = ENCLOSED;
    for (uint32_t i = 0; i < members.count; i++) {
        const bool earlier = is_requested_earlier_in_phase(self, node, members.items[i], work);
        const bool later = is_requested_later_in_phase(self, node, members.items[i], work);
        if (!earlier && !later)
            return SOLE_REQUEST;
        if (!earlier || !later)
            role = OUTERMOST;
    }
    return role;
}

/* For assertions. */
static bool all_outermost_are_extended(const colex_trace_worklist *self)
{
    uint64_t uncounted_work = 0;
    for (colex_node_id node = 0; node < self->trace.nodes.count; node++)
        if (!node_at(self, node)->extended &&
            role_in_phase(self, node, &uncounted_work) != ENCLOSED)
            return false;
    return true;
}

/* Queues a node, unless it is queued or extended. If this sweep has come to its state already, it
 * waits for the next. */
static colex_status enqueue(colex_trace_worklist *self, colex_node_id node)
{
    colex_trace_node *const entry = node_at(self, node);
    if (entry->extended || entry->queued)
        return COLEX_OK;
    entry->queued = true;
    const colex_state state = members_at(self, node).items[0];
    const uint32_t priority = self->of[state].priority;
    const bool is_ahead = priority > self->sweep_priority;
    colex_priority_queue *const sweep = is_ahead ? &self->this_sweep : &self->next_sweep;
    return colex_queue_push(self->trace.context, sweep, colex_pack(priority, node));
}

/* ---- Counting the distinct states of consecutive nodes ---- */

/* Begins a count that has met no state. */
static void restart_count(colex_trace_worklist *self)
{
    self->stamp++;
    const bool wrapped_around = self->stamp == 0;
    if (wrapped_around) {
        for (colex_state state = 0; state < self->trace.groups->graph->states; state++)
            self->of[state].last_stamp = 0;
        self->stamp = 1;
    }
}

/* Adds a node to the count, and returns how many of its states the count had not met. */
static inline uint32_t count_new_states(colex_trace_worklist *self, colex_node_id node)
{
    const colex_group_members members = members_at(self, node);
    self->trace.work += members.count;
    uint32_t new_states = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        colex_worklist_state *const state = &self->of[members.items[i]];
        if (state->last_stamp != self->stamp)
            new_states++;
        state->last_stamp = self->stamp;
    }
    return new_states;
}

enum { PREFETCH_DISTANCE = 2 * COLEX_LOOK_AHEAD };

/* For a count that will come to the node `soon`, which may be out of range. A node's index tells
 * its distance in the list only until the first node is inserted. */
COLEX_PREFETCHER prefetch_for_count(const colex_trace_worklist *self, colex_node_id soon)
{
    const bool none_is_inserted = self->trace.nodes.count == self->trace.first_nodes;
    if (none_is_inserted && soon < self->trace.first_nodes)
        __builtin_prefetch(&self->of[members_at(self, soon).items[0]]);
}

/* ---- Keeping the phases ---- */

/* Queues each node from `first` to `last` that is the first of its phase to request some state. */
static colex_status enqueue_first_requests(colex_trace_worklist *self, colex_node_id first,
                                           colex_node_id last)
{
    assert(node_at(self, first)->begins_phase);
    const colex_node_id end = node_at(self, last)->next;
    for (colex_node_id node = first; node != end; node = node_at(self, node)->next) {
        COLEX_TICK(self->trace.context, 1);
        prefetch_for_count(self, node + PREFETCH_DISTANCE);
        if (node_at(self, node)->begins_phase)
            restart_count(self);
        const uint32_t new_states = count_new_states(self, node);
        if (new_states > 0)
            COLEX_TRY(enqueue(self, node));
    }
    return COLEX_OK;
}

/* The same for the last requests, as if a phase ended at `last`. If the phase continues past
 * `last`, a few enclosed nodes are queued too, which does no harm. */
static colex_status enqueue_last_requests(colex_trace_worklist *self, colex_node_id first,
                                          colex_node_id last)
{
    const colex_node_id end = node_at(self, first)->previous;
    restart_count(self);
    for (colex_node_id node = last; node != end; node = node_at(self, node)->previous) {
        COLEX_TICK(self->trace.context, 1);
        prefetch_for_count(self, node - PREFETCH_DISTANCE);
        const uint32_t new_states = count_new_states(self, node);
        if (new_states > 0)
            COLEX_TRY(enqueue(self, node));
        if (node_at(self, node)->begins_phase)
            restart_count(self);
    }
    return COLEX_OK;
}

/* Merges the phase that begins at `first` into the phase before it, if the two fit in one. That one
 * has just been counted, and has `states` states. A merge makes no node outermost. */
static void merge_phase_if_it_fits(colex_trace_worklist *self, colex_node_id first, uint32_t states)
{
    assert(node_at(self, first)->begins_phase && states <= self->width);
    colex_node_id node = first;
    do {
        states += count_new_states(self, node);
        if (states > self->width)
            return;
        node = node_at(self, node)->next;
    } while (!is_past_phase(self, node));
    node_at(self, first)->begins_phase = false;
}

/* Cuts the phase that begins at `first`, which may have too many states, into longest phases from
 * the left. It then queues the nodes that have become outermost. With `is_new_trace` it queues
 * them even if nothing is cut, since none is queued yet. */
static colex_status cut_phase(colex_trace_worklist *self, colex_node_id first, bool is_new_trace)
{
    restart_count(self);
    uint32_t states = count_new_states(self, first);
    bool was_cut = false;
    colex_node_id last = first;
    colex_node_id node = node_at(self, first)->next;
    while (!is_past_phase(self, node)) {
        COLEX_TICK(self->trace.context, 1);
        prefetch_for_count(self, node + PREFETCH_DISTANCE);
        states += count_new_states(self, node);
        if (states > self->width) {
            node_at(self, node)->begins_phase = true;
            was_cut = true;
            restart_count(self);
            states = count_new_states(self, node);
        }
        last = node;
        node = node_at(self, node)->next;
    }
    if (!was_cut && !is_new_trace)
        return COLEX_OK;
    /* Without this, cuts would leave ever more short phases, and so more outermost nodes. */
    if (node != COLEX_NONE)
        merge_phase_if_it_fits(self, node, states);
    COLEX_TRY(enqueue_first_requests(self, first, last));
    return enqueue_last_requests(self, first, last);
}

/* A colex_node_listener that restores the invariant. A new node is in the phase of the node before
 * it, and that phase can overflow only if the node brings a state that it did not have. */
static colex_status admit_node(void *data, colex_node_id node)
{
    colex_trace_worklist *const self = data;
    const node_role role = role_in_phase(self, node, &self->trace.work);
    if (role == ENCLOSED)
        return COLEX_OK;
    COLEX_TRY(enqueue(self, node));
    if (role != SOLE_REQUEST)
        return COLEX_OK;
    colex_node_id first = node;
    while (!node_at(self, first)->begins_phase)
        first = node_at(self, first)->previous;
    return cut_phase(self, first, false);
}

/* ---- Sweeps ---- */

colex_status colex_worklist_init(colex_trace_worklist *worklist, colex_initial_strings *initial,
                                 const colex_alphabet *alphabet, const uint32_t *pieces,
                                 uint32_t width)
{
    assert(width > 0 && initial->groups.largest <= width);
    colex_context *const context = initial->groups.context;
    const colex_graph *const graph = initial->groups.graph;
    worklist->width = width;
    worklist->of = COLEX_NEW(context, colex_worklist_state, graph->states);
    COLEX_FREED colex_state *const sorted = COLEX_NEW(context, colex_state, graph->states);
    if (!worklist->of || !sorted)
        return COLEX_NO_MEMORY;
    const colex_state start = initial->items[0].group; /* that of the empty string */
    COLEX_TRY(colex_graph_sort(context, graph, start, sorted));
    for (uint32_t priority = 0; priority < graph->states; priority++)
        worklist->of[sorted[priority]].priority = priority;

    COLEX_TRY(colex_linked_trace_init(&worklist->trace, initial, alphabet, pieces));
    node_at(worklist, COLEX_EMPTY_STRING_NODE)->begins_phase = true;
    return cut_phase(worklist, COLEX_EMPTY_STRING_NODE, true);
}

/* Takes the next node of this sweep, or else begins the next sweep. */
static colex_node_id dequeue(colex_trace_worklist *self)
{
    if (self->this_sweep.count == 0) {
        const colex_priority_queue emptied = self->this_sweep;
        self->this_sweep = self->next_sweep;
        self->next_sweep = emptied;
    }
    const uint64_t least = colex_queue_pop(&self->this_sweep);
    if (self->this_sweep.count > 0)
        __builtin_prefetch(node_at(self, colex_low(self->this_sweep.items[0])));
    self->sweep_priority = colex_high(least);
    const colex_node_id node = colex_low(least);
    COLEX_COSTLY_ASSERT(node_at(self, node)->queued);
    node_at(self, node)->queued = false;
    return node;
}

colex_status colex_worklist_run(colex_trace_worklist *worklist, uint64_t reads)
{
    colex_linked_trace *const trace = &worklist->trace;
    const uint64_t work_limit = trace->work + reads;
    while (trace->work < work_limit && !colex_worklist_is_done(worklist)) {
        const colex_node_id node = dequeue(worklist);
        /* Newer nodes may have enclosed it while it waited. */
        const node_role role = role_in_phase(worklist, node, &trace->work);
        if (role != ENCLOSED)
            COLEX_TRY(colex_linked_trace_extend(trace, node, admit_node, worklist));
        COLEX_PROGRESS_TICK(trace->context, 1, "width %u: %zu strings sorted", worklist->width,
                            trace->nodes.count);
    }
    COLEX_COSTLY_ASSERT(!colex_worklist_is_done(worklist) || all_outermost_are_extended(worklist));
    return COLEX_OK;
}

void colex_worklist_release(colex_trace_worklist *worklist)
{
    colex_linked_trace_release(&worklist->trace);
    colex_free(worklist->of);
    colex_free(worklist->this_sweep.items);
    colex_free(worklist->next_sweep.items);
    *worklist = (colex_trace_worklist){0};
}
