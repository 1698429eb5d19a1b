/* Determinization, minimization and comparison, against the oracle. */
#include "automaton/access.h"
#include "dfa/compare.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

static colex_automaton *minimum_of(colex_automaton *automaton)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_minimize(context, automaton, &dfa));
    colex_automaton_free(automaton);
    return dfa;
}

static bool same(colex_automaton *a, colex_automaton *b)
{
    bool answer = false;
    assert_ok(colex_automata_identical(context, a, b, &answer));
    colex_automaton_free(a);
    colex_automaton_free(b);
    return answer;
}

TEST(determinizing_keeps_the_language)
{
    colex_random random = {1};
    for (int round = 0; round < 1500; round++) {
        colex_automaton *const nfa = sample_nfa(&random, 7);
        colex_automaton *dfa = NULL;
        assert_ok(
            (round % 2 ? colex_determinize : colex_determinize_untrimmed)(context, nfa, &dfa));
        assert_true(colex_automaton_is_deterministic(dfa));
        assert_true(oracle_equivalent(nfa, dfa));
        assert_true(same(minimum_of(nfa), minimum_of(dfa)));
    }
}

TEST(minimizing_matches_the_oracle)
{
    colex_random random = {2};
    for (int round = 0; round < 3000; round++) {
        colex_automaton *const dfa = sample_dfa(&random, 16);
        colex_automaton *minimum = NULL;
        assert_ok(colex_minimize(context, dfa, &minimum));
        assert_int_equal(colex_automaton_states(minimum), oracle_minimum_states(dfa));
        assert_true(oracle_equivalent(dfa, minimum));
        colex_automaton_free(dfa);
        colex_automaton_free(minimum);
    }
}

/* Hashes of a few steps cannot tell these states apart, so the exact refinement has to. */
TEST(long_rings_shrink_to_their_period)
{
    for (colex_state period = 1; period < 90; period++) {
        colex_builder *builder = NULL;
        colex_automaton *ring = NULL;
        assert_ok(colex_builder_new(context, &builder));
        for (colex_state state = 0; state < 3 * period; state++)
            assert_ok(colex_builder_add_state(
                builder, NULL, (state ? 0U : COLEX_START) | (state % period ? 0U : COLEX_ACCEPTING),
                NULL));
        for (colex_state state = 0; state < 3 * period; state++) {
            assert_ok(
                colex_builder_add_transition(builder, state, "a", (state + 1) % (3 * period)));
            assert_ok(
                colex_builder_add_transition(builder, state, "b", (state + period) % (3 * period)));
        }
        assert_ok(colex_builder_finish(builder, &ring));
        colex_builder_free(builder);
        ring = minimum_of(ring);
        assert_int_equal(colex_automaton_states(ring), period);
        colex_automaton_free(ring);
    }
}

TEST(names_show_where_states_came_from)
{
    colex_automaton *const dfa = minimum_of(sample(">s a p; s a q; s b r; p c t!; q c t; r c u!"));
    assert_int_equal(colex_automaton_states(dfa), 3);
    assert_string_equal(colex_automaton_state_name(dfa, 0), "s");
    assert_string_equal(colex_automaton_state_name(dfa, 1), "{p,q}+r");
    assert_string_equal(colex_automaton_state_name(dfa, 2), "t+u");
    colex_automaton_free(dfa);
}

TEST(the_empty_language_keeps_one_bare_state)
{
    colex_automaton *const dfa = minimum_of(sample(">p a p; p b q; r!"));
    assert_int_equal(colex_automaton_states(dfa), 1);
    assert_int_equal(colex_automaton_transitions(dfa), 0);
    colex_automaton_free(dfa);
}

TEST(determinizing_obeys_the_limit_on_states)
{
    colex_automaton *const nfa = sample(">s a-b s; s a p; p a-b q; q a-b r; r a-b t!");
    colex_automaton *dfa = NULL;
    colex_context_set_max_states(context, 15);
    assert_fails(colex_determinize(context, nfa, &dfa), COLEX_LIMIT, "--max-states");
    assert_null(dfa);
    colex_context_set_max_states(context, 16);
    assert_ok(colex_determinize(context, nfa, &dfa));
    colex_automaton_free(nfa);
    colex_automaton_free(dfa);
}

TEST(an_unmarked_automaton_has_no_minimum)
{
    colex_automaton *const graph = sample(">p a q");
    colex_automaton *dfa = NULL;
    graph->unmarked = true;
    assert_fails(colex_minimize(context, graph, &dfa), COLEX_INVALID, "--accept");
    assert_ok(colex_determinize(context, graph, &dfa));
    assert_true(same(graph, dfa));
}

TEST(sameness_ignores_cuts_and_nothing_else)
{
    assert_true(same(sample(">p a-c q!"), sample(">x a y!; x b-c y")));
    assert_false(same(sample(">p a-c q!"), sample(">p a-d q!")));
    assert_false(same(sample(">p a-d q!"), sample(">p a-c q!")));
    assert_false(same(sample(">p a q!"), sample(">p! a q")));
    assert_false(same(sample(">p a q!"), sample(">p; q!")));
    assert_false(same(sample(">p go q!"), sample(">p no q!")));
    assert_false(same(sample(">p a q!; p b p"), sample(">p b q!; p a p")));
}

TEST(access_words_are_shortest_and_arrive)
{
    static const uint32_t lengths[] = {0, 1, 2, 1, 2, 3};
    colex_automaton *const dfa = sample_figure1();
    colex_access *const access = COLEX_NEW(context, colex_access, dfa->graph.states);
    assert_ok(colex_access_find(context, dfa, access));
    for (colex_state state = 0; state < COLEX_COUNT(lengths); state++) {
        colex_symbol word[3];
        assert_int_equal(access[state].length, lengths[state]);
        colex_access_word(access, state, word);
        assert_int_equal(colex_graph_walk(&dfa->graph, dfa->start, word, lengths[state]), state);
    }
    colex_free(access);
    colex_automaton_free(dfa);
}

RUN(CASE(determinizing_keeps_the_language), CASE(minimizing_matches_the_oracle),
    CASE(long_rings_shrink_to_their_period), CASE(names_show_where_states_came_from),
    CASE(the_empty_language_keeps_one_bare_state), CASE(determinizing_obeys_the_limit_on_states),
    CASE(an_unmarked_automaton_has_no_minimum), CASE(sameness_ignores_cuts_and_nothing_else),
    CASE(access_words_are_shortest_and_arrive))
