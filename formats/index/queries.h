/* Patterns to search for, from lines, FASTA or FASTQ, a batch at a time. */
#pragma once

#include "formats/io/input.h"

/* All zero is empty. */
typedef struct colex_queries {
    colex_strings patterns;
    colex_strings names; /* one for each pattern of FASTA or FASTQ; otherwise none */
} colex_queries;

void colex_queries_release(colex_queries *queries);

typedef enum colex_query_format {
    COLEX_QUERIES_UNKNOWN,
    COLEX_QUERIES_LINES,
    COLEX_QUERIES_FASTA,
    COLEX_QUERIES_FASTQ
} colex_query_format;

typedef struct colex_query_reader {
    colex_input *input;
    colex_query_format format; /* if unknown, the first character tells */
    bool folds;                /* sequences are put in upper case */
    bool strips; /* a line loses the blanks at its ends, since no pattern could match with them */
    colex_text name; /* these two are of the record in hand; colex_free() their `items` */
    colex_text sequence;
} colex_query_reader;

/* Adds patterns until there are `bytes` of them, or the next would have to be waited for. If
 * `wait`, it does wait for the first. After COLEX_END or a failure, those that it added are still
 * good. */
colex_status colex_queries_read(colex_query_reader *reader, size_t bytes, bool wait,
                                colex_queries *queries);
