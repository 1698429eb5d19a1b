/* A thread gives its next slice to the strategy that is furthest behind its share. The calling
 * thread starts alone and goes by counted work, so an easy input costs no thread and always gets
 * the same witness. After that the clock counts. */
#include "width/search/scheduler.h"

#include <inttypes.h>
#include <sched.h>
#include <time.h>
#include <unistd.h>

enum {
    FIRST_SLICE = 1 << 13,
    MOST_THREADS = 1024,
    NAP_NANOSECONDS = 100000,
    BYTES_A_STATE = 16, /* that a further thread needs before it remembers anything */
    MEMO_SHARE = 8      /* of the free memory, for the memos of one strategy */
};

typedef struct seat {
    colex_context context;
    void *own;
    double spent;
    uint64_t sets;
    bool resting; /* idle at its last turn */
} seat;

typedef struct crew crew;

typedef struct worker {
    crew *crew;
    colex_context context;
    pthread_t thread;
    seat seats[COLEX_MOST_STRATEGIES];
} worker;

typedef struct post {
    colex_role role;
    pthread_mutex_t preparing;
    bool prepared;
    atomic_bool given_up;
    bool out_of_memory; /* why; otherwise the whole search was stopped */
} post;

struct crew {
    colex_context *context; /* the caller's; only its own thread uses it */
    colex_context hub;      /* stopped in order to call the threads back */
    colex_board *board;
    const colex_plan *plan;
    post posts[COLEX_MOST_STRATEGIES];
    worker *workers;
    unsigned wanted;
    atomic_uint hired;
    colex_context failure; /* why a decisive strategy was given up; under the board's lock */
};

static unsigned count_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (unsigned)CPU_COUNT(&cores);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

static colex_status take_seat(worker *self, size_t index)
{
    const colex_strategy *const strategy = self->crew->plan->parts[index].strategy;
    post *const p = &self->crew->posts[index];
    seat *const s = &self->seats[index];
    (void)pthread_mutex_lock(&p->preparing);
    const colex_status status =
        p->prepared || !strategy->prepare ? COLEX_OK : strategy->prepare(&s->context, &p->role);
    p->prepared = status == COLEX_OK;
    (void)pthread_mutex_unlock(&p->preparing);
    COLEX_TRY(status);
    s->own = colex_allocate(&s->context, 1, strategy->own_size);
    return s->own ? strategy->join(&s->context, &p->role, s->own) : COLEX_NO_MEMORY;
}

static void leave_seat(worker *self, size_t index)
{
    seat *const s = &self->seats[index];
    if (s->own)
        self->crew->plan->parts[index].strategy->release_own(s->own);
    colex_free(s->own);
    s->own = NULL;
}

static void give_up(worker *self, size_t index, colex_status status)
{
    crew *const all = self->crew;
    colex_board_lock(all->board);
    all->posts[index].out_of_memory |= status != COLEX_STOPPED;
    if (!atomic_exchange(&all->posts[index].given_up, true) && all->plan->parts[index].decisive) {
        (void)colex_fail(&all->failure, status, "%s", self->seats[index].context.message);
        assert(atomic_load(&all->board->contenders) > 0);
        atomic_fetch_sub(&all->board->contenders, 1);
    }
    colex_board_unlock(all->board);
}

/* The strategy that is furthest behind, or the plan's count if all are resting. */
static size_t choose(worker *self)
{
    const colex_plan *const plan = self->crew->plan;
    size_t best = plan->count;
    for (size_t index = 0; index < plan->count; index++) {
        if (atomic_load(&self->crew->posts[index].given_up))
            leave_seat(self, index);
        else if (!self->seats[index].resting &&
                 (plan->parts[index].strategy->parallel || self == self->crew->workers) &&
                 (best == plan->count ||
                  colex_part_standing(&plan->parts[index], self->seats[index].spent) <
                      colex_part_standing(&plan->parts[best], self->seats[best].spent)))
            best = index;
    }
    return best;
}

static void wake_seats(worker *self)
{
    for (size_t index = 0; index < self->crew->plan->count; index++)
        self->seats[index].resting = false;
}

static void take_turn(worker *self, size_t index, bool timed)
{
    seat *const s = &self->seats[index];
    const uint64_t longest = self->crew->board->tuning->longest_slice;
    colex_slice slice = {.budget = COLEX_MIN(FIRST_SLICE + (uint64_t)s->spent, longest)};
    const double began = timed ? colex_now() : 0;
    colex_status status = s->own ? COLEX_OK : take_seat(self, index);
    if (status == COLEX_OK)
        status = self->crew->plan->parts[index].strategy->run(s->own, &slice);
    if (status != COLEX_OK)
        give_up(self, index, status);
    const double cost = timed ? (colex_now() - began) * 1e9 : (double)slice.work;
    s->spent += cost + 1;
    s->sets += slice.sets;
    atomic_fetch_add(&self->crew->board->effort, (uint64_t)cost);
    if (!slice.idle)
        wake_seats(self);
    s->resting = slice.idle;
}

static void work_once(worker *self, bool timed)
{
    const size_t index = choose(self);
    if (index < self->crew->plan->count) {
        take_turn(self, index, timed);
        return;
    }
    if (atomic_load(&self->crew->hired) > 1)
        (void)nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
    wake_seats(self);
}

static void *help(void *data)
{
    worker *const self = data;
    while (!colex_board_settled(self->crew->board) && colex_poll(&self->context) == COLEX_OK)
        work_once(self, true);
    return NULL;
}

/* A strategy with a small share of the time gets a small share of the memory. */
static void seat_worker(crew *all, worker *self)
{
    const size_t memory = colex_memory_left(&all->hub);
    self->crew = all;
    colex_context_branch(&self->context, &all->hub, SIZE_MAX);
    for (size_t index = 0; index < all->plan->count; index++) {
        const colex_part *const part = &all->plan->parts[index];
        colex_context_branch(&self->seats[index].context, &self->context,
                             part->share > 1 ? SIZE_MAX : memory / 4);
        self->seats[index].spent = self == all->workers ? 0 : part->head_start;
    }
}

/* A thread that the system refuses only makes the search slower. */
static void hire(crew *all)
{
    for (unsigned hired = 1; hired < all->wanted; atomic_store(&all->hired, ++hired)) {
        worker *const self = &all->workers[hired];
        seat_worker(all, self);
        if (pthread_create(&self->thread, NULL, help, self) != 0)
            break;
    }
}

static colex_status show_bounds(const crew *all)
{
    const colex_board *const board = all->board;
    return colex_progress(all->context, "searching: %s is %u..%u",
                          board->query->shard_count ? "this shard's result" : "the width",
                          atomic_load(&board->lower), atomic_load(&board->shard_upper));
}

static colex_status lead(crew *all)
{
    colex_board *const board = all->board;
    bool timed = false;
    seat_worker(all, all->workers);
    while (!colex_board_settled(board)) {
        COLEX_TRY(show_bounds(all));
        if (!atomic_load(&board->contenders))
            return COLEX_NO_MEMORY;
        if (!timed && atomic_load(&board->effort) >= board->tuning->solo_work) {
            timed = true;
            hire(all);
        }
        work_once(all->workers, timed);
    }
    return COLEX_OK;
}

static colex_status assign_roles(colex_scratch *scratch, crew *all)
{
    const colex_plan *const plan = all->plan;
    const unsigned threads = all->context->threads ? all->context->threads : count_cores();
    all->wanted =
        plan->count > 1 || plan->parts[0].strategy->parallel ? COLEX_MIN(threads, MOST_THREADS) : 1;
    const size_t affordable =
        colex_memory_left(all->context) / MEMO_SHARE /
        (sizeof(worker) + BYTES_A_STATE * (size_t)all->board->core->graph.states);
    all->wanted = (unsigned)COLEX_MIN(all->wanted, affordable + 1);
    all->workers = COLEX_SCRATCH(scratch, worker, all->wanted);
    for (size_t index = 0; index < plan->count; index++) {
        const colex_part *const part = &plan->parts[index];
        atomic_fetch_add(&all->board->contenders, part->decisive);
        all->posts[index].preparing = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
        all->posts[index].role =
            (colex_role){.board = all->board,
                         .sharded = part->sharded,
                         .shared = colex_scratch_allocate(scratch, 1, part->strategy->shared_size)};
    }
    all->board->memo_bytes =
        colex_memory_left(all->context) / all->wanted / (plan->count > 1 ? MEMO_SHARE : 2);
    return scratch->failed ? COLEX_NO_MEMORY : COLEX_OK;
}

static void report(const crew *all, size_t index)
{
    const colex_part *const part = &all->plan->parts[index];
    double spent = 0;
    uint64_t sets = 0;
    for (unsigned i = 0; i < atomic_load(&all->hired); i++) {
        spent += all->workers[i].seats[index].spent - (i ? part->head_start : 0);
        sets += all->workers[i].seats[index].sets;
    }
    colex_notify(all->context, COLEX_STAGE, "%s: %" PRIu64 " sets in about %.3f s%s",
                 part->strategy->name, sets, spent * 1e-9,
                 all->posts[index].out_of_memory ? ", then it was given up" : "");
}

static void disband(crew *all)
{
    const unsigned hired = atomic_load(&all->hired);
    colex_context_stop(&all->hub);
    for (unsigned i = 1; i < hired; i++)
        (void)pthread_join(all->workers[i].thread, NULL);
    for (size_t index = 0; index < all->plan->count; index++) {
        for (unsigned i = 0; i < hired; i++)
            leave_seat(&all->workers[i], index);
        const colex_strategy *const strategy = all->plan->parts[index].strategy;
        if (strategy->release_shared)
            strategy->release_shared(all->posts[index].role.shared);
    }
}

colex_status colex_crew_search(colex_context *context, colex_board *board, const colex_plan *plan)
{
    colex_scratch scratch = {.context = context};
    crew all = {.context = context, .board = board, .plan = plan, .hired = 1};
    colex_context_branch(&all.hub, context, SIZE_MAX);
    colex_status status = assign_roles(&scratch, &all);
    if (status == COLEX_OK) {
        status = lead(&all);
        disband(&all);
        for (size_t index = 0; index < plan->count; index++)
            report(&all, index);
        if (status == COLEX_NO_MEMORY)
            status = colex_fail(context, all.failure.failure, "%s", all.failure.message);
    }
    colex_scratch_release(&scratch);
    return status;
}
