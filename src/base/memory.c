#include "base/memory.h"

#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/error.h"

static void report_shortage(size_t count, size_t item_size, hc_error *error) {
    const double megabytes = (double)count * (double)item_size / (1024.0 * 1024.0);
    hc_error_set(error, HC_ERROR_MEMORY, "out of memory: could not get %.0f MB more",
                 megabytes < 1.0 ? 1.0 : megabytes);
}

void *hc_allocate(size_t count, size_t item_size, hc_error *error) {
    const bool fits = count <= PTRDIFF_MAX / item_size;
    void *items = fits ? calloc(count ? count : 1, item_size) : NULL;
    if (!items) {
        report_shortage(count, item_size, error);
    }
    return items;
}

bool hc_grow(void *pointer, size_t *capacity, size_t needed, size_t item_size, hc_error *error) {
    if (needed <= *capacity) {
        return true;
    }
    void *items = NULL;
    memcpy(&items, pointer, sizeof items);
    /* Half as much again, so that an array whose use wavers soon stops growing. */
    const size_t count = needed + needed / 2;
    items = needed <= PTRDIFF_MAX / 2 / item_size ? realloc(items, count * item_size) : NULL;
    if (!items) {
        report_shortage(needed, item_size, error);
        return false;
    }
    memcpy(pointer, &items, sizeof items);
    *capacity = count;
    return true;
}

bool hc_buffer_reserve(hc_buffer *buffer, size_t extra, hc_error *error) {
    const size_t needed = extra < SIZE_MAX - buffer->size ? buffer->size + extra + 1 : SIZE_MAX;
    return hc_reserve(buffer->bytes, buffer->capacity, needed, error);
}

bool hc_buffer_append(hc_buffer *buffer, const void *bytes, size_t size, hc_error *error) {
    if (!hc_buffer_reserve(buffer, size, error)) {
        return false;
    }
    if (size > 0) {
        memcpy(buffer->bytes + buffer->size, bytes, size);
    }
    buffer->size += size;
    buffer->bytes[buffer->size] = 0;
    return true;
}

void hc_buffer_free(hc_buffer *buffer) {
    free(buffer->bytes);
    *buffer = (hc_buffer){0};
}

void hc_heap_share(void) {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
    /* Left alone, this threshold rises, and large blocks then leave holes in the heap when freed.
     */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
#endif
}

void hc_heap_trim(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

bool hc_desc_copy(void *ours, size_t our_size, const void *theirs, size_t their_size,
                  hc_error *error) {
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    for (size_t i = our_size; i < their_size; i++) {
        if (((const uint8_t *)theirs)[i]) {
            return hc_fail(error, HC_ERROR_UNSUPPORTED,
                           "this program asks for something that needs a newer libhalcyon");
        }
    }
    return true;
}
