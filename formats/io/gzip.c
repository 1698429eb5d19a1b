#include "formats/io/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_ONLY = 16 }; /* zlib's flag, added to the window's bits */

struct colex_gzip {
    colex_context *context;
    z_stream stream;
    colex_text packed;
    bool within_member;
    bool filled; /* the last call used all of its room, so zlib may hold more */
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
    colex_free(gzip);
}

bool colex_gzip_is_drained(const colex_gzip *gzip)
{
    return !gzip->stream.avail_in && !gzip->filled;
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
}

colex_status colex_gzip_unpack(colex_gzip *gzip, char *bytes, size_t room, size_t *count)
{
    z_stream *const stream = &gzip->stream;
    if (!gzip->within_member)
        find_member(gzip);
    if (!gzip->within_member)
        return COLEX_OK;
    stream->next_out = (Bytef *)bytes;
    stream->avail_out = (uInt)room;
    const int outcome = inflate(stream, Z_NO_FLUSH);
    *count += room - stream->avail_out;
    gzip->within_member = outcome != Z_STREAM_END;
    gzip->filled = gzip->within_member && !stream->avail_out;
    if (outcome == Z_DATA_ERROR)
        gzip->fault = "the gzip data are damaged";
    return outcome == Z_MEM_ERROR ? COLEX_NO_MEMORY : COLEX_OK;
}

const char *colex_gzip_fault(const colex_gzip *gzip, bool ended)
{
    if (!gzip->fault && ended && gzip->within_member)
        return "the gzip data end early; is the file cut short?";
    return gzip->fault;
}
