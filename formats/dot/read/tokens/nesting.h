/* Follows the tokens of a graph far enough to refuse what libcgraph cannot take: nests and chains
 * that overflow its parser's stack, and groups whose edges are far more than the text. */
#pragma once

#include "base/context.h"

typedef enum colex_token {
    COLEX_TOKEN_NONE,
    COLEX_TOKEN_ID,       /* a name, a number, a string, or any keyword but "subgraph" */
    COLEX_TOKEN_SUBGRAPH, /* the keyword */
    COLEX_TOKEN_ARROW,    /* "->" or "--" */
    COLEX_TOKEN_OPEN_BRACE,
    COLEX_TOKEN_CLOSE_BRACE,
    COLEX_TOKEN_OPEN_BRACKET,
    COLEX_TOKEN_CLOSE_BRACKET,
    COLEX_TOKEN_EQUALS,
    COLEX_TOKEN_COLON,
    COLEX_TOKEN_COMMA,
    COLEX_TOKEN_SEMICOLON
} colex_token;

/* The most braces that may be open at once. */
enum { COLEX_DOT_DEEPEST = 100 };

/* What is between one pair of braces, and the statement that is being read there. */
typedef struct colex_nesting_level {
    size_t nodes_before; /* the graph's `nodes` at the opening brace */
    bool may_reopen;     /* it follows "subgraph", and so may name one that has nodes already */
    size_t chain_length; /* the arrows so far of the statement, and of the statements around it */
    size_t tails;        /* the nodes of the operand before the statement's last arrow */
    size_t heads;        /* the nodes so far of the operand after it */
} colex_nesting_level;

/* All zero is before the graph. */
typedef struct colex_nesting {
    colex_token previous; /* the last token, not counting the id of a subgraph */
    size_t depth;         /* the braces that are open, with the graph's own */
    size_t deepest;       /* the greatest depth so far */
    bool in_brackets;     /* within a list of attributes */
    size_t nodes;         /* every mention of a node counts */
    size_t memberships;   /* the same, but each counts once for every subgraph around it */
    size_t arrows;
    size_t edges;                                      /* those that the arrows stand for */
    colex_nesting_level levels[COLEX_DOT_DEEPEST + 1]; /* by depth */
} colex_nesting;

/* Takes note of the next token. Returns NULL, or a message if the graph is beyond a limit. `depth`
 * and `previous` stay right after that, so that the end of the graph can still be found. */
const char *colex_nesting_follow(colex_nesting *nesting, colex_token token);
