/* B and the enumeration of its states, against the definition. */
#include "width/power.h"
#include "order/cliques.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "width/search/width.h"

static uint32_t bits_of(const colex_state *states, uint32_t count)
{
    uint32_t set = 0;
    for (uint32_t i = 0; i < count; i++)
        set |= 1U << states[i];
    return set;
}

static bool is_state_of_b(const colex_intervals *intervals, uint32_t set, uint32_t p)
{
    for (colex_state u = 0; u < intervals->states; u++)
        for (colex_state v = 0; set >> u & 1 && v < u; v++)
            if (set >> v & 1 && COLEX_MAX(intervals->of[u].inf, intervals->of[v].inf) >=
                                    COLEX_MIN(intervals->of[u].sup, intervals->of[v].sup))
                return false;
    return __builtin_popcount(set) == (int)p;
}

static uint32_t image_of(const colex_automaton *dfa, uint32_t set, colex_symbol symbol)
{
    uint32_t image = 0;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            image |= (uint32_t)(set >> state & 1 && arc->symbol == symbol) << arc->target;
    return image;
}

static uint32_t set_of(const colex_power *power, colex_state state)
{
    return bits_of(power->members + (size_t)state * power->p, power->p);
}

static void check_graph(const colex_result *result, const colex_power *power)
{
    uint32_t states = 0;
    uint32_t arcs = 0;
    for (uint32_t set = 0; set < 1U << result->intervals->states; set++) {
        if (!is_state_of_b(result->intervals, set, power->p))
            continue;
        states++;
        for (colex_symbol symbol = 0; symbol < result->dfa->alphabet.count; symbol++)
            arcs += is_state_of_b(result->intervals, image_of(result->dfa, set, symbol), power->p);
    }
    assert_int_equal(power->graph.states, states);
    assert_int_equal(colex_graph_size(&power->graph), arcs);
    size_t counted_states = 0;
    uint64_t counted_transitions = 0;
    assert_ok(colex_power_size(context, result->dfa, result->intervals, power->p, &counted_states,
                               &counted_transitions));
    assert_int_equal(counted_states, states);
    assert_int_equal(counted_transitions,
                     colex_graph_transitions(&power->graph, &result->dfa->alphabet));
    for (colex_state state = 0; state < states; state++)
        COLEX_EACH_ARC (arc, &power->graph, state)
            assert_int_equal(set_of(power, arc->target),
                             image_of(result->dfa, set_of(power, state), arc->symbol));
}

static void check_cycle(const colex_power *power, bool expected)
{
    assert_true(power->tested);
    assert_int_equal(power->cycle.count > 0, expected);
    for (size_t i = 0; i < power->cycle.count; i++) {
        const colex_state between = power->graph.arcs[power->cycle.items[i]].target;
        assert_in_range(power->cycle.items[(i + 1) % power->cycle.count],
                        power->graph.first[between], power->graph.first[between + 1] - 1);
    }
}

TEST(b_matches_its_definition)
{
    colex_random random = {5};
    for (int round = 0; round < 1500; round++) {
        colex_automaton *const dfa = sample_dfa(&random, 9);
        const uint32_t p = 2 + colex_random_below(&random, 5);
        const bool cyclic = oracle_language_width(dfa) >= p;
        colex_result *result = NULL;
        colex_power *power = NULL;
        assert_ok(colex_width(context, dfa, &result));
        assert_ok(colex_power_new(context, result->dfa, result->intervals, p, &power));
        check_graph(result, power);
        assert_ok(colex_power_find_cycle(context, power, NULL));
        check_cycle(power, cyclic);
        assert_ok(colex_power_find_cycle(context, power, result));
        check_cycle(power, cyclic);
        colex_power_free(power);
        colex_result_free(result);
        colex_automaton_free(dfa);
    }
}

TEST(figure1_has_its_sizes_and_a_refusal_has_the_count)
{
    static const uint32_t sizes[][3] = {{2, 8, 9}, {3, 5, 3}, {5, 0, 0}};
    colex_automaton *const dfa = sample_figure1();
    colex_intervals *intervals = NULL;
    colex_power *power = NULL;
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    for (size_t i = 0; i < COLEX_COUNT(sizes); i++) {
        assert_ok(colex_power_new(context, dfa, intervals, sizes[i][0], &power));
        assert_int_equal(power->graph.states, sizes[i][1]);
        assert_int_equal(colex_graph_size(&power->graph), sizes[i][2]);
        colex_power_free(power);
    }
    colex_context_set_max_states(context, 7);
    assert_fails(colex_power_new(context, dfa, intervals, 2, &power), COLEX_LIMIT,
                 "B has 8 states");
    colex_intervals_free(intervals);
    colex_automaton_free(dfa);
}

typedef struct watcher {
    uint32_t tallies[2];
    size_t changes;
} watcher;

static void watch(void *data, colex_running_set tally, colex_state state, bool enters)
{
    watcher *const seen = data;
    assert_int_not_equal(seen->tallies[tally] >> state & 1, enters);
    seen->tallies[tally] ^= 1U << state;
    seen->changes++;
}

TEST(a_set_costs_a_constant_number_of_changes)
{
    enum { STATES = 16 };
    colex_interval of[STATES];
    for (colex_rank state = 0; state < STATES; state++)
        of[state] = (colex_interval){state, STATES + state};
    colex_scratch scratch = {.context = context};
    colex_cliques cliques = colex_cliques_make(&scratch, of, STATES);
    for (uint32_t size = 1; size <= STATES; size++) {
        watcher seen = {{0}, 0};
        size_t sets = 0;
        cliques.observer = watch;
        cliques.observer_data = &seen;
        for (colex_cliques_begin(&cliques, NULL, STATES, size); colex_cliques_next(&cliques);
             sets++) {
            colex_state members[STATES];
            colex_cliques_members(&cliques, members);
            assert_int_equal(seen.tallies[cliques.current], bits_of(members, size));
        }
        double total = 0;
        assert_ok(colex_cliques_total(&cliques, &total));
        assert_int_equal(sets, (size_t)total);
        assert_true(seen.changes <= 4 * (sets + STATES));
        assert_int_equal(seen.tallies[0] | seen.tallies[1], 0);
    }
    colex_scratch_release(&scratch);
}

RUN(CASE(b_matches_its_definition), CASE(figure1_has_its_sizes_and_a_refusal_has_the_count),
    CASE(a_set_costs_a_constant_number_of_changes))
