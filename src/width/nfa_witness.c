/* The subsets that the replay meets are a part of the subset automaton. Its strings are real, so
 * subsets that overlap in it overlap in the whole. If they are also inequivalent, they are so many
 * overlapping states of the minimum DFA, which the word permutes. */
#include "width/nfa_witness.h"

#include "dfa/signatures.h"

enum { LONGEST_NAME = 20 };

void colex_nfa_witness_release(colex_nfa_witness *witness)
{
    colex_free(witness->word.items);
    colex_words_release(&witness->entries);
    colex_words_release(&witness->suffixes);
    *witness = (colex_nfa_witness){0};
}

/* Appends the states of the cycle that the word leads to from `state`. */
static colex_status find_cycle(colex_lazy_dfa *forward, const colex_numbers *word,
                               colex_state state, colex_numbers *cycle)
{
    COLEX_SCOPED(colex_dictionary) seen = {0};
    COLEX_FREED colex_numbers orbit = {0};
    for (;;) {
        if (state == COLEX_NONE)
            return colex_fail(forward->context, COLEX_INVALID,
                              "the NFA cannot read the witness's word for ever");
        uint32_t place = 0;
        COLEX_TRY(
            colex_dictionary_intern(forward->context, &seen, colex_numbers_key(&state, 1), &place));
        if (place < orbit.count)
            return colex_numbers_append(
                forward->context, cycle,
                &(colex_numbers){orbit.items + place, orbit.count - place, 0});
        COLEX_TRY(COLEX_PUSH(forward->context, orbit, state));
        COLEX_TRY(colex_lazy_dfa_read(forward, word->items, word->count, &state));
    }
}

static colex_status check_distinct(const colex_lazy_dfa *forward, const colex_automaton *reversed,
                                   const colex_words *suffixes, const colex_numbers *states)
{
    colex_context *const context = forward->context;
    COLEX_SCOPED(colex_lazy_dfa) backward = {0};
    COLEX_SCOPED(colex_signatures) signatures = {0};
    COLEX_FREED colex_numbers ends = {0};
    COLEX_TRY(colex_lazy_dfa_init(context, reversed, &backward));
    for (size_t i = 0; i < colex_words_count(suffixes); i++) {
        const colex_numbers suffix = colex_words_at(suffixes, i);
        colex_state end = 0;
        for (size_t at = suffix.count; at-- > 0;)
            COLEX_TRY(colex_lazy_dfa_read(&backward, &suffix.items[at], 1, &end));
        COLEX_TRY(COLEX_PUSH(context, ends, end));
    }
    COLEX_TRY(colex_signatures_init(&backward, &ends, &signatures));
    for (size_t i = 0; i < states->count; i++) {
        uint32_t signature = 0;
        COLEX_TRY(colex_signature_of(&signatures, colex_lazy_dfa_subset(forward, states->items[i]),
                                     &signature));
        if (signature != i)
            return colex_fail(context, COLEX_INVALID,
                              "no suffix of the witness tells two of its states apart");
    }
    return COLEX_OK;
}

static colex_status replay(colex_lazy_dfa *forward, const colex_nfa_witness *witness,
                           colex_result *result)
{
    colex_context *const context = forward->context;
    colex_numbers *const states = &result->witness.states;
    for (size_t i = 0; i < colex_words_count(&witness->entries); i++) {
        const colex_numbers entry = colex_words_at(&witness->entries, i);
        colex_state state = 0;
        COLEX_TRY(colex_lazy_dfa_read(forward, entry.items, entry.count, &state));
        COLEX_TRY(find_cycle(forward, &witness->word, state, states));
    }
    if (states->count != witness->size)
        return colex_fail(context, COLEX_INVALID, "the witness's cycles have %zu states, not %u",
                          states->count, witness->size);
    colex_sort32(states->items, states->count);
    COLEX_TRY(colex_numbers_append(context, &result->witness.word, &witness->word));
    COLEX_TRY(colex_numbers_append(context, &result->suffixes.symbols, &witness->suffixes.symbols));
    return colex_numbers_append(context, &result->suffixes.ends, &witness->suffixes.ends);
}

/* Large subsets begin alike, so in a picture their names would all look the same. */
static colex_status number_if_long(colex_context *context, colex_automaton *dfa)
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
    made->bounds =
        (colex_bounds){.lower = COLEX_MAX(witness->size, 1U), .upper = COLEX_UNKNOWN_UPPER};
    COLEX_TRY(colex_lazy_dfa_init(context, nfa, &forward));
    COLEX_TRY(replay(&forward, witness, made));
    COLEX_TRY(colex_lazy_dfa_explored(&forward, &made->dfa));
    COLEX_TRY(number_if_long(context, made->dfa));
    COLEX_TRY(colex_intervals_new(context, made->dfa, &made->intervals));
    if (witness->size) {
        COLEX_TRY(colex_witness_check(context, made->dfa, made->intervals, &made->witness));
        COLEX_TRY(check_distinct(&forward, reversed, &made->suffixes, &made->witness.states));
    }
    *result = COLEX_MOVE(made);
    return COLEX_OK;
}
