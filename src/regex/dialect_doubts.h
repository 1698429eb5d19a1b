/* Patterns that are valid PCRE, but were more likely written for another dialect, in which they
 * mean something else. */
#pragma once

#include "base/context.h"

/* A textbook's notation: "(a+b)*" for a union, or spaces that mean nothing. */
void colex_warn_of_textbook(colex_context *context, const char *pattern);

/* The set operations of Java, Rust and .NET within a class, and the escaped operators of grep, sed
 * and Emacs. */
void colex_warn_of_other_engines(colex_context *context, const char *pattern);
