/* A stream of documents that goes to a file or to memory. */
#include "base/text.h"
#include "formats/table.h"

#include <errno.h>

struct colex_output {
    colex_context *context;
    colex_writer writer;
    bool in_memory; /* the writer's stream is then our own, and appends to `text` */
    bool is_full;   /* there was no memory for some of the text */
    colex_text text;
};

COLEX_OWNABLE(colex_output)

/* The write function of the stream in memory. open_memstream() would need none, but its memory
 * would escape the context's limit. */
static ssize_t append_text(void *data, const char *bytes, size_t count)
{
    colex_output *const output = data;
    if (!output->is_full) {
        const colex_status status =
            colex_text_append(output->context, &output->text, (colex_span){bytes, count});
        output->is_full = status != COLEX_OK;
    }
    if (!output->is_full)
        return (ssize_t)count;
    errno = ENOMEM;
    return 0;
}

static colex_status open_memory(colex_output *output)
{
    output->writer.stream = fopencookie(output, "w", (cookie_io_functions_t){.write = append_text});
    if (!output->writer.stream)
        return colex_fail(output->context, COLEX_NO_MEMORY, "out of memory");
    output->in_memory = true;
    return COLEX_OK;
}

colex_status colex_output_new(colex_context *context, const colex_output_options *options,
                              colex_output **output)
{
    COLEX_PUBLIC_CALL(context);
    *output = NULL;
    const colex_output_options asked = options ? *options : (colex_output_options){0};
    COLEX_TRY(COLEX_CHECK_RESERVED(context, &asked));
    COLEX_OWNED(colex_output) *made = COLEX_NEW(context, colex_output, 1);
    if (!made)
        return COLEX_NO_MEMORY;
    made->context = context;
    /* Whether the format can hold a document is known only once there is one. */
    const char *const format = asked.format ? asked.format : "dot";
    COLEX_TRY(colex_format_find(context, format, COLEX_ANY_KIND, &made->writer.format));
    made->writer.stream = asked.stream;
    if (!asked.stream)
        COLEX_TRY(open_memory(made));
    *output = COLEX_MOVE(made);
    return COLEX_OK;
}

void colex_output_free(colex_output *output)
{
    if (!output)
        return;
    if (output->in_memory) {
        output->is_full = true; /* so that the last flush does not use the context */
        (void)fclose(output->writer.stream);
    }
    colex_free(output->text.items);
    colex_free(output);
}

/* Passes on the writer's status. If the text in memory could not grow, the writer saw only a failed
 * write, so this reports the lack of memory in its place. */
static colex_status explain_failed_write(colex_output *output, colex_status status)
{
    if (status != COLEX_IO || !output->is_full)
        return status;
    return colex_fail(output->context, COLEX_NO_MEMORY,
                      "there is no memory for the output's text; write it to a file, or raise "
                      "{option max_memory}");
}

colex_status colex_output_put(colex_output *output, const colex_document *document)
{
    COLEX_PUBLIC_CALL(output->context);
    const colex_status status = colex_writer_put(output->context, &output->writer, document);
    return explain_failed_write(output, status);
}

colex_status colex_output_finish(colex_output *output)
{
    COLEX_PUBLIC_CALL(output->context);
    const colex_status status = colex_writer_finish(output->context, &output->writer);
    return explain_failed_write(output, status);
}

const char *colex_output_text(const colex_output *output, size_t *length)
{
    const colex_span text = colex_text_span(&output->text);
    if (length)
        *length = text.length;
    return output->in_memory ? text.data : NULL;
}

FILE *colex_output_stream(const colex_output *output)
{
    return output->writer.stream;
}
