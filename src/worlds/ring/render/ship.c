#include "worlds/ring/render/ship.h"

#include "base/memory.h"
#include "raster/effects.h"
#include "worlds/ring/render/glow.h"

/* All the numbers here were chosen by eye. */
#define FLUTTER_PERIOD_S 0.9 /* of the pennant */
#define PENUMBRA 4.5f        /* of a mountain's shadow, each way: so wide that no face flickers */

/* An ellipsoid just inside the envelope, so that the envelope's own lit faces are clear of it. */
static const hc_vec3 ENVELOPE_RADII = {3.7f, 3.7f, 9.4f};
static const float UMBRA = 0.75f, CLEAR = 1.2f; /* how near a ray passes, in radii squared */

/* The ship is mostly seen against the key, so it has a light of its own from the eye. These are
 * its strength, how much less that is with the key behind the eye, and what is left of it in a
 * shadow and by night. */
static const float OWN_LIGHT = 0.4f, OWN_RELIEF = 0.26f, OWN_IN_SHADE = 0.25f, OWN_BY_NIGHT = 0.45f;
static const float FILL_GAIN = 1.2f, KEY_GAIN = 0.62f; /* more would burn out the stripes */

/* By night a lamp on the deck lights the boat and the envelope's belly. */
static const hc_vec3 DECK_LAMP = {0, -6.2f, -1.0f};
#define DECK_LAMP_RANGE 8.0f
#define LAMP_SPILL 0.2f /* the part of it that the small lamps give to every face */

/* The lanterns that have halos, and their radii. */
static const struct halo {
    hc_vec3 centre;
    float radius;
} HALOS[] = {{{0, -6.2f, 3.0f}, 3.0f}, {{0, -5.75f, -8.2f}, 1.5f}};

/* A row of small lamps down each side of the envelope: out to starboard, and astern. */
static const float FESTOON[][2] = {{2.4f, -8.6f}, {3.45f, -6.2f}, {4.05f, -3.4f},
                                   {4.1f, -0.3f}, {3.8f, 2.9f},   {3.0f, 6.2f}};
#define FESTOON_RADIUS 0.42f

/* Space is squashed so that the ellipsoid is a unit sphere. */
float hc_ring_past_envelope(hc_vec3 point, hc_vec3 to_key) {
    const hc_vec3 r = ENVELOPE_RADII;
    const hc_vec3 from = {point.x / r.x, point.y / r.y, point.z / r.z};
    const hc_vec3 way = {to_key.x / r.x, to_key.y / r.y, to_key.z / r.z};
    const float nearest = -hc_v3_dot(from, way) / hc_v3_dot(way, way);
    const hc_vec3 miss = hc_v3_add_scaled(from, way, nearest);
    const float blocked = hc_smoothstepf(CLEAR, UMBRA, hc_v3_dot(miss, miss));
    return 1.0f - blocked * hc_smoothstepf(0.0f, 1.0f, nearest);
}

/* So near the ship, the ring is as good as flat. */
float hc_ring_past_mountains(const hc_ring_fields *fields, hc_vec3 point) {
    return hc_smoothstepf(-PENUMBRA, PENUMBRA,
                          point.y - hc_ring_shadow_height(fields, point.x, -point.z));
}

/* The lights, in the ship's own space. */
typedef struct lighting {
    const hc_ring_fields *fields;
    hc_mat4 place;
    hc_vec3 eye, up, to_key, to_fill, to_eye;
    hc_rgb own;
} lighting;

/* The ship's matrix only turns and moves, so its transpose turns back. */
static hc_vec3 aboard(const hc_mat4 *place, hc_vec3 way) {
    return hc_v3(hc_v3_dot(hc_v3_load(place->m), way), hc_v3_dot(hc_v3_load(place->m + 4), way),
                 hc_v3_dot(hc_v3_load(place->m + 8), way));
}

static lighting lighting_of(const hc_ring_fields *fields, hc_vec3 eye) {
    const hc_ring_basis here = hc_ring_basis_at(0);
    const hc_ring_local_light local = hc_ring_light_on(&fields->light, &here, 0);
    lighting all = {.fields = fields, .place = hc_ring_ship_matrix(fields->sim)};
    all.eye = aboard(&all.place, hc_v3_sub(eye, hc_v3_load(all.place.m + 12)));
    all.to_eye = hc_v3_normalize(all.eye);
    all.up = aboard(&all.place, here.up);
    all.to_key = aboard(&all.place, local.to_key);
    all.to_fill = aboard(&all.place, local.to_fill);
    all.own = hc_rgb_scale(HC_RING_SHIP_LIGHT,
                           (OWN_LIGHT - OWN_RELIEF * hc_v3_dot(all.to_eye, all.to_key)) *
                               hc_lerpf(1.0f, OWN_BY_NIGHT, fields->light.night));
    return all;
}

static float lambert(hc_vec3 normal, hc_vec3 to_light) {
    return hc_maxf(hc_v3_dot(normal, to_light), 0.0f);
}

static hc_rgb light_on(const lighting *all, hc_vec3 centre, hc_vec3 normal) {
    const hc_ring_light *light = &all->fields->light;
    const float open = hc_ring_past_mountains(all->fields, hc_mat4_point(&all->place, centre));
    const float unshaded = hc_lerpf(OWN_IN_SHADE, 1.0f, open);
    const float facing = lambert(normal, all->to_key);
    hc_rgb sum = hc_rgb_lerp(light->ambience.bounce, light->ambience.sky,
                             0.5f + 0.5f * hc_v3_dot(normal, all->up));
    sum = hc_rgb_add_scaled(sum, light->ambience.fill,
                            FILL_GAIN * unshaded * lambert(normal, all->to_fill));
    sum = hc_rgb_add_scaled(sum, all->own, unshaded * lambert(normal, all->to_eye));
    if (facing > 0.0f) {
        const float past = light->even ? 1.0f : hc_ring_past_envelope(centre, all->to_key);
        sum = hc_rgb_add_scaled(sum, light->key, KEY_GAIN * facing * open * past);
    }
    if (light->lamps > 0.0f) {
        const hc_vec3 way = hc_v3_scale(hc_v3_sub(DECK_LAMP, centre), 1.0f / DECK_LAMP_RANGE);
        const float wrapped = hc_maxf(hc_v3_dot(normal, hc_v3_normalize(way)) + 0.6f, 0.0f);
        sum =
            hc_rgb_add_scaled(sum, HC_RING_LAMPLIGHT,
                              light->lamps * (LAMP_SPILL + wrapped / (1.0f + hc_v3_dot(way, way))));
    }
    return sum;
}

/* Faces before `two_sided` that are turned away are not seen, and so not lit. */
static void light_faces(hc_builder *lit, const lighting *all, size_t two_sided) {
    for (size_t face = 0; face < lit->face_count; face++) {
        hc_vec3 p[3];
        for (size_t k = 0; k < 3; k++) {
            p[k] = hc_v3_load(lit->positions + 3 * (size_t)lit->indices[3 * face + k]);
        }
        const hc_vec3 normal = hc_v3_cross(hc_v3_sub(p[1], p[0]), hc_v3_sub(p[2], p[0]));
        const bool away = hc_v3_dot(normal, hc_v3_sub(all->eye, p[0])) < 0.0f;
        if (away && face >= two_sided) {
            const uint32_t second = lit->indices[3 * face + 1];
            lit->indices[3 * face + 1] = lit->indices[3 * face + 2];
            lit->indices[3 * face + 2] = second;
        }
        if (!away || face >= two_sided) {
            const hc_vec3 centre = hc_v3_scale(hc_v3_add(p[0], hc_v3_add(p[1], p[2])), 1.0f / 3);
            const hc_vec3 seen = hc_v3_normalize(hc_v3_scale(normal, away ? -1.0f : 1.0f));
            lit->colors[face] = hc_color_light(lit->colors[face], light_on(all, centre, seen));
        }
    }
}

static void append(hc_builder *to, const hc_builder *part, const hc_mat4 *place) {
    const hc_mesh mesh = hc_builder_mesh(part);
    hc_builder_append(to, &mesh, place);
}

static void add_halos(hc_builder *glows, const hc_mat4 *place, hc_vec3 eye, float strength) {
    for (size_t i = 0; i < HC_COUNT(HALOS); i++) {
        hc_ring_add_glow(glows, eye, hc_mat4_point(place, HALOS[i].centre), HALOS[i].radius, 4,
                         hc_color_with_alpha(HC_RING_FIRELIGHT, 0.07f * strength));
    }
    for (size_t i = 0; i < 2 * HC_COUNT(FESTOON); i++) {
        const hc_vec3 lamp = {i % 2 ? FESTOON[i / 2][0] : -FESTOON[i / 2][0], 0, FESTOON[i / 2][1]};
        hc_ring_add_glow(glows, eye, hc_mat4_point(place, lamp), FESTOON_RADIUS, 3,
                         hc_color_with_alpha(HC_RING_FIRELIGHT, 0.5f * strength));
    }
}

void hc_ring_ship_draw(hc_builder *lit, hc_builder *glows, hc_builder models[HC_RING_MODELS],
                       const hc_ring_fields *fields, hc_vec3 eye, hc_renderer *renderer) {
    const hc_ring_flight *flight = &fields->sim->flight;
    const lighting all = lighting_of(fields, eye);
    hc_airship_wave_pennant(&models[HC_AIRSHIP_PENNANT],
                            hc_tick_phase(flight->ticks, FLUTTER_PERIOD_S));
    hc_builder_clear(lit);
    append(lit, &models[HC_AIRSHIP_BODY], NULL);
    append(lit, &models[HC_AIRSHIP_PENNANT], NULL);
    for (int side = -1; side <= 1; side += 2) {
        const hc_vec3 hub = {(float)side * hc_airship_hub.x, hc_airship_hub.y, hc_airship_hub.z};
        const hc_mat4 spun = hc_mat4_place(hub, 0, 0, (float)side * HC_TAU_F * flight->turn, 1);
        append(lit, &models[HC_AIRSHIP_PROPELLER], &spun);
    }
    light_faces(lit, &all, models[HC_AIRSHIP_BODY].face_count);
    append(lit, &models[HC_AIRSHIP_LANTERNS], NULL);
    const hc_mesh mesh = hc_builder_mesh(lit);
    hc_draw_mesh_as(renderer, "airship", 0, &mesh,
                    &(hc_draw_desc){.model = all.place, .unlit = true});

    if (fields->light.lamps > 0.0f) {
        add_halos(glows, &all.place, eye, fields->light.lamps);
    }
}
