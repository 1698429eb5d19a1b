#include "index/pattern.h"

#include "base/comma_list.h"

static bool has_arc(const colex_index *index, colex_symbol symbol)
{
    return index->paths[symbol].node != COLEX_NONE;
}

/* The symbol with that text, if some arc has it; otherwise COLEX_NONE. */
static colex_symbol find_symbol(const colex_index *index, colex_span text)
{
    const colex_symbol symbol = colex_alphabet_find(&index->alphabet, text);
    return symbol != COLEX_NONE && has_arc(index, symbol) ? symbol : COLEX_NONE;
}

colex_pattern_reader colex_pattern_reader_make(colex_context *context, const colex_index *index)
{
    const colex_alphabet *const alphabet = &index->alphabet;
    colex_pattern_reader reader = {.context = context, .index = index};
    for (colex_char character = 0; character < COLEX_ASCII_SIZE; character++)
        reader.ascii[character] = find_symbol(index, COLEX_CHAR_SPAN(character));
    bool has_space = colex_pattern_may_hold(&reader, ' ');
    for (colex_symbol symbol = 0; alphabet->has_words && symbol < alphabet->count; symbol++) {
        if (!colex_symbol_is_word(alphabet, symbol) || !has_arc(index, symbol))
            continue;
        reader.reads_lists = true;
        has_space |= colex_has_any(colex_symbol_text(alphabet, symbol), " ");
    }
    reader.spaces_separate = !has_space;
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
        symbol = status == COLEX_OK ? find_symbol(reader->index, colex_text_span(&list.item))
                                    : COLEX_NONE;
        COLEX_TRY(COLEX_PUSH(reader->context, *symbols, symbol));
    }
    return COLEX_OK;
}

static colex_status read_characters(const colex_pattern_reader *reader, colex_span pattern,
                                    colex_numbers *symbols)
{
    COLEX_TRY(COLEX_RESERVE(reader->context, *symbols, pattern.length));
    colex_symbol symbol = 0;
    for (size_t at = 0, bytes = 0; at < pattern.length && symbol != COLEX_NONE; at += bytes) {
        const unsigned char byte = (unsigned char)pattern.data[at];
        if (byte < COLEX_ASCII_SIZE) {
            bytes = 1;
            symbol = reader->ascii[byte];
        } else {
            bytes = colex_utf8_decode(pattern.data + at, pattern.length - at, &(colex_char){0});
            symbol = bytes ? find_symbol(reader->index, (colex_span){pattern.data + at, bytes})
                           : COLEX_NONE;
        }
        symbols->items[symbols->count++] = symbol;
    }
    return COLEX_OK;
}

colex_status colex_pattern_read(const colex_pattern_reader *reader, colex_span pattern,
                                colex_numbers *symbols)
{
    if (reader->reads_lists)
        return read_list(reader, pattern, symbols);
    const size_t begin = symbols->count;
    COLEX_TRY(read_characters(reader, pattern, symbols));
    const bool is_foreign =
        symbols->count > begin && symbols->items[symbols->count - 1] == COLEX_NONE;
    if (!is_foreign || !reader->index->alphabet.has_words)
        return COLEX_OK;
    /* A program that sees words in the alphabet may write lists, though no arc has a word. */
    symbols->count = begin;
    return read_list(reader, pattern, symbols);
}

colex_status colex_pattern_append(const colex_pattern_reader *reader, colex_span symbol,
                                  colex_text *pattern)
{
    colex_context *const context = reader->context;
    if (!reader->reads_lists)
        return colex_text_append(context, pattern, symbol);
    COLEX_TRY(colex_text_put(context, pattern, pattern->count ? "," : ""));
    for (size_t at = 0; at < symbol.length; at++) {
        if (colex_among(symbol.data[at], ", \\"))
            COLEX_TRY(colex_text_put(context, pattern, "\\"));
        COLEX_TRY(colex_text_append(context, pattern, (colex_span){symbol.data + at, 1}));
    }
    return COLEX_OK;
}
