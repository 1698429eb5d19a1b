/* Reading att. OpenFst, foma and HFST disagree on the label 0 and on the start, so each automaton's
 * lines are watched for signs of their writer, and both are decided after the last line. */
#include "formats/interface/parser.h"
#include "formats/labels/label_styles.h"
#include "formats/text/att.h"
#include "formats/text/dfa.h"
#include "formats/text/fields.h"
#include "formats/text/numbered_states.h"

typedef struct att_reader {
    colex_input *input;
    colex_label_style style;
    const char *epsilon;
    bool sure; /* that this is att: it was named, or a line was like no other format's */
    colex_fields line;
    bool inside; /* an automaton has begun and not ended; after a failure its rest is skipped */
} att_reader;

/* One automaton, and what its lines say about the meaning of 0. */
typedef struct acceptor {
    colex_builder *builder;
    colex_numbered_states states;
    size_t zero_line; /* the first line with the label 0, or 0 */
    uint64_t largest; /* of the labels that are numbers */
    bool named;       /* labels are text: one is no number, or a weight is HFST's */
    bool not_foma;    /* a transition has a weight, or one label */
    bool weighted;    /* a transition has two labels and a weight */
    bool not_openfst; /* a transition has what only foma, HFST and their kin write */
    bool has_state_0;
    bool warned_of_epsilon;
} acceptor;

/* Stands for the label 0 until the last line is in. */
static const colex_label undecided_zero = COLEX_EMPTY_MOVE - 1;

/* ---- Labels and weights ---- */

static bool is_empty_move(colex_span label)
{
    static const char *const names[] = {"<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "ε"};
    for (size_t i = 0; i < COLEX_COUNT(names); i++)
        if (label.data[0] == names[i][0] && colex_span_is(label, names[i]))
            return true;
    return false;
}

/* foma's and HFST's: "@_SPACE_@", or a flag diacritic such as "@P.CASE.NOM@". */
static bool is_special(colex_span label)
{
    return label.length > 4 && label.data[0] == '@' && label.data[label.length - 1] == '@' &&
           (label.data[1] == '_' || label.data[2] == '.');
}

bool colex_att_is_reserved(colex_span label)
{
    return is_empty_move(label) || is_special(label);
}

static bool is_zero(colex_span weight)
{
    return colex_made_of(weight, "-0.") && memchr(weight.data, '0', weight.length);
}

static bool is_never(colex_span weight)
{
    return colex_span_is(weight, COLEX_ATT_NEVER) || colex_span_is(weight, "inf");
}

static colex_status check_weight(const att_reader *reader, colex_span weight)
{
    if (is_zero(weight))
        return COLEX_OK;
    if (!reader->sure && !colex_contains(weight, "."))
        return colex_input_fail(reader->input, reader->line.number,
                                "the format was only guessed to be att, and '%.*s' does not fit "
                                "there; if it is another, name it with {option input_format}",
                                COLEX_QUOTE(weight));
    return colex_input_fail(reader->input, reader->line.number,
                            "'%.*s' is a weight other than 0, and weighted automata are not read; "
                            "remove weights with fstmap --map_type=rmweight",
                            COLEX_QUOTE(weight));
}

/* colex_att_is_reserved(), as far as the options leave it so. To foma and HFST, "ε" is a letter,
 * which earns a warning in a line that they could have written. */
static bool is_reserved_here(const att_reader *reader, acceptor *machine, colex_span text)
{
    const bool greek = colex_span_is(text, "ε");
    if (reader->style == COLEX_STYLE_SYMBOL || (greek && reader->style == COLEX_STYLE_FOMA))
        return false;
    if (colex_names_empty_move(text) && !colex_means_empty_move(reader->epsilon, text))
        return false;
    const bool is_guess = reader->style == COLEX_STYLE_GUESS && !reader->epsilon;
    if (greek && reader->line.count > 3 && is_guess && !machine->warned_of_epsilon) {
        machine->warned_of_epsilon = true;
        colex_input_warn(
            reader->input, reader->line.number,
            "'ε' is read as an empty move, though to foma and HFST it is a letter; use {option "
            "labels=foma} for that, or confirm this with {option epsilon=ε}");
    }
    return colex_att_is_reserved(text);
}

static colex_status read_label(const att_reader *reader, acceptor *machine, colex_label *label)
{
    colex_span text = reader->line.at[2];
    uint64_t number = 0;
    machine->named |= !colex_span_number(text, &number);
    machine->largest = COLEX_MAX(machine->largest, number);
    if (colex_span_is(text, "0")) {
        if (!machine->zero_line)
            machine->zero_line = reader->line.number;
        *label = undecided_zero;
        return COLEX_OK;
    }
    *label = COLEX_EMPTY_MOVE;
    if (text.length > 1 && is_reserved_here(reader, machine, text)) {
        machine->not_openfst |= text.data[0] == '@';
        if (is_empty_move(text))
            return COLEX_OK;
        const bool is_space = colex_span_is(text, "@_SPACE_@");
        if (!is_space && !colex_span_is(text, "@_TAB_@"))
            return colex_input_fail(reader->input, reader->line.number,
                                    "'%.*s' is %s, which has no place in an ordered alphabet; "
                                    "{option labels=symbol} reads it as one symbol",
                                    COLEX_QUOTE(text),
                                    text.data[1] == '_' ? "a wildcard" : "a flag diacritic");
        text = colex_span_of(is_space ? " " : "\t");
    }
    return colex_field_label(machine->builder->context, &machine->builder->labels, text, label);
}

/* ---- Lines ---- */

/* foma and lttoolbox write a symbol with spaces, or a tab, as it is: twice, between tabs. If the
 * line has that shape, this mends the fields that were cut at those blanks. */
static void rejoin_blanks(colex_fields *line)
{
    colex_span rest =
        colex_from(line->text, (size_t)(line->at[1].data - line->text.data) + line->at[1].length);
    if (!colex_take(&rest, "\t") || !rest.length)
        return;
    const colex_span label = rest.data[0] == '\t' ? colex_before(rest, 1) : colex_until(rest, "\t");
    rest = colex_from(rest, label.length);
    if (!colex_take(&rest, "\t") || rest.length < label.length ||
        !colex_span_equal(label, colex_before(rest, label.length)))
        return;
    rest = colex_from(rest, label.length);
    if (rest.length && rest.data[0] != '\t')
        return;
    const colex_span weight = colex_field_take(&rest);
    if (colex_field_take(&rest).length)
        return;
    line->at[2] = label;
    line->at[3] = label;
    line->at[4] = weight;
    line->count = weight.length ? 5 : 4;
}

static colex_status read_state(const att_reader *reader, size_t field, uint32_t *state)
{
    uint64_t number = 0;
    if (!colex_span_number(reader->line.at[field], &number) || number > UINT32_MAX)
        return colex_input_fail(reader->input, reader->line.number,
                                "'%.*s' is not a state's number; a line of att is 'from to label' "
                                "or an accepting state",
                                COLEX_QUOTE(reader->line.at[field]));
    *state = (uint32_t)number;
    return COLEX_OK;
}

static colex_status read_final(const att_reader *reader, acceptor *machine, uint32_t state)
{
    const colex_fields *const line = &reader->line;
    machine->builder->unmarked = false;
    if (line->count == 2 && is_never(line->at[1]))
        return COLEX_PUSH(machine->builder->context, machine->states.rejecting, state);
    if (line->count == 2)
        COLEX_TRY(check_weight(reader, line->at[1]));
    return COLEX_PUSH(machine->builder->context, machine->states.accepting, state);
}

/* The fields are "from to label", and then perhaps the label again, a weight, or both. */
static colex_status read_transition(att_reader *reader, acceptor *machine, uint32_t from)
{
    const colex_fields *const line = &reader->line;
    colex_edge edge = {.from = from};
    COLEX_TRY(read_state(reader, 1, &edge.to));
    const bool twice = line->count > 3 && colex_span_equal(line->at[2], line->at[3]);
    reader->sure |= twice || !colex_made_of(line->at[2], COLEX_DIGITS);
    machine->has_state_0 |= !edge.from || !edge.to;
    const bool fourth_differs = line->count > 3 && !twice;
    if (fourth_differs && !reader->sure && !is_zero(line->at[3]))
        return check_weight(reader, line->at[3]);
    /* "a 0" could be a weight, but OpenFst omits that weight and prints such transducers. */
    const bool fourth_is_weight =
        fourth_differs && line->count == 4 && is_zero(line->at[3]) && line->at[3].length > 1;
    if (fourth_differs && !fourth_is_weight)
        return colex_input_fail(reader->input, line->number,
                                "'%.*s' and '%.*s' differ, so this is a transducer or a weighted "
                                "automaton; make it an acceptor with fstproject and fstmap "
                                "--map_type=rmweight",
                                COLEX_QUOTE(line->at[2]), COLEX_QUOTE(line->at[3]));
    if (line->count == 5)
        COLEX_TRY(check_weight(reader, line->at[4]));
    const bool has_weight = line->count == 5 || fourth_is_weight;
    const bool decimal = has_weight && colex_contains(line->at[line->count - 1], ".");
    machine->named |= decimal;
    machine->not_openfst |= decimal;
    machine->weighted |= line->count == 5;
    machine->not_foma |= line->count != 4 || !twice;
    COLEX_TRY(read_label(reader, machine, &edge.label));
    return colex_builder_edge(machine->builder, edge.from, edge.label, edge.to);
}

static colex_status read_line(att_reader *reader, acceptor *machine)
{
    if (reader->line.count > 1)
        rejoin_blanks(&reader->line);
    if (reader->line.count > COLEX_MOST_FIELDS)
        return colex_input_fail(reader->input, reader->line.number,
                                "this line has %zu fields, and one of att has at most 5",
                                reader->line.count);
    uint32_t state = 0;
    COLEX_TRY(read_state(reader, 0, &state));
    if (reader->line.count <= 2)
        return read_final(reader, machine, state);
    return read_transition(reader, machine, state);
}

/* ---- Automata ---- */

/* Whether the label 0 is an empty move, by the table in docs/internals/format-text.md. */
static colex_status judge_zero(const att_reader *reader, const acceptor *machine, bool *empty)
{
    const bool guess = reader->style == COLEX_STYLE_GUESS;
    *empty = !machine->named && !reader->epsilon && (guess || reader->style == COLEX_STYLE_OPENFST);
    if (!*empty || !guess || machine->weighted)
        return COLEX_OK;
    /* The labels may be meant as digits: binary ones in any file, and decimal ones in foma's. */
    const uint64_t largest_digit = machine->not_foma ? 1 : 9;
    if (machine->largest <= largest_digit)
        return colex_input_fail(reader->input, machine->zero_line,
                                "0 is an empty move to OpenFst and a digit to foma; say which with "
                                "{option labels=openfst} or {option labels=symbol}");
    colex_input_warn(
        reader->input, machine->zero_line,
        "0 is read as OpenFst's empty move; if it is a symbol, give {option labels=symbol}");
    return COLEX_OK;
}

static colex_status decide_zero(const att_reader *reader, const acceptor *machine)
{
    colex_builder *const builder = machine->builder;
    colex_label zero = COLEX_EMPTY_MOVE;
    bool empty = false;
    COLEX_TRY(judge_zero(reader, machine, &empty));
    if (!empty)
        COLEX_TRY(
            colex_labels_symbol(builder->context, &builder->labels, colex_span_of("0"), &zero));
    for (size_t i = 0; i < builder->edges.count; i++)
        if (builder->edges.items[i].label == undecided_zero)
            builder->edges.items[i].label = zero;
    return COLEX_OK;
}

static bool is_separator(const colex_fields *line)
{
    return line->count == 1 && colex_span_is(line->at[0], COLEX_ATT_SEPARATOR);
}

static colex_status find_first_line(att_reader *reader)
{
    do {
        COLEX_TRY(colex_fields_read(reader->input, &reader->line));
        reader->inside &= !is_separator(&reader->line);
    } while (reader->inside || is_separator(&reader->line));
    reader->inside = true;
    return COLEX_OK;
}

/* OpenFst starts on the first line, and foma and HFST in state 0. */
static void choose_start(const att_reader *reader, acceptor *machine, colex_draft *draft)
{
    if (!machine->states.start || !machine->has_state_0 || draft->options->start ||
        reader->style == COLEX_STYLE_OPENFST)
        return;
    if (reader->style == COLEX_STYLE_FOMA)
        machine->states.start = 0;
    else if (machine->not_openfst)
        colex_input_warn(reader->input, draft->line,
                         "the start is %u, as on the first line, but to foma and HFST it is 0; say "
                         "which with {option start}",
                         machine->states.start);
    else
        draft->counts_from_start = true;
}

static colex_status read_automaton(att_reader *reader, acceptor *machine, colex_draft *draft)
{
    machine->builder->unmarked = true;
    COLEX_TRY(read_state(reader, 0, &machine->states.start));
    while (reader->inside) {
        COLEX_TRY(read_line(reader, machine));
        const colex_status status = colex_fields_read(reader->input, &reader->line);
        if (status != COLEX_OK && status != COLEX_END)
            return status;
        reader->inside = status == COLEX_OK && !is_separator(&reader->line);
    }
    if (machine->zero_line)
        COLEX_TRY(decide_zero(reader, machine));
    choose_start(reader, machine, draft);
    return colex_numbered_add_used(&machine->states, machine->builder);
}

static colex_status next(void *self, colex_draft *draft)
{
    att_reader *const reader = self;
    reader->input = draft->input;
    reader->style = draft->style;
    reader->epsilon = draft->options->epsilon;
    reader->sure |= draft->format_named;
    COLEX_TRY(find_first_line(reader));
    draft->line = reader->line.number;
    acceptor machine = {.builder = &draft->builder};
    const colex_status status = read_automaton(reader, &machine, draft);
    colex_numbered_states_release(&machine.states);
    return colex_input_locate(reader->input, reader->line.number, status);
}

/* A lone number without a line end is more likely the beginning of a dfa header. */
static colex_match recognise(colex_span head)
{
    const colex_likeness likeness = colex_dfa_likeness(head);
    const bool is_numbered = colex_begins_with_numbered_lines(head);
    if (likeness != COLEX_NOT_DFA && likeness != COLEX_DFA_OR_ATT)
        return COLEX_NO_MATCH;
    colex_fields line;
    uint64_t number = 0;
    if (!colex_fields_take(&head, &line) || line.unended || !colex_span_number(line.at[0], &number))
        return COLEX_NO_MATCH;
    /* BA too may begin with numbers alone. */
    while (line.count == 1 && !colex_contains(line.text, "->"))
        if (!colex_fields_take(&head, &line))
            return COLEX_MATCH_SO_FAR;
    /* The second field of a transition is its target. A table may have a symbol there. */
    const bool is_row = line.count == 3 && colex_has_any(line.text, "\t") &&
                        !colex_made_of(line.at[1], COLEX_DIGITS);
    if (line.count == 1 || is_row)
        return COLEX_NO_MATCH;
    return is_numbered ? COLEX_MATCH_AT_ONCE : COLEX_MATCH;
}

const colex_parser colex_att_parser = {
    .recognise = recognise, .next = next, .state_size = sizeof(att_reader)};
