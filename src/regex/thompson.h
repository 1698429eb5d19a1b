/* A pattern as Thompson's NFA, with anchors as conditions on empty moves, and the way there and on
 * to a DFA. */
#ifndef COLEX_THOMPSON_H
#define COLEX_THOMPSON_H

#include "automaton/builder.h"
#include "automaton/charset.h"

enum {
    COLEX_REGEX_MOST_DEPTH = 1000,
    COLEX_REGEX_MOST_COUNT = 65535,
    COLEX_REGEX_MOST_NODES = 5000000
};

typedef enum colex_node_kind {
    COLEX_NODE_JUMP,
    COLEX_NODE_FORK,
    COLEX_NODE_READ,
    COLEX_NODE_MATCH,
    /* The anchors come last. */
    COLEX_NODE_TEXT_START,    /* \A */
    COLEX_NODE_TEXT_END,      /* \z */
    COLEX_NODE_LAST_LINE_END, /* \Z: also before a newline that ends the text */
    COLEX_NODE_LINE_START,
    COLEX_NODE_LINE_END,
    COLEX_NODE_BOUNDARY,
    COLEX_NODE_NO_BOUNDARY,
    COLEX_NODE_NO_NEWLINE /* the next character is not one */
} colex_node_kind;

/* Once x{m,n} has had its m copies, a node accepts all that its twin in a later copy does. The
 * twins form a family, named after the first. A node has one for the innermost repetition around
 * it and one for the outermost. */
enum { COLEX_NODE_FAMILIES = 2 };

typedef struct colex_node {
    colex_node_kind kind;
    uint32_t next;
    uint32_t other;                       /* a fork's second way, or the set that is read */
    uint32_t family[COLEX_NODE_FAMILIES]; /* or COLEX_NONE */
} colex_node;

/* All zero but for `context` is empty. */
typedef struct colex_nfa {
    colex_context *context;
    COLEX_VECTOR(colex_node) nodes; /* the last one is the match */
    colex_dictionary sets;          /* the items of each, which is tidy */
    uint32_t start;
} colex_nfa;

void colex_nfa_release(colex_nfa *nfa);

/* The nodes of a part of the pattern. They lie together, from `begin` on, and `exit` has no `next`
 * yet. */
typedef struct colex_fragment {
    uint32_t begin;
    uint32_t entry;
    uint32_t exit;
    bool optional; /* it matches the empty string, wherever it stands */
} colex_fragment;

/* A new fragment of one node, and one that reads a set, which gets tidied. */
colex_status colex_nfa_node(colex_nfa *nfa, colex_node_kind kind, colex_fragment *fragment);
colex_status colex_nfa_read(colex_nfa *nfa, colex_set *set, colex_fragment *fragment);

/* Each makes `first` the whole; `second` is the later one. */
void colex_nfa_join(colex_nfa *nfa, colex_fragment *first, colex_fragment second);
colex_status colex_nfa_either(colex_nfa *nfa, colex_fragment *first, colex_fragment second);

/* Repeats the newest fragment. `most` is COLEX_NONE for no bound. */
colex_status colex_nfa_repeat(colex_nfa *nfa, colex_fragment *fragment, uint32_t least,
                              uint32_t most);

/* Fills an empty NFA, with the arguments of colex_regex(). It needs its release on failure too. */
colex_status colex_regex_parse(const char *pattern, const char *alphabet, colex_nfa *nfa);

#endif
