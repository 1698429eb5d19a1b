#include "width/power.h"

#include "automaton/cycles.h"
#include "base/dictionary.h"
#include "base/sort.h"
#include "order/cliques.h"

#include <math.h>
#include <string.h>

enum { PROGRESS_SETS = 1 << 12, BYTES_A_SET = 64, BYTES_A_MEMBER = 10 };

typedef struct maker {
    colex_context *context;
    const colex_automaton *dfa;
    colex_power *power;
    colex_dictionary sets;
    colex_state *image;
} maker;

void colex_power_free(colex_power *power)
{
    if (!power)
        return;
    colex_free(power->members);
    colex_graph_release(&power->graph);
    colex_free(power->cycle.items);
    colex_free(power);
}

static colex_status check_size(colex_context *context, uint32_t p, double sets)
{
    const double bytes = sets * (BYTES_A_SET + BYTES_A_MEMBER * (double)p);
    const bool too_many = sets > (double)context->max_states;
    if (!too_many && bytes <= (double)colex_memory_left(context))
        return COLEX_OK;
    char count[32] = "over 10^308";
    if (isfinite(sets))
        (void)snprintf(count, sizeof count, sets < 1e15 ? "%.0f" : "about %.3g", sets);
    return colex_fail(context, too_many ? COLEX_LIMIT : COLEX_NO_MEMORY,
                      "B has %s states for p = %u, more than %s allows; detwidth -p %u answers "
                      "without building B",
                      count, p, too_many ? "--max-states" : "--max-memory", p);
}

static colex_status list_sets(maker *m, colex_cliques *cliques)
{
    const uint32_t p = m->power->p;
    for (colex_state *set = m->power->members; colex_cliques_next(cliques); set += p) {
        colex_cliques_members(cliques, set);
        colex_sort32(set, p);
        colex_state state = 0;
        COLEX_TRY(colex_dictionary_intern(m->context, &m->sets, colex_numbers_key(set, p), &state));
        assert(set == m->power->members + (size_t)state * p); /* each set comes once */
        if (state % PROGRESS_SETS == 0)
            COLEX_TRY(colex_progress(m->context, "building B: %u states", state));
    }
    return COLEX_OK;
}

/* Images of overlapping states overlap, so an image of full size is a state of B. */
static colex_state successor(const maker *m, const colex_state *set, colex_symbol symbol)
{
    const uint32_t p = m->power->p;
    for (uint32_t i = 0; i < p; i++) {
        m->image[i] = colex_graph_step(&m->dfa->graph, set[i], symbol);
        if (m->image[i] == COLEX_NONE)
            return COLEX_NONE;
    }
    colex_sort32(m->image, p);
    return colex_dictionary_find(&m->sets, colex_numbers_key(m->image, p));
}

static colex_status link_sets(const maker *m)
{
    colex_graph *const graph = &m->power->graph;
    const colex_state states = (colex_state)colex_dictionary_count(&m->sets);
    const colex_state *set = m->power->members;
    size_t most = 0;
    for (colex_state state = 0; state < states; state++, set += m->power->p)
        most += m->dfa->graph.first[*set + 1] - m->dfa->graph.first[*set];
    if (colex_graph_allocate(m->context, graph, states, most) != COLEX_OK)
        return colex_fail_within(m->context, "B has %u states and up to %zu transitions", states,
                                 most);
    set = m->power->members;
    for (colex_state state = 0, size = 0; state < states; state++, set += m->power->p) {
        if (state % PROGRESS_SETS == 0)
            COLEX_TRY(colex_progress(m->context, "building B: %u transitions", size));
        COLEX_EACH_ARC (arc, &m->dfa->graph, *set) {
            COLEX_TICK(m->context, m->power->p);
            const colex_state target = successor(m, set, arc->symbol);
            if (target != COLEX_NONE)
                graph->arcs[size++] = (colex_arc){arc->symbol, target};
        }
        assert(size <= most);
        graph->first[state + 1] = size;
    }
    return COLEX_OK;
}

static colex_status make(colex_scratch *scratch, maker *m, const colex_intervals *intervals)
{
    const double began = colex_now();
    const uint32_t p = m->power->p;
    colex_cliques cliques = colex_cliques_make(scratch, intervals->of, intervals->states);
    m->image = COLEX_SCRATCH(scratch, colex_state, intervals->width);
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    double sets = 0;
    COLEX_TRY(colex_cliques_begin(&cliques, NULL, intervals->states, p));
    COLEX_TRY(colex_cliques_total(&cliques, &sets));
    COLEX_TRY(check_size(m->context, p, sets));
    m->power->members = COLEX_NEW(m->context, colex_state, (size_t)sets * p);
    if (!m->power->members)
        return COLEX_NO_MEMORY;
    COLEX_TRY(list_sets(m, &cliques));
    COLEX_TRY(link_sets(m));
    colex_notify(m->context, COLEX_STAGE, "B for p = %u: %u states, %u transitions, %.3f s", p,
                 m->power->graph.states, colex_graph_size(&m->power->graph), colex_now() - began);
    return COLEX_OK;
}

colex_status colex_power_new(colex_context *context, const colex_automaton *dfa,
                             const colex_intervals *intervals, uint32_t p, colex_power **power)
{
    *power = NULL;
    if (p < 2)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    maker m = {.context = context, .dfa = dfa, .power = COLEX_NEW(context, colex_power, 1)};
    if (!m.power)
        return COLEX_NO_MEMORY;
    m.power->p = p;
    colex_scratch scratch = {.context = context};
    const colex_status status = make(&scratch, &m, intervals);
    colex_scratch_release(&scratch);
    colex_dictionary_release(&m.sets);
    if (status == COLEX_OK)
        *power = m.power;
    else
        colex_power_free(m.power);
    return status;
}

/* The state of B that is the first p of the ascending `states`, or COLEX_NONE. */
static colex_state find_set(const colex_power *power, const colex_numbers *states)
{
    for (colex_state state = 0; states->count >= power->p && state < power->graph.states; state++)
        if (memcmp(power->members + (size_t)state * power->p, states->items,
                   power->p * sizeof *states->items) == 0)
            return state;
    return COLEX_NONE;
}

/* Reads the word from `home` until that is reached again. A permutation of a larger set brings a
 * subset back after at most as many readings as B has states. */
static colex_status walk_round(colex_context *context, colex_power *power, colex_state home,
                               const colex_numbers *word)
{
    const colex_graph *const graph = &power->graph;
    colex_state state = home;
    for (size_t at = 0; !at || state != home; at++) {
        COLEX_TICK(context, colex_state_steps(graph, state));
        uint32_t arc = graph->first[state];
        while (arc < graph->first[state + 1] &&
               graph->arcs[arc].symbol != word->items[at % word->count])
            arc++;
        if (arc == graph->first[state + 1] || at / word->count > graph->states)
            return colex_fail(context, COLEX_INTERNAL, "the witness does not walk a cycle of B");
        COLEX_TRY(COLEX_PUSH(context, power->cycle, arc));
        state = graph->arcs[arc].target;
    }
    return COLEX_OK;
}

colex_status colex_power_find_cycle(colex_context *context, colex_power *power,
                                    const colex_numbers *hint, const colex_numbers *word)
{
    const colex_state home = word->count ? find_set(power, hint) : COLEX_NONE;
    power->cycle.count = 0;
    const colex_status status = home == COLEX_NONE
                                    ? colex_graph_find_cycle(context, &power->graph, &power->cycle)
                                    : walk_round(context, power, home, word);
    power->tested = status == COLEX_OK;
    if (!power->tested)
        power->cycle.count = 0;
    return status;
}
