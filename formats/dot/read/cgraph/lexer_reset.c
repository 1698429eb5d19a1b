#include "formats/dot/read/cgraph/lexer_reset.h"

#include <cgraph.h>
#include <string.h>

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

/* Whether the text, and nothing left over from before it, was parsed as a graph. */
static bool parses(const char *text)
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
    return !*text && !agerrors();
}

/* Each try takes a graph out of the lexer's buffer, or fails and so empties it. The text after a
 * failed try closes a comment, an HTML string or a string, and outside those it is a comment. */
colex_status colex_cgraph_reset_lexer(colex_context *context)
{
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        if (parses("graph{}"))
            return COLEX_OK;
        (void)parses("//*/>\"\n");
    }
    return colex_fail(context, COLEX_INTERNAL,
                      "libcgraph reads no graph at all, after this program's own use of it");
}
