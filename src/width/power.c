/* Builds B in two passes. The first lists all cliques of p states, and numbers them in a
 * dictionary. The second finds the image of each clique under each symbol, and looks up its number.
 *
 * Appending one symbol to strings keeps their order, so distinct targets of overlapping states
 * overlap too. An image of p states is therefore always a clique that the first pass has listed. */
#include "width/power.h"

#include "base/dictionary.h"
#include "base/sort.h"
#include "order/cliques.h"

typedef struct power_builder {
    colex_context *context;
    const colex_automaton *dfa;
    colex_power *power;
    colex_dictionary *numbers; /* of the cliques, each of which is keyed by its members */
    uint32_t arc_count;        /* of B so far */
    /* For each member of the clique whose arcs are being made, its first arc that is still to be
     * looked at. */
    const colex_arc **next_arc;
    /* The dictionary is quicker with a batch of keys. So the last `waiting` arcs of B have no
     * target yet, and `images` has p states for each of them. */
    uint32_t waiting;
    colex_state *images;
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

static colex_state *members_of(const colex_power *power, colex_state state)
{
    return power->members + (size_t)state * power->p;
}

const colex_state *colex_power_members(const colex_power *power, colex_state state)
{
    return state < power->graph.states ? members_of(power, state) : NULL;
}

const colex_arc *colex_power_arcs(const colex_power *power, colex_state state, size_t *count)
{
    return colex_graph_arcs(&power->graph, state, count);
}

/* The first pass. `members` has room for the `expected` cliques that colex_power_size() counted. */
static colex_status list_states(const power_builder *self, colex_cliques *cliques, size_t expected)
{
    const uint32_t p = self->power->p;
    colex_state state = 0;
    while (colex_cliques_next(cliques)) {
        assert(state < expected);
        colex_state *const members = members_of(self->power, state);
        colex_cliques_members(cliques, members);
        colex_sort32(members, p);
        uint32_t number = 0;
        COLEX_TRY(colex_dictionary_intern(self->context, self->numbers,
                                          colex_numbers_key(members, p), &number));
        assert(number == state); /* no clique comes twice */
        COLEX_PROGRESS_TICK(self->context, p, "building B: %u states", state);
        state++;
    }
    assert(state == expected);
    return COLEX_OK;
}

/* Writes the image of a clique under a symbol, ascending. Returns false if that has fewer than p
 * states. It moves `next_arc` on, so the symbols for one clique must come in ascending order. */
static bool find_image(const power_builder *self, const colex_state *members, colex_symbol symbol,
                       colex_state *image)
{
    const uint32_t p = self->power->p;
    for (uint32_t i = 0; i < p; i++) {
        const colex_arc *const end = colex_arcs_end(&self->dfa->graph, members[i]);
        const colex_arc *arc = self->next_arc[i];
        while (arc < end && arc->symbol < symbol)
            arc++;
        self->next_arc[i] = arc;
        if (arc == end || arc->symbol != symbol)
            return false;
        image[i] = arc->target;
    }
    const size_t distinct = colex_sort_distinct(image, p);
    return distinct == p;
}

/* Gives the waiting arcs their targets. */
static colex_status look_up_targets(power_builder *self)
{
    const uint32_t p = self->power->p;
    colex_span keys[COLEX_DICTIONARY_BATCH];
    colex_state targets[COLEX_DICTIONARY_BATCH];
    for (uint32_t i = 0; i < self->waiting; i++)
        keys[i] = colex_numbers_key(self->images + (size_t)i * p, p);
    COLEX_TRY(
        colex_dictionary_intern_batch(self->context, self->numbers, keys, self->waiting, targets));
    /* Every image was a clique, so none was new to the dictionary. */
    assert(colex_dictionary_count(self->numbers) == self->power->graph.states);

    colex_arc *const waiting_arcs = self->power->graph.arcs + (self->arc_count - self->waiting);
    for (uint32_t i = 0; i < self->waiting; i++)
        waiting_arcs[i].target = targets[i];
    self->waiting = 0;
    return COLEX_OK;
}

/* Adds the arcs of one state of B. Only the symbols of its first member need to be tried. */
static colex_status add_arcs(power_builder *self, const colex_state *members)
{
    const uint32_t p = self->power->p;
    for (uint32_t i = 0; i < p; i++)
        self->next_arc[i] = colex_arcs_begin(&self->dfa->graph, members[i]);
    COLEX_EACH_ARC (arc, &self->dfa->graph, members[0]) {
        COLEX_TICK(self->context, p);
        colex_state *const image = self->images + (size_t)self->waiting * p;
        const bool keeps_size = find_image(self, members, arc->symbol, image);
        if (!keeps_size)
            continue;
        self->power->graph.arcs[self->arc_count].symbol = arc->symbol;
        self->arc_count++;
        self->waiting++;
        if (self->waiting == COLEX_DICTIONARY_BATCH)
            COLEX_TRY(look_up_targets(self));
    }
    return COLEX_OK;
}

/* The second pass. */
static colex_status link_states(power_builder *self)
{
    colex_power *const power = self->power;
    const colex_state states = (colex_state)colex_dictionary_count(self->numbers);
    size_t most_arcs = 0;
    for (colex_state state = 0; state < states; state++)
        most_arcs += colex_degree(&self->dfa->graph, members_of(power, state)[0]);
    const colex_status status =
        colex_graph_allocate(self->context, &power->graph, states, most_arcs);
    if (status != COLEX_OK)
        return colex_fail_within(self->context, "B has %u states and up to %zu transitions", states,
                                 most_arcs);

    for (colex_state state = 0; state < states; state++) {
        COLEX_PROGRESS_TICK(self->context, power->p, "building B: %u transitions", self->arc_count);
        COLEX_TRY(add_arcs(self, members_of(power, state)));
        assert(self->arc_count <= most_arcs);
        power->graph.first[state + 1] = self->arc_count;
    }
    return look_up_targets(self);
}

colex_status colex_power_new(colex_context *context, const colex_automaton *dfa,
                             const colex_intervals *intervals, uint32_t p, colex_power **power)
{
    COLEX_PUBLIC_CALL(context);
    *power = NULL;
    const double began = colex_now();
    size_t states = 0;
    COLEX_TRY(colex_power_size(context, dfa, intervals, p, &states, NULL));

    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(colex_dictionary) numbers = {0};
    COLEX_OWNED(colex_power) *made = COLEX_NEW(context, colex_power, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    *made = (colex_power){.dfa = dfa, .p = p};
    power_builder self = {.context = context, .dfa = dfa, .power = made, .numbers = &numbers};
    /* Where B is empty, p may be huge, and no room for a clique is needed. */
    const size_t clique_room = states > 0 ? p : 0;
    self.next_arc = COLEX_SCRATCH(&scratch, const colex_arc *, clique_room);
    self.images = COLEX_SCRATCH(&scratch, colex_state, COLEX_DICTIONARY_BATCH * clique_room);
    colex_cliques cliques = colex_cliques_make(&scratch, intervals->of, intervals->states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_cliques_begin(&cliques, NULL, intervals->states, p));
    made->members = COLEX_NEW(context, colex_state, states * p);
    if (!made->members)
        return COLEX_NO_MEMORY;

    COLEX_TRY(list_states(&self, &cliques, states));
    COLEX_TRY(link_states(&self));
    colex_notify(context, COLEX_STAGE, "B for p = %u: %u states, %u transitions, %.3f s", p,
                 made->graph.states, colex_graph_size(&made->graph), colex_now() - began);
    *power = COLEX_MOVE(made);
    return COLEX_OK;
}
