#include "worlds/ring/hull.h"

#include "base/memory.h"
#include "raster/effects.h"
#include "worlds/ring/shape.h"

#define STEEL 0xFF8890A8u
#define PALE_STEEL 0xFFB4B8C8u
#define DARK_STEEL 0xFF565C7Cu
#define LAMP 0xFF8CECFFu

enum {
    ARC_CHUNKS = 4,
    ARCS = HC_RING_CHUNKS / ARC_CHUNKS
};

#define ARC_LENGTH (ARC_CHUNKS * HC_RING_CHUNK_LENGTH)
#define ARC_REACH 130.0f /* from the middle of an arc to all of it */

/* A point of a cross-section: outwards from the rim, and up from the floor. Its colour is that of
 * the faces up to the next point. */
typedef struct outline_point {
    float out, up;
    uint32_t color;
} outline_point;

static const outline_point WALL[] = {
    {-1, -0.5f, STEEL},
    {0.5f, 2.5f, PALE_STEEL},
    {3, 2.5f, LAMP},
    {4.4f, 2.5f, PALE_STEEL},
    {7, 2.5f, STEEL},
    {10, -3, DARK_STEEL},
    {10, -6, LAMP},
    {10, -7, DARK_STEEL},
    {10, -12, DARK_STEEL},
    {-6, -22, DARK_STEEL},
    {-HC_RING_HALF_WIDTH, -22, 0},
};

static const outline_point BUTTRESS[] = {
    {5.5f, 2, PALE_STEEL}, {6.5f, 9, LAMP},  {9, 9, PALE_STEEL}, {14.5f, -3, STEEL},
    {14.5f, -14, STEEL},   {-4, -25, STEEL}, {-4, -10, 0},
};

#define BUTTRESS_LENGTH 7.0f

static hc_vec3 place_of(const outline_point *point, float ahead) {
    return hc_ring_bend(hc_v3(HC_RING_HALF_WIDTH + point->out, point->up, -ahead));
}

static void sweep(hc_ring_hull *hull, const outline_point *outline, size_t count, float from,
                  float to) {
    for (size_t i = 0; i + 1 < count; i++) {
        hc_builder *builder = outline[i].color == LAMP ? &hull->lamps : &hull->metal;
        const uint32_t a = hc_builder_vertex(builder, place_of(&outline[i], from));
        const uint32_t b = hc_builder_vertex(builder, place_of(&outline[i + 1], from));
        const uint32_t c = hc_builder_vertex(builder, place_of(&outline[i + 1], to));
        const uint32_t d = hc_builder_vertex(builder, place_of(&outline[i], to));
        hc_builder_quad(builder, a, b, c, d, outline[i].color);
    }
}

static void build_buttress(hc_ring_hull *hull) {
    const size_t last = HC_COUNT(BUTTRESS) - 1;
    sweep(hull, BUTTRESS, HC_COUNT(BUTTRESS), 0.0f, BUTTRESS_LENGTH);
    for (size_t i = 0; i + 1 < last; i++) {
        hc_builder_triangle(&hull->metal, place_of(&BUTTRESS[last], 0),
                            place_of(&BUTTRESS[i + 1], 0), place_of(&BUTTRESS[i], 0), STEEL);
        hc_builder_triangle(&hull->metal, place_of(&BUTTRESS[last], BUTTRESS_LENGTH),
                            place_of(&BUTTRESS[i], BUTTRESS_LENGTH),
                            place_of(&BUTTRESS[i + 1], BUTTRESS_LENGTH), STEEL);
    }
}

bool hc_ring_hull_build(hc_ring_hull *hull, hc_error *error) {
    /* Arcs overlap a little, since each is placed by a matrix of its own. */
    const float length = (ARC_LENGTH + 0.1f) / ARC_CHUNKS;
    hc_ring_hull right = {0};
    for (int i = 0; i < ARC_CHUNKS; i++) {
        sweep(&right, WALL, HC_COUNT(WALL), (float)i * length, (float)(i + 1) * length);
    }
    build_buttress(&right);

    const hc_mesh metal = hc_builder_mesh(&right.metal);
    const hc_mesh lamps = hc_builder_mesh(&right.lamps);
    for (int side = -1; side <= 1; side += 2) {
        const hc_mat4 mirror = hc_mat4_scaling(hc_v3((float)side, 1, 1));
        hc_builder_append(&hull->metal, &metal, &mirror);
        hc_builder_append(&hull->lamps, &lamps, &mirror);
    }
    const bool ok = hc_builder_ok(&right.metal, error) && hc_builder_ok(&right.lamps, error) &&
                    hc_builder_ok(&hull->metal, error) && hc_builder_ok(&hull->lamps, error);
    hc_ring_hull_release(&right);
    return ok;
}

void hc_ring_hull_release(hc_ring_hull *hull) {
    hc_builder_release(&hull->metal);
    hc_builder_release(&hull->lamps);
}

void hc_ring_hull_draw(const hc_ring_hull *hull, hc_renderer *renderer, const hc_frustum *frustum,
                       double travel) {
    const hc_mesh metal = hc_builder_mesh(&hull->metal);
    const hc_mesh lamps = hc_builder_mesh(&hull->lamps);
    for (int i = 0; i < ARCS; i++) {
        const float ahead = (float)i * ARC_LENGTH - (float)fmod(travel, ARC_LENGTH);
        hc_mat4 place = hc_mat4_rotation(hc_v3(1, 0, 0), ahead / HC_RING_RADIUS);
        hc_v3_store(place.m + 12, hc_ring_station_at(ahead).floor);
        if (hc_frustum_sees_sphere(frustum, hc_mat4_point(&place, hc_v3(0, 0, -ARC_LENGTH / 2)),
                                   ARC_REACH)) {
            hc_draw_mesh_as(renderer, "hull", 0, &metal, &(hc_draw_desc){.model = place});
            hc_draw_mesh_as(renderer, "hull", 0, &lamps,
                            &(hc_draw_desc){.model = place, .unlit = true});
        }
    }
}
