#include "formats/dot/write/palette.h"

/* The first six are Okabe and Ito's. Each later one is the colour farthest in Oklab from all before
 * it, and from grey and white, in normal vision and in protanopia, deuteranopia and tritanopia. */
static const uint32_t colours[COLEX_COLOURS] = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x661100, 0x332277,
    0x884455, 0x4400DD, 0x9966FF, 0x22EE99, 0xBB0000, 0x663399, 0xAACCFF, 0xDDCC44,
    0xAA4488, 0x006600, 0x663344, 0x8822FF, 0xCC33CC, 0xCCAA77, 0x9988FF, 0xEE7733};

enum { CHANNELS = 3, CHANNEL_BITS = 8, CHANNEL_FULL = 0xFF };

/* A tint is one part of the colour in so many, and white for the rest. */
enum { DILUTION = 5 };

uint32_t colex_colour(size_t index)
{
    return colours[index % COLEX_COLOURS];
}

uint32_t colex_tint(size_t index)
{
    const uint32_t colour = colex_colour(index);
    uint32_t tint = 0;
    for (unsigned shift = 0; shift < CHANNELS * CHANNEL_BITS; shift += CHANNEL_BITS) {
        const uint32_t channel = (colour >> shift) & CHANNEL_FULL;
        const uint32_t below_white = CHANNEL_FULL - channel;
        tint |= (CHANNEL_FULL - below_white / DILUTION) << shift;
    }
    return tint;
}
