/* Reading the argument of one option. */
#include "cli/options.h"

#include "cli/machine_limits.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Digits with perhaps a point, and no sign, exponent or "nan". Gives what follows, or NULL. */
static const char *read_decimal(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && end == text + strspn(text, "0123456789.") ? end : NULL;
}

/* K, KB and KiB alike are 1024 bytes. 0 for no unit of size. */
static double bytes_in(const char *unit)
{
    static const char prefixes[] = "kKmMgGtT";
    if (strcmp(unit, "%") == 0)
        return (double)cli_usable_memory("") / 100;
    const char *const prefix = *unit ? strchr(prefixes, *unit) : NULL;
    const char *const rest = prefix ? unit + 1 : unit;
    if (*rest && strcasecmp(rest, "B") != 0 && !(prefix && strcasecmp(rest, "iB") == 0))
        return 0;
    return prefix ? (double)(UINT64_C(1024) << (prefix - prefixes) / 2 * 10) : 1;
}

static bool read_bytes(const char *text, uint64_t *bytes)
{
    double amount = 0;
    const char *const unit = read_decimal(text, &amount);
    const double size = unit ? bytes_in(unit) : 0;
    if (size <= 0)
        return false;
    *bytes = amount * size >= (double)SIZE_MAX ? SIZE_MAX : (uint64_t)(amount * size);
    return *bytes > 0 || amount <= 0; /* less than a byte must not turn into no limit */
}

static bool read_seconds(const char *text, double *seconds)
{
    static const char units[] = "smhd";
    static const double lengths[] = {1, 60, 60 * 60, 24 * 60 * 60};
    const char *const rest = read_decimal(text, seconds);
    if (!rest || !*rest)
        return rest;
    const char *const unit = strchr(units, *rest);
    if (!unit || rest[1])
        return false;
    *seconds *= lengths[unit - units];
    return true;
}

static bool read_fraction(const char *text, double *fraction)
{
    const char *const rest = read_decimal(text, fraction);
    return rest && !*rest && *fraction <= 1;
}

/* A whole number that `end` follows. */
static bool read_number(const char *text, char end, uint64_t least, uint64_t most, uint64_t *number)
{
    const size_t digits = strspn(text, "0123456789");
    errno = 0;
    *number = strtoull(text, NULL, 10);
    return digits > 0 && text[digits] == end && !errno && least <= *number && *number <= most;
}

static bool read_shard(const char *text, cli_shard *shard)
{
    const char *const slash = strchr(text, '/');
    uint64_t index = 0;
    uint64_t count = 0;
    if (!slash || !read_number(slash + 1, '\0', 1, UINT32_MAX, &count) ||
        !read_number(text, '/', 1, count, &index))
        return false;
    *shard = (cli_shard){.index = (uint32_t)index, .count = (uint32_t)count};
    return true;
}

static bool read_choice(const cli_filter *filter, cli_choices *choices, const char *text,
                        uint64_t *index)
{
    for (size_t i = 0; choices(filter, i); i++) {
        *index = i;
        if (strcmp(choices(filter, i), text) == 0)
            return true;
    }
    return false;
}

static bool read_value(const cli_filter *filter, const cli_option *option, const char *text,
                       void *setting)
{
    switch (option->type) {
    case CLI_FLAG:
        *(bool *)setting = true;
        return true;
    case CLI_CHOICE:
        return read_choice(filter, option->choices, text, setting);
    case CLI_NUMBER:
        return read_number(text, '\0', option->least, option->most, setting);
    case CLI_BYTES:
        return read_bytes(text, setting);
    case CLI_SECONDS:
        return read_seconds(text, setting);
    case CLI_FRACTION:
        return read_fraction(text, setting);
    case CLI_SHARD:
        return read_shard(text, setting);
    default:
        *(const char **)setting = text;
        return *text || option->type != CLI_PATH;
    }
}

colex_status cli_value_set(colex_context *context, const cli_filter *filter,
                           const cli_option *option, const char *text, cli_settings *settings)
{
    static const char *const forms[] = {[CLI_PATH] = "a file's name",
                                        [CLI_BYTES] = "a size such as 500M, 2G or 25%",
                                        [CLI_SECONDS] = "a time such as 30, 0.5, 10m or 2h",
                                        [CLI_FRACTION] = "a number from 0 to 1",
                                        [CLI_SHARD] = "K/N with K from 1 to N, such as 2/8"};
    if (read_value(filter, option, text, (char *)settings + option->offset))
        return COLEX_OK;
    char form[CLI_HELP_SIZE] = "one of: ";
    if (option->type == CLI_CHOICE)
        cli_append_choices(option, filter, " ", form);
    else if (option->type == CLI_NUMBER)
        snprintf(form, sizeof form, "a whole number from %" PRIu64 " to %" PRIu64, option->least,
                 option->most);
    else
        snprintf(form, sizeof form, "%s", forms[option->type]);
    const char letter[] = {'-', option->letter, '/', '\0'};
    return colex_fail(context, COLEX_INVALID, "%s--%s cannot be '%.60s'; give %s",
                      option->letter ? letter : "", option->name, text, form);
}
