#include "index/pattern.h"

#include "base/comma_list.h"

colex_pattern_reader colex_pattern_reader_make(colex_context *context,
                                               const colex_alphabet *alphabet)
{
    colex_pattern_reader reader = {.context = context, .alphabet = alphabet};
    for (colex_char character = 0; character < COLEX_ASCII_SIZE; character++)
        reader.ascii[character] = colex_alphabet_find(alphabet, COLEX_CHAR_SPAN(character));
    reader.spaces_separate = alphabet->has_words && reader.ascii[' '] == COLEX_NONE;
    for (colex_symbol symbol = 0; symbol < alphabet->count && reader.spaces_separate; symbol++)
        reader.spaces_separate = !colex_has_any(colex_symbol_text(alphabet, symbol), " ");
    return reader;
}

/* A malformed item is no symbol. */
static colex_status read_list(const colex_pattern_reader *reader, colex_span pattern,
                              colex_numbers *symbols)
{
    COLEX_SCOPED(colex_list) list = colex_list_open(reader->context, "a pattern", pattern);
    list.spaces_separate = reader->spaces_separate;
    for (colex_symbol symbol = 0; !list.ended && symbol != COLEX_NONE;) {
        const colex_status status = colex_list_next(&list);
        if (status != COLEX_OK && status != COLEX_INVALID)
            return status;
        symbol = status == COLEX_OK
                     ? colex_alphabet_find(reader->alphabet, colex_text_span(&list.item))
                     : COLEX_NONE;
        COLEX_TRY(COLEX_PUSH(reader->context, *symbols, symbol));
    }
    return COLEX_OK;
}

colex_status colex_pattern_read(const colex_pattern_reader *reader, colex_span pattern,
                                colex_numbers *symbols)
{
    if (reader->alphabet->has_words)
        return read_list(reader, pattern, symbols);
    COLEX_TRY(COLEX_RESERVE(reader->context, *symbols, pattern.length));
    colex_symbol symbol = 0;
    for (size_t at = 0, bytes = 0; at < pattern.length && symbol != COLEX_NONE; at += bytes) {
        const unsigned char byte = (unsigned char)pattern.data[at];
        if (byte < COLEX_ASCII_SIZE) {
            bytes = 1;
            symbol = reader->ascii[byte];
        } else {
            bytes = colex_utf8_decode(pattern.data + at, pattern.length - at, &(colex_char){0});
            symbol = bytes ? colex_alphabet_find(reader->alphabet,
                                                 (colex_span){pattern.data + at, bytes})
                           : COLEX_NONE;
        }
        symbols->items[symbols->count++] = symbol;
    }
    return COLEX_OK;
}

colex_status colex_pattern_append(colex_context *context, const colex_alphabet *alphabet,
                                  colex_symbol symbol, colex_text *pattern)
{
    const colex_span text = colex_symbol_text(alphabet, symbol);
    if (!alphabet->has_words)
        return colex_text_append(context, pattern, text);
    COLEX_TRY(colex_text_put(context, pattern, pattern->count ? "," : ""));
    for (size_t at = 0; at < text.length; at++) {
        COLEX_TRY(colex_text_put(context, pattern, colex_among(text.data[at], ", \\") ? "\\" : ""));
        COLEX_TRY(colex_text_append(context, pattern, (colex_span){text.data + at, 1}));
    }
    return COLEX_OK;
}
