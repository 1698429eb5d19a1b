/* Strict reading of elements: whatever a rule does not name is refused, never passed over. */
#pragma once

#include "formats/xml/xml_scanner.h"

enum { COLEX_RULE_ATTRIBUTES = 7 };

typedef struct colex_xml_rule colex_xml_rule;

/* A start tag, with its values in the order of its rule's attributes. An absent one has no `data`.
 * The values last until the scanner moves on. */
typedef struct colex_xml_element {
    colex_context *context;
    const colex_xml_rule *rule;
    uint32_t language; /* as in the tag */
    colex_span values[COLEX_RULE_ATTRIBUTES];
} colex_xml_element;

struct colex_xml_rule {
    const char *name;
    const char *attributes[COLEX_RULE_ATTRIBUTES];
    unsigned required; /* how many of the first attributes must be there */
    bool opaque;       /* its content is not looked at */
    /* Called at the start tag, unless NULL. Its message needs no place. */
    colex_status (*read)(void *data, const colex_xml_element *element);
    const colex_xml_rule *children; /* ended by one with no name; NULL for none */
};

/* Reads the element that `tag` opens by the one of `rules` that has its name, through its end tag.
 * It recurses as deep as the rules do. */
colex_status colex_xml_read_element(colex_xml_scanner *scanner, const colex_xml_tag *tag,
                                    const colex_xml_rule *rules, void *data);

/* An attribute, by its place in the rule. An absent one has no `data`, or is 0 or false. */
colex_span colex_xml_token(const colex_xml_element *element, size_t index);
colex_status colex_xml_number(const colex_xml_element *element, size_t index, uint32_t *number);
colex_status colex_xml_flag(const colex_xml_element *element, size_t index, bool *flag);

/* COLEX_INVALID: the attribute's value should be `wanted`. */
colex_status colex_xml_refuse_value(const colex_xml_element *element, size_t index,
                                    const char *wanted);
