/* A race runs several algorithms for one DFA side by side, until one of them arrives. Each
 * algorithm is a *route*. routes.h has the routes themselves; this file only schedules them.
 *
 * A route is plain sequential code, with a thread and a context of its own. No more routes run at
 * once than the caller's context has threads. The scheduling is cooperative: whenever a route polls
 * its context, it may be paused in favour of one that is further behind its share of the time. */
#pragma once

#include "automaton/automaton.h"

#include <pthread.h>

/* Enough for the six routes of routes.h, the one that finds the simulation, and an extra one. */
enum { COLEX_MOST_ROUTES = 8 };

typedef struct colex_route_thread colex_route_thread;

typedef struct colex_route {
    const char *name; /* for the listener */
    /* COLEX_OK wins the race, with or without a DFA in `thread->dfa`. COLEX_END leaves the race
     * without having failed. */
    colex_status (*run)(colex_route_thread *thread);
    void *data;     /* for `run` */
    double share;   /* of the time, relative to the others' shares; greater than 0 */
    double delay;   /* seconds from the start of the race, before which it does not run */
    unsigned group; /* by which colex_race_withdraw() can stop it; 0 for none */
    /* A leading route may use three quarters of the memory, and any other a quarter. When the
     * leading routes have all failed, the limits are taken to be too tight. The other routes may be
     * far slower to reach the limits, and so are given only a while longer. */
    bool leading;
} colex_route;

typedef enum colex_route_state {
    COLEX_ROUTE_WAITING,  /* for its turn */
    COLEX_ROUTE_RUNNING,  /* in one of the race's slots */
    COLEX_ROUTE_STOPPING, /* it has been stopped, and runs without a slot in order to return */
    COLEX_ROUTE_ENDED
} colex_route_state;

/* A route that has entered a race. Its `run` may use `context`, `route`, `race` and `dfa`. */
struct colex_route_thread {
    colex_context context; /* comes first, so that a poll can get from it to the whole */
    colex_route route;
    struct colex_race *race;
    colex_automaton *dfa; /* the result, which the race frees unless it is taken */
    colex_route_state state;
    double seconds_run; /* before `resumed_at` */
    double resumed_at;  /* when it last began to run, on colex_now()'s clock */
    pthread_t handle;   /* unused for the first route, which runs on the caller's thread */
};

/* All zero needs no release. A race holds the routes' contexts. So it must not be moved, and must
 * outlive all that was allocated from them. */
typedef struct colex_race {
    colex_context *context; /* the caller's */
    pthread_mutex_t lock;   /* for all fields below, and for the routes' states and times */
    pthread_cond_t changed; /* broadcast when a route begins or ceases to run, or is withdrawn */
    colex_route_thread threads[COLEX_MOST_ROUTES];
    size_t count;        /* of `threads` */
    unsigned free_slots; /* how many more routes may run at this moment */
    size_t memory;       /* the bytes that were free at the start */
    double began_at;     /* on colex_now()'s clock */
    double patience;     /* as for colex_race_run() */
    double give_up_at;   /* on the same clock; 0 unless the leading routes have all failed */
    bool is_over;        /* all routes have been stopped, and no other may enter */
    colex_route_thread *winner;
    /* What to report if no route wins: the last failure before `give_up_at` was set, or a later one
     * of a leading route. */
    colex_message failure;
} colex_race;

/* Fills a zeroed race, which needs its release on failure too. It runs `first` on the calling
 * thread, and waits for all routes that enter meanwhile. If none does, no thread is started. On
 * COLEX_OK there is a winner. Once the leading routes have all failed, the others get twice the
 * time that the race has taken until then, and `patience` seconds more. */
colex_status colex_race_run(colex_context *context, colex_route first, double patience,
                            colex_race *race);
void colex_race_release(colex_race *race);

/* For a route that is running: starts another. False if the race is over, or if the system refuses
 * a thread. */
bool colex_race_enter(colex_race *race, colex_route route);

/* For a route that is running: stops all other routes of a group. */
void colex_race_withdraw(const colex_route_thread *thread, unsigned group);
