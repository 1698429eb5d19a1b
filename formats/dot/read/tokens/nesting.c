#include "formats/dot/read/tokens/nesting.h"

static colex_statement *current(colex_nesting *nesting)
{
    return &nesting->open[COLEX_MIN(nesting->depth, (size_t)COLEX_DOT_DEEPEST)];
}

static void begin_operand(colex_nesting *nesting)
{
    const int previous = nesting->previous;
    if (previous == COLEX_TOKEN_ARROW || previous == ',' || previous == COLEX_TOKEN_SUBGRAPH)
        return;
    colex_statement *const statement = current(nesting);
    statement->steps = nesting->depth ? statement[-1].steps : 0;
    statement->tails = 0;
    statement->heads = 0;
}

static void add_heads(colex_nesting *nesting, size_t count)
{
    current(nesting)->heads += count;
    nesting->edges += current(nesting)->tails * count;
}

static void open_group(colex_nesting *nesting)
{
    begin_operand(nesting);
    const size_t steps = current(nesting)->steps;
    nesting->depth++;
    nesting->deepest = COLEX_MAX(nesting->deepest, nesting->depth);
    *current(nesting) = (colex_statement){.steps = steps,
                                          .nodes_before = nesting->nodes,
                                          .may_be_old = nesting->previous == COLEX_TOKEN_SUBGRAPH};
}

static void close_group(colex_nesting *nesting)
{
    size_t inside = nesting->nodes - current(nesting)->nodes_before;
    if (!inside && current(nesting)->may_be_old) /* "subgraph s {}" stands for all that s holds */
        inside = nesting->nodes;
    nesting->depth -= nesting->depth > 0;
    add_heads(nesting, inside);
}

static void add_node(colex_nesting *nesting)
{
    if (nesting->in_brackets || nesting->previous == ':' || nesting->previous == '=')
        return;
    begin_operand(nesting);
    nesting->nodes++;
    nesting->memberships += COLEX_MAX(nesting->depth, 1U) - 1;
    add_heads(nesting, 1);
}

static void add_arrow(colex_nesting *nesting)
{
    colex_statement *const statement = current(nesting);
    statement->steps++;
    statement->tails = statement->heads;
    statement->heads = 0;
    nesting->arrows++;
}

static const char *limit_passed(colex_nesting *nesting)
{
    if (nesting->depth > COLEX_DOT_DEEPEST)
        return "braces are nested more than 100 deep; flatten the subgraphs";
    if (current(nesting)->steps > COLEX_DOT_LONGEST_CHAIN)
        return "a chain of edges has more than 2000 steps; split it into several statements";
    if (nesting->edges > nesting->arrows + COLEX_DOT_MOST_IMPLIED)
        return "edges between groups of nodes stand for more than 1000000 edges; write them out";
    return NULL;
}

const char *colex_nesting_follow(colex_nesting *nesting, int token)
{
    const bool name = token == COLEX_TOKEN_NAME || token == COLEX_TOKEN_STRING;
    if (name && nesting->previous == COLEX_TOKEN_SUBGRAPH)
        return NULL;
    if (name)
        add_node(nesting);
    else if (token == '[' || token == ']')
        nesting->in_brackets = token == '[';
    else if (token == '{')
        open_group(nesting);
    else if (token == '}')
        close_group(nesting);
    else if (token == COLEX_TOKEN_ARROW)
        add_arrow(nesting);
    else if (token == COLEX_TOKEN_SUBGRAPH)
        begin_operand(nesting);
    nesting->previous = token;
    return limit_passed(nesting);
}
