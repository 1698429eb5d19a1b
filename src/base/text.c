#include "base/text.h"

#include <string.h>

colex_span colex_span_of(const char *text)
{
    return (colex_span){text, strlen(text)};
}

bool colex_span_equal(colex_span a, colex_span b)
{
    return a.length == b.length && (!a.length || memcmp(a.data, b.data, a.length) == 0);
}

bool colex_span_is(colex_span span, const char *text)
{
    return colex_span_equal(span, colex_span_of(text));
}

bool colex_span_number(colex_span span, uint64_t *number)
{
    uint64_t value = 0;
    for (size_t i = 0; i < span.length; i++) {
        const unsigned digit = (unsigned)(span.data[i] - '0');
        if (digit > 9 || __builtin_mul_overflow(value, 10U, &value) ||
            __builtin_add_overflow(value, digit, &value))
            return false;
    }
    *number = value;
    return span.length > 0;
}

colex_status colex_text_append(colex_context *context, colex_text *text, colex_span more)
{
    COLEX_TRY(COLEX_RESERVE(context, *text, more.length + 1));
    if (more.length)
        memcpy(text->items + text->count, more.data, more.length);
    text->count += more.length;
    text->items[text->count] = '\0';
    return COLEX_OK;
}

colex_status colex_text_append_char(colex_context *context, colex_text *text, colex_char more)
{
    char bytes[COLEX_UTF8_SIZE];
    return colex_text_append(context, text, (colex_span){bytes, colex_utf8_encode(more, bytes)});
}

colex_status colex_text_printf(colex_context *context, colex_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    COLEX_TRY(COLEX_RESERVE(context, *text, length + 1));
    va_start(arguments, format);
    (void)vsnprintf(text->items + text->count, length + 1, format, arguments);
    va_end(arguments);
    text->count += length;
    return COLEX_OK;
}

colex_span colex_text_span(const colex_text *text)
{
    return (colex_span){text->items ? text->items : "", text->count};
}

colex_status colex_strings_add(colex_context *context, colex_strings *strings, colex_span text)
{
    COLEX_TICK(context, 1 + text.length / sizeof(uint64_t));
    COLEX_TRY(COLEX_RESERVE(context, strings->ends, 1U));
    COLEX_TRY(colex_text_append(context, &strings->pool, text));
    strings->ends.items[strings->ends.count++] = ++strings->pool.count;
    return COLEX_OK;
}

colex_status colex_strings_add_number(colex_context *context, colex_strings *strings,
                                      uint64_t number)
{
    char digits[20];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while (number /= 10);
    return colex_strings_add(context, strings, (colex_span){digits + first, sizeof digits - first});
}

colex_status colex_strings_copy(colex_context *context, const colex_strings *source,
                                colex_strings *copy)
{
    if (!source->ends.count)
        return COLEX_OK;
    COLEX_TRY(COLEX_RESERVE(context, copy->ends, source->ends.count));
    COLEX_TRY(colex_text_append(context, &copy->pool, colex_text_span(&source->pool)));
    memcpy(copy->ends.items, source->ends.items, source->ends.count * sizeof *copy->ends.items);
    copy->ends.count = source->ends.count;
    return COLEX_OK;
}

void colex_strings_release(colex_strings *strings)
{
    colex_free(strings->pool.items);
    colex_free(strings->ends.items);
    *strings = (colex_strings){0};
}
