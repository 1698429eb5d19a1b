/* The figures that the JSON and CSV reports share, under the same names and in the same order. */
#pragma once

#include "formats/interface/printer.h"

enum { COLEX_MOST_FIGURES = 16, COLEX_FIGURE_SIZE = 24 };

typedef struct colex_figure {
    const char *name;
    char value[COLEX_FIGURE_SIZE]; /* a number, "true" or "false"; empty where it is unknown */
} colex_figure;

typedef struct colex_figures {
    colex_figure items[COLEX_MOST_FIGURES];
    size_t count;
} colex_figures;

/* "states" comes first. Which follow depends on the kind of document and on the question that was
 * asked, never on the automaton, so the documents of one run make one table. */
colex_figures colex_figures_of(const colex_document *document);
