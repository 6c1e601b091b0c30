/* The hull's cross-sections, and the sweep that bends them along the ring. */
#include "worlds/ring/art/models.h"

#include "base/memory.h"

#define STEEL 0xFF8890A8u
#define PALE_STEEL 0xFFB4B8C8u
#define DARK_STEEL 0xFF565C7Cu
#define LAMP 0xFF8CECFFu

#define ARC_OVERLAP 0.1f /* hides the joints, since each arc is placed by a matrix of its own */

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

/* Extrudes an outline between two distances ahead: metal into side[0], lamps into side[1]. */
static void sweep(hc_builder side[2], const outline_point *outline, size_t count, float from,
                  float to) {
    for (size_t i = 0; i + 1 < count; i++) {
        hc_builder *builder = &side[outline[i].color == LAMP];
        const uint32_t a = hc_builder_vertex(builder, place_of(&outline[i], from));
        const uint32_t b = hc_builder_vertex(builder, place_of(&outline[i + 1], from));
        const uint32_t c = hc_builder_vertex(builder, place_of(&outline[i + 1], to));
        const uint32_t d = hc_builder_vertex(builder, place_of(&outline[i], to));
        hc_builder_quad(builder, a, b, c, d, outline[i].color);
    }
}

bool hc_ring_append_both_sides(hc_builder *whole, hc_builder *half, float side, hc_error *error) {
    const hc_mesh mesh = hc_builder_mesh(half);
    const hc_mat4 first = hc_mat4_scaling(hc_v3(side, 1, 1));
    const hc_mat4 second = hc_mat4_scaling(hc_v3(-side, 1, 1));
    hc_builder_append(whole, &mesh, &first);
    hc_builder_append(whole, &mesh, &second);
    const bool ok = hc_builder_ok(half, error);
    hc_builder_release(half);
    return ok;
}

bool hc_ring_hull_build(hc_builder models[HC_RING_MODELS], hc_error *error) {
    const float length = (HC_RING_ARC_LENGTH + ARC_OVERLAP) / HC_RING_ARC_CHUNKS;
    hc_builder right[2] = {0};
    for (int i = 0; i < HC_RING_ARC_CHUNKS; i++) {
        sweep(right, WALL, HC_COUNT(WALL), (float)i * length, (float)(i + 1) * length);
    }
    /* The buttress is a short sweep, with a fan across each end. */
    const size_t last = HC_COUNT(BUTTRESS) - 1;
    sweep(right, BUTTRESS, HC_COUNT(BUTTRESS), 0.0f, BUTTRESS_LENGTH);
    for (size_t i = 0; i + 1 < last; i++) {
        hc_builder_triangle(&right[0], place_of(&BUTTRESS[last], 0), place_of(&BUTTRESS[i + 1], 0),
                            place_of(&BUTTRESS[i], 0), STEEL);
        hc_builder_triangle(&right[0], place_of(&BUTTRESS[last], BUTTRESS_LENGTH),
                            place_of(&BUTTRESS[i], BUTTRESS_LENGTH),
                            place_of(&BUTTRESS[i + 1], BUTTRESS_LENGTH), STEEL);
    }
    const bool ok = hc_ring_append_both_sides(&models[HC_RING_HULL_METAL], &right[0], -1, error);
    return hc_ring_append_both_sides(&models[HC_RING_HULL_LAMPS], &right[1], -1, error) && ok;
}
