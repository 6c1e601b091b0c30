#include "worlds/dream/render/bird.h"

#include "base/error.h"
#include "base/suggest.h"
#include "base/text.h"
#include "raster/effects.h"
#include "raster/model_draws.h"
#include "worlds/dream/art/bird_mesh.h"

#define MODEL_RADIUS 12.0f /* half of a model's longest side, in units */
#define STILL_MODEL_BEAT_S 1.3f
#define GLIDE_TRIES 24
#define BOB 0.035f          /* the body rises on the downstroke by this part of MODEL_RADIUS */
#define NOSE_UP 0.06f       /* radians, in level flight */
#define TUCK_PITCH (-0.18f) /* radians; in a steeper dive the wings sweep back */

/* The head's angles, in radians. */
static const float MOST_HEAD_TURN = 0.3f, HEAD_UP = 0.0f, HEAD_NOD = 0.09f;

void hc_dream_bird_release(hc_dream_bird *bird) {
    hc_builder_release(&bird->rest);
    hc_builder_release(&bird->posed);
    hc_pose_destroy(bird->pose);
    hc_model_destroy(bird->model);
}

static bool build_species(hc_dream_bird *bird, const hc_dream_species *species, hc_error *error) {
    bird->species = species;
    bird->first_wing_vertex = hc_dream_bird_mesh_build(&bird->rest, species);
    const hc_mesh rest = hc_builder_mesh(&bird->rest);
    hc_builder_append(&bird->posed, &rest, NULL);
    return hc_builder_ok(&bird->rest, error) && hc_builder_ok(&bird->posed, error);
}

/* When in its animation a model reaches farthest to a side, which is taken as its gliding pose. */
static float widest_moment(hc_dream_bird *bird) {
    const float duration = hc_model_animation_duration(bird->model, bird->animation);
    float widest = 0.0f;
    float moment = 0.0f;
    for (int i = 0; i < GLIDE_TRIES && duration > 0.0f; i++) {
        const float seconds = duration * (float)i / GLIDE_TRIES;
        hc_pose_set(bird->pose, bird->animation, seconds);
        const hc_mesh *mesh = hc_pose_mesh(bird->pose);
        for (size_t v = 0; v < mesh->vertex_count; v++) {
            if (fabsf(mesh->positions[3 * v]) > widest) {
                widest = fabsf(mesh->positions[3 * v]);
                moment = seconds;
            }
        }
    }
    return moment;
}

/* For a name that is no species and could not be read. Without a dot or a slash it was hardly meant
 * as a file. */
static bool refuse(const char *name, hc_error *error) {
    if (strpbrk(name, "./\\")) {
        hc_error_prefix(error, "bird: ");
        return false;
    }
    hc_suggestion names = {.typed = name};
    for (size_t i = 0; i < HC_DREAM_SPECIES_COUNT; i++) {
        hc_suggest(&names, hc_dream_species_names[i]);
    }
    return hc_suggestion_fail(&names, "bird", error);
}

static bool load(hc_dream_bird *bird, const char *path, hc_error *error) {
    bird->model = hc_model_load(path, error);
    if (!bird->model) {
        return refuse(path, error);
    }
    if (hc_model_mesh(bird->model)->face_count == 0) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s has no faces, so it cannot be the bird", path);
    }
    bird->pose = hc_pose_create(bird->model, error);
    if (!bird->pose) {
        return false;
    }
    static const char *const flying[] = {"flap", "fly", "flight", "swim", "run", "walk", NULL};
    bird->animation = hc_model_animation_pick(bird->model, flying);
    hc_pose_measure(bird->pose, bird->animation, &bird->low, &bird->high);
    bird->glide_s = widest_moment(bird);
    return true;
}

bool hc_dream_bird_choose(hc_dream_bird *bird, const char *name, hc_error *error) {
    name = *name ? name : hc_dream_species_names[0];
    if (strcmp(name, bird->name) == 0) {
        return true;
    }
    size_t kind = 0;
    while (kind < HC_DREAM_SPECIES_COUNT && !hc_text_equal(name, hc_dream_species_names[kind])) {
        kind++;
    }
    hc_dream_bird next = {0};
    hc_text_copy(next.name, sizeof next.name, name);
    const bool made = kind < HC_DREAM_SPECIES_COUNT
                          ? build_species(&next, &hc_dream_all_species[kind], error)
                          : load(&next, name, error);
    hc_dream_bird_release(made ? bird : &next);
    if (made) {
        *bird = next;
    }
    return made;
}

float hc_dream_bird_beat_s(const hc_dream_bird *bird) {
    if (bird->species) {
        return bird->species->beat_s;
    }
    const float duration = hc_model_animation_duration(bird->model, bird->animation);
    return duration > 0.0f ? hc_maxf(duration, 0.2f) : STILL_MODEL_BEAT_S;
}

static hc_mat4 place_of(const hc_dream_flight *flight, float size, float nose_up) {
    hc_vec3 position = flight->position;
    position.y -= BOB * MODEL_RADIUS * flight->effort * hc_cosf(HC_TAU_F * flight->stroke - 0.5f);
    return hc_mat4_place(position, flight->yaw, flight->pitch.angle + nose_up, flight->bank.angle,
                         size);
}

/* Its animation is timed so that it soars at its widest moment. A model faces +z, as in glTF. */
static void pose_model(hc_dream_bird *bird, const hc_dream_flight *flight) {
    const float duration = hc_model_animation_duration(bird->model, bird->animation);
    hc_pose_set(bird->pose, bird->animation,
                bird->glide_s + duration * (1.0f + flight->stroke - HC_DREAM_SOARING_STROKE));
    const hc_vec3 size = hc_v3_sub(bird->high, bird->low);
    const float longest = hc_maxf(hc_maxf(size.x, size.y), hc_maxf(size.z, FLT_MIN));
    const hc_mat4 centred =
        hc_mat4_multiply(hc_mat4_scaling(hc_v3(-1, 1, -1)),
                         hc_mat4_translation(hc_v3_scale(hc_v3_add(bird->low, bird->high), -0.5f)));
    bird->mesh = *hc_pose_mesh(bird->pose);
    bird->place = hc_mat4_multiply(place_of(flight, 2.0f * MODEL_RADIUS / longest, 0.0f), centred);
}

void hc_dream_bird_pose(hc_dream_bird *bird, const hc_dream_flight *flight) {
    if (!bird->species) {
        pose_model(bird, flight);
        return;
    }
    const float dive = hc_smoothstepf(TUCK_PITCH, -HC_DREAM_MOST_TILT, flight->pitch.angle);
    const size_t first = bird->first_wing_vertex;
    hc_dream_bird_mesh_bend(
        bird->species,
        (hc_dream_wingbeat){
            .stroke = flight->stroke, .effort = flight->effort, .tuck = dive, .low = flight->low},
        bird->rest.positions + 3 * first, bird->rest.vertex_count - first,
        bird->posed.positions + 3 * first);
    /* The head leads into a turn, and stays level while the body bobs. */
    hc_dream_bird_mesh_look(
        hc_clampf(flight->gaze + 0.5f * flight->bank.angle, -MOST_HEAD_TURN, MOST_HEAD_TURN),
        HEAD_UP + HEAD_NOD * flight->effort * hc_cosf(HC_TAU_F * flight->stroke - 0.5f),
        bird->rest.positions, first, bird->posed.positions);
    bird->mesh = hc_builder_mesh(&bird->posed);
    bird->place = place_of(flight, bird->species->half_span, NOSE_UP);
}

void hc_dream_bird_draw(const hc_dream_bird *bird, hc_renderer *renderer) {
    const hc_draw_desc desc = {.model = bird->place, .two_sided = true};
    if (bird->pose) {
        hc_draw_pose_faces(renderer, "bird", bird->pose, &desc, HC_BACKS_BY_MATERIAL);
    } else {
        hc_draw_mesh_as(renderer, "bird", 0, &bird->mesh, &desc);
    }
}
