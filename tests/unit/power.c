/* B and the enumeration of its states, against the definition. A set of the DFA's states is a
 * number with a bit for each. */
#include "width/power.h"
#include "order/cliques.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "width/search/width.h"

static bool has_state(uint32_t set, colex_state state)
{
    return (set >> state & 1) != 0;
}

static bool overlap(colex_interval a, colex_interval b)
{
    return COLEX_MAX(a.inf, b.inf) < COLEX_MIN(a.sup, b.sup);
}

static uint32_t bits_of(const colex_state *states, uint32_t count)
{
    uint32_t set = 0;
    for (uint32_t i = 0; i < count; i++)
        set |= 1U << states[i];
    return set;
}

static bool is_state_of_b(const colex_intervals *intervals, uint32_t set, uint32_t p)
{
    if (__builtin_popcount(set) != (int)p)
        return false;
    const colex_interval *const of = intervals->of;
    for (colex_state u = 0; u < intervals->states; u++)
        for (colex_state v = 0; v < u; v++)
            if (has_state(set, u) && has_state(set, v) && !overlap(of[u], of[v]))
                return false;
    return true;
}

static uint32_t image_of(const colex_automaton *dfa, uint32_t set, colex_symbol symbol)
{
    uint32_t image = 0;
    for (colex_state state = 0; state < dfa->graph.states; state++)
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            if (has_state(set, state) && arc->symbol == symbol)
                image |= 1U << arc->target;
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
            if (is_state_of_b(result->intervals, image_of(result->dfa, set, symbol), power->p))
                arcs++;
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

/* Each arc of the cycle must leave the state that the arc before it enters. */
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
    static const struct {
        uint32_t p;
        uint32_t states;
        uint32_t arcs;
    } sizes[] = {{.p = 2, .states = 8, .arcs = 9},
                 {.p = 3, .states = 5, .arcs = 3},
                 {.p = 5, .states = 0, .arcs = 0}};
    colex_automaton *const dfa = sample_figure1();
    colex_intervals *intervals = NULL;
    colex_power *power = NULL;
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    for (size_t i = 0; i < COLEX_COUNT(sizes); i++) {
        assert_ok(colex_power_new(context, dfa, intervals, sizes[i].p, &power));
        assert_int_equal(power->graph.states, sizes[i].states);
        assert_int_equal(colex_graph_size(&power->graph), sizes[i].arcs);
        colex_power_free(power);
    }
    colex_context_set_max_states(context, 7);
    assert_fails(colex_power_new(context, dfa, intervals, 2, &power), COLEX_LIMIT,
                 "B has 8 states");
    colex_intervals_free(intervals);
    colex_automaton_free(dfa);
}

/* An observer of an enumeration of cliques. */
typedef struct watcher {
    uint32_t sets[2]; /* by colex_running_set */
    size_t changes;
} watcher;

static void watch(void *data, colex_running_set set, colex_state state, bool enters)
{
    watcher *const seen = data;
    assert_int_not_equal(has_state(seen->sets[set], state), enters);
    seen->sets[set] ^= 1U << state;
    seen->changes++;
}

TEST(a_clique_costs_a_constant_number_of_changes)
{
    enum { STATES = 16 };
    colex_interval of[STATES];
    for (colex_rank state = 0; state < STATES; state++)
        of[state] = (colex_interval){.inf = state, .sup = STATES + state}; /* all overlap */
    colex_scratch scratch = {.context = context};
    colex_cliques cliques = colex_cliques_make(&scratch, of, STATES);
    for (uint32_t size = 1; size <= STATES; size++) {
        watcher seen = {0};
        size_t listed = 0;
        cliques.observer = watch;
        cliques.observer_data = &seen;
        assert_ok(colex_cliques_begin(&cliques, NULL, STATES, size));
        while (colex_cliques_next(&cliques)) {
            listed++;
            colex_state members[STATES];
            colex_cliques_members(&cliques, members);
            assert_int_equal(seen.sets[cliques.current], bits_of(members, size));
        }
        double total = 0;
        assert_ok(colex_cliques_total(&cliques, &total));
        assert_int_equal(listed, (size_t)total);
        assert_true(seen.changes <= 4 * (listed + STATES));
        assert_int_equal(seen.sets[COLEX_PICKED] | seen.sets[COLEX_ALL_BUT_PICKED], 0);
    }
    colex_scratch_release(&scratch);
}

RUN(CASE(b_matches_its_definition), CASE(figure1_has_its_sizes_and_a_refusal_has_the_count),
    CASE(a_clique_costs_a_constant_number_of_changes))
