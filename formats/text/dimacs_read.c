/* Reading DIMACS CNF: a header, then clauses that each end in 0, wherever the lines end. */
#include "formats/text/dimacs.h"

#include "formats/text/fields.h"

#include <inttypes.h>

typedef struct dimacs_reader {
    colex_input *input;
    uint32_t variables;
    colex_literals *literals;
    colex_fields line;
    uint64_t announced; /* how many clauses the header counts */
    uint64_t clauses;   /* how many have ended so far */
} dimacs_reader;

/* Reads the next line that is not a comment. */
static colex_status read_line(dimacs_reader *self)
{
    do
        COLEX_TRY(colex_fields_read(self->input, &self->line));
    while (self->line.at[0].data[0] == 'c');
    return COLEX_OK;
}

static colex_status read_header(dimacs_reader *self)
{
    const colex_fields *const line = &self->line;
    uint64_t variables = 0;
    COLEX_TRY(read_line(self));
    const bool is_header = line->count == 4 && colex_span_is(line->at[0], "p") &&
                           colex_span_is(line->at[1], "cnf") &&
                           colex_span_number(line->at[2], &variables) &&
                           colex_span_number(line->at[3], &self->announced);
    if (!is_header)
        return colex_input_fail(self->input, line->number,
                                "expected 'p cnf VARIABLES CLAUSES', not '%.*s'",
                                COLEX_QUOTE(line->text));
    if (variables > INT32_MAX)
        return colex_fail(colex_input_context(self->input), COLEX_LIMIT,
                          "the header announces more than %d variables", INT32_MAX);
    self->variables = (uint32_t)variables;
    return COLEX_OK;
}

static colex_status add_literal(dimacs_reader *self, colex_span text)
{
    const bool negated = text.data[0] == '-';
    uint64_t variable = 0;
    const colex_span digits = negated ? colex_from(text, 1) : text;
    const bool is_number = colex_span_number(digits, &variable);
    if (!is_number || variable > self->variables || (negated && !variable))
        return colex_input_fail(
            self->input, self->line.number,
            "'%.*s' is not a literal; the header allows variables 1 to %" PRIu32, COLEX_QUOTE(text),
            self->variables);
    if (self->clauses == self->announced)
        return colex_input_fail(self->input, self->line.number,
                                "there are more clauses than the %" PRIu64 " in the header",
                                self->announced);
    if (variable == 0)
        self->clauses++;
    const int32_t literal = negated ? -(int32_t)variable : (int32_t)variable;
    return COLEX_PUSH(colex_input_context(self->input), *self->literals, literal);
}

static colex_status add_literals(dimacs_reader *self)
{
    colex_span rest = self->line.text;
    for (;;) {
        const colex_span field = colex_field_take(&rest);
        if (field.length == 0)
            return COLEX_OK;
        COLEX_TRY(add_literal(self, field));
    }
}

/* Skips white space to see the next line's first byte, or gives COLEX_END. */
static colex_status look_ahead(colex_input *input, char *first)
{
    for (;;) {
        colex_span text;
        COLEX_TRY(colex_input_peek(input, 1, &text));
        if (!text.length)
            return COLEX_END;
        *first = text.data[0];
        if (*first != ' ' && *first != '\t' && *first != '\n')
            return COLEX_OK;
        colex_input_skip(input, 1);
    }
}

/* Reads clauses up to the next header, which it leaves unread, or else gives COLEX_END. */
static colex_status read_clauses(dimacs_reader *self)
{
    bool after_percent = false;
    for (;;) {
        char first = 0;
        COLEX_TRY(look_ahead(self->input, &first));
        if (first == 'p')
            return COLEX_OK;
        self->line.number = colex_input_line(self->input);
        COLEX_TRY(colex_input_read_line(self->input, &self->line.text));
        /* SATLIB's files close with the lines "%" and "0". That 0 is no empty clause. */
        if (first == '%')
            after_percent = true;
        const bool is_closing_line = first == '%' || (after_percent && first == '0');
        const bool is_comment = first == 'c';
        if (!is_closing_line && !is_comment)
            COLEX_TRY(add_literals(self));
    }
}

static colex_status read_formula(dimacs_reader *self)
{
    COLEX_TRY(read_header(self));
    const colex_status status = read_clauses(self);
    if (status != COLEX_OK && status != COLEX_END)
        return status;
    if (self->clauses == self->announced)
        return COLEX_OK;
    return colex_input_fail(self->input, self->line.number,
                            "only %" PRIu64 " of the header's %" PRIu64
                            " clauses are here, each ending in 0; is the file cut short?",
                            self->clauses, self->announced);
}

colex_status colex_dimacs_read(colex_input *input, uint32_t *variables, colex_literals *literals)
{
    dimacs_reader self = {.input = input, .literals = literals};
    literals->count = 0;
    const colex_status status = read_formula(&self);
    *variables = self.variables;
    return colex_input_locate(input, self.line.number, status);
}
