/* The race is a fair-share scheduler. It has as many *slots* as the caller's context has threads,
 * and a route needs one in order to run. At a poll, a route that has run for a time slice gives its
 * slot back and waits. A free slot goes to the waiting route with the least *virtual time*, which
 * is the time that it has had divided by its share. That may be the same route again.
 *
 * No thread does the scheduling for the others. Each waiting route sleeps on one condition
 * variable, and decides for itself on waking whether its turn has come. */
#include "dfa/race.h"

#include "base/threads.h"

#include <stddef.h>
#include <time.h>

enum { NANOSECONDS_PER_SECOND = 1000000000, BYTES_PER_MIB = 1 << 20 };

/* A wait ends after 50 ms at the latest, since nothing is broadcast when a route's delay has passed
 * or when the caller's context is stopped. */
enum { LONGEST_WAIT_NANOSECONDS = 50000000 };

static const double time_slice_seconds = 0.002;

/* Holding so much memory counts as having run for a second, so that a route that fills the memory
 * gets less time. */
static const double bytes_per_virtual_second = 512.0 * BYTES_PER_MIB;

/* The flag is atomic, so this needs no lock. */
static bool is_stopped(const colex_route_thread *thread)
{
    return atomic_load(&thread->context.stopped);
}

/* ---- Taking turns. The caller of each of these functions holds the lock. ---- */

static void stop_all(colex_race *race)
{
    race->is_over = true;
    for (size_t i = 0; i < race->count; i++)
        colex_context_stop(&race->threads[i].context);
}

static bool wants_slot(const colex_route_thread *thread, double now)
{
    return thread->state == COLEX_ROUTE_WAITING &&
           now >= thread->race->began_at + thread->route.delay;
}

static double virtual_time(const colex_route_thread *thread)
{
    const double bytes_held = (double)atomic_load(&thread->context.memory);
    return (thread->seconds_run + bytes_held / bytes_per_virtual_second) / thread->route.share;
}

static bool has_next_turn(const colex_route_thread *thread)
{
    const colex_race *const race = thread->race;
    const double now = colex_now();
    if (race->free_slots == 0 || !wants_slot(thread, now))
        return false;
    for (size_t i = 0; i < race->count; i++) {
        const colex_route_thread *const other = &race->threads[i];
        if (wants_slot(other, now) && virtual_time(other) < virtual_time(thread))
            return false;
    }
    return true;
}

/* When a wait that begins now has to end, on the clock of the condition variable. */
static struct timespec end_of_wait(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_REALTIME, &now);
    const long nanoseconds = now.tv_nsec + LONGEST_WAIT_NANOSECONDS;
    return (struct timespec){.tv_sec = now.tv_sec + nanoseconds / NANOSECONDS_PER_SECOND,
                             .tv_nsec = nanoseconds % NANOSECONDS_PER_SECOND};
}

/* Gives up the lock until something may have changed. The first route has the caller's thread, the
 * only one that may poll the caller's context or call its listener. So it also reports progress,
 * and passes on a stop. It holds the lock meanwhile, so a slow listener holds up all the routes. */
static void await_change(const colex_route_thread *thread)
{
    colex_race *const race = thread->race;
    const struct timespec until = end_of_wait();
    (void)pthread_cond_timedwait(&race->changed, &race->lock, &until);
    if (thread != &race->threads[0])
        return;
    const double mib_held = (double)atomic_load(&race->context->memory) / BYTES_PER_MIB;
    const colex_status status =
        colex_progress(race->context, "determinizing in several ways: %.0f MiB", mib_held);
    if (status != COLEX_OK)
        stop_all(race);
}

/* Waits for the route's turn, and takes a slot. A route that is stopped goes on at once, in order
 * to return, and takes no slot from the others. */
static void resume(colex_route_thread *thread)
{
    colex_race *const race = thread->race;
    assert(thread->state == COLEX_ROUTE_WAITING);
    while (!is_stopped(thread) && !has_next_turn(thread))
        await_change(thread);
    if (is_stopped(thread)) {
        thread->state = COLEX_ROUTE_STOPPING;
    } else {
        assert(race->free_slots > 0);
        thread->state = COLEX_ROUTE_RUNNING;
        race->free_slots--;
    }
    thread->resumed_at = colex_now();
    (void)pthread_cond_broadcast(&race->changed);
}

/* Gives the route's slot back, if it has one. This is also where the race runs out of patience. */
static void suspend(colex_route_thread *thread, colex_route_state new_state)
{
    colex_race *const race = thread->race;
    assert(thread->state == COLEX_ROUTE_RUNNING || thread->state == COLEX_ROUTE_STOPPING);
    const double now = colex_now();
    thread->seconds_run += now - thread->resumed_at;
    if (thread->state == COLEX_ROUTE_RUNNING)
        race->free_slots++;
    thread->state = new_state;
    if (race->give_up_at > 0 && now > race->give_up_at)
        stop_all(race);
    (void)pthread_cond_broadcast(&race->changed);
}

static bool other_leading_route_remains(const colex_route_thread *thread)
{
    const colex_race *const race = thread->race;
    for (size_t i = 0; i < race->count; i++) {
        const colex_route_thread *const other = &race->threads[i];
        if (other == thread || !other->route.leading)
            continue;
        if (other->state != COLEX_ROUTE_ENDED && !is_stopped(other))
            return true;
    }
    return false;
}

/* Gives the routes that are left a while longer. */
static void begin_to_give_up(colex_race *race)
{
    const double now = colex_now();
    race->give_up_at = now + 2 * (now - race->began_at) + race->patience;
}

static void record_failure(const colex_route_thread *thread)
{
    colex_race *const race = thread->race;
    const bool is_giving_up = race->give_up_at > 0;
    if (thread->route.leading || !is_giving_up)
        race->failure = thread->context.error;
    if (thread->route.leading && !other_leading_route_remains(thread))
        begin_to_give_up(race);
}

/* Ends a route whose `run` has returned this status. */
static void finish(colex_route_thread *thread, colex_status status)
{
    colex_race *const race = thread->race;
    if (status == COLEX_OK && !race->winner) {
        race->winner = thread;
        stop_all(race);
    }
    const bool failed = status != COLEX_OK && status != COLEX_END && status != COLEX_STOPPED;
    if (failed)
        record_failure(thread);
    suspend(thread, COLEX_ROUTE_ENDED);
}

/* ---- A route's thread ---- */

static_assert(offsetof(colex_route_thread, context) == 0, "yield_at_poll() casts one to the other");

/* Every poll of a route's context calls this. It can read `resumed_at` without the lock, since only
 * the route's own thread writes that. */
static void yield_at_poll(colex_context *context)
{
    colex_route_thread *const thread = (colex_route_thread *)context;
    if (colex_now() - thread->resumed_at < time_slice_seconds)
        return;
    (void)pthread_mutex_lock(&thread->race->lock);
    suspend(thread, COLEX_ROUTE_WAITING);
    resume(thread);
    (void)pthread_mutex_unlock(&thread->race->lock);
}

static void *run_route(void *data)
{
    colex_route_thread *const thread = data;
    (void)pthread_mutex_lock(&thread->race->lock);
    resume(thread);
    (void)pthread_mutex_unlock(&thread->race->lock);

    colex_status status = COLEX_STOPPED;
    if (!is_stopped(thread))
        status = thread->route.run(thread);

    (void)pthread_mutex_lock(&thread->race->lock);
    finish(thread, status);
    (void)pthread_mutex_unlock(&thread->race->lock);
    return NULL;
}

/* Sets up a route, but does not start it. The caller holds the lock, or is the only thread. */
static colex_route_thread *add_route(colex_race *race, colex_route route)
{
    assert(race->count < COLEX_MOST_ROUTES);
    assert(route.share > 0);
    colex_route_thread *const thread = &race->threads[race->count];
    race->count++;
    *thread = (colex_route_thread){.route = route, .race = race, .state = COLEX_ROUTE_WAITING};
    const size_t quarter = race->memory / 4;
    const size_t max_memory = route.leading ? 3 * quarter : quarter;
    colex_context_branch(&thread->context, race->context, max_memory);
    thread->context.threads = 1;
    thread->context.on_poll = yield_at_poll;
    return thread;
}

bool colex_race_enter(colex_race *race, colex_route route)
{
    (void)pthread_mutex_lock(&race->lock);
    colex_route_thread *const thread = add_route(race, route);
    bool started = false;
    if (!race->is_over)
        started = colex_start_thread(&thread->handle, run_route, thread);
    if (!started)
        race->count--;
    else if (route.leading)
        race->give_up_at = 0; /* the leading routes have not all failed after all */
    (void)pthread_mutex_unlock(&race->lock);
    return started;
}

/* A route that is itself stopped withdraws none, so two cannot withdraw each other. */
void colex_race_withdraw(const colex_route_thread *thread, unsigned group)
{
    assert(group != 0);
    colex_race *const race = thread->race;
    (void)pthread_mutex_lock(&race->lock);
    for (size_t i = 0; i < race->count; i++) {
        colex_route_thread *const other = &race->threads[i];
        if (other == thread || other->route.group != group || is_stopped(thread))
            continue;
        const bool was_leading = other->route.leading && other->state != COLEX_ROUTE_ENDED;
        colex_context_stop(&other->context);
        /* The route that was to replace it may have failed already. */
        if (was_leading && !other_leading_route_remains(other))
            begin_to_give_up(race);
    }
    (void)pthread_cond_broadcast(&race->changed);
    (void)pthread_mutex_unlock(&race->lock);
}

/* ---- The caller's thread ---- */

/* A route with a delay does not keep the race going: it runs only while some other route does. The
 * caller holds the lock. */
static bool is_under_way(const colex_race *race)
{
    for (size_t i = 0; i < race->count; i++) {
        const colex_route_thread *const thread = &race->threads[i];
        if (thread->state != COLEX_ROUTE_ENDED && thread->route.delay <= 0)
            return true;
    }
    return false;
}

/* Once the first route has ended, waits for the others. Afterwards no other thread is left. */
static void await_other_routes(colex_race *race)
{
    (void)pthread_mutex_lock(&race->lock);
    while (is_under_way(race))
        await_change(&race->threads[0]);
    stop_all(race);
    (void)pthread_cond_broadcast(&race->changed);
    (void)pthread_mutex_unlock(&race->lock);
    for (size_t i = 1; i < race->count; i++)
        (void)pthread_join(race->threads[i].handle, NULL);
}

static void report_times(const colex_race *race)
{
    for (size_t i = 0; i < race->count; i++) {
        const colex_route_thread *const thread = &race->threads[i];
        colex_notify(race->context, COLEX_STAGE, "%s: %.3f s%s", thread->route.name,
                     thread->seconds_run, thread == race->winner ? ", and arrived first" : "");
    }
}

colex_status colex_race_run(colex_context *context, colex_route first, double patience,
                            colex_race *race)
{
    assert(race->count == 0);
    assert(context->grace <= 0); /* the last poll below must see the stop that the routes saw */
    const unsigned slots = colex_thread_count(context);
    race->patience = patience;
    race->context = context;
    race->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    race->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    race->free_slots = slots;
    race->memory = colex_memory_left(context);
    race->began_at = colex_now();

    /* The listener is called only on the caller's thread, so no other route gets it. */
    colex_route_thread *const own = add_route(race, first);
    colex_context_share_listener(&own->context);
    (void)run_route(own);
    await_other_routes(race);
    assert(race->free_slots == slots);

    if (race->count > 1)
        report_times(race);
    if (race->winner)
        return COLEX_OK;
    COLEX_TRY(colex_poll(context)); /* routes that were stopped have recorded no failure */
    return colex_fail_with(context, &race->failure);
}

void colex_race_release(colex_race *race)
{
    for (size_t i = 0; i < race->count; i++)
        colex_automaton_free(race->threads[i].dfa);
}
