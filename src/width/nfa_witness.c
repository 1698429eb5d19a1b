/* Checks a witness for an NFA by building just the subsets that its words pass through.
 *
 * Those subsets are a part of the subset automaton. A string that reaches a subset in the part does
 * so in the whole, where intervals can thus only be wider. So subsets that overlap in the part give
 * overlapping states of the minimum DFA. If the suffixes tell the subsets apart, those states are
 * distinct, and the word permutes them as it does the subsets. They are then a witness. */
#include "width/nfa_witness.h"

#include "base/sort.h"
#include "dfa/observation_table.h"

/* State 0 of a colex_lazy_dfa. */
enum { START_SUBSET = 0 };

/* The most bytes in the name of a subset that a picture is to show. */
enum { LONGEST_NAME = 20 };

void colex_nfa_witness_release(colex_nfa_witness *witness)
{
    colex_free(witness->word.items);
    colex_words_release(&witness->entries);
    colex_words_release(&witness->suffixes);
    *witness = (colex_nfa_witness){0};
}

/* Reads the word again and again from `state`, until a state comes for the second time. Appends the
 * states of that cycle to `members`. */
static colex_status append_cycle(colex_lazy_dfa *forward, const colex_numbers *word,
                                 colex_state state, colex_numbers *members)
{
    colex_context *const context = forward->context;
    COLEX_FREED colex_numbers orbit = {0};
    COLEX_SCOPED(colex_dictionary) seen = {0}; /* numbers each state by its index in `orbit` */
    while (state != COLEX_NONE) {
        uint32_t index = 0;
        COLEX_TRY(colex_dictionary_intern(context, &seen, colex_numbers_key(&state, 1), &index));
        if (index < orbit.count) {
            const colex_numbers cycle = {.items = orbit.items + index,
                                         .count = orbit.count - index};
            return colex_numbers_append(context, members, &cycle);
        }
        COLEX_TRY(COLEX_PUSH(context, orbit, state));
        COLEX_TRY(colex_lazy_dfa_read(forward, word->items, word->count, &state));
    }
    return colex_fail(context, COLEX_INVALID, "the NFA cannot read the witness's word for ever");
}

/* Reads all entries and cycles in `forward`, and fills the result's witness and suffixes. */
static colex_status replay(colex_lazy_dfa *forward, const colex_nfa_witness *witness,
                           colex_result *result)
{
    colex_context *const context = forward->context;
    colex_numbers *const members = &result->witness.states;
    for (size_t i = 0; i < colex_words_count(&witness->entries); i++) {
        const colex_numbers entry = colex_words_at(&witness->entries, i);
        colex_state state = START_SUBSET;
        COLEX_TRY(colex_lazy_dfa_read(forward, entry.items, entry.count, &state));
        COLEX_TRY(append_cycle(forward, &witness->word, state, members));
    }
    if (members->count != witness->size)
        return colex_fail(context, COLEX_INVALID, "the witness's cycles have %zu states, not %u",
                          members->count, witness->size);
    colex_sort32(members->items, members->count);
    COLEX_TRY(colex_numbers_append(context, &result->witness.word, &witness->word));
    COLEX_TRY(colex_numbers_append(context, &result->suffixes.symbols, &witness->suffixes.symbols));
    return colex_numbers_append(context, &result->suffixes.ends, &witness->suffixes.ends);
}

/* Checks that no two of the `members`, which are states of `forward`, accept the same suffixes. */
static colex_status check_distinct(const colex_lazy_dfa *forward, const colex_automaton *reversed,
                                   const colex_words *suffixes, const colex_numbers *members)
{
    assert(reversed->graph.states == forward->nfa->graph.states);
    colex_context *const context = forward->context;
    COLEX_SCOPED(colex_lazy_dfa) backward = {0};
    COLEX_SCOPED(colex_observation_table) table = {0};
    COLEX_TRY(colex_lazy_dfa_init(context, reversed, &backward));

    /* A suffix, read backwards in the reversed NFA, leads to the set of states that accept it. */
    COLEX_FREED colex_numbers accepting_sets = {0};
    for (size_t i = 0; i < colex_words_count(suffixes); i++) {
        const colex_numbers suffix = colex_words_at(suffixes, i);
        colex_state set = START_SUBSET;
        for (size_t left = suffix.count; left > 0; left--)
            COLEX_TRY(colex_lazy_dfa_read(&backward, &suffix.items[left - 1], 1, &set));
        COLEX_TRY(COLEX_PUSH(context, accepting_sets, set));
    }
    COLEX_TRY(colex_observation_table_init(&backward, &accepting_sets, &table));

    /* Rows are numbered as they come, so while all are distinct, member i gets number i. */
    for (size_t i = 0; i < members->count; i++) {
        const colex_subset subset = colex_lazy_dfa_subset(forward, members->items[i]);
        uint32_t row = 0;
        COLEX_TRY(colex_observation_table_row(&table, subset, &row));
        if (row != i)
            return colex_fail(context, COLEX_INVALID,
                              "no suffix of the witness tells two of its states apart");
    }
    return COLEX_OK;
}

/* A subset is named after its members. Large subsets begin alike, so in a picture their names would
 * all look the same, and numbers serve better. */
static colex_status number_states_if_names_are_long(colex_context *context, colex_automaton *dfa)
{
    for (colex_state state = 0; state < dfa->graph.states; state++)
        if (colex_strings_at(&dfa->names, state).length > LONGEST_NAME)
            return colex_automaton_number_states(context, dfa);
    return COLEX_OK;
}

colex_status colex_nfa_witness_result(colex_context *context, const colex_automaton *nfa,
                                      const colex_automaton *reversed,
                                      const colex_nfa_witness *witness, colex_result **result)
{
    COLEX_SCOPED(colex_lazy_dfa) forward = {0};
    COLEX_OWNED(colex_result) *made = COLEX_NEW(context, colex_result, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->bounds.lower = COLEX_MAX(witness->size, 1U);
    made->bounds.upper = COLEX_UNKNOWN_UPPER;
    COLEX_TRY(colex_lazy_dfa_init(context, nfa, &forward));
    COLEX_TRY(replay(&forward, witness, made));
    COLEX_TRY(colex_lazy_dfa_explored(&forward, &made->dfa));
    COLEX_TRY(number_states_if_names_are_long(context, made->dfa));
    COLEX_TRY(colex_intervals_new(context, made->dfa, &made->intervals));
    if (witness->size > 0) {
        COLEX_TRY(colex_witness_check(context, made->dfa, made->intervals, &made->witness));
        COLEX_TRY(check_distinct(&forward, reversed, &made->suffixes, &made->witness.states));
    }
    *result = COLEX_MOVE(made);
    return COLEX_OK;
}
