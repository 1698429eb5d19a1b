/* The strategy `grow`, which finds the cyclic sets of each size from those of one state fewer.
 *
 * A depth-first walk of B closes every cycle that it can reach, so the sets at which cycles close
 * meet them all. When a set of p + 1 states goes round a cycle, p of them go round one too, and
 * pass such a set. So the walk of the next B need only start from those sets, each with one more
 * state. That state is taken from the witness's highest component.
 *
 * No state leaves its component, so sets with different components never meet. They form separate
 * tasks, which have small memos and can go to different threads. The search begins with one task,
 * which holds the empty set, and is over when no task is left. */
#include "base/sort.h"
#include "order/cliques.h"
#include "width/search/engines/engines.h"
#include "width/search/walk/walk.h"

#include <math.h>

enum {
    WORK_PER_CANDIDATE = 4,
    /* The estimate takes each size that is still to come to cost this many times the last. */
    COST_PER_SIZE = 32
};

/* Cliques of one size that meet all cycles through one multiset of components. The task is to walk
 * from each of them with each further state. */
typedef struct grow_task {
    struct grow_task *below; /* on the stack */
    uint32_t set_size;
    uint32_t component; /* the highest of each set */
    /* For the estimate: its part of the whole search, with the tasks that will come of it. */
    double weight;
    size_t set_count;
    colex_state states[]; /* the sets, one after another */
} grow_task;

typedef struct grow_shared {
    grow_task *tasks;   /* a stack, so that large sets come early */
    unsigned busy;      /* how many threads have a task */
    double work;        /* so far */
    double weight_done; /* the part of the whole search, up to 1, that this work has dealt with */
} grow_shared;

typedef struct grow_local {
    const colex_job *job;
    colex_walk walk;
    grow_task *task;         /* NULL between tasks */
    size_t next_set;         /* of the task */
    colex_state *root;       /* the task's current set, and then the state that is added to it */
    colex_state *candidates; /* the states that overlap all of that set */
    uint32_t candidates_left;
    uint32_t candidate_count;
    double weight_reported;     /* how much of the task's weight is in the shared `weight_done` */
    colex_numbers closing_sets; /* at which the task's cycles have closed, one after another */
} grow_local;

/* The caller fills in the sets and the weight. */
static grow_task *new_task(colex_context *context, uint32_t set_size, uint32_t component,
                           size_t set_count)
{
    const size_t bytes = sizeof(grow_task) + set_count * set_size * sizeof(colex_state);
    grow_task *const task = colex_allocate(context, 1, bytes);
    if (task)
        *task = (grow_task){.set_size = set_size, .component = component, .set_count = set_count};
    return task;
}

static colex_status init_shared(colex_context *context, const colex_job *job)
{
    grow_shared *const shared = job->shared;
    shared->tasks = new_task(context, 0, 0, 1); /* the empty set */
    if (!shared->tasks)
        return COLEX_NO_MEMORY;
    shared->tasks->weight = 1;
    return COLEX_OK;
}

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    grow_local *const self = local;
    const colex_core *const core = job->search->core;
    self->job = job;
    self->root = COLEX_NEW(context, colex_state, core->largest_clique + 1);
    self->candidates = COLEX_NEW(context, colex_state, core->graph.states);
    if (!self->root || !self->candidates)
        return COLEX_NO_MEMORY;
    const colex_walk_options options = {.fixed_size = true, .closing_sets = &self->closing_sets};
    return colex_walk_init(&self->walk, context, job->search, options);
}

/* ---- The stack of tasks ---- */

/* Takes the top task, if there is one. If none is left and none can come, every cyclic set has been
 * offered, and so there is no witness above the threshold. */
static void take_task(grow_local *self)
{
    colex_search *const search = self->job->search;
    grow_shared *const shared = self->job->shared;
    assert(!self->task);
    colex_search_lock(search);
    self->task = shared->tasks;
    if (self->task) {
        shared->tasks = self->task->below;
        shared->busy++;
    } else if (shared->busy == 0) {
        colex_search_record_upper(search, 1, self->job->sharded);
    }
    colex_search_unlock(search);
    if (!self->task)
        return;
    colex_walk_reset(&self->walk, self->task->set_size);
    self->next_set = 0;
    self->weight_reported = 0;
    self->closing_sets.count = 0;
}

/* Makes a task of some closing sets with the same highest component. Each of `sets` is a pair of
 * that component and a set's index. The new tasks share the weight that the old one has left. */
static colex_status push_task(grow_local *self, const uint64_t *sets, size_t set_count)
{
    assert(set_count > 0);
    const uint32_t set_size = self->task->set_size + 1;
    const uint32_t component = colex_high(sets[0]);
    assert(component >= self->task->component);
    grow_task *const task = new_task(self->walk.context, set_size, component, set_count);
    if (!task)
        return COLEX_NO_MEMORY;
    const double weight_left = self->task->weight - self->weight_reported;
    task->weight = weight_left * (double)(set_count * set_size) / (double)self->closing_sets.count;
    for (size_t i = 0; i < set_count; i++) {
        const size_t index = colex_low(sets[i]);
        memcpy(task->states + i * set_size, self->closing_sets.items + index * set_size,
               set_size * sizeof(colex_state));
    }

    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    task->below = shared->tasks;
    shared->tasks = task;
    colex_search_unlock(self->job->search);
    return COLEX_OK;
}

static uint32_t highest_component(const colex_core *core, const colex_state *states, uint32_t count)
{
    uint32_t highest = 0;
    for (uint32_t i = 0; i < count; i++)
        highest = COLEX_MAX(highest, core->component[states[i]]);
    return highest;
}

/* Groups the finished task's closing sets by their highest components, and pushes a task for each
 * group. The lowest component ends up on top. */
static colex_status push_next_tasks(grow_local *self)
{
    const colex_core *const core = self->job->search->core;
    const uint32_t set_size = self->task->set_size + 1;
    assert(self->closing_sets.count % set_size == 0);
    const size_t set_count = self->closing_sets.count / set_size;
    COLEX_FREED uint64_t *const sets = COLEX_NEW(self->walk.context, uint64_t, set_count);
    if (!sets)
        return COLEX_NO_MEMORY;
    for (size_t index = 0; index < set_count; index++) {
        const colex_state *const states = self->closing_sets.items + index * set_size;
        sets[index] = colex_pack(highest_component(core, states, set_size), (uint32_t)index);
    }
    colex_sort64(sets, set_count);

    size_t end = set_count;
    while (end > 0) {
        const uint32_t component = colex_high(sets[end - 1]);
        size_t begin = end - 1;
        while (begin > 0 && colex_high(sets[begin - 1]) == component)
            begin--;
        COLEX_TRY(push_task(self, sets + begin, end - begin));
        end = begin;
    }
    return COLEX_OK;
}

/* ---- The estimate ---- */

/* How much of its weight the task's own walks have dealt with. Until the sets have passed the
 * threshold, each size is expected to cost many times the last, and so most of the weight is left
 * to the tasks that will come of this one. */
static double weight_walked(const grow_local *self)
{
    const grow_task *const task = self->task;
    const double threshold = colex_search_threshold(self->job->search);
    const double sizes_to_come = fmax(threshold - task->set_size, 0);
    const double rest_of_set = (double)self->candidates_left / (self->candidate_count + 1);
    const double part_of_task = ((double)self->next_set - rest_of_set) / (double)task->set_count;
    return task->weight * part_of_task * pow(COST_PER_SIZE, -sizes_to_come);
}

/* Tells the other threads how much of the task's weight is done in all. */
static void report_weight(grow_local *self, double weight)
{
    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    shared->weight_done += weight - self->weight_reported;
    colex_search_unlock(self->job->search);
    self->weight_reported = weight;
}

/* ---- One task ---- */

/* Copies the task's next set into the root, and lists the states that might be added to it. */
static void load_next_set(grow_local *self, colex_time_slice *slice)
{
    const colex_core *const core = self->job->search->core;
    const uint32_t set_size = self->task->set_size;
    assert(self->next_set < self->task->set_count);
    const colex_state *const set = self->task->states + self->next_set * set_size;
    self->next_set++;
    if (set_size == 0) {
        /* One state reaches its whole component. Cycles close first where a walk begins, so it is
         * best to begin at the state that has the fewest partners for the next size. */
        self->candidate_count = core->component_count;
        memcpy(self->candidates, core->representatives,
               core->component_count * sizeof *core->representatives);
    } else {
        memcpy(self->root, set, set_size * sizeof *set);
        const colex_interval common = colex_common_part(core->of, set, set_size);
        assert(common.inf < common.sup);
        self->candidate_count = colex_core_overlapping(core, common, self->candidates);
        assert(self->candidate_count >= set_size); /* the set's own states are among them */
    }
    self->candidates_left = self->candidate_count;
    slice->work += set_size + WORK_PER_CANDIDATE * (uint64_t)self->candidate_count;
}

/* States are added in the order of their components. So the first state is from a witness's lowest
 * component, and that decides to which shard the witness belongs. */
static bool may_add(const grow_local *self, colex_state state)
{
    const grow_task *const task = self->task;
    const colex_query *const query = self->job->search->query;
    const uint32_t component = self->job->search->core->component[state];
    if (task->set_size == 0 && self->job->sharded)
        return component % query->shard_count == query->shard_index - 1;
    if (component != task->component)
        return component > task->component;
    for (uint32_t i = 0; i < task->set_size; i++) {
        if (self->root[i] == state)
            return false;
    }
    return true;
}

static colex_status finish_task(grow_local *self)
{
    assert(colex_walk_ended(&self->walk) && self->candidates_left == 0);
    const bool has_next_tasks = self->closing_sets.count > 0;
    report_weight(self, has_next_tasks ? weight_walked(self) : self->task->weight);
    COLEX_TRY(push_next_tasks(self));
    colex_free(self->task);
    self->task = NULL;

    /* Only with the next tasks on the stack may this thread stop counting as busy. Otherwise
     * another could take the search for finished. */
    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    assert(shared->busy > 0);
    shared->busy--;
    colex_search_unlock(self->job->search);
    return COLEX_OK;
}

/* Does the first of these that it can: starts the walk from the current set with another state,
 * loads the next set, or finishes the task. */
static colex_status advance_task(grow_local *self, colex_time_slice *slice)
{
    const uint32_t set_size = self->task->set_size;
    while (self->candidates_left > 0) {
        self->candidates_left--;
        const colex_state state = self->candidates[self->candidates_left];
        if (may_add(self, state)) {
            assert(set_size < self->job->search->core->largest_clique);
            self->root[set_size] = state;
            return colex_walk_start(&self->walk, self->root, set_size + 1, 0);
        }
    }
    if (self->next_set == self->task->set_count)
        return finish_task(self);
    load_next_set(self, slice);
    return COLEX_OK;
}

static colex_status run(void *local, colex_time_slice *slice)
{
    grow_local *const self = local;
    while (!colex_time_slice_is_spent(slice)) {
        if (!self->task)
            take_task(self);
        if (!self->task) {
            slice->idle = true;
            break;
        }
        if (colex_walk_ended(&self->walk))
            COLEX_TRY(advance_task(self, slice));
        COLEX_TRY(colex_walk_run(&self->walk, slice));
    }
    if (self->task)
        report_weight(self, weight_walked(self));

    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    shared->work += (double)slice->work;
    slice->estimated_work = shared->weight_done > 0 ? shared->work / shared->weight_done : INFINITY;
    colex_search_unlock(self->job->search);
    return COLEX_OK;
}

static void release_local(void *local)
{
    grow_local *const self = local;
    colex_walk_release(&self->walk);
    colex_free(self->task);
    colex_free(self->root);
    colex_free(self->candidates);
    colex_free(self->closing_sets.items);
}

static void release_shared(void *data)
{
    grow_shared *const shared = data;
    while (shared->tasks) {
        grow_task *const top = shared->tasks;
        shared->tasks = top->below;
        colex_free(top);
    }
}

const colex_strategy colex_grow_strategy = {
    .name = "grow",
    .shared_size = sizeof(grow_shared),
    .local_size = sizeof(grow_local),
    .parallel = true,
    .init_shared = init_shared,
    .init_local = init_local,
    .run = run,
    .release_local = release_local,
    .release_shared = release_shared,
};
