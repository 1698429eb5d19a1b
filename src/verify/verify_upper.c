/* Every witness lies in a maximal overlapping set. Its word, read again and again from there, gives
 * images that overlap, hold the witness and never grow, so they end in a cycle. Conversely, a cycle
 * of overlapping sets is a witness. So the width is at most the bound exactly when a depth-first
 * search from the maximal sets, over the images that are larger than the bound, finds no cycle.
 * A witness's states travel on cycles, so only the transitions that lie on one are followed.
 *
 * Keep it plain: its worth is that it can be checked by reading it. */
#include "verify/verify.h"

#include "base/dictionary.h"
#include "base/sort.h"

/* A set's mark is one of these or, while it is on the path, its depth from 1. */
#define UNVISITED 0
#define FINISHED UINT32_MAX

typedef struct dfs_task {
    uint32_t set;
    bool finish; /* all that it leads to has been searched */
} dfs_task;

typedef struct searcher {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t bound;
    colex_state *component; /* by state, a state of its strongly connected component */
    colex_dictionary sets;  /* each as its states, ascending */
    colex_numbers marks;    /* by set */
    COLEX_VECTOR(dfs_task) tasks;
    uint32_t depth;
    colex_state *states;          /* room for a set */
    COLEX_VECTOR(uint64_t) moves; /* a symbol above a target */
} searcher;

/* Kosaraju's first half: lists the states as a depth-first search from the start leaves them. */
static colex_status list_by_finish(colex_context *context, const colex_automaton *dfa,
                                   uint32_t *followed, colex_state *path, colex_state *finished)
{
    path[0] = dfa->start;
    followed[dfa->start] = 1; /* by state: 0 until it is reached, then 1 + the arcs followed */
    for (size_t depth = 1; depth;) {
        COLEX_TICK(context, 1);
        const colex_state state = path[depth - 1];
        const colex_arc *const arc = colex_arcs_begin(&dfa->graph, state) + followed[state] - 1;
        followed[state]++;
        if (arc == colex_arcs_end(&dfa->graph, state)) {
            *finished++ = state;
            depth--;
        } else if (!followed[arc->target]) {
            followed[arc->target] = 1;
            path[depth++] = arc->target;
        }
    }
    return COLEX_OK;
}

/* The second half: the last state that is left over claims all such states that reach it. */
static colex_status claim_components(colex_context *context, const colex_graph *reverse,
                                     const colex_state *finished, colex_state *stack,
                                     colex_state *component)
{
    for (colex_state state = 0; state < reverse->states; state++)
        component[state] = COLEX_NONE;
    for (size_t at = reverse->states; at-- > 0;) {
        const colex_state leader = finished[at];
        if (component[leader] != COLEX_NONE)
            continue;
        component[leader] = leader;
        stack[0] = leader;
        for (size_t height = 1; height;) {
            const colex_state state = stack[--height];
            COLEX_TICK(context, colex_state_steps(reverse, state));
            COLEX_EACH_ARC (arc, reverse, state)
                if (component[arc->target] == COLEX_NONE) {
                    component[arc->target] = leader;
                    stack[height++] = arc->target;
                }
        }
    }
    return COLEX_OK;
}

static colex_status find_components(const searcher *self, colex_state *finished)
{
    COLEX_SCOPED(colex_graph) reverse = {0};
    COLEX_TRY(list_by_finish(self->context, self->dfa, self->component, self->states, finished));
    COLEX_TRY(colex_graph_reverse(self->context, &self->dfa->graph, &reverse));
    return claim_components(self->context, &reverse, finished, self->states, self->component);
}

/* Plans a visit to the set of the first `count` of `states`. */
static colex_status reach(searcher *self, size_t count)
{
    if (count <= self->bound)
        return COLEX_OK;
    uint32_t set = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->sets,
                                      colex_numbers_key(self->states, count), &set));
    if (set == self->marks.count)
        COLEX_TRY(COLEX_PUSH(self->context, self->marks, UNVISITED));
    const uint32_t mark = self->marks.items[set];
    if (mark == UNVISITED || mark == FINISHED)
        return COLEX_PUSH(self->context, self->tasks, (dfs_task){.set = set});
    return colex_fail(self->context, COLEX_INVALID,
                      "the width is not at most %u: a word of length %u permutes %zu overlapping "
                      "states, among them '%.60s' and '%.60s'",
                      self->bound, self->depth + 1 - mark, count,
                      colex_automaton_state_name(self->dfa, self->states[0]),
                      colex_automaton_state_name(self->dfa, self->states[1]));
}

static colex_status reach_images(searcher *self, uint32_t set)
{
    const colex_span members = colex_strings_at(&self->sets.keys, set);
    memcpy(self->states, members.data, members.length);
    self->moves.count = 0;
    for (size_t i = 0; i < members.length / sizeof(colex_state); i++)
        COLEX_EACH_ARC (arc, &self->dfa->graph, self->states[i]) {
            COLEX_TICK(self->context, 1);
            if (self->component[arc->target] == self->component[self->states[i]])
                COLEX_TRY(
                    COLEX_PUSH(self->context, self->moves, colex_pack(arc->symbol, arc->target)));
        }
    const uint64_t *const moves = self->moves.items;
    COLEX_TRY(colex_sort_long(self->context, self->moves.items, self->moves.count));
    for (size_t at = 0, count = 0; at < self->moves.count; at++) {
        if (!at || moves[at] != moves[at - 1])
            self->states[count++] = colex_low(moves[at]);
        if (at + 1 == self->moves.count || colex_high(moves[at + 1]) != colex_high(moves[at])) {
            COLEX_TRY(reach(self, count));
            count = 0;
        }
    }
    return COLEX_OK;
}

static colex_status search_from(searcher *self, const colex_state *root, size_t count)
{
    assert(!self->tasks.count && !self->depth);
    memcpy(self->states, root, count * sizeof *root);
    colex_sort32(self->states, count);
    COLEX_TRY(reach(self, count));
    while (self->tasks.count) {
        self->tasks.count--;
        const dfs_task next = self->tasks.items[self->tasks.count];
        if (next.finish) {
            self->marks.items[next.set] = FINISHED;
            self->depth--;
        } else if (self->marks.items[next.set] == UNVISITED) {
            self->depth++;
            self->marks.items[next.set] = self->depth;
            COLEX_TRY(COLEX_PUSH(self->context, self->tasks, (dfs_task){next.set, true}));
            COLEX_TRY(reach_images(self, next.set));
            COLEX_TRY(colex_progress(self->context, "rechecking: %zu sets", self->marks.count));
        }
    }
    return COLEX_OK;
}

/* Sweeps the intervals by their infima. The open ones are a maximal set just before one closes. */
static colex_status search_all(searcher *self, const colex_interval *of, uint64_t *by_inf,
                               colex_state *open)
{
    size_t count = 0;
    for (colex_state state = 0; state < self->dfa->graph.states; state++)
        if (of[state].inf < of[state].sup)
            by_inf[count++] = colex_pack(of[state].inf, state);
    COLEX_TRY(colex_sort_long(self->context, by_inf, count));
    size_t open_count = 0;
    for (size_t at = 0; at < count; at++) {
        open[open_count++] = colex_low(by_inf[at]);
        const colex_rank next = at + 1 < count ? colex_high(by_inf[at + 1]) : COLEX_NONE;
        size_t staying = 0;
        while (staying < open_count && of[open[staying]].sup > next)
            staying++;
        if (staying < open_count && open_count > self->bound)
            COLEX_TRY(search_from(self, open, open_count));
        for (size_t i = staying; i < open_count; i++)
            if (of[open[i]].sup > next)
                open[staying++] = open[i];
        open_count = staying;
        COLEX_TICK(self->context, 1 + open_count);
    }
    return COLEX_OK;
}

colex_status colex_verify_upper(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, uint32_t bound)
{
    assert(bound >= 1 && intervals->states == dfa->graph.states);
    colex_scratch scratch = {.context = context};
    searcher self = {.context = context, .dfa = dfa, .bound = bound};
    self.states = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    uint64_t *const by_inf = COLEX_SCRATCH(&scratch, uint64_t, dfa->graph.states);
    colex_state *const open = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    self.component = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    colex_status status = scratch.failed ? COLEX_NO_MEMORY : find_components(&self, open);
    if (status == COLEX_OK)
        status = search_all(&self, intervals->of, by_inf, open);
    colex_dictionary_release(&self.sets);
    colex_free(self.marks.items);
    colex_free(self.tasks.items);
    colex_free(self.moves.items);
    colex_scratch_release(&scratch);
    return status;
}
