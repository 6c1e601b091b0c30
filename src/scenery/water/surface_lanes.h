/* The walk over a tile that both of the water's passes make.
 *
 * Ripples and reflections change slowly from left to right, so the surface is shaded only along the
 * edges of the tile's strips, one column in four, and interpolated between them: a form of coarse
 * pixel shading. What lies under it is shaded at every pixel. */
#ifndef HC_SCENERY_WATER_SURFACE_LANES_H
#define HC_SCENERY_WATER_SURFACE_LANES_H

#include "scenery/water/ripples_lanes.h"

/* A segment is this many rows of one strip. */
#define SEGMENT_ROWS HC_MAX_LANES
#define SEGMENT_PIXELS (SEGMENT_ROWS * HC_STRIP_WIDTH)
#define SEGMENT_BLOCKS (SEGMENT_PIXELS / LANES)
#define EDGE_VECTORS (SEGMENT_ROWS / LANES)

/* A band is a tile's width of segments. */
#define BAND_SEGMENTS (HC_TILE_SIZE / HC_STRIP_WIDTH)

/* Two words of four bytes for each row of a strip's edge. Each is stored four times, in the order
 * of a segment's pixels, so that a block loads its rows' values without a shuffle. */
typedef struct edge {
    _Alignas(64) uint32_t words[2][SEGMENT_PIXELS];
} edge;

typedef struct segment {
    uint32_t *color;
    float *depth;
    float column, row; /* of its corner, in the frame */
    const edge *left, *right;
} segment;

LANE_OP vpixel block_of(const segment *p, int block) {
    return (vpixel){.column = vf_from_int(vi_block_x()) + p->column,
                    .row = vf_from_int(vi_block_y() + block * BLOCK_HEIGHT) + p->row};
}

/* The depth test: where the surface is nearer than what was drawn, and in front of the eye. */
LANE_OP vmask find_wet(const hc_water_pass *pass, const segment *p, int block) {
    const vpixel at = block_of(p, block);
    const vfloat depth = flat_at(&pass->surface, at);
    return vf_greater(depth, vf_load(p->depth + block * LANES)) &
           vf_positive(plane_at(&pass->w, at, depth));
}

LANE_OP vuint between_edges(const segment *p, int block, int word) {
    return vu_color_mix(vu_load(p->left->words[word] + block * LANES),
                        vu_load(p->right->words[word] + block * LANES),
                        (vuint)vi_block_x() * (256 / HC_STRIP_WIDTH));
}

LANE_OP void store_edge(edge *e, int row, int word, vuint value) {
    const vint v = (vint)value;
    vr_store(e->words[word] + row * HC_STRIP_WIDTH, 16, v, v, v, v);
}

LANE_OP void store_water(const hc_water_pass *pass, const segment *p, int block, vmask wet,
                         vuint color) {
    uint32_t *colors = p->color + block * LANES;
    float *depths = p->depth + block * LANES;
    const vfloat depth = vf_unit(flat_at(&pass->surface, block_of(p, block)));
    vu_store(colors, vu_select(wet, color | 0xFF000000u, vu_load(colors)));
    vf_store(depths, vf_select(wet, depth, vf_load(depths)));
}

/* Fills LANES rows of an edge, from `row`. */
typedef void edge_shader(const hc_water_pass *pass, const vsurface *s, edge *e, int row);

/* Shades the wet pixels of a segment. */
typedef void segment_shader(const hc_water_pass *pass, const segment *p, const vmask *wet);

LANE_OP segment segment_at(hc_tile *tile, int strip, int y) {
    const int x = strip * HC_STRIP_WIDTH;
    return (segment){.color = tile->color + hc_tile_index(x, y),
                     .depth = tile->depth + hc_tile_index(x, y),
                     .column = (float)(tile->area.x + x),
                     .row = (float)(tile->area.y + y)};
}

/* The run of a band's segments that holds all its wet pixels. */
typedef struct wet_run {
    int first, count;
    vmask wet[BAND_SEGMENTS][SEGMENT_BLOCKS];
} wet_run;

LANE_OP void find_wet_run(const hc_water_pass *pass, hc_tile *tile, int y, wet_run *run) {
    run->first = run->count = 0;
    for (int strip = 0; strip * HC_STRIP_WIDTH < tile->area.width; strip++) {
        const segment p = segment_at(tile, strip, y);
        uint32_t any = 0;
        UNROLLED for (int block = 0; block < SEGMENT_BLOCKS; block++) {
            run->wet[strip][block] = find_wet(pass, &p, block);
            any |= vm_bits(run->wet[strip][block]);
        }
        run->first = run->count ? run->first : strip;
        run->count = any ? strip + 1 - run->first : run->count;
    }
}

/* Shades the edges of a run of segments, of which there is one more, and then the segments. */
LANE_OP void shade_run(const hc_water_pass *pass, hc_tile *tile, int y, const wet_run *run,
                       edge_shader *shade_rows, segment_shader *shade_segment) {
    vsurface surfaces[(BAND_SEGMENTS + 1) * EDGE_VECTORS];
    edge edges[BAND_SEGMENTS + 1];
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
        segment p = segment_at(tile, run->first + i, y);
        p.left = &edges[i];
        p.right = &edges[i + 1];
        shade_segment(pass, &p, run->wet[run->first + i]);
    }
}

/* The surface's 1/w is linear on the screen, so a band's corners tell if any ray meets it. */
LANE_OP bool band_meets_surface(const hc_water_pass *pass, const hc_tile *tile, int y) {
    const vint corner = vi_count();
    const vpixel at = {
        vf_from_int((corner & 1) * (HC_TILE_SIZE + 1) + (tile->area.x - 1)),
        vf_from_int((corner >> 1 & 1) * (SEGMENT_ROWS + 1) + (tile->area.y + y - 1))};
    return vm_any(vf_positive(plane_at(&pass->w, at, flat_at(&pass->surface, at))));
}

LANE_OP void shade_surface(const hc_water_pass *pass, hc_tile *tile, edge_shader *shade_rows,
                           segment_shader *shade_segment) {
    for (int y = 0; y < tile->area.height; y += SEGMENT_ROWS) {
        if (!band_meets_surface(pass, tile, y)) {
            continue;
        }
        wet_run run;
        find_wet_run(pass, tile, y, &run);
        if (run.count) {
            shade_run(pass, tile, y, &run, shade_rows, shade_segment);
        }
    }
}

#endif
