/* The statements that our writer makes: a small part of DOT, a statement to a line, with the spaces
 * and semicolons just so. What is accepted here means to libcgraph what it means to us. */
#pragma once

#include "base/text.h"

typedef enum colex_own_kind {
    COLEX_OWN_UNEXPECTED,
    COLEX_OWN_UNFINISHED,    /* an attribute whose HTML goes on in the next line */
    COLEX_OWN_HEADER,        /* digraph ID { */
    COLEX_OWN_ATTRIBUTE,     /* NAME=VALUE; */
    COLEX_OWN_NODE_DEFAULTS, /* node [NAME=VALUE, NAME=VALUE]; */
    COLEX_OWN_EDGE_DEFAULTS, /* edge [...]; */
    COLEX_OWN_NODE,          /* ID [...]; */
    COLEX_OWN_EDGE,          /* ID -> ID [...]; with or without the list */
    COLEX_OWN_SUBGRAPH,      /* subgraph ID { */
    COLEX_OWN_CLOSE          /* } */
} colex_own_kind;

enum { COLEX_OWN_MOST_ATTRIBUTES = 24 };

typedef struct colex_own_attribute {
    colex_span name;
    colex_span value;
} colex_own_attribute;

/* Ids and values are tokens: they keep their quotes or angle brackets. */
typedef struct colex_own_statement {
    colex_span id;   /* of a graph, a node or an edge's tail; empty for a graph that has none */
    colex_span head; /* of an edge */
    size_t attribute_count;
    colex_own_attribute attributes[COLEX_OWN_MOST_ATTRIBUTES];
} colex_own_statement;

/* Gives the kind of a statement and, if that is a known and finished one, fills `statement` with
 * spans of the text. `text` is whole lines, without the end of the last. */
colex_own_kind colex_own_parse(colex_span text, colex_own_statement *statement);

/* The text of a token, as a colex_dot_graph keeps it. It lies in the token or in `room`. */
colex_status colex_own_text(colex_context *context, colex_span token, colex_text *room,
                            colex_span *text);
