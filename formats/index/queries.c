/* The reader is a state machine over lines, whose state is its `stage`. A first line that begins
 * with '>' or '@' makes the stream one of records, and any other makes each line a pattern:
 *
 *     FASTA    >name, then lines of bases up to the next header
 *     FASTQ    @name, lines of bases, a line "+", then lines with a quality for each base
 *
 * FASTA may begin with comments, which begin with ';'. Such lines are held back until a later line
 * shows whether they are comments or patterns. */
#include "formats/index/queries.h"

enum { MOST_FIRST_COMMENTS = 1000 };

#define IF_NOT_READS "use {option lines}"

/* The pattern of a record without bases. The empty pattern would be found everywhere; this byte is
 * not UTF-8, and so is found nowhere. */
#define NO_SEQUENCE "\xFF"

void colex_queries_release(colex_queries *queries)
{
    colex_strings_release(&queries->patterns);
    colex_strings_release(&queries->names);
}

static colex_status add_pattern(colex_query_reader *self, colex_span pattern, colex_span label,
                                colex_queries *queries)
{
    colex_check_spelling(self->context, &self->hints, pattern, label);
    return colex_strings_add(self->context, &queries->patterns, pattern);
}

colex_status colex_query_reader_init(colex_context *context, const colex_index *index,
                                     const colex_find_options *options, colex_query_reader *reader,
                                     colex_queries *queries)
{
    reader->context = context;
    reader->symbols = colex_pattern_reader_make(context, index);
    reader->hints = colex_spelling_hints_make(&reader->symbols);
    reader->drops_blanks = !reader->symbols.reads_lists &&
                           !colex_pattern_may_hold(&reader->symbols, ' ') &&
                           !colex_pattern_may_hold(&reader->symbols, '\t');
    reader->stage = options->lines ? COLEX_EXPECT_PATTERN : COLEX_EXPECT_ANYTHING;
    for (size_t i = 0; i < options->pattern_count; i++) {
        const colex_span pattern = colex_span_of(options->patterns[i]);
        COLEX_TRY(add_pattern(reader, pattern, pattern, queries));
    }
    if (options->stream && options->text)
        return colex_fail(context, COLEX_INVALID,
                          "the options have both a stream and a text; give one of them");
    if (options->stream)
        return colex_input_new(context, options->stream, options->name, &reader->input);
    if (!options->text)
        return COLEX_OK;
    const colex_span text = {options->text, options->text_length};
    return colex_input_from_bytes(context, text, options->name, &reader->input);
}

void colex_query_reader_release(colex_query_reader *reader)
{
    colex_input_free(reader->input);
    colex_strings_release(&reader->comments);
    colex_free(reader->name.items);
    colex_free(reader->sequence.items);
}

/* ---- Records of FASTA and FASTQ, which may be mixed ---- */

static colex_status begin_record(colex_query_reader *self, colex_span header, size_t line)
{
    const bool is_fasta = colex_take(&header, ">");
    if (!is_fasta && !colex_take(&header, "@"))
        return colex_input_fail(self->input, line, "expected a read's name after '@', not '%.*s'",
                                COLEX_QUOTE(header));
    self->stage = is_fasta ? COLEX_EXPECT_FASTA_BASES : COLEX_EXPECT_FASTQ_BASES;
    self->header_line = line;
    self->name.count = 0;
    self->sequence.count = 0;
    self->qualities = 0;
    return colex_text_append(self->context, &self->name, colex_until(colex_strip(header), " \t"));
}

static colex_status end_record(colex_query_reader *self, colex_queries *queries)
{
    const colex_span name = colex_text_span(&self->name);
    colex_span sequence = colex_text_span(&self->sequence);
    if (!sequence.length) {
        colex_input_warn(self->input, self->header_line,
                         "'%.*s' has no sequence, and counts as not found; if the line itself is "
                         "the pattern, " IF_NOT_READS,
                         COLEX_QUOTE(name));
        sequence = colex_span_of(NO_SEQUENCE);
    }
    self->stage = COLEX_EXPECT_HEADER;
    COLEX_TRY(colex_strings_add(self->context, &queries->names, name));
    return add_pattern(self, sequence, name, queries);
}

static colex_status refuse_read(const colex_query_reader *self, const char *fault)
{
    return colex_input_fail(self->input, self->header_line,
                            "the read '%.*s' has %s; if this is not FASTQ, " IF_NOT_READS,
                            COLEX_QUOTE(colex_text_span(&self->name)), fault);
}

/* Adds a line's bases to the record. They go into upper case if the index is, since files use lower
 * case to mark repeats. FASTA's blanks may be dropped, since GenBank prints bases in tens. */
static colex_status append_bases(colex_query_reader *self, colex_span bases)
{
    colex_text *const sequence = &self->sequence;
    const bool makes_upper_case = self->hints.is_upper_case;
    const bool drops_blanks = self->drops_blanks && self->stage == COLEX_EXPECT_FASTA_BASES;
    COLEX_TRY(COLEX_RESERVE(self->context, *sequence, bases.length + 1));
    char *end = sequence->items + sequence->count;
    for (size_t at = 0; at < bases.length; at++) {
        const char base = bases.data[at];
        const bool is_blank = base == ' ' || base == '\t';
        if (is_blank && drops_blanks)
            continue;
        *end = base;
        if (makes_upper_case)
            *end = colex_upper_case(base);
        end++;
    }
    *end = '\0';
    sequence->count = (size_t)(end - sequence->items);
    return COLEX_OK;
}

/* Where the next record's header begins in a line of FASTA, or the line's length. It may follow the
 * bases, if cat has joined a file that lacked its last line end to another. */
static size_t find_header(const colex_query_reader *self, colex_span line)
{
    if (colex_begins(line, ">"))
        return 0;
    size_t first = line.length;
    for (const char *sign = ">@"; *sign; sign++) {
        const char *const found = memchr(line.data, *sign, first);
        const bool is_text =
            self->symbols.reads_lists || colex_pattern_may_hold(&self->symbols, *sign);
        if (found && !is_text)
            first = (size_t)(found - line.data);
    }
    return first;
}

static colex_status take_fasta_bases(colex_query_reader *self, colex_span line, size_t number,
                                     colex_queries *queries)
{
    if (colex_begins(line, ";")) /* a comment */
        return COLEX_OK;
    const size_t header = find_header(self, line);
    COLEX_TRY(append_bases(self, colex_before(line, header)));
    if (header == line.length)
        return COLEX_OK;
    COLEX_TRY(end_record(self, queries));
    return begin_record(self, colex_from(line, header), number);
}

/* A line of qualities may begin with any sign, so only their count tells where they end. */
static colex_status take_qualities(colex_query_reader *self, size_t count, colex_queries *queries)
{
    self->stage = COLEX_EXPECT_QUALITIES;
    self->qualities += count;
    if (self->qualities > self->sequence.count)
        return refuse_read(self, "not as many qualities as bases");
    if (self->qualities < self->sequence.count)
        return COLEX_OK;
    return end_record(self, queries);
}

static colex_status take_fastq_bases(colex_query_reader *self, colex_span line,
                                     colex_queries *queries)
{
    if (colex_begins(line, "@"))
        return refuse_read(self, "no line '+' after its bases");
    if (colex_begins(line, "+"))
        return take_qualities(self, 0, queries);
    return append_bases(self, line);
}

/* ---- Any stream ---- */

/* The stream has proved to have a pattern on each line, so the lines held back were patterns. */
static colex_status begin_patterns(colex_query_reader *self, colex_queries *queries)
{
    self->stage = COLEX_EXPECT_PATTERN;
    for (size_t i = 0; i < colex_strings_count(&self->comments); i++) {
        const colex_span pattern = colex_strings_at(&self->comments, i);
        COLEX_TRY(add_pattern(self, pattern, pattern, queries));
    }
    return COLEX_OK;
}

static colex_status take_first_line(colex_query_reader *self, colex_span line, size_t number,
                                    colex_queries *queries)
{
    if (colex_begins(line, ">") || colex_begins(line, "@"))
        return begin_record(self, line, number);
    const bool may_be_comment =
        colex_begins(line, ";") && !colex_pattern_may_hold(&self->symbols, ';');
    if (may_be_comment && colex_strings_count(&self->comments) < MOST_FIRST_COMMENTS)
        return colex_strings_add(self->context, &self->comments, line);
    COLEX_TRY(begin_patterns(self, queries));
    return add_pattern(self, line, line, queries);
}

static colex_status take_line(colex_query_reader *self, colex_span line, size_t number,
                              colex_queries *queries)
{
    const bool may_be_pattern =
        self->stage == COLEX_EXPECT_ANYTHING || self->stage == COLEX_EXPECT_PATTERN;
    if (self->drops_blanks || !may_be_pattern)
        line = colex_strip(line);
    if (!line.length)
        return COLEX_OK;
    switch (self->stage) {
    case COLEX_EXPECT_ANYTHING:
        return take_first_line(self, line, number, queries);
    case COLEX_EXPECT_PATTERN:
        return add_pattern(self, line, line, queries);
    case COLEX_EXPECT_HEADER:
        if (colex_begins(line, ";")) /* a comment */
            return COLEX_OK;
        return begin_record(self, line, number);
    case COLEX_EXPECT_FASTA_BASES:
        return take_fasta_bases(self, line, number, queries);
    case COLEX_EXPECT_FASTQ_BASES:
        return take_fastq_bases(self, line, queries);
    default:
        assert(self->stage == COLEX_EXPECT_QUALITIES);
        return take_qualities(self, line.length, queries);
    }
}

static colex_status take_end(colex_query_reader *self, colex_queries *queries)
{
    switch (self->stage) {
    case COLEX_EXPECT_ANYTHING:
        return begin_patterns(self, queries);
    case COLEX_EXPECT_FASTA_BASES:
        if (self->sequence.count)
            return end_record(self, queries);
        return colex_input_fail(
            self->input, self->header_line,
            "the input ends before '%.*s' has a sequence, so it seems to be cut "
            "short; if the line itself is the pattern, " IF_NOT_READS,
            COLEX_QUOTE(colex_text_span(&self->name)));
    case COLEX_EXPECT_FASTQ_BASES:
        return refuse_read(self, "no line '+' after its bases");
    case COLEX_EXPECT_QUALITIES:
        return refuse_read(self, "not as many qualities as bases");
    default:
        return COLEX_OK;
    }
}

colex_status colex_queries_read(colex_query_reader *reader, size_t bytes, bool wait,
                                colex_queries *queries)
{
    while (queries->patterns.pool.count + queries->names.pool.count < bytes) {
        bool may_read = wait && !colex_strings_count(&queries->patterns);
        if (!may_read)
            COLEX_TRY(colex_input_await_line(reader->input, 0, &may_read));
        if (!may_read)
            break;
        const size_t number = colex_input_line(reader->input);
        colex_span line = {0};
        const colex_status status = colex_input_read_line(reader->input, &line);
        if (status == COLEX_END)
            COLEX_TRY(take_end(reader, queries));
        COLEX_TRY(status);
        COLEX_TRY(take_line(reader, line, number, queries));
    }
    return COLEX_OK;
}
