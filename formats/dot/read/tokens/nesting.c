/* Counts the depth, the nodes and the edges of a graph from its tokens, without parsing it.
 *
 * An edge statement is a chain of *operands* with arrows between them. An operand is a node, a list
 * of nodes with commas, or a group in braces. An arrow stands for an edge from each node of the
 * operand before it to each node of the operand after it, so "{a b} -> {c d}" is four edges.
 *
 * The counts are estimates. No ids are compared, so a node counts each time that it is mentioned,
 * and a keyword such as "node", or the name in "rankdir=LR", counts as a node too. */
#include "formats/dot/read/tokens/nesting.h"

/* The messages of exceeded_limit() repeat these numbers, and COLEX_DOT_DEEPEST. */
enum {
    LONGEST_CHAIN = 2000,
    MOST_IMPLIED_EDGES = 1000000 /* beyond one for each arrow */
};

/* The depths beyond the limit share the last level. The graph has been refused by then. */
static size_t level_index(const colex_nesting *nesting)
{
    return COLEX_MIN(nesting->depth, (size_t)COLEX_DOT_DEEPEST);
}

static colex_nesting_level *current_level(colex_nesting *nesting)
{
    return &nesting->levels[level_index(nesting)];
}

/* DOT needs no semicolons, so a node or a group begins a new statement unless the token before it
 * calls for one. */
static void begin_statement_if_new(colex_nesting *nesting)
{
    const colex_token previous = nesting->previous;
    const bool continues = previous == COLEX_TOKEN_ARROW || previous == COLEX_TOKEN_COMMA ||
                           previous == COLEX_TOKEN_SUBGRAPH;
    if (continues)
        return;
    const size_t index = level_index(nesting);
    colex_nesting_level *const level = &nesting->levels[index];
    /* The unfinished chains around this statement are still on the stack of libcgraph's parser. */
    level->chain_length = index > 0 ? nesting->levels[index - 1].chain_length : 0;
    level->tails = 0;
    level->heads = 0;
}

/* Adds nodes to the current operand. Each gets an edge from every node of the operand before. */
static void add_heads(colex_nesting *nesting, size_t count)
{
    colex_nesting_level *const level = current_level(nesting);
    level->heads += count;
    nesting->edges += level->tails * count;
}

static void open_group(colex_nesting *nesting)
{
    begin_statement_if_new(nesting);
    const colex_nesting_level inner = {.nodes_before = nesting->nodes,
                                       .may_reopen = nesting->previous == COLEX_TOKEN_SUBGRAPH,
                                       .chain_length = current_level(nesting)->chain_length};
    nesting->depth++;
    nesting->deepest = COLEX_MAX(nesting->deepest, nesting->depth);
    *current_level(nesting) = inner;
}

static void close_group(colex_nesting *nesting)
{
    const colex_nesting_level *const inner = current_level(nesting);
    assert(inner->nodes_before <= nesting->nodes);
    size_t members = nesting->nodes - inner->nodes_before;
    /* "subgraph s {}" stands for all that s was given earlier, which may be every node. */
    if (members == 0 && inner->may_reopen)
        members = nesting->nodes;
    if (nesting->depth > 0)
        nesting->depth--;
    add_heads(nesting, members);
}

static void follow_id(colex_nesting *nesting)
{
    const bool is_port = nesting->previous == COLEX_TOKEN_COLON;
    const bool is_value = nesting->previous == COLEX_TOKEN_EQUALS;
    if (nesting->in_brackets || is_port || is_value)
        return;
    begin_statement_if_new(nesting);
    nesting->nodes++;
    if (nesting->depth > 0)
        nesting->memberships += nesting->depth - 1; /* the outermost braces are no subgraph */
    add_heads(nesting, 1);
}

static void follow_arrow(colex_nesting *nesting)
{
    colex_nesting_level *const level = current_level(nesting);
    level->chain_length++;
    level->tails = level->heads;
    level->heads = 0;
    nesting->arrows++;
}

static const char *exceeded_limit(const colex_nesting *nesting)
{
    if (nesting->depth > COLEX_DOT_DEEPEST)
        return "braces are nested more than 100 deep; flatten the subgraphs";
    if (nesting->levels[nesting->depth].chain_length > LONGEST_CHAIN)
        return "a chain of edges has more than 2000 steps; split it into several statements";
    if (nesting->edges > nesting->arrows + MOST_IMPLIED_EDGES)
        return "edges between groups of nodes stand for more than 1000000 edges; write them out";
    return NULL;
}

const char *colex_nesting_follow(colex_nesting *nesting, colex_token token)
{
    assert(token != COLEX_TOKEN_NONE);
    switch (token) {
    case COLEX_TOKEN_ID:
        /* A subgraph's id is passed over, so that its brace is seen to follow the keyword. */
        if (nesting->previous == COLEX_TOKEN_SUBGRAPH)
            return NULL;
        follow_id(nesting);
        break;
    case COLEX_TOKEN_SUBGRAPH:
        begin_statement_if_new(nesting);
        break;
    case COLEX_TOKEN_ARROW:
        follow_arrow(nesting);
        break;
    case COLEX_TOKEN_OPEN_BRACE:
        open_group(nesting);
        break;
    case COLEX_TOKEN_CLOSE_BRACE:
        close_group(nesting);
        break;
    case COLEX_TOKEN_OPEN_BRACKET:
        nesting->in_brackets = true;
        break;
    case COLEX_TOKEN_CLOSE_BRACKET:
        nesting->in_brackets = false;
        break;
    default:
        break;
    }
    nesting->previous = token;
    return exceeded_limit(nesting);
}
