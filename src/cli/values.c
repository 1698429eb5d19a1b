/* Reading the argument of one option. */
#include "cli/options.h"

#include "cli/machine_limits.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Reads digits with perhaps a point, and returns what follows them. It returns NULL for no number,
 * and for the rest of what strtod() takes: a sign, an exponent, "0x" or "nan". */
static const char *read_decimal(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    const size_t length = strspn(text, "0123456789.");
    return length > 0 && end == text + length ? end : NULL;
}

/* The bytes in a unit of size, or 0 if it is no such unit. K, KB and KiB alike are 1024 bytes. */
static double bytes_in(const char *unit)
{
    static const char prefixes[] = "KMGT";
    static const double sizes[] = {0x1p10, 0x1p20, 0x1p30, 0x1p40};
    if (strcmp(unit, "%") == 0)
        return (double)cli_usable_memory("") / 100;
    if (!*unit || strcasecmp(unit, "B") == 0)
        return 1;
    const char *const prefix = strchr(prefixes, toupper((unsigned char)*unit));
    const char *const rest = unit + 1;
    const bool ends_well = !*rest || strcasecmp(rest, "B") == 0 || strcasecmp(rest, "iB") == 0;
    return prefix && ends_well ? sizes[prefix - prefixes] : 0;
}

static bool read_bytes(const char *text, uint64_t *bytes)
{
    double amount = 0;
    const char *const unit = read_decimal(text, &amount);
    if (!unit)
        return false;
    const double unit_bytes = bytes_in(unit);
    if (unit_bytes <= 0)
        return false;
    const double total = amount * unit_bytes;
    *bytes = total >= (double)SIZE_MAX ? SIZE_MAX : (uint64_t)total;
    return *bytes > 0 || amount <= 0; /* less than a byte must not turn into no limit */
}

static bool read_seconds(const char *text, double *seconds)
{
    static const char units[] = "smhd";
    static const double lengths[] = {1, 60, 60 * 60, 24 * 60 * 60};
    const char *const rest = read_decimal(text, seconds);
    if (!rest)
        return false;
    if (!*rest)
        return true;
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

/* Reads a whole number, which the character `end` must follow. */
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
    if (!slash || !read_number(slash + 1, '\0', 1, UINT32_MAX, &count))
        return false;
    if (!read_number(text, '/', 1, count, &index))
        return false;
    *shard = (cli_shard){.index = (uint32_t)index, .count = (uint32_t)count};
    return true;
}

static bool read_choice(const cli_filter *filter, cli_choices *choices, const char *text,
                        uint64_t *index)
{
    for (size_t i = 0; choices(filter, i); i++) {
        if (strcmp(choices(filter, i), text) == 0) {
            *index = i;
            return true;
        }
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
    case CLI_TEXT:
        *(const char **)setting = text;
        return true;
    case CLI_PATH:
        *(const char **)setting = text;
        return *text != '\0';
    }
    return false;
}

colex_status cli_value_set(colex_context *context, const cli_filter *filter,
                           const cli_option *option, const char *text, cli_settings *settings)
{
    static const char *const forms[] = {[CLI_PATH] = "a file's name",
                                        [CLI_BYTES] = "a size such as 500M, 2G or 25%",
                                        [CLI_SECONDS] = "a time such as 30, 0.5, 10m or 2h",
                                        [CLI_FRACTION] = "a number from 0 to 1",
                                        [CLI_SHARD] = "K/N with K from 1 to N, such as 2/8"};
    void *const setting = (char *)settings + option->offset;
    if (read_value(filter, option, text, setting))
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
