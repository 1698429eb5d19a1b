/* Symbols are grouped by a hash of their arcs, and then each is compared with the least of its
 * group. A collision costs time, never correctness. */
#include "automaton/symbol_classes.h"

#include "base/accumulator.h"
#include "base/dictionary.h"
#include "base/random.h"

/* ---- Finding the classes ---- */

/* Symbols of one class have the same key. The fields leave no padding, since its bytes are
 * compared. */
typedef struct symbol_key {
    uint64_t hash; /* the sum of a hash of the two ends of each arc */
    uint64_t arcs; /* how many there are */
} symbol_key;

static colex_status hash_symbols(colex_context *context, const colex_graph *graph, symbol_key *keys)
{
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state) {
            if (arc->symbol == COLEX_EMPTY_MOVE)
                continue;
            keys[arc->symbol].hash += colex_mix(colex_pack(state, arc->target));
            keys[arc->symbol].arcs++;
        }
    }
    return COLEX_OK;
}

/* Sets `least`, by symbol, to the least symbol with the same key. A symbol with no arcs stays
 * alone. `*any_grouped` tells whether some group has several symbols. */
static colex_status group_by_hash(colex_context *context, const colex_graph *graph,
                                  colex_symbol symbols, colex_symbol *least, bool *any_grouped)
{
    *any_grouped = false;
    COLEX_FREED symbol_key *const keys = COLEX_NEW(context, symbol_key, symbols);
    COLEX_FREED colex_symbol *const least_of_group = COLEX_NEW(context, colex_symbol, symbols);
    if (!keys || !least_of_group)
        return COLEX_NO_MEMORY;
    COLEX_TRY(hash_symbols(context, graph, keys));

    COLEX_SCOPED(colex_dictionary) groups = {0};
    for (colex_symbol symbol = 0; symbol < symbols; symbol++) {
        const size_t groups_before = colex_dictionary_count(&groups);
        const colex_span key = {(const char *)&keys[symbol], sizeof *keys};
        uint32_t group = 0;
        COLEX_TRY(colex_dictionary_intern(context, &groups, key, &group));
        if (group == groups_before)
            least_of_group[group] = symbol;
        least[symbol] = keys[symbol].arcs ? least_of_group[group] : symbol;
        if (least[symbol] != symbol)
            *any_grouped = true;
    }
    return COLEX_OK;
}

/* A symbol has as many arcs as the least of its group, so the two are equal if the least has each
 * of the symbol's arcs. A state's arcs are sorted, so the k-th arc on the symbol must then have the
 * same target as the k-th on the least, which is called its twin here. */
colex_status colex_part_unequal_symbols(colex_context *context, const colex_graph *graph,
                                        colex_symbol symbols, colex_symbol *least)
{
    /* By symbol: where its arcs begin at the latest state that has any. */
    COLEX_FREED uint32_t *const symbol_begin = COLEX_NEW(context, uint32_t, symbols);
    if (!symbol_begin)
        return COLEX_NO_MEMORY;
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        const uint32_t state_begin = graph->first[state];
        for (uint32_t at = state_begin; at < graph->first[state + 1]; at++) {
            const colex_arc arc = graph->arcs[at];
            if (arc.symbol == COLEX_EMPTY_MOVE)
                break; /* empty moves come last */
            if (at == state_begin || graph->arcs[at - 1].symbol != arc.symbol)
                symbol_begin[arc.symbol] = at;

            /* The least symbol's arcs at this state, if it has any, have been passed already. */
            const colex_symbol model = least[arc.symbol];
            const uint32_t twin = symbol_begin[model] + (at - symbol_begin[arc.symbol]);
            COLEX_COSTLY_ASSERT(model <= arc.symbol && twin <= at);
            const bool has_twin = symbol_begin[model] >= state_begin &&
                                  graph->arcs[twin].symbol == model &&
                                  graph->arcs[twin].target == arc.target;
            if (!has_twin)
                least[arc.symbol] = arc.symbol;
        }
    }
    return COLEX_OK;
}

/* Each symbol is put right behind the least of its class, from the greatest symbol down, so that
 * every list ascends. */
static void link_classes(const colex_symbol_classes *classes, colex_symbol symbols)
{
    for (colex_symbol symbol = 0; symbol < symbols; symbol++)
        classes->next[symbol] = COLEX_NONE;
    for (colex_symbol remaining = symbols; remaining > 0; remaining--) {
        const colex_symbol symbol = remaining - 1;
        const colex_symbol least = classes->least[symbol];
        assert(least <= symbol && classes->least[least] == least);
        if (least != symbol) {
            classes->next[symbol] = classes->next[least];
            classes->next[least] = symbol;
        }
    }
}

colex_status colex_symbol_classes_find(colex_context *context, const colex_graph *graph,
                                       colex_symbol symbols, colex_symbol_classes *classes)
{
    *classes = (colex_symbol_classes){0};
    classes->least = COLEX_NEW(context, colex_symbol, symbols);
    if (!classes->least)
        return COLEX_NO_MEMORY;
    classes->next = COLEX_NEW(context, colex_symbol, symbols);
    if (!classes->next)
        return COLEX_NO_MEMORY;
    bool any_grouped = false;
    COLEX_TRY(group_by_hash(context, graph, symbols, classes->least, &any_grouped));
    if (any_grouped)
        COLEX_TRY(colex_part_unequal_symbols(context, graph, symbols, classes->least));
    link_classes(classes, symbols);
    return COLEX_OK;
}

void colex_symbol_classes_release(colex_symbol_classes *classes)
{
    colex_free(classes->least);
    colex_free(classes->next);
}

/* ---- Thinning ---- */

static bool is_kept(const colex_symbol_classes *classes, bool greatest_too, colex_symbol symbol)
{
    return symbol == COLEX_EMPTY_MOVE || classes->least[symbol] == symbol ||
           (greatest_too && classes->next[symbol] == COLEX_NONE);
}

static bool are_all_kept(const colex_symbol_classes *classes, bool greatest_too,
                         colex_symbol symbols)
{
    for (colex_symbol symbol = 0; symbol < symbols; symbol++)
        if (!is_kept(classes, greatest_too, symbol))
            return false;
    return true;
}

colex_status colex_symbols_thin(colex_context *context, const colex_automaton *automaton,
                                const colex_symbol_classes *classes, bool greatest_too,
                                colex_automaton **thinned)
{
    *thinned = NULL;
    if (are_all_kept(classes, greatest_too, automaton->alphabet.count))
        return COLEX_OK;
    const colex_graph *const graph = &automaton->graph;
    size_t kept_arcs = 0;
    for (uint32_t at = 0; at < colex_graph_size(graph); at++)
        if (is_kept(classes, greatest_too, graph->arcs[at].symbol))
            kept_arcs++;

    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_with_marks(context, automaton, kept_arcs, &made));
    uint32_t written = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state) {
            if (is_kept(classes, greatest_too, arc->symbol)) {
                made->graph.arcs[written] = *arc;
                written++;
            }
        }
        made->graph.first[state + 1] = written;
    }
    assert(written == kept_arcs);
    *thinned = COLEX_MOVE(made);
    return COLEX_OK;
}

/* ---- Restoring ---- */

/* Lists a state's arcs on all symbols of their classes, class by class, and gives their number.
 * Each is a chunk for an accumulator, with the symbol as its index. Its word is the target plus 1,
 * since the word of a chunk may not be 0. */
static uint32_t list_restored_arcs(const colex_graph *graph, const colex_symbol_classes *classes,
                                   colex_state state, colex_chunk *chunks)
{
    uint32_t count = 0;
    COLEX_EACH_ARC (arc, graph, state) {
        COLEX_COSTLY_ASSERT(classes->least[arc->symbol] == arc->symbol);
        for (colex_symbol symbol = arc->symbol; symbol != COLEX_NONE;
             symbol = classes->next[symbol]) {
            chunks[count] = colex_pack(symbol, arc->target + 1);
            count++;
        }
    }
    return count;
}

/* Classes interleave, so a state's new arcs have to be sorted by symbol. A DFA has at most one arc
 * on each, so passing them through an accumulator sorts them and merges none. */
colex_status colex_symbols_restore(colex_context *context, const colex_automaton *dfa,
                                   const colex_symbol_classes *classes, colex_automaton **restored)
{
    const colex_graph *const graph = &dfa->graph;
    const colex_symbol symbols = dfa->alphabet.count;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    colex_accumulator sorter = colex_accumulator_make(&scratch, symbols);
    colex_chunk *const chunks = COLEX_SCRATCH(&scratch, colex_chunk, symbols);
    uint32_t *const class_size = COLEX_SCRATCH(&scratch, uint32_t, symbols); /* by least symbol */
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_symbol symbol = 0; symbol < symbols; symbol++)
        class_size[classes->least[symbol]]++;
    size_t restored_arcs = 0;
    for (uint32_t at = 0; at < colex_graph_size(graph); at++)
        restored_arcs += class_size[graph->arcs[at].symbol];

    COLEX_OWNED(colex_automaton) *made = NULL;
    COLEX_TRY(colex_automaton_with_marks(context, dfa, restored_arcs, &made));
    COLEX_TRY(colex_strings_copy(context, &dfa->names, &made->names));
    uint32_t written = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        const uint32_t listed = list_restored_arcs(graph, classes, state, chunks);
        COLEX_TICK(context, 1 + listed);
        colex_accumulate(&sorter, chunks, listed);
        const uint32_t degree = colex_accumulator_drain(&sorter, chunks);
        for (uint32_t i = 0; i < degree; i++) {
            made->graph.arcs[written] =
                (colex_arc){.symbol = colex_high(chunks[i]), .target = colex_low(chunks[i]) - 1};
            written++;
        }
        made->graph.first[state + 1] = written;
    }
    assert(written == restored_arcs);
    COLEX_COSTLY_ASSERT(colex_graph_is_well_formed(&made->graph));
    *restored = COLEX_MOVE(made);
    return COLEX_OK;
}
