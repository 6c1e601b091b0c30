#include "scenery/water.h"

#include "base/color.h"
#include "base/error.h"
#include "base/memory.h"
#include "runtime/world.h"
#include "scenery/deep.h"

#define USUAL_SHALLOW 0xFF2CD0C4u
#define USUAL_DEEP 0xFF0C5496u
#define REFRACTIVE_INDEX 1.33f
#define RIPPLE_BEND 1.5f
#define SURF_PERIOD_S 4.5
#define NEAREST_SURFACE                                                                            \
    1e-3f /* to the eye, in wavelengths: any nearer and depths run out of bits */

/* A wave, with its length as a share of the longest. */
typedef struct wave_shape {
    float length, bearing_rad, period_s, slope;
} wave_shape;

static const wave_shape RIPPLES[HC_RIPPLE_COUNT] = {
    {39.0f, 0.2f, 23.0f, 0.014f}, {21.0f, -0.5f, 17.0f, 0.02f}, {11.0f, 0.9f, 13.0f, 0.025f},
    {6.1f, -0.3f, 10.3f, 0.03f},  {3.3f, 1.9f, 8.3f, 0.035f},   {1.8f, -1.0f, 6.7f, 0.04f},
    {1.0f, 0.3f, 5.3f, 0.06f},    {0.63f, 1.5f, 4.3f, 0.05f},   {0.39f, -0.6f, 3.4f, 0.05f},
    {0.236f, 0.8f, 2.7f, 0.045f}, {0.141f, 2.2f, 2.1f, 0.04f},  {0.086f, -0.2f, 1.7f, 0.035f},
    {0.052f, 1.2f, 1.3f, 0.03f},  {0.031f, 2.7f, 0.93f, 0.03f}, {0.018f, 0.2f, 0.71f, 0.025f}};

static const wave_shape CAUSTICS[HC_CAUSTIC_WAVES] = {
    {0.27f, 0.3f, 19.0f, 0}, {0.27f, 2.394f, 23.0f, 0}, {0.93f, 1.7f, 6.1f, 0},
    {0.31f, -0.9f, 3.1f, 0}, {0.77f, -2.6f, 7.3f, 0},   {0.24f, 0.9f, 2.7f, 0}};

static const wave_shape SHAFTS[HC_SHAFT_WAVES] = {
    {2.1f, 0.4f, 17.0f, 0}, {1.3f, 2.3f, 13.0f, 0}, {0.73f, 4.6f, 9.0f, 0}};

struct hc_water {
    hc_water_pass pass;
    hc_mirror mirror;
    bool submerged;
    bool edge_on; /* an orthographic view that looks level sees nothing of the water */
    hc_deep deep;
};

hc_water *hc_water_create(hc_error *error) {
    return hc_allocate(1, sizeof(hc_water), error);
}

void hc_water_destroy(hc_water *water) {
    if (water) {
        hc_mirror_release(&water->mirror);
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
        *wave = (hc_wave){x * frequency, z * frequency, 0,        frequency,
                          RIPPLE_BEND,   x * slope,     z * slope};
        const double cycles = (desc->origin_x + eye.x) * wave->per_x +
                              (desc->origin_z + eye.z) * wave->per_z -
                              hc_tick_phase(desc->tick, shapes[i].period_s);
        wave->phase = (float)(cycles - floor(cycles));
    }
}

static void set_ripples(hc_water_pass *pass, const hc_water_desc *desc, hc_vec3 eye) {
    const int first_chop = HC_RIPPLE_COUNT - HC_CHOP_COUNT;
    set_waves(pass->ripples, RIPPLES, HC_RIPPLE_COUNT, desc, eye);
    pass->first_ripple = desc->swell > 0.0f ? 0 : HC_SWELL_COUNT;
    pass->end_ripple = desc->chop > 0.0f ? HC_RIPPLE_COUNT : first_chop;
    for (int i = 0; i < HC_RIPPLE_COUNT; i++) {
        const float share = i < HC_SWELL_COUNT ? desc->swell : i < first_chop ? 1.0f : desc->chop;
        pass->ripples[i].bend *= share;
        pass->ripples[i].slope_x *= share;
        pass->ripples[i].slope_z *= share;
    }
}

/* From one row of the inverse projection, for whole columns and rows counted from the top left. */
static hc_pixel_plane pixel_plane(const double row[4], const hc_view *view) {
    const double per_x = 2.0 * row[0] / view->width;
    const double per_y = -2.0 * row[1] / view->height;
    return (hc_pixel_plane){(float)per_x, (float)per_y, (float)row[2],
                            (float)(row[3] - row[0] + row[1] + (per_x + per_y) / 2.0)};
}

/* False if the rays have no single depth at which they meet the water. */
static bool set_rays(hc_water_pass *pass, const hc_view *view, const hc_camera_matrices *matrices) {
    hc_mat4 turn = matrices->view;
    hc_v3_store(&turn.m[12], hc_v3(0, 0, 0));
    const hc_mat4 from_eye = hc_mat4_multiply(matrices->projection, turn);
    double inverse[16];
    if (!hc_mat4_invert(&from_eye, inverse)) {
        return false;
    }
    hc_pixel_plane *planes[] = {&pass->x, &pass->y, &pass->z, &pass->w};
    double surface[4]; /* y - height * w, which is 0 on the water */
    for (int i = 0; i < 4; i++) {
        const double row[] = {inverse[i], inverse[4 + i], inverse[8 + i], inverse[12 + i]};
        *planes[i] = pixel_plane(row, view);
        surface[i] = inverse[i * 4 + 1] - pass->height * inverse[i * 4 + 3];
    }
    if (fabs(surface[2]) < 1e-12) {
        return false;
    }
    const double depth[] = {-surface[0] / surface[2], -surface[1] / surface[2], 0.0,
                            -surface[3] / surface[2]};
    pass->surface = pixel_plane(depth, view);
    const float pixel = 2.0f / ((float)view->height * matrices->projection.m[5]);
    const bool perspective = matrices->projection.m[11] != 0.0f;
    pass->pixel_angle = perspective ? pixel : 0.0f;
    pass->pixel_size = perspective ? 0.0f : pixel;
    return true;
}

static void set_rings(hc_water_pass *pass, const hc_water_desc *desc, hc_vec3 eye) {
    pass->ring_count = 0;
    pass->ring_frequency = 16.0f / desc->wavelength;
    for (int i = 0; i < HC_MAX_WATER_RINGS; i++) {
        const hc_water_ring *ring = &desc->rings[i];
        if (ring->strength > 0.0f && ring->radius > 0.0f) {
            pass->rings[pass->ring_count++] =
                (hc_water_ring){ring->x - eye.x, ring->z - eye.z, ring->radius, ring->strength};
        }
    }
}

static void set_colors(hc_water_pass *pass, const hc_water_desc *desc) {
    const hc_daylight *day = desc->daylight;
    const hc_rgb light =
        hc_rgb_add_scaled(day->ambient, day->direct, 0.3f + 0.3f * hc_maxf(day->direction.y, 0));
    pass->shallow = hc_color_light(desc->shallow ? desc->shallow : USUAL_SHALLOW, light);
    pass->deep = hc_color_light(desc->deep ? desc->deep : USUAL_DEEP, light);
    pass->foam = hc_color_light(HC_WHITE, hc_rgb_add_scaled(light, light, 0.15f));
    pass->glint = hc_color_light(HC_WHITE, hc_rgb_add_scaled(day->direct, day->ambient, 0.7f));
    pass->window = hc_color_lerp(day->horizon, pass->shallow, 0.25f);
    pass->zenith = hc_color_lerp(day->zenith, pass->window, 0.35f);
    pass->ceiling = hc_color_lerp(pass->shallow, pass->deep, 0.6f);
    pass->sun = day->direction;
    pass->sunshine = hc_minf(1.0f, day->direct.r * 1.5f);
}

static void enter_deep(hc_water *water, const hc_water_desc *desc,
                       const hc_camera_matrices *matrices, hc_frame_desc *frame) {
    hc_water_pass *pass = &water->pass;
    const float x = pass->sun.x / REFRACTIVE_INDEX;
    const float z = pass->sun.z / REFRACTIVE_INDEX;
    pass->sun = hc_v3(x, sqrtf(1.0f - x * x - z * z), z);
    /* Caustics and shafts belong to the places where their light enters the water. */
    const hc_vec3 entry = hc_v3_add_scaled(matrices->eye, pass->sun, pass->height / pass->sun.y);
    hc_wave shafts[HC_SHAFT_WAVES];
    set_waves(pass->caustics, CAUSTICS, HC_CAUSTIC_WAVES, desc, entry);
    set_waves(shafts, SHAFTS, HC_SHAFT_WAVES, desc, entry);
    hc_deep_light(&water->deep, pass, desc->daylight, shafts, 4.2f * desc->wavelength, frame);
}

static bool reflect(hc_water *water, const hc_water_desc *desc, const hc_view *view,
                    const hc_camera_matrices *matrices, const hc_frame_desc *frame,
                    hc_error *error) {
    hc_water_pass *pass = &water->pass;
    hc_water_desc nudged = *desc;
    nudged.level = matrices->eye.y + pass->height;
    if (!hc_mirror_draw(&water->mirror, &nudged, view, matrices, frame, error)) {
        return false;
    }
    set_waves(pass->caustics, CAUSTICS, HC_CAUSTIC_WAVES, desc, matrices->eye);
    pass->mirror = &water->mirror;
    pass->mirror_per_x = (float)water->mirror.width / (float)view->width;
    pass->mirror_per_y = (float)water->mirror.height / (float)view->height;
    pass->mirror_focal = (float)water->mirror.height * matrices->projection.m[5] / 2.0f;
    return true;
}

bool hc_water_prepare(hc_water *water, const hc_water_desc *desc, const hc_view *view,
                      const hc_camera_matrices *matrices, hc_frame_desc *frame, hc_error *error) {
    if (!desc->daylight || !(desc->clarity > 0.0f && desc->wavelength > 0.0f)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "water needs daylight, clarity and a wavelength");
    }
    hc_water_pass *pass = &water->pass;
    const float gap =
        hc_maxf(fabsf(desc->level - matrices->eye.y), NEAREST_SURFACE * desc->wavelength);
    water->submerged = matrices->eye.y < desc->level;
    pass->height = water->submerged ? gap : -gap;
    pass->per_clarity = 1.0f / desc->clarity;
    pass->per_foam = desc->foam > 0.0f ? 1.0f / desc->foam : 0.0f;
    pass->per_visibility = 1.0f / (desc->visibility > 0.0f ? desc->visibility : 6 * desc->clarity);

    pass->gloss = hc_clampf(desc->gloss, 0.0f, 1.0f);
    pass->surf_phase = hc_tick_phase(desc->tick, SURF_PERIOD_S);
    water->edge_on = !set_rays(pass, view, matrices);
    set_ripples(pass, desc, matrices->eye);
    set_rings(pass, desc, matrices->eye);
    set_colors(pass, desc);
    if (water->submerged) {
        enter_deep(water, desc, matrices, frame);
        return true;
    }
    return water->edge_on || reflect(water, desc, view, matrices, frame, error);
}

void hc_water_draw(const hc_water *water, const hc_view *view) {
    const hc_simd path = hc_renderer_path(view->renderer);
    if (water->submerged) {
        hc_frame_paint_sky(view->renderer, hc_deep_paint_shafts, &water->deep);
    }
    if (!water->edge_on) {
        hc_frame_add_effect(view->renderer, HC_EFFECT_SURFACE,
                            water->submerged ? HC_LANES_PICK(hc_water_from_below, path)
                                             : HC_LANES_PICK(hc_water_from_above, path),
                            &water->pass);
    }
}
