#include "formats/index/answers.h"

#include "formats/report/quoting.h"

colex_status colex_answer_form_named(colex_context *context, const char *name,
                                     colex_answer_form *form)
{
    if (!name || strcmp(name, "text") == 0)
        *form = COLEX_AS_TEXT;
    else if (strcmp(name, "json") == 0)
        *form = COLEX_AS_JSON;
    else if (strcmp(name, "csv") == 0)
        *form = COLEX_AS_CSV;
    else
        return colex_fail(context, COLEX_INVALID, "answers are text, json or csv, not '%.60s'",
                          name);
    return COLEX_OK;
}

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

/* All that comes before the places, or the whole answer if they were not asked for. */
static colex_status append_summary(colex_context *context, colex_answer_style style,
                                   const colex_search_answer *answer, colex_text *text)
{
    static const char *const verdicts[][2] = {[COLEX_AS_TEXT] = {"no", "yes"},
                                              [COLEX_AS_JSON] = {"false", "true"},
                                              [COLEX_AS_CSV] = {"false", "true"}};
    const char *const verdict = verdicts[style.form][answer->count > 0];
    if (style.form != COLEX_AS_JSON) {
        if (style.question == COLEX_ASK_PLACES)
            return COLEX_OK;
        const colex_span value = style.question == COLEX_ASK_COUNT
                                     ? COLEX_NUMBER_SPAN(answer->count)
                                     : colex_span_of(verdict);
        return append_row(context, style.form, answer->label, value, text);
    }
    COLEX_TRY(colex_text_put(context, text, "{\"pattern\":"));
    COLEX_TRY(colex_append_json_string(context, text, answer->label));
    COLEX_TRY(colex_text_put(context, text, ",\"found\":"));
    COLEX_TRY(colex_text_put(context, text, verdict));
    if (style.question >= COLEX_ASK_COUNT)
        COLEX_TRY(colex_text_printf(context, text, ",\"count\":%zu", answer->count));
    return colex_text_put(context, text,
                          style.question == COLEX_ASK_PLACES ? ",\"places\":[" : "}\n");
}

static colex_status append_next_place(colex_finder *finder, colex_answer_form form,
                                      const colex_search_answer *answer, colex_text *text)
{
    colex_context *const context = finder->context;
    const char *place = NULL;
    COLEX_TRY(colex_finder_place(finder, answer->places_written, &place));
    assert(place);
    if (form != COLEX_AS_JSON)
        return append_row(context, form, answer->label, colex_span_of(place), text);
    COLEX_TRY(colex_text_put(context, text, answer->places_written ? "," : ""));
    return colex_append_json_string(context, text, colex_span_of(place));
}

colex_status colex_answer_append(colex_finder *finder, colex_answer_style style,
                                 colex_search_answer *answer, size_t most_bytes, colex_text *text)
{
    assert(answer->is_pending);
    colex_context *const context = finder->context;
    if (!answer->places_written)
        COLEX_TRY(append_summary(context, style, answer, text));
    const bool has_places = style.question == COLEX_ASK_PLACES;
    while (has_places && answer->places_written < answer->count) {
        if (answer->places_written && text->count >= most_bytes)
            return COLEX_OK;
        COLEX_TRY(append_next_place(finder, style.form, answer, text));
        answer->places_written++;
        COLEX_TICK(context, 1);
    }
    answer->is_pending = false;
    return has_places && style.form == COLEX_AS_JSON ? colex_text_put(context, text, "]}\n")
                                                     : COLEX_OK;
}
