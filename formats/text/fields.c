#include "formats/text/fields.h"

static inline bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

inline colex_span colex_field_take(colex_span *text)
{
    const char *at = text->data;
    const char *const end = at + text->length;
    while (at < end && is_blank(*at))
        at++;
    const char *const begin = at;
    while (at < end && !is_blank(*at))
        at++;
    *text = (colex_span){at, (size_t)(end - at)};
    return (colex_span){begin, (size_t)(at - begin)};
}

/* Cuts the line's text into its fields. False for a blank line or a comment. */
static bool split(colex_fields *line)
{
    colex_span rest = line->text;
    size_t count = 0;
    for (;;) {
        const colex_span field = colex_field_take(&rest);
        if (field.length == 0)
            break;
        if (count < COLEX_MOST_FIELDS)
            line->at[count] = field;
        count++;
    }
    line->count = count;
    return count && line->at[0].data[0] != '#';
}

bool colex_fields_take(colex_span *text, colex_fields *line)
{
    while (text->length) {
        const size_t length_before = text->length;
        line->text = colex_take_line(text);
        line->unended = line->text.length == length_before;
        if (split(line))
            return true;
    }
    return false;
}

bool colex_begins_with_numbered_lines(colex_span text)
{
    for (int i = 0; i < 2; i++) {
        colex_fields line;
        if (!colex_fields_take(&text, &line))
            return false;
        if (colex_begins(line.text, "\t") || !colex_made_of(line.at[0], COLEX_DIGITS))
            return false;
        if (i == 0 && line.count > 1 && !colex_made_of(line.at[1], COLEX_DIGITS))
            return false; /* a title, such as "2 states" */
    }
    return true;
}

bool colex_is_sequence_line(colex_span line)
{
    line = colex_strip(line);
    return line.length > 0 && colex_has_only_letters(line);
}

colex_status colex_fields_read(colex_input *input, colex_fields *line)
{
    bool has_content = false;
    while (!has_content) {
        line->number = colex_input_line(input);
        COLEX_TRY(colex_input_read_line(input, &line->text));
        has_content = split(line);
    }
    const bool has_line_end = colex_input_line(input) != line->number;
    line->unended = !has_line_end && !is_blank(line->text.data[line->text.length - 1]);
    return COLEX_OK;
}

static colex_status unescape(colex_context *context, colex_span field, colex_text *text)
{
    while (field.length) {
        colex_char character = 0;
        if (colex_take_x_escape(&field, &character)) {
            COLEX_TRY(colex_text_append_char(context, text, character));
        } else {
            COLEX_TRY(colex_text_append(context, text, colex_before(field, 1)));
            field = colex_from(field, 1);
        }
    }
    return COLEX_OK;
}

colex_status colex_field_label(colex_context *context, colex_labels *labels, colex_span field,
                               colex_label *label)
{
    if (field.length == 1 || !memchr(field.data, '\\', field.length))
        return colex_labels_symbol(context, labels, field, label);
    COLEX_FREED colex_text text = {0};
    COLEX_TRY(unescape(context, field, &text));
    return colex_labels_symbol(context, labels, colex_text_span(&text), label);
}
