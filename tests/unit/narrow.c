#include "automaton/builder.h"
#include "dfa/compare.h"
#include "narrow/segment_tree.h"
#include "narrow/split.h"
#include "order/one_chain.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <string.h>

enum { ORACLE_STATES = 150 }; /* above this, its ranking of a result takes too long */

static size_t width_of(const colex_automaton *dfa)
{
    if (dfa->graph.states <= ORACLE_STATES)
        return oracle_automaton_width(dfa);
    colex_intervals *intervals = NULL;
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    const size_t width = colex_intervals_width(intervals);
    colex_intervals_free(intervals);
    return width;
}

/* Narrows, checks the language, and returns the width: 0 where the answer is no. */
static size_t narrowed_width(const colex_automaton *automaton, size_t p, size_t *states)
{
    colex_automaton *dfa = NULL;
    colex_context_set_timeout(context, 60); /* so that rounds that never settle fail, not hang */
    assert_ok(colex_narrow(context, automaton, p, &dfa));
    if (!dfa)
        return 0;
    assert_true(colex_automaton_is_deterministic(dfa));
    assert_true(oracle_equivalent(automaton, dfa));
    const size_t width = width_of(dfa);
    *states = dfa->graph.states;
    colex_automaton_free(dfa);
    return width;
}

/* Checks the widths that narrowing gives, frees the DFA, and tells whether any state was split. */
static bool check_against_oracle(colex_automaton *dfa)
{
    const size_t width = oracle_language_width(dfa);
    size_t states = 0;
    size_t other_states = 0;
    assert_int_equal(narrowed_width(dfa, 0, &states), width);
    const bool split = states > oracle_minimum_states(dfa);
    if (width > 1)
        assert_int_equal(narrowed_width(dfa, width - 1, &other_states), 0);
    if (split) {
        assert_int_equal(narrowed_width(dfa, width, &other_states), width);
        assert_in_range(narrowed_width(dfa, width + 1, &other_states), width, width + 1);
    }
    colex_automaton_free(dfa);
    return split;
}

TEST(mixed_automata_reach_the_oracles_width)
{
    colex_random random = {1};
    size_t split = 0;
    for (int i = 0; i < 4000; i++) {
        const bool was_split = check_against_oracle(sample_dfa(&random, 8));
        if (was_split)
            split++;
    }
    assert_in_range(split, 300, 4000);
}

/* These are most often wider than their languages, and have the most periodic extremes. */
TEST(binary_automata_reach_the_oracles_width)
{
    colex_random random = {2};
    size_t split = 0;
    for (uint32_t i = 0; i < 2000; i++) {
        const bool was_split =
            check_against_oracle(sample_dense(&random, 4 + i % 6, 2, 60 + i % 41));
        if (was_split)
            split++;
    }
    assert_in_range(split, 500, 2000);
}

static void assert_size_within_bounds(const colex_automaton *minimum, uint32_t width)
{
    colex_intervals *intervals = NULL;
    colex_split split = {0};
    assert_ok(colex_intervals_new(context, minimum, &intervals));
    assert_ok(colex_split_states(context, minimum, intervals, width, &split));
    assert_in_range(split.dfa->graph.states, split.needed, split.needed * width);
    assert_ok(colex_split_join(context, minimum, width, &split));
    assert_in_range(split.dfa->graph.states, split.needed, split.needed * width);
    colex_split_release(&split);
    colex_intervals_free(intervals);
}

TEST(the_size_is_between_the_proved_need_and_width_times_that)
{
    colex_random random = {4};
    for (uint32_t i = 0; i < 1000; i++) {
        colex_automaton *const dfa =
            i % 2 ? sample_dfa(&random, 8) : sample_dense(&random, 7, 2, 70);
        colex_automaton *minimum = NULL;
        assert_ok(colex_minimize(context, dfa, &minimum));
        if (colex_graph_size(&minimum->graph))
            assert_size_within_bounds(minimum, oracle_language_width(dfa));
        colex_automaton_free(minimum);
        colex_automaton_free(dfa);
    }
}

static colex_split split_by(colex_split_method method, const colex_automaton *dfa, uint32_t width)
{
    colex_intervals *intervals = NULL;
    colex_split split = {.method = method};
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    assert_ok(colex_split_states(context, dfa, intervals, width, &split));
    assert_ok(colex_split_check(context, dfa, width, &split));
    colex_intervals_free(intervals);
    return split;
}

/* Above width 1 the rounds may stop early, at another DFA that is narrow enough; that adds to
 * `*differences`. Returns how many rounds the worklist saved. */
static uint64_t compare_methods(const colex_automaton *dfa, uint32_t width, size_t *differences)
{
    colex_split by_rounds = split_by(COLEX_SPLIT_BY_ROUNDS, dfa, width);
    colex_split by_worklist = split_by(COLEX_SPLIT_BY_WORKLIST, dfa, width);
    const bool same =
        memcmp(by_worklist.first, by_rounds.first, (dfa->graph.states + 1) * sizeof(uint32_t)) == 0;
    assert_int_equal(by_worklist.rounds, 0);
    assert_true(same || width > 1);
    if (!same)
        (*differences)++;
    const uint64_t saved = by_rounds.rounds;
    colex_split_release(&by_rounds);
    colex_split_release(&by_worklist);
    return saved;
}

TEST(the_worklist_alone_finds_what_the_rounds_do)
{
    colex_random random = {5};
    size_t differences = 0;
    colex_context_set_timeout(context, 60);
    for (uint32_t i = 0; i < 3000; i++) {
        colex_automaton *const dfa =
            i % 2 ? sample_dfa(&random, 9) : sample_dense(&random, 4 + i % 7, 2, 60 + i % 41);
        colex_automaton *minimum = NULL;
        assert_ok(colex_minimize(context, dfa, &minimum));
        const uint32_t slack = i % 3 == 2 ? 1 : 0;
        if (colex_graph_size(&minimum->graph))
            (void)compare_methods(minimum, oracle_language_width(dfa) + slack, &differences);
        colex_automaton_free(minimum);
        colex_automaton_free(dfa);
    }
    assert_in_range(differences, 0, 3);
}

TEST(a_long_repeat_takes_the_worklist_no_rounds)
{
    colex_random random = {6};
    size_t differences = 0;
    for (uint32_t i = 0; i < 40; i++) {
        colex_automaton *const graph = sample_repeats(&random, 4 + i % 3, 100, i % 2);
        colex_automaton *minimum = NULL;
        colex_result *result = NULL;
        assert_ok(colex_minimize(context, graph, &minimum));
        assert_ok(colex_width(context, minimum, &result));
        const uint32_t slack = i % 4 >= 2 ? 1 : 0;
        const uint32_t width = (uint32_t)colex_result_upper(result) + slack;
        const uint64_t rounds = compare_methods(minimum, width, &differences);
        assert_in_range(rounds, 20, 1000);
        assert_int_equal(differences, 0);
        colex_split split = split_by(COLEX_SPLIT_BY_BOTH, minimum, width);
        assert_in_range(split.rounds, 0, rounds / 2);
        colex_split_release(&split);
        colex_result_free(result);
        colex_automaton_free(minimum);
        colex_automaton_free(graph);
    }
}

static bool is_colex_order(const colex_automaton *dfa, const colex_state *sorted)
{
    colex_interval ranks[4];
    oracle_ranks(dfa, ranks);
    for (colex_state at = 1; at < dfa->graph.states; at++)
        if (ranks[sorted[at - 1]].sup > ranks[sorted[at]].inf)
            return false;
    return true;
}

TEST(a_proposed_chain_passes_only_if_it_is_the_order)
{
    colex_random random = {7};
    size_t passed = 0;
    for (int i = 0; i < 6000; i++) {
        colex_automaton *const any = sample_dfa(&random, 4);
        colex_automaton *dfa = NULL;
        colex_intervals *intervals = NULL;
        colex_state sorted[4] = {0};
        assert_ok(colex_determinize_untrimmed(context, any, &dfa));
        for (colex_state state = 0; state < dfa->graph.states; state++) {
            const uint32_t other = colex_random_below(&random, state + 1);
            sorted[state] = sorted[other];
            sorted[other] = state;
        }
        const bool ordered = is_colex_order(dfa, sorted);
        assert_int_equal(colex_intervals_of_chain(context, dfa, sorted, &intervals),
                         ordered ? COLEX_OK : COLEX_INVALID);
        if (ordered && dfa->graph.states > 2)
            passed++;
        colex_intervals_free(intervals);
        colex_automaton_free(dfa);
        colex_automaton_free(any);
    }
    assert_in_range(passed, 10, 3000);
    colex_automaton *const unreached = sample(">p a p; q b q; p!; q!");
    assert_fails(colex_intervals_of_chain(context, unreached, (colex_state[]){0, 1},
                                          &(colex_intervals *){NULL}),
                 COLEX_INVALID, "not in co-lex order");
    colex_automaton_free(unreached);
}

static void assert_narrows(const char *text, size_t width, size_t states)
{
    colex_automaton *const automaton = sample(text);
    size_t got = 0;
    assert_int_equal(narrowed_width(automaton, 0, &got), width);
    assert_int_equal(got, states);
    colex_automaton_free(automaton);
}

TEST(figure1_is_no_larger_than_figure3)
{
    colex_automaton *const figure = sample_figure1();
    size_t states = 0;
    assert_int_equal(narrowed_width(figure, 0, &states), 2);
    assert_in_range(states, 7, 13);
    assert_int_equal(narrowed_width(figure, 3, &states), 3);
    assert_int_equal(states, 7); /* as Figure 2 */
    assert_int_equal(narrowed_width(figure, SIZE_MAX, &states), 4);
    assert_int_equal(states, 6);
    assert_int_equal(narrowed_width(figure, 1, &states), 0);
    assert_non_null(strstr(colex_context_message(context), "at least 2"));
    colex_automaton_free(figure);
}

/* A Wheeler DFA needs a state for each stretch of equivalent strings: for three digits, the empty
 * string, 10 digits, 100 pairs, and the triples that end in each pair. */
TEST(a_wheeler_result_is_the_smallest)
{
    assert_narrows(">a 0-9 b; b 0-9 c; c 0-9 d; d!", 1, 1 + 10 + 100 + 100);
    assert_narrows(">a x a", 1, 1);
    assert_narrows(">a; a!", 1, 1);
}

/* Without groups, the rounds would end this DFA's residences on either side of a periodic string by
 * turns, and never settle. */
TEST(states_that_alternate_at_an_infinite_string_settle)
{
    assert_true(check_against_oracle(
        sample(">p 0 p; p 1 q; q 0 r; q 1 p; r 1 s; s 0 s; s 1 t; r!; s!; t!")));
}

TEST(copies_are_named_after_their_state_in_order)
{
    colex_automaton *const automaton = sample(">s a-b p; p a-b q; q!");
    colex_automaton *dfa = NULL;
    assert_ok(colex_narrow(context, automaton, 0, &dfa));
    static const char *const names[] = {"s", "p.1", "p.2", "q.1", "q.2"};
    assert_int_equal(dfa->graph.states, COLEX_COUNT(names));
    for (colex_state state = 0; state < COLEX_COUNT(names); state++)
        assert_string_equal(colex_automaton_state_name(dfa, state), names[state]);
    assert_int_equal(colex_graph_step(&dfa->graph, dfa->start, 0), 1);
    colex_automaton_free(dfa);
    colex_automaton_free(automaton);
}

/* [ab][ab], and then any number of the characters from c on. */
static colex_automaton *pair_and_unicode(bool reversed)
{
    colex_builder *builder = NULL;
    colex_automaton *automaton = NULL;
    colex_label rest = 0;
    assert_ok(colex_builder_new(context, &builder));
    assert_ok(colex_builder_add_state(builder, NULL, COLEX_START, NULL));
    assert_ok(colex_builder_add_state(builder, NULL, 0, NULL));
    assert_ok(colex_builder_add_state(builder, NULL, COLEX_ACCEPTING, NULL));
    assert_ok(colex_builder_add_range(builder, 0, 'a', 'b', 1));
    assert_ok(colex_builder_add_range(builder, 1, 'a', 'b', 2));
    assert_ok(
        colex_labels_range(context, &builder->labels, (colex_range){'c', COLEX_LAST_CHAR}, &rest));
    assert_ok(colex_builder_edge(builder, 2, rest, 2));
    if (reversed) {
        assert_ok(COLEX_PUSH(context, builder->labels.order, rest));
        assert_ok(colex_builder_order(builder, "b"));
        assert_ok(colex_builder_order(builder, "word"));
        assert_ok(colex_builder_order(builder, "a"));
    }
    assert_ok(colex_builder_finish(builder, &automaton));
    colex_builder_free(builder);
    return automaton;
}

static void assert_same_ordered_language(const colex_automaton *a, const colex_automaton *b)
{
    colex_automaton *minima[2] = {NULL, NULL};
    bool same = false;
    assert_ok(colex_minimize(context, a, &minima[0]));
    assert_ok(colex_minimize(context, b, &minima[1]));
    assert_ok(colex_automata_identical(context, minima[0], minima[1], &same));
    assert_true(same);
    colex_automaton_free(minima[0]);
    colex_automaton_free(minima[1]);
}

TEST(a_range_is_cut_only_where_it_must_be_and_the_order_stays)
{
    for (int reversed = 0; reversed < 2; reversed++) {
        colex_automaton *const automaton = pair_and_unicode(reversed);
        colex_automaton *dfa = NULL;
        assert_ok(colex_narrow(context, automaton, 0, &dfa));
        assert_in_range(dfa->alphabet.count, 3, 5);
        assert_in_range(dfa->graph.states, 5, 6);
        assert_int_equal(dfa->alphabet.natural, !reversed);
        assert_same_ordered_language(automaton, dfa);
        colex_automaton_free(dfa);
        colex_automaton_free(automaton);
    }
}

TEST(a_limit_says_how_narrow_it_got)
{
    colex_automaton *const figure = sample_figure1();
    colex_automaton *dfa = NULL;
    colex_context_set_max_states(context, 9);
    assert_fails(colex_narrow(context, figure, 0, &dfa), COLEX_LIMIT,
                 "as narrow as 3, in 7 states");
    assert_null(dfa);
    colex_context_set_max_states(context, 6);
    assert_fails(colex_narrow(context, figure, 0, &dfa), COLEX_LIMIT,
                 "as narrow as 4, in 6 states");
    colex_automaton_free(figure);
}

/* Narrows within a limit of the context and a budget of the split, each of them 0 for none. */
static colex_status narrow_within(const colex_automaton *dfa, uint32_t width, size_t limit,
                                  uint64_t budget, colex_split *split)
{
    COLEX_OWNED(colex_intervals) *intervals = NULL;
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    *split = (colex_split){.most_states = budget};
    colex_context_set_max_states(context, limit);
    const colex_status status = colex_split_narrow(context, dfa, intervals, width, split);
    colex_context_set_max_states(context, 0);
    return status;
}

/* Tells whether so many states were too few. */
static bool compare_budget_with_limit(const colex_automaton *dfa, uint32_t width, size_t states)
{
    COLEX_SCOPED(colex_split) limited = {0};
    COLEX_SCOPED(colex_split) budgeted = {0};
    COLEX_SCOPED(colex_split) limited_below_budget = {0};
    const colex_status status = narrow_within(dfa, width, states, 0, &limited);
    assert_true(status == COLEX_OK || status == COLEX_LIMIT);
    assert_int_equal(narrow_within(dfa, width, 0, states, &budgeted), status);
    assert_int_equal(narrow_within(dfa, width, states, 2 * states, &limited_below_budget), status);
    assert_int_equal(budgeted.needed, limited.needed);
    assert_int_equal(budgeted.rounds, limited.rounds);
    assert_memory_equal(budgeted.first, limited.first,
                        (dfa->graph.states + 1) * sizeof *limited.first);
    return status == COLEX_LIMIT;
}

TEST(a_budget_of_states_acts_as_the_contexts_limit_does)
{
    colex_random random = {8};
    size_t refusals = 0;
    for (uint32_t i = 0; i < 600; i++) {
        COLEX_OWNED(colex_automaton) *dfa = sample_dense(&random, 4 + i % 6, 2, 60 + i % 41);
        COLEX_OWNED(colex_automaton) *minimum = NULL;
        assert_ok(colex_minimize(context, dfa, &minimum));
        if (!colex_graph_size(&minimum->graph))
            continue;
        const size_t states = minimum->graph.states + i % 5;
        const bool refused = compare_budget_with_limit(minimum, oracle_language_width(dfa), states);
        if (refused)
            refusals++;
    }
    assert_in_range(refusals, 50, 550);
}

static colex_cells random_cells(colex_random *random, uint32_t cells)
{
    const uint32_t begin = colex_random_below(random, cells);
    return (colex_cells){begin, begin + 1 + colex_random_below(random, cells - begin)};
}

TEST(the_segment_tree_agrees_with_an_array)
{
    colex_random random = {3};
    for (uint32_t cells = 1; cells <= 40; cells++) {
        colex_scratch scratch = {.context = context};
        colex_segment_tree tree = colex_segment_tree_make(&scratch, cells);
        uint32_t plain[40] = {0};
        for (int step = 0; step < 60; step++) {
            const colex_cells asked = random_cells(&random, cells);
            uint32_t most = 0;
            for (size_t cell = asked.begin; cell < asked.end; cell++)
                most = COLEX_MAX(most, plain[cell]);
            assert_int_equal(colex_segment_tree_max(&tree, asked), most);
            const colex_cells added = random_cells(&random, cells);
            colex_segment_tree_add(&tree, added);
            for (size_t cell = added.begin; cell < added.end; cell++)
                plain[cell]++;
        }
        colex_scratch_release(&scratch);
    }
}

RUN(CASE(mixed_automata_reach_the_oracles_width), CASE(binary_automata_reach_the_oracles_width),
    CASE(the_size_is_between_the_proved_need_and_width_times_that),
    CASE(the_worklist_alone_finds_what_the_rounds_do),
    CASE(a_long_repeat_takes_the_worklist_no_rounds),
    CASE(a_proposed_chain_passes_only_if_it_is_the_order), CASE(figure1_is_no_larger_than_figure3),
    CASE(a_wheeler_result_is_the_smallest),
    CASE(states_that_alternate_at_an_infinite_string_settle),
    CASE(copies_are_named_after_their_state_in_order),
    CASE(a_range_is_cut_only_where_it_must_be_and_the_order_stays),
    CASE(a_limit_says_how_narrow_it_got), CASE(a_budget_of_states_acts_as_the_contexts_limit_does),
    CASE(the_segment_tree_agrees_with_an_array))
