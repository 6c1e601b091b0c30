#include "scenery/outdoors.h"

/* What the reflection's callback needs. */
typedef struct job {
    hc_outdoors *outdoors;
    const hc_outdoors_desc *desc;
} job;

bool hc_outdoors_init(hc_outdoors *outdoors, uint64_t seed, hc_error *error) {
    outdoors->sky = hc_skyscape_create(seed, error);
    outdoors->clouds = hc_clouds_create(error);
    outdoors->water = hc_water_create(error);
    return outdoors->sky && outdoors->clouds && outdoors->water;
}

void hc_outdoors_release(hc_outdoors *outdoors) {
    hc_skyscape_destroy(outdoors->sky);
    hc_clouds_destroy(outdoors->clouds);
    hc_water_destroy(outdoors->water);
}

static hc_frame_desc frame_of(const job *j, const hc_camera_matrices *matrices, hc_haze haze) {
    hc_frame_desc frame = hc_skyscape_frame(j->outdoors->sky, matrices, haze.start, haze.end);
    if (haze.ease != 0.0f) {
        frame.fog.ease = haze.ease;
    }
    if (j->desc->lights) {
        frame.lights = j->desc->lights;
        frame.light_count = j->desc->light_count;
    }
    return frame;
}

/* Blended draws are painted in the order given, so the farthest go first: stars, sun, clouds. */
static bool draw_pass(const job *j, const hc_outdoors_pass *pass, hc_error *error) {
    const hc_outdoors_desc *desc = j->desc;
    if (!desc->draw_solids(desc->context, pass, error)) {
        return false;
    }
    if (!pass->submerged) {
        hc_skyscape_draw(j->outdoors->sky, pass->view, pass->matrices, desc->sky_distance);
        hc_cloud list[HC_MAX_CLOUDS];
        const size_t count = desc->list_clouds ? desc->list_clouds(desc->context, pass, list) : 0;
        hc_clouds_draw(j->outdoors->clouds, pass->view, pass->matrices,
                       hc_skyscape_daylight(j->outdoors->sky), list, count);
    }
    return true;
}

static bool draw_reflection(void *context, const hc_view *view, const hc_camera_matrices *matrices,
                            hc_error *error) {
    const job *j = context;
    const hc_outdoors_desc *desc = j->desc;
    const hc_frame_desc frame =
        frame_of(j, matrices, desc->mirrored_haze.end > 0.0f ? desc->mirrored_haze : desc->haze);
    hc_frame_begin(view->renderer, &frame);
    return draw_pass(j, &(hc_outdoors_pass){.view = view, .matrices = matrices, .mirrored = true},
                     error);
}

/* The reflection must be finished before the frame begins: sky and clouds lend both passes the same
 * meshes, and under water the frame's sky, fog and lights are replaced. */
bool hc_outdoors_draw(hc_outdoors *outdoors, const hc_outdoors_desc *desc, const hc_view *view,
                      const hc_camera_matrices *matrices, hc_error *error) {
    job j = {.outdoors = outdoors, .desc = desc};
    hc_frame_desc frame = frame_of(&j, matrices, desc->haze);
    hc_outdoors_pass pass = {.view = view, .matrices = matrices};
    if (desc->water) {
        hc_water_desc water = *desc->water;
        water.reflect = draw_reflection;
        water.context = &j;
        if (!hc_water_prepare(outdoors->water, &water, view, matrices, &frame, error)) {
            return false;
        }
        pass.submerged = hc_water_submerged(outdoors->water);
    }
    hc_frame_begin(view->renderer, &frame);
    if (desc->water) {
        hc_water_draw(outdoors->water, view);
    }
    return draw_pass(&j, &pass, error);
}
