#include "base/bytes.h"

#include "base/memory.h"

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
