/* Thompson's construction: the NFA of a pattern, which is put together from one fragment for each
 * of its subexpressions. Anchors and look-arounds are empty moves with a condition.
 *
 * The states of this NFA are called nodes, to tell them from the states of the automata that are
 * made from it. */
#pragma once

#include "automaton/builder.h"
#include "automaton/charset.h"

enum { COLEX_REGEX_MOST_NODES = 5000000 };

typedef enum colex_node_kind {
    COLEX_NODE_JUMP,  /* an empty move to `next` */
    COLEX_NODE_FORK,  /* empty moves to `next` and to `alternative` */
    COLEX_NODE_READ,  /* a move to `next` on any character of `set` */
    COLEX_NODE_MATCH, /* accepts, and has no move */

    /* The anchors. Each is an empty move to `next` where colex_anchor_holds() allows it. */
    COLEX_NODE_TEXT_START,       /* \A */
    COLEX_NODE_TEXT_END,         /* \z */
    COLEX_NODE_LAST_LINE_END,    /* \Z */
    COLEX_NODE_LINE_START,       /* (?m)^ */
    COLEX_NODE_LINE_END,         /* (?m)$ */
    COLEX_NODE_WORD_BOUNDARY,    /* \b */
    COLEX_NODE_NO_WORD_BOUNDARY, /* \B */
    COLEX_NODE_NO_NEWLINE_NEXT,  /* (?!\n), which is a part of \R */

    /* Only a pattern with look-around has these. look_around.h explains them. */
    COLEX_NODE_LOOK_AROUND,         /* an empty move to `next` where `look_around` matches */
    COLEX_NODE_NEGATED_LOOK_AROUND, /* the same where it does not match */
    COLEX_NODE_MARKER               /* a move to `next` on the marker */
} colex_node_kind;

static inline bool colex_is_anchor(colex_node_kind kind)
{
    return kind >= COLEX_NODE_TEXT_START && kind <= COLEX_NODE_NO_NEWLINE_NEXT;
}

static inline bool colex_is_look_around(colex_node_kind kind)
{
    return kind == COLEX_NODE_LOOK_AROUND || kind == COLEX_NODE_NEGATED_LOOK_AROUND;
}

/* The repetition x{m,n} is written out as n copies of x, and may be left after any copy from the
 * m-th on. Among those copies, a node simulates the same node of every later copy, because it has
 * more repetitions left. Where repetitions are nested, this is recorded for two of them. */
enum { COLEX_INNERMOST_REPEAT, COLEX_OUTERMOST_REPEAT, COLEX_REPEAT_LEVELS };

typedef struct colex_node {
    colex_node_kind kind;
    uint32_t next; /* COLEX_NONE in a match, and in the exit of a fragment */
    union {
        uint32_t alternative; /* of a fork */
        uint32_t set;         /* of a node that reads: an index of the NFA's `sets` */
        uint32_t look_around; /* of a look-around: an index of the NFA's `look_arounds` */
    };
    /* By level: the same node in the first of the copies that simulate each other, or COLEX_NONE.
     * The outermost level is used only if the innermost is. */
    uint32_t first_copy[COLEX_REPEAT_LEVELS];
} colex_node;

/* The nodes of one subexpression. They are consecutive, and those of the newest fragment reach to
 * the end of the NFA. */
typedef struct colex_fragment {
    uint32_t first_node;
    uint32_t entry;
    uint32_t exit; /* its `next` is still to be set */
    bool nullable; /* it matches the empty string, whatever text stands around it */
} colex_fragment;

/* All zero but for `context` is empty. */
typedef struct colex_thompson {
    colex_context *context;
    COLEX_VECTOR(colex_node) nodes;
    colex_dictionary sets;      /* the distinct character sets; a key is the items of one */
    colex_numbers look_arounds; /* the entry of each one's body; inner ones come first */
    colex_charset characters;   /* the alphabet, and every character that the pattern lists */
    colex_fragment whole;       /* the pattern, as the parser leaves it */

    /* colex_thompson_finish() sets these. */
    uint32_t start;
    uint32_t match;
    uint32_t trailing_loop; /* in a search, the node that reads what follows; else COLEX_NONE */
} colex_thompson;

void colex_thompson_release(colex_thompson *nfa);

/* ---- Character sets ---- */

/* Normalizes the set, and gives its index in `sets`, to which it is added if it is new. */
colex_status colex_thompson_intern_set(colex_thompson *nfa, colex_charset *set, uint32_t *index);

/* How many ranges one of `sets` has, and one of those ranges. They ascend. */
size_t colex_thompson_set_size(const colex_thompson *nfa, size_t set);
colex_range colex_thompson_set_range(const colex_thompson *nfa, size_t set, size_t index);

/* ---- Fragments. A function that would pass COLEX_REGEX_MOST_NODES gives COLEX_LIMIT. ---- */

/* Makes a fragment of one node. A jump is the fragment of the empty string. */
colex_status colex_thompson_node(colex_thompson *nfa, colex_node_kind kind,
                                 colex_fragment *fragment);

/* Makes a fragment that reads one character of the set, which it normalizes. */
colex_status colex_thompson_read(colex_thompson *nfa, colex_charset *set, colex_fragment *fragment);

/* These replace `first` by "first second" and by "first|second". `second` must be the newer. */
void colex_thompson_concatenate(colex_thompson *nfa, colex_fragment *first, colex_fragment second);
colex_status colex_thompson_alternate(colex_thompson *nfa, colex_fragment *first,
                                      colex_fragment second);

#define COLEX_REPEAT_UNBOUNDED COLEX_NONE

typedef struct colex_repeat_count {
    uint32_t least;
    uint32_t most; /* or COLEX_REPEAT_UNBOUNDED */
} colex_repeat_count;

/* Replaces the newest fragment by its repetition. */
colex_status colex_thompson_repeat(colex_thompson *nfa, colex_fragment *fragment,
                                   colex_repeat_count count);

typedef struct colex_look_kind {
    bool behind;
    bool negated;
} colex_look_kind;

/* Replaces the newest fragment by a look-around that has it for a body. */
colex_status colex_thompson_look_around(colex_thompson *nfa, colex_fragment *fragment,
                                        colex_look_kind kind);

/* Ends `whole` in a match, after which no node may be added. For a search, `surroundings` has the
 * characters that may stand before and after the pattern; otherwise it is NULL. */
colex_status colex_thompson_finish(colex_thompson *nfa, colex_charset *surroundings);
