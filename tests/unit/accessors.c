/* Whatever a report shows can be had from colex.h: these tests write the JSON reports again from
 * the accessors alone. */
#include "formats/report/quoting.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <inttypes.h>
#include <stdlib.h>

typedef void report_writer(FILE *out, const colex_document *document);

static void assert_same_as_json(report_writer *write_report, const colex_document *document)
{
    colex_output *json = NULL;
    colex_output *rebuilt = NULL;
    assert_ok(colex_output_new(context, &(colex_output_options){.format = "json"}, &json));
    assert_ok(colex_output_put(json, document));
    assert_ok(colex_output_new(context, NULL, &rebuilt));
    write_report(colex_output_stream(rebuilt), document);
    assert_int_equal(fflush(colex_output_stream(rebuilt)), 0);
    assert_string_equal(colex_output_text(rebuilt, NULL), colex_output_text(json, NULL));
    colex_output_free(rebuilt);
    colex_output_free(json);
}

static void put_text(FILE *out, const char *before, const char *text)
{
    fputs(before, out);
    colex_write_json_string(out, colex_span_of(text));
}

static void put_figure(FILE *out, const char *name, uint64_t value, bool is_known)
{
    if (is_known)
        fprintf(out, ",\"%s\":%" PRIu64, name, value);
    else
        fprintf(out, ",\"%s\":null", name);
}

/* ---- Intervals ---- */

static void write_intervals(FILE *out, const colex_document *document)
{
    const colex_automaton *const dfa = document->automaton;
    const colex_intervals *const intervals = document->intervals;
    colex_endpoints *endpoints = NULL;
    assert_ok(colex_endpoints_new(context, dfa, intervals, &endpoints));
    put_text(out, "{\"name\":", colex_automaton_name(dfa));
    put_figure(out, "transitions", colex_automaton_transitions(dfa), true);
    put_figure(out, "automaton_width", colex_intervals_width(intervals), true);
    for (colex_state state = 0; state < colex_automaton_states(dfa); state++) {
        const size_t inf = colex_intervals_inf_rank(intervals, state);
        const size_t sup = colex_intervals_sup_rank(intervals, state);
        put_text(out, state ? ",{\"name\":" : ",\"states\":[{\"name\":",
                 colex_automaton_state_name(dfa, state));
        put_text(out, ",\"inf\":", colex_endpoints_text(endpoints, inf));
        put_text(out, ",\"sup\":", colex_endpoints_text(endpoints, sup));
        put_figure(out, "inf_rank", inf, true);
        put_figure(out, "sup_rank", sup, true);
        put_figure(out, "chain", colex_intervals_chain(intervals, state), true);
        fputc('}', out);
    }
    fputs("]}\n", out);
    colex_endpoints_free(endpoints);
}

enum { UNROLLED = 60 }; /* longer than any two strings of the samples can agree */

/* The last characters of a rank's string, from right to left. They must be ASCII. */
static void unroll(colex_endpoints *endpoints, size_t rank, char reversed[UNROLLED + 1])
{
    size_t length = 0;
    for (; length < UNROLLED && rank != 1; length++) {
        size_t bytes = 0;
        reversed[length] = *colex_endpoints_last_symbol(endpoints, rank, &bytes);
        assert_int_equal(bytes, 1);
        rank = colex_endpoints_rest(endpoints, rank);
    }
    reversed[length] = '\0';
}

/* The same from the text, such as "…(01)1". */
static void unroll_text(const char *text, char reversed[UNROLLED + 1])
{
    const char *const period_end = strchr(text, ')');
    const char *at = strcmp(text, "ε") == 0 ? text : text + strlen(text);
    size_t length = 0;
    while (length < UNROLLED && at > text) {
        at--;
        if (*at == '(')
            at = period_end;
        else if (*at != ')')
            reversed[length++] = *at;
    }
    reversed[length] = '\0';
}

static void check_exact_endpoints(const colex_automaton *dfa, const colex_intervals *intervals)
{
    colex_endpoints *endpoints = NULL;
    assert_ok(colex_endpoints_new(context, dfa, intervals, &endpoints));
    char previous[UNROLLED + 1] = "";
    size_t rank = 1;
    for (; colex_endpoints_text(endpoints, rank); rank++) {
        char exact[UNROLLED + 1];
        char shown[UNROLLED + 1];
        unroll(endpoints, rank, exact);
        unroll_text(colex_endpoints_text(endpoints, rank), shown);
        assert_string_equal(exact, shown);
        assert_true(rank == 1 || strcmp(previous, exact) < 0);
        memcpy(previous, exact, sizeof previous);
    }
    assert_int_equal(colex_endpoints_count(endpoints), rank - 1);
    const size_t without_symbol[] = {0, 1, rank};
    for (size_t i = 0; i < COLEX_COUNT(without_symbol); i++) {
        assert_null(colex_endpoints_last_symbol(endpoints, without_symbol[i], NULL));
        assert_int_equal(colex_endpoints_rest(endpoints, without_symbol[i]), 0);
    }
    colex_endpoints_free(endpoints);
}

TEST(the_report_of_intervals)
{
    colex_random random = {1};
    for (int trial = 0; trial < 500; trial++) {
        COLEX_OWNED(colex_automaton) *drawn = sample_dfa(&random, 10);
        COLEX_OWNED(colex_automaton) *dfa = NULL;
        COLEX_OWNED(colex_intervals) *intervals = NULL;
        assert_ok(colex_determinize_untrimmed(context, drawn, &dfa));
        assert_ok(colex_intervals_new(context, dfa, &intervals));
        assert_same_as_json(write_intervals, &(colex_document){dfa, .intervals = intervals});
        if (!dfa->alphabet.has_words)
            check_exact_endpoints(dfa, intervals);
    }
}

TEST(endpoints_have_words_and_need_their_own_dfa)
{
    COLEX_OWNED(colex_automaton) *dfa = sample(">p word q; q!");
    COLEX_OWNED(colex_automaton) *nfa = sample(">p ~ q; q!");
    COLEX_OWNED(colex_automaton) *other = sample_figure1();
    COLEX_OWNED(colex_intervals) *intervals = NULL;
    colex_endpoints *endpoints = NULL;
    assert_ok(colex_intervals_new(context, dfa, &intervals));
    assert_fails(colex_endpoints_new(context, other, intervals, &endpoints), COLEX_INVALID,
                 "not those");
    assert_fails(colex_endpoints_new(context, nfa, intervals, &endpoints), COLEX_INVALID,
                 "not those");
    assert_ok(colex_endpoints_new(context, dfa, intervals, &endpoints));
    assert_string_equal(colex_endpoints_last_symbol(endpoints, 2, NULL), "word");
    colex_endpoints_free(endpoints);
}

/* ---- Results ---- */

static void put_string(FILE *out, const colex_string_list *list, size_t index)
{
    fputc('[', out);
    for (size_t at = 0; at < colex_string_list_length(list, index); at++)
        put_text(out, at ? "," : "", colex_string_list_symbol(list, index, at, NULL));
    fputc(']', out);
    assert_null(colex_string_list_symbol(list, index, colex_string_list_length(list, index), NULL));
}

static size_t interleavings_seen;
static size_t suffixes_seen;

static void put_witness(FILE *out, const colex_result *result)
{
    const colex_automaton *const dfa = colex_result_dfa(result);
    colex_string_list *access = NULL;
    colex_string_list *suffixes = NULL;
    colex_string_list *interleaving = NULL;
    assert_ok(colex_result_access_words(context, result, &access));
    assert_ok(colex_result_suffixes(context, result, &suffixes));
    assert_ok(colex_result_interleaving(context, result, &interleaving));
    for (size_t i = 0; i < colex_result_word_length(result); i++)
        put_text(out, i ? "," : "{\"word\":[", colex_result_word_symbol(result, i, NULL));
    for (size_t i = 0; i < colex_string_list_count(access); i++) {
        const colex_state state = colex_string_list_state(access, i);
        assert_int_equal(state, colex_result_witness_state(result, i));
        put_text(out, i ? ",{\"name\":" : "],\"states\":[{\"name\":",
                 colex_automaton_state_name(dfa, state));
        fputs(",\"access\":", out);
        put_string(out, access, i);
        fputc('}', out);
    }
    for (size_t i = 0; i < colex_string_list_count(suffixes); i++) {
        fputs(i ? "," : "],\"suffixes\":[", out);
        put_string(out, suffixes, i);
        assert_int_equal(colex_string_list_state(suffixes, i), COLEX_NO_STATE);
        suffixes_seen++;
    }
    for (size_t i = 0; i < colex_string_list_count(interleaving); i++) {
        fputs(i ? ",{\"string\":" : "],\"interleaving\":[{\"string\":", out);
        put_string(out, interleaving, i);
        put_text(out, ",\"state\":",
                 colex_automaton_state_name(dfa, colex_string_list_state(interleaving, i)));
        fputc('}', out);
        interleavings_seen++;
    }
    fputs("]}", out);
    colex_string_list_free(access);
    colex_string_list_free(suffixes);
    colex_string_list_free(interleaving);
}

static void write_result(FILE *out, const colex_document *document)
{
    static const char *const answers[] = {
        [COLEX_UNDECIDED] = "null", [COLEX_YES] = "true", [COLEX_NO] = "false"};
    const colex_result *const result = document->result;
    const colex_automaton *const dfa = colex_result_dfa(result);
    const colex_width_figures figures = colex_result_describe(result);
    const bool has_minimum = colex_result_has_minimum(result);
    put_text(out, "{\"name\":", colex_automaton_name(dfa));
    put_figure(out, "states", colex_automaton_states(dfa), has_minimum);
    put_figure(out, "transitions", colex_automaton_transitions(dfa), has_minimum);
    put_figure(out, "automaton_width", colex_intervals_width(colex_result_intervals(result)),
               has_minimum);
    put_figure(out, "width", figures.lower, figures.lower == figures.upper);
    put_figure(out, "lower", figures.lower, true);
    put_figure(out, "upper", figures.upper, figures.upper != SIZE_MAX);
    if (figures.p)
        fprintf(out, ",\"p\":%zu,\"below_p\":%s", figures.p, answers[colex_result_answer(result)]);
    if (figures.shard_count)
        fprintf(out, ",\"shard\":%zu,\"shards\":%zu,\"shard_upper\":%zu", figures.shard_index,
                figures.shard_count, figures.shard_upper);
    fputs(",\"witness\":", out);
    if (colex_result_witness_size(result))
        put_witness(out, result);
    else
        fputs("null", out);
    fputs("}\n", out);
}

static void check_result(const colex_automaton *automaton, colex_query query)
{
    COLEX_OWNED(colex_result) *result = NULL;
    COLEX_OWNED(colex_claim) *claim = NULL;
    assert_ok(colex_width_query(context, automaton, &query, &result));
    assert_same_as_json(write_result,
                        &(colex_document){colex_result_dfa(result), .result = result});
    assert_ok(colex_claim_new(context, result, &claim));
    const colex_width_figures claimed = colex_claim_describe(claim);
    const colex_width_figures found = colex_result_describe(result);
    assert_memory_equal(&claimed, &found, sizeof found);
}

TEST(the_report_of_a_result)
{
    colex_random random = {2};
    for (uint32_t trial = 0; trial < 600; trial++) {
        COLEX_OWNED(colex_automaton) *dfa = sample_dfa(&random, 10);
        const bool is_shard = trial % 5 == 0;
        check_result(dfa, (colex_query){.below = trial % 3 ? 0 : 3,
                                        .shard_index = is_shard ? 2 : 0,
                                        .shard_count = is_shard ? 3 : 0});
    }
    assert_true(interleavings_seen > 100);
}

TEST(the_report_of_a_bound_without_the_dfa)
{
    char text[1000] = ">s a p; s b q; p z p; q z q; p x e!; q y e; s c 0; 0 a-b 0; 0 a 1; 20 a e";
    for (int state = 1; state < 20; state++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "; %d a-b %d", state, state + 1);
    COLEX_OWNED(colex_automaton) *nfa = sample(text);
    colex_context_set_max_states(context, 100);
    check_result(nfa, (colex_query){.allow_no_dfa = true, .below = 2});
    assert_true(suffixes_seen > 0);
}

/* ---- Verdicts and formulas ---- */

TEST(the_findings_say_what_proves_each_bound)
{
    COLEX_OWNED(colex_automaton) *figure1 = sample_figure1();
    COLEX_OWNED(colex_automaton) *narrow = NULL;
    COLEX_OWNED(colex_result) *result = NULL;
    COLEX_OWNED(colex_claim) *claim = NULL;
    assert_ok(colex_width(context, figure1, &result));
    assert_ok(colex_claim_new(context, result, &claim));
    assert_ok(colex_narrow(context, figure1, 0, &narrow));
    const colex_automaton *const dfa = colex_result_dfa(result);
    colex_findings findings;

    assert_ok(colex_verify_with(context, dfa, claim, NULL, &findings));
    assert_int_equal(findings.upper_proof, COLEX_PROOF_MINIMUM_DFA);
    assert_int_equal(findings.verdict.upper, 4);
    assert_int_equal(findings.word_length, colex_result_word_length(result));
    assert_int_equal(findings.narrow_states, 0);
    assert_non_null(strstr(findings.verdict.report, "add the output of colex-narrow -p 2\n"));

    assert_ok(colex_verify_with(context, dfa, claim, &(colex_verify_options){.narrow = narrow},
                                &findings));
    assert_int_equal(findings.upper_proof, COLEX_PROOF_NARROW_DFA);
    assert_int_equal(findings.narrow_states, colex_automaton_states(narrow));

    assert_ok(colex_verify_with(context, dfa, claim, &(colex_verify_options){.recheck = true},
                                &findings));
    assert_int_equal(findings.upper_proof, COLEX_PROOF_RECHECK);
    assert_int_equal(findings.verdict.upper, 2);
}

TEST(the_options_of_the_reduction_are_its_arguments)
{
    static const int32_t literals[] = {1, -2, 0, 2, 3, -1, 0};
    const colex_sat_options options = {
        .formula = {3, literals, COLEX_COUNT(literals), "f"}, .p = 3, .binary = true};
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    COLEX_OWNED(colex_result) *result = NULL;
    assert_ok(colex_sat_dfa_with(context, &options, &dfa));
    assert_int_equal(colex_automaton_symbols(dfa), 2);
    assert_ok(colex_width(context, dfa, &result));
    assert_int_equal(colex_result_lower(result), 3);
}

RUN(CASE(the_report_of_intervals), CASE(endpoints_have_words_and_need_their_own_dfa),
    CASE(the_report_of_a_result), CASE(the_report_of_a_bound_without_the_dfa),
    CASE(the_findings_say_what_proves_each_bound),
    CASE(the_options_of_the_reduction_are_its_arguments))
