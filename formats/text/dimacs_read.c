#include "formats/text/dimacs.h"

#include "formats/text/fields.h"

#include <inttypes.h>

typedef struct reading {
    colex_input *input;
    colex_formula *formula;
    colex_fields line;
    uint64_t announced; /* clauses */
    uint64_t clauses;
} reading;

static colex_status read_line(reading *read)
{
    do
        COLEX_TRY(colex_fields_read(read->input, &read->line));
    while (read->line.at[0].data[0] == 'c');
    return COLEX_OK;
}

static colex_status read_header(reading *read)
{
    const colex_fields *const line = &read->line;
    uint64_t variables = 0;
    COLEX_TRY(read_line(read));
    if (line->count != 4 || !colex_span_is(line->at[0], "p") ||
        !colex_span_is(line->at[1], "cnf") || !colex_span_number(line->at[2], &variables) ||
        !colex_span_number(line->at[3], &read->announced))
        return colex_input_fail(read->input, line->number,
                                "expected 'p cnf VARIABLES CLAUSES', not '%.*s'",
                                COLEX_QUOTE(line->text));
    if (variables > INT32_MAX)
        return colex_fail(colex_input_context(read->input), COLEX_LIMIT,
                          "the header announces more than %d variables", INT32_MAX);
    read->formula->variables = (uint32_t)variables;
    return COLEX_OK;
}

static colex_status add_literal(reading *read, colex_span text)
{
    const bool negated = text.data[0] == '-';
    uint64_t variable = 0;
    if (!colex_span_number((colex_span){text.data + negated, text.length - negated}, &variable) ||
        variable > read->formula->variables || (negated && !variable))
        return colex_input_fail(
            read->input, read->line.number,
            "'%.*s' is not a literal; the header allows variables 1 to %" PRIu32, COLEX_QUOTE(text),
            read->formula->variables);
    if (read->clauses == read->announced)
        return colex_input_fail(read->input, read->line.number,
                                "there are more clauses than the %" PRIu64 " in the header",
                                read->announced);
    read->clauses += !variable;
    return COLEX_PUSH(colex_input_context(read->input), read->formula->literals,
                      negated ? -(int32_t)variable : (int32_t)variable);
}

static colex_status add_literals(reading *read)
{
    colex_span rest = read->line.text;
    for (colex_span field; (field = colex_field_take(&rest)).length;)
        COLEX_TRY(add_literal(read, field));
    return COLEX_OK;
}

/* Skips white space to see the next line's first byte, or gives COLEX_END. */
static colex_status look_ahead(colex_input *input, char *first)
{
    for (colex_span text;; colex_input_skip(input, 1)) {
        COLEX_TRY(colex_input_peek(input, 1, &text));
        if (!text.length)
            return COLEX_END;
        *first = text.data[0];
        if (*first != ' ' && *first != '\t' && *first != '\n')
            return COLEX_OK;
    }
}

/* Up to the next header, or COLEX_END. SATLIB's files close with the lines "%" and "0". */
static colex_status read_clauses(reading *read)
{
    for (bool closed = false;;) {
        char first = 0;
        colex_span *const text = &read->line.text;
        COLEX_TRY(look_ahead(read->input, &first));
        if (first == 'p')
            return COLEX_OK;
        read->line.number = colex_input_line(read->input);
        COLEX_TRY(colex_input_read_line(read->input, text));
        closed |= first == '%';
        if (first != 'c' && first != '%' && !(closed && first == '0'))
            COLEX_TRY(add_literals(read));
    }
}

static colex_status read_formula(reading *read)
{
    COLEX_TRY(read_header(read));
    const colex_status status = read_clauses(read);
    if (status != COLEX_OK && status != COLEX_END)
        return status;
    if (read->clauses == read->announced)
        return COLEX_OK;
    return colex_input_fail(read->input, read->line.number,
                            "only %" PRIu64 " of the header's %" PRIu64
                            " clauses are here, each ending in 0; is the file cut short?",
                            read->clauses, read->announced);
}

colex_status colex_dimacs_read(colex_input *input, colex_formula *formula)
{
    reading read = {.input = input, .formula = formula};
    const colex_status status = read_formula(&read);
    return colex_input_locate(input, read.line.number, status);
}
