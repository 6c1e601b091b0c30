/* Turning a scene's present state into a picture. */
#include "scene/state.h"

#include "ui/breath_guide.h"

static bool fit_renderer(hc_scene *scene, int width, int height, hc_error *error) {
    if (scene->renderer && width == scene->width && height == scene->height) {
        return true;
    }
    hc_renderer_destroy(scene->renderer);
    const hc_renderer_desc desc = {.width = width,
                                   .height = height,
                                   .threads = scene->desc.threads,
                                   .simd = hc_simd_name(scene->simd)};
    scene->renderer = hc_renderer_create(&desc, error);
    scene->width = width;
    scene->height = height;
    return scene->renderer != NULL;
}

static void draw_overlays(hc_scene *scene, const hc_view *view) {
    const hc_canvas canvas = hc_canvas_of(scene->font, view->renderer, view->width, view->height);
    hc_quotes_draw(&canvas, &scene->quotes, scene->desc.age_ticks + scene->frame,
                   hc_recipe_scene_settings(&scene->recipe)->quote);
    hc_breath_guide_draw(&canvas, &hc_mixer_output_of(scene->mixer)->breath);
}

/* One whole frame of the world and its overlays, for one eye. */
static const hc_image *draw_view(hc_scene *scene, const hc_view *view, hc_error *error) {
    if (!scene->stage.type->draw(scene->stage.world, view, error)) {
        hc_frame_end(view->renderer, NULL);
        return NULL;
    }
    draw_overlays(scene, view);
    return hc_frame_end(view->renderer, error);
}

static const hc_image *draw_eye(void *context, int width, int height, float stereo,
                                hc_error *error) {
    hc_scene *scene = context;
    if (!fit_renderer(scene, width, height, error)) {
        return NULL;
    }
    return draw_view(scene, &(hc_view){scene->renderer, width, height, stereo}, error);
}

const hc_image *hc_scene_draw(hc_scene *scene, int width, int height, hc_error *error) {
    const hc_finish_desc desc = {.width = width,
                                 .height = height,
                                 .look = hc_recipe_scene_settings(&scene->recipe)->look,
                                 .palette = scene->palette,
                                 .simd = scene->simd,
                                 .paint = draw_eye,
                                 .context = scene};
    return hc_finish_picture(&scene->finish, &desc, error);
}
