#include "base/assets.h"

#include <string.h>

const hc_asset *hc_asset_find(const char *name) {
    for (const hc_asset *asset = hc_assets; asset->name; asset++) {
        if (strcmp(asset->name, name) == 0) {
            return asset;
        }
    }
    return NULL;
}
