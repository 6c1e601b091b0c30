/* Water from above: a rippled reflection, laid by Fresnel's law over the bed and the deep. */
#include "scenery/ripples_lanes.h"

/* An edge's words. */
enum {
    SHEEN, /* the reflection and the sun's glint, with how much they cover as alpha */
    FACET  /* bytes that the bed needs, at these shifts: */
};

enum {
    FACING_SHIFT = 0, /* how squarely the ripple faces the eye */
    WOBBLE_SHIFT = 8, /* its slope about 128, which makes the foam ragged */
    SHARP_SHIFT = 16  /* whether it is close enough for caustics to show */
};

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

static void shade_rows(const hc_water_pass *pass, const vsurface *s, edge *e, int row) {
    const vpixel at = s->pixel;
    const vfloat towards = s->slope_x * s->ray_x + s->slope_z * s->ray_z; /* the tilt to the eye */
    const vfloat sideways = s->slope_x * s->ray_z - s->slope_z * s->ray_x;
    /* Less than the true shift, which would leave nothing of the reflection to recognise. */
    const vfloat shift = vf_min(s->sine * 2.4f + 0.08f, vf_splat(0.5f)) * pass->mirror_focal;
    const vuint reflection = sample_mirror(
        pass->mirror, (at.column + 0.5f) * pass->mirror_per_x - 0.5f + sideways * shift * 0.5f,
        (at.row + 0.5f) * pass->mirror_per_y - 0.5f + towards * shift);

    const vfloat facing = vf_unit(s->sine + towards);
    /* Far off, only the near sides of waves are seen, which is why the sea is dark at the horizon.
     */
    const hc_wave *longest = &pass->ripples[HC_SWELL_COUNT];
    const vfloat hidden =
        vf_unit(s->footprint * (4.0f * longest->frequency)) * (1.7f * longest->slope_z);
    const vfloat grazing = 1.0f - vf_max(facing, hidden + 0.5f * facing);
    const vfloat fresnel =
        0.08f * (1.0f + pass->gloss) +
        grazing * grazing * (0.72f * (1.0f - pass->gloss) * grazing + 0.76f * pass->gloss);
    const vfloat twice = facing + facing;
    /* Ripples too small to see draw the sun out into a path towards the eye. */
    const vfloat rise = pass->sun.y + 0.35f * (twice - s->sine - pass->sun.y);
    const vfloat glint =
        near_sun(pass, s->ray_x - twice * s->slope_x, rise, s->ray_z - twice * s->slope_z, 0.085f);
    /* Where the reflection is dark, something stands between the water and the sun. */
    const vfloat open = vf_channel(reflection, 16) * (0.95f * pass->sunshine / 255.0f);
    vuint sheen = (reflection & 0x00FFFFFFu) | vu_channel_round(fresnel * 255.0f) << 24;
    if (pass->ring_count) {
        sheen = blend(sheen, pass->foam | 0xFF000000u, s->froth);
    }
    store_edge(e, row, SHEEN, blend(sheen, pass->glint | 0xFF000000u, glint * glint * open));

    const vfloat sharp = 1.0f - s->footprint * (pass->caustics[0].frequency * 4.0f);
    store_edge(e, row, FACET,
               vu_channel_round(facing * 400.0f) << FACING_SHIFT |
                   vu_channel_round((s->slope_x + s->slope_z) * 256.0f + 128.0f) << WOBBLE_SHIFT |
                   vu_channel_round(sharp * 255.0f) << SHARP_SHIFT);
}

/* What lies under a block of the surface. */
typedef struct vbed {
    vfloat reach;  /* as from reach_at */
    vfloat fathom; /* how far under the surface it is */
    vfloat way;    /* from the surface to it, as a share of the visibility */
    vfloat murk;   /* 1 where it is lost in the deep */
    vuint facet;
} vbed;

LANE_OP vbed find_bed(const hc_water_pass *pass, const patch *p, int block) {
    const vpixel at = block_of(p, block);
    const vfloat depth = vf_load(p->depth + block * LANES);
    const vfloat drawn = vf_max(depth, vf_splat(0.0f));
    vbed bed = {.reach = reach_at(pass, at, drawn), .facet = between_edges(p, block, FACET)};
    bed.fathom = vf_select(vf_greater(depth, vf_splat(HC_EMPTY_DEPTH)),
                           pass->height - plane_at(&pass->y, at, drawn) * bed.reach,
                           vf_splat(1.0f / NEAREST_HORIZON));
    /* Light takes a longer way through ripples that lean away from the eye. */
    const vfloat slant = 2.0f - vf_channel(bed.facet, FACING_SHIFT) * (1.0f / 255.0f);
    bed.way = (bed.reach - reach_at(pass, at, flat_at(&pass->surface, at))) * pass->per_visibility;
    bed.murk = vf_unit(bed.fathom * pass->per_clarity * slant + vf_min(bed.way, vf_splat(0.2f)));
    return bed;
}

LANE_OP vuint see_bed(const hc_water_pass *pass, const patch *p, int block, const vbed *bed) {
    const vpixel at = block_of(p, block);
    const vfloat murk = bed->murk;
    const vuint body = blend(vu_splat(pass->shallow), pass->deep, murk * murk * (3 - 2 * murk));
    /* A grazing ray must not find things far off merely because they are shallow. */
    const vfloat clear = 1.0f - murk;
    const vfloat close = vf_channel(bed->facet, SHARP_SHIFT);
    const vfloat seen =
        clear * clear * clear * vf_unit(0.62f + close * (0.28f / 255.0f) - 1.8f * bed->way);
    const vfloat sharp = close * vf_unit(murk * 12.0f) * vf_unit(seen * 5.0f - 0.75f);
    vuint color = vu_load(p->color + block * LANES);
    if (vm_any(vf_positive(sharp))) {
        const vfloat depth = vf_max(vf_load(p->depth + block * LANES), vf_splat(0.0f));
        color = brighten(
            color, caustic_light(bend_caustic(pass, plane_at(&pass->x, at, depth) * bed->reach,
                                              plane_at(&pass->z, at, depth) * bed->reach,
                                              sharp * (0.45f / 255.0f * pass->sunshine))));
    }
    return vu_color_mix(body, color, vu_weight_of(seen));
}

LANE_OP vuint add_sheen(const patch *p, int block, vuint color) {
    const vuint sheen = between_edges(p, block, SHEEN);
    return vu_color_mix(color, sheen, sheen >> 24);
}

/* A line at the water's edge, and surf that runs in towards it. */
LANE_OP vuint add_foam(const hc_water_pass *pass, const vbed *bed, vuint color) {
    const vfloat out =
        bed->fathom * pass->per_foam + (vf_channel(bed->facet, WOBBLE_SHIFT) - 128.0f) * 0.003f;
    if (pass->per_foam == 0.0f || !vm_any(vf_positive(1.0f - out))) {
        return color;
    }
    const vfloat surf = vf_unit(vf_wave(out * 1.6f + pass->surf_phase) * 40.0f - 3.6f);
    const vfloat line = vf_unit(2.0f - out * 9.0f);
    /* None within a few times its depth of the eye, where it would whiten a swimmer's hands. */
    const vfloat far = vf_clamp(bed->reach * (0.1f * pass->per_foam) - 0.25f, 0.0f, 0.8f);
    return blend(color, pass->foam, far * vf_max(line, surf * vf_unit(1.0f - out)));
}

LANE_OP bool has_bed(const patch *p) {
    vfloat nearest = vf_load(p->depth);
    UNROLLED for (int block = 1; block < PATCH_BLOCKS; block++) {
        nearest = vf_max(nearest, vf_load(p->depth + block * LANES));
    }
    return vm_any(vf_greater(nearest, vf_splat(HC_EMPTY_DEPTH)));
}

/* In short loops, whose rounds the processor can overlap. */
static void shade_patch(const hc_water_pass *pass, const patch *p, const vmask *wet) {
    if (!has_bed(p)) {
        for (int block = 0; block < PATCH_BLOCKS; block++) {
            store_water(pass, p, block, wet[block], add_sheen(p, block, vu_splat(pass->deep)));
        }
        return;
    }
    vbed beds[PATCH_BLOCKS];
    vuint colors[PATCH_BLOCKS];
    for (int block = 0; block < PATCH_BLOCKS; block++) {
        beds[block] = find_bed(pass, p, block);
    }
    for (int block = 0; block < PATCH_BLOCKS; block++) {
        const bool seen = vm_any(vf_positive(1.0f - beds[block].murk) & wet[block]);
        colors[block] = seen ? see_bed(pass, p, block, &beds[block]) : vu_splat(pass->deep);
    }
    for (int block = 0; block < PATCH_BLOCKS; block++) {
        store_water(pass, p, block, wet[block],
                    add_foam(pass, &beds[block], add_sheen(p, block, colors[block])));
    }
}

void HC_LANES(hc_water_from_above)(const void *context, hc_tile *tile) {
    shade_surface(context, tile, shade_rows, shade_patch);
}
