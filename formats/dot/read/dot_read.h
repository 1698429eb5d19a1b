/* From a drawing to an automaton: the steps, in their order, and what they share. */
#ifndef COLEX_DOT_READ_H
#define COLEX_DOT_READ_H

#include "formats/dot/read/cgraph/dot_graph.h"
#include "formats/interface/parser.h"
#include "formats/labels/label_styles.h"

/* The version of our own DOT that is written, and the newest that is read. */
enum { COLEX_DOT_VERSION = 1 };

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

typedef struct colex_reading {
    colex_context *context;
    const colex_input *input;
    const colex_read_options *options;
    colex_style chosen; /* by --labels */
    colex_drawing drawing;
    colex_draft *draft;
    colex_producer producer;
    colex_state *state_of; /* by node; COLEX_NONE for one that is no state */
    uint8_t *marks;        /* by node */
    colex_text shown;      /* for any step's own use */
} colex_reading;

/* Leaves the drawing with the edges that are seen, each from tail to head, and with its text as
 * EDGE_LABEL. */
colex_status colex_tidy_edges(colex_reading *reading);

/* Sets `producer`, or refuses by name a drawing that is no finite automaton. */
colex_status colex_identify_producer(colex_reading *reading);

/* Sets `marks`, and `state_of` to 0 for the nodes that are states. */
colex_status colex_find_marks(colex_reading *reading);

/* Adds the states to the draft, and their numbers to `state_of`. */
colex_status colex_read_states(colex_reading *reading);

colex_status colex_read_transitions(colex_reading *reading);

/* The name, and what the attributes of our own DOT say of the alphabet and of a result. */
colex_status colex_read_annotations(colex_reading *reading);

typedef COLEX_VECTOR(colex_edge) colex_edges;

/* Gives each edge of `others`, which it sorts, the characters that are on no transition: of its
 * own state for Ragel, of any state for foma. */
colex_status colex_connect_others(colex_builder *builder, colex_style style, colex_edges *others);

/* Refuses or warns where the draft's words may have been meant as strings. `lines` has the first
 * line of each label. */
colex_status colex_check_words(const colex_reading *reading, const colex_numbers *lines);

#endif
