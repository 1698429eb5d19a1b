/* The working memory of one thread's searches in an index. */
#pragma once

#include "index/forward_search.h"
#include "index/pattern.h"

struct colex_finder {
    colex_context *context;
    colex_index *retained; /* so that the index may be freed first */
    const colex_search_kernels *kernels;
    colex_pattern_reader reader;
    colex_numbers symbols; /* of the patterns in hand */
    COLEX_VECTOR(size_t) ends;
    colex_frontier frontier;
    colex_numbers places; /* of the last pattern that was located, ascending */
    colex_text name;
    colex_scratch scratch;
};

/* Whether each pattern occurs or, if `whole`, is in the language. Many at once are quicker. */
colex_status colex_finder_ask_many(colex_finder *finder, bool whole, const colex_span *patterns,
                                   size_t count, bool *found);
