/* Reading and writing text in memory, in the test's context. */
#ifndef COLEX_TESTS_READING_H
#define COLEX_TESTS_READING_H

#include "formats/table.h"

/* A string literal, with any NULs inside it. */
#define BYTES(literal) ((colex_span){literal, sizeof(literal) - 1})

/* A stream of these bytes, for fclose(). */
FILE *open_bytes(colex_span bytes);

/* What reading the file "t" gives, a line for each: an automaton as ">p a:q ~:p; q!", with ">"
 * before a start state, "!" after an accepting one and "~" for an empty move; and the messages,
 * after "warning: ", "error: " or "limit: ". Valid until the next call. */
const char *transcript(const char *text, colex_read_options options);

/* The same for a stream, which it closes. */
const char *transcript_of(FILE *stream, colex_read_options options);

/* The only automaton of a text. */
colex_automaton *read_only(const char *text);

/* What a printer writes, for free(). */
char *printed(const colex_printer *printer, const colex_automaton *automaton);

void expect_part(const char *text, const char *part, const char *file, int line);

/* The text reads as exactly that; its transcript has that part. Option fields follow, or 0. */
#define assert_reads(text, wanted, ...) \
    assert_string_equal(transcript(text, (colex_read_options){__VA_ARGS__}), wanted "\n")
#define assert_says(text, part, ...) \
    expect_part(transcript(text, (colex_read_options){__VA_ARGS__}), part, __FILE__, __LINE__)

#endif
