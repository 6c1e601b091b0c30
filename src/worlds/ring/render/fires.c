/* The lights on the ground by night: camp fires, glowing tents and fireflies. All the numbers here
 * were chosen by eye. */
#include "worlds/ring/render/standing.h"

#include "base/random.h"
#include "scenery/detail.h"
#include "worlds/ring/render/glow.h"

#define FIRELIGHT_RANGE 13.0f /* on the ground; it is squeezed along the ring to fit the chunk */
#define FLICKER_PERIOD_S 1.7
#define FIREFLY_PERIOD_S 5.0
#define FIREFLY_RADIUS 0.42f
#define FIREFLY_WANDER 1.8f
#define FIREFLY_LEAST_PX 0.6f /* its radius, for hc_detail_fade */
#define TREES_A_FIREFLY 4

/* Adds to the faces round a fire by their distance, and more to those that are turned to it. */
static void warm_ground(hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh, hc_vec3 fire,
                        float strength) {
    const hc_ring_piece *piece = &terrain->pieces[chunk];
    const int first = (hc_ring_nearest_column(fire.x - FIRELIGHT_RANGE) >> piece->level) - 1;
    const int last = (hc_ring_nearest_column(fire.x + FIRELIGHT_RANGE) >> piece->level) + 1;
    const int end = hc_mini(last + 1 - piece->first_column, piece->columns);
    for (int strip = 0; strip < 2 * HC_RING_ROWS >> piece->level; strip++) {
        for (int i = hc_maxi(first - piece->first_column, 0); i < end; i++) {
            const int face = strip * piece->columns + i;
            hc_vec3 p[3];
            for (int k = 0; k < 3; k++) {
                p[k] = hc_v3_load(mesh->positions + 3 * (size_t)mesh->indices[3 * face + k]);
            }
            hc_vec3 way = hc_v3_add_scaled(fire, hc_v3_add(p[0], hc_v3_add(p[1], p[2])), -1.0f / 3);
            way.z *= FIRELIGHT_RANGE / (HC_RING_CHUNK_LENGTH / 2);
            if (hc_v3_dot(way, way) < FIRELIGHT_RANGE * FIRELIGHT_RANGE) {
                const float near = 1.0f - hc_v3_length(way) / FIRELIGHT_RANGE;
                const hc_vec3 normal = hc_v3_cross(hc_v3_sub(p[1], p[0]), hc_v3_sub(p[2], p[0]));
                const float facing = hc_v3_dot(hc_v3_normalize(normal), hc_v3_normalize(way));
                uint32_t *color = &terrain->meshes[chunk].colors[face];
                *color = hc_color_lerp(*color, HC_RING_FIRELIGHT,
                                       strength * near * near * (1.0f + 0.8f * facing));
            }
        }
    }
}

static void add_shining(hc_builder *glows, const hc_builder *model, const hc_mat4 *place,
                        hc_rgb tint, float alpha) {
    const hc_builder_mark start = hc_builder_here(glows);
    const hc_mesh mesh = hc_builder_mesh(model);
    hc_builder_append(glows, &mesh, place);
    for (size_t face = start.face; face < glows->face_count; face++) {
        glows->colors[face] = hc_color_with_alpha(hc_color_light(glows->colors[face], tint), alpha);
    }
}

static void light_camp(hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh, float strength) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_ring_spot camp = fields->chunks[chunk]->camp, north = {0, 1};
    const hc_ring_spot hearth = {camp.x + HC_RING_HEARTH_X, camp.ahead};
    const float phase =
        HC_TAU_F * hc_tick_phase(fields->sim->flight.ticks, FLICKER_PERIOD_S) + camp.x;
    const float flicker = 1.0f + 0.07f * hc_sinf(2 * phase) + 0.05f * hc_sinf(3 * phase);
    const float ground = hc_ring_drawn_height(terrain, chunk, mesh, hearth);
    const hc_mat4 flame =
        hc_ring_stance(fields, chunk, hearth, ground, north, 0, strength * flicker);
    const hc_vec3 fire = hc_mat4_point(&flame, hc_v3(0, 1.2f, 0));
    add_shining(&terrain->glows, &terrain->wildlife[HC_RING_FLAME_MODEL], &flame, (hc_rgb){1, 1, 1},
                1);
    hc_ring_add_glow(&terrain->glows, terrain->eye, fire, 3.4f * flicker, 4,
                     hc_color_with_alpha(HC_RING_FIRELIGHT, 0.11f * strength));
    warm_ground(terrain, chunk, mesh, fire, strength * flicker);

    /* A shell just outside the tent's canvas. */
    hc_mat4 tent;
    if (hc_ring_tent_place(terrain, chunk, mesh, 1.04f, &tent)) {
        add_shining(&terrain->glows, &terrain->wildlife[HC_RING_TENT_MODEL], &tent,
                    HC_RING_TENT_GLOW, strength);
    }
}

/* Each circles the crown of a tree that is not in snow, and brightens and dims as it goes. */
static void add_fireflies(hc_ring_terrain *terrain, int chunk, float strength) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_ring_chunk *rest = fields->chunks[chunk];
    const float now = hc_tick_phase(fields->sim->flight.ticks, FIREFLY_PERIOD_S);
    for (size_t i = 0; i < rest->tree_count; i += TREES_A_FIREFLY) {
        const hc_ring_tree *tree = &rest->trees[i];
        const int index = chunk * HC_RING_ROWS + tree->row;
        const hc_ring_basis *basis = &fields->rows[index].basis;
        hc_vec3 at = hc_v3_add_scaled(basis->floor, basis->up,
                                      fields->heights[hc_ring_field_row(index) + tree->column] +
                                          tree->height);
        at.x = hc_ring_column_x(tree->column);
        const float shown =
            hc_detail_fade(hc_ring_size_px(terrain, at, FIREFLY_RADIUS), FIREFLY_LEAST_PX);
        if (tree->kind >= HC_RING_FIR || shown == 0.0f) {
            continue;
        }
        const float angle = HC_TAU_F * (now + hc_hash_unit(tree->variety));
        const float sine = hc_sinf(angle), cosine = hc_cosf(angle);
        at = hc_v3_add_scaled(at, hc_v3(cosine, sine * cosine / 2, sine), FIREFLY_WANDER);
        hc_ring_add_glow(
            &terrain->glows, terrain->eye, at, FIREFLY_RADIUS, 2,
            hc_color_with_alpha(HC_RING_FIREFLY,
                                0.55f * strength * shown * hc_smoothstepf(-0.9f, 0.4f, cosine)));
    }
}

void hc_ring_light_fires(hc_ring_terrain *terrain, int chunk, const hc_mesh *mesh) {
    const hc_ring_fields *fields = &terrain->fields;
    const hc_ring_life *life = &fields->rows[chunk * HC_RING_ROWS + HC_RING_ROWS / 2].life;
    if (fields->chunks[chunk]->has_camp && life->color > 0.0f) {
        light_camp(terrain, chunk, mesh, fields->light.lamps * life->color);
    }
    if (life->trees > 0.0f && fields->light.night > 0.0f) {
        add_fireflies(terrain, chunk, fields->light.night * life->trees);
    }
}
