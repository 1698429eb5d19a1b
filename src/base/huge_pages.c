#include "base/huge_pages.h"

#include <sys/mman.h>

#if defined MADV_HUGEPAGE && defined MREMAP_MAYMOVE
#define HAS_HUGE_PAGES 1
#else
#define HAS_HUGE_PAGES 0
#endif

enum { HUGE_PAGE = 2 << 20, LEAST_MAPPED = HUGE_PAGE / 4 * 3 };

/* The size is rounded up to whole huge pages, since Linux aligns only such a mapping to them. */
size_t colex_mapped_size(size_t bytes)
{
    if (!HAS_HUGE_PAGES || bytes < LEAST_MAPPED)
        return 0;
    return (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

void *colex_map(void *mapping, size_t old_size, size_t size)
{
#if HAS_HUGE_PAGES
    if (mapping) {
        void *const grown = mremap(mapping, old_size, size, MREMAP_MAYMOVE);
        return grown == MAP_FAILED ? NULL : grown;
    }
    void *const made = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (made == MAP_FAILED)
        return NULL;
    (void)madvise(made, size, MADV_HUGEPAGE);
    return made;
#else
    (void)mapping;
    (void)old_size;
    (void)size;
    return NULL;
#endif
}
