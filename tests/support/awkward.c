#include "tests/support/awkward.h"

#include "automaton/builder.h"
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

static const char *const awkward[] = {"a",
                                      "b",
                                      "0",
                                      "12",
                                      "-",
                                      ".",
                                      "..",
                                      ",",
                                      "|",
                                      " ",
                                      "\"",
                                      "'",
                                      "\\",
                                      "\\n",
                                      "\\N",
                                      "\\l",
                                      "\n",
                                      "\r",
                                      "\t",
                                      "\x01",
                                      "<",
                                      ">",
                                      "<eps>",
                                      "&",
                                      "&amp;",
                                      "%",
                                      "ε",
                                      "epsilon",
                                      "\\lambda",
                                      "node",
                                      "__",
                                      "__B",
                                      "__start0",
                                      "…",
                                      "–",
                                      "U+00",
                                      "41",
                                      "\\u{41}",
                                      "[",
                                      "]",
                                      "(",
                                      ")",
                                      "{",
                                      "}",
                                      "/",
                                      ":",
                                      "#",
                                      "é",
                                      "😀",
                                      "\u00A0",
                                      "\uFEFF",
                                      "start",
                                      "\xED\xA0\x80",
                                      "\xEF\xBF\xBF",
                                      "\\d",
                                      "+"};

static void awkward_text(colex_random *random, bool may_be_long, colex_text *text)
{
    text->count = 0;
    uint32_t pieces = 1 + colex_random_below(random, 2) * colex_random_below(random, 5);
    if (colex_random_below(random, 30) == 0)
        pieces = may_be_long && colex_random_below(random, 8) == 0 ? 10000 : 120;
    while (pieces--)
        assert_ok(colex_text_append(
            context, text,
            colex_span_of(awkward[colex_random_below(random, COLEX_COUNT(awkward))])));
}

static void add_awkward_edge(colex_builder *builder, colex_random *random, bool may_be_long,
                             colex_text *text)
{
    const colex_state from = colex_random_below(random, (uint32_t)builder->marks.count);
    const colex_state to = colex_random_below(random, (uint32_t)builder->marks.count);
    const colex_char first = colex_random_below(random, 130);
    const colex_char last =
        colex_random_below(random, 8) ? first + colex_random_below(random, 6) : COLEX_LAST_CHAR;
    awkward_text(random, may_be_long, text);
    if (colex_random_below(random, 4))
        assert_ok(colex_builder_add_transition(builder, from, text->items, to));
    else
        assert_ok(colex_builder_add_range(builder, from, first, last, to));
}

/* Reverses the order of the alphabet. */
static void reorder(colex_builder *builder, colex_automaton **automaton)
{
    const colex_alphabet *const alphabet = &(*automaton)->alphabet;
    for (colex_symbol symbol = alphabet->count; symbol-- > 0;) {
        colex_label label = 0;
        assert_ok(
            colex_symbol_is_word(alphabet, symbol)
                ? colex_labels_symbol(context, &builder->labels,
                                      colex_symbol_text(alphabet, symbol), &label)
                : colex_labels_range(context, &builder->labels, alphabet->ranges[symbol], &label));
        assert_ok(COLEX_PUSH(context, builder->labels.order, label));
    }
    colex_automaton_free(*automaton);
    assert_ok(colex_builder_finish(builder, automaton));
}

colex_automaton *awkward_nfa(colex_random *random, bool may_be_long)
{
    colex_builder builder = {.context = context};
    colex_text text = {0};
    awkward_text(random, may_be_long, &builder.name);
    const unsigned marks = colex_random_below(random, 5) ? 4 : 2;
    for (uint32_t states = 1 + colex_random_below(random, 5); states--;) {
        awkward_text(random, may_be_long, &text);
        assert_ok(colex_builder_add_state(
            &builder, colex_random_below(random, 8) ? text.items : "",
            colex_random_below(random, marks) | (states ? 0U : COLEX_START), NULL));
    }
    builder.unmarked = marks == 2 && colex_random_below(random, 2);
    for (uint32_t edges = colex_random_below(random, 12); edges--;)
        add_awkward_edge(&builder, random, may_be_long, &text);
    builder.edges.count -= builder.edges.count > 8; /* leaves a symbol unused */
    colex_automaton *automaton = NULL;
    assert_ok(colex_builder_finish(&builder, &automaton));
    if (colex_random_below(random, 3) == 0)
        reorder(&builder, &automaton);
    colex_builder_release(&builder);
    colex_free(text.items);
    return automaton;
}

colex_result *awkward_result(uint64_t seed)
{
    colex_random random = {seed};
    colex_automaton *const automaton =
        seed % 2 ? awkward_nfa(&random, false) : sample_dfa(&random, 7);
    colex_result *result = NULL;
    automaton->unmarked = false;
    assert_ok(colex_width(context, automaton, &result));
    colex_automaton_free(automaton);
    result->bounds.asked = colex_random_below(&random, 2) * 3;
    if (seed % 3 == 0)
        result->bounds.shard = (colex_shard){2, 5, UINT32_MAX, result->bounds.upper};
    return result;
}

void print_in_three_ways(const colex_result *result, FILE *stream)
{
    colex_power *power = NULL;
    assert_ok(colex_power_new(context, result->dfa, result->intervals, 2, &power));
    assert_ok(colex_power_find_cycle(context, power, result));
    const colex_document documents[] = {
        {.automaton = result->dfa, .intervals = result->intervals},
        {.automaton = result->dfa, .result = result, .power = power},
        {.automaton = result->dfa, .result = result, .witness_only = true}};
    for (size_t i = 0; i < COLEX_COUNT(documents); i++)
        assert_ok(colex_dot_printer.print(context, &documents[i], i, stream));
    colex_power_free(power);
}
