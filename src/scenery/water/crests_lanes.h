/* A swell (swell.h) as it is drawn, with a place in each lane: each wave sinks away with distance.
 * Places are relative to the eye. Constants with no derivation beside them were chosen by eye. */
#ifndef HC_SCENERY_WATER_CRESTS_LANES_H
#define HC_SCENERY_WATER_CRESTS_LANES_H

#include "scenery/water/ripples_lanes.h"

/* sin(2 pi * cycles) to 0.1%: vf_wave's parabola, blended with its own square. */
LANE_OP vfloat vf_sine(vfloat cycles) {
    const vfloat wave = vf_wave(cycles);
    return wave * (8.0f * 0.775f + 64.0f * 0.225f * vf_abs(wave));
}

LANE_OP vfloat bed_depth(const hc_relief *relief, vfloat x, vfloat z) {
    const hc_swell_bed *bed = &relief->swell.bed;
    const float last = (float)(bed->side - 1);
    const float per_cell = 1.0f / bed->cell;
    x = vf_clamp((x + relief->eye.x) * per_cell + 0.5f * last, 0.0f, last - 0.01f);
    z = vf_clamp((z + relief->eye.z) * per_cell + 0.5f * last, 0.0f, last - 0.01f);
    const vint column = vi_from_float(x);
    const vint row = vi_from_float(z);
    const vint index = vi_dot16(row, vi_splat(bed->side)) + column;
    /* A record is four heights in a row: the cell's two northern corners come first in one, and its
     * southern ones last in the other, so that neither reads beyond the grid. */
    const void *from[2][LANES];
    UNROLLED for (int i = 0; i < LANES; i++) {
        from[0][i] = bed->heights + index[i];
        from[1][i] = bed->heights + index[i] + bed->side - 2;
    }
    const vrecord north = vr_load(from[0]);
    const vrecord south = vr_load(from[1]);
    const vfloat east = x - vf_from_int(column);
    const vfloat a = (vfloat)north.word[0] + ((vfloat)north.word[1] - (vfloat)north.word[0]) * east;
    const vfloat b = (vfloat)south.word[2] + ((vfloat)south.word[3] - (vfloat)south.word[2]) * east;
    return (a - b) * (z - vf_from_int(row)) - a;
}

/* How much of a wave is left at that distance. */
LANE_OP vfloat swell_left(const hc_relief *relief, int i, vfloat distance) {
    return vf_unit(2.0f - distance * relief->fades[i]);
}

/* The depths of one edge, in those rows of cells. */
LANE_OP vfloat relief_depths(const hc_relief *relief, int edge, vint row) {
    const vfloat out = (relief->first_row - vf_from_int(row)) * relief->side;
    const vint index = vi_from_float(vf_clamp(out, 0.0f, (float)relief->edges[edge].last));
    const float *table = relief->depths + (size_t)edge * (size_t)relief->stride;
    vfloat depths = {0};
    UNROLLED for (int i = 0; i < LANES; i++) {
        depths[i] = table[index[i]];
    }
    return depths;
}

/* What one step of finding a swell's surface hands to the next. There are three, so that a loop can
 * take one for many samples before the other. */
typedef struct vhit {
    vfloat y, distance; /* from the eye */
    vfloat bed;         /* the depth of the water there */
} vhit;

LANE_OP vhit hit_swell(const hc_water_pass *pass, vplace p, vfloat depth, vsurface *s) {
    const hc_relief *relief = pass->relief;
    const vfloat reach = distance_at(pass, depth);
    const vfloat y = plane_at(&pass->y, p) * reach;
    s->place = p;
    s->x = plane_at(&pass->x, p) * reach;
    s->z = plane_at(&pass->z, p) * reach;
    /* From below, only slopes depend on the bed, and the depth at the eye serves for those. */
    return (vhit){.y = y,
                  .distance = vf_sqrt(s->x * s->x + s->z * s->z + y * y),
                  .bed = relief->side > 0.0f ? bed_depth(relief, s->x, s->z)
                                             : vf_splat(relief->eye_depth)};
}

/* find_surface, for a swell. The ripples are laid on the wave's face as if that were level: the
 * ray's angle is taken to the face, and the mirror is read where a ray at that angle would read it.
 * Only the sideways part of the face's slope is left as a slope. */
LANE_OP void find_swell(const hc_water_pass *pass, const vhit *hit, vsurface *s) {
    const hc_relief *relief = pass->relief;
    const vfloat distance = hit->distance;
    const vfloat per_distance = 1.0f / distance;
    s->ray_x = s->x * per_distance;
    s->ray_z = s->z * per_distance;
    const vfloat share =
        vf_smoothstep(hit->bed * (1.0f / relief->swell.full_depth)) * relief->share;
    vfloat slope_x = vf_splat(0.0f);
    vfloat slope_z = vf_splat(0.0f);
    for (int i = 0; i < HC_SWELL_WAVES; i++) {
        const vfloat left = swell_left(relief, i, distance);
        if (!vm_any(vf_positive(left))) {
            break; /* the rest are shorter, and have sunk away too */
        }
        const hc_wave *wave = &relief->waves[i];
        const vfloat steep = vf_wave(phase_at(wave, s->x, s->z) + 0.25f) * left;
        slope_x += steep * wave->slope_x;
        slope_z += steep * wave->slope_z;
    }
    const vfloat tilt = (slope_x * s->ray_x + slope_z * s->ray_z) * share;
    s->sine = vf_clamp((tilt - hit->y * per_distance) * relief->side, 1e-4f, 1.0f);
    s->place.row += tilt * (1.0f / pass->row_angle);
    s->slope_x = slope_x * share - tilt * s->ray_x;
    s->slope_z = slope_z * share - tilt * s->ray_z;
    s->stretch = relief->side / s->sine;
    s->gap = distance * pass->edge_angle;
    s->footprint = distance * (pass->row_angle * pass->ripple_rows) *
                   vf_max(vf_abs(s->stretch), vf_splat(LEAST_FOOTPRINT));
    s->warp = s->older_warp = s->froth = vf_splat(0.0f);
    /* Close by, short ripples would fill the view and flash as they rushed past. So they are faded
     * out there, as if they were too fine to draw; most of all from below, where they are bright.
     */
    const float coarse =
        (relief->side > 0.0f ? 0.03f : 0.07f) / pass->ripples[HC_SWELL_COUNT].frequency;
    s->footprint += coarse * vf_max(1.0f - 0.4f * distance, vf_splat(0.0f));
    /* The reflection is weakened there too: waves sweep its trees and sky to and fro. */
    s->sheen = vf_clamp(0.4f + 0.14f * distance, 0.55f, 1.0f);
}

/* How deep the water looks, from the bed a little way along the ray. The depth buffer will not do
 * for a low eye: its unrefracted rays skim the brow of the shelf, which would show as a hard edge.
 * Crests look shallower, as light comes through them. */
LANE_OP vfloat murk_at(const hc_water_pass *pass, const vhit *hit, const vsurface *s) {
    const vfloat depth = hit->bed;
    const vfloat rise = (hit->y + pass->relief->eye.y) * swell_left(pass->relief, 0, hit->distance);
    const vfloat along = vf_clamp(depth * 3.0f, 0.0f, 9.0f);
    const vfloat ahead = bed_depth(pass->relief, s->x + s->ray_x * along, s->z + s->ray_z * along);
    const vfloat slant = 2.0f - vf_unit(s->sine * 1.6f);
    const vfloat murk = vf_unit((depth + ahead) * (0.5f * pass->per_clarity) * slant + 0.12f);
    return vf_smoothstep(murk - rise * 0.6f * murk);
}

#endif
