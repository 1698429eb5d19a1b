/* A situation's key has the side before it above a bit for each side that may follow. Then comes a
 * condition above its state, for each that is followed. Last come the obligations, sorted: twice a
 * condition, plus 1 if it is negated, above a state. */
#include "regex/obligations.h"

#include "base/sort.h"
#include "dfa/simulation.h"

enum {
    ANY_SIDE = (1 << COLEX_SIDE_UNKNOWN) - 1,
    FEW_OBLIGATIONS = 4,
    MOST_STATES_TO_COMPARE = 20000 /* inclusions take a bit for each pair */
};

static colex_state step(const colex_condition *condition, colex_state state, uint32_t class)
{
    const colex_symbol symbol = condition->symbol_of[class];
    if (state == COLEX_NONE || symbol == COLEX_NONE)
        return COLEX_NONE;
    return colex_graph_step(&condition->dfa->graph, state, symbol);
}

colex_status colex_condition_init(colex_context *context, colex_automaton *dfa, uint32_t classes,
                                  colex_condition *condition)
{
    condition->dfa = dfa;
    condition->symbol_of = COLEX_NEW(context, colex_symbol, classes + (size_t)1);
    condition->settled = COLEX_NEW(context, bool, dfa->graph.states);
    if (!condition->symbol_of || !condition->settled)
        return COLEX_NO_MEMORY;
    memset(condition->symbol_of, 0xFF, (classes + (size_t)1) * sizeof *condition->symbol_of);
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++)
        condition->symbol_of[dfa->alphabet.runs[symbol].first] = symbol;
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        COLEX_TICK(context, colex_state_steps(&dfa->graph, state));
        uint32_t loops = 0;
        COLEX_EACH_ARC (arc, &dfa->graph, state)
            loops += arc->target == state;
        condition->settled[state] = loops == classes && colex_accepts(dfa, state);
    }
    return COLEX_OK;
}

void colex_condition_release(colex_condition *condition)
{
    colex_automaton_free(condition->dfa);
    colex_free(condition->symbol_of);
    colex_free(condition->settled);
    colex_preorder_release(&condition->inclusions);
}

void colex_situations_release(colex_situations *situations)
{
    colex_free(situations->followed.items);
    colex_dictionary_release(&situations->keys);
    colex_free(situations->key.items);
}

/* Leaves room for one more obligation. */
static colex_status load(colex_situations *self, colex_situation situation)
{
    const colex_span key = colex_strings_at(&self->keys.keys, situation);
    const size_t count = key.length / sizeof *self->key.items;
    self->key.count = 0;
    COLEX_TRY(COLEX_RESERVE(self->context, self->key, count + 1));
    memcpy(self->key.items, key.data, key.length);
    self->key.count = count;
    return COLEX_OK;
}

static size_t first_obligation(const colex_situations *self)
{
    return 1 + self->followed.count;
}

/* Drops the obligations that are met for good. One that never can be is a contradiction. */
static colex_status store(colex_situations *self, colex_situation *made)
{
    uint64_t *const key = self->key.items;
    size_t kept = first_obligation(self);
    *made = COLEX_NONE;
    colex_sort64(key + kept, self->key.count - kept);
    for (size_t i = kept; i < self->key.count; i++) {
        const colex_condition *const condition = &self->conditions[colex_high(key[i]) / 2];
        const bool negated = colex_high(key[i]) % 2;
        const colex_state state = colex_low(key[i]);
        const bool decided = state == COLEX_NONE || condition->settled[state];
        if (decided && (state == COLEX_NONE) != negated)
            return COLEX_OK;
        if (!decided && (kept == first_obligation(self) || key[kept - 1] != key[i]))
            key[kept++] = key[i];
    }
    if (!colex_low(key[0]))
        return COLEX_OK;
    return colex_dictionary_intern(self->context, &self->keys,
                                   (colex_span){(const char *)key, kept * sizeof *key}, made);
}

colex_status colex_situation_at_start(colex_situations *situations, colex_situation *made)
{
    situations->key.count = 0;
    COLEX_TRY(
        COLEX_PUSH(situations->context, situations->key, colex_pack(COLEX_SIDE_EDGE, ANY_SIDE)));
    for (size_t i = 0; i < situations->followed.count; i++) {
        const uint32_t condition = situations->followed.items[i];
        COLEX_TRY(COLEX_PUSH(situations->context, situations->key,
                             colex_pack(condition, situations->conditions[condition].dfa->start)));
    }
    return store(situations, made);
}

/* The sides that may follow a character of one side, where `allowed` could be its own. */
static uint32_t sides_after(uint32_t allowed, colex_side side)
{
    if (allowed >> side & 1U)
        return ANY_SIDE;
    const bool last = side == COLEX_SIDE_NEWLINE && allowed >> COLEX_SIDE_LAST_NEWLINE & 1U;
    return last ? 1U << COLEX_SIDE_EDGE : 0;
}

colex_status colex_situation_after(colex_situations *situations, colex_situation from,
                                   uint32_t class, colex_situation *made)
{
    COLEX_TRY(load(situations, from));
    uint64_t *const key = situations->key.items;
    const colex_side side = (colex_side)situations->classes->sides.items[class];
    if (situations->has_anchors)
        key[0] = colex_pack(side, sides_after(colex_low(key[0]), side));
    for (size_t i = 1; i < situations->key.count; i++) {
        const uint32_t high = colex_high(key[i]);
        const uint32_t condition = i < first_obligation(situations) ? high : high / 2;
        key[i] =
            colex_pack(high, step(&situations->conditions[condition], colex_low(key[i]), class));
    }
    return store(situations, made);
}

static void pass_anchor(uint64_t *sides, colex_node_kind anchor)
{
    for (colex_side after = COLEX_SIDE_EDGE; after < COLEX_SIDE_UNKNOWN; after++)
        if (!colex_anchor_holds(anchor, (colex_side)colex_high(*sides), after))
            *sides &= ~(UINT64_C(1) << after);
}

static colex_status seek_inclusions(colex_context *context, colex_condition *condition)
{
    if (condition->has_sought_inclusions || condition->dfa->graph.states > MOST_STATES_TO_COMPARE)
        return COLEX_OK;
    condition->has_sought_inclusions = true;
    return colex_simulation_find(context, condition->dfa, &condition->inclusions);
}

/* Whether it is known that `larger` accepts all that `smaller` does. */
static bool includes(const colex_condition *condition, colex_state larger, colex_state smaller)
{
    const colex_subset included =
        colex_saturation(&condition->inclusions, larger, &(colex_chunk){0});
    const colex_chunk wanted = colex_chunk_of(smaller);
    for (uint32_t i = 0; i < included.count; i++)
        if (colex_high(included.chunks[i]) == colex_high(wanted))
            return colex_low(included.chunks[i]) & colex_low(wanted);
    return false;
}

/* Whether any text that meets the first obligation meets the second too. */
static bool implies(const colex_situations *self, uint64_t stronger, uint64_t weaker)
{
    if (colex_high(stronger) != colex_high(weaker))
        return false;
    const colex_condition *const condition = &self->conditions[colex_high(stronger) / 2];
    const bool negated = colex_high(stronger) % 2;
    return negated ? includes(condition, colex_low(stronger), colex_low(weaker))
                   : includes(condition, colex_low(weaker), colex_low(stronger));
}

/* A look-around in a loop is asked at every position. Of two obligations of which one implies the
 * other only the stronger is kept, so that (?:(?=a{1000})a)* has one at a time, and not 1000. */
static colex_status add_obligation(colex_situations *self, colex_node node)
{
    const size_t place = colex_last_at_most(self->followed.items, self->followed.count, node.other);
    assert(self->followed.items[place] == node.other);
    colex_condition *const condition = &self->conditions[node.other];
    uint64_t *const key = self->key.items;
    const uint32_t mark = (uint32_t)self->classes->sides.count;
    const colex_state marked = step(condition, colex_low(key[1 + place]), mark);
    const uint64_t added =
        colex_pack(2 * node.other + (node.kind == COLEX_NODE_NEGATED_LOOK), marked);

    const bool is_comparable = marked != COLEX_NONE;
    if (is_comparable && self->key.count - first_obligation(self) >= FEW_OBLIGATIONS)
        COLEX_TRY(seek_inclusions(self->context, condition));
    size_t kept = first_obligation(self);
    bool is_implied = false;
    for (size_t i = kept; i < self->key.count; i++) {
        if (is_comparable && implies(self, added, key[i]))
            continue;
        is_implied |= is_comparable && implies(self, key[i], added);
        key[kept++] = key[i];
    }
    if (!is_implied)
        key[kept++] = added;
    self->key.count = kept;
    return COLEX_OK;
}

colex_status colex_situation_past(colex_situations *situations, colex_situation from,
                                  colex_node node, colex_situation *made)
{
    COLEX_TRY(load(situations, from));
    if (colex_is_look_around(node.kind))
        COLEX_TRY(add_obligation(situations, node));
    else
        pass_anchor(situations->key.items, node.kind);
    return store(situations, made);
}

colex_status colex_situation_may_end(colex_situations *situations, colex_situation at, bool *may)
{
    COLEX_TRY(load(situations, at));
    const uint64_t *const key = situations->key.items;
    *may = key[0] >> COLEX_SIDE_EDGE & 1U;
    for (size_t i = first_obligation(situations); i < situations->key.count; i++) {
        const colex_automaton *const dfa = situations->conditions[colex_high(key[i]) / 2].dfa;
        *may &= colex_accepts(dfa, colex_low(key[i])) != colex_high(key[i]) % 2;
    }
    return COLEX_OK;
}
