/* Ranks, chains and the strings behind them, against the paper and the oracle. */
#include "order/extreme_text.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

/* `wanted` has each state's infimum and supremum, all separated by bars. Frees the DFA. */
static void check_strings(colex_automaton *dfa, const char *wanted)
{
    colex_intervals *intervals = NULL;
    colex_extreme_speller speller = {0};
    colex_text text = {0};
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    assert_ok(colex_extreme_speller_init(context, dfa, intervals, &speller));
    for (colex_state state = 0; state < colex_automaton_states(dfa); state++) {
        const colex_interval interval = intervals->of[state];
        if (state > 0)
            assert_ok(colex_text_put(context, &text, "|"));
        assert_ok(colex_text_append(context, &text, colex_extreme_text(&speller, interval.inf)));
        assert_ok(colex_text_put(context, &text, "|"));
        assert_ok(colex_text_append(context, &text, colex_extreme_text(&speller, interval.sup)));
    }
    assert_string_equal(text.items, wanted);
    colex_free(text.items);
    colex_extreme_speller_release(&speller);
    colex_intervals_free(intervals);
    colex_automaton_free(dfa);
}

TEST(figure1_has_the_ranks_of_the_paper)
{
    static const size_t ranks[][2] = {{1, 1}, {2, 10}, {8, 11}, {4, 7}, {3, 6}, {5, 9}};
    colex_automaton *const dfa = sample_figure1();
    colex_intervals *intervals = NULL;
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    for (colex_state state = 0; state < COLEX_COUNT(ranks); state++) {
        assert_int_equal(colex_intervals_inf_rank(intervals, state), ranks[state][0]);
        assert_int_equal(colex_intervals_sup_rank(intervals, state), ranks[state][1]);
    }
    assert_int_equal(colex_intervals_width(intervals), 4);
    colex_intervals_free(intervals);
    check_strings(dfa, "ε|ε|0|11|01|111|000|1|00|110|…(0)|1101");
}

TEST(strings_show_periods_ranges_and_words)
{
    check_strings(sample(">p a-c p"), "ε|…(c)");
    check_strings(sample(">p a q; q b p; q x r"), "ε|…(ab)|a|…(ba)|ax|…(ba)x");
    check_strings(sample(">p go q; q on r"), "ε|ε|go|go|go on|go on");
}

/* The most symbols that colex_extreme_text() shows. */
enum { MOST_SHOWN = 64 };

/* What colex_extreme_text() must give, found a symbol at a time until a rank comes again. Symbol i
 * is written as the i-th letter from a, followed by `after_symbol`. */
static void spell_slowly(const colex_extreme *extremes, colex_rank rank, const char *after_symbol,
                         char *text)
{
    colex_rank ranks[MOST_SHOWN + 1] = {rank}; /* by how many last symbols are taken off */
    size_t length = 0;
    size_t first_repeated = SIZE_MAX;
    while (ranks[length] && length < MOST_SHOWN && first_repeated == SIZE_MAX) {
        ranks[length + 1] = extremes[ranks[length]].rest;
        length++;
        for (size_t at = 0; at < length; at++)
            if (ranks[at] == ranks[length])
                first_repeated = at;
    }
    if (length == 0)
        text = stpcpy(text, "ε");
    if (ranks[length] != 0)
        text = stpcpy(text, "…");
    if (first_repeated != SIZE_MAX)
        text = stpcpy(text, "(");
    const bool has_words = *after_symbol != '\0';
    for (size_t left = length; left > 0; left--) {
        const size_t from_end = left - 1;
        const char letter[] = {(char)('a' + extremes[ranks[from_end]].symbol), '\0'};
        text = stpcpy(text, letter);
        text = stpcpy(text, after_symbol);
        if (from_end == first_repeated)
            text = stpcpy(text, ")");
        if (from_end > 0 && has_words)
            text = stpcpy(text, " ");
    }
}

/* A path with a few arcs back, so that tails and periods lie on both sides of what is shown. */
static colex_automaton *sample_lasso(colex_random *random, const char *after_symbol)
{
    colex_builder *builder = NULL;
    colex_automaton *dfa = NULL;
    const uint32_t states = 4 + colex_random_below(random, 150);
    assert_ok(colex_builder_new(context, &builder));
    for (colex_state state = 0; state < states; state++)
        assert_ok(colex_builder_add_state(builder, NULL, state ? 0 : COLEX_START, NULL));
    for (colex_state state = 0; state < states; state++) {
        const uint32_t onward = state < 2 ? state : colex_random_below(random, 2);
        char symbol[32];
        snprintf(symbol, sizeof symbol, "%c%s", (char)('a' + onward), after_symbol);
        if (state + 1 < states)
            assert_ok(colex_builder_add_transition(builder, state, symbol, state + 1));
        symbol[0] = (char)('b' - onward);
        if (colex_random_below(random, 40) == 0)
            assert_ok(colex_builder_add_transition(builder, state, symbol,
                                                   colex_random_below(random, state + 1)));
    }
    assert_ok(colex_builder_finish(builder, &dfa));
    colex_builder_free(builder);
    return dfa;
}

TEST(long_strings_are_spelled_as_a_symbol_at_a_time)
{
    static const char *const paddings[] = {"", "x", "xyz", "_longer_than_16_bytes"};
    colex_random random = {11};
    for (size_t round = 0; round < 200; round++) {
        const char *const after_symbol = paddings[round % COLEX_COUNT(paddings)];
        colex_automaton *const dfa = sample_lasso(&random, after_symbol);
        colex_intervals *intervals = NULL;
        colex_extreme_speller speller = {0};
        assert_ok(colex_intervals_new(context, dfa, &intervals));
        assert_ok(colex_extreme_speller_init(context, dfa, intervals, &speller));
        for (colex_rank rank = 0; rank < intervals->ranks; rank++) {
            char wanted[2000];
            spell_slowly(speller.extremes, rank, after_symbol, wanted);
            assert_true(colex_span_is(colex_extreme_text(&speller, rank), wanted));
        }
        colex_extreme_speller_release(&speller);
        colex_intervals_free(intervals);
        colex_automaton_free(dfa);
    }
}

static void check_chains(const colex_automaton *dfa, const colex_intervals *intervals)
{
    assert_int_equal(intervals->width, oracle_automaton_width(dfa));
    assert_int_equal(intervals->chain[dfa->start], 0);
    for (colex_state u = 0; u < intervals->states; u++) {
        assert_true(intervals->chain[u] < intervals->width);
        for (colex_state v = 0; v < u; v++)
            if (intervals->chain[u] == intervals->chain[v])
                assert_true(intervals->of[u].sup <= intervals->of[v].inf ||
                            intervals->of[v].sup <= intervals->of[u].inf);
    }
}

enum { MOST_STATES = 400 };

/* A long path over an almost periodic text, with a few jumps: its strings share long endings. */
static colex_automaton *repetitive_dfa(colex_random *random)
{
    const colex_state states = 20 + colex_random_below(random, 100);
    const uint32_t period = 1 + colex_random_below(random, 4);
    colex_builder *builder = NULL;
    colex_automaton *dfa = NULL;
    assert_ok(colex_builder_new(context, &builder));
    for (colex_state state = 0; state < states; state++)
        assert_ok(colex_builder_add_state(builder, NULL, state ? 0 : COLEX_START, NULL));
    for (colex_state state = 0; state < states; state++) {
        const bool breaks_period = colex_random_below(random, 40) == 0;
        const bool b = (state % period == 0) != breaks_period;
        const colex_state jump = colex_random_below(random, states);
        assert_ok(
            colex_builder_add_transition(builder, state, b ? "b" : "a", (state + 1) % states));
        if (colex_random_below(random, 12) == 0)
            assert_ok(colex_builder_add_transition(builder, state, b ? "a" : "b", jump));
    }
    assert_ok(colex_builder_finish(builder, &dfa));
    colex_builder_free(builder);
    return dfa;
}

/* Mostly small random DFAs, with some repetitive ones and a few large ones. */
static colex_automaton *dfa_for_round(colex_random *random, int round)
{
    if (round % 8 == 1)
        return repetitive_dfa(random);
    return sample_dfa(random, round % 40 == 0 ? MOST_STATES : 12);
}

TEST(ranks_and_chains_match_the_oracle)
{
    colex_random random = {3};
    for (int round = 0; round < 4000; round++) {
        colex_automaton *const any = dfa_for_round(&random, round);
        colex_automaton *dfa = NULL;
        colex_intervals *intervals = NULL;
        colex_interval ranks[MOST_STATES];
        assert_ok(colex_determinize_untrimmed(context, any, &dfa));
        assert_ok(colex_intervals_new(context, dfa, &intervals));
        oracle_ranks(dfa, ranks);
        assert_memory_equal(intervals->of, ranks, intervals->states * sizeof *ranks);
        check_chains(dfa, intervals);
        colex_intervals_free(intervals);
        colex_automaton_free(dfa);
        colex_automaton_free(any);
    }
}

TEST(only_a_reachable_dfa_has_intervals)
{
    static const char *const cases[][2] = {{">p a q; p a p", "not deterministic"},
                                           {">p a p; q a p", "no string reaches"}};
    for (size_t i = 0; i < COLEX_COUNT(cases); i++) {
        colex_automaton *const automaton = sample(cases[i][0]);
        colex_intervals *intervals = NULL;
        assert_fails(colex_intervals_new(context, automaton, &intervals), COLEX_INVALID,
                     cases[i][1]);
        colex_automaton_free(automaton);
    }
}

RUN(CASE(long_strings_are_spelled_as_a_symbol_at_a_time), CASE(figure1_has_the_ranks_of_the_paper),
    CASE(strings_show_periods_ranges_and_words), CASE(ranks_and_chains_match_the_oracle),
    CASE(only_a_reachable_dfa_has_intervals))
