/* Reading Timbuk's tree automata, as far as they are word automata. The parser descends through
 * this grammar with one token in hand, and line ends count as spaces:
 *
 *     [Ops symbol...] Automaton [name] States state... Final States state... Transitions rule...
 *
 * The rule "a(p) -> q" is a transition, and "p -> q" is an empty move if p is a state. A constant,
 * as in "x -> q" or "x() -> q", makes q a start state. */
#include "formats/interface/parser.h"
#include "formats/text/fields.h"

typedef struct timbuk_reader {
    colex_input *input;
    colex_span rest;  /* of the line */
    colex_span token; /* empty at the end of the input; valid until the next one */
    size_t line;
    bool begun;
    bool resynchronizing; /* after a failure: the next automaton must be searched for */
} timbuk_reader;

/* One automaton. States are numbered by the draft's `ids`. */
typedef struct timbuk_automaton {
    timbuk_reader *reader;
    colex_draft *draft;
    colex_context *context;
    bool states_are_listed; /* the list after "States" is not empty, so it must be complete */
    colex_text symbol;      /* of the rule being read */
    colex_text constant;    /* the first symbol with no argument */
} timbuk_automaton;

/* ---- Tokens ---- */

/* The length of the bracket, comma or arrow with which `text` begins, or 0. There must be text. */
static inline size_t punctuation_length(colex_span text)
{
    if (text.data[0] == '(' || text.data[0] == ')' || text.data[0] == ',')
        return 1;
    const bool is_arrow = text.data[0] == '-' && text.length > 1 && text.data[1] == '>';
    return is_arrow ? 2 : 0;
}

/* The length of the token with which `text` begins. A name ends at a blank or at punctuation. */
static size_t token_length(colex_span text)
{
    const size_t punctuation = punctuation_length(text);
    if (punctuation > 0)
        return punctuation;
    size_t length = 0;
    for (; length < text.length; length++) {
        const bool is_blank = text.data[length] == ' ' || text.data[length] == '\t';
        if (is_blank || punctuation_length(colex_from(text, length)) > 0)
            break;
    }
    return length;
}

/* Moves on to the next token. */
static colex_status advance(timbuk_reader *reader)
{
    colex_span *const rest = &reader->rest;
    reader->token = (colex_span){"", 0};
    *rest = colex_skip(*rest, " \t");
    if (!rest->length) {
        colex_fields line;
        const colex_status status = colex_fields_read(reader->input, &line);
        if (status != COLEX_OK)
            return status == COLEX_END ? COLEX_OK : status;
        reader->line = line.number;
        *rest = colex_from(line.text, (size_t)(line.at[0].data - line.text.data));
    }
    const size_t length = token_length(*rest);
    reader->token = colex_before(*rest, length);
    *rest = colex_from(*rest, length);
    return COLEX_OK;
}

static bool at(const timbuk_reader *reader, const char *text)
{
    return colex_span_is(reader->token, text);
}

static colex_status refuse(const timbuk_reader *reader, const char *expected)
{
    if (!reader->token.length)
        return colex_input_fail(reader->input, reader->line,
                                "the input ends where %s should be; is it cut short?", expected);
    return colex_input_fail(reader->input, reader->line, "expected %s, not '%.*s'", expected,
                            COLEX_QUOTE(reader->token));
}

/* Passes over the token `text`, and refuses any other. `expected` is for the message. */
static colex_status expect(timbuk_reader *reader, const char *text, const char *expected)
{
    if (!at(reader, text))
        return refuse(reader, expected);
    return advance(reader);
}

static bool at_name(const timbuk_reader *reader)
{
    return reader->token.length > 0 && punctuation_length(reader->token) == 0;
}

/* Whether an automaton begins here. Before a '(', its keywords are the symbols of rules. */
static bool at_automaton(const timbuk_reader *reader)
{
    const bool has_argument = colex_begins(reader->rest, "(");
    return !has_argument && (at(reader, "Ops") || at(reader, "Automaton"));
}

/* ---- States ---- */

/* A state may be declared with its arity, "q:0". */
static colex_span without_arity(colex_span name)
{
    if (name.length > 2 && memcmp(name.data + name.length - 2, ":0", 2) == 0)
        name.length -= 2;
    return name;
}

static colex_status take_state(timbuk_automaton *self, colex_state *state)
{
    timbuk_reader *const reader = self->reader;
    if (!at_name(reader))
        return refuse(reader, "a state");
    const colex_span name = without_arity(reader->token);
    const size_t known = self->draft->builder.marks.count;
    COLEX_TRY(colex_draft_state(self->draft, name, state));
    const bool is_new = *state == known;
    if (self->states_are_listed && is_new)
        return colex_input_fail(reader->input, reader->line,
                                "the state '%.*s' is not listed after 'States'", COLEX_QUOTE(name));
    return advance(reader);
}

/* Gives the mark to each state up to the keyword `end`, and passes over that keyword. */
static colex_status read_states(timbuk_automaton *self, const char *end, const char *expected,
                                uint8_t mark)
{
    while (!at(self->reader, end)) {
        colex_state state = 0;
        if (at(self->reader, ",")) {
            COLEX_TRY(advance(self->reader));
            continue;
        }
        if (!at_name(self->reader))
            return refuse(self->reader, expected);
        COLEX_TRY(take_state(self, &state));
        self->draft->builder.marks.items[state] |= mark;
    }
    return advance(self->reader);
}

/* ---- Rules ---- */

static colex_status add_start(timbuk_automaton *self, size_t line, colex_state state)
{
    const colex_span symbol = colex_text_span(&self->symbol);
    if (!self->constant.count)
        COLEX_TRY(colex_text_append(self->context, &self->constant, symbol));
    if (!colex_span_equal(symbol, colex_text_span(&self->constant)))
        return colex_input_fail(self->reader->input, line,
                                "'%.60s' and '%.60s' are both leaves, so this is a tree automaton; "
                                "a word automaton has one constant, which marks its start",
                                self->constant.items, self->symbol.items);
    self->draft->builder.marks.items[state] |= COLEX_START;
    return COLEX_OK;
}

/* Reads "(p)" or "()". The latter leaves `*state` alone. */
static colex_status read_argument(timbuk_automaton *self, colex_state *state)
{
    timbuk_reader *const reader = self->reader;
    COLEX_TRY(advance(reader));
    if (!at(reader, ")"))
        COLEX_TRY(take_state(self, state));
    if (at(reader, ","))
        return colex_input_fail(reader->input, reader->line,
                                "'%.60s' has several arguments, so this is a tree automaton; only "
                                "word automata have a width",
                                self->symbol.items);
    return expect(reader, ")", "')'");
}

static colex_status read_rule(timbuk_automaton *self)
{
    timbuk_reader *const reader = self->reader;
    colex_builder *const builder = &self->draft->builder;
    const size_t line = reader->line;
    if (!at_name(reader))
        return refuse(reader, "a rule such as 'a(p) -> q'");
    self->symbol.count = 0;
    COLEX_TRY(colex_text_append(self->context, &self->symbol, reader->token));
    COLEX_TRY(advance(reader));
    const colex_span symbol = colex_text_span(&self->symbol);
    colex_edge edge = {.from = COLEX_NONE, .label = COLEX_EMPTY_MOVE};
    if (at(reader, "(")) {
        COLEX_TRY(read_argument(self, &edge.from));
        if (edge.from != COLEX_NONE)
            COLEX_TRY(colex_labels_symbol(self->context, &builder->labels, symbol, &edge.label));
    } else {
        edge.from = colex_dictionary_find(&self->draft->ids, symbol); /* "p -> q": an empty move */
    }
    COLEX_TRY(expect(reader, "->", "'->'"));
    COLEX_TRY(take_state(self, &edge.to));
    if (edge.from == COLEX_NONE)
        return add_start(self, line, edge.to);
    return colex_builder_edge(builder, edge.from, edge.label, edge.to);
}

/* ---- Automata ---- */

/* The list after "Ops" is not needed: each rule shows its symbol's arity. */
static colex_status read_heading(timbuk_automaton *self)
{
    timbuk_reader *const reader = self->reader;
    if (!at_automaton(reader))
        return refuse(reader, "'Ops'");
    while (reader->token.length && !at(reader, "Automaton"))
        COLEX_TRY(advance(reader));
    COLEX_TRY(expect(reader, "Automaton", "'Automaton'"));
    if (at_name(reader) && !at(reader, "States")) {
        COLEX_TRY(colex_text_append(self->context, &self->draft->builder.name, reader->token));
        COLEX_TRY(advance(reader));
    }
    return expect(reader, "States", "'States'");
}

static colex_status read_automaton(timbuk_automaton *self)
{
    timbuk_reader *const reader = self->reader;
    COLEX_TRY(read_heading(self));
    COLEX_TRY(read_states(self, "Final", "'Final States'", 0));
    self->states_are_listed = self->draft->builder.marks.count > 0;
    COLEX_TRY(expect(reader, "States", "'States'"));
    COLEX_TRY(read_states(self, "Transitions", "'Transitions'", COLEX_ACCEPTING));
    while (reader->token.length && !at_automaton(reader))
        COLEX_TRY(read_rule(self));
    return COLEX_OK;
}

static colex_status find_automaton(timbuk_reader *reader)
{
    if (!reader->begun) {
        reader->begun = true;
        COLEX_TRY(advance(reader));
    }
    while (reader->resynchronizing && reader->token.length && !at_automaton(reader))
        COLEX_TRY(advance(reader));
    return reader->token.length ? COLEX_OK : COLEX_END;
}

static colex_status next(void *state, colex_draft *draft)
{
    timbuk_reader *const reader = state;
    if (!reader->begun)
        *reader = (timbuk_reader){.input = draft->input, .rest = colex_span_of("")};
    COLEX_TRY(find_automaton(reader));
    draft->line = reader->line;
    timbuk_automaton self = {.reader = reader, .draft = draft, .context = draft->builder.context};
    const colex_status status = read_automaton(&self);
    colex_free(self.symbol.items);
    colex_free(self.constant.items);
    reader->resynchronizing = status != COLEX_OK;
    return colex_input_locate(reader->input, reader->line, status);
}

static colex_match recognise(colex_span head)
{
    /* The first word alone could begin the title of a table. */
    const bool has_states = colex_contains(head, "Final States");
    colex_fields line;
    if (!colex_fields_take(&head, &line))
        return COLEX_NO_MATCH;
    if (!colex_span_is(line.at[0], "Ops") && !colex_span_is(line.at[0], "Automaton"))
        return COLEX_NO_MATCH;
    return has_states ? COLEX_MATCH_AT_ONCE : COLEX_MATCH;
}

const colex_parser colex_timbuk_parser = {
    .recognise = recognise, .next = next, .state_size = sizeof(timbuk_reader)};
