/* Bytes pass, a piece at a time, from the stream or from memory into `raw`, by way of `gzip` if
 * they are packed, and from there through the decoder into `text`. Readers peek at that text and
 * skip it. A fault on the way is kept until a reader wants more than the text before it. */
#include "formats/io/input.h"

#include "formats/io/decoder.h"
#include "formats/io/gzip.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIECE = 64 << 10, POLL_MILLISECONDS = 100 };

struct colex_input {
    colex_context *context;
    FILE *stream;      /* NULL for an input in memory */
    colex_span unread; /* of an input in memory */
    const char *name;
    bool may_wait;    /* a pipe, a socket or a terminal */
    bool nonblocking; /* reads take only what has arrived */
    bool begun;       /* enough has been read to tell whether it is gzip */
    bool binary;      /* nothing is decoded */
    bool at_end;      /* the stream has no more bytes */
    bool ended;       /* neither has `gzip`, so nothing more will come into `raw` */
    bool misread;     /* see colex_input_note_misread() */
    bool broken;      /* a fault was reported, and every later peek repeats it */
    int error;        /* of a failed read, or 0 */
    colex_gzip *gzip; /* NULL for plain text */
    colex_decoder decoder;
    colex_text text;
    size_t skipped; /* the first bytes of `text`, which have been consumed; the rest are ready */
    size_t line;    /* of the first byte that is ready */
    size_t raw_count;
    char raw[PIECE + COLEX_DECODER_LOOKAHEAD]; /* read, but not yet decoded */
};

static bool may_wait(FILE *stream)
{
    struct stat file;
    return fileno(stream) >= 0 && fstat(fileno(stream), &file) == 0 && !S_ISREG(file.st_mode);
}

colex_status colex_input_from_bytes(colex_context *context, colex_span bytes, const char *name,
                                    colex_input **input)
{
    *input = COLEX_NEW(context, colex_input, 1);
    if (!*input)
        return COLEX_NO_MEMORY;
    (*input)->context = context;
    (*input)->unread = bytes;
    (*input)->name = name ? name : "input";
    (*input)->line = 1;
    return COLEX_OK;
}

colex_status colex_input_new(colex_context *context, FILE *stream, const char *name,
                             colex_input **input)
{
    *input = NULL;
    if (!stream)
        return colex_fail(context, COLEX_INVALID, "the stream is NULL");
    COLEX_TRY(colex_input_from_bytes(context, (colex_span){0}, name, input));
    (*input)->stream = stream;
    (*input)->may_wait = may_wait(stream);
    return COLEX_OK;
}

void colex_input_free(colex_input *input)
{
    if (!input)
        return;
    colex_gzip_free(input->gzip);
    colex_free(input->text.items);
    colex_free(input);
}

colex_context *colex_input_context(const colex_input *input)
{
    return input->context;
}

size_t colex_input_line(const colex_input *input)
{
    return input->line;
}

static colex_span ready(const colex_input *input)
{
    const colex_span all = colex_text_span(&input->text);
    return (colex_span){all.data + input->skipped, all.length - input->skipped};
}

static size_t count_lines(const char *text, size_t length)
{
    size_t lines = 0;
    const char *const end = text + length;
    for (const char *at = memchr(text, '\n', length); at;
         at = memchr(at + 1, '\n', (size_t)(end - at - 1)))
        lines++;
    return lines;
}

static size_t last_ready_line(const colex_input *input)
{
    return input->line + count_lines(ready(input).data, ready(input).length);
}

/* ---- From the stream to text ---- */

/* fread() waits until it has all that it was asked for, so ask a pipe only for what it holds. If
 * that is nothing, stdio may still have some in its buffer: wait for one line at the most. */
static size_t read_available(const colex_input *input, char *bytes)
{
    int held = PIECE;
    if (input->may_wait && ioctl(fileno(input->stream), FIONREAD, &held) != 0)
        held = 0;
    if (held > 0)
        return fread(bytes, 1, (size_t)COLEX_MIN(held, PIECE), input->stream);
    size_t count = 0;
    flockfile(input->stream);
    while (count < PIECE && (!count || bytes[count - 1] != '\n')) {
        const int byte = getc_unlocked(input->stream);
        if (byte == EOF)
            break;
        bytes[count++] = (char)byte;
    }
    funlockfile(input->stream);
    return count;
}

static void await_bytes(const colex_input *input)
{
    struct pollfd source = {.fd = fileno(input->stream), .events = POLLIN};
    (void)poll(&source, 1, POLL_MILLISECONDS);
}

/* The stream may have come to us in non-blocking mode, and then the waiting is ours to do. */
static void read_piece(colex_input *input)
{
    const size_t count_before = input->raw_count;
    errno = 0;
    input->raw_count += read_available(input, input->raw + input->raw_count);
    input->at_end = feof(input->stream);
    if (!ferror(input->stream))
        return;
    const int reason = errno ? errno : EIO;
    if (reason != EINTR && reason != EAGAIN) {
        input->error = reason;
        return;
    }
    clearerr(input->stream);
    const bool got_nothing = input->raw_count == count_before;
    if (reason == EAGAIN && got_nothing && !input->nonblocking)
        await_bytes(input);
}

static void copy_piece(colex_input *input)
{
    const size_t count = COLEX_MIN(input->unread.length, (size_t)PIECE);
    if (count) {
        memcpy(input->raw + input->raw_count, input->unread.data, count);
        input->raw_count += count;
        input->unread = colex_from(input->unread, count);
    }
    input->at_end = count < PIECE; /* as a file's end shows only when a read falls short */
}

/* Refills `raw`. Packed bytes pass through its free part. */
static colex_status read_and_unpack(colex_input *input)
{
    assert(input->raw_count + PIECE <= sizeof input->raw);
    const size_t waiting = input->begun ? input->raw_count : 0;
    const bool needs_bytes = !input->gzip || colex_gzip_is_drained(input->gzip);
    if (needs_bytes && input->stream)
        read_piece(input);
    else if (needs_bytes)
        copy_piece(input);
    const colex_span arrived = {input->raw + waiting, input->raw_count - waiting};
    if (!input->begun && colex_begins(arrived, COLEX_GZIP_MAGIC))
        COLEX_TRY(colex_gzip_new(input->context, &input->gzip));
    /* The first byte of gzip's magic number does not tell yet. The decoder leaves it in `raw`, so
     * it is looked at again with the bytes that follow. */
    const bool is_half_magic = colex_span_equal(arrived, (colex_span){COLEX_GZIP_MAGIC, 1});
    if (arrived.length && !is_half_magic)
        input->begun = true;
    input->ended = input->at_end;
    if (!input->gzip)
        return COLEX_OK;
    if (arrived.length)
        COLEX_TRY(colex_gzip_feed(input->gzip, arrived));
    input->raw_count = waiting;
    COLEX_TRY(colex_gzip_unpack(input->gzip, input->raw + waiting, PIECE, &input->raw_count));
    input->ended &= colex_gzip_is_drained(input->gzip);
    return COLEX_OK;
}

static colex_status decode_piece(colex_input *input)
{
    if (input->skipped) {
        input->text.count -= input->skipped;
        memmove(input->text.items, input->text.items + input->skipped, input->text.count);
        input->skipped = 0;
    }
    if (input->binary) {
        const colex_span bytes = {input->raw, input->raw_count};
        input->raw_count = 0;
        return colex_text_append(input->context, &input->text, bytes);
    }
    COLEX_TRY(COLEX_RESERVE(input->context, input->text,
                            COLEX_DECODER_GROWTH * input->raw_count + COLEX_UTF8_SIZE));
    /* The decoder pauses at its first guess of Latin-1, so that the warning can name the line. Data
     * with a NUL get no warning, since they are about to be refused. */
    for (bool again = true; again;) {
        const bool guessed = input->decoder.guessed;
        const size_t used =
            colex_decode(&input->decoder, (colex_span){input->raw, input->raw_count}, input->ended,
                         &input->text);
        input->raw_count -= used;
        memmove(input->raw, input->raw + used, input->raw_count);
        again = input->decoder.guessed != guessed;
        if (again && !memchr(input->raw, '\0', input->raw_count))
            colex_input_warn(input, last_ready_line(input),
                             "this is not UTF-8, and is read as Latin-1; if it is in another "
                             "encoding, convert it with iconv");
    }
    return COLEX_OK;
}

/* What is wrong with the bytes, or NULL. Damaged gzip explains whatever comes of it. */
static const char *fault_of(const colex_input *input)
{
    const char *const packing = input->gzip ? colex_gzip_fault(input->gzip, input->ended) : NULL;
    if (packing)
        return packing;
    return input->decoder.fault[0] ? input->decoder.fault : NULL;
}

static colex_status report_fault(colex_input *input)
{
    input->broken = true;
    if (!input->error)
        return colex_input_fail(input, input->binary ? 0 : last_ready_line(input), "{phrase %s}",
                                fault_of(input));
    (void)colex_input_fail(input, 0, "cannot read: %s", strerror(input->error));
    input->context->error.status = COLEX_IO;
    return COLEX_IO;
}

static bool has_fault(const colex_input *input)
{
    return input->error || fault_of(input);
}

/* Where bytes were lost for want of memory, nothing after them can be read. */
static colex_status check_memory(colex_input *input, colex_status status)
{
    if (status == COLEX_OK)
        return COLEX_OK;
    input->broken = true;
    input->error = ENOMEM;
    return COLEX_NO_MEMORY;
}

static colex_status take_piece(colex_input *input)
{
    COLEX_TRY(colex_progress(input->context, "reading line %zu", input->line));
    if (!input->ended && input->raw_count < COLEX_DECODER_LOOKAHEAD)
        COLEX_TRY(check_memory(input, read_and_unpack(input)));
    return check_memory(input, decode_piece(input));
}

/* A fault is reported only once the text before it is not enough. */
static colex_status fill(colex_input *input, size_t wanted)
{
    if (input->broken)
        return report_fault(input);
    while (ready(input).length < wanted) {
        if (has_fault(input))
            return report_fault(input);
        if (input->ended && !input->raw_count)
            break;
        COLEX_TRY(take_piece(input));
    }
    return COLEX_OK;
}

/* Whether it takes more bytes to tell if the input begins with `magic`. */
static bool may_become(const colex_input *input, const char *magic)
{
    if (input->raw_count >= strlen(magic))
        return false;
    return !input->begun || memcmp(input->raw, magic, input->raw_count) == 0;
}

colex_status colex_input_sniff(colex_input *input, const char *magic, bool *binary)
{
    *binary = input->binary;
    if (input->broken)
        return report_fault(input);
    if (input->text.items) /* an earlier call has looked */
        return COLEX_OK;
    while (!input->ended && !has_fault(input) && may_become(input, magic)) {
        COLEX_TRY(colex_poll(input->context));
        COLEX_TRY(check_memory(input, read_and_unpack(input)));
    }
    input->binary = colex_begins((colex_span){input->raw, input->raw_count}, magic);
    *binary = input->binary;
    return check_memory(input, decode_piece(input));
}

/* poll() cannot see what stdio has buffered; only a read that does not block can. */
static colex_status take_arrived(colex_input *input)
{
    const int descriptor = fileno(input->stream);
    const int flags = fcntl(descriptor, F_GETFL);
    (void)fcntl(descriptor, F_SETFL, flags | O_NONBLOCK);
    input->nonblocking = true;
    const colex_status status = take_piece(input);
    input->nonblocking = false;
    (void)fcntl(descriptor, F_SETFL, flags);
    return status;
}

colex_status colex_input_await_line(colex_input *input, double seconds, bool *arrived)
{
    const double deadline = colex_now() + seconds;
    for (size_t searched = 0;;) {
        const colex_span text = ready(input);
        *arrived = !input->may_wait || input->ended || has_fault(input) ||
                   memchr(text.data + searched, '\n', text.length - searched);
        if (*arrived || isatty(fileno(input->stream)))
            return COLEX_OK;
        searched = text.length;
        COLEX_TRY(take_arrived(input));
        if (ready(input).length > searched || input->ended)
            continue;
        if (colex_now() >= deadline)
            return COLEX_OK;
        await_bytes(input);
    }
}

colex_status colex_input_peek(colex_input *input, size_t wanted, colex_span *text)
{
    const colex_status status = fill(input, wanted);
    *text = ready(input);
    return status;
}

void colex_input_skip(colex_input *input, size_t bytes)
{
    assert(bytes <= ready(input).length);
    colex_input_skip_lines(input, bytes, count_lines(ready(input).data, bytes));
}

colex_status colex_input_peek_line(colex_input *input, size_t from, colex_span *text)
{
    *text = ready(input);
    assert(from <= text->length);
    const char *end = memchr(text->data + from, '\n', text->length - from);
    while (!end) {
        const size_t searched = text->length;
        COLEX_TRY(colex_input_peek(input, searched + 1, text));
        if (text->length == searched)
            return COLEX_END;
        end = memchr(text->data + searched, '\n', text->length - searched);
    }
    text->length = (size_t)(end - text->data);
    return COLEX_OK;
}

void colex_input_skip_lines(colex_input *input, size_t bytes, size_t lines)
{
    assert(bytes <= ready(input).length);
    input->line += lines;
    input->skipped += bytes;
}

colex_status colex_input_read_line(colex_input *input, colex_span *line)
{
    const colex_status status = colex_input_peek_line(input, 0, line);
    if (status == COLEX_END && line->length) { /* a last line with no end */
        colex_input_skip_lines(input, line->length, 0);
        return COLEX_OK;
    }
    COLEX_TRY(status);
    colex_input_skip_lines(input, line->length + 1, 1);
    return COLEX_OK;
}

void colex_input_note_misread(colex_input *input)
{
    input->misread = true;
}

bool colex_input_is_intact(const colex_input *input)
{
    const bool verified = !input->gzip || colex_gzip_is_verified(input->gzip);
    return verified && !input->broken && !input->misread;
}

/* ---- Messages ---- */

COLEX_PRINTF(4, 0)
static void compose(colex_message *message, const colex_input *input, size_t line,
                    const char *format, va_list arguments)
{
    colex_message_vadd(message, input->context->wording, format, arguments);
    colex_message_locate(message, input->name, line);
}

colex_status colex_input_vfail(const colex_input *input, size_t line, const char *format,
                               va_list arguments)
{
    colex_message failure = {.status = COLEX_INVALID};
    compose(&failure, input, line, format, arguments);
    return colex_fail_with(input->context, &failure);
}

colex_status colex_input_fail(const colex_input *input, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)colex_input_vfail(input, line, format, arguments);
    va_end(arguments);
    return COLEX_INVALID;
}

void colex_input_warn(const colex_input *input, size_t line, const char *format, ...)
{
    colex_message warning = {0};
    va_list arguments;
    va_start(arguments, format);
    compose(&warning, input, line, format, arguments);
    va_end(arguments);
    colex_notify_with(input->context, COLEX_WARNING, &warning);
}

colex_status colex_input_locate(const colex_input *input, size_t line, colex_status status)
{
    colex_message *const failure = &input->context->error;
    if (status == COLEX_OK || status == COLEX_END || failure->has_file)
        return status;
    colex_message_locate(failure, input->name, line);
    failure->status = status;
    return status;
}
