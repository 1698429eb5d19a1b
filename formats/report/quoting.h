/* Users' text as a JSON string or a CSV cell. Reports write it straight to their stream, which
 * needs no memory and so cannot fail halfway. The answers of an index append it to a text. */
#pragma once

#include "base/text.h"

void colex_write_json_string(FILE *stream, colex_span text);
void colex_write_csv_cell(FILE *stream, colex_span text);

colex_status colex_append_json_string(colex_context *context, colex_text *to, colex_span text);
colex_status colex_append_csv_cell(colex_context *context, colex_text *to, colex_span text);
