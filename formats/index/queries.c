#include "formats/index/queries.h"

void colex_queries_release(colex_queries *queries)
{
    colex_strings_release(&queries->patterns);
    colex_strings_release(&queries->names);
}

static colex_status append_bases(colex_query_reader *self, colex_span line)
{
    colex_text *const sequence = &self->sequence;
    const size_t begin = sequence->count;
    COLEX_TRY(colex_text_append(colex_input_context(self->input), sequence, colex_strip(line)));
    for (char *base = sequence->items + begin; self->folds && *base; base++)
        *base = colex_upper_case(*base);
    return COLEX_OK;
}

/* The lines up to the next header. */
static colex_status read_fasta_bases(colex_query_reader *self)
{
    for (;;) {
        colex_span text = {0};
        COLEX_TRY(colex_input_peek(self->input, 1, &text));
        if (!text.length || colex_begins(text, ">"))
            return COLEX_OK;
        COLEX_TRY(colex_input_read_line(self->input, &text));
        if (!colex_begins(text, ";")) /* a comment */
            COLEX_TRY(append_bases(self, text));
    }
}

/* A line of qualities may begin with any sign, so only their count tells where they end. */
static colex_status read_fastq_bases(colex_query_reader *self, size_t header_line)
{
    colex_span line = {0};
    colex_status status = colex_input_read_line(self->input, &line);
    for (; status == COLEX_OK && !colex_begins(line, "+") && !colex_begins(line, "@");
         status = colex_input_read_line(self->input, &line))
        COLEX_TRY(append_bases(self, line));
    const bool parted = status == COLEX_OK && colex_begins(line, "+");
    size_t qualities = 0;
    while (parted && status == COLEX_OK && qualities < self->sequence.count) {
        status = colex_input_read_line(self->input, &line);
        qualities += colex_strip(line).length;
    }
    if (status != COLEX_OK && status != COLEX_END)
        return status;
    if (parted && qualities == self->sequence.count)
        return COLEX_OK;
    return colex_input_fail(self->input, header_line,
                            "the read '%.*s' has %s; if this is not FASTQ, use "
                            "colex_find_options.lines",
                            COLEX_QUOTE(colex_text_span(&self->name)),
                            parted ? "not as many qualities as bases"
                                   : "no line '+' after its bases");
}

static colex_status read_record(colex_query_reader *self, colex_span header, size_t line,
                                colex_queries *queries)
{
    colex_context *const context = colex_input_context(self->input);
    const bool fasta = self->format == COLEX_QUERIES_FASTA;
    if (!colex_take(&header, fasta ? ">" : "@"))
        return colex_input_fail(self->input, line, "expected a read's name after '@', not '%.*s'",
                                COLEX_QUOTE(header));
    self->name.count = 0;
    self->sequence.count = 0;
    COLEX_TRY(colex_text_append(context, &self->name, colex_until(colex_strip(header), " \t")));
    COLEX_TRY(fasta ? read_fasta_bases(self) : read_fastq_bases(self, line));
    if (!self->sequence.count)
        colex_input_warn(self->input, line,
                         "'%.*s' has no sequence, and the empty pattern is found everywhere; if "
                         "the line itself is the pattern, use colex_find_options.lines",
                         COLEX_QUOTE(colex_text_span(&self->name)));
    COLEX_TRY(colex_strings_add(context, &queries->names, colex_text_span(&self->name)));
    return colex_strings_add(context, &queries->patterns, colex_text_span(&self->sequence));
}

static colex_query_format format_of(colex_span first_line)
{
    if (colex_begins(first_line, ">"))
        return COLEX_QUERIES_FASTA;
    return colex_begins(first_line, "@") ? COLEX_QUERIES_FASTQ : COLEX_QUERIES_LINES;
}

colex_status colex_queries_read(colex_query_reader *reader, size_t bytes, bool wait,
                                colex_queries *queries)
{
    while (queries->patterns.pool.count + queries->names.pool.count < bytes) {
        bool arrived = wait && !colex_strings_count(&queries->patterns);
        if (!arrived)
            COLEX_TRY(colex_input_await_line(reader->input, 0, &arrived));
        if (!arrived)
            break;
        const size_t number = colex_input_line(reader->input);
        colex_span line = {0};
        COLEX_TRY(colex_input_read_line(reader->input, &line));
        if (reader->strips || reader->format == COLEX_QUERIES_FASTQ)
            line = colex_strip(line);
        if (!line.length)
            continue;
        if (reader->format == COLEX_QUERIES_UNKNOWN)
            reader->format = format_of(line);
        if (reader->format == COLEX_QUERIES_LINES)
            COLEX_TRY(
                colex_strings_add(colex_input_context(reader->input), &queries->patterns, line));
        else
            COLEX_TRY(read_record(reader, line, number, queries));
    }
    return COLEX_OK;
}
