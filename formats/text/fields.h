/* Lines of fields with white space between them, as dfa and att have. Blank lines and those that
 * begin with '#' do not count. */
#pragma once

#include "automaton/labels.h"
#include "formats/io/input.h"

enum { COLEX_MOST_FIELDS = 5 };

typedef struct colex_fields {
    colex_span text; /* the whole line */
    size_t count;    /* of all its fields, which may be more than `at` holds */
    colex_span at[COLEX_MOST_FIELDS];
    size_t number; /* of the line in its input */
    bool unended;  /* the input stops right after the last field */
} colex_fields;

/* Takes the next field off a line; it is empty if there is none. */
colex_span colex_field_take(colex_span *text);

/* Takes the next line that counts off `text`; false if there is none. It does not set `number`. */
bool colex_fields_take(colex_span *text, colex_fields *line);

/* Whether each of the first two lines has a number as its first field. The header of a table does
 * not: it has a word in its corner, or else a tab. */
bool colex_begins_with_numbered_lines(colex_span text);

/* Whether the line could hold the bases or amino acids of a record of FASTA. */
bool colex_is_sequence_line(colex_span line);

/* The next line of the input, or COLEX_END. Valid until the next read. */
colex_status colex_fields_read(colex_input *input, colex_fields *line);

/* The label of the symbol that a field spells, perhaps with escapes. */
colex_status colex_field_label(colex_context *context, colex_labels *labels, colex_span field,
                               colex_label *label);
