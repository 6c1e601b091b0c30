#include "worlds/sea/sim/coast/tectonics.h"

#include "base/maths.h"
#include "geometry/distance.h"

#define DECAY 0.2f           /* the paper's k */
#define LEAST_HEIGHT_M 1e-4f /* no cell is worn closer to sea level, so none changes side */

/* A cell's flags. */
enum {
    IN_MARGIN = 1,
    UNCHECKED = 2 /* it or a neighbour has changed since its Laplacian was measured */
};

typedef struct field {
    float *values;
    int width, height;
    size_t cells;
} field;

// clang-format off
/* `relief` is the share of the land's height on either side of its mean level, and `sea_relief` the
 * most of the depth that the sea floor keeps as relief. The shelf would be level at a `flatness` of
 * 1 / pi. The blur over `smoothing_m` takes the mask's pixel steps out of the distances, but leaves
 * `least_kept` of each. Erosion aims at `aim` of its bound. */
static const struct {
    float relief, sea_relief, flatness, smoothing_m, least_kept, aim;
} SHAPE = {.relief = 0.46f, .sea_relief = 0.5f, .flatness = 0.24f, .smoothing_m = 4.0f,
           .least_kept = 0.4f, .aim = 0.7f};
// clang-format on

float hc_sea_tectonics_progress(float t) {
    return 1.0f - hc_expf(-DECAY * t);
}

float hc_sea_tectonics_weight(float from_shore_m, float margin_m) {
    const float to_edge = 1.0f - from_shore_m / margin_m;
    return to_edge > 0.0f ? hc_expf(-4.0f * to_edge * to_edge) : 1.0f;
}

/* The shape of the coast --------------------------------------------------------------------- */

/* A box blur along a row. It keeps a running sum, so the cost does not grow with the radius. */
static void blur_row(const float *row, int width, int radius, float *blurred) {
    double sum = 0.0;
    for (int x = -radius - 1; x < radius; x++) {
        sum += row[hc_clampi(x, 0, width - 1)];
    }
    for (int x = 0; x < width; x++) {
        sum += (double)row[hc_mini(x + radius, width - 1)] - row[hc_maxi(x - radius - 1, 0)];
        blurred[x] = (float)(sum / (2 * radius + 1));
    }
}

static void add_row(double *sums, const field *f, int y, double sign) {
    const float *row = f->values + hc_clampi(y, 0, f->height - 1) * f->width;
    for (int x = 0; x < f->width; x++) {
        sums[x] += sign * row[x];
    }
}

/* A separable box blur. Columns too keep running sums, so the field is read in the order stored. */
static bool blur(const field *f, int radius, float *blurred, hc_error *error) {
    double *sums = hc_allocate((size_t)f->width, sizeof *sums, error);
    float *means = hc_allocate((size_t)f->width, sizeof *means, error);
    const bool ok = sums && means;
    for (int y = -radius - 1; ok && y < radius; y++) {
        add_row(sums, f, y, 1.0);
    }
    for (int y = 0; ok && y < f->height; y++) {
        add_row(sums, f, y + radius, 1.0);
        add_row(sums, f, y - radius - 1, -1.0);
        for (int x = 0; x < f->width; x++) {
            means[x] = (float)(sums[x] / (2 * radius + 1));
        }
        blur_row(means, f->width, radius, blurred + y * f->width);
    }
    free(sums);
    free(means);
    return ok;
}

/* Fills `w` by equation 5, positive on land and negative at sea, and marks the margin. The blurred
 * distance is held to at least a share of the exact one, so that blurring moves no cell across the
 * shore. */
static bool weigh(const hc_sea_mask *mask, float margin_m, float cell_m, const field *w,
                  uint8_t *flags, hc_error *error) {
    field exact = *w;
    exact.values = hc_allocate(w->cells, sizeof(float), error);
    const bool ok = exact.values &&
                    hc_signed_distance(mask->land, w->width, w->height, exact.values, error) &&
                    blur(&exact, (int)(SHAPE.smoothing_m / cell_m), w->values, error);
    for (size_t i = 0; ok && i < w->cells; i++) {
        const float side = mask->land[i] ? 1.0f : -1.0f;
        const float cells = side * exact.values[i] - 0.5f; /* the shore is between two centres */
        const float smooth = hc_maxf(side * w->values[i] - 0.5f, SHAPE.least_kept * cells);
        w->values[i] = side * hc_sea_tectonics_weight(smooth * cell_m, margin_m);
        flags[i] = cells * cell_m < margin_m ? IN_MARGIN | UNCHECKED : 0;
    }
    free(exact.values);
    return ok;
}

/* Uplift and subsidence ---------------------------------------------------------------------- */

/* Remaps a share s of the open sea's depth so that a terrace forms a quarter of the way down: s + F
 * sqrt(s) sin(2 pi sqrt(s)), with F the flatness. It keeps 0, 1/4 and 1 where they are, and its
 * slope at 1/4 is 1 - pi F. */
static float cut_shelf(float share) {
    const float root = sqrtf(share);
    return share < 1.0f ? share + SHAPE.flatness * root * hc_sinf(HC_TAU_F * root) : 1.0f;
}

/* Equation 3 at its end, in closed form. Land rises by |w| s u / k and the sea floor sinks by
 * |w| (1 - s) u / k, while erosion wears the old terrain down to |w| of its height. So every cell
 * is |w| times what it would be far from the shore, and none can end on the wrong side of the sea.
 * The height and depth that are asked for fix u, and `balance` then fixes s. */
static void deform(const hc_sea_settings *settings, float *before, const field *f) {
    const float amplitude = SHAPE.relief * settings->land_height;
    const float risen = settings->land_height - amplitude;
    const float sunken_amplitude = hc_minf(amplitude, SHAPE.sea_relief * settings->sea_depth);
    /* Equation 5 leaves e^-4 at the shore, which would be a step: erosion takes that too. */
    const float at_shore = hc_sea_tectonics_weight(0.0f, 1.0f);
    for (size_t i = 0; i < f->cells; i++) {
        const float w = f->values[i];
        const float worn = (fabsf(w) - at_shore) / (1.0f - at_shore);
        f->values[i] =
            w > 0.0f
                ? hc_maxf(worn * (amplitude * before[i] + risen), LEAST_HEIGHT_M)
                : hc_minf(cut_shelf(worn) * (sunken_amplitude * before[i] - settings->sea_depth),
                          -LEAST_HEIGHT_M);
        before[i] *= amplitude;
    }
}

/* Equation 1: the old terrain stood at the level from which as much sank as rose. That level fixes
 * equation 4's s. */
static void balance(float *before, const field *after) {
    double gain = 0.0;
    for (size_t i = 0; i < after->cells; i++) {
        gain += (double)after->values[i] - before[i];
    }
    const float level = (float)(gain / (double)after->cells);
    for (size_t i = 0; i < after->cells; i++) {
        before[i] += level;
    }
}

/* Erosion ------------------------------------------------------------------------------------ */

typedef struct erosion {
    const field *heights;
    uint8_t *flags;
    float bound_m; /* on the sum of a cell's four neighbours less four times itself */
} erosion;

/* At the map's edge a cell stands in for its missing neighbour. */
static void find_neighbours(const field *f, size_t cell, size_t around[4]) {
    const size_t width = (size_t)f->width;
    const size_t x = cell % width;
    around[0] = x ? cell - 1 : cell;
    around[1] = x + 1 < width ? cell + 1 : cell;
    around[2] = cell >= width ? cell - width : cell;
    around[3] = cell + width < f->cells ? cell + width : cell;
}

/* Takes up to `amount` from a cell that is on that side of sea level. Returns how much it took. */
static float wear(const erosion *e, size_t cell, float side, float amount) {
    float *height = &e->heights->values[cell];
    const float old = side * *height;
    if (old <= LEAST_HEIGHT_M || amount <= 0.0f) {
        return 0.0f;
    }
    *height = side * hc_maxf(old - amount, LEAST_HEIGHT_M);
    size_t around[4];
    find_neighbours(e->heights, cell, around);
    e->flags[cell] |= UNCHECKED;
    for (int i = 0; i < 4; i++) {
        e->flags[around[i]] |= UNCHECKED;
    }
    return old - side * *height;
}

/* Measures a cell's five-point Laplacian. If that is over the bound, it wears down a crest, or else
 * the rim round a hollow, each neighbour by its share of the rim's height. It aims below the
 * bound, so that a neighbour's wear seldom puts the cell over again. True if the cell was too
 * sharp. */
static bool blunt(const erosion *e, size_t cell) {
    const float *h = e->heights->values;
    size_t around[4];
    find_neighbours(e->heights, cell, around);
    const float laplacian =
        (h[around[0]] + h[around[1]]) + (h[around[2]] + h[around[3]]) - 4 * h[cell];
    if (fabsf(laplacian) <= e->bound_m) {
        return false;
    }
    const float side = laplacian > 0.0f ? 1.0f : -1.0f;
    float excess = fabsf(laplacian) - SHAPE.aim * e->bound_m;
    excess -= 4.0f * wear(e, cell, -side, excess / 4.0f);
    float rim = LEAST_HEIGHT_M;
    for (int i = 0; i < 4; i++) {
        rim += hc_maxf(side * (h[around[i]] - h[cell]), 0.0f);
    }
    for (int i = 0; i < 4 && excess > 0.0f; i++) {
        wear(e, around[i], side, excess * side * (h[around[i]] - h[cell]) / rim);
    }
    return true;
}

/* Equation 2 at every cell, by relaxation in place (Gauss-Seidel sweeps) over the cells that have
 * changed. Each step brings some height nearer to sea level, so it must end. */
static void erode(const erosion *e) {
    for (bool sharp = true; sharp;) {
        sharp = false;
        for (size_t i = 0; i < e->heights->cells; i++) {
            if (e->flags[i] == (IN_MARGIN | UNCHECKED)) {
                e->flags[i] = IN_MARGIN;
                sharp |= blunt(e, i);
            }
        }
    }
}

bool hc_sea_tectonics_run(const hc_sea_mask *mask, const hc_sea_settings *settings, float *before,
                          float *after, hc_error *error) {
    const size_t cells = (size_t)mask->width * (size_t)mask->height;
    const field heights = {
        .values = after, .width = mask->width, .height = mask->height, .cells = cells};
    const float cell_m = HC_SEA_MAP_M / (float)hc_maxi(mask->width, mask->height);
    uint8_t *flags = hc_allocate(cells, 1, error);
    const bool ok = flags && weigh(mask, settings->margin, cell_m, &heights, flags, error);
    if (ok) {
        /* Finer grids are held to the usual one's steps, or their cost would outgrow their area. */
        const float step_m = hc_maxf(cell_m, HC_SEA_MAP_M / HC_SEA_MAP_CELLS);
        deform(settings, before, &heights);
        const float bound_m = settings->sharpness * step_m * step_m;
        erode(&(erosion){.heights = &heights, .flags = flags, .bound_m = bound_m});
        balance(before, &heights);
    }
    free(flags);
    return ok;
}
