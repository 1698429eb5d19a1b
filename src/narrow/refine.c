/* The sample is kept cut into phases of at most `width` states. A string *matters* while it is the
 * first or the last of some state in its phase, and the work is done when all that matter are
 * extended. They are taken in sweeps, by the topological order of their states: a string then has
 * its rivals beside it before it is extended, and a loser is not carried down a whole repeat. */
#include "narrow/refine.h"

#include "automaton/cycles.h"
#include "base/sort.h"

typedef enum direction { LEFT, RIGHT } direction;

static inline colex_sample_node *node_at(const colex_refiner *self, colex_node_id node)
{
    assert(node < self->sample.nodes.count);
    return &self->sample.nodes.items[node];
}

static inline colex_group_members members_at(const colex_refiner *self, colex_node_id node)
{
    return colex_members_of(self->sample.groups, &node_at(self, node)->group);
}

static bool ends_phase(const colex_refiner *self, colex_node_id next)
{
    return next == COLEX_NONE || node_at(self, next)->opens_phase;
}

/* ---- Which strings matter ---- */

/* Whether the node's phase has the state on that side of it. */
static bool has_beside(colex_refiner *self, colex_node_id node, direction side, colex_state state)
{
    while (side == LEFT ? !node_at(self, node)->opens_phase
                        : !ends_phase(self, node_at(self, node)->next)) {
        node = side == LEFT ? node_at(self, node)->previous : node_at(self, node)->next;
        const colex_group_members members = members_at(self, node);
        self->sample.work += members.count;
        for (uint32_t i = 0; i < members.count; i++)
            if (members.items[i] == state)
                return true;
    }
    return false;
}

/* The fewest sides, over the node's states, on which its phase has that state again. */
static unsigned sides_covered(colex_refiner *self, colex_node_id node)
{
    const colex_group_members members = members_at(self, node);
    unsigned fewest = 2;
    for (uint32_t i = 0; i < members.count && fewest; i++) {
        const unsigned sides = (unsigned)has_beside(self, node, LEFT, members.items[i]) +
                               (unsigned)has_beside(self, node, RIGHT, members.items[i]);
        fewest = COLEX_MIN(fewest, sides);
    }
    return fewest;
}

static colex_status enqueue(colex_refiner *self, colex_node_id node)
{
    if (node_at(self, node)->extended || node_at(self, node)->queued)
        return COLEX_OK;
    node_at(self, node)->queued = true;
    const uint32_t order = self->states[members_at(self, node).items[0]].order;
    return colex_queue_push(self->sample.context,
                            order > self->order ? &self->sweep : &self->next_sweep,
                            colex_pack(order, node));
}

/* ---- Phases ---- */

/* For a pass over the nodes that lie in order, as all do at first. */
COLEX_PREFETCHER prefetch_state(const colex_refiner *self, colex_node_id node, direction way)
{
    const colex_node_id later =
        way == RIGHT ? node + 2 * COLEX_LOOK_AHEAD : node - 2 * COLEX_LOOK_AHEAD;
    if (self->sample.nodes.count == self->sample.sorted && later < self->sample.sorted)
        __builtin_prefetch(&self->states[members_at(self, later).items[0]]);
}

/* Adds to `*count` the node's states that are new to the phase being counted. */
static void count_states(colex_refiner *self, colex_node_id node, uint32_t *count)
{
    const colex_group_members members = members_at(self, node);
    self->sample.work += members.count;
    for (uint32_t i = 0; i < members.count; i++) {
        *count += self->states[members.items[i]].phase != self->phases;
        self->states[members.items[i]].phase = self->phases;
    }
}

static void begin_count(colex_refiner *self, colex_node_id node, uint32_t *count)
{
    self->phases++;
    if (!self->phases) { /* it has gone round */
        for (colex_state state = 0; state < self->sample.groups->graph->states; state++)
            self->states[state].phase = 0;
        self->phases = 1;
    }
    *count = 0;
    count_states(self, node, count);
}

/* Joins the phase that `opener` opens to the one just counted, if they fit in one. */
static void join_phase(colex_refiner *self, colex_node_id opener, uint32_t count)
{
    colex_node_id node = opener;
    do {
        count_states(self, node, &count);
        node = node_at(self, node)->next;
    } while (count <= self->width && !ends_phase(self, node));
    node_at(self, opener)->opens_phase = count > self->width;
}

/* Queues the first of each state in each phase from `leftmost` to `rightmost`, as met that way. */
static colex_status enqueue_outermost(colex_refiner *self, colex_node_id leftmost,
                                      colex_node_id rightmost, direction way)
{
    colex_node_id node = way == RIGHT ? leftmost : rightmost;
    const colex_node_id last = way == RIGHT ? rightmost : leftmost;
    uint32_t count = 0;
    for (bool opens = true;;) {
        COLEX_TICK(self->sample.context, 1);
        prefetch_state(self, node, way);
        const uint32_t before = opens ? 0 : count;
        (opens ? begin_count : count_states)(self, node, &count);
        if (count > before)
            COLEX_TRY(enqueue(self, node));
        if (node == last)
            return COLEX_OK;
        const colex_node_id passed = node;
        node = way == RIGHT ? node_at(self, node)->next : node_at(self, node)->previous;
        opens = node_at(self, way == RIGHT ? node : passed)->opens_phase;
    }
}

/* Cuts a phase into longest ones from the left, and queues what has come to matter. */
static colex_status cut_phase(colex_refiner *self, colex_node_id opener, bool whole_list)
{
    uint32_t count = 0;
    bool cut = whole_list;
    colex_node_id last = opener;
    begin_count(self, opener, &count);
    colex_node_id end = node_at(self, opener)->next;
    for (; !ends_phase(self, end); end = node_at(self, end)->next) {
        COLEX_TICK(self->sample.context, 1);
        prefetch_state(self, end, RIGHT);
        last = end;
        count_states(self, end, &count);
        if (count > self->width) {
            node_at(self, end)->opens_phase = true;
            begin_count(self, end, &count);
            cut = true;
        }
    }
    if (!cut)
        return COLEX_OK;
    if (end != COLEX_NONE)
        join_phase(self, end, count);
    COLEX_TRY(enqueue_outermost(self, opener, last, RIGHT));
    return enqueue_outermost(self, opener, last, LEFT);
}

/* A new node is in the phase of the one before it. */
static colex_status admit(void *data, colex_node_id node)
{
    colex_refiner *const self = data;
    const unsigned sides = sides_covered(self, node);
    if (sides < 2)
        COLEX_TRY(enqueue(self, node));
    if (sides > 0)
        return COLEX_OK;
    while (!node_at(self, node)->opens_phase)
        node = node_at(self, node)->previous;
    return cut_phase(self, node, false);
}

/* ---- Sweeps ---- */

colex_status colex_refiner_init(colex_refiner *refiner, colex_seeds *seeds,
                                const colex_alphabet *alphabet, const uint32_t *pieces,
                                uint32_t width)
{
    assert(seeds->groups.largest <= width);
    colex_context *const context = seeds->groups.context;
    const colex_graph *const graph = seeds->groups.graph;
    refiner->width = width;
    refiner->states = COLEX_NEW(context, colex_refined_state, graph->states);
    COLEX_FREED colex_state *const sorted = COLEX_NEW(context, colex_state, graph->states);
    if (!refiner->states || !sorted)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_graph_sort(context, graph, seeds->items[0].group, sorted));
    for (uint32_t order = 0; order < graph->states; order++)
        refiner->states[sorted[order]].order = order;
    COLEX_TRY(colex_linked_sample_init(&refiner->sample, seeds, alphabet, pieces));
    node_at(refiner, 0)->opens_phase = true;
    return cut_phase(refiner, 0, true);
}

colex_status colex_refiner_run(colex_refiner *refiner, uint64_t work)
{
    colex_linked_sample *const sample = &refiner->sample;
    for (const uint64_t end = sample->work + work;
         sample->work < end && !colex_refiner_is_done(refiner);) {
        if (!refiner->sweep.count) {
            const colex_priority_queue spare = refiner->sweep;
            refiner->sweep = refiner->next_sweep;
            refiner->next_sweep = spare;
        }
        const uint64_t least = colex_queue_pop(&refiner->sweep);
        const colex_node_id node = colex_low(least);
        if (refiner->sweep.count)
            __builtin_prefetch(node_at(refiner, colex_low(refiner->sweep.items[0])));
        refiner->order = colex_high(least);
        node_at(refiner, node)->queued = false;
        if (sides_covered(refiner, node) < 2)
            COLEX_TRY(colex_linked_sample_extend(sample, node, admit, refiner));
        COLEX_PROGRESS_TICK(sample->context, 1, "width %u: %zu strings sorted", refiner->width,
                            sample->nodes.count);
    }
    return COLEX_OK;
}

void colex_refiner_release(colex_refiner *refiner)
{
    colex_linked_sample_release(&refiner->sample);
    colex_free(refiner->states);
    colex_free(refiner->sweep.items);
    colex_free(refiner->next_sweep.items);
    *refiner = (colex_refiner){0};
}
