#include "worlds/dream/render/woods.h"

#include "base/color.h"
#include "base/random.h"
#include "scenery/detail.h"
#include "worlds/dream/art/palette.h"
#include "worlds/dream/render/surface.h"
#include "worlds/dream/sim/ground.h"

#define WOOD_SIZE 520.0 /* units across, roughly */
#define THICKEST 0.5f   /* the share of points that have a tree, in the heart of a wood */
#define SHORE 5.0f      /* units above the water that stay bare */
#define TREE_LINE 0.42f /* as a part of the summit's height */
#define STEEPEST 1.0f   /* rise over run */

/* Each tree starts to grow at a distance of its own, in units. */
#define FARTHEST (HC_DREAM_WOODED_RANGE - 20.0f)
#define SPROUTING_SPREAD 600.0f
#define MOST_JITTER 48.0f /* from a lattice point to where a coarse surface puts it */
#define GROWING_SPAN 420.0f

#define SHADED_LEAVES 0.72f /* their brightness in a mountain's shadow */

/* A tree's shadow: its greatest length over the tree's height, the part of it that is left where
 * the sun is hidden, and the tree's height in pixels below which it has none, at full detail. */
static const float LONGEST_SHADOW = 1.6f, SUNLESS_SHADOW = 0.5f, SHADOW_PX = 12.0f;
/* It is raised by so many units, and drawn this part of the way to the eye. */
static const float SHADOW_LIFT = 0.5f, SHADOW_BIAS = 0.025f;

// clang-format off
/* Each tree's outline as a fan of triangles, in parts of its height: x is to one side, y up and z away
 * from the sun. */
static const struct outline {
    uint32_t count;
    hc_vec3 corners[10];
} OUTLINES[HC_TREE_KIND_COUNT] = {
    [HC_TREE_CONIFER] = {4, {{0, 0.05f, -0.2f}, {0.26f, 0.2f, 0}, {0, 1, 0.1f}, {-0.26f, 0.2f, 0}}},
    [HC_TREE_BROADLEAF] = {5, {{0, 0, -0.12f}, {0.4f, 0.55f, -0.08f}, {0.24f, 0.9f, 0.24f},
                               {-0.24f, 0.9f, 0.24f}, {-0.4f, 0.55f, -0.08f}}},
    [HC_TREE_PALM] = {10, {{0, 0.8f, 0}, {0, 0, 0}, {0.07f, 0.8f, -0.18f}, {0.42f, 0.8f, -0.12f},
                           {0.15f, 0.8f, 0.14f}, {0, 0.8f, 0.46f}, {-0.15f, 0.8f, 0.14f},
                           {-0.42f, 0.8f, -0.12f}, {-0.07f, 0.8f, -0.18f}, {0, 0, 0}}}};
// clang-format on

/* The woods' noise at their edge and in their heart, and the altitude and slope that thin them. */
static const float WOOD_EDGE = -0.15f, WOOD_HEART = 0.45f;
static const float THINNING_ALTITUDE = 0.4f, THINNING_SLOPE = 0.6f;

/* A tree's height is a sum of these parts of the tallest. */
static const float LEAST_HEIGHT = 0.45f, VIGOUR_HEIGHT = 0.25f, LUCK_HEIGHT = 0.3f;
#define BROADLEAF_HEIGHT 0.8f /* of a conifer's */

enum {
    SITES_ACROSS = 2 * HC_DREAM_CELLS,
    /* Enough for the thickest woods, so that a steady frame never allocates. */
    GROVE_FACES = 30000
};

/* A tree's place: a point of the finest lattice, counted from the corner of its chunk. */
typedef struct tree_site {
    uint8_t i, j;
    uint8_t land : 7, fringe : 1; /* which of hc_dream_lands, and which of its two trees */
    uint8_t height;               /* in units */
    uint32_t variety;
} tree_site;

typedef struct site_list {
    size_t count;
    tree_site sites[SITES_ACROSS * SITES_ACROSS];
} site_list;

static float slope_at(const hc_dream_surface *surface, int i, int j) {
    const float *y = &surface->y[j / 2 * HC_DREAM_SIDE + i / 2];
    const float *beyond = y + HC_DREAM_SIDE;
    const float rise = hc_maxf(hc_maxf(fabsf(y[1] - y[0]), fabsf(beyond[1] - beyond[0])),
                               hc_maxf(fabsf(beyond[0] - y[0]), fabsf(beyond[1] - y[1])));
    return rise / (HC_DREAM_CELL << HC_DREAM_WOODED_LEVEL);
}

/* Rejection sampling: each point of a row has a tree with a probability, its `vigour`, that is high
 * where the woods' noise is high and the terrain is low and gentle. The curves are by eye. */
static void choose_row(site_list *list, const hc_dream_chunk *chunk,
                       const hc_dream_height_field *field, int j) {
    const hc_dream_point corner = hc_dream_vertex_point(chunk->address, 0, 0);
    const hc_noise woods = {
        .seed = hc_hash1(field->seed, -1), .frequency = HC_DREAM_CELL / WOOD_SIZE, .octaves = 2};
    hc_dream_point points[SITES_ACROSS];
    double x[SITES_ACROSS], z[SITES_ACROSS];
    for (int i = 0; i < SITES_ACROSS; i++) {
        points[i] = (hc_dream_point){corner.i + i, corner.j + j};
        z[i] = (double)points[i].j;
        x[i] = (double)points[i].i + z[i] / 2.0;
    }
    float thickness[SITES_ACROSS];
    hc_dream_sample samples[SITES_ACROSS];
    hc_noise2_batch(&woods, field->simd, x, z, SITES_ACROSS, thickness);
    hc_dream_sample_heights(field, points, SITES_ACROSS, samples);
    for (int i = 0; i < SITES_ACROSS; i++) {
        /* The lower of the heights that the two LODs give a site must be above the water. */
        int ends[2];
        hc_dream_edge_ends(i, j, ends);
        const float coarse = (chunk->own.y[ends[0]] + chunk->own.y[ends[1]]) / 2.0f;
        const float above = hc_minf(samples[i].height, coarse) - field->relief.water_level;
        const uint64_t bits = hc_hash2(woods.seed, points[i].i, points[i].j);
        /* On a border the two lands' trees mingle. */
        const int which =
            hc_dream_land_at(field, (int)(samples[i].land + 0.99f * hc_hash_unit(bits << 40)));
        const hc_dream_land *land = &hc_dream_lands[which];
        const float altitude =
            above / (TREE_LINE * land->tree_line * hc_dream_summit(field) + 4.0f * SHORE);
        const float vigour = hc_smoothstepf(WOOD_EDGE, WOOD_HEART, thickness[i]) *
                             hc_smoothstepf(1.0f, THINNING_ALTITUDE, altitude) *
                             hc_smoothstepf(STEEPEST, THINNING_SLOPE, slope_at(&chunk->own, i, j));
        if (above > SHORE && hc_hash_unit(bits) < THICKEST * land->woods * vigour) {
            const float luck = hc_hash_unit(bits << 24);
            const float height =
                HC_DREAM_TREE_HEIGHT * (LEAST_HEIGHT + VIGOUR_HEIGHT * vigour + LUCK_HEIGHT * luck);
            /* Other trees fringe the woods, low down. */
            const bool fringe =
                (float)(bits & 255) / 255.0f > 2.0f * thickness[i] + 1.8f * altitude - 0.35f;
            const bool broad = (fringe ? land->fringe : land->heart) == HC_TREE_BROADLEAF;
            list->sites[list->count++] =
                (tree_site){.i = (uint8_t)i,
                            .j = (uint8_t)j,
                            .land = (uint8_t)which & 127u,
                            .fringe = fringe,
                            .height = (uint8_t)(broad ? BROADLEAF_HEIGHT * height : height),
                            .variety = (uint32_t)hc_mix64(bits)};
        }
    }
}

/* An hc_chunk_maker. Its source's `parent` is the chunk that the sites are on. */
static void choose_sites(void *slot, hc_chunk_address address, const void *inputs,
                         const void *context) {
    (void)address, (void)inputs; /* the source follows from them */
    const hc_dream_chunk_source *source = context;
    site_list *list = slot;
    list->count = 0;
    for (int j = 0; j < SITES_ACROSS; j++) {
        choose_row(list, source->parent, source->field, j);
    }
}

static bool groves_ok(const hc_dream_woods *woods, hc_error *error) {
    bool ok = true;
    for (int i = 0; ok && i < HC_DREAM_GROVES; i++) {
        ok = hc_builder_ok(&woods->groves[i], error) && hc_builder_ok(&woods->shadows[i], error);
    }
    return ok;
}

bool hc_dream_woods_init(hc_dream_woods *woods, hc_error *error) {
    const hc_chunk_cache_desc cache = {.levels = 1,
                                       .columns = HC_DREAM_SLOTS,
                                       .rows = HC_DREAM_SLOTS,
                                       .chunk_bytes = sizeof(site_list),
                                       .inputs_bytes = sizeof(hc_dream_relief),
                                       .make = choose_sites};
    woods->sites = hc_chunk_cache_create(&cache, error);
    woods->trees = hc_trees_create(error);
    for (int i = 0; i < HC_DREAM_GROVES; i++) {
        hc_builder_reserve(&woods->groves[i], GROVE_FACES, GROVE_FACES);
        hc_builder_reserve(&woods->shadows[i], GROVE_FACES / 4, GROVE_FACES / 4);
    }
    return woods->sites && woods->trees && groves_ok(woods, error);
}

void hc_dream_woods_release(hc_dream_woods *woods) {
    hc_chunk_cache_destroy(woods->sites);
    hc_trees_destroy(woods->trees);
    for (int i = 0; i < HC_DREAM_GROVES; i++) {
        hc_builder_release(&woods->groves[i]);
        hc_builder_release(&woods->shadows[i]);
    }
}

/* How much of the sun gets past the mountains and the clouds to a tree, from 0 to 1. The first goes
 * by the horizon of the face under it. */
static float sun_on(const hc_dream_shading *shading, const hc_dream_chunk *chunk,
                    const tree_site *site, hc_vec3 foot) {
    const uint32_t face = chunk->own.faces[hc_dream_face_index(site->i / 2, site->j / 2, 0)];
    const float clearance = shading->sun_height - (float)(face >> shading->horizon_shift & 255);
    return hc_clampf(clearance / HC_DREAM_PENUMBRA + 0.5f, 0.0f, 1.0f) *
           (1.0f - hc_dream_cloud_shade_at(&shading->clouds, foot));
}

/* The sites of a wooded chunk, to be planted on a piece that covers some or all of them. */
typedef struct plot {
    const hc_dream_piece *piece;
    const hc_dream_chunk *wooded;
    const site_list *list;
} plot;

typedef struct planting {
    hc_dream_woods *woods;
    const hc_dream_settings *settings;
    const hc_dream_terrain_query *query;
    const hc_dream_terrain *terrain;
    float focal_px;
    hc_vec3 away;        /* from the sun, level */
    float shadow_length; /* over a tree's height */
    float shadow_px;     /* a tree any smaller on the screen casts none */
    plot plots[2 * HC_DREAM_SLOTS *
               HC_DREAM_SLOTS]; /* one for each chunk of the two finest levels */
    size_t count;
} planting;

/* Each tree has a distance of its own at which it sprouts. */
static float height_at(const tree_site *site, float distance) {
    const float sprouts = FARTHEST - SPROUTING_SPREAD * (float)(site->variety >> 24) / 255.0f;
    return site->height * hc_smoothstepf(sprouts, sprouts - GROWING_SPAN, distance);
}

/* A quick test, by the site's lattice point. `corner` is its chunk's, from the eye. */
static bool may_show(const planting *work, hc_vec3 corner, const tree_site *site) {
    const float x = corner.x + (float)(site->i * HC_DREAM_CELL + site->j * HC_DREAM_SKEW);
    const float z = corner.z + (float)(site->j * HC_DREAM_ROW);
    const float least = sqrtf(x * x + z * z) - MOST_JITTER;
    return height_at(site, least) * work->focal_px > HC_TREE_LEAST_PX * least;
}

/* A shadow is a polygon whose corners lie on the terrain, wherever the sun's rays through the
 * tree's outline meet it. Each is then drawn a little towards the eye, which leaves it where it is
 * in the picture and keeps it clear of the ground. */
static void add_shadow(const planting *work, hc_builder *mesh, const plot *on, hc_dream_point site,
                       const hc_tree *tree, float alpha) {
    const hc_dream_terrain_query *query = work->query;
    const hc_vec3 aside = {work->away.z, 0.0f, -work->away.x};
    const hc_vec3 *outline = OUTLINES[tree->kind].corners;
    const uint32_t count = OUTLINES[tree->kind].count;
    const uint32_t first = (uint32_t)mesh->vertex_count;
    float drop = 0.0f;
    for (uint32_t k = 0; k < count; k++) {
        const float along = outline[k].y * work->shadow_length + outline[k].z;
        const hc_vec3 offset = hc_v3_scale(
            hc_v3_add_scaled(hc_v3_scale(work->away, along), aside, outline[k].x), tree->height);
        hc_vec3 corner = hc_v3_add(tree->position, offset);
        if (!hc_dream_piece_surface(on->piece, site, offset, &corner)) {
            hc_dream_terrain_surface(work->terrain, site, offset, &corner);
        }
        corner.y = hc_maxf(corner.y, query->field->relief.water_level) + SHADOW_LIFT;
        hc_builder_vertex(mesh, hc_v3_lerp(corner, query->eye, SHADOW_BIAS));
        drop = hc_maxf(drop, fabsf(corner.y - tree->position.y));
    }
    /* It would be smeared down a cliff, so there it fades away. */
    const uint32_t color =
        hc_color_with_alpha(HC_DREAM_SHADE, alpha * hc_smoothstepf(LONGEST_SHADOW * tree->height,
                                                                   0.6f * tree->height, drop));
    for (uint32_t k = 2; k < count; k++) {
        hc_builder_face(mesh, first, first + k - 1, first + k, color);
    }
}

static void plant(const planting *work, size_t grove, const plot *on, const tree_site *site) {
    const hc_dream_terrain_query *query = work->query;
    const hc_dream_land *land = &hc_dream_lands[site->land];
    hc_tree tree = {
        .kind = site->fringe ? land->fringe : land->heart, .bark = HC_DREAM_BARK, .coarse = true};
    hc_dream_point point = hc_dream_vertex_point(on->wooded->address, 0, 0);
    point.i += site->i;
    point.j += site->j;
    if (!hc_dream_piece_surface(on->piece, point, hc_v3(0, 0, 0), &tree.position)) {
        return;
    }
    const float distance = hc_maxf(hc_v3_length(hc_v3_sub(tree.position, query->eye)), 1.0f);
    /* A coarse shore may leave a site in the water. */
    const float dry =
        hc_smoothstepf(0.0f, SHORE, tree.position.y - query->field->relief.water_level);
    const float grown = dry * height_at(site, distance);
    const float size_px = grown * work->focal_px / distance;
    tree.height = grown * hc_detail_fade(size_px, HC_TREE_LEAST_PX);
    if (tree.height <= 0.0f ||
        !hc_frustum_sees_sphere(query->frustum, tree.position, LONGEST_SHADOW * tree.height)) {
        return;
    }
    /* The rasteriser's lights know nothing of shadows, so the leaves are dimmed here. Blue is
     * dimmed half as much, which makes the shade cool. */
    const float sun = sun_on(query->shading, on->wooded, site, tree.position);
    const float light = hc_lerpf(SHADED_LEAVES, 1.0f, sun);
    const hc_dream_colors *colors = hc_dream_land_colors(work->settings, site->land);
    tree.speck = size_px < HC_TREE_SPECK_PX;
    tree.variety = hc_mix64(site->variety);
    tree.leaves = hc_color_light(site->fringe ? colors->blossom : colors->tree,
                                 (hc_rgb){light, light, (1.0f + light) / 2.0f});
    hc_trees_plant(work->woods->trees, &work->woods->groves[grove], &tree);
    const float alpha = HC_DREAM_TREE_SHADE * query->shading->shining *
                        hc_lerpf(SUNLESS_SHADOW, 1.0f, sun) *
                        hc_smoothstepf(work->shadow_px, 1.6f * work->shadow_px, size_px);
    if (alpha > 0.0f) {
        add_shadow(work, &work->woods->shadows[grove], on, point, &tree, alpha);
    }
}

/* Plots are dealt out to the groves in turn, which evens out the work. */
static void plant_grove(void *context, size_t index, int worker) {
    (void)worker;
    const planting *work = context;
    hc_builder_clear(&work->woods->groves[index]);
    hc_builder_clear(&work->woods->shadows[index]);
    for (size_t i = index; i < work->count; i += HC_DREAM_GROVES) {
        const plot *on = &work->plots[i];
        const hc_vec3 corner =
            hc_v3_sub(hc_dream_point_place(work->query->origin,
                                           hc_dream_vertex_point(on->wooded->address, 0, 0)),
                      work->query->eye);
        for (size_t k = 0; k < on->list->count; k++) {
            if (may_show(work, corner, &on->list->sites[k])) {
                plant(work, index, on, &on->list->sites[k]);
            }
        }
    }
}

static void add_plot(planting *work, const hc_dream_piece *piece, const hc_dream_chunk *wooded) {
    if (wooded && wooded->address.level == HC_DREAM_WOODED_LEVEL) {
        const hc_dream_height_field *field = work->query->field;
        const site_list *list = hc_chunk_cache_fetch(
            work->woods->sites, (hc_chunk_address){.x = wooded->address.x, .z = wooded->address.z},
            &field->relief, &(hc_dream_chunk_source){.field = field, .parent = wooded});
        work->plots[work->count++] = (plot){.piece = piece, .wooded = wooded, .list = list};
    }
}

bool hc_dream_woods_plant(hc_dream_woods *woods, const hc_dream_settings *settings,
                          const hc_dream_terrain *terrain, const hc_dream_terrain_query *query,
                          float focal_px, hc_error *error) {
    planting work = {.woods = woods,
                     .settings = settings,
                     .query = query,
                     .terrain = terrain,
                     .focal_px = focal_px};
    const hc_vec3 sun = query->shading->sun;
    work.away = hc_v3_normalize(hc_v3(-sun.x, 0.0f, -sun.z));
    work.shadow_length = hc_minf(sqrtf(sun.x * sun.x + sun.z * sun.z) / sun.y, LONGEST_SHADOW);
    work.shadow_px = SHADOW_PX * query->detail;
    for (size_t i = 0; i < terrain->count && settings->trees; i++) {
        const hc_dream_piece *piece = &terrain->pieces[i];
        add_plot(&work, piece, piece->parent);
        add_plot(&work, piece, piece->chunk);
        for (int quarter = 0; quarter < 4; quarter++) {
            add_plot(&work, piece, piece->wooded[quarter]);
        }
    }
    hc_pool_run(query->pool, HC_DREAM_GROVES, plant_grove, &work);
    return groves_ok(woods, error);
}
