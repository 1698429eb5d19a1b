/* The names in DOT that our own writer and its direct reader must agree on. */
#pragma once

#include "base/span.h"

/* The ids of B's states begin with this. */
#define COLEX_POWER_ID "__B"

static inline bool colex_is_dot_keyword(colex_span name)
{
    return name.length >= strlen("node") && name.length <= strlen("subgraph") &&
           colex_among(name.data[0], "negdsNEGDS") &&
           colex_is_one_of(name, "node edge graph digraph subgraph strict");
}

/* Takes an id that needs no quotes, and gives it: digits, or else letters, digits and "_" that are
 * no keyword. It is empty if none comes next. */
static inline colex_span colex_take_bare_id(colex_span *text)
{
    size_t length = 0;
    while (length < text->length && colex_is_digit((unsigned char)text->data[length]))
        length++;
    const bool number = length > 0;
    while (!number && length < text->length &&
           (text->data[length] == '_' || colex_is_alphanumeric((unsigned char)text->data[length])))
        length++;
    colex_span id = colex_before(*text, length);
    if (colex_is_dot_keyword(id))
        id.length = 0;
    *text = colex_from(*text, id.length);
    return id;
}
