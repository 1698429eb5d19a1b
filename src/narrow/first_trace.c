/* The first trace. It has each state's infimum and supremum, and the groups at the periodic ones.
 * No finite sample shows those groups, and without them a stay that ends at an infinite string
 * could come and go from round to round for ever. */
#include "base/sort.h"
#include "narrow/trace.h"
#include "order/extremes.h"

typedef enum side { BEFORE, AFTER } side;

typedef struct trace_seeder {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_intervals *intervals;
    colex_extreme *extremes;
    uint32_t *reached_from; /* by rank: the rank whose walk along `rest` met it first, or 0 */
    bool *periodic;         /* by rank */
    colex_state *image;     /* by state: where the period leads, if the state touches its string */
    uint32_t *entries;      /* by state: how many others the period leads to it */
    colex_numbers cycle;    /* the ranks of a periodic string and its rests */
    COLEX_VECTOR(uint64_t) visits; /* a rank and a side, then a state */
} trace_seeder;

static colex_status add_visit(trace_seeder *self, colex_rank rank, side where, colex_state state)
{
    COLEX_TICK(self->context, 1);
    return COLEX_PUSH(self->context, self->visits, colex_pack(2 * rank + where, state));
}

/* Where one period leads, from the first string of the cycle back to it. */
static colex_state after_period(const trace_seeder *self, colex_state state)
{
    for (size_t i = self->cycle.count; i-- > 0 && state != COLEX_NONE;)
        state =
            colex_graph_step(&self->dfa->graph, state, self->extremes[self->cycle.items[i]].symbol);
    return state;
}

/* Leaves an image only to the states that the period permutes: those that reach the string's every
 * neighbourhood. The others are removed as in a topological sort. */
static colex_status find_permuted(trace_seeder *self)
{
    const colex_rank rank = self->cycle.items[0];
    const colex_state states = self->dfa->graph.states;
    for (colex_state state = 0; state < states; state++)
        self->entries[state] = 0;
    for (colex_state state = 0; state < states; state++) {
        const colex_interval span = self->intervals->of[state];
        const bool touches = span.inf <= rank && rank <= span.sup;
        COLEX_TICK(self->context, touches ? self->cycle.count : 1);
        self->image[state] = touches ? after_period(self, state) : COLEX_NONE;
        if (self->image[state] != COLEX_NONE)
            self->entries[self->image[state]]++;
    }
    for (colex_state leaf = 0; leaf < states; leaf++)
        for (colex_state state = leaf; !self->entries[state] && self->image[state] != COLEX_NONE;) {
            const colex_state next = self->image[state];
            self->image[state] = COLEX_NONE;
            self->entries[next]--;
            state = next;
        }
    return COLEX_OK;
}

/* Takes a permuted state through one period, and enters it in the groups on its way. */
static colex_status join_groups(trace_seeder *self, colex_state state)
{
    for (size_t i = self->cycle.count; i-- > 0;) {
        const colex_rank rank = self->cycle.items[i];
        state = colex_graph_step(&self->dfa->graph, state, self->extremes[rank].symbol);
        if (self->intervals->of[state].inf < rank)
            COLEX_TRY(add_visit(self, rank, BEFORE, state));
        if (self->intervals->of[state].sup > rank)
            COLEX_TRY(add_visit(self, rank, AFTER, state));
    }
    return COLEX_OK;
}

static colex_status seed_cycle(trace_seeder *self, colex_rank rank)
{
    for (self->cycle.count = 0; !self->periodic[rank]; rank = self->extremes[rank].rest) {
        self->periodic[rank] = true;
        COLEX_TRY(COLEX_PUSH(self->context, self->cycle, rank));
    }
    COLEX_TRY(find_permuted(self));
    for (colex_state state = 0; state < self->dfa->graph.states; state++)
        if (self->image[state] != COLEX_NONE)
            COLEX_TRY(join_groups(self, state));
    return COLEX_OK;
}

static colex_status collect_visits(trace_seeder *self)
{
    for (colex_rank origin = 1; origin < self->intervals->ranks; origin++) {
        colex_rank rank = origin;
        for (; rank && !self->reached_from[rank]; rank = self->extremes[rank].rest) {
            COLEX_TICK(self->context, 1);
            self->reached_from[rank] = origin;
        }
        if (rank && self->reached_from[rank] == origin)
            COLEX_TRY(seed_cycle(self, rank));
    }
    for (colex_state state = 0; state < self->dfa->graph.states; state++) {
        COLEX_TRY(add_visit(self, self->intervals->of[state].inf, AFTER, state));
        COLEX_TRY(add_visit(self, self->intervals->of[state].sup, BEFORE, state));
    }
    return COLEX_OK;
}

static colex_status fill_trace(trace_seeder *self, colex_trace *trace)
{
    COLEX_TRY(colex_extremes_new(self->context, self->dfa, self->intervals, &self->extremes));
    COLEX_TRY(collect_visits(self));
    const uint64_t *const visits = self->visits.items;
    COLEX_TRY(colex_sort_long(self->context, self->visits.items, self->visits.count));
    for (size_t i = 0; i < self->visits.count; i++) {
        const uint32_t place = colex_high(visits[i]);
        const bool tied = i && colex_high(visits[i - 1]) == place && self->periodic[place / 2];
        COLEX_TRY(
            COLEX_PUSH(self->context, *trace, colex_low(visits[i]) | (tied ? COLEX_TIED : 0)));
    }
    return COLEX_OK;
}

colex_status colex_first_trace(colex_context *context, const colex_automaton *dfa,
                               const colex_intervals *intervals, colex_trace *trace)
{
    colex_scratch scratch = {.context = context};
    trace_seeder self = {.context = context, .dfa = dfa, .intervals = intervals};
    self.reached_from = COLEX_SCRATCH(&scratch, uint32_t, intervals->ranks);
    self.periodic = COLEX_SCRATCH(&scratch, bool, intervals->ranks);
    self.image = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    self.entries = COLEX_SCRATCH(&scratch, uint32_t, dfa->graph.states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : fill_trace(&self, trace);
    colex_free(self.extremes);
    colex_free(self.cycle.items);
    colex_free(self.visits.items);
    colex_scratch_release(&scratch);
    return status;
}
