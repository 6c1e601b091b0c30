/* Turning a scene's present state into a picture. */
#include <string.h>

#include "base/color.h"
#include "raster/effects.h"
#include "raster/frame.h"
#include "runtime/post/own_colors.h"
#include "runtime/scene.h"
#include "runtime/state.h"
#include "ui/breath_guide.h"

enum {
    LEAST_LINES_FOR_WORDS = 128,
    DOTS_A_LETTER = 200 /* of the picture's area, so that a quote covers under half of it */
};

/* Its threads start with the first frame, and outlast every change of size. */
static bool open_renderer(hc_scene *scene, hc_error *error) {
    if (scene->renderer) {
        return true;
    }
    const hc_renderer_desc desc = {.width = 1,
                                   .height = 1,
                                   .threads = scene->threads,
                                   .simd = hc_simd_name(scene->setup.simd)};
    scene->renderer = hc_renderer_create(&desc, error);
    if (scene->renderer) {
        hc_pool_attach_meter(hc_renderer_pool(scene->renderer), scene->meter);
    }
    return scene->renderer != NULL;
}

static const hc_named_look *named_look_of(const hc_scene *scene) {
    return &hc_named_looks[hc_config_scene_settings(&scene->now.config)->named_look];
}

static hc_look look_at_size(const hc_scene *scene, hc_extent size) {
    return hc_scene_look(hc_config_scene_settings(&scene->now.config), size.width, size.height);
}

static bool fit_renderer(hc_scene *scene, int width, int height, bool whole_pixels,
                         hc_error *error) {
    scene->width = width;
    scene->height = height;
    if (!open_renderer(scene, error) ||
        !hc_renderer_resize(scene->renderer, width, height, error)) {
        return false;
    }
    hc_renderer_frame(scene->renderer)->viewport.dropped_bits = whole_pixels ? HC_PIXEL - 1 : 0;
    return true;
}

/* Leaves a frame of the world open, for one eye. */
static bool draw_world(hc_scene *scene, float stereo, hc_error *error) {
    return hc_instance_draw(&scene->now.instance,
                            &(hc_view){.renderer = scene->renderer,
                                       .width = scene->width,
                                       .height = scene->height,
                                       .stereo = stereo},
                            error);
}

static bool draw_plain_world(hc_scene *scene, int width, int height, hc_error *error) {
    return fit_renderer(scene, width, height, false, error) && draw_world(scene, 0.0f, error);
}

static hc_canvas canvas_of(const hc_scene *scene) {
    return hc_canvas_of(scene->font, scene->renderer, scene->width, scene->height);
}

/* Words that are laid over a finished picture escape its palette. */
static void draw_words(const hc_scene *scene, const hc_canvas *canvas, bool laid_over) {
    hc_quotes quotes = scene->now.quotes;
    quotes.dark_plate =
        hc_palette_follows_keys(hc_palette_choice_of(&scene->now.config).source) && !laid_over;
    hc_quotes_draw(canvas, &quotes, scene->setup.age_ticks + scene->frame,
                   hc_config_scene_settings(&scene->now.config)->quote);
    hc_breath_guide_draw(canvas, &hc_mixer_output_of(scene->mixer)->breath);
}

static int eyes_across(const hc_scene *scene) {
    return hc_config_scene_settings(&scene->now.config)->look.stereo == HC_STEREO_SIDE_BY_SIDE ? 2
                                                                                               : 1;
}

/* Side by side, each eye needs its own copy. Words are all sprites, so the second is moved over. */
void hc_scene_draw_words(const hc_scene *scene, const hc_canvas *canvas) {
    hc_frame *frame = hc_renderer_frame(canvas->renderer);
    const int width = frame->viewport.width / eyes_across(scene);
    const hc_canvas eye =
        hc_canvas_of(canvas->font, canvas->renderer, width, frame->viewport.height);
    for (int i = 0; i < eyes_across(scene); i++) {
        const size_t first = frame->draw_count;
        draw_words(scene, &eye, true);
        for (size_t at = first; at < frame->draw_count; at++) {
            frame->draws[at].target.x += i * (frame->viewport.width - width);
        }
    }
}

static bool words_fit(const hc_scene *scene, const hc_canvas *canvas) {
    const hc_quotes *quotes = &scene->now.quotes;
    const int32_t skip = hc_config_scene_settings(&scene->now.config)->quote;
    const size_t letters =
        quotes->count ? strlen(hc_quotes_at(quotes, scene->setup.age_ticks + scene->frame, skip))
                      : 0;
    return canvas->height >= LEAST_LINES_FOR_WORDS &&
           letters * DOTS_A_LETTER <= (size_t)canvas->width * (size_t)canvas->height;
}

/* Whether they would come out over an eighth larger than if they were drawn at the size shown.
 * In a named look large letters are wanted, so long as there is room for them. */
static bool words_would_swell(const hc_scene *scene, hc_extent drawn, hc_extent shown) {
    const hc_look look = look_at_size(scene, drawn);
    const bool has_words =
        scene->now.quotes.count || hc_mixer_output_of(scene->mixer)->breath.step != HC_BREATH_NONE;
    const hc_canvas small = hc_canvas_of(NULL, NULL, drawn.width / look.pixel / eyes_across(scene),
                                         drawn.height / look.pixel);
    const hc_canvas large =
        hc_canvas_of(NULL, NULL, shown.width / eyes_across(scene), shown.height);
    const bool in_look = named_look_of(scene)->lines && words_fit(scene, &small);
    return has_words && !in_look && small.height * 9 < large.height * 8;
}

bool hc_scene_stretch(hc_scene *scene, hc_extent drawn, hc_extent shown) {
    const bool left = drawn.height < shown.height && words_would_swell(scene, drawn, shown);
    scene->wordless = left ? drawn : (hc_extent){0, 0};
    return left;
}

static const hc_image *lay_words_over(hc_scene *scene, const hc_image *picture, uint32_t *pixels,
                                      hc_error *error) {
    if (!scene->words_renderer) {
        const hc_renderer_desc desc = {
            .width = 1, .height = 1, .threads = 1, .simd = hc_simd_name(scene->setup.simd)};
        scene->words_renderer = hc_renderer_create(&desc, error);
    }
    hc_renderer *renderer = scene->words_renderer;
    if (!renderer || !hc_renderer_resize(renderer, picture->width, picture->height, error)) {
        return NULL;
    }
    const hc_canvas canvas = hc_canvas_of(scene->font, renderer, picture->width, picture->height);
    hc_frame_begin(renderer, &(hc_frame_desc){.background = HC_OPAQUE});
    hc_draw_sprite_as(
        renderer, "scene",
        &(hc_sprite){.target = {0, 0, picture->width, picture->height}, .image = picture});
    hc_scene_draw_words(scene, &canvas);
    return hc_frame_end_in(renderer, pixels, error);
}

static const hc_image *end_with_overlays(hc_scene *scene, uint32_t *pixels, hc_error *error) {
    const hc_canvas canvas = canvas_of(scene);
    if (!scene->words_apart) {
        draw_words(scene, &canvas, false);
    }
    return hc_frame_end_in(scene->renderer, pixels, error);
}

/* These settings alone do not wait for the next tick, so that a paused frame can be looked into. */
static hc_inspection inspection_of(const hc_scene *scene) {
    return hc_config_scene_settings(hc_scene_config(scene))->inspection;
}

/* Tells the palette what only the open frame and its world know. */
static void prepare_palette(hc_scene *scene) {
    const hc_instance *instance = &scene->now.instance;
    const hc_palette_choice choice = hc_palette_choice_of(&scene->now.config);
    const hc_world_extras *extras = hc_world_extras_of(instance->type);
    if (hc_palette_follows_keys(choice.source)) {
        const hc_key_colors keys =
            extras->key_colors ? extras->key_colors(instance->world)
                               : hc_key_colors_under(&hc_renderer_frame(scene->renderer)->air);
        hc_palette_follow(scene->now.palette, &keys);
    }
    scene->copper.on = false;
    if (inspection_of(scene).view != HC_DEBUG_VIEW_PICTURE) {
        return;
    }
    /* A palette of the user's own gains no colours. */
    if (named_look_of(scene)->copper && strcmp(choice.source, named_look_of(scene)->palette) == 0) {
        hc_copper_take_sky(&scene->copper, scene->renderer);
    }
    if (choice.dither == HC_DITHER_FLAT || scene->copper.on) {
        hc_mark_gradients(&scene->marker, scene->renderer);
    }
    if (named_look_of(scene)->outlines) {
        hc_outline_shapes(&scene->marker, scene->renderer);
    }
}

static const hc_image *draw_eye(void *context, hc_image target, float stereo, hc_error *error) {
    hc_scene *scene = context;
    if (!fit_renderer(scene, target.width, target.height, named_look_of(scene)->whole_pixels,
                      error) ||
        !draw_world(scene, stereo, error)) {
        return NULL;
    }
    if (scene->now.palette) {
        prepare_palette(scene);
    }
    const hc_canvas canvas = canvas_of(scene);
    return hc_inspector_apply(&scene->inspector, inspection_of(scene), &canvas,
                              hc_mixer_output_of(scene->mixer), error)
               ? end_with_overlays(scene, target.pixels, error)
               : NULL;
}

const hc_image *hc_scene_draw(hc_scene *scene, int width, int height, hc_error *error) {
    return hc_scene_draw_in(scene, (hc_image){NULL, width, height}, error);
}

const hc_image *hc_scene_draw_in(hc_scene *scene, hc_image target, hc_error *error) {
    if (!open_renderer(scene, error)) {
        return NULL;
    }
    const hc_extent size = {target.width, target.height};
    const bool left = size.width == scene->wordless.width && size.height == scene->wordless.height;
    const bool afterwards = !left && words_would_swell(scene, size, size);
    const hc_post_desc desc = {.width = target.width,
                               .height = target.height,
                               .look = look_at_size(scene, size),
                               .copper = &scene->copper,
                               .palette = scene->now.palette,
                               .simd = scene->setup.simd,
                               .paint = draw_eye,
                               .context = scene,
                               .pool = hc_renderer_pool(scene->renderer),
                               .pixels = afterwards ? NULL : target.pixels};
    scene->words_apart = left || afterwards;
    const hc_image *picture = hc_post_process(&scene->post, &desc, error);
    scene->words_apart = false;
    return picture && afterwards ? lay_words_over(scene, picture, target.pixels, error) : picture;
}

bool hc_scene_trace(hc_scene *scene, int width, int height, hc_trace *trace, hc_error *error) {
    if (!draw_plain_world(scene, width, height, error)) {
        return false;
    }
    hc_trace_watch(trace, scene->renderer);
    return end_with_overlays(scene, NULL, error) &&
           (trace->error.code == HC_OK ||
            hc_fail(error, trace->error.code, "%s", trace->error.message));
}

bool hc_scene_capture(hc_scene *scene, int width, int height, float *depths, uint32_t *face_ids,
                      hc_error *error) {
    if (!draw_plain_world(scene, width, height, error)) {
        return false;
    }
    hc_frame_capture(scene->renderer, depths, face_ids);
    return hc_frame_end(scene->renderer, error) != NULL;
}

bool hc_scene_is_plain(const hc_scene *scene) {
    const hc_look look = hc_config_scene_settings(&scene->now.config)->look;
    const hc_inspection inspection = inspection_of(scene);
    return !named_look_of(scene)->lines && look.stereo == HC_STEREO_OFF && look.pixel == 1 &&
           look.supersample == 1 && !look.scanlines && !scene->now.palette &&
           inspection.view == HC_DEBUG_VIEW_PICTURE && !inspection.stats && !inspection.stop_after;
}

hc_inspector *hc_scene_inspector(hc_scene *scene) {
    return &scene->inspector;
}
