#include "formats/io/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    GZIP_ONLY = 16, /* zlib's flag, added to the window's bits */
    BYTES_PER_INFLATE = 64 << 10
};

/* How the extra field of each header begins in bgzip's format, BGZF. */
static const Bytef bgzf_field[] = {'B', 'C', 2, 0};

struct colex_gzip {
    colex_context *context;
    z_stream stream;
    gz_header header;
    Bytef extra_field[sizeof bgzf_field];
    colex_text packed;

    /* `unpacked` has three parts. The bytes before `taken` have been given out. Those from there to
     * `released` are ready. The rest are held back for the checksum. */
    colex_text unpacked;
    size_t taken;
    size_t released;

    bool within_member;
    bool released_unverified; /* some text of the present member */
    bool filled;              /* the last call used all of its room, so zlib may hold more */
    bool awaits_last_block;   /* BGZF ends in an empty member, which has not come yet */
    const char *fault;
};

static void *allocate(void *context, unsigned count, unsigned size)
{
    return colex_allocate(context, count, size);
}

static void release(void *context, void *block)
{
    (void)context;
    colex_free(block);
}

colex_status colex_gzip_new(colex_context *context, colex_gzip **gzip)
{
    COLEX_FREED colex_gzip *made = COLEX_NEW(context, colex_gzip, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->context = context;
    made->stream = (z_stream){.zalloc = allocate, .zfree = release, .opaque = context};
    if (inflateInit2(&made->stream, GZIP_ONLY + MAX_WBITS) != Z_OK)
        return COLEX_NO_MEMORY;
    *gzip = COLEX_MOVE(made);
    return COLEX_OK;
}

void colex_gzip_free(colex_gzip *gzip)
{
    if (!gzip)
        return;
    (void)inflateEnd(&gzip->stream);
    colex_free(gzip->packed.items);
    colex_free(gzip->unpacked.items);
    colex_free(gzip);
}

static bool can_inflate(const colex_gzip *gzip)
{
    return gzip->stream.avail_in || gzip->filled;
}

static bool has_released_text(const colex_gzip *gzip)
{
    return gzip->taken < gzip->released;
}

bool colex_gzip_is_drained(const colex_gzip *gzip)
{
    return !can_inflate(gzip) && !has_released_text(gzip);
}

colex_status colex_gzip_feed(colex_gzip *gzip, colex_span packed)
{
    assert(colex_gzip_is_drained(gzip));
    gzip->packed.count = 0;
    COLEX_TRY(colex_text_append(gzip->context, &gzip->packed, packed));
    gzip->stream.next_in = (const Bytef *)gzip->packed.items;
    gzip->stream.avail_in = (uInt)packed.length;
    return COLEX_OK;
}

/* Zeros after a member are padding, as gzip(1) has it. */
static void find_member(colex_gzip *gzip)
{
    z_stream *const stream = &gzip->stream;
    while (stream->avail_in && !*stream->next_in) {
        stream->next_in++;
        stream->avail_in--;
    }
    if (!stream->avail_in)
        return;
    if (*stream->next_in != (Bytef)COLEX_GZIP_MAGIC[0])
        gzip->fault = "other data follow the gzip data; give them as a file of their own";
    gzip->within_member = !gzip->fault;
    (void)inflateReset(stream);
    memset(gzip->extra_field, 0, sizeof gzip->extra_field);
    gzip->header = (gz_header){.extra = gzip->extra_field, .extra_max = sizeof gzip->extra_field};
    (void)inflateGetHeader(stream, &gzip->header);
}

/* Moves the held text only when as much has been taken, so that each byte moves once. */
static colex_status make_room(colex_gzip *gzip)
{
    colex_text *const unpacked = &gzip->unpacked;
    const size_t held = unpacked->count - gzip->taken;
    if (gzip->taken && gzip->taken >= held) {
        memmove(unpacked->items, unpacked->items + gzip->taken, held);
        unpacked->count = held;
        gzip->released -= gzip->taken;
        gzip->taken = 0;
    }
    return COLEX_RESERVE(gzip->context, *unpacked, (size_t)BYTES_PER_INFLATE);
}

static void end_member(colex_gzip *gzip)
{
    const bool is_bgzf = memcmp(gzip->extra_field, bgzf_field, sizeof bgzf_field) == 0;
    gzip->awaits_last_block = is_bgzf && gzip->stream.total_out > 0;
    gzip->within_member = false;
    gzip->released = gzip->unpacked.count;
    gzip->released_unverified = false;
}

static colex_status inflate_piece(colex_gzip *gzip)
{
    z_stream *const stream = &gzip->stream;
    colex_text *const unpacked = &gzip->unpacked;
    COLEX_TRY(make_room(gzip));
    stream->next_out = (Bytef *)unpacked->items + unpacked->count;
    stream->avail_out = BYTES_PER_INFLATE;
    const int outcome = inflate(stream, Z_NO_FLUSH);
    unpacked->count += BYTES_PER_INFLATE - stream->avail_out;
    gzip->filled = outcome != Z_STREAM_END && !stream->avail_out;

    if (outcome == Z_STREAM_END) {
        end_member(gzip);
    } else if (unpacked->count - gzip->released > COLEX_GZIP_HELD_BYTES) {
        gzip->released = unpacked->count - COLEX_GZIP_HELD_BYTES;
        gzip->released_unverified = true;
    }
    if (outcome == Z_DATA_ERROR)
        gzip->fault = "the gzip data are damaged";
    return outcome == Z_MEM_ERROR ? COLEX_NO_MEMORY : COLEX_OK;
}

colex_status colex_gzip_unpack(colex_gzip *gzip, char *bytes, size_t room, size_t *count)
{
    while (!has_released_text(gzip) && can_inflate(gzip) && !gzip->fault) {
        if (gzip->within_member)
            COLEX_TRY(inflate_piece(gzip));
        else
            find_member(gzip);
    }
    assert(gzip->taken <= gzip->released && gzip->released <= gzip->unpacked.count);
    const size_t given = COLEX_MIN(room, gzip->released - gzip->taken);
    if (given)
        memcpy(bytes, gzip->unpacked.items + gzip->taken, given);
    gzip->taken += given;
    *count += given;
    return COLEX_OK;
}

bool colex_gzip_is_verified(const colex_gzip *gzip)
{
    return !gzip->released_unverified;
}

const char *colex_gzip_fault(const colex_gzip *gzip, bool ended)
{
    if (has_released_text(gzip))
        return NULL;
    if (gzip->fault || !ended)
        return gzip->fault;
    if (gzip->within_member)
        return "the gzip data end early; is the file cut short?";
    if (gzip->awaits_last_block)
        return "the empty block that ends bgzip's data is missing, so the file seems to be cut "
               "short; if it is whole, pipe it through zcat";
    return NULL;
}
