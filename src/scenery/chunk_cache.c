#include "scenery/chunk_cache.h"

#include "base/maths.h"
#include "base/memory.h"

typedef struct tag {
    uint64_t generation; /* of the inputs that made the chunk; 0 if the slot is empty */
    int64_t x, z;
} tag;

struct hc_chunk_cache {
    hc_chunk_cache_desc desc;
    uint64_t generation; /* counts changes of the inputs, so that one step voids every slot */
    tag *tags;
    unsigned char *chunks;
    unsigned char inputs[];
};

hc_chunk_cache *hc_chunk_cache_create(const hc_chunk_cache_desc *desc, hc_error *error) {
    hc_chunk_cache *cache = hc_allocate(1, sizeof *cache + desc->inputs_bytes, error);
    if (!cache) {
        return NULL;
    }
    const size_t slots = (size_t)desc->levels * (size_t)desc->columns * (size_t)desc->rows;
    *cache = (hc_chunk_cache){.desc = *desc, .generation = 1};
    cache->tags = hc_allocate(slots, sizeof(tag), error);
    cache->chunks = hc_allocate(slots, desc->chunk_bytes, error);
    if (!cache->tags || !cache->chunks) {
        hc_chunk_cache_destroy(cache);
        return NULL;
    }
    return cache;
}

void hc_chunk_cache_destroy(hc_chunk_cache *cache) {
    if (cache) {
        free(cache->tags);
        free(cache->chunks);
        free(cache);
    }
}

/* From 0 to count - 1, also for a negative value, unlike C's %. */
static int64_t wrapped(int64_t value, int count) {
    return value - hc_floor_divide(value, count) * count;
}

void *hc_chunk_cache_fetch(hc_chunk_cache *cache, hc_chunk_address address, const void *inputs,
                           const void *context) {
    const hc_chunk_cache_desc *desc = &cache->desc;
    if (memcmp(cache->inputs, inputs, desc->inputs_bytes) != 0) {
        memcpy(cache->inputs, inputs, desc->inputs_bytes);
        cache->generation++;
    }
    const int64_t row = address.level * desc->rows + wrapped(address.z, desc->rows);
    const size_t slot = (size_t)(row * desc->columns + wrapped(address.x, desc->columns));
    void *chunk = cache->chunks + slot * desc->chunk_bytes;
    tag *held = &cache->tags[slot];
    if (held->generation != cache->generation || held->x != address.x || held->z != address.z) {
        desc->make(chunk, address, inputs, context);
        *held = (tag){.generation = cache->generation, .x = address.x, .z = address.z};
    }
    return chunk;
}
