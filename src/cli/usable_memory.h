/* What the machine allows this process. */
#pragma once

#include <stdint.h>

/* The least of the RAM, the limits on address space and data, and the limits of the process's
 * control group and of those above it. `root` goes before /proc and /sys: "" but in tests. */
uint64_t cli_usable_memory(const char *root);
