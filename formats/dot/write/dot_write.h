/* From a document to DOT: the parts of the picture, and what they share. */
#pragma once

#include "formats/dot/write/dot_buffer.h"
#include "formats/interface/printer.h"
#include "order/extremes.h"

#define COLEX_MUTED_LINE "\"#A6A6A6\""
#define COLEX_MUTED_TEXT "\"#707070\""

/* The characters of a state's name that are shown. */
enum { COLEX_NAME_SHOWN = 20 };

/* The colours that pass along an arc or through a state: a bit for each of the palette. */
typedef uint32_t colex_colour_set;

/* Not of the palette: the cycle of B. */
#define COLEX_CYCLE_COLOUR (UINT32_C(1) << 31)

/* A graph, what is highlighted in it, and the DOT ids of its states. */
typedef struct colex_drawn_graph {
    const colex_graph *graph;
    colex_colour_set *arc_colours; /* these two are NULL where nothing is highlighted */
    colex_colour_set *state_colours;
    colex_strings ids;
} colex_drawn_graph;

typedef struct colex_picture {
    colex_dot_buffer dot;
    const colex_document *document;
    const colex_automaton *automaton;
    bool partial; /* only what is highlighted is drawn */
    colex_drawn_graph dfa;
    colex_drawn_graph power;
    uint32_t *walk_of;             /* by state: its place in the witness, plus 1, or 0 */
    colex_extreme_speller speller; /* has no `extremes` unless the states show their intervals */
} colex_picture;

/* Fills the colour sets and `walk_of`, in time proportional to the walks' total length. */
colex_status colex_trace_highlights(colex_picture *picture);

/* The graph's attributes for colex_read_annotations(), and its caption. */
void colex_draw_annotations(colex_picture *picture);
void colex_draw_caption(colex_picture *picture);

/* Each fills the `ids` of its graph. */
void colex_draw_states(colex_picture *picture, const char *indent);
void colex_draw_sets(colex_picture *picture);

void colex_draw_start_arrows(colex_picture *picture);

/* Arcs with the same ends and the same colours share an edge. */
void colex_draw_edges(colex_picture *picture, const colex_drawn_graph *drawn);

/* Leaves the state's name, as it is shown but not shortened, in the buffer's `label`. */
void colex_label_with_name(colex_picture *picture, colex_state state);
