/* Builds an automaton, asks for the width of its language, and prints the witness.
 *
 *     cc width.c $(pkg-config --cflags --libs colex) -o width */
#include <colex.h>

#include <stdlib.h>

/* Figure 1 of the paper, whose states v1 to v6 are numbered from 0. */
static const char *const names[] = {"v1", "v2", "v3", "v4", "v5", "v6"};
static const unsigned marks[] = {COLEX_START, 0, 0, 0, 0, COLEX_ACCEPTING};
static const struct {
    colex_state from;
    colex_state to;
    const char *symbol;
} transitions[] = {{0, 1, "0"}, {0, 3, "1"}, {1, 4, "0"}, {1, 2, "1"}, {2, 5, "0"},
                   {3, 1, "1"}, {4, 3, "0"}, {4, 5, "1"}, {5, 5, "0"}, {5, 2, "1"}};

static colex_status build(colex_context *context, colex_automaton **automaton)
{
    colex_builder *builder = NULL;
    colex_status status = colex_builder_new(context, &builder);
    for (size_t i = 0; i < sizeof names / sizeof *names && status == COLEX_OK; i++)
        status = colex_builder_add_state(builder, names[i], marks[i], NULL);
    for (size_t i = 0; i < sizeof transitions / sizeof *transitions && status == COLEX_OK; i++)
        status = colex_builder_add_transition(builder, transitions[i].from, transitions[i].symbol,
                                              transitions[i].to);
    if (status == COLEX_OK)
        status = colex_builder_finish(builder, automaton);
    colex_builder_free(builder);
    return status;
}

static void print(const colex_result *result)
{
    printf("width: %zu\nword:", colex_result_lower(result));
    for (size_t i = 0; i < colex_result_word_length(result); i++)
        printf(" %s", colex_result_word_symbol(result, i, NULL));
    printf("\nstates:");
    for (size_t i = 0; i < colex_result_witness_size(result); i++)
        printf(" %s", colex_automaton_state_name(colex_result_dfa(result),
                                                 colex_result_witness_state(result, i)));
    printf("\n");
}

int main(void)
{
    colex_context *const context = colex_context_new();
    if (!context)
        return EXIT_FAILURE;
    colex_context_set_timeout(context, 60);

    colex_automaton *automaton = NULL;
    colex_result *result = NULL;
    colex_status status = build(context, &automaton);
    if (status == COLEX_OK)
        status = colex_width(context, automaton, &result);
    if (status == COLEX_OK)
        print(result);
    else
        fprintf(stderr, "width: %s\n", colex_context_message(context));

    colex_result_free(result);
    colex_automaton_free(automaton);
    colex_context_free(context);
    return status == COLEX_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
