/* Symbols are grouped by a hash of their arcs, and then each is compared with the least of its
 * group. A collision costs time, never correctness. */
#include "automaton/symbol_classes.h"

#include "base/accumulator.h"
#include "base/dictionary.h"
#include "base/random.h"

typedef struct symbol_key {
    uint64_t hash;
    uint64_t arcs;
} symbol_key;

static colex_status hash_symbols(colex_context *context, const colex_graph *graph, symbol_key *keys)
{
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state)
            if (arc->symbol != COLEX_EMPTY_MOVE) {
                keys[arc->symbol].hash += colex_mix(colex_pack(state, arc->target));
                keys[arc->symbol].arcs++;
            }
    }
    return COLEX_OK;
}

/* `*shared` tells whether any group has several symbols. One without arcs stays alone. */
static colex_status group_by_hash(colex_context *context, const colex_graph *graph,
                                  colex_symbol symbols, colex_symbol *least, bool *shared)
{
    COLEX_FREED symbol_key *const keys = COLEX_NEW(context, symbol_key, symbols);
    COLEX_SCOPED(colex_dictionary) groups = {0};
    COLEX_FREED colex_symbol *const firsts = COLEX_NEW(context, colex_symbol, symbols);
    if (!keys || !firsts)
        return COLEX_NO_MEMORY;
    COLEX_TRY(hash_symbols(context, graph, keys));
    for (colex_symbol symbol = 0; symbol < symbols; symbol++) {
        const size_t known = colex_dictionary_count(&groups);
        uint32_t group = 0;
        const colex_span key = {(const char *)&keys[symbol], sizeof *keys};
        COLEX_TRY(colex_dictionary_intern(context, &groups, key, &group));
        if (group == known)
            firsts[group] = symbol;
        least[symbol] = keys[symbol].arcs ? firsts[group] : symbol;
        *shared |= least[symbol] != symbol;
    }
    return COLEX_OK;
}

/* A symbol has as many arcs as its group's least, so it is enough that the least has each. */
colex_status colex_part_unequal_symbols(colex_context *context, const colex_graph *graph,
                                        colex_symbol symbols, colex_symbol *least)
{
    /* By symbol, where its arcs begin at the last state that had any. */
    COLEX_FREED uint32_t *const begins = COLEX_NEW(context, uint32_t, symbols);
    if (!begins)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        const uint32_t first = graph->first[state];
        for (uint32_t at = first; at < graph->first[state + 1]; at++) {
            const colex_arc arc = graph->arcs[at];
            if (arc.symbol == COLEX_EMPTY_MOVE)
                break;
            if (at == first || graph->arcs[at - 1].symbol != arc.symbol)
                begins[arc.symbol] = at;
            const colex_symbol model = least[arc.symbol];
            const uint32_t twin = begins[model] + (at - begins[arc.symbol]);
            if (begins[model] < first || graph->arcs[twin].symbol != model ||
                graph->arcs[twin].target != arc.target)
                least[arc.symbol] = arc.symbol;
        }
    }
    return COLEX_OK;
}

colex_status colex_symbol_classes_find(colex_context *context, const colex_graph *graph,
                                       colex_symbol symbols, colex_symbol_classes *classes)
{
    classes->least = COLEX_NEW(context, colex_symbol, symbols);
    classes->next = classes->least ? COLEX_NEW(context, colex_symbol, symbols) : NULL;
    if (!classes->next)
        return COLEX_NO_MEMORY;
    bool shared = false;
    COLEX_TRY(group_by_hash(context, graph, symbols, classes->least, &shared));
    if (shared)
        COLEX_TRY(colex_part_unequal_symbols(context, graph, symbols, classes->least));
    memset(classes->next, 0xFF, symbols * sizeof *classes->next); /* COLEX_NONE */
    for (colex_symbol symbol = symbols; symbol-- > 0;) {
        const colex_symbol least = classes->least[symbol];
        if (least != symbol) {
            classes->next[symbol] = classes->next[least];
            classes->next[least] = symbol;
        }
    }
    return COLEX_OK;
}

void colex_symbol_classes_release(colex_symbol_classes *classes)
{
    colex_free(classes->least);
    colex_free(classes->next);
}

static bool is_kept(const colex_symbol_classes *classes, bool greatest_too, colex_symbol symbol)
{
    return symbol == COLEX_EMPTY_MOVE || classes->least[symbol] == symbol ||
           (greatest_too && classes->next[symbol] == COLEX_NONE);
}

colex_status colex_symbols_thin(colex_context *context, const colex_automaton *automaton,
                                const colex_symbol_classes *classes, bool greatest_too,
                                colex_automaton **thinned)
{
    *thinned = NULL;
    colex_symbol dropped = 0;
    for (colex_symbol symbol = 0; symbol < automaton->alphabet.count; symbol++)
        dropped += !is_kept(classes, greatest_too, symbol);
    if (!dropped)
        return COLEX_OK;
    const colex_graph *const graph = &automaton->graph;
    size_t arcs = 0;
    for (uint32_t at = 0; at < colex_graph_size(graph); at++)
        arcs += is_kept(classes, greatest_too, graph->arcs[at].symbol);
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_with_marks(context, automaton, arcs, &made));
    uint32_t size = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state)
            if (is_kept(classes, greatest_too, arc->symbol))
                made->graph.arcs[size++] = *arc;
        made->graph.first[state + 1] = size;
    }
    *thinned = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_status colex_symbols_restore(colex_context *context, const colex_automaton *dfa,
                                   const colex_symbol_classes *classes, colex_automaton **restored)
{
    const colex_symbol symbols = dfa->alphabet.count;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    colex_accumulator targets = colex_accumulator_make(&scratch, symbols); /* each plus 1 */
    colex_chunk *const row = COLEX_SCRATCH(&scratch, colex_chunk, symbols);
    uint32_t *const class_size = COLEX_SCRATCH(&scratch, uint32_t, symbols);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_symbol symbol = 0; symbol < symbols; symbol++)
        class_size[classes->least[symbol]]++;
    size_t arcs = 0;
    for (uint32_t at = 0; at < colex_graph_size(&dfa->graph); at++)
        arcs += class_size[dfa->graph.arcs[at].symbol];
    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_with_marks(context, dfa, arcs, &made));
    COLEX_TRY(colex_strings_copy(context, &dfa->names, &made->names));
    uint32_t size = 0;
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        uint32_t count = 0;
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            for (colex_symbol same = arc->symbol; same != COLEX_NONE; same = classes->next[same])
                row[count++] = colex_pack(same, arc->target + 1);
        COLEX_TICK(context, 1 + count);
        colex_accumulate(&targets, row, count);
        count = colex_accumulator_drain(&targets, row);
        for (uint32_t i = 0; i < count; i++)
            made->graph.arcs[size++] = (colex_arc){colex_high(row[i]), colex_low(row[i]) - 1};
        made->graph.first[state + 1] = size;
    }
    assert(size == arcs);
    *restored = COLEX_MOVE(made);
    return COLEX_OK;
}
