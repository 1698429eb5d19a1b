/* The first trace. Any strings would do but for the groups, which no finite sample shows: without
 * them a stay that ends at an infinite string could come and go from round to round for ever. */
#include "base/sort.h"
#include "narrow/trace.h"
#include "order/extremes.h"

typedef enum side { BEFORE, AFTER } side;

typedef struct seeder {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_intervals *intervals;
    colex_extreme *extremes;
    uint32_t *walker;    /* by rank: the rank whose walk along `rest` met it first, or 0 */
    bool *periodic;      /* by rank */
    colex_state *image;  /* by state: where the period leads, if the state touches its string */
    uint32_t *entries;   /* by state: how many others the period leads to it */
    colex_numbers cycle; /* the ranks of a periodic string and its rests */
    COLEX_VECTOR(uint64_t) visits; /* a rank and a side, then a state */
} seeder;

static colex_status add_visit(seeder *seed, colex_rank rank, side where, colex_state state)
{
    COLEX_TICK(seed->context, 1);
    return COLEX_PUSH(seed->context, seed->visits, colex_pack(2 * rank + where, state));
}

/* Where one period leads, from the first string of the cycle back to it. */
static colex_state after_period(const seeder *seed, colex_state state)
{
    for (size_t i = seed->cycle.count; i-- > 0 && state != COLEX_NONE;)
        state =
            colex_graph_step(&seed->dfa->graph, state, seed->extremes[seed->cycle.items[i]].symbol);
    return state;
}

/* Leaves an image only to the states that the period permutes: those that reach the string's every
 * neighbourhood. The others are peeled off the map, from its leaves inwards. */
static colex_status find_permuted(seeder *seed)
{
    const colex_rank rank = seed->cycle.items[0];
    const colex_state states = seed->dfa->graph.states;
    for (colex_state state = 0; state < states; state++)
        seed->entries[state] = 0;
    for (colex_state state = 0; state < states; state++) {
        const colex_interval span = seed->intervals->of[state];
        const bool touches = span.inf <= rank && rank <= span.sup;
        COLEX_TICK(seed->context, touches ? seed->cycle.count : 1);
        seed->image[state] = touches ? after_period(seed, state) : COLEX_NONE;
        if (seed->image[state] != COLEX_NONE)
            seed->entries[seed->image[state]]++;
    }
    for (colex_state leaf = 0; leaf < states; leaf++)
        for (colex_state state = leaf; !seed->entries[state] && seed->image[state] != COLEX_NONE;) {
            const colex_state next = seed->image[state];
            seed->image[state] = COLEX_NONE;
            seed->entries[state = next]--;
        }
    return COLEX_OK;
}

/* Takes a permuted state through one period, and enters it in the groups on its way. */
static colex_status join_groups(seeder *seed, colex_state state)
{
    for (size_t i = seed->cycle.count; i-- > 0;) {
        const colex_rank rank = seed->cycle.items[i];
        state = colex_graph_step(&seed->dfa->graph, state, seed->extremes[rank].symbol);
        if (seed->intervals->of[state].inf < rank)
            COLEX_TRY(add_visit(seed, rank, BEFORE, state));
        if (seed->intervals->of[state].sup > rank)
            COLEX_TRY(add_visit(seed, rank, AFTER, state));
    }
    return COLEX_OK;
}

static colex_status seed_cycle(seeder *seed, colex_rank rank)
{
    for (seed->cycle.count = 0; !seed->periodic[rank]; rank = seed->extremes[rank].rest) {
        seed->periodic[rank] = true;
        COLEX_TRY(COLEX_PUSH(seed->context, seed->cycle, rank));
    }
    COLEX_TRY(find_permuted(seed));
    for (colex_state state = 0; state < seed->dfa->graph.states; state++)
        if (seed->image[state] != COLEX_NONE)
            COLEX_TRY(join_groups(seed, state));
    return COLEX_OK;
}

static colex_status collect_visits(seeder *seed)
{
    for (colex_rank origin = 1; origin < seed->intervals->ranks; origin++) {
        colex_rank rank = origin;
        for (; rank && !seed->walker[rank]; rank = seed->extremes[rank].rest) {
            COLEX_TICK(seed->context, 1);
            seed->walker[rank] = origin;
        }
        if (rank && seed->walker[rank] == origin)
            COLEX_TRY(seed_cycle(seed, rank));
    }
    for (colex_state state = 0; state < seed->dfa->graph.states; state++) {
        COLEX_TRY(add_visit(seed, seed->intervals->of[state].inf, AFTER, state));
        COLEX_TRY(add_visit(seed, seed->intervals->of[state].sup, BEFORE, state));
    }
    return COLEX_OK;
}

static colex_status fill_trace(seeder *seed, colex_trace *trace)
{
    COLEX_TRY(colex_extremes_new(seed->context, seed->dfa, seed->intervals, &seed->extremes));
    COLEX_TRY(collect_visits(seed));
    const uint64_t *const visits = seed->visits.items;
    COLEX_TRY(colex_sort_long(seed->context, seed->visits.items, seed->visits.count));
    for (size_t i = 0; i < seed->visits.count; i++) {
        const uint32_t place = colex_high(visits[i]);
        const bool tied = i && colex_high(visits[i - 1]) == place && seed->periodic[place / 2];
        COLEX_TRY(
            COLEX_PUSH(seed->context, *trace, colex_low(visits[i]) | (tied ? COLEX_TIED : 0)));
    }
    return COLEX_OK;
}

colex_status colex_trace_seed(colex_context *context, const colex_automaton *dfa,
                              const colex_intervals *intervals, colex_trace *trace)
{
    colex_scratch scratch = {.context = context};
    seeder seed = {.context = context, .dfa = dfa, .intervals = intervals};
    seed.walker = COLEX_SCRATCH(&scratch, uint32_t, intervals->ranks);
    seed.periodic = COLEX_SCRATCH(&scratch, bool, intervals->ranks);
    seed.image = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    seed.entries = COLEX_SCRATCH(&scratch, uint32_t, dfa->graph.states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : fill_trace(&seed, trace);
    colex_free(seed.extremes);
    colex_free(seed.cycle.items);
    colex_free(seed.visits.items);
    colex_scratch_release(&scratch);
    return status;
}
