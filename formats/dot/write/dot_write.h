/* From a document to DOT: the parts of the picture, and what they share. */
#ifndef COLEX_DOT_WRITE_H
#define COLEX_DOT_WRITE_H

#include "formats/dot/write/dot_buffer.h"
#include "formats/interface/printer.h"
#include "order/extremes.h"

#define COLEX_MUTED_LINE "\"#A6A6A6\""
#define COLEX_MUTED_TEXT "\"#707070\""

/* The characters of a state's name that are shown. */
enum { COLEX_NAME_SHOWN = 20 };

/* The colours that pass along an arc or through a state: a bit for each of the palette. */
typedef uint32_t colex_inks;

/* Not of the palette: the cycle of B. */
#define COLEX_CYCLE_INK (UINT32_C(1) << 31)

/* A graph, what is highlighted in it, and the DOT ids of its states. */
typedef struct colex_layer {
    const colex_graph *graph;
    colex_inks *arc_inks; /* these two are NULL where nothing is highlighted */
    colex_inks *state_inks;
    colex_strings ids;
} colex_layer;

typedef struct colex_picture {
    colex_pen pen;
    const colex_document *document;
    const colex_automaton *automaton;
    bool partial; /* only what is highlighted is drawn */
    colex_layer dfa;
    colex_layer power;
    uint32_t *walk_of;       /* by state: its place in the witness, plus 1, or 0 */
    colex_extreme *extremes; /* NULL unless the states show their intervals */
} colex_picture;

/* Fills the inks and `walk_of`, in time proportional to the walks' total length. */
colex_status colex_trace_highlights(colex_picture *picture);

/* The graph's attributes for colex_read_annotations(), and its caption. */
void colex_draw_annotations(colex_picture *picture);
void colex_draw_caption(colex_picture *picture);

/* Each fills its layer's `ids`. */
void colex_draw_states(colex_picture *picture, const char *indent);
void colex_draw_sets(colex_picture *picture);

void colex_draw_start_arrows(colex_picture *picture);

/* Arcs with the same ends and the same inks share an edge. */
void colex_draw_edges(colex_picture *picture, const colex_layer *layer);

/* Leaves the state's name, as it is shown but not shortened, in the pen's draft. */
void colex_draft_name(colex_picture *picture, colex_state state);

#endif
