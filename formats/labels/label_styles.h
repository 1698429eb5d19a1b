/* What the text on an edge means, in each style of the option `labels`. DOT, att and JFLAP share
 * this grammar. */
#pragma once

#include "automaton/builder.h"

typedef enum colex_label_style {
    COLEX_STYLE_GUESS,    /* the option is absent; parsed as a list */
    COLEX_STYLE_LIST,     /* "a, b", "a|b", "a-z", "0..9", "[a-z_]", "','", "U+0020", "ε", words */
    COLEX_STYLE_STRING,   /* one character after another, or the name of an empty move */
    COLEX_STYLE_SYMBOL,   /* verbatim; only no text at all is an empty move */
    COLEX_STYLE_PARALLEL, /* an edge for each symbol: verbatim, or the name of an empty move */
    COLEX_STYLE_BRICS,
    COLEX_STYLE_OPENFST,
    COLEX_STYLE_FOMA,
    COLEX_STYLE_RAGEL
} colex_label_style;

/* The style of this name, or the guess for NULL. COLEX_INVALID, with the choices, for any other. */
colex_status colex_style_named(colex_context *context, const char *name, colex_label_style *style);

/* What else a label that was read may have meant. */
typedef enum colex_doubt {
    COLEX_DOUBT_NONE,
    COLEX_DOUBT_WILDCARD, /* "other", "Σ": read as one symbol */
    COLEX_DOUBT_NEGATION, /* "[^a]": read as the rest of ASCII */
    COLEX_DOUBT_WEIGHT,   /* OpenFst's "a/0.5": the weight was dropped */
    COLEX_DOUBT_LIST,     /* "a b", "{a,b}", "10-20", "z-a" */
    COLEX_DOUBT_PATTERN,  /* "a*", "a+b" */
    COLEX_DOUBT_BITS,     /* "0X1" */
    COLEX_DOUBT_BOOLEAN,  /* "p & !q" */
    COLEX_DOUBT_PAIR,     /* "a:b" */
    COLEX_DOUBT_MEALY,    /* "a/0" */
    COLEX_DOUBT_STACK     /* "a, Z -> AZ" */
} colex_doubt;

/* All zero is empty. */
typedef struct colex_meaning {
    colex_numbers labels; /* colex_label each, COLEX_EMPTY_MOVE too, in the order of the text */
    bool in_turn;         /* they follow one another; otherwise any one of them will do */
    bool wildcard;        /* also the characters not named elsewhere: Ragel's DEF, foma's @ */
    colex_doubt doubt;    /* the gravest, which is the last in the list above */
} colex_meaning;

static inline void colex_meaning_release(colex_meaning *meaning)
{
    colex_free(meaning->labels.items);
}

/* Replaces `meaning` by that of `text`, in time linear in it, and enters its symbols in `labels`.
 * COLEX_INVALID, with advice but no place, for a text that the style cannot read. */
colex_status colex_label_parse(colex_context *context, colex_labels *labels,
                               colex_label_style style, colex_span text, colex_meaning *meaning);

/* Adds the transitions of a meaning from the builder's labels, but for its wildcard.
 * Symbols in turn get new states between them, so add the file's own states first. */
colex_status colex_meaning_connect(colex_builder *builder, colex_state from,
                                   const colex_meaning *meaning, colex_state to);

/* Adds transitions for wildcards, each given as its source above its target, on the characters that
 * are on no transition: of that source for Ragel, of any state for foma. It sorts `wildcards`. */
colex_status colex_connect_wildcards(colex_builder *builder, colex_label_style style,
                                     uint64_t *wildcards, size_t count);

/* Whether people write this for an empty move: "ε", "λ", "epsilon", "<eps>" and the like. */
bool colex_names_empty_move(colex_span text);
