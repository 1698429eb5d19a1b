/* How the states of a core overlap. */
#ifndef COLEX_WIDTH_SEARCH_SURVEY_H
#define COLEX_WIDTH_SEARCH_SURVEY_H

#include "width/search/core.h"

/* The last step of colex_core_build(): turns `of` from ranks into peaks, and fills in `wider`, the
 * peaks and the anchors. */
colex_status colex_core_survey(colex_core *core);

/* Writes the states that overlap `interval`, descending, and returns how many they are. */
uint32_t colex_core_overlapping(const colex_core *core, colex_interval interval,
                                colex_state *states);

#endif
