/* The parts of a walk's path that are too rare to be inlined. */
#include "width/search/walk/path.h"

enum { FIRST_BUCKETS = 1024 }; /* a power of 2 */

colex_status colex_path_rehash(colex_context *context, colex_path *path)
{
    const size_t depth = path->steps.count;
    assert(depth == path->buckets.count);
    const size_t more = depth > 0 ? depth : FIRST_BUCKETS;
    COLEX_TRY(COLEX_RESERVE(context, path->buckets, more));
    path->buckets.count += more;
    memset(path->buckets.items, 0, path->buckets.count * sizeof *path->buckets.items);

    /* The steps stay where they are, and pushing each again chains it into its new bucket. */
    path->steps.count = 0;
    while (path->steps.count < depth)
        colex_path_push(path);
    return COLEX_OK;
}

void colex_path_release(colex_path *path)
{
    colex_free(path->steps.items);
    colex_free(path->buckets.items);
}
