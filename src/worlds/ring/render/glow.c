#include "worlds/ring/render/glow.h"

#define SHRINKING 0.68f /* from one disc to the next */

/* The cosine and sine of the angle of one side. */
static const float COSINE = 0.809017f, SINE = 0.587785f;

void hc_ring_add_glow(hc_builder *glows, hc_vec3 eye, hc_vec3 centre, float radius, int discs,
                      uint32_t color) {
    const hc_vec3 to_eye = hc_v3_normalize(hc_v3_sub(eye, centre));
    const hc_vec3 right = hc_v3_normalize(hc_v3(to_eye.z, 0, -to_eye.x));
    const hc_vec3 up = hc_v3_cross(to_eye, right);
    const hc_vec3 middle = hc_v3_add_scaled(centre, to_eye, radius);
    for (int disc = 0; disc < discs; disc++) {
        const uint32_t first = (uint32_t)glows->vertex_count;
        float x = radius, y = 0.0f;
        for (uint32_t i = 0; i < HC_RING_GLOW_SIDES; i++) {
            hc_builder_vertex(glows, hc_v3_add_scaled(hc_v3_add_scaled(middle, right, x), up, y));
            if (i >= 2) {
                hc_builder_face(glows, first, first + i - 1, first + i, color);
            }
            const float turned = x * COSINE - y * SINE;
            y = x * SINE + y * COSINE;
            x = turned;
        }
        radius *= SHRINKING;
    }
}
