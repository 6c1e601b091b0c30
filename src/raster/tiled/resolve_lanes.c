/* Stage 6, resolve, for a whole tile (see reference/resolve.c); and clearing and storing a tile.
 *
 * The sky is first worked out at the tile's 9x9 nodes, in floats, with a node in each lane. A
 * channel of a node is then kept as 8.7 fixed point, at most 255 * 128, which fits a signed 16-bit
 * half. A pixel's four bilinear weights add up to 64, so two multiply-adds of halves give its
 * channel as 8.13 fixed point, to which the dither is added. */
#include "raster/tiled/blend_lanes.h"
#include "simd/vec_lanes.h"

enum {
    NODES_ACROSS = HC_TILE_SIZE / HC_SKY_CELL + 1,
    NODE_COUNT = NODES_ACROSS * NODES_ACROSS,
    NODE_VECTORS = (NODE_COUNT + LANES - 1) / LANES
};

/* For each channel and node, a pair: its value and that of the node to its right. */
typedef struct sky_grid {
    uint32_t pairs[3][NODE_VECTORS * LANES];
} sky_grid;

/* The sky's nodes ---------------------------------------------------------------------------- */

LANE_OP vfloat ramp_at(const hc_ramp *ramp, vfloat x, vfloat y) {
    return (ramp->value + ramp->step_x * x) + ramp->step_y * y;
}

static void find_directions(const hc_tile *tile, const hc_rays *rays, vvec3 *directions) {
    for (int v = 0; v < NODE_VECTORS; v++) {
        const vfloat node = vf_from_int(vi_count() + v * LANES);
        /* node / NODES_ACROSS, as vectors have no integer division. The half keeps rounding from
         * taking the product below a whole number. */
        const vfloat row = vf_from_int(vi_from_float((node + 0.5f) * (1.0f / NODES_ACROSS)));
        const vfloat x =
            (node - row * (float)NODES_ACROSS) * (float)HC_SKY_CELL + (float)tile->area.x;
        const vfloat y = row * (float)HC_SKY_CELL + (float)tile->area.y;
        directions[v] = vv_normalize((vvec3){ramp_at(&rays->direction[0], x, y),
                                             ramp_at(&rays->direction[1], x, y),
                                             ramp_at(&rays->direction[2], x, y)});
    }
}

static void paint_gradient(const hc_sky *sky, const vvec3 *directions, vvec3 *colors) {
    for (int v = 0; v < NODE_VECTORS; v++) {
        colors[v] = vv_from_rgb(hc_rgb_of(sky->stops[0].color, 255.0f));
    }
    for (size_t i = 1; i < sky->stop_count; i++) {
        const float low = sky->stops[i - 1].height;
        const float rate = 1.0f / (sky->stops[i].height - low);
        const vvec3 next = vv_from_rgb(hc_rgb_of(sky->stops[i].color, 255.0f));
        for (int v = 0; v < NODE_VECTORS; v++) {
            const vfloat passed = vf_clamp((directions[v].y - low) * rate, 0.0f, 1.0f);
            colors[v] = vv_add(colors[v], vv_scale(vv_sub(next, colors[v]), passed));
        }
    }
}

static void paint_glow(const hc_sky_glow *glow, const vvec3 *directions, vvec3 *colors) {
    const vvec3 centre = vv_splat(hc_v3_normalize(glow->direction));
    const vvec3 color = vv_from_rgb(hc_rgb_of(glow->color, 255.0f));
    const float area = glow->radius * glow->radius;
    for (int v = 0; v < NODE_VECTORS; v++) {
        const vvec3 apart = vv_sub(directions[v], centre);
        const vfloat root = area / vf_max(area + vv_dot(apart, apart), vf_splat(FLT_MIN));
        colors[v] = vv_add(colors[v], vv_scale(color, root * root));
    }
}

/* A painter is scalar code, so the nodes are taken out of their lanes one by one. */
static void call_painter(const hc_atmosphere *air, const vvec3 *directions, vvec3 *colors) {
    for (int node = 0; node < NODE_COUNT; node++) {
        const vvec3 *direction = &directions[node / LANES];
        vvec3 *color = &colors[node / LANES];
        const int lane = node % LANES;
        hc_rgb rgb = {color->x[lane], color->y[lane], color->z[lane]};
        air->painter(air->painter_context,
                     hc_v3(direction->x[lane], direction->y[lane], direction->z[lane]), &rgb);
        color->x[lane] = rgb.r;
        color->y[lane] = rgb.g;
        color->z[lane] = rgb.b;
    }
}

LANE_OP vint node_channel(vfloat value) {
    return vi_from_float(vf_clamp(value, 0.0f, 255.0f) * (float)HC_SKY_NODE_ONE + 0.5f);
}

static void find_sky(const hc_tile *tile, const hc_atmosphere *air, sky_grid *grid) {
    vvec3 directions[NODE_VECTORS];
    vvec3 colors[NODE_VECTORS];
    find_directions(tile, &air->rays, directions);
    paint_gradient(&air->sky, directions, colors);
    for (size_t i = 0; i < air->sky.glow_count; i++) {
        paint_glow(&air->sky.glows[i], directions, colors);
    }
    if (air->painter) {
        call_painter(air, directions, colors);
    }
    int32_t nodes[3][NODE_VECTORS * LANES + 1] = {0};
    for (int v = 0; v < NODE_VECTORS; v++) {
        vi_store(&nodes[0][v * LANES], node_channel(colors[v].x));
        vi_store(&nodes[1][v * LANES], node_channel(colors[v].y));
        vi_store(&nodes[2][v * LANES], node_channel(colors[v].z));
    }
    for (int c = 0; c < 3; c++) {
        for (int i = 0; i < NODE_COUNT; i += LANES) {
            vu_store(&grid->pairs[c][i], vu_pair(vi_load(&nodes[c][i]), vi_load(&nodes[c][i + 1])));
        }
    }
}

/* Pixels ------------------------------------------------------------------------------------- */

/* hc_color_behind for the block that starts `row` down the cell whose first node is `node`.
 * `across` pairs the weights of the left and right nodes. */
LANE_OP vuint sky_block(const sky_grid *grid, int node, vuint across, int row) {
    const vint y = vi_block_y() + row;
    const vuint lower = vu_multiply16(across, vu_pair(y, y));
    const vuint upper = across * (uint32_t)HC_SKY_CELL - lower;
    const vint dither = HC_SKY_DITHER(vi_block_x(), y);
    vuint color = vu_splat(HC_OPAQUE);
    UNROLLED for (int c = 0; c < 3; c++) {
        const vint sum = vi_dot16((vint)vu_splat(grid->pairs[c][node]), (vint)upper) +
                         vi_dot16((vint)vu_splat(grid->pairs[c][node + NODES_ACROSS]), (vint)lower);
        color |= (vuint)(sum + dither) >> HC_SKY_SUM_BITS << (16 - 8 * c);
    }
    return color;
}

/* hc_resolve_pixel down one strip. A block of pure sky skips the fog's square root and division,
 * and one with no sky or fog in it is left alone. Neighbouring blocks are mostly alike, so those
 * branches predict well. */
LANE_OP void resolve_strip(hc_tile *tile, const hc_atmosphere *air, const sky_grid *grid, int x) {
    const vfog_strip fog =
        vfog_strip_at(&air->rays, vf_from_int(vi_block_x() + (tile->area.x + x)));
    const vint right = vi_block_x() + x % HC_SKY_CELL;
    const vuint across = vu_pair(HC_SKY_CELL - right, right);
    for (int top = 0; top < tile->area.height; top += HC_SKY_CELL) {
        const int node = top / HC_SKY_CELL * NODES_ACROSS + x / HC_SKY_CELL;
        const vfloat cell_y = vf_from_int(vi_block_y() + (tile->area.y + top));
        UNROLLED for (int row = 0; row < HC_SKY_CELL; row += BLOCK_HEIGHT) {
            uint32_t *pixels = &tile->color[hc_tile_index(x, top + row)];
            const vfloat depth = vf_load(&tile->depth[hc_tile_index(x, top + row)]);
            const vmask drawn = vf_greater(depth, vf_splat(HC_EMPTY_DEPTH));
            vuint weight = vu_splat(0);
            if (hc_has_fog(air) && vm_any(drawn)) {
                weight = vu_fog_weight(air, &fog, cell_y + (float)row, depth);
            }
            if (vm_all(drawn & vi_equal((vint)weight, vi_splat(0)))) {
                continue;
            }
            vuint color = grid ? sky_block(grid, node, across, row) : vu_splat(air->background);
            if (vm_any(drawn)) {
                const vuint haze = air->fog.color ? vu_splat(air->fog.color) : color;
                color = vu_select(drawn, vu_color_mix(vu_load(pixels), haze, weight), color);
            }
            vu_store(pixels, color);
        }
    }
}

static bool is_all_drawn(const hc_tile *tile) {
    for (int i = 0; i < HC_TILE_PIXELS; i += LANES) {
        if (!vm_all(vf_greater(vf_load(&tile->depth[i]), vf_splat(HC_EMPTY_DEPTH)))) {
            return false;
        }
    }
    return true;
}

void HC_LANES(hc_resolve_tile)(hc_tile *tile, const hc_atmosphere *air) {
    if (!hc_has_fog(air) && is_all_drawn(tile)) {
        return;
    }
    /* A copy, which the compiler knows that no store to the tile can change. */
    const hc_atmosphere copy = *air;
    const bool has_sky = hc_has_sky(air);
    sky_grid grid;
    if (has_sky) {
        find_sky(tile, air, &grid);
    }
    for (int x = 0; x < tile->area.width; x += HC_STRIP_WIDTH) {
        resolve_strip(tile, &copy, has_sky ? &grid : NULL, x);
    }
}

/* In and out --------------------------------------------------------------------------------- */

void HC_LANES(hc_clear_tile)(hc_tile *tile, uint32_t background) {
    _Pragma("GCC unroll 4") for (int i = 0; i < HC_TILE_PIXELS; i += LANES) {
        vu_store(&tile->color[i], vu_splat(background));
        vf_store(&tile->depth[i], vf_splat(HC_EMPTY_DEPTH));
    }
}

/* From strips to the image's rows. Each quad of a vector comes from a strip of its own. A tile cut
 * short by the frame's right side goes pixel by pixel. */
void HC_LANES(hc_store_tile)(const hc_tile *tile, const hc_image *image) {
    const hc_rect area = tile->area;
    for (int y = 0; y < area.height; y++) {
        uint32_t *row =
            &image->pixels[(size_t)(area.y + y) * (size_t)image->width + (size_t)area.x];
        if (area.width < HC_TILE_SIZE) {
            for (int x = 0; x < area.width; x++) {
                row[x] = tile->color[hc_tile_index(x, y)];
            }
            continue;
        }
        UNROLLED for (int x = 0; x < HC_TILE_SIZE; x += LANES) {
            const void *from[LANES];
            UNROLLED for (int i = 0; i < LANES; i++) {
                from[i] = &tile->color[hc_tile_index(x + i, y)];
            }
            vu_store(&row[x], (vuint)vi_load_quads(from));
        }
    }
}
