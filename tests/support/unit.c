#include "tests/support/unit.h"

#include "cli/flag_words.h"

#include <string.h>

colex_context *context;

int unit_set_up(void **state)
{
    (void)state;
    context = colex_context_new();
    if (!context)
        return -1;
    cli_word_options(context);
    return 0;
}

int unit_tear_down(void **state)
{
    (void)state;
    const size_t leaked = atomic_load(&context->memory);
    if (leaked)
        print_error("%zu bytes were not released\n", leaked);
    colex_context_free(context);
    return leaked ? -1 : 0;
}

const char *last_message(void)
{
    return colex_context_message(context);
}

void unit_expect_status(colex_status got, colex_status wanted, const char *text, const char *file,
                        int line)
{
    if (got == wanted && (!text || strstr(last_message(), text)))
        return;
    print_error("status %d, \"%s\"; wanted %d, \"%s\"\n", got, context->error.text, wanted,
                text ? text : "");
    _fail(file, line);
}
