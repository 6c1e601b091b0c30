/* A cloud is a heap of faceted balls, its lobes, cut flat underneath. It is opaque, so the depth
 * test hides where they meet. A face is lit mostly by the normal of one smooth surface round all
 * the lobes (that of their metaballs), so the light runs over the whole heap and not round each. */
#include "scenery/clouds.h"

#include "base/color.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"
#include "raster/effects.h"
#include "raster/frame.h"
#include "scenery/sky/cloud_facets.h"

enum {
    MAX_LOBES = 8,
    OUTLINES = 6,
    BALL_VERTICES = 42,
    BALL_FACES = 80
};

_Static_assert(MAX_LOBES <= HC_CLOUD_FACES / BALL_FACES, "every face has room");

/* Lengths are in the cloud's radii. */
#define BOUND 1.2f    /* no cloud reaches further from its position */
#define BURIED 0.84f  /* the part of a lobe's radius that is inside even its dented facets */
#define DENT 0.09f    /* the most that a vertex is moved in or out, as such a part */
#define FACETING 0.3f /* the share of a face's own normal in its light */

/* By the eye's distance from a cloud: mist gathers and the facets melt into it, and then the cloud
 * thins away, before the eye reaches it. */
#define MIST_FROM 0.36f
#define THINS_FROM 0.2f
#define MIST_OPACITY 0.66f
#define MIST_TONE 0.7f

/* What lights a face, as parts of the way from the shade's colour to the light's: a constant, the
 * sun, the sky overhead, and its height in the cloud. They were chosen by eye. */
static const float AMBIENT = 0.5f, SUN = 0.3f, SKY = 0.28f, HEIGHT = 0.56f, BASE_TONE = 0.12f;
/* Forward scattering: with the sun behind it a cloud glows, where a rock would be dark. */
static const float GLOW = 0.3f;
static const hc_rgb WARMTH = {1.03f, 0.99f, 0.96f}; /* tints the sky's colour for lit cloud */

typedef struct lobe {
    hc_vec3 centre;
    float radius; /* 0 ends a list */
} lobe;

/* Each lobe is {{x, y, z}, radius}, in a cloud of radius 1 whose base is at y = 0. */
// clang-format off
static const lobe LOBES[OUTLINES][MAX_LOBES] = {
    {{{0, .2f, 0}, .43f}, {{-.42f, .12f, .1f}, .32f}, {{.43f, .13f, -.08f}, .33f},
     {{-.76f, .06f, 0}, .2f}, {{.78f, .06f, .05f}, .21f}, {{.16f, .08f, .38f}, .25f},
     {{-.2f, .07f, -.38f}, .24f}},
    {{{-.16f, .2f, 0}, .44f}, {{.3f, .14f, .1f}, .36f}, {{-.6f, .1f, .08f}, .29f},
     {{.7f, .07f, 0}, .24f}, {{-.02f, .52f, -.03f}, .3f}, {{.04f, .1f, -.38f}, .29f},
     {{-.2f, .08f, .4f}, .25f}},
    {{{-.3f, .11f, 0}, .32f}, {{.1f, .09f, .12f}, .29f}, {{.44f, .07f, -.04f}, .24f},
     {{-.64f, .06f, .1f}, .22f}, {{.74f, .04f, .06f}, .17f}, {{-.02f, .06f, -.26f}, .23f}},
    {{{-.3f, .2f, 0}, .45f}, {{.18f, .13f, .12f}, .36f}, {{.58f, .08f, -.02f}, .26f},
     {{-.72f, .07f, .14f}, .24f}, {{.85f, .04f, .06f}, .15f}, {{0, .07f, -.36f}, .25f}},
    {{{.12f, .2f, -.05f}, .38f}, {{-.3f, .15f, -.16f}, .33f}, {{-.12f, .1f, .33f}, .3f},
     {{.52f, .09f, .16f}, .28f}, {{-.64f, .07f, .08f}, .25f}, {{.32f, .07f, -.42f}, .24f},
     {{.82f, .04f, .06f}, .16f}},
    {{{.34f, .18f, 0}, .38f}, {{-.42f, .13f, .05f}, .31f}, {{-.06f, .08f, .16f}, .27f},
     {{.74f, .07f, -.08f}, .22f}, {{-.76f, .05f, -.02f}, .19f}, {{.36f, .06f, .36f}, .2f},
     {{0, .06f, -.26f}, .24f}}};
// clang-format on

/* Each outline makes two shapes, stretched upwards by these. */
static const float STRETCH[HC_CLOUD_SHAPES / OUTLINES] = {1.15f, 0.85f};

typedef struct outline {
    hc_builder mesh;
    hc_cloud_facets facets;
} outline;

struct hc_clouds {
    outline outlines[OUTLINES];
    uint32_t colors[HC_MAX_CLOUDS][HC_CLOUD_FACES]; /* this frame's */
};

static const lobe *end_of(const lobe *lobes) {
    const lobe *end = lobes;
    while (end < lobes + MAX_LOBES && end->radius > 0.0f) {
        end++;
    }
    return end;
}

/* From a lobe's centre, in its radii. */
static float depth_in(const lobe *l, hc_vec3 point) {
    return hc_v3_length(hc_v3_sub(point, l->centre)) / l->radius;
}

/* Bases overlap in one plane, and there only the earlier lobe may hide the later. */
static bool is_buried(const lobe *lobes, const lobe *own, const hc_vec3 corners[3], bool in_base) {
    for (const lobe *l = lobes; l < (in_base ? own : end_of(lobes)); l++) {
        if (l != own && depth_in(l, corners[0]) < BURIED && depth_in(l, corners[1]) < BURIED &&
            depth_in(l, corners[2]) < BURIED) {
            return true;
        }
    }
    return false;
}

/* Down the gradient of the metaballs' field, the sum of (radius / distance)^2. */
static hc_vec3 smooth_normal(const lobe *lobes, hc_vec3 point) {
    hc_vec3 sum = {0};
    for (const lobe *l = lobes; l < end_of(lobes); l++) {
        const hc_vec3 out = hc_v3_sub(point, l->centre);
        const float square = hc_v3_dot(out, out) + l->radius * l->radius;
        sum = hc_v3_add_scaled(sum, out, l->radius * l->radius / (square * square));
    }
    return hc_v3_normalize(sum);
}

static void add_facet(hc_cloud_facets *facets, const lobe *lobes, const hc_vec3 c[3]) {
    const hc_vec3 centre = hc_v3_scale(hc_v3_add(hc_v3_add(c[0], c[1]), c[2]), 1.0f / 3);
    const hc_vec3 own = hc_v3_normalize(hc_v3_cross(hc_v3_sub(c[1], c[0]), hc_v3_sub(c[2], c[0])));
    const hc_vec3 normal = hc_v3_lerp(smooth_normal(lobes, centre), own, FACETING);
    facets->x[facets->count] = normal.x;
    facets->y[facets->count] = normal.y;
    facets->z[facets->count] = normal.z;
    facets->tone[facets->count++] = AMBIENT + SKY * normal.y + HEIGHT * centre.y;
}

/* Each lobe is turned and dented its own way, so that no two look alike. */
static void add_lobe(outline *o, const hc_builder *ball, const lobe *lobes, const lobe *own,
                     hc_random *random) {
    const float turn = hc_random_range(random, 0, HC_TAU_F);
    const hc_mat4 place = hc_mat4_place(own->centre, turn, 3 * turn, 0, own->radius);
    hc_vec3 points[BALL_VERTICES];
    uint32_t numbers[BALL_VERTICES] = {0}; /* one more than a point's vertex, once it has one */
    for (size_t i = 0; i < BALL_VERTICES; i++) {
        const float dent = 1 + hc_random_range(random, -DENT, DENT);
        points[i] = hc_mat4_point(&place, hc_v3_scale(hc_v3_load(ball->positions + i * 3), dent));
        points[i].y = hc_maxf(points[i].y, 0.0f);
    }
    for (const uint32_t *at = ball->indices; at < ball->indices + ball->face_count * 3; at += 3) {
        const hc_vec3 corners[3] = {points[at[0]], points[at[1]], points[at[2]]};
        const bool in_base = corners[0].y + corners[1].y + corners[2].y == 0.0f;
        if (is_buried(lobes, own, corners, in_base)) {
            continue;
        }
        for (size_t i = 0; i < 3; i++) {
            if (!numbers[at[i]]) {
                numbers[at[i]] = hc_builder_vertex(&o->mesh, corners[i]) + 1;
            }
        }
        if (in_base) {
            o->facets.tone[o->facets.count++] = BASE_TONE; /* and no normal, so no sun */
        } else {
            add_facet(&o->facets, lobes, corners);
        }
        hc_builder_face(&o->mesh, numbers[at[0]] - 1, numbers[at[1]] - 1, numbers[at[2]] - 1,
                        HC_WHITE);
    }
}

hc_clouds *hc_clouds_create(hc_error *error) {
    hc_clouds *clouds = hc_allocate(1, sizeof *clouds, error);
    hc_builder ball = {0};
    hc_random random = {1};
    hc_shape_icosphere(&ball, NULL, 1, HC_WHITE);
    bool ok = clouds && hc_builder_ok(&ball, error);
    for (size_t i = 0; i < OUTLINES && ok; i++) {
        for (const lobe *l = LOBES[i]; l < end_of(LOBES[i]); l++) {
            add_lobe(&clouds->outlines[i], &ball, LOBES[i], l, &random);
        }
        ok = hc_builder_ok(&clouds->outlines[i].mesh, error);
    }
    hc_builder_release(&ball);
    if (!ok) {
        hc_clouds_destroy(clouds);
        return NULL;
    }
    return clouds;
}

void hc_clouds_destroy(hc_clouds *clouds) {
    for (size_t i = 0; clouds && i < OUTLINES; i++) {
        hc_builder_release(&clouds->outlines[i].mesh);
    }
    free(clouds);
}

/* What all the clouds of a frame share. */
typedef struct weather {
    const hc_view *view;
    const hc_camera_matrices *matrices;
    hc_cloud_light light;
    uint32_t mist_color;
    float mist; /* 0 to 1: the most that any cloud so far puts round the eye */
} weather;

/* How far outside a cloud a point of its own space is; negative inside. */
static float distance_from(const lobe *lobes, hc_vec3 point) {
    float nearest = FLT_MAX;
    for (const lobe *l = lobes; l < end_of(lobes); l++) {
        nearest = hc_minf(nearest, (depth_in(l, point) - 1 - DENT) * l->radius);
    }
    return hc_maxf(nearest, -point.y);
}

/* `eye` is in the cloud's own space. `melted` runs from 0 to 1, where all is the mist's colour. */
static hc_cloud_light light_on(const weather *w, const hc_mat4 *unturn, hc_vec3 eye, float melted) {
    const hc_vec3 sun = hc_mat4_direction(unturn, w->light.sun);
    return (hc_cloud_light){.sun = hc_v3_scale(sun, SUN),
                            .glow = GLOW * hc_maxf(-hc_v3_dot(sun, hc_v3_normalize(eye)), 0),
                            .shade = hc_color_lerp(w->light.shade, w->mist_color, melted),
                            .lit = hc_color_lerp(w->light.lit, w->mist_color, melted)};
}

/* Adds a cloud's mist, and draws it with those colours if it is in sight. Returns whether it is. */
static bool draw_cloud(const hc_clouds *clouds, weather *w, const hc_cloud *cloud,
                       uint32_t *colors) {
    const uint32_t shape = cloud->shape % HC_CLOUD_SHAPES;
    const float radius = cloud->radius * (1 - cloud->fade * cloud->fade);
    const float stretch = STRETCH[shape / OUTLINES];
    if (!(radius > 0.0f) || !hc_frustum_sees_sphere(&w->matrices->frustum, cloud->position,
                                                    (BOUND + MIST_FROM) * radius)) {
        return false;
    }
    const hc_mat4 unturn = hc_mat4_rotation(hc_v3(0, 1, 0), -cloud->yaw);
    hc_vec3 eye = hc_mat4_direction(&unturn, hc_v3_sub(w->matrices->eye, cloud->position));
    eye = hc_v3(eye.x / radius, eye.y / (radius * stretch), eye.z / radius);
    const float distance = distance_from(LOBES[shape % OUTLINES], eye);
    w->mist = hc_maxf(w->mist, hc_smoothstepf(MIST_FROM, 0, distance) * (1 - cloud->fade));
    if (distance <= 0 ||
        !hc_frustum_sees_sphere(&w->matrices->frustum, cloud->position, BOUND * radius)) {
        return false;
    }
    const outline *o = &clouds->outlines[shape % OUTLINES];
    const hc_cloud_light light =
        light_on(w, &unturn, eye, hc_smoothstepf(MIST_FROM, THINS_FROM, distance));
    HC_LANES_PICK(hc_cloud_shade, hc_renderer_path(w->view->renderer))(&o->facets, light, colors);
    hc_mesh mesh = hc_builder_mesh(&o->mesh);
    mesh.face_colors = colors;
    /* Once it is all one colour, its faces may be blended in any order. */
    hc_draw_mesh_as(
        w->view->renderer, "clouds", cloud->shape, &mesh,
        &(hc_draw_desc){
            .model = hc_mat4_multiply(hc_mat4_place(cloud->position, cloud->yaw, 0, 0, radius),
                                      hc_mat4_scaling(hc_v3(1, stretch, 1))),
            .blend = distance < THINS_FROM ? HC_BLEND_ALPHA : HC_BLEND_OPAQUE,
            .fade = hc_smoothstepf(THINS_FROM, 0, distance),
            .unlit = true});
    hc_draw_hide_from_picks(w->view->renderer); /* a click is meant for what lies beyond */
    return true;
}

void hc_clouds_draw(hc_clouds *clouds, const hc_view *view, const hc_camera_matrices *matrices,
                    const hc_daylight *daylight, const hc_cloud *list, size_t count) {
    /* The light loses its direction as it dies away, so that nothing jumps from sun to moon. */
    const hc_cloud_light light = {
        .sun = hc_v3_scale(daylight->direction, hc_minf(daylight->direct.b * 4, 1.0f)),
        .shade = daylight->cloud_shade,
        .lit = hc_color_light(daylight->cloud_lit, WARMTH)};
    weather w = {.view = view,
                 .matrices = matrices,
                 .light = light,
                 .mist_color = hc_color_lerp(light.shade, light.lit, MIST_TONE)};
    for (size_t i = 0, drawn = 0; i < count && drawn < HC_MAX_CLOUDS; i++) {
        drawn += draw_cloud(clouds, &w, &list[i], clouds->colors[drawn]);
    }
    if (w.mist > 0) {
        const uint32_t color = hc_color_with_alpha(w.mist_color, MIST_OPACITY * w.mist);
        hc_draw_sprite_as(
            view->renderer, "mist",
            &(hc_sprite){.target = {0, 0, view->width, view->height}, .color = color});
    }
}
