/* Writing att. It has four columns with tabs, the one form that both fstcompile and foma read
 * without an option. The format `acceptor` has three, since `fstcompile --acceptor` would take the
 * fourth for a weight. */
#include "formats/interface/printer.h"
#include "formats/text/att.h"
#include "formats/text/line_writer.h"

static const colex_line_syntax syntax = {.format = "att", .is_reserved = colex_att_is_reserved};

typedef struct att_writer {
    colex_line_writer *lines;
    bool three_columns;
    bool all_numbers;        /* every symbol is a number */
    bool zero_among_numbers; /* every symbol is a number, and one of them is 0 */
} att_writer;

static void classify_symbols(att_writer *writer)
{
    const colex_strings *const fields = &writer->lines->fields;
    bool has_zero = false;
    for (size_t at = 0; at < colex_strings_count(fields); at++) {
        const colex_span field = colex_strings_at(fields, at);
        uint64_t number = 0;
        if (!colex_span_number(field, &number))
            return;
        if (colex_span_is(field, "0"))
            has_zero = true;
    }
    writer->all_numbers = true;
    writer->zero_among_numbers = has_zero;
}

/* foma starts in state 0 and OpenFst on the first line, so the start and state 0 swap numbers. This
 * gives a state's number in the file, and also the state that has a number. */
static colex_state swapped(const colex_line_writer *lines, colex_state state)
{
    if (state == lines->start)
        return 0;
    return state == 0 ? lines->start : state;
}

/* Among numbers, a weight tells a reader what the label 0 means: see att.h. */
static void put_transition(void *data, colex_state from, colex_span symbol, colex_state to)
{
    const att_writer *const writer = data;
    const bool is_empty_move = !symbol.length;
    const char *weight = NULL;
    if (is_empty_move && writer->all_numbers && !writer->zero_among_numbers) {
        symbol = colex_span_of("0");
        weight = writer->three_columns ? NULL : "0";
    } else if (is_empty_move) {
        symbol = colex_span_of(writer->three_columns ? "<eps>" : "@0@");
    } else if (writer->zero_among_numbers && colex_span_is(symbol, "0")) {
        weight = "0.0";
    } else if (colex_span_is(symbol, "\\x{20}")) {
        symbol = colex_span_of("@_SPACE_@");
    } else if (colex_span_is(symbol, "\\x{9}")) {
        symbol = colex_span_of("@_TAB_@");
    }
    colex_lines_number(writer->lines, swapped(writer->lines, from), '\t');
    colex_lines_number(writer->lines, swapped(writer->lines, to), '\t');
    if (!writer->three_columns)
        colex_lines_text(writer->lines, symbol, '\t');
    colex_lines_text(writer->lines, symbol, weight ? '\t' : '\n');
    if (weight)
        colex_lines_text(writer->lines, colex_span_of(weight), '\n');
}

/* foma takes any line without labels for an accepting state, so a state is called rejecting only
 * where it must be: to put the start first, or to state that the language is empty. */
static void put_state(att_writer *writer, colex_state number)
{
    colex_line_writer *const lines = writer->lines;
    const colex_automaton *const automaton = lines->automaton;
    const colex_state state = swapped(lines, number);
    colex_lines_each(lines, state, put_transition, writer);
    const bool is_added_start = state == automaton->graph.states;
    const bool has_no_line = !is_added_start && !colex_degree(&automaton->graph, state);
    const bool accepts_nothing = !lines->accepting && !automaton->unmarked;
    if (!is_added_start && colex_accepts(automaton, state))
        colex_lines_number(lines, number, '\n');
    else if (number == 0 && (has_no_line || accepts_nothing))
        colex_lines_text(lines, colex_span_of("0\t" COLEX_ATT_NEVER), '\n');
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream, bool three_columns)
{
    COLEX_SCOPED(colex_line_writer) lines = {0};
    COLEX_TRY(colex_lines_begin(context, document->automaton, &syntax, stream, &lines));
    att_writer writer = {.lines = &lines, .three_columns = three_columns};
    classify_symbols(&writer);
    if (writer.zero_among_numbers)
        colex_notify(context, COLEX_WARNING,
                     "without a symbol table OpenFst takes the symbol 0 for an empty move; write "
                     "for it with {option renumber}");
    if (index)
        colex_lines_text(&lines, colex_span_of(COLEX_ATT_SEPARATOR), '\n');
    for (colex_state number = 0; number < lines.states; number++)
        put_state(&writer, number);
    return COLEX_OK;
}

static colex_status print_att(colex_context *context, const colex_document *document, size_t index,
                              FILE *stream)
{
    return print(context, document, index, stream, false);
}

static colex_status print_acceptor(colex_context *context, const colex_document *document,
                                   size_t index, FILE *stream)
{
    return print(context, document, index, stream, true);
}

const colex_printer colex_att_printer = {.print = print_att};
const colex_printer colex_acceptor_printer = {.print = print_acceptor};
