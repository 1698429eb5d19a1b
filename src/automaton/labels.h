/* The distinct labels of a builder's edges, and the alphabet that they make.
 *
 * A label is a word or a range of characters, as a file gives it, so the ranges of two labels may
 * overlap. The symbols of the alphabet are the words, and the disjoint ranges into which the labels
 * cut each other. The labels a-z and m thus give the symbols a-l, m and n-z. */
#pragma once

#include "automaton/alphabet.h"
#include "base/dictionary.h"

/* The number of a word or a range, from 0 in the order of their first use; or COLEX_EMPTY_MOVE. */
typedef uint32_t colex_label;

enum { COLEX_ASCII_SIZE = 128 };

/* All zero is empty. */
typedef struct colex_labels {
    colex_dictionary keys;            /* by label: its word, or a NUL and the bytes of its range */
    COLEX_VECTOR(colex_range) ranges; /* by label; both ends are COLEX_NONE for a word */
    colex_numbers order;              /* labels, from the least up; empty for natural order */
    /* By ASCII character: its label plus 1, or 0 if it has none yet. This spares the dictionary. */
    colex_label ascii[COLEX_ASCII_SIZE];
} colex_labels;

/* The text of a label that is a word. */
static inline colex_span colex_label_word(const colex_labels *labels, colex_label label)
{
    assert(colex_range_is_word(labels->ranges.items[label]));
    return colex_strings_at(&labels->keys.keys, label);
}

/* Gives the label of one symbol, and adds it if it is new. The text is taken verbatim, as a
 * character or a word. No text at all gives COLEX_EMPTY_MOVE. */
colex_status colex_labels_symbol(colex_context *context, colex_labels *labels, colex_span text,
                                 colex_label *label);

/* The same for a range. COLEX_INVALID if it descends, or goes beyond Unicode. */
colex_status colex_labels_range(colex_context *context, colex_labels *labels, colex_range range,
                                colex_label *label);

/* Each makes a symbol, or the characters of a range, the next in `order`. */
colex_status colex_labels_order_symbol(colex_context *context, colex_labels *labels,
                                       colex_span text);
colex_status colex_labels_order_range(colex_context *context, colex_labels *labels,
                                      colex_range range);

/* The label of a symbol of another alphabet: its word, or its whole range. */
colex_status colex_labels_adopt(colex_context *context, colex_labels *labels,
                                const colex_alphabet *alphabet, colex_symbol symbol,
                                colex_label *label);

void colex_labels_release(colex_labels *labels);

/* The symbols of one label: those of the alphabet's `natural_order` from `begin` up to but not
 * including `end`. A word may sort between two characters of a label's range, and so lie among
 * these, but it is no symbol of that label. */
typedef struct colex_label_symbols {
    uint32_t begin;
    uint32_t end;
} colex_label_symbols;

/* Fills a zeroed alphabet, and an item of `symbols_of` for each label. An order that repeats a
 * symbol or leaves one out is COLEX_INVALID. On failure the alphabet still needs its release. */
colex_status colex_labels_resolve(colex_context *context, const colex_labels *labels,
                                  colex_alphabet *alphabet, colex_label_symbols *symbols_of);

/* The same, for the alphabet alone. */
colex_status colex_labels_alphabet(colex_context *context, const colex_labels *labels,
                                   colex_alphabet *alphabet);
