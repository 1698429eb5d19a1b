#include "formats/review.h"

#include "automaton/reach.h"
#include "formats/labels/spelling.h"

enum { MOST_NAMED = 8, MOST_SYMBOLS = 24 };

/* ---- A missing start ---- */

static colex_state find_named(const colex_builder *builder, const uint8_t *ways, const char *names)
{
    for (colex_state state = 0; state < builder->marks.count; state++)
        if (ways[state] & COLEX_WAY_OUT &&
            colex_is_one_of(colex_strings_at(&builder->names, state), names))
            return state;
    return COLEX_NONE;
}

/* The states that lead on and have no way in, as a list for the option; or nothing. No other start
 * could reach them. */
static colex_status list_sources(const colex_builder *builder, const uint8_t *ways,
                                 colex_text *list)
{
    size_t count = 0;
    for (colex_state state = 0; state < builder->marks.count && count < MOST_NAMED; state++) {
        if (ways[state] & COLEX_WAY_IN || !(ways[state] & COLEX_WAY_OUT))
            continue;
        const colex_span name = colex_strings_at(&builder->names, state);
        const bool is_plain = !colex_has_any(name, ",\\");
        if (count && !is_plain)
            continue;
        COLEX_TRY(colex_text_printf(builder->context, list, "%s%.*s", count ? "," : "",
                                    COLEX_QUOTE(name)));
        if (!is_plain)
            break; /* alone it needs no escapes, since the option takes a whole name first */
        count++;
    }
    return COLEX_OK;
}

static colex_status suggest_start(const colex_builder *builder, colex_text *suggestion)
{
    COLEX_FREED uint8_t *const ways = colex_builder_ways(builder);
    if (!ways)
        return COLEX_NO_MEMORY;
    colex_state start = find_named(builder, ways, "start initial init");
    if (start == COLEX_NONE)
        COLEX_TRY(list_sources(builder, ways, suggestion));
    if (suggestion->count)
        return COLEX_OK;
    if (start == COLEX_NONE)
        start = find_named(builder, ways, COLEX_START_NAMES);
    if (start == COLEX_NONE)
        start = builder->edges.count ? builder->edges.items[0].from : 0;
    return colex_text_printf(builder->context, suggestion, "%.*s",
                             COLEX_QUOTE(colex_strings_at(&builder->names, start)));
}

colex_status colex_require_start(const colex_draft *draft)
{
    const colex_builder *const builder = &draft->builder;
    if (!builder->marks.count)
        return colex_input_fail(draft->input, draft->line, "the automaton has no states");
    if (colex_builder_all_marks(builder) & COLEX_START)
        return COLEX_OK;
    COLEX_FREED colex_text suggestion = {0};
    COLEX_TRY(suggest_start(builder, &suggestion));
    return colex_input_fail(draft->input, draft->line,
                            "no state is marked as the start; name it, as in {option start='%s'}",
                            suggestion.items);
}

/* ---- What the start reaches ---- */

typedef struct reached_part {
    colex_state states;
    colex_state first_unreached;
    bool has_arc;
    bool accepts;
} reached_part;

static reached_part measure(const colex_automaton *automaton, const uint8_t *seen)
{
    reached_part part = {.first_unreached = COLEX_NONE};
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        if (seen[state] != COLEX_SEEN) {
            part.first_unreached = COLEX_MIN(part.first_unreached, state);
            continue;
        }
        part.states++;
        part.has_arc |= colex_degree(&automaton->graph, state) > 0;
        part.accepts |= colex_accepts(automaton, state);
    }
    return part;
}

static void warn_of_unreached(const colex_draft *draft, const colex_automaton *automaton,
                              reached_part part)
{
    const colex_state states = automaton->graph.states;
    const colex_span start = colex_strings_at(&automaton->names, automaton->start);
    const bool marked = !automaton->unmarked;
    if (marked && !(colex_builder_all_marks(&draft->builder) & COLEX_ACCEPTING))
        colex_input_warn(draft->input, draft->line,
                         "no state accepts, so the language is empty; if some should, name them "
                         "with {option accept}");
    else if (marked && !part.accepts)
        colex_input_warn(draft->input, draft->line,
                         "no accepting state can be reached from the start '%.*s', so the language "
                         "is empty; if the start is another, use {option start}",
                         COLEX_QUOTE(start));
    else if (part.states < states - part.states ||
             (!part.has_arc && colex_graph_size(&automaton->graph)))
        colex_input_warn(draft->input, draft->line,
                         "the start '%.*s' reaches only %u of the %u states%s; if the start is "
                         "another, use {option start}",
                         COLEX_QUOTE(start), part.states, states,
                         part.has_arc ? "" : ", and no transition");
    else if (draft->counts_from_start && part.first_unreached == 0)
        colex_input_warn(draft->input, draft->line,
                         "the start is '%.*s', as on the first line, and state 0 cannot be "
                         "reached; if that is the start, use {option start=0}",
                         COLEX_QUOTE(start));
}

static colex_status check_reach(const colex_draft *draft, const colex_automaton *automaton)
{
    colex_context *const context = draft->builder.context;
    COLEX_FREED uint8_t *const seen = COLEX_NEW(context, uint8_t, automaton->graph.states);
    if (!seen)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < automaton->graph.states; state++)
        seen[state] = automaton->marks[state] & COLEX_START ? COLEX_SEEN : COLEX_UNSEEN;
    COLEX_TRY(colex_graph_reach(context, &automaton->graph, seen, NULL));
    warn_of_unreached(draft, automaton, measure(automaton, seen));
    return COLEX_OK;
}

/* ---- What was understood ---- */

static colex_status tell_marked(colex_context *context, const colex_automaton *automaton,
                                unsigned mark, const char *heading)
{
    COLEX_FREED colex_text names = {0};
    size_t count = 0;
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        if (!(automaton->marks[state] & mark))
            continue;
        if (count < MOST_NAMED)
            COLEX_TRY(colex_text_printf(context, &names, "%s'%.*s'", count ? ", " : "",
                                        COLEX_QUOTE(colex_strings_at(&automaton->names, state))));
        count++;
    }
    if (count > MOST_NAMED)
        COLEX_TRY(colex_text_printf(context, &names, " and %zu more", count - MOST_NAMED));
    const char *const none = automaton->unmarked ? "unknown" : "none";
    colex_notify(context, COLEX_STAGE, "%s: %s", heading, count ? names.items : none);
    return COLEX_OK;
}

static colex_status tell_alphabet(colex_context *context, const colex_automaton *automaton)
{
    const colex_alphabet *const alphabet = &automaton->alphabet;
    colex_symbol first[MOST_SYMBOLS];
    const colex_numbers shown = {first, COLEX_MIN(alphabet->count, (colex_symbol)MOST_SYMBOLS), 0};
    uint64_t size = 0;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        size += colex_symbol_size(alphabet, symbol);
    for (colex_symbol symbol = 0; symbol < shown.count; symbol++)
        first[symbol] = symbol;
    COLEX_FREED colex_text list = {0};
    COLEX_TRY(colex_spell_list(context, alphabet, NULL, &shown, 0, &list));
    colex_notify(context, COLEX_STAGE, "alphabet of %ju: %s%s", (uintmax_t)size,
                 list.count ? list.items : "empty",
                 shown.count < alphabet->count ? "," COLEX_ELLIPSIS : "");
    return COLEX_OK;
}

static size_t count_empty_moves(const colex_graph *graph)
{
    size_t count = 0;
    for (uint32_t arc = 0; arc < colex_graph_size(graph); arc++)
        count += graph->arcs[arc].symbol == COLEX_EMPTY_MOVE;
    return count;
}

colex_status colex_review(const colex_draft *draft, const char *format,
                          const colex_automaton *automaton)
{
    colex_context *const context = draft->builder.context;
    if (!colex_has_listener(context))
        return COLEX_OK;
    if (!draft->claim.partial)
        COLEX_TRY(check_reach(draft, automaton));
    colex_notify(context, COLEX_STAGE, "format: %s%s%s", format,
                 draft->producer ? ", written by " : "", draft->producer ? draft->producer : "");
    COLEX_TRY(tell_marked(context, automaton, COLEX_START, "start"));
    COLEX_TRY(tell_marked(context, automaton, COLEX_ACCEPTING, "accepting"));
    COLEX_TRY(tell_alphabet(context, automaton));
    colex_notify(context, COLEX_STAGE, "empty moves: %zu", count_empty_moves(&automaton->graph));
    return COLEX_OK;
}
