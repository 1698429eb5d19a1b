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
    const char *epsilon; /* the option, or NULL */
    bool is_surely_att;  /* the options say so, or a line was like no other format's */
    colex_fields line;
    bool in_automaton; /* one has begun and not ended; after a failure its rest is skipped */
} att_reader;

/* One automaton, and the signs in its lines of which program wrote it. */
typedef struct acceptor {
    colex_builder *builder;
    colex_numbered_states states;
    size_t zero_line;       /* the first line with the label 0, or 0 */
    uint64_t largest_label; /* of those that are numbers */
    bool labels_are_text;   /* some label is no number, or some weight is written as HFST's are */
    bool rules_out_foma;    /* some transition has a weight, or only one label */
    bool rules_out_openfst; /* some transition has what only foma, HFST and their kin write */
    bool has_five_fields;   /* some transition has two labels and a weight */
    bool has_state_0;       /* on some transition */
    bool warned_of_epsilon;
} acceptor;

/* The fields of a transition, from 0. Those after LABEL are optional, and a weight may take the
 * position of OUTPUT_LABEL. */
enum { SOURCE, TARGET, LABEL, OUTPUT_LABEL, WEIGHT };

/* Stands for the label 0 on the edges, until the last line has been read. */
static const colex_label undecided_zero = COLEX_EMPTY_MOVE - 1;

/* ---- Labels and weights ---- */

/* The first bytes are compared first, which saves most calls of memcmp(). */
static bool is_empty_move(colex_span label)
{
    static const char *const names[] = {"<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "ε"};
    for (size_t i = 0; i < COLEX_COUNT(names); i++)
        if (label.data[0] == names[i][0] && colex_span_is(label, names[i]))
            return true;
    return false;
}

/* Matches the special labels of foma and HFST, such as "@_SPACE_@" and the flag diacritic
 * "@P.CASE.NOM@". */
static bool is_special(colex_span label)
{
    if (label.length < strlen("@_X_@"))
        return false;
    const bool is_enclosed = label.data[0] == '@' && label.data[label.length - 1] == '@';
    return is_enclosed && (label.data[1] == '_' || label.data[2] == '.');
}

bool colex_att_is_reserved(colex_span label)
{
    return is_empty_move(label) || is_special(label);
}

/* Matches "0", "-0" and "0.000000". */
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
    if (!reader->is_surely_att && !colex_contains(weight, "."))
        return colex_input_fail(reader->input, reader->line.number,
                                "the format was only guessed to be att, and '%.*s' does not fit "
                                "there; if it is another, name it with {option input_format}",
                                COLEX_QUOTE(weight));
    return colex_input_fail(reader->input, reader->line.number,
                            "'%.*s' is a weight other than 0, and weighted automata are not read; "
                            "remove weights with fstmap --map_type=rmweight",
                            COLEX_QUOTE(weight));
}

/* Whether the options ask that the label be a symbol, even if att reserves it. To foma and HFST,
 * "ε" is a letter. */
static bool is_symbol_by_options(const att_reader *reader, colex_span text)
{
    if (reader->style == COLEX_STYLE_SYMBOL)
        return true;
    if (reader->style == COLEX_STYLE_FOMA && colex_span_is(text, "ε"))
        return true;
    return colex_names_empty_move(text) && !colex_means_empty_move(reader->epsilon, text);
}

/* Warns once that "ε" is read as an empty move, if foma or HFST could have written the line and no
 * option settles the matter. */
static void warn_of_epsilon(const att_reader *reader, acceptor *machine)
{
    const bool may_be_foma = reader->line.count > OUTPUT_LABEL;
    const bool is_guess = reader->style == COLEX_STYLE_GUESS && !reader->epsilon;
    if (!may_be_foma || !is_guess || machine->warned_of_epsilon)
        return;
    machine->warned_of_epsilon = true;
    colex_input_warn(
        reader->input, reader->line.number,
        "'ε' is read as an empty move, though to foma and HFST it is a letter; use {option "
        "labels=foma} for that, or confirm this with {option epsilon=ε}");
}

static colex_status read_reserved_label(const att_reader *reader, acceptor *machine,
                                        colex_span text, colex_label *label)
{
    colex_builder *const builder = machine->builder;
    if (colex_begins(text, "@"))
        machine->rules_out_openfst = true;
    if (colex_span_is(text, "ε"))
        warn_of_epsilon(reader, machine);
    if (is_empty_move(text)) {
        *label = COLEX_EMPTY_MOVE;
        return COLEX_OK;
    }
    if (colex_span_is(text, "@_SPACE_@"))
        return colex_labels_symbol(builder->context, &builder->labels, colex_span_of(" "), label);
    if (colex_span_is(text, "@_TAB_@"))
        return colex_labels_symbol(builder->context, &builder->labels, colex_span_of("\t"), label);
    const char *const what = colex_begins(text, "@_") ? "a wildcard" : "a flag diacritic";
    return colex_input_fail(reader->input, reader->line.number,
                            "'%.*s' is %s, which has no place in an ordered alphabet; "
                            "{option labels=symbol} reads it as one symbol",
                            COLEX_QUOTE(text), what);
}

static colex_status read_label(const att_reader *reader, acceptor *machine, colex_label *label)
{
    const colex_span text = reader->line.at[LABEL];
    uint64_t number = 0;
    if (colex_span_number(text, &number))
        machine->largest_label = COLEX_MAX(machine->largest_label, number);
    else
        machine->labels_are_text = true;
    if (colex_span_is(text, "0")) {
        if (!machine->zero_line)
            machine->zero_line = reader->line.number;
        *label = undecided_zero;
        return COLEX_OK;
    }
    /* No reserved label is a single byte, and most labels are. */
    const bool is_reserved = text.length > 1 && colex_att_is_reserved(text);
    if (is_reserved && !is_symbol_by_options(reader, text))
        return read_reserved_label(reader, machine, text, label);
    return colex_field_label(machine->builder->context, &machine->builder->labels, text, label);
}

/* ---- Lines ---- */

/* foma and lttoolbox write a symbol as it is, even if it has spaces or is a tab. Their line is
 *
 *     source TAB target TAB label TAB label [TAB weight]
 *
 * If the line has that shape, this mends the fields that were cut at the label's blanks. */
static void rejoin_blanks(colex_fields *line)
{
    const colex_span target = line->at[TARGET];
    const size_t target_end = (size_t)(target.data - line->text.data) + target.length;
    colex_span rest = colex_from(line->text, target_end);
    if (!colex_take(&rest, "\t") || rest.length == 0)
        return;
    const bool label_is_tab = rest.data[0] == '\t';
    const colex_span label = label_is_tab ? colex_before(rest, 1) : colex_until(rest, "\t");
    rest = colex_from(rest, label.length);

    if (!colex_take(&rest, "\t") || rest.length < label.length)
        return;
    const colex_span output_label = colex_before(rest, label.length);
    rest = colex_from(rest, label.length);
    const bool ends_field = rest.length == 0 || rest.data[0] == '\t';
    if (!ends_field || !colex_span_equal(label, output_label))
        return;

    const colex_span weight = colex_field_take(&rest);
    const colex_span surplus = colex_field_take(&rest);
    if (surplus.length > 0)
        return;
    line->at[LABEL] = label;
    line->at[OUTPUT_LABEL] = label;
    line->at[WEIGHT] = weight;
    line->count = weight.length > 0 ? 5 : 4;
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

/* Reads a line that has a state alone, or a state and its weight. */
static colex_status read_final(const att_reader *reader, acceptor *machine, uint32_t state)
{
    const colex_fields *const line = &reader->line;
    machine->builder->unmarked = false;
    const bool has_weight = line->count == 2;
    const bool accepts = !has_weight || !is_never(line->at[1]);
    if (has_weight && accepts)
        COLEX_TRY(check_weight(reader, line->at[1]));
    const colex_acceptance acceptance = {.number = state, .accepts = accepts};
    return COLEX_PUSH(machine->builder->context, machine->states.acceptances, acceptance);
}

/* Refuses a transition whose fourth field does not repeat its label, unless that field is the last
 * and is a weight of 0. */
static colex_status check_fourth_field(const att_reader *reader)
{
    const colex_fields *const line = &reader->line;
    const colex_span fourth = line->at[OUTPUT_LABEL];
    if (!reader->is_surely_att && !is_zero(fourth))
        return check_weight(reader, fourth); /* which refuses it */
    /* A bare 0 is an output label here, since OpenFst never prints the weight 0. */
    const bool is_weight = line->count == 4 && is_zero(fourth) && !colex_span_is(fourth, "0");
    if (is_weight)
        return COLEX_OK;
    return colex_input_fail(reader->input, line->number,
                            "'%.*s' and '%.*s' differ, so this is a transducer or a weighted "
                            "automaton; make it an acceptor with fstproject and fstmap "
                            "--map_type=rmweight",
                            COLEX_QUOTE(line->at[LABEL]), COLEX_QUOTE(fourth));
}

/* Checks the fields after a transition's label, which may be the label again, a weight, or both. It
 * notes what they show of the file's writer. */
static colex_status read_optional_fields(att_reader *reader, acceptor *machine)
{
    const colex_fields *const line = &reader->line;
    const bool has_fourth = line->count > OUTPUT_LABEL;
    const bool repeats_label =
        has_fourth && colex_span_equal(line->at[LABEL], line->at[OUTPUT_LABEL]);
    if (repeats_label || !colex_made_of(line->at[LABEL], COLEX_DIGITS))
        reader->is_surely_att = true;

    const bool fourth_differs = has_fourth && !repeats_label;
    if (fourth_differs)
        COLEX_TRY(check_fourth_field(reader));
    const bool has_fifth = line->count > WEIGHT;
    if (has_fifth) {
        COLEX_TRY(check_weight(reader, line->at[WEIGHT]));
        machine->has_five_fields = true;
    }

    const bool has_weight = fourth_differs || has_fifth;
    if (has_weight || !repeats_label)
        machine->rules_out_foma = true;
    const bool has_hfst_weight = has_weight && colex_contains(line->at[line->count - 1], ".");
    if (has_hfst_weight) {
        machine->labels_are_text = true;
        machine->rules_out_openfst = true;
    }
    return COLEX_OK;
}

static colex_status read_transition(att_reader *reader, acceptor *machine, uint32_t from)
{
    uint32_t to = 0;
    COLEX_TRY(read_state(reader, TARGET, &to));
    if (from == 0 || to == 0)
        machine->has_state_0 = true;
    COLEX_TRY(read_optional_fields(reader, machine));
    colex_label label = 0;
    COLEX_TRY(read_label(reader, machine, &label));
    return colex_builder_edge(machine->builder, from, label, to);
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
    COLEX_TRY(read_state(reader, SOURCE, &state));
    if (reader->line.count <= 2)
        return read_final(reader, machine, state);
    return read_transition(reader, machine, state);
}

/* ---- Automata ---- */

/* Whether the label 0 is an empty move, by the table in docs/internals/format-text.md. */
static colex_status judge_zero(const att_reader *reader, const acceptor *machine, bool *empty)
{
    const bool is_guess = reader->style == COLEX_STYLE_GUESS;
    const bool may_be_openfst = is_guess || reader->style == COLEX_STYLE_OPENFST;
    *empty = may_be_openfst && !machine->labels_are_text && !reader->epsilon;
    const bool is_in_doubt = *empty && is_guess && !machine->has_five_fields;
    if (!is_in_doubt)
        return COLEX_OK;
    /* The labels may be meant as digits: binary ones in any file, and decimal ones in foma's. */
    const uint64_t largest_digit = machine->rules_out_foma ? 1 : 9;
    if (machine->largest_label <= largest_digit)
        return colex_input_fail(reader->input, machine->zero_line,
                                "0 is an empty move to OpenFst and a digit to foma; say which with "
                                "{option labels=openfst} or {option labels=symbol}");
    colex_input_warn(
        reader->input, machine->zero_line,
        "0 is read as OpenFst's empty move; if it is a symbol, give {option labels=symbol}");
    return COLEX_OK;
}

/* Replaces `undecided_zero` on the edges by an empty move, or by the symbol 0. */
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

/* Reads up to the next automaton's first line, past separators and the rest of a refused one. */
static colex_status find_first_line(att_reader *reader)
{
    for (;;) {
        COLEX_TRY(colex_fields_read(reader->input, &reader->line));
        if (is_separator(&reader->line))
            reader->in_automaton = false;
        else if (!reader->in_automaton)
            break;
    }
    reader->in_automaton = true;
    return COLEX_OK;
}

/* OpenFst starts on the first line, and foma and HFST in state 0. */
static void choose_start(const att_reader *reader, acceptor *machine, colex_draft *draft)
{
    const bool programs_disagree = machine->states.start != 0 && machine->has_state_0;
    if (!programs_disagree || draft->options->start || reader->style == COLEX_STYLE_OPENFST)
        return;
    if (reader->style == COLEX_STYLE_FOMA)
        machine->states.start = 0;
    else if (machine->rules_out_openfst)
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
    COLEX_TRY(read_state(reader, SOURCE, &machine->states.start));
    while (reader->in_automaton) {
        COLEX_TRY(read_line(reader, machine));
        const colex_status status = colex_fields_read(reader->input, &reader->line);
        if (status != COLEX_OK && status != COLEX_END)
            return status;
        reader->in_automaton = status == COLEX_OK && !is_separator(&reader->line);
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
    if (draft->format_named)
        reader->is_surely_att = true;
    COLEX_TRY(find_first_line(reader));
    draft->line = reader->line.number;
    acceptor machine = {.builder = &draft->builder};
    const colex_status status = read_automaton(reader, &machine, draft);
    colex_numbered_states_release(&machine.states);
    return colex_input_locate(reader->input, reader->line.number, status);
}

static colex_match recognise(colex_span head)
{
    const colex_likeness likeness = colex_dfa_likeness(head);
    const bool is_numbered = colex_begins_with_numbered_lines(head);
    if (likeness != COLEX_NOT_DFA && likeness != COLEX_DFA_OR_ATT)
        return COLEX_NO_MATCH;
    colex_fields line;
    uint64_t number = 0;
    if (!colex_fields_take(&head, &line) || !colex_span_number(line.at[SOURCE], &number))
        return COLEX_NO_MATCH;
    if (line.unended) /* it may be the beginning of a dfa header */
        return COLEX_NO_MATCH;
    /* BA too may begin with numbers alone, so the first transition decides. BA's has an arrow. */
    while (line.count == 1 && !colex_contains(line.text, "->"))
        if (!colex_fields_take(&head, &line))
            return COLEX_MATCH_SO_FAR;
    /* The second field of a transition is its target. A table may have a symbol there. */
    const bool is_row = line.count == 3 && colex_has_any(line.text, "\t") &&
                        !colex_made_of(line.at[TARGET], COLEX_DIGITS);
    if (line.count == 1 || is_row)
        return COLEX_NO_MATCH;
    return is_numbered ? COLEX_MATCH_AT_ONCE : COLEX_MATCH;
}

const colex_parser colex_att_parser = {
    .recognise = recognise, .next = next, .state_size = sizeof(att_reader)};
