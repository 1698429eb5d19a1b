/* Reading the format dfa, and telling it from att. The header counts the lines that follow it, and
 * an automaton with more or fewer is refused. */
#include "formats/interface/parser.h"
#include "formats/text/dfa.h"
#include "formats/text/fields.h"
#include "formats/text/numbered_states.h"

#include <inttypes.h>

typedef struct dfa_header {
    uint64_t states;
    uint64_t transitions;
    uint64_t start;
    uint64_t accepting; /* how many states accept */
} dfa_header;

typedef struct dfa_reader {
    colex_input *input;
    colex_fields line;
    bool has_next_header; /* `line` was read, and belongs to the next automaton */
    bool resynchronizing; /* after a failure: the next header must be searched for */
    dfa_header counts;
} dfa_reader;

static bool is_header(const colex_fields *line, dfa_header *counts)
{
    return line->count == 4 && colex_span_number(line->at[0], &counts->states) &&
           colex_span_number(line->at[1], &counts->transitions) &&
           colex_span_number(line->at[2], &counts->start) &&
           colex_span_number(line->at[3], &counts->accepting);
}

/* ---- Telling it from att ---- */

static bool announces_lines(dfa_header counts)
{
    return counts.transitions > 0 || counts.accepting > 0;
}

/* Judges a header by the line after it. Read as att, the header is "from to label label" or "from
 * to label 0". So it can be att only if its last two numbers are equal, or the last is 0. */
static colex_likeness judge(dfa_header counts, const colex_fields *next)
{
    const bool fits_att = counts.start == counts.accepting || !counts.accepting;
    const bool fits_dfa = counts.start < counts.states && counts.accepting <= counts.states;
    const bool transition_follows = next->count == 3;
    if (!counts.states || next->count > 3)
        return COLEX_NOT_DFA;
    if (!fits_att || transition_follows)
        return COLEX_DFA;
    if (!fits_dfa)
        return COLEX_NOT_DFA;
    return announces_lines(counts) ? COLEX_DFA_OR_ATT : COLEX_NOT_DFA;
}

colex_likeness colex_dfa_likeness(colex_span head)
{
    colex_fields line;
    dfa_header counts;
    const bool stated = colex_contains(head, COLEX_DFA_COMMENT "\n");
    if (!colex_fields_take(&head, &line) || !is_header(&line, &counts))
        return COLEX_NOT_DFA;
    if (stated)
        return COLEX_DFA;
    while (colex_fields_take(&head, &line)) {
        if (line.unended && line.count <= 3) /* more fields may be on their way */
            break;
        /* An automaton that is only a header tells nothing, so the next one is judged. */
        const bool is_only_header = counts.states > 0 && !announces_lines(counts);
        dfa_header next;
        if (!is_only_header || !is_header(&line, &next))
            return judge(counts, &line);
        counts = next;
    }
    return counts.states ? COLEX_DFA_SO_FAR : COLEX_NOT_DFA;
}

static colex_match recognise(colex_span head)
{
    const colex_likeness likeness = colex_dfa_likeness(head);
    if (likeness == COLEX_NOT_DFA)
        return COLEX_NO_MATCH;
    if (likeness == COLEX_DFA_SO_FAR)
        return COLEX_MATCH_SO_FAR;
    const bool stated = colex_contains(head, COLEX_DFA_COMMENT "\n");
    const bool is_sure = stated || colex_begins_with_numbered_lines(head);
    return is_sure ? COLEX_MATCH_AT_ONCE : COLEX_MATCH;
}

/* ---- Reading ---- */

/* If the line is a header that came too early, the next automaton begins with it. */
static colex_status refuse_line(dfa_reader *reader, const char *expected)
{
    dfa_header next;
    reader->has_next_header = is_header(&reader->line, &next);
    return colex_input_fail(reader->input, reader->line.number,
                            "expected %s, not '%.*s'; the header announces %" PRIu64
                            " transitions and %" PRIu64 " accepting states",
                            expected, COLEX_QUOTE(reader->line.text), reader->counts.transitions,
                            reader->counts.accepting);
}

/* Reads a line that must have so many fields. `expected` describes it, for the message. */
static colex_status read_body_line(dfa_reader *reader, size_t fields, const char *expected)
{
    const colex_status status = colex_fields_read(reader->input, &reader->line);
    if (status == COLEX_END)
        return colex_input_fail(reader->input, reader->line.number,
                                "the input ends where %s should be; is it cut short, or is the "
                                "header wrong?",
                                expected);
    COLEX_TRY(status);
    return reader->line.count == fields ? COLEX_OK : refuse_line(reader, expected);
}

static colex_status read_state(const dfa_reader *reader, size_t field, uint32_t *state)
{
    const colex_fields *const line = &reader->line;
    uint64_t number = 0;
    if (!colex_span_number(line->at[field], &number) || number >= reader->counts.states)
        return colex_input_fail(reader->input, line->number,
                                "'%.*s' is not a state; the header allows 0 to %" PRIu64,
                                COLEX_QUOTE(line->at[field]), reader->counts.states - 1);
    /* A file that was cut within its last number would still have all its lines. */
    const bool ends_input = line->unended && field + 1 == line->count;
    const bool has_room_for_digit = number && number * 10 < reader->counts.states;
    if (ends_input && has_room_for_digit)
        return colex_input_fail(reader->input, line->number,
                                "the last line has no end, so %" PRIu64 " may be a longer number "
                                "cut short; if it is whole, add a newline",
                                number);
    *state = (uint32_t)number;
    return COLEX_OK;
}

static colex_status read_transition(dfa_reader *reader, colex_builder *builder)
{
    colex_edge edge = {.label = COLEX_EMPTY_MOVE};
    COLEX_TRY(read_body_line(reader, 3, "a transition 'from symbol to'"));
    COLEX_TRY(read_state(reader, 0, &edge.from));
    COLEX_TRY(read_state(reader, 2, &edge.to));
    const colex_span symbol = reader->line.at[1];
    if (!colex_span_is(symbol, COLEX_DFA_EMPTY_MOVE))
        COLEX_TRY(colex_field_label(builder->context, &builder->labels, symbol, &edge.label));
    return colex_builder_edge(builder, edge.from, edge.label, edge.to);
}

static colex_status read_header(dfa_reader *reader)
{
    const dfa_header *const counts = &reader->counts;
    bool found = false;
    while (!found) {
        if (!reader->has_next_header)
            COLEX_TRY(colex_fields_read(reader->input, &reader->line));
        found = is_header(&reader->line, &reader->counts);
        if (!found && !reader->resynchronizing)
            return colex_input_fail(reader->input, reader->line.number,
                                    "expected the header 'states transitions start "
                                    "accepting-count', not '%.*s'",
                                    COLEX_QUOTE(reader->line.text));
        reader->has_next_header = false;
    }
    if (counts->start >= counts->states)
        return colex_input_fail(reader->input, reader->line.number,
                                "the start is state %" PRIu64 ", but there are only %" PRIu64
                                " states, numbered from 0",
                                counts->start, counts->states);
    if (counts->transitions > COLEX_MOST_ARCS)
        return colex_fail(colex_input_context(reader->input), COLEX_LIMIT,
                          "the header announces more than %d transitions", COLEX_MOST_ARCS);
    return colex_check_states(colex_input_context(reader->input), counts->states);
}

/* A header that counts too few lines must not give an automaton made of some of them. */
static colex_status check_end(dfa_reader *reader)
{
    dfa_header next;
    const colex_status status = colex_fields_read(reader->input, &reader->line);
    if (status != COLEX_OK)
        return status == COLEX_END ? COLEX_OK : status;
    reader->has_next_header = is_header(&reader->line, &next);
    return reader->has_next_header ? COLEX_OK : refuse_line(reader, "the end or another header");
}

static colex_status read_automaton(dfa_reader *reader, colex_draft *draft)
{
    COLEX_SCOPED(colex_numbered_states) states = {0};
    COLEX_TRY(read_header(reader));
    draft->line = reader->line.number;
    states.start = (uint32_t)reader->counts.start;
    for (uint64_t i = 0; i < reader->counts.transitions; i++)
        COLEX_TRY(read_transition(reader, &draft->builder));
    for (uint64_t i = 0; i < reader->counts.accepting; i++) {
        uint32_t state = 0;
        COLEX_TRY(read_body_line(reader, 1, "an accepting state"));
        COLEX_TRY(read_state(reader, 0, &state));
        const colex_acceptance acceptance = {.number = state, .accepts = true};
        COLEX_TRY(COLEX_PUSH(draft->builder.context, states.acceptances, acceptance));
    }
    COLEX_TRY(check_end(reader));
    return colex_numbered_add_all(&states, (uint32_t)reader->counts.states, &draft->builder);
}

static colex_status next(void *self, colex_draft *draft)
{
    dfa_reader *const reader = self;
    reader->input = draft->input;
    const colex_status status = read_automaton(reader, draft);
    reader->resynchronizing = status != COLEX_OK;
    return colex_input_locate(reader->input, reader->line.number, status);
}

const colex_parser colex_dfa_parser = {
    .recognise = recognise, .next = next, .state_size = sizeof(dfa_reader)};
