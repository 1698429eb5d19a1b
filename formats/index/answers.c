#include "formats/index/answers.h"

#include "formats/report/quoting.h"

const char *colex_answers_header(colex_answer_style style)
{
    static const char *const headers[] = {[COLEX_ASK_OCCURS] = "pattern,found\n",
                                          [COLEX_ASK_WHOLE] = "pattern,found\n",
                                          [COLEX_ASK_COUNT] = "pattern,count\n",
                                          [COLEX_ASK_PLACES] = "pattern,place\n"};
    return style.form == COLEX_AS_CSV ? headers[style.question] : "";
}

/* A tab or a line end within a column would pass for the next. */
static colex_status append_column(colex_context *context, colex_text *text, colex_span column)
{
    for (;;) {
        COLEX_TRY(colex_text_append(context, text, colex_take_plain(&column, "")));
        if (!column.length)
            return COLEX_OK;
        const colex_span next = colex_first_chars(column, 1);
        colex_char character = (unsigned char)next.data[0];
        if (colex_utf8_decode(next.data, next.length, &character) != next.length ||
            colex_char_is_control(character))
            COLEX_TRY(colex_text_printf(context, text, "\\x{%X}", character));
        else
            COLEX_TRY(colex_text_append(context, text, next));
        column = colex_from(column, next.length);
    }
}

static colex_status append_row(colex_context *context, colex_answer_form form, colex_span label,
                               colex_span value, colex_text *text)
{
    const bool csv = form == COLEX_AS_CSV;
    COLEX_TRY((csv ? colex_append_csv_cell : append_column)(context, text, label));
    COLEX_TRY(colex_text_put(context, text, csv ? "," : "\t"));
    COLEX_TRY((csv ? colex_append_csv_cell : append_column)(context, text, value));
    return colex_text_put(context, text, "\n");
}

static colex_status append_rows(colex_finder *finder, colex_answer_style style, colex_span label,
                                size_t count, colex_text *text)
{
    static const char *const verdicts[][2] = {
        [COLEX_AS_TEXT] = {"no", "yes"}, [COLEX_AS_CSV] = {"false", "true"}};
    colex_context *const context = finder->context;
    if (style.question == COLEX_ASK_COUNT)
        return append_row(context, style.form, label, COLEX_NUMBER_SPAN(count), text);
    if (style.question != COLEX_ASK_PLACES)
        return append_row(context, style.form, label, colex_span_of(verdicts[style.form][count]),
                          text);
    for (size_t i = 0; i < count; i++) {
        const char *place = NULL;
        COLEX_TRY(colex_finder_place(finder, i, &place));
        COLEX_TRY(append_row(context, style.form, label, colex_span_of(place), text));
        COLEX_TICK(context, 1);
    }
    return COLEX_OK;
}

static colex_status append_json_places(colex_finder *finder, size_t count, colex_text *text)
{
    COLEX_TRY(colex_text_put(finder->context, text, ",\"places\":["));
    for (size_t i = 0; i < count; i++) {
        const char *place = NULL;
        COLEX_TRY(colex_finder_place(finder, i, &place));
        COLEX_TRY(colex_text_put(finder->context, text, i ? "," : ""));
        COLEX_TRY(colex_append_json_string(finder->context, text, colex_span_of(place)));
        COLEX_TICK(finder->context, 1);
    }
    return colex_text_put(finder->context, text, "]");
}

colex_status colex_answer_append(colex_finder *finder, colex_answer_style style, colex_span label,
                                 size_t count, colex_text *text)
{
    if (style.form != COLEX_AS_JSON)
        return append_rows(finder, style, label, count, text);
    colex_context *const context = finder->context;
    COLEX_TRY(colex_text_put(context, text, "{\"pattern\":"));
    COLEX_TRY(colex_append_json_string(context, text, label));
    COLEX_TRY(colex_text_put(context, text, count ? ",\"found\":true" : ",\"found\":false"));
    if (style.question >= COLEX_ASK_COUNT)
        COLEX_TRY(colex_text_printf(context, text, ",\"count\":%zu", count));
    if (style.question == COLEX_ASK_PLACES)
        COLEX_TRY(append_json_places(finder, count, text));
    return colex_text_put(context, text, "}\n");
}
