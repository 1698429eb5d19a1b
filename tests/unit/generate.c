/* The random families have their shape, and the reduction tells satisfiable formulas apart. */
#include "automaton/automaton.h"
#include "base/random.h"
#include "order/intervals.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static colex_automaton *random_dfa(colex_random_options recipe)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_random_dfa(context, &recipe, &dfa));
    assert_int_equal(colex_automaton_states(dfa), recipe.states);
    return dfa;
}

TEST(every_family_is_a_reachable_dfa_of_its_kind)
{
    for (uint32_t seed = 0; seed < 900; seed++) {
        const colex_random_options recipe = {.family = seed % 3,
                                             .states = 1 + seed % 47,
                                             .symbols = 1 + seed % 4,
                                             .density = seed % 5 / 4.0,
                                             .seed = seed};
        colex_automaton *const dfa = random_dfa(recipe);
        colex_intervals *intervals = NULL;
        assert_ok(colex_intervals_new(context, dfa, &intervals));
        if (recipe.family == COLEX_FAMILY_COMPLETE)
            assert_int_equal(colex_automaton_transitions(dfa), recipe.states * recipe.symbols);
        else if (recipe.density == 0)
            assert_int_equal(colex_automaton_transitions(dfa), recipe.states - 1);
        if (recipe.family == COLEX_FAMILY_WHEELER)
            for (colex_state state = 1; state < recipe.states; state++)
                assert_true(intervals->of[state - 1].sup <= intervals->of[state].inf);
        colex_intervals_free(intervals);
        colex_automaton_free(dfa);
    }
}

TEST(density_is_the_share_outside_the_tree)
{
    for (colex_family family = COLEX_FAMILY_SPARSE; family <= COLEX_FAMILY_WHEELER; family++) {
        const colex_random_options recipe = {
            .family = family, .states = 10000, .symbols = 2, .density = 0.2, .seed = 1};
        colex_automaton *const dfa = random_dfa(recipe);
        /* The tree has 9,999 transitions, and about a fifth of the other 10,001 are present. */
        assert_in_range(colex_automaton_transitions(dfa), 11800, 12200);
        colex_automaton_free(dfa);
    }
}

/* `values` has a bit for each variable, with the first lowest. */
static bool satisfies(uint32_t values, const colex_formula *formula)
{
    bool clause_holds = false;
    for (size_t i = 0; i < formula->length; i++) {
        const int32_t literal = formula->literals[i];
        if (literal == 0) {
            if (!clause_holds)
                return false;
            clause_holds = false;
        } else {
            const bool value = (values >> (abs(literal) - 1)) & 1;
            if (value == (literal > 0))
                clause_holds = true;
        }
    }
    return true;
}

static bool satisfiable(const colex_formula *formula)
{
    for (uint32_t values = 0; values < 1U << formula->variables; values++)
        if (satisfies(values, formula))
            return true;
    return false;
}

static void check_reduction(const colex_formula *formula, uint32_t p, bool binary)
{
    colex_automaton *dfa = NULL;
    colex_result *result = NULL;
    assert_ok(colex_sat_dfa(context, formula, p, binary, &dfa));
    assert_true(!binary || dfa->alphabet.count == 2);
    assert_ok(colex_width(context, dfa, &result));
    assert_int_equal(colex_result_lower(result) >= p, satisfiable(formula));
    colex_result_free(result);
    colex_automaton_free(dfa);
}

typedef COLEX_VECTOR(int32_t) literal_list;

/* With no variables the clause is empty. */
static void add_random_clause(colex_random *random, uint32_t variables, uint32_t most_literals,
                              literal_list *literals)
{
    const uint32_t length = variables > 0 ? 1 + colex_random_below(random, most_literals) : 0;
    for (uint32_t i = 0; i < length; i++) {
        const int32_t variable = 1 + (int32_t)colex_random_below(random, variables);
        const bool is_positive = colex_random_below(random, 2) == 1;
        assert_ok(COLEX_PUSH(context, *literals, is_positive ? variable : -variable));
    }
    assert_ok(COLEX_PUSH(context, *literals, 0));
}

TEST(the_width_reaches_p_exactly_for_satisfiable_formulas)
{
    colex_random random = {7};
    unsigned satisfied = 0;
    enum { ROUNDS = 400 };
    for (uint32_t round = 0; round < ROUNDS; round++) {
        colex_formula formula = {.variables = colex_random_below(&random, 7)};
        const uint32_t clauses = colex_random_below(&random, 2 + 4 * formula.variables);
        literal_list literals = {0};
        for (uint32_t clause = 0; clause < clauses; clause++)
            add_random_clause(&random, formula.variables, 2 + round % 4, &literals);
        formula.literals = literals.items;
        formula.length = literals.count;
        if (satisfiable(&formula))
            satisfied++;
        check_reduction(&formula, 2 + round % 3, false);
        check_reduction(&formula, 2 + round % 3, true);
        colex_free(literals.items);
    }
    assert_in_range(satisfied, ROUNDS / 5, 4 * ROUNDS / 5);
}

/* The paper's binary form gives this one width 2. */
TEST(values_cannot_imitate_the_end_of_a_lap)
{
    int32_t literals[] = {1, 1, 0, -1, -1, 0};
    const colex_formula formula = {
        .variables = 8, .literals = literals, .length = COLEX_COUNT(literals)};
    check_reduction(&formula, 2, true);
}

TEST(a_reduction_too_large_is_refused_with_its_size)
{
    colex_automaton *dfa = NULL;
    assert_fails(colex_sat_dfa(context, &(colex_formula){.variables = 100}, 2, false, &dfa),
                 COLEX_LIMIT, "e+17 states");
}

RUN(CASE(every_family_is_a_reachable_dfa_of_its_kind), CASE(density_is_the_share_outside_the_tree),
    CASE(the_width_reaches_p_exactly_for_satisfiable_formulas),
    CASE(values_cannot_imitate_the_end_of_a_lap),
    CASE(a_reduction_too_large_is_refused_with_its_size))
