/* The height field that a landscape's descriptor defines: a lattice of heights, a cell apart, with
 * each cell cut into two faces. Nothing here owns memory. */
#ifndef HC_SCENERY_LANDSCAPE_FIELD_H
#define HC_SCENERY_LANDSCAPE_FIELD_H

#include "halcyon/outdoors.h"

#define HC_LAND_MAX_DISTANCE_CELLS 65536.0f
#define HC_LAND_MAX_INPUTS_BYTES 65536

/* Copies a user's descriptor, checks it and fills in its cell size and distance. Everything else in
 * this folder takes a descriptor that has been through here. */
bool hc_land_read(hc_landscape_desc *desc, const hc_landscape_desc *theirs, size_t their_size,
                  hc_error *error);

/* Whether a place is finite, and near enough that doubles still resolve a small part of a cell. */
bool hc_land_holds(const hc_landscape_desc *desc, double x, double z);

/* The user's height at a point of the lattice, made finite. */
float hc_land_sample(const hc_landscape_desc *desc, int64_t column, int64_t row);

/* The diagonals alternate like a chessboard's colours, so the faces have no grain, and each face
 * lies within one face of the lattice twice as coarse. True if this cell's diagonal runs from its
 * first corner to (column + 1, row + 1). */
static inline bool hc_land_cut_from_first(int64_t column, int64_t row) {
    return (column + row) % 2 == 0;
}

/* The height of the faces of a lattice whose points are `stride` cells apart. */
float hc_land_surface(const hc_landscape_desc *desc, int64_t stride, double x, double z);

#endif
