/* Extends a trace by every symbol. Strings that end in the same symbol are ordered as they are
 * without it, so a stable counting sort of the arcs by symbol keeps them in co-lex order. */
#include "narrow/trace.h"

/* For a loop that follows each requested state's arcs, and is at the request `at`. */
COLEX_PREFETCHER prefetch_requested_arcs(const colex_graph *graph, const colex_trace *trace,
                                         size_t at)
{
    const colex_request *const requests = trace->items + at;
    const size_t remaining = trace->count - at;
    colex_prefetch_requested(requests, remaining, graph->first, sizeof *graph->first);
    if (remaining > COLEX_LOOK_AHEAD) {
        const colex_state later = colex_requested_state(requests[COLEX_LOOK_AHEAD]);
        __builtin_prefetch(colex_arcs_begin(graph, later));
    }
}

/* Sets `begins`, by symbol, to where its extension will begin, and `*total` to where all end. */
static colex_status lay_out_extensions(colex_context *context, const colex_automaton *dfa,
                                       const colex_trace *trace, size_t *begins, size_t *total)
{
    const colex_graph *const graph = &dfa->graph;
    const size_t symbols = dfa->alphabet.count;
    memset(begins, 0, symbols * sizeof *begins);
    for (size_t at = 0; at < trace->count; at++) {
        prefetch_requested_arcs(graph, trace, at);
        const colex_state state = colex_requested_state(trace->items[at]);
        COLEX_TICK(context, colex_state_steps(graph, state));
        COLEX_EACH_ARC (arc, graph, state)
            begins[arc->symbol]++;
    }
    size_t sum = 0;
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        const size_t count = begins[symbol];
        begins[symbol] = sum;
        sum += count;
    }
    *total = sum;
    return COLEX_OK;
}

/* Writes the requests. Each entry of `ends` comes in as the begin of its extension, and moves on
 * with every request that is written there. */
static colex_status write_extensions(colex_context *context, const colex_automaton *dfa,
                                     const colex_trace *trace, const uint32_t *tags,
                                     colex_extensions *extensions)
{
    /* By symbol: the latest group that had an arc on it. Groups are numbered from 1. */
    COLEX_FREED size_t *const latest_group = COLEX_NEW(context, size_t, dfa->alphabet.count);
    if (!latest_group)
        return COLEX_NO_MEMORY;
    const colex_graph *const graph = &dfa->graph;
    size_t *const ends = extensions->ends.items;
    colex_request *const extended = extensions->requests.items;
    size_t group = 0;
    for (size_t at = 0; at < trace->count; at++) {
        prefetch_requested_arcs(graph, trace, at);
        const colex_request request = trace->items[at];
        const colex_state state = colex_requested_state(request);
        COLEX_TICK(context, colex_state_steps(graph, state));
        if (colex_begins_group(request))
            group++;
        COLEX_EACH_ARC (arc, graph, state) {
            const colex_symbol symbol = arc->symbol;
            const size_t slot = ends[symbol];
            ends[symbol]++;
            extended[slot] = colex_request_for(arc->target, latest_group[symbol] == group);
            latest_group[symbol] = group;
            if (tags)
                extensions->tags.items[slot] = tags[at];
        }
    }
    return COLEX_OK;
}

colex_status colex_extensions_fill(colex_context *context, const colex_automaton *dfa,
                                   const colex_trace *trace, const uint32_t *tags,
                                   colex_extensions *extensions)
{
    assert(trace->count > 0 && colex_begins_group(trace->items[0]));
    assert(!extensions->ends.count && !extensions->requests.count && !extensions->tags.count);
    const size_t symbols = dfa->alphabet.count;
    COLEX_TRY(COLEX_RESERVE(context, extensions->ends, symbols));
    size_t total = 0;
    COLEX_TRY(lay_out_extensions(context, dfa, trace, extensions->ends.items, &total));
    COLEX_TRY(COLEX_RESERVE(context, extensions->requests, total));
    if (tags)
        COLEX_TRY(COLEX_RESERVE(context, extensions->tags, total));
    return write_extensions(context, dfa, trace, tags, extensions);
}

void colex_extensions_release(colex_extensions *extensions)
{
    colex_free(extensions->ends.items);
    colex_free(extensions->requests.items);
    colex_free(extensions->tags.items);
    *extensions = (colex_extensions){0};
}
