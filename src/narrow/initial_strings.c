/* Finds the groups on both sides of every infimum and supremum. Those strings are known by their
 * ranks, and each but the empty one is another of them, its *rest*, with a symbol appended. Its
 * groups are the images of the rest's groups under that symbol.
 *
 * Following the rests leads either to the empty string, which has the start state, or into a cycle,
 * whose strings are periodic. The groups of one string on each cycle are found from its period. */
#include "narrow/initial_strings.h"

/* The state that a finite string reaches counts as its group ABOVE, and the one BELOW is empty. */
enum { BELOW, ABOVE, SIDES };

enum { EMPTY_STRING_RANK = 0 };

typedef enum rank_status { UNSEEN, ON_PATH, HAS_GROUPS } rank_status;

typedef struct group_finder {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_intervals *intervals;
    colex_initial_strings *strings;
    colex_extreme *extremes;        /* by rank */
    colex_group (*group_of)[SIDES]; /* by rank and side */
    uint8_t *statuses;              /* by rank: a rank_status */
    colex_numbers path;             /* a rank, its rest, the rest of that, and so on */
    colex_state *period_target;     /* by state: where the period leads it, or COLEX_NONE */
    uint32_t *period_predecessors;  /* by state: how many states have it as their period_target */
} group_finder;

/* ---- A periodic string ----
 *
 * Here the path has run into itself: `periodic` is on it, and is also the rest of its last rank. So
 * the symbols of the path, from its end back to `periodic`, spell the period. */

/* Where the period leads a state, or COLEX_NONE. */
static colex_state read_period(const group_finder *self, colex_rank periodic, colex_state state)
{
    size_t at = self->path.count;
    colex_rank rank = COLEX_NONE;
    while (rank != periodic && state != COLEX_NONE) {
        COLEX_COSTLY_ASSERT(at > 0);
        at--;
        rank = self->path.items[at];
        state = colex_graph_step(&self->dfa->graph, state, self->extremes[rank].symbol);
        self->context->steps++; /* the caller's next tick polls */
    }
    return state;
}

/* Follows the period from each state whose interval includes the periodic string. Only those can be
 * permuted, since the strings of a permuted state converge to it. This looks at every state, so all
 * the cycles of periodic strings together take their number times the DFA's states. */
static colex_status find_period_targets(const group_finder *self, colex_rank periodic)
{
    const colex_state states = self->dfa->graph.states;
    for (colex_state state = 0; state < states; state++)
        self->period_predecessors[state] = 0;
    for (colex_state state = 0; state < states; state++) {
        COLEX_TICK(self->context, 1);
        const colex_interval interval = self->intervals->of[state];
        const bool includes = interval.inf <= periodic && periodic <= interval.sup;
        const colex_state target = includes ? read_period(self, periodic, state) : COLEX_NONE;
        self->period_target[state] = target;
        if (target != COLEX_NONE)
            self->period_predecessors[target]++;
    }
    return COLEX_OK;
}

/* Leaves a period_target only to the states that the period permutes, which are those on its
 * cycles. As in a topological sort, states without a predecessor are removed until none is left. */
static void keep_permuted_states(const group_finder *self)
{
    for (colex_state leaf = 0; leaf < self->dfa->graph.states; leaf++) {
        colex_state state = leaf;
        while (self->period_predecessors[state] == 0 && self->period_target[state] != COLEX_NONE) {
            const colex_state target = self->period_target[state];
            self->period_target[state] = COLEX_NONE;
            self->period_predecessors[target]--;
            state = target;
        }
    }
}

/* Appending the period moves a string closer to the periodic one, on the same side, and it brings a
 * permuted state back again and again. So the group on a side has the permuted states that have any
 * string on that side. */
static colex_status find_periodic_groups(const group_finder *self, colex_rank periodic)
{
    colex_groups *const groups = &self->strings->groups;
    COLEX_TRY(find_period_targets(self, periodic));
    keep_permuted_states(self);
    for (unsigned side = BELOW; side < SIDES; side++) {
        for (colex_state state = 0; state < self->dfa->graph.states; state++) {
            const bool is_permuted = self->period_target[state] != COLEX_NONE;
            if (!is_permuted)
                continue;
            const colex_interval interval = self->intervals->of[state];
            const colex_rank furthest = side == BELOW ? interval.inf : interval.sup;
            if (furthest != periodic)
                COLEX_TRY(COLEX_PUSH(self->context, groups->pending, state));
        }
        COLEX_TRY(colex_groups_make(groups, &self->group_of[periodic][side]));
    }
    self->statuses[periodic] = HAS_GROUPS;
    return COLEX_OK;
}

/* ---- All strings ---- */

static colex_status derive_groups_from_rest(const group_finder *self, colex_rank rank)
{
    const colex_extreme string = self->extremes[rank];
    assert(self->statuses[string.rest] == HAS_GROUPS);
    for (unsigned side = BELOW; side < SIDES; side++)
        COLEX_TRY(colex_group_step(&self->strings->groups, self->group_of[string.rest][side],
                                   string.symbol, &self->group_of[rank][side]));
    self->statuses[rank] = HAS_GROUPS;
    return COLEX_OK;
}

/* Follows the rests from a rank to one whose groups are known or periodic, and then walks back. */
static colex_status find_groups(group_finder *self, colex_rank rank)
{
    while (self->statuses[rank] == UNSEEN) {
        self->statuses[rank] = ON_PATH;
        COLEX_TRY(COLEX_PUSH(self->context, self->path, rank));
        rank = self->extremes[rank].rest;
    }
    if (self->statuses[rank] == ON_PATH)
        COLEX_TRY(find_periodic_groups(self, rank));
    while (self->path.count > 0) {
        COLEX_TICK(self->context, 1);
        self->path.count--;
        const colex_rank extended = self->path.items[self->path.count];
        if (self->statuses[extended] != HAS_GROUPS)
            COLEX_TRY(derive_groups_from_rest(self, extended));
    }
    return COLEX_OK;
}

COLEX_PREFETCHER prefetch_rank(const group_finder *self, colex_rank rank)
{
    __builtin_prefetch(&self->statuses[rank]);
    __builtin_prefetch(&self->extremes[rank]);
    __builtin_prefetch(&self->group_of[rank]);
}

/* The ranks are taken in the order of their states. A string's rest has then mostly been handled a
 * moment before, and is still in the processor's cache. */
static colex_status find_all_groups(group_finder *self)
{
    self->group_of[EMPTY_STRING_RANK][BELOW] = COLEX_NONE;
    self->group_of[EMPTY_STRING_RANK][ABOVE] = self->dfa->start;
    self->statuses[EMPTY_STRING_RANK] = HAS_GROUPS;
    const colex_state states = self->dfa->graph.states;
    const colex_interval *const interval_of = self->intervals->of;
    for (colex_state state = 0; state < states; state++) {
        if (states - state > COLEX_LOOK_AHEAD) {
            prefetch_rank(self, interval_of[state + COLEX_LOOK_AHEAD].inf);
            prefetch_rank(self, interval_of[state + COLEX_LOOK_AHEAD].sup);
        }
        COLEX_TRY(find_groups(self, interval_of[state].inf));
        COLEX_TRY(find_groups(self, interval_of[state].sup));
    }
    return COLEX_OK;
}

/* ---- The list ---- */

static size_t count_nonempty_groups(const group_finder *self)
{
    size_t count = 0;
    for (colex_rank rank = 0; rank < self->intervals->ranks; rank++) {
        COLEX_COSTLY_ASSERT(self->statuses[rank] == HAS_GROUPS);
        for (unsigned side = BELOW; side < SIDES; side++)
            if (self->group_of[rank][side] != COLEX_NONE)
                count++;
    }
    return count;
}

/* Makes an initial string of each side that has a group. This uses up `self->group_of`. */
static colex_status list_strings(const group_finder *self)
{
    colex_initial_strings *const strings = self->strings;
    const colex_rank ranks = self->intervals->ranks;
    const size_t count = count_nonempty_groups(self);
    COLEX_TRY(colex_check_arcs(self->context, count));
    strings->items = COLEX_NEW(self->context, colex_initial_string, count);
    if (!strings->items)
        return COLEX_NO_MEMORY;

    /* To save memory, each group gives way to the index of its string as soon as it is listed. */
    uint32_t(*const index_of)[SIDES] = self->group_of;
    for (colex_rank rank = 0; rank < ranks; rank++)
        for (unsigned side = BELOW; side < SIDES; side++) {
            const colex_group group = self->group_of[rank][side];
            if (group == COLEX_NONE)
                continue;
            strings->items[strings->count] = (colex_initial_string){group, self->extremes[rank]};
            index_of[rank][side] = strings->count;
            strings->count++;
        }

    /* Each rest is still a rank, and becomes an index. */
    for (colex_rank rank = EMPTY_STRING_RANK + 1; rank < ranks; rank++)
        for (unsigned side = BELOW; side < SIDES; side++) {
            COLEX_TICK(self->context, 1);
            const uint32_t index = index_of[rank][side];
            if (index == COLEX_NONE)
                continue;
            const uint32_t rest = index_of[self->extremes[rank].rest][side];
            assert(rest != COLEX_NONE); /* the image of an empty group would be empty */
            strings->items[index].spelling.rest = rest;
        }
    return COLEX_OK;
}

static void group_finder_release(group_finder *self)
{
    colex_free(self->extremes);
    colex_free(self->path.items);
}

colex_status colex_initial_strings_find(colex_context *context, const colex_automaton *dfa,
                                        const colex_intervals *intervals,
                                        colex_initial_strings *strings)
{
    assert(strings->count == 0 && intervals->states == dfa->graph.states);
    assert(intervals->of[dfa->start].inf == EMPTY_STRING_RANK);
    strings->groups = (colex_groups){.context = context, .graph = &dfa->graph};
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(group_finder) self = {.context = context, .dfa = dfa, .intervals = intervals};
    self.strings = strings;
    self.group_of = colex_scratch_allocate(&scratch, intervals->ranks, sizeof *self.group_of);
    self.statuses = COLEX_SCRATCH(&scratch, uint8_t, intervals->ranks);
    self.period_target = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    self.period_predecessors = COLEX_SCRATCH(&scratch, uint32_t, dfa->graph.states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_extremes_new(context, dfa, intervals, &self.extremes));
    COLEX_TRY(find_all_groups(&self));
    return list_strings(&self);
}

void colex_initial_strings_release(colex_initial_strings *strings)
{
    colex_groups_release(&strings->groups);
    colex_free(strings->items);
    *strings = (colex_initial_strings){0};
}
