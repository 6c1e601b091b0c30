/* Counts allocations, and can fail one. A suite that uses this is linked with the allocator
 * wrapped: see tools/make/test.mk. */
#ifndef HC_TESTS_ALLOCATIONS_H
#define HC_TESTS_ALLOCATIONS_H

#include <stdatomic.h>

/* By calloc and realloc, which are all that the library uses. */
extern atomic_int hc_allocations;
extern int hc_doomed_allocation; /* the one of those that fails, or -1 */

extern atomic_int hc_reallocs;
extern atomic_int hc_mallocs; /* Check's assertions make these, so none is failed */

#endif
