/* Follows the tokens of a graph far enough to refuse what libcgraph cannot take: nests and chains
 * that overflow its parser's stack, and groups whose edges are far more than the text. */
#pragma once

#include "base/context.h"

/* Punctuation stands for itself. */
typedef enum colex_token {
    COLEX_TOKEN_NAME = 256,
    COLEX_TOKEN_STRING,
    COLEX_TOKEN_ARROW,
    COLEX_TOKEN_SUBGRAPH
} colex_token;

enum { COLEX_DOT_DEEPEST = 100, COLEX_DOT_LONGEST_CHAIN = 2000, COLEX_DOT_MOST_IMPLIED = 1000000 };

/* The statement that is being read at one depth. */
typedef struct colex_statement {
    size_t steps;        /* arrows so far, with those of the statements around it */
    size_t tails;        /* nodes before the last arrow */
    size_t heads;        /* nodes since */
    size_t nodes_before; /* the graph's count when this depth was entered */
    bool may_be_old;     /* this depth is a subgraph that can have been filled before */
} colex_statement;

/* All zero is before the graph. */
typedef struct colex_nesting {
    size_t depth;
    size_t deepest;
    bool in_brackets;
    int previous;       /* token */
    size_t nodes;       /* mentions of one */
    size_t memberships; /* the same, each counted for every subgraph around it */
    size_t arrows;
    size_t edges;
    colex_statement open[COLEX_DOT_DEEPEST + 1];
} colex_nesting;

/* NULL, or the limit that the token passes. `depth` stays right also after that. */
const char *colex_nesting_follow(colex_nesting *nesting, int token);
