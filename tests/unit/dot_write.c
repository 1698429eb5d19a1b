/* Our own DOT reads back without loss, also after Graphviz has rewritten it. */
#include "dfa/compare.h"
#include "tests/support/awkward.h"
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static uint64_t alphabet_size(const colex_alphabet *alphabet)
{
    uint64_t size = 0;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        size += colex_symbol_size(alphabet, symbol);
    return size;
}

static void assert_next_is(colex_reader *reader, const colex_automaton *automaton)
{
    colex_automaton *copy = NULL;
    bool same = false;
    assert_ok(colex_reader_next(reader, &copy));
    assert_ok(colex_automata_identical(context, automaton, copy, &same));
    if (!same)
        fail_msg("%s%s", printed(&colex_dot_printer, automaton), printed(&colex_dot_printer, copy));
    assert_string_equal(copy->name, *automaton->name ? automaton->name : "t");
    assert_int_equal(copy->unmarked, automaton->unmarked);
    assert_int_equal(copy->alphabet.natural, automaton->alphabet.natural);
    assert_int_equal(alphabet_size(&copy->alphabet), alphabet_size(&automaton->alphabet));
    for (colex_state state = 0; state < automaton->graph.states; state++)
        assert_string_equal(colex_automaton_state_name(copy, state),
                            colex_automaton_state_name(automaton, state));
    colex_automaton_free(copy);
}

/* Closes the stream, and gives what a program of Graphviz makes of it. */
static FILE *rewritten(FILE *stream, const char *program)
{
    rewind(stream);
    if (!program)
        return stream;
    FILE *const out = tmpfile();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(stream), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
    pid_t child = 0;
    int status = 0;
    assert_int_equal(
        posix_spawnp(&child, program, &actions, NULL, (char *[]){(char *)program, NULL}, environ),
        0);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    posix_spawn_file_actions_destroy(&actions);
    fclose(stream);
    rewind(out);
    return out;
}

static colex_automaton *nfa_of_seed(uint64_t seed)
{
    colex_random random = {seed};
    return seed % 4 ? awkward_nfa(&random, true) : sample_nfa(&random, 8);
}

static void check_automata(const char *program, uint64_t seeds)
{
    FILE *stream = tmpfile();
    for (uint64_t seed = 0; seed < seeds; seed++) {
        colex_automaton *const automaton = nfa_of_seed(seed);
        assert_ok(colex_dot_printer.print(context, &(colex_document){.automaton = automaton}, seed,
                                          stream));
        colex_automaton_free(automaton);
    }
    stream = rewritten(stream, program);
    colex_reader *reader = NULL;
    assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
    for (uint64_t seed = 0; seed < seeds; seed++) {
        colex_automaton *const automaton = nfa_of_seed(seed);
        assert_next_is(reader, automaton);
        colex_automaton_free(automaton);
    }
    colex_reader_free(reader);
    fclose(stream);
}

static void assert_same_numbers(const colex_numbers *a, const colex_numbers *b)
{
    assert_int_equal(a->count, b->count);
    for (size_t i = 0; i < a->count; i++)
        assert_int_equal(a->items[i], b->items[i]);
}

static void read_in_three_ways(colex_reader *reader, const colex_result *result)
{
    const colex_claim *const claim = colex_reader_claim(reader);
    assert_next_is(reader, result->dfa);
    assert_int_equal(claim->bounds.lower, 0);
    assert_next_is(reader, result->dfa);
    assert_int_equal(claim->power, 2);
    assert_false(claim->partial);
    assert_memory_equal(&claim->bounds, &result->bounds, sizeof claim->bounds);
    colex_witness witness = {0};
    assert_ok(colex_claim_witness(context, claim, result->dfa, &witness));
    assert_same_numbers(&witness.word, &result->witness.word);
    assert_same_numbers(&witness.states, &result->witness.states);
    colex_witness_release(&witness);
    colex_automaton *part = NULL;
    assert_ok(colex_reader_next(reader, &part));
    assert_true(claim->partial);
    assert_int_equal(claim->states.count, result->witness.states.count);
    colex_automaton_free(part);
}

static void check_results(const char *program, uint64_t seeds)
{
    FILE *stream = tmpfile();
    size_t witnesses = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        colex_result *const result = awkward_result(seed);
        witnesses += result->bounds.lower > 1;
        print_in_three_ways(result, stream);
        colex_result_free(result);
    }
    assert_true(witnesses > seeds / 10);
    stream = rewritten(stream, program);
    colex_reader *reader = NULL;
    assert_ok(
        colex_reader_open(context, stream, "t", &(colex_read_options){.partial = true}, &reader));
    for (uint64_t seed = 0; seed < seeds; seed++) {
        colex_result *const result = awkward_result(seed);
        read_in_three_ways(reader, result);
        colex_result_free(result);
    }
    colex_reader_free(reader);
    fclose(stream);
}

TEST(anything_reads_back)
{
    check_automata(NULL, 1500);
    check_results(NULL, 300);
}

TEST(anything_reads_back_after_nop)
{
    check_automata("nop", 600);
    check_results("nop", 100);
}

TEST(anything_reads_back_after_layout)
{
    check_automata("dot", 100);
    check_results("dot", 30);
}

/* The layout that a result gets, once it is known to read back whole in every way. */
static const char *layout_of(colex_automaton *dfa)
{
    colex_result *result = NULL;
    assert_ok(colex_width_below(context, dfa, 2, &result));
    assert_int_not_equal(result->witness.states.count, 0);
    FILE *const stream = tmpfile();
    print_in_three_ways(result, stream);
    rewind(stream);
    colex_reader *reader = NULL;
    assert_ok(
        colex_reader_open(context, stream, "t", &(colex_read_options){.partial = true}, &reader));
    read_in_three_ways(reader, result);
    char *const text = printed(&colex_dot_printer, result->dfa);
    static const char *const signs[] = {"osage", "fixedsize", "sfdp", "constraint", "rankdir"};
    size_t sign = 0;
    while (sign + 1 < COLEX_COUNT(signs) && !strstr(text, signs[sign]))
        sign++;
    free(text);
    colex_reader_free(reader);
    fclose(stream);
    colex_result_free(result);
    colex_automaton_free(dfa);
    return signs[sign];
}

static colex_automaton *dfa_of(const char *pattern)
{
    colex_automaton *dfa = NULL;
    assert_ok(colex_regex(context, pattern, NULL, &dfa));
    return dfa;
}

TEST(every_layout_is_the_whole_automaton)
{
    assert_string_equal(layout_of(dfa_of("b{10}(aa)*")), "rankdir");
    assert_string_equal(layout_of(dfa_of("b{100}(aa)*")), "constraint");
    assert_string_equal(layout_of(dfa_of("[ab]*a[ab]{6}(cc)*")), "sfdp");
    assert_string_equal(layout_of(dfa_of("[ab]*a[ab]{8}(cc)*")), "fixedsize");
    assert_string_equal(layout_of(dfa_of("b{5000}(aa)*")), "osage");
}

/* Going all the way round a ring, every walk takes every transition. */
static void assert_ring_drawn(const char *ring, const char *part)
{
    colex_automaton *const automaton = sample(ring);
    colex_result *result = NULL;
    assert_ok(colex_width(context, automaton, &result));
    result->witness.word.count = 0;
    while (result->witness.word.count < result->dfa->graph.states)
        assert_ok(COLEX_PUSH(context, result->witness.word, 0));
    char text[8192] = {0};
    FILE *const stream = fmemopen(text, sizeof text, "w");
    assert_ok(colex_dot_printer.print(
        context, &(colex_document){.automaton = result->dfa, .result = result}, 0, stream));
    fclose(stream);
    expect_part(text, part, __FILE__, __LINE__);
    colex_result_free(result);
    colex_automaton_free(automaton);
}

TEST(a_shared_transition_shows_each_walk)
{
    assert_ring_drawn(">p! a q; q a p", "p -> q [label=\"a\", color=\"#0072B2:#D55E00\"");
    assert_ring_drawn(">p! a q; q a r; r a s; s a t; t a p",
                      "#0072B2;0.180:#D55E00;0.180:#009E73;0.180:#CC79A7;0.180:#E69F00\"");
}

RUN(CASE(every_layout_is_the_whole_automaton), CASE(a_shared_transition_shows_each_walk),
    CASE(anything_reads_back), CASE(anything_reads_back_after_nop),
    CASE(anything_reads_back_after_layout))
