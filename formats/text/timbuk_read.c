/* Timbuk's tree automata, as far as they are word automata: "a(p) -> q" is a transition, and a
 * constant, "x -> q", makes q a start state. */
#include "formats/interface/parser.h"
#include "formats/text/fields.h"

#include <string.h>

typedef struct timbuk_reader {
    colex_input *input;
    colex_span rest;  /* of the line */
    colex_span token; /* empty at the end of the input; valid until the next one */
    size_t line;
    bool begun;
    bool lost; /* after a failure: the next automaton must be searched for */
} timbuk_reader;

/* One automaton. States are numbered by the draft's `ids`. */
typedef struct reading {
    timbuk_reader *reader;
    colex_draft *draft;
    colex_context *context;
    bool declared;       /* "States" lists some, so it lists all */
    colex_text symbol;   /* of the rule being read */
    colex_text constant; /* the first one */
} reading;

/* ---- Tokens ---- */

/* The bytes of the punctuation at the beginning of `text`. */
static size_t punctuation(colex_span text)
{
    if (text.data[0] == '(' || text.data[0] == ')' || text.data[0] == ',')
        return 1;
    return text.length > 1 && text.data[0] == '-' && text.data[1] == '>' ? 2 : 0;
}

static void drop(colex_span *text, size_t bytes)
{
    *text = (colex_span){text->data + bytes, text->length - bytes};
}

static bool at_blank(colex_span text)
{
    return text.length && (text.data[0] == ' ' || text.data[0] == '\t');
}

static colex_status advance(timbuk_reader *reader)
{
    colex_span *const rest = &reader->rest;
    reader->token = (colex_span){"", 0};
    while (at_blank(*rest))
        drop(rest, 1);
    if (!rest->length) {
        colex_fields line;
        const colex_status status = colex_fields_read(reader->input, &line);
        if (status != COLEX_OK)
            return status == COLEX_END ? COLEX_OK : status;
        reader->line = line.number;
        *rest = line.text;
        drop(rest, (size_t)(line.at[0].data - line.text.data));
    }
    const char *const begin = rest->data;
    if (punctuation(*rest))
        drop(rest, punctuation(*rest));
    else
        while (rest->length && !at_blank(*rest) && !punctuation(*rest))
            drop(rest, 1);
    reader->token = (colex_span){begin, (size_t)(rest->data - begin)};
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

static colex_status expect(timbuk_reader *reader, const char *text, const char *expected)
{
    return at(reader, text) ? advance(reader) : refuse(reader, expected);
}

static bool at_name(const timbuk_reader *reader)
{
    return reader->token.length && !punctuation(reader->token);
}

static bool at_automaton(const timbuk_reader *reader)
{
    const bool applied = reader->rest.length && reader->rest.data[0] == '(';
    return !applied && (at(reader, "Ops") || at(reader, "Automaton"));
}

/* ---- States ---- */

/* A state may be declared with its arity, "q:0". */
static colex_span without_arity(colex_span name)
{
    if (name.length > 2 && memcmp(name.data + name.length - 2, ":0", 2) == 0)
        name.length -= 2;
    return name;
}

static colex_status take_state(reading *read, colex_state *state)
{
    timbuk_reader *const reader = read->reader;
    colex_builder *const builder = &read->draft->builder;
    if (!at_name(reader))
        return refuse(reader, "a state");
    const colex_span name = without_arity(reader->token);
    COLEX_TRY(colex_dictionary_intern(read->context, &read->draft->ids, name, state));
    if (*state == builder->marks.count) {
        if (read->declared)
            return colex_input_fail(reader->input, reader->line,
                                    "the state '%.*s' is not listed after 'States'",
                                    COLEX_QUOTE(name));
        COLEX_TRY(colex_builder_state(builder, name, 0, NULL));
    }
    return advance(reader);
}

static colex_status read_states(reading *read, const char *end, const char *expected, uint8_t mark)
{
    while (!at(read->reader, end)) {
        colex_state state = 0;
        if (at(read->reader, ",")) {
            COLEX_TRY(advance(read->reader));
            continue;
        }
        if (!at_name(read->reader))
            return refuse(read->reader, expected);
        COLEX_TRY(take_state(read, &state));
        read->draft->builder.marks.items[state] |= mark;
    }
    return advance(read->reader);
}

/* ---- Rules ---- */

static colex_status add_start(reading *read, size_t line, colex_state state)
{
    const colex_span symbol = colex_text_span(&read->symbol);
    if (!read->constant.count)
        COLEX_TRY(colex_text_append(read->context, &read->constant, symbol));
    if (!colex_span_equal(symbol, colex_text_span(&read->constant)))
        return colex_input_fail(read->reader->input, line,
                                "'%.60s' and '%.60s' are both leaves, so this is a tree automaton; "
                                "a word automaton has one constant, which marks its start",
                                read->constant.items, read->symbol.items);
    read->draft->builder.marks.items[state] |= COLEX_START;
    return COLEX_OK;
}

static colex_status read_argument(reading *read, colex_state *state)
{
    timbuk_reader *const reader = read->reader;
    COLEX_TRY(advance(reader));
    if (!at(reader, ")"))
        COLEX_TRY(take_state(read, state));
    if (at(reader, ","))
        return colex_input_fail(reader->input, reader->line,
                                "'%.60s' has several arguments, so this is a tree automaton; only "
                                "word automata have a width",
                                read->symbol.items);
    return expect(reader, ")", "')'");
}

static colex_status read_rule(reading *read)
{
    timbuk_reader *const reader = read->reader;
    colex_builder *const builder = &read->draft->builder;
    const size_t line = reader->line;
    if (!at_name(reader))
        return refuse(reader, "a rule such as 'a(p) -> q'");
    read->symbol.count = 0;
    COLEX_TRY(colex_text_append(read->context, &read->symbol, reader->token));
    COLEX_TRY(advance(reader));
    const colex_span symbol = colex_text_span(&read->symbol);
    colex_edge edge = {.from = COLEX_NONE, .label = COLEX_EMPTY_MOVE};
    if (at(reader, "(")) {
        COLEX_TRY(read_argument(read, &edge.from));
        if (edge.from != COLEX_NONE)
            COLEX_TRY(colex_labels_symbol(read->context, &builder->labels, symbol, &edge.label));
    } else {
        edge.from = colex_dictionary_find(&read->draft->ids, symbol); /* "p -> q": an empty move */
    }
    COLEX_TRY(expect(reader, "->", "'->'"));
    COLEX_TRY(take_state(read, &edge.to));
    return edge.from == COLEX_NONE ? add_start(read, line, edge.to)
                                   : colex_builder_edge(builder, edge.from, edge.label, edge.to);
}

/* ---- Automata ---- */

/* The list after "Ops" is not needed: each rule shows its symbol's arity. */
static colex_status read_heading(reading *read)
{
    timbuk_reader *const reader = read->reader;
    if (!at_automaton(reader))
        return refuse(reader, "'Ops'");
    while (reader->token.length && !at(reader, "Automaton"))
        COLEX_TRY(advance(reader));
    COLEX_TRY(expect(reader, "Automaton", "'Automaton'"));
    if (at_name(reader) && !at(reader, "States")) {
        COLEX_TRY(colex_text_append(read->context, &read->draft->builder.name, reader->token));
        COLEX_TRY(advance(reader));
    }
    return expect(reader, "States", "'States'");
}

static colex_status read_automaton(reading *read)
{
    timbuk_reader *const reader = read->reader;
    COLEX_TRY(read_heading(read));
    COLEX_TRY(read_states(read, "Final", "'Final States'", 0));
    read->declared = read->draft->builder.marks.count > 0;
    COLEX_TRY(expect(reader, "States", "'States'"));
    COLEX_TRY(read_states(read, "Transitions", "'Transitions'", COLEX_ACCEPTING));
    while (reader->token.length && !at_automaton(reader))
        COLEX_TRY(read_rule(read));
    return COLEX_OK;
}

static colex_status find_automaton(timbuk_reader *reader)
{
    while (!reader->begun || (reader->lost && reader->token.length && !at_automaton(reader))) {
        reader->begun = true;
        COLEX_TRY(advance(reader));
    }
    return reader->token.length ? COLEX_OK : COLEX_END;
}

static colex_status next(void *self, colex_draft *draft)
{
    timbuk_reader *const reader = self;
    COLEX_TRY(find_automaton(reader));
    draft->line = reader->line;
    reading read = {.reader = reader, .draft = draft, .context = draft->builder.context};
    const colex_status status = read_automaton(&read);
    colex_free(read.symbol.items);
    colex_free(read.constant.items);
    reader->lost = status != COLEX_OK;
    return colex_input_locate(reader->input, reader->line, status);
}

static colex_status open_reader(colex_input *input, const colex_read_options *options, void **self)
{
    (void)options;
    timbuk_reader *const reader = COLEX_NEW(colex_input_context(input), timbuk_reader, 1);
    *self = reader;
    if (!reader)
        return COLEX_NO_MEMORY;
    reader->input = input;
    return COLEX_OK;
}

static bool recognise(colex_span head)
{
    colex_fields line;
    return colex_fields_take(&head, &line) &&
           (colex_span_is(line.at[0], "Ops") || colex_span_is(line.at[0], "Automaton"));
}

const colex_parser colex_timbuk_parser = {recognise, open_reader, next, colex_free};
