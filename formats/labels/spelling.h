/* How our own DOT shows names and symbols, so that the text on the page says exactly which they
 * are. These are the texts as shown: escaping them for DOT comes afterwards. */
#pragma once

#include "automaton/alphabet.h"

#define COLEX_ELLIPSIS "…"

/* Appends the name, with \u{1F} for what would not be seen: control characters, and a space at
 * either end. colex_unspell_name() appends the name again. */
colex_status colex_spell_name(colex_context *context, colex_span name, colex_text *text);
colex_status colex_unspell_name(colex_context *context, colex_span spelt, colex_text *name);

/* Appends one character or word as an item of a list, quoted if it must be. */
colex_status colex_spell_symbol(colex_context *context, colex_span symbol, colex_text *text);

/* Appends the first `most` symbols of a word in that way, with `between` between them. */
colex_status colex_spell_word(colex_context *context, const colex_alphabet *alphabet,
                              const colex_numbers *word, size_t most, const char *between,
                              colex_text *text);

/* Appends a list such as "a-z,_,ε" of these symbols, in this order. If `columns` is not 0, a line
 * ends after the comma that passes so many bytes. `words` is NULL, or saves time by having each
 * word as it is spelled, by symbol. */
colex_status colex_spell_list(colex_context *context, const colex_alphabet *alphabet,
                              const colex_strings *words, const colex_numbers *symbols,
                              size_t columns, colex_text *text);

/* Whether `shown` is the start of `full` and an ellipsis. */
bool colex_is_shortened(colex_span shown, colex_span full);
