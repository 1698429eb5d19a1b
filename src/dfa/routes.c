#include "dfa/routes.h"

#include "automaton/reverse.h"
#include "dfa/learn.h"
#include "dfa/quotient.h"
#include "dfa/simulation.h"
#include "dfa/subset_construction.h"

enum { MOST_SIMULATED = 100000 }; /* states, for which the simulation takes over a gigabyte */

static const colex_route_tuning default_tuning = {.easy_work = 4 << 20,
                                                  .easy_work_per_arc = 64,
                                                  .long_work = 1 << 29,
                                                  .patience = 5,
                                                  .rival_delay = 2};

const colex_route_tuning *colex_route_tuning_of(const colex_context *context)
{
    return context->route_tuning ? context->route_tuning : &default_tuning;
}

uint64_t colex_easy_work(const colex_context *context, size_t arcs)
{
    const colex_route_tuning *const tuning = colex_route_tuning_of(context);
    return tuning->easy_work + tuning->easy_work_per_arc * arcs;
}

/* ---- The routes that join the first ---- */

typedef colex_status determinizer(colex_context *context, const colex_automaton *nfa,
                                  const colex_preorder *preorder, colex_automaton **dfa);

static const colex_automaton *plain_nfa(const colex_routes *routes)
{
    return routes->without_empty_moves ? routes->without_empty_moves : routes->nfa;
}

static colex_status by_learning(colex_lane *lane)
{
    return colex_learn_dfa(&lane->context, plain_nfa(lane->route.data), NULL, &lane->dfa);
}

static colex_status by_saturated_subsets(colex_lane *lane)
{
    const colex_routes *const routes = lane->route.data;
    return colex_construct_subsets(&lane->context, plain_nfa(routes), &routes->simulation,
                                   &lane->dfa);
}

static colex_status by_saturated_learning(colex_lane *lane)
{
    const colex_routes *const routes = lane->route.data;
    return colex_learn_dfa(&lane->context, plain_nfa(routes), &routes->simulation, &lane->dfa);
}

static colex_status minimize_reversed(colex_context *context, const colex_automaton *nfa,
                                      determinizer *determinize, colex_automaton **minimum)
{
    COLEX_OWNED(colex_automaton) *reversed = NULL;
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    COLEX_TRY(colex_automaton_reverse(context, nfa, &reversed));
    COLEX_TRY(determinize(context, reversed, NULL, &dfa));
    return colex_quotient(context, dfa, true, minimum);
}

/* Brzozowski's: no two subsets of a reversed DFA are equivalent. */
static colex_status reverse_twice(colex_lane *lane, determinizer *determinize)
{
    COLEX_OWNED(colex_automaton) *backward = NULL;
    COLEX_OWNED(colex_automaton) *nfa = NULL;
    COLEX_TRY(
        minimize_reversed(&lane->context, plain_nfa(lane->route.data), determinize, &backward));
    colex_race_withdraw(lane, COLEX_GROUP_REVERSING);
    COLEX_TRY(colex_automaton_reverse(&lane->context, backward, &nfa));
    return colex_construct_subsets(&lane->context, nfa, NULL, &lane->dfa);
}

static colex_status by_reversed_subsets(colex_lane *lane)
{
    return reverse_twice(lane, colex_construct_subsets);
}

static colex_status by_reversed_learning(colex_lane *lane)
{
    return reverse_twice(lane, colex_learn_dfa);
}

/* ---- When each joins ---- */

static bool is_barred(const colex_routes *routes, colex_route_kind kind)
{
    return routes->tuning->barred >> kind & 1;
}

static bool enter(colex_routes *routes, colex_route_kind kind)
{
    static const colex_route table[COLEX_ROUTE_KINDS] = {
        [COLEX_ROUTE_LEARNING] = {"learning", by_learning, .share = 2,
                                  .group = COLEX_GROUP_UNSATURATED},
        [COLEX_ROUTE_REVERSED_SUBSETS] = {"reversed subsets", by_reversed_subsets, .share = 1,
                                          .group = COLEX_GROUP_REVERSING},
        [COLEX_ROUTE_REVERSED_LEARNING] = {"reversed learning", by_reversed_learning, .share = 2,
                                           .group = COLEX_GROUP_REVERSING},
        [COLEX_ROUTE_SATURATED_SUBSETS] = {"saturated subsets", by_saturated_subsets, .share = 3,
                                           .leading = true},
        [COLEX_ROUTE_SATURATED_LEARNING] = {"saturated learning", by_saturated_learning,
                                            .share = 2}};
    colex_route route = table[kind];
    route.data = routes;
    return !is_barred(routes, kind) && colex_race_enter(&routes->race, route);
}

/* No route itself: it starts the others, as what they need is ready. */
static colex_status prepare(colex_lane *lane)
{
    colex_routes *const routes = lane->route.data;
    COLEX_TRY(colex_remove_empty_moves(&lane->context, routes->nfa, &routes->without_empty_moves));
    (void)enter(routes, COLEX_ROUTE_LEARNING);
    (void)enter(routes, COLEX_ROUTE_REVERSED_SUBSETS);
    (void)enter(routes, COLEX_ROUTE_REVERSED_LEARNING);
    if (plain_nfa(routes)->graph.states > MOST_SIMULATED ||
        (is_barred(routes, COLEX_ROUTE_SATURATED_SUBSETS) &&
         is_barred(routes, COLEX_ROUTE_SATURATED_LEARNING)))
        return COLEX_END;
    COLEX_TRY(colex_simulation_find(&lane->context, plain_nfa(routes), &routes->simulation));
    if (!routes->simulation.first && !is_barred(routes, COLEX_ROUTE_SUBSETS))
        return COLEX_END; /* saturating would change nothing */
    (void)enter(routes, COLEX_ROUTE_SATURATED_LEARNING);
    if (enter(routes, COLEX_ROUTE_SATURATED_SUBSETS))
        colex_race_withdraw(lane, COLEX_GROUP_UNSATURATED);
    return COLEX_END;
}

/* The textbook construction. Whether its states get names depends on counted work, and so is the
 * same on every run. */
static colex_status by_subsets(colex_lane *lane)
{
    colex_routes *const routes = lane->route.data;
    const uint64_t easy =
        colex_easy_work(lane->race->context, colex_graph_size(&routes->nfa->graph));
    COLEX_SCOPED(colex_construction) construction = {0};
    COLEX_TRY(colex_construction_init(&lane->context, routes->nfa, NULL, &construction));
    const colex_status status = colex_construction_run(&construction, easy);
    if (status == COLEX_OK && colex_construction_is_done(&construction))
        return colex_construction_finish(&construction, routes->names, &lane->dfa);
    if (status != COLEX_OK && status != COLEX_LIMIT)
        return status;
    (void)colex_race_enter(lane->race, (colex_route){"simulation", prepare, routes, .share = 3});
    if (routes->rival.run)
        (void)colex_race_enter(lane->race, routes->rival);
    COLEX_TRY(status);
    if (is_barred(routes, COLEX_ROUTE_SUBSETS))
        return COLEX_END;
    COLEX_TRY(colex_construction_run(&construction, UINT64_MAX));
    return colex_construction_finish(&construction, NULL, &lane->dfa);
}

colex_status colex_routes_race(colex_context *context, colex_routes *routes)
{
    routes->tuning = colex_route_tuning_of(context);
    const colex_route first = {.name = "subsets",
                               .run = by_subsets,
                               .data = routes,
                               .share = 2,
                               .group = COLEX_GROUP_UNSATURATED,
                               .leading = true};
    return colex_race_run(context, first, routes->tuning->patience, &routes->race);
}

void colex_routes_release(colex_routes *routes)
{
    colex_race_release(&routes->race);
    colex_automaton_free(routes->without_empty_moves);
    colex_preorder_release(&routes->simulation);
}
