/* A doubt records that a label was read in one way and may have been meant in another. The readers
 * turn doubts into warnings and refusals. */
#pragma once

#include "automaton/alphabet.h"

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

/* A set of doubts, with a bit for each. */
typedef uint32_t colex_doubts;
static_assert(COLEX_DOUBT_STACK < 32, "each doubt needs a bit");
#define COLEX_DOUBT_BIT(doubt) (UINT32_C(1) << (doubt))

static inline bool colex_has_doubt(colex_doubts doubts, colex_doubt doubt)
{
    return (doubts & COLEX_DOUBT_BIT(doubt)) != 0;
}

/* COLEX_DOUBT_NONE for an empty set. */
static inline colex_doubt colex_gravest_doubt(colex_doubts doubts)
{
    if (doubts == 0)
        return COLEX_DOUBT_NONE;
    const int highest_bit = 31 - __builtin_clz(doubts);
    return (colex_doubt)highest_bit;
}

/* Each gives the doubt about one part of a list, or COLEX_DOUBT_NONE. The parts are a range, a
 * class without its brackets, an unquoted word, and the list as a whole. */
colex_doubt colex_range_doubt(colex_range range);
colex_doubt colex_class_doubt(colex_span inside);
colex_doubt colex_word_doubt(colex_span word);
colex_doubt colex_list_doubt(colex_span list);
