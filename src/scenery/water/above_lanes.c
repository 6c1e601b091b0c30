/* Water from above: a rippled reflection, laid by a Fresnel term over the bed and the water's own
 * colour. Constants with no derivation beside them were chosen by eye. */
#include "scenery/water/surface_lanes.h"

#define LEAST_DIVE 0.2f /* in a swell, the least slope at which a ray is taken to go down */

/* An edge's words. */
enum {
    SPECULAR, /* the reflection and the sun's glint, with how much they cover as alpha */
    FACET     /* bytes that the bed needs, at these shifts: */
};

enum {
    FACING_SHIFT = 0, /* the cosine of incidence, times 400: it saturates at 0.64 */
    SLOPE_SHIFT = 8,  /* its slope about 128, which makes the foam ragged */
    SHARP_SHIFT = 16, /* whether it is close enough for caustics to show */
    MURK_SHIFT = 24   /* in a swell: the deep colour's share where no bed shows */
};

/* Slopes are small, so the normal is taken to be (-slope_x, 1, -slope_z) without normalising. */
LANE_OP vfloat tilt_to_eye(const vsurface *s) {
    return s->slope_x * s->ray_x + s->slope_z * s->ray_z;
}

/* A place in the mirror: the pixel above and to the left of it, and 256ths of a pixel from there.
 */
typedef struct vlookup {
    vint index;
    vuint across, down;
} vlookup;

/* A tilt turns the reflected ray by twice its angle. The sample moves by at most a quarter of that,
 * since the true shift would leave nothing of the reflection to recognise. */
LANE_OP vlookup find_reflection(const hc_water_pass *pass, const vsurface *s) {
    const hc_view *view = &pass->mirror->view;
    const vfloat sideways = s->slope_x * s->ray_z - s->slope_z * s->ray_x;
    const vfloat shift = vf_min(s->sine * 2.4f + 0.08f, vf_splat(0.5f));
    const vfloat x = (s->place.column + 0.5f) * pass->mirror_per_x - 0.5f +
                     sideways * shift * (0.5f * pass->mirror_focal_x);
    const vfloat y = (s->place.row + 0.5f) * pass->mirror_per_y - 0.5f +
                     tilt_to_eye(s) * shift * pass->mirror_focal_y;
    const vint fine_x = vi_from_float(vf_clamp(x * 256.0f, 0, (float)view->width * 256 - 257));
    const vint fine_y = vi_from_float(vf_clamp(y * 256.0f, 0, (float)view->height * 256 - 256));
    return (vlookup){.index = vi_dot16(fine_y >> 8, vi_splat(view->width)) + (fine_x >> 8),
                     .across = (vuint)fine_x & 255u,
                     .down = (vuint)fine_y & 255u};
}

/* Bilinear filtering. */
LANE_OP vuint sample_mirror(const hc_mirror *mirror, const vlookup *at) {
    const void *from[LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[i] = mirror->pairs + 2 * (size_t)(uint32_t)at->index[i];
    }
    const vrecord square = vr_load(from);
    return mix(mix((vuint)square.word[0], (vuint)square.word[1], at->down),
               mix((vuint)square.word[2], (vuint)square.word[3], at->down), at->across);
}

/* The Fresnel term: the share of light that is reflected, from the cosine between the normal and
 * the way to the eye. It has the form of Schlick's approximation, F0 + (F90 - F0) (1 - cosine)^n,
 * and gloss blends linearly between two such curves:
 *
 *                                                 degrees above the water
 *                          F0    F90   n      90    30    15     5     0
 *     gloss 0             0.08  0.80   3     0.08  0.17  0.37  0.63  0.80
 *     gloss 1             0.16  0.92   2     0.16  0.35  0.58  0.79  0.92
 *     Schlick, for water  0.02  1      5     0.02  0.05  0.24  0.64  1
 *     Fresnel's equations, index 1.33        0.02  0.06  0.21  0.58  1
 *
 * So the constants are art, not a fit. At gloss 0 the curve lies above the true one by up to 0.16
 * (at 15 degrees), which shows a reflection to a camera that looks down. It crosses at 3.7 degrees
 * and ends 0.2 short, which leaves some of the water's colour at the horizon. The RMS error over
 * cosines from 0 to 1 is 0.11. */
LANE_OP vfloat fresnel(vfloat cosine, float gloss) {
    const vfloat grazing = 1.0f - cosine;
    return 0.08f * (1.0f + gloss) +
           grazing * grazing * (0.72f * (1.0f - gloss) * grazing + 0.76f * gloss);
}

/* Each sample has its turn to twinkle, by a hash of its place in the picture, and takes it if its
 * ripple leans to the eye just then. A turn is a thirtieth of the cycle. */
LANE_OP vfloat sparkle_at(const hc_water_pass *pass, const vsurface *s, vfloat towards) {
    vuint hash = vu_pair(vi_from_float(s->place.column), vi_from_float(s->place.row)) * 0x9E3779B1u;
    hash = (hash ^ hash >> 15) * 0x85EBCA6Bu;
    const vfloat apart = vf_abs(vf_from_int((vint)(hash >> 16)) * (1.0f / 65536) - pass->twinkle);
    const vfloat turn = vf_unit(1.0f - 60.0f * vf_min(apart, 1.0f - apart));
    return turn * vf_unit(towards * 50.0f + 0.3f) * pass->sparkle;
}

/* The cosine of the angle of incidence. */
LANE_OP vfloat facing_at(const vsurface *s) {
    return vf_unit(s->sine + tilt_to_eye(s));
}

LANE_OP vuint specular_at(const hc_water_pass *pass, const vsurface *s, vuint reflection) {
    const vfloat facing = facing_at(s);
    /* Masking: far off, only the near sides of waves are seen, which is why the sea is dark at the
     * horizon. As the longest ripple shrinks to four samples, the cosine gains a floor that follows
     * that ripple's slope. */
    const hc_wave *longest = &pass->ripples[HC_SWELL_COUNT];
    const vfloat masking =
        vf_unit(s->footprint * (4.0f * longest->frequency)) * (1.7f * longest->slope_z);
    const vfloat whole = fresnel(vf_max(facing, masking + 0.5f * facing), pass->gloss);
    const vfloat reflected = pass->relief ? whole * s->sheen : whole;
    /* The glint is a highlight round the reflected ray, ray + 2 * facing * normal. Ripples too
     * small to see draw it out into a glitter path, so only 0.35 of a miss in height counts. */
    const vfloat twice = facing + facing;
    const vfloat rise = pass->sun.y + 0.35f * (twice - s->sine - pass->sun.y);
    const vfloat glint =
        near_sun(pass, s->ray_x - twice * s->slope_x, rise, s->ray_z - twice * s->slope_z, 0.085f);
    /* Where the reflection is dark, something stands between the water and the sun. */
    const vfloat open = vf_channel(reflection, 16) * (0.95f * pass->sunshine / 255.0f);
    vfloat shine = glint * glint * open;
    if (pass->sparkle > 0.0f) {
        shine = vf_max(shine, sparkle_at(pass, s, tilt_to_eye(s)));
    }
    const vuint specular = (reflection & RGB_BITS) | vu_channel_round(reflected * 255.0f) << 24;
    return blend(blend_if_any(specular, pass->foam | HC_OPAQUE, s->froth), pass->glint | HC_OPAQUE,
                 shine);
}

/* Caustics fade out as their cells shrink to four samples. */
LANE_OP vuint facet_at(const hc_water_pass *pass, const vsurface *s) {
    const vfloat sharp = 1.0f - s->footprint * (pass->caustics[0].frequency * 4.0f);
    return vu_channel_round(facing_at(s) * 400.0f) << FACING_SHIFT |
           vu_channel_round((s->slope_x + s->slope_z) * 256.0f + 128.0f) << SLOPE_SHIFT |
           vu_channel_round(sharp * 255.0f) << SHARP_SHIFT;
}

/* In short loops, whose rounds the processor can overlap. */
static void shade_rows(const hc_water_pass *restrict pass, const vsurface *surfaces, int count,
                       edge *edges) {
    vlookup lookups[MOST_SAMPLES];
    vuint reflections[MOST_SAMPLES];
    for (int i = 0; i < count; i++) {
        lookups[i] = find_reflection(pass, &surfaces[i]);
    }
    for (int i = 0; i < count; i++) {
        reflections[i] = sample_mirror(pass->mirror, &lookups[i]);
    }
    for (int i = 0; i < count; i++) {
        store_edge(edges, i, SPECULAR, specular_at(pass, &surfaces[i], reflections[i]));
    }
    for (int i = 0; i < count; i++) {
        vuint facet = facet_at(pass, &surfaces[i]);
        if (pass->relief) {
            facet |= vu_channel_round(255.0f -
                                      (1.0f - surfaces[i].murk) * (255.0f * pass->relief->share))
                     << MURK_SHIFT;
        }
        store_edge(edges, i, FACET, facet);
    }
}

/* What lies under a block of the surface, as found from the depth buffer. */
typedef struct vbed {
    vfloat distance; /* as from distance_at */
    vfloat below;    /* how far under the surface it is */
    vfloat path;     /* from the surface to it, as a share of the visibility */
    vfloat opacity;  /* 1 where it is lost in the deep */
    vfloat murk;     /* the deep colour's share of the water's own */
    vfloat seen;     /* the share of its colour that comes through */
    vfloat caustics; /* their strength */
    vuint facet;
} vbed;

/* In a swell a ray may go level through a crest, so what it meets counts as deeper the further off
 * it is. Otherwise a beach behind the crest would show through it, and make it foam. */
LANE_OP void find_bed(const hc_water_pass *pass, vplace at, vfloat depth, const edge *left,
                      int block, bool swell, vbed *bed) {
    bed->facet = between_edges(left, block, FACET);
    bed->distance = distance_at(pass, vf_max(depth, vf_splat(0.0f)));
    const vfloat surface = swell ? depth_between(left, block) : plane_at(&pass->surface, at);
    const vfloat through = bed->distance - distance_at(pass, surface);
    const vfloat rise = plane_at(&pass->y, at);
    const vfloat below =
        swell ? through * vf_max(-rise, vf_splat(LEAST_DIVE)) : pass->height - rise * bed->distance;
    bed->below =
        vf_select(vf_greater(depth, vf_splat(HC_EMPTY_DEPTH)), below, vf_splat(1.0f / LEAST_W));
    /* Light goes further through ripples that lean away from the eye: up to twice as far. */
    const vfloat slant = 2.0f - vf_channel(bed->facet, FACING_SHIFT) * (1.0f / 255.0f);
    bed->path = through * pass->per_visibility;
    bed->opacity =
        vf_unit(bed->below * pass->per_clarity * slant + vf_min(bed->path, vf_splat(0.2f)));
    bed->murk = bed->opacity * bed->opacity * (3 - 2 * bed->opacity);
    if (swell) {
        bed->murk = vf_channel(bed->facet, MURK_SHIFT) * (1.0f / 255.0f) -
                    (1.0f - bed->murk) * (1.0f - pass->relief->share);
    }
}

/* Absorption. The water's own colour turns from shallow to deep by a smoothstep, and the bed shows
 * through it by (1 - opacity)^3. That starts as the Beer-Lambert law's exp(-3 opacity) does, but
 * reaches 0, so that deep water can skip this. */
LANE_OP vuint absorb(const hc_water_pass *pass, vbed *bed) {
    const vfloat opacity = bed->opacity;
    const vuint body = blend(vu_splat(pass->shallow), pass->deep, bed->murk);
    /* A grazing ray must not find things far off merely because they are shallow. */
    const vfloat clear = 1.0f - opacity;
    const vfloat close = vf_channel(bed->facet, SHARP_SHIFT);
    const vfloat seen =
        clear * clear * clear *
        vf_unit(0.62f + close * (0.28f / 255.0f) - 0.9f / HC_WATER_SIGHT * bed->path);
    bed->seen = seen;
    bed->caustics = close * vf_unit(opacity * 12.0f) * vf_unit(seen * 5.0f - 0.75f);
    const vuint rest = (vuint)vi_from_float(256.5f - seen * 256.0f);
    return scale_channels(body, rest | rest << 16, rest);
}

LANE_OP void add_caustics(const hc_water_pass *pass, const segment *p, vbed *beds) {
    vcaustic caustics[SEGMENT_BLOCKS];
    for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        const vplace at = block_of(p, block);
        const vbed *bed = &beds[block];
        caustics[block] = warp_caustic(pass, plane_at(&pass->x, at) * bed->distance,
                                       plane_at(&pass->z, at) * bed->distance,
                                       bed->caustics * (0.45f / 255.0f * pass->sunshine));
    }
    for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        beds[block].seen += beds[block].seen * caustic_light(caustics[block]);
    }
}

/* The films of a segment, before anything is reflected in it. */
LANE_OP void see_beds(const hc_water_pass *pass, const segment *p, vbed *beds, vuint *films) {
    vfloat strongest = vf_splat(0.0f);
    for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        films[block] = absorb(pass, &beds[block]);
        strongest = vf_max(strongest, beds[block].caustics);
    }
    if (vm_any(vf_positive(strongest))) {
        add_caustics(pass, p, beds);
    }
    for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        films[block] |= vu_channel_round(beds[block].seen * 256.0f) << 24;
    }
}

LANE_OP vuint add_specular(const edge *left, int block, vuint film) {
    const vuint specular = between_edges(left, block, SPECULAR);
    return mix(film, specular & RGB_BITS, specular >> 24);
}

/* A line at the water's edge, and surf that runs in towards it, both from the depth of the bed:
 * `out` is 0 at the shore and 1 where foam ends. Surf is the crests of a wave in `out`, cut off
 * at 3.6 / 5 of their height. */
LANE_OP vuint add_foam(const hc_water_pass *pass, const vbed *bed, vuint film) {
    const vfloat out =
        bed->below * pass->per_foam + (vf_channel(bed->facet, SLOPE_SHIFT) - 128.0f) * 0.003f;
    const vfloat surf = vf_unit(vf_wave(out * 1.6f + pass->surf_phase) * 40.0f - 3.6f);
    const vfloat line = vf_unit(2.0f - out * 9.0f);
    /* None within a few times its depth of the eye, where it would whiten a swimmer's hands. */
    const vfloat far = vf_clamp(bed->distance * (0.1f * pass->per_foam) - 0.25f, 0.0f, 0.8f);
    return blend(film, pass->foam & RGB_BITS, far * vf_max(line, surf * vf_unit(1.0f - out)));
}

/* Whether any of the bed is near enough the surface to show through it or to make it foam. */
LANE_OP bool has_shallows(const hc_water_pass *pass, const segment *p, const vfloat *depths) {
    /* The bed's height over the eye is y / w, so this is the test without the division. */
    const float lowest = pass->height - pass->deepest;
    vfloat most = vf_splat(-1.0f);
    UNROLLED for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        const vfloat w = vf_max(depths[block], vf_splat(0.0f)) * pass->w_per_depth + pass->w_base;
        most = vf_max(most, plane_at(&pass->y, block_of(p, block)) - lowest * w);
    }
    return vm_any(vf_positive(most));
}

/* In short loops, likewise. */
static bool shade_segment(const hc_water_pass *restrict pass, const segment *p,
                          const vfloat *depths, const edge *left, uint32_t *restrict films) {
    if (!has_shallows(pass, p, depths)) {
        const vuint deep = vu_splat(pass->deep & RGB_BITS);
        for (int block = 0; !pass->relief && block < SEGMENT_BLOCKS; block++) {
            vu_store(films + block * LANES, add_specular(left, block, deep));
        }
        for (int block = 0; pass->relief && block < SEGMENT_BLOCKS; block++) {
            const vuint murk = between_edges(left, block, FACET) >> MURK_SHIFT;
            const vuint body = mix(vu_splat(pass->shallow & RGB_BITS), deep, murk);
            vu_store(films + block * LANES, add_specular(left, block, body));
        }
        return false;
    }
    vbed beds[SEGMENT_BLOCKS];
    vfloat shallowest = vf_splat(FLT_MAX);
    for (int block = 0; !pass->relief && block < SEGMENT_BLOCKS; block++) {
        find_bed(pass, block_of(p, block), depths[block], left, block, false, &beds[block]);
        shallowest = vf_min(shallowest, beds[block].below);
    }
    for (int block = 0; pass->relief && block < SEGMENT_BLOCKS; block++) {
        find_bed(pass, block_of(p, block), depths[block], left, block, true, &beds[block]);
        shallowest = vf_min(shallowest, beds[block].below);
    }
    vuint bodies[SEGMENT_BLOCKS];
    see_beds(pass, p, beds, bodies);
    for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        vu_store(films + block * LANES, add_specular(left, block, bodies[block]));
    }
    if (pass->per_foam > 0.0f && vm_any(vf_positive(HC_FOAM_REACH - shallowest * pass->per_foam))) {
        for (int block = 0; block < SEGMENT_BLOCKS; block++) {
            uint32_t *film = films + block * LANES;
            vu_store(film, add_foam(pass, &beds[block], vu_load(film)));
        }
    }
    return true;
}

void HC_LANES(hc_water_from_above)(const void *context, hc_tile *tile) {
    const hc_water_pass *pass = context;
    if (pass->cell.height == 2) {
        shade_surface(pass, (hc_water_cell){2, 2}, tile, shade_rows, shade_segment);
    } else if (pass->cell.width == 2) {
        shade_surface(pass, (hc_water_cell){2, 1}, tile, shade_rows, shade_segment);
    } else {
        shade_surface(pass, (hc_water_cell){1, 1}, tile, shade_rows, shade_segment);
    }
}
