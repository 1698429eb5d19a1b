/* The image search, from either start: the one set of all states, or each maximal overlapping set.
 *
 * A pass walks all images above a floor. Once it has ended, no unseen witness is larger, so the
 * upper bound falls to that floor. Floors fall so that each pass costs several times the one
 * before, until one meets the best witness. */
#include "width/search/walk.h"

#include <math.h>

enum {
    PATHS_A_SHARD = 1 << 14,
    FEWER_PATHS = 1 << 11, /* for a large core, whose first images are costly to make twice */
    LARGE_CORE = 1 << 16
};

static const double growth_wanted = 8;
static const double growth_to_finish = 40; /* worth risking in order to save a pass */

typedef struct pass {
    uint32_t floor;
    double work;
} pass;

typedef struct team {
    bool from_all;
    colex_bit_table bits;
    colex_split split;
    uint32_t passes; /* begun */
    pass now;
    pass before;
    unsigned walking; /* threads in this pass */
    bool all_taken;   /* a thread has come to its end */
} team;

typedef struct member {
    const colex_role *role;
    colex_walk walk;
    colex_state *root;
    bool walking;
    uint32_t next_root;
    uint64_t work; /* in this pass */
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
    shared->all_taken = true;
    choose_split(role, &shared->split);
    return colex_bit_table_build(context, role->board->core, role->board->query->portable,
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

/* Supposes that work is a power of the floor, fitted to the last two passes. A step is at most
 * twice the one before it, on a logarithmic scale, in case the curve bends. */
static uint32_t next_floor(const team *shared, uint32_t upper, uint32_t goal)
{
    double step = log(1.5);
    double reach = step;
    if (shared->passes >= 2) {
        const double last = log((double)shared->before.floor / shared->now.floor);
        const double growth = log(fmax(shared->now.work / shared->before.work, 1.01));
        step = last * fmin(2, log(growth_wanted) / growth);
        reach = last * fmin(3, log(growth_to_finish) / growth);
    }
    if (upper * exp(-reach) <= goal)
        return goal;
    const uint32_t floor = (uint32_t)lround(upper * exp(-step));
    return COLEX_MAX(goal, COLEX_MIN(floor, upper - 1));
}

static void begin_pass(const colex_role *role)
{
    team *const shared = role->shared;
    colex_board *const board = role->board;
    const uint32_t upper = atomic_load(role->sharded ? &board->shard_upper : &board->upper);
    const uint32_t floor = next_floor(shared, upper, colex_board_floor(board));
    shared->before = shared->now;
    shared->now = (pass){floor, 1};
    shared->passes++;
    shared->all_taken = false;
    atomic_store(&shared->split.untaken, 0);
}

static void enter_pass(member *self)
{
    team *const shared = self->role->shared;
    colex_board_lock(self->role->board);
    if (shared->all_taken && !shared->walking)
        begin_pass(self->role);
    self->walking = !shared->all_taken;
    shared->walking += self->walking;
    const uint32_t floor = shared->now.floor;
    colex_board_unlock(self->role->board);
    self->work = self->next_root = 0;
    if (self->walking)
        colex_walk_reset(&self->walk, floor);
}

static void leave_pass(member *self)
{
    team *const shared = self->role->shared;
    colex_board_lock(self->role->board);
    shared->now.work += (double)self->work;
    shared->all_taken = true;
    if (!--shared->walking)
        colex_board_exclude(self->role->board, shared->now.floor, self->role->sharded);
    colex_board_unlock(self->role->board);
    self->walking = false;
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
    self->work += slice->work;
    if (ended && self->walking)
        leave_pass(self);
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
