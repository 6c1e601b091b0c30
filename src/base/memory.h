/* Allocation that checks its arithmetic and reports failure, growable arrays, and a growable buffer
 * of bytes. The caller owns what it gets, and releases it with free(). */
#ifndef HC_BASE_MEMORY_H
#define HC_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include "halcyon/world.h" /* for HC_COUNT */

/* Zeroed room for count items; never NULL on success, even for none. */
void *hc_allocate(size_t count, size_t item_size, hc_error *error);

/* Makes a growable array hold at least `needed` items, keeping its contents; new items are not
 * zeroed. `pointer` is the address of the array's pointer. On failure the array is as it was. */
bool hc_grow(void *pointer, size_t *capacity, size_t needed, size_t item_size, hc_error *error);

/* hc_reserve(list->items, list->capacity, list->count + 1, error) */
#define hc_reserve(items, capacity, needed, error)                                                 \
    ((needed) <= (capacity) || hc_grow(&(items), &(capacity), (needed), sizeof *(items), (error)))

/* Reads a descriptor from a program built with other headers than ours, whose struct has
 * `their_size` bytes. Fields that it lacks are zero, and so the default; NULL gives them all. False
 * if it is from later headers and sets a field that this version does not know. */
bool hc_desc_copy(void *ours, size_t our_size, const void *theirs, size_t their_size,
                  hc_error *error);

/* Starts as {0}. Its holder frees it with hc_buffer_free. */
typedef struct hc_buffer {
    uint8_t *bytes;
    size_t size, capacity;
} hc_buffer;

/* Makes room for `extra` bytes after the first `size`, and for one more, such as a NUL. */
bool hc_buffer_reserve(hc_buffer *buffer, size_t extra, hc_error *error);

/* Leaves a NUL after the bytes, which `size` does not count. */
bool hc_buffer_append(hc_buffer *buffer, const void *bytes, size_t size, hc_error *error);

void hc_buffer_free(hc_buffer *buffer);

/* For a program's start: makes its threads share one heap. glibc would give each its own, which
 * reserves 64 MB of addresses under a `ulimit -v`, and whose free end hc_heap_trim cannot reach. */
void hc_heap_share(void);

/* Hands the heap's free pages back to the system. */
void hc_heap_trim(void);

#endif
