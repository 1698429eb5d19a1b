#include "index/samples.h"

typedef struct sampler {
    colex_context *context;
    const colex_sampled_dfa *dfa;
    colex_image_parts *parts;
    colex_chunk *rooms[2];
    colex_state *whole_of;  /* by part */
    colex_state *followers; /* by state: the target that has the next places, or COLEX_NONE */
    uint32_t *values;       /* by state without a follower: its sample */
    colex_numbers samples;
    colex_numbers ends;
    colex_numbers members;
} sampler;

static void sampler_release(sampler *self)
{
    colex_free(self->samples.items);
    colex_free(self->ends.items);
    colex_free(self->members.items);
}

static colex_subset subset_of(const sampler *self, colex_state state, unsigned room)
{
    return colex_subset_table_load(self->dfa->subsets, state, self->rooms[room]);
}

static bool has_next_places(colex_subset subset, colex_subset next)
{
    colex_members rest = {next, 0};
    colex_state next_place = 0;
    COLEX_EACH_MEMBER (place, subset)
        if (!colex_members_next(&rest, &next_place) || next_place != place + 1)
            return false;
    return !colex_members_next(&rest, &next_place);
}

/* A sample is a place, or the count of places plus the number of a stored subset. */
static colex_status store_subset(sampler *self, colex_subset subset, uint32_t *value)
{
    *value = self->parts->places + (uint32_t)self->ends.count;
    COLEX_EACH_MEMBER (place, subset)
        COLEX_TRY(COLEX_PUSH(self->context, self->members, place));
    COLEX_TRY(colex_check_arcs(self->context, self->members.count));
    return COLEX_PUSH(self->context, self->ends, (uint32_t)self->members.count);
}

static colex_status find_follower(sampler *self, colex_state state)
{
    const colex_subset subset = subset_of(self, state, 0);
    (void)colex_members_next(&(colex_members){subset, 0}, &self->values[state]);
    self->followers[state] = COLEX_NONE;
    if ((self->values[state] + 1) % COLEX_SAMPLE_PERIOD)
        COLEX_EACH_ARC (arc, &self->dfa->whole->graph, state) {
            const colex_subset next = subset_of(self, arc->target, 1);
            COLEX_TICK(self->context, next.count);
            if (has_next_places(subset, next))
                self->followers[state] = arc->target;
        }
    if (self->followers[state] != COLEX_NONE || colex_subset_size(subset) == 1)
        return COLEX_OK;
    return store_subset(self, subset, &self->values[state]);
}

static colex_status sample_parts(sampler *self, uint32_t *leads)
{
    const colex_graph *const graph = &self->dfa->split->graph;
    colex_section *const sampled = &self->parts->sections[COLEX_SAMPLED];
    COLEX_TRY(colex_section_bits(self->context, sampled, graph->states));
    for (colex_position at = 0; at < graph->states; at++) {
        const colex_state part = self->dfa->sorted[at];
        const colex_state state = self->whole_of[part];
        COLEX_TICK(self->context, colex_state_steps(graph, part));
        colex_prefetch_targets(graph, self->dfa->sorted + at, graph->states - at, self->whole_of);
        if (self->followers[state] == COLEX_NONE) {
            colex_section_set_bit(sampled, at);
            COLEX_TRY(COLEX_PUSH(self->context, self->samples, self->values[state]));
            continue;
        }
        while (self->whole_of[colex_arcs_begin(graph, part)[leads[at]].target] !=
               self->followers[state])
            leads[at]++;
    }
    return COLEX_OK;
}

colex_status colex_encode_samples(colex_context *context, const colex_sampled_dfa *dfa,
                                  uint32_t *leads, colex_image_parts *parts)
{
    const colex_state states = dfa->whole->graph.states;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(sampler) self = {.context = context, .dfa = dfa, .parts = parts};
    self.rooms[0] = COLEX_SCRATCH(&scratch, colex_chunk, dfa->subsets->words);
    self.rooms[1] = COLEX_SCRATCH(&scratch, colex_chunk, dfa->subsets->words);
    self.whole_of = COLEX_SCRATCH(&scratch, colex_state, dfa->split->graph.states);
    self.followers = COLEX_SCRATCH(&scratch, colex_state, states);
    self.values = COLEX_SCRATCH(&scratch, uint32_t, states);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state state = 0, part = 0; state < states; state++) {
        COLEX_TRY(find_follower(&self, state));
        while (part < (dfa->first_parts ? dfa->first_parts[state + 1] : state + 1))
            self.whole_of[part++] = state;
    }
    COLEX_TRY(sample_parts(&self, leads));
    COLEX_TRY(colex_section_numbers(context, &parts->sections[COLEX_SAMPLES], &self.samples));
    COLEX_TRY(colex_section_numbers(context, &parts->sections[COLEX_SUBSET_ENDS], &self.ends));
    return colex_section_numbers(context, &parts->sections[COLEX_SUBSET_MEMBERS], &self.members);
}
