#include "width/power.h"

#include "automaton/cycles.h"
#include "base/dictionary.h"
#include "base/sort.h"
#include "order/cliques.h"
#include "width/result.h"

typedef struct power_builder {
    colex_context *context;
    const colex_automaton *dfa;
    colex_power *power;
    colex_dictionary *sets;
    const colex_arc **next_arc; /* of each member of the set in hand */
    colex_state *images;        /* p for each arc whose target is still to be looked up */
    uint32_t waiting;           /* how many those are; they are the last */
    uint32_t size;              /* of B's arcs so far */
} power_builder;

void colex_power_free(colex_power *power)
{
    if (!power)
        return;
    colex_free(power->members);
    colex_graph_release(&power->graph);
    colex_free(power->cycle.items);
    colex_free(power);
}

size_t colex_power_states(const colex_power *power)
{
    return power->graph.states;
}

const colex_state *colex_power_members(const colex_power *power, colex_state state)
{
    return state < power->graph.states ? power->members + (size_t)state * power->p : NULL;
}

const colex_arc *colex_power_arcs(const colex_power *power, colex_state state, size_t *count)
{
    return colex_graph_arcs(&power->graph, state, count);
}

const colex_arc *colex_power_cycle_arc(const colex_power *power, size_t index)
{
    return index < power->cycle.count ? &power->graph.arcs[power->cycle.items[index]] : NULL;
}

static colex_status list_sets(power_builder *self, colex_cliques *cliques)
{
    const uint32_t p = self->power->p;
    for (colex_state *set = self->power->members; colex_cliques_next(cliques); set += p) {
        colex_cliques_members(cliques, set);
        colex_sort32(set, p);
        colex_state state = 0;
        COLEX_TRY(
            colex_dictionary_intern(self->context, self->sets, colex_numbers_key(set, p), &state));
        assert(set == self->power->members + (size_t)state * p); /* each set comes once */
        COLEX_PROGRESS_TICK(self->context, p, "building B: %u states", state);
    }
    return COLEX_OK;
}

/* False unless all the members have a transition on the symbol, and stay distinct. The symbols of
 * one set must come in ascending order. */
static bool find_image(const power_builder *self, const colex_state *set, colex_symbol symbol,
                       colex_state *image)
{
    const uint32_t p = self->power->p;
    for (uint32_t i = 0; i < p; i++) {
        const colex_arc *const end = colex_arcs_end(&self->dfa->graph, set[i]);
        const colex_arc *arc = self->next_arc[i];
        while (arc < end && arc->symbol < symbol)
            arc++;
        self->next_arc[i] = arc;
        if (arc == end || arc->symbol != symbol)
            return false;
        image[i] = arc->target;
    }
    return colex_sort_distinct(image, p) == p;
}

/* Images of overlapping states overlap, so each is a state of B already. */
static colex_status look_up_targets(power_builder *self)
{
    const uint32_t p = self->power->p;
    colex_span keys[COLEX_DICTIONARY_BATCH];
    colex_state targets[COLEX_DICTIONARY_BATCH];
    for (uint32_t i = 0; i < self->waiting; i++)
        keys[i] = colex_numbers_key(self->images + (size_t)i * p, p);
    COLEX_TRY(
        colex_dictionary_intern_batch(self->context, self->sets, keys, self->waiting, targets));
    assert(colex_dictionary_count(self->sets) == self->power->graph.states);
    for (uint32_t i = 0; i < self->waiting; i++)
        self->power->graph.arcs[self->size - self->waiting + i].target = targets[i];
    self->waiting = 0;
    return COLEX_OK;
}

static colex_status link_set(power_builder *self, const colex_state *set)
{
    const uint32_t p = self->power->p;
    for (uint32_t i = 0; i < p; i++)
        self->next_arc[i] = colex_arcs_begin(&self->dfa->graph, set[i]);
    COLEX_EACH_ARC (arc, &self->dfa->graph, *set) {
        COLEX_TICK(self->context, p);
        if (!find_image(self, set, arc->symbol, self->images + (size_t)self->waiting * p))
            continue;
        self->power->graph.arcs[self->size++].symbol = arc->symbol;
        self->waiting++;
        if (self->waiting == COLEX_DICTIONARY_BATCH)
            COLEX_TRY(look_up_targets(self));
    }
    return COLEX_OK;
}

static colex_status link_sets(power_builder *self)
{
    colex_graph *const graph = &self->power->graph;
    const colex_state states = (colex_state)colex_dictionary_count(self->sets);
    const uint32_t p = self->power->p;
    size_t most = 0;
    for (colex_state state = 0; state < states; state++)
        most += colex_degree(&self->dfa->graph, self->power->members[(size_t)state * p]);
    if (colex_graph_allocate(self->context, graph, states, most) != COLEX_OK)
        return colex_fail_within(self->context, "B has %u states and up to %zu transitions", states,
                                 most);
    for (colex_state state = 0; state < states; state++) {
        COLEX_PROGRESS_TICK(self->context, p, "building B: %u transitions", self->size);
        COLEX_TRY(link_set(self, self->power->members + (size_t)state * p));
        assert(self->size <= most);
        graph->first[state + 1] = self->size;
    }
    return look_up_targets(self);
}

colex_status colex_power_new(colex_context *context, const colex_automaton *dfa,
                             const colex_intervals *intervals, uint32_t p, colex_power **power)
{
    *power = NULL;
    const double began = colex_now();
    size_t count = 0;
    COLEX_TRY(colex_power_size(context, dfa, intervals, p, &count, NULL));
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(colex_dictionary) sets = {0};
    COLEX_OWNED(colex_power) *made = COLEX_NEW(context, colex_power, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    *made = (colex_power){.dfa = dfa, .p = p};
    const size_t members = count ? p : 0;
    power_builder self = {.context = context, .dfa = dfa, .power = made, .sets = &sets};
    self.next_arc = COLEX_SCRATCH(&scratch, const colex_arc *, members);
    self.images = COLEX_SCRATCH(&scratch, colex_state, COLEX_DICTIONARY_BATCH * members);
    colex_cliques cliques = colex_cliques_make(&scratch, intervals->of, intervals->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_cliques_begin(&cliques, NULL, intervals->states, p));
    made->members = COLEX_NEW(context, colex_state, count * p);
    if (!made->members)
        return COLEX_NO_MEMORY;
    COLEX_TRY(list_sets(&self, &cliques));
    COLEX_TRY(link_sets(&self));
    colex_notify(context, COLEX_STAGE, "B for p = %u: %u states, %u transitions, %.3f s", p,
                 made->graph.states, colex_graph_size(&made->graph), colex_now() - began);
    *power = COLEX_MOVE(made);
    return COLEX_OK;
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
        COLEX_TICK(context, 1);
        const uint32_t arc = colex_graph_find_arc(graph, state, word->items[at % word->count]);
        if (arc == COLEX_NONE || at / word->count > graph->states)
            return colex_fail(context, COLEX_INTERNAL,
                              "the witness does not walk a cycle of B" COLEX_BUG);
        COLEX_TRY(COLEX_PUSH(context, power->cycle, arc));
        state = graph->arcs[arc].target;
    }
    return COLEX_OK;
}

colex_status colex_power_find_cycle(colex_context *context, colex_power *power,
                                    const colex_result *result)
{
    if (result && result->dfa != power->dfa)
        return colex_fail(context, COLEX_INVALID, "this B was not built from the result's DFA");
    const colex_state home = result ? find_set(power, &result->witness.states) : COLEX_NONE;
    power->cycle.count = 0;
    const colex_status status = home == COLEX_NONE
                                    ? colex_graph_find_cycle(context, &power->graph, &power->cycle)
                                    : walk_round(context, power, home, &result->witness.word);
    power->tested = status == COLEX_OK;
    if (!power->tested)
        power->cycle.count = 0;
    return status;
}
