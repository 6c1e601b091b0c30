/* Keeps the chunks of an endless terrain that lie round the eye: a direct-mapped cache, addressed
 * toroidally as in a geometry clipmap. Chunk (x, z) lives in slot (x mod columns, z mod rows) of
 * its level, so as the eye moves, each chunk that comes into range takes the slot of one that has
 * left.
 *
 * A chunk must be a pure function of its address and the `inputs`, which hold every setting that
 * shapes it. When they change, all is made again, so a frame never depends on earlier ones. */
#ifndef HC_SCENERY_CHUNK_CACHE_H
#define HC_SCENERY_CHUNK_CACHE_H

#include <stddef.h>
#include <stdint.h>

#include "halcyon/error.h"

typedef struct hc_chunk_address {
    int level; /* of detail (LOD), from 0 */
    int64_t x, z;
} hc_chunk_address;

/* Fills in `chunk`, which holds an older one's bytes. `context` is for what never changes, or
 * follows from the inputs. */
typedef void hc_chunk_maker(void *chunk, hc_chunk_address address, const void *inputs,
                            const void *context);

typedef struct hc_chunk_cache_desc {
    int levels, columns, rows; /* each at least 1 */
    size_t chunk_bytes;
    size_t inputs_bytes; /* they are compared as bytes, so their struct should have no padding */
    hc_chunk_maker *make;
} hc_chunk_cache_desc;

typedef struct hc_chunk_cache hc_chunk_cache;

/* NULL on error. Nothing is allocated afterwards. */
hc_chunk_cache *hc_chunk_cache_create(const hc_chunk_cache_desc *desc, hc_error *error);
void hc_chunk_cache_destroy(hc_chunk_cache *cache);

/* The chunk, made now if need be. It lasts until another is fetched into its slot. */
void *hc_chunk_cache_fetch(hc_chunk_cache *cache, hc_chunk_address address, const void *inputs,
                           const void *context);

#endif
