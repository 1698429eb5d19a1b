#include "index/place_names.h"

enum { RUNS_PER_BLOCK = 16, MOST_COUNTED_DIGITS = 9 };

typedef struct numbered_name {
    colex_span stem;
    uint64_t number;
    bool numbered;
} numbered_name;

/* The number is the last few digits, without leading zeros. */
static numbered_name split_number(colex_span name)
{
    size_t stem = name.length;
    while (stem && name.length - stem < MOST_COUNTED_DIGITS &&
           colex_is_digit((colex_char)name.data[stem - 1]))
        stem--;
    while (stem + 1 < name.length && name.data[stem] == '0')
        stem++;
    numbered_name split = {colex_before(name, stem), 0, stem < name.length};
    for (size_t at = stem; at < name.length; at++)
        split.number = 10 * split.number + (uint64_t)(name.data[at] - '0');
    return split;
}

static size_t run_length(const colex_strings *names, size_t first)
{
    const numbered_name head = split_number(colex_strings_at(names, first));
    size_t length = 1;
    for (; head.numbered && first + length < colex_strings_count(names); length++) {
        const numbered_name next = split_number(colex_strings_at(names, first + length));
        if (next.number != head.number + length || !colex_span_equal(next.stem, head.stem))
            break;
    }
    return length;
}

/* The bytes kept at the front, those kept at the back, the new ones' count, and the new ones. */
static colex_status append_change(colex_context *context, colex_text *runs, colex_span before,
                                  colex_span name)
{
    const size_t shorter = COLEX_MIN(before.length, name.length);
    size_t front = 0;
    size_t back = 0;
    while (front < shorter && before.data[front] == name.data[front])
        front++;
    while (front + back < shorter &&
           before.data[before.length - 1 - back] == name.data[name.length - 1 - back])
        back++;
    const colex_span middle = colex_from(colex_before(name, name.length - back), front);
    COLEX_TRY(colex_varint_append(context, runs, front));
    COLEX_TRY(colex_varint_append(context, runs, back));
    COLEX_TRY(colex_varint_append(context, runs, middle.length));
    return colex_text_append(context, runs, middle);
}

colex_status colex_place_names_write(colex_context *context, const colex_strings *names,
                                     colex_image_parts *parts)
{
    COLEX_FREED colex_text runs = {0};
    COLEX_FREED colex_numbers places = {0};
    COLEX_FREED colex_numbers offsets = {0};
    colex_span before = {0};
    for (size_t place = 0, run = 0; place < colex_strings_count(names); run++) {
        if (run % RUNS_PER_BLOCK == 0) {
            if (runs.count > UINT32_MAX)
                return colex_fail(context, COLEX_LIMIT, "the states' names take more than 4 GiB");
            COLEX_TRY(COLEX_PUSH(context, places, (uint32_t)place));
            COLEX_TRY(COLEX_PUSH(context, offsets, (uint32_t)runs.count));
            before.length = 0;
        }
        const size_t length = run_length(names, place);
        COLEX_TICK(context, length);
        COLEX_TRY(append_change(context, &runs, before, colex_strings_at(names, place)));
        COLEX_TRY(colex_varint_append(context, &runs, length));
        before = colex_strings_at(names, place);
        place += length;
    }
    COLEX_TRY(colex_section_numbers(context, &parts->sections[COLEX_NAME_PLACES], &places));
    COLEX_TRY(colex_section_numbers(context, &parts->sections[COLEX_NAME_OFFSETS], &offsets));
    return colex_section_text(context, &parts->sections[COLEX_NAME_RUNS], colex_text_span(&runs));
}

/* ---- Reading, which makes some name of any bytes ---- */

static colex_status apply_change(colex_context *context, colex_span *runs, colex_text *name)
{
    const uint64_t stored_front = colex_varint_take(runs);
    const uint64_t stored_back = colex_varint_take(runs);
    const colex_span middle = colex_bytes_take(runs, colex_varint_take(runs));
    const size_t front = (size_t)COLEX_MIN(stored_front, name->count);
    const size_t back = (size_t)COLEX_MIN(stored_back, name->count - front);
    COLEX_TRY(COLEX_RESERVE(context, *name, middle.length + 1));
    memmove(name->items + front + middle.length, name->items + name->count - back, back);
    memcpy(name->items + front, middle.data, middle.length);
    name->count = front + middle.length + back;
    name->items[name->count] = '\0';
    return COLEX_OK;
}

static uint64_t block_of(const colex_packed *places, colex_state place)
{
    uint64_t low = 0;
    for (uint64_t high = places->count; high - low > 1;) {
        const uint64_t middle = low + (high - low) / 2;
        if (colex_packed_at(places, middle) <= place)
            low = middle;
        else
            high = middle;
    }
    return low;
}

colex_status colex_place_name(colex_context *context, const colex_index *index, colex_state place,
                              colex_text *name)
{
    assert(place < index->stored.places);
    const colex_packed *const sections = index->stored.sections;
    const uint64_t block = block_of(&sections[COLEX_NAME_PLACES], place);
    colex_span runs = colex_packed_span(&sections[COLEX_NAME_RUNS]);
    (void)colex_bytes_take(&runs, colex_packed_at(&sections[COLEX_NAME_OFFSETS], block));
    uint64_t offset = place - colex_packed_at(&sections[COLEX_NAME_PLACES], block);
    name->count = 0;
    for (unsigned run = 0; run < RUNS_PER_BLOCK; run++) {
        COLEX_TRY(apply_change(context, &runs, name));
        const uint64_t length = colex_varint_take(&runs);
        if (offset < length)
            break;
        offset -= length;
    }
    if (!offset)
        return COLEX_OK;
    const numbered_name head = split_number(colex_text_span(name));
    name->count = head.stem.length;
    return colex_text_append(context, name, COLEX_NUMBER_SPAN(head.number + offset));
}
