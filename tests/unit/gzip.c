/* Gzipped input, whole and damaged. */
#include "formats/io/gzip.h"
#include "base/random.h"
#include "formats/io/input.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <zlib.h>

/* `header` may be NULL. */
static void append_with_header(colex_text *file, colex_span text, gz_header *header)
{
    z_stream stream = {.next_in = (Bytef *)text.data, .avail_in = (uInt)text.length};
    assert_int_equal(deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, 0), Z_OK);
    assert_int_equal(deflateSetHeader(&stream, header), Z_OK);
    stream.avail_out = (uInt)deflateBound(&stream, text.length);
    assert_ok(COLEX_RESERVE(context, *file, stream.avail_out + 1));
    stream.next_out = (Bytef *)file->items + file->count;
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    file->count += stream.total_out;
    deflateEnd(&stream);
}

static void append_member(colex_text *file, colex_span text)
{
    append_with_header(file, text, NULL);
}

static void assert_unpacks(colex_span file, colex_span wanted, const char *fault)
{
    FILE *const stream = open_bytes(file);
    colex_input *input = NULL;
    colex_span text;
    assert_ok(colex_input_new(context, stream, "t", &input));
    if (fault) {
        assert_fails(colex_input_peek(input, SIZE_MAX, &text), COLEX_INVALID, fault);
    } else {
        assert_ok(colex_input_peek(input, SIZE_MAX, &text));
        assert_true(colex_span_equal(text, wanted));
    }
    colex_input_free(input);
    fclose(stream);
}

TEST(gzip_members_are_one_text)
{
    /* The lengths are around those of the pieces in which it is read. */
    static char letters[300000];
    colex_random random = {1};
    for (size_t i = 0; i < sizeof letters; i++)
        letters[i] = (char)('a' + colex_random_below(&random, i < 140000 ? 1 : 26));
    static const size_t cuts[] = {0, 1, 65535, 65536, 65537, 131072, sizeof letters};
    const colex_span all = {letters, sizeof letters};
    for (size_t i = 0; i < COLEX_COUNT(cuts); i++) {
        COLEX_FREED colex_text file = {0};
        append_member(&file, colex_before(all, cuts[i]));
        append_member(&file, colex_from(all, cuts[i]));
        assert_unpacks(colex_text_span(&file), all, NULL);
        assert_ok(colex_text_append(context, &file, BYTES("\0\0\0")));
        assert_unpacks(colex_text_span(&file), all, NULL);
        assert_ok(colex_text_put(context, &file, "more"));
        assert_unpacks(colex_text_span(&file), all, "other data follow");
    }
}

TEST(gzip_may_hold_any_encoding)
{
    COLEX_FREED colex_text file = {0};
    append_member(&file, BYTES("\xFF\xFEx\0\xB5"));
    append_member(&file, BYTES("\x03\r\0\n\0"));
    assert_unpacks(colex_text_span(&file), BYTES("xε\n"), NULL);
}

TEST(cut_or_damaged_gzip_is_refused)
{
    COLEX_FREED colex_text file = {0};
    append_member(&file, BYTES("0 1 a\n1\n"));
    for (size_t length = 2; length < file.count; length++)
        assert_unpacks((colex_span){file.items, length}, BYTES(""), "cut short");
    for (size_t at = file.count - 12; file.items && at < file.count; at++) {
        file.items[at] ^= 1;
        assert_unpacks(colex_text_span(&file), BYTES(""), "the gzip data");
        file.items[at] ^= 1;
    }
}

TEST(the_memory_limit_counts_what_is_unpacked)
{
    static char spaces[4 << 20];
    memset(spaces, ' ', sizeof spaces);
    COLEX_FREED colex_text file = {0};
    append_member(&file, (colex_span){spaces, sizeof spaces});
    FILE *const stream = open_bytes(colex_text_span(&file));
    COLEX_OWNED(colex_reader) *reader = NULL;
    colex_automaton *automaton = NULL;
    colex_context_set_max_memory(context, context->memory + (1 << 20));
    assert_ok(colex_reader_new(context, stream, "t", "ba", &reader));
    assert_fails(colex_reader_next(reader, &automaton), COLEX_NO_MEMORY, "memory limit");
    fclose(stream);
}

static void flip_bit(const colex_text *file, size_t bit)
{
    if (file->items)
        ((unsigned char *)file->items)[bit / 8] ^= 1U << bit % 8;
}

TEST(no_flipped_bit_gives_another_automaton)
{
    static const char text[] =
        "digraph { p -> q [label=a]; q -> r [label=b]; r [peripheries=2] }\n";
    COLEX_FREED colex_text file = {0};
    append_member(&file, BYTES(text));
    size_t refusals = 0;
    for (size_t bit = 16; bit < 8 * file.count; bit++) {
        flip_bit(&file, bit);
        const char *const record =
            transcript_of(open_bytes(colex_text_span(&file)), (colex_read_options){0});
        flip_bit(&file, bit);
        if (strcmp(record, ">p a:q; q b:r; r!\n") == 0)
            continue; /* as for a bit of the header's time */
        expect_part(record, "error: t:", __FILE__, __LINE__);
        assert_null(strstr(record, ">p"));
        refusals++;
    }
    assert_true(refusals > 500);
}

TEST(a_long_member_flows_but_is_not_intact_before_its_checksum)
{
    static char lines[3 * COLEX_GZIP_HELD_BYTES];
    memset(lines, '\n', sizeof lines);
    COLEX_FREED colex_text file = {0};
    append_member(&file, (colex_span){lines, sizeof lines});
    for (int damaged = 0; damaged < 2; damaged++) {
        if (damaged)
            flip_bit(&file, 8 * (file.count - 5));
        FILE *const stream = open_bytes(colex_text_span(&file));
        colex_input *input = NULL;
        colex_span text;
        assert_ok(colex_input_new(context, stream, "t", &input));
        assert_ok(colex_input_peek(input, 1, &text));
        assert_false(colex_input_is_intact(input));
        assert_int_equal(colex_input_peek(input, SIZE_MAX, &text),
                         damaged ? COLEX_INVALID : COLEX_OK);
        assert_int_equal(text.length, sizeof lines - (damaged ? COLEX_GZIP_HELD_BYTES : 0));
        assert_int_equal(colex_input_is_intact(input), !damaged);
        colex_input_free(input);
        fclose(stream);
    }
}

TEST(bgzip_must_end_in_its_empty_block)
{
    Bytef field[] = {'B', 'C', 2, 0, 0, 0};
    gz_header header = {.extra = field, .extra_len = sizeof field};
    COLEX_FREED colex_text file = {0};
    append_with_header(&file, BYTES("one\n"), &header);
    append_with_header(&file, BYTES("two\n"), &header);
    assert_unpacks(colex_text_span(&file), BYTES(""),
                   "the empty block that ends bgzip's data is missing");
    append_with_header(&file, BYTES(""), &header);
    assert_unpacks(colex_text_span(&file), BYTES("one\ntwo\n"), NULL);
}

RUN(CASE(gzip_members_are_one_text), CASE(gzip_may_hold_any_encoding),
    CASE(cut_or_damaged_gzip_is_refused), CASE(the_memory_limit_counts_what_is_unpacked),
    CASE(no_flipped_bit_gives_another_automaton),
    CASE(a_long_member_flows_but_is_not_intact_before_its_checksum),
    CASE(bgzip_must_end_in_its_empty_block))
