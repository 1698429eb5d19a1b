#include "index/finder.h"

#include "base/sort.h"
#include "index/place_names.h"
#include "index/samples.h"

colex_status colex_finder_new(colex_context *context, const colex_index *index,
                              colex_finder **finder)
{
    COLEX_PUBLIC_CALL(context);
    *finder = NULL;
    COLEX_OWNED(colex_finder) *made = COLEX_NEW(context, colex_finder, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->context = context;
    made->retained = colex_index_retain(index);
    made->kernels = colex_search_kernels_for(false);
    made->reader = colex_pattern_reader_make(context, index);
    made->scratch.context = context;
    made->frontier.index = index;
    made->frontier.ranges = COLEX_SCRATCH(&made->scratch, colex_chain_range, index->chains);
    made->frontier.next = COLEX_SCRATCH(&made->scratch, colex_chain_range, index->chains);
    made->frontier.slots = COLEX_SCRATCH(&made->scratch, uint32_t, index->chains);
    COLEX_TRY(colex_scratch_status(&made->scratch));
    *finder = COLEX_MOVE(made);
    return COLEX_OK;
}

void colex_finder_free(colex_finder *finder)
{
    if (!finder)
        return;
    colex_free(finder->symbols.items);
    colex_free(finder->ends.items);
    colex_free(finder->places.items);
    colex_free(finder->name.items);
    colex_scratch_release(&finder->scratch);
    colex_index_free(finder->retained);
    colex_free(finder);
}

/* ---- Searching ---- */

/* A whole string ends in the symbol of the accepting arcs. */
static colex_status read_patterns(colex_finder *self, bool whole, const colex_span *patterns,
                                  size_t count)
{
    colex_numbers *const symbols = &self->symbols;
    symbols->count = 0;
    self->ends.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->context, *symbols, 1U)); /* so that they have an address */
    for (size_t i = 0; i < count; i++) {
        const size_t begin = symbols->count;
        COLEX_TRY(colex_pattern_read(&self->reader, patterns[i], symbols));
        if (whole && (symbols->count == begin || symbols->items[symbols->count - 1] != COLEX_NONE))
            COLEX_TRY(COLEX_PUSH(self->context, *symbols, self->frontier.index->alphabet.count));
        COLEX_TRY(COLEX_PUSH(self->context, self->ends, symbols->count));
    }
    return COLEX_OK;
}

/* The states are those of the first chain that the empty pattern leaves, and none for a pattern
 * with a foreign symbol. */
static colex_search_lane open_lane(const colex_finder *self, bool whole, size_t pattern)
{
    const colex_index *const index = self->frontier.index;
    colex_search_lane lane = {.rest = self->symbols.items +
                                      (pattern ? self->ends.items[pattern - 1] : 0),
                              .end = self->symbols.items + self->ends.items[pattern]};
    if (index->states && (lane.rest == lane.end || lane.end[-1] != COLEX_NONE))
        lane.states = whole ? (colex_index_range){0, 1} : colex_chain_states(index, 0);
    return lane;
}

/* Leaves in the frontier the states at which the pattern ends. */
static colex_status search(colex_finder *self, bool whole, size_t pattern)
{
    colex_frontier *const frontier = &self->frontier;
    colex_search_lane lane = open_lane(self, whole, pattern);
    frontier->count = 0;
    if (!lane.states.end)
        return COLEX_OK;
    frontier->ranges[frontier->count++] = (colex_chain_range){0, lane.states};
    for (uint32_t chain = 1; chain < frontier->index->chains && !whole; chain++)
        frontier->ranges[frontier->count++] =
            (colex_chain_range){chain, colex_chain_states(frontier->index, chain)};
    for (; lane.rest != lane.end && frontier->count; lane.rest++)
        COLEX_TICK(self->context, self->kernels->step(frontier, *lane.rest));
    return COLEX_OK;
}

static colex_status search_in_lanes(colex_finder *self, bool whole, bool *found)
{
    colex_search_lane lanes[COLEX_LANES];
    size_t patterns[COLEX_LANES];
    size_t busy = 0;
    for (size_t next = 0; busy || next < self->ends.count;) {
        for (; busy < COLEX_LANES && next < self->ends.count; busy++, next++) {
            lanes[busy] = open_lane(self, whole, next);
            patterns[busy] = next;
        }
        for (size_t i = busy; i-- > 0;) {
            if (lanes[i].states.end && lanes[i].rest != lanes[i].end)
                continue;
            found[patterns[i]] = lanes[i].states.end > 0;
            busy--;
            lanes[i] = lanes[busy];
            patterns[i] = patterns[busy];
        }
        if (busy == COLEX_LANES || (busy && next == self->ends.count))
            COLEX_TICK(self->context, self->kernels->run_lanes(self->frontier.index, lanes, busy));
    }
    return COLEX_OK;
}

colex_status colex_finder_ask_many(colex_finder *finder, bool whole, const colex_span *patterns,
                                   size_t count, bool *found)
{
    COLEX_TRY(read_patterns(finder, whole, patterns, count));
    if (finder->frontier.index->chains == 1)
        return search_in_lanes(finder, whole, found);
    for (size_t i = 0; i < count; i++) {
        COLEX_TRY(search(finder, whole, i));
        found[i] = finder->frontier.count > 0;
    }
    return COLEX_OK;
}

colex_status colex_finder_occurs(colex_finder *finder, const char *pattern, size_t length,
                                 bool *found)
{
    COLEX_PUBLIC_CALL(finder->context);
    *found = false;
    return colex_finder_ask_many(finder, false, &(colex_span){pattern, length}, 1, found);
}

colex_status colex_finder_accepts(colex_finder *finder, const char *pattern, size_t length,
                                  bool *found)
{
    COLEX_PUBLIC_CALL(finder->context);
    *found = false;
    return colex_finder_ask_many(finder, true, &(colex_span){pattern, length}, 1, found);
}

/* ---- Locating ---- */

/* Repeats are dropped before the list grows, so it stays in proportion to the answer. */
static colex_status add_place(colex_finder *self, uint64_t place)
{
    colex_numbers *const places = &self->places;
    if (place >= self->frontier.index->stored.places)
        return colex_refuse_damaged(self->context);
    if (places->count && places->count == places->capacity) {
        places->count = colex_sort_distinct(places->items, places->count);
        COLEX_TRY(COLEX_RESERVE(self->context, *places, places->count));
    }
    return COLEX_PUSH(self->context, *places, (colex_state)place);
}

static colex_status add_places(colex_finder *self, uint32_t chain, colex_position state)
{
    const colex_index *const index = self->frontier.index;
    uint64_t sample = UINT64_MAX;
    const size_t steps = self->kernels->walk_to_sample(index, chain, state, &sample);
    COLEX_TICK(self->context, 1 + steps);
    if (sample < index->stored.places)
        return add_place(self, sample - steps);
    const colex_packed *const ends = &index->stored.sections[COLEX_SUBSET_ENDS];
    const colex_packed *const members = &index->stored.sections[COLEX_SUBSET_MEMBERS];
    const uint64_t subset = sample - index->stored.places;
    if (subset >= ends->count || colex_packed_at(ends, subset) > members->count)
        return colex_refuse_damaged(self->context);
    for (uint64_t at = subset ? colex_packed_at(ends, subset - 1) : 0;
         at < colex_packed_at(ends, subset); at++) {
        COLEX_TICK(self->context, 1);
        COLEX_TRY(add_place(self, colex_packed_at(members, at) - steps));
    }
    return COLEX_OK;
}

static colex_status locate(colex_finder *self, colex_span pattern)
{
    COLEX_TRY(colex_index_require_places(self->context, self->frontier.index));
    COLEX_TRY(read_patterns(self, false, &pattern, 1));
    COLEX_TRY(search(self, false, 0));
    for (uint32_t i = 0; i < self->frontier.count; i++) {
        const colex_chain_range range = self->frontier.ranges[i];
        for (colex_position state = range.states.begin; state < range.states.end; state++)
            COLEX_TRY(add_places(self, range.chain, state));
    }
    return COLEX_OK;
}

colex_status colex_finder_locate(colex_finder *finder, const char *pattern, size_t length,
                                 size_t *count)
{
    COLEX_PUBLIC_CALL(finder->context);
    colex_numbers *const places = &finder->places;
    places->count = 0;
    const colex_status status = locate(finder, (colex_span){pattern, length});
    places->count = status == COLEX_OK ? colex_sort_distinct(places->items, places->count) : 0;
    *count = places->count;
    return status;
}

colex_status colex_finder_place(colex_finder *finder, size_t index, const char **name)
{
    COLEX_PUBLIC_CALL(finder->context);
    *name = NULL;
    if (index >= finder->places.count)
        return COLEX_OK;
    COLEX_TRY(colex_place_name(finder->context, finder->frontier.index, finder->places.items[index],
                               &finder->name));
    *name = finder->name.items;
    return COLEX_OK;
}
