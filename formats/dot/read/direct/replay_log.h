/* The direct reader may meet a statement that it does not know, after it has consumed much of a
 * graph. libcgraph then has to read that graph from its start, so the consumed text is made again.
 *
 * The text of the nodes and edges is too large to keep, but they can be written from the graph that
 * was read so far. The log keeps only the other statements, and where each stood among them. */
#pragma once

#include "formats/dot/dot_graph.h"
#include "formats/dot/read/tokens/dot_source.h"

/* Where a statement stood in the file. */
typedef struct colex_log_position {
    size_t line;
    size_t nodes_before;
    size_t edges_before;
} colex_log_position;

/* All zero is empty. */
typedef struct colex_replay_log {
    colex_strings statements;
    COLEX_VECTOR(colex_log_position) positions; /* by statement */
    /* A bit for each colex_node_attribute, or colex_edge_attribute, that any statement has set. The
     * reader keeps these up to date, and the replay writes no others. */
    uint32_t node_attributes;
    uint32_t edge_attributes;
} colex_replay_log;

void colex_replay_log_release(colex_replay_log *log);

/* Keeps a statement that comes after all the nodes and edges that the graph has now. */
colex_status colex_replay_log_add(colex_context *context, colex_replay_log *log,
                                  colex_span statement, size_t line, const colex_dot_graph *graph);

/* Scans the statements into an empty source and, unless `graph` is NULL, the nodes and edges
 * between them. A failure is left in the source. */
void colex_replay(const colex_replay_log *log, const colex_dot_graph *graph,
                  colex_dot_source *source);
