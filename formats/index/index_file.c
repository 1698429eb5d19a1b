/* An index's file: opening it, writing it, and reading it as an automaton. */
#include "formats/interface/parser.h"
#include "formats/io/flush.h"
#include "index/index.h"

#include <errno.h>

/* Copies the index's bytes from an input that cannot be mapped, such as a pipe or gzip. */
static colex_status read_image(colex_input *input, colex_image *image)
{
    bool binary = false;
    COLEX_TRY(colex_input_sniff(input, COLEX_INDEX_MAGIC, &binary));
    if (!binary)
        return colex_input_fail(input, 0, "this is not an index; {option index} builds one");
    colex_span bytes = {0};
    COLEX_TRY(colex_input_peek(input, COLEX_INDEX_SIZE_BYTES, &bytes));
    /* One byte more shows whether the stream ends where it should. */
    const size_t wanted = (size_t)COLEX_MIN(colex_image_stated_size(bytes), SIZE_MAX - 1) + 1;
    COLEX_TRY(colex_input_peek(input, wanted, &bytes));
    bytes.length = COLEX_MIN(bytes.length, wanted);
    return colex_image_copy(colex_input_context(input), bytes, image);
}

/* `image` is the input's bytes if they could be mapped, and empty if not. */
static colex_status load(colex_input *input, colex_image *image, colex_index **index)
{
    colex_status status = COLEX_OK;
    if (!image->bytes)
        status = read_image(input, image);
    if (status == COLEX_OK)
        status = colex_index_load(colex_input_context(input), image, index);
    return colex_input_locate(input, 0, status);
}

colex_status colex_index_open(colex_context *context, FILE *stream, const char *name,
                              colex_index **index)
{
    COLEX_PUBLIC_CALL(context);
    *index = NULL;
    COLEX_OWNED(colex_input) *input = NULL;
    COLEX_TRY(colex_input_new(context, stream, name, &input));
    colex_image image = {0};
    colex_image_map(stream, &image);
    return load(input, &image, index);
}

colex_status colex_index_from_bytes(colex_context *context, const void *bytes, size_t length,
                                    const char *name, colex_index **index)
{
    COLEX_PUBLIC_CALL(context);
    *index = NULL;
    if (!bytes && length)
        return colex_fail(context, COLEX_INVALID, "the bytes are NULL");
    COLEX_OWNED(colex_input) *input = NULL;
    COLEX_TRY(colex_input_from_bytes(context, (colex_span){bytes, length}, name, &input));
    colex_image image = {0};
    return load(input, &image, index);
}

const void *colex_index_bytes(const colex_index *index, size_t *length)
{
    *length = index->image.size;
    return index->image.bytes;
}

colex_status colex_index_write(colex_context *context, const colex_index *index, FILE *stream)
{
    COLEX_PUBLIC_CALL(context);
    if (!stream)
        return colex_fail(context, COLEX_INVALID, "the stream is NULL");
    errno = 0;
    (void)fwrite(index->image.bytes, 1, index->image.size, stream);
    return colex_flush(context, stream);
}

/* Reads an index as the one automaton that it holds. */
static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    colex_image image = {0};
    COLEX_OWNED(colex_index) *index = NULL;
    COLEX_TRY(read_image(draft->input, &image));
    COLEX_TRY(colex_index_load(draft->builder.context, &image, &index));
    return colex_index_extract(index, &draft->builder);
}

const colex_parser colex_index_parser = {
    .next = next, .state_size = sizeof(bool), .magic = COLEX_INDEX_MAGIC};
