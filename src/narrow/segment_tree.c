/* Node i has the children 2i and 2i + 1, and cell c is the leaf `leaves` + c + 1. The spare leaf at
 * each end lets an operation climb from just outside its cells. */
#include "narrow/segment_tree.h"

colex_segment_tree colex_segment_tree_make(colex_scratch *scratch, size_t cells)
{
    size_t leaves = 2;
    while (leaves < cells + 2)
        leaves *= 2;
    return (colex_segment_tree){leaves, COLEX_SCRATCH(scratch, colex_segment_node, 2 * leaves)};
}

static void cover(colex_segment_node *node)
{
    node->own++;
    node->most++;
}

static size_t refresh_parent(colex_segment_node *nodes, size_t child)
{
    nodes[child / 2].most =
        nodes[child / 2].own + COLEX_MAX(nodes[child].most, nodes[child ^ 1].most);
    return child / 2;
}

void colex_segment_tree_add(colex_segment_tree *tree, colex_cells cells)
{
    assert(cells.begin <= cells.end && cells.end + 2 <= tree->leaves);
    size_t left = tree->leaves + cells.begin;
    size_t right = tree->leaves + cells.end + 1;
    while (left > 1) {
        if (right - left > 1 && left % 2 == 0)
            cover(&tree->nodes[left + 1]);
        if (right - left > 1 && right % 2 == 1)
            cover(&tree->nodes[right - 1]);
        left = refresh_parent(tree->nodes, left);
        right = refresh_parent(tree->nodes, right);
    }
}

/* Each side keeps 1 plus the largest count that it has met, or 0. */
uint32_t colex_segment_tree_max(const colex_segment_tree *tree, colex_cells cells)
{
    const colex_segment_node *const nodes = tree->nodes;
    size_t left = tree->leaves + cells.begin;
    size_t right = tree->leaves + cells.end + 1;
    uint32_t from_left = 0;
    uint32_t from_right = 0;
    while (left > 1) {
        if (right - left > 1 && left % 2 == 0)
            from_left = COLEX_MAX(from_left, nodes[left + 1].most + 1);
        if (right - left > 1 && right % 2 == 1)
            from_right = COLEX_MAX(from_right, nodes[right - 1].most + 1);
        from_left += from_left ? nodes[left / 2].own : 0;
        from_right += from_right ? nodes[right / 2].own : 0;
        left /= 2;
        right /= 2;
    }
    return COLEX_MAX(from_left, from_right) - 1;
}
