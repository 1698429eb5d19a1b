/* Users' text within JSON and CSV. A report writes it straight to its stream, so that nothing can
 * fail halfway; answers are gathered in memory. */
#pragma once

#include "base/text.h"

void colex_write_json_string(FILE *stream, colex_span text);
void colex_write_csv_cell(FILE *stream, colex_span text);

colex_status colex_append_json_string(colex_context *context, colex_text *to, colex_span text);
colex_status colex_append_csv_cell(colex_context *context, colex_text *to, colex_span text);
