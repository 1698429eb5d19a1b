/* A thread gives its next slice to the strategy that is furthest behind its share. The calling
 * thread starts alone and goes by counted work, so an easy input costs no thread and always gets
 * the same witness. After that the clock counts. */
#include "width/search/scheduler.h"

#include "base/threads.h"

#include <inttypes.h>
#include <time.h>

enum {
    FIRST_SLICE = 1 << 13,
    MOST_THREADS = 1024,
    NAP_NANOSECONDS = 100000,
    BYTES_PER_STATE = 16, /* that a further thread needs before it remembers anything */
    MEMO_SHARE = 8        /* of the free memory, for the memos of one strategy */
};

/* One strategy on one thread. */
typedef struct instance {
    colex_context context;
    void *local;
    double spent;
    double cost; /* that, but for a head start that it was spared, and */
    double work; /* what the strategy counted meanwhile */
    uint64_t sets;
    bool idle; /* it had nothing to do in its last slice */
} instance;

typedef struct scheduler scheduler;

typedef struct worker {
    scheduler *scheduler;
    colex_context context;
    pthread_t id;
    instance instances[COLEX_MOST_STRATEGIES];
} worker;

/* One strategy, for all threads. */
typedef struct strategy_state {
    colex_job job;
    pthread_mutex_t preparing;
    bool prepared;
    _Atomic double outlook; /* the last that it gave, in the units of `spent`; 0 for none */
    atomic_bool given_up;
    bool out_of_memory; /* why; otherwise the whole search was stopped */
} strategy_state;

struct scheduler {
    colex_context *context;      /* the caller's; only its own thread uses it */
    colex_context thread_parent; /* of the threads' contexts; stopping it ends them all */
    colex_search *search;
    const colex_plan *plan;
    strategy_state strategies[COLEX_MOST_STRATEGIES];
    worker *workers;
    unsigned thread_count;
    atomic_uint started;
    colex_error failure; /* why a decisive strategy was given up; under the search's lock */
};

static colex_status start_instance(worker *thread, size_t index)
{
    const colex_strategy *const strategy = thread->scheduler->plan->entries[index].strategy;
    strategy_state *const state = &thread->scheduler->strategies[index];
    instance *const running = &thread->instances[index];
    (void)pthread_mutex_lock(&state->preparing);
    const colex_status status = state->prepared || !strategy->init_shared
                                    ? COLEX_OK
                                    : strategy->init_shared(&running->context, &state->job);
    state->prepared = status == COLEX_OK;
    (void)pthread_mutex_unlock(&state->preparing);
    COLEX_TRY(status);
    running->local = colex_allocate(&running->context, 1, strategy->local_size);
    return running->local ? strategy->init_local(&running->context, &state->job, running->local)
                          : COLEX_NO_MEMORY;
}

static void release_instance(worker *thread, size_t index)
{
    instance *const running = &thread->instances[index];
    if (running->local)
        thread->scheduler->plan->entries[index].strategy->release_local(running->local);
    colex_free(COLEX_MOVE(running->local));
}

static void give_up(worker *thread, size_t index, colex_status status)
{
    scheduler *const self = thread->scheduler;
    colex_search_lock(self->search);
    self->strategies[index].out_of_memory |= status != COLEX_STOPPED;
    if (!atomic_exchange(&self->strategies[index].given_up, true) &&
        self->plan->entries[index].decisive) {
        self->failure = thread->instances[index].context.error;
        assert(atomic_load(&self->search->decisive_left) > 0);
        atomic_fetch_sub(&self->search->decisive_left, 1);
    }
    colex_search_unlock(self->search);
}

/* A strategy's outlook over the best one. */
static double odds_against(scheduler *self, size_t index)
{
    const double own = atomic_load(&self->strategies[index].outlook);
    double best = own;
    for (size_t other = 0; other < self->plan->count; other++) {
        const double outlook = atomic_load(&self->strategies[other].outlook);
        if (outlook > 0 && !atomic_load(&self->strategies[other].given_up))
            best = COLEX_MIN(best, outlook);
    }
    return own > best ? own / best : 1;
}

/* The strategy that is furthest behind, or the plan's count if all are idle. */
static size_t next_strategy(worker *thread)
{
    const colex_plan *const plan = thread->scheduler->plan;
    const bool first_thread = thread == thread->scheduler->workers;
    size_t best = plan->count;
    double least_time = 0;
    for (size_t index = 0; index < plan->count; index++) {
        if (atomic_load(&thread->scheduler->strategies[index].given_up)) {
            release_instance(thread, index);
            continue;
        }
        const colex_plan_entry *const entry = &plan->entries[index];
        if (thread->instances[index].idle || !(entry->strategy->parallel || first_thread))
            continue;
        const double time = colex_virtual_time(entry, thread->instances[index].spent,
                                               odds_against(thread->scheduler, index));
        if (best == plan->count || time < least_time) {
            best = index;
            least_time = time;
        }
    }
    return best;
}

static void clear_idle(worker *thread)
{
    for (size_t index = 0; index < thread->scheduler->plan->count; index++)
        thread->instances[index].idle = false;
}

static void run_slice(worker *thread, size_t index, bool timed)
{
    instance *const running = &thread->instances[index];
    const uint64_t longest = thread->scheduler->search->tuning->longest_slice;
    colex_slice slice = {.budget = COLEX_MIN(FIRST_SLICE + (uint64_t)running->spent, longest)};
    const double began = timed ? colex_now() : 0;
    colex_status status = running->local ? COLEX_OK : start_instance(thread, index);
    if (status == COLEX_OK)
        status = thread->scheduler->plan->entries[index].strategy->run(running->local, &slice);
    if (status != COLEX_OK)
        give_up(thread, index, status);
    const double cost = timed ? (colex_now() - began) * 1e9 : (double)slice.work;
    running->spent += cost + 1;
    running->cost += cost + 1;
    running->work += (double)slice.work + 1;
    if (slice.outlook > 0)
        atomic_store(&thread->scheduler->strategies[index].outlook,
                     slice.outlook * running->cost / running->work);
    running->sets += slice.sets;
    atomic_fetch_add(&thread->scheduler->search->total_work, (uint64_t)cost);
    if (!slice.idle)
        clear_idle(thread);
    running->idle = slice.idle;
}

static void work_once(worker *thread, bool timed)
{
    const size_t index = next_strategy(thread);
    if (index < thread->scheduler->plan->count) {
        run_slice(thread, index, timed);
        return;
    }
    if (atomic_load(&thread->scheduler->started) > 1)
        (void)nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
    clear_idle(thread);
}

static void *run_thread(void *data)
{
    worker *const thread = data;
    while (!colex_search_is_settled(thread->scheduler->search) &&
           colex_poll(&thread->context) == COLEX_OK)
        work_once(thread, true);
    return NULL;
}

/* Among several, no strategy may take all of the memory. */
static void init_worker(scheduler *self, worker *thread)
{
    const size_t memory = colex_memory_left(&self->thread_parent);
    thread->scheduler = self;
    colex_context_branch(&thread->context, &self->thread_parent, SIZE_MAX);
    for (size_t index = 0; index < self->plan->count; index++) {
        const colex_plan_entry *const entry = &self->plan->entries[index];
        colex_context_branch(&thread->instances[index].context, &thread->context,
                             self->plan->count > 1 ? memory / 4 * 3 : SIZE_MAX);
        thread->instances[index].spent = thread == self->workers ? 0 : entry->head_start;
    }
}

/* A thread that the system refuses only makes the search slower. */
static void start_threads(scheduler *self)
{
    for (unsigned index = 1; index < self->thread_count; index++) {
        worker *const thread = &self->workers[index];
        init_worker(self, thread);
        if (!colex_start_thread(&thread->id, run_thread, thread))
            break;
        atomic_store(&self->started, index + 1);
    }
}

static colex_status show_bounds(const scheduler *self)
{
    const colex_search *const search = self->search;
    return colex_progress(self->context, "searching: %s is %u..%u",
                          search->query->shard_count ? "this shard's result" : "the width",
                          atomic_load(&search->lower), atomic_load(&search->shard_upper));
}

static colex_status run_calling_thread(scheduler *self)
{
    colex_search *const search = self->search;
    bool timed = false;
    init_worker(self, self->workers);
    while (!colex_search_is_settled(search)) {
        COLEX_TRY(show_bounds(self));
        if (!atomic_load(&search->decisive_left))
            return COLEX_NO_MEMORY;
        if (!timed && atomic_load(&search->total_work) >= search->tuning->solo_work) {
            timed = true;
            start_threads(self);
        }
        work_once(self->workers, timed);
    }
    return COLEX_OK;
}

static colex_status init_scheduler(colex_scratch *scratch, scheduler *self)
{
    const colex_plan *const plan = self->plan;
    const unsigned threads = colex_thread_count(self->context);
    self->thread_count = plan->count > 1 || plan->entries[0].strategy->parallel
                             ? COLEX_MIN(threads, MOST_THREADS)
                             : 1;
    const size_t affordable =
        colex_memory_left(self->context) / MEMO_SHARE /
        (sizeof(worker) + BYTES_PER_STATE * (size_t)self->search->core->graph.states);
    self->thread_count = (unsigned)COLEX_MIN(self->thread_count, affordable + 1);
    self->workers = COLEX_SCRATCH(scratch, worker, self->thread_count);
    for (size_t index = 0; index < plan->count; index++) {
        const colex_plan_entry *const entry = &plan->entries[index];
        atomic_fetch_add(&self->search->decisive_left, entry->decisive);
        self->strategies[index].preparing = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        self->strategies[index].job =
            (colex_job){.search = self->search,
                        .sharded = entry->sharded,
                        .shared = colex_scratch_allocate(scratch, 1, entry->strategy->shared_size)};
    }
    self->search->memo_bytes =
        colex_memory_left(self->context) / self->thread_count / (plan->count > 1 ? MEMO_SHARE : 2);
    return colex_scratch_status(scratch);
}

static void report(const scheduler *self, size_t index)
{
    const colex_plan_entry *const entry = &self->plan->entries[index];
    double spent = 0;
    uint64_t sets = 0;
    for (unsigned i = 0; i < atomic_load(&self->started); i++) {
        spent += self->workers[i].instances[index].cost;
        sets += self->workers[i].instances[index].sets;
    }
    colex_notify(self->context, COLEX_STAGE, "%s: %" PRIu64 " sets in about %.3f s%s",
                 entry->strategy->name, sets, spent * 1e-9,
                 self->strategies[index].out_of_memory ? ", then it was given up" : "");
}

static void stop_threads(scheduler *self)
{
    const unsigned started = atomic_load(&self->started);
    colex_context_stop(&self->thread_parent);
    for (unsigned i = 1; i < started; i++)
        (void)pthread_join(self->workers[i].id, NULL);
    for (size_t index = 0; index < self->plan->count; index++) {
        for (unsigned i = 0; i < started; i++)
            release_instance(&self->workers[i], index);
        const colex_strategy *const strategy = self->plan->entries[index].strategy;
        if (strategy->release_shared)
            strategy->release_shared(self->strategies[index].job.shared);
    }
}

colex_status colex_run_plan(colex_context *context, colex_search *search, const colex_plan *plan)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    scheduler self = {.context = context, .search = search, .plan = plan, .started = 1};
    colex_context_branch(&self.thread_parent, context, SIZE_MAX);
    self.thread_parent.threads = 1; /* a strategy starts none of its own */
    COLEX_TRY(init_scheduler(&scratch, &self));
    const colex_status status = run_calling_thread(&self);
    stop_threads(&self);
    for (size_t index = 0; index < plan->count; index++)
        report(&self, index);
    return status == COLEX_NO_MEMORY ? colex_fail_with(context, &self.failure) : status;
}
