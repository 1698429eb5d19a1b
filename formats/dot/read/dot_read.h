/* The steps that find the automaton in a DOT graph, and the state that they share. dot_parser.c
 * takes them in the order in which they are declared here. */
#pragma once

#include "formats/dot/dot_graph.h"
#include "formats/interface/parser.h"

typedef enum colex_producer {
    COLEX_BY_HAND,
    COLEX_BY_COLEX,
    COLEX_BY_AUTOMATALIB,
    COLEX_BY_PYFORMLANG,
    COLEX_BY_BRICS,
    COLEX_BY_OPENFST,
    COLEX_BY_FOMA,
    COLEX_BY_RAGEL
} colex_producer;

typedef struct colex_dot_reader {
    colex_context *context;
    const colex_input *input;
    const colex_read_options *options;
    colex_label_style chosen; /* the style of labels that the options name */
    colex_dot_graph graph;
    colex_draft *draft;
    colex_producer producer;
    colex_state *state_of; /* by node; COLEX_NONE for one that is no state */
    uint8_t *marks;        /* by node */
    bool warned_of_arrow;  /* of one with a label, which may or may not mark the start */
    colex_text shown;      /* room for the shown text of one label, which any step may overwrite */
} colex_dot_reader;

/* Rewrites the graph's edges as the picture shows them. Those that are not seen are dropped, each
 * points from its tail to its head, and its visible text becomes its EDGE_LABEL. */
colex_status colex_keep_visible_edges(colex_dot_reader *reader);

/* Sets `producer`, or refuses a graph that is known to be some other kind of machine. */
colex_status colex_identify_producer(colex_dot_reader *reader);

/* Sets `marks`, and `state_of` to 0 for the nodes that are states. */
colex_status colex_find_marks(colex_dot_reader *reader);

/* Adds the states to the draft, and their numbers to `state_of`. */
colex_status colex_read_states(colex_dot_reader *reader);

/* Adds the transitions to the draft, and drops the edges that are not between two states. */
colex_status colex_read_transitions(colex_dot_reader *reader);

/* Gives the draft its name and, for our own DOT, the alphabet and the claim in the attributes. */
colex_status colex_read_annotations(colex_dot_reader *reader);
