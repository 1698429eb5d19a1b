#include "formats/report/figures.h"

#include <assert.h>
#include <inttypes.h>

static void add_text(colex_facts *facts, const char *name, const char *value)
{
    assert(facts->count < COLEX_MOST_FACTS);
    colex_fact *const fact = &facts->items[facts->count++];
    fact->name = name;
    snprintf(fact->value, sizeof fact->value, "%s", value);
}

static void add_number(colex_facts *facts, const char *name, uint64_t value)
{
    char digits[COLEX_FACT_SIZE];
    snprintf(digits, sizeof digits, "%" PRIu64, value);
    add_text(facts, name, digits);
}

static void add_bounds(colex_facts *facts, colex_bounds bounds)
{
    static const char *const answers[] = {
        [COLEX_UNDECIDED] = "", [COLEX_YES] = "true", [COLEX_NO] = "false"};
    if (bounds.lower == bounds.upper)
        add_number(facts, "width", bounds.lower);
    else
        add_text(facts, "width", "");
    add_number(facts, "lower", bounds.lower);
    add_number(facts, "upper", bounds.upper);
    if (bounds.asked) {
        add_number(facts, "p", bounds.asked);
        add_text(facts, "below_p", answers[colex_bounds_answer(bounds)]);
    }
    if (bounds.shard.count) {
        add_number(facts, "shard", bounds.shard.index);
        add_number(facts, "shards", bounds.shard.count);
        add_number(facts, "shard_upper", bounds.shard.upper);
    }
}

uint64_t colex_power_transitions(const colex_power *power, const colex_alphabet *alphabet)
{
    uint64_t count = 0;
    for (colex_state state = 0; state < power->graph.states; state++)
        COLEX_EACH_ARC (arc, &power->graph, state)
            count += colex_symbol_size(alphabet, arc->symbol);
    return count;
}

colex_facts colex_facts_of(const colex_document *document)
{
    colex_facts facts = {0};
    add_number(&facts, "states", colex_automaton_states(document->automaton));
    add_number(&facts, "transitions", colex_automaton_transitions(document->automaton));
    if (document->result) {
        add_number(&facts, "automaton_width", document->result->intervals->width);
        add_bounds(&facts, document->result->bounds);
    } else if (document->power) {
        add_number(&facts, "p", document->power->p);
        add_number(&facts, "b_states", document->power->graph.states);
        add_number(&facts, "b_transitions",
                   colex_power_transitions(document->power, &document->automaton->alphabet));
    } else if (document->intervals) {
        add_number(&facts, "automaton_width", document->intervals->width);
    }
    return facts;
}
