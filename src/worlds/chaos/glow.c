#include "worlds/chaos/glow.h"

#include "base/memory.h"
#include "worlds/chaos/palette.h"

#define NEAR_HALO 0.24f
#define WIDE_HALO 0.36f
#define HALO_DEPTH                                                                                 \
    0.8f /* how much purer its hue is than the points': a dim yellow would be brown */

enum {
    ROWS = 120,  /* of nodes, at most, unless they are a tile apart */
    MARGIN = 16, /* nodes round the view, which the widest blur does not cross */
    NEAR_PASSES = 2,
    WIDE_PASSES = 4
};

void hc_chaos_glow_release(hc_chaos_glow *glow) {
    free(glow->storage);
}

/* The view's nodes, to the far side of its last tile. */
static size_t nodes_across(int pixels, int shift) {
    return (size_t)(((pixels + HC_TILE_SIZE - 1) & -HC_TILE_SIZE) >> shift) + 1;
}

bool hc_chaos_glow_begin(hc_chaos_glow *glow, const hc_view *view, hc_error *error) {
    glow->width = view->width;
    glow->height = view->height;
    glow->path = hc_renderer_path(view->renderer);
    for (glow->shift = 2; hc_maxi(view->height, view->width / 3) >> glow->shift > ROWS &&
                          glow->shift < HC_TILE_SHIFT;) {
        glow->shift++;
    }
    const size_t columns = (nodes_across(view->width, glow->shift) + MARGIN + 3) & ~(size_t)3;
    glow->pitch = columns * HC_GLOW_CHANNELS;
    glow->length = glow->pitch * (nodes_across(view->height, glow->shift) + 2 * (size_t)MARGIN);
    if (!hc_reserve(glow->storage, glow->capacity, 3 * glow->length, error)) {
        return false;
    }
    memset(glow->storage, 0, 3 * glow->length * sizeof *glow->storage);
    glow->near = glow->storage;
    glow->wide = glow->near + glow->length;
    glow->spare = glow->wide + glow->length;
    return true;
}

size_t hc_chaos_glow_node(const hc_chaos_glow *glow, int x, int y) {
    return (size_t)((y >> glow->shift) + MARGIN) * glow->pitch +
           (size_t)(x >> glow->shift) * HC_GLOW_CHANNELS;
}

static void add_to_node(float *node, const float light[HC_GLOW_CHANNELS], float part) {
    for (int i = 0; i < HC_GLOW_CHANNELS; i++) {
        node[i] += light[i] * part;
    }
}

/* Shared among the four nodes round it, so that the halo glides. */
static void splat(hc_chaos_glow *glow, hc_vec4 clip, const float light[HC_GLOW_CHANNELS]) {
    if (!(fabsf(clip.x) < clip.w && fabsf(clip.y) < clip.w)) {
        return;
    }
    const float scale = 0.5f / (float)(1 << glow->shift) / clip.w;
    const float x = (clip.w + clip.x) * scale * (float)glow->width;
    const float y = (clip.w - clip.y) * scale * (float)glow->height;
    const float right = x - (float)(int)x;
    const float down = y - (float)(int)y;
    float *node =
        glow->near + hc_chaos_glow_node(glow, (int)x << glow->shift, (int)y << glow->shift);
    add_to_node(node, light, (1.0f - right) * (1.0f - down));
    add_to_node(node + HC_GLOW_CHANNELS, light, right * (1.0f - down));
    add_to_node(node + glow->pitch, light, (1.0f - right) * down);
    add_to_node(node + glow->pitch + HC_GLOW_CHANNELS, light, right * down);
}

void hc_chaos_glow_gather(hc_chaos_glow *glow, const hc_chaos_pieces *pieces,
                          const hc_camera_matrices *matrices, float share) {
    for (size_t i = 0; i < pieces->count; i++) {
        const hc_chaos_piece *piece = &pieces->items[i];
        const float *cloud = hc_chaos_cloud(pieces, piece);
        const hc_mat4 to_clip = hc_mat4_multiply(matrices->view_projection, piece->place);
        const float part = piece->weight * share / HC_CHAOS_LEAST_CLOUD;
        const float light[] = {piece->color.r * part, piece->color.g * part, piece->color.b * part,
                               part};
        for (size_t j = 0; j < HC_CHAOS_LEAST_CLOUD; j++) {
            splat(glow, hc_mat4_project(&to_clip, hc_v3_load(cloud + 3 * j)), light);
        }
    }
}

/* Each pass reaches twice as far as the last, which adds up to a smooth tent. */
static void blur(hc_chaos_glow *glow, float *to, const float *from, int first_pass, int passes) {
    const size_t skipped = glow->pitch * MARGIN / 2;
    const size_t count = glow->length - 2 * skipped;
    for (int pass = first_pass; pass < passes; pass++) {
        HC_LANES_PICK(hc_chaos_blur, glow->path)
        (glow->spare + skipped, from + skipped, count, (size_t)HC_GLOW_CHANNELS << pass);
        HC_LANES_PICK(hc_chaos_blur, glow->path)
        (to + skipped, glow->spare + skipped, count, glow->pitch << pass);
        from = to;
    }
}

/* The density at a node, averaged over the points and not over the nodes. */
static float usual_density(const hc_chaos_glow *glow) {
    float total = 0.0f;
    float squares = 0.0f;
    for (size_t i = HC_GLOW_CHANNELS - 1; i < glow->length; i += HC_GLOW_CHANNELS) {
        total += glow->near[i];
        squares += glow->near[i] * glow->near[i];
    }
    return total > 1e-6f ? squares / total : 1.0f;
}

/* From the palette's deepest colour at 0 to its palest at 1. */
static hc_rgb shade_at(const hc_chaos_film *film, float density) {
    return hc_rgb_lerp(hc_chaos_palette_at(film->palettes[0], density / 2),
                       hc_chaos_palette_at(film->palettes[1], density / 2), film->blend);
}

static void make_shades(hc_chaos_glow *glow, const hc_chaos_film *film) {
    for (int i = 0; i < HC_GLOW_SHADES; i++) {
        const float level = (float)i / (HC_GLOW_SHADES - 1);
        glow->shades[i] =
            hc_color_light(0xFFFFFF, shade_at(film, hc_smoothstepf(0.2f, 0.9f, level)));
    }
}

/* A halo covers the background much as paint would, and never wholly. */
static hc_rgb under_halo(const hc_chaos_glow *glow, hc_rgb background, hc_rgb light, hc_rgb tint) {
    const float strongest = hc_maxf(light.r, hc_maxf(light.g, light.b));
    const float through = 1.0f / (1.0f + strongest);
    const float purity = HALO_DEPTH / (strongest + 1e-6f);
    const hc_rgb halo = {light.r * (1.0f - HALO_DEPTH + light.r * purity) * tint.r,
                         light.g * (1.0f - HALO_DEPTH + light.g * purity) * tint.g,
                         light.b * (1.0f - HALO_DEPTH + light.b * purity) * tint.b};
    return hc_rgb_lerp(glow->veil, hc_rgb_add_scaled(background, halo, 255.0f), through);
}

/* Leaves in `near` the colour under the points. */
static void lay_ground(hc_chaos_glow *glow, const hc_chaos_film *film, float gain) {
    const hc_rgb background = hc_rgb_of(film->background, 255.0f);
    const hc_rgb hue = film->by_density ? shade_at(film, 0.16f) : (hc_rgb){1, 1, 1};
    const hc_rgb tint = {glow->tint.r * hue.r, glow->tint.g * hue.g, glow->tint.b * hue.b};
    const int step = 1 << glow->shift;
    for (int y = 0; y < glow->height + step; y += step) {
        for (int x = 0; x < glow->width + step; x += step) {
            float *near = glow->near + hc_chaos_glow_node(glow, x, y);
            const float *wide = glow->wide + hc_chaos_glow_node(glow, x, y);
            const hc_rgb light = {(NEAR_HALO * near[0] + WIDE_HALO * wide[0]) * gain,
                                  (NEAR_HALO * near[1] + WIDE_HALO * wide[1]) * gain,
                                  (NEAR_HALO * near[2] + WIDE_HALO * wide[2]) * gain};
            const hc_rgb ground = under_halo(glow, background, light, tint);
            hc_v3_store(near, hc_v3(ground.r, ground.g, ground.b));
        }
    }
}

float hc_chaos_glow_finish(hc_chaos_glow *glow, hc_renderer *renderer, const hc_chaos_film *film) {
    blur(glow, glow->near, glow->near, 0, NEAR_PASSES);
    blur(glow, glow->wide, glow->near, NEAR_PASSES, WIDE_PASSES);
    const float density = usual_density(glow);

    glow->tint = hc_rgb_of(film->tint, film->contrast);
    glow->veil = hc_rgb_of(film->background, 255.0f * (1.0f - film->contrast));
    glow->heat = film->heat;
    glow->by_density = film->by_density;
    if (glow->by_density) {
        make_shades(glow, film);
    }
    lay_ground(glow, film, film->halo / density);
    hc_frame_add_effect(renderer, HC_EFFECT_POST, HC_LANES_PICK(hc_chaos_develop, glow->path),
                        glow);

    const float nodes_across_square = (float)glow->height / 100.0f / (float)(1 << glow->shift);
    return density * nodes_across_square * nodes_across_square;
}
