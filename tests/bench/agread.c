/* The yardstick for reading DOT: libcgraph's parser and nothing else. */
#include <cgraph.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    FILE *const stream = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!stream)
        return 2;
    Agraph_t *const graph = agread(stream, NULL);
    (void)fclose(stream);
    return !graph || printf("%d\n", agnedges(graph)) < 0;
}
