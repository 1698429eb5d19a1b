/* What the text on an edge means, in each style of the option `labels`. DOT, att and JFLAP share
 * this grammar. */
#pragma once

#include "automaton/builder.h"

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

/* The style of this name, or the guess for NULL. COLEX_INVALID, with the choices, for any other. */
colex_status colex_style_named(colex_context *context, const char *name, colex_label_style *style);

typedef struct colex_label_rules {
    colex_label_style style;
    const char *epsilon; /* as in colex_read_options */
} colex_label_rules;

/* What else a label that was read may have meant, from the lightest to the gravest. */
typedef enum colex_doubt {
    COLEX_DOUBT_NONE,
    COLEX_DOUBT_SIGN,       /* a bare character, of which only the whole alphabet can tell */
    COLEX_DOUBT_SPLIT,      /* a list, from a producer that writes none */
    COLEX_DOUBT_NO_LABEL,   /* read as an empty move, as are the next two */
    COLEX_DOUBT_ZERO,       /* OpenFst's 0 */
    COLEX_DOUBT_BLANK,      /* " " */
    COLEX_DOUBT_WILDCARD,   /* "other", "Σ": read as one symbol */
    COLEX_DOUBT_EMPTY_WORD, /* "empty", "τ": the same */
    COLEX_DOUBT_ANY_OTHER,  /* foma's @ */
    COLEX_DOUBT_NEGATION,   /* "[^a]": read as the rest of ASCII */
    COLEX_DOUBT_WEIGHT,     /* OpenFst's "a/0.5": the weight was dropped */
    COLEX_DOUBT_SPACE,      /* " ,a", "a, " */
    COLEX_DOUBT_DOTS,       /* "a, b, …, z" */
    COLEX_DOUBT_BRACKETS,   /* "[12]", "[coin]": read as a class */
    COLEX_DOUBT_MEMBERS,    /* "[a b]", "[10-20]", "['a'-'z']": read as a class too */
    COLEX_DOUBT_CODES,      /* "0x30-0x39": read as one symbol */
    COLEX_DOUBT_NUMBERS,    /* "[12]" beside "[3]": read as a number */
    COLEX_DOUBT_MARKUP,     /* a<SUB>1</SUB> */
    COLEX_DOUBT_ENTITY,     /* "&foo;" */
    COLEX_DOUBT_UNUSUAL,    /* any other word that is no plain one */
    /* The rest are refused, unless a style was chosen. */
    COLEX_DOUBT_LIST,      /* "a b", "{a,b}", "10-20", "a;b": read as a list */
    COLEX_DOUBT_UNSPLIT,   /* "z-a", "(a,b)": read as a word */
    COLEX_DOUBT_ANNOTATED, /* an unusual word with markup */
    COLEX_DOUBT_CARET,     /* "^a" */
    COLEX_DOUBT_PATTERN,   /* "a*" */
    COLEX_DOUBT_ROWS,      /* "0\n1", as MONA writes a vector */
    COLEX_DOUBT_BITS,      /* "0X1" */
    COLEX_DOUBT_BOOLEAN,   /* "p & !q" */
    COLEX_DOUBT_PAIR,      /* "a:b" */
    COLEX_DOUBT_MEALY,     /* "a/0" */
    COLEX_DOUBT_STACK      /* "a, Z -> AZ" */
} colex_doubt;

typedef uint32_t colex_doubts;
static_assert(COLEX_DOUBT_STACK < 32, "each doubt needs a bit");
#define COLEX_DOUBT_BIT(doubt) (UINT32_C(1) << (doubt))

static inline colex_doubt colex_gravest_doubt(colex_doubts doubts)
{
    return (colex_doubt)(31 - __builtin_clz(doubts | 1U));
}

/* All zero is empty. */
typedef struct colex_meaning {
    colex_numbers labels; /* colex_label each, COLEX_EMPTY_MOVE too, in the order of the text */
    bool in_turn;         /* they follow one another; otherwise any one of them will do */
    bool wildcard;        /* also the characters not named elsewhere: Ragel's DEF, foma's @ */
    colex_doubts doubts;
} colex_meaning;

static inline void colex_meaning_release(colex_meaning *meaning)
{
    colex_free(meaning->labels.items);
}

/* Replaces `meaning` by that of `text`, in time linear in it, and enters its symbols in `labels`.
 * COLEX_INVALID, with advice but no place, for a text that the style cannot read. */
colex_status colex_label_parse(colex_context *context, colex_labels *labels,
                               colex_label_rules rules, colex_span text, colex_meaning *meaning);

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

/* Whether it is one under the option `epsilon`, and whether that option names it. */
bool colex_means_empty_move(const char *epsilon, colex_span text);
bool colex_is_chosen_epsilon(const char *epsilon, colex_span text);

/* Whether that option, which may be NULL, makes letters of ε and its like. */
bool colex_epsilon_is_none(const char *epsilon);

/* Whether it is a character that looks like ε or λ, but is another. */
bool colex_resembles_epsilon(colex_span text);
