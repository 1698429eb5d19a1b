/* Several ways to one DFA, run side by side until one arrives.
 *
 * Each *route* is plain sequential code on a thread and a context of its own. No more of them run
 * at once than the caller's context has threads: a route gives way, within its polls, to one that
 * is further behind its share of the time. */
#pragma once

#include "automaton/automaton.h"

#include <pthread.h>

enum { COLEX_MOST_LANES = 8 };

typedef struct colex_lane colex_lane;

typedef struct colex_route {
    const char *name;
    /* COLEX_OK wins the race, with or without a DFA in the lane. COLEX_END only leaves it. */
    colex_status (*run)(colex_lane *lane);
    void *data;
    double share;   /* of the time, relative to the others' */
    double delay;   /* seconds from the start of the race, before which it does not run */
    unsigned group; /* by which other routes can withdraw it */
    /* It may use most of the memory, and its failure means that the limits are too tight: the
     * others, which may be far slower to reach those, then have only a while longer. */
    bool leading;
} colex_route;

typedef enum colex_lane_state {
    COLEX_LANE_WAITING,
    COLEX_LANE_RUNNING,
    COLEX_LANE_STOPPING,
    COLEX_LANE_ENDED
} colex_lane_state;

/* A route in a race. Its function may use `context`, `route`, `race` and `dfa`. */
struct colex_lane {
    colex_context context; /* comes first, so that a poll finds the lane */
    colex_route route;
    struct colex_race *race;
    colex_automaton *dfa;
    colex_lane_state state;
    double spent;   /* seconds */
    double resumed; /* when it last began to run */
    pthread_t thread;
};

/* All zero needs no release. It must not move. What a lane allocated must be freed before it. */
typedef struct colex_race {
    colex_context *context;
    pthread_mutex_t lock; /* for all below, and for the lanes' states and times */
    pthread_cond_t changed;
    colex_lane lanes[COLEX_MOST_LANES];
    size_t count;
    unsigned idle_threads;
    size_t memory; /* that was free at the start */
    double began;
    double patience;
    double give_up; /* when, or 0 */
    bool over;      /* all lanes are stopped, and no other may enter */
    colex_lane *winner;
    colex_error failure; /* the last, unless a leading route has failed */
} colex_race;

/* Runs `first` on the calling thread, and waits for all that join it. On COLEX_OK there is a
 * winner. No thread is started unless a route enters another. Once the leading routes have failed,
 * the others have twice the time that they took, and `patience` seconds more. */
colex_status colex_race_run(colex_context *context, colex_route first, double patience,
                            colex_race *race);
void colex_race_release(colex_race *race);

/* For routes: these start another route, if the system allows, and stop the others of a group. */
bool colex_race_enter(colex_race *race, colex_route route);
void colex_race_withdraw(const colex_lane *lane, unsigned group);
