/* The image search, from either start: the one set of all states, or each maximal overlapping set.
 *
 * A pass walks all images above a floor, on any number of threads. The upper bound falls to that
 * floor only when every thread that entered the pass has walked to the end. Passes follow one
 * another until a floor meets the best witness. */
#include "width/search/core/core.h"
#include "width/search/engines/floors.h"
#include "width/search/walk/walk.h"

typedef struct team {
    bool from_all;
    colex_bit_table bits;
    colex_division division;
    colex_passes passes;
    unsigned walking; /* threads in the current pass; one that fails never leaves it */
    bool closed;      /* a thread has left it, so no other may enter */
    bool abandoned;   /* a thread has left it before the end */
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

static colex_status prepare(colex_context *context, const colex_role *role, bool from_all)
{
    const colex_board *const board = role->board;
    team *const shared = role->shared;
    *shared = (team){.from_all = from_all, .closed = true};
    colex_division_init(&shared->division, role, root_count(role));
    return colex_bit_table_build(context, board->core, board->tuning->bit_percent,
                                 board->query->portable ? COLEX_PORTABLE : COLEX_AVX512,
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
        .from_all = shared->from_all, .bits = &shared->bits, .division = &shared->division};
    return colex_walk_init(&self->walk, context, role->board, rules);
}

static uint32_t upper_bound(const colex_role *role)
{
    return atomic_load(role->sharded ? &role->board->shard_upper : &role->board->upper);
}

/* ---- Entering and leaving a pass, under the board's lock ---- */

static void begin_pass(const colex_role *role)
{
    team *const shared = role->shared;
    assert(shared->closed && !shared->walking);
    colex_passes_begin(&shared->passes, shared->abandoned, colex_board_floor(role->board),
                       upper_bound(role));
    colex_division_reset(&shared->division);
    shared->closed = false;
    shared->abandoned = false;
}

static void leave_pass(member *self, bool at_end)
{
    colex_board *const board = self->role->board;
    team *const shared = self->role->shared;
    assert(self->walking && shared->walking > 0);
    assert(self->walk.floor <= COLEX_MAX(shared->passes.current.floor, colex_board_floor(board)));
    self->walking = false;
    shared->walking--;
    shared->closed = true;
    shared->abandoned |= !at_end;
    if (shared->walking)
        return;
    if (shared->abandoned) {
        colex_count_event(board->tuning, COLEX_EVENT_PASS_ABANDONED);
        return;
    }
    colex_count_event(board->tuning, COLEX_EVENT_PASS_FINISHED);
    colex_board_exclude(board, shared->passes.current.floor, self->role->sharded);
    colex_passes_finish(&shared->passes);
}

/* ---- One thread's slices ---- */

static void enter_pass(member *self)
{
    team *const shared = self->role->shared;
    colex_board_lock(self->role->board);
    if (shared->closed && !shared->walking)
        begin_pass(self->role);
    self->walking = !shared->closed;
    shared->walking += self->walking;
    const uint32_t floor = shared->passes.current.floor;
    colex_board_unlock(self->role->board);
    self->next_root = 0;
    if (self->walking)
        colex_walk_reset(&self->walk, floor);
}

/* A floor below the width can cost vastly more than the answer does, so a pass that overruns is
 * abandoned if there is a higher floor to try. */
static void end_slice(member *self, uint64_t work, bool at_end)
{
    team *const shared = self->role->shared;
    colex_board_lock(self->role->board);
    shared->passes.current.work += (double)work;
    const bool too_low = self->walk.floor + 1 < upper_bound(self->role) &&
                         colex_passes_overrun(&shared->passes, self->role->board->tuning);
    if (at_end || too_low || shared->abandoned)
        leave_pass(self, at_end);
    colex_board_unlock(self->role->board);
}

static colex_status start_root(member *self, colex_slice *slice)
{
    team *const shared = self->role->shared;
    const colex_core *const core = self->role->board->core;
    const uint32_t index = self->next_root;
    self->next_root++;
    if (shared->from_all)
        return colex_walk_start(&self->walk, self->root, core->graph.states, index);
    slice->work++;
    if (core->peak_sizes[index] <= self->walk.floor ||
        colex_division_is_past(&shared->division, index))
        return COLEX_OK;
    const uint32_t size =
        colex_core_overlapping(core, (colex_interval){index, index + 1}, self->root);
    assert(size == core->peak_sizes[index]);
    return colex_walk_start(&self->walk, self->root, size, index);
}

static colex_status run(void *own, colex_slice *slice)
{
    member *const self = own;
    if (!self->walking)
        enter_pass(self);
    slice->idle = !self->walking;
    if (slice->idle)
        return COLEX_OK;
    const uint32_t roots = root_count(self->role);
    bool at_end = false;
    while (!at_end && slice->work < slice->budget) {
        if (colex_walk_ended(&self->walk))
            COLEX_TRY(start_root(self, slice));
        COLEX_TRY(colex_walk_run(&self->walk, slice));
        at_end = colex_walk_ended(&self->walk) && self->next_root == roots;
    }
    end_slice(self, slice->work, at_end);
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
