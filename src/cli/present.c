#include "cli/present.h"

/* dot(1) takes seconds over a tangled graph of this size, and far longer over one twice as large.
 */
enum { MOST_EDGES_FOR_DOT = 250 };

static bool writes(const cli_session *session, const colex_printer *printer)
{
    return session->writer.format->printer == printer;
}

/* The width matters more than B: a failure only warns, and gives NULL. */
static colex_power *tested_power(colex_context *context, const colex_result *result, uint32_t p)
{
    colex_power *power = NULL;
    if (colex_power_new(context, result->dfa, result->intervals, p, &power) == COLEX_OK &&
        colex_power_find_cycle(context, power, &result->witness.states, &result->witness.word) ==
            COLEX_OK)
        return power;
    colex_power_free(power);
    colex_notify(context, COLEX_WARNING, "B is left out: %s", colex_context_message(context));
    return NULL;
}

/* Parallel transitions share an edge. The count is exact up to MOST_EDGES_FOR_DOT. */
static size_t count_edges(const colex_graph *graph)
{
    if (graph->states > MOST_EDGES_FOR_DOT)
        return graph->states;
    size_t edges = 0;
    for (colex_state state = 0; state < graph->states; state++) {
        bool reached[MOST_EDGES_FOR_DOT] = {false};
        COLEX_EACH_ARC (arc, graph, state) {
            edges += !reached[arc->target];
            reached[arc->target] = true;
        }
    }
    return edges;
}

static void advise(cli_session *session, const colex_document *document)
{
    const size_t edges = count_edges(&document->automaton->graph) +
                         (document->power ? count_edges(&document->power->graph) : 0);
    if (edges > MOST_EDGES_FOR_DOT && !session->settings.quiet)
        cli_console_say(&session->console,
                        "hint: this graph is too large for dot to draw well; --witness-only draws "
                        "the witness's cycles alone, and -T text gives only the width");
}

colex_status cli_present(cli_session *session, const colex_result *result, uint32_t p)
{
    const bool whole = !session->settings.witness_only;
    const bool drawn = writes(session, &colex_dot_printer);
    colex_power *const power = p && whole && (drawn || writes(session, &colex_xml_printer))
                                   ? tested_power(session->context, result, p)
                                   : NULL;
    const colex_document document = {
        .automaton = result->dfa, .power = power, .result = result, .witness_only = !whole};
    /* A shard's output is for --merge, which needs all of it. */
    if (drawn && whole && !result->bounds.shard.count)
        advise(session, &document);
    if (colex_bounds_answer(result->bounds) == COLEX_NO)
        cli_answer_no(session);
    const colex_status status = cli_write(session, &document);
    colex_power_free(power);
    return status;
}
