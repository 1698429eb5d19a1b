/* Every route from an NFA to its minimum DFA, forced on small automata, against the oracle. */
#include "dfa/routes.h"
#include "automaton/builder.h"
#include "automaton/symbol_classes.h"
#include "automaton/trim.h"
#include "dfa/closure.h"
#include "dfa/compare.h"
#include "dfa/learn.h"
#include "dfa/minimize.h"
#include "dfa/simulation.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

static const char *const route_names[COLEX_ROUTE_KINDS] = {
    "subsets",           "learning",          "reversed subsets",
    "reversed learning", "saturated subsets", "saturated learning"};

/* The name of the route that won the last race, and the last warning. */
static char winner[COLEX_MESSAGE_SIZE];
static char warning[COLEX_MESSAGE_SIZE];

static void listen_to_race(void *data, colex_notice notice, const char *text)
{
    (void)data;
    if (notice == COLEX_WARNING)
        snprintf(warning, sizeof warning, "%s", text);
    if (strstr(text, "arrived first"))
        snprintf(winner, sizeof winner, "%.*s", (int)strcspn(text, ":"), text);
}

/* Makes every NFA hard, and lets only this route run. COLEX_ROUTE_KINDS lets all of them run. */
static void force(colex_route_kind kind)
{
    static colex_route_tuning tuning;
    tuning = (colex_route_tuning){.barred = kind == COLEX_ROUTE_KINDS ? 0 : ~(1U << kind),
                                  .patience = 60};
    context->route_tuning = &tuning;
    colex_context_set_listener(context, listen_to_race, NULL);
    *winner = '\0';
}

static void assert_identical(const colex_automaton *a, const colex_automaton *b)
{
    bool same = false;
    assert_ok(colex_automata_identical(context, a, b, &same));
    assert_true(same);
}

/* The textbook's way, which tests/unit/automaton.c holds against the oracle. */
static colex_automaton *textbook_minimum(const colex_automaton *nfa)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    colex_automaton *minimum = NULL;
    context->route_tuning = NULL;
    assert_ok(colex_determinize(context, nfa, &dfa));
    assert_ok(colex_minimize(context, dfa, &minimum));
    return minimum;
}

static colex_automaton *draw_nfa(colex_random *random, int round)
{
    return round % 2 ? sample_nfa(random, 7) : sample_layered_nfa(random, 64);
}

TEST(every_route_gives_the_same_minimum)
{
    colex_random random = {1};
    unsigned wins[COLEX_ROUTE_KINDS] = {0};
    for (int round = 0; round < 160; round++) {
        COLEX_OWNED(colex_automaton) *nfa = draw_nfa(&random, round);
        COLEX_OWNED(colex_automaton) *wanted = textbook_minimum(nfa);
        assert_true(oracle_equivalent(nfa, wanted));
        colex_context_set_threads(context, 1 + colex_random_below(&random, 3));
        for (colex_route_kind kind = 0; kind <= COLEX_ROUTE_KINDS; kind++) {
            COLEX_OWNED(colex_automaton) *minimum = NULL;
            force(kind);
            assert_ok(colex_minimize(context, nfa, &minimum));
            assert_identical(minimum, wanted);
            if (*winner && kind < COLEX_ROUTE_KINDS) { /* none runs where trimming leaves a DFA */
                assert_string_equal(winner, route_names[kind]);
                assert_string_equal(colex_automaton_state_name(minimum, 0), "0");
                wins[kind]++;
            }
        }
    }
    for (colex_route_kind kind = 0; kind < COLEX_ROUTE_KINDS; kind++)
        assert_true(wins[kind] > 100);
}

/* Trimmed, without empty moves and with some transition; or NULL. */
static colex_automaton *draw_nfa_without_empty_moves(colex_random *random, int round)
{
    COLEX_OWNED(colex_automaton) *nfa = draw_nfa(random, round);
    COLEX_OWNED(colex_automaton) *trimmed = NULL;
    COLEX_OWNED(colex_automaton) *plain = NULL;
    assert_ok(colex_automaton_trim(context, nfa, true, &trimmed));
    if (!trimmed)
        trimmed = COLEX_MOVE(nfa);
    assert_ok(colex_remove_empty_moves(context, trimmed, &plain));
    if (!plain)
        plain = COLEX_MOVE(trimmed);
    assert_ok(colex_automaton_number_states(context, plain));
    return colex_graph_size(&plain->graph) ? COLEX_MOVE(plain) : NULL;
}

TEST(the_simulation_is_the_largest)
{
    colex_random random = {2};
    size_t strict = 0;
    for (int round = 0; round < 600; round++) {
        COLEX_OWNED(colex_automaton) *nfa = draw_nfa_without_empty_moves(&random, round);
        if (!nfa)
            continue;
        uint64_t below[64];
        oracle_simulation(nfa, below);
        COLEX_SCOPED(colex_preorder) preorder = {0};
        assert_ok(colex_simulation_find(context, nfa, &preorder));
        uint64_t representatives = 0;
        for (colex_state state = 0; state < nfa->graph.states; state++) {
            colex_state first = 0;
            while (below[first] != below[state])
                first++;
            representatives |= UINT64_C(1) << first;
        }
        for (colex_state state = 0; state < nfa->graph.states; state++) {
            uint64_t got = 0;
            COLEX_EACH_MEMBER (member, colex_saturation(&preorder, state, &(colex_chunk){0}))
                got |= UINT64_C(1) << member;
            assert_int_equal(got, below[state] & representatives);
            if (__builtin_popcountll(got) > 1)
                strict++;
        }
    }
    assert_true(strict > 500);
}

TEST(learning_gives_a_dfa_that_is_already_minimal)
{
    colex_random random = {3};
    for (int round = 0; round < 1500; round++) {
        COLEX_OWNED(colex_automaton) *nfa = draw_nfa_without_empty_moves(&random, round);
        if (!nfa)
            continue;
        COLEX_OWNED(colex_automaton) *wanted = textbook_minimum(nfa);
        COLEX_OWNED(colex_automaton) *learned = NULL;
        COLEX_OWNED(colex_automaton) *numbered = NULL;
        COLEX_SCOPED(colex_preorder) preorder = {0};
        if (round % 4 < 2)
            assert_ok(colex_simulation_find(context, nfa, &preorder));
        assert_ok(colex_learn_dfa(context, nfa, &preorder, &learned));
        assert_int_equal(learned->graph.states, wanted->graph.states);
        assert_ok(colex_minimize(context, learned, &numbered));
        assert_identical(numbered, wanted);
    }
}

/* ---- Sets of states that take several words, and several blocks of words ---- */

/* Layers of a few states, each with arcs to the next layer alone. The states are shuffled, so that
 * a subset has few members, and those lie in different words of its bitset. */
static colex_automaton *draw_long_nfa(colex_random *random, uint32_t layers)
{
    enum { WIDTH = 3 };
    const uint32_t states = layers * WIDTH;
    COLEX_FREED colex_state *const shuffled = COLEX_NEW(context, colex_state, states);
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    for (colex_state state = 0; state < states; state++) {
        const uint32_t other = colex_random_below(random, state + 1);
        shuffled[state] = shuffled[other];
        shuffled[other] = state;
        assert_ok(colex_builder_add_state(&builder, NULL, 0, NULL));
    }
    for (uint32_t at = 0; at < states; at++) {
        const uint32_t next_layer = (at / WIDTH + 1) * WIDTH;
        const bool accepts = next_layer == states;
        builder.marks.items[shuffled[at]] =
            (at < WIDTH ? COLEX_START : 0) | (accepts ? COLEX_ACCEPTING : 0);
        for (uint32_t arc = 0; arc < 3 && next_layer < states; arc++) {
            const uint32_t target =
                next_layer + (arc ? colex_random_below(random, WIDTH) : at % WIDTH);
            const char *const symbol = colex_random_below(random, 2) ? "a" : "b";
            assert_ok(
                colex_builder_add_transition(&builder, shuffled[at], symbol, shuffled[target]));
        }
    }
    colex_automaton *nfa = NULL;
    assert_ok(colex_builder_finish(&builder, &nfa));
    return nfa;
}

TEST(every_route_gives_the_same_minimum_of_hundreds_of_states)
{
    colex_random random = {6};
    for (uint32_t layers = 25; layers <= 125; layers += 20) {
        COLEX_OWNED(colex_automaton) *nfa = draw_long_nfa(&random, layers);
        COLEX_OWNED(colex_automaton) *wanted = textbook_minimum(nfa);
        for (colex_route_kind kind = 0; kind < COLEX_ROUTE_KINDS; kind++) {
            COLEX_OWNED(colex_automaton) *minimum = NULL;
            force(kind);
            assert_ok(colex_minimize(context, nfa, &minimum));
            assert_string_equal(winner, route_names[kind]);
            assert_identical(minimum, wanted);
        }
    }
}

/* A DFA of the language a, with a dead state. */
static colex_status arrive_untrimmed(colex_route_thread *thread)
{
    COLEX_SCOPED(colex_builder) builder = {.context = &thread->context};
    COLEX_TRY(colex_builder_add_state(&builder, NULL, COLEX_START, NULL));
    COLEX_TRY(colex_builder_add_state(&builder, NULL, COLEX_ACCEPTING, NULL));
    COLEX_TRY(colex_builder_add_state(&builder, NULL, 0, NULL));
    COLEX_TRY(colex_builder_add_transition(&builder, 0, "a", 1));
    COLEX_TRY(colex_builder_add_transition(&builder, 1, "a", 2));
    return colex_builder_finish(&builder, &thread->dfa);
}

TEST(an_extra_route_that_wins_may_have_dead_states)
{
    static const colex_route_tuning only_the_extra_route = {.barred = ~0U, .patience = 60};
    COLEX_OWNED(colex_automaton) *nfa = sample(">p a q; p a r; q!; r!");
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    force(COLEX_ROUTE_KINDS);
    context->route_tuning = &only_the_extra_route;
    const colex_minimize_options options = {
        .extra_route = {.name = "extra", .run = arrive_untrimmed, .share = 1}};
    assert_ok(colex_minimize_with(context, nfa, &options, &minimum));
    assert_string_equal(winner, "extra");
    assert_int_equal(minimum->graph.states, 2);
}

/* ---- Hard NFAs ---- */

/* [ab]*a[ab]{gap}, and then [ab]* if `tail`: 2^gap subsets, and gap + 2 states with the tail. */
static colex_automaton *marked_letter(uint32_t gap, bool tail)
{
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    for (colex_state state = 0; state <= gap + 1; state++)
        assert_ok(colex_builder_add_state(&builder, NULL, state ? 0 : COLEX_START, NULL));
    builder.marks.items[gap + 1] = COLEX_ACCEPTING;
    assert_ok(colex_builder_add_transition(&builder, 0, "a", 1));
    assert_ok(colex_builder_add_range(&builder, 0, 'a', 'b', 0));
    for (colex_state state = 1; state <= gap; state++)
        assert_ok(colex_builder_add_range(&builder, state, 'a', 'b', state + 1));
    if (tail)
        assert_ok(colex_builder_add_range(&builder, gap + 1, 'a', 'b', gap + 1));
    colex_automaton *nfa = NULL;
    assert_ok(colex_builder_finish(&builder, &nfa));
    return nfa;
}

TEST(routes_pass_by_a_subset_automaton_beyond_the_limit)
{
    COLEX_OWNED(colex_automaton) *nfa = marked_letter(100, true);
    colex_context_set_max_states(context, 20000);
    static const colex_route_kind kinds[] = {COLEX_ROUTE_SATURATED_SUBSETS,
                                             COLEX_ROUTE_SATURATED_LEARNING,
                                             COLEX_ROUTE_REVERSED_LEARNING, COLEX_ROUTE_KINDS};
    for (size_t i = 0; i < COLEX_COUNT(kinds); i++) {
        COLEX_OWNED(colex_automaton) *minimum = NULL;
        force(kinds[i]);
        assert_ok(colex_minimize(context, nfa, &minimum));
        assert_int_equal(minimum->graph.states, 102);
    }
    colex_automaton *dfa = NULL;
    assert_fails(colex_determinize(context, nfa, &dfa), COLEX_LIMIT, "--max-states");
    assert_non_null(strstr(warning, "minimize takes an NFA directly"));
}

TEST(a_minimum_beyond_the_limits_is_refused)
{
    COLEX_OWNED(colex_automaton) *nfa = marked_letter(30, false);
    colex_automaton *minimum = NULL;
    colex_context_set_max_states(context, 500);
    assert_fails(colex_minimize(context, nfa, &minimum), COLEX_LIMIT, "more than 500 states");
    colex_context_set_max_states(context, 0);
    colex_context_set_max_memory(context, 1 << 19);
    force(COLEX_ROUTE_KINDS);
    assert_fails(colex_minimize(context, nfa, &minimum), COLEX_NO_MEMORY, "limit of 0.5 MiB");
    colex_context_set_max_memory(context, 0);
    colex_context_set_timeout(context, 0.02);
    assert_fails(colex_minimize(context, nfa, &minimum), COLEX_STOPPED, "time limit");
    assert_null(minimum);
}

TEST(an_easy_nfa_keeps_its_names_and_runs_no_race)
{
    COLEX_OWNED(colex_automaton) *nfa = marked_letter(6, false);
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    force(COLEX_ROUTE_KINDS);
    context->route_tuning = NULL;
    *warning = '\0';
    assert_ok(colex_minimize(context, nfa, &minimum));
    assert_ok(colex_determinize(context, nfa, &dfa));
    assert_string_equal(colex_automaton_state_name(minimum, 1), "{0,1}");
    assert_string_equal(winner, "");
    assert_string_equal(warning, "");
}

TEST(patterns_take_every_route)
{
    static const char *const patterns[] = {
        "[ab]*a[ab]{3}",      "(?s).*x.{0,5}y?",   "\\b\\w+\\b.*\\bz$", "(?m)(^a|b$|\\n)*c",
        "(a|ab|ba){1,4}\\B.", "([a-c]*b[b-d]?)+$", "a*a*\\Z\\n?",       "(a^|$b)"};
    for (size_t i = 0; i < COLEX_COUNT(patterns); i++) {
        COLEX_OWNED(colex_automaton) *wanted = NULL;
        context->route_tuning = NULL;
        assert_ok(colex_regex(context, patterns[i], NULL, &wanted));
        for (colex_route_kind kind = 0; kind <= COLEX_ROUTE_KINDS; kind++) {
            COLEX_OWNED(colex_automaton) *dfa = NULL;
            force(kind);
            assert_ok(colex_regex(context, patterns[i], NULL, &dfa));
            assert_identical(dfa, wanted);
        }
    }
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    context->route_tuning = NULL;
    assert_ok(colex_regex(context, ".*X.{100}.*", NULL, &dfa));
    assert_int_equal(dfa->graph.states, 102);
}

/* Whether two symbols have the same arcs. A symbol with no arc is alike only to itself. */
static bool act_alike(const colex_graph *graph, colex_symbol a, colex_symbol b)
{
    bool used = false;
    for (colex_state state = 0; state < graph->states; state++) {
        uint64_t targets[2] = {0};
        COLEX_EACH_ARC (arc, graph, state) {
            if (arc->symbol == a)
                targets[0] |= UINT64_C(1) << arc->target;
            if (arc->symbol == b)
                targets[1] |= UINT64_C(1) << arc->target;
        }
        if (targets[0] != targets[1])
            return false;
        if (targets[0] != 0)
            used = true;
    }
    return used || a == b;
}

TEST(symbols_share_a_class_exactly_when_they_act_alike)
{
    colex_random random = {4};
    size_t shared = 0;
    for (int round = 0; round < 1000; round++) {
        COLEX_OWNED(colex_automaton) *nfa = draw_nfa(&random, round);
        COLEX_SCOPED(colex_symbol_classes) classes = {0};
        assert_ok(colex_symbol_classes_find(context, &nfa->graph, nfa->alphabet.count, &classes));
        for (colex_symbol symbol = 0; symbol < nfa->alphabet.count; symbol++) {
            colex_symbol least = 0;
            while (!act_alike(&nfa->graph, least, symbol))
                least++;
            assert_int_equal(classes.least[symbol], least);
            if (least != symbol)
                shared++;
        }
    }
    assert_true(shared > 100);
}

TEST(ranks_by_classes_are_those_of_all_symbols)
{
    colex_random random = {5};
    for (int round = 0; round < 200; round++) {
        COLEX_OWNED(colex_automaton) *nfa = sample_layered_nfa(&random, 12);
        COLEX_OWNED(colex_automaton) *dfa = textbook_minimum(nfa);
        COLEX_OWNED(colex_intervals) *intervals = NULL;
        colex_interval ranks[16];
        if (dfa->graph.states > COLEX_COUNT(ranks))
            continue;
        assert_ok(colex_intervals_new(context, dfa, &intervals));
        oracle_ranks(dfa, ranks);
        assert_memory_equal(intervals->of, ranks, dfa->graph.states * sizeof *ranks);
    }
}

TEST(symbols_whose_hashes_collide_are_parted)
{
    COLEX_OWNED(colex_automaton) *nfa =
        sample(">p a p; p a q; p b p; p b q; p c p; q c q; p d q; p d r; r! e p; r e q");
    colex_symbol least[] = {0, 0, 0, 0, 0};
    assert_ok(colex_part_unequal_symbols(context, &nfa->graph, 5, least));
    assert_memory_equal(least, ((colex_symbol[]){0, 0, 2, 3, 4}), sizeof least);
}

/* ---- The race itself ---- */

static atomic_uint running;
static atomic_uint most_running;
static atomic_uint begun;

/* It ends only when it is stopped. */
static colex_status spin(colex_route_thread *thread)
{
    atomic_fetch_add(&begun, 1);
    for (;;) {
        COLEX_TRY(colex_poll(&thread->context));
        const unsigned now = atomic_fetch_add(&running, 1) + 1;
        for (int i = 0; i < 1000; i++)
            if (now > atomic_load(&most_running))
                atomic_store(&most_running, now);
        atomic_fetch_sub(&running, 1);
    }
}

/* It ends with the status in its data, once three others have had a turn. */
static colex_status lead(colex_route_thread *thread)
{
    const colex_route spinning = {.name = "spinning", .run = spin, .share = 1};
    for (int i = 0; i < 3; i++)
        assert_true(colex_race_enter(thread->race, spinning));
    while (atomic_load(&begun) < 3)
        COLEX_TRY(colex_poll(&thread->context));
    const colex_status status = *(const colex_status *)thread->route.data;
    return status == COLEX_OK ? status : colex_fail(&thread->context, status, "planted");
}

static colex_status fail_at_once(colex_route_thread *thread)
{
    return colex_fail(&thread->context, COLEX_LIMIT, "planted");
}

static bool has_failure(colex_race *race)
{
    (void)pthread_mutex_lock(&race->lock);
    const bool failed = race->failure.status != COLEX_OK;
    (void)pthread_mutex_unlock(&race->lock);
    return failed;
}

/* Replaces the first route with one that has failed by the time that the first is withdrawn. */
static colex_status replace_too_late(colex_route_thread *thread)
{
    const colex_route failing = {
        .name = "failing", .run = fail_at_once, .share = 1, .leading = true};
    assert_true(colex_race_enter(thread->race, failing));
    while (!has_failure(thread->race))
        COLEX_TRY(colex_poll(&thread->context));
    colex_race_withdraw(thread, 1);
    return spin(thread);
}

static colex_status be_replaced(colex_route_thread *thread)
{
    const colex_route replacing = {.name = "replacing", .run = replace_too_late, .share = 1};
    assert_true(colex_race_enter(thread->race, replacing));
    return spin(thread);
}

TEST(a_race_gives_up_when_its_last_leading_route_is_withdrawn)
{
    COLEX_SCOPED(colex_race) race = {0};
    const colex_route first = {
        .name = "first", .run = be_replaced, .share = 1, .group = 1, .leading = true};
    colex_context_set_timeout(context, 20); /* so that the test ends if the race does not */
    assert_fails(colex_race_run(context, first, 0, &race), COLEX_LIMIT, "planted");
}

TEST(routes_take_turns_on_the_contexts_threads)
{
    for (unsigned threads = 1; threads <= 2; threads++) {
        colex_context_set_threads(context, threads);
        for (int fails = 0; fails < 2; fails++) {
            colex_status status = fails ? COLEX_LIMIT : COLEX_OK;
            COLEX_SCOPED(colex_race) race = {0};
            begun = 0;
            most_running = 0;
            const colex_route first = {
                .name = "leading", .run = lead, .data = &status, .share = 1, .leading = true};
            assert_int_equal(colex_race_run(context, first, 0, &race), status);
            assert_ptr_equal(race.winner, fails ? NULL : race.threads);
            assert_in_range(most_running, 1, threads);
        }
    }
    assert_string_equal(last_message(), "planted");
}

RUN(CASE(the_simulation_is_the_largest), CASE(every_route_gives_the_same_minimum),
    CASE(every_route_gives_the_same_minimum_of_hundreds_of_states),
    CASE(an_extra_route_that_wins_may_have_dead_states),
    CASE(ranks_by_classes_are_those_of_all_symbols),
    CASE(learning_gives_a_dfa_that_is_already_minimal),
    CASE(routes_pass_by_a_subset_automaton_beyond_the_limit),
    CASE(a_minimum_beyond_the_limits_is_refused),
    CASE(an_easy_nfa_keeps_its_names_and_runs_no_race), CASE(patterns_take_every_route),
    CASE(symbols_share_a_class_exactly_when_they_act_alike),
    CASE(symbols_whose_hashes_collide_are_parted), CASE(routes_take_turns_on_the_contexts_threads),
    CASE(a_race_gives_up_when_its_last_leading_route_is_withdrawn))
