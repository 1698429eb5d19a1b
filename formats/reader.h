/* Reading automata in any format, with the choices that every filter offers. */
#ifndef COLEX_READER_H
#define COLEX_READER_H

#include "width/result.h"

/* Each is the text of the option of that name, or NULL. They must outlive the reader. */
typedef struct colex_read_options {
    const char *format;
    const char *labels;
    const char *order;
    const char *start;
    const char *accept;
} colex_read_options;

/* COLEX_INVALID, with the choices, for an unknown format or style of labels. */
colex_status colex_read_options_check(colex_context *context, const colex_read_options *options);

/* colex_reader_new() with all the options. An automaton that its file does not name is named
 * after `name`, without folder and extension. */
colex_status colex_reader_open(colex_context *context, FILE *stream, const char *name,
                               const colex_read_options *options, colex_reader **reader);

/* Appends `path` without its folder and extension. */
colex_status colex_name_after_file(colex_context *context, const char *path, colex_text *name);

/* What came with the automaton read last, and the line on which it began. */
const colex_claim *colex_reader_claim(const colex_reader *reader);
size_t colex_reader_line(const colex_reader *reader);

#endif
