/* A pattern as Thompson's NFA, with anchors as conditions on empty moves. */
#pragma once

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

/* x{m,n} is written out as n copies of x. From the m-th copy on, a node accepts all that the same
 * node of a later copy does: it simulates that one. Such corresponding nodes are a *family*, named
 * after its first. A node has one each for the innermost and the outermost repetition around it. */
enum { COLEX_NODE_FAMILIES = 2 };

typedef struct colex_node {
    colex_node_kind kind;
    uint32_t next;
    uint32_t other;                       /* a fork's second way, or the set that is read */
    uint32_t family[COLEX_NODE_FAMILIES]; /* or COLEX_NONE */
} colex_node;

/* All zero but for `context` is empty. */
typedef struct colex_thompson {
    colex_context *context;
    COLEX_VECTOR(colex_node) nodes; /* the last one is the match */
    colex_dictionary sets;          /* the items of each, which is normalized */
    uint32_t start;
} colex_thompson;

void colex_thompson_release(colex_thompson *nfa);

/* The nodes of a part of the pattern. They lie together, from `begin` on, and `exit` has no `next`
 * yet. */
typedef struct colex_fragment {
    uint32_t begin;
    uint32_t entry;
    uint32_t exit;
    bool optional; /* it matches the empty string, wherever it stands */
} colex_fragment;

/* A new fragment of one node, and one that reads a set, which it normalizes. */
colex_status colex_thompson_node(colex_thompson *nfa, colex_node_kind kind,
                                 colex_fragment *fragment);
colex_status colex_thompson_read(colex_thompson *nfa, colex_charset *set, colex_fragment *fragment);

/* Each makes `first` the whole; `second` is the later one. */
void colex_thompson_join(colex_thompson *nfa, colex_fragment *first, colex_fragment second);
colex_status colex_thompson_either(colex_thompson *nfa, colex_fragment *first,
                                   colex_fragment second);

/* Repeats the newest fragment. `most` is COLEX_NONE for no bound. */
colex_status colex_thompson_repeat(colex_thompson *nfa, colex_fragment *fragment, uint32_t least,
                                   uint32_t most);

/* Fills an empty NFA, with the arguments of colex_regex(). It needs its release on failure too. */
colex_status colex_regex_parse(const char *pattern, const char *alphabet, colex_thompson *nfa);
