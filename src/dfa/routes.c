/* The routes enter the race in stages, each as soon as what it needs is ready.
 *
 * 1. The subset construction starts alone, on the caller's thread. For an easy NFA that is all.
 * 2. Otherwise it starts the caller's extra route, and a route that prepares the way for the rest.
 * 3. That one removes the empty moves, and starts learning and the two reversed routes.
 * 4. It then finds the simulation, and replaces the unsaturated routes with the saturated ones. */
#include "dfa/routes.h"

#include "automaton/reverse.h"
#include "dfa/learn.h"
#include "dfa/quotient.h"
#include "dfa/simulation.h"
#include "dfa/subset_construction.h"

/* The simulation takes a bit for each pair of states, which at this size is over a gigabyte. */
enum { MOST_STATES_TO_SIMULATE = 100000 };

static const colex_route_tuning default_tuning = {
    .easy_work = 4 << 20,    /* a small fraction of a second */
    .easy_work_per_arc = 64, /* so that a large NFA that is nearly deterministic is easy too */
    .work_before_warning = 1 << 29,
    .patience = 5,
    .lower_bound_delay = 2,
};

const colex_route_tuning *colex_route_tuning_of(const colex_context *context)
{
    return context->route_tuning ? context->route_tuning : &default_tuning;
}

uint64_t colex_easy_work(const colex_context *context, size_t arcs)
{
    const colex_route_tuning *const tuning = colex_route_tuning_of(context);
    return tuning->easy_work + tuning->easy_work_per_arc * arcs;
}

/* ---- The routes that enter later. The `data` of each is the portfolio. ---- */

static const colex_automaton *nfa_without_empty_moves(const colex_portfolio *portfolio)
{
    return portfolio->without_empty_moves ? portfolio->without_empty_moves : portfolio->nfa;
}

static colex_status by_learning(colex_route_thread *thread)
{
    const colex_portfolio *const portfolio = thread->route.data;
    const colex_automaton *const nfa = nfa_without_empty_moves(portfolio);
    return colex_learn_dfa(&thread->context, nfa, NULL, &thread->dfa);
}

static colex_status by_saturated_subsets(colex_route_thread *thread)
{
    const colex_portfolio *const portfolio = thread->route.data;
    const colex_automaton *const nfa = nfa_without_empty_moves(portfolio);
    return colex_construct_subsets(&thread->context, nfa, &portfolio->simulation, &thread->dfa);
}

static colex_status by_saturated_learning(colex_route_thread *thread)
{
    const colex_portfolio *const portfolio = thread->route.data;
    const colex_automaton *const nfa = nfa_without_empty_moves(portfolio);
    return colex_learn_dfa(&thread->context, nfa, &portfolio->simulation, &thread->dfa);
}

/* colex_construct_subsets() or colex_learn_dfa(). */
typedef colex_status determinizer(colex_context *context, const colex_automaton *nfa,
                                  const colex_preorder *preorder, colex_automaton **dfa);

/* The minimum DFA of the reversed language. */
static colex_status minimize_reversed(colex_context *context, const colex_automaton *nfa,
                                      determinizer *determinize, colex_automaton **minimum)
{
    COLEX_OWNED(colex_automaton) *reversed = NULL;
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    COLEX_TRY(colex_automaton_reverse(context, nfa, &reversed));
    COLEX_TRY(determinize(context, reversed, NULL, &dfa));
    return colex_quotient(context, dfa, true, minimum);
}

/* Brzozowski's algorithm. In the reversal of a trimmed DFA no two subsets are equivalent, so the
 * second subset construction builds the minimum DFA and nothing more. */
static colex_status by_double_reversal(colex_route_thread *thread, determinizer *determinize)
{
    colex_context *const context = &thread->context;
    const colex_portfolio *const portfolio = thread->route.data;
    const colex_automaton *const nfa = nfa_without_empty_moves(portfolio);
    COLEX_OWNED(colex_automaton) *backward_dfa = NULL;
    COLEX_OWNED(colex_automaton) *forward_nfa = NULL;
    COLEX_TRY(minimize_reversed(context, nfa, determinize, &backward_dfa));
    colex_race_withdraw(thread, COLEX_GROUP_REVERSING);
    COLEX_TRY(colex_automaton_reverse(context, backward_dfa, &forward_nfa));
    return colex_construct_subsets(context, forward_nfa, NULL, &thread->dfa);
}

static colex_status by_reversed_subsets(colex_route_thread *thread)
{
    return by_double_reversal(thread, colex_construct_subsets);
}

static colex_status by_reversed_learning(colex_route_thread *thread)
{
    return by_double_reversal(thread, colex_learn_dfa);
}

static const colex_route later_routes[COLEX_ROUTE_KINDS] = {
    [COLEX_ROUTE_LEARNING] = {.name = "learning",
                              .run = by_learning,
                              .share = 2,
                              .group = COLEX_GROUP_UNSATURATED},
    [COLEX_ROUTE_REVERSED_SUBSETS] = {.name = "reversed subsets",
                                      .run = by_reversed_subsets,
                                      .share = 1,
                                      .group = COLEX_GROUP_REVERSING},
    [COLEX_ROUTE_REVERSED_LEARNING] = {.name = "reversed learning",
                                       .run = by_reversed_learning,
                                       .share = 2,
                                       .group = COLEX_GROUP_REVERSING},
    [COLEX_ROUTE_SATURATED_SUBSETS] = {.name = "saturated subsets",
                                       .run = by_saturated_subsets,
                                       .share = 3,
                                       .leading = true},
    [COLEX_ROUTE_SATURATED_LEARNING] = {.name = "saturated learning",
                                        .run = by_saturated_learning,
                                        .share = 2},
};

/* ---- When each enters ---- */

static bool is_barred(const colex_portfolio *portfolio, colex_route_kind kind)
{
    return portfolio->tuning->barred & (1U << kind);
}

/* Returns whether the route has started. The race can do without any one of them. */
static bool enter(colex_portfolio *portfolio, colex_route_kind kind)
{
    assert(later_routes[kind].run);
    if (is_barred(portfolio, kind))
        return false;
    colex_route route = later_routes[kind];
    route.data = portfolio;
    return colex_race_enter(&portfolio->race, route);
}

/* Stages 3 and 4. This is scheduled like any route, but it never wins. */
static colex_status prepare_later_routes(colex_route_thread *thread)
{
    colex_context *const context = &thread->context;
    colex_portfolio *const portfolio = thread->route.data;
    COLEX_TRY(colex_remove_empty_moves(context, portfolio->nfa, &portfolio->without_empty_moves));
    (void)enter(portfolio, COLEX_ROUTE_LEARNING);
    (void)enter(portfolio, COLEX_ROUTE_REVERSED_SUBSETS);
    (void)enter(portfolio, COLEX_ROUTE_REVERSED_LEARNING);

    const colex_automaton *const nfa = nfa_without_empty_moves(portfolio);
    const bool saturating_is_barred = is_barred(portfolio, COLEX_ROUTE_SATURATED_SUBSETS) &&
                                      is_barred(portfolio, COLEX_ROUTE_SATURATED_LEARNING);
    if (nfa->graph.states > MOST_STATES_TO_SIMULATE || saturating_is_barred)
        return COLEX_END;
    COLEX_TRY(colex_simulation_find(context, nfa, &portfolio->simulation));

    /* Under the identity the saturated routes would only repeat the unsaturated ones. A test that
     * has barred those still needs them. */
    const bool saturating_is_useless = colex_preorder_is_identity(&portfolio->simulation);
    if (saturating_is_useless && !is_barred(portfolio, COLEX_ROUTE_SUBSETS))
        return COLEX_END;
    (void)enter(portfolio, COLEX_ROUTE_SATURATED_LEARNING);
    const bool has_new_leading_route = enter(portfolio, COLEX_ROUTE_SATURATED_SUBSETS);
    if (has_new_leading_route)
        colex_race_withdraw(thread, COLEX_GROUP_UNSATURATED);
    return COLEX_END;
}

/* Stages 1 and 2. Only the DFA of an easy NFA gets names, even if this route wins later on. So the
 * names depend on counted work, and not on who wins, and are the same on every run. */
static colex_status by_subsets(colex_route_thread *thread)
{
    colex_portfolio *const portfolio = thread->route.data;
    const colex_automaton *const nfa = portfolio->nfa;
    /* The tuning is in the caller's context, and not in the route's. */
    const colex_context *const caller = thread->race->context;
    const uint64_t easy_work = colex_easy_work(caller, colex_graph_size(&nfa->graph));
    COLEX_SCOPED(colex_subset_construction) construction = {0};
    COLEX_TRY(colex_subset_construction_init(&thread->context, nfa, NULL, &construction));
    const colex_status status = colex_subset_construction_run(&construction, easy_work);
    if (status == COLEX_OK && colex_subset_construction_is_done(&construction))
        return colex_subset_construction_finish(&construction, portfolio->names, &thread->dfa);

    /* Too many subsets end only this route, since another may need fewer. */
    if (status != COLEX_OK && status != COLEX_LIMIT)
        return status;
    const colex_route preparation = {
        .name = "simulation", .run = prepare_later_routes, .data = portfolio, .share = 3};
    (void)colex_race_enter(thread->race, preparation);
    if (portfolio->extra_route.run)
        (void)colex_race_enter(thread->race, portfolio->extra_route);
    if (status == COLEX_LIMIT)
        return status;
    if (is_barred(portfolio, COLEX_ROUTE_SUBSETS))
        return COLEX_END;
    COLEX_TRY(colex_subset_construction_run(&construction, UINT64_MAX));
    return colex_subset_construction_finish(&construction, NULL, &thread->dfa);
}

colex_status colex_portfolio_race(colex_context *context, colex_portfolio *portfolio)
{
    portfolio->tuning = colex_route_tuning_of(context);
    const colex_route first = {.name = "subsets",
                               .run = by_subsets,
                               .data = portfolio,
                               .share = 2,
                               .group = COLEX_GROUP_UNSATURATED,
                               .leading = true};
    return colex_race_run(context, first, portfolio->tuning->patience, &portfolio->race);
}

void colex_portfolio_release(colex_portfolio *portfolio)
{
    colex_race_release(&portfolio->race);
    colex_automaton_free(portfolio->without_empty_moves);
    colex_preorder_release(&portfolio->simulation);
}
