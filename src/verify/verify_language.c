/* Minimization decides. Only the search for a word that shows a difference walks a product. */
#include "verify/verify.h"

#include "base/dictionary.h"
#include "dfa/compare.h"

/* Two DFAs, run side by side in breadth-first order. COLEX_NONE is the dead state of either. */
typedef struct product_state {
    colex_state states[2];
    uint32_t previous;
    uint32_t probe;
} product_state;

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
    COLEX_VECTOR(product_state) steps;
} product;

static colex_status add_text(product *self, colex_span text)
{
    uint32_t number = 0;
    return colex_dictionary_intern(self->context, &self->texts, text, &number);
}

static colex_status add_character(product *self, colex_char character)
{
    return character > COLEX_LAST_CHAR ? COLEX_OK : add_text(self, COLEX_CHAR_SPAN(character));
}

/* Every stretch of characters on which both DFAs act alike begins at a run's start or past its end.
 * The samples come first, being the better ones to show. */
static colex_status add_texts(product *self, const colex_alphabet *alphabet)
{
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        COLEX_TRY(add_text(self, colex_symbol_text(alphabet, symbol)));
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        if (!colex_symbol_is_word(alphabet, symbol)) {
            COLEX_TRY(add_character(self, alphabet->runs[symbol].first));
            COLEX_TRY(add_character(self, alphabet->runs[symbol].last + 1));
        }
    return COLEX_OK;
}

static colex_status choose_probes(product *self)
{
    COLEX_TRY(add_texts(self, &self->dfas[0]->alphabet));
    COLEX_TRY(add_texts(self, &self->dfas[1]->alphabet));
    for (size_t i = 0; i < colex_dictionary_count(&self->texts); i++) {
        probe next = {.text = colex_strings_at(&self->texts.keys, i)};
        for (size_t side = 0; side < 2; side++)
            next.symbols[side] = colex_alphabet_find(&self->dfas[side]->alphabet, next.text);
        COLEX_TRY(COLEX_PUSH(self->context, self->probes, next));
    }
    return COLEX_OK;
}

static colex_status arrive(product *self, product_state next)
{
    uint32_t number = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->seen, colex_numbers_key(next.states, 2),
                                      &number));
    return number == self->steps.count ? COLEX_PUSH(self->context, self->steps, next) : COLEX_OK;
}

static colex_status expand(product *self, uint32_t at)
{
    for (uint32_t i = 0; i < self->probes.count; i++) {
        product_state next = {{COLEX_NONE, COLEX_NONE}, at, i};
        for (size_t side = 0; side < 2; side++) {
            const colex_state state = self->steps.items[at].states[side];
            const colex_symbol symbol = self->probes.items[i].symbols[side];
            if (state != COLEX_NONE && symbol != COLEX_NONE)
                next.states[side] = colex_graph_step(&self->dfas[side]->graph, state, symbol);
        }
        if (next.states[0] != COLEX_NONE || next.states[1] != COLEX_NONE)
            COLEX_TRY(arrive(self, next));
    }
    return colex_tick(self->context, self->probes.count);
}

static bool accepts(const product *self, uint32_t at, size_t side)
{
    const colex_state state = self->steps.items[at].states[side];
    return state != COLEX_NONE && colex_accepts(self->dfas[side], state);
}

enum { SYMBOLS_SHOWN = 40 };

/* The last symbols of the word that leads to a step, with spaces between them. */
static colex_status spell(const product *self, uint32_t at, colex_text *word)
{
    uint32_t probes[SYMBOLS_SHOWN];
    size_t count = 0;
    for (; at && count < SYMBOLS_SHOWN; at = self->steps.items[at].previous)
        probes[count++] = self->steps.items[at].probe;
    if (!count)
        return colex_text_printf(self->context, word, "the empty word");
    COLEX_TRY(colex_text_printf(self->context, word, at ? "a word that ends in '" : "'"));
    for (; count > 0; count--) {
        const colex_span text = self->probes.items[probes[count - 1]].text;
        COLEX_TRY(colex_text_printf(self->context, word, "%.*s%c", COLEX_QUOTE(text),
                                    count > 1 ? ' ' : '\''));
    }
    return COLEX_OK;
}

static colex_status refute_at(const product *self, uint32_t at)
{
    COLEX_FREED colex_text word = {0};
    COLEX_TRY(spell(self, at, &word));
    return colex_fail(self->context, COLEX_INVALID, "the narrow DFA has another language: it %s %s",
                      accepts(self, at, 1) ? "also accepts" : "rejects", word.items);
}

/* For two DFAs whose ordered languages differ. */
static colex_status find_difference(product *self)
{
    COLEX_TRY(choose_probes(self));
    COLEX_TRY(
        arrive(self, (product_state){.states = {self->dfas[0]->start, self->dfas[1]->start}}));
    for (uint32_t at = 0; at < self->steps.count; at++) {
        if (accepts(self, at, 0) != accepts(self, at, 1))
            return refute_at(self, at);
        COLEX_TRY(expand(self, at));
    }
    return colex_fail(self->context, COLEX_INVALID,
                      "the narrow DFA has its symbols in another order; give detwidth and "
                      "colex-narrow the same colex_read_options.order");
}

colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow)
{
    COLEX_OWNED(colex_automaton) *other = NULL;
    bool same = false;
    COLEX_TRY(colex_minimize(context, narrow, &other));
    COLEX_TRY(colex_automata_identical(context, minimum, other, &same));
    if (same)
        return COLEX_OK;
    product self = {.context = context, .dfas = {minimum, other}};
    const colex_status status = find_difference(&self);
    colex_dictionary_release(&self.texts);
    colex_dictionary_release(&self.seen);
    colex_free(self.probes.items);
    colex_free(self.steps.items);
    return status;
}
