/* Water, a block of pixels at a time. A branch on "any lane" skips only work that would change no
 * lane, so the picture does not depend on how many there are. */
#include "raster/tile_lanes.h"
#include "scenery/water_pass.h"

#define NEAREST_HORIZON 1e-9f /* the least 1/w */
#define FINEST_CYCLES 0.35f   /* a pixel: a wave has faded away before it is this fine */
#define RING_CRESTS 3.0f

/* Where a block's rays meet the surface. */
typedef struct vsurface {
    vfloat x, z;
    vfloat per_distance;
    vfloat sine;      /* of the angle between ray and surface */
    vfloat footprint; /* the length of water that a pixel covers */
    vfloat slope_x, slope_z;
} vsurface;

typedef struct vblock {
    vfloat column, row, depth;
    vfloat surface_depth, surface_w;
    vmask wet; /* where the surface is nearer than what was drawn */
} vblock;

/* Nearly sin(2 pi * cycles) / 8: two parabolas. Adding 1.5 * 2^23 rounds to a whole number. */
LANE_OP vfloat vf_wave(vfloat cycles) {
    const vfloat part = cycles - ((cycles + 12582912.0f) - 12582912.0f);
    return part * (1.0f - 2.0f * vf_abs(part));
}

LANE_OP vfloat vf_unit(vfloat v) {
    return vf_clamp(v, 0.0f, 1.0f);
}

LANE_OP vfloat vf_ease(vfloat v) {
    const vfloat t = vf_unit(v);
    return t * t * (3.0f - 2.0f * t);
}

LANE_OP vfloat phase_at(const hc_wave *wave, vfloat x, vfloat z) {
    return x * wave->per_x + (z * wave->per_z + wave->phase);
}

LANE_OP vfloat plane_at(const hc_pixel_plane *plane, const vblock *b, vfloat depth) {
    return (b->column * plane->per_x + (b->row * plane->per_y + plane->base)) +
           depth * plane->per_depth;
}

LANE_OP vuint blend(vuint from, uint32_t to, vfloat amount) {
    return vu_color_mix(from, vu_splat(to), vu_weight_of(amount));
}

LANE_OP vblock load_block(const hc_water_pass *pass, const hc_tile *tile, int index) {
    vblock b = {.column = vf_from_int(vi_tile_x(tile, index)),
                .row = vf_from_int(vi_tile_y(tile, index)),
                .depth = vf_load(tile->depth + index)};
    b.surface_depth =
        b.column * pass->surface.per_x + (b.row * pass->surface.per_y + pass->surface.base);
    b.surface_w = plane_at(&pass->w, &b, b.surface_depth);
    b.wet = vf_greater(b.surface_depth, b.depth) & vf_greater(b.surface_w, vf_splat(0.0f));
    return b;
}

/* Each ripple is bent by the one before, which hides that they are few and straight. */
LANE_OP void add_ripples(const hc_water_pass *pass, vsurface *s) {
    vfloat bend = vf_splat(0.0f);
    vfloat older = bend;
    for (int i = pass->first_ripple; i < pass->end_ripple; i++) {
        const hc_wave *wave = &pass->ripples[i];
        const vfloat fade = 1.0f - s->footprint * (wave->frequency * (1.0f / FINEST_CYCLES));
        if (!vm_any(vf_greater(fade, vf_splat(0.0f)))) {
            break;
        }
        const vfloat swing = vf_wave(phase_at(wave, s->x, s->z) + (bend - older));
        older = bend;
        bend = swing * wave->bend;
        const vfloat steepness = swing * vf_max(fade, vf_splat(0.0f));
        s->slope_x += steepness * (8.0f * wave->slope_x);
        s->slope_z += steepness * (8.0f * wave->slope_z);
    }
}

LANE_OP void add_rings(const hc_water_pass *pass, vsurface *s) {
    for (int i = 0; i < pass->ring_count; i++) {
        const hc_water_ring *ring = &pass->rings[i];
        const vfloat x = s->x - ring->x;
        const vfloat z = s->z - ring->z;
        const vfloat square = x * x + z * z;
        const vmask inside = vf_greater(vf_splat(ring->radius * ring->radius), square);
        if (vm_any(inside)) {
            const vfloat distance = vf_sqrt(square);
            const vfloat behind = (ring->radius - distance) * pass->ring_frequency;
            const vfloat fade = vf_unit(1.0f - behind * (1.0f / RING_CRESTS)) * vf_unit(behind) *
                                vf_unit(1.0f - s->footprint * (pass->ring_frequency * 3.0f));
            const vfloat steepness =
                vf_wave(behind) * fade * (ring->strength * 4.0f / ring->radius);
            s->slope_x += vf_select(inside, steepness * x, vf_splat(0.0f));
            s->slope_z += vf_select(inside, steepness * z, vf_splat(0.0f));
        }
    }
}

LANE_OP vsurface find_surface(const hc_water_pass *pass, const vblock *b) {
    const vfloat reach = 1.0f / vf_max(b->surface_w, vf_splat(NEAREST_HORIZON));
    vsurface s = {.x = plane_at(&pass->x, b, b->surface_depth) * reach,
                  .z = plane_at(&pass->z, b, b->surface_depth) * reach};
    const vfloat square = s.x * s.x + s.z * s.z + pass->height * pass->height;
    s.per_distance = 1.0f / vf_sqrt(square);
    s.sine = s.per_distance * fabsf(pass->height);
    s.footprint = square * (pass->pixel_angle / fabsf(pass->height)) + pass->pixel_size;
    add_ripples(pass, &s);
    add_rings(pass, &s);
    return s;
}

/* About 0 to 1: a honeycomb of light, from three waves at 120 degrees, pulled about by four more. */
LANE_OP vfloat caustics_at(const hc_water_pass *pass, vfloat x, vfloat z) {
    const hc_wave *waves = pass->caustics;
    const vfloat long_a = vf_wave(phase_at(&waves[2], x, z));
    const vfloat long_b = vf_wave(phase_at(&waves[4], x, z));
    const vfloat a = phase_at(&waves[0], x, z) + 2.6f * long_a +
                     0.8f * vf_wave(phase_at(&waves[3], x, z));
    const vfloat b = phase_at(&waves[1], x, z) + 2.6f * long_b +
                     0.8f * vf_wave(phase_at(&waves[5], x, z));
    const vfloat sum = vf_wave(a) + vf_wave(b) + vf_wave(a + b - 0.25f);
    const vfloat light = vf_unit(0.05f - sum * 4.9f);
    return light * light * light * (0.7f + 2.0f * (long_a - long_b));
}

LANE_OP vuint brighten(vuint color, vfloat amount) {
    return vu_add_bytes(color, vu_color_mix(vu_splat(0), color, vu_weight_of(amount)));
}

/* 1 along the sun's direction, and 0 from `width` radians off it. */
LANE_OP vfloat near_sun(const hc_water_pass *pass, vfloat x, vfloat y, vfloat z, float width) {
    x -= pass->sun.x;
    y -= pass->sun.y;
    z -= pass->sun.z;
    return vf_max(1.0f - (x * x + y * y + z * z) * (1.0f / (width * width)), vf_splat(0.0f));
}

/* From above -------------------------------------------------------------------------------- */

LANE_OP vuint sample_mirror(const hc_mirror *mirror, vfloat x, vfloat y) {
    const vint fine_x = vi_from_float(vf_clamp(x * 256.0f, 0, (float)mirror->width * 256 - 257));
    const vint fine_y = vi_from_float(vf_clamp(y * 256.0f, 0, (float)mirror->height * 256 - 256));
    const vint index = vi_dot16(fine_y >> 8, vi_splat(mirror->width)) + (fine_x >> 8);
    const void *from[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[i] = mirror->pairs + 2 * (size_t)(uint32_t)index[i];
    }
    const vrecord square = vr_load(from);
    const vuint down = (vuint)fine_y & 255u;
    return vu_color_mix(vu_color_mix((vuint)square.word[0], (vuint)square.word[1], down),
                        vu_color_mix((vuint)square.word[2], (vuint)square.word[3], down),
                        (vuint)fine_x & 255u);
}

/* The bed through the water. Also gives how far down it is. */
LANE_OP vuint look_down(const hc_water_pass *pass, const vblock *b, const vsurface *s, vuint bed, vfloat facing, vfloat *fathom) {
    const vmask drawn = vf_greater(b->depth, vf_splat(HC_EMPTY_DEPTH));
    const vfloat depth = vf_max(b->depth, vf_splat(0.0f));
    const vfloat reach = 1.0f / vf_max(plane_at(&pass->w, b, depth), vf_splat(NEAREST_HORIZON));
    *fathom = vf_select(drawn, pass->height - plane_at(&pass->y, b, depth) * reach,
                        vf_splat(1.0f / NEAREST_HORIZON));
    /* Light takes a longer way through facets that lean away from the eye. */
    const vfloat murk = vf_unit(*fathom * pass->per_clarity * (2.0f - vf_unit(facing * 1.6f)));
    const vfloat clear = 1.0f - murk;
    if (!vm_any(vf_greater(clear, vf_splat(0.0f)) & b->wet)) {
        return vu_splat(pass->deep);
    }
    const vfloat sharp = 1.0f - s->footprint * (pass->caustics[0].frequency * 7.0f);
    if (vm_any(vf_greater(sharp, vf_splat(0.0f)))) {
        const vfloat light = caustics_at(pass, plane_at(&pass->x, b, depth) * reach,
                                         plane_at(&pass->z, b, depth) * reach);
        bed = brighten(bed, light * vf_unit(sharp) * vf_unit(murk * 12) * (0.55f * pass->sunshine));
    }
    const vuint body = blend(vu_splat(pass->shallow), pass->deep, murk * murk * (3 - 2 * murk));
    /* So that a grazing ray does not find things far off merely because they are shallow. */
    const vfloat near = vf_unit(1.0f - *fathom * pass->per_visibility * 2.5f / (s->sine + 0.01f));
    return vu_color_mix(body, bed, vu_weight_of(0.9f * clear * clear * clear * near));
}

/* A line at the water's edge, and surf that runs in towards it. */
LANE_OP vuint add_foam(const hc_water_pass *pass, const vsurface *s, vfloat fathom, vuint color) {
    const vfloat out = fathom * pass->per_foam + (s->slope_x + s->slope_z) * 0.8f;
    if (pass->per_foam == 0.0f || !vm_any(vf_greater(vf_splat(1.0f), out))) {
        return color;
    }
    const vfloat surf = vf_unit(vf_wave(out * 1.6f + pass->surf_phase) * 40.0f - 3.6f);
    const vfloat edge = vf_unit(2.0f - out * 9.0f);
    return blend(color, pass->foam, vf_max(edge * 0.8f, surf * vf_unit(1.0f - out) * 0.8f));
}

LANE_OP vuint shade_from_above(const hc_water_pass *pass, const vblock *b, vuint bed) {
    const vsurface s = find_surface(pass, b);
    const vfloat ray_x = s.x * s.per_distance;
    const vfloat ray_z = s.z * s.per_distance;
    const vfloat towards = s.slope_x * ray_x + s.slope_z * ray_z; /* the facet's tilt to the eye */
    const vfloat sideways = s.slope_x * ray_z - s.slope_z * ray_x;
    /* Less than the true shift, which would leave nothing of the reflection to recognise. */
    const vfloat shift = vf_min(s.sine * 2.4f + 0.08f, vf_splat(0.5f)) * pass->mirror_focal;
    const vuint reflection = sample_mirror(
        pass->mirror, (b->column + 0.5f) * pass->mirror_per_x - 0.5f + sideways * shift * 0.5f,
        (b->row + 0.5f) * pass->mirror_per_y - 0.5f + towards * shift);

    const vfloat facing = vf_unit(s.sine + towards);
    const vfloat grazing = 1.0f - facing;
    const vfloat fresnel = 0.08f + 0.72f * grazing * grazing * grazing;
    vfloat fathom;
    vuint color = look_down(pass, b, &s, bed, facing, &fathom);
    color = vu_color_mix(color, reflection, vu_weight_of(fresnel));

    const vfloat twice = facing + facing;
    const vfloat glint =
        near_sun(pass, ray_x - twice * s.slope_x, twice - s.sine, ray_z - twice * s.slope_z, 0.13f);
    if (vm_any(vf_greater(glint, vf_splat(0.0f)))) {
        /* Where the reflection is dark, something stands between the water and the sun. */
        const vfloat open = vf_channel(reflection, 16) * (pass->sunshine / 255.0f);
        color = blend(color, pass->glint, glint * glint * open * 1.2f);
    }
    return add_foam(pass, &s, fathom, color);
}

/* From below -------------------------------------------------------------------------------- */

/* The sky shows within a window overhead; round it, the surface mirrors the deep. */
LANE_OP vuint shade_ceiling(const hc_water_pass *pass, const vblock *b) {
    const vsurface s = find_surface(pass, b);
    const vfloat ray_x = s.x * s.per_distance;
    const vfloat ray_z = s.z * s.per_distance;
    const vfloat towards = s.slope_x * ray_x + s.slope_z * ray_z;
    const vfloat facing = s.sine - 1.6f * towards;
    vuint color = blend(vu_splat(pass->ceiling), pass->shallow, facing * 1.5f + 0.1f);
    color = blend(color, pass->window,
                  0.75f * vf_ease(facing * 5.0f - 2.3f) + 0.25f * vf_ease(facing * 8.0f - 2.0f));
    const vfloat glow = near_sun(pass, ray_x + s.slope_x, s.sine, ray_z + s.slope_z, 0.42f);
    return blend(color, pass->glint, glow * glow * glow * (1.5f * pass->sunshine));
}

/* Water takes red from light first, then green, on its way down and on its way to the eye. */
LANE_OP vuint shade_sunken(const hc_water_pass *pass, const vblock *b, vuint color) {
    const vfloat depth = vf_max(b->depth, vf_splat(0.0f));
    const vfloat reach = 1.0f / vf_max(plane_at(&pass->w, b, depth), vf_splat(NEAREST_HORIZON));
    const vfloat x = plane_at(&pass->x, b, depth) * reach;
    const vfloat y = plane_at(&pass->y, b, depth) * reach;
    const vfloat z = plane_at(&pass->z, b, depth) * reach;
    const vfloat away = reach * pass->per_visibility;
    const vfloat down = (pass->height - y) * pass->per_visibility;
    const vfloat sharp = vf_unit(1.0f - away * 1.7f) * vf_unit(1.0f - down * 1.6f);
    if (vm_any(vf_greater(sharp, vf_splat(0.0f)))) {
        const vfloat light = caustics_at(pass, x - y * (pass->sun.x / pass->sun.y),
                                         z - y * (pass->sun.z / pass->sun.y));
        color = brighten(color, light * sharp * (0.55f * pass->sunshine));
    }
    const vfloat kept = 1.0f - vf_unit(away * 0.8f + down * 0.3f);
    const vuint red = vu_weight_of(0.12f + 0.88f * kept * kept);
    const vuint green = vu_weight_of(0.6f + 0.4f * kept);
    const vuint blue = vu_weight_of(0.8f + 0.2f * kept);
    return (vu_multiply16(color & 0x00FF00FFu, red << 16 | blue) >> 8 & 0x00FF00FFu) |
           (vu_multiply16(color >> 8 & 0xFFu, green) & 0xFF00u) | 0xFF000000u;
}

/* The passes -------------------------------------------------------------------------------- */

LANE_OP void shade_block(const hc_water_pass *pass, hc_tile *tile, int index, bool submerged) {
    const vblock b = load_block(pass, tile, index);
    vuint color = vu_load(tile->color + index);
    const vmask sunken = vf_greater(b.depth, vf_splat(HC_EMPTY_DEPTH)) & vm_not(b.wet);
    if (submerged && vm_any(sunken)) {
        color = vu_select(sunken, shade_sunken(pass, &b, color), color);
        vu_store(tile->color + index, color);
    }
    if (vm_any(b.wet)) {
        const vuint water = submerged ? shade_ceiling(pass, &b) : shade_from_above(pass, &b, color);
        vu_store(tile->color + index, vu_select(b.wet, water | 0xFF000000u, color));
        vf_store(tile->depth + index, vf_select(b.wet, vf_unit(b.surface_depth), b.depth));
    }
}

LANE_OP void shade_tile(const hc_water_pass *restrict pass, hc_tile *restrict tile,
                        bool submerged) {
    for (int x = 0; x < tile->area.width; x += HC_STRIP_WIDTH) {
        for (int y = 0; y < tile->area.height; y += BLOCK_HEIGHT) {
            shade_block(pass, tile, hc_tile_index(x, y), submerged);
        }
    }
}

void HC_LANES(hc_water_from_above)(const void *context, hc_tile *tile) {
    shade_tile(context, tile, false);
}

void HC_LANES(hc_water_from_below)(const void *context, hc_tile *tile) {
    shade_tile(context, tile, true);
}
