/* Proves an upper bound on a width by an exhaustive search for a larger witness.
 *
 * Every witness lies within a maximal clique. Its word, read again and again from that clique,
 * gives images that are cliques too, contain the witness, and never grow. So they end in a cycle.
 * Conversely, a cycle of cliques is a witness. So the width is at most the bound exactly when a
 * depth-first search from the maximal cliques, through the images that are larger than the bound,
 * finds no cycle. A witness's states travel on cycles of the DFA, so only the arcs within a
 * strongly connected component are followed.
 *
 * Keep this file plain: its worth is that it can be checked by reading it. It has its own code for
 * components and cliques, so that it shares no bug with the search that it checks. */
#include "verify/checks.h"

#include "base/dictionary.h"
#include "base/sort.h"

/* ---- Strongly connected components, by Kosaraju's algorithm ---- */

/* Lists the states in the order in which a depth-first search from the start leaves them. */
static colex_status list_in_postorder(colex_context *context, const colex_automaton *dfa,
                                      colex_state *postorder)
{
    const colex_graph *const graph = &dfa->graph;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    colex_state *const path = COLEX_SCRATCH(&scratch, colex_state, graph->states);
    uint32_t *const arcs_followed = COLEX_SCRATCH(&scratch, uint32_t, graph->states);
    bool *const reached = COLEX_SCRATCH(&scratch, bool, graph->states);
    COLEX_TRY(colex_scratch_status(&scratch));

    size_t listed = 0;
    size_t depth = 1;
    path[0] = dfa->start;
    reached[dfa->start] = true;
    while (depth > 0) {
        COLEX_TICK(context, 1);
        const colex_state state = path[depth - 1];
        if (arcs_followed[state] == colex_degree(graph, state)) {
            postorder[listed] = state;
            listed++;
            depth--;
            continue;
        }
        const colex_state target = colex_arcs_begin(graph, state)[arcs_followed[state]].target;
        arcs_followed[state]++;
        if (!reached[target]) {
            reached[target] = true;
            path[depth] = target;
            depth++;
        }
    }
    assert(listed == graph->states); /* the start of a minimum DFA reaches every state */
    return COLEX_OK;
}

/* Puts `leader`, and all states without a component that reach it, into one component. */
static colex_status collect_component(colex_context *context, const colex_graph *reverse,
                                      colex_state leader, colex_state *stack,
                                      colex_state *component)
{
    component[leader] = leader;
    stack[0] = leader;
    size_t height = 1;
    while (height > 0) {
        height--;
        const colex_state state = stack[height];
        COLEX_TICK(context, colex_state_steps(reverse, state));
        COLEX_EACH_ARC (arc, reverse, state) {
            if (component[arc->target] != COLEX_NONE)
                continue;
            component[arc->target] = leader;
            stack[height] = arc->target;
            height++;
        }
    }
    return COLEX_OK;
}

/* Gives each state a state of its component, the same for all that share it. */
static colex_status find_components(colex_context *context, const colex_automaton *dfa,
                                    colex_state *component)
{
    const colex_state states = dfa->graph.states;
    COLEX_SCOPED(colex_graph) reverse = {0};
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    colex_state *const postorder = COLEX_SCRATCH(&scratch, colex_state, states);
    colex_state *const stack = COLEX_SCRATCH(&scratch, colex_state, states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(list_in_postorder(context, dfa, postorder));
    COLEX_TRY(colex_graph_reverse(context, &dfa->graph, &reverse));

    for (colex_state state = 0; state < states; state++)
        component[state] = COLEX_NONE;
    for (size_t left = states; left > 0; left--) {
        const colex_state leader = postorder[left - 1];
        if (component[leader] == COLEX_NONE)
            COLEX_TRY(collect_component(context, &reverse, leader, stack, component));
    }
    return COLEX_OK;
}

/* ---- The depth-first search through sets of states ---- */

/* A set's status is one of these or, while it is on the current path, its depth from 1. */
#define UNVISITED 0
#define FINISHED UINT32_MAX

/* An entry of the stack that stands in for recursion. */
typedef struct set_visit {
    uint32_t set;
    bool leaving; /* all that the set leads to has been searched; otherwise it is to be entered */
} set_visit;

typedef struct cycle_search {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t bound;
    colex_state *component; /* by state */
    colex_dictionary sets;  /* numbers the sets, each keyed by its states in ascending order */
    colex_numbers status;   /* by set */
    COLEX_VECTOR(set_visit) visits;
    uint32_t depth;              /* how many sets the current path has */
    colex_state *members;        /* room for one set */
    COLEX_VECTOR(uint64_t) arcs; /* of one set's members, each as a symbol packed above a target */
} cycle_search;

static void cycle_search_release(cycle_search *self)
{
    colex_free(self->component);
    colex_free(self->members);
    colex_dictionary_release(&self->sets);
    colex_free(self->status.items);
    colex_free(self->visits.items);
    colex_free(self->arcs.items);
}

/* Plans to enter the set of the first `count` of `members`, which ascend, from the end of the
 * current path. Fails if the set is on that path, since it then closes a cycle. */
static colex_status plan_visit(cycle_search *self, size_t count)
{
    if (count <= self->bound)
        return COLEX_OK;
    uint32_t set = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->sets,
                                      colex_numbers_key(self->members, count), &set));
    if (set == self->status.count)
        COLEX_TRY(COLEX_PUSH(self->context, self->status, UNVISITED));
    const uint32_t status = self->status.items[set];
    if (status == UNVISITED || status == FINISHED)
        return COLEX_PUSH(self->context, self->visits, (set_visit){.set = set});

    assert(status <= self->depth);
    const uint32_t cycle_length = self->depth + 1 - status;
    return colex_fail(self->context, COLEX_INVALID,
                      "the width is not at most %u: a word of length %u permutes %zu overlapping "
                      "states, among them '%.60s' and '%.60s'",
                      self->bound, cycle_length, count,
                      colex_automaton_state_name(self->dfa, self->members[0]),
                      colex_automaton_state_name(self->dfa, self->members[1]));
}

/* Fills `arcs` with those arcs of a set's members that stay in their component, sorted. */
static colex_status gather_arcs(cycle_search *self, uint32_t set)
{
    const colex_span key = colex_strings_at(&self->sets.keys, set);
    const size_t count = key.length / sizeof(colex_state);
    memcpy(self->members, key.data, key.length); /* a key is not aligned */
    self->arcs.count = 0;
    for (size_t i = 0; i < count; i++) {
        const colex_state state = self->members[i];
        COLEX_EACH_ARC (arc, &self->dfa->graph, state) {
            COLEX_TICK(self->context, 1);
            if (self->component[arc->target] != self->component[state])
                continue;
            COLEX_TRY(COLEX_PUSH(self->context, self->arcs, colex_pack(arc->symbol, arc->target)));
        }
    }
    return colex_sort_long(self->context, self->arcs.items, self->arcs.count);
}

/* Plans a visit to the image of a set under each symbol. */
static colex_status plan_images(cycle_search *self, uint32_t set)
{
    COLEX_TRY(gather_arcs(self, set));
    const uint64_t *const arcs = self->arcs.items;
    const size_t arc_count = self->arcs.count;
    size_t at = 0;
    while (at < arc_count) {
        const colex_symbol symbol = colex_high(arcs[at]);
        size_t count = 0;
        for (; at < arc_count && colex_high(arcs[at]) == symbol; at++) {
            const colex_state target = colex_low(arcs[at]);
            if (count > 0 && self->members[count - 1] == target)
                continue;
            self->members[count] = target;
            count++;
        }
        COLEX_TRY(plan_visit(self, count));
    }
    return COLEX_OK;
}

static colex_status enter_set(cycle_search *self, uint32_t set)
{
    self->depth++;
    self->status.items[set] = self->depth;
    const set_visit leave = {.set = set, .leaving = true};
    COLEX_TRY(COLEX_PUSH(self->context, self->visits, leave));
    COLEX_TRY(plan_images(self, set));
    return colex_progress(self->context, "rechecking: %zu sets", self->status.count);
}

/* Searches all that a clique leads to, but for the sets that earlier searches have finished. */
static colex_status search_from(cycle_search *self, const colex_state *clique, size_t count)
{
    assert(self->visits.count == 0 && self->depth == 0);
    memcpy(self->members, clique, count * sizeof *clique);
    colex_sort32(self->members, count);
    COLEX_TRY(plan_visit(self, count));
    while (self->visits.count > 0) {
        self->visits.count--;
        const set_visit visit = self->visits.items[self->visits.count];
        if (visit.leaving) {
            assert(self->status.items[visit.set] == self->depth);
            self->status.items[visit.set] = FINISHED;
            self->depth--;
        } else if (self->status.items[visit.set] == UNVISITED) {
            COLEX_TRY(enter_set(self, visit.set));
        }
    }
    return COLEX_OK;
}

/* ---- The maximal cliques ---- */

static bool closes_by(colex_interval interval, colex_rank rank)
{
    return interval.sup <= rank;
}

/* Opens the intervals in the order of their infima. The open ones are a maximal clique whenever one
 * of them closes before the next opens. */
static colex_status search_maximal_cliques(cycle_search *self, const colex_interval *of)
{
    const colex_state states = self->dfa->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    uint64_t *const openings = COLEX_SCRATCH(&scratch, uint64_t, states);
    colex_state *const open = COLEX_SCRATCH(&scratch, colex_state, states);
    COLEX_TRY(colex_scratch_status(&scratch));

    size_t count = 0;
    for (colex_state state = 0; state < states; state++) {
        if (of[state].inf == of[state].sup)
            continue; /* a state with a single string overlaps nothing */
        openings[count] = colex_pack(of[state].inf, state);
        count++;
    }
    COLEX_TRY(colex_sort_long(self->context, openings, count));

    size_t open_count = 0;
    for (size_t at = 0; at < count; at++) {
        open[open_count] = colex_low(openings[at]);
        open_count++;
        /* After the last opening, every interval closes. */
        const colex_rank next_inf = at + 1 < count ? colex_high(openings[at + 1]) : COLEX_NONE;
        size_t staying = 0;
        while (staying < open_count && !closes_by(of[open[staying]], next_inf))
            staying++;
        const bool is_maximal = staying < open_count;
        if (is_maximal && open_count > self->bound)
            COLEX_TRY(search_from(self, open, open_count));
        for (size_t i = staying; i < open_count; i++) {
            if (closes_by(of[open[i]], next_inf))
                continue;
            open[staying] = open[i];
            staying++;
        }
        open_count = staying;
        COLEX_TICK(self->context, 1 + open_count);
    }
    assert(open_count == 0);
    return COLEX_OK;
}

colex_status colex_verify_upper(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, uint32_t bound)
{
    assert(bound >= 1 && intervals->states == dfa->graph.states);
    COLEX_SCOPED(cycle_search) self = {.context = context, .dfa = dfa, .bound = bound};
    self.component = COLEX_NEW(context, colex_state, dfa->graph.states);
    self.members = COLEX_NEW(context, colex_state, dfa->graph.states);
    if (!self.component || !self.members)
        return COLEX_NO_MEMORY;
    COLEX_TRY(find_components(context, dfa, self.component));
    return search_maximal_cliques(&self, intervals->of);
}
