/* The ways from an NFA to some DFA of its language, and their race. docs/internals/determinizing.md
 * explains them. */
#pragma once

#include "dfa/preorder.h"
#include "dfa/race.h"

typedef enum colex_route_kind {
    COLEX_ROUTE_SUBSETS,
    COLEX_ROUTE_LEARNING,
    COLEX_ROUTE_REVERSED_SUBSETS,
    COLEX_ROUTE_REVERSED_LEARNING,
    COLEX_ROUTE_SATURATED_SUBSETS,
    COLEX_ROUTE_SATURATED_LEARNING,
    COLEX_ROUTE_KINDS
} colex_route_kind;

/* The routes that the simulation makes needless, and those of which one need get half way. */
enum { COLEX_GROUP_UNSATURATED = 1, COLEX_GROUP_REVERSING };

/* The numbers that decide which route arrives, and never at what language. Tests change them, so
 * that small automata take the routes that only hard ones otherwise reach. Work is counted in reads
 * from memory. */
typedef struct colex_route_tuning {
    uint64_t easy_work;         /* that the subset construction gets alone, and */
    uint64_t easy_work_per_arc; /* so much more for each arc of the NFA */
    uint64_t long_work;         /* after which colex_determinize() warns */
    unsigned barred;            /* a bit for each kind of route that is not to be tried */
    double patience;            /* as for colex_race_run() */
    double rival_delay;         /* seconds before a route that gives no DFA may end the race */
} colex_route_tuning;

const colex_route_tuning *colex_route_tuning_of(const colex_context *context);

/* The work that an NFA of this size may take, and be easy. */
uint64_t colex_easy_work(const colex_context *context, size_t arcs);

/* The caller sets the first three fields, and zeroes the rest. */
typedef struct colex_routes {
    const colex_automaton *nfa; /* trimmed */
    const colex_strings *names; /* of its states, for a DFA that is easy to reach; may be NULL */
    colex_route rival;          /* joins the others, unless it is zero */

    const colex_route_tuning *tuning;
    colex_race race;
    colex_automaton *without_empty_moves; /* or NULL, if it has none */
    colex_preorder simulation;
} colex_routes;

/* On COLEX_OK, `race.winner` has a trimmed DFA, or else is the rival. */
colex_status colex_routes_race(colex_context *context, colex_routes *routes);
void colex_routes_release(colex_routes *routes);
