#include "halcyon/image.h"

#include <stddef.h>

#include "base/random.h"

/* Independent running hashes, so that their multiplications overlap in the CPU. */
enum {
    STREAMS = 8
};

/* One-to-one in both arguments, so a change to one pixel always changes its stream. */
static uint64_t absorb(uint64_t state, uint64_t value) {
    state = (state ^ value) * HC_GOLDEN_64;
    return state ^ state >> 29;
}

uint64_t hc_image_hash(const hc_image *image) {
    const size_t count = (size_t)image->width * (size_t)image->height;
    const uint32_t *pixels = image->pixels;
    uint64_t streams[STREAMS] = {0};
    size_t i = 0;
    for (; count - i >= 2 * (size_t)STREAMS; i += 2 * (size_t)STREAMS) {
#pragma GCC unroll 8
        for (size_t s = 0; s < STREAMS; s++) {
            const uint32_t *pair = &pixels[i + 2 * s];
            streams[s] = absorb(streams[s], pair[0] | (uint64_t)pair[1] << 32);
        }
    }
    uint64_t hash = hc_hash2(0, image->width, image->height);
    for (; i < count; i++) {
        hash = absorb(hash, pixels[i]);
    }
    for (size_t s = 0; s < STREAMS; s++) {
        hash = hc_mix64(hash ^ streams[s]);
    }
    return hash;
}
