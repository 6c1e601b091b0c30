/* The turtle and the manta, which take turns to visit the swimmer. Each comes from out of sight,
 * keeps company for a while, and swims off until the haze hides it. They never touch the swim. A
 * plain value, which owns no memory and starts zeroed. */
#ifndef HC_WORLDS_SEA_SIM_VISITORS_H
#define HC_WORLDS_SEA_SIM_VISITORS_H

#include "worlds/sea/sim/swimmer.h"

typedef enum hc_sea_visitor_kind {
    HC_SEA_TURTLE,
    HC_SEA_MANTA,
    HC_SEA_VISITOR_KINDS
} hc_sea_visitor_kind;

typedef struct hc_sea_visitor {
    bool present, leaving;
    hc_vec3 position;
    float size_m;      /* of the turtle's shell, or of one of the manta's wings */
    float yaw, turn;   /* and its rate, in radians a second */
    float pitch, bank; /* nose up, and right side up */
    float speed, rise; /* on the level and upwards, in metres a second */
    float beat, look;  /* the phase of its stroke, and the turn of its head, in radians */
    float side;        /* 1 or -1, which mirrors its route */
    int leg;           /* of the route */
    float leg_s, visit_s;
} hc_sea_visitor;

typedef struct hc_sea_visitors {
    hc_sea_visitor animals[HC_SEA_VISITOR_KINDS];
    uint64_t visits;
    float alone_s; /* since the last visit ended */
    hc_vec3 pace;  /* the swimmer's velocity, without the surge of each stroke */
} hc_sea_visitors;

void hc_sea_visitors_tick(hc_sea_visitors *visitors, const hc_sea_swimmer *swimmer,
                          const hc_sea_terrain *terrain, const hc_sea_settings *settings);

/* Where its model goes. */
hc_mat4 hc_sea_visitor_place(const hc_sea_visitor *animal);

#endif
