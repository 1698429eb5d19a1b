#include "formats/dot/dot_graph.h"

void colex_dot_graph_release(colex_dot_graph *dot)
{
    colex_dictionary_release(&dot->texts);
    colex_strings_release(&dot->ids);
    colex_free(dot->nodes.items);
    colex_free(dot->edges.items);
}
