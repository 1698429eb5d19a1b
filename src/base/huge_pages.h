/* Large blocks, straight from the system and in huge pages. Large arrays are read at random, where
 * misses in the page table cost as much as the reads; and faulting them in by small pages, as
 * malloc() does, takes a quarter of a nearly linear run. */
#pragma once

#include <stddef.h>

/* The size of the mapping for a block of so many bytes; 0 if the block is small, or the system has
 * no huge pages. */
size_t colex_mapped_size(size_t bytes);

/* A new zeroed mapping where `mapping` is NULL; otherwise that one, made larger. NULL where the
 * system refuses. munmap() releases it. */
void *colex_map(void *mapping, size_t old_size, size_t size);
