/* What a format provides in order to be read. */
#ifndef COLEX_PARSER_H
#define COLEX_PARSER_H

#include "automaton/builder.h"
#include "formats/io/input.h"
#include "formats/reader.h"

/* One automaton as its file has it. The reader applies --start, --accept and --order to it,
 * complains of a missing start, and warns of a stated lack of accepting states. */
typedef struct colex_draft {
    colex_builder builder;
    /* Optional: the file's identifiers of the first states, which --start and --accept try after
     * the names. */
    colex_dictionary ids;
    colex_claim claim;
    size_t line;   /* where it begins */
    bool consumed; /* all of its text has been read, so the stream can go on after a stop */
} colex_draft;

typedef struct colex_parser {
    /* Whether a stream that begins with `head`, up to 64 KiB of it, is in this format. */
    bool (*recognise)(colex_span head);
    /* `input` and `options` outlive `*self`, which is closed also after a failure, unless NULL. */
    colex_status (*open)(colex_input *input, const colex_read_options *options, void **self);
    /* Fills an empty draft, or gives COLEX_END. After a failure, the next call goes on with the
     * following automaton if it safely can, and gives COLEX_END if not. */
    colex_status (*next)(void *self, colex_draft *draft);
    void (*close)(void *self);
} colex_parser;

extern const colex_parser colex_dot_parser;
extern const colex_parser colex_xml_parser;
extern const colex_parser colex_jflap_parser;
extern const colex_parser colex_dfa_parser;
extern const colex_parser colex_att_parser;
extern const colex_parser colex_timbuk_parser;

#endif
