#include "formats/xml/xml_rules.h"

/* These two run several times a tag on a few bytes, where calls to the C library cost more than the
 * work. */
static bool same_name(const char *a, const char *b)
{
    for (size_t at = 0; a[at] == b[at]; at++)
        if (!a[at])
            return true;
    return false;
}

static bool is_blank(colex_span text)
{
    for (size_t at = 0; at < text.length; at++)
        if ((unsigned char)text.data[at] > ' ')
            return false;
    return true;
}

static colex_status take_attribute(colex_xml_element *element, colex_xml_attribute attribute)
{
    const colex_xml_rule *const rule = element->rule;
    for (size_t i = 0; i < COLEX_RULE_ATTRIBUTES && rule->attributes[i]; i++) {
        if (same_name(rule->attributes[i], attribute.name)) {
            element->values[i] = attribute.value;
            return COLEX_OK;
        }
    }
    return colex_fail(element->context, COLEX_INVALID,
                      "<%s> has the unknown attribute '%.60s'; check the file against colex.rng",
                      rule->name, attribute.name);
}

static colex_status read_start(colex_context *context, const colex_xml_tag *tag,
                               const colex_xml_rule *rule, void *data)
{
    colex_xml_element element = {.context = context, .rule = rule, .language = tag->language};
    for (size_t i = 0; i < tag->attribute_count; i++)
        COLEX_TRY(take_attribute(&element, tag->attributes[i]));
    for (size_t i = 0; i < rule->required; i++)
        if (!element.values[i].data)
            return colex_fail(context, COLEX_INVALID, "<%s> lacks the attribute '%s'", rule->name,
                              rule->attributes[i]);
    return rule->read ? rule->read(data, &element) : COLEX_OK;
}

static const colex_xml_rule *rule_for(const colex_xml_rule *rules, const char *name)
{
    for (; rules && rules->name; rules++)
        if (same_name(rules->name, name))
            return rules;
    return NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the rules, not as the input */
colex_status colex_xml_read_element(colex_xml_scanner *scanner, const colex_xml_tag *tag,
                                    const colex_xml_rule *rules, void *data)
{
    const colex_input *const input = scanner->sax.input;
    const colex_xml_rule *const rule = rule_for(rules, tag->name);
    if (!rule)
        return colex_input_fail(input, tag->line,
                                "<%.60s> is unknown here; check the file against colex.rng",
                                tag->name);
    const colex_status status = read_start(colex_input_context(input), tag, rule, data);
    if (status != COLEX_OK)
        return colex_input_locate(input, tag->line, status);
    if (rule->opaque)
        return colex_xml_leave(scanner, scanner->depth - 1);
    for (;;) {
        COLEX_TRY(colex_xml_next(scanner, &tag));
        if (!is_blank(tag->text))
            return colex_input_fail(input, tag->line,
                                    "<%s> holds the text '%.*s'; all data belongs in attributes",
                                    rule->name, COLEX_QUOTE(colex_strip(tag->text)));
        if (!tag->opens)
            return COLEX_OK;
        COLEX_TRY(colex_xml_read_element(scanner, tag, rule->children, data));
    }
}

colex_status colex_xml_refuse_value(const colex_xml_element *element, size_t index,
                                    const char *wanted)
{
    return colex_fail(element->context, COLEX_INVALID, "<%s> has %s=\"%.*s\"; it must be %s",
                      element->rule->name, element->rule->attributes[index],
                      COLEX_QUOTE(element->values[index]), wanted);
}

colex_span colex_xml_token(const colex_xml_element *element, size_t index)
{
    return element->values[index].data ? colex_strip(element->values[index]) : (colex_span){0};
}

colex_status colex_xml_number(const colex_xml_element *element, size_t index, uint32_t *number)
{
    const colex_span text = colex_xml_token(element, index);
    uint64_t value = 0;
    if (text.data && (!colex_span_number(text, &value) || value > UINT32_MAX))
        return colex_xml_refuse_value(element, index, "a whole number below 2^32");
    *number = (uint32_t)value;
    return COLEX_OK;
}

colex_status colex_xml_flag(const colex_xml_element *element, size_t index, bool *flag)
{
    const colex_span text = colex_xml_token(element, index);
    *flag = text.data && (colex_span_is(text, "true") || colex_span_is(text, "1"));
    if (*flag || !text.data || colex_span_is(text, "false") || colex_span_is(text, "0"))
        return COLEX_OK;
    return colex_xml_refuse_value(element, index, "true or false");
}
