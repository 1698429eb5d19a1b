/* Writing documents in any format that can hold them. */
#ifndef COLEX_WRITER_H
#define COLEX_WRITER_H

#include "formats/interface/printer.h"

/* The most that a document says. A format that would lose it does not hold that kind. */
typedef enum colex_kind {
    COLEX_KIND_AUTOMATON = 1,
    COLEX_KIND_INTERVALS = 2,
    COLEX_KIND_POWER = 4,
    COLEX_KIND_RESULT = 8
} colex_kind;

typedef struct colex_format {
    const char *name;
    const colex_printer *printer;
    unsigned kinds; /* an OR of colex_kind */
} colex_format;

enum { COLEX_FORMAT_LIST_SIZE = 80 };

/* The names of the formats that hold `kind`, with spaces between them. */
void colex_format_list(colex_kind kind, char list[COLEX_FORMAT_LIST_SIZE]);

/* The format of that name; COLEX_INVALID, with the choices, unless it holds `kind`. */
colex_status colex_format_find(colex_context *context, const char *name, colex_kind kind,
                               const colex_format **format);

/* One stream of documents. Set `format` and `stream`, and zero the rest. */
typedef struct colex_writer {
    const colex_format *format;
    FILE *stream;
    size_t written;
} colex_writer;

/* Writes and flushes one document. After COLEX_IO the stream may end within it; after any other
 * failure nothing was written, and the next document may follow. */
colex_status colex_writer_put(colex_context *context, colex_writer *writer,
                              const colex_document *document);

/* Ends and flushes the stream, which stays empty if it got no document. */
colex_status colex_writer_finish(colex_context *context, const colex_writer *writer);

/* Flushes a stream; COLEX_IO, with the reason, if that or any earlier write failed. */
colex_status colex_flush(colex_context *context, FILE *stream);

#endif
