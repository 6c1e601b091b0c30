#include <stddef.h>

#include "base/error.h"
#include "platform/display.h"

hc_display *hc_sdl_display_open(const hc_display_desc *desc, hc_error *error) {
    (void)desc;
    hc_error_set(error, HC_ERROR_UNSUPPORTED,
                 "this program was built with SDL=0, so it has no window; use `halcyon render`, "
                 "or --display fbdev on a Linux console");
    return NULL;
}
