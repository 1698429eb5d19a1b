/* Cyclic sets, grown one state at a time.
 *
 * A depth-first walk of B closes every cycle that it can reach, so the sets at which cycles close
 * meet them all. When a set of p + 1 states goes round a cycle, p of them go round one too, and
 * pass such a set. So the walk of the next B need only start from those sets, each with one more
 * state. That state is taken from the highest component. No state leaves its component, so sets
 * with different components never meet: they form separate tasks, with small memos. */
#include "base/sort.h"
#include "order/cliques.h"
#include "width/search/engines/engines.h"
#include "width/search/walk/walk.h"

#include <math.h>

enum { GROWTH_PER_SIZE = 32 };

/* Sets of `size` states that meet all cycles through one multiset of components. */
typedef struct grow_task {
    struct grow_task *below;
    uint32_t size;
    uint32_t component; /* the highest */
    double weight;      /* its part of all the work, with the tasks that will come of it */
    size_t count;
    colex_state states[];
} grow_task;

typedef struct grow_shared {
    grow_task *tasks; /* a stack, so that large sets come early */
    unsigned busy;    /* threads that have a task */
    double work;      /* so far, and */
    double done;      /* the weight that this has dealt with */
} grow_shared;

typedef struct grow_local {
    const colex_job *job;
    colex_walk walk;
    grow_task *task;
    size_t next_set;
    colex_state *root;
    colex_state *candidates; /* yet to be added to the root's other states */
    uint32_t candidate_count;
    uint32_t first_candidate_count;
    double done;           /* of the task's weight, as far as `shared` has been told */
    colex_numbers closing; /* the sets at which the task's cycles have closed */
} grow_local;

static grow_task *new_task(colex_context *context, uint32_t size, uint32_t component, size_t count)
{
    grow_task *const made =
        colex_allocate(context, 1, sizeof *made + count * size * sizeof(colex_state));
    if (made)
        *made = (grow_task){.size = size, .component = component, .count = count};
    return made;
}

static colex_status init_shared(colex_context *context, const colex_job *job)
{
    grow_shared *const shared = job->shared;
    shared->tasks = new_task(context, 0, 0, 1);
    if (!shared->tasks)
        return COLEX_NO_MEMORY;
    shared->tasks->weight = 1;
    return COLEX_OK;
}

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    grow_local *const self = local;
    self->job = job;
    self->root = COLEX_NEW(context, colex_state, job->search->core->highest_peak + 1);
    self->candidates = COLEX_NEW(context, colex_state, job->search->core->graph.states);
    if (!self->root || !self->candidates)
        return COLEX_NO_MEMORY;
    const colex_walk_rules rules = {.fixed_size = true, .closing = &self->closing};
    return colex_walk_init(&self->walk, context, job->search, rules);
}

static bool take_task(grow_local *self)
{
    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    self->task = shared->tasks;
    if (self->task) {
        shared->tasks = self->task->below;
        shared->busy++;
    } else if (!shared->busy) {
        colex_search_exclude(self->job->search, 1, self->job->sharded);
    }
    colex_search_unlock(self->job->search);
    if (self->task)
        colex_walk_reset(&self->walk, self->task->size);
    self->next_set = 0;
    self->done = 0;
    self->closing.count = 0;
    return self->task;
}

/* A witness belongs to the shard of its lowest component. */
static bool may_add(const grow_local *self, colex_state state)
{
    const colex_query *const query = self->job->search->query;
    const uint32_t component = self->job->search->core->component[state];
    if (!self->task->size && self->job->sharded)
        return component % query->shard_count == query->shard_index - 1;
    for (uint32_t i = 0; component == self->task->component && i < self->task->size; i++)
        if (self->root[i] == state)
            return false;
    return component >= self->task->component;
}

static void load_set(grow_local *self, colex_slice *slice)
{
    const colex_core *const core = self->job->search->core;
    for (uint32_t i = 0; i < self->task->size; i++)
        self->root[i] = self->task->states[self->next_set * self->task->size + i];
    const colex_interval common = colex_common_part(core->of, self->root, self->task->size);
    assert(common.inf < common.sup);
    self->next_set++;
    if (self->task->size) {
        self->candidate_count = colex_core_overlapping(core, common, self->candidates);
    } else { /* cycles close first where a walk begins, and an anchor has the fewest partners */
        self->candidate_count = core->anchor_count;
        memcpy(self->candidates, core->anchors, core->anchor_count * sizeof *core->anchors);
    }
    self->first_candidate_count = self->candidate_count;
    slice->work += self->task->size + 4 * (uint64_t)self->candidate_count;
}

/* `order` has, for each closing set of the task, its highest component above its index. */
static colex_status push_task(grow_local *self, const uint64_t *order, size_t count)
{
    const uint32_t size = self->task->size + 1;
    assert(count > 0 && colex_high(*order) >= self->task->component);
    grow_task *const made = new_task(self->walk.context, size, colex_high(*order), count);
    if (!made)
        return COLEX_NO_MEMORY;
    made->weight =
        (self->task->weight - self->done) * (double)(count * size) / (double)self->closing.count;
    for (size_t i = 0; i < count; i++)
        memcpy(made->states + i * size, self->closing.items + (size_t)colex_low(order[i]) * size,
               size * sizeof(colex_state));
    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    made->below = shared->tasks;
    shared->tasks = made;
    colex_search_unlock(self->job->search);
    return COLEX_OK;
}

static colex_status push_tasks(grow_local *self)
{
    const uint32_t size = self->task->size + 1;
    assert(self->closing.count % size == 0);
    const size_t count = self->closing.count / size;
    COLEX_FREED uint64_t *const order = COLEX_NEW(self->walk.context, uint64_t, count);
    if (!order)
        return COLEX_NO_MEMORY;
    for (size_t at = 0; at < self->closing.count; at++) {
        const uint32_t component = self->job->search->core->component[self->closing.items[at]];
        order[at / size] =
            COLEX_MAX(order[at / size], colex_pack(component, (uint32_t)(at / size)));
    }
    colex_sort64(order, count);
    for (size_t end = count, begin = count; end; end = begin) {
        while (begin && colex_high(order[begin - 1]) == colex_high(order[end - 1]))
            begin--;
        COLEX_TRY(push_task(self, order + begin, end - begin));
    }
    return COLEX_OK;
}

/* Tells `shared` that the task has got further. Until the sets have passed the floor, each size is
 * expected to cost many times the last, and so most of a task's weight is left to its successors.
 */
static void note_progress(grow_local *self, bool finished)
{
    const grow_task *const task = self->task;
    const double sizes_left = fmax((double)colex_search_floor(self->job->search) - task->size, 0);
    const double set_left = (double)self->candidate_count / (self->first_candidate_count + 1);
    const double part = ((double)self->next_set - set_left) / (double)task->count;
    const double done = finished && !self->closing.count
                            ? task->weight
                            : task->weight * part * pow(GROWTH_PER_SIZE, -sizes_left);
    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    shared->done += done - self->done;
    colex_search_unlock(self->job->search);
    self->done = done;
}

static colex_status finish_task(grow_local *self)
{
    assert(colex_walk_ended(&self->walk) && !self->candidate_count);
    note_progress(self, true);
    COLEX_TRY(push_tasks(self));
    colex_free(COLEX_MOVE(self->task));
    colex_search_lock(self->job->search);
    grow_shared *const shared = self->job->shared;
    assert(shared->busy > 0);
    shared->busy--; /* only now that its successors are on the stack */
    colex_search_unlock(self->job->search);
    return COLEX_OK;
}

static colex_status advance(grow_local *self, colex_slice *slice)
{
    while (self->candidate_count) {
        const colex_state state = self->candidates[--self->candidate_count];
        if (may_add(self, state)) {
            assert(self->task->size < self->job->search->core->highest_peak);
            self->root[self->task->size] = state;
            return colex_walk_start(&self->walk, self->root, self->task->size + 1, 0);
        }
    }
    if (self->next_set == self->task->count)
        return finish_task(self);
    load_set(self, slice);
    return COLEX_OK;
}

static colex_status run(void *local, colex_slice *slice)
{
    grow_local *const self = local;
    while (slice->work < slice->budget) {
        slice->idle = !self->task && !take_task(self);
        if (slice->idle)
            break;
        if (colex_walk_ended(&self->walk))
            COLEX_TRY(advance(self, slice));
        COLEX_TRY(colex_walk_run(&self->walk, slice));
    }
    if (self->task)
        note_progress(self, false);
    grow_shared *const shared = self->job->shared;
    colex_search_lock(self->job->search);
    shared->work += (double)slice->work;
    slice->outlook = shared->done > 0 ? shared->work / shared->done : INFINITY;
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
    colex_free(self->closing.items);
}

static void release_shared(void *shared)
{
    for (grow_task *next = ((grow_shared *)shared)->tasks; next;) {
        grow_task *const done = next;
        next = done->below;
        colex_free(done);
    }
}

const colex_strategy colex_grow_strategy = {.name = "grow",
                                            .shared_size = sizeof(grow_shared),
                                            .local_size = sizeof(grow_local),
                                            .parallel = true,
                                            .init_shared = init_shared,
                                            .init_local = init_local,
                                            .run = run,
                                            .release_local = release_local,
                                            .release_shared = release_shared};
