#include "scenery/water.h"

#include "base/color.h"
#include "base/error.h"
#include "base/memory.h"
#include "runtime/world.h"
#include "scenery/water/horizon.h"

#define USUAL_SHALLOW 0xFF2CD0C4u
#define USUAL_DEEP 0xFF0C5496u
#define REFRACTIVE_INDEX 1.33f
#define RIPPLE_WARP 1.5f  /* in eighths of a cycle */
#define RING_CYCLES 16.0f /* to a wavelength */
#define SHAFT_RADIUS 4.2f /* in wavelengths */
#define TWINKLE_PERIOD_S 9.0
/* To the eye, in wavelengths: any nearer and depths run out of bits. */
#define NEAREST_SURFACE 1e-3f
/* In a swell the eye may be on the wrong side of the mean level. The mirror and the light then take
 * the surface to be this share of the port's distance away. */
#define NEAREST_SWELL 0.4f

/* A wave, with its length as a multiple of hc_water_desc's wavelength. The tables were chosen by
 * eye, with lengths and periods in no simple ratio, so that their sum does not visibly repeat. */
typedef struct wave_shape {
    float length, bearing_rad, period_s, slope;
} wave_shape;

/* Six of swell, seven ripples and two of chop. Periods go roughly as the square root of the length,
 * as those of waves in deep water do. */
static const wave_shape RIPPLES[HC_RIPPLE_COUNT] = {
    {39.0f, 0.2f, 23.0f, 0.014f}, {21.0f, -0.5f, 17.0f, 0.02f}, {11.0f, 0.9f, 13.0f, 0.025f},
    {6.1f, -0.3f, 10.3f, 0.03f},  {3.3f, 1.9f, 8.3f, 0.035f},   {1.8f, -1.0f, 6.7f, 0.04f},
    {1.0f, 0.3f, 5.3f, 0.06f},    {0.63f, 1.5f, 4.3f, 0.05f},   {0.39f, -0.6f, 3.4f, 0.05f},
    {0.236f, 0.8f, 2.7f, 0.045f}, {0.141f, 2.2f, 2.1f, 0.04f},  {0.086f, -0.2f, 1.7f, 0.035f},
    {0.052f, 1.2f, 1.3f, 0.03f},  {0.031f, 2.7f, 0.93f, 0.03f}, {0.018f, 0.2f, 0.71f, 0.025f}};

/* The first two are 120 degrees apart; then come a long and a short wave that warp each. */
static const wave_shape CAUSTICS[HC_CAUSTIC_WAVES] = {
    {0.27f, 0.3f, 19.0f, 0}, {0.27f, 2.394f, 23.0f, 0}, {0.93f, 1.7f, 6.1f, 0},
    {0.31f, -0.9f, 3.1f, 0}, {0.77f, -2.6f, 7.3f, 0},   {0.24f, 0.9f, 2.7f, 0}};

static const wave_shape SHAFTS[HC_SHAFT_WAVES] = {
    {2.1f, 0.4f, 17.0f, 0}, {1.3f, 2.3f, 13.0f, 0}, {0.73f, 4.6f, 9.0f, 0}};

/* The heights of picture from which cells are two pixels wide, and two tall: above the water, where
 * distant ripples need every row, and below, where all is soft. */
static const struct {
    int wide_px, tall_px;
} CELLS[] = {{.wide_px = 150, .tall_px = 1400}, {.wide_px = 0, .tall_px = 640}};

/* From an eye down among the waves, ripples are large, and cells are two tall from this height. */
#define LOW_EYE_TALL_PX 1000

struct hc_water {
    hc_water_pass pass;
    hc_mirror mirror;
    hc_relief relief;
    const hc_waterline *line;
    hc_water_ring
        rings[HC_MAX_WATER_RINGS + HC_WATER_BEAT_RINGS]; /* those in use, relative to the eye */
    hc_underwater underwater;
    bool submerged;
    bool visible; /* false if the water can change no pixel */
};

hc_water *hc_water_create(hc_error *error) {
    return hc_allocate(1, sizeof(hc_water), error);
}

void hc_water_destroy(hc_water *water) {
    if (water) {
        hc_mirror_release(&water->mirror);
        hc_relief_release(&water->relief);
        free(water);
    }
}

bool hc_water_submerged(const hc_water *water) {
    return water->submerged;
}

/* Phases are found at the eye in doubles, so neither a far origin nor a great age coarsens them. */
static void set_waves(hc_wave *waves, const wave_shape *shapes, size_t count,
                      const hc_water_desc *desc, hc_vec3 eye) {
    const float roughness = desc->roughness > 0.0f ? desc->roughness : 1.0f;
    for (size_t i = 0; i < count; i++) {
        const float x = hc_sinf(shapes[i].bearing_rad);
        const float z = hc_cosf(shapes[i].bearing_rad);
        const float frequency = 1.0f / (shapes[i].length * desc->wavelength);
        const float slope = shapes[i].slope * roughness;
        hc_wave *wave = &waves[i];
        *wave = (hc_wave){.per_x = x * frequency,
                          .per_z = z * frequency,
                          .frequency = frequency,
                          .warp = RIPPLE_WARP,
                          .slope_x = x * slope,
                          .slope_z = z * slope};
        const double cycles = (desc->origin_x + eye.x) * wave->per_x +
                              (desc->origin_z + eye.z) * wave->per_z -
                              hc_tick_phase(desc->tick, shapes[i].period_s);
        wave->phase = (float)(cycles - floor(cycles));
    }
}

static void set_ripples(hc_water_pass *pass, const hc_water_desc *desc,
                        const hc_camera_matrices *matrices) {
    const int first_chop = HC_RIPPLE_COUNT - HC_CHOP_COUNT;
    set_waves(pass->ripples, RIPPLES, HC_RIPPLE_COUNT, desc, matrices->eye);
    pass->first_ripple = desc->swell > 0.0f ? 0 : HC_SWELL_COUNT;
    pass->end_ripple = desc->chop > 0.0f ? HC_RIPPLE_COUNT : first_chop;
    for (int i = 0; i < HC_RIPPLE_COUNT; i++) {
        const float share = i < HC_SWELL_COUNT ? desc->swell : i < first_chop ? 1.0f : desc->chop;
        /* The view matrix's first row is the camera's right. */
        pass->ripples[i].sideways = fabsf(pass->ripples[i].per_x * matrices->view.m[0] +
                                          pass->ripples[i].per_z * matrices->view.m[8]);
        pass->ripples[i].warp *= share;
        pass->ripples[i].slope_x *= share;
        pass->ripples[i].slope_z *= share;
    }
}

/* As the eye sinks, ripples too fine for tall cells fade first, so that the change does not show.
 */
static void set_cells(hc_water_pass *pass, const hc_water_swell *moving, int height,
                      bool submerged) {
    const float low = height >= LOW_EYE_TALL_PX ? moving->low : 0.0f;
    const bool tall = height >= CELLS[submerged].tall_px || low == 1.0f;
    pass->cell = (hc_water_cell){.width = height >= CELLS[submerged].wide_px ? 2 : 1,
                                 .height = tall ? 2 : 1};
    pass->ripple_rows = tall ? 1.0f : 1.0f + low;
}

/* Turns a function of clip space, given as one row of a matrix, into a function of whole columns
 * and rows of cells, counted from the top left and sampled at their centres. */
static hc_screen_plane screen_plane(const double row[4], const hc_view *view, hc_water_cell cell) {
    const double per_x = 2.0 * row[0] * cell.width / view->width;
    const double per_y = -2.0 * row[1] * cell.height / view->height;
    return (hc_screen_plane){.per_x = (float)per_x,
                             .per_y = (float)per_y,
                             .base = (float)(row[3] - row[0] + row[1] + (per_x + per_y) / 2.0)};
}

/* Intersects every pixel's ray with the water at once. The inverse of the view-projection gives a
 * pixel's x, y, z and w, and solving y = height * w for depth gives the surface's plane equation.
 * With the eye at the origin only w depends on depth, and on nothing else. False if there is no
 * single solution. */
static bool set_rays(hc_water_pass *pass, const hc_view *view, const hc_camera_matrices *matrices) {
    hc_mat4 turn = matrices->view;
    hc_v3_store(&turn.m[12], hc_v3(0, 0, 0));
    const hc_mat4 from_eye = hc_mat4_multiply(matrices->projection, turn);
    double inverse[16];
    if (!hc_mat4_invert(&from_eye, inverse) || fabs(pass->height * inverse[11]) < 1e-12) {
        return false;
    }
    hc_screen_plane *planes[] = {&pass->x, &pass->y, &pass->z};
    for (int i = 0; i < 3; i++) {
        const double row[] = {inverse[i], inverse[4 + i], 0.0, inverse[12 + i]};
        *planes[i] = screen_plane(row, view, pass->cell);
    }
    pass->w_per_depth = (float)inverse[11];
    pass->w_base = (float)inverse[15];
    const double scale = 1.0 / (pass->height * inverse[11]);
    const double depth[] = {inverse[1] * scale, inverse[5] * scale, 0.0,
                            (inverse[13] - pass->height * inverse[15]) * scale};
    pass->surface = screen_plane(depth, view, pass->cell);
    pass->fine_surface = screen_plane(depth, view, (hc_water_cell){1, 1});
    /* From below, it is lost in the haze long before the horizon, where w is 0. */
    const float least_w = pass->height > 0.0f ? pass->per_visibility : 0.0f;
    pass->farthest_depth = (least_w - pass->w_base) / pass->w_per_depth;
    const float pixel_angle = 2.0f / ((float)view->height * matrices->projection.m[5]);
    pass->row_angle = pixel_angle * (float)pass->cell.height;
    /* Samples are four cells apart; one is left out of the count, for sharpness. */
    pass->edge_angle = pixel_angle * 3.0f * (float)pass->cell.width;
    return true;
}

/* Depth is linear on the screen, so the surface is nearest at a corner. */
static bool surface_in_sight(const hc_water_pass *pass, const hc_view *view) {
    const hc_screen_plane *plane = &pass->fine_surface;
    const float nearest = plane->base + hc_maxf(plane->per_x * (float)view->width, 0.0f) +
                          hc_maxf(plane->per_y * (float)view->height, 0.0f);
    return nearest > pass->farthest_depth;
}

static void set_rings(hc_water *water, const hc_water_desc *desc, hc_vec3 eye) {
    water->pass.rings = water->rings;
    water->pass.ring_count = 0;
    water->pass.ring_frequency = RING_CYCLES / desc->wavelength;
    for (int i = 0; i < HC_MAX_WATER_RINGS + HC_WATER_BEAT_RINGS; i++) {
        hc_water_ring ring =
            i < HC_MAX_WATER_RINGS ? desc->rings[i] : desc->beat_rings[i - HC_MAX_WATER_RINGS];
        ring.x -= eye.x;
        ring.z -= eye.z;
        if (ring.strength > 0.0f && ring.radius > 0.0f) {
            water->rings[water->pass.ring_count++] = ring;
        }
    }
}

/* The water is lit as one level face, with a share of the sun even when that is low. The shares and
 * mixtures were chosen by eye. */
static void set_colors(hc_water_pass *pass, const hc_water_desc *desc) {
    const hc_daylight *day = desc->daylight;
    const hc_rgb light =
        hc_rgb_add_scaled(day->ambient, day->direct, 0.3f + 0.3f * hc_maxf(day->direction.y, 0));
    pass->shallow = hc_color_light(desc->shallow ? desc->shallow : USUAL_SHALLOW, light);
    pass->deep = hc_color_light(desc->deep ? desc->deep : USUAL_DEEP, light);
    pass->foam = hc_color_light(HC_WHITE, hc_rgb_add_scaled(light, light, 0.15f));
    pass->sparkle = desc->sparkle;
    pass->twinkle = hc_tick_phase(desc->tick, TWINKLE_PERIOD_S);
    pass->glint = hc_color_light(HC_WHITE, hc_rgb_add_scaled(day->direct, day->ambient, 0.7f));
    pass->window = hc_color_lerp(day->horizon, pass->shallow, 0.25f);
    pass->zenith = hc_color_lerp(day->zenith, pass->window, 0.35f);
    pass->ceiling = hc_color_lerp(pass->shallow, pass->deep, 0.6f);
    pass->sun = day->direction;
    pass->sunshine = hc_minf(1.0f, day->direct.r * 1.5f);
}

static void submerge(hc_water *water, const hc_water_desc *desc, const hc_camera_matrices *matrices,
                     hc_frame_desc *frame) {
    hc_water_pass *pass = &water->pass;
    pass->sunshine *= 1.0f + desc->dazzle;
    /* Snell's law: the sine of the angle from the vertical shrinks by the refractive index. */
    const float x = pass->sun.x / REFRACTIVE_INDEX;
    const float z = pass->sun.z / REFRACTIVE_INDEX;
    pass->sun = hc_v3(x, sqrtf(1.0f - x * x - z * z), z);
    /* Caustics and shafts belong to the places where their light enters the water. */
    const hc_vec3 entry = hc_v3_add_scaled(matrices->eye, pass->sun, pass->height / pass->sun.y);
    hc_wave shafts[HC_SHAFT_WAVES];
    set_waves(pass->caustics, CAUSTICS, HC_CAUSTIC_WAVES, desc, entry);
    set_waves(shafts, SHAFTS, HC_SHAFT_WAVES, desc, entry);
    hc_underwater_light(&water->underwater, pass, desc->daylight, shafts,
                        SHAFT_RADIUS * desc->wavelength, frame);
}

static bool reflect(hc_water *water, const hc_water_desc *desc, const hc_view *view,
                    const hc_camera_matrices *matrices, hc_error *error) {
    hc_water_pass *pass = &water->pass;
    hc_mirror *mirror = &water->mirror;
    if (!hc_mirror_fit(mirror, view, pass->cell.width, error)) {
        return false;
    }
    set_waves(pass->caustics, CAUSTICS, HC_CAUSTIC_WAVES, desc, matrices->eye);
    pass->mirror = mirror;
    pass->mirror_per_x = (float)(mirror->view.width * pass->cell.width) / (float)view->width;
    pass->mirror_per_y = (float)(mirror->view.height * pass->cell.height) / (float)view->height;
    pass->mirror_focal_x = (float)mirror->view.width * matrices->projection.m[0] / 2.0f;
    pass->mirror_focal_y = (float)mirror->view.height * matrices->projection.m[5] / 2.0f;
    const hc_camera_matrices seen =
        hc_mirror_matrices(matrices, matrices->eye.y + pass->height, !desc->unclipped);
    return desc->reflect(desc->context, &mirror->view, &seen, error) &&
           hc_mirror_end(mirror, error);
}

bool hc_water_prepare(hc_water *water, const hc_water_desc *desc, const hc_view *view,
                      const hc_camera_matrices *matrices, hc_frame_desc *frame, hc_error *error) {
    if (!desc->daylight || !(desc->clarity > 0.0f && desc->wavelength > 0.0f)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "water needs daylight, clarity and a wavelength");
    }
    hc_water_pass *pass = &water->pass;
    const hc_water_swell *moving = &desc->moving;
    const float over = desc->level - matrices->eye.y;
    const float least = hc_maxf(NEAREST_SURFACE * desc->wavelength, NEAREST_SWELL * moving->port);
    water->submerged = moving->waves ? moving->submerged : over > 0.0f;
    water->line = moving->line;
    pass->height = water->submerged ? hc_maxf(over, least) : hc_minf(over, -least);
    set_cells(pass, moving, hc_maxi(view->height, moving->picture_height), water->submerged);
    pass->relief = moving->waves && moving->share > 0.0f ? &water->relief : NULL;
    pass->deepest = hc_maxf(desc->clarity, HC_FOAM_REACH * desc->foam);
    pass->per_clarity = 1.0f / desc->clarity;
    pass->per_foam = desc->foam > 0.0f ? 1.0f / desc->foam : 0.0f;
    pass->per_visibility = 1.0f / (desc->visibility > 0.0f ? desc->visibility : 6 * desc->clarity);
    pass->gloss = hc_clampf(desc->gloss, 0.0f, 1.0f);
    pass->surf_phase = hc_tick_phase(desc->tick, HC_SURF_PERIOD_S);
    water->visible = set_rays(pass, view, matrices) &&
                     (water->submerged || pass->relief || surface_in_sight(pass, view));
    if (water->visible && pass->relief &&
        !hc_relief_prepare(&water->relief, pass, moving, view, matrices, error)) {
        return false;
    }
    set_ripples(pass, desc, matrices);
    set_rings(water, desc, matrices->eye);
    set_colors(pass, desc);
    if (water->submerged) {
        submerge(water, desc, matrices, frame);
        return true;
    }
    return !water->visible || reflect(water, desc, view, matrices, error);
}

void hc_water_draw(const hc_water *water, const hc_view *view) {
    const hc_simd path = hc_renderer_path(view->renderer);
    if (water->line) {
        hc_waterline_draw(water->line, view);
    }
    if (water->submerged) {
        hc_frame_paint_sky(view->renderer, HC_LANES_PICK(hc_underwater_paint_shafts, path),
                           &water->underwater);
    }
    if (water->visible) {
        hc_frame_add_effect(view->renderer, HC_EFFECT_SURFACE,
                            water->submerged ? HC_LANES_PICK(hc_water_from_below, path)
                                             : HC_LANES_PICK(hc_water_from_above, path),
                            &water->pass);
    }
}
