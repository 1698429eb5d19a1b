#include "tests/support/unit.h"

#include "cli/flag_names.h"

#include <string.h>

colex_context *context;

int unit_set_up(void **state)
{
    (void)state;
    context = colex_context_new();
    return context ? 0 : -1;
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

const char *with_flags(const char *message)
{
    static const char *const flags[] = {"--from",     "--labels",  "--start",   "--accept ",
                                        "--order",    "--max-",    "--timeout", "--renumber",
                                        "--alphabet", "--witness", " -T ",      " -p "};
    static char named[CLI_MESSAGE_SIZE];
    for (size_t i = 0; i < COLEX_COUNT(flags); i++)
        if (strstr(message, flags[i]))
            fail_msg("the library names a flag: %s", message);
    return cli_name_flags(message, named);
}

const char *last_message(void)
{
    return with_flags(colex_context_message(context));
}

void unit_expect_status(colex_status got, colex_status wanted, const char *text, const char *file,
                        int line)
{
    if (got == wanted && (!text || strstr(last_message(), text)))
        return;
    print_error("status %d, \"%s\"; wanted %d, \"%s\"\n", got, context->error.message, wanted,
                text ? text : "");
    _fail(file, line);
}
