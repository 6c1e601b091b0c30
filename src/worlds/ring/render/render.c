#include "worlds/ring/render/render.h"

#include "worlds/ring/render/retro.h"
#include "worlds/ring/render/ship.h"
#include "worlds/ring/render/space.h"
#include "worlds/ring/render/standing.h"

#define ARC_RADIUS 130.0f /* of a bounding sphere round an arc of the hull */
#define FULL_GROWN 0.6f   /* the part of their range in which birds have their full size */

struct hc_ring_render {
    hc_ring_terrain terrain;
    hc_ring_space space;
    hc_builder models[HC_RING_MODELS], ship;
    hc_birds birds[HC_RING_FLOCKS];
    hc_light lamps[HC_RING_LAMPS];
};

hc_ring_render *hc_ring_render_create(uint64_t seed, hc_simd simd, hc_error *error) {
    hc_ring_render *render = hc_allocate(1, sizeof *render, error);
    bool ok = render && hc_ring_terrain_init(&render->terrain, seed, simd, error) &&
              hc_ring_space_init(&render->space, seed, simd, error) &&
              hc_ring_hull_build(render->models, error) && hc_airship_build(render->models, error);
    for (int i = 0; ok && i < HC_RING_MODELS; i++) {
        ok = hc_builder_ok(&render->models[i], error);
    }
    if (!ok) {
        hc_ring_render_destroy(render);
        return NULL;
    }
    return render;
}

void hc_ring_render_destroy(hc_ring_render *render) {
    if (render) {
        hc_ring_terrain_release(&render->terrain);
        hc_ring_space_release(&render->space);
        for (int i = 0; i < HC_RING_MODELS; i++) {
            hc_builder_release(&render->models[i]);
        }
        hc_builder_release(&render->ship);
        free(render);
    }
}

hc_key_colors hc_ring_render_key_colors(const hc_ring_render *render, const hc_ring_sim *sim) {
    return hc_ring_key_colors(sim, &render->terrain.fields.light);
}

static void draw_built(hc_renderer *renderer, const char *name, uint64_t key,
                       const hc_builder *builder, hc_draw_desc desc) {
    const hc_mesh mesh = hc_builder_mesh(builder);
    hc_draw_mesh_as(renderer, name, key, &mesh, &desc);
}

/* Instances of one arc, each turned about the ring's axis. Keys count arcs along the flight, so
 * that each keeps its own as it nears. */
static void draw_hull(const hc_builder *models, double travel, hc_renderer *renderer,
                      const hc_frustum *frustum) {
    for (int i = 0; i < HC_RING_CHUNKS / HC_RING_ARC_CHUNKS; i++) {
        const float ahead = (float)i * HC_RING_ARC_LENGTH - (float)fmod(travel, HC_RING_ARC_LENGTH);
        hc_mat4 arc = hc_mat4_rotation(hc_v3(1, 0, 0), ahead / HC_RING_RADIUS);
        hc_v3_store(arc.m + 12, hc_ring_basis_at(ahead).floor);
        const hc_vec3 middle = hc_mat4_point(&arc, hc_v3(0, 0, -HC_RING_ARC_LENGTH / 2));
        if (hc_frustum_sees_sphere(frustum, middle, ARC_RADIUS)) {
            const uint64_t key = 2 * (uint64_t)(travel / HC_RING_ARC_LENGTH + i);
            draw_built(renderer, "hull", key, &models[HC_RING_HULL_METAL],
                       (hc_draw_desc){.model = arc});
            draw_built(renderer, "hull", key + 1, &models[HC_RING_HULL_LAMPS],
                       (hc_draw_desc){.model = arc, .unlit = true});
        }
    }
}

/* Bends a copy of the flock onto the ring. Birds grow from nothing and shrink to nothing at the
 * ends of their range, so that a flock can start again unseen. */
static void draw_flock(hc_birds *birds, const hc_ring_sim *sim, int index, hc_renderer *renderer) {
    const float z = sim->goals[index].z;
    const float grown =
        hc_smoothstepf(-HC_RING_FLOCKS_AHEAD, -FULL_GROWN * HC_RING_FLOCKS_AHEAD, z) *
        hc_smoothstepf(HC_RING_FLOCKS_BEHIND, FULL_GROWN * HC_RING_FLOCKS_BEHIND, z);
    hc_flock bent = sim->flocks[index];
    for (int i = 0; i < bent.count; i++) {
        hc_boid *bird = &bent.members[i];
        const hc_vec3 soon = hc_ring_bend(hc_v3_add(bird->position, bird->velocity));
        bird->position = hc_ring_bend(bird->position);
        bird->velocity = hc_v3_sub(soon, bird->position);
    }
    hc_plumage gull = HC_RING_GULL;
    gull.span *= grown;
    hc_birds_draw(birds, renderer, &bent, &gull, NULL);
}

bool hc_ring_render_draw(hc_ring_render *render, const hc_ring_sim *sim, const hc_view *view,
                         hc_error *error) {
    const hc_ring_flight *flight = &sim->flight;
    const hc_ring_light *light = &render->terrain.fields.light;
    const hc_camera camera = hc_ring_camera_view(sim, (float)view->width / (float)view->height);
    const hc_camera_matrices matrices = hc_view_matrices(view, &camera);
    const hc_ring_sight sight = {.matrices = &matrices, .height = view->height};
    if (!hc_ring_terrain_update(&render->terrain, sim, &sight, error)) {
        return false;
    }
    hc_ring_light_lamps(light, render->lamps);
    hc_frame_begin(view->renderer,
                   &(hc_frame_desc){.view_projection = matrices.view_projection,
                                    .background = HC_OPAQUE,
                                    .lights = render->lamps,
                                    .light_count = HC_RING_LAMPS,
                                    .sky = hc_ring_space_sky(&render->space, light)});
    hc_builder *glows = &render->terrain.glows;
    hc_ring_ship_draw(&render->ship, glows, render->models, &render->terrain.fields, matrices.eye,
                      view->renderer);
    draw_hull(render->models, flight->travel, view->renderer, &matrices.frustum);
    for (int i = 0; i < HC_RING_FLOCKS && sim->settings->birds; i++) {
        draw_flock(&render->birds[i], sim, i, view->renderer);
    }
    if (!hc_ring_draw_land(&render->terrain, view->renderer, error) ||
        !hc_ring_space_draw(&render->space, sim, light, view, &matrices, error)) {
        return false;
    }
    if (glows->face_count > 0) {
        draw_built(view->renderer, "glows", 0, glows,
                   (hc_draw_desc){.unlit = true, .blend = HC_BLEND_ADD});
    }
    return hc_builder_ok(&render->ship, error) && hc_builder_ok(glows, error);
}

bool hc_ring_render_export(hc_ring_render *render, const hc_ring_sim *sim,
                           const hc_geometry_sink *sink, hc_error *error) {
    bool ok = hc_ring_terrain_update(&render->terrain, sim, NULL, error);
    for (int chunk = 0; ok && chunk < HC_RING_NEAR_CHUNKS; chunk++) {
        const hc_mesh mesh = hc_ring_terrain_chunk(&render->terrain, chunk);
        ok = sink->mesh(sink->context, &mesh, error);
    }
    const hc_mesh plates = hc_builder_mesh(&render->terrain.plates);
    return ok && sink->mesh(sink->context, &plates, error);
}
