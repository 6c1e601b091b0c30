/* Readies a relief for one frame. horizon_lanes.c fills its tables. */
#include "scenery/water/horizon.h"

#include "base/memory.h"

#define STEP_GROWTH 0.09f /* each step is this share of its distance from the eye... */
#define LEAST_AWAY 1.5f   /* ...or of this */
#define STEEP_SINE 0.4f   /* a camera pitched further than this may see what is behind the eye */
#define STEPS_BEHIND 13

/* They run on until the longest wave has sunk away. */
static void set_steps(hc_relief *relief, bool steep) {
    const float reach = 2.0f / relief->fades[0];
    const float height = hc_maxf(fabsf(relief->eye.y), LEAST_AWAY);
    const int behind = steep ? STEPS_BEHIND : 0;
    float *ahead = relief->steps + behind;
    int count = 1;
    ahead[0] = 0.0f;
    while (behind + count < HC_RELIEF_MOST_STEPS &&
           (count <= STEPS_BEHIND || ahead[count - 1] < reach)) {
        const float last = ahead[count - 1];
        ahead[count++] = last + STEP_GROWTH * sqrtf(last * last + height * height);
    }
    for (int i = 1; i <= behind; i++) {
        ahead[-i] = -ahead[i];
    }
    relief->step_count = behind + count;
}

static int round_up(int value, int unit) {
    return (value + unit - 1) / unit * unit;
}

bool hc_relief_prepare(hc_relief *relief, const hc_water_pass *pass, const hc_water_swell *desc,
                       const hc_view *view, const hc_camera_matrices *matrices, hc_error *error) {
    relief->swell = *desc->waves;
    relief->eye = matrices->eye;
    relief->eye_depth = hc_swell_depth(&desc->waves->bed, matrices->eye);
    relief->share = desc->share;
    relief->port = desc->port;
    relief->side = desc->submerged ? -1.0f : 1.0f;
    for (int i = 0; i < HC_SWELL_WAVES; i++) {
        const hc_swell_wave *wave = &relief->swell.waves[i];
        const float steepest = 8.0f * HC_TAU_F * wave->height;
        relief->waves[i] = (hc_wave){.per_x = wave->per_x,
                                     .per_z = wave->per_z,
                                     .phase = wave->phase + wave->per_x * relief->eye.x +
                                              wave->per_z * relief->eye.z,
                                     .slope_x = steepest * wave->per_x,
                                     .slope_z = steepest * wave->per_z};
        relief->fades[i] = hc_v3_length(hc_v3(wave->per_x, 0, wave->per_z)) / HC_RELIEF_LENGTHS;
    }
    set_steps(relief, fabsf(matrices->view.m[6]) > STEEP_SINE);

    const int edge_px = HC_STRIP_WIDTH * pass->cell.width;
    relief->edge_count = round_up(view->width, edge_px) / edge_px + 1;
    relief->rows = round_up(view->height, pass->cell.height) / pass->cell.height;
    relief->first_row = desc->submerged ? 0.0f : (float)(relief->rows - 1);
    relief->stride = relief->rows + HC_MAX_LANES; /* a vector may be stored from any row */
    /* With room for the whole picture, so that a band of it may grow without allocating. */
    const size_t most_rows = (size_t)hc_maxi(view->height, desc->picture_height) + HC_MAX_LANES;
    const size_t edges = (size_t)relief->edge_count;
    if (!hc_reserve(relief->edges, relief->edge_capacity, edges, error) ||
        !hc_reserve(relief->depths, relief->depth_capacity, edges * most_rows, error)) {
        return false;
    }
    HC_LANES_PICK(hc_relief_trace, hc_renderer_path(view->renderer))(relief, pass);
    return true;
}

void hc_relief_release(hc_relief *relief) {
    free(relief->edges);
    free(relief->depths);
}
