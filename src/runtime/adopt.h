/* Takes in a program's own worlds: copies their descriptors into this version's layout, fills in
 * the defaults, and refuses what is malformed, so that nothing further in need doubt them. */
#ifndef HC_RUNTIME_ADOPT_H
#define HC_RUNTIME_ADOPT_H

#include "runtime/world.h"

/* The sizes are of the structs as the program's headers have them. NULL on error. Release the
 * result with free(); it borrows the program's strings. */
hc_app *hc_app_adopt(const hc_app *app, size_t app_size, size_t world_size, size_t setting_size,
                     hc_error *error);

#endif
