/* Reading DOT: get a graph, directly if it is ours and otherwise from libcgraph, and find the
 * automaton in it. */
#include "formats/dot/read/cgraph/copy_graph.h"
#include "formats/dot/read/direct/own_graph.h"
#include "formats/dot/read/dot_read.h"

/* A longer graph in which the lexer found a fault is not worth parsing for a better message. */
enum { MOST_BYTES_TO_REPARSE = 1 << 20 };

static colex_status read_graph(colex_dot_lexer *lexer, colex_dot_reader *reader)
{
    COLEX_SCOPED(colex_dot_source) source = {.input = lexer->input};
    COLEX_TRY(colex_dot_find_graph(lexer, &source));
    const bool direct = colex_dot_read_directly(lexer, &source, &reader->graph);
    colex_status status = colex_dot_scan_graph(lexer, &source);
    reader->draft->line = source.line;
    reader->draft->consumed = status == COLEX_OK;
    if (direct)
        return status;
    /* The lexer's fault often follows from an earlier syntax error, which is the one to report. */
    const bool may_hide_syntax_error = status == COLEX_INVALID && source.pieces.count > 0 &&
                                       source.text.count < MOST_BYTES_TO_REPARSE;
    if (status == COLEX_OK || may_hide_syntax_error)
        status = colex_dot_graph_parse(&source, &reader->graph);
    return status == COLEX_OK ? source.status : status;
}

static colex_status read_automaton(colex_dot_lexer *lexer, colex_dot_reader *reader)
{
    COLEX_TRY(read_graph(lexer, reader));
    reader->state_of = COLEX_NEW(reader->context, colex_state, reader->graph.nodes.count);
    reader->marks = COLEX_NEW(reader->context, uint8_t, reader->graph.nodes.count);
    if (!reader->state_of || !reader->marks)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_keep_visible_edges(reader));
    COLEX_TRY(colex_identify_producer(reader));
    COLEX_TRY(colex_find_marks(reader));
    COLEX_TRY(colex_read_states(reader));
    COLEX_TRY(colex_read_transitions(reader));
    return colex_read_annotations(reader);
}

static colex_status next_automaton(void *self, colex_draft *draft)
{
    colex_dot_lexer *const lexer = self;
    lexer->input = draft->input;
    colex_dot_reader reader = {.context = draft->builder.context,
                               .input = draft->input,
                               .options = draft->options,
                               .chosen = draft->style,
                               .draft = draft};
    const colex_status status = read_automaton(lexer, &reader);
    colex_dot_graph_release(&reader.graph);
    colex_free(reader.state_of);
    colex_free(reader.marks);
    colex_free(reader.shown.items);
    return status;
}

/* The match is certain once the keyword "digraph" has come, in any of its usual cases. Until then,
 * a comment or the word "graph" could be the title of a table. */
static colex_match recognise(colex_span head)
{
    if (!colex_dot_recognise(head))
        return COLEX_NO_MATCH;
    const bool has_keyword = colex_contains(head, "igraph") || colex_contains(head, "iGraph") ||
                             colex_contains(head, "IGRAPH");
    return has_keyword ? COLEX_MATCH_AT_ONCE : COLEX_MATCH;
}

const colex_parser colex_dot_parser = {
    .recognise = recognise, .next = next_automaton, .state_size = sizeof(colex_dot_lexer)};
