/* The parser of GFA 1. Each line is a record, whose first field is a letter that gives its type.
 * These four are read, in any order:
 *
 *     S  s1  GATT                              a segment with its bases
 *     L  s1  +  s2  -  0M                      a link between two strands, with their overlap
 *     P  p1  s1+,s2-  0M                       a path, with the overlaps between its steps
 *     W  sample  0  chr1  0  8  >s1<s2         a walk, which is a path in another notation
 *
 * The segments go straight into the graph. The others are collected as junctions, and become its
 * links at the end of the file. docs/internals/format-gfa.md has the rules. */
#include "formats/gfa/gfa_links.h"
#include "formats/text/fields.h"

/* ---- Records ---- */

/* The positions of the fields in each type of record. */
enum { RECORD_TYPE = 0 };
enum { SEGMENT_NAME = 1, SEGMENT_SEQUENCE };
enum { LINK_FROM = 1, LINK_FROM_SIGN, LINK_TO, LINK_TO_SIGN, LINK_OVERLAP };
enum { PATH_STEPS = 2, PATH_OVERLAPS };
enum { WALK_STEPS = 6 };
enum { ASSEMBLER_NUMBER = 2 }; /* an offset or a length, in the records A, a and x */

enum { KEPT_FIELDS = WALK_STEPS + 1 };

typedef struct gfa_record {
    colex_span fields[KEPT_FIELDS]; /* those that the record lacks are empty */
    size_t field_count;             /* at most KEPT_FIELDS */
} gfa_record;

/* Tabs separate the fields. In a line that has none, as an editor may leave it, spaces do. */
static gfa_record split_record(colex_span text)
{
    const bool has_tab = memchr(text.data, '\t', text.length);
    const char *const separator = has_tab ? "\t" : " ";
    gfa_record record = {0};
    for (size_t i = 0; i < KEPT_FIELDS; i++)
        record.fields[i] = colex_span_of("");
    while (text.length > 0 && record.field_count < KEPT_FIELDS) {
        const colex_span field = colex_take_item(&text, separator);
        text = colex_skip(text, " ");
        record.fields[record.field_count] = colex_strip(field);
        record.field_count++;
    }
    return record;
}

/* Whether the record's type is one of the letters in `types`. */
static bool has_type(const gfa_record *record, const char *types)
{
    const colex_span type = record->fields[RECORD_TYPE];
    return type.length == 1 && colex_among(type.data[0], types);
}

static bool is_sign(colex_span field)
{
    return colex_span_is(field, "+") || colex_span_is(field, "-");
}

/* Whether the fields begin as those of a link do, with two segments and their signs. */
static bool joins_two_strands(const gfa_record *record)
{
    return is_sign(record->fields[LINK_FROM_SIGN]) && is_sign(record->fields[LINK_TO_SIGN]);
}

/* In these, miniasm and hifiasm tell which reads make up a segment. */
static bool is_assembler_record(const gfa_record *record)
{
    return has_type(record, "Aax");
}

/* ---- Recognition ---- */

/* Whether a record that is neither a segment nor a link may stand in GFA. C is a containment, and J
 * a jump. */
static bool is_other_gfa_record(const gfa_record *record)
{
    if (is_assembler_record(record))
        return colex_made_of(record->fields[ASSEMBLER_NUMBER], COLEX_DIGITS);
    if (has_type(record, "CJ"))
        return joins_two_strands(record);
    return has_type(record, "HPW");
}

/* A header with a tag, a link or a second segment decides for GFA, and a line that is no record
 * decides against it. One segment does not decide, since it could be the header of a table. */
static colex_match recognise(colex_span head)
{
    bool has_segment = false;
    colex_fields line;
    while (colex_fields_take(&head, &line)) {
        const gfa_record record = split_record(line.text);
        const bool is_header = has_type(&record, "H") && colex_contains(line.text, ":Z:");
        const bool is_segment = has_type(&record, "S") && record.field_count > SEGMENT_SEQUENCE;
        const bool is_link = has_type(&record, "L") && joins_two_strands(&record);
        if (is_header || is_link || (is_segment && has_segment))
            return COLEX_MATCH_SURELY;
        /* The head may end anywhere within its last line. */
        const bool may_be_cut_record = line.unended && record.fields[RECORD_TYPE].length == 1;
        if (is_segment)
            has_segment = true;
        else if (!is_other_gfa_record(&record) && !may_be_cut_record)
            return COLEX_NO_MATCH;
    }
    return has_segment ? COLEX_MATCH_SO_FAR : COLEX_NO_MATCH;
}

/* ---- Reading ---- */

typedef struct gfa_reader {
    colex_input *input;
    colex_context *context;
    size_t line; /* the number of the current record's line */
    colex_gfa gfa;
    colex_junctions junctions;
    bool has_seen_overlap_field; /* in some link, even if it was only a * */
    bool warned_of_type;
} gfa_reader;

static void gfa_reader_release(gfa_reader *self)
{
    colex_gfa_release(&self->gfa);
    colex_junctions_release(&self->junctions);
}

static colex_status refuse_version_2(const gfa_reader *self)
{
    return colex_input_fail(self->input, self->line,
                            "this is GFA 2, which is not read; convert it to GFA 1");
}

/* Gives the newest segment its bases, in upper case. */
static colex_status add_bases(gfa_reader *self, colex_span name, colex_span sequence)
{
    colex_text *const bases = &self->gfa.bases;
    const size_t begin = bases->count;
    /* The NFA will have a start, and a state for each base on each of the two strands. */
    COLEX_TRY(colex_check_states(self->context, 1 + 2 * (begin + sequence.length)));
    COLEX_TRY(colex_text_append(self->context, bases, sequence));
    for (size_t at = 0; at < sequence.length; at++) {
        if (!colex_is_letter((unsigned char)sequence.data[at])) {
            const colex_span character = colex_first_chars(colex_from(sequence, at), 1);
            return colex_input_fail(self->input, self->line,
                                    "the segment '%.*s' has '%.*s' in its sequence, which may hold "
                                    "only letters",
                                    COLEX_QUOTE(name), COLEX_QUOTE(character));
        }
        bases->items[begin + at] = colex_upper_case(sequence.data[at]);
    }
    return COLEX_PUSH(self->context, self->gfa.ends, (uint32_t)bases->count);
}

/* The tag that gives a segment the length 0. It tells an empty segment from one whose bases were
 * left out. If spaces separate the fields, it takes the position of the missing sequence. */
#define ZERO_LENGTH_TAG "LN:i:0"

static bool has_zero_length_tag(const gfa_record *segment)
{
    for (size_t i = SEGMENT_SEQUENCE; i < segment->field_count; i++)
        if (colex_span_is(segment->fields[i], ZERO_LENGTH_TAG))
            return true;
    return false;
}

static colex_status read_segment(gfa_reader *self, const gfa_record *record)
{
    const colex_span name = record->fields[SEGMENT_NAME];
    if (name.length == 0)
        return colex_input_fail(self->input, self->line, "the segment has no name");

    colex_span sequence = record->fields[SEGMENT_SEQUENCE];
    if (colex_span_is(sequence, "*") || colex_span_is(sequence, ZERO_LENGTH_TAG))
        sequence = colex_span_of("");
    if (sequence.length == 0 && !has_zero_length_tag(record))
        return colex_input_fail(
            self->input, self->line,
            "the segment '%.*s' has no sequence; write the graph with its bases",
            COLEX_QUOTE(name));
    /* GFA 2 has the length here, and the sequence in the next field. */
    const bool has_next_field = record->field_count > SEGMENT_SEQUENCE + 1;
    if (has_next_field && colex_made_of(sequence, COLEX_DIGITS))
        return refuse_version_2(self);

    uint32_t segment = 0;
    COLEX_TRY(colex_dictionary_intern(self->context, &self->gfa.names, name, &segment));
    const bool is_repeat = segment < self->gfa.ends.count;
    if (is_repeat)
        return colex_input_fail(self->input, self->line,
                                "two segments are named '%.*s'; give each its own name",
                                COLEX_QUOTE(name));
    return add_bases(self, name, sequence);
}

/* Matches an optional field, such as "RC:i:4". */
static bool is_tag(colex_span field)
{
    return field.length >= strlen("RC:i:") && field.data[2] == ':' && field.data[4] == ':';
}

/* A link may lack the field for its overlap. But if earlier links had that field, and the file ends
 * here without a line end, then the file has been cut short. */
static bool is_cut_before_overlap(const gfa_reader *self, const gfa_record *link)
{
    const bool lacks_overlap_field = link->field_count <= LINK_OVERLAP;
    const bool lacks_line_end = colex_input_line(self->input) == self->line;
    return lacks_overlap_field && lacks_line_end && self->has_seen_overlap_field;
}

static colex_status read_link(gfa_reader *self, const gfa_record *record)
{
    if (!joins_two_strands(record) || is_cut_before_overlap(self, record))
        return colex_input_fail(
            self->input, self->line,
            "a link has L, a segment, + or -, a segment, + or -, and an overlap");
    const colex_span *const fields = record->fields;
    colex_span overlap = fields[LINK_OVERLAP];
    if (is_tag(overlap))
        overlap = colex_span_of(""); /* it was left out, and the tags follow at once */
    if (overlap.length > 0)
        self->has_seen_overlap_field = true;
    const colex_named_strand from = {.segment = fields[LINK_FROM],
                                     .is_reverse = colex_span_is(fields[LINK_FROM_SIGN], "-")};
    const colex_named_strand to = {.segment = fields[LINK_TO],
                                   .is_reverse = colex_span_is(fields[LINK_TO_SIGN], "-")};
    return colex_junctions_add_link(&self->junctions, from, to, overlap, self->line);
}

/* Headers and the records of assemblers say nothing of the walks. Any other type might, so the
 * first record of such a type gets a warning. */
static colex_status pass_over_record(gfa_reader *self, const gfa_record *record)
{
    const colex_span type = record->fields[RECORD_TYPE];
    if (type.length != 1 || !colex_is_letter((unsigned char)type.data[0]))
        return colex_input_fail(self->input, self->line,
                                "expected a record of GFA, such as S or L, not '%.*s'",
                                COLEX_QUOTE(type));
    if (has_type(record, "H") || is_assembler_record(record) || self->warned_of_type)
        return COLEX_OK;
    self->warned_of_type = true;
    colex_input_warn(self->input, self->line,
                     "lines that begin with %.1s are passed over; walks follow only links, "
                     "which begin with L",
                     type.data);
    return COLEX_OK;
}

static colex_status read_record(gfa_reader *self, colex_span text)
{
    const gfa_record record = split_record(text);
    if (has_type(&record, "S"))
        return read_segment(self, &record);
    if (has_type(&record, "L"))
        return read_link(self, &record);
    if (has_type(&record, "P"))
        return colex_junctions_add_path(&self->junctions, record.fields[PATH_STEPS],
                                        record.fields[PATH_OVERLAPS], self->line);
    if (has_type(&record, "W"))
        return colex_junctions_add_walk(&self->junctions, record.fields[WALK_STEPS], self->line);

    const bool declares_version_2 = has_type(&record, "H") && colex_contains(text, "VN:Z:2");
    const bool is_edge_of_version_2 = has_type(&record, "E");
    if (declares_version_2 || is_edge_of_version_2)
        return refuse_version_2(self);
    return pass_over_record(self, &record);
}

/* Gives COLEX_END only if the input has no record at all. */
static colex_status read_records(gfa_reader *self, colex_draft *draft)
{
    colex_fields line;
    COLEX_TRY(colex_fields_read(self->input, &line));
    draft->line = line.number;
    for (;;) {
        self->line = line.number;
        const colex_status record_status = read_record(self, line.text);
        COLEX_TRY(colex_input_locate(self->input, self->line, record_status));
        const colex_status line_status = colex_fields_read(self->input, &line);
        if (line_status == COLEX_END)
            return COLEX_OK;
        COLEX_TRY(line_status);
    }
}

/* A file holds one graph, so the parser's state is only whether that has been begun. */
static colex_status next(void *state, colex_draft *draft)
{
    bool *const has_begun = state;
    if (*has_begun)
        return COLEX_END;
    *has_begun = true;

    COLEX_SCOPED(gfa_reader) self = {
        .input = draft->input, .context = draft->builder.context, .junctions.input = draft->input};
    COLEX_TRY(read_records(&self, draft));
    COLEX_TRY(colex_junctions_resolve(&self.junctions, &self.gfa));
    colex_junctions_release(&self.junctions); /* to make room for the automaton */
    if (self.gfa.ends.count == 0)
        return colex_input_fail(draft->input, 0, "the graph has no segment");
    if (self.gfa.bases.count == 0)
        return colex_input_fail(draft->input, 0, "the graph has no base");
    return colex_gfa_add_walks(&self.gfa, draft);
}

const colex_parser colex_gfa_parser = {
    .recognise = recognise, .next = next, .state_size = sizeof(bool)};
