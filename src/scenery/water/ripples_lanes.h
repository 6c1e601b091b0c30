/* The shape of the water's surface, and the caustics that it casts, a sample in each lane.
 *
 * Ripples do not move the surface: they only tilt its normal, as in bump mapping. Their slopes are
 * a sum of sines. A branch on "any lane" skips only work that would change no lane, so the picture
 * does not depend on how many there are. Constants with no derivation beside them were chosen by
 * eye. */
#ifndef HC_SCENERY_WATER_RIPPLES_LANES_H
#define HC_SCENERY_WATER_RIPPLES_LANES_H

#include "raster/tiled/tile_lanes.h"
#include "scenery/water/pass.h"
#include "simd/vec_lanes.h"

#define LEAST_W 1e-9f       /* keeps a ray that reaches the horizon from dividing by 0 */
#define FINEST_CYCLES 0.35f /* a sample, at which a wave is gone: Nyquist's limit is 0.5 */
#define TALL_RIPPLES (HC_SWELL_COUNT + 3) /* those high enough to show parallax */
#define LEAST_FOOTPRINT 3.0f
#define RING_CRESTS 3.0f /* behind its leading edge */

/* Of cells, or of pixels. */
typedef struct vplace {
    vfloat column, row;
} vplace;

/* Where rays meet the surface. */
typedef struct vsurface {
    vplace place;
    vfloat x, z;
    vfloat ray_x, ray_z;     /* of the ray's unit vector */
    vfloat sine;             /* of the angle between it and the surface */
    vfloat footprint;        /* the length of water between one sample and the next */
    vfloat gap;              /* that from left to right alone */
    vfloat stretch;          /* how far the ray goes while it sinks by one unit */
    vfloat warp, older_warp; /* from the last two ripples */
    vfloat slope_x, slope_z;
    vfloat froth; /* on the crests of rings, 0 to 1 */
    vfloat murk;  /* in a swell alone: how deep the water looks, 0 to 1 */
    vfloat sheen; /* likewise: the share of the reflection that is kept */
} vsurface;

/* The parabolic approximation to sin(2 pi * cycles) / 8: exact at the zeros and peaks, and between
 * them within 5.7% of the peak. Callers fold the 8 into their own constants. Floats near 1.5 * 2^23
 * are whole numbers, so adding and subtracting that rounds `cycles` to the nearest. */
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

LANE_OP vfloat plane_at(const hc_screen_plane *plane, vplace p) {
    return p.column * plane->per_x + (p.row * plane->per_y + plane->base);
}

/* The perspective divide: the factor that turns the planes' values into the position at that depth.
 * It is also that point's distance along the camera's axis. */
LANE_OP vfloat distance_at(const hc_water_pass *pass, vfloat depth) {
    return 1.0f / vf_max(depth * pass->w_per_depth + pass->w_base, vf_splat(LEAST_W));
}

typedef uint8_t vbytes __attribute__((vector_size(LANES * 4)));

/* from + (to - from) * weight / 256 in each byte, rounded down: two thirds of vu_color_mix's work.
 * A difference may be negative, but products and sums wrap round to the right byte. */
LANE_OP vuint mix(vuint from, vuint to, vuint weight) {
    const vushort both = (vushort)(weight | weight << 16);
    const vushort even = (((vushort)to & 255) - ((vushort)from & 255)) * both;
    const vushort odd = (((vushort)to >> 8) - ((vushort)from >> 8)) * both;
    return (vuint)((vbytes)from + (vbytes)(even >> 8 | (odd & 0xFF00)));
}

LANE_OP vuint blend(vuint from, uint32_t to, vfloat amount) {
    return mix(from, vu_splat(to), (vuint)vi_from_float(vf_clamp(amount * 256.0f, 0.0f, 256.0f)));
}

/* The same, for an amount that is seldom more than 0. */
LANE_OP vuint blend_if_any(vuint from, uint32_t to, vfloat amount) {
    return vm_any(vf_positive(amount)) ? blend(from, to, amount) : from;
}

/* Parallax mapping, in one step: a slanting ray meets a crest early and a trough late, so near
 * sides look broad and far sides narrow. A wave of slope s sin(2 pi p) and frequency f has the
 * height -s cos(2 pi p) / (2 pi f). Sinking that far carries the ray `stretch` times as far, which
 * shifts the phase by lean * cos(2 pi p) / (2 pi). The clamp is offset limiting, for grazing rays.
 */
LANE_OP vfloat parallax(const hc_wave *wave, const vsurface *s, vfloat phase) {
    const vfloat lean = (s->ray_x * wave->slope_x + s->ray_z * wave->slope_z) * s->stretch;
    return vf_clamp(lean, -1.2f, 1.2f) * vf_wave(phase + 0.25f) * (8.0f / HC_TAU_F);
}

/* Each ripple's phase is shifted by the two before it (domain warping), which hides that they are
 * few and straight. That makes a long chain of results, so one ripple is added everywhere before
 * the next. It fades out as it nears the spacing of the samples, so that it cannot alias (frequency
 * clamping). Samples are far apart from left to right, which matters only as far as the ripple runs
 * that way. */
LANE_OP void add_ripple(hc_wave wave, bool tall, vsurface *surfaces, int count) {
    const float per_footprint = wave.frequency * (8.0f / FINEST_CYCLES);
    const float per_gap = wave.sideways * (8.0f / FINEST_CYCLES);
    for (vsurface *s = surfaces; s < surfaces + count; s++) {
        const vfloat fade = 8.0f - vf_max(s->footprint * per_footprint, s->gap * per_gap);
        const vfloat phase = phase_at(&wave, s->x, s->z) + (s->warp - s->older_warp);
        const vfloat swing = vf_wave(tall ? phase + parallax(&wave, s, phase) : phase);
        const vfloat steepness = swing * vf_max(fade, vf_splat(0.0f));
        s->older_warp = s->warp;
        s->warp = swing * wave.warp;
        s->slope_x += steepness * wave.slope_x;
        s->slope_z += steepness * wave.slope_z;
    }
}

/* Ripples come longest first, so after one that is too fine for the least footprint, all are. */
LANE_OP void add_ripples(const hc_water_pass *pass, vfloat least, vsurface *surfaces, int count) {
    for (int i = pass->first_ripple; i < pass->end_ripple; i++) {
        const hc_wave wave = pass->ripples[i];
        if (!vm_any(vf_positive(8.0f - least * (wave.frequency * (8.0f / FINEST_CYCLES))))) {
            return;
        }
        if (i < TALL_RIPPLES) {
            add_ripple(wave, true, surfaces, count);
        } else {
            add_ripple(wave, false, surfaces, count);
        }
    }
}

/* A ring is a circular wave whose envelope rises over one cycle behind its leading edge and is gone
 * after RING_CRESTS, or when a cycle spans only three samples. Its slope points along (x, z), for
 * whose length the radius stands in. */
LANE_OP void add_ring(hc_water_ring ring, float frequency, vsurface *surfaces, int count) {
    const float inner = hc_maxf(ring.radius - RING_CRESTS / frequency, 0.0f);
    for (vsurface *s = surfaces; s < surfaces + count; s++) {
        const vfloat x = s->x - ring.x;
        const vfloat z = s->z - ring.z;
        const vfloat square = x * x + z * z;
        const vmask inside = vf_greater(vf_splat(ring.radius * ring.radius), square) &
                             vf_greater(square, vf_splat(inner * inner));
        if (vm_any(inside)) {
            const vfloat behind = (ring.radius - vf_sqrt(square)) * frequency;
            const vfloat fade = vf_unit(1.0f - behind * (1.0f / RING_CRESTS)) * vf_unit(behind) *
                                vf_unit(1.0f - s->footprint * (frequency * 3.0f));
            const vfloat swing =
                vf_select(inside, vf_wave(behind) * fade * ring.strength, vf_splat(0.0f));
            s->slope_x += swing * x * (4.0f / ring.radius);
            s->slope_z += swing * z * (4.0f / ring.radius);
            s->froth += vf_max(swing * -4.5f, vf_splat(0.0f));
        }
    }
}

/* In most bands every ring has faded out, and one test tells. */
LANE_OP void add_rings(const hc_water_pass *pass, vfloat least, vsurface *surfaces, int count) {
    if (vm_any(vf_positive(1.0f - least * (pass->ring_frequency * 3.0f)))) {
        for (int i = 0; i < pass->ring_count; i++) {
            add_ring(pass->rings[i], pass->ring_frequency, surfaces, count);
        }
    }
}

/* Intersects rays with the level surface. An angle covers distance * angle of it from side to side,
 * and `stretch` times that from near to far. The footprint is that of a row, or of
 * LEAST_FOOTPRINT rows seen square on. */
LANE_OP void find_surface(const hc_water_pass *pass, vplace p, vsurface *s) {
    const vfloat reach = distance_at(pass, plane_at(&pass->surface, p));
    const vfloat x = plane_at(&pass->x, p) * reach;
    const vfloat z = plane_at(&pass->z, p) * reach;
    const float height = fabsf(pass->height);
    const vfloat distance = vf_sqrt(x * x + z * z + height * height);
    const vfloat per_distance = 1.0f / distance;
    s->place = p;
    s->x = x;
    s->z = z;
    s->ray_x = x * per_distance;
    s->ray_z = z * per_distance;
    s->sine = per_distance * height;
    s->stretch = distance * (-1.0f / pass->height);
    s->gap = distance * pass->edge_angle;
    s->footprint =
        distance * pass->row_angle * vf_max(vf_abs(s->stretch), vf_splat(LEAST_FOOTPRINT));
    s->warp = s->older_warp = s->slope_x = s->slope_z = s->froth = vf_splat(0.0f);
}

/* 1 along the sun's direction, falling as a parabola to 0 at `width` radians off it. The chord
 * between the two unit vectors stands in for the angle. */
LANE_OP vfloat near_sun(const hc_water_pass *pass, vfloat x, vfloat y, vfloat z, float width) {
    x -= pass->sun.x;
    y -= pass->sun.y;
    z -= pass->sun.z;
    return vf_max(1.0f - (x * x + y * y + z * z) * (1.0f / (width * width)), vf_splat(0.0f));
}

/* Caustics are a procedural pattern, and no light is traced. Three equal waves at 120 degrees
 * interfere in a honeycomb, whose walls are lit; four more warp its phases and vary its strength.
 * Finding them takes two steps, so that a loop can do one for many blocks before the other. */
typedef struct vcaustic {
    vfloat a, b; /* the first two waves' phases; the third's is their sum */
    vfloat strength;
} vcaustic;

LANE_OP vcaustic warp_caustic(const hc_water_pass *pass, vfloat x, vfloat z, vfloat strength) {
    const hc_wave *waves = pass->caustics;
    const vfloat long_a = 2.6f * vf_wave(phase_at(&waves[2], x, z));
    const vfloat long_b = 2.6f * vf_wave(phase_at(&waves[4], x, z));
    return (vcaustic){
        .a = phase_at(&waves[0], x, z) + (long_a + 0.8f * vf_wave(phase_at(&waves[3], x, z))),
        .b = phase_at(&waves[1], x, z) + (long_b + 0.8f * vf_wave(phase_at(&waves[5], x, z))),
        .strength = strength * (0.9f + long_a - long_b)};
}

/* The sum is 0.375 in the middle of a cell and falls to -0.21 where walls meet, which 4.9 scales to
 * about 1. Cubing thins the walls. */
LANE_OP vfloat caustic_light(vcaustic c) {
    const vfloat sum = vf_wave(c.a) + vf_wave(c.b) + vf_wave(c.a + c.b - 0.25f);
    const vfloat light = vf_max(0.05f - sum * 4.9f, vf_splat(0.0f));
    return (light * light) * (light * c.strength);
}

#endif
