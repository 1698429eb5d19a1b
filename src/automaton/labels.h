/* The distinct labels of a builder's edges, which are words and ranges that may overlap, and the
 * alphabet of disjoint runs that they make. */
#pragma once

#include "automaton/alphabet.h"
#include "base/dictionary.h"

/* A word or a range, or COLEX_EMPTY_MOVE. */
typedef uint32_t colex_label;

enum { COLEX_ASCII_SIZE = 128 };

/* All zero is empty. */
typedef struct colex_labels {
    colex_dictionary keys;               /* a label's word, or a NUL and its range */
    COLEX_VECTOR(colex_run) ranges;      /* by label; `first` is COLEX_NONE for a word */
    colex_numbers order;                 /* from the least up; empty for natural order */
    colex_label ascii[COLEX_ASCII_SIZE]; /* a shortcut: the character's label plus 1, or 0 */
} colex_labels;

/* The label of one symbol, taken verbatim: a character, a word, or an empty move for no text. */
colex_status colex_labels_symbol(colex_context *context, colex_labels *labels, colex_span text,
                                 colex_label *label);
colex_status colex_labels_range(colex_context *context, colex_labels *labels, colex_run range,
                                colex_label *label);

/* Each makes a symbol, or the characters of a range, the next in `order`. */
colex_status colex_labels_order_symbol(colex_context *context, colex_labels *labels,
                                       colex_span text);
colex_status colex_labels_order_range(colex_context *context, colex_labels *labels,
                                      colex_run range);

/* The label of a symbol of another alphabet: its word, or its whole run. */
colex_status colex_labels_adopt(colex_context *context, colex_labels *labels,
                                const colex_alphabet *alphabet, colex_symbol symbol,
                                colex_label *label);

void colex_labels_release(colex_labels *labels);

/* The symbols of one label: those of the alphabet's `natural_order` from `begin` up to but not
 * including `end`. A range covers only the runs among them, not the words that sort in between. */
typedef struct colex_symbol_range {
    uint32_t begin;
    uint32_t end;
} colex_symbol_range;

/* Fills a zeroed alphabet, and the symbols of each label. An order that repeats a symbol or leaves
 * one out is COLEX_INVALID. On failure the alphabet still needs its release. */
colex_status colex_labels_resolve(colex_context *context, const colex_labels *labels,
                                  colex_alphabet *alphabet, colex_symbol_range *symbols_of);

/* The same, for the alphabet alone. */
colex_status colex_labels_alphabet(colex_context *context, const colex_labels *labels,
                                   colex_alphabet *alphabet);
