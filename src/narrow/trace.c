#include "narrow/trace.h"

/* ---- Extensions: a counting sort by symbol ---- */

/* Leaves in `ends` where each symbol's visits begin. */
static colex_status make_room(colex_context *context, const colex_automaton *dfa,
                              const colex_trace *trace, bool tagged, colex_extensions *extensions)
{
    const size_t symbols = dfa->alphabet.count;
    assert(!extensions->ends.count && !extensions->visits.count); /* only their room is used */
    COLEX_TRY(COLEX_RESERVE(context, extensions->ends, symbols));
    size_t *const ends = memset(extensions->ends.items, 0, symbols * sizeof *ends);
    for (size_t at = 0; at < trace->count; at++) {
        colex_prefetch_visited_arcs(trace->items + at, trace->count - at, &dfa->graph);
        COLEX_TICK(context, colex_state_steps(&dfa->graph, colex_visited(trace->items[at])));
        COLEX_EACH_ARC (arc, &dfa->graph, colex_visited(trace->items[at]))
            ends[arc->symbol]++;
    }
    size_t total = 0;
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        total += ends[symbol];
        ends[symbol] = total - ends[symbol];
    }
    COLEX_TRY(COLEX_RESERVE(context, extensions->visits, total));
    return tagged ? COLEX_RESERVE(context, extensions->tags, total) : COLEX_OK;
}

/* `groups` is, by symbol, the last group that had it, counted from 1. */
static colex_status distribute(colex_context *context, const colex_graph *graph,
                               const colex_trace *trace, const uint32_t *tags, size_t *groups,
                               colex_extensions *extensions)
{
    for (size_t at = 0, group = 0; at < trace->count; at++) {
        colex_prefetch_visited_arcs(trace->items + at, trace->count - at, graph);
        COLEX_TICK(context, colex_state_steps(graph, colex_visited(trace->items[at])));
        group += !(trace->items[at] & COLEX_TIED);
        COLEX_EACH_ARC (arc, graph, colex_visited(trace->items[at])) {
            const size_t to = extensions->ends.items[arc->symbol];
            extensions->ends.items[arc->symbol]++;
            extensions->visits.items[to] =
                arc->target | (groups[arc->symbol] == group ? COLEX_TIED : 0);
            groups[arc->symbol] = group;
            if (tags)
                extensions->tags.items[to] = tags[at];
        }
    }
    return COLEX_OK;
}

colex_status colex_extensions_fill(colex_context *context, const colex_automaton *dfa,
                                   const colex_trace *trace, const uint32_t *tags,
                                   colex_extensions *extensions)
{
    COLEX_TRY(make_room(context, dfa, trace, tags != NULL, extensions));
    COLEX_FREED size_t *const groups = COLEX_NEW(context, size_t, dfa->alphabet.count);
    if (!groups)
        return COLEX_NO_MEMORY;
    return distribute(context, &dfa->graph, trace, tags, groups, extensions);
}

void colex_extensions_release(colex_extensions *extensions)
{
    colex_free(extensions->ends.items);
    colex_free(extensions->visits.items);
    colex_free(extensions->tags.items);
    *extensions = (colex_extensions){0};
}

/* ---- Thinning ---- */

/* Opens a phase at `begin`, notes its states' first visits, and returns its end. */
static size_t open_phase(colex_thinner *thinner, const colex_visit *visits, size_t begin,
                         size_t count)
{
    uint32_t states = 0;
    thinner->phases++;
    for (size_t at = begin, group = begin; at < count; at++) {
        colex_prefetch_visited(visits + at, count - at, thinner->seen, sizeof *thinner->seen);
        colex_phase_visits *const seen = &thinner->seen[colex_visited(visits[at])];
        if (!(visits[at] & COLEX_TIED))
            group = at;
        if (seen->phase == thinner->phases)
            continue;
        states++;
        if (states > thinner->width && group > begin)
            return group;
        *seen = (colex_phase_visits){.phase = thinner->phases, .first = at};
    }
    return count;
}

/* Moves the visits that matter down to `kept`, and returns where they end. */
static size_t thin_phase(colex_phase_visits *seen, colex_visit *visits, size_t begin, size_t end,
                         size_t kept)
{
    const colex_state opener = colex_visited(visits[begin]);
    bool alone = true;
    for (size_t at = begin; at < end; at++) {
        seen[colex_visited(visits[at])].last = at;
        alone &= colex_visited(visits[at]) == opener;
    }
    colex_visit tie = 0; /* whether the group has kept a visit already */
    for (size_t at = begin; at < (alone ? begin + 1 : end); at++) {
        const colex_state state = colex_visited(visits[at]);
        tie &= visits[at];
        if (at == seen[state].first || at == seen[state].last) {
            visits[kept++] = state | tie;
            tie = COLEX_TIED;
        }
    }
    return kept;
}

colex_status colex_thin(colex_context *context, colex_thinner *thinner, colex_visit *visits,
                        size_t *count)
{
    size_t kept = 0;
    for (size_t begin = 0, end = 0; begin < *count; begin = end) {
        end = open_phase(thinner, visits, begin, *count);
        kept = thin_phase(thinner->seen, visits, begin, end, kept);
        assert(begin < end && kept <= end);
        COLEX_TICK(context, end - begin);
    }
    *count = kept;
    return COLEX_OK;
}
