/* The lines of GFA 1: segments and the links between them, in any order. */
#include "formats/text/fields.h"
#include "formats/text/gfa_graph.h"

enum { MOST_COLUMNS = 6 };

typedef struct gfa_line {
    size_t count; /* of the columns that are kept */
    colex_span at[MOST_COLUMNS];
} gfa_line;

typedef struct gfa_reader {
    colex_input *input;
    colex_context *context;
    size_t line;
    colex_gfa gfa;
    colex_dictionary linked; /* the names in links, which number their strands until the end */
    bool warned;
} gfa_reader;

static void gfa_reader_release(gfa_reader *self)
{
    colex_dictionary_release(&self->gfa.names);
    colex_free(self->gfa.bases.items);
    colex_free(self->gfa.ends.items);
    colex_free(self->gfa.links.items);
    colex_dictionary_release(&self->linked);
}

/* Tabs part the columns. In a line that has none, as an editor may leave it, spaces do. */
static gfa_line split_columns(colex_span text)
{
    const char *const separator = memchr(text.data, '\t', text.length) ? "\t" : " ";
    gfa_line line = {0};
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

/* A segment alone could be the head of a table. */
static colex_match recognise(colex_span head)
{
    colex_match match = COLEX_NO_MATCH;
    for (colex_fields fields; colex_fields_take(&head, &fields);) {
        const gfa_line line = split_columns(fields.text);
        const bool header = colex_span_is(line.at[0], "H");
        const bool segment = colex_span_is(line.at[0], "S") && line.count >= 3;
        if ((header && colex_contains(fields.text, "VN:Z:")) ||
            (colex_span_is(line.at[0], "L") && is_link(&line)) || (segment && match))
            return COLEX_MATCH_SURELY;
        if (segment)
            match = COLEX_MATCH_SO_FAR;
        else if (!header && !colex_span_is(line.at[0], "P") && !colex_span_is(line.at[0], "W"))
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

static colex_status read_segment(gfa_reader *self, const gfa_line *line)
{
    const colex_span name = line->at[1];
    if (!name.length)
        return colex_input_fail(self->input, self->line, "the segment has no name");
    if (!line->at[2].length || colex_span_is(line->at[2], "*"))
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
    return add_bases(self, name, line->at[2]);
}

/* `columns` are a name and an orientation. */
static colex_status read_strand(gfa_reader *self, const colex_span *columns, colex_strand *strand)
{
    uint32_t name = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->linked, columns[0], &name));
    *strand = 2 * name + colex_span_is(columns[1], "-");
    return COLEX_OK;
}

static colex_status read_link(gfa_reader *self, const gfa_line *line)
{
    if (!is_link(line) || !line->at[5].length)
        return colex_input_fail(
            self->input, self->line,
            "a link has L, a segment, + or -, a segment, + or -, and an overlap");
    const colex_span overlap = line->at[5];
    uint64_t bases = 0;
    if (!colex_span_is(overlap, "*") &&
        !(colex_ends(overlap, "M") &&
          colex_span_number(colex_before(overlap, overlap.length - 1), &bases)))
        return colex_input_fail(self->input, self->line,
                                "the overlap '%.*s' is not read; only * and a number of matches, "
                                "such as 0M or 31M, are",
                                COLEX_QUOTE(overlap));
    colex_gfa_link link = {.overlap = (uint32_t)COLEX_MIN(bases, UINT32_MAX), .line = self->line};
    COLEX_TRY(read_strand(self, &line->at[1], &link.from));
    COLEX_TRY(read_strand(self, &line->at[3], &link.to));
    return COLEX_PUSH(self->context, self->gfa.links, link);
}

/* Paths and walks add nothing to the links. */
static colex_status read_record(gfa_reader *self, colex_span text)
{
    const gfa_line line = split_columns(text);
    const colex_span type = line.at[0];
    if (colex_span_is(type, "S"))
        return read_segment(self, &line);
    if (colex_span_is(type, "L"))
        return read_link(self, &line);
    if (colex_span_is(type, "E") || (colex_span_is(type, "H") && colex_contains(text, "VN:Z:2")))
        return refuse_version_2(self);
    if (type.length != 1 || !colex_is_letter((colex_char)type.data[0]))
        return colex_input_fail(self->input, self->line,
                                "expected a record of GFA, such as S or L, not '%.*s'",
                                COLEX_QUOTE(type));
    if (!colex_made_of(type, "HPWA") && !self->warned) {
        colex_input_warn(self->input, self->line,
                         "lines that begin with %.1s are passed over; walks follow only links, "
                         "which begin with L",
                         type.data);
        self->warned = true;
    }
    return COLEX_OK;
}

/* Gives a link's strand its segment's number. */
static colex_status resolve(const gfa_reader *self, const colex_gfa_link *link,
                            colex_strand *strand)
{
    const colex_span name = colex_strings_at(&self->linked.keys, *strand / 2);
    const uint32_t segment = colex_dictionary_find(&self->gfa.names, name);
    if (segment == COLEX_NONE)
        return colex_input_fail(self->input, link->line,
                                "the link names '%.*s', but there is no such segment",
                                COLEX_QUOTE(name));
    *strand = 2 * segment + *strand % 2;
    if (link->overlap > colex_strand_length(&self->gfa, *strand))
        return colex_input_fail(self->input, link->line,
                                "the overlap is longer than the segment '%.*s'", COLEX_QUOTE(name));
    return colex_tick(self->context, 1);
}

static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    COLEX_SCOPED(gfa_reader) self = {.input = draft->input, .context = draft->builder.context};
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
    for (size_t i = 0; i < self.gfa.links.count; i++) {
        colex_gfa_link *const link = &self.gfa.links.items[i];
        COLEX_TRY(resolve(&self, link, &link->from));
        COLEX_TRY(resolve(&self, link, &link->to));
    }
    if (!self.gfa.ends.count)
        return colex_input_fail(draft->input, 0, "the graph has no segment");
    return colex_gfa_add_walks(&self.gfa, draft);
}

const colex_parser colex_gfa_parser = {recognise, next, sizeof(bool), .release = NULL};
