/* Lists as users type them, with commas between the items. Space around an item is dropped, a
 * backslash takes the next character as it is, and "\x{2C}" is a code point. */
#pragma once

#include "base/text.h"

typedef struct colex_list {
    colex_context *context;
    const char *what;     /* what messages call the list, as a "{phrase %s}" */
    colex_span rest;      /* the text that is still to be read */
    bool spaces_separate; /* as commas do; the caller may set it */
    bool ended;           /* no item is left */
    colex_text item;      /* the one last read, with its escapes resolved */
    colex_char first; /* these two are the ends of an item "x-y"; `first` is COLEX_NONE otherwise */
    colex_char last;
} colex_list;

static inline colex_list colex_list_open(colex_context *context, const char *what, colex_span text)
{
    return (colex_list){.context = context, .what = what, .rest = text, .ended = !text.length};
}

void colex_list_release(colex_list *list);

/* Reads the next item of a list that has not ended. COLEX_INVALID if it is empty, or not UTF-8. */
colex_status colex_list_next(colex_list *list);
