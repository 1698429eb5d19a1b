/* The image search, from either start: the one set of all states, or each maximal overlapping set.
 *
 * A pass walks all images above a floor, on any number of threads. The upper bound falls to that
 * floor only when every thread that entered the pass has walked to the end. Passes follow one
 * another until a floor meets the best witness. */
#include "width/search/engines/engines.h"
#include "width/search/engines/floors.h"
#include "width/search/walk/walk.h"

enum { ARCS_PER_LEAST_PASS = 100000 };

typedef struct image_shared {
    bool from_all;
    colex_bit_table bits;
    colex_division division;
    colex_passes passes;
    unsigned walking; /* threads in the current pass; one that fails never leaves it */
    bool closed;      /* a thread has left it, so no other may enter */
    bool abandoned;   /* a thread has left it before the end */
} image_shared;

typedef struct image_local {
    const colex_job *job;
    colex_walk walk;
    colex_state *root;
    bool walking;
    uint32_t next_root;
} image_local;

static uint32_t root_count(const colex_job *job)
{
    const image_shared *const shared = job->shared;
    return shared->from_all ? 1 : job->search->core->peak_count;
}

static colex_status init_shared(colex_context *context, const colex_job *job, bool from_all)
{
    const colex_search *const search = job->search;
    image_shared *const shared = job->shared;
    *shared = (image_shared){.from_all = from_all, .closed = true};
    shared->passes.upper = search->first_upper;
    shared->passes.least_work =
        search->tuning->least_pass *
        (1 + (double)colex_graph_size(&search->core->graph) / ARCS_PER_LEAST_PASS);
    colex_division_init(&shared->division, job, root_count(job));
    return colex_bit_table_build(context, search->core, search->tuning->bit_percent,
                                 search->query->portable ? COLEX_PORTABLE : COLEX_AVX512,
                                 &shared->bits);
}

static colex_status init_necklace(colex_context *context, const colex_job *job)
{
    return init_shared(context, job, true);
}

static colex_status init_peaks(colex_context *context, const colex_job *job)
{
    return init_shared(context, job, false);
}

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    image_local *const self = local;
    image_shared *const shared = job->shared;
    const colex_core *const core = job->search->core;
    self->job = job;
    self->root =
        COLEX_NEW(context, colex_state, shared->from_all ? core->graph.states : core->highest_peak);
    if (!self->root)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; shared->from_all && state < core->graph.states; state++)
        self->root[state] = state;
    const colex_walk_rules rules = {
        .from_all = shared->from_all, .bits = &shared->bits, .division = &shared->division};
    return colex_walk_init(&self->walk, context, job->search, rules);
}

/* ---- Entering and leaving a pass, under the search's lock ---- */

static void begin_pass(const colex_job *job)
{
    image_shared *const shared = job->shared;
    assert(shared->closed && !shared->walking);
    colex_passes_begin(&shared->passes, shared->abandoned, colex_search_floor(job->search));
    colex_division_reset(&shared->division);
    shared->closed = false;
    shared->abandoned = false;
}

static void leave_pass(image_local *self, bool at_end)
{
    colex_search *const search = self->job->search;
    image_shared *const shared = self->job->shared;
    assert(self->walking && shared->walking > 0);
    assert(self->walk.floor <= COLEX_MAX(shared->passes.current.floor, colex_search_floor(search)));
    self->walking = false;
    shared->walking--;
    shared->closed = true;
    shared->abandoned |= !at_end;
    if (shared->walking)
        return;
    if (shared->abandoned) {
        colex_count_event(search->tuning, COLEX_EVENT_PASS_ABANDONED);
        return;
    }
    colex_count_event(search->tuning, COLEX_EVENT_PASS_FINISHED);
    colex_search_exclude(search, shared->passes.current.floor, self->job->sharded);
    colex_passes_finish(&shared->passes);
}

/* ---- One thread's slices ---- */

static void enter_pass(image_local *self)
{
    image_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    if (shared->closed && !shared->walking)
        begin_pass(self->job);
    self->walking = !shared->closed;
    shared->walking += self->walking;
    const uint32_t floor = shared->passes.current.floor;
    colex_search_unlock(self->job->search);
    self->next_root = 0;
    if (self->walking)
        colex_walk_reset(&self->walk, floor);
}

/* A floor below the width can cost vastly more than the answer does, so a pass that overruns is
 * abandoned if there is a higher floor to try. */
static void end_slice(image_local *self, colex_slice *slice, bool at_end)
{
    image_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    shared->passes.current.work += (double)slice->work;
    slice->outlook = colex_passes_outlook(&shared->passes, colex_search_floor(self->job->search));
    const bool too_low = self->walk.floor + 1 < shared->passes.upper &&
                         colex_passes_overrun(&shared->passes, self->job->search->tuning);
    if (at_end || too_low || shared->abandoned)
        leave_pass(self, at_end);
    colex_search_unlock(self->job->search);
}

static colex_status start_root(image_local *self, colex_slice *slice)
{
    image_shared *const shared = self->job->shared;
    const colex_core *const core = self->job->search->core;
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

static colex_status run(void *local, colex_slice *slice)
{
    image_local *const self = local;
    if (!self->walking)
        enter_pass(self);
    slice->idle = !self->walking;
    if (slice->idle)
        return COLEX_OK;
    const uint32_t roots = root_count(self->job);
    bool at_end = false;
    while (!at_end && slice->work < slice->budget) {
        if (colex_walk_ended(&self->walk))
            COLEX_TRY(start_root(self, slice));
        COLEX_TRY(colex_walk_run(&self->walk, slice));
        at_end = colex_walk_ended(&self->walk) && self->next_root == roots;
    }
    end_slice(self, slice, at_end);
    return COLEX_OK;
}

static void release_local(void *local)
{
    image_local *const self = local;
    colex_walk_release(&self->walk);
    colex_free(self->root);
}

static void release_shared(void *shared)
{
    colex_free(((image_shared *)shared)->bits.block);
}

#define IMAGE_STRATEGY(title, preparation)                                                       \
    {                                                                                            \
        .name = (title), .shared_size = sizeof(image_shared), .local_size = sizeof(image_local), \
        .parallel = true, .init_shared = (preparation), .init_local = init_local, .run = run,    \
        .release_local = release_local, .release_shared = release_shared                         \
    }

const colex_strategy colex_necklace_strategy = IMAGE_STRATEGY("necklace", init_necklace);
const colex_strategy colex_peaks_strategy = IMAGE_STRATEGY("peaks", init_peaks);
