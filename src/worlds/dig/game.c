#include "worlds/dig/game.h"

#include "base/memory.h"
#include "worlds/dig/brush.h"
#include "worlds/dig/feedback.h"
#include "worlds/dig/island.h"

#define MOUSE_TURN 0.0024f /* radians a pixel */
#define STICK_TURN 0.05f   /* radians a tick, at full tilt */
#define WHEEL_STEP 0.5f    /* of the brush's radius, a notch */
#define BUILD_SPEED 13.0f  /* cells a second */
#define DIG_SPEED 17.0f
#define ARMS_LENGTH 4.5f /* building stops this near the face, unless it is underfoot */
#define GULLS 12
#define GULL_CIRCLE 122.0f
#define GULL_ROUND_S 60.0
#define OPENING_TICKS 45
#define COURSE_TRIES 3
#define PILOT_BRUSH 4.5f

/* The spheres come round in this order, so that every skill is soon called for. */
static const hc_dig_sphere_kind course[] = {
    HC_DIG_SPHERE_AFLOAT, HC_DIG_SPHERE_ALOFT,  HC_DIG_SPHERE_BURIED,
    HC_DIG_SPHERE_ALOFT,  HC_DIG_SPHERE_AFLOAT, HC_DIG_SPHERE_HIGH,
    HC_DIG_SPHERE_LOW,    HC_DIG_SPHERE_ALOFT,  HC_DIG_SPHERE_LOW};

static const hc_flock_rules gull_rules = {
    .spacing = 6, .speed = 15, .roam = 30, .strokes_hz = 2.2f};

/* The gulls circle over the sea, where there is no rock to fly into. */
static hc_vec3 gull_goal(const hc_dig_game *game) {
    const hc_vec3 middle =
        hc_v3(HC_DIG_WIDTH / 2.0f, game->settings->water_level + 38, HC_DIG_WIDTH / 2.0f);
    return hc_v3_add_scaled(
        middle, hc_dig_heading(hc_tick_phase(game->tick, GULL_ROUND_S) * HC_TAU_F, 0), GULL_CIRCLE);
}

static hc_dig_sphere place_sphere(hc_dig_game *game, hc_vec3 from, float yaw, float spread) {
    const hc_dig_arena arena = hc_dig_game_arena(game);
    hc_dig_search search = {from, yaw, spread, course[game->course_step]};
    if (search.kind == HC_DIG_SPHERE_BURIED && game->piloted && game->cherished) {
        search.kind = HC_DIG_SPHERE_LOW;
    }
    const hc_dig_sphere sphere = hc_dig_sphere_place(&arena, &game->grove, &search, &game->random);
    /* A kind that found no place is tried again, from the next few spheres. */
    if (sphere.kind == search.kind || ++game->course_misses == COURSE_TRIES) {
        game->course_step = (game->course_step + 1) % HC_COUNT(course);
        game->course_misses = 0;
    }
    return sphere;
}

static void next_sphere(hc_dig_game *game) {
    game->sphere = game->next;
    const hc_dig_sphere *sphere = &game->sphere;
    const hc_vec3 from = sphere->kind == HC_DIG_SPHERE_BURIED ? sphere->vantage : sphere->centre;
    game->next = place_sphere(game, from, hc_dig_yaw_of(hc_v3_sub(from, game->player.eye)), 1.0f);
    hc_dig_pilot_restart(&game->pilot);
}

static void set_racing(hc_dig_game *game, bool racing) {
    game->race = (hc_dig_race){0};
    if (racing) {
        hc_dig_race_start(&game->race, game->settings->race_time);
    }
}

void hc_dig_game_generate(hc_dig_game *game, const hc_world_setup *setup) {
    const hc_dig_settings *settings = setup->settings;
    const hc_dig_arena arena = {&game->field, settings->water_level};
    game->seed = setup->seed;
    game->person.eye = hc_dig_island_make(&game->field, settings, setup->seed, setup->simd);
    game->person.pitch = -0.1f;
    hc_dig_grove_plant(&game->grove, &arena, setup->seed, settings->trees, game->person.eye);
    hc_dig_healing_start(&game->healing, &game->field);
}

void hc_dig_game_start(hc_dig_game *game, const hc_world_setup *setup) {
    const hc_dig_person *person = &game->person;
    game->settings = setup->settings;
    game->tick = game->first_tick = setup->age_ticks;
    game->random.state = hc_hash2(game->seed, person->tally.found, 1);
    game->pilot.random.state = hc_hash2(game->seed, 0, 13);
    game->player = (hc_dig_player){.eye = person->eye, .yaw = person->yaw, .pitch = person->pitch};
    game->pilot.pause_ticks = OPENING_TICKS;
    game->piloted = !game->cherished;
    game->brush = game->brush_seen = game->settings->brush;
    game->mode_seen = game->settings->mode;
    const hc_dig_arena arena = hc_dig_game_arena(game);
    hc_dig_grove_settle(&game->grove, &arena);
    hc_dig_body_make_room(&game->field, person->eye);
    set_racing(game, game->settings->mode == HC_DIG_RACE);
    hc_flock_start(&game->gulls, &gull_rules, GULLS, game->seed, gull_goal(game), hc_v3(-1, 0, 0));
    game->next = place_sphere(game, person->eye, person->yaw, 0.3f);
    next_sphere(game);
    game->sphere.age_ticks = HC_TICKS_PER_SECOND; /* full grown in the first frame */
}

/* On a loaded land the autopilot waits, as if the person had only just let go. */
static void choose_driver(hc_dig_game *game, const hc_tick *tick) {
    const float wait_s = game->settings->autopilot_after;
    const bool untouched = tick->idle_ticks == UINT64_MAX;
    const uint64_t age = tick->number - game->first_tick;
    const uint64_t idle = game->cherished && age < tick->idle_ticks ? age : tick->idle_ticks;
    const bool piloted = (untouched && !game->cherished) ||
                         (wait_s > 0 && idle > (uint64_t)(wait_s * HC_TICKS_PER_SECOND));
    if (piloted != game->piloted) {
        game->piloted = piloted;
        game->pilot = (hc_dig_pilot){.random = game->pilot.random};
        set_racing(game, game->race.running);
    }
}

static void follow_settings(hc_dig_game *game, const hc_tick *tick) {
    const hc_dig_settings *settings = game->settings;
    if (settings->mode != game->mode_seen) {
        set_racing(game, settings->mode == HC_DIG_RACE);
    } else if (tick->pressed >> HC_BUTTON_USE & 1) {
        set_racing(game, !game->race.running);
    }
    game->brush = settings->brush == game->brush_seen ? game->brush : settings->brush;
    game->brush = hc_clampf(game->brush + (float)tick->input.wheel * WHEEL_STEP, HC_DIG_MIN_BRUSH,
                            HC_DIG_MAX_BRUSH);
    if (tick->pressed >> HC_BUTTON_OTHER & 1) {
        game->brush = game->brush < HC_DIG_MAX_BRUSH
                          ? hc_minf(game->brush + HC_DIG_MIN_BRUSH, HC_DIG_MAX_BRUSH)
                          : HC_DIG_MIN_BRUSH;
    }
    game->mode_seen = settings->mode;
    game->brush_seen = settings->brush;
}

/* Squared, for fine aim near the middle. */
static float stick_turn(const hc_input *input, hc_axis axis) {
    const float tilt = hc_input_axis(input, axis);
    return tilt * fabsf(tilt) * STICK_TURN;
}

static float either(const hc_input *input, hc_button minus, hc_button plus, hc_button arrow_minus,
                    hc_button arrow_plus, hc_axis axis) {
    const float keys = hc_input_steer(input, minus, plus, axis);
    return keys != 0 ? keys : hc_input_steer(input, arrow_minus, arrow_plus, axis);
}

static hc_dig_intent read_controls(const hc_input *input, const hc_dig_settings *settings) {
    const bool map = hc_input_held(input, HC_BUTTON_MAP);
    const float tilt =
        stick_turn(input, HC_AXIS_RIGHT_Y) * 0.7f - (float)input->look_y * MOUSE_TURN;
    return (hc_dig_intent){
        .forward = either(input, HC_BUTTON_BACK, HC_BUTTON_FORWARD, HC_BUTTON_ARROW_DOWN,
                          HC_BUTTON_ARROW_UP, HC_AXIS_LEFT_Y),
        .right = either(input, HC_BUTTON_LEFT, HC_BUTTON_RIGHT, HC_BUTTON_ARROW_LEFT,
                        HC_BUTTON_ARROW_RIGHT, HC_AXIS_LEFT_X),
        .turn = -(stick_turn(input, HC_AXIS_RIGHT_X) + (float)input->look_x * MOUSE_TURN) *
                settings->look_speed,
        .tilt = map ? 0 : (settings->invert_look ? -tilt : tilt) * settings->look_speed,
        .jump = hc_input_held(input, HC_BUTTON_JUMP),
        .grapple = hc_input_held(input, HC_BUTTON_GRAB),
        .build = !map && hc_input_held(input, HC_BUTTON_PRIMARY),
        .dig = !map && hc_input_held(input, HC_BUTTON_SECONDARY),
    };
}

static void use_brush(hc_dig_game *game, hc_cues *cues) {
    const hc_dig_intent *intent = &game->intent;
    const hc_vec3 line = hc_v3_sub(game->aim, game->player.eye);
    const bool in_the_face = hc_v3_length(line) < ARMS_LENGTH && line.y > -HC_DIG_HIP_DROP;
    if (!game->aiming || intent->build == intent->dig || (intent->build && in_the_face)) {
        return;
    }
    const hc_dig_stroke stroke = {game->aim, game->piloted ? PILOT_BRUSH : game->brush,
                                  (intent->build ? BUILD_SPEED : -DIG_SPEED) * HC_TICK_S,
                                  game->player.eye};
    if (!hc_dig_brush(&game->field, &stroke)) {
        return;
    }
    hc_dig_feel_stroke(game, intent->build, cues);
    game->cherished |= !game->piloted;
    if (!game->cherished) {
        const hc_grid_box box =
            hc_dig_box_round(stroke.centre, stroke.radius + HC_DIG_BRUSH_FEATHER);
        hc_dig_healing_note(&game->healing, &box);
    }
}

static void hunt(hc_dig_game *game, const hc_dig_briefing *briefing, hc_cues *cues) {
    const float first_s = game->settings->race_time;
    if (hc_dig_sphere_tick(&game->sphere, &game->field, game->player.eye)) {
        hc_dig_score(&game->race, game->piloted ? &game->pilot_tally : &game->person.tally,
                     first_s);
        hc_dig_feel_catch(game, cues);
        next_sphere(game);
    } else if (game->piloted && hc_dig_pilot_baffled(&game->pilot, briefing)) {
        game->next = place_sphere(game, game->player.eye, game->player.yaw, 1.0f);
        next_sphere(game);
    }
    if (hc_dig_race_tick(&game->race, first_s)) {
        hc_cues_add(cues, HC_SOUND_THUD, 1, 0);
    }
}

void hc_dig_game_tick(hc_dig_game *game, const hc_tick *tick) {
    const hc_dig_arena arena = hc_dig_game_arena(game);
    const hc_dig_player before = game->player;
    const hc_dig_briefing briefing = {&arena,        &game->grove, &before,
                                      &game->sphere, &game->next,  !game->cherished};
    game->tick = tick->number;
    game->pulse = tick->pulse;
    choose_driver(game, tick);
    follow_settings(game, tick);
    game->intent = game->piloted ? hc_dig_pilot_tick(&game->pilot, &briefing)
                                 : read_controls(&tick->input, game->settings);
    hc_dig_player_step(&game->player, &arena, &game->intent);
    hc_dig_feel_step(game, &before, tick);
    game->aiming = hc_dig_player_aim(&game->player, &game->field, &game->aim);
    use_brush(game, tick->cues);
    hunt(game, &briefing, tick->cues);
    hc_flock_tick(&game->gulls, &gull_rules, gull_goal(game));
    hc_dig_grove_tick(&game->grove, &arena, tick->number);
    if (game->piloted && !game->cherished) {
        hc_dig_healing_tick(&game->healing, &game->field, game->player.eye);
    }
    if (!game->piloted) {
        game->person.eye = game->player.eye;
        game->person.yaw = game->player.yaw;
        game->person.pitch = game->player.pitch;
        game->played = true;
        game->unsaved |= tick->idle_ticks != UINT64_MAX;
    }
}
