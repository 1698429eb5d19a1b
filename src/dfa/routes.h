/* The portfolio of algorithms that lead from an NFA to some DFA of its language. None is the best
 * for all NFAs, so they run as the routes of a race (race.h). docs/internals/determinizing.md
 * explains them, and says where each wins. */
#pragma once

#include "dfa/preorder.h"
#include "dfa/race.h"

/* The subset construction or learning, each in three ways: on the NFA as it is, within Brzozowski's
 * double reversal, and on subsets that are saturated by the simulation preorder. */
typedef enum colex_route_kind {
    COLEX_ROUTE_SUBSETS,
    COLEX_ROUTE_LEARNING,
    COLEX_ROUTE_REVERSED_SUBSETS,
    COLEX_ROUTE_REVERSED_LEARNING,
    COLEX_ROUTE_SATURATED_SUBSETS,
    COLEX_ROUTE_SATURATED_LEARNING,
    COLEX_ROUTE_KINDS
} colex_route_kind;

/* The groups of routes that are withdrawn together. */
enum {
    COLEX_GROUP_UNSATURATED = 1, /* the saturated routes take their place */
    COLEX_GROUP_REVERSING        /* their second halves are the same, so only one needs to go on */
};

/* These numbers decide which route arrives, and never at what language. Tests change them, so that
 * small automata take the routes that only hard ones otherwise reach. Work is counted in reads from
 * memory. */
typedef struct colex_route_tuning {
    uint64_t easy_work;           /* that the subset construction may do before the others enter */
    uint64_t easy_work_per_arc;   /* is added to that for each arc of the NFA */
    uint64_t work_before_warning; /* after which colex_determinize() suggests colex_minimize() */
    unsigned barred;              /* bit k keeps the route of kind k from being tried */
    double patience;              /* as for colex_race_run() */
    double lower_bound_delay;     /* of the extra route that bounds the width without a DFA */
} colex_route_tuning;

/* The tuning that a test has put in the context, or else the default. */
const colex_route_tuning *colex_route_tuning_of(const colex_context *context);

/* An NFA with this many arcs is *easy* if its subset construction takes no more work than this. */
uint64_t colex_easy_work(const colex_context *context, size_t arcs);

/* A race of the routes, and what they share. The caller sets the first three fields, and zeroes the
 * rest. */
typedef struct colex_portfolio {
    const colex_automaton *nfa; /* trimmed */
    const colex_strings *names; /* of its states, to name the DFA's if it is easy; may be NULL */
    colex_route extra_route;    /* enters with the others, unless its `run` is NULL */

    const colex_route_tuning *tuning;
    colex_race race;
    /* These two need no lock, since each is written before the routes that read it enter. */
    colex_automaton *without_empty_moves; /* NULL if `nfa` has none */
    colex_preorder simulation;
} colex_portfolio;

/* On COLEX_OK, `race.winner` is the extra route or else has a trimmed DFA. The portfolio needs its
 * release on failure too. */
colex_status colex_portfolio_race(colex_context *context, colex_portfolio *portfolio);
void colex_portfolio_release(colex_portfolio *portfolio);
