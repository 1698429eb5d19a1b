/* Each ring below has one state that its marker leads to, and each of its cycles has a marker. So a
 * witness has at most one state of a ring, and the width is the most rings that overlap and spell
 * one word. Exits of different lengths keep all the rings' states distinct.
 *
 * - The witness: `width` rings that spell c and then one random word over d, e and f.
 * - A detour on each, which leaves it at a different state and ends in "ab". From all states, "ab"
 *   is less than "b" and leads to the same set, but through states that need not overlap.
 * - A near miss: a further ring that differs from the witness's in its last symbol.
 * - Near misses of their own: rings over J, K and L, no two of them alike.
 * - Twice `width` - 1 rings that spell one word, half on each side of it. Their sets go round a
 *   cycle and are larger than the witness, but only half of a set overlaps. */
#include "tests/support/planted.h"

#include "automaton/builder.h"
#include "tests/support/unit.h"

#include <string.h>

enum { LONGEST = 400 }; /* of a ring's word */

typedef struct planter {
    colex_builder builder;
    colex_random *random;
    colex_state hub;  /* the end of a path from the start, by which rings are entered */
    colex_state exit; /* the beginning of a path to the accepting state */
} planter;

static colex_state new_state(planter *self, unsigned marks)
{
    colex_state state = 0;
    assert_ok(colex_builder_add_state(&self->builder, NULL, marks, &state));
    return state;
}

static void connect(planter *self, colex_state from, char symbol, colex_state to)
{
    assert_ok(colex_builder_add_transition(&self->builder, from, (char[]){symbol, 0}, to));
}

static char one_of(planter *self, const char *symbols)
{
    return symbols[colex_random_below(self->random, (uint32_t)strlen(symbols))];
}

/* One of the other two among d, e and f. */
static char other_than(planter *self, char symbol)
{
    const uint32_t index = (uint32_t)symbol - 'd';
    const uint32_t shift = 1 + colex_random_below(self->random, 2);
    return (char)('d' + (index + shift) % 3);
}

/* A is the least symbol and z the largest, so a state that both enter overlaps all others. */
static void enter(planter *self, colex_state state, const char *symbols)
{
    for (const char *at = symbols; *at; at++)
        connect(self, self->hub, *at, state);
    const colex_state next = new_state(self, 0);
    connect(self, self->hub, 'y', next);
    self->hub = next;
}

/* Adds a cycle that spells the word, and returns its first state; the others follow it.
 * `entries` is "A", "z" or "Az". */
static colex_state add_ring(planter *self, const char *word, const char *entries)
{
    const uint32_t length = (uint32_t)strlen(word);
    const colex_state first = new_state(self, 0);
    for (uint32_t at = 1; at < length; at++)
        (void)new_state(self, 0);
    for (uint32_t at = 0; at < length; at++) {
        connect(self, first + at, word[at], first + (at + 1) % length);
        enter(self, first + at, entries);
    }
    const colex_state exit = new_state(self, 0);
    connect(self, exit, 'x', self->exit);
    connect(self, first, 'x', exit);
    self->exit = exit;
    return first;
}

/* Writes the marker, and then random symbols up to the length. */
static void draw_word(planter *self, char *word, uint32_t length, char marker, const char *symbols)
{
    word[0] = marker;
    for (uint32_t at = 1; at < length; at++)
        word[at] = one_of(self, symbols);
    word[length] = '\0';
}

/* The witness's rings with their detours, and half of the time the near miss. */
static void plant_witness(planter *self, uint32_t width, uint32_t length)
{
    char word[LONGEST + 1] = "";
    draw_word(self, word, length, 'c', "def");
    const uint32_t stretch = (length - 1) / width;
    for (uint32_t ring = 0; ring < width; ring++) {
        const colex_state first = add_ring(self, word, "Az");
        const uint32_t from = 1 + ring * stretch + colex_random_below(self->random, stretch);
        const colex_state before = new_state(self, 0);
        const colex_state after = new_state(self, 0);
        connect(self, first + from, other_than(self, word[from]), before);
        connect(self, before, 'a', after);
        connect(self, after, 'b', first + 1);
    }
    word[length - 1] = other_than(self, word[length - 1]);
    if (colex_random_below(self->random, 2))
        (void)add_ring(self, word, "Az");
}

/* The rings that are near misses of one another, and half of the time those that do not overlap. */
static void plant_decoys(planter *self, uint32_t width)
{
    char word[LONGEST + 1] = "";
    const uint32_t length = 4 + colex_random_below(self->random, 12);
    draw_word(self, word, length, 'J', "KL");
    for (uint32_t ring = 0; ring < width; ring++) {
        for (uint32_t bit = 0; bit < 3; bit++) /* the word ends in the ring's number */
            word[length - 1 - bit] = "KL"[(ring >> bit) & 1];
        (void)add_ring(self, word, "Az");
    }
    if (colex_random_below(self->random, 2))
        return;
    const char marker = one_of(self, "Gg");
    const uint32_t shared_length = 2 + colex_random_below(self->random, 6);
    draw_word(self, word, shared_length, marker, "KL");
    for (uint32_t ring = 0; ring < 2 * (width - 1); ring++)
        (void)add_ring(self, word, ring % 2 ? "A" : "z");
}

colex_automaton *planted_dfa(colex_random *random, uint32_t width, uint32_t length)
{
    assert_in_range(width, 2, 8);
    assert_in_range(length, 10, LONGEST);
    planter self = {.builder.context = context, .random = random};
    self.hub = new_state(&self, COLEX_START);
    self.exit = new_state(&self, COLEX_ACCEPTING);
    plant_witness(&self, width, length);
    plant_decoys(&self, width);
    colex_automaton *dfa = NULL;
    assert_ok(colex_builder_finish(&self.builder, &dfa));
    colex_builder_release(&self.builder);
    return dfa;
}

colex_tuning shrunk_tuning(colex_random *random)
{
    static const size_t memo_sizes[] = {0, 400, 1500, SIZE_MAX, SIZE_MAX};
    colex_tuning tuning = {.solo_work = 0, .least_iteration_work = 1};
    tuning.longest_slice = 1U << colex_random_below(random, 12);
    tuning.subtrees_per_shard = 1U << colex_random_below(random, 9);
    tuning.memo_bytes = memo_sizes[colex_random_below(random, COLEX_COUNT(memo_sizes))];
    tuning.memo_lookups = 1 + colex_random_below(random, 4);
    tuning.memo_sparsest_mask = (1U << colex_random_below(random, 3)) - 1;
    tuning.costly_degree = colex_random_below(random, 2) ? 0 : 100;          /* always or never */
    tuning.least_percent_for_bits = colex_random_below(random, 3) ? 0 : 101; /* likewise */
    tuning.tree_search_sets = 1U << colex_random_below(random, 10);
    tuning.tree_search_depth = 1U << colex_random_below(random, 7);
    tuning.iteration_overrun = 1 << colex_random_below(random, 10);
    tuning.colliding_sweeps = colex_random_below(random, 3);
    return tuning;
}
