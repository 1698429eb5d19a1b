/* The attributes that keep what the picture does not show. */
#include "formats/dot/dot_attributes.h"
#include "formats/dot/write/dot_write.h"
#include "formats/labels/spelling.h"

static void put_number(colex_dot_buffer *dot, colex_graph_attribute attribute, uint32_t number)
{
    colex_dot_printf(dot, "    %s=%u;\n", colex_graph_attributes[attribute], number);
}

static void put_flag(colex_dot_buffer *dot, colex_graph_attribute attribute, bool set)
{
    if (set)
        colex_dot_printf(dot, "    %s=true;\n", colex_graph_attributes[attribute]);
}

static void put_label(colex_dot_buffer *dot, colex_graph_attribute attribute)
{
    if (!dot->label.count)
        return;
    colex_dot_printf(dot, "    %s=", colex_graph_attributes[attribute]);
    colex_dot_put_quoted(dot, colex_text_span(&dot->label));
    colex_dot_put(dot, ";\n");
}

/* An order names every symbol. Natural order needs only those that no edge has. */
static void put_alphabet(colex_dot_buffer *dot, const colex_automaton *automaton)
{
    const colex_alphabet *const alphabet = &automaton->alphabet;
    COLEX_FREED bool *const used = colex_used_symbols(dot->context, automaton);
    COLEX_FREED colex_numbers symbols = {0};
    colex_dot_check(dot, used ? COLEX_OK : COLEX_NO_MEMORY);
    for (colex_symbol symbol = 0; used && symbol < alphabet->count; symbol++)
        if (!alphabet->natural || !used[symbol])
            colex_dot_check(dot, COLEX_PUSH(dot->context, symbols, symbol));
    if (colex_dot_check(dot, colex_spell_list(dot->context, alphabet, NULL, &symbols, 0,
                                              colex_dot_new_label(dot))))
        put_label(dot, alphabet->natural ? GRAPH_UNUSED : GRAPH_ORDER);
}

static void put_result(colex_dot_buffer *dot, const colex_result *result)
{
    const colex_bounds bounds = result->bounds;
    put_number(dot, GRAPH_LOWER, bounds.lower);
    if (colex_result_has_minimum(result)) {
        put_number(dot, GRAPH_UPPER, bounds.upper);
        put_number(dot, GRAPH_LANGUAGE, bounds.language);
    }
    if (bounds.asked)
        put_number(dot, GRAPH_ASKED, bounds.asked);
    if (bounds.shard.count) {
        put_number(dot, GRAPH_SHARD, bounds.shard.index);
        put_number(dot, GRAPH_SHARDS, bounds.shard.count);
        put_number(dot, GRAPH_SHARD_PLAN, bounds.shard.plan);
        put_number(dot, GRAPH_SHARD_UPPER, bounds.shard.upper);
    }
    if (colex_dot_check(dot, colex_spell_word(dot->context, &result->dfa->alphabet,
                                              &result->witness.word, SIZE_MAX, ",",
                                              colex_dot_new_label(dot))))
        put_label(dot, GRAPH_WORD);
}

void colex_draw_annotations(colex_picture *picture)
{
    colex_dot_buffer *const dot = &picture->dot;
    const colex_document *const document = picture->document;
    put_number(dot, GRAPH_VERSION, COLEX_DOT_VERSION);
    put_flag(dot, GRAPH_UNMARKED, picture->automaton->unmarked);
    put_flag(dot, GRAPH_PARTIAL, picture->dfa.partial || colex_lacks_minimum(document));
    put_alphabet(dot, picture->automaton);
    if (document->power)
        put_number(dot, GRAPH_POWER, document->power->p);
    if (document->result)
        put_result(dot, document->result);
    if (picture->speller.extremes)
        colex_dot_printf(dot, "    colex_automaton_width=%u;\n", document->intervals->width);
}
