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

/* Appends a column of the text form. Control characters are escaped, since a tab or a line end
 * would pass for the column's end, and so are bytes that are not UTF-8. */
static colex_status append_column(colex_context *context, colex_text *text, colex_span column)
{
    for (;;) {
        const colex_span plain = colex_take_plain(&column, "");
        COLEX_TRY(colex_text_append(context, text, plain));
        if (!column.length)
            return COLEX_OK;
        const colex_span next = colex_first_chars(column, 1);
        colex_char character = (unsigned char)next.data[0];
        const size_t decoded = colex_utf8_decode(next.data, next.length, &character);
        if (decoded != next.length || colex_char_is_control(character))
            COLEX_TRY(colex_text_printf(context, text, "\\x{%X}", character));
        else
            COLEX_TRY(colex_text_append(context, text, next));
        column = colex_from(column, next.length);
    }
}

/* Appends a line of two columns, as CSV or as text. */
static colex_status append_row(colex_context *context, colex_answer_form form, colex_span label,
                               colex_span value, colex_text *text)
{
    assert(form != COLEX_AS_JSON);
    if (form == COLEX_AS_CSV) {
        COLEX_TRY(colex_append_csv_cell(context, text, label));
        COLEX_TRY(colex_text_put(context, text, ","));
        COLEX_TRY(colex_append_csv_cell(context, text, value));
    } else {
        COLEX_TRY(append_column(context, text, label));
        COLEX_TRY(colex_text_put(context, text, "\t"));
        COLEX_TRY(append_column(context, text, value));
    }
    return colex_text_put(context, text, "\n");
}

static const char *verdict(colex_answer_form form, const colex_search_answer *answer)
{
    const bool found = answer->count > 0;
    if (form == COLEX_AS_TEXT)
        return found ? "yes" : "no";
    return found ? "true" : "false";
}

static colex_status append_json_summary(colex_context *context, colex_question question,
                                        const colex_search_answer *answer, colex_text *text)
{
    COLEX_TRY(colex_text_put(context, text, "{\"pattern\":"));
    COLEX_TRY(colex_append_json_string(context, text, answer->label));
    COLEX_TRY(colex_text_put(context, text, ",\"found\":"));
    COLEX_TRY(colex_text_put(context, text, verdict(COLEX_AS_JSON, answer)));
    if (colex_question_needs_places(question))
        COLEX_TRY(colex_text_printf(context, text, ",\"count\":%zu", answer->count));
    return colex_text_put(context, text, question == COLEX_ASK_PLACES ? ",\"places\":[" : "}\n");
}

/* Appends all that comes before the places, or the whole answer if they were not asked for. */
static colex_status append_summary(colex_context *context, colex_answer_style style,
                                   const colex_search_answer *answer, colex_text *text)
{
    if (style.form == COLEX_AS_JSON)
        return append_json_summary(context, style.question, answer, text);
    if (style.question == COLEX_ASK_PLACES) /* each place has a row, and there is no other */
        return COLEX_OK;
    const colex_span value = style.question == COLEX_ASK_COUNT
                                 ? COLEX_NUMBER_SPAN(answer->count)
                                 : colex_span_of(verdict(style.form, answer));
    return append_row(context, style.form, answer->label, value, text);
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
        /* It never pauses before the first place, or else the summary would be repeated. */
        if (answer->places_written && text->count >= most_bytes)
            return COLEX_OK;
        COLEX_TRY(append_next_place(finder, style.form, answer, text));
        answer->places_written++;
        COLEX_TICK(context, 1);
    }
    answer->is_pending = false;
    if (has_places && style.form == COLEX_AS_JSON)
        COLEX_TRY(colex_text_put(context, text, "]}\n"));
    return COLEX_OK;
}
