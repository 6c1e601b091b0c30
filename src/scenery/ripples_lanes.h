/* What the water's two passes share: waves, caustics, and the walk over a tile.
 *
 * Ripples and reflections change slowly from left to right, so the surface is shaded only along the
 * edges of the tile's strips, one column in four, and blended between them. What lies under it is
 * shaded at every pixel. A branch on "any lane" skips only work that would change no lane, so the
 * picture does not depend on how many there are. */
#ifndef HC_SCENERY_RIPPLES_LANES_H
#define HC_SCENERY_RIPPLES_LANES_H

#include "base/maths.h"
#include "raster/tiled/tile_lanes.h"
#include "scenery/water_pass.h"
#include "simd/vec_lanes.h"

#define NEAREST_HORIZON 1e-9f /* the least 1/w */
#define FINEST_CYCLES 0.35f   /* a sample: a wave has faded away before it is this fine */
#define TALL_RIPPLES (HC_SWELL_COUNT + 3) /* those high enough to show parallax */
#define RING_CRESTS 3.0f

/* A patch is this many rows of one strip. */
#define PATCH_ROWS HC_MAX_LANES
#define PATCH_PIXELS (PATCH_ROWS * HC_STRIP_WIDTH)
#define PATCH_BLOCKS (PATCH_PIXELS / LANES)
#define EDGE_VECTORS (PATCH_ROWS / LANES)

/* A band is a tile's width of patches. */
#define BAND_PATCHES (HC_TILE_SIZE / HC_STRIP_WIDTH)

typedef struct vpixel {
    vfloat column, row;
} vpixel;

/* Where rays meet the surface. */
typedef struct vsurface {
    vpixel pixel;
    vfloat x, z;
    vfloat ray_x, ray_z;     /* of the ray's unit vector */
    vfloat sine;             /* of the angle between it and the surface */
    vfloat footprint;        /* the length of water between one sample and the next */
    vfloat stretch;          /* how far the ray goes while it sinks by one unit */
    vfloat bend, older_bend; /* from the last two ripples */
    vfloat slope_x, slope_z;
    vfloat froth; /* on the crests of rings, 0 to 1 */
} vsurface;

/* Nearly sin(2 pi * cycles) / 8: two parabolas. Adding 1.5 * 2^23 rounds to a whole number. */
LANE_OP vfloat vf_wave(vfloat cycles) {
    const vfloat part = cycles - ((cycles + 12582912.0f) - 12582912.0f);
    return part * (1.0f - 2.0f * vf_abs(part));
}

LANE_OP vfloat vf_unit(vfloat v) {
    return vf_clamp(v, 0.0f, 1.0f);
}

LANE_OP vmask vf_positive(vfloat v) {
    return vf_greater(v, vf_splat(0.0f));
}

LANE_OP vfloat phase_at(const hc_wave *wave, vfloat x, vfloat z) {
    return x * wave->per_x + (z * wave->per_z + wave->phase);
}

LANE_OP vfloat flat_at(const hc_pixel_plane *plane, vpixel p) {
    return p.column * plane->per_x + (p.row * plane->per_y + plane->base);
}

LANE_OP vfloat plane_at(const hc_pixel_plane *plane, vpixel p, vfloat depth) {
    return flat_at(plane, p) + depth * plane->per_depth;
}

/* What turns the planes' values at that depth into a position; for a perspective, its w. */
LANE_OP vfloat reach_at(const hc_water_pass *pass, vpixel p, vfloat depth) {
    return 1.0f / vf_max(plane_at(&pass->w, p, depth), vf_splat(NEAREST_HORIZON));
}

LANE_OP vuint blend(vuint from, uint32_t to, vfloat amount) {
    return vu_color_mix(from, vu_splat(to), vu_weight_of(amount));
}

/* A slanting ray meets a crest early and a trough late, so near sides look broad and far sides
 * narrow. */
LANE_OP vfloat parallax(const hc_wave *wave, const vsurface *s, vfloat phase) {
    const vfloat lean = (s->ray_x * wave->slope_x + s->ray_z * wave->slope_z) * s->stretch;
    return vf_clamp(lean, -1.2f, 1.2f) * vf_wave(phase + 0.25f) * (8.0f / HC_TAU_F);
}

/* Each ripple is bent by those before, which hides that they are few and straight. That makes a
 * long chain of results, so one ripple is added everywhere before the next. False if it was too
 * fine to see anywhere. */
LANE_OP bool add_ripple(hc_wave wave, bool tall, vsurface *surfaces, int count) {
    bool seen = false;
    for (vsurface *s = surfaces; s < surfaces + count; s++) {
        const vfloat fade = 8.0f - s->footprint * (wave.frequency * (8.0f / FINEST_CYCLES));
        if (vm_any(vf_positive(fade))) {
            const vfloat phase = phase_at(&wave, s->x, s->z) + (s->bend - s->older_bend);
            const vfloat swing = vf_wave(tall ? phase + parallax(&wave, s, phase) : phase);
            const vfloat steepness = swing * vf_max(fade, vf_splat(0.0f));
            s->older_bend = s->bend;
            s->bend = swing * wave.bend;
            s->slope_x += steepness * wave.slope_x;
            s->slope_z += steepness * wave.slope_z;
            seen = true;
        }
    }
    return seen;
}

LANE_OP void add_ripples(const hc_water_pass *pass, vsurface *surfaces, int count) {
    bool seen = true;
    for (int i = pass->first_ripple; seen && i < pass->end_ripple; i++) {
        seen = i < TALL_RIPPLES ? add_ripple(pass->ripples[i], true, surfaces, count)
                                : add_ripple(pass->ripples[i], false, surfaces, count);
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
            const vfloat behind = (ring->radius - vf_sqrt(square)) * pass->ring_frequency;
            const vfloat fade = vf_unit(1.0f - behind * (1.0f / RING_CRESTS)) * vf_unit(behind) *
                                vf_unit(1.0f - s->footprint * (pass->ring_frequency * 3.0f));
            const vfloat swing =
                vf_select(inside, vf_wave(behind) * fade * ring->strength, vf_splat(0.0f));
            s->slope_x += swing * x * (4.0f / ring->radius);
            s->slope_z += swing * z * (4.0f / ring->radius);
            s->froth += vf_max(swing * -4.5f, vf_splat(0.0f));
        }
    }
}

/* Level, as yet. */
LANE_OP void find_surface(const hc_water_pass *pass, vpixel p, vsurface *s) {
    const vfloat depth = flat_at(&pass->surface, p);
    const vfloat reach = reach_at(pass, p, depth);
    const vfloat x = plane_at(&pass->x, p, depth) * reach;
    const vfloat z = plane_at(&pass->z, p, depth) * reach;
    const float height = fabsf(pass->height);
    const vfloat distance = vf_sqrt(x * x + z * z + height * height);
    const vfloat per_distance = 1.0f / distance;
    s->pixel = p;
    s->x = x;
    s->z = z;
    s->ray_x = x * per_distance;
    s->ray_z = z * per_distance;
    s->sine = per_distance * height;
    s->stretch = distance * (-1.0f / pass->height);
    s->footprint = (distance * pass->pixel_angle + pass->pixel_size) *
                   vf_max(vf_abs(s->stretch), vf_splat(0.75f * HC_STRIP_WIDTH));
    s->bend = s->older_bend = s->slope_x = s->slope_z = s->froth = vf_splat(0.0f);
}

/* 1 along the sun's direction, and 0 from `width` radians off it. */
LANE_OP vfloat near_sun(const hc_water_pass *pass, vfloat x, vfloat y, vfloat z, float width) {
    x -= pass->sun.x;
    y -= pass->sun.y;
    z -= pass->sun.z;
    return vf_max(1.0f - (x * x + y * y + z * z) * (1.0f / (width * width)), vf_splat(0.0f));
}

/* Caustics are a honeycomb of light, from three waves at 120 degrees that four more pull about.
 * Finding them takes two steps, so that a loop can do one for many blocks before the other. */
typedef struct vcaustic {
    vfloat a, b; /* the first two waves' phases; the third's is their sum */
    vfloat strength;
} vcaustic;

LANE_OP vcaustic bend_caustic(const hc_water_pass *pass, vfloat x, vfloat z, vfloat strength) {
    const hc_wave *waves = pass->caustics;
    const vfloat long_a = 2.6f * vf_wave(phase_at(&waves[2], x, z));
    const vfloat long_b = 2.6f * vf_wave(phase_at(&waves[4], x, z));
    return (vcaustic){
        phase_at(&waves[0], x, z) + (long_a + 0.8f * vf_wave(phase_at(&waves[3], x, z))),
        phase_at(&waves[1], x, z) + (long_b + 0.8f * vf_wave(phase_at(&waves[5], x, z))),
        strength * (0.9f + long_a - long_b)};
}

LANE_OP vfloat caustic_light(vcaustic c) {
    const vfloat sum = vf_wave(c.a) + vf_wave(c.b) + vf_wave(c.a + c.b - 0.25f);
    const vfloat light = vf_max(0.05f - sum * 4.9f, vf_splat(0.0f));
    return (light * light) * (light * c.strength);
}

LANE_OP vuint brighten(vuint color, vfloat amount) {
    return vu_add_bytes(color, vu_color_mix(vu_splat(0), color, vu_weight_of(amount)));
}

/* Patches ------------------------------------------------------------------------------------ */

/* Two words of four bytes for each row of a strip's edge. Each is stored four times, in the order
 * of a patch's pixels. */
typedef struct edge {
    _Alignas(64) uint32_t words[2][PATCH_PIXELS];
} edge;

typedef struct patch {
    uint32_t *color;
    float *depth;
    float column, row; /* of its corner, in the frame */
    const edge *left, *right;
} patch;

LANE_OP vpixel block_of(const patch *p, int block) {
    return (vpixel){vf_from_int(vi_block_x()) + p->column,
                    vf_from_int(vi_block_y() + block * BLOCK_HEIGHT) + p->row};
}

/* Where the surface is nearer than what was drawn. */
LANE_OP vmask find_wet(const hc_water_pass *pass, const patch *p, int block) {
    const vpixel at = block_of(p, block);
    const vfloat depth = flat_at(&pass->surface, at);
    return vf_greater(depth, vf_load(p->depth + block * LANES)) &
           vf_positive(plane_at(&pass->w, at, depth));
}

LANE_OP vuint between_edges(const patch *p, int block, int word) {
    return vu_color_mix(vu_load(p->left->words[word] + block * LANES),
                        vu_load(p->right->words[word] + block * LANES),
                        (vuint)vi_block_x() * (256 / HC_STRIP_WIDTH));
}

LANE_OP void store_edge(edge *e, int row, int word, vuint value) {
    const vint v = (vint)value;
    vr_store(e->words[word] + row * HC_STRIP_WIDTH, 16, v, v, v, v);
}

LANE_OP void store_water(const hc_water_pass *pass, const patch *p, int block, vmask wet,
                         vuint color) {
    uint32_t *colors = p->color + block * LANES;
    float *depths = p->depth + block * LANES;
    const vfloat depth = vf_unit(flat_at(&pass->surface, block_of(p, block)));
    vu_store(colors, vu_select(wet, color | 0xFF000000u, vu_load(colors)));
    vf_store(depths, vf_select(wet, depth, vf_load(depths)));
}

/* Fills LANES rows of an edge, from `row`. */
typedef void edge_shader(const hc_water_pass *pass, const vsurface *s, edge *e, int row);

/* Shades the wet pixels of a patch. */
typedef void patch_shader(const hc_water_pass *pass, const patch *p, const vmask *wet);

LANE_OP patch patch_at(hc_tile *tile, int strip, int y) {
    const int x = strip * HC_STRIP_WIDTH;
    return (patch){.color = tile->color + hc_tile_index(x, y),
                   .depth = tile->depth + hc_tile_index(x, y),
                   .column = (float)(tile->area.x + x),
                   .row = (float)(tile->area.y + y)};
}

/* The run of a band's patches that holds all its wet pixels. */
typedef struct wet_run {
    int first, count;
    vmask wet[BAND_PATCHES][PATCH_BLOCKS];
} wet_run;

LANE_OP void find_wet_run(const hc_water_pass *pass, hc_tile *tile, int y, wet_run *run) {
    run->first = run->count = 0;
    for (int strip = 0; strip * HC_STRIP_WIDTH < tile->area.width; strip++) {
        const patch p = patch_at(tile, strip, y);
        uint32_t any = 0;
        UNROLLED for (int block = 0; block < PATCH_BLOCKS; block++) {
            run->wet[strip][block] = find_wet(pass, &p, block);
            any |= vm_bits(run->wet[strip][block]);
        }
        run->first = run->count ? run->first : strip;
        run->count = any ? strip + 1 - run->first : run->count;
    }
}

LANE_OP void shade_run(const hc_water_pass *pass, hc_tile *tile, int y, const wet_run *run,
                       edge_shader *shade_rows, patch_shader *shade_patch) {
    vsurface surfaces[(BAND_PATCHES + 1) * EDGE_VECTORS];
    edge edges[BAND_PATCHES + 1];
    const int count = (run->count + 1) * EDGE_VECTORS;
    for (int i = 0; i < count; i++) {
        const vint column =
            vi_splat(tile->area.x + (run->first + i / EDGE_VECTORS) * HC_STRIP_WIDTH);
        const vint row = vi_count() + (tile->area.y + y + i % EDGE_VECTORS * LANES);
        find_surface(pass, (vpixel){vf_from_int(column), vf_from_int(row)}, &surfaces[i]);
    }
    add_ripples(pass, surfaces, count);
    for (int i = 0; i < count; i++) {
        add_rings(pass, &surfaces[i]);
        shade_rows(pass, &surfaces[i], &edges[i / EDGE_VECTORS], i % EDGE_VECTORS * LANES);
    }
    for (int i = 0; i < run->count; i++) {
        patch p = patch_at(tile, run->first + i, y);
        p.left = &edges[i];
        p.right = &edges[i + 1];
        shade_patch(pass, &p, run->wet[run->first + i]);
    }
}

/* The surface's 1/w is linear on the screen, so a band's corners tell if any ray meets it. */
LANE_OP bool band_meets_surface(const hc_water_pass *pass, const hc_tile *tile, int y) {
    const vint corner = vi_count();
    const vpixel at = {vf_from_int((corner & 1) * (HC_TILE_SIZE + 1) + (tile->area.x - 1)),
                       vf_from_int((corner >> 1 & 1) * (PATCH_ROWS + 1) + (tile->area.y + y - 1))};
    return vm_any(vf_positive(plane_at(&pass->w, at, flat_at(&pass->surface, at))));
}

LANE_OP void shade_surface(const hc_water_pass *pass, hc_tile *tile, edge_shader *shade_rows,
                           patch_shader *shade_patch) {
    for (int y = 0; y < tile->area.height; y += PATCH_ROWS) {
        if (!band_meets_surface(pass, tile, y)) {
            continue;
        }
        wet_run run;
        find_wet_run(pass, tile, y, &run);
        if (run.count) {
            shade_run(pass, tile, y, &run, shade_rows, shade_patch);
        }
    }
}

#endif
