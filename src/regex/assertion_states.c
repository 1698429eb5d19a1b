/* An assertion state is stored as a key of 64-bit words, each of which packs two numbers:
 *
 *     word                     high half                          low half
 *     NEIGHBOURS               the neighbour before               those that may follow, as bits
 *     from FIRST_UNMARKED on   each look-around of the body       the state of its DFA
 *     from first_pending() on  a look-around, and if negated      the state of a pending assertion
 *
 * In a stored key the pending assertions are sorted and distinct, and none of them is decided yet,
 * so none is in the dead state. Each operation loads a key, changes it, and stores the result. */
#include "regex/assertion_states.h"

#include "base/sort.h"

enum { NEIGHBOURS, FIRST_UNMARKED };

enum {
    ANY_NEIGHBOUR = (1 << COLEX_NEIGHBOUR_UNKNOWN) - 1,
    /* The inclusions among a DFA's states are costly to find, so they are sought only once so many
     * assertions are pending together. */
    MANY_PENDING = 4
};

static uint32_t neighbour_bit(colex_neighbour neighbour)
{
    return 1U << neighbour;
}

typedef struct pending_assertion {
    uint32_t look_around;
    bool negated;
    colex_state state; /* of the look-around's DFA, which has read the marker */
} pending_assertion;

static uint64_t pack_pending(pending_assertion pending)
{
    const uint32_t negated_bit = pending.negated ? 1 : 0;
    return colex_pack(pending.look_around << 1 | negated_bit, pending.state);
}

static pending_assertion unpack_pending(uint64_t word)
{
    return (pending_assertion){.look_around = colex_high(word) >> 1,
                               .negated = (colex_high(word) & 1U) != 0,
                               .state = colex_low(word)};
}

static size_t first_pending(const colex_assertions *self)
{
    return FIRST_UNMARKED + self->look_arounds.count;
}

void colex_assertions_release(colex_assertions *self)
{
    colex_free(self->look_arounds.items);
    colex_dictionary_release(&self->keys);
    colex_free(self->key.items);
}

/* ---- Loading and storing ---- */

/* Leaves room in `key` for one more pending assertion. */
static colex_status load_key(colex_assertions *self, colex_assertion_state state)
{
    COLEX_COSTLY_ASSERT(state != COLEX_ASSERTION_FAILED);
    const colex_span stored = colex_strings_at(&self->keys.keys, state);
    const size_t count = stored.length / sizeof *self->key.items;
    self->key.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->context, self->key, count + 1));
    memcpy(self->key.items, stored.data, stored.length);
    self->key.count = count;
    return COLEX_OK;
}

/* Gives the assertion state of `key`, less the pending assertions that every text meets. */
static colex_status store_key(colex_assertions *self, colex_assertion_state *state)
{
    uint64_t *const key = self->key.items;
    const size_t first = first_pending(self);
    *state = COLEX_ASSERTION_FAILED;
    colex_sort64(key + first, self->key.count - first);
    size_t kept = first;
    for (size_t i = first; i < self->key.count; i++) {
        const pending_assertion pending = unpack_pending(key[i]);
        const bool accepts_none = pending.state == COLEX_NONE;
        if (accepts_none || self->look_dfas[pending.look_around].accepts_all[pending.state]) {
            const bool is_met = pending.negated ? accepts_none : !accepts_none;
            if (!is_met)
                return COLEX_OK;
        } else if (kept == first || key[kept - 1] != key[i]) {
            key[kept] = key[i];
            kept++;
        }
    }
    const uint32_t may_follow = colex_low(key[NEIGHBOURS]);
    if (may_follow == 0)
        return COLEX_OK;
    const colex_span bytes = {(const char *)key, kept * sizeof *key};
    return colex_dictionary_intern(self->context, &self->keys, bytes, state);
}

colex_status colex_assertions_start(colex_assertions *self, colex_assertion_state *start)
{
    self->key.count = 0;
    const uint64_t neighbours = colex_pack(COLEX_NEIGHBOUR_NONE, ANY_NEIGHBOUR);
    COLEX_TRY(COLEX_PUSH(self->context, self->key, neighbours));
    for (size_t i = 0; i < self->look_arounds.count; i++) {
        const uint32_t look_around = self->look_arounds.items[i];
        const colex_automaton *const dfa = self->look_dfas[look_around].dfa;
        assert(dfa); /* inner look-arounds are compiled first */
        COLEX_TRY(COLEX_PUSH(self->context, self->key, colex_pack(look_around, dfa->start)));
    }
    COLEX_TRY(store_key(self, start));
    assert(*start != COLEX_ASSERTION_FAILED);
    return COLEX_OK;
}

/* ---- Reading a character ---- */

/* The neighbours that may follow a character of the kind `read`, given those that were `allowed` in
 * its own position. The result is empty if the character itself was not allowed. */
static uint32_t allowed_after(uint32_t allowed, colex_neighbour read)
{
    if (allowed & neighbour_bit(read))
        return ANY_NEIGHBOUR;
    const bool must_be_final =
        read == COLEX_NEIGHBOUR_NEWLINE && (allowed & neighbour_bit(COLEX_NEIGHBOUR_FINAL_NEWLINE));
    return must_be_final ? neighbour_bit(COLEX_NEIGHBOUR_NONE) : 0;
}

colex_status colex_assertions_read(colex_assertions *self, colex_assertion_state from,
                                   colex_minterm minterm, colex_assertion_state *to)
{
    COLEX_TRY(load_key(self, from));
    uint64_t *const key = self->key.items;
    /* Without anchors this word stays as it began, so that it tells no two states apart. */
    if (self->has_anchors) {
        const colex_neighbour read = colex_minterm_neighbour(self->minterms, minterm);
        key[NEIGHBOURS] = colex_pack(read, allowed_after(colex_low(key[NEIGHBOURS]), read));
    }
    const size_t first = first_pending(self);
    for (size_t i = FIRST_UNMARKED; i < first; i++) {
        const uint32_t look_around = colex_high(key[i]);
        const colex_state next =
            colex_look_dfa_step(&self->look_dfas[look_around], colex_low(key[i]), minterm);
        key[i] = colex_pack(look_around, next);
    }
    for (size_t i = first; i < self->key.count; i++) {
        pending_assertion pending = unpack_pending(key[i]);
        pending.state =
            colex_look_dfa_step(&self->look_dfas[pending.look_around], pending.state, minterm);
        key[i] = pack_pending(pending);
    }
    return store_key(self, to);
}

/* ---- Passing an assertion ---- */

/* Of the neighbours that may follow, keeps those before which the anchor holds. */
static void pass_anchor(colex_assertions *self, colex_node_kind anchor)
{
    uint64_t *const neighbours = &self->key.items[NEIGHBOURS];
    const colex_neighbour before = (colex_neighbour)colex_high(*neighbours);
    uint32_t allowed = colex_low(*neighbours);
    for (colex_neighbour after = COLEX_NEIGHBOUR_NONE; after < COLEX_NEIGHBOUR_UNKNOWN; after++)
        if (!colex_anchor_holds(anchor, before, after))
            allowed &= ~neighbour_bit(after);
    *neighbours = colex_pack(before, allowed);
}

/* Whether every text that meets `stronger` is known to meet `weaker` too. */
static bool implies(const colex_assertions *self, pending_assertion stronger,
                    pending_assertion weaker)
{
    if (stronger.look_around != weaker.look_around)
        return false;
    COLEX_COSTLY_ASSERT(stronger.negated == weaker.negated);
    const colex_look_dfa *const look = &self->look_dfas[stronger.look_around];
    /* A smaller language is harder to be in, and a larger one harder to stay out of. */
    if (stronger.negated)
        return colex_look_dfa_includes(look, stronger.state, weaker.state);
    return colex_look_dfa_includes(look, weaker.state, stronger.state);
}

/* Drops the pending assertions that `added` implies. Returns whether one of the rest implies it. */
static bool drop_weaker(colex_assertions *self, pending_assertion added)
{
    uint64_t *const key = self->key.items;
    bool is_implied = false;
    size_t kept = first_pending(self);
    for (size_t i = first_pending(self); i < self->key.count; i++) {
        const pending_assertion pending = unpack_pending(key[i]);
        if (implies(self, added, pending))
            continue;
        if (implies(self, pending, added))
            is_implied = true;
        key[kept] = key[i];
        kept++;
    }
    self->key.count = kept;
    return is_implied;
}

/* Adds a pending assertion. A look-around in a loop adds one at every position, so of two of which
 * one implies the other only the stronger is kept. Thus (?:(?=a{1000})a)* has one at a time, and
 * not 1000. */
static colex_status pass_look_around(colex_assertions *self, colex_node node)
{
    const size_t index =
        colex_last_at_most(self->look_arounds.items, self->look_arounds.count, node.look_around);
    const uint64_t unmarked = self->key.items[FIRST_UNMARKED + index];
    assert(colex_high(unmarked) == node.look_around);
    colex_look_dfa *const look = &self->look_dfas[node.look_around];
    const pending_assertion added = {
        .look_around = node.look_around,
        .negated = node.kind == COLEX_NODE_NEGATED_LOOK_AROUND,
        .state = colex_look_dfa_step(look, colex_low(unmarked), colex_marker(self->minterms))};

    /* One in the dead state is compared with none, and left for store_key() to decide. */
    if (added.state != COLEX_NONE) {
        if (self->key.count - first_pending(self) >= MANY_PENDING)
            COLEX_TRY(colex_look_dfa_seek_inclusions(self->context, look));
        const bool is_implied = drop_weaker(self, added);
        if (is_implied)
            return COLEX_OK;
    }
    assert(self->key.count < self->key.capacity);
    self->key.items[self->key.count] = pack_pending(added);
    self->key.count++;
    return COLEX_OK;
}

colex_status colex_assertions_pass(colex_assertions *self, colex_assertion_state from,
                                   colex_node node, colex_assertion_state *to)
{
    COLEX_TRY(load_key(self, from));
    if (colex_is_look_around(node.kind)) {
        COLEX_TRY(pass_look_around(self, node));
    } else {
        assert(colex_is_anchor(node.kind) && self->has_anchors);
        pass_anchor(self, node.kind);
    }
    return store_key(self, to);
}

/* ---- The end of the text ---- */

colex_status colex_assertions_allow_end(colex_assertions *self, colex_assertion_state state,
                                        bool *allowed)
{
    COLEX_TRY(load_key(self, state));
    const uint64_t *const key = self->key.items;
    *allowed = (colex_low(key[NEIGHBOURS]) & neighbour_bit(COLEX_NEIGHBOUR_NONE)) != 0;
    for (size_t i = first_pending(self); i < self->key.count; i++) {
        const pending_assertion pending = unpack_pending(key[i]);
        const bool accepts = colex_accepts(self->look_dfas[pending.look_around].dfa, pending.state);
        const bool is_met = pending.negated ? !accepts : accepts;
        if (!is_met)
            *allowed = false;
    }
    return COLEX_OK;
}
