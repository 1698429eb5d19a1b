/* Decoding goes a character at a time, since a byte-order mark or an XML declaration may change the
 * encoding anywhere in a stream of joined files. Stretches of plain ASCII are copied whole. */
#include "formats/io/decoder.h"

#include <strings.h>

/* Whether bytes begin with some text. TOO_SHORT means that only bytes yet to come can tell. The
 * best of several answers is the largest. */
typedef enum prefix_match { NO, TOO_SHORT, YES } prefix_match;

/* The bytes that remain. */
typedef struct raw_bytes {
    const unsigned char *at;
    size_t left;
    bool last; /* no more will follow them */
} raw_bytes;

typedef struct signature {
    const char *bytes; /* '?' stands for any */
    size_t length;
    const char *meaning;
} signature;

static bool is_wide(colex_encoding encoding)
{
    return encoding == COLEX_UTF16_LITTLE || encoding == COLEX_UTF16_BIG;
}

static raw_bytes after(raw_bytes bytes, size_t count)
{
    return (raw_bytes){.at = bytes.at + count, .left = bytes.left - count, .last = bytes.last};
}

static colex_char unit_at(colex_encoding encoding, const unsigned char *at)
{
    if (!is_wide(encoding))
        return at[0];
    return encoding == COLEX_UTF16_BIG ? (colex_char)at[0] << 8 | at[1]
                                       : (colex_char)at[1] << 8 | at[0];
}

static prefix_match begins_with(raw_bytes bytes, colex_encoding encoding, colex_span text)
{
    const size_t width = is_wide(encoding) ? 2 : 1;
    for (size_t i = 0; i < text.length; i++) {
        if (bytes.left < (i + 1) * width)
            return bytes.last ? NO : TOO_SHORT;
        if (unit_at(encoding, bytes.at + i * width) != (unsigned char)text.data[i])
            return NO;
    }
    return YES;
}

/* Records a fault, and returns 0 as the count of bytes used. */
static size_t refuse(colex_decoder *decoder, const char *fault)
{
    snprintf(decoder->fault, sizeof decoder->fault, "%s", fault);
    return 0;
}

/* ---- What a file says of its encoding ---- */

static prefix_match has_signature(raw_bytes bytes, const signature *wanted)
{
    for (size_t i = 0; i < wanted->length; i++) {
        if (i == bytes.left)
            return bytes.last ? NO : TOO_SHORT;
        if (wanted->bytes[i] != '?' && bytes.at[i] != (unsigned char)wanted->bytes[i])
            return NO;
    }
    return YES;
}

/* False if the first bytes are too few to tell, or are not text that we read. */
static bool check_signature(colex_decoder *decoder, raw_bytes bytes)
{
    static const signature signatures[] = {
        {"\x1F\x8B", 2, "this is gzip within gzip; pipe it through zcat"},
        {"\x28\xB5\x2F\xFD", 4, "this is packed by zstd; pipe it through zstdcat"},
        {"\xFD\x37zXZ\0", 6, "this is packed by xz; pipe it through xzcat"},
        {"\x04\x22\x4D\x18", 4, "this is packed by lz4; pipe it through lz4cat"},
        {"BZh?1AY&SY", 10, "this is packed by bzip2; pipe it through bzcat"},
        {"BAM\1", 4, "this is BAM; pipe it through samtools fastq"},
        {"PK\3\4", 4, "this is a zip archive; unpack it"},
        {"\x89PNG", 4, "this is a PNG picture, not text"},
        {"\xD6\xFD\xB2\x7E", 4, "this is OpenFst's binary format; pipe it through fstprint"},
        {"\xFF\xFE\0\0", 4, "this is UTF-32; convert it to UTF-8 with iconv"},
        {"\0\0\xFE\xFF", 4, "this is UTF-32; convert it to UTF-8 with iconv"}};
    for (size_t i = 0; i < COLEX_COUNT(signatures); i++) {
        const prefix_match found = has_signature(bytes, &signatures[i]);
        if (found == YES)
            (void)refuse(decoder, signatures[i].meaning);
        if (found != NO)
            return false;
    }
    if (bytes.left < 2)
        return bytes.last;
    /* UTF-16 with no byte-order mark shows by the zero byte of its first character. */
    if (bytes.at[0] && !bytes.at[1])
        decoder->encoding = COLEX_UTF16_LITTLE;
    else if (!bytes.at[0] && bytes.at[1])
        decoder->encoding = COLEX_UTF16_BIG;
    return true;
}

/* Inside a line U+FEFF may be a symbol. It is a mark there only if another file begins after it,
 * as when one without a last line end was joined to the next. */
static prefix_match begins_file(const colex_decoder *decoder, raw_bytes rest,
                                colex_encoding encoding)
{
    static const char *const openings[] = {"<?xml ", "digraph", "strict "};
    if (!decoder->previous || decoder->previous == '\n' || decoder->previous == '\r')
        return YES;
    prefix_match best = NO;
    for (size_t i = 0; i < COLEX_COUNT(openings); i++) {
        const prefix_match found = begins_with(rest, encoding, colex_span_of(openings[i]));
        best = COLEX_MAX(best, found);
    }
    return best;
}

static prefix_match take_byte_order_mark(colex_decoder *decoder, raw_bytes bytes, size_t *used)
{
    static const struct {
        colex_span bytes;
        colex_encoding encoding;
    } marks[] = {{{"\xEF\xBB\xBF", 3}, COLEX_UTF8},
                 {{"\xFF\xFE", 2}, COLEX_UTF16_LITTLE},
                 {{"\xFE\xFF", 2}, COLEX_UTF16_BIG}};
    for (size_t i = 0; i < COLEX_COUNT(marks); i++) {
        prefix_match found = begins_with(bytes, COLEX_UTF8, marks[i].bytes);
        if (found == YES)
            found = begins_file(decoder, after(bytes, marks[i].bytes.length), marks[i].encoding);
        if (found == YES) {
            decoder->encoding = marks[i].encoding;
            decoder->after_mark = true;
            *used = marks[i].bytes.length;
        }
        if (found != NO)
            return found;
    }
    return NO;
}

static colex_encoding encoding_named(const char *name)
{
    static const char *const latin[] = {"ISO-8859-1", "ISO8859-1", "ISO8859_1",    "ISO_8859-1",
                                        "latin1",     "latin-1",   "windows-1252", "cp1252"};
    for (size_t i = 0; i < COLEX_COUNT(latin); i++)
        if (strcasecmp(name, latin[i]) == 0)
            return COLEX_LATIN1;
    /* A declaration of UTF-16 that can be read a byte at a time has outlived a conversion. */
    const bool unicode = !*name || strncasecmp(name, "UTF", 3) == 0 || strcasestr(name, "ASCII");
    return unicode ? COLEX_UTF8 : COLEX_FOREIGN;
}

/* Follows an XML declaration, if one begins here. False if it is too early to tell. */
static bool follow_declaration(colex_decoder *decoder, raw_bytes bytes)
{
    const prefix_match found = begins_with(bytes, COLEX_UTF8, colex_span_of("<?xml "));
    if (found != YES)
        return found == NO;
    char text[COLEX_DECODER_LOOKAHEAD] = {0};
    memcpy(text, bytes.at, COLEX_MIN(bytes.left, sizeof text - 1));
    char *const end = strchr(text, '>');
    if (!end)
        return bytes.last || bytes.left >= sizeof text - 1;
    *end = '\0';
    const char *name = strstr(text, "encoding");
    name = name ? name + strlen("encoding") : end;
    name += strspn(name, " \t\r\n=\"'");
    snprintf(decoder->declared, sizeof decoder->declared, "%.*s", (int)strcspn(name, "\"'"), name);
    decoder->encoding = encoding_named(decoder->declared);
    return true;
}

/* ---- One character ----
 *
 * Each `take` function here returns how many bytes it used. That is 0 if it must wait for more, and
 * at a fault. */

/* UTF-16 writes a character from U+10000 on as a high and a low surrogate, of ten bits each. */
enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    FIRST_PAIRED_CHAR = 0x10000
};

static bool is_among(colex_char unit, colex_char surrogates)
{
    return unit >> SURROGATE_BITS == surrogates >> SURROGATE_BITS;
}

static size_t take_wide(colex_decoder *decoder, raw_bytes bytes, colex_char *character)
{
    const colex_char first = bytes.left >= 2 ? unit_at(decoder->encoding, bytes.at) : 0;
    const bool is_pair = is_among(first, HIGH_SURROGATES);
    const size_t length = is_pair ? 4 : 2;
    if (bytes.left < length)
        return bytes.last ? refuse(decoder, "the file ends inside a UTF-16 character") : 0;
    const colex_char last = unit_at(decoder->encoding, bytes.at + length - 2);
    if (is_pair != is_among(last, LOW_SURROGATES))
        return refuse(decoder, "half of a UTF-16 surrogate pair is missing; is this text?");
    *character = first;
    if (is_pair) {
        const colex_char high_bits = (first - HIGH_SURROGATES) << SURROGATE_BITS;
        *character = FIRST_PAIRED_CHAR + high_bits + (last - LOW_SURROGATES);
    }
    return length;
}

/* Files called Latin-1 come from Windows, which has letters where the standard has controls. */
static colex_char from_latin1(unsigned char byte)
{
    static const uint16_t windows[] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte;
}

/* Whether the bytes may be a character of UTF-8 whose end has not come yet. */
static bool may_continue(raw_bytes bytes)
{
    enum { LONGEST_CHAR = 4 };
    if (bytes.last || bytes.left >= LONGEST_CHAR)
        return false;
    for (size_t i = 1; i < bytes.left; i++) {
        const bool is_continuation = (bytes.at[i] & 0xC0) == 0x80;
        if (!is_continuation)
            return false;
    }
    return true;
}

static size_t take_narrow(colex_decoder *decoder, raw_bytes bytes, colex_char *character)
{
    if (bytes.at[0] >= 0x80 && decoder->encoding == COLEX_FOREIGN) {
        /* The fault is a phrase of a message, so the file's text in it must hold no markup. */
        const int shown = (int)strcspn(decoder->declared, "{;");
        snprintf(decoder->fault, sizeof decoder->fault,
                 "the declared encoding '%.*s' is not supported; convert the file to UTF-8 "
                 "with xmllint --encode UTF-8",
                 shown, decoder->declared);
        return 0;
    }
    if (decoder->encoding == COLEX_UTF8) {
        const size_t length = colex_utf8_decode((const char *)bytes.at, bytes.left, character);
        if (length || may_continue(bytes))
            return length;
        decoder->guessed = true;
    }
    *character = from_latin1(bytes.at[0]);
    return 1;
}

/* Appends a character. CR, LF and CRLF each become one "\n". */
static void emit(colex_decoder *decoder, colex_char character, colex_text *text)
{
    const bool ends_crlf = character == '\n' && decoder->previous == '\r';
    const colex_char written = character == '\r' ? '\n' : character;
    if (!ends_crlf)
        text->count += colex_utf8_encode(written, text->items + text->count);
    decoder->previous = character;
    decoder->after_mark = false;
    if (!decoder->first && character > ' ')
        decoder->first = character;
}

/* A declaration counts only in a stream that begins as XML does, and only where neither a
 * byte-order mark nor UTF-16 has settled the encoding. */
static bool may_declare(const colex_decoder *decoder)
{
    return (!decoder->first || decoder->first == '<') && !decoder->after_mark &&
           !is_wide(decoder->encoding);
}

static size_t take_one(colex_decoder *decoder, raw_bytes bytes, colex_text *text)
{
    enum { LEAST_MARK_BYTE = 0xEF }; /* no byte-order mark begins with a smaller one */
    size_t used = 0;
    const bool is_first_byte = !decoder->previous && !decoder->after_mark;
    if (is_first_byte && !check_signature(decoder, bytes))
        return 0;
    if (bytes.at[0] >= LEAST_MARK_BYTE) {
        const prefix_match mark = take_byte_order_mark(decoder, bytes, &used);
        if (mark != NO)
            return used;
    }
    if (bytes.at[0] == '<' && may_declare(decoder) && !follow_declaration(decoder, bytes))
        return 0;
    colex_char character = 0;
    if (is_wide(decoder->encoding))
        used = take_wide(decoder, bytes, &character);
    else
        used = take_narrow(decoder, bytes, &character);
    if (used && !character)
        return refuse(decoder, "a NUL byte: this is binary data, not text");
    if (used)
        emit(decoder, character, text);
    return used;
}

/* ---- The usual case: ASCII that stands for itself ---- */

enum { BLOCK = 32 };

/* ASCII other than NUL, CR and the '?' of "<?xml". It has no branch, for is_plain_block(). */
static bool is_plain(unsigned char byte)
{
    return ((unsigned char)(byte - 1) < 0x7F) & (byte != '\r') & (byte != '?');
}

/* Without an early exit, so that compilers use vector instructions. */
static bool is_plain_block(const unsigned char *at)
{
    unsigned char others = 0;
    for (size_t i = 0; i < BLOCK; i++)
        others |= !is_plain(at[i]);
    return !others;
}

static size_t take_plain(colex_decoder *decoder, raw_bytes bytes, colex_text *text)
{
    if (is_wide(decoder->encoding) || !decoder->first || decoder->after_mark ||
        decoder->previous == '\r')
        return 0;
    size_t count = 0;
    while (count + BLOCK <= bytes.left && is_plain_block(bytes.at + count))
        count += BLOCK;
    while (count < bytes.left && is_plain(bytes.at[count]))
        count++;
    if (count && bytes.at[count - 1] == '<') /* it may begin a declaration */
        count--;
    if (count)
        decoder->previous = bytes.at[count - 1];
    memcpy(text->items + text->count, bytes.at, count);
    text->count += count;
    return count;
}

size_t colex_decode(colex_decoder *decoder, colex_span bytes, bool last, colex_text *text)
{
    const bool had_guessed = decoder->guessed;
    raw_bytes rest = {.at = (const unsigned char *)bytes.data, .left = bytes.length, .last = last};
    while (rest.left && decoder->guessed == had_guessed) {
        const size_t plain = take_plain(decoder, rest, text);
        rest = after(rest, plain);
        if (!rest.left)
            break;
        const size_t used = take_one(decoder, rest, text);
        if (!used)
            break;
        rest = after(rest, used);
    }
    return bytes.length - rest.left;
}
