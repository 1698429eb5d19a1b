#include "cli/usable_memory.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t physical_memory(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX;
}

static uint64_t process_limit(void)
{
    struct rlimit space = {.rlim_cur = RLIM_INFINITY};
    struct rlimit data = space;
    (void)getrlimit(RLIMIT_AS, &space);
    (void)getrlimit(RLIMIT_DATA, &data);
    return least(space.rlim_cur, data.rlim_cur);
}

/* No file, and one that says "max", set no limit. */
static uint64_t limit_in(const char *path)
{
    char line[32] = "";
    FILE *const file = fopen(path, "r");
    if (!file)
        return UINT64_MAX;
    const bool found = fgets(line, sizeof line, file) && *line >= '0' && *line <= '9';
    fclose(file);
    return found ? strtoull(line, NULL, 10) : UINT64_MAX;
}

/* Shortens `group` up to the top. In a container only the top may be there to read. */
static uint64_t limit_above(const char *root, const char *mount, char *group, const char *name)
{
    uint64_t limit = UINT64_MAX;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, name) < PATH_MAX)
            limit = least(limit, limit_in(path));
    }
    return limit;
}

/* A line is "0::/group" in version 2 of control groups, and "N:memory:/group" in version 1. */
static uint64_t limit_of_line(const char *root, char *line)
{
    char *const old = strstr(line, ":memory:");
    if (old)
        return limit_above(root, "/sys/fs/cgroup/memory", old + strlen(":memory:"),
                           "memory.limit_in_bytes");
    if (strncmp(line, "0::", strlen("0::")) == 0)
        return limit_above(root, "/sys/fs/cgroup", line + strlen("0::"), "memory.max");
    return UINT64_MAX;
}

static uint64_t group_limit(const char *root)
{
    char text[PATH_MAX];
    snprintf(text, sizeof text, "%s/proc/self/cgroup", root);
    FILE *const groups = fopen(text, "r");
    if (!groups)
        return UINT64_MAX;
    uint64_t limit = UINT64_MAX;
    while (fgets(text, sizeof text, groups))
        limit = least(limit, limit_of_line(root, text));
    fclose(groups);
    return limit;
}

uint64_t cli_usable_memory(const char *root)
{
    return least(least(physical_memory(), process_limit()), group_limit(root));
}
