/* What a format provides in order to be written. */
#ifndef COLEX_PRINTER_H
#define COLEX_PRINTER_H

#include "width/power.h"
#include "width/result.h"

/* An automaton, and what a filter found out about it. */
typedef struct colex_document {
    const colex_automaton *automaton;
    const colex_intervals *intervals; /* from colex-intervals, or NULL */
    const colex_power *power;         /* from powerB and perhaps detwidth, or NULL */
    const colex_result *result;       /* from detwidth, whose DFA is `automaton`, or NULL */
    bool witness_only;
} colex_document;

/* A printer need not check its writes: the stream's error flag is tested after each call. */
typedef struct colex_printer {
    /* Writes the document that has `index` others before it in the stream. It writes nothing
     * unless it can write all of it. */
    colex_status (*print)(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream);
    /* Ends a stream of at least one document; may be NULL. */
    void (*finish)(FILE *stream);
} colex_printer;

extern const colex_printer colex_dot_printer;
extern const colex_printer colex_xml_printer;
extern const colex_printer colex_jflap_printer;
extern const colex_printer colex_dfa_printer;
extern const colex_printer colex_att_printer;
extern const colex_printer colex_graphml_printer;
extern const colex_printer colex_svg_printer;
extern const colex_printer colex_text_printer;
extern const colex_printer colex_json_printer;
extern const colex_printer colex_csv_printer;

#endif
