/* Each thread has its own instance of each strategy, and gives its next time slice to the one that
 * is furthest behind its share. A strategy that fails is given up on all threads, and the others go
 * on.
 *
 * The calling thread starts alone, and measures time by the work that the strategies count. So an
 * easy input costs no thread, and always gets the same witness. Once the tuning's `solo_work` is
 * done, the other threads start and time is read from the clock. Both measures are in nanoseconds.
 *
 * The contexts form a tree: the caller's, `thread_parent`, one for each thread, and one for each
 * instance. Memory is charged up the tree, and a stop is seen down it. */
#include "width/search/scheduler.h"

#include "base/threads.h"

#include <inttypes.h>
#include <time.h>

enum {
    /* A slice's budget is this plus all that its instance has spent, so that budgets double. */
    FIRST_BUDGET = 1 << 13,
    MOST_THREADS = 1024,
    NAP_NANOSECONDS = 100000, /* of a thread whose strategies all wait for other threads */
    BYTES_PER_STATE = 16,     /* that a further thread needs before it remembers anything */
    /* The free memory is divided by these, to give the most that each of the following may take. */
    THREADS_DIVISOR = 8,        /* the further threads, without their memos */
    PORTFOLIO_MEMO_DIVISOR = 8, /* all the memos of one strategy among several */
    SOLE_MEMO_DIVISOR = 2       /* all the memos of the only strategy */
};

static const double nanoseconds_per_second = 1e9;
static const double seconds_per_nanosecond = 1e-9;

/* One strategy on one thread. */
typedef struct strategy_instance {
    colex_context context;
    void *local;  /* the strategy's own state; NULL before its first slice, and once released */
    double spent; /* the time that counts against its share: `time`, and any head start skipped */
    double time;  /* that its slices have taken */
    double work;  /* that the strategy counted in those slices */
    uint64_t sets;
    bool idle; /* it had nothing to do in its last slice */
} strategy_instance;

typedef struct scheduler scheduler;

typedef struct search_thread {
    scheduler *scheduler;
    colex_context context;
    pthread_t id;
    strategy_instance instances[COLEX_MOST_STRATEGIES]; /* by entry of the portfolio */
} search_thread;

/* One strategy, for all threads. */
typedef struct strategy_state {
    colex_job job;
    pthread_mutex_t preparing;     /* guards `prepared`, and is held during init_shared() */
    bool prepared;                 /* init_shared() has succeeded */
    _Atomic double estimated_time; /* from the last estimate that it gave, or 0 for none */
    atomic_bool given_up;
    /* It was given up for that reason, and not for a stop. Guarded by the search's lock. */
    bool out_of_memory;
} strategy_state;

struct scheduler {
    colex_context *context;      /* the caller's; only the calling thread uses it */
    colex_context thread_parent; /* of the threads' contexts; stopping it ends them all */
    colex_search *search;
    const colex_strategy_portfolio *portfolio;
    strategy_state strategies[COLEX_MOST_STRATEGIES]; /* by entry of the portfolio */
    search_thread *threads;                           /* the first is the calling thread */
    unsigned thread_count;                            /* how many there may be */
    atomic_uint started;                              /* how many there are */
    /* Why a complete strategy was last given up. Guarded by the search's lock. */
    colex_message failure;
};

static const colex_strategy *strategy_at(const scheduler *self, size_t index)
{
    return self->portfolio->entries[index].strategy;
}

static bool is_calling_thread(const search_thread *thread)
{
    return thread == &thread->scheduler->threads[0];
}

/* ---- The life of an instance ---- */

/* The first thread to run a strategy also prepares what its threads share. */
static colex_status start_instance(search_thread *thread, size_t index)
{
    const colex_strategy *const strategy = strategy_at(thread->scheduler, index);
    strategy_state *const state = &thread->scheduler->strategies[index];
    strategy_instance *const instance = &thread->instances[index];
    assert(strategy->parallel || is_calling_thread(thread));

    colex_status status = COLEX_OK;
    (void)pthread_mutex_lock(&state->preparing);
    if (!state->prepared && strategy->init_shared)
        status = strategy->init_shared(&instance->context, &state->job);
    state->prepared = status == COLEX_OK;
    (void)pthread_mutex_unlock(&state->preparing);
    COLEX_TRY(status);

    instance->local = colex_allocate(&instance->context, 1, strategy->local_size);
    if (!instance->local)
        return COLEX_NO_MEMORY;
    return strategy->init_local(&instance->context, &state->job, instance->local);
}

/* It does nothing to an instance that has not started, or is already released. */
static void release_instance(search_thread *thread, size_t index)
{
    strategy_instance *const instance = &thread->instances[index];
    if (!instance->local)
        return;
    strategy_at(thread->scheduler, index)->release_local(instance->local);
    colex_free(instance->local);
    instance->local = NULL;
}

/* Ends a strategy for all threads. Each releases its own instance when it sees that. */
static void give_up(search_thread *thread, size_t index, colex_status status)
{
    scheduler *const self = thread->scheduler;
    strategy_state *const state = &self->strategies[index];
    assert(status != COLEX_OK);
    colex_search_lock(self->search);
    if (status != COLEX_STOPPED)
        state->out_of_memory = true;
    const bool was_given_up = atomic_exchange(&state->given_up, true);
    if (!was_given_up && self->portfolio->entries[index].complete) {
        self->failure = thread->instances[index].context.error;
        assert(atomic_load(&self->search->complete_strategies) > 0);
        atomic_fetch_sub(&self->search->complete_strategies, 1);
    }
    colex_search_unlock(self->search);
}

/* ---- One thread's turns ---- */

/* A strategy's estimate over the best of those that are left, or 1 if it has none. */
static double estimate_ratio(scheduler *self, size_t index)
{
    const double own = atomic_load(&self->strategies[index].estimated_time);
    double best = own;
    for (size_t other = 0; other < self->portfolio->count; other++) {
        const double estimate = atomic_load(&self->strategies[other].estimated_time);
        if (estimate > 0 && !atomic_load(&self->strategies[other].given_up))
            best = COLEX_MIN(best, estimate);
    }
    return own > best ? own / best : 1;
}

/* The index of the strategy that is furthest behind its share, or COLEX_NONE if all are idle. On
 * the way, this releases the thread's instances of those that were given up. */
static size_t choose_strategy(search_thread *thread)
{
    scheduler *const self = thread->scheduler;
    size_t chosen = COLEX_NONE;
    double least_time = 0;
    for (size_t index = 0; index < self->portfolio->count; index++) {
        if (atomic_load(&self->strategies[index].given_up)) {
            release_instance(thread, index);
            continue;
        }
        const colex_strategy_entry *const entry = &self->portfolio->entries[index];
        const strategy_instance *const instance = &thread->instances[index];
        const bool runs_here = entry->strategy->parallel || is_calling_thread(thread);
        if (instance->idle || !runs_here)
            continue;
        const double time = colex_virtual_time(entry, instance->spent, estimate_ratio(self, index));
        if (chosen == COLEX_NONE || time < least_time) {
            chosen = index;
            least_time = time;
        }
    }
    return chosen;
}

/* Lets the thread's idle strategies be chosen again. */
static void clear_idle(search_thread *thread)
{
    for (size_t index = 0; index < thread->scheduler->portfolio->count; index++)
        thread->instances[index].idle = false;
}

static void account_for_slice(search_thread *thread, size_t index, const colex_time_slice *slice,
                              double time)
{
    scheduler *const self = thread->scheduler;
    strategy_instance *const instance = &thread->instances[index];
    /* Even an empty slice counts for something, so that virtual time moves and `work` is not 0. */
    instance->spent += time + 1;
    instance->time += time + 1;
    instance->work += (double)slice->work + 1;
    instance->sets += slice->sets;
    if (slice->estimated_work > 0) {
        /* Strategies count their work differently, so only times can be compared. */
        const double estimated_time = slice->estimated_work * instance->time / instance->work;
        atomic_store(&self->strategies[index].estimated_time, estimated_time);
    }
    atomic_fetch_add(&self->search->total_work, (uint64_t)time);
}

static void run_slice(search_thread *thread, size_t index, bool by_clock)
{
    strategy_instance *const instance = &thread->instances[index];
    const uint64_t longest = thread->scheduler->search->tuning->longest_slice;
    const uint64_t doubled = FIRST_BUDGET + (uint64_t)instance->spent;
    colex_time_slice slice = {.budget = COLEX_MIN(doubled, longest)};

    const double began = by_clock ? colex_now() : 0;
    colex_status status = COLEX_OK;
    if (!instance->local)
        status = start_instance(thread, index);
    if (status == COLEX_OK)
        status = strategy_at(thread->scheduler, index)->run(instance->local, &slice);
    if (status != COLEX_OK)
        give_up(thread, index, status);
    const double time =
        by_clock ? (colex_now() - began) * nanoseconds_per_second : (double)slice.work;
    account_for_slice(thread, index, &slice, time);

    /* One strategy's progress may give an idle one something to do. */
    if (!slice.idle)
        clear_idle(thread);
    instance->idle = slice.idle;
}

/* Runs one slice, or else waits a moment for the other threads. */
static void take_turn(search_thread *thread, bool by_clock)
{
    const size_t index = choose_strategy(thread);
    if (index != COLEX_NONE) {
        run_slice(thread, index, by_clock);
        return;
    }
    if (atomic_load(&thread->scheduler->started) > 1) {
        const struct timespec nap = {.tv_nsec = NAP_NANOSECONDS};
        (void)nanosleep(&nap, NULL);
    }
    clear_idle(thread);
}

/* ---- The threads ---- */

static void init_thread(scheduler *self, search_thread *thread)
{
    /* Among several strategies, none may take over three quarters of the free memory. */
    const size_t free_memory = colex_memory_left(&self->thread_parent);
    const size_t most_memory = self->portfolio->count > 1 ? free_memory / 4 * 3 : SIZE_MAX;
    thread->scheduler = self;
    colex_context_branch(&thread->context, &self->thread_parent, SIZE_MAX);
    for (size_t index = 0; index < self->portfolio->count; index++) {
        strategy_instance *const instance = &thread->instances[index];
        colex_context_branch(&instance->context, &thread->context, most_memory);
        /* Only the calling thread gives the strategies their head starts. */
        if (!is_calling_thread(thread))
            instance->spent = self->portfolio->entries[index].head_start;
    }
}

static void *run_further_thread(void *data)
{
    search_thread *const thread = data;
    while (!colex_search_is_settled(thread->scheduler->search)) {
        const colex_status status = colex_poll(&thread->context);
        if (status != COLEX_OK)
            break;
        take_turn(thread, true);
    }
    return NULL;
}

/* A thread that the system refuses only makes the search slower. */
static void start_further_threads(scheduler *self)
{
    assert(atomic_load(&self->started) == 1);
    for (unsigned number = 1; number < self->thread_count; number++) {
        search_thread *const thread = &self->threads[number];
        init_thread(self, thread);
        const bool started = colex_start_thread(&thread->id, run_further_thread, thread);
        if (!started)
            break;
        atomic_store(&self->started, number + 1);
    }
}

/* Shows the bounds if it is time to, and returns COLEX_STOPPED after a stop. */
static colex_status poll_with_progress(const scheduler *self)
{
    const colex_search *const search = self->search;
    return colex_progress(self->context, "searching: %s is %u..%u",
                          search->query->shard_count ? "this shard's result" : "the width",
                          atomic_load(&search->lower), atomic_load(&search->shard_upper));
}

/* COLEX_NO_MEMORY means that every complete strategy was given up; `failure` has the message. */
static colex_status run_calling_thread(scheduler *self)
{
    colex_search *const search = self->search;
    search_thread *const thread = &self->threads[0];
    init_thread(self, thread);
    bool by_clock = false;
    while (!colex_search_is_settled(search)) {
        COLEX_TRY(poll_with_progress(self));
        if (atomic_load(&search->complete_strategies) == 0)
            return COLEX_NO_MEMORY;
        if (!by_clock && atomic_load(&search->total_work) >= search->tuning->solo_work) {
            by_clock = true;
            start_further_threads(self);
        }
        take_turn(thread, by_clock);
    }
    return COLEX_OK;
}

/* Waits for the further threads to end, and releases every strategy. */
static void stop_threads(scheduler *self)
{
    const unsigned started = atomic_load(&self->started);
    colex_context_stop(&self->thread_parent);
    for (unsigned number = 1; number < started; number++)
        (void)pthread_join(self->threads[number].id, NULL);
    for (size_t index = 0; index < self->portfolio->count; index++) {
        for (unsigned number = 0; number < started; number++)
            release_instance(&self->threads[number], index);
        const colex_strategy *const strategy = strategy_at(self, index);
        if (strategy->release_shared)
            strategy->release_shared(self->strategies[index].job.shared);
    }
}

/* ---- The whole search ---- */

/* As many as the context allows, the strategies can use and the memory can hold. */
static unsigned choose_thread_count(const scheduler *self)
{
    const unsigned allowed = colex_thread_count(self->context);
    const bool can_use_threads = self->portfolio->count > 1 || strategy_at(self, 0)->parallel;
    const unsigned wanted = can_use_threads ? COLEX_MIN(allowed, MOST_THREADS) : 1;
    const size_t states = self->search->core->graph.states;
    const size_t bytes_per_thread = sizeof(search_thread) + BYTES_PER_STATE * states;
    const size_t further = colex_memory_left(self->context) / THREADS_DIVISOR / bytes_per_thread;
    return (unsigned)COLEX_MIN(wanted, 1 + further);
}

static colex_status init_scheduler(colex_scratch *scratch, scheduler *self)
{
    const colex_strategy_portfolio *const portfolio = self->portfolio;
    self->thread_count = choose_thread_count(self);
    self->threads = COLEX_SCRATCH(scratch, search_thread, self->thread_count);
    for (size_t index = 0; index < portfolio->count; index++) {
        const colex_strategy_entry *const entry = &portfolio->entries[index];
        if (entry->complete)
            atomic_fetch_add(&self->search->complete_strategies, 1);
        strategy_state *const state = &self->strategies[index];
        state->preparing = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        state->job.search = self->search;
        state->job.sharded = entry->sharded;
        state->job.shared = colex_scratch_allocate(scratch, 1, entry->strategy->shared_size);
    }
    assert(atomic_load(&self->search->complete_strategies) > 0);
    const size_t divisor = portfolio->count > 1 ? PORTFOLIO_MEMO_DIVISOR : SOLE_MEMO_DIVISOR;
    self->search->memo_bytes = colex_memory_left(self->context) / self->thread_count / divisor;
    return colex_scratch_status(scratch);
}

/* Tells the listener what one strategy did, on all threads together. */
static void report_strategy(const scheduler *self, size_t index)
{
    double time = 0;
    uint64_t sets = 0;
    for (unsigned number = 0; number < atomic_load(&self->started); number++) {
        const strategy_instance *const instance = &self->threads[number].instances[index];
        time += instance->time;
        sets += instance->sets;
    }
    colex_notify(self->context, COLEX_STAGE, "%s: %" PRIu64 " sets in about %.3f s%s",
                 strategy_at(self, index)->name, sets, time * seconds_per_nanosecond,
                 self->strategies[index].out_of_memory ? ", then it was given up" : "");
}

colex_status colex_run_strategies(colex_context *context, colex_search *search,
                                  const colex_strategy_portfolio *portfolio)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    scheduler self = {.context = context, .search = search, .portfolio = portfolio, .started = 1};
    colex_context_branch(&self.thread_parent, context, SIZE_MAX);
    self.thread_parent.threads = 1; /* a strategy starts none of its own */
    COLEX_TRY(init_scheduler(&scratch, &self));

    const colex_status status = run_calling_thread(&self);
    stop_threads(&self);
    for (size_t index = 0; index < portfolio->count; index++)
        report_strategy(&self, index);
    if (status == COLEX_NO_MEMORY)
        return colex_fail_with(context, &self.failure);
    return status;
}
