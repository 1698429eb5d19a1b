/* The verifier accepts honest evidence, and is not fooled by forged or damaged evidence. */
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "verify/checks.h"
#include "width/claim.h"

#include <string.h>

/* A result, a narrow DFA for it, and the claim that a file of the result would make. */
typedef struct evidence {
    colex_result *result;
    colex_automaton *narrow;
    colex_claim claim;
} evidence;

/* Frees the automaton. */
static evidence gather(colex_automaton *automaton)
{
    evidence all = {0};
    assert_ok(colex_width(context, automaton, &all.result));
    assert_ok(colex_narrow(context, automaton, 0, &all.narrow));
    colex_automaton_free(automaton);
    colex_claim *claim = NULL;
    assert_ok(colex_claim_new(context, all.result, &claim));
    all.claim = *claim;
    colex_free(claim);
    return all;
}

static void release(evidence *all)
{
    colex_result_free(all->result);
    colex_automaton_free(all->narrow);
    colex_claim_release(&all->claim);
}

static colex_verdict judge(const colex_automaton *dfa, const colex_claim *claim,
                           const colex_automaton *narrow)
{
    colex_verdict verdict = {0};
    assert_ok(colex_verify(context, dfa, claim, narrow, false, &verdict));
    return verdict;
}

TEST(honest_evidence_proves_the_oracles_width)
{
    colex_random random = {1};
    for (int i = 0; i < 1000; i++) {
        colex_automaton *const dfa = sample_dfa(&random, 7);
        const uint32_t width = oracle_language_width(dfa);
        evidence all = gather(dfa);
        const colex_verdict both = judge(all.result->dfa, &all.claim, all.narrow);
        const colex_verdict alone = judge(all.result->dfa, &all.claim, NULL);
        assert_true(both.holds && alone.holds);
        assert_int_equal(both.lower, width);
        assert_int_equal(both.upper, width);
        assert_int_equal(alone.upper, oracle_automaton_width(all.result->dfa));
        release(&all);
    }
}

/* A claim of width 2 or 3 with a random witness. Its states may repeat, or be one past the last
 * state, and its word has up to three symbols. */
static colex_claim forge(colex_random *random, const colex_automaton *dfa)
{
    const uint32_t size = 2 + colex_random_below(random, 2);
    colex_claim claim = {.bounds = {.lower = size, .upper = size}};
    for (uint32_t i = 0; i < size; i++) {
        const colex_state state = colex_random_below(random, dfa->graph.states + 1);
        assert_ok(COLEX_PUSH(context, claim.states, state));
    }
    const uint32_t length = colex_random_below(random, 4);
    for (uint32_t i = 0; i < length && dfa->alphabet.count > 0; i++) {
        const colex_symbol symbol = colex_random_below(random, dfa->alphabet.count);
        const colex_span text = colex_symbol_text(&dfa->alphabet, symbol);
        assert_ok(colex_strings_add(context, &claim.word, text));
    }
    return claim;
}

TEST(forged_evidence_never_proves_too_much)
{
    colex_random random = {2};
    size_t lucky = 0; /* forgeries that happen to be true */
    for (int i = 0; i < 1500; i++) {
        colex_automaton *const dfa = sample_dfa(&random, 5);
        const uint32_t width = oracle_language_width(dfa);
        for (int attempt = 0; attempt < 20; attempt++) {
            colex_claim claim = forge(&random, dfa);
            const colex_verdict verdict = judge(dfa, &claim, NULL);
            if (verdict.holds) {
                assert_in_range(width, verdict.lower, verdict.upper);
                lucky++;
            }
            colex_claim_release(&claim);
        }
        colex_automaton_free(dfa);
    }
    assert_in_range(lucky, 50, 15000);
}

TEST(a_changed_narrow_dfa_holds_only_with_the_same_language)
{
    colex_random random = {3};
    size_t refuted = 0;
    for (int i = 0; i < 1000; i++) {
        evidence all = gather(sample_dfa(&random, 6));
        colex_graph *const graph = &all.narrow->graph;
        const colex_state state = colex_random_below(&random, graph->states);
        const bool redirects_arc = i % 2 == 1 && colex_graph_size(graph) > 0;
        if (redirects_arc) {
            const uint32_t arc = colex_random_below(&random, colex_graph_size(graph));
            graph->arcs[arc].target = state;
        } else {
            all.narrow->marks[state] ^= COLEX_ACCEPTING;
        }
        const bool holds = judge(all.result->dfa, &all.claim, all.narrow).holds;
        const bool foreign = !holds && strstr(colex_context_message(context), "another language");
        assert_int_equal(foreign, !oracle_equivalent(all.result->dfa, all.narrow));
        if (foreign)
            refuted++;
        release(&all);
    }
    assert_in_range(refuted, 500, 1000);
}

/* A claim of width 1 for the DFA `result`, with the DFA `narrow` unless that is NULL, must fail. */
static void assert_refuted(const char *result, const char *narrow, const char *reason)
{
    const colex_claim claim = {.bounds = {.lower = 1, .upper = 1}};
    colex_automaton *const dfa = sample(result);
    colex_automaton *const other = narrow ? sample(narrow) : NULL;
    assert_false(judge(dfa, &claim, other).holds);
    assert_non_null(strstr(colex_context_message(context), reason));
    colex_automaton_free(dfa);
    colex_automaton_free(other);
}

TEST(each_fault_is_named)
{
    assert_refuted(">p a p; p a q; q!", NULL, "the automaton is not deterministic");
    assert_refuted(">p ~ q; q!", NULL, "the automaton is not deterministic");
    assert_refuted(">p a q; p!; q!; q a p", NULL, "'p' and 'q' are equivalent");
    assert_refuted(">p a q; p!", NULL, "'q' leads to no accepting state");
    assert_refuted(">p a p", NULL, "'p' leads to no accepting state");
    assert_refuted(">p; p!; q a p", NULL, "does not reach state 'q'");
    assert_refuted(">p a q; q!", ">p a q; p a r; q!", "narrow automaton is not deterministic");
    assert_refuted(">p a q; q!", ">p a q; q!; p!", "also accepts the empty word");
    assert_refuted(">p 1 q; q a-z r; r!", ">p 1 q; q a-m r; r!", "rejects '1 n'");
    assert_refuted(">p a q; q!", ">p a q; q!; q a r; r a s; s a r", "has width 2");
}

RUN(CASE(honest_evidence_proves_the_oracles_width), CASE(forged_evidence_never_proves_too_much),
    CASE(a_changed_narrow_dfa_holds_only_with_the_same_language), CASE(each_fault_is_named))
