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
    /* Then come the anchors. */
    COLEX_NODE_TEXT_START,    /* \A */
    COLEX_NODE_TEXT_END,      /* \z */
    COLEX_NODE_LAST_LINE_END, /* \Z: also before a newline that ends the text */
    COLEX_NODE_LINE_START,
    COLEX_NODE_LINE_END,
    COLEX_NODE_BOUNDARY,
    COLEX_NODE_NO_BOUNDARY,
    COLEX_NODE_NO_NEWLINE, /* the next character is not one */
    /* Only a pattern with look-around has these. */
    COLEX_NODE_LOOK,
    COLEX_NODE_NEGATED_LOOK,
    COLEX_NODE_MARK /* in the body of a look-around: the position at which it is asked */
} colex_node_kind;

static inline bool colex_is_anchor(colex_node_kind kind)
{
    return kind >= COLEX_NODE_TEXT_START && kind <= COLEX_NODE_NO_NEWLINE;
}

static inline bool colex_is_look_around(colex_node_kind kind)
{
    return kind == COLEX_NODE_LOOK || kind == COLEX_NODE_NEGATED_LOOK;
}

/* x{m,n} is written out as n copies of x. From the m-th copy on, a node accepts all that the same
 * node of a later copy does: it simulates that one. Such corresponding nodes are a *family*, named
 * after its first. A node has one each for the innermost and the outermost repetition around it. */
enum { COLEX_NODE_FAMILIES = 2 };

typedef struct colex_node {
    colex_node_kind kind;
    uint32_t next;
    uint32_t other;                       /* a fork's second way, a set, or a look-around */
    uint32_t family[COLEX_NODE_FAMILIES]; /* or COLEX_NONE */
} colex_node;

/* The nodes of a part of the pattern. They lie together, from `begin` on, and `exit` has no `next`
 * yet. */
typedef struct colex_fragment {
    uint32_t begin;
    uint32_t entry;
    uint32_t exit;
    bool optional; /* it matches the empty string, wherever it stands */
} colex_fragment;

/* All zero but for `context` is empty. */
typedef struct colex_thompson {
    colex_context *context;
    COLEX_VECTOR(colex_node) nodes; /* once it is finished, the last one is the match */
    colex_dictionary sets;          /* the items of each, which is normalized */
    colex_numbers look_arounds;     /* the entry of each one's body, inner ones first */
    colex_charset characters;       /* the alphabet, and all that the pattern lists */
    colex_fragment whole;
    uint32_t start;    /* these two are set when it is finished */
    uint32_t absorber; /* reads whatever follows a match, in a search; or COLEX_NONE */
} colex_thompson;

void colex_thompson_release(colex_thompson *nfa);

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

/* Makes the newest fragment the body of a look-around of that kind, and replaces it by that. */
colex_status colex_thompson_look(colex_thompson *nfa, colex_fragment *fragment,
                                 colex_node_kind kind, bool behind);

/* Ends `whole` in the match. Unless `surroundings` is NULL, any of them may stand around it. */
colex_status colex_thompson_finish(colex_thompson *nfa, colex_charset *surroundings);

/* The flags after a pattern that apply. A anchors it at the start. D, as PHP has it, and E, as
 * Snort has it, make $ match only at the very end. The others are those of "(?imsx)". */
#define COLEX_REGEX_FLAGS "imsxADE"

typedef struct colex_regex_source {
    const char *text;
    size_t skipped;       /* bytes of it that come before the pattern */
    colex_span flags;     /* letters, of which those in COLEX_REGEX_FLAGS apply */
    const char *alphabet; /* as for colex_regex() */
} colex_regex_source;

/* Fills an empty NFA, but does not finish it. It needs its release on failure too. */
colex_status colex_regex_parse(const colex_regex_source *source, colex_thompson *nfa);
