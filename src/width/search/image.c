/* The image search, from either start: the one set of all states, or each maximal overlapping set.
 *
 * A pass walks all images above a floor. Once it has ended, no unseen witness is larger, so the
 * upper bound falls to that floor. Floors fall so that each pass costs several times the one
 * before, until one meets the best witness. */
#include "width/search/survey.h"
#include "width/search/walk.h"

#include <math.h>

enum {
    PATHS_A_SHARD = 1 << 14,
    FEWER_PATHS = 1 << 11, /* for a large core, whose first images are costly to make twice */
    LARGE_CORE = 1 << 16
};

static const double growth_wanted = 8;
static const double growth_to_abandon = 60;
static const double least_pass = 1e5;
static const double growth_to_finish = 20; /* worth risking in order to save a pass */

typedef struct pass {
    uint32_t floor;
    double work;
} pass;

typedef struct team {
    bool from_all;
    colex_bit_table bits;
    colex_split split;
    pass now;
    pass ended[2];    /* the last, and the one before */
    unsigned walking; /* threads in this pass */
    bool closed;      /* a thread has left it, so there is nothing more to take */
    bool abandoned;
} team;

typedef struct member {
    const colex_role *role;
    colex_walk walk;
    colex_state *root;
    bool walking;
    uint32_t next_root;
} member;

static uint32_t root_count(const colex_role *role)
{
    const team *const shared = role->shared;
    return shared->from_all ? 1 : role->board->core->peak_count;
}

/* It depends on the core and the number of shards alone, so that all shards agree on it. */
static void choose_split(const colex_role *role, colex_split *split)
{
    const colex_core *const core = role->board->core;
    split->shards = role->sharded ? role->board->query->shard_count : 1;
    split->shard = role->sharded ? role->board->query->shard_index - 1 : 0;
    const uint64_t wanted =
        (uint64_t)split->shards * (core->graph.states < LARGE_CORE ? PATHS_A_SHARD : FEWER_PATHS);
    for (split->paths = 1; core->symbols > 1 && split->paths * root_count(role) * 2 <= wanted &&
                           split->paths * root_count(role) <= UINT32_MAX;
         split->depth++)
        split->paths *= core->symbols;
}

static colex_status prepare(colex_context *context, const colex_role *role, bool from_all)
{
    team *const shared = role->shared;
    shared->from_all = from_all;
    shared->closed = true;
    choose_split(role, &shared->split);
    return colex_bit_table_build(context, role->board->core,
                                 role->board->query->portable ? COLEX_PORTABLE : COLEX_AVX512,
                                 &shared->bits);
}

static colex_status prepare_necklace(colex_context *context, const colex_role *role)
{
    return prepare(context, role, true);
}

static colex_status prepare_peaks(colex_context *context, const colex_role *role)
{
    return prepare(context, role, false);
}

static colex_status join(colex_context *context, const colex_role *role, void *own)
{
    member *const self = own;
    team *const shared = role->shared;
    const colex_core *const core = role->board->core;
    self->role = role;
    self->root =
        COLEX_NEW(context, colex_state, shared->from_all ? core->graph.states : core->highest_peak);
    if (!self->root)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; shared->from_all && state < core->graph.states; state++)
        self->root[state] = state;
    const colex_walk_rules rules = {
        .from_all = shared->from_all, .bits = &shared->bits, .split = &shared->split};
    return colex_walk_init(&self->walk, context, role->board, rules);
}

/* The floor at which a pass would cost `growth` times the last. While the work hardly grows, steps
 * double on a logarithmic scale. After that, its logarithm is taken to be linear in 1 / floor, as
 * in a random DFA, where k symbols leave about 2n / k states. */
static double predict(const team *shared, uint32_t upper, double growth)
{
    const pass last = shared->ended[0];
    const pass before = shared->ended[1];
    if (!before.floor)
        return upper / 1.25;
    const double ratio = (double)before.floor / last.floor;
    if (last.work < 2 * before.work)
        return upper / (ratio * ratio);
    const double slope = log(last.work / before.work) / (1.0 / last.floor - 1.0 / before.floor);
    return 1 / (1.0 / upper + log(growth) / slope);
}

static uint32_t next_floor(const team *shared, uint32_t upper, uint32_t goal)
{
    double floor = predict(shared, upper, growth_wanted);
    if (shared->abandoned)
        floor = sqrt((double)upper * (shared->now.floor + 1));
    else if (predict(shared, upper, growth_to_finish) <= goal)
        floor = goal;
    return COLEX_MAX(goal, COLEX_MIN((uint32_t)lround(floor), upper - 1));
}

static uint32_t upper_bound(const colex_role *role)
{
    return atomic_load(role->sharded ? &role->board->shard_upper : &role->board->upper);
}

static void begin_pass(const colex_role *role)
{
    team *const shared = role->shared;
    shared->now = (pass){next_floor(shared, upper_bound(role), colex_board_floor(role->board)), 1};
    shared->closed = shared->abandoned = false;
    atomic_store(&shared->split.untaken, 0);
}

static void enter_pass(member *self)
{
    team *const shared = self->role->shared;
    colex_board_lock(self->role->board);
    if (shared->closed && !shared->walking)
        begin_pass(self->role);
    self->walking = !shared->closed;
    shared->walking += self->walking;
    const uint32_t floor = shared->now.floor;
    colex_board_unlock(self->role->board);
    self->next_root = 0;
    if (self->walking)
        colex_walk_reset(&self->walk, floor);
}

/* A floor below the width can cost vastly more than the answer does. */
static bool too_ambitious(const member *self)
{
    const team *const shared = self->role->shared;
    return self->walk.floor + 1 < upper_bound(self->role) &&
           shared->now.work > growth_to_abandon * fmax(shared->ended[0].work, least_pass);
}

static void account(member *self, uint64_t work, bool ended)
{
    team *const shared = self->role->shared;
    colex_board_lock(self->role->board);
    shared->now.work += (double)work;
    shared->abandoned |= !ended && too_ambitious(self);
    self->walking = !ended && !shared->abandoned;
    shared->closed |= !self->walking;
    if (!self->walking && !--shared->walking && !shared->abandoned) {
        colex_board_exclude(self->role->board, shared->now.floor, self->role->sharded);
        shared->ended[1] = shared->ended[0];
        shared->ended[0] = shared->now;
    }
    colex_board_unlock(self->role->board);
}

static colex_status start_root(member *self, colex_slice *slice)
{
    team *const shared = self->role->shared;
    const colex_core *const core = self->role->board->core;
    const uint32_t index = self->next_root++;
    if (shared->from_all)
        return colex_walk_start(&self->walk, self->root, core->graph.states, index);
    slice->work++;
    const colex_peak peak = core->peaks[index];
    if (peak.size <= self->walk.floor ||
        (index + 1) * shared->split.paths <= atomic_load(&shared->split.untaken))
        return COLEX_OK;
    const colex_rank inf = core->of[peak.last].inf;
    const uint32_t size = colex_core_overlapping(core, (colex_interval){inf, inf + 1}, self->root);
    return colex_walk_start(&self->walk, self->root, size, index);
}

static colex_status run(void *own, colex_slice *slice)
{
    member *const self = own;
    if (!self->walking)
        enter_pass(self);
    slice->idle = !self->walking;
    const uint32_t roots = root_count(self->role);
    bool ended = slice->idle;
    while (!ended && slice->work < slice->budget) {
        if (colex_walk_ended(&self->walk) && self->next_root < roots)
            COLEX_TRY(start_root(self, slice));
        COLEX_TRY(colex_walk_run(&self->walk, slice));
        ended = colex_walk_ended(&self->walk) && self->next_root == roots;
    }
    if (self->walking)
        account(self, slice->work, ended);
    return COLEX_OK;
}

static void release_own(void *own)
{
    member *const self = own;
    colex_walk_release(&self->walk);
    colex_free(self->root);
}

static void release_shared(void *shared)
{
    colex_free(((team *)shared)->bits.block);
}

#define IMAGE_STRATEGY(title, preparation)                                        \
    {                                                                             \
        .name = (title), .shared_size = sizeof(team), .own_size = sizeof(member), \
        .parallel = true, .prepare = (preparation), .join = join, .run = run,     \
        .release_own = release_own, .release_shared = release_shared              \
    }

const colex_strategy colex_necklace_strategy = IMAGE_STRATEGY("necklace", prepare_necklace);
const colex_strategy colex_peaks_strategy = IMAGE_STRATEGY("peaks", prepare_peaks);
