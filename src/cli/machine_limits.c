#include "cli/machine_limits.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define NO_LIMIT UINT64_MAX

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* ---- Control groups ---- */

/* The number in a field, counted from 0, of a file's first line. It is NO_LIMIT if there is no such
 * file, or if the field says "max" or "-1". */
static uint64_t number_in(const char *folder, const char *name, int field)
{
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= PATH_MAX)
        return NO_LIMIT;
    FILE *const file = fopen(path, "r");
    if (!file)
        return NO_LIMIT;
    char line[64] = "";
    const char *at = fgets(line, sizeof line, file);
    fclose(file);
    if (!at)
        return NO_LIMIT;
    for (int skipped = 0; skipped < field; skipped++) {
        const char *const space = strchr(at, ' ');
        if (!space)
            return NO_LIMIT;
        at = space + 1;
    }
    const bool is_number = *at >= '0' && *at <= '9';
    return is_number ? strtoull(at, NULL, 10) : NO_LIMIT;
}

/* Reads one group's own limit, from the files of either version of control groups. */
typedef uint64_t limit_reader(const char *folder);

static uint64_t memory_limit_in(const char *folder)
{
    const uint64_t killed_at = number_in(folder, "memory.max", 0);
    const uint64_t throttled_at = number_in(folder, "memory.high", 0);
    const uint64_t in_version_1 = number_in(folder, "memory.limit_in_bytes", 0);
    return least(least(killed_at, throttled_at), in_version_1);
}

/* A group may use `quota` of CPU time in each `period`. This is their ratio, rounded up. */
static uint64_t cores_paid_for(uint64_t quota, uint64_t period)
{
    if (quota == NO_LIMIT || period == NO_LIMIT || !quota || !period)
        return NO_LIMIT;
    return (quota - 1) / period + 1;
}

static uint64_t core_limit_in(const char *folder)
{
    const uint64_t in_version_2 =
        cores_paid_for(number_in(folder, "cpu.max", 0), number_in(folder, "cpu.max", 1));
    const uint64_t in_version_1 = cores_paid_for(number_in(folder, "cpu.cfs_quota_us", 0),
                                                 number_in(folder, "cpu.cfs_period_us", 0));
    return least(in_version_2, in_version_1);
}

/* A line of /proc/self/cgroup is "0::/group" in version 2. In version 1 it is "4:memory:/group" or
 * "5:cpu,cpuacct:/group", and the middle part names the folder where the groups are mounted.
 *
 * The groups above the process's own limit it too, and in a container only the top one may be there
 * to read. */
static uint64_t limit_of_line(const char *root, char *line, limit_reader *read_limit)
{
    char *const first_colon = strchr(line, ':');
    char *const second_colon = first_colon ? strchr(first_colon + 1, ':') : NULL;
    if (!second_colon)
        return NO_LIMIT;
    *second_colon = '\0';
    const char *const controllers = first_colon + 1;
    char *const group = second_colon + 1;

    uint64_t limit = NO_LIMIT;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        char folder[PATH_MAX];
        const int length =
            snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controllers, group);
        if (length < PATH_MAX)
            limit = least(limit, read_limit(folder));
    }
    return limit;
}

static uint64_t group_limit(const char *root, limit_reader *read_limit)
{
    char text[PATH_MAX];
    snprintf(text, sizeof text, "%s/proc/self/cgroup", root);
    FILE *const groups = fopen(text, "r");
    if (!groups)
        return NO_LIMIT;
    uint64_t limit = NO_LIMIT;
    while (fgets(text, sizeof text, groups))
        limit = least(limit, limit_of_line(root, text, read_limit));
    fclose(groups);
    return limit;
}

/* ---- Memory ---- */

static uint64_t physical_memory(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : NO_LIMIT;
}

static uint64_t process_limit(void)
{
    struct rlimit space = {.rlim_cur = RLIM_INFINITY};
    struct rlimit data = space;
    (void)getrlimit(RLIMIT_AS, &space);
    (void)getrlimit(RLIMIT_DATA, &data);
    return least(space.rlim_cur, data.rlim_cur);
}

uint64_t cli_usable_memory(const char *root)
{
    return least(least(physical_memory(), process_limit()), group_limit(root, memory_limit_in));
}

/* ---- Cores ---- */

static uint64_t allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint64_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (uint64_t)online : 1;
}

unsigned cli_usable_cores(const char *root)
{
    return (unsigned)least(allowed_cores(), group_limit(root, core_limit_in));
}
