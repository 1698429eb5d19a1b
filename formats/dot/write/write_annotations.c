/* The attributes that keep what the picture does not show. */
#include "formats/dot/read/dot_read.h"
#include "formats/dot/write/dot_write.h"
#include "formats/labels/spelling.h"

static void put_number(colex_pen *pen, colex_graph_attribute attribute, uint32_t number)
{
    colex_pen_printf(pen, "    %s=%u;\n", colex_graph_attributes[attribute], number);
}

static void put_flag(colex_pen *pen, colex_graph_attribute attribute, bool set)
{
    if (set)
        colex_pen_printf(pen, "    %s=true;\n", colex_graph_attributes[attribute]);
}

static void put_draft(colex_pen *pen, colex_graph_attribute attribute)
{
    if (!pen->draft.count)
        return;
    colex_pen_printf(pen, "    %s=", colex_graph_attributes[attribute]);
    colex_pen_quoted(pen, colex_text_span(&pen->draft));
    colex_pen_put(pen, ";\n");
}

/* An order names every symbol. Natural order needs only those that no edge has. */
static void put_alphabet(colex_pen *pen, const colex_automaton *automaton)
{
    const colex_alphabet *const alphabet = &automaton->alphabet;
    colex_numbers symbols = {.items = COLEX_NEW(pen->context, uint32_t, alphabet->count)};
    if (!symbols.items) {
        (void)colex_pen_check(pen, COLEX_NO_MEMORY);
        return;
    }
    for (uint32_t arc = 0; alphabet->natural && arc < colex_graph_size(&automaton->graph); arc++)
        if (automaton->graph.arcs[arc].symbol != COLEX_EMPTY_MOVE)
            symbols.items[automaton->graph.arcs[arc].symbol] = true;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        if (!symbols.items[symbol]) /* the list never overtakes the flags that it replaces */
            symbols.items[symbols.count++] = symbol;
    if (colex_pen_check(
            pen, colex_spell_list(pen->context, alphabet, &symbols, 0, colex_pen_draft(pen))))
        put_draft(pen, alphabet->natural ? GRAPH_UNUSED : GRAPH_ORDER);
    colex_free(symbols.items);
}

static colex_status spell_word(colex_context *context, const colex_result *result, colex_text *text)
{
    const colex_numbers *const word = &result->witness.word;
    for (size_t i = 0; i < word->count; i++) {
        COLEX_TRY(colex_text_append(context, text, colex_span_of(i ? "," : "")));
        COLEX_TRY(colex_spell_symbol(
            context, colex_symbol_text(&result->dfa->alphabet, word->items[i]), text));
    }
    return COLEX_OK;
}

static void put_result(colex_pen *pen, const colex_result *result)
{
    const colex_bounds bounds = result->bounds;
    put_number(pen, GRAPH_LOWER, bounds.lower);
    put_number(pen, GRAPH_UPPER, bounds.upper);
    put_number(pen, GRAPH_LANGUAGE, bounds.language);
    if (bounds.asked)
        put_number(pen, GRAPH_ASKED, bounds.asked);
    if (bounds.shard.count) {
        put_number(pen, GRAPH_SHARD, bounds.shard.index);
        put_number(pen, GRAPH_SHARDS, bounds.shard.count);
        put_number(pen, GRAPH_SHARD_PLAN, bounds.shard.plan);
        put_number(pen, GRAPH_SHARD_UPPER, bounds.shard.upper);
    }
    if (colex_pen_check(pen, spell_word(pen->context, result, colex_pen_draft(pen))))
        put_draft(pen, GRAPH_WORD);
}

void colex_draw_annotations(colex_picture *picture)
{
    colex_pen *const pen = &picture->pen;
    const colex_document *const document = picture->document;
    put_number(pen, GRAPH_VERSION, COLEX_DOT_VERSION);
    put_flag(pen, GRAPH_UNMARKED, picture->automaton->unmarked);
    put_flag(pen, GRAPH_PARTIAL, picture->partial);
    put_alphabet(pen, picture->automaton);
    if (document->power)
        put_number(pen, GRAPH_POWER, document->power->p);
    if (document->result)
        put_result(pen, document->result);
    if (picture->extremes)
        colex_pen_printf(pen, "    colex_automaton_width=%u;\n", document->intervals->width);
}
