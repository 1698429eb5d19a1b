/* Minimization decides. Only the search for a word that shows a difference walks a product. */
#include "verify/verify.h"

#include "base/dictionary.h"

/* Two DFAs, run side by side in breadth-first order. COLEX_NONE is the dead state of either. */
typedef struct step {
    colex_state states[2];
    uint32_t previous;
    uint32_t probe;
} step;

/* A word or a character, and its symbol in each DFA. */
typedef struct probe {
    colex_span text;
    colex_symbol symbols[2];
} probe;

typedef struct product {
    colex_context *context;
    const colex_automaton *dfas[2];
    colex_dictionary texts; /* of the probes */
    COLEX_VECTOR(probe) probes;
    colex_dictionary seen;
    COLEX_VECTOR(step) steps;
} product;

static colex_status add_text(product *pair, colex_span text)
{
    uint32_t number = 0;
    return colex_dictionary_intern(pair->context, &pair->texts, text, &number);
}

static colex_status add_character(product *pair, colex_char character)
{
    char text[COLEX_UTF8_SIZE];
    if (character > COLEX_LAST_CHAR)
        return COLEX_OK;
    return add_text(pair, (colex_span){text, colex_utf8_encode(character, text)});
}

/* Every stretch of characters on which both DFAs act alike begins at a run's start or past its end.
 * The samples come first, being the better ones to show. */
static colex_status add_texts(product *pair, const colex_alphabet *alphabet)
{
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        COLEX_TRY(add_text(pair, colex_symbol_text(alphabet, symbol)));
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        if (!colex_symbol_is_word(alphabet, symbol)) {
            COLEX_TRY(add_character(pair, alphabet->runs[symbol].first));
            COLEX_TRY(add_character(pair, alphabet->runs[symbol].last + 1));
        }
    return COLEX_OK;
}

static colex_status choose_probes(product *pair)
{
    COLEX_TRY(add_texts(pair, &pair->dfas[0]->alphabet));
    COLEX_TRY(add_texts(pair, &pair->dfas[1]->alphabet));
    for (size_t i = 0; i < colex_dictionary_count(&pair->texts); i++) {
        probe next = {.text = colex_strings_at(&pair->texts.keys, i)};
        for (size_t side = 0; side < 2; side++)
            next.symbols[side] = colex_alphabet_find(&pair->dfas[side]->alphabet, next.text);
        COLEX_TRY(COLEX_PUSH(pair->context, pair->probes, next));
    }
    return COLEX_OK;
}

static colex_status arrive(product *pair, step next)
{
    uint32_t number = 0;
    COLEX_TRY(colex_dictionary_intern(pair->context, &pair->seen, colex_numbers_key(next.states, 2),
                                      &number));
    return number == pair->steps.count ? COLEX_PUSH(pair->context, pair->steps, next) : COLEX_OK;
}

static colex_status expand(product *pair, uint32_t at)
{
    for (uint32_t i = 0; i < pair->probes.count; i++) {
        step next = {{COLEX_NONE, COLEX_NONE}, at, i};
        for (size_t side = 0; side < 2; side++) {
            const colex_state state = pair->steps.items[at].states[side];
            const colex_symbol symbol = pair->probes.items[i].symbols[side];
            if (state != COLEX_NONE && symbol != COLEX_NONE)
                next.states[side] = colex_graph_step(&pair->dfas[side]->graph, state, symbol);
        }
        if (next.states[0] != COLEX_NONE || next.states[1] != COLEX_NONE)
            COLEX_TRY(arrive(pair, next));
    }
    return colex_tick(pair->context, pair->probes.count);
}

static bool accepts(const product *pair, uint32_t at, size_t side)
{
    const colex_state state = pair->steps.items[at].states[side];
    return state != COLEX_NONE && colex_accepts(pair->dfas[side], state);
}

enum { SYMBOLS_SHOWN = 40 };

/* The last symbols of the word that leads to a step, with spaces between them. */
static colex_status spell(const product *pair, uint32_t at, colex_text *word)
{
    uint32_t probes[SYMBOLS_SHOWN];
    size_t count = 0;
    for (; at && count < SYMBOLS_SHOWN; at = pair->steps.items[at].previous)
        probes[count++] = pair->steps.items[at].probe;
    if (!count)
        return colex_text_printf(pair->context, word, "the empty word");
    COLEX_TRY(colex_text_printf(pair->context, word, at ? "a word that ends in '" : "'"));
    while (count--) {
        const colex_span text = pair->probes.items[probes[count]].text;
        COLEX_TRY(colex_text_printf(pair->context, word, "%.*s%c", COLEX_QUOTE(text),
                                    count ? ' ' : '\''));
    }
    return COLEX_OK;
}

static colex_status refute_at(const product *pair, uint32_t at)
{
    colex_text word = {0};
    colex_status status = spell(pair, at, &word);
    if (status == COLEX_OK)
        status = colex_fail(pair->context, COLEX_INVALID,
                            "the narrow DFA has another language: it %s %s",
                            accepts(pair, at, 1) ? "also accepts" : "rejects", word.items);
    colex_free(word.items);
    return status;
}

/* For two DFAs whose ordered languages differ. */
static colex_status find_difference(product *pair)
{
    COLEX_TRY(choose_probes(pair));
    COLEX_TRY(arrive(pair, (step){.states = {pair->dfas[0]->start, pair->dfas[1]->start}}));
    for (uint32_t at = 0; at < pair->steps.count; at++) {
        if (accepts(pair, at, 0) != accepts(pair, at, 1))
            return refute_at(pair, at);
        COLEX_TRY(expand(pair, at));
    }
    return colex_fail(pair->context, COLEX_INVALID,
                      "the narrow DFA has its symbols in another order; give detwidth and "
                      "colex-narrow the same --order");
}

static colex_status explain_difference(colex_context *context, const colex_automaton *minimum,
                                       const colex_automaton *other)
{
    product pair = {.context = context, .dfas = {minimum, other}};
    const colex_status status = find_difference(&pair);
    colex_dictionary_release(&pair.texts);
    colex_dictionary_release(&pair.seen);
    colex_free(pair.probes.items);
    colex_free(pair.steps.items);
    return status;
}

colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow)
{
    colex_automaton *other = NULL;
    bool same = false;
    COLEX_TRY(colex_minimize(context, narrow, &other));
    colex_status status = colex_automaton_same(context, minimum, other, &same);
    if (status == COLEX_OK && !same)
        status = explain_difference(context, minimum, other);
    colex_automaton_free(other);
    return status;
}
