/* Fills a relief's tables (see relief.h), with an edge in each lane. */
#include "scenery/water/crests_lanes.h"
#include "scenery/water/horizon.h"

#define LEAST_AHEAD                                                                                \
    1e-4f /* keeps the horizon at a finite row when the camera looks straight down */

/* A vector in the plane of a column: where it goes on the level, how far along the camera's axis,
 * and that times the row at which it shows. */
typedef struct vway {
    vfloat x, z, w, row_w;
} vway;

/* A point of an edge's curve, with its row counted outwards. */
typedef struct cut {
    float w, row_w;
} cut;

/* Two ways that span each column's plane: `ahead` is level and 1 long, and `up` is square to it and
 * rises by 1. Each is a mixture of the ray of row 0 and the step from one row to the next. */
LANE_OP void span_columns(const hc_water_pass *pass, vfloat column, vway *ahead, vway *up) {
    const vplace top = {column, vf_splat(0.0f)};
    const vvec3 ray = {plane_at(&pass->x, top), plane_at(&pass->y, top), plane_at(&pass->z, top)};
    const hc_vec3 step = {pass->x.per_y, pass->y.per_y, pass->z.per_y};
    const vfloat x = ray.y * step.x - ray.x * step.y;
    const vfloat z = ray.y * step.z - ray.z * step.y;
    const vfloat per_length = 1.0f / vf_sqrt(vf_max(x * x + z * z, vf_splat(FLT_MIN)));
    *ahead = (vway){x * per_length, z * per_length, -step.y * per_length, ray.y * per_length};
    const vfloat ray_ahead = ray.x * ahead->x + ray.z * ahead->z;
    const vfloat step_ahead = step.x * ahead->x + step.z * ahead->z;
    const vfloat w = step_ahead * per_length;
    const vfloat row_w = -ray_ahead * per_length;
    *up = (vway){ray.x * w + step.x * row_w, ray.z * w + step.z * row_w, w, row_w};
    const vfloat rise = ray.y * w + step.y * row_w;
    const vfloat per_rise =
        1.0f / vf_select(vf_greater(vf_abs(rise), vf_splat(LEAST_W)), rise, vf_splat(LEAST_W));
    *up = (vway){up->x * per_rise, up->z * per_rise, w * per_rise, row_w * per_rise};
}

LANE_OP vfloat height_at(const hc_relief *relief, vfloat x, vfloat z, float away) {
    const hc_swell *swell = &relief->swell;
    const vfloat distance = vf_splat(sqrtf(away * away + relief->eye.y * relief->eye.y));
    const vfloat deep = vf_unit(bed_depth(relief, x, z) * (1.0f / swell->full_depth));
    vfloat sum = vf_splat(0.0f);
    for (int i = 0; i < HC_SWELL_WAVES && distance[0] * relief->fades[i] < 2.0f; i++) {
        sum += vf_sine(phase_at(&relief->waves[i], x, z)) * swell_left(relief, i, distance) *
               swell->waves[i].height;
    }
    const vfloat lap =
        vf_sine(deep + swell->lap_phase) * swell_left(relief, 0, distance) * swell->lap;
    /* At the port it draws back, or slivers of it would show between the waterline's wavelets. */
    const float back = HC_WATERLINE_WAVELETS *
                       hc_clampf(2.5f * relief->port - fabsf(away), 0.0f, 1.3f * relief->port);
    return (lap + (sum - lap) * vf_smoothstep(deep)) * relief->share - back * relief->side;
}

/* An edge, as far as it has been followed. */
typedef struct tracer {
    float *depths;
    int filled;       /* rows */
    float row, depth; /* of the last point */
    float outline;
} tracer;

/* Depth is linear on the screen. What is stored past the stretch's end is stored over by the next.
 */
LANE_OP void reach(tracer *t, float row, float depth, int rows) {
    if (row > t->outline) {
        t->outline = row;
        const int end = (int)hc_clampf(row + 1.0f, 0.0f, (float)rows);
        const float slope = (depth - t->depth) / hc_maxf(row - t->row, 1e-3f);
        for (int i = t->filled; i < end; i += LANES) {
            vf_store(t->depths + i, depth + (vf_from_int(vi_count() + i) - row) * slope);
        }
        t->filled = end;
    }
    t->row = row;
    t->depth = depth;
}

/* The curve is clipped at the port, and rows before its start take the depth that it starts at. It
 * ends at the horizon, whose cut is a direction. */
static void trace_edge(hc_relief *relief, const hc_water_pass *pass, int edge, const cut *cuts,
                       cut horizon) {
    const float per_w = 1.0f / pass->w_per_depth;
    const float base = -pass->w_base * per_w;
    int first = 0;
    while (first + 1 < relief->step_count && cuts[first].w < relief->port) {
        first++;
    }
    cut start = cuts[first];
    if (first > 0 && start.w >= relief->port) {
        const cut before = cuts[first - 1];
        const float part = (relief->port - before.w) / (start.w - before.w);
        start = (cut){relief->port, hc_lerpf(before.row_w, start.row_w, part)};
    }
    start.w = hc_maxf(start.w, relief->port);
    tracer t = {.depths = relief->depths + (size_t)edge * (size_t)relief->stride,
                .depth = per_w / start.w + base,
                .outline = -FLT_MAX};
    t.depths[0] = t.depth;
    reach(&t, start.row_w / start.w, t.depth, relief->rows);
    for (const cut *c = cuts + first; c < cuts + relief->step_count; c++) {
        const float near = 1.0f / hc_maxf(c->w, relief->port);
        reach(&t, c->row_w * near, per_w * near + base, relief->rows);
    }
    reach(&t, horizon.row_w / hc_maxf(horizon.w, LEAST_AHEAD), base, relief->rows);
    relief->edges[edge] = (hc_relief_edge){.outline = t.outline, .last = hc_maxi(t.filled - 1, 0)};
}

LANE_OP vfloat outwards(const hc_relief *relief, vfloat w, vfloat row_w) {
    return (relief->first_row * w - row_w) * relief->side;
}

/* `up` is upright unless the camera rolls or looks steeply, so the last cut's height serves to say
 * where on the level the next one is. */
void HC_LANES(hc_relief_trace)(hc_relief *relief, const hc_water_pass *pass) {
    cut cuts[LANES][HC_RELIEF_MOST_STEPS] = {0};
    for (int edge = 0; edge < relief->edge_count; edge += LANES) {
        vway ahead;
        vway up;
        span_columns(pass, vf_from_int((vi_count() + edge) * HC_STRIP_WIDTH), &ahead, &up);
        vfloat rise = vf_splat(-relief->eye.y);
        for (int i = 0; i < relief->step_count; i++) {
            const float away = relief->steps[i];
            rise = height_at(relief, ahead.x * away + up.x * rise, ahead.z * away + up.z * rise,
                             away) -
                   relief->eye.y;
            const vfloat w = ahead.w * away + up.w * rise;
            const vfloat row_w = outwards(relief, w, ahead.row_w * away + up.row_w * rise);
            UNROLLED for (int lane = 0; lane < LANES; lane++) {
                cuts[lane][i] = (cut){w[lane], row_w[lane]};
            }
        }
        const vfloat horizon = outwards(relief, ahead.w, ahead.row_w);
        for (int lane = 0; lane < LANES && edge + lane < relief->edge_count; lane++) {
            trace_edge(relief, pass, edge + lane, cuts[lane], (cut){ahead.w[lane], horizon[lane]});
        }
    }
}
