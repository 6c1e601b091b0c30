/* The walk over a tile that both of the water's passes make.
 *
 * Ripples and reflections change slowly from left to right, so the surface is shaded only along the
 * edges of segments, at one cell in four, and interpolated between them. What lies under it is
 * shaded at every cell. */
#ifndef HC_SCENERY_WATER_SURFACE_LANES_H
#define HC_SCENERY_WATER_SURFACE_LANES_H

#include "base/color.h"
#include "scenery/water/cells_lanes.h"
#include "scenery/water/crests_lanes.h"

#define EDGE_VECTORS (SEGMENT_ROWS / LANES)
#define MOST_SEGMENTS (HC_TILE_SIZE / SEGMENT_COLUMNS)    /* in a band */
#define MOST_SAMPLES ((MOST_SEGMENTS + 1) * EDGE_VECTORS) /* vectors of them */
#define NEAR_PLANE_DEPTH 1.0f
#define DEPTH_WORD 2 /* of an edge: in a swell, the surface's depth as a float */
#define RGB_BITS 0x00FFFFFFu

/* Words of four bytes for each row of a segment's edge. Each is stored four times, in the order
 * of a segment's cells, so that a block loads its rows' values without a shuffle. */
typedef struct edge {
    _Alignas(64) uint32_t words[3][SEGMENT_CELLS];
} edge;

/* `left` is followed by the right edge. */
LANE_OP vuint between_edges(const edge *left, int block, int word) {
    return mix(vu_load(left[0].words[word] + block * LANES),
               vu_load(left[1].words[word] + block * LANES),
               (vuint)vi_block_x() * (256 / SEGMENT_COLUMNS));
}

/* Stores the nth vector of samples. They run down each edge in turn. */
LANE_OP void store_edge(edge *edges, int n, int word, vuint value) {
    edge *e = &edges[n / EDGE_VECTORS];
    const int row = n % EDGE_VECTORS * LANES;
    const vint v = (vint)value;
    vr_store(e->words[word] + row * SEGMENT_COLUMNS, 16, v, v, v, v);
}

/* A swell's depth in each cell of a block. */
LANE_OP vfloat depth_between(const edge *left, int block) {
    const vfloat from = (vfloat)vu_load(left[0].words[DEPTH_WORD] + block * LANES);
    const vfloat to = (vfloat)vu_load(left[1].words[DEPTH_WORD] + block * LANES);
    return from + (to - from) * (vf_from_int(vi_block_x()) * (1.0f / SEGMENT_COLUMNS));
}

/* A tile's width of segments. */
typedef struct band {
    int first, count; /* the run of segments that holds all its wet pixels */
    bool wet[MOST_SEGMENTS];
    vfloat beds[MOST_SEGMENTS][SEGMENT_BLOCKS]; /* the farthest depth in each cell */
} band;

/* Fills edges from `count` vectors of samples. */
typedef void edge_shader(const hc_water_pass *pass, const vsurface *surfaces, int count,
                         edge *edges);

/* Gives each cell of a segment a film: the colour that the water adds, with the share of the bed's
 * colour that comes through as its alpha. That is premultiplied alpha, with the alpha inverted.
 * False if every alpha is 0. */
typedef bool segment_shader(const hc_water_pass *pass, const segment *p, const vfloat *beds,
                            const edge *left, uint32_t *films);

/* Whether the surface may show at any pixel. It is tested a pixel nearer each way than at the
 * middle of a cell, so that no pixel is missed. */
LANE_OP bool find_beds(const hc_water_pass *pass, hc_water_cell cell, const segment *p,
                       vfloat *beds) {
    const float margin = fabsf(pass->fine_surface.per_x) + fabsf(pass->fine_surface.per_y);
    const vplace at = block_of(p, 0);
    const vfloat across = at.column * pass->surface.per_x + (pass->surface.base + margin);
    const float per_y = pass->surface.per_y;
    const vfloat limit = vf_splat(pass->farthest_depth);
    vfloat lead = vf_splat(-1.0f);
    UNROLLED for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        beds[block] = cell_depths(p, cell, block, FARTHEST);
        const vfloat depth = across + block_of(p, block).row * per_y;
        lead = vf_max(lead, depth - vf_max(beds[block], limit));
    }
    return vm_any(vf_greater(lead, vf_splat(-FLT_MIN)));
}

/* The same in a swell, whose depth lies between those of the segment's edges. */
LANE_OP bool find_swell_beds(const hc_water_pass *pass, hc_water_cell cell, const segment *p,
                             vfloat *beds) {
    const hc_relief *relief = pass->relief;
    const int left = p->column / SEGMENT_COLUMNS;
    const float near_row = (float)(p->row + (relief->side > 0.0f ? SEGMENT_ROWS - 1 : 0));
    const float out = (relief->first_row - near_row) * relief->side;
    if (out - 1.0f > hc_maxf(relief->edges[left].outline, relief->edges[left + 1].outline)) {
        return false;
    }
    /* Depth only falls outwards, so the surface is nearest in that row. */
    const vint row = vi_splat((int)near_row);
    const vfloat nearest =
        vf_max(relief_depths(relief, left, row), relief_depths(relief, left + 1, row));
    vfloat farthest = vf_splat(FLT_MAX);
    UNROLLED for (int block = 0; block < SEGMENT_BLOCKS; block++) {
        beds[block] = cell_depths(p, cell, block, FARTHEST);
        farthest = vf_min(farthest, beds[block]);
    }
    return vm_any(vf_greater(nearest, vf_max(farthest, vf_splat(pass->farthest_depth))));
}

LANE_OP void find_band(const hc_water_pass *pass, hc_water_cell cell, hc_tile *tile, int y,
                       band *b) {
    b->first = b->count = 0;
    for (int i = 0; i * SEGMENT_COLUMNS * cell.width < tile->area.width; i++) {
        const segment p = segment_at(tile, cell, i * SEGMENT_COLUMNS * cell.width, y);
        b->wet[i] = pass->relief ? find_swell_beds(pass, cell, &p, b->beds[i])
                                 : find_beds(pass, cell, &p, b->beds[i]);
        b->first = b->count ? b->first : i;
        b->count = b->wet[i] ? i + 1 - b->first : b->count;
    }
}

/* Fills `count` vectors of samples from a swell, and gives their least footprint. */
static vfloat find_swells(const hc_water_pass *restrict pass, const segment *first, int count,
                          vsurface *restrict surfaces, edge *restrict edges) {
    vhit hits[MOST_SAMPLES];
    for (int i = 0; i < count; i++) {
        const int column = first->column + i / EDGE_VECTORS * SEGMENT_COLUMNS;
        const vint row = vi_count() + (first->row + i % EDGE_VECTORS * LANES);
        const vfloat depth = relief_depths(pass->relief, column / SEGMENT_COLUMNS, row);
        store_edge(edges, i, DEPTH_WORD, (vuint)depth);
        hits[i] = hit_swell(pass, (vplace){vf_splat((float)column), vf_from_int(row)}, depth,
                            &surfaces[i]);
    }
    vfloat least = vf_splat(FLT_MAX);
    for (int i = 0; i < count; i++) {
        find_swell(pass, &hits[i], &surfaces[i]);
        least = vf_min(least, surfaces[i].footprint);
    }
    for (int i = 0; pass->relief->side > 0.0f && i < count; i++) {
        surfaces[i].murk = murk_at(pass, &hits[i], &surfaces[i]);
    }
    return least;
}

/* Shades that many edges, from the left one of a segment. */
LANE_OP void shade_edges(const hc_water_pass *pass, const segment *first, int edge_count,
                         edge_shader *shade_rows, edge *edges) {
    vsurface surfaces[MOST_SAMPLES];
    const int count = edge_count * EDGE_VECTORS;
    vfloat least = vf_splat(FLT_MAX); /* footprint */
    if (pass->relief) {
        least = find_swells(pass, first, count, surfaces, edges);
    } else {
        for (int i = 0; i < count; i++) {
            const vint column = vi_splat(first->column + i / EDGE_VECTORS * SEGMENT_COLUMNS);
            const vint row = vi_count() + (first->row + i % EDGE_VECTORS * LANES);
            find_surface(pass, (vplace){vf_from_int(column), vf_from_int(row)}, &surfaces[i]);
            least = vf_min(least, surfaces[i].footprint);
        }
    }
    add_ripples(pass, least, surfaces, count);
    add_rings(pass, least, surfaces, count);
    shade_rows(pass, surfaces, count, edges);
}

LANE_OP vuint lay_film(vuint film, vuint bed) {
    const vuint share = film >> 24;
    return vu_add_bytes(film, scale_channels(bed, share | share << 16, share));
}

/* The depth test, at every pixel: the water shows where it is nearer than what was drawn. */
LANE_OP void paint_films(const hc_water_pass *pass, hc_water_cell cell, const segment *p,
                         const uint32_t *films, bool clear) {
    const hc_screen_plane plane = pass->fine_surface;
    const vfloat limit = vf_splat(pass->farthest_depth);
    vfloat across[2];
    UNROLLED for (int strip = 0; strip < cell.width; strip++) {
        const vint column = vi_block_x() + (p->column * cell.width + strip * HC_STRIP_WIDTH);
        across[strip] = vf_from_int(column) * plane.per_x + plane.base;
    }
    vfloat row = vf_from_int(vi_block_y() + p->row * cell.height);
    uint32_t *colors = p->color;
    float *depths = p->depth;
    for (const uint32_t *words = films; words < films + SEGMENT_CELLS; words += LANES) {
        UNROLLED for (int down = 0; down < cell.height; down++) {
            UNROLLED for (int strip = 0; strip < cell.width; strip++) {
                const int at = strip * HC_STRIP_PIXELS;
                const vfloat depth = across[strip] + row * plane.per_y;
                const vfloat drawn = vf_load(depths + at);
                const vuint bed = vu_load(colors + at);
                const vmask wet = vf_greater(depth, vf_max(drawn, limit));
                const vuint film = spread(words, cell, strip, down);
                vu_store(colors + at,
                         vu_select(wet, (clear ? lay_film(film, bed) : film) | HC_OPAQUE, bed));
                vf_store(depths + at, vf_select(wet, vf_unit(depth), drawn));
            }
            row += vf_from_int(vi_splat(BLOCK_HEIGHT));
            colors += LANES;
            depths += LANES;
        }
    }
}

/* The same for a swell, whose depth and outline are interpolated between the segment's edges. The
 * outline is compared in pixels, so that a crest stays sharp against the sky. */
LANE_OP void paint_swell(const hc_water_pass *pass, hc_water_cell cell, const segment *p,
                         const uint32_t *films, const edge *left) {
    const hc_relief *relief = pass->relief;
    const hc_relief_edge *edges = relief->edges + p->column / SEGMENT_COLUMNS;
    const hc_water_cell rows = {1, cell.height};
    const vfloat limit = vf_splat(pass->farthest_depth);
    const float per_row = -relief->side / (float)cell.height;
    const float first_px = (relief->first_row + 0.5f) * (float)cell.height - 0.5f;
    vfloat across[2];
    vfloat outline[2];
    UNROLLED for (int strip = 0; strip < cell.width; strip++) {
        across[strip] = (vf_from_int(vi_block_x() + strip * HC_STRIP_WIDTH) + 0.5f) *
                        (1.0f / (float)(SEGMENT_COLUMNS * cell.width));
        outline[strip] = edges[0].outline + (edges[1].outline - edges[0].outline) * across[strip];
    }
    vfloat out = (vf_from_int(vi_block_y() + p->row * cell.height) - first_px) * per_row;
    uint32_t *colors = p->color;
    float *depths = p->depth;
    for (int i = 0; i < SEGMENT_CELLS; i += LANES) {
        UNROLLED for (int down = 0; down < cell.height; down++) {
            const vfloat from = (vfloat)spread(left[0].words[DEPTH_WORD] + i, rows, 0, down);
            const vfloat to = (vfloat)spread(left[1].words[DEPTH_WORD] + i, rows, 0, down);
            UNROLLED for (int strip = 0; strip < cell.width; strip++) {
                const int at = strip * HC_STRIP_PIXELS;
                const vfloat depth = from + (to - from) * across[strip];
                const vfloat drawn = vf_load(depths + at);
                const vuint bed = vu_load(colors + at);
                const vmask wet =
                    vf_greater(depth, vf_max(drawn, limit)) & vf_greater(outline[strip], out);
                const vuint film = spread(films + i, cell, strip, down);
                vu_store(colors + at, vu_select(wet, lay_film(film, bed) | HC_OPAQUE, bed));
                vf_store(depths + at, vf_select(wet, depth, drawn));
            }
            out += per_row * vf_from_int(vi_splat(BLOCK_HEIGHT));
            colors += LANES;
            depths += LANES;
        }
    }
}

/* The surface's depth is linear on the screen, so a band's corners tell if it is in sight. */
LANE_OP bool band_meets_surface(const hc_water_pass *pass, const hc_tile *tile, int y, int rows) {
    const vint corner = vi_count();
    const vplace at = {vf_from_int((corner & 1) * (HC_TILE_SIZE + 1) + (tile->area.x - 1)),
                       vf_from_int((corner >> 1 & 1) * (rows + 1) + (tile->area.y + y - 1))};
    return vm_any(vf_greater(plane_at(&pass->fine_surface, at), vf_splat(pass->farthest_depth)));
}

LANE_OP void shade_band(const hc_water_pass *pass, hc_water_cell cell, hc_tile *tile, int y,
                        edge_shader *shade_rows, segment_shader *shade_segment) {
    const int width = SEGMENT_COLUMNS * cell.width;
    band b;
    find_band(pass, cell, tile, y, &b);
    if (b.count == 0) {
        return;
    }
    edge edges[MOST_SEGMENTS + 1];
    const segment first = segment_at(tile, cell, b.first * width, y);
    shade_edges(pass, &first, b.count + 1, shade_rows, edges);
    for (int i = b.first; i < b.first + b.count; i++) {
        if (b.wet[i]) {
            const segment p = segment_at(tile, cell, i * width, y);
            _Alignas(64) uint32_t films[SEGMENT_CELLS];
            const bool clear = shade_segment(pass, &p, b.beds[i], &edges[i - b.first], films);
            if (pass->relief) {
                paint_swell(pass, cell, &p, films, &edges[i - b.first]);
            } else if (clear) {
                paint_films(pass, cell, &p, films, true);
            } else {
                paint_films(pass, cell, &p, films, false);
            }
        }
    }
}

/* Give it a constant `cell`, so that the compiler makes a copy for that size. */
LANE_OP void shade_surface(const hc_water_pass *pass, hc_water_cell cell, hc_tile *tile,
                           edge_shader *shade_rows, segment_shader *shade_segment) {
    const int rows = SEGMENT_ROWS * cell.height;
    fill_beyond_frame(tile, NEAR_PLANE_DEPTH);
    for (int y = 0; y < tile->area.height; y += rows) {
        if (pass->relief || band_meets_surface(pass, tile, y, rows)) {
            shade_band(pass, cell, tile, y, shade_rows, shade_segment);
        }
    }
}

#endif
