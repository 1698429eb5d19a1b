/* The colours of walks and chains, as 0xRRGGBB. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { COLEX_COLOURS = 24 };

/* They repeat after COLEX_COLOURS. */
uint32_t colex_colour(size_t index);

/* The same, pale enough to write on. */
uint32_t colex_tint(size_t index);
