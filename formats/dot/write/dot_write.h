/* From a document to DOT: the parts of the picture, and what they share. */
#pragma once

#include "formats/dot/write/dot_buffer.h"
#include "formats/dot/write/layering.h"
#include "formats/interface/printer.h"
#include "order/extreme_text.h"

#define COLEX_MUTED_LINE "\"#A6A6A6\""
#define COLEX_MUTED_TEXT "\"#707070\""

/* The colours that pass along an arc or through a state: a bit for each of the palette. */
typedef uint32_t colex_colour_set;

/* Not of the palette: the cycle of B. */
#define COLEX_CYCLE_COLOUR (UINT32_C(1) << 31)

/* A graph, and what is highlighted in it. */
typedef struct colex_drawn_graph {
    const colex_graph *graph;      /* NULL if it is not drawn at all */
    bool partial;                  /* only what is highlighted is drawn */
    colex_colour_set *arc_colours; /* these two are NULL where nothing is highlighted */
    colex_colour_set *state_colours;
} colex_drawn_graph;

/* In falling order of detail, and of Graphviz's time for an edge. */
typedef enum colex_layout_kind {
    COLEX_LAYERED,        /* dot */
    COLEX_FORCE_DIRECTED, /* sfdp, with straight edges */
    COLEX_GRID            /* osage, with no edge shown */
} colex_layout_kind;

typedef struct colex_layout {
    colex_layout_kind kind;
    size_t nodes;
    size_t edges;       /* these two are counted only as far as the choice needs */
    size_t characters;  /* of the edges' labels */
    bool dots;          /* states that are not highlighted are dots */
    bool hidden_labels; /* edges that are not highlighted show no label */
    double side;        /* the longer one of the drawing, in points, as far as it can be foreseen */
    colex_layering layering;
} colex_layout;

typedef struct colex_picture {
    colex_dot_buffer dot;
    const colex_document *document;
    const colex_automaton *automaton;
    colex_drawn_graph dfa;
    colex_drawn_graph power;
    uint32_t *walk_of; /* by state: its place in the witness, plus 1, or 0 */
    colex_layout layout;
    colex_extreme_speller speller; /* has no `extremes` unless the states have their intervals */
    colex_strings ids;             /* by state, as DOT */
    colex_strings spelled_symbols; /* by symbol */
    colex_strings symbol_labels;   /* by symbol: the attributes of an edge that has it alone */
    uint64_t *grouped_arcs;        /* room for those of one state */
    colex_symbol *grouped_symbols;
} colex_picture;

/* ---- What is drawn ---- */

/* Fills the colour sets and `walk_of`, in time proportional to the walks' total length. */
colex_status colex_trace_highlights(colex_picture *picture);

static inline bool colex_is_highlighted(const colex_drawn_graph *drawn, colex_state state)
{
    return drawn->state_colours && drawn->state_colours[state];
}

/* With no witness, a partial DFA has the start alone. */
static inline bool colex_is_drawn(const colex_picture *picture, const colex_drawn_graph *drawn,
                                  colex_state state)
{
    if (!drawn->partial || colex_is_highlighted(drawn, state))
        return true;
    return drawn == &picture->dfa && !picture->walk_of && state == picture->automaton->start;
}

/* Arcs with the same ends and the same colours share an edge. */
typedef struct colex_drawn_edge {
    const colex_drawn_graph *drawn;
    colex_state from;
    colex_state to;
    colex_colour_set colours;
    colex_numbers symbols;
} colex_drawn_edge;

typedef colex_status colex_edge_visitor(colex_picture *picture, const colex_drawn_edge *edge);

/* The first takes the memory for the second, which visits the edges in the order of their tails, up
 * to a status other than COLEX_OK. */
colex_status colex_prepare_grouping(colex_picture *picture);
colex_status colex_each_edge(colex_picture *picture, const colex_drawn_graph *drawn,
                             colex_edge_visitor *visit);

/* ---- The layout ---- */

/* Fills `layout`. A result's B may be cut to its cycle, or left out. */
colex_status colex_choose_layout(colex_picture *picture);

/* Whether the edge goes to another row of a folded layout. */
bool colex_crosses_fold(const colex_picture *picture, const colex_drawn_edge *edge);

/* ---- The head of the graph, which may take memory ---- */

/* The graph's attributes for colex_read_annotations(), those of its layout, and its caption. */
void colex_draw_annotations(colex_picture *picture);
void colex_draw_layout(colex_picture *picture);
void colex_draw_caption(colex_picture *picture);

/* What a B that was tested says, up to its p. */
static inline const char *colex_power_verdict(const colex_power *power)
{
    return power->cycle.count ? "It has a cycle, so the width is at least"
                              : "It has no cycle, so the width is below";
}

/* The caption's rows about a witness. */
void colex_draw_witness_key(colex_picture *picture, const colex_result *result);
#define COLEX_CAPTION_LINE(text) "        <TR><TD>" text "</TD></TR>\n"

/* ---- Its body, which takes none ---- */

/* These fill `ids` and the lists by symbol, and give a bound on the bytes of a label. */
size_t colex_prepare_states(colex_picture *picture);
size_t colex_prepare_edges(colex_picture *picture);

void colex_draw_states(colex_picture *picture, const char *indent);
void colex_draw_sets(colex_picture *picture);
void colex_draw_start_arrows(colex_picture *picture);
void colex_draw_edges(colex_picture *picture, const colex_drawn_graph *drawn);

void colex_put_set_id(colex_dot_buffer *dot, colex_state set);

/* Attributes of a state, each with ", " after it: the box that shows its interval, and the rest. */
void colex_put_interval_box(colex_picture *picture, colex_state state);
void colex_put_interval(colex_picture *picture, colex_state state, bool as_dot);

/* Defaults: for the nodes and the edges of one graph that are not highlighted, and for the states
 * that come after the dots. */
void colex_mute_nodes(colex_picture *picture, const colex_drawn_graph *drawn, const char *indent);
void colex_mute_edges(colex_picture *picture, const colex_drawn_graph *drawn);
void colex_restore_nodes(colex_picture *picture, const char *indent);

/* ---- Text, in the buffer's `label` ---- */

/* The characters of an edge's label that are shown, and those after which a line ends. */
enum { COLEX_LABEL_SHOWN = 200, COLEX_LABEL_COLUMNS = 24 };

size_t colex_longest_whole_name(const colex_picture *picture);

void colex_label_with_symbols(colex_picture *picture, const colex_numbers *symbols);
void colex_label_with_name(colex_picture *picture, colex_state state);

/* For a label that is a name. If it is too long to be shown, the first keeps it in an attribute.
 * The second then cuts it, and adds `between` and the state's number, since many may begin alike.
 */
void colex_put_full_name(colex_picture *picture);
colex_span colex_shorten_name(colex_picture *picture, colex_state state, const char *between);
