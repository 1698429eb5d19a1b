/* Patterns to search for, from lines, FASTA or FASTQ, a batch at a time. */
#pragma once

#include "formats/index/spelling_hints.h"
#include "formats/io/input.h"

/* All zero is empty. */
typedef struct colex_queries {
    colex_strings patterns;
    colex_strings names; /* one for each pattern of FASTA or FASTQ; otherwise none */
} colex_queries;

void colex_queries_release(colex_queries *queries);

/* What the next line of the stream is expected to be. */
typedef enum colex_query_stage {
    COLEX_EXPECT_ANYTHING, /* the form of the stream is not known yet */
    COLEX_EXPECT_PATTERN,
    COLEX_EXPECT_HEADER,
    COLEX_EXPECT_FASTA_BASES,
    COLEX_EXPECT_FASTQ_BASES,
    COLEX_EXPECT_QUALITIES
} colex_query_stage;

/* The reader takes a line at a time, so it can pause within a record when the next line has not
 * arrived. */
typedef struct colex_query_reader {
    colex_context *context;
    colex_input *input; /* NULL if there is no stream */
    colex_pattern_reader symbols;
    colex_spelling_hints hints;
    bool drops_blanks; /* the index has no space or tab, so no pattern with one could match */
    colex_query_stage stage;
    colex_strings comments; /* first lines that begin with ';', and may be patterns after all */

    /* The record in hand. */
    size_t header_line;
    colex_text name;
    colex_text sequence;
    size_t qualities; /* how many have been read */
} colex_query_reader;

/* Fills a zeroed reader, and adds the options' own patterns to `queries`. On failure the reader
 * still needs its release. */
colex_status colex_query_reader_init(colex_context *context, const colex_index *index,
                                     const colex_find_options *options, colex_query_reader *reader,
                                     colex_queries *queries);
void colex_query_reader_release(colex_query_reader *reader);

/* Adds patterns until there are `bytes` of them, or the next would have to be waited for. If
 * `wait`, it does wait for the first. After COLEX_END or a failure, those that it added are still
 * good. */
colex_status colex_queries_read(colex_query_reader *reader, size_t bytes, bool wait,
                                colex_queries *queries);
