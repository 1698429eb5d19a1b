/* What the attributes of our own DOT add to the picture. */
#include "base/sort.h"
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/shown_text.h"
#include "formats/labels/spelling.h"

static colex_span attribute_text(const colex_reading *reading, colex_graph_attribute attribute)
{
    return colex_value_text(&reading->drawing, reading->drawing.values[attribute]);
}

static colex_status parse_number(const colex_reading *reading, const char *name, colex_span text,
                                 uint32_t *number)
{
    uint64_t value = 0;
    if (text.length && (!colex_span_number(text, &value) || value > UINT32_MAX))
        return colex_input_fail(reading->input, reading->drawing.line,
                                "%s is '%.*s', which is no number that it can be", name,
                                COLEX_QUOTE(text));
    *number = (uint32_t)value;
    return COLEX_OK;
}

static colex_status read_numbers(const colex_reading *reading)
{
    colex_claim *const claim = &reading->draft->claim;
    uint32_t *const fields[GRAPH_ATTRIBUTES] = {
        [GRAPH_POWER] = &claim->power,
        [GRAPH_LOWER] = &claim->bounds.lower,
        [GRAPH_UPPER] = &claim->bounds.upper,
        [GRAPH_ASKED] = &claim->bounds.asked,
        [GRAPH_LANGUAGE] = &claim->bounds.language,
        [GRAPH_SHARD] = &claim->bounds.shard.index,
        [GRAPH_SHARDS] = &claim->bounds.shard.count,
        [GRAPH_SHARD_PLAN] = &claim->bounds.shard.plan,
        [GRAPH_SHARD_UPPER] = &claim->bounds.shard.upper,
    };
    for (colex_graph_attribute attribute = 0; attribute < GRAPH_ATTRIBUTES; attribute++)
        if (fields[attribute])
            COLEX_TRY(parse_number(reading, colex_graph_attributes[attribute],
                                   attribute_text(reading, attribute), fields[attribute]));
    if (claim->power == 1)
        return colex_input_fail(reading->input, reading->drawing.line,
                                "colex_power is 1, but B needs a p of at least 2");
    return COLEX_OK;
}

static colex_status read_list(colex_reading *reading, colex_graph_attribute attribute,
                              colex_labels *labels, colex_meaning *list)
{
    list->labels.count = 0;
    if (!reading->drawing.values[attribute])
        return COLEX_OK;
    COLEX_TRY(colex_display(reading->context, attribute_text(reading, attribute), (colex_span){0},
                            &reading->shown));
    COLEX_TRY(colex_label_parse(reading->context, labels, COLEX_STYLE_LIST,
                                colex_text_span(&reading->shown), list));
    for (size_t i = 0; i < list->labels.count; i++)
        if (list->labels.items[i] == COLEX_EMPTY_MOVE)
            return colex_input_fail(reading->input, reading->drawing.line,
                                    "%s has an empty move, which is no symbol",
                                    colex_graph_attributes[attribute]);
    return COLEX_OK;
}

static colex_status read_alphabet(colex_reading *reading, colex_meaning *list)
{
    colex_labels *const labels = &reading->draft->builder.labels;
    COLEX_TRY(read_list(reading, GRAPH_UNUSED, labels, list));
    COLEX_TRY(read_list(reading, GRAPH_ORDER, labels, list));
    for (size_t i = 0; i < list->labels.count; i++)
        COLEX_TRY(COLEX_PUSH(reading->context, labels->order, list->labels.items[i]));
    return COLEX_OK;
}

/* Its symbols go into labels of their own, so that a claim cannot change the alphabet. */
static colex_status read_word(colex_reading *reading, colex_labels *labels, colex_meaning *list)
{
    COLEX_TRY(read_list(reading, GRAPH_WORD, labels, list));
    for (size_t i = 0; i < list->labels.count; i++) {
        const colex_run range = labels->ranges.items[list->labels.items[i]];
        if (range.first != range.last)
            return colex_input_fail(reading->input, reading->drawing.line,
                                    "colex_word has a range; it must name one symbol at a time");
        char bytes[COLEX_UTF8_SIZE];
        const colex_span symbol = range.first == COLEX_NONE
                                      ? colex_strings_at(&labels->keys.keys, list->labels.items[i])
                                      : (colex_span){bytes, colex_utf8_encode(range.first, bytes)};
        COLEX_TRY(colex_strings_add(reading->context, &reading->draft->claim.word, symbol));
    }
    return COLEX_OK;
}

static colex_status read_witness_states(const colex_reading *reading)
{
    colex_numbers *const states = &reading->draft->claim.states;
    for (uint32_t node = 0; node < reading->drawing.nodes.count; node++)
        if (reading->state_of[node] != COLEX_NONE &&
            colex_span_is(colex_node_text(&reading->drawing, node, NODE_WITNESS), "true"))
            COLEX_TRY(COLEX_PUSH(reading->context, *states, reading->state_of[node]));
    if (states->count)
        colex_sort32(states->items, states->count);
    return COLEX_OK;
}

/* The cycles alone seldom pass through the start, but every automaton needs one. */
static void read_partial(const colex_reading *reading)
{
    colex_builder *const builder = &reading->draft->builder;
    reading->draft->claim.partial = reading->drawing.values[GRAPH_PARTIAL] != 0;
    if (!reading->draft->claim.partial || !builder->marks.count)
        return;
    unsigned marks = 0;
    for (size_t state = 0; state < builder->marks.count; state++)
        marks |= builder->marks.items[state];
    if (!(marks & COLEX_START))
        builder->marks.items[0] |= COLEX_START;
    builder->unmarked = !(marks & COLEX_ACCEPTING);
}

static colex_status read_name(colex_reading *reading)
{
    const colex_span name = colex_value_text(&reading->drawing, reading->drawing.name);
    colex_text *const kept = &reading->draft->builder.name;
    if (reading->producer != COLEX_BY_COLEX)
        return colex_text_append(reading->context, kept, name);
    COLEX_TRY(colex_display(reading->context, name, (colex_span){0}, &reading->shown));
    return colex_unspell_name(reading->context, colex_text_span(&reading->shown), kept);
}

colex_status colex_read_annotations(colex_reading *reading)
{
    COLEX_TRY(read_name(reading));
    if (reading->producer != COLEX_BY_COLEX)
        return COLEX_OK;
    read_partial(reading);
    COLEX_TRY(read_numbers(reading));
    colex_claim *const claim = &reading->draft->claim;
    claim->altered = !claim->bounds.language && reading->chosen != COLEX_STYLE_GUESS &&
                     reading->chosen != COLEX_STYLE_LIST;
    COLEX_TRY(read_witness_states(reading));
    colex_labels labels = {0};
    colex_meaning list = {0};
    colex_status status = read_alphabet(reading, &list);
    if (status == COLEX_OK)
        status = read_word(reading, &labels, &list);
    colex_labels_release(&labels);
    colex_free(list.labels.items);
    return status;
}
