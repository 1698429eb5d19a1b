#include "base/span.h"
#include "formats/labels/cursor.h"

static const struct {
    const char *names;
    colex_style style;
} styles[] = {
    {"list", COLEX_STYLE_LIST},
    {"string", COLEX_STYLE_STRING},
    {"symbol", COLEX_STYLE_SYMBOL},
    {"automatalib aalpy pyformlang wgt regindex", COLEX_STYLE_PARALLEL},
    {"brics lucene", COLEX_STYLE_BRICS},
    {"openfst", COLEX_STYLE_OPENFST},
    {"foma", COLEX_STYLE_FOMA},
    {"ragel", COLEX_STYLE_RAGEL},
};

colex_status colex_style_named(colex_context *context, const char *name, colex_style *style)
{
    *style = COLEX_STYLE_GUESS;
    for (size_t i = 0; name && i < COLEX_COUNT(styles); i++)
        if (colex_is_one_of(colex_span_of(name), styles[i].names))
            *style = styles[i].style;
    if (!name || *style != COLEX_STYLE_GUESS)
        return COLEX_OK;
    return colex_fail(context, COLEX_INVALID,
                      "'%.60s' is no style of labels; --labels takes list, string, symbol, aalpy, "
                      "automatalib, brics, foma, lucene, openfst, pyformlang, ragel, regindex or "
                      "wgt",
                      name);
}

bool colex_names_empty_move(colex_span text)
{
    return colex_is_one_of(text, "ε ɛ ϵ 𝜀 𝜖 λ Λ eps epsilon lambda <eps> <epsilon> &epsilon; "
                                 "&lambda; \\epsilon \\varepsilon \\lambda $\\epsilon$ "
                                 "$\\varepsilon$ $\\lambda$");
}

colex_status colex_cursor_symbol(colex_cursor *cursor, colex_span symbol)
{
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(cursor->context, cursor->labels, symbol, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

colex_status colex_cursor_range(colex_cursor *cursor, colex_char first, colex_char last)
{
    if (first > last)
        return colex_cursor_fail(cursor, "has a range that descends");
    colex_label label = 0;
    COLEX_TRY(
        colex_labels_range(cursor->context, cursor->labels, (colex_run){first, last}, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

void colex_cursor_doubt(colex_cursor *cursor, colex_doubt doubt)
{
    cursor->meaning->doubt = COLEX_MAX(cursor->meaning->doubt, doubt);
}

colex_status colex_cursor_fail(const colex_cursor *cursor, const char *fault)
{
    return colex_fail(cursor->context, COLEX_INVALID,
                      "the label '%.*s' %s; --labels symbol reads each label as one symbol",
                      COLEX_QUOTE(cursor->label), fault);
}

static colex_status parse_string(colex_cursor *cursor)
{
    cursor->meaning->in_turn = true;
    for (colex_char character = 0; colex_take_char(&cursor->rest, &character);)
        COLEX_TRY(colex_cursor_range(cursor, character, character));
    return cursor->rest.length ? colex_cursor_fail(cursor, "is not UTF-8") : COLEX_OK;
}

static bool means_empty_move(colex_style style, colex_span text)
{
    if (style == COLEX_STYLE_GUESS || style == COLEX_STYLE_LIST)
        return !colex_strip(text).length;
    return (style == COLEX_STYLE_STRING || style == COLEX_STYLE_PARALLEL) &&
           colex_names_empty_move(colex_strip(text));
}

colex_status colex_label_parse(colex_context *context, colex_labels *labels, colex_style style,
                               colex_span text, colex_meaning *meaning)
{
    *meaning = (colex_meaning){.labels = meaning->labels};
    meaning->labels.count = 0;
    if (!text.length || means_empty_move(style, text))
        return COLEX_PUSH(context, meaning->labels, COLEX_EMPTY_MOVE);
    colex_cursor cursor = {context, labels, meaning, text, text};
    switch (style) {
    case COLEX_STYLE_STRING:
        return parse_string(&cursor);
    case COLEX_STYLE_SYMBOL:
    case COLEX_STYLE_PARALLEL:
        return colex_cursor_symbol(&cursor, text);
    case COLEX_STYLE_BRICS:
        return colex_parse_brics(&cursor);
    case COLEX_STYLE_OPENFST:
        return colex_parse_openfst(&cursor);
    case COLEX_STYLE_FOMA:
        return colex_parse_foma(&cursor);
    case COLEX_STYLE_RAGEL:
        return colex_parse_ragel(&cursor);
    default:
        return colex_parse_list(&cursor);
    }
}

static colex_status add_inner_state(colex_builder *builder, colex_state *state)
{
    char name[sizeof "_18446744073709551615"];
    (void)snprintf(name, sizeof name, "_%zu", builder->marks.count);
    return colex_builder_add_state(builder, name, 0, state);
}

colex_status colex_meaning_connect(colex_builder *builder, colex_state from,
                                   const colex_meaning *meaning, colex_state to)
{
    for (size_t i = 0; i < meaning->labels.count; i++) {
        colex_state next = to;
        if (meaning->in_turn && i + 1 < meaning->labels.count)
            COLEX_TRY(add_inner_state(builder, &next));
        COLEX_TRY(colex_builder_edge(builder, from, meaning->labels.items[i], next));
        if (meaning->in_turn)
            from = next;
    }
    return COLEX_OK;
}
