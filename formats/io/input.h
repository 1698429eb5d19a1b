/* A stream of text as every reader sees it: UTF-8 with "\n" line ends and no byte-order mark,
 * whether the file was that, UTF-16 or Latin-1, with CRLF or not, gzipped or not. */
#pragma once

#include "base/text.h"

typedef struct colex_input colex_input;

/* The stream or the bytes, and `name`, stay the caller's. A NULL name is "input", and a NULL stream
 * is COLEX_INVALID. */
colex_status colex_input_new(colex_context *context, FILE *stream, const char *name,
                             colex_input **input);
colex_status colex_input_from_bytes(colex_context *context, colex_span bytes, const char *name,
                                    colex_input **input);
void colex_input_free(colex_input *input);
COLEX_OWNABLE(colex_input)

colex_context *colex_input_context(const colex_input *input);

/* Whether the bytes begin with `magic`, which has no NUL. If so they are binary, and peeks give
 * them as they are. Only the first call looks, which must come before any peek. It waits for no
 * byte that it can do without. */
colex_status colex_input_sniff(colex_input *input, const char *magic, bool *binary);

/* The line, from 1, of the first byte not yet skipped. */
size_t colex_input_line(const colex_input *input);

/* All the text that is ready, without consuming it: at least `wanted` bytes, unless the stream
 * ends first. Valid until the next peek or read. It polls the context whenever it reads. */
colex_status colex_input_peek(colex_input *input, size_t wanted, colex_span *text);

/* A peek at the text before the first line end at or after `from`, which is within the last peek.
 * COLEX_END, with all the text that is left, if there is none. */
colex_status colex_input_peek_line(colex_input *input, size_t from, colex_span *text);

/* Each consumes bytes that are ready. The second is told how many line ends they have. */
void colex_input_skip(colex_input *input, size_t bytes);
void colex_input_skip_lines(colex_input *input, size_t bytes, size_t lines);

/* Consumes a line and gives it without its end, or COLEX_END. Valid as for a peek. */
colex_status colex_input_read_line(colex_input *input, colex_span *line);

/* Waits for up to `seconds` until colex_input_read_line() would not have to, and says whether that
 * is so. A terminal gets no time. */
colex_status colex_input_await_line(colex_input *input, double seconds, bool *arrived);

/* Whether what has been read so far can be trusted: no read has failed, no damage has been
 * reported, and gzipped text has passed its checksum. */
bool colex_input_is_intact(const colex_input *input);

/* For a parser that learns from later text that an item which it has given out was incomplete. The
 * input is then no longer intact. */
void colex_input_note_misread(colex_input *input);

/* colex_fail() with COLEX_INVALID, and a warning, each about a line of this input. Line 0 stands
 * for all of it. */
colex_status colex_input_fail(const colex_input *input, size_t line, const char *format, ...)
    COLEX_PRINTF(3, 4);
colex_status colex_input_vfail(const colex_input *input, size_t line, const char *format,
                               va_list arguments) COLEX_PRINTF(3, 0);
void colex_input_warn(const colex_input *input, size_t line, const char *format, ...)
    COLEX_PRINTF(3, 4);

/* Gives this input's name and a line to a failure that another layer recorded, unless it has a file
 * already, and passes `status` on. COLEX_OK and COLEX_END change nothing. */
colex_status colex_input_locate(const colex_input *input, size_t line, colex_status status);
