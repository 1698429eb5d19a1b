/* The declared alphabets, and cutting text into symbols.
 *
 * Up to version 7, each character is a symbol. Version 8 drops spaces, and may declare words as
 * symbols. Of all the ways to cut a text, it takes the one with the fewest undeclared characters,
 * and among those the one with the fewest symbols. That cut is found by dynamic programming, for
 * ever longer suffixes of the text. */
#include "base/sort.h"
#include "formats/jflap/jflap_reader.h"

colex_span colex_jflap_type(const colex_xml_node *structure)
{
    const colex_span type = colex_xml_value(structure, "type");
    return type.data ? colex_strip(type) : colex_span_of("");
}

const colex_xml_node *colex_jflap_part(const colex_xml_node *parent, const char *type)
{
    COLEX_EACH_CHILD (child, parent, "structure")
        if (colex_span_is(colex_jflap_type(child), type))
            return child;
    return NULL;
}

static colex_status declare_alphabet(colex_jflap_reader *jflap, const colex_xml_node *alphabet)
{
    COLEX_EACH_CHILD (symbol, alphabet, "symbol") {
        uint32_t number = 0;
        COLEX_TRY(colex_dictionary_intern(jflap->context, &jflap->declared, symbol->text, &number));
        if (symbol->text.length && !colex_is_one_char(symbol->text))
            COLEX_TRY(COLEX_PUSH(jflap->context, jflap->word_sizes, (uint32_t)symbol->text.length));
    }
    return COLEX_OK;
}

colex_status colex_jflap_declare(colex_jflap_reader *jflap, const colex_xml_node *definition)
{
    COLEX_TRY(declare_alphabet(jflap, colex_jflap_part(definition, "input_alph")));
    COLEX_TRY(declare_alphabet(jflap, colex_jflap_part(definition, "terminal_alph")));
    COLEX_TRY(declare_alphabet(jflap, colex_jflap_part(definition, "variable_alph")));
    colex_numbers *const sizes = &jflap->word_sizes;
    sizes->count = colex_sort_distinct(sizes->items, sizes->count);
    return COLEX_OK;
}

/* The best way to cut the text from one of its bytes to its end. */
typedef struct cut {
    uint64_t cost; /* undeclared characters in the high half, and declared symbols in the low */
    size_t size;   /* the bytes of its first piece */
} cut;

static size_t char_size(colex_span text)
{
    colex_char character = 0;
    const size_t size = colex_utf8_decode(text.data, text.length, &character);
    return COLEX_MAX(size, 1U);
}

static bool is_declared(const colex_jflap_reader *jflap, colex_span text, size_t size)
{
    return colex_dictionary_find(&jflap->declared, colex_before(text, size)) != COLEX_NONE;
}

/* `cuts[i]` must be the best cut from byte i of `text` on, for each i > 0. */
static cut best_cut(const colex_jflap_reader *jflap, colex_span text, const cut *cuts)
{
    cut best = {.size = char_size(text)};
    const uint64_t declared_cost = colex_pack(0, 1);
    const uint64_t undeclared_cost = colex_pack(1, 0);
    const uint64_t char_cost =
        is_declared(jflap, text, best.size) ? declared_cost : undeclared_cost;
    best.cost = cuts[best.size].cost + char_cost;
    for (size_t i = 0; i < jflap->word_sizes.count; i++) {
        const size_t size = jflap->word_sizes.items[i];
        if (size > text.length)
            break;
        /* The sizes ascend, so of equally good cuts the one with the longest first piece wins. */
        const uint64_t cost = cuts[size].cost + declared_cost;
        if (cost <= best.cost && is_declared(jflap, text, size))
            best = (cut){.cost = cost, .size = size};
    }
    return best;
}

static colex_status find_cuts(const colex_jflap_reader *jflap, colex_span text, cut *cuts)
{
    for (size_t suffix_length = 1; suffix_length <= text.length; suffix_length++) {
        const size_t at = text.length - suffix_length;
        COLEX_TICK(jflap->context, 1 + jflap->word_sizes.count);
        cuts[at] = best_cut(jflap, colex_from(text, at), cuts + at);
    }
    return COLEX_OK;
}

/* Fills `pieces` by the cuts, or with a character each if `cuts` is NULL. */
static colex_status take_pieces(colex_jflap_reader *jflap, colex_span text, const cut *cuts)
{
    jflap->pieces.count = 0;
    size_t at = 0;
    while (at < text.length) {
        const size_t size = cuts ? cuts[at].size : char_size(colex_from(text, at));
        const colex_span piece = {text.data + at, size};
        const bool is_dropped = jflap->version_8 && colex_span_is(piece, " ");
        if (!is_dropped)
            COLEX_TRY(COLEX_PUSH(jflap->context, jflap->pieces, piece));
        at += size;
    }
    return COLEX_OK;
}

colex_status colex_jflap_split(colex_jflap_reader *jflap, colex_span text)
{
    if (!jflap->word_sizes.count)
        return take_pieces(jflap, text, NULL);
    COLEX_FREED cut *const cuts = COLEX_NEW(jflap->context, cut, text.length + 1);
    if (!cuts)
        return COLEX_NO_MEMORY;
    COLEX_TRY(find_cuts(jflap, text, cuts));
    return take_pieces(jflap, text, cuts);
}
