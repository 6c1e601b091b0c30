#include "worlds/sea/sim/swimmer.h"

/* The paper's figures. */
#define WATER_KG_M3 1000.0f
#define HAND_DRAG_COEFFICIENT 2.3f
#define HAND_AREA_M2 0.05f
#define BODY_HEIGHT_M 1.75f
#define BODY_VOLUME_M3 0.07f

/* The body's drag coefficient times its area, and the linear part of its drag, head first and side
 * on. These are our own figures, which give a human pace. */
#define HEAD_ON_M2 0.035f
#define SIDE_ON_M2 0.6f
#define HEAD_ON_N_S_M 6.0f
#define SIDE_ON_N_S_M 70.0f

#define TURNING_INERTIA_KG_M2 13.0f
#define TURNING_DRAG_PER_S 1.6f
#define MAX_PITCH_RAD 1.3f
#define LEAST_DEPTH_M 0.75f /* the swimmer stays in water at least this deep */
#define MOST_LIFT_M_S 1.2f  /* a bed that would lift the swimmer faster is a wall */
#define KEPT_AT_WALL 0.97f  /* of the level speed, each tick */
#define SUBMERGED_M 0.22f   /* the head counts as under from this depth until it surfaces */
#define REFILL_S 2.5f       /* to take a full breath */

/* A diver is streamlined, and slows by at most this, plus so much for each m/s of speed. */
#define ENTRY_BRAKING_M_S2 6.0f
#define ENTRY_BRAKING_PER_S 1.8f
#define ARMS_FOLLOW_GAZE 0.6f /* of the pitch, when standing */

hc_vec3 hc_sea_hand_drag(hc_vec3 velocity, hc_vec3 normal) {
    /* |v|^2 cos(alpha) along the unit vector of v is (v . n) v. */
    const float into_palm = hc_maxf(hc_v3_dot(velocity, normal), 0.0f);
    return hc_v3_scale(velocity,
                       -0.5f * WATER_KG_M3 * HAND_DRAG_COEFFICIENT * HAND_AREA_M2 * into_palm);
}

float hc_sea_buoyancy(float above_m) {
    return (1.0f - hc_clampf(above_m / BODY_HEIGHT_M, 0.0f, 1.0f)) * WATER_KG_M3 *
           HC_SEA_GRAVITY_M_S2 * BODY_VOLUME_M3;
}

hc_sea_swimmer hc_sea_swimmer_afloat(hc_vec3 place, float yaw, const hc_sea_settings *settings) {
    place.y = BODY_HEIGHT_M * (1.0f - settings->mass / (WATER_KG_M3 * BODY_VOLUME_M3));
    return (hc_sea_swimmer){
        .position = place, .yaw = yaw, .limbs = hc_sea_limbs_at_rest(), .air = 1.0f};
}

/* At the surface a swimmer who looks up lifts the head alone. */
hc_mat4 hc_sea_swimmer_frame(const hc_sea_swimmer *swimmer) {
    const float room = hc_smoothstepf(0.0f, -1.2f, swimmer->position.y);
    float pitch = swimmer->pitch > 0.0f ? swimmer->pitch * room : swimmer->pitch;
    if (swimmer->upright > 0.0f) {
        pitch = hc_lerpf(pitch, ARMS_FOLLOW_GAZE * swimmer->pitch, hc_hermitef(swimmer->upright));
    }
    return hc_mat4_place(swimmer->position, swimmer->yaw, pitch, 0.0f, 1.0f);
}

typedef struct load {
    hc_vec3 force;
    float torque; /* about the body's up */
} load;

/* A paddle that is out of the water pushes on nothing. */
static void add_paddle(load *sum, const hc_sea_swimmer *swimmer, const hc_mat4 *frame,
                       const hc_sea_paddle *paddle) {
    if (hc_mat4_point(frame, paddle->position).y > 0.0f) {
        return;
    }
    const hc_vec3 velocity =
        hc_v3_add(swimmer->velocity, hc_mat4_direction(frame, paddle->velocity));
    const hc_vec3 force = hc_sea_hand_drag(velocity, hc_mat4_direction(frame, paddle->normal));
    sum->force = hc_v3_add(sum->force, force);
    /* Only the pull along the body turns it: the trunk and legs are a keel against the rest. */
    sum->torque -= paddle->position.x * hc_v3_dot(force, hc_v3_load(&frame->m[8]));
}

/* The drag equation, 1/2 rho |v| v C_D A, taken separately along the body and across it. The linear
 * part brings a slow drift to rest, which the quadratic one alone would be very slow to do. */
static hc_vec3 body_drag(hc_vec3 velocity, hc_vec3 axis) {
    const float pressure = 0.5f * WATER_KG_M3 * hc_v3_length(velocity);
    const hc_vec3 along = hc_v3_scale(axis, hc_v3_dot(velocity, axis));
    return hc_v3_add_scaled(hc_v3_scale(along, -(pressure * HEAD_ON_M2 + HEAD_ON_N_S_M)),
                            hc_v3_sub(velocity, along), -(pressure * SIDE_ON_M2 + SIDE_ON_N_S_M));
}

/* Semi-implicit Euler integration: this steps the velocity, and move() uses the new one. */
static void accelerate(hc_sea_swimmer *swimmer, float mass) {
    const hc_mat4 frame = hc_sea_swimmer_frame(swimmer);
    load sum = {.force = body_drag(swimmer->velocity, hc_v3_load(&frame.m[8]))};
    sum.force.y += hc_sea_buoyancy(swimmer->position.y) - mass * HC_SEA_GRAVITY_M_S2;
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        add_paddle(&sum, swimmer, &frame, &swimmer->limbs.arms[side].hand);
        add_paddle(&sum, swimmer, &frame, &swimmer->limbs.feet);
    }
    const float most =
        mass * (ENTRY_BRAKING_M_S2 + ENTRY_BRAKING_PER_S * hc_v3_length(swimmer->velocity));
    if (swimmer->upright > 0.0f && hc_v3_length(sum.force) > most) {
        sum.force = hc_v3_scale(hc_v3_normalize(sum.force), most);
    }
    swimmer->velocity = hc_v3_add_scaled(swimmer->velocity, sum.force, HC_TICK_S / mass);
    swimmer->spin +=
        (sum.torque / TURNING_INERTIA_KG_M2 - TURNING_DRAG_PER_S * swimmer->spin) * HC_TICK_S;
}

/* Takes away the part of the velocity that goes into a surface, and leaves the slide along it. */
static void stop_against(hc_sea_swimmer *swimmer, hc_vec3 normal) {
    const float into = hc_minf(hc_v3_dot(swimmer->velocity, normal), 0.0f);
    swimmer->velocity = hc_v3_add_scaled(swimmer->velocity, normal, -into);
}

/* The highest of what is solid under the head and, 0.3 m lower, half a metre to each side of it.
 * That rounds off the edges of boulders. */
static float solid_near(const hc_sea_terrain *terrain, hc_vec3 at) {
    static const hc_vec3 AROUND[] = {{0, 0, -0.5f}, {0, 0, 0.5f}, {-0.5f, 0, 0}, {0.5f, 0, 0}};
    float top = hc_sea_solid_height(terrain, at);
    for (int i = 0; i < 4; i++) {
        top = hc_maxf(top, hc_sea_solid_height(terrain, hc_v3_add(at, AROUND[i])) - 0.3f);
    }
    return top;
}

/* Slides along the beach, stops at walls and at the world's edge, and rides up over the bed at a
 * bounded rate. */
static void move(hc_sea_swimmer *swimmer, const hc_sea_terrain *terrain) {
    const hc_vec3 from = swimmer->position;
    const float bed = hc_sea_ground_height(terrain, from);
    const float highest_bed = hc_maxf(bed, -LEAST_DEPTH_M);
    hc_vec3 to = hc_v3_add_scaled(from, swimmer->velocity, HC_TICK_S);
    if (bed > -2.0f * LEAST_DEPTH_M && hc_sea_ground_height(terrain, to) > highest_bed) {
        const hc_vec3 uphill = hc_v3_normalize(hc_sea_ground_slope(terrain, from, 0.05f));
        stop_against(swimmer, hc_v3_scale(uphill, -1.0f));
        to = hc_v3_add_scaled(from, swimmer->velocity, HC_TICK_S);
    }
    const float lowest = solid_near(terrain, to) + HC_SEA_SWIMMER_CLEARANCE_M;
    const float lifted = from.y + MOST_LIFT_M_S * HC_TICK_S;
    const bool wall = lowest > lifted || hc_sea_ground_height(terrain, to) > highest_bed + 1e-4f;
    if (wall || fabsf(to.x) > HC_SEA_ROAM_M || fabsf(to.z) > HC_SEA_ROAM_M) {
        to = hc_v3(from.x, to.y, from.z);
        swimmer->velocity.x *= KEPT_AT_WALL;
        swimmer->velocity.z *= KEPT_AT_WALL;
    }
    if (to.y < lowest) {
        to.y = hc_minf(lowest, hc_maxf(to.y, lifted));
        stop_against(swimmer, hc_v3(0, 1, 0));
    }
    swimmer->position = to;
}

void hc_sea_swimmer_aim(hc_sea_swimmer *swimmer, float turn, float tilt) {
    swimmer->yaw = hc_wrap_angle(swimmer->yaw + turn + swimmer->spin * HC_TICK_S);
    swimmer->pitch = hc_clampf(swimmer->pitch + tilt, -MAX_PITCH_RAD, MAX_PITCH_RAD);
}

void hc_sea_swimmer_breathe(hc_sea_swimmer *swimmer, const hc_sea_settings *settings) {
    swimmer->under = swimmer->position.y < (swimmer->under ? 0.0f : -SUBMERGED_M);
    const float seconds = swimmer->under ? settings->breath : REFILL_S;
    swimmer->air = hc_approachf(swimmer->air, !swimmer->under, HC_TICK_S / seconds);
}

void hc_sea_swimmer_tick(hc_sea_swimmer *swimmer, const hc_sea_controls *controls,
                         const hc_sea_terrain *terrain, const hc_sea_settings *settings) {
    hc_sea_limbs_tick(&swimmer->limbs, controls);
    accelerate(swimmer, settings->mass);
    hc_sea_swimmer_aim(swimmer, controls->turn, controls->tilt);
    move(swimmer, terrain);
    hc_sea_swimmer_breathe(swimmer, settings);
}
