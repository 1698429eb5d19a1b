/* Checks that the narrow DFA has the same ordered language as the minimum DFA.
 *
 * Minimizing the narrow DFA decides that, since a language has only one minimum DFA. The rest of
 * this file only explains a difference: a breadth-first search of the product of the two DFAs finds
 * a shortest word that just one of them accepts. */
#include "verify/checks.h"

#include "base/dictionary.h"
#include "dfa/compare.h"

/* The two DFAs, as indexes. */
enum { MINIMUM, NARROW, BOTH };

/* The most letters of a word that a message shows. */
enum { MOST_LETTERS_SHOWN = 40 };

/* A word or a character on which to try both DFAs. Their alphabets may cut the characters into
 * different ranges, so a symbol of one need not be a symbol of the other. */
typedef struct product_letter {
    colex_span text;
    colex_symbol symbols[BOTH]; /* COLEX_NONE in a DFA that lacks it */
} product_letter;

typedef struct product_state {
    colex_state states[BOTH]; /* COLEX_NONE in a DFA that cannot read the word so far */
    /* The search came here from this earlier state of the product, on this letter. State 0 is the
     * start, and has neither. */
    uint32_t previous;
    uint32_t letter;
} product_state;

typedef struct product_search {
    colex_context *context;
    const colex_automaton *dfas[BOTH];
    colex_dictionary texts; /* of the letters, each once */
    COLEX_VECTOR(product_letter) letters;
    COLEX_VECTOR(product_state) found; /* in breadth-first order, so this is also the queue */
    colex_dictionary seen;             /* numbers each pair of states by its index in `found` */
} product_search;

static void product_search_release(product_search *self)
{
    colex_dictionary_release(&self->texts);
    colex_dictionary_release(&self->seen);
    colex_free(self->letters.items);
    colex_free(self->found.items);
}

/* ---- The letters to try ---- */

static colex_status add_text(product_search *self, colex_span text)
{
    uint32_t unused_number = 0;
    return colex_dictionary_intern(self->context, &self->texts, text, &unused_number);
}

static colex_status add_character(product_search *self, colex_char character)
{
    if (character > COLEX_LAST_CHAR)
        return COLEX_OK;
    return add_text(self, COLEX_CHAR_SPAN(character));
}

/* The two alphabets cut each other's ranges into pieces, on each of which both DFAs act alike. A
 * piece begins where a range does, or just after one ends, so those characters are enough. The
 * symbols' own samples come first all the same, since they read better in a message. */
static colex_status add_texts(product_search *self, const colex_alphabet *alphabet)
{
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        COLEX_TRY(add_text(self, colex_symbol_text(alphabet, symbol)));
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        if (colex_symbol_is_word(alphabet, symbol))
            continue;
        COLEX_TRY(add_character(self, alphabet->ranges[symbol].first));
        COLEX_TRY(add_character(self, alphabet->ranges[symbol].last + 1));
    }
    return COLEX_OK;
}

static colex_status choose_letters(product_search *self)
{
    const colex_alphabet *const of_minimum = &self->dfas[MINIMUM]->alphabet;
    const colex_alphabet *const of_narrow = &self->dfas[NARROW]->alphabet;
    COLEX_TRY(add_texts(self, of_minimum));
    COLEX_TRY(add_texts(self, of_narrow));
    /* The letters borrow their texts, so no text may be added from here on. */
    for (size_t i = 0; i < colex_dictionary_count(&self->texts); i++) {
        product_letter letter = {.text = colex_strings_at(&self->texts.keys, i)};
        letter.symbols[MINIMUM] = colex_alphabet_find(of_minimum, letter.text);
        letter.symbols[NARROW] = colex_alphabet_find(of_narrow, letter.text);
        COLEX_TRY(COLEX_PUSH(self->context, self->letters, letter));
    }
    return COLEX_OK;
}

/* ---- The search ---- */

static colex_status add_if_new(product_search *self, product_state next)
{
    const colex_span key = colex_numbers_key(next.states, BOTH);
    uint32_t index = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->seen, key, &index));
    if (index < self->found.count)
        return COLEX_OK;
    return COLEX_PUSH(self->context, self->found, next);
}

static colex_state step_or_none(const colex_automaton *dfa, colex_state state, colex_symbol symbol)
{
    if (state == COLEX_NONE || symbol == COLEX_NONE)
        return COLEX_NONE;
    return colex_graph_step(&dfa->graph, state, symbol);
}

static colex_status add_successors(product_search *self, uint32_t index)
{
    const product_state from = self->found.items[index]; /* a copy, since `found` grows */
    for (uint32_t letter = 0; letter < self->letters.count; letter++) {
        const colex_symbol *const symbols = self->letters.items[letter].symbols;
        product_state next = {.previous = index, .letter = letter};
        for (size_t dfa = 0; dfa < BOTH; dfa++)
            next.states[dfa] = step_or_none(self->dfas[dfa], from.states[dfa], symbols[dfa]);
        if (next.states[MINIMUM] != COLEX_NONE || next.states[NARROW] != COLEX_NONE)
            COLEX_TRY(add_if_new(self, next));
    }
    return colex_tick(self->context, self->letters.count);
}

/* Whether one of the two DFAs accepts at a state of the product. */
static bool accepts_at(const product_search *self, size_t dfa, uint32_t index)
{
    const colex_state state = self->found.items[index].states[dfa];
    return state != COLEX_NONE && colex_accepts(self->dfas[dfa], state);
}

/* Describes the word that leads to a state of the product, by its last letters if it is long. */
static colex_status describe_word(const product_search *self, uint32_t index, colex_text *text)
{
    if (index == 0)
        return colex_text_printf(self->context, text, "the empty word");
    uint32_t backwards[MOST_LETTERS_SHOWN];
    size_t count = 0;
    while (index != 0 && count < MOST_LETTERS_SHOWN) {
        backwards[count] = self->found.items[index].letter;
        count++;
        index = self->found.items[index].previous;
    }
    const bool is_cut = index != 0;
    COLEX_TRY(colex_text_printf(self->context, text, is_cut ? "a word that ends in '" : "'"));
    for (size_t left = count; left > 0; left--) {
        const colex_span letter = self->letters.items[backwards[left - 1]].text;
        const char after = left > 1 ? ' ' : '\'';
        COLEX_TRY(colex_text_printf(self->context, text, "%.*s%c", COLEX_QUOTE(letter), after));
    }
    return COLEX_OK;
}

static colex_status fail_with_word(const product_search *self, uint32_t index)
{
    COLEX_FREED colex_text word = {0};
    COLEX_TRY(describe_word(self, index, &word));
    return colex_fail(self->context, COLEX_INVALID, "the narrow DFA has another language: it %s %s",
                      accepts_at(self, NARROW, index) ? "also accepts" : "rejects", word.items);
}

/* Always fails, and says how two minimum DFAs that are not identical differ. If they accept the
 * same words, it can only be in the order of their symbols. */
static colex_status explain_difference(colex_context *context, const colex_automaton *minimum,
                                       const colex_automaton *narrow_minimum)
{
    COLEX_SCOPED(product_search) self = {.context = context};
    self.dfas[MINIMUM] = minimum;
    self.dfas[NARROW] = narrow_minimum;
    COLEX_TRY(choose_letters(&self));
    const product_state start = {
        .states = {[MINIMUM] = minimum->start, [NARROW] = narrow_minimum->start}};
    COLEX_TRY(add_if_new(&self, start));
    for (uint32_t index = 0; index < self.found.count; index++) {
        if (accepts_at(&self, MINIMUM, index) != accepts_at(&self, NARROW, index))
            return fail_with_word(&self, index);
        COLEX_TRY(add_successors(&self, index));
    }
    return colex_fail(context, COLEX_INVALID,
                      "the narrow DFA has its symbols in another order; give detwidth and "
                      "colex-narrow the same {option order}");
}

colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow)
{
    COLEX_OWNED(colex_automaton) *narrow_minimum = NULL;
    bool identical = false;
    COLEX_TRY(colex_minimize(context, narrow, &narrow_minimum));
    COLEX_TRY(colex_automata_identical(context, minimum, narrow_minimum, &identical));
    if (identical)
        return COLEX_OK;
    return explain_difference(context, minimum, narrow_minimum);
}
