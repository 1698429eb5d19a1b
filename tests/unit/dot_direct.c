/* The direct reading of our own DOT, against libcgraph's, before and after edits. */
#include "formats/dot/read/direct/own_graph.h"
#include "tests/support/awkward.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

static bool is_read_directly(const char *text)
{
    FILE *const stream = open_bytes(colex_span_of(text));
    colex_dot_lexer lexer = {0};
    assert_ok(colex_input_new(context, stream, "t", &lexer.input));
    colex_dot_source source = {.input = lexer.input};
    colex_dot_graph graph = {0};
    const bool direct = colex_dot_find_graph(&lexer, &source) == COLEX_OK &&
                        colex_dot_read_directly(&lexer, &source, &graph);
    colex_dot_graph_release(&graph);
    colex_dot_source_release(&source);
    colex_input_free(lexer.input);
    fclose(stream);
    return direct;
}

static void record_warning(void *out, colex_notice notice, const char *text)
{
    if (notice == COLEX_WARNING)
        fprintf(out, "%s\n", text);
}

static void record_claim(FILE *out, const colex_claim *claim)
{
    fprintf(out, "%u %u..%u %u %u %u/%u %d\n", claim->power, claim->bounds.lower,
            claim->bounds.upper, claim->bounds.asked, claim->bounds.language,
            claim->bounds.shard.index, claim->bounds.shard.count, claim->partial);
    for (size_t i = 0; i < claim->states.count; i++)
        fprintf(out, "%u ", claim->states.items[i]);
    for (size_t i = 0; i < colex_strings_count(&claim->word); i++)
        fprintf(out, "%s ", colex_strings_at(&claim->word, i).data);
}

/* All that a reader gives, for free(). Only libcgraph sees B, and so can warn of it. */
static char *outcome_of(const char *text)
{
    char *outcome = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&outcome, &length);
    FILE *const in = open_bytes(colex_span_of(text));
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    const colex_read_options options = {.format = "dot", .partial = true};
    assert_ok(colex_reader_open(context, in, "t", &options, &reader));
    colex_context_set_listener(context, strstr(text, "cluster_B") ? NULL : record_warning, out);
    for (colex_status status; (status = colex_reader_next(reader, &automaton)) != COLEX_END;) {
        fprintf(out, "line %zu\n", colex_reader_line(reader));
        if (status == COLEX_OK)
            assert_ok(colex_write_automaton(context, automaton, "xml", out));
        else
            fprintf(out, "%s\n", colex_context_message(context));
        record_claim(out, colex_reader_claim(reader));
        colex_automaton_free(automaton);
    }
    colex_context_set_listener(context, NULL, NULL);
    colex_reader_free(reader);
    fclose(in);
    fclose(out);
    return outcome;
}

/* DOT's keywords have no case, but the direct reader's do. */
static void check_against_libcgraph(char *text)
{
    assert_int_equal(text[0], 'd');
    char *const direct = outcome_of(text);
    text[0] = 'D';
    assert_false(is_read_directly(text));
    char *const parsed = outcome_of(text);
    text[0] = 'd';
    if (strcmp(direct, parsed) != 0)
        fail_msg("%s\ndirectly:\n%s\nby libcgraph:\n%s", text, direct, parsed);
    free(direct);
    free(parsed);
}

/* One graph, for free(). */
static char *graph_of_seed(uint64_t seed, bool may_be_long)
{
    colex_random random = {seed};
    if (seed % 4 == 0) {
        colex_automaton *const nfa = awkward_nfa(&random, may_be_long);
        char *const text = printed(&colex_dot_printer, nfa);
        colex_automaton_free(nfa);
        return text;
    }
    char *text = NULL;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &length);
    colex_result *const result = awkward_result(seed / 4);
    print_in_three_ways(result, out);
    colex_result_free(result);
    fclose(out);
    const char *begin = text;
    for (uint64_t skipped = 1; skipped < seed % 4; skipped++)
        begin = strstr(begin, "\n}\n") + strlen("\n}\n");
    char *const graph = strndup(begin, (size_t)(strstr(begin, "\n}\n") - begin) + strlen("\n}\n"));
    free(text);
    return graph;
}

TEST(all_that_we_write_is_read_directly)
{
    for (uint64_t seed = 0; seed < 600; seed++) {
        char *const text = graph_of_seed(seed, true);
        assert_true(is_read_directly(text));
        check_against_libcgraph(text);
        free(text);
    }
}

/* Those with a line end go before a line, and the others anywhere. */
static const char *const insertions[] = {
    "    node [shape=doublecircle];\n",
    "    node [colex_index=3, label=x];\n",
    "    edge [dir=back];\n",
    "    edge [style=invis];\n",
    "    edge [label=\"b\", dir=\"\"];\n",
    "    0 [shape=doublecircle];\n",
    "    \"0\" [label=<a\"\\b>, shape=\"\"];\n",
    "    0 -> 1;\n",
    "    0 -> 1 [label=\"%a\" + \"\\\\\", key=k];\n",
    "    1 -> new [label=z];\n",
    "    0 -> __B0 [label=a];\n",
    "    new [peripheries=2, colex_index=\"0\"];\n",
    "    subgraph cluster_dfa {\n",
    "    subgraph {\n",
    "    subgraph cluster_B { late }\n",
    "    subgraph inner {\n    node [shape=doublecircle];\n    }\n",
    "    0 -> subgraph cluster_dfa {} [label=z]\n",
    "    -> 0 [label=z];\n",
    "    }\n",
    "    colex_lower=7;\n",
    "    colex=2;\n",
    "    // remark\n",
    "    /*\n",
    "    Node [shape=doublecircle];\n",
    "    1.5 [shape=circle];\n",
    "    01 [shape=doublecircle];\n    01 -> 0 [label=z];\n",
    "    label=<\n",
    "\n",
    "\"",
    "\\",
    "\\\n ",
    "<",
    ">",
    ";",
    ",",
    " ",
    "=",
    "1",
    ".",
    "a",
    "]",
    "\" + \"",
    "#",
    ":n",
    "edge"};

/* Replaces the text with one that has lost or gained something after its first word. */
static char *edited(char *text, colex_random *random)
{
    const size_t kept = strlen("digraph ");
    size_t at = kept + colex_random_below(random, (uint32_t)(strlen(text) - kept));
    const char *inserted = insertions[colex_random_below(random, COLEX_COUNT(insertions))];
    const bool line = colex_ends(colex_span_of(inserted), "\n");
    at += line ? strcspn(text + at, "\n") : 0;
    at += line && text[at];
    size_t removed = 0;
    if (colex_random_below(random, 4) == 0) {
        inserted = "";
        removed = line ? strcspn(text + at, "\n") : 1;
        removed += line && text[at + removed];
    }
    char *result = NULL;
    assert_true(asprintf(&result, "%.*s%s%s", (int)at, text, inserted, text + at + removed) > 0);
    free(text);
    return result;
}

TEST(an_edit_means_what_it_does_to_libcgraph)
{
    colex_random random = {3};
    size_t direct = 0;
    size_t rounds = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        char *const original = graph_of_seed(seed, false);
        for (int variant = 0; variant < 8; variant++, rounds++) {
            char *text = strdup(original);
            for (int edits = 0; edits <= variant % 3; edits++)
                text = edited(text, &random);
            direct += is_read_directly(text);
            check_against_libcgraph(text);
            free(text);
        }
        free(original);
    }
    assert_in_range(direct, rounds / 10, rounds * 9 / 10);
}

RUN(CASE(all_that_we_write_is_read_directly), CASE(an_edit_means_what_it_does_to_libcgraph))
