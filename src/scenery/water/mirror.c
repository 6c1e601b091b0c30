#include "scenery/water/mirror.h"

#include "base/memory.h"
#include "raster/effects.h"

/* The main view's cells to one of the mirror's pixels, across: the water samples it once in four.
 * Down, ripples blur it, so it has a third of the rows, or a quarter of a large picture's. */
#define CELLS_ACROSS 3
#define ROWS_DOWN 3
#define LARGE_ROWS_DOWN 4
#define LARGE_PX 900

/* Depth is w less this much of a point's height over the mirror. It must stay positive, which it
 * does for rays up to 75 degrees off the axis. */
#define DEPTH_PER_HEIGHT 0.25f

/* Oblique near-plane clipping: makes the mirror the near plane, so that the clipper removes what is
 * under it. Depth is reversed, so the clipper keeps z <= w, and with z = w - DEPTH_PER_HEIGHT *
 * height that is height >= 0. */
static void tilt_near_plane(hc_camera_matrices *matrices, float level) {
    float *p = matrices->projection.m;
    for (int column = 0; column < 3; column++) {
        p[column * 4 + 2] = p[column * 4 + 3] - DEPTH_PER_HEIGHT * matrices->view.m[4 + column];
    }
    p[14] = DEPTH_PER_HEIGHT * (level - matrices->eye.y);
}

hc_camera_matrices hc_mirror_matrices(const hc_camera_matrices *matrices, float level,
                                      bool clipped) {
    const hc_mat4 flip = hc_mat4_scaling(hc_v3(1, -1, 1));
    const hc_mat4 reflect = hc_mat4_multiply(hc_mat4_translation(hc_v3(0, 2 * level, 0)), flip);
    hc_camera_matrices seen = {
        .view = hc_mat4_multiply(flip, hc_mat4_multiply(matrices->view, reflect)),
        .projection = hc_mat4_multiply(flip, hc_mat4_multiply(matrices->projection, flip)),
        .eye = hc_mat4_point(&reflect, matrices->eye)};
    seen.view_projection = hc_mat4_multiply(seen.projection, seen.view);
    seen.frustum = hc_frustum_from(&seen.view_projection);
    seen.frustum.planes[4] = (hc_vec4){0, 1, 0, -level};
    if (clipped) {
        tilt_near_plane(&seen, level);
    }
    seen.view_projection = hc_mat4_multiply(seen.projection, seen.view);
    return seen;
}

bool hc_mirror_fit(hc_mirror *mirror, const hc_view *view, int cell_width, hc_error *error) {
    hc_view *small = &mirror->view;
    small->width = hc_maxi(view->width / (CELLS_ACROSS * cell_width), 2);
    small->height =
        hc_maxi(view->height / (view->height < LARGE_PX ? ROWS_DOWN : LARGE_ROWS_DOWN), 2);
    small->stereo = view->stereo;
    const size_t words = 2 * (size_t)small->width * (size_t)small->height;
    return hc_reserve(mirror->pairs, mirror->capacity, words, error) &&
           hc_renderer_sibling(view->renderer, &small->renderer, small->width, small->height,
                               error);
}

/* Rows are taken from the bottom, which turns the picture the right way up. */
bool hc_mirror_end(hc_mirror *mirror, hc_error *error) {
    const hc_image *image = hc_frame_end(mirror->view.renderer, error);
    if (!image) {
        return false;
    }
    const size_t width = (size_t)image->width;
    uint32_t *pair = mirror->pairs;
    for (int row = image->height - 1; row >= 0; row--) {
        const uint32_t *upper = image->pixels + (size_t)row * width;
        const uint32_t *lower = row ? upper - width : upper;
        for (size_t x = 0; x < width; x++, pair += 2) {
            pair[0] = upper[x];
            pair[1] = lower[x];
        }
    }
    return true;
}

void hc_mirror_release(hc_mirror *mirror) {
    hc_renderer_destroy(mirror->view.renderer);
    free(mirror->pairs);
}
