/* The readers of mata, BA and gzip. */
#include "base/random.h"
#include "formats/io/input.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#include <zlib.h>

#define NFA "@NFA-explicit\n"

TEST(mata_is_read_as_its_tools_write_it)
{
    assert_reads("# regex: a\n@NFA\n%Alphabet 10 9 7\n%Initial 0\n%Final 1\n0 10 1\n0 9 1 # last\n",
                 ">0 9:1 10:1; 1!", 0);
    assert_reads(NFA "%Alphabet-auto\n%Initial p | q\n%Initial r\n%Final \\\n  r\np a \\\nq",
                 ">p a:q; >q; >r!", 0);
    assert_reads(NFA "%States-enum \"(r,s)\" t\n%Initial t\n%Final t\nt \"a \\\"|\\\\\" \"(r,s)\"",
                 "(r,s); >t! a \"|\\:(r,s)", 0);
    assert_reads(NFA "%Initial p\n%Final p\n" NFA "%Initial q\n%Final q\n", ">p!\n>q!", 0);
}

TEST(a_mata_key_bears_on_the_whole_automaton)
{
    assert_reads(NFA "p e q\np f q\np a q\nq () p\n%Epsilon e | f\n%Initial p\n%Final q\n",
                 ">p a:q ~:q; q! ~:p", 0);
    assert_reads(NFA "%Initial p\n%Final !p & !q\np a q\nq a r\n", ">p a:q; q a:r; r!", 0);
    assert_reads(NFA "%Initial !q\n%Final \\true\np a q\n", "q!; >p! a:q", 0);
    assert_says(NFA "%Initial p\n%Final \\false\n", "no state accepts", 0);
    assert_says(NFA "%Initial\n%Final\n",
                "the language is empty; if some should, name them with --accept\n>q0\n", 0);
}

TEST(mata_refuses_by_name_what_it_does_not_read)
{
    assert_says("@NFA-bits\nq0 (a1 & !a2) q1\n" NFA "%Initial p\n%Final p\n",
                "error: t:1: @NFA-bits is an automaton over bit vectors; only @NFA and "
                "@NFA-explicit are read\n>p!\n",
                0);
    assert_says("@AFA-explicit\n", "is an alternating automaton", 0);
    assert_says("@NFT-explicit\n", "is a transducer", 0);
    assert_says("@NFA-intervals\n", "is no explicit NFA", 0);
    assert_says(NFA "%Tracks-auto\n", "t:2: transducers are not read", 0);
    assert_says(NFA "%Alias a b\n", "aliases are not read", 0);
    assert_says(NFA "%Author me\n", "warning: t:2: the key %Author is ignored", 0);
    static const char *const transitions[] = {"p a|b q", "p !a q", "p q", "p \\true q", "p a !"};
    static const char *const keys[] = {"%Initial p & q", "%Final !p | !q",  "%Final !p & q",
                                       "%Final !p &",    "%Final p \\true", "%Epsilon !a"};
    char text[64];
    for (size_t i = 0; i < COLEX_COUNT(transitions); i++) {
        snprintf(text, sizeof text, NFA "%s\n", transitions[i]);
        assert_says(text, "error: t:2: expected 'from symbol to'", 0);
    }
    for (size_t i = 0; i < COLEX_COUNT(keys); i++) {
        snprintf(text, sizeof text, NFA "%s\n", keys[i]);
        assert_says(text, "error: t:2: this formula after", 0);
    }
    assert_says(NFA "%Final p\n%Final !q\n", "t:3: %Final comes twice", 0);
    assert_says(NFA "p \"a q\n", "t:2: a quoted string is not closed", 0);
    assert_says(NFA "%Final p \\\n", "cut short", 0);
}

TEST(ba_is_read_as_its_tools_write_it)
{
    assert_reads("51\n7\n0,51->7\n10,7->7\n7\n", ">51 0:7; >7! 10:7", 0);
    assert_reads("[0 1][a,b]\nx,[0 1][a,b]->[2]\n[2]\n", ">[0 1][a,b] x:[2]; [2]!", 0);
    assert_reads("a,p->q\n b , q -> p \np\n", ">p! a:q; q b:p", 0);
    assert_says("p\na,p->q\n", "in BA means that all accept; if the file is whole, --accept all",
                0);
    assert_says("p\na,p->q\n", "\n>p! a:q; q!\n", 0);
    assert_reads("p\na,p->q\n", ">p! a:q; q!", .accept = "all");
}

TEST(ba_refuses_damage)
{
    assert_says("p\na,p->q\nq\nb,q->p\n", "error: t:3: a state stands alone among", 0);
    static const char *const lines[] = {"p->q", ",p->q", "a,p->", "a,p-", "a,p->q->r"};
    for (size_t i = 0; i < COLEX_COUNT(lines); i++) {
        char text[64];
        snprintf(text, sizeof text, "p\na,p->q\n%s\n", lines[i]);
        assert_says(text, "error: t:3: expected 'symbol,from->to' or a state", 0);
    }
}

TEST(ba_takes_no_file_from_another_format)
{
    assert_reads("0\n0 1 a,b->c\n", ">0! a,b->c:1; 1", 0);
    assert_reads("0\n", ">0!", 0);
    assert_says("digraph{a,b->c}", "no edge has a label", 0);
}

/* ---- gzip ---- */

static void append_member(colex_text *file, colex_span text)
{
    z_stream stream = {.next_in = (Bytef *)text.data, .avail_in = (uInt)text.length};
    assert_int_equal(deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, 0), Z_OK);
    stream.avail_out = (uInt)deflateBound(&stream, text.length);
    assert_ok(COLEX_RESERVE(context, *file, stream.avail_out + 1));
    stream.next_out = (Bytef *)file->items + file->count;
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    file->count += stream.total_out;
    deflateEnd(&stream);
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

RUN(CASE(mata_is_read_as_its_tools_write_it), CASE(a_mata_key_bears_on_the_whole_automaton),
    CASE(mata_refuses_by_name_what_it_does_not_read), CASE(ba_is_read_as_its_tools_write_it),
    CASE(ba_refuses_damage), CASE(ba_takes_no_file_from_another_format),
    CASE(gzip_members_are_one_text), CASE(gzip_may_hold_any_encoding),
    CASE(cut_or_damaged_gzip_is_refused), CASE(the_memory_limit_counts_what_is_unpacked))
