#include "worlds/dig/sim/sim.h"

#include "base/error.h"
#include "base/memory.h"

#define MOUSE_TURN 0.0024f                                 /* radians a pixel */
#define STICK_TURN 0.05f                                   /* radians a tick, at full tilt */
#define WHEEL_STEP 0.5f                                    /* of the brush's radius, a notch */
static const float BUILD_SPEED = 13.0f, DIG_SPEED = 17.0f; /* cells a second */
#define ARMS_LENGTH 4.5f /* building stops this near the face, unless it is underfoot */
#define GULLS 12
#define GULL_CIRCLE 122.0f
#define GULL_HEIGHT 38.0f /* over the water */
#define GULL_ROUND_S 60.0
#define OPENING_TICKS 45 /* for which the autopilot stands still at first */
#define COURSE_TRIES 3
#define AUTOPILOT_BRUSH 4.5f
#define LOST_DISTANCE 260.0f /* a sphere left this far behind gives way to one ahead */
#define REMEMBERED_TILES                                                                           \
    4                     /* the autopilot's work is undone beyond these, which is out of sight    \
                           */
#define TICKS_A_TILE 1200 /* about the autopilot's pace, for a world that starts old */

static const float FIRST_PITCH = -0.1f, FIRST_SPREAD = 0.3f; /* radians: the view, the search */
static const float STICK_TILT = 0.7f; /* the share of STICK_TURN, up and down */

/* The spheres come round in this order, so that every skill is soon called for. */
static const hc_dig_sphere_kind course[] = {
    HC_DIG_SPHERE_AFLOAT, HC_DIG_SPHERE_ALOFT,  HC_DIG_SPHERE_BURIED,
    HC_DIG_SPHERE_ALOFT,  HC_DIG_SPHERE_AFLOAT, HC_DIG_SPHERE_HIGH,
    HC_DIG_SPHERE_LOW,    HC_DIG_SPHERE_ALOFT,  HC_DIG_SPHERE_LOW};

static const hc_flock_rules gull_rules = {
    .spacing = 6, .speed = 15, .roam = 30, .strokes_hz = 2.2f};

static hc_dig_env env_of(const hc_dig_sim *sim) {
    const hc_dig_key home = sim->atlas ? sim->atlas->bricks.home : sim->journey.goal;
    return (hc_dig_env){.field = &sim->field,
                        .water_level = sim->settings->water_level,
                        .corner = hc_dig_corner(sim->journey.goal, home)};
}

/* The gulls circle over the sea, where there is no rock to fly into. On endless land they follow
 * the spheres, above all rock. */
static hc_vec3 gull_goal(const hc_dig_sim *sim) {
    const hc_vec3 way = hc_dig_heading(hc_tick_phase(sim->tick, GULL_ROUND_S) * HC_TAU_F, 0);
    const float height = sim->atlas ? HC_DIG_HEIGHT : sim->settings->water_level + GULL_HEIGHT;
    return hc_v3_add_scaled(hc_v3_add(env_of(sim).corner, hc_dig_middle(height)), way, GULL_CIRCLE);
}

static hc_dig_sphere place_sphere(hc_dig_sim *sim, hc_vec3 from, float yaw, float spread) {
    const hc_dig_env env = env_of(sim);
    hc_dig_search search = {
        .from = from, .yaw = yaw, .spread = spread, .kind = course[sim->course_step]};
    if (search.kind == HC_DIG_SPHERE_BURIED && sim->on_autopilot && sim->edited_by_player) {
        search.kind = HC_DIG_SPHERE_LOW;
    }
    const hc_dig_sphere sphere =
        sim->atlas ? hc_dig_journey_place(&env, &sim->forest, search, &sim->random)
                   : hc_dig_sphere_place(&env, &sim->forest, &search, &sim->random);
    /* The autopilot does not carry a person away from what they have made. */
    if (sim->atlas && !(sim->on_autopilot && sim->edited_by_player)) {
        hc_dig_journey_count(&sim->journey, sim->atlas, sphere.vantage);
        hc_dig_journey_trees(&sim->journey, sim->atlas, &sim->forest);
    }
    /* A kind that found no place is tried again, from the next few spheres. */
    if (sphere.kind == search.kind || ++sim->course_misses == COURSE_TRIES) {
        sim->course_step = (sim->course_step + 1) % HC_COUNT(course);
        sim->course_misses = 0;
    }
    return sphere;
}

/* The sphere after the present one is always placed already, so that the autopilot can line up
 * for it. */
static void next_sphere(hc_dig_sim *sim) {
    sim->sphere = sim->next;
    const hc_dig_sphere *sphere = &sim->sphere;
    const hc_vec3 from = sphere->kind == HC_DIG_SPHERE_BURIED ? sphere->vantage : sphere->centre;
    sim->next = place_sphere(sim, from, hc_dig_yaw_of(hc_v3_sub(from, sim->player.eye)), 1.0f);
    hc_dig_autopilot_restart(&sim->autopilot);
}

static void begin_journey(hc_dig_sim *sim) {
    const hc_dig_key home = sim->atlas->bricks.home;
    sim->journey = (hc_dig_journey){.goal = home, .previous = home};
    hc_dig_journey_trees(&sim->journey, sim->atlas, &sim->forest);
}

static void enter_atlas(hc_dig_sim *sim, hc_simd simd) {
    sim->atlas->simd = simd;
    sim->field.bricks = &sim->atlas->bricks;
    hc_dig_atlas_set_home(sim->atlas, sim->progress.tile);
    begin_journey(sim);
}

static bool generate_endless(hc_dig_sim *sim, const hc_world_setup *setup, hc_error *error) {
    const hc_dig_recipe recipe = hc_dig_recipe_of(setup->settings);
    sim->atlas = hc_dig_atlas_create(setup->seed, &recipe, error);
    if (!sim->atlas) {
        return false;
    }
    sim->progress.tile.z = -(int32_t)(setup->age_ticks / TICKS_A_TILE % HC_DIG_FARTHEST_TILE);
    enter_atlas(sim, setup->simd);
    sim->progress.eye = hc_dig_island_start(&sim->field);
    return true;
}

bool hc_dig_sim_generate(hc_dig_sim *sim, const hc_world_setup *setup, hc_error *error) {
    const hc_dig_settings *settings = setup->settings;
    const hc_dig_env env = {.field = &sim->field, .water_level = settings->water_level};
    sim->seed = setup->seed;
    sim->progress.pitch = FIRST_PITCH;
    if (settings->land == HC_DIG_ENDLESS) {
        return generate_endless(sim, setup, error);
    }
    sim->progress.eye = hc_dig_island_make(&sim->field, settings, setup->seed, setup->simd);
    hc_dig_forest_plant(&sim->forest, &env, setup->seed, settings->trees, sim->progress.eye);
    memcpy(sim->healing.original, sim->field.samples, sizeof sim->healing.original);
    return true;
}

bool hc_dig_sim_ok(const hc_dig_sim *sim, hc_error *error) {
    return !sim->atlas || !sim->atlas->bricks.out_of_memory ||
           hc_fail(error, HC_ERROR_MEMORY, "out of memory for the endless land");
}

void hc_dig_sim_destroy(hc_dig_sim *sim) {
    if (sim) {
        hc_dig_atlas_destroy(sim->atlas);
        free(sim);
    }
}

void hc_dig_sim_init(hc_dig_sim *sim, const hc_world_setup *setup) {
    const hc_dig_progress *progress = &sim->progress;
    sim->settings = setup->settings;
    sim->settings_revision = 1;
    sim->tick = sim->first_tick = setup->age_ticks;
    sim->random.state = hc_hash2(sim->seed, progress->scores.found, 1);
    sim->autopilot.random.state = hc_hash2(sim->seed, 0, 13);
    sim->player =
        (hc_dig_player){.eye = progress->eye, .yaw = progress->yaw, .pitch = progress->pitch};
    sim->autopilot.pause_ticks = OPENING_TICKS;
    sim->on_autopilot = !sim->edited_by_player;
    sim->brush = sim->brush_seen = sim->settings->brush;
    sim->mode_seen = sim->settings->mode;
    if (sim->atlas) {
        enter_atlas(sim, setup->simd);
    } else {
        const hc_dig_env env = env_of(sim);
        hc_dig_forest_settle(&sim->forest, &env);
    }
    hc_dig_body_make_room(&sim->field, progress->eye);
    hc_dig_race_reset(&sim->race, sim->settings->mode == HC_DIG_RACE, sim->settings->race_time);
    hc_flock_start(&sim->gulls, &gull_rules, GULLS, sim->seed, gull_goal(sim), hc_v3(-1, 0, 0));
    sim->next = place_sphere(sim, progress->eye, progress->yaw, FIRST_SPREAD);
    next_sphere(sim);
    sim->sphere.age_ticks = HC_TICKS_PER_SECOND; /* full grown in the first frame */
}

/* A person's race that this cuts short still gets its result. If it caught nothing, as when it
 * has only just begun by itself, it does not replace the result before it. */
static void reset_race(hc_dig_sim *sim, bool running) {
    const hc_dig_race *race = &sim->race;
    if (!sim->on_autopilot && race->running && !race->result_ticks &&
        (race->score || !sim->feedback.last_race.exists)) {
        hc_dig_feedback_race_over(&sim->feedback, race, true);
    }
    hc_dig_race_reset(&sim->race, running, sim->settings->race_time);
}

/* On loaded terrain the autopilot waits, as if the person had only just let go. */
static void choose_driver(hc_dig_sim *sim, const hc_tick *tick) {
    const float wait_s = sim->settings->autopilot_after;
    const bool untouched = tick->idle_ticks == UINT64_MAX;
    const uint64_t age = tick->number - sim->first_tick;
    const uint64_t idle = sim->edited_by_player && age < tick->idle_ticks ? age : tick->idle_ticks;
    const bool on_autopilot = (untouched && !sim->edited_by_player) ||
                              (wait_s > 0 && idle > (uint64_t)(wait_s * HC_TICKS_PER_SECOND));
    if (on_autopilot != sim->on_autopilot) {
        reset_race(sim, sim->race.running);
        sim->on_autopilot = on_autopilot;
        sim->autopilot = (hc_dig_autopilot){.random = sim->autopilot.random};
        if (sim->atlas && on_autopilot && sim->edited_by_player) {
            begin_journey(sim);
        }
    }
}

static void follow_settings(hc_dig_sim *sim, const hc_tick *tick) {
    const hc_dig_settings *settings = sim->settings;
    if (settings->mode != sim->mode_seen) {
        reset_race(sim, settings->mode == HC_DIG_RACE);
    } else if (tick->pressed >> HC_BUTTON_USE & 1) {
        reset_race(sim, !sim->race.running);
    }
    sim->brush = settings->brush == sim->brush_seen ? sim->brush : settings->brush;
    sim->brush = hc_clampf(sim->brush + (float)tick->input.wheel * WHEEL_STEP, HC_DIG_MIN_BRUSH,
                           HC_DIG_MAX_BRUSH);
    if (tick->pressed >> HC_BUTTON_OTHER & 1) {
        sim->brush = sim->brush < HC_DIG_MAX_BRUSH
                         ? hc_minf(sim->brush + HC_DIG_MIN_BRUSH, HC_DIG_MAX_BRUSH)
                         : HC_DIG_MIN_BRUSH;
    }
    sim->settings_revision += tick->settings_changed;
    sim->mode_seen = settings->mode;
    sim->brush_seen = settings->brush;
}

/* Squared, for fine aim near the middle. */
static float stick_turn(const hc_input *input, hc_axis axis) {
    const float tilt = hc_input_axis(input, axis);
    return tilt * fabsf(tilt) * STICK_TURN;
}

/* An axis from W, A, S and D or the stick, or else from the arrows. */
static float either(const hc_input *input, hc_button minus, hc_button plus, hc_button arrow_minus,
                    hc_button arrow_plus, hc_axis axis) {
    const float keys = hc_input_steer(input, minus, plus, axis);
    return keys != 0 ? keys : hc_input_steer(input, arrow_minus, arrow_plus, axis);
}

static hc_dig_intent read_controls(const hc_input *input, const hc_dig_settings *settings) {
    const bool map = hc_input_held(input, HC_BUTTON_MAP);
    const float tilt =
        stick_turn(input, HC_AXIS_RIGHT_Y) * STICK_TILT - (float)input->look_y * MOUSE_TURN;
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

static void use_brush(hc_dig_sim *sim, const hc_tick *tick) {
    const hc_dig_intent *intent = &sim->intent;
    const hc_vec3 line = hc_v3_sub(sim->aim, sim->player.eye);
    const bool in_the_face = hc_v3_length(line) < ARMS_LENGTH && line.y > -HC_DIG_HIP_DROP;
    if (!sim->aiming || intent->build == intent->dig || (intent->build && in_the_face)) {
        return;
    }
    const hc_dig_stroke stroke = {.centre = sim->aim,
                                  .radius = sim->on_autopilot ? AUTOPILOT_BRUSH : sim->brush,
                                  .amount = (intent->build ? BUILD_SPEED : -DIG_SPEED) * HC_TICK_S,
                                  .eye = sim->player.eye};
    if (!hc_dig_brush_has_room(&sim->field, &stroke)) {
        sim->feedback.full_ticks += sim->feedback.full_ticks ? 0 : HC_DIG_FULL_NOTICE_TICKS;
        return;
    }
    if (!hc_dig_brush(&sim->field, &stroke)) {
        return;
    }
    hc_dig_feedback_stroke(&sim->feedback, &sim->field, &stroke, tick);
    sim->edited_by_player |= !sim->on_autopilot;
    if (!sim->edited_by_player && !sim->atlas) {
        hc_dig_healing_note(&sim->healing, &stroke);
    }
}

/* Moves everything that has a place, when the origin has moved the other way. */
static void shift(hc_dig_sim *sim, hc_vec3 offset) {
    hc_vec3 *const places[] = {
        &sim->player.eye,      &sim->player.anchor,        &sim->aim,
        &sim->sphere.centre,   &sim->sphere.vantage,       &sim->sphere.anchor,
        &sim->next.centre,     &sim->next.vantage,         &sim->next.anchor,
        &sim->autopilot.spire, &sim->autopilot.move.anchor};
    for (size_t i = 0; i < HC_COUNT(places); i++) {
        *places[i] = hc_v3_add(*places[i], offset);
    }
    for (size_t i = 0; i < HC_DIG_MAX_BURSTS; i++) {
        sim->feedback.bursts[i].origin = hc_v3_add(sim->feedback.bursts[i].origin, offset);
    }
    hc_flock_shift(&sim->gulls, offset);
}

static void give_up_sphere(hc_dig_sim *sim) {
    sim->next = place_sphere(sim, sim->player.eye, sim->player.yaw, 1.0f);
    next_sphere(sim);
}

static void travel(hc_dig_sim *sim) {
    const hc_vec3 offset = hc_dig_journey_recentre(sim->atlas, &sim->field, sim->player.eye);
    if (offset.x != 0 || offset.z != 0) {
        shift(sim, offset);
        hc_dig_journey_trees(&sim->journey, sim->atlas, &sim->forest);
        if (!sim->edited_by_player) {
            hc_dig_edits_forget_beyond(&sim->atlas->bricks, REMEMBERED_TILES);
        }
    }
    hc_dig_journey_tick(sim->atlas, &sim->field, &sim->player, sim->tick);
    if (hc_dig_run(hc_v3_sub(sim->sphere.centre, sim->player.eye)) > LOST_DISTANCE) {
        begin_journey(sim);
        give_up_sphere(sim);
    }
    if (!sim->on_autopilot) {
        sim->progress.tile = sim->atlas->bricks.home;
    }
}

void hc_dig_sim_tick(hc_dig_sim *sim, const hc_tick *tick) {
    const hc_dig_env env = env_of(sim);
    const hc_dig_player before = sim->player;
    const hc_dig_situation situation = {.env = &env,
                                        .forest = &sim->forest,
                                        .player = &before,
                                        .sphere = &sim->sphere,
                                        .next = &sim->next,
                                        .may_reshape = !sim->edited_by_player};
    sim->tick = tick->number;
    sim->pulse = tick->pulse;
    hc_grooving_tick(&sim->groove, &tick->pulse);
    choose_driver(sim, tick);
    follow_settings(sim, tick);
    sim->intent = sim->on_autopilot ? hc_dig_autopilot_tick(&sim->autopilot, &situation)
                                    : read_controls(&tick->input, sim->settings);
    hc_dig_player_step(&sim->player, &env, &sim->intent);
    hc_dig_feedback_step(&sim->feedback, &sim->player, &before, sim->intent.turn, env.water_level,
                         tick);
    sim->aiming = hc_dig_player_aim(&sim->player, &sim->field, &sim->aim);
    use_brush(sim, tick);
    const float first_s = sim->settings->race_time;
    if (hc_dig_sphere_tick(&sim->sphere, &sim->field, sim->player.eye)) {
        hc_dig_count_sphere(&sim->race,
                            sim->on_autopilot ? &sim->autopilot_scores : &sim->progress.scores,
                            first_s);
        hc_dig_feedback_catch(&sim->feedback, &sim->player, tick);
        next_sphere(sim);
    } else if (sim->on_autopilot && hc_dig_autopilot_stuck(&sim->autopilot, &situation)) {
        give_up_sphere(sim);
    }
    if (hc_dig_race_tick(&sim->race, first_s)) {
        hc_cues_add(tick->cues, HC_SOUND_THUD, 1, 0);
        if (!sim->on_autopilot) {
            hc_dig_feedback_race_over(&sim->feedback, &sim->race, false);
        }
    }
    hc_flock_tick(&sim->gulls, &gull_rules, gull_goal(sim));
    if (sim->atlas) {
        travel(sim);
    } else {
        hc_dig_forest_tick(&sim->forest, &env, tick->number);
    }
    if (sim->on_autopilot && !sim->edited_by_player && !sim->atlas) {
        hc_dig_healing_tick(&sim->healing, &sim->field, sim->player.eye);
    }
    if (!sim->on_autopilot) {
        hc_dig_feedback_guide(&sim->feedback, &sim->player, &sim->race, tick);
        sim->progress.eye = sim->player.eye;
        sim->progress.yaw = sim->player.yaw;
        sim->progress.pitch = sim->player.pitch;
        sim->unsaved |= tick->idle_ticks != UINT64_MAX;
    }
}
