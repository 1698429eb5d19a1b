#include "dfa/race.h"

#include "base/threads.h"

#include <time.h>

enum { WAIT_NANOSECONDS = 50000000, NANOSECONDS = 1000000000 };

static const double slice_seconds = 0.002;
static const double bytes_a_second = 512 << 20; /* holding so much counts as a second's running */

/* ---- Taking turns, under the lock ---- */

static bool is_stopped(const colex_lane *lane)
{
    return atomic_load(&lane->context.stopped);
}

static void stop_all(colex_race *race)
{
    race->over = true;
    for (size_t i = 0; i < race->count; i++)
        colex_context_stop(&race->lanes[i].context);
}

static bool is_ready(const colex_lane *lane, double now)
{
    return lane->state == COLEX_LANE_WAITING && now >= lane->race->began + lane->route.delay;
}

static double virtual_time(const colex_lane *lane)
{
    const double held = (double)atomic_load(&lane->context.memory);
    return (lane->spent + held / bytes_a_second) / lane->route.share;
}

static bool is_next(const colex_lane *lane)
{
    const colex_race *const race = lane->race;
    const double now = colex_now();
    bool next = race->idle_threads > 0 && is_ready(lane, now);
    for (const colex_lane *other = race->lanes; next && other != race->lanes + race->count; other++)
        next = !is_ready(other, now) || virtual_time(other) >= virtual_time(lane);
    return next;
}

/* The first lane's thread is the caller's, so it also tells the listener, and passes on a stop. */
static void await_change(const colex_lane *lane)
{
    colex_race *const race = lane->race;
    struct timespec until = {0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / NANOSECONDS;
    until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % NANOSECONDS;
    (void)pthread_cond_timedwait(&race->changed, &race->lock, &until);
    if (lane != race->lanes)
        return;
    const double held = (double)atomic_load(&race->context->memory) / (1 << 20);
    if (colex_progress(race->context, "determinizing in several ways: %.0f MiB", held) != COLEX_OK)
        stop_all(race);
}

/* A lane that is stopped runs at once, in order to end, and takes no thread from the others. */
static void resume(colex_lane *lane)
{
    colex_race *const race = lane->race;
    while (!is_stopped(lane) && !is_next(lane))
        await_change(lane);
    lane->state = is_stopped(lane) ? COLEX_LANE_STOPPING : COLEX_LANE_RUNNING;
    if (lane->state == COLEX_LANE_RUNNING)
        race->idle_threads--;
    lane->resumed = colex_now();
    (void)pthread_cond_broadcast(&race->changed);
}

static void suspend(colex_lane *lane, colex_lane_state state)
{
    colex_race *const race = lane->race;
    const double now = colex_now();
    lane->spent += now - lane->resumed;
    if (lane->state == COLEX_LANE_RUNNING)
        race->idle_threads++;
    lane->state = state;
    if (race->give_up > 0 && now > race->give_up)
        stop_all(race);
    (void)pthread_cond_broadcast(&race->changed);
}

static bool has_other_leader(const colex_lane *lane)
{
    const colex_race *const race = lane->race;
    for (const colex_lane *other = race->lanes; other != race->lanes + race->count; other++)
        if (other != lane && other->route.leading && other->state != COLEX_LANE_ENDED &&
            !is_stopped(other))
            return true;
    return false;
}

static void finish(colex_lane *lane, colex_status status)
{
    colex_race *const race = lane->race;
    const bool failed = status != COLEX_OK && status != COLEX_END && status != COLEX_STOPPED;
    if (status == COLEX_OK && !race->winner) {
        race->winner = lane;
        stop_all(race);
    }
    if (failed && (lane->route.leading || race->give_up <= 0))
        race->failure = lane->context.error;
    if (failed && lane->route.leading && !has_other_leader(lane))
        race->give_up = colex_now() + 2 * (colex_now() - race->began) + race->patience;
    suspend(lane, COLEX_LANE_ENDED);
}

/* ---- A lane ---- */

static void give_way(colex_context *context)
{
    colex_lane *const lane = (colex_lane *)context;
    if (colex_now() - lane->resumed < slice_seconds)
        return;
    (void)pthread_mutex_lock(&lane->race->lock);
    suspend(lane, COLEX_LANE_WAITING);
    resume(lane);
    (void)pthread_mutex_unlock(&lane->race->lock);
}

static void *run_lane(void *data)
{
    colex_lane *const lane = data;
    (void)pthread_mutex_lock(&lane->race->lock);
    resume(lane);
    (void)pthread_mutex_unlock(&lane->race->lock);
    const colex_status status = is_stopped(lane) ? COLEX_STOPPED : lane->route.run(lane);
    (void)pthread_mutex_lock(&lane->race->lock);
    finish(lane, status);
    (void)pthread_mutex_unlock(&lane->race->lock);
    return NULL;
}

static colex_lane *add_lane(colex_race *race, colex_route route)
{
    assert(race->count < COLEX_MOST_LANES);
    colex_lane *const lane = &race->lanes[race->count++];
    *lane = (colex_lane){.route = route, .race = race};
    colex_context_branch(&lane->context, race->context, race->memory / 4 * (route.leading ? 3 : 1));
    lane->context.threads = 1;
    lane->context.on_poll = give_way;
    return lane;
}

bool colex_race_enter(colex_race *race, colex_route route)
{
    (void)pthread_mutex_lock(&race->lock);
    colex_lane *const lane = add_lane(race, route);
    const bool started = !race->over && colex_start_thread(&lane->thread, run_lane, lane);
    if (!started)
        race->count--;
    else if (route.leading)
        race->give_up = 0;
    (void)pthread_mutex_unlock(&race->lock);
    return started;
}

/* A lane that is itself stopped withdraws none, so two cannot withdraw each other. */
void colex_race_withdraw(const colex_lane *lane, unsigned group)
{
    colex_race *const race = lane->race;
    (void)pthread_mutex_lock(&race->lock);
    for (colex_lane *other = race->lanes; other != race->lanes + race->count; other++)
        if (other != lane && other->route.group == group && !is_stopped(lane))
            colex_context_stop(&other->context);
    (void)pthread_cond_broadcast(&race->changed);
    (void)pthread_mutex_unlock(&race->lock);
}

/* ---- The race ---- */

/* A route that has yet to begin is not waited for. */
static bool is_under_way(const colex_race *race)
{
    for (const colex_lane *lane = race->lanes; lane != race->lanes + race->count; lane++)
        if (lane->state != COLEX_LANE_ENDED && lane->route.delay <= 0)
            return true;
    return false;
}

static void await_others(colex_race *race)
{
    (void)pthread_mutex_lock(&race->lock);
    while (is_under_way(race))
        await_change(race->lanes);
    stop_all(race);
    (void)pthread_cond_broadcast(&race->changed);
    (void)pthread_mutex_unlock(&race->lock);
    for (size_t i = 1; i < race->count; i++)
        (void)pthread_join(race->lanes[i].thread, NULL);
}

colex_status colex_race_run(colex_context *context, colex_route first, double patience,
                            colex_race *race)
{
    race->patience = patience;
    race->context = context;
    race->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    race->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    race->idle_threads = colex_thread_count(context);
    race->memory = colex_memory_left(context);
    race->began = colex_now();
    colex_lane *const own = add_lane(race, first);
    colex_context_set_listener(&own->context, context->listener, context->listener_data);
    (void)run_lane(own);
    await_others(race);
    for (const colex_lane *lane = own; race->count > 1 && lane != own + race->count; lane++)
        colex_notify(context, COLEX_STAGE, "%s: %.3f s%s", lane->route.name, lane->spent,
                     lane == race->winner ? ", and arrived first" : "");
    if (race->winner)
        return COLEX_OK;
    COLEX_TRY(colex_poll(context));
    return colex_fail_with(context, &race->failure);
}

void colex_race_release(colex_race *race)
{
    for (size_t i = 0; i < race->count; i++)
        colex_automaton_free(race->lanes[i].dfa);
}
