/* Reading DOT: scan a graph, have libcgraph parse it, and find the automaton in the drawing. */
#include "formats/dot/read/dot_read.h"
#include "formats/dot/read/tokens/dot_lexer.h"

enum { WORTH_A_LOOK = 1 << 20 };

typedef struct dot_parser {
    colex_scanner scanner;
    const colex_read_options *options;
    colex_style chosen;
} dot_parser;

static colex_status open_parser(colex_input *input, const colex_read_options *options, void **self)
{
    dot_parser *const parser = COLEX_NEW(colex_input_context(input), dot_parser, 1);
    *self = parser;
    if (!parser)
        return COLEX_NO_MEMORY;
    *parser = (dot_parser){.scanner.input = input, .options = options};
    return colex_style_named(colex_input_context(input), options->labels, &parser->chosen);
}

static colex_status read_drawing(dot_parser *parser, colex_reading *reading)
{
    colex_source source = {.input = parser->scanner.input};
    colex_status status = colex_scan_graph(&parser->scanner, &source);
    reading->draft->line = source.line;
    reading->draft->consumed = status == COLEX_OK;
    /* What the scanner trips over is often the result of an earlier slip, which is the one to tell.
     */
    if (status == COLEX_OK ||
        (status == COLEX_INVALID && source.pieces.count && source.text.count < WORTH_A_LOOK))
        status = colex_drawing_parse(&source, &reading->drawing);
    if (status == COLEX_OK)
        status = source.status;
    colex_source_release(&source);
    return status;
}

static colex_status read_automaton(dot_parser *parser, colex_reading *reading)
{
    COLEX_TRY(read_drawing(parser, reading));
    reading->state_of = COLEX_NEW(reading->context, colex_state, reading->drawing.nodes.count);
    reading->marks = COLEX_NEW(reading->context, uint8_t, reading->drawing.nodes.count);
    if (!reading->state_of || !reading->marks)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_tidy_edges(reading));
    COLEX_TRY(colex_identify_producer(reading));
    COLEX_TRY(colex_find_marks(reading));
    COLEX_TRY(colex_read_states(reading));
    COLEX_TRY(colex_read_transitions(reading));
    return colex_read_annotations(reading);
}

static colex_status next_automaton(void *self, colex_draft *draft)
{
    dot_parser *const parser = self;
    colex_reading reading = {.context = colex_input_context(parser->scanner.input),
                             .input = parser->scanner.input,
                             .options = parser->options,
                             .chosen = parser->chosen,
                             .draft = draft};
    const colex_status status = read_automaton(parser, &reading);
    colex_drawing_release(&reading.drawing);
    colex_free(reading.state_of);
    colex_free(reading.marks);
    colex_free(reading.shown.items);
    return status;
}

const colex_parser colex_dot_parser = {colex_scan_recognise, open_parser, next_automaton,
                                       colex_free};
