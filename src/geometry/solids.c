/* The public solids, which are the shapes of shapes.h placed by plain values. */
#include "base/memory.h"
#include "geometry/shapes.h"

void hc_builder_box(hc_builder *builder, hc_vec3 centre, hc_vec3 half_size, uint32_t color) {
    if (builder) {
        const hc_mat4 place = hc_shape_at(centre, half_size);
        hc_shape_box(builder, &place, color);
    }
}

void hc_builder_ball(hc_builder *builder, hc_vec3 centre, hc_vec3 radii, int subdivisions,
                     uint32_t color) {
    if (builder) {
        const hc_mat4 place = hc_shape_at(centre, radii);
        hc_shape_icosphere(builder, &place, subdivisions, color);
    }
}

static hc_section round_section(hc_vec3 centre, float radius, uint32_t color) {
    const float half = hc_maxf(radius, 0.0f);
    return (hc_section){.centre = centre, .half_width = half, .half_height = half, .color = color};
}

void hc_builder_cone(hc_builder *builder, hc_vec3 from, hc_vec3 to, float from_radius,
                     float to_radius, int sides, uint32_t color) {
    if (builder && hc_v3_length(hc_v3_sub(to, from)) > 0.0f) {
        const hc_section ends[] = {round_section(from, from_radius, color),
                                   round_section(to, to_radius, color)};
        hc_shape_loft(builder, NULL, ends, HC_COUNT(ends), sides);
    }
}
