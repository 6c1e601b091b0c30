/* Steering behaviours after Reynolds: offset pursuit of the swimmer, with avoidance of the bed and
 * of the swimmer. All figures were chosen by eye. */
#include "worlds/sea/sim/visitors.h"

#include "base/easing.h"
#include "base/random.h"

#define FIRST_WAIT_S 5.0f    /* before the first visit */
#define SECOND_WAIT_S 9.0f   /* from its start to the second's, so that one dive meets both */
#define DIVER_WAIT_S 16.0f   /* between visits, for a diver with FRESH_AIR or more... */
#define SURFACE_WAIT_S 50.0f /* ...and for any other swimmer */
#define FRESH_AIR 0.7f
#define LONGEST_VISIT_S 65.0f
#define LEAST_DEPTH_M 1.6f /* a swimmer in shallower water is left alone */
#define BEHIND_M 11.0f     /* where an animal may start, behind the swimmer's back */
#define BOTH_ROOM_M 4.0f   /* between the two animals */
#define ARRIVED_M 2.5f     /* from the end of a leg */
#define PURSUIT_PER_S 0.45f
#define CLIMB_M_S 0.7f
#define DODGE_M_S 1.5f /* sideways if need be, from a swimmer who comes too near */
#define SHOW_RAD 0.75f /* the most that it rolls */
#define BANK_S 0.7f    /* its roll, for each radian a second that it turns */

enum {
    LEGS = 5
};

/* A place that moves with the swimmer's view, in metres, and how long the animal stays near it. */
typedef struct leg {
    float ahead, aside, up, stay_s;
} leg;

// clang-format off
/* It keeps `room_m` from the swimmer, and `clear_m` from both the surface and what is solid within
 * `reach_m`. The turtle overtakes, and crosses in front. The manta comes head on out of the haze,
 * sweeps past, and comes round to weave to and fro in front. */
static const struct habits {
    float size_m, reach_m, clear_m, room_m, slowest_m_s, fastest_m_s, turn_rad_s, beat_s;
    bool head_on;
    leg route[LEGS];
} HABITS[HC_SEA_VISITOR_KINDS] = {
    {.size_m = 1.3f, .reach_m = 1.0f, .clear_m = 0.7f, .room_m = 1.8f, .slowest_m_s = 0.25f,
     .fastest_m_s = 2.1f, .turn_rad_s = 0.7f, .beat_s = 3.0f,
     .route = {{0.5f, 2.3f, -0.4f, 0.5f}, {2.2f, 1.2f, -0.5f, 7}, {3.2f, -2.2f, 0.1f, 4},
               {2.2f, -1.0f, -0.6f, 5}, {3.4f, 2.0f, 0.3f, 3}}},
    {.size_m = 2.5f, .reach_m = 2.2f, .clear_m = 1.35f, .room_m = 3.1f, .slowest_m_s = 0.7f,
     .fastest_m_s = 2.3f, .turn_rad_s = 0.55f, .beat_s = 4.4f, .head_on = true,
     .route = {{8.0f, 0.8f, 0.1f, 0}, {2.2f, 3.2f, 0.6f, 0}, {5.5f, -3.5f, 1.7f, 3},
               {6.0f, 4.5f, 1.9f, 3}, {5.5f, -4.5f, 1.5f, 3}}}};
// clang-format on

typedef struct scene {
    const hc_sea_swimmer *swimmer;
    const hc_sea_terrain *terrain;
    const hc_sea_visitor *manta;
    hc_vec3 pace;
    float sight_m;
} scene;

/* The lowest that an animal may swim there. */
static float floor_at(const scene *s, const struct habits *habits, hc_vec3 at) {
    float top = -FLT_MAX;
    for (int row = -1; row <= 1; row++) {
        for (int column = -1; column <= 1; column++) {
            const float reach = habits->reach_m * (row && column ? 0.7f : 1.0f);
            const hc_vec3 probe = hc_v3_add_scaled(at, hc_v3((float)column, 0, (float)row), reach);
            top = hc_maxf(top, hc_sea_solid_height(s->terrain, probe));
        }
    }
    return top + habits->clear_m;
}

/* Coming ------------------------------------------------------------------------------------- */

/* Puts the animal at that bearing from the swimmer's heading, facing the swimmer, if there is water
 * enough there and on the way. */
static bool start_at(hc_sea_visitor *animal, const scene *s, const struct habits *habits,
                     float bearing, float distance_m) {
    const hc_vec3 way = hc_sea_ahead(s->swimmer->yaw + bearing);
    hc_vec3 at = {0};
    for (int i = 1; i <= 4; i++) {
        at = hc_v3_add_scaled(s->swimmer->position, way, 0.25f * (float)i * distance_m);
        if (floor_at(s, habits, at) > -habits->clear_m) {
            return false;
        }
    }
    at.y = hc_clampf(at.y, floor_at(s, habits, at), -habits->clear_m);
    *animal = (hc_sea_visitor){.present = true,
                               .position = at,
                               .size_m = habits->size_m,
                               .yaw = hc_sea_yaw_of(hc_v3_scale(way, -1.0f)),
                               .speed = habits->fastest_m_s};
    return true;
}

/* It starts where it cannot be seen: beyond the haze, or behind the swimmer. One that is still
 * about just turns back. */
static bool invite(hc_sea_visitor *animal, const scene *s, const struct habits *habits,
                   float side) {
    static const float ASIDE_RAD[] = {0.15f, -0.15f, 0.55f, -0.55f};
    bool coming = animal->present;
    for (int i = 0; !coming && habits->head_on && i < 4; i++) {
        coming = start_at(animal, s, habits, side * ASIDE_RAD[i], s->sight_m);
    }
    for (int i = 0; !coming && i < 4; i++) {
        coming = start_at(animal, s, habits, HC_PI_F + side * ASIDE_RAD[i], BEHIND_M);
    }
    const float lead_m =
        hc_v3_dot(hc_v3_sub(animal->position, s->swimmer->position), hc_sea_ahead(s->swimmer->yaw));
    animal->leg = habits->head_on && lead_m < 0.0f ? 2 : 0;
    animal->leaving = false;
    animal->side = side;
    animal->leg_s = animal->visit_s = 0.0f;
    return coming;
}

/* Swimming ----------------------------------------------------------------------------------- */

/* The velocity that it would like, for the present leg of its route. */
static hc_vec3 follow_route(hc_sea_visitor *animal, const scene *s, const struct habits *habits) {
    const leg *l = &habits->route[animal->leg];
    const hc_mat4 view =
        hc_mat4_place(s->swimmer->position, s->swimmer->yaw, 0.9f * s->swimmer->pitch, 0, 1);
    hc_vec3 gap = hc_v3_sub(hc_mat4_point(&view, hc_v3(animal->side * l->aside, l->up, -l->ahead)),
                            animal->position);
    const bool near = gap.x * gap.x + gap.z * gap.z < ARRIVED_M * ARRIVED_M;
    animal->leg_s += near ? HC_TICK_S : 0.0f;
    animal->visit_s += HC_TICK_S;
    if (animal->leg_s > l->stay_s) {
        animal->leg_s = 0.0f;
        animal->leg++;
    }
    animal->leaving =
        animal->leg == LEGS || animal->visit_s > LONGEST_VISIT_S ||
        hc_sea_ground_height(s->terrain, s->swimmer->position) > -0.5f * LEAST_DEPTH_M;
    /* On a leg with no stay it is only passing, and does not match the swimmer's pace. */
    return hc_v3_add_scaled(l->stay_s > 0.0f ? s->pace : hc_v3(0, 0, 0), gap, PURSUIT_PER_S);
}

/* Away from the swimmer, and down the slope to the open sea. */
static hc_vec3 way_out(const hc_sea_visitor *animal, const scene *s, const struct habits *habits) {
    hc_vec3 way = hc_v3_normalize(hc_v3_sub(animal->position, s->swimmer->position));
    way = hc_v3_add_scaled(way, hc_sea_ground_slope(s->terrain, animal->position, 8.0f), -4.0f);
    way.y = -0.1f;
    return hc_v3_scale(hc_v3_normalize(way), 0.7f * habits->fastest_m_s);
}

/* Away from a place, and up to 1 long as that much room is taken. */
static hc_vec3 shy_of(const hc_sea_visitor *animal, hc_vec3 place, float room_m) {
    const hc_vec3 off = hc_v3_sub(animal->position, place);
    return hc_v3_scale(hc_v3_normalize(off),
                       hc_smoothstepf(1.25f * room_m, 0.75f * room_m, hc_v3_length(off)));
}

/* Both give way to the swimmer, and the turtle to the manta. */
static hc_vec3 alarm_of(const hc_sea_visitor *animal, const scene *s, const struct habits *habits) {
    const hc_vec3 alarm = shy_of(animal, s->swimmer->position, habits->room_m);
    return animal != s->manta && s->manta->present
               ? hc_v3_add(alarm, shy_of(animal, s->manta->position, BOTH_ROOM_M))
               : alarm;
}

/* Bends the wanted velocity away from the swimmer, up over the bed ahead, and round what is too
 * high to pass over. */
static hc_vec3 avoid(const hc_sea_visitor *animal, const scene *s, const struct habits *habits,
                     hc_vec3 wanted) {
    const hc_vec3 at = animal->position;
    const hc_vec3 heading = hc_sea_ahead(animal->yaw);
    wanted = hc_v3_add_scaled(wanted, alarm_of(animal, s, habits), 1.5f);
    const hc_vec3 soon = hc_v3_add_scaled(at, heading, 0.5f + 1.2f * animal->speed);
    const float low = hc_maxf(floor_at(s, habits, soon), floor_at(s, habits, at));
    wanted.y = hc_minf(hc_maxf(wanted.y, 1.5f * (low + 0.4f - at.y)), -habits->clear_m - at.y);
    if (low > -habits->clear_m) {
        const hc_vec3 left = {heading.z, 0, -heading.x};
        const float uphill = hc_v3_dot(hc_sea_ground_slope(s->terrain, at, 8.0f), left);
        const hc_vec3 aside =
            hc_v3_scale(left, (uphill > 0.0f ? -1.0f : 1.0f) * habits->slowest_m_s);
        wanted = hc_v3(aside.x, wanted.y, aside.z);
    }
    return wanted;
}

/* It banks into turns and points along its path. It also leans to show the swimmer its belly from
 * above and its back from below, since edge on it is only a line. Its wings need `spare_m`. */
static void lean(hc_sea_visitor *animal, const scene *s, float spare_m) {
    const hc_vec3 seen = hc_v3_sub(s->swimmer->position, animal->position);
    const float bearing = hc_sea_yaw_of(seen) - animal->yaw;
    const float show = SHOW_RAD * hc_clampf(1.5f * seen.y + 0.6f, -1.0f, 1.0f);
    const float room = hc_smoothstepf(0.0f, 1.3f, spare_m);
    const float bank =
        hc_clampf(BANK_S * animal->turn + show * hc_sinf(bearing), -SHOW_RAD, SHOW_RAD);
    const float pitch =
        0.5f * animal->rise / (0.5f + animal->speed) - 0.55f * show * hc_cosf(bearing) * room;
    animal->bank = hc_ease(animal->bank, bank * room, 2.0f * HC_TICK_S);
    animal->pitch = hc_ease(animal->pitch, pitch, 2.0f * HC_TICK_S);
}

/* It goes the way that it faces, unless it must dodge, and waits to climb or turn where that is
 * blocked. */
static void swim(hc_sea_visitor *animal, const scene *s, const struct habits *habits,
                 hc_vec3 wanted) {
    const float off = hc_wrap_angle(hc_sea_yaw_of(wanted) - animal->yaw);
    const float speed = hc_v3_length(hc_v3(wanted.x, 0, wanted.z)) * (1.0f - 0.25f * fabsf(off));
    const float most = habits->turn_rad_s;
    animal->turn = hc_ease(animal->turn, hc_clampf(1.2f * off, -most, most), 2.5f * HC_TICK_S);
    animal->speed =
        hc_ease(animal->speed, hc_clampf(speed, habits->slowest_m_s, habits->fastest_m_s),
                1.5f * HC_TICK_S);
    animal->rise =
        hc_ease(animal->rise, hc_clampf(wanted.y, -CLIMB_M_S, CLIMB_M_S), 2.5f * HC_TICK_S);
    animal->yaw = hc_wrap_angle(animal->yaw + animal->turn * HC_TICK_S);
    animal->position.y += animal->rise * HC_TICK_S;
    hc_vec3 next =
        hc_v3_add_scaled(animal->position, alarm_of(animal, s, habits), DODGE_M_S * HC_TICK_S);
    next = hc_v3_add_scaled(next, hc_sea_ahead(animal->yaw), animal->speed * HC_TICK_S);
    next.y = animal->position.y;
    const float low = floor_at(s, habits, next);
    if (low < next.y + 0.05f * habits->clear_m || low <= floor_at(s, habits, animal->position)) {
        animal->position = next;
    }
    lean(animal, s, hc_minf(next.y - low, -habits->clear_m - next.y));
    const float effort = 0.6f + 0.4f * animal->speed;
    animal->beat = hc_wrap_angle(animal->beat + effort * HC_TAU_F * HC_TICK_S / habits->beat_s);
}

static void tick_animal(hc_sea_visitor *animal, const scene *s, const struct habits *habits) {
    const hc_vec3 wanted =
        animal->leaving ? way_out(animal, s, habits) : follow_route(animal, s, habits);
    swim(animal, s, habits, avoid(animal, s, habits, wanted));
    const hc_vec3 to_swimmer = hc_v3_sub(s->swimmer->position, animal->position);
    const float bearing = hc_wrap_angle(hc_sea_yaw_of(to_swimmer) - animal->yaw);
    const float look = animal->leaving ? 0.0f : hc_clampf(bearing, -0.6f, 0.6f);
    animal->look = hc_ease(animal->look, look, 1.5f * HC_TICK_S);
    animal->present = !animal->leaving || hc_v3_length(to_swimmer) < s->sight_m + habits->size_m;
}

static float wait_for(const hc_sea_visitors *visitors, const hc_sea_swimmer *swimmer) {
    if (visitors->visits < 2) {
        return visitors->visits ? SECOND_WAIT_S : FIRST_WAIT_S;
    }
    return swimmer->under && swimmer->air > FRESH_AIR ? DIVER_WAIT_S : SURFACE_WAIT_S;
}

void hc_sea_visitors_tick(hc_sea_visitors *visitors, const hc_sea_swimmer *swimmer,
                          const hc_sea_terrain *terrain, const hc_sea_settings *settings) {
    visitors->pace = hc_v3_lerp(visitors->pace, swimmer->velocity, 0.8f * HC_TICK_S);
    const scene s = {.swimmer = swimmer,
                     .terrain = terrain,
                     .manta = &visitors->animals[HC_SEA_MANTA],
                     .pace = visitors->pace,
                     .sight_m = settings->visibility};
    visitors->alone_s += HC_TICK_S;
    for (int kind = 0; kind < HC_SEA_VISITOR_KINDS; kind++) {
        hc_sea_visitor *animal = &visitors->animals[kind];
        if (animal->present) {
            tick_animal(animal, &s, &HABITS[kind]);
            visitors->alone_s = animal->leaving || visitors->visits == 1 ? visitors->alone_s : 0.0f;
        }
    }
    const float wait_s = wait_for(visitors, swimmer);
    if (visitors->alone_s < wait_s ||
        hc_sea_ground_height(terrain, swimmer->position) > -LEAST_DEPTH_M) {
        return;
    }
    /* The one whose turn it is, or else the other. If neither can come, both try a second later. */
    const float side = hc_hash2(terrain->seed, (int64_t)visitors->visits, 7) & 1 ? 1.0f : -1.0f;
    visitors->alone_s = wait_s - 1.0f;
    for (uint64_t turn = visitors->visits; turn < visitors->visits + HC_SEA_VISITOR_KINDS; turn++) {
        const size_t kind = (size_t)(turn % HC_SEA_VISITOR_KINDS);
        hc_sea_visitor animal = visitors->animals[kind];
        if (invite(&animal, &s, &HABITS[kind], side)) {
            visitors->animals[kind] = animal;
            visitors->visits = turn + 1;
            visitors->alone_s = 0.0f;
            return;
        }
    }
}

hc_mat4 hc_sea_visitor_place(const hc_sea_visitor *animal) {
    return hc_mat4_place(animal->position, animal->yaw, animal->pitch, animal->bank,
                         animal->size_m);
}
