/* The caption says in words what the picture shows, and what it leaves out. It is the graph's
 * label: an HTML table with a title and a row for each line. */
#pragma once

#include "formats/dot/write/picture.h"

/* A plain automaton that is shown in full gets no caption. The function allocates, so it must come
 * before the stream starts. */
void colex_draw_caption(colex_picture *picture);

/* The sentence that says what a tested B proves. The caller ends it with p. */
const char *colex_power_verdict(const colex_power *power);
