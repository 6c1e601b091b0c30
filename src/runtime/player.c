#include "runtime/player.h"

#include "base/maths.h"
#include "base/memory.h"
#include "runtime/adopt.h"
#include "runtime/config/load.h"
#include "runtime/scene.h"

struct hc_player {
    hc_scene *scene;
    int width, height;
    hc_input input;    /* for the next tick */
    hc_key_latch keys; /* likewise */
    hc_app *adopted;   /* or NULL */
};

static bool make_config(hc_config *config, const hc_app *app, const hc_player_desc *desc,
                        hc_error *error) {
    bool made = hc_config_load(config, app, desc->scene, error) &&
                (!desc->preset || hc_config_set(config, "preset", desc->preset, NULL, error));
    for (size_t i = 0; made && i < desc->setting_count; i++) {
        made = hc_config_assign(config, desc->settings[i], error);
    }
    hc_config_settle_size(config);
    return made;
}

static bool check_desc(const hc_player_desc *desc, hc_error *error) {
    if (desc->width < 0 || desc->width > HC_MAX_SIZE || desc->height < 0 ||
        desc->height > HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "width and height run from 1 to %d", HC_MAX_SIZE);
    }
    return (desc->threads >= 0 && desc->threads <= HC_MAX_THREADS) ||
           hc_fail(error, HC_ERROR_ARGUMENT, "threads run from 1 to %d", HC_MAX_THREADS);
}

hc_player *hc_player_start(const hc_app *app, const hc_player_desc *desc, hc_error *error) {
    static const hc_player_desc defaults = {0};
    desc = desc ? desc : &defaults;
    hc_player *player = check_desc(desc, error) ? hc_allocate(1, sizeof *player, error) : NULL;
    if (!player) {
        return NULL;
    }
    hc_config config;
    if (make_config(&config, app, desc, error)) {
        const hc_scene_desc engine = {.threads = desc->threads, .simd = desc->simd, .sound = true};
        *player = (hc_player){.scene = hc_scene_create(&config, &engine, error),
                              .width = desc->width ? desc->width : config.width,
                              .height = desc->height ? desc->height : config.height};
    }
    hc_config_free(&config);
    if (!player->scene) {
        free(player);
        return NULL;
    }
    return player;
}

hc_player *hc_player_open_sized(const hc_app *app, size_t app_size, size_t world_size,
                                size_t setting_size, const hc_player_desc *desc, hc_error *error) {
    hc_app *adopted = hc_app_adopt(app, app_size, world_size, setting_size, error);
    hc_player *player = adopted ? hc_player_start(adopted, desc, error) : NULL;
    if (player) {
        player->adopted = adopted;
    } else {
        free(adopted);
    }
    return player;
}

void hc_player_destroy(hc_player *player) {
    if (player) {
        hc_scene_destroy(player->scene);
        free(player->adopted);
    }
    free(player);
}

bool hc_player_tick(hc_player *player, hc_error *error) {
    hc_input input = player->input;
    input.keys = hc_key_latch_take(&player->keys);
    player->input.look_x = player->input.look_y = player->input.wheel = 0;
    return hc_scene_tick(player->scene, &input, error);
}

uint64_t hc_player_frame(const hc_player *player) {
    return hc_scene_frame(player->scene);
}

const int16_t *hc_player_sound(const hc_player *player) {
    return hc_mixer_output_of(hc_scene_mixer(player->scene))->samples;
}

void *hc_player_state(hc_player *player) {
    const hc_world *type = NULL;
    return hc_scene_world(player->scene, &type);
}

const hc_image *hc_player_draw(hc_player *player, uint64_t frame, hc_error *error) {
    while (hc_player_frame(player) < frame) {
        if (!hc_player_tick(player, error)) {
            return NULL;
        }
    }
    /* What is left for this is to refuse an earlier frame. */
    return hc_scene_advance(player->scene, frame, error)
               ? hc_scene_draw(player->scene, player->width, player->height, error)
               : NULL;
}

bool hc_player_set(hc_player *player, const char *name, const char *value, hc_error *error) {
    return hc_scene_set(player->scene, name, value, error);
}

/* Input ------------------------------------------------------------------------------------ */

enum {
    /* A pointer is put on a pixel of a picture this tall, whose width is whole for 16:9, 16:10, 4:3
     * and their inverses, and fits in 16 bits at the widest. */
    POINTER_HEIGHT = 7200,
    WIDEST_ASPECT = 9
};

void hc_player_key(hc_player *player, int key, bool down) {
    if (player) {
        hc_key_latch_set(&player->keys, key, down);
    }
}

/* The nearest whole number from low to high, with NaN as 0. */
static int whole_within(float value, int low, int high) {
    return (int)floorf(hc_clampf(isnan(value) ? 0 : value, (float)low, (float)high) + 0.5f);
}

static void add_motion(int16_t *total, float value) {
    const int sum = *total + whole_within(value, -INT16_MAX, INT16_MAX);
    *total = (int16_t)hc_clampi(sum, -INT16_MAX, INT16_MAX);
}

void hc_player_axis(hc_player *player, hc_axis axis, float value) {
    if (!player) {
        return;
    }
    hc_input *input = &player->input;
    const int16_t tilt = (int16_t)whole_within(value * HC_AXIS_FULL, -HC_AXIS_FULL, HC_AXIS_FULL);
    switch (axis) {
    case HC_AXIS_LEFT_X:
    case HC_AXIS_LEFT_Y:
    case HC_AXIS_RIGHT_X:
    case HC_AXIS_RIGHT_Y:
        input->axes[axis] = tilt;
        break;
    case HC_AXIS_STEER_X:
    case HC_AXIS_STEER_Y:
        input->axes[axis == HC_AXIS_STEER_X ? HC_AXIS_LEFT_X : HC_AXIS_LEFT_Y] = tilt;
        break;
    case HC_AXIS_LOOK_X:
    case HC_AXIS_LOOK_Y:
        add_motion(axis == HC_AXIS_LOOK_X ? &input->look_x : &input->look_y, value);
        break;
    case HC_AXIS_WHEEL:
        add_motion(&input->wheel, value);
        break;
    }
}

void hc_player_pointer(hc_player *player, int index, hc_pointer pointer) {
    if (!player || index < 0 || index >= HC_MAX_POINTERS) {
        return;
    }
    const float aspect =
        pointer.aspect > 0 ? pointer.aspect : (float)player->width / (float)player->height;
    const int width = whole_within(aspect * POINTER_HEIGHT, POINTER_HEIGHT / WIDEST_ASPECT,
                                   POINTER_HEIGHT * WIDEST_ASPECT);
    const hc_pointer_place place = {
        .x = (uint16_t)whole_within(pointer.x * (float)width - 0.5f, 0, width - 1),
        .y = (uint16_t)whole_within(pointer.y * POINTER_HEIGHT - 0.5f, 0, POINTER_HEIGHT - 1),
        .width = (uint16_t)width,
        .height = POINTER_HEIGHT};
    const bool present = pointer.present && (index == 0 || pointer.down);
    player->input.pointers[index] = present ? place : (hc_pointer_place){0};
    if (index == 0) {
        hc_key_latch_set(&player->keys, HC_KEY_MOUSE_LEFT, pointer.down);
    }
}
