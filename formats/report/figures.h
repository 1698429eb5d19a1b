/* The figures that the JSON and CSV reports share, under the same names and in the same order. */
#ifndef COLEX_FIGURES_H
#define COLEX_FIGURES_H

#include "formats/interface/printer.h"

enum { COLEX_MOST_FACTS = 16, COLEX_FACT_SIZE = 24 };

typedef struct colex_fact {
    const char *name;
    char value[COLEX_FACT_SIZE]; /* a number, "true" or "false"; empty where it is unknown */
} colex_fact;

typedef struct colex_facts {
    colex_fact items[COLEX_MOST_FACTS];
    size_t count;
} colex_facts;

/* "states" comes first. Which follow depends on the kind of document and on the question that was
 * asked, never on the automaton, so the documents of one run make one table. */
colex_facts colex_facts_of(const colex_document *document);

/* B's transitions, counted as colex_automaton_transitions() does. */
uint64_t colex_power_transitions(const colex_power *power, const colex_alphabet *alphabet);

#endif
