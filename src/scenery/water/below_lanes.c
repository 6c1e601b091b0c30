/* Water from below: caustics and absorption on all that is drawn, and the surface overhead.
 * Constants with no derivation beside them were chosen by eye. */
#include "scenery/water/surface_lanes.h"

#define STRIP_BLOCKS (HC_STRIP_PIXELS / LANES)

/* Snell's window: the sky shows only within the critical angle of the normal, 48.8 degrees, whose
 * cosine is 0.66. Outside it, total internal reflection mirrors the depths. `facing` is that
 * cosine, with the ripples' tilt exaggerated by 1.6. The window's edge is softened to run from 0.46
 * to 0.66, with a faint fringe from 0.25. */
static void shade_rows(const hc_water_pass *pass, const vsurface *s, edge *e, int row) {
    const vfloat facing = s->sine - 1.6f * (s->slope_x * s->ray_x + s->slope_z * s->ray_z);
    vuint color = blend(vu_splat(pass->ceiling), pass->shallow, facing * 1.5f + 0.1f);
    color = blend(color, pass->window,
                  s->froth + 0.75f * vf_smoothstep(facing * 5.0f - 2.3f) +
                      0.25f * vf_smoothstep(facing * 8.0f - 2.0f));
    /* The whole sky fits in the window, so the horizon is at its rim. */
    color = blend(color, pass->zenith, 0.75f * vf_smoothstep(facing * 2.2f - 1.4f));
    const vfloat glow =
        near_sun(pass, s->ray_x + s->slope_x, s->sine, s->ray_z + s->slope_z, 0.42f);
    store_edge(e, row, 0, blend(color, pass->glint, glow * glow * glow * (1.5f * pass->sunshine)));
}

static void shade_segment(const hc_water_pass *pass, const segment *p, const vmask *wet) {
    for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        store_water(pass, p, block, wet[block], between_edges(p, block, 0));
    }
}

/* The blocks of a strip in which something was drawn. */
typedef struct drawn_blocks {
    int count;
    int blocks[STRIP_BLOCKS];
    vfloat x[STRIP_BLOCKS], z[STRIP_BLOCKS]; /* where its sunbeam crosses the eye's level */
    vfloat loss[STRIP_BLOCKS];               /* of red, on the way down and on to the eye */
    vfloat light[STRIP_BLOCKS];              /* the caustics' strength, and then their light */
} drawn_blocks;

/* Follows each pixel's light back along the refracted sunbeam, so that caustics are projected as a
 * texture from the sun would be. They fade with distance from the eye and from the surface. */
LANE_OP void find_drawn(const hc_water_pass *pass, const segment *strip, int rows,
                        drawn_blocks *s) {
    const float lean_x = pass->sun.x / pass->sun.y;
    const float lean_z = pass->sun.z / pass->sun.y;
    int count = 0;
    for (int block = 0; block * BLOCK_HEIGHT < rows; block++) {
        const vfloat drawn = vf_load(strip->depth + block * LANES);
        if (vm_any(vf_greater(drawn, vf_splat(HC_EMPTY_DEPTH)))) {
            const vpixel at = block_of(strip, block);
            const vfloat depth = vf_max(drawn, vf_splat(0.0f));
            const vfloat distance = distance_at(pass, at, depth);
            const vfloat y = plane_at(&pass->y, at, depth) * distance;
            const vfloat away = distance * pass->per_visibility;
            const vfloat down = (pass->height - y) * pass->per_visibility;
            s->x[count] = plane_at(&pass->x, at, depth) * distance - y * lean_x;
            s->z[count] = plane_at(&pass->z, at, depth) * distance - y * lean_z;
            s->loss[count] = away * 0.8f + down * 0.3f;
            s->light[count] = vf_max(1.0f - away * 1.7f - down * 0.9f, vf_splat(0.0f));
            s->blocks[count++] = block;
        }
    }
    s->count = count;
}

LANE_OP void add_caustics(const hc_water_pass *pass, drawn_blocks *s) {
    const float strength = 0.5f * pass->sunshine;
    vcaustic caustics[STRIP_BLOCKS];
    int lit[STRIP_BLOCKS];
    int count = 0;
    for (int i = 0; i < s->count; i++) {
        if (vm_any(vf_positive(s->light[i]))) {
            caustics[count] = warp_caustic(pass, s->x[i], s->z[i], s->light[i] * strength);
            lit[count++] = i;
        }
    }
    for (int i = 0; i < count; i++) {
        s->light[lit[i]] = caustic_light(caustics[i]);
    }
}

/* Water absorbs red first, then green. These polynomials stand in for the Beer-Lambert law's three
 * exponentials: at full loss, 12% of red is left, 60% of green and 80% of blue.
 *
 * Gains are in 128ths and at most 243, so a byte times a gain fits 16 bits. Its top byte is half
 * the result, which a saturating add doubles. */
LANE_OP vuint tint(vuint color, vfloat loss, vfloat light) {
    const vfloat kept = 1.0f - vf_unit(loss);
    const vfloat gain = vf_clamp(light, 0.0f, 0.9f) * 128.0f + 128.0f;
    const vuint red = (vuint)vi_from_float(gain * (0.12f + 0.88f * kept * kept));
    const vuint green = (vuint)vi_from_float(gain * (0.6f + 0.4f * kept));
    const vuint blue = (vuint)vi_from_float(gain * (0.8f + 0.2f * kept));
    const vuint half = (vu_multiply16(color & 0x00FF00FFu, red << 16 | blue) >> 8 & 0x00FF00FFu) |
                       (vu_multiply16(color >> 8 & 0xFFu, green) & 0xFF00u);
    return vu_add_bytes(half, half) | 0xFF000000u;
}

/* In short loops, whose rounds the processor can overlap. Empty pixels' colours are never used. */
static void shade_strip(const hc_water_pass *pass, const segment *strip, int rows) {
    drawn_blocks s;
    find_drawn(pass, strip, rows, &s);
    add_caustics(pass, &s);
    for (int i = 0; i < s.count; i++) {
        uint32_t *colors = strip->color + s.blocks[i] * LANES;
        vu_store(colors, tint(vu_load(colors), s.loss[i], s.light[i]));
    }
}

void HC_LANES(hc_water_from_below)(const void *context, hc_tile *tile) {
    for (int i = 0; i * HC_STRIP_WIDTH < tile->area.width; i++) {
        const segment strip = segment_at(tile, i, 0);
        shade_strip(context, &strip, tile->area.height);
    }
    shade_surface(context, tile, shade_rows, shade_segment);
}
