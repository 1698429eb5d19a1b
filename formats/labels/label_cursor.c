#include "formats/labels/label_cursor.h"

#include "base/sort.h"

colex_cursor colex_cursor_begin(colex_context *context, colex_labels *labels, colex_span text,
                                colex_meaning *meaning)
{
    *meaning = (colex_meaning){.labels = meaning->labels};
    meaning->labels.count = 0;
    return (colex_cursor){context, labels, meaning, text, text, {0}};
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
        colex_labels_range(cursor->context, cursor->labels, (colex_range){first, last}, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

colex_status colex_cursor_complement(colex_cursor *cursor, colex_range whole,
                                     colex_charset *excluded)
{
    uint64_t range = colex_pack(whole.first, whole.last);
    COLEX_FREED colex_charset rest = {0};
    COLEX_TRY(colex_charset_add_difference(cursor->context, &rest, &(colex_charset){&range, 1, 1},
                                           excluded));
    for (size_t i = 0; i < rest.count; i++)
        COLEX_TRY(colex_cursor_range(cursor, colex_high(rest.items[i]), colex_low(rest.items[i])));
    return COLEX_OK;
}

void colex_cursor_doubt(colex_cursor *cursor, colex_doubt doubt)
{
    cursor->meaning->doubts |= COLEX_DOUBT_BIT(doubt);
}

colex_status colex_cursor_fail(const colex_cursor *cursor, const char *fault)
{
    return colex_fail(cursor->context, COLEX_INVALID,
                      "the label '%.*s' %s; {option labels=symbol} reads each label as one symbol",
                      COLEX_QUOTE(cursor->label), fault);
}
