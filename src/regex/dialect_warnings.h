/* Warnings for patterns that are valid PCRE, but were more likely written for another dialect, in
 * which they mean something else. They never change how a pattern is read. */
#pragma once

#include "base/context.h"

/* Warns if the text begins with one of a textbook's signs, such as ε or ∪, and returns whether it
 * did. */
bool colex_warn_of_textbook_sign(colex_context *context, const char *text);

/* Warns of a pattern that seems to write a union as a textbook does: "(a+b)*", or "a U b". */
void colex_warn_of_textbook_union(colex_context *context, const char *pattern);

/* Warns of the set operations of Java, Rust and .NET within a bracket class, and of the escaped
 * operators of grep, sed and Emacs. */
void colex_warn_of_other_engines(colex_context *context, const char *pattern);
