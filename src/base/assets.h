/* The files under assets/, compiled in by tools/embed.sh. They last as long as the program. */
#ifndef HC_BASE_ASSETS_H
#define HC_BASE_ASSETS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct hc_asset {
    const char *name;     /* its path under assets/, such as "presets/dream/mars.ini" */
    const uint8_t *bytes; /* followed by a NUL that size does not count */
    size_t size;
} hc_asset;

/* In byte order of their names, and ended by one whose name is NULL. */
extern const hc_asset hc_assets[];

/* NULL if there is none of that name. */
static inline const hc_asset *hc_asset_find(const char *name) {
    for (const hc_asset *asset = hc_assets; asset->name; asset++) {
        if (strcmp(asset->name, name) == 0) {
            return asset;
        }
    }
    return NULL;
}

#endif
