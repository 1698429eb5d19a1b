#include "formats/xml/xml_tree.h"

static colex_status add_node(colex_context *context, colex_xml_tree *tree, colex_xml_node node)
{
    COLEX_TRY(colex_text_append(context, &tree->pool, node.text));
    return COLEX_PUSH(context, tree->nodes, node);
}

static colex_status open_element(colex_context *context, colex_xml_tree *tree,
                                 const colex_xml_tag *tag)
{
    const colex_xml_node element = {.name = tag->name, .line = tag->line, .size = 1};
    COLEX_TRY(add_node(context, tree, element));
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const colex_xml_node attribute = {
            .name = tag->attributes[i].name, .text = tag->attributes[i].value, .line = tag->line};
        COLEX_TRY(add_node(context, tree, attribute));
    }
    return COLEX_OK;
}

static colex_status close_element(colex_context *context, colex_xml_tree *tree, size_t index,
                                  colex_span text)
{
    tree->nodes.items[index].size = tree->nodes.count - index;
    tree->nodes.items[index].text = text;
    return colex_text_append(context, &tree->pool, text);
}

/* Points the nodes at their texts, once the pool has stopped moving. Only an element with no child
 * has text, so the pool has each element's text just after the values of its attributes. */
static void link_texts(colex_xml_tree *tree)
{
    const char *at = tree->pool.items;
    colex_xml_node *const end = tree->nodes.items + tree->nodes.count;
    for (colex_xml_node *node = tree->nodes.items; node < end;) {
        colex_xml_node *const element = node;
        for (node++; node < end && !node->size; node++) {
            node->text.data = at;
            at += node->text.length;
        }
        element->text.data = at;
        at += element->text.length;
    }
}

colex_status colex_xml_tree_read(colex_xml_scanner *scanner, const colex_xml_tag *root,
                                 colex_xml_tree *tree)
{
    colex_context *const context = colex_input_context(scanner->sax.input);
    size_t open[COLEX_XML_MOST_DEPTH] = {0}; /* the nodes of the open elements, from the root */
    COLEX_TRY(open_element(context, tree, root));
    bool is_leaf = true; /* the innermost open element has had no child */
    while (scanner->depth) {
        const colex_xml_tag *tag = NULL;
        COLEX_TRY(colex_xml_next(scanner, &tag));
        assert(scanner->depth <= COLEX_XML_MOST_DEPTH);
        if (tag->opens) {
            open[scanner->depth - 1] = tree->nodes.count;
            COLEX_TRY(open_element(context, tree, tag));
        } else {
            const colex_span text = is_leaf ? tag->text : (colex_span){0};
            COLEX_TRY(close_element(context, tree, open[scanner->depth], text));
        }
        is_leaf = tag->opens;
    }
    link_texts(tree);
    return COLEX_OK;
}

void colex_xml_tree_release(colex_xml_tree *tree)
{
    colex_free(tree->nodes.items);
    colex_free(tree->pool.items);
}

static const colex_xml_node *sibling(const colex_xml_node *node)
{
    return node + COLEX_MAX(node->size, 1U);
}

const colex_xml_node *colex_xml_next_child(const colex_xml_node *parent, const char *name,
                                           const colex_xml_node *child)
{
    const colex_xml_node *const first = child ? sibling(child) : parent + 1;
    for (const colex_xml_node *node = first; node < sibling(parent); node = sibling(node)) {
        const bool is_element = node->size > 0;
        if (is_element && (!name || strcmp(node->name, name) == 0))
            return node;
    }
    return NULL;
}

const colex_xml_node *colex_xml_child(const colex_xml_node *parent, const char *name)
{
    return parent ? colex_xml_next_child(parent, name, NULL) : NULL;
}

colex_span colex_xml_value(const colex_xml_node *parent, const char *name)
{
    colex_span text = {0};
    if (!parent)
        return text;
    for (const colex_xml_node *node = parent + 1; node < sibling(parent); node = sibling(node))
        if (strcmp(node->name, name) == 0)
            text = node->text;
    return text;
}
