/* The values of options, and the memory and the cores that the machine allows. */
#include "cli/machine_limits.h"
#include "cli/options.h"
#include "tests/support/unit.h"

#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* These messages are the filters' own, and name flags. */
#undef assert_fails
#define assert_fails(call, status, text)                               \
    do {                                                               \
        assert_int_equal(call, status);                                \
        assert_non_null(strstr(colex_context_message(context), text)); \
    } while (0)

static cli_settings settings;

static colex_status parse(const char *filter, const char *option, const char *argument)
{
    char *argv[] = {"filter", (char *)option, (char *)argument, NULL};
    settings = (cli_settings){0};
    optind = 0; /* makes getopt_long() start afresh */
    return cli_arguments_parse(context, cli_filter_named(filter), 3, argv, &settings);
}

TEST(sizes_take_units)
{
    static const struct {
        const char *text;
        uint64_t bytes;
    } sizes[] = {
        {"0", 0},          {"123", 123},      {"7B", 7},        {"2k", 2048},
        {"1.5M", 3 << 19}, {"3MiB", 3 << 20}, {"1gb", 1 << 30}, {"99999999999T", SIZE_MAX}};
    for (size_t i = 0; i < COLEX_COUNT(sizes); i++) {
        assert_ok(parse("minimize", "--max-memory", sizes[i].text));
        assert_int_equal(settings.max_memory, sizes[i].bytes);
    }
    static const char *const bad[] = {"",    "M",  "-1",    "1e3", "0x10",
                                      "1iB", "1X", "1.2.3", "0.1", "nan"};
    for (size_t i = 0; i < COLEX_COUNT(bad); i++)
        assert_fails(parse("minimize", "--max-memory", bad[i]), COLEX_INVALID, "such as 500M");
}

TEST(times_take_units)
{
    assert_ok(parse("minimize", "--timeout", ".25"));
    assert_float_equal(settings.timeout, 0.25, 0);
    assert_ok(parse("minimize", "--timeout", "1.5h"));
    assert_float_equal(settings.timeout, 5400, 0);
    static const char *const bad[] = {"", "-1", "inf", "5ms", "1,5"};
    for (size_t i = 0; i < COLEX_COUNT(bad); i++)
        assert_fails(parse("minimize", "--timeout", bad[i]), COLEX_INVALID, "such as 30");
}

TEST(numbers_and_shards_keep_to_their_ranges)
{
    assert_ok(parse("detwidth", "--shard", "3/8"));
    assert_int_equal(settings.shard.index, 3);
    assert_int_equal(settings.shard.count, 8);
    static const char *const bad[] = {"0/2", "3/2", "1/0", "1", "/", "1/2/3", "1/4294967297"};
    for (size_t i = 0; i < COLEX_COUNT(bad); i++)
        assert_fails(parse("detwidth", "--shard", bad[i]), COLEX_INVALID, "K from 1 to N");
    assert_fails(parse("detwidth", "-p", "1"), COLEX_INVALID, "from 2 to");
    assert_fails(parse("detwidth", "-p", "4294967298"), COLEX_INVALID, "from 2 to");
    assert_ok(parse("colex-narrow", "-p", "1"));
    assert_fails(parse("randdfa", "--density", "1.01"), COLEX_INVALID, "from 0 to 1");
}

TEST(choices_are_in_the_order_of_their_enums)
{
    static const char *const engines[] = {[COLEX_ENGINE_AUTO] = "auto",
                                          [COLEX_ENGINE_IMAGE] = "image",
                                          [COLEX_ENGINE_SWEEP] = "sweep",
                                          [COLEX_ENGINE_DFS] = "dfs",
                                          [COLEX_ENGINE_GROW] = "grow"};
    static const char *const families[] = {[COLEX_FAMILY_COMPLETE] = "complete",
                                           [COLEX_FAMILY_SPARSE] = "sparse",
                                           [COLEX_FAMILY_WHEELER] = "wheeler"};
    for (size_t i = 0; i < COLEX_COUNT(engines); i++) {
        assert_ok(parse("detwidth", "--engine", engines[i]));
        assert_int_equal(settings.engine, i);
    }
    for (size_t i = 0; i < COLEX_COUNT(families); i++) {
        assert_ok(parse("randdfa", "--family", families[i]));
        assert_int_equal(settings.family, i);
    }
    assert_fails(parse("detwidth", "--engine", "im"), COLEX_INVALID, "auto image sweep");
}

/* The root of a made-up /proc and /sys. It is valid until the next call. */
static const char *machine(const char *name)
{
    static char root[PATH_MAX];
    const char *const top = getenv("TOP");
    snprintf(root, sizeof root, "%s/tests/data/machines/%s", top ? top : ".", name);
    return root;
}

TEST(the_least_limit_of_the_control_groups_counts)
{
    assert_int_equal(cli_usable_memory(machine("version2")), 2000000);
    assert_int_equal(cli_usable_memory(machine("version1")), 1000000);
    assert_int_equal(cli_usable_memory(machine("throttled")), 1500000);
    assert_int_equal(cli_usable_memory(machine("shared-mount")), 1200000);
    assert_true(cli_usable_memory(machine("absent")) > 2000000);
}

TEST(a_cpu_quota_is_rounded_up_to_whole_cores)
{
    const unsigned cores = cli_usable_cores(machine("absent"));
    assert_int_equal(cli_usable_cores(machine("throttled")), 1);
    assert_int_equal(cli_usable_cores(machine("shared-mount")), 1);
    assert_int_equal(cli_usable_cores(machine("version2")), COLEX_MIN(cores, 2));
    assert_int_equal(cli_usable_cores(machine("version1")), cores);
}

RUN(CASE(sizes_take_units), CASE(times_take_units), CASE(numbers_and_shards_keep_to_their_ranges),
    CASE(choices_are_in_the_order_of_their_enums),
    CASE(the_least_limit_of_the_control_groups_counts),
    CASE(a_cpu_quota_is_rounded_up_to_whole_cores))
