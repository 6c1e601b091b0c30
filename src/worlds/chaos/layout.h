/* Where copies of the figure go. The screen's half height is 1 in the plane z = 0.
 *
 * An endless zoom never makes a large number. It has copies of every size, each a fixed step from
 * the next; once they have grown by one step, they are where they began. */
#ifndef HC_WORLDS_CHAOS_LAYOUT_H
#define HC_WORLDS_CHAOS_LAYOUT_H

#include "worlds/chaos/tour.h"

enum {
    HC_CHAOS_MAX_COPIES = 192,
    HC_CHAOS_LEVEL_PERIOD = 6 /* every zoom repeats after this many levels */
};

typedef struct hc_chaos_copy {
    hc_mat4 place;
    float radius;
    float presence; /* 0 to 1: copies come and go by thinning */
    int state;      /* that its games are read from */
    int omitted;    /* a last move whose part of the figure smaller copies fill, or -1 */
} hc_chaos_copy;

typedef struct hc_chaos_layout {
    hc_chaos_copy copies[HC_CHAOS_MAX_COPIES];
    size_t count;
} hc_chaos_layout;

/* How the whole is turned and sized. */
typedef struct hc_chaos_stance {
    float size;   /* 1 fills the screen */
    double spin;  /* radians clockwise */
    bool upright; /* it does not spin, so it may be fitted closely */
} hc_chaos_stance;

void hc_chaos_lay_out(hc_chaos_layout *layout, const hc_chaos_act *act,
                      const hc_chaos_figure *figure, hc_chaos_stance stance);

/* Moves an act's endless zoom on by so many doublings of size. */
void hc_chaos_zoom(hc_chaos_act *act, float doublings);

#endif
