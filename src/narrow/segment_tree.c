/* The tree is an array in which node i has the children 2i and 2i + 1. Its leaves are the cells,
 * with a spare leaf on either side of them.
 *
 * Both operations climb to the root along two paths, from the leaves just outside the given cells.
 * The subtrees that hang between those paths have exactly the given cells. */
#include "narrow/segment_tree.h"

enum { ROOT = 1, SPARE_LEAVES = 2 };

colex_segment_tree colex_segment_tree_make(colex_scratch *scratch, size_t cells)
{
    size_t leaves = SPARE_LEAVES;
    while (leaves < cells + SPARE_LEAVES)
        leaves *= 2;
    colex_segment_node *const nodes = COLEX_SCRATCH(scratch, colex_segment_node, 2 * leaves);
    return (colex_segment_tree){leaves, nodes};
}

static size_t leaf_of_cell(const colex_segment_tree *tree, size_t cell)
{
    return tree->leaves + 1 + cell;
}

static bool is_left_child(size_t node)
{
    return node % 2 == 0;
}

static void record_interval(colex_segment_node *node)
{
    node->own++;
    node->most++;
}

static void update_parent(colex_segment_node *nodes, size_t child)
{
    const size_t sibling = child ^ 1;
    colex_segment_node *const parent = &nodes[child / 2];
    parent->most = parent->own + COLEX_MAX(nodes[child].most, nodes[sibling].most);
}

void colex_segment_tree_add(colex_segment_tree *tree, colex_cells cells)
{
    assert(cells.begin < cells.end && cells.end + SPARE_LEAVES <= tree->leaves);
    colex_segment_node *const nodes = tree->nodes;
    size_t left = leaf_of_cell(tree, cells.begin) - 1;
    size_t right = leaf_of_cell(tree, cells.end);
    while (left > ROOT) {
        const bool paths_are_apart = right - left > 1;
        if (paths_are_apart && is_left_child(left))
            record_interval(&nodes[left + 1]);
        if (paths_are_apart && !is_left_child(right))
            record_interval(&nodes[right - 1]);
        update_parent(nodes, left);
        update_parent(nodes, right);
        left /= 2;
        right /= 2;
    }
}

/* The greatest count in the subtrees that one path has passed. */
typedef struct path_maximum {
    bool has_subtree;
    uint32_t most; /* from the records up to the node that the path has come to */
} path_maximum;

static void pass_subtree(path_maximum *path, const colex_segment_node *subtree)
{
    path->has_subtree = true;
    path->most = COLEX_MAX(path->most, subtree->most);
}

/* The intervals that are recorded at a node cover all the subtrees below it. */
static void climb_to(path_maximum *path, const colex_segment_node *parent)
{
    if (path->has_subtree)
        path->most += parent->own;
}

uint32_t colex_segment_tree_max(const colex_segment_tree *tree, colex_cells cells)
{
    assert(cells.begin < cells.end && cells.end + SPARE_LEAVES <= tree->leaves);
    const colex_segment_node *const nodes = tree->nodes;
    size_t left = leaf_of_cell(tree, cells.begin) - 1;
    size_t right = leaf_of_cell(tree, cells.end);
    path_maximum left_path = {0};
    path_maximum right_path = {0};
    while (left > ROOT) {
        const bool paths_are_apart = right - left > 1;
        if (paths_are_apart && is_left_child(left))
            pass_subtree(&left_path, &nodes[left + 1]);
        if (paths_are_apart && !is_left_child(right))
            pass_subtree(&right_path, &nodes[right - 1]);
        left /= 2;
        right /= 2;
        climb_to(&left_path, &nodes[left]);
        climb_to(&right_path, &nodes[right]);
    }
    return COLEX_MAX(left_path.most, right_path.most);
}
