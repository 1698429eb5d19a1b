#include "index/symbol_list.h"

#include "automaton/labels.h"
#include "index/file_image.h"

colex_status colex_symbol_list_write(colex_context *context, const colex_alphabet *alphabet,
                                     colex_section *section)
{
    COLEX_FREED colex_text list = {0};
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        const colex_range range = alphabet->ranges[symbol];
        const colex_span text = colex_symbol_text(alphabet, symbol);
        const bool word = colex_symbol_is_word(alphabet, symbol);
        COLEX_TRY(colex_varint_append(context, &list, word ? 0 : range.first + 1));
        COLEX_TRY(
            colex_varint_append(context, &list, word ? text.length : range.last - range.first));
        if (word)
            COLEX_TRY(colex_text_append(context, &list, text));
    }
    return colex_section_text(context, section, colex_text_span(&list));
}

static colex_status take_symbol(colex_context *context, colex_span *list, colex_labels *labels)
{
    const uint64_t first = colex_varint_take(list);
    const uint64_t more = colex_varint_take(list);
    if (!first)
        return colex_labels_order_symbol(context, labels, colex_bytes_take(list, more));
    if (first - 1 > COLEX_LAST_CHAR || more > COLEX_LAST_CHAR)
        return COLEX_INVALID;
    return colex_labels_order_range(
        context, labels, (colex_range){(colex_char)first - 1, (colex_char)(first - 1 + more)});
}

static colex_status take_symbols(colex_context *context, colex_span list, colex_alphabet *alphabet)
{
    COLEX_SCOPED(colex_labels) labels = {0};
    while (list.length)
        COLEX_TRY(take_symbol(context, &list, &labels));
    return colex_labels_alphabet(context, &labels, alphabet);
}

colex_status colex_symbol_list_read(colex_context *context, colex_span list,
                                    colex_alphabet *alphabet)
{
    const colex_status status = take_symbols(context, list, alphabet);
    return status == COLEX_INVALID ? colex_refuse_damaged(context) : status;
}
