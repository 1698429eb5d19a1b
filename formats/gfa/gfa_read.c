/* The lines of GFA 1: segments, the links between them and paths, in any order. */
#include "formats/gfa/gfa_links.h"
#include "formats/text/fields.h"

enum { MOST_COLUMNS = 7 };

typedef struct gfa_line {
    size_t count; /* of the columns that are kept */
    colex_span at[MOST_COLUMNS];
} gfa_line;

typedef struct gfa_reader {
    colex_input *input;
    colex_context *context;
    size_t line;
    colex_gfa gfa;
    colex_junctions junctions;
    bool has_overlap_column; /* some link so far has */
    bool warned;
} gfa_reader;

static void gfa_reader_release(gfa_reader *self)
{
    colex_gfa_release(&self->gfa);
    colex_junctions_release(&self->junctions);
}

/* Tabs part the columns. In a line that has none, as an editor may leave it, spaces do. */
static gfa_line split_columns(colex_span text)
{
    const char *const separator = memchr(text.data, '\t', text.length) ? "\t" : " ";
    gfa_line line = {0};
    for (size_t i = 0; i < MOST_COLUMNS; i++)
        line.at[i] = colex_span_of("");
    for (; text.length && line.count < MOST_COLUMNS; line.count++) {
        const colex_span column = colex_until(text, separator);
        line.at[line.count] = colex_strip(column);
        text = colex_from(text, column.length);
        (void)colex_take(&text, "\t");
        text = colex_skip(text, " ");
    }
    return line;
}

static bool is_orientation(colex_span text)
{
    return colex_span_is(text, "+") || colex_span_is(text, "-");
}

static bool is_link(const gfa_line *line)
{
    return line->count >= 5 && is_orientation(line->at[2]) && is_orientation(line->at[4]);
}

/* Whether it is a record that says nothing of the walks: a header, or what miniasm and hifiasm say
 * of the reads in a segment. */
static bool is_remark(const gfa_line *line)
{
    const colex_span type = line->at[0];
    return type.length == 1 && colex_made_of(type, "HAax");
}

/* Whether a line that is neither a segment nor a link may stand in GFA. */
static bool is_other_record(const gfa_line *line)
{
    const colex_span type = line->at[0];
    if (is_remark(line))
        return colex_span_is(type, "H") || colex_made_of(line->at[2], COLEX_DIGITS);
    if (colex_span_is(type, "C") || colex_span_is(type, "J"))
        return is_link(line);
    return colex_span_is(type, "P") || colex_span_is(type, "W");
}

/* A segment alone could be the head of a table. The head's last line may be cut anywhere. */
static colex_match recognise(colex_span head)
{
    colex_match match = COLEX_NO_MATCH;
    for (colex_fields fields; colex_fields_take(&head, &fields);) {
        const gfa_line line = split_columns(fields.text);
        const bool header = colex_span_is(line.at[0], "H") && colex_contains(fields.text, ":Z:");
        const bool segment = colex_span_is(line.at[0], "S") && line.count >= 3;
        const bool link = colex_span_is(line.at[0], "L") && is_link(&line);
        if (header || link || (segment && match))
            return COLEX_MATCH_SURELY;
        const bool may_be_cut_record = fields.unended && line.at[0].length == 1;
        if (segment)
            match = COLEX_MATCH_SO_FAR;
        else if (!is_other_record(&line) && !may_be_cut_record)
            return COLEX_NO_MATCH;
    }
    return match;
}

static colex_status refuse_version_2(const gfa_reader *self)
{
    return colex_input_fail(self->input, self->line,
                            "this is GFA 2, which is not read; convert it to GFA 1");
}

static colex_status add_bases(gfa_reader *self, colex_span name, colex_span sequence)
{
    colex_text *const bases = &self->gfa.bases;
    COLEX_TRY(colex_check_states(self->context, 2 * (bases->count + sequence.length) + 1));
    const size_t begin = bases->count;
    COLEX_TRY(colex_text_append(self->context, bases, sequence));
    for (size_t at = 0; at < sequence.length; at++) {
        if (!colex_is_letter((colex_char)sequence.data[at]))
            return colex_input_fail(self->input, self->line,
                                    "the segment '%.*s' has '%.*s' in its sequence, which may hold "
                                    "only letters",
                                    COLEX_QUOTE(name),
                                    COLEX_QUOTE(colex_first_chars(colex_from(sequence, at), 1)));
        bases->items[begin + at] = colex_upper_case(sequence.data[at]);
    }
    return COLEX_PUSH(self->context, self->gfa.ends, (uint32_t)bases->count);
}

static bool has_tag(const gfa_line *line, const char *tag)
{
    for (size_t column = 2; column < line->count; column++)
        if (colex_span_is(line->at[column], tag))
            return true;
    return false;
}

static colex_status read_segment(gfa_reader *self, const gfa_line *line)
{
    const colex_span name = line->at[1];
    const bool is_empty = has_tag(line, "LN:i:0");
    const bool lacks_bases = !line->at[2].length || colex_span_is(line->at[2], "*") ||
                             colex_span_is(line->at[2], "LN:i:0");
    if (!name.length)
        return colex_input_fail(self->input, self->line, "the segment has no name");
    if (lacks_bases && !is_empty)
        return colex_input_fail(
            self->input, self->line,
            "the segment '%.*s' has no sequence; write the graph with its bases",
            COLEX_QUOTE(name));
    if (line->count > 3 && colex_made_of(line->at[2], COLEX_DIGITS))
        return refuse_version_2(self);
    uint32_t segment = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->gfa.names, name, &segment));
    if (segment < self->gfa.ends.count)
        return colex_input_fail(self->input, self->line,
                                "two segments are named '%.*s'; give each its own name",
                                COLEX_QUOTE(name));
    return add_bases(self, name, lacks_bases ? colex_span_of("") : line->at[2]);
}

/* An optional field, such as "RC:i:4". */
static bool is_tag(colex_span column)
{
    return column.length >= strlen("RC:i:") && column.data[2] == ':' && column.data[4] == ':';
}

/* The overlap's column may be left out, but a last line that alone lacks it has been cut. */
static colex_status read_link(gfa_reader *self, gfa_line line, bool is_unended)
{
    colex_span *const overlap = &line.at[5];
    if (is_tag(*overlap))
        overlap->length = 0;
    const bool is_cut = is_unended && line.count == 5 && self->has_overlap_column;
    if (!is_link(&line) || is_cut)
        return colex_input_fail(
            self->input, self->line,
            "a link has L, a segment, + or -, a segment, + or -, and an overlap");
    self->has_overlap_column |= overlap->length > 0;
    return colex_junctions_add_link(&self->junctions, &line.at[1], self->line);
}

static colex_status read_record(gfa_reader *self, colex_span text)
{
    const gfa_line line = split_columns(text);
    const colex_span type = line.at[0];
    if (colex_span_is(type, "S"))
        return read_segment(self, &line);
    if (colex_span_is(type, "L"))
        return read_link(self, line, colex_input_line(self->input) == self->line);
    if (colex_span_is(type, "P"))
        return colex_junctions_add_path(&self->junctions, line.at[2], line.at[3], self->line);
    if (colex_span_is(type, "W"))
        return colex_junctions_add_walk(&self->junctions, line.at[6], self->line);
    if (colex_span_is(type, "E") || (colex_span_is(type, "H") && colex_contains(text, "VN:Z:2")))
        return refuse_version_2(self);
    if (type.length != 1 || !colex_is_letter((colex_char)type.data[0]))
        return colex_input_fail(self->input, self->line,
                                "expected a record of GFA, such as S or L, not '%.*s'",
                                COLEX_QUOTE(type));
    if (!is_remark(&line) && !self->warned) {
        colex_input_warn(self->input, self->line,
                         "lines that begin with %.1s are passed over; walks follow only links, "
                         "which begin with L",
                         type.data);
        self->warned = true;
    }
    return COLEX_OK;
}

static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    COLEX_SCOPED(gfa_reader) self = {
        .input = draft->input, .context = draft->builder.context, .junctions.input = draft->input};
    colex_fields line;
    COLEX_TRY(colex_fields_read(draft->input, &line));
    draft->line = line.number;
    colex_status status = COLEX_OK;
    for (; status == COLEX_OK; status = colex_fields_read(draft->input, &line)) {
        self.line = line.number;
        COLEX_TRY(colex_input_locate(draft->input, self.line, read_record(&self, line.text)));
    }
    if (status != COLEX_END)
        return status;
    COLEX_TRY(colex_junctions_resolve(&self.junctions, &self.gfa));
    colex_junctions_release(&self.junctions); /* to make room for the automaton */
    if (!self.gfa.ends.count)
        return colex_input_fail(draft->input, 0, "the graph has no segment");
    if (!self.gfa.bases.count)
        return colex_input_fail(draft->input, 0, "the graph has no base");
    return colex_gfa_add_walks(&self.gfa, draft);
}

const colex_parser colex_gfa_parser = {recognise, next, sizeof(bool), .release = NULL};
