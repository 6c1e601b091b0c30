#include "worlds/model/stand.h"

#include "base/color.h"
#include "raster/effects.h"

#define SIDES 72
#define BEVEL 0.02f
#define THICKNESS 0.07f
#define SHADOW_LIFT 0.002f /* keeps the shadow from fighting the top for depth */

/* How far each part is from the backdrop's colour towards this one. */
#define STONE 0xFFE8E2D8u
#define TOP_STONE 0.24f
#define RIM_STONE 0.14f
#define SHADOW_STONE 0.02f

static void add_circle(hc_builder *builder, float radius, float height) {
    for (int i = 0; i < SIDES; i++) {
        const float angle = HC_TAU_F * (float)i / SIDES;
        hc_builder_vertex(builder, hc_v3(radius * hc_sinf(angle), height, radius * hc_cosf(angle)));
    }
}

bool hc_stand_build(hc_stand *stand, hc_error *error) {
    add_circle(&stand->top, 1.0f, 0.0f);
    const uint32_t centre = hc_builder_vertex(&stand->top, hc_v3(0.0f, 0.0f, 0.0f));
    add_circle(&stand->rim, 1.0f, 0.0f);
    add_circle(&stand->rim, 1.0f + BEVEL, -BEVEL);
    add_circle(&stand->rim, 1.0f + BEVEL, -THICKNESS);
    for (uint32_t i = 0; i < SIDES; i++) {
        const uint32_t next = (i + 1) % SIDES;
        hc_builder_face(&stand->top, centre, i, next, HC_WHITE);
        for (uint32_t band = 0; band < 2 * SIDES; band += SIDES) {
            hc_builder_quad(&stand->rim, band + i, band + SIDES + i, band + SIDES + next,
                            band + next, HC_WHITE);
        }
    }
    return hc_builder_ok(&stand->top, error) && hc_builder_ok(&stand->rim, error);
}

void hc_stand_release(hc_stand *stand) {
    hc_builder_release(&stand->top);
    hc_builder_release(&stand->rim);
}

static void draw_plain(hc_renderer *renderer, const char *name, hc_mesh mesh,
                       const hc_draw_desc *desc) {
    mesh.face_colors = NULL;
    hc_draw_mesh_as(renderer, name, 0, &mesh, desc);
}

void hc_stand_draw(const hc_stand *stand, hc_renderer *renderer, hc_mat4 place, uint32_t backdrop) {
    draw_plain(renderer, "turntable", hc_builder_mesh(&stand->top),
               &(hc_draw_desc){.model = place,
                               .color = hc_color_lerp(backdrop, STONE, TOP_STONE),
                               .unlit = true});
    draw_plain(renderer, "turntable", hc_builder_mesh(&stand->rim),
               &(hc_draw_desc){.model = place, .color = hc_color_lerp(backdrop, STONE, RIM_STONE)});
}

void hc_stand_draw_shadow(hc_renderer *renderer, const hc_mesh *mesh, hc_mat4 model, float floor,
                          uint32_t backdrop) {
    const hc_vec3 slope = hc_v3_scale(HC_STAND_LIGHT, 1.0f / HC_STAND_LIGHT.y);
    hc_mat4 flatten =
        hc_mat4_translation(hc_v3(slope.x * floor, floor + SHADOW_LIFT, slope.z * floor));
    hc_v3_store(flatten.m + 4, hc_v3(-slope.x, 0.0f, -slope.z));
    draw_plain(renderer, "shadow", *mesh,
               &(hc_draw_desc){.model = hc_mat4_multiply(flatten, model),
                               .color = hc_color_lerp(backdrop, STONE, SHADOW_STONE),
                               .two_sided = true,
                               .unlit = true});
}
