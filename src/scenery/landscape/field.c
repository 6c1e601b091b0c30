#include "scenery/landscape/field.h"

#include "base/error.h"
#include "base/maths.h"
#include "base/memory.h"

#define USUAL_CELL_SIZE 2.0f
#define MIN_CELL_SIZE 0.001f
#define MAX_CELL_SIZE 10000.0f
#define USUAL_DISTANCE_CELLS 750.0f
#define MAX_PLACE_CELLS 1e12
#define MAX_HEIGHT 1e9f /* the square of a face's area must fit a float */

static bool check_finite(const hc_landscape_desc *desc, hc_error *error) {
    const struct {
        const char *name;
        double value;
    } numbers[] = {{"time_of_day", desc->time_of_day}, {"sun_bearing", desc->sun_bearing},
                   {"clouds", desc->clouds},           {"cloud_height", desc->cloud_height},
                   {"water_level", desc->water_level}, {"origin_x", desc->origin_x},
                   {"origin_z", desc->origin_z}};
    for (size_t i = 0; i < HC_COUNT(numbers); i++) {
        if (!isfinite(numbers[i].value)) {
            return hc_fail(error, HC_ERROR_ARGUMENT, "a landscape's %s must be finite",
                           numbers[i].name);
        }
    }
    return true;
}

static bool check_ranges(const hc_landscape_desc *desc, hc_error *error) {
    if (!(desc->cell_size >= MIN_CELL_SIZE && desc->cell_size <= MAX_CELL_SIZE)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "a landscape's cell_size must be 0.001 to 10000");
    }
    const float cells = desc->distance / desc->cell_size;
    if (!(cells >= 1.0f && cells <= HC_LAND_MAX_DISTANCE_CELLS)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "a landscape's distance must be 1 to 65536 times its cell_size");
    }
    if ((unsigned)desc->sky > HC_SKY_BLUE) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "a landscape's sky must be an hc_sky_kind");
    }
    if ((desc->inputs == NULL) != (desc->inputs_size == 0)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "a landscape needs both inputs and inputs_size, or neither");
    }
    return desc->inputs_size <= HC_LAND_MAX_INPUTS_BYTES ||
           hc_fail(error, HC_ERROR_LIMIT, "a landscape's inputs_size must be at most %d",
                   HC_LAND_MAX_INPUTS_BYTES);
}

bool hc_land_read(hc_landscape_desc *desc, const hc_landscape_desc *theirs, size_t their_size,
                  hc_error *error) {
    if (!hc_desc_copy(desc, sizeof *desc, theirs, their_size, error)) {
        return false;
    }
    if (desc->cell_size == 0.0f) {
        desc->cell_size = USUAL_CELL_SIZE;
    }
    if (desc->distance == 0.0f) {
        desc->distance = USUAL_DISTANCE_CELLS * desc->cell_size;
    }
    return check_finite(desc, error) && check_ranges(desc, error);
}

bool hc_land_holds(const hc_landscape_desc *desc, double x, double z) {
    const double limit = MAX_PLACE_CELLS * desc->cell_size;
    return fabs(x) <= limit && fabs(z) <= limit;
}

float hc_land_sample(const hc_landscape_desc *desc, int64_t column, int64_t row) {
    if (!desc->height) {
        return 0.0f;
    }
    const float height =
        desc->height(desc->inputs, (double)column * desc->cell_size, (double)row * desc->cell_size);
    return isnan(height) ? 0.0f : hc_clampf(height, -MAX_HEIGHT, MAX_HEIGHT);
}

/* Each face has a right angle at one corner of its cell. From there the height changes linearly
 * towards the next corner in x, and towards the next in z. */
float hc_land_surface(const hc_landscape_desc *desc, int64_t stride, double x, double z) {
    const double side = (double)stride * desc->cell_size;
    const int64_t column = (int64_t)floor(x / side);
    const int64_t row = (int64_t)floor(z / side);
    const double u = x / side - (double)column;
    const double v = z / side - (double)row;
    const bool from_first = hc_land_cut_from_first(column, row);
    const int i = from_first ? u > v : u + v > 1.0;
    const int j = from_first ? 1 - i : i;
    const double corner = hc_land_sample(desc, (column + i) * stride, (row + j) * stride);
    const double next_x = hc_land_sample(desc, (column + 1 - i) * stride, (row + j) * stride);
    const double next_z = hc_land_sample(desc, (column + i) * stride, (row + 1 - j) * stride);
    return (float)(corner + (next_x - corner) * fabs(u - i) + (next_z - corner) * fabs(v - j));
}

float hc_landscape_height_sized(const hc_landscape_desc *desc, size_t desc_size, double x,
                                double z) {
    hc_landscape_desc ours;
    const bool valid = hc_land_read(&ours, desc, desc_size, NULL) && hc_land_holds(&ours, x, z);
    return valid ? hc_land_surface(&ours, 1, x, z) : 0.0f;
}
