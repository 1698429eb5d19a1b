/* The choices that decide how the text of a label is read. */
#pragma once

/* Readers compare styles, so the order matters. Those up to COLEX_STYLE_OWN are parsed as lists,
 * and those after COLEX_STYLE_SYMBOL serve the files of particular programs. */
typedef enum colex_label_style {
    COLEX_STYLE_GUESS,    /* the option is absent; parsed as a list */
    COLEX_STYLE_LIST,     /* "a, b", "a|b", "a-z", "0..9", "[a-z_]", "','", "U+0020", "ε", words */
    COLEX_STYLE_OWN,      /* a list as we write it, in which "a;b" is a word */
    COLEX_STYLE_STRING,   /* one character after another, or the name of an empty move */
    COLEX_STYLE_SYMBOL,   /* verbatim; only no text at all is an empty move */
    COLEX_STYLE_PARALLEL, /* an edge for each symbol: verbatim, or the name of an empty move */
    COLEX_STYLE_EMPTY,    /* an empty move, whatever the text */
    COLEX_STYLE_BRACKETED, /* "[12]" is the symbol 12 */
    COLEX_STYLE_BRICS,
    COLEX_STYLE_OPENFST,
    COLEX_STYLE_FOMA,
    COLEX_STYLE_RAGEL
} colex_label_style;

typedef struct colex_label_rules {
    colex_label_style style;
    const char *epsilon; /* as in colex_read_options */
} colex_label_rules;
