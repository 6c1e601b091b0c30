/* A pixel's story ends in the colour that the fast path renders, and its steps join up. */
#include <stdio.h>
#include <stdlib.h>

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "formats/text/json.h"
#include "runtime/inspect/pixel_history.h"
#include "runtime/scene.h"
#include "support/drawing.h"
#include "support/suite.h"
#include "worlds/list.h"

enum {
    WIDTH = 80,
    HEIGHT = 45,
    FACES = 60
};

/* Works the colour out again from nothing but the numbers that the story tells. */
static uint32_t retell(const hc_trace *trace, uint32_t color) {
    size_t told = 0;
    for (int sweep = 0; sweep <= HC_SWEEP_POST_EFFECTS + 1; sweep++) {
        const hc_sweep_note *note = sweep <= HC_SWEEP_POST_EFFECTS ? &trace->sweeps[sweep] : NULL;
        for (; told < (note ? note->touches_before : trace->touch_count); told++) {
            const hc_touch *t = &trace->touches[told];
            const uint32_t own =
                t->draw.lit ? hc_color_light(t->own_color, t->light) : t->fragment.color;
            const hc_blend blend = t->draw.style.blend;
            const uint32_t mixed = hc_color_mix(blend == HC_BLEND_ADD ? 0 : color, own | HC_OPAQUE,
                                                t->fragment.weight);
            if (t->verdict == HC_OUTCOME_DRAWN) {
                color = blend == HC_BLEND_OPAQUE ? own
                        : blend == HC_BLEND_ADD  ? hc_color_add(color, mixed)
                                                 : mixed;
            }
        }
        if (sweep == HC_SWEEP_RESOLVE) {
            color = note->depth > HC_EMPTY_DEPTH
                        ? hc_color_mix(color, trace->fog_color, trace->fog_weight)
                        : trace->behind;
        } else if (note && note->before != note->after) {
            color = note->after;
        }
    }
    return color;
}

static void check_story(const hc_trace *trace, uint32_t rendered) {
    ck_assert_uint_eq(trace->color, rendered);
    ck_assert_uint_eq(retell(trace, trace->sweeps[0].before), rendered);
    char ending[32];
    snprintf(ending, sizeof ending, "Final colour: #%06X\n", rendered & 0xFFFFFF);
    hc_string text = {0};
    hc_pixel_history_text(&text, trace);
    ck_assert_str_eq(text.bytes + text.length - strlen(ending), ending);
    hc_string_free(&text);
}

static void draw_random_scene(hc_renderer *renderer, uint64_t seed) {
    static const hc_light LIGHT = {
        HC_LIGHT_HEMISPHERE, {1, 1, 1}, {0.2f, 0.3f, 0.4f}, .direction = {1, 2, 3}};
    static const hc_sky_stop STOPS[] = {{-0.5f, 0xFFFF8040}, {0.7f, 0xFF102080}};
    static float positions[9 * FACES];
    static uint32_t indices[3 * FACES];
    for (uint32_t i = 0; i < 9 * FACES; i++) {
        positions[i] = 6 * hc_hash_unit(hc_hash1(seed, i)) - (i % 3 == 2 ? 6.0f : 3.0f);
        indices[i / 3] = i / 3;
    }
    hc_frame_begin(
        renderer, &(hc_frame_desc){
                      hc_mat4_perspective(1, 2, 0.5f, 5), .lights = &LIGHT, 1, {1, 6}, {STOPS, 2}});
    for (size_t i = 0; i < 3; i++) {
        const hc_draw_desc desc = {.blend = (hc_blend)i,
                                   .color = (uint32_t)hc_hash1(seed, -(int64_t)i),
                                   .size = 3,
                                   .two_sided = seed & 1};
        hc_draw_mesh(renderer,
                     &(hc_mesh){positions, 3 * FACES, &indices[FACES * i], NULL, FACES / 3}, &desc);
        hc_draw_points(renderer, &(hc_points){&positions[FACES * 3 * i], NULL, FACES}, &desc);
        hc_draw_lines(renderer, &(hc_lines){&positions[FACES * 3 * i], NULL, 4}, &desc);
    }
    hc_draw_sprite(renderer, &(hc_sprite){{5, 5, 30, 9}, .color = 0x80FF0000});
}

START_TEST(thousands_of_pixels_of_random_scenes) {
    hc_renderer *renderer = test_renderer(1, WIDTH, HEIGHT);
    hc_trace trace = {0};
    for (uint64_t i = 0; i < 3000; i++) {
        trace.x = (int)(hc_hash1(i, 1) % WIDTH);
        trace.y = (int)(hc_hash1(i, 2) % HEIGHT);
        draw_random_scene(renderer, i / 30);
        const uint32_t rendered = test_pixel(test_frame_end(renderer), trace.x, trace.y);
        hc_frame_reopen(renderer);
        hc_trace_watch(&trace, renderer);
        test_frame_end(renderer);
        check_story(&trace, rendered);
    }
    hc_trace_release(&trace);
    hc_renderer_destroy(renderer);
}
END_TEST

static void check_json(const hc_trace *trace) {
    hc_string text = {0};
    hc_pixel_history_json(&text, trace);
    hc_json root;
    ck_assert(hc_json_parse(text.bytes, &root, NULL));
    ck_assert_uint_eq(strtoul(hc_json_string(hc_json_get(&root, "color")) + 1, NULL, 16),
                      trace->color & 0xFFFFFF);
    ck_assert_int_eq(hc_json_count(hc_json_get(&root, "steps")), trace->touch_count + 3);
    hc_json_free(&root);
    hc_string_free(&text);
}

START_TEST(pixels_and_views_of_every_world) {
    hc_error error = {0};
    hc_config config;
    ck_assert(hc_config_create(&config, &hc_built_in_app, hc_built_in_app.worlds[_i], &error));
    hc_scene *scene = hc_scene_create(&config, &(hc_scene_desc){.threads = 1}, &error);
    ck_assert_msg(scene && hc_scene_advance(scene, 200, &error), "%s", error.message);
    static uint32_t rendered[WIDTH * HEIGHT];
    const hc_image *image = hc_scene_draw(scene, WIDTH, HEIGHT, &error);
    memcpy(rendered, image->pixels, sizeof rendered);
    uint64_t hashes[HC_VIEW_OUTSIDE + 1] = {hc_image_hash(image)};

    hc_trace trace = {0};
    for (uint64_t i = 0; i < 12; i++) {
        trace.x = (int)(hc_hash1(i, 1) % WIDTH);
        trace.y = (int)(hc_hash1(i, 2) % HEIGHT);
        ck_assert(hc_scene_trace(scene, WIDTH, HEIGHT, &trace, &error));
        check_story(&trace, rendered[trace.y * WIDTH + trace.x]);
        check_json(&trace);
    }
    for (int view = 1; view <= HC_VIEW_OUTSIDE; view++) {
        ck_assert(hc_scene_set(scene, "view", hc_view_names[view], &error));
        hashes[view] = hc_image_hash(hc_scene_draw(scene, WIDTH, HEIGHT, &error));
        for (int other = 0; other < view; other++) {
            ck_assert_msg(hashes[view] != hashes[other], "%s is %s", hc_view_names[view],
                          hc_view_names[other]);
        }
    }
    ck_assert(hc_scene_set(scene, "view", "off", &error));
    ck_assert_uint_eq(hc_image_hash(hc_scene_draw(scene, WIDTH, HEIGHT, &error)), hashes[0]);
    hc_trace_release(&trace);
    hc_scene_destroy(scene);
    hc_config_free(&config);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, thousands_of_pixels_of_random_scenes);
    for (size_t i = 0; i < hc_built_in_app.world_count; i++) {
        tcase_add_loop_test(tests, pixels_and_views_of_every_world, i, i + 1);
    }
    return "explain";
}
