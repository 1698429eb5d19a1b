/* The steps by which every parser of labels adds to a meaning. Each enters a word or a range in the
 * table of labels, and appends its number to the meaning. */
#include "formats/labels/label_cursor.h"

#include "base/sort.h"

colex_cursor colex_cursor_begin(colex_context *context, colex_labels *labels, colex_span text,
                                colex_meaning *meaning)
{
    *meaning = (colex_meaning){.labels = meaning->labels}; /* the array is used again */
    meaning->labels.count = 0;
    return (colex_cursor){
        .context = context, .labels = labels, .meaning = meaning, .label = text, .rest = text};
}

colex_status colex_cursor_symbol(colex_cursor *cursor, colex_span symbol)
{
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(cursor->context, cursor->labels, symbol, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

colex_status colex_cursor_empty_move(colex_cursor *cursor)
{
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, COLEX_EMPTY_MOVE);
}

colex_status colex_cursor_range(colex_cursor *cursor, colex_char first, colex_char last)
{
    if (first > last)
        return colex_cursor_fail(cursor, "has a range that descends");
    const colex_range range = {first, last};
    colex_label label = 0;
    COLEX_TRY(colex_labels_range(cursor->context, cursor->labels, range, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

colex_status colex_cursor_complement(colex_cursor *cursor, colex_range whole,
                                     colex_charset *excluded)
{
    uint64_t packed_whole = colex_pack(whole.first, whole.last);
    const colex_charset whole_set = {.items = &packed_whole, .count = 1, .capacity = 1};
    COLEX_FREED colex_charset others = {0};
    COLEX_TRY(colex_charset_add_difference(cursor->context, &others, &whole_set, excluded));
    for (size_t i = 0; i < others.count; i++) {
        const colex_char first = colex_high(others.items[i]);
        const colex_char last = colex_low(others.items[i]);
        COLEX_TRY(colex_cursor_range(cursor, first, last));
    }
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
