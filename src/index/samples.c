#include "index/samples.h"

#include "base/sort.h"

typedef struct sampler {
    colex_context *context;
    const colex_sampled_dfa *dfa;
    colex_image_parts *parts;
    colex_chunk *rooms[2];
    COLEX_VECTOR(uint64_t) samples; /* each packed with its position */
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
    colex_member_iterator rest = {next, 0};
    colex_state next_place = 0;
    COLEX_EACH_MEMBER (place, subset)
        if (!colex_next_member(&rest, &next_place) || next_place != place + 1)
            return false;
    return !colex_next_member(&rest, &next_place);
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

/* Sets `*follower` if some target has the next places. */
static colex_status find_follower(sampler *self, colex_state state, colex_subset subset,
                                  colex_state *follower)
{
    COLEX_EACH_ARC (arc, &self->dfa->whole->graph, state) {
        const colex_subset next = subset_of(self, arc->target, 1);
        COLEX_TICK(self->context, next.count);
        if (has_next_places(subset, next))
            *follower = arc->target;
    }
    return COLEX_OK;
}

static colex_index_range copies_of(const colex_sampled_dfa *dfa, colex_state state)
{
    const colex_state *const first = dfa->first_parts;
    return first ? (colex_index_range){first[state], first[state + 1]}
                 : (colex_index_range){state, state + 1};
}

/* Which of a copy's arcs leads to a copy of the follower. */
static uint32_t lead_of(const colex_sampled_dfa *dfa, colex_state copy, colex_state follower)
{
    const colex_index_range wanted = copies_of(dfa, follower);
    const colex_arc *const arcs = colex_arcs_begin(&dfa->split->graph, copy);
    uint32_t lead = 0;
    while (arcs[lead].target < wanted.begin || arcs[lead].target >= wanted.end)
        lead++;
    return lead;
}

static colex_status sample_state(sampler *self, colex_state state, uint32_t *leads)
{
    const colex_subset subset = subset_of(self, state, 0);
    colex_state follower = COLEX_NONE;
    uint32_t value = 0;
    (void)colex_next_member(&(colex_member_iterator){subset, 0}, &value);
    if ((value + 1) % COLEX_SAMPLE_PERIOD)
        COLEX_TRY(find_follower(self, state, subset, &follower));
    if (follower == COLEX_NONE && colex_subset_size(subset) > 1)
        COLEX_TRY(store_subset(self, subset, &value));
    const colex_index_range copies = copies_of(self->dfa, state);
    for (colex_state copy = copies.begin; copy < copies.end; copy++) {
        COLEX_TICK(self->context, colex_state_steps(&self->dfa->split->graph, copy));
        if (follower == COLEX_NONE)
            COLEX_TRY(COLEX_PUSH(self->context, self->samples,
                                 colex_pack(self->dfa->positions[copy], value)));
        else
            leads[copy] = lead_of(self->dfa, copy, follower);
    }
    return COLEX_OK;
}

static colex_status encode_by_position(const sampler *self)
{
    colex_section *const sections = self->parts->sections;
    const uint64_t *const samples = self->samples.items;
    COLEX_TRY(colex_sort_long(self->context, self->samples.items, self->samples.count));
    COLEX_TRY(colex_section_bits(self->context, &sections[COLEX_SAMPLED],
                                 self->dfa->split->graph.states));
    COLEX_TRY(colex_section_zeros(self->context, &sections[COLEX_SAMPLES], self->samples.count,
                                  colex_bits_for(self->parts->places + self->ends.count - 1)));
    for (size_t i = 0; i < self->samples.count; i++) {
        colex_section_set_bit(&sections[COLEX_SAMPLED], colex_high(samples[i]));
        colex_section_set(&sections[COLEX_SAMPLES], i, colex_low(samples[i]));
    }
    return COLEX_OK;
}

colex_status colex_encode_samples(colex_context *context, const colex_sampled_dfa *dfa,
                                  uint32_t *leads, colex_image_parts *parts)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    COLEX_SCOPED(sampler) self = {.context = context, .dfa = dfa, .parts = parts};
    self.rooms[0] = COLEX_SCRATCH(&scratch, colex_chunk, dfa->subsets->words);
    self.rooms[1] = COLEX_SCRATCH(&scratch, colex_chunk, dfa->subsets->words);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (colex_state state = 0; state < dfa->whole->graph.states; state++)
        COLEX_TRY(sample_state(&self, state, leads));
    COLEX_TRY(encode_by_position(&self));
    COLEX_TRY(colex_section_numbers(context, &parts->sections[COLEX_SUBSET_ENDS], &self.ends));
    return colex_section_numbers(context, &parts->sections[COLEX_SUBSET_MEMBERS], &self.members);
}
