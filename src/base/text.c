#include "base/text.h"

colex_status colex_text_append(colex_context *context, colex_text *text, colex_span more)
{
    COLEX_TRY(COLEX_RESERVE(context, *text, more.length + 1));
    if (more.length)
        memcpy(text->items + text->count, more.data, more.length);
    text->count += more.length;
    text->items[text->count] = '\0';
    return COLEX_OK;
}

colex_status colex_text_put(colex_context *context, colex_text *text, const char *more)
{
    return colex_text_append(context, text, colex_span_of(more));
}

colex_status colex_text_append_char(colex_context *context, colex_text *text, colex_char more)
{
    return colex_text_append(context, text, COLEX_CHAR_SPAN(more));
}

colex_status colex_text_printf(colex_context *context, colex_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    COLEX_TRY(COLEX_RESERVE(context, *text, length + 1));
    va_start(arguments, format);
    vsnprintf(text->items + text->count, length + 1, format, arguments);
    va_end(arguments);
    text->count += length;
    return COLEX_OK;
}

colex_span colex_text_span(const colex_text *text)
{
    return (colex_span){text->items ? text->items : "", text->count};
}

colex_status colex_check_text(colex_context *context, const char *what, colex_span text)
{
    for (colex_span rest = text; rest.length;) {
        colex_char character = 0;
        const bool valid = colex_take_char(&rest, &character);
        if (!valid || !character)
            return colex_fail(context, COLEX_INVALID, "the %s '%.*s' %s", what, COLEX_QUOTE(text),
                              valid ? "has a NUL inside it" : "is not UTF-8");
    }
    return COLEX_OK;
}

const char *colex_join_names(const char *const *names, size_t count, const char *joint,
                             const char *last_joint, char text[COLEX_MESSAGE_SIZE])
{
    *text = '\0';
    for (size_t i = 0; i < count; i++) {
        const char *const before = i + 1 < count ? joint : last_joint;
        const size_t length = strlen(text);
        snprintf(text + length, COLEX_MESSAGE_SIZE - length, "%s%s", i ? before : "", names[i]);
    }
    return text;
}

colex_status colex_strings_add(colex_context *context, colex_strings *strings, colex_span text)
{
    COLEX_TICK(context, 1 + text.length / sizeof(uint64_t));
    COLEX_TRY(COLEX_RESERVE(context, strings->ends, 1U));
    COLEX_TRY(colex_text_append(context, &strings->pool, text));
    strings->pool.count++; /* keeps the NUL */
    strings->ends.items[strings->ends.count] = strings->pool.count;
    strings->ends.count++;
    return COLEX_OK;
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
