/* Sets of an NFA's states, in the sparse form in which they are passed around.
 *
 * A colex_subset lists only those words of the set's bitset that are not 0, each with its index.
 * Such a pair is a colex_chunk: colex_high() of it is the index, and colex_low() the word. A subset
 * with few members thus costs little however large the NFA is, and one with many members is handled
 * 32 states at a time. */
#pragma once

#include "automaton/automaton.h"
#include "base/accumulator.h"
#include "base/dictionary.h"
#include "dfa/bitset.h"

/* A subset does not own its chunks. A function that makes one writes them to a `buffer` of the
 * caller's, which must have room for as many chunks as a bitset of the NFA's states has words. */
typedef struct colex_subset {
    const colex_chunk *chunks; /* by ascending index */
    uint32_t count;            /* of chunks, not of members */
} colex_subset;

/* The one chunk of the subset that has only this state. */
static inline colex_chunk colex_chunk_of(colex_state state)
{
    return colex_pack(state / COLEX_WORD_BITS, colex_bitset_bit(state));
}

/* ---- The members of a subset ---- */

/* Start it as `colex_member_iterator members = {.rest = subset}`. */
typedef struct colex_member_iterator {
    colex_subset rest;   /* the chunks that have not been begun */
    colex_chunk current; /* what is left of the chunk before those */
} colex_member_iterator;

/* Sets `*state` to the least member that has not been given yet. False if there is none. */
static inline bool colex_next_member(colex_member_iterator *members, colex_state *state)
{
    if (colex_low(members->current) == 0) {
        if (members->rest.count == 0)
            return false;
        members->current = members->rest.chunks[0];
        members->rest.chunks++;
        members->rest.count--;
    }
    const uint32_t lowest_bit = (uint32_t)__builtin_ctz(colex_low(members->current));
    *state = colex_high(members->current) * COLEX_WORD_BITS + lowest_bit;
    members->current &= members->current - 1; /* clears that bit */
    return true;
}

/* Declares `state`, and makes it each member in ascending order. The outer loop runs once: it is
 * there only to declare the iterator. */
/* clang-format off */
#define COLEX_EACH_MEMBER(state, subset)                                               \
    for (colex_member_iterator state##_members = {.rest = (subset)},                   \
                               *state##_once = &state##_members;                       \
         state##_once; state##_once = NULL)                                            \
        for (colex_state (state) = 0; colex_next_member(&state##_members, &(state));)
/* clang-format on */

/* The number of members. */
uint32_t colex_subset_size(colex_subset subset);

/* Replaces `name` with "q" for a single member, and otherwise with "{p,q}". A long list is cut
 * short as "{p,q,…}#7", where `number` keeps apart the subsets that begin alike. */
colex_status colex_subset_name(colex_context *context, colex_subset subset,
                               const colex_strings *names, colex_state number, colex_text *name);

/* ---- Subsets and bitsets ---- */

/* Whether the bitset has some member of the subset. */
bool colex_subset_intersects(colex_subset subset, const uint32_t *bitset);

/* Whether the bitset has every member of the subset. */
bool colex_subset_is_within(colex_subset subset, const uint32_t *bitset);

/* The members of a bitset that has so many words. */
colex_subset colex_subset_of_bitset(const uint32_t *bitset, uint32_t words, colex_chunk *buffer);

void colex_bitset_add_subset(uint32_t *bitset, colex_subset subset);

/* Empties a bitset that holds this subset and nothing else, in time that follows the subset. */
void colex_bitset_clear_subset(uint32_t *bitset, colex_subset subset);

/* Adds the states that have `mark`, which is COLEX_START or COLEX_ACCEPTING. */
void colex_bitset_add_marked(uint32_t *bitset, const colex_automaton *automaton, uint8_t mark);

/* ---- Building a subset in an accumulator that has a bitset's length ---- */

static inline void colex_accumulate_state(colex_accumulator *states, colex_state state)
{
    const colex_chunk chunk = colex_chunk_of(state);
    colex_accumulate(states, &chunk, 1);
}

/* The states that have been accumulated. It leaves the accumulator empty. */
static inline colex_subset colex_drain_subset(colex_accumulator *states, colex_chunk *buffer)
{
    const uint32_t count = colex_accumulator_drain(states, buffer);
    return (colex_subset){buffer, count};
}
