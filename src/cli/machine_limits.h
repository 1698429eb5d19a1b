/* What the machine lets this process use. `root` is put before /proc and /sys, and is "" except in
 * tests. */
#pragma once

#include <stdint.h>

/* The bytes: the least of the RAM, the process's limits and those of its control groups. */
uint64_t cli_usable_memory(const char *root);

/* The cores: those that it may run on, or fewer if a control group's CPU quota pays for fewer. */
unsigned cli_usable_cores(const char *root);
