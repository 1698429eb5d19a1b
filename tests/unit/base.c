/* Memory limits, messages, sorting and UTF-8. */
#include "base/random.h"
#include "base/sort.h"
#include "base/text.h"
#include "tests/support/unit.h"

#include <stdlib.h>

static int compare(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    if (a != b)
        return a < b ? -1 : 1;
    return 0;
}

TEST(sorting_matches_qsort)
{
    enum { MOST = 3000 };
    static uint64_t wide[MOST];
    static uint64_t wanted[MOST];
    static uint32_t narrow[MOST];
    colex_random random = {8};
    for (int round = 0; round < 300; round++) {
        const size_t count = colex_random_below(&random, MOST);
        /* The mask varies the bits in which the numbers differ, and makes some of them equal. */
        const uint64_t mask = colex_random_next(&random) >> (round % 64);
        for (size_t i = 0; i < count; i++) {
            wide[i] = colex_random_next(&random) & mask;
            wanted[i] = wide[i];
            narrow[i] = colex_high(wide[i]);
        }
        qsort(wanted, count, sizeof *wanted, compare);
        colex_sort64(wide, count);
        colex_sort32(narrow, count);
        for (size_t i = 0; i < count; i++)
            assert_true(wide[i] == wanted[i] && narrow[i] == colex_high(wanted[i]));
    }
}

TEST(every_character_survives_utf8)
{
    char bytes[COLEX_UTF8_SIZE];
    colex_char decoded = 0;
    for (colex_char character = 0; character <= COLEX_LAST_CHAR; character++) {
        const size_t length = colex_utf8_encode(character, bytes);
        assert_true(colex_utf8_decode(bytes, length, &decoded) == length && decoded == character);
        assert_int_equal(colex_utf8_decode(bytes, length - 1, &decoded), 0);
    }
    assert_int_equal(colex_utf8_decode("\xC0\x80", 2, &decoded), 0);
    assert_int_equal(colex_utf8_decode("\xF4\x90\x80\x80", 4, &decoded), 0);
}

TEST(a_message_is_one_line_of_whole_characters)
{
    assert_int_equal(colex_fail(context, COLEX_INVALID, "'%.5s'", "a\nbcé"), COLEX_INVALID);
    assert_int_equal(colex_fail_within(context, "file:%d", 3), COLEX_INVALID);
    assert_string_equal(colex_context_message(context), "file:3: 'a?bc'");
}

TEST(a_branch_obeys_its_own_limit_and_its_parents)
{
    colex_context child;
    colex_context_set_max_memory(context, 3000);
    colex_context_branch(&child, context, 2000);
    assert_null(colex_allocate(&child, 2500, 1));
    void *const block = colex_allocate(context, 1500, 1);
    assert_non_null(block);
    assert_null(colex_allocate(&child, 1600, 1));
    colex_free(block);
    assert_int_equal(colex_memory_left(&child), 2000);
    assert_null(colex_allocate(&child, SIZE_MAX / 2, 4));
    colex_context_stop(context);
    assert_int_equal(colex_poll(&child), COLEX_STOPPED);
}

RUN(CASE(sorting_matches_qsort), CASE(every_character_survives_utf8),
    CASE(a_message_is_one_line_of_whole_characters),
    CASE(a_branch_obeys_its_own_limit_and_its_parents))
