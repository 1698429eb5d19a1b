/* What may follow an opening parenthesis in a pattern: the kinds of group, and the options. */
#pragma once

#include "regex/regex_lexer.h"
#include "regex/thompson.h"

typedef enum colex_opening_kind {
    COLEX_OPENS_GROUP, /* whether it captures makes no difference to the language */
    COLEX_OPENS_LOOK_AROUND,
    COLEX_OPENS_NOTHING /* "(?i)" only sets options, and has been consumed whole */
} colex_opening_kind;

typedef struct colex_group_opening {
    colex_opening_kind kind;
    colex_look_kind look; /* of a look-around */
} colex_group_opening;

/* Consumes the parenthesis that comes next, and what follows it up to the body of its group. It
 * applies any options to the lexer, and counts a group that captures. COLEX_INVALID for a kind of
 * group that is not supported. */
colex_status colex_lexer_take_opening(colex_regex_lexer *lexer, colex_group_opening *opening);

/* The options that the flags after a pattern set. Letters that name no option are ignored. */
unsigned colex_options_of_flags(colex_span flags);
