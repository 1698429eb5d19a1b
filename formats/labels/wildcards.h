/* Edges that stand for every character that other edges do not have: Ragel's DEF and foma's @. */
#pragma once

#include "automaton/builder.h"
#include "formats/labels/label_rules.h"

/* Adds transitions for wildcards, each given as colex_pack(source, target), on the characters that
 * are on no transition: of that source for Ragel, of any state for foma. It sorts `wildcards`. */
colex_status colex_connect_wildcards(colex_builder *builder, colex_label_style style,
                                     uint64_t *wildcards, size_t count);
