#include "worlds/dream/bird.h"

#include "base/error.h"
#include "base/text.h"
#include "worlds/dream/plumage.h"

#define MODEL_RADIUS 12.0f /* half of a model's longest side, in units */
#define STILL_MODEL_BEAT_S 1.3f
#define GLIDE_TRIES 24
#define BOB 0.035f   /* the body rises on the downstroke by this part of the half span */
#define NOSE_UP 0.1f /* radians, in level flight */

void hc_dream_bird_release(hc_dream_bird *bird) {
    hc_builder_release(&bird->rest);
    hc_builder_release(&bird->posed);
}

static bool hatch(hc_dream_bird *bird, const hc_dream_species *species, hc_error *error) {
    bird->species = species;
    bird->first_wing_vertex = hc_dream_plumage_build(&bird->rest, species);
    const hc_mesh rest = hc_builder_mesh(&bird->rest);
    hc_builder_append(&bird->posed, &rest, NULL);
    return hc_builder_ok(&bird->rest, error) && hc_builder_ok(&bird->posed, error);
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
                          ? hatch(&next, &hc_dream_all_species[kind], error)
                          : hc_fail(error, HC_ERROR_ARGUMENT, "bird is stork, parrot or flamingo");
    hc_dream_bird_release(made ? bird : &next);
    if (made) {
        *bird = next;
    }
    return made;
}

float hc_dream_bird_beat_s(const hc_dream_bird *bird) {
    return bird->species->beat_s;
}

static hc_mat4 place_of(const hc_dream_flight *flight, float size, float nose_up) {
    hc_vec3 position = flight->position;
    position.y -= BOB * MODEL_RADIUS * flight->effort * hc_cosf(HC_TAU_F * flight->stroke - 0.5f);
    return hc_mat4_place(position, flight->yaw, flight->pitch.angle + nose_up, flight->bank.angle,
                         size);
}

static void pose_species(hc_dream_bird *bird, const hc_dream_flight *flight) {
    const float dive = hc_smoothstepf(-0.18f, -HC_DREAM_MOST_TILT, flight->pitch.angle);
    const size_t first = bird->first_wing_vertex;
    hc_dream_plumage_bend(bird->species, (hc_dream_wingbeat){flight->stroke, flight->effort, dive},
                          bird->rest.positions + 3 * first, bird->rest.vertex_count - first,
                          bird->posed.positions + 3 * first);
    bird->mesh = hc_builder_mesh(&bird->posed);
    bird->place = place_of(flight, bird->species->half_span, NOSE_UP);
}

void hc_dream_bird_pose(hc_dream_bird *bird, const hc_dream_flight *flight) {
    pose_species(bird, flight);
}

void hc_dream_bird_draw(const hc_dream_bird *bird, hc_renderer *renderer) {
    hc_draw_mesh(renderer, &bird->mesh, &(hc_draw_desc){.model = bird->place, .two_sided = true});
}
