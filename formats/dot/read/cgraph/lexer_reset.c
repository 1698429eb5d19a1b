/* Resets libcgraph's lexer by giving it an empty graph again and again, until it reads just that.
 * A try that goes wrong still makes progress: it takes a leftover graph out of the lexer's
 * buffer, or fails and so empties the buffer. */
#include "formats/dot/read/cgraph/lexer_reset.h"

#include <cgraph.h>
#include <string.h>

/* This closes a comment, an HTML string or a quoted string. Outside those it is a comment. */
#define CLOSE_ANYTHING "//*/>\"\n"

enum { MOST_TRIES = 10000 }; /* the lexer's buffer holds fewer graphs */

/* `channel` points at the text that is left. */
static int feed(void *channel, char *buffer, int size)
{
    const char **const text = channel;
    const size_t count = strnlen(*text, (size_t)size);
    memcpy(buffer, *text, count);
    *text += count;
    return (int)count;
}

/* Calls agread() once. Returns whether it parsed this text as a graph, and not something that was
 * left over from before. */
static bool try_parsing(const char *text)
{
    Agiodisc_t io = AgIoDisc;
    io.afread = feed;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.io = &io;
    (void)agreseterrors();
    Agraph_t *const graph = agread((void *)&text, &discipline);
    if (!graph)
        return false;
    (void)agclose(graph);
    const bool was_all_fed = text[0] == '\0';
    return was_all_fed && !agerrors();
}

colex_status colex_cgraph_reset_lexer(colex_context *context)
{
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        const bool is_clean = try_parsing("graph{}");
        if (is_clean)
            return COLEX_OK;
        (void)try_parsing(CLOSE_ANYTHING);
    }
    return colex_fail(context, COLEX_INTERNAL,
                      "libcgraph reads no graph at all, after this program's own use of it");
}
