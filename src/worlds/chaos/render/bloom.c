#include "worlds/chaos/render/bloom.h"

#include "scenery/detail.h"
#include "worlds/chaos/render/contrast.h"

/* The strengths of the two blurs, chosen by eye. */
#define NEAR_HALO 0.24f
#define WIDE_HALO 0.36f

/* How much purer a halo's hue is than the points': a dim yellow would be brown. */
#define HALO_SATURATION 0.8f
#define HALO_RAMP_PLACE 0.16f /* where it takes its hue from, when colouring by density */
static const float RAMP_FROM = 0.2f, RAMP_TO = 0.9f; /* the densities that the palette spans */

enum {
    ROWS = 120,  /* of nodes, at most, unless they are a tile apart */
    MARGIN = 16, /* nodes round the view, which the widest blur does not cross */
    NEAR_PASSES = 2,
    WIDE_PASSES = 4
};

/* A node's channels, which the compiler adds at once where the CPU can. */
typedef float node_light __attribute__((vector_size(HC_BLOOM_CHANNELS * sizeof(float))));

void hc_chaos_bloom_release(hc_chaos_bloom *bloom) {
    free(bloom->storage);
}

/* The view's nodes, to the far side of its last tile. */
static size_t nodes_across(int pixels, int shift) {
    return (size_t)(((pixels + HC_TILE_SIZE - 1) & -HC_TILE_SIZE) >> shift) + 1;
}

bool hc_chaos_bloom_begin(hc_chaos_bloom *bloom, const hc_view *view, hc_error *error) {
    bloom->width = view->width;
    bloom->height = view->height;
    bloom->path = hc_renderer_path(view->renderer);
    for (bloom->shift = 2; hc_maxi(view->height, view->width / 3) >> bloom->shift > ROWS &&
                           bloom->shift < HC_TILE_SHIFT;) {
        bloom->shift++;
    }
    /* Four nodes are 16 floats, which is a whole number of vectors on every SIMD path. */
    const size_t columns = (nodes_across(view->width, bloom->shift) + MARGIN + 3) & ~(size_t)3;
    bloom->pitch = columns * HC_BLOOM_CHANNELS;
    bloom->length = bloom->pitch * (nodes_across(view->height, bloom->shift) + 2 * (size_t)MARGIN);
    if (!hc_reserve(bloom->storage, bloom->capacity, 3 * bloom->length, error)) {
        return false;
    }
    memset(bloom->storage, 0, 3 * bloom->length * sizeof *bloom->storage);
    bloom->near = bloom->storage;
    bloom->wide = bloom->near + bloom->length;
    bloom->scratch = bloom->wide + bloom->length;
    return true;
}

size_t hc_chaos_bloom_node(const hc_chaos_bloom *bloom, int x, int y) {
    return (size_t)((y >> bloom->shift) + MARGIN) * bloom->pitch +
           (size_t)(x >> bloom->shift) * HC_BLOOM_CHANNELS;
}

static void add_to_node(float *node, node_light light, float part) {
    node_light sum;
    memcpy(&sum, node, sizeof sum);
    sum += light * part;
    memcpy(node, &sum, sizeof sum);
}

/* A bilinear splat: the light is shared among the four nodes round it, so that the halo glides. */
static void splat(hc_chaos_bloom *bloom, hc_vec4 clip, node_light light) {
    if (!(fabsf(clip.x) < clip.w && fabsf(clip.y) < clip.w)) {
        return;
    }
    const float scale = 0.5f / (float)(1 << bloom->shift) / clip.w;
    const float x = (clip.w + clip.x) * scale * (float)bloom->width;
    const float y = (clip.w - clip.y) * scale * (float)bloom->height;
    const float right = x - (float)(int)x;
    const float down = y - (float)(int)y;
    float *node =
        bloom->near + hc_chaos_bloom_node(bloom, (int)x << bloom->shift, (int)y << bloom->shift);
    add_to_node(node, light, (1.0f - right) * (1.0f - down));
    add_to_node(node + HC_BLOOM_CHANNELS, light, right * (1.0f - down));
    add_to_node(node + bloom->pitch, light, (1.0f - right) * down);
    add_to_node(node + bloom->pitch + HC_BLOOM_CHANNELS, light, right * down);
}

void hc_chaos_bloom_gather(hc_chaos_bloom *bloom, const hc_chaos_instances *instances,
                           const hc_camera_matrices *matrices, float share) {
    const size_t samples = (size_t)(HC_CHAOS_LEAST_CLOUD * hc_detail(bloom->height));
    for (size_t i = 0; i < instances->count; i++) {
        const hc_chaos_instance *instance = &instances->items[i];
        const float *cloud = hc_chaos_cloud(instances, instance);
        const float part = instance->weight * share / (float)samples;
        const node_light light = {instance->color.r * part, instance->color.g * part,
                                  instance->color.b * part, part};
        for (size_t j = 0; j < samples; j++) {
            const hc_vec3 point = hc_mat4_point(&instance->place, hc_v3_load(cloud + 3 * j));
            splat(bloom, hc_mat4_project(&matrices->view_projection, point), light);
        }
    }
}

/* An "a trous" blur: the separable binomial filter (1 2 1) / 4, with taps twice as far apart in
 * each pass. The first n passes together make a tent that falls to 0 at 2^n nodes. */
static void blur(hc_chaos_bloom *bloom, float *to, const float *from, int first_pass, int passes) {
    const size_t skipped = bloom->pitch * MARGIN / 2;
    const size_t count = bloom->length - 2 * skipped;
    for (int pass = first_pass; pass < passes; pass++) {
        HC_LANES_PICK(hc_chaos_blur, bloom->path)
        (bloom->scratch + skipped, from + skipped, count, (size_t)HC_BLOOM_CHANNELS << pass);
        HC_LANES_PICK(hc_chaos_blur, bloom->path)
        (to + skipped, bloom->scratch + skipped, count, bloom->pitch << pass);
        from = to;
    }
}

/* The density at a node, averaged over the points and not over the nodes: sum(d^2) / sum(d).
 * Empty parts of the screen thus have no say in the exposure. */
static float usual_density(const hc_chaos_bloom *bloom) {
    float total = 0.0f;
    float squares = 0.0f;
    for (size_t i = HC_BLOOM_CHANNELS - 1; i < bloom->length; i += HC_BLOOM_CHANNELS) {
        total += bloom->near[i];
        squares += bloom->near[i] * bloom->near[i];
    }
    return total > 1e-6f ? squares / total : 1.0f;
}

/* From the palette's deepest colour at 0 to its palest at 1. */
static hc_rgb ramp_at(const hc_chaos_slideshow *show, float blend, float density) {
    return hc_rgb_lerp(hc_chaos_palette_at(show->before.slide.palette, density / 2),
                       hc_chaos_palette_at(show->now.slide.palette, density / 2), blend);
}

/* A halo covers the background much as paint would, and never wholly. With s its strongest
 * channel, the cover is Reinhard's curve s / (1 + s). Each channel c is moved towards c^2 / s,
 * which saturates the hue. */
static hc_rgb under_halo(const hc_chaos_bloom *bloom, hc_rgb background, hc_rgb light,
                         hc_rgb tint) {
    const float strongest = hc_maxf(light.r, hc_maxf(light.g, light.b));
    const float through = 1.0f / (1.0f + strongest);
    const float purity = HALO_SATURATION / (strongest + 1e-6f);
    const hc_rgb halo = {light.r * (1.0f - HALO_SATURATION + light.r * purity) * tint.r,
                         light.g * (1.0f - HALO_SATURATION + light.g * purity) * tint.g,
                         light.b * (1.0f - HALO_SATURATION + light.b * purity) * tint.b};
    return hc_rgb_lerp(bloom->residual, hc_rgb_add_scaled(background, halo, 255.0f), through);
}

typedef struct backdrop {
    hc_chaos_bloom *bloom;
    hc_rgb background, tint;
    float gain;
} backdrop;

/* Leaves in one row of `near` the backdrop: the colour under the points, from 0 to 255. */
static void make_backdrop_row(void *context, size_t row, int worker) {
    const backdrop job = *(const backdrop *)context;
    const hc_chaos_bloom *bloom = job.bloom;
    const int step = 1 << bloom->shift;
    (void)worker;
    for (int x = 0; x < bloom->width + step; x += step) {
        const size_t node = hc_chaos_bloom_node(bloom, x, (int)row * step);
        float *near = bloom->near + node;
        const float *wide = bloom->wide + node;
        const hc_rgb light = {(NEAR_HALO * near[0] + WIDE_HALO * wide[0]) * job.gain,
                              (NEAR_HALO * near[1] + WIDE_HALO * wide[1]) * job.gain,
                              (NEAR_HALO * near[2] + WIDE_HALO * wide[2]) * job.gain};
        const hc_rgb color = under_halo(bloom, job.background, light, job.tint);
        hc_v3_store(near, hc_v3(color.r, color.g, color.b));
    }
}

float hc_chaos_bloom_finish(hc_chaos_bloom *bloom, hc_renderer *renderer, const hc_chaos_sim *sim,
                            float blend, float shown) {
    /* A small picture cannot have closer nodes, so it blurs across fewer of them instead. */
    const int spared = hc_maxi(bloom->height, bloom->width / 3) >> bloom->shift < ROWS / 2;
    blur(bloom, bloom->near, bloom->near, 0, NEAR_PASSES - spared);
    blur(bloom, bloom->wide, bloom->near, NEAR_PASSES - spared, WIDE_PASSES - spared);
    const float density = usual_density(bloom);

    const hc_chaos_settings *settings = sim->settings;
    const float contrast = hc_chaos_contrast(settings, sim->screen_speed);
    bloom->tint = hc_rgb_of(settings->color, contrast);
    bloom->residual = hc_rgb_of(settings->background, 255.0f * (1.0f - contrast));
    bloom->by_density = settings->coloring == HC_CHAOS_BY_DENSITY;
    hc_rgb hue = {1, 1, 1};
    if (bloom->by_density) {
        for (int i = 0; i < HC_BLOOM_RAMP_SIZE; i++) {
            const float level = (float)i / (HC_BLOOM_RAMP_SIZE - 1);
            bloom->ramp[i] = hc_color_light(
                0xFFFFFF, ramp_at(&sim->show, blend, hc_smoothstepf(RAMP_FROM, RAMP_TO, level)));
        }
        hue = ramp_at(&sim->show, blend, HALO_RAMP_PLACE);
    }
    backdrop job = {.bloom = bloom,
                    .background = hc_rgb_of(settings->background, 255.0f),
                    .tint = {bloom->tint.r * hue.r, bloom->tint.g * hue.g, bloom->tint.b * hue.b},
                    .gain = settings->glow * sqrtf(shown) / density};
    const int rows = ((bloom->height - 1) >> bloom->shift) + 2;
    hc_pool_run(hc_renderer_pool(renderer), (size_t)rows, make_backdrop_row, &job);
    hc_frame_add_effect(renderer, HC_EFFECT_POST, HC_LANES_PICK(hc_chaos_tone_map, bloom->path),
                        bloom);

    const float nodes_across_square = (float)bloom->height / 100.0f / (float)(1 << bloom->shift);
    return density * nodes_across_square * nodes_across_square;
}
