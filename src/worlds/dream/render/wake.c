/* Lengths are in units and ages in ticks. All were chosen by eye. */
#include "worlds/dream/render/wake.h"

#include "base/color.h"
#include "base/random.h"

#define LIFE (float)((HC_DREAM_MARKS - 1) * HC_DREAM_MARK_TICKS)
#define AFLOAT 0.15f /* foam lies this far above the water, so that their depths never tie */

/* Each touch sends out a ring at this part of the bird's speed, and the rings' common tangents make
 * the V. Its half angle is then about that of a ship's wake, Kelvin's 19.5 degrees. */
#define SPREAD 0.34f
#define RING_SIDES 14
static const float RING_WIDTH = 0.22f, RING_WIDENING = 0.016f, RING_ALPHA = 0.42f;

/* Along each arm lie slivers of foam, in echelon. The angle is from the bird's path. */
static const float SLIVER_RAD = 0.62f, SLIVER_LENGTH = 2.6f, SLIVER_GROWTH = 0.13f;
static const float SLIVER_WIDTH = 0.13f, SLIVER_ALPHA = 0.85f; /* the first over its length */
#define SLIVERS 3                                              /* for each mark, on each side */

/* A drop keeps a part of the bird's speed, and is thrown up and to a side at up to these. */
#define DROPS 14 /* for each mark */
static const float DROP_CARRY = 0.6f, DROP_RISE = 0.45f, DROP_SCATTER = 0.45f;
static const float GRAVITY = 0.022f, DROP_RADIUS = 0.3f, DROP_ALPHA = 0.85f;

/* The mark that was left `back` marks ago. Its age, and its number, which never repeats. */
typedef struct aged_mark {
    hc_dream_mark mark;
    float age;
    uint64_t number;
} aged_mark;

static aged_mark mark_at(const hc_dream_sim *sim, uint64_t back) {
    const uint64_t number = sim->tick / HC_DREAM_MARK_TICKS - back;
    return (aged_mark){.mark = sim->wake.marks[number % HC_DREAM_MARKS],
                       .age = (float)(sim->tick % HC_DREAM_MARK_TICKS + back * HC_DREAM_MARK_TICKS),
                       .number = number};
}

static float strength_of(const aged_mark *at) {
    const float left = hc_maxf(1.0f - at->age / LIFE, 0.0f);
    return at->mark.strength * left * left;
}

static void add_diamond(hc_builder *mesh, hc_vec3 middle, hc_vec3 a, hc_vec3 b, uint32_t color) {
    hc_builder_vertex(mesh, hc_v3_add(middle, a));
    hc_builder_vertex(mesh, hc_v3_add(middle, b));
    hc_builder_vertex(mesh, hc_v3_sub(middle, a));
    const uint32_t last = hc_builder_vertex(mesh, hc_v3_sub(middle, b));
    hc_builder_quad(mesh, last - 3, last - 2, last - 1, last, color);
}

/* A level vector, turned to the left. */
static hc_vec3 turned(hc_vec3 v, float angle) {
    return hc_v3_add_scaled(hc_v3_scale(v, hc_cosf(angle)), hc_v3(v.z, 0.0f, -v.x), hc_sinf(angle));
}

/* It is widest behind and tapers to nothing ahead, where newer rings would cross it. */
static void add_ring(hc_builder *mesh, const aged_mark *at, uint32_t color) {
    const hc_vec3 middle = hc_v3_add(at->mark.position, hc_v3(0, AFLOAT, 0));
    const float radius = SPREAD * at->age * hc_v3_length(at->mark.velocity);
    const hc_vec3 ahead = hc_v3_normalize(at->mark.velocity);
    for (int i = 0; i <= RING_SIDES; i++) {
        const float round = 2.0f * (float)i / RING_SIDES - 1.0f;
        const hc_vec3 out = turned(ahead, HC_PI_F + 2.2f * round);
        const float width = (RING_WIDTH + RING_WIDENING * at->age) * (1.0f - round * round);
        hc_builder_vertex(mesh, hc_v3_add_scaled(middle, out, radius));
        const uint32_t last =
            hc_builder_vertex(mesh, hc_v3_add_scaled(middle, out, radius + width));
        if (i > 0) {
            hc_builder_quad(mesh, last - 3, last - 2, last, last - 1,
                            hc_color_with_alpha(color, RING_ALPHA * strength_of(at)));
        }
    }
}

/* Each sliver has its own moment between this mark and the next. */
static void add_foam(hc_builder *mesh, const aged_mark *at, uint32_t color) {
    const hc_vec3 velocity = at->mark.velocity;
    hc_random random = {at->number};
    for (int i = 0; i < 2 * SLIVERS; i++) {
        const float side = i % 2 ? 1.0f : -1.0f;
        const float delay =
            HC_DREAM_MARK_TICKS * ((float)(i >> 1) + hc_random_range(&random, 0, 1)) / SLIVERS;
        const float luck = hc_random_range(&random, 0.55f, 1.0f);
        const float age = at->age - delay;
        if (age > 0.0f) {
            hc_vec3 middle = hc_v3_add_scaled(at->mark.position, velocity, delay);
            middle = hc_v3_add_scaled(middle, hc_v3(velocity.z, 0.0f, -velocity.x),
                                      side * SPREAD * age * (0.7f + 0.35f * luck));
            middle.y += AFLOAT;
            const float length =
                luck * (SLIVER_LENGTH + SLIVER_GROWTH * age) * hc_minf(age / 2.0f, 1.0f);
            const hc_vec3 along =
                hc_v3_scale(turned(hc_v3_normalize(velocity), -side * SLIVER_RAD), length);
            add_diamond(mesh, middle, along,
                        hc_v3_scale(hc_v3(along.z, 0.0f, -along.x), SLIVER_WIDTH),
                        hc_color_with_alpha(color, SLIVER_ALPHA * luck * strength_of(at)));
        }
    }
}

/* Each drop is a diamond that faces the eye, flies along a parabola, and shrinks as it falls. */
static void add_spray(hc_builder *mesh, const aged_mark *at, const hc_mat4 *view, uint32_t color) {
    const hc_vec3 right = {view->m[0], view->m[4], view->m[8]};
    const hc_vec3 up = {view->m[1], view->m[5], view->m[9]};
    const hc_vec3 left = hc_v3_normalize(hc_v3(at->mark.velocity.z, 0.0f, -at->mark.velocity.x));
    hc_random random = {hc_mix64(at->number)};
    for (int drop = 0; drop < DROPS; drop++) {
        const float rise = DROP_RISE * hc_random_range(&random, 0.3f, 1.0f);
        const float aside = DROP_SCATTER * hc_random_range(&random, -1.0f, 1.0f);
        const float delay = hc_random_range(&random, 0.0f, HC_DREAM_MARK_TICKS);
        const float age = at->age - delay;
        const float height = age * (rise - 0.5f * GRAVITY * age);
        if (height > 0.0f) {
            hc_vec3 place =
                hc_v3_add_scaled(at->mark.position, at->mark.velocity, delay + DROP_CARRY * age);
            place = hc_v3_add_scaled(place, left, aside * age);
            place.y += height;
            const float radius =
                DROP_RADIUS * at->mark.strength * (1.0f - age * GRAVITY / (2.0f * rise));
            add_diamond(mesh, place, hc_v3_scale(right, radius), hc_v3_scale(up, radius),
                        hc_color_with_alpha(color, DROP_ALPHA));
        }
    }
}

void hc_dream_wake_build(hc_builder *mesh, const hc_dream_sim *sim, const hc_daylight *daylight,
                         const hc_camera_matrices *matrices) {
    const uint32_t color = hc_color_lerp(daylight->cloud_lit, HC_WHITE, 0.4f);
    hc_builder_clear(mesh);
    for (uint64_t back = 0; back < HC_DREAM_MARKS; back++) {
        const aged_mark at = mark_at(sim, back);
        const float reach =
            (SPREAD + DROP_CARRY) * at.age * hc_v3_length(at.mark.velocity) + 4.0f * SLIVER_LENGTH;
        if (at.mark.strength > 0.0f &&
            hc_frustum_sees_sphere(&matrices->frustum, at.mark.position, reach)) {
            add_ring(mesh, &at, color);
            add_foam(mesh, &at, color);
            add_spray(mesh, &at, &matrices->view, color);
        }
    }
}
