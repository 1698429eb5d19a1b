/* A string is its rest and a symbol, so its groups are those of the rest, moved by the symbol. That
 * leaves only the empty string and the periodic ones to be found. */
#include "narrow/seeds.h"

/* The state of a finite string counts as lying after it. */
enum { BEFORE, AFTER, SIDES };

typedef enum rank_status { UNSEEN, ON_PATH, DONE } rank_status;

typedef struct seeder {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_intervals *intervals;
    colex_seeds *seeds;
    colex_extreme *extremes;
    colex_group (*sides)[SIDES]; /* by rank */
    uint8_t *statuses;           /* by rank */
    colex_numbers path;          /* a rank, its rest, the rest of that, and so on */
    colex_state *image; /* by state: where the period leads, if the state touches its string */
    uint32_t *entries;  /* by state: how many others the period leads to it */
} seeder;

/* ---- A periodic string, whose rank is on the path and is the rest of the path's last ---- */

static colex_state after_period(const seeder *self, colex_rank rank, colex_state state)
{
    for (size_t i = self->path.count; state != COLEX_NONE;) {
        const colex_rank next = self->path.items[--i];
        state = colex_graph_step(&self->dfa->graph, state, self->extremes[next].symbol);
        self->context->steps++;
        if (next == rank)
            break;
    }
    return state;
}

/* Leaves an image only to the states that the period permutes: those that reach the string's every
 * neighbourhood. The others are removed as in a topological sort. */
static colex_status find_permuted(const seeder *self, colex_rank rank)
{
    const colex_state states = self->dfa->graph.states;
    for (colex_state state = 0; state < states; state++)
        self->entries[state] = 0;
    for (colex_state state = 0; state < states; state++) {
        const colex_interval span = self->intervals->of[state];
        const bool touches = span.inf <= rank && rank <= span.sup;
        COLEX_TICK(self->context, 1);
        self->image[state] = touches ? after_period(self, rank, state) : COLEX_NONE;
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

static colex_status seed_periodic(const seeder *self, colex_rank rank)
{
    colex_groups *const groups = &self->seeds->groups;
    COLEX_TRY(find_permuted(self, rank));
    for (unsigned side = BEFORE; side < SIDES; side++) {
        for (colex_state state = 0; state < self->dfa->graph.states; state++) {
            const colex_interval span = self->intervals->of[state];
            if (self->image[state] != COLEX_NONE && (side == BEFORE ? span.inf : span.sup) != rank)
                COLEX_TRY(COLEX_PUSH(self->context, groups->pending, state));
        }
        COLEX_TRY(colex_groups_make(groups, &self->sides[rank][side]));
    }
    self->statuses[rank] = DONE;
    return COLEX_OK;
}

/* ---- All strings ---- */

static colex_status seed_rank(seeder *self, colex_rank rank)
{
    for (; self->statuses[rank] == UNSEEN; rank = self->extremes[rank].rest) {
        self->statuses[rank] = ON_PATH;
        COLEX_TRY(COLEX_PUSH(self->context, self->path, rank));
    }
    if (self->statuses[rank] == ON_PATH)
        COLEX_TRY(seed_periodic(self, rank));
    while (self->path.count) {
        COLEX_TICK(self->context, 1);
        rank = self->path.items[--self->path.count];
        const colex_extreme string = self->extremes[rank];
        for (unsigned side = BEFORE; side < SIDES && self->statuses[rank] != DONE; side++)
            COLEX_TRY(colex_group_step(&self->seeds->groups, self->sides[string.rest][side],
                                       string.symbol, &self->sides[rank][side]));
        self->statuses[rank] = DONE;
    }
    return COLEX_OK;
}

/* Turns each group in `sides` into the index of its seed. */
static colex_status list_seeds(const seeder *self)
{
    colex_seeds *const seeds = self->seeds;
    const colex_rank ranks = self->intervals->ranks;
    size_t count = 0;
    for (colex_rank rank = 0; rank < ranks; rank++)
        for (unsigned side = BEFORE; side < SIDES; side++)
            count += self->sides[rank][side] != COLEX_NONE;
    COLEX_TRY(colex_check_arcs(self->context, count));
    seeds->items = COLEX_NEW(self->context, colex_seed, count);
    if (!seeds->items)
        return COLEX_NO_MEMORY;
    for (colex_rank rank = 0; rank < ranks; rank++)
        for (unsigned side = BEFORE; side < SIDES; side++)
            if (self->sides[rank][side] != COLEX_NONE) {
                seeds->items[seeds->count] =
                    (colex_seed){self->sides[rank][side], self->extremes[rank]};
                self->sides[rank][side] = seeds->count++;
            }
    for (colex_rank rank = 1; rank < ranks; rank++)
        for (unsigned side = BEFORE; side < SIDES; side++) {
            COLEX_TICK(self->context, 1);
            if (self->sides[rank][side] != COLEX_NONE)
                seeds->items[self->sides[rank][side]].string.rest =
                    self->sides[self->extremes[rank].rest][side];
        }
    return COLEX_OK;
}

COLEX_PREFETCHER prefetch_rank(const seeder *self, colex_rank rank)
{
    __builtin_prefetch(&self->statuses[rank]);
    __builtin_prefetch(&self->extremes[rank]);
    __builtin_prefetch(&self->sides[rank]);
}

/* By the states' order, a string's rest has mostly been done a moment before. */
static colex_status seed_all(seeder *self)
{
    COLEX_TRY(colex_extremes_new(self->context, self->dfa, self->intervals, &self->extremes));
    self->sides[0][BEFORE] = COLEX_NONE;
    self->sides[0][AFTER] = self->dfa->start;
    self->statuses[0] = DONE;
    for (colex_state state = 0; state < self->dfa->graph.states; state++) {
        if (self->dfa->graph.states - state > COLEX_LOOK_AHEAD) {
            prefetch_rank(self, self->intervals->of[state + COLEX_LOOK_AHEAD].inf);
            prefetch_rank(self, self->intervals->of[state + COLEX_LOOK_AHEAD].sup);
        }
        COLEX_TRY(seed_rank(self, self->intervals->of[state].inf));
        COLEX_TRY(seed_rank(self, self->intervals->of[state].sup));
    }
    return list_seeds(self);
}

colex_status colex_seeds_find(colex_context *context, const colex_automaton *dfa,
                              const colex_intervals *intervals, colex_seeds *seeds)
{
    colex_scratch scratch = {.context = context};
    seeds->groups = (colex_groups){.context = context, .graph = &dfa->graph};
    seeder self = {.context = context, .dfa = dfa, .intervals = intervals, .seeds = seeds};
    self.sides = colex_scratch_allocate(&scratch, intervals->ranks, sizeof *self.sides);
    self.statuses = COLEX_SCRATCH(&scratch, uint8_t, intervals->ranks);
    self.image = COLEX_SCRATCH(&scratch, colex_state, dfa->graph.states);
    self.entries = COLEX_SCRATCH(&scratch, uint32_t, dfa->graph.states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : seed_all(&self);
    colex_free(self.extremes);
    colex_free(self.path.items);
    colex_scratch_release(&scratch);
    return status;
}

void colex_seeds_release(colex_seeds *seeds)
{
    colex_groups_release(&seeds->groups);
    colex_free(seeds->items);
    *seeds = (colex_seeds){0};
}
