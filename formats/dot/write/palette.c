#include "formats/dot/write/palette.h"

/* Six of Okabe and Ito's. Each later one is the colour farthest in Oklab from all before it, and
 * from grey and white, in normal vision and in protanopia, deuteranopia and tritanopia. */
static const uint32_t colours[COLEX_COLOURS] = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x661100, 0x332277,
    0x884455, 0x4400DD, 0x9966FF, 0x22EE99, 0xBB0000, 0x663399, 0xAACCFF, 0xDDCC44,
    0xAA4488, 0x006600, 0x663344, 0x8822FF, 0xCC33CC, 0xCCAA77, 0x9988FF, 0xEE7733};

uint32_t colex_colour(size_t index)
{
    return colours[index % COLEX_COLOURS];
}

uint32_t colex_tint(size_t index)
{
    uint32_t tint = 0;
    for (unsigned shift = 0; shift < 24; shift += 8)
        tint |= (0xFF - (0xFF - (colex_colour(index) >> shift & 0xFF)) / 5) << shift;
    return tint;
}
