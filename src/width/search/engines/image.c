/* The image search, which is two strategies. `necklace` walks from the one set of all states, and
 * `peaks` from each maximal clique.
 *
 * The search deepens iteratively. An iteration walks all images above a threshold, on any number of
 * threads, and the thresholds fall until one meets the best witness. The upper bound falls to an
 * iteration's threshold only when every thread that entered it has walked to the end. */
#include "width/search/engines/engines.h"
#include "width/search/engines/thresholds.h"
#include "width/search/walk/walk.h"

/* The least work of an iteration is the tuning's, and as much again for every so many arcs. */
enum { ARCS_PER_LEAST_WORK = 100000 };

/* An iteration is open until its first thread leaves it, and over when its last thread has. The
 * next thread to come then begins a new one. */
typedef struct image_shared {
    bool from_all_states;
    colex_bit_table bits;
    colex_work_split split;
    colex_iterations iterations;
    unsigned walkers; /* the threads in the current iteration; one that fails never leaves it */
    bool closed;      /* a thread has left it, so no other may enter */
    bool abandoned;   /* a thread has left it before the end */
} image_shared;

typedef struct image_local {
    const colex_job *job;
    colex_walk walk;
    colex_state *root;  /* the states of the current root */
    bool in_iteration;  /* this thread is among the `walkers` */
    uint32_t next_root; /* the index of the next one to start from */
} image_local;

static uint32_t root_count(const colex_job *job)
{
    const image_shared *const shared = job->shared;
    return shared->from_all_states ? 1 : job->search->core->clique_count;
}

static colex_status init_shared(colex_context *context, const colex_job *job, bool from_all_states)
{
    const colex_search *const search = job->search;
    const colex_tuning *const tuning = search->tuning;
    image_shared *const shared = job->shared;
    *shared = (image_shared){.from_all_states = from_all_states, .closed = true};
    const double arcs = colex_graph_size(&search->core->graph);
    shared->iterations.upper = search->first_upper;
    shared->iterations.least_work = tuning->least_iteration_work * (1 + arcs / ARCS_PER_LEAST_WORK);
    colex_work_split_init(&shared->split, job, root_count(job));
    const colex_instruction_set widest = search->query->portable ? COLEX_PORTABLE : COLEX_AVX512;
    return colex_bit_table_build(context, search->core, tuning->least_percent_for_bits, widest,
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
    const uint32_t largest_root =
        shared->from_all_states ? core->graph.states : core->largest_clique;
    self->root = COLEX_NEW(context, colex_state, largest_root);
    if (!self->root)
        return COLEX_NO_MEMORY;
    if (shared->from_all_states) {
        for (colex_state state = 0; state < core->graph.states; state++)
            self->root[state] = state;
    }
    const colex_walk_options options = {
        .from_all_states = shared->from_all_states, .bits = &shared->bits, .split = &shared->split};
    return colex_walk_init(&self->walk, context, job->search, options);
}

/* ---- With the search's lock held ---- */

static void begin_iteration(const colex_job *job)
{
    image_shared *const shared = job->shared;
    assert(shared->closed && shared->walkers == 0);
    colex_iterations_begin(&shared->iterations, shared->abandoned,
                           colex_search_threshold(job->search));
    colex_work_split_reset(&shared->split);
    shared->closed = false;
    shared->abandoned = false;
}

/* The last thread to leave records what the iteration has proved. */
static void leave_iteration(image_local *self, bool at_end)
{
    colex_search *const search = self->job->search;
    image_shared *const shared = self->job->shared;
    const uint32_t threshold = shared->iterations.current.threshold;
    assert(self->in_iteration && shared->walkers > 0);
    /* The walk has cut off no set that is larger than the bound which will be recorded. */
    assert(self->walk.threshold <= threshold ||
           self->walk.threshold <= colex_search_threshold(search));

    self->in_iteration = false;
    shared->walkers--;
    shared->closed = true;
    if (!at_end)
        shared->abandoned = true;
    if (shared->walkers > 0)
        return;
    if (shared->abandoned) {
        colex_count_event(search->tuning, COLEX_EVENT_ITERATION_ABANDONED);
        return;
    }
    colex_count_event(search->tuning, COLEX_EVENT_ITERATION_FINISHED);
    colex_search_record_upper(search, threshold, self->job->sharded);
    colex_iterations_finish(&shared->iterations);
}

/* ---- One thread's time slices ---- */

/* Joins the open iteration, or begins one. It does neither while other threads are still finishing
 * a closed one. */
static void try_to_enter_iteration(image_local *self)
{
    image_shared *const shared = self->job->shared;
    assert(!self->in_iteration);
    colex_search_lock(self->job->search);
    if (shared->closed && shared->walkers == 0)
        begin_iteration(self->job);
    if (!shared->closed) {
        assert(!shared->abandoned);
        self->in_iteration = true;
        shared->walkers++;
    }
    const uint32_t threshold = shared->iterations.current.threshold;
    colex_search_unlock(self->job->search);
    if (self->in_iteration) {
        self->next_root = 0;
        colex_walk_reset(&self->walk, threshold);
    }
}

/* Counts the slice's work, and leaves the iteration if it is time to. A threshold below the width
 * can cost vastly more than the answer does, so an iteration that overruns is abandoned if there is
 * a higher threshold to try. */
static void end_slice(image_local *self, colex_time_slice *slice, bool at_end)
{
    colex_search *const search = self->job->search;
    image_shared *const shared = self->job->shared;
    colex_iterations *const iterations = &shared->iterations;
    colex_search_lock(search);
    iterations->current.work += (double)slice->work;
    slice->estimated_work = colex_iterations_estimate(iterations, colex_search_threshold(search));
    const bool has_higher_threshold = self->walk.threshold + 1 < iterations->upper;
    const bool too_costly =
        has_higher_threshold && colex_iterations_overrun(iterations, search->tuning);
    if (at_end || too_costly || shared->abandoned)
        leave_iteration(self, at_end);
    colex_search_unlock(search);
}

/* Starts the walk from the next root, or passes over a root that has nothing for this thread. */
static colex_status start_next_root(image_local *self, colex_time_slice *slice)
{
    const image_shared *const shared = self->job->shared;
    const colex_core *const core = self->job->search->core;
    const uint32_t index = self->next_root;
    assert(index < root_count(self->job));
    self->next_root++;
    if (shared->from_all_states)
        return colex_walk_start(&self->walk, self->root, core->graph.states, index);

    slice->work++;
    if (core->clique_sizes[index] <= self->walk.threshold)
        return COLEX_OK;
    if (colex_work_split_is_past(&shared->split, index))
        return COLEX_OK;
    const colex_interval one_clique = {index, index + 1};
    const uint32_t size = colex_core_overlapping(core, one_clique, self->root);
    assert(size == core->clique_sizes[index]);
    return colex_walk_start(&self->walk, self->root, size, index);
}

static colex_status run(void *local, colex_time_slice *slice)
{
    image_local *const self = local;
    if (!self->in_iteration)
        try_to_enter_iteration(self);
    slice->idle = !self->in_iteration;
    if (slice->idle)
        return COLEX_OK;

    const uint32_t roots = root_count(self->job);
    bool at_end = false;
    while (!at_end && !colex_time_slice_is_spent(slice)) {
        if (colex_walk_ended(&self->walk))
            COLEX_TRY(start_next_root(self, slice));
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

static void release_shared(void *data)
{
    const image_shared *const shared = data;
    colex_free(shared->bits.block);
}

const colex_strategy colex_necklace_strategy = {
    .name = "necklace",
    .shared_size = sizeof(image_shared),
    .local_size = sizeof(image_local),
    .parallel = true,
    .init_shared = init_necklace,
    .init_local = init_local,
    .run = run,
    .release_local = release_local,
    .release_shared = release_shared,
};

const colex_strategy colex_peaks_strategy = {
    .name = "peaks",
    .shared_size = sizeof(image_shared),
    .local_size = sizeof(image_local),
    .parallel = true,
    .init_shared = init_peaks,
    .init_local = init_local,
    .run = run,
    .release_local = release_local,
    .release_shared = release_shared,
};
