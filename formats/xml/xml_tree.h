/* A whole XML document in one flat array, for formats whose parts come in any order. */
#pragma once

#include "formats/xml/xml_scanner.h"

/* An element, followed in the array by its attributes and its descendants; or an attribute. */
typedef struct colex_xml_node {
    const char *name;
    colex_span text; /* empty for an element that holds elements */
    size_t line;
    size_t size; /* the nodes of an element, itself included; 0 for an attribute */
} colex_xml_node;

/* All zero is empty. The first node is the root. */
typedef struct colex_xml_tree {
    COLEX_VECTOR(colex_xml_node) nodes;
    colex_text pool;
} colex_xml_tree;

/* Reads the document that `root` opens into an empty tree, which lasts until the scanner moves on.
 * On failure it still needs its release. */
colex_status colex_xml_tree_read(colex_xml_scanner *scanner, const colex_xml_tag *root,
                                 colex_xml_tree *tree);
void colex_xml_tree_release(colex_xml_tree *tree);

/* In these, a `parent` that is NULL has no children. */

/* The child element after `child`, or the first for NULL, that has this name, or any name for NULL.
 * NULL if there is none. */
const colex_xml_node *colex_xml_next_child(const colex_xml_node *parent, const char *name,
                                           const colex_xml_node *child);

/* Declares `child`, and points it at each of those in turn. */
/* clang-format off */
#define COLEX_EACH_CHILD(child, parent, name)                                  \
    for (const colex_xml_node *(child) = colex_xml_child(parent, name); child; \
         (child) = colex_xml_next_child(parent, name, child))
/* clang-format on */

/* The first child element of this name, or NULL. */
const colex_xml_node *colex_xml_child(const colex_xml_node *parent, const char *name);

/* The text of the last attribute or child of this name, with no `data` if there is none. */
colex_span colex_xml_value(const colex_xml_node *parent, const char *name);
