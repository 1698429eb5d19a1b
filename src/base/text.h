/* Growing text, and lists of strings. */
#pragma once

#include "base/memory.h"
#include "base/span.h"

/* Once anything was appended, even nothing, a NUL follows the `count` bytes. */
typedef COLEX_VECTOR(char) colex_text;

colex_status colex_text_append(colex_context *context, colex_text *text, colex_span more);
colex_status colex_text_put(colex_context *context, colex_text *text, const char *more);
colex_status colex_text_append_char(colex_context *context, colex_text *text, colex_char more);
colex_status colex_text_printf(colex_context *context, colex_text *text, const char *format, ...)
    COLEX_PRINTF(3, 4);
colex_span colex_text_span(const colex_text *text);

/* COLEX_INVALID unless the text is UTF-8 with no NUL. The message calls it "the `what`". */
colex_status colex_check_text(colex_context *context, const char *what, colex_span text);

/* Writes choices for a message, as in "a, b or c", and returns `text`. */
const char *colex_join_names(const char *const *names, size_t count, const char *joint,
                             const char *last_joint, char text[COLEX_MESSAGE_SIZE]);

static inline const char *colex_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Strings in one block, numbered from 0. All zero is empty. */
typedef struct colex_strings {
    colex_text pool;           /* the strings one after another, each with its NUL */
    COLEX_VECTOR(size_t) ends; /* by string: the offset in the pool just after its NUL */
} colex_strings;

/* `text` must not lie in the list itself. */
colex_status colex_strings_add(colex_context *context, colex_strings *strings, colex_span text);

/* Fills an empty list. On failure it still needs its release. */
colex_status colex_strings_copy(colex_context *context, const colex_strings *source,
                                colex_strings *copy);
void colex_strings_release(colex_strings *strings);

static inline size_t colex_strings_count(const colex_strings *strings)
{
    return strings->ends.count;
}

/* Followed by a NUL, and valid until the list grows. */
static inline colex_span colex_strings_at(const colex_strings *strings, size_t index)
{
    assert(index < strings->ends.count);
    const size_t begin = index ? strings->ends.items[index - 1] : 0;
    return (colex_span){strings->pool.items + begin, strings->ends.items[index] - begin - 1};
}
