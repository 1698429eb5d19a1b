/* The first bounds on a width, and the accessors that colex.h has for a result. */
#include "width/result.h"

#include "dfa/compare.h"

void colex_result_release(colex_result *result)
{
    colex_automaton_free(result->dfa);
    colex_intervals_free(result->intervals);
    colex_witness_release(&result->witness);
    colex_words_release(&result->suffixes);
}

void colex_result_free(colex_result *result)
{
    if (result)
        colex_result_release(result);
    colex_free(result);
}

/* Every language has a width of at least 1, and of at most that of its minimum DFA. */
static colex_status find_first_bounds(colex_context *context, colex_result *result)
{
    COLEX_TRY(colex_intervals_new(context, result->dfa, &result->intervals));
    result->bounds = (colex_bounds){.lower = 1, .upper = result->intervals->width};
    return colex_language_fingerprint(context, result->dfa, &result->bounds.language);
}

colex_status colex_result_new(colex_context *context, const colex_automaton *automaton,
                              const colex_minimize_options *options, colex_result **result)
{
    static const colex_minimize_options defaults;
    if (!options)
        options = &defaults;
    COLEX_OWNED(colex_result) *made = COLEX_NEW(context, colex_result, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_minimize_with(context, automaton, options, &made->dfa));
    if (!made->dfa)
        return COLEX_OK; /* the extra route has ended the race */
    colex_allow_grace(context, options->grace);
    const colex_status status = find_first_bounds(context, made);
    colex_allow_grace(context, 0);
    COLEX_TRY(status);
    *result = COLEX_MOVE(made);
    return COLEX_OK;
}

size_t colex_result_lower(const colex_result *result)
{
    return result->bounds.lower;
}

size_t colex_result_upper(const colex_result *result)
{
    return colex_result_has_minimum(result) ? result->bounds.upper : SIZE_MAX;
}

bool colex_result_has_minimum(const colex_result *result)
{
    return result->bounds.upper != COLEX_UNKNOWN_UPPER;
}

const colex_automaton *colex_result_dfa(const colex_result *result)
{
    return result->dfa;
}

const colex_intervals *colex_result_intervals(const colex_result *result)
{
    return result->intervals;
}

colex_answer colex_result_answer(const colex_result *result)
{
    return colex_bounds_answer(result->bounds);
}

size_t colex_result_witness_size(const colex_result *result)
{
    return result->witness.states.count;
}

colex_state colex_result_witness_state(const colex_result *result, size_t index)
{
    const colex_numbers *const states = &result->witness.states;
    return index < states->count ? states->items[index] : COLEX_NO_STATE;
}

size_t colex_result_word_length(const colex_result *result)
{
    return result->witness.word.count;
}

const char *colex_result_word_symbol(const colex_result *result, size_t index, size_t *bytes)
{
    const colex_numbers *const word = &result->witness.word;
    colex_span text = {0};
    if (index < word->count)
        text = colex_symbol_text(&result->dfa->alphabet, word->items[index]);
    if (bytes)
        *bytes = text.length;
    return text.data;
}

colex_width_figures colex_bounds_describe(colex_bounds bounds)
{
    const bool has_upper = bounds.upper != COLEX_UNKNOWN_UPPER;
    return (colex_width_figures){.lower = bounds.lower,
                                 .upper = has_upper ? bounds.upper : SIZE_MAX,
                                 .p = bounds.asked,
                                 .shard_index = bounds.shard.index,
                                 .shard_count = bounds.shard.count,
                                 .shard_upper = bounds.shard.upper};
}

colex_width_figures colex_result_describe(const colex_result *result)
{
    return colex_bounds_describe(result->bounds);
}
