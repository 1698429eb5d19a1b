/* Sets of an NFA's states. A *subset* lists the words of its bit set that are not 0, so that its
 * cost follows its members where they are few, and its bits where they are many. A *row* is a whole
 * bit set. */
#pragma once

#include "automaton/automaton.h"
#include "base/accumulator.h"
#include "base/dictionary.h"

enum { COLEX_WORD_BITS = 32 };

typedef struct colex_subset {
    const colex_chunk *chunks; /* ascending */
    uint32_t count;
} colex_subset;

static inline uint32_t colex_row_words(colex_state states)
{
    return (states + COLEX_WORD_BITS - 1) / COLEX_WORD_BITS;
}

static inline colex_chunk colex_chunk_of(colex_state state)
{
    return colex_pack(state / COLEX_WORD_BITS, 1U << state % COLEX_WORD_BITS);
}

static inline void colex_accumulate_state(colex_accumulator *row, colex_state state)
{
    const colex_chunk chunk = colex_chunk_of(state);
    colex_accumulate(row, &chunk, 1);
}

static inline bool colex_row_has(const uint32_t *row, colex_state state)
{
    return row[state / COLEX_WORD_BITS] >> state % COLEX_WORD_BITS & 1;
}

static inline void colex_row_add(uint32_t *row, colex_state state)
{
    row[state / COLEX_WORD_BITS] |= 1U << state % COLEX_WORD_BITS;
}

/* What is left of a subset, in COLEX_EACH_MEMBER(). */
typedef struct colex_members {
    colex_subset rest;
    colex_chunk current;
} colex_members;

static inline bool colex_members_next(colex_members *members, colex_state *state)
{
    if (!colex_low(members->current)) {
        if (!members->rest.count)
            return false;
        members->current = *members->rest.chunks++;
        members->rest.count--;
    }
    *state = colex_high(members->current) * COLEX_WORD_BITS +
             (colex_state)__builtin_ctz(colex_low(members->current));
    members->current &= members->current - 1;
    return true;
}

/* Declares `state`, and makes it each member in ascending order. The outer loop runs once. */
/* clang-format off */
#define COLEX_EACH_MEMBER(state, subset)                                     \
    for (colex_members state##_rest = {subset, UINT64_C(1) << 32};           \
         state##_rest.current; state##_rest.current = 0)                     \
        for (colex_state (state) = 0; colex_members_next(&state##_rest, &(state));)
/* clang-format on */

uint32_t colex_subset_size(colex_subset subset);

/* Whether the row has any of the subset's members, and whether it has all. */
bool colex_subset_meets(colex_subset subset, const uint32_t *row);
bool colex_subset_within(colex_subset subset, const uint32_t *row);

/* Adds the members to a row; and zeroes the row's words that hold any. */
void colex_subset_spread(colex_subset subset, uint32_t *row);
void colex_subset_erase(colex_subset subset, uint32_t *row);

/* `room` is for a chunk a word. */
colex_subset colex_subset_of_row(const uint32_t *row, uint32_t words, colex_chunk *room);

/* Adds the states that have `mark` to a row. */
void colex_row_add_marked(uint32_t *row, const colex_automaton *automaton, uint8_t mark);

/* Replaces `name` with "q", "{p,q}", or "{p,q,…}#7" with the number to keep shortened names apart.
 */
colex_status colex_subset_name(colex_context *context, colex_subset subset,
                               const colex_strings *names, colex_state number, colex_text *name);
