#include "support/allocations.h"

#include <stdbool.h>
#include <stddef.h>

atomic_int hc_allocations, hc_reallocs, hc_mallocs;
int hc_doomed_allocation = -1;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);

static bool is_doomed(void) {
    return hc_allocations++ == hc_doomed_allocation;
}

void *__wrap_malloc(size_t size) {
    hc_mallocs++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return is_doomed() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    hc_reallocs++;
    return is_doomed() ? NULL : __real_realloc(memory, size);
}
