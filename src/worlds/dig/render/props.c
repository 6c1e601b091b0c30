#include "worlds/dig/render/props.h"

#include "base/color.h"
#include "base/memory.h"
#include "geometry/shapes.h"
#include "raster/effects.h"
#include "worlds/dig/render/albedo.h"
#include "worlds/dig/render/equipment.h"

#define ROOM 4096 /* vertices and faces in each mesh: more than a frame needs */
#define GROWING_TICKS 40.0f
#define BEACON_HEIGHT 80.0f
#define BEACON_STEPS 22
#define HALO_LAYERS 18
#define DISC_SIDES 24
#define BURST_TICKS 50

#define GOLD_SHADE 0xFFE88A10u
#define GOLD 0xFFFFD028u
#define GOLD_GLINT 0xFFFFFBD0u
#define GOLD_LIGHT 0xFFFFEC98u

static const struct fragments {
    int count;
    float size, scatter, weight; /* cells, cells a second, and cells a second squared */
} fragments_of[] = {
    [HC_DIG_BURST_DIG] = {5, 0.5f, 9, 36},
    [HC_DIG_BURST_BUILD] = {3, 0.4f, 9, 14},
    [HC_DIG_BURST_GOLD] = {36, 0.13f, 9, 4},
    [HC_DIG_BURST_SPLASH] = {30, 0.14f, 8, 36},
};

bool hc_dig_props_init(hc_dig_props *props, hc_error *error) {
    hc_builder *meshes[] = {&props->lit, &props->unlit, &props->blended};
    for (size_t i = 0; i < HC_COUNT(meshes); i++) {
        if (!hc_builder_reserve(meshes[i], ROOM, ROOM)) {
            return hc_builder_ok(meshes[i], error);
        }
    }
    return true;
}

void hc_dig_props_release(hc_dig_props *props) {
    hc_builder_release(&props->lit);
    hc_builder_release(&props->unlit);
    hc_builder_release(&props->blended);
}

hc_vec3 hc_dig_sphere_position(const hc_dig_sim *sim) {
    return hc_v3_add(sim->sphere.centre,
                     hc_v3(0, 0.4f * hc_sinf(hc_tick_phase(sim->tick, 2.6) * HC_TAU_F), 0));
}

float hc_dig_sphere_growth(const hc_dig_sphere *sphere) {
    return hc_smoothstepf(-GROWING_TICKS / 2, GROWING_TICKS, (float)sphere->age_ticks);
}

/* Lit as if from behind the viewer's shoulder, so that it gleams from every side. */
static void add_ball(hc_builder *mesh, const hc_dig_camera *camera, const hc_mat4 *place) {
    const hc_vec3 lamp = hc_v3_normalize(
        hc_v3_sub(hc_v3_add_scaled(camera->up, camera->right, 0.5f), camera->forward));
    const size_t first = mesh->face_count;
    hc_shape_icosphere(mesh, place, 1, GOLD);
    for (size_t face = first; face < mesh->face_count; face++) {
        const float facing =
            hc_v3_dot(hc_dig_triangle_of(mesh->positions, mesh->indices + face * 3).normal, lamp);
        mesh->colors[face] = hc_color_lerp(hc_color_lerp(GOLD_SHADE, GOLD, facing + 0.4f),
                                           GOLD_GLINT, hc_smoothstepf(0.7f, 1, facing));
    }
}

static void add_halo(hc_builder *mesh, const hc_dig_camera *camera, hc_vec3 centre, float radius,
                     float strength) {
    for (int layer = 1; layer <= HALO_LAYERS; layer++) {
        const float share = (float)layer / HALO_LAYERS;
        const float reach = radius * (1 + share * (0.35f + 0.5f * share));
        const uint32_t color = hc_color_with_alpha(GOLD_LIGHT, 0.09f * strength * (1.05f - share));
        const uint32_t first = (uint32_t)mesh->vertex_count;
        for (uint32_t i = 0; i < DISC_SIDES; i++) {
            const float angle = HC_TAU_F * (float)i / DISC_SIDES;
            hc_builder_vertex(mesh, hc_v3_add_scaled(hc_v3_add_scaled(centre, camera->right,
                                                                      reach * hc_cosf(angle)),
                                                     camera->up, reach * hc_sinf(angle)));
            if (i >= 2) {
                hc_builder_face(mesh, first, first + i - 1, first + i, color);
            }
        }
    }
}

/* A shaft of light that shows from anywhere on the island, and through the rock above. */
static void add_beacon(hc_builder *mesh, const hc_dig_camera *camera, hc_vec3 centre,
                       float strength) {
    const hc_vec3 line = hc_v3_sub(centre, camera->desc.eye);
    const hc_vec3 side = hc_v3_normalize(hc_v3(-line.z, 0, line.x));
    for (int layer = 1; layer <= 3; layer++) {
        for (int step = 0; step <= BEACON_STEPS; step++) {
            const float t = (float)step / BEACON_STEPS;
            const hc_vec3 middle = hc_v3_add(centre, hc_v3(0, t * BEACON_HEIGHT, 0));
            const uint32_t left =
                hc_builder_vertex(mesh, hc_v3_add_scaled(middle, side, -0.3f * (float)layer));
            hc_builder_vertex(mesh, hc_v3_add_scaled(middle, side, 0.3f * (float)layer));
            if (step > 0) {
                hc_builder_quad(mesh, left - 2, left - 1, left + 1, left,
                                hc_color_with_alpha(GOLD_LIGHT, 0.24f * strength * (1 - t)));
            }
        }
    }
}

static void add_sphere(hc_dig_props *props, const hc_dig_sim *sim, const hc_dig_camera *camera) {
    const hc_vec3 centre = hc_dig_sphere_position(sim);
    const float distance = hc_v3_length(hc_v3_sub(centre, camera->desc.eye));
    const float growth = hc_dig_sphere_growth(&sim->sphere);
    /* It dwindles as it arrives, or it would fill the view. */
    const float radius =
        HC_DIG_SPHERE_RADIUS * growth * hc_clampf(distance / HC_DIG_PICKUP_RANGE - 0.15f, 0, 1);
    const hc_mat4 place =
        hc_mat4_place(centre, hc_tick_phase(sim->tick, 7) * HC_TAU_F, 0.4f, 0, radius);
    add_ball(&props->unlit, camera, &place);
    add_halo(&props->blended, camera, centre, radius * (1 + 0.2f * hc_minf(sim->pulse.bass, 2)),
             growth);
    add_beacon(&props->blended, camera, centre,
               growth * hc_smoothstepf(14, 40, distance) * (1 - camera->map));
}

static void add_shard(hc_builder *mesh, const hc_mat4 *place, uint32_t color) {
    const hc_lathe_point outline[] = {{0, -1, color}, {0.9f, 0, color}, {0, 1, color}};
    hc_shape_lathe(mesh, place, outline, HC_COUNT(outline), 3);
}

static void add_burst(hc_dig_props *props, const hc_dig_sim *sim, hc_vec3 eye,
                      const hc_dig_burst *burst) {
    const struct fragments *kind = &fragments_of[burst->kind];
    const float age_s = (float)(sim->tick - burst->tick) * HC_TICK_S;
    const float life = age_s / (BURST_TICKS * HC_TICK_S);
    const hc_dig_settings *settings = sim->settings;
    hc_random random = {hc_hash2(0, (int64_t)burst->tick, burst->kind)};
    for (int i = 0; i < kind->count; i++) {
        const float yaw = hc_random_range(&random, 0, HC_TAU_F);
        const hc_vec3 way = hc_dig_heading(yaw, hc_random_range(&random, -0.7f, 1.2f));
        const float vigour = hc_random_range(&random, 0.4f, 1);
        hc_vec3 at = hc_v3_add_scaled(
            burst->origin, hc_v3_add_scaled(burst->velocity, way, kind->scatter * vigour), age_s);
        at.y -= kind->weight * age_s * age_s / 2;
        /* No fragment looms, however near it flies. */
        const float size = hc_minf(kind->size, 0.022f * hc_v3_length(hc_v3_sub(at, eye)));
        const hc_mat4 place =
            hc_mat4_place(at, yaw, age_s * 9 * vigour, yaw,
                          size * (1.5f - vigour) * hc_minf(life * 10, 1) * (1 - life * life));
        if (burst->kind == HC_DIG_BURST_GOLD) {
            add_shard(&props->unlit, &place, hc_color_lerp(GOLD_GLINT, GOLD, vigour));
        } else {
            add_shard(&props->lit, &place,
                      burst->kind == HC_DIG_BURST_SPLASH ? HC_WHITE
                      : i % 3 == 0                       ? settings->sand
                                                         : settings->dirt);
        }
    }
}

static bool submit(hc_renderer *renderer, const char *name, const hc_builder *builder,
                   hc_draw_desc desc, hc_error *error) {
    const hc_mesh mesh = hc_builder_mesh(builder);
    hc_draw_mesh_as(renderer, name, 0, &mesh, &desc);
    return hc_builder_ok(builder, error);
}

bool hc_dig_props_draw(hc_dig_props *props, const hc_dig_sim *sim, const hc_dig_camera *camera,
                       hc_renderer *renderer, hc_error *error) {
    hc_builder_clear(&props->lit);
    hc_builder_clear(&props->unlit);
    hc_builder_clear(&props->blended);

    add_sphere(props, sim, camera);
    for (size_t i = 0; i < HC_DIG_MAX_BURSTS; i++) {
        if (sim->bursts[i].kind != HC_DIG_BURST_NONE &&
            sim->tick - sim->bursts[i].tick < BURST_TICKS) {
            add_burst(props, sim, camera->desc.eye, &sim->bursts[i]);
        }
    }
    if (camera->map == 0) {
        hc_dig_add_rope(&props->lit, sim, camera);
        hc_dig_add_glider(&props->unlit, sim, camera);
        hc_dig_add_marker(&props->blended, sim, camera);
    }
    return submit(renderer, "rope and fragments", &props->lit, (hc_draw_desc){0}, error) &&
           submit(renderer, "sphere and glider", &props->unlit,
                  (hc_draw_desc){.unlit = true, .unfogged = true, .two_sided = true}, error) &&
           submit(renderer, "beacon, halo and marker", &props->blended,
                  (hc_draw_desc){
                      .blend = HC_BLEND_ALPHA, .unlit = true, .unfogged = true, .two_sided = true},
                  error);
}
