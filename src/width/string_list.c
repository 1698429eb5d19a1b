/* The strings that explain a witness, as lists that a program can keep. */
#include "automaton/access.h"
#include "width/interleaving.h"

struct colex_string_list {
    colex_strings letters; /* the text of each symbol, by the numbers in `strings` */
    colex_words strings;
    colex_numbers states; /* the one that each string reaches */
};

COLEX_OWNABLE(colex_string_list)

/* An empty list over a copy of these letters. On failure `*list` may still need to be freed. */
static colex_status begin_list(colex_context *context, const colex_strings *letters,
                               colex_string_list **list)
{
    *list = COLEX_NEW(context, colex_string_list, 1);
    if (!*list)
        return COLEX_NO_MEMORY;
    return colex_strings_copy(context, letters, &(*list)->letters);
}

/* Ends the string whose symbols have been pushed. */
static colex_status end_string(colex_context *context, colex_string_list *list, colex_state state)
{
    if (list->strings.symbols.count > UINT32_MAX)
        return colex_fail(context, COLEX_LIMIT, "the strings have more than %u symbols in all",
                          UINT32_MAX);
    COLEX_TRY(colex_words_end(context, &list->strings));
    return COLEX_PUSH(context, list->states, state);
}

void colex_string_list_free(colex_string_list *list)
{
    if (!list)
        return;
    colex_strings_release(&list->letters);
    colex_words_release(&list->strings);
    colex_free(list->states.items);
    colex_free(list);
}

/* ---- The three lists ---- */

colex_status colex_result_access_words(colex_context *context, const colex_result *result,
                                       colex_string_list **list)
{
    COLEX_PUBLIC_CALL(context);
    *list = NULL;
    const colex_automaton *const dfa = result->dfa;
    COLEX_OWNED(colex_string_list) *made = NULL;
    COLEX_TRY(begin_list(context, &dfa->alphabet.samples, &made));
    COLEX_FREED colex_access *const access = COLEX_NEW(context, colex_access, dfa->graph.states);
    if (!access)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_access_find(context, dfa, access));
    colex_numbers *const symbols = &made->strings.symbols;
    for (size_t i = 0; i < result->witness.states.count; i++) {
        const colex_state state = result->witness.states.items[i];
        const uint32_t length = access[state].length;
        assert(length != COLEX_NONE); /* the start reaches every state of a result's DFA */
        COLEX_TICK(context, length);
        COLEX_TRY(COLEX_RESERVE(context, *symbols, (size_t)length + 1));
        colex_access_word(access, state, symbols->items + symbols->count);
        symbols->count += length;
        COLEX_TRY(end_string(context, made, state));
    }
    *list = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_status colex_result_interleaving(colex_context *context, const colex_result *result,
                                       colex_string_list **list)
{
    COLEX_PUBLIC_CALL(context);
    *list = NULL;
    COLEX_SCOPED(colex_interleaving) interleaving = {0};
    COLEX_TRY(colex_interleaving_find(context, result, &interleaving));
    COLEX_OWNED(colex_string_list) *made = NULL;
    COLEX_TRY(begin_list(context, &interleaving.letters, &made));
    for (size_t i = 0; i < interleaving.count; i++) {
        const colex_interleaved string = interleaving.strings[i];
        for (size_t letter = string.first; letter < string.first + string.length; letter++)
            COLEX_TRY(COLEX_PUSH(context, made->strings.symbols, (uint32_t)letter));
        COLEX_TRY(end_string(context, made, string.state));
    }
    *list = COLEX_MOVE(made);
    return COLEX_OK;
}

colex_status colex_result_suffixes(colex_context *context, const colex_result *result,
                                   colex_string_list **list)
{
    COLEX_PUBLIC_CALL(context);
    *list = NULL;
    COLEX_OWNED(colex_string_list) *made = NULL;
    COLEX_TRY(begin_list(context, &result->dfa->alphabet.samples, &made));
    for (size_t i = 0; i < colex_words_count(&result->suffixes); i++) {
        const colex_numbers suffix = colex_words_at(&result->suffixes, i);
        COLEX_TRY(colex_numbers_append(context, &made->strings.symbols, &suffix));
        COLEX_TRY(end_string(context, made, COLEX_NO_STATE));
    }
    *list = COLEX_MOVE(made);
    return COLEX_OK;
}

/* ---- Looking at a list ---- */

size_t colex_string_list_count(const colex_string_list *list)
{
    return list->states.count;
}

size_t colex_string_list_length(const colex_string_list *list, size_t index)
{
    return index < list->states.count ? colex_words_at(&list->strings, index).count : 0;
}

const char *colex_string_list_symbol(const colex_string_list *list, size_t index, size_t position,
                                     size_t *bytes)
{
    colex_span symbol = {0};
    if (position < colex_string_list_length(list, index)) {
        const uint32_t letter = colex_words_at(&list->strings, index).items[position];
        symbol = colex_strings_at(&list->letters, letter);
    }
    if (bytes)
        *bytes = symbol.length;
    return symbol.data;
}

colex_state colex_string_list_state(const colex_string_list *list, size_t index)
{
    return index < list->states.count ? list->states.items[index] : COLEX_NO_STATE;
}
