/* The sky over a world: its gradient, high cloud, sun, moon and stars, and the light they give.
 *
 * A world calls hc_skyscape_set each frame, and hc_outdoors_draw does the rest. The frame borrows
 * the sky's gradient, lights and meshes until hc_frame_end. */
#ifndef HC_SCENERY_SKY_H
#define HC_SCENERY_SKY_H

#include "runtime/view.h"
#include "scenery/sky/palettes.h"

typedef struct hc_skyscape hc_skyscape;

typedef struct hc_skyscape_desc {
    hc_sky_kind kind;
    hc_vec3 sun;  /* towards it; as it sinks, every kind of sky turns smoothly to night */
    hc_vec3 moon; /* default: a third of the way up, to the right of -z */
    float drift;  /* 0 to 1, wrapping: how far the high cloud has blown; ten minutes suits it */
    float blaze;  /* 0 to 1: how far its colours go towards those of HC_SKY_SUNSET */
    hc_sky_kind next;
    float change;    /* 0 to 1: how far `kind` has turned into `next` */
    float moonlight; /* 0 to 1: how far night is brightened */
} hc_skyscape_desc;

/* The light of the moment, for things that shade themselves. */
typedef struct hc_daylight {
    hc_vec3 direction; /* a unit vector towards the sun or, at night, the moon */
    hc_rgb direct;     /* what comes from there */
    hc_rgb ambient;    /* what the sky gives to a face that looks up */
    uint32_t zenith, horizon;
    uint32_t cloud_lit, cloud_shade;
    float night; /* 0 by day, to 1 when all the stars are out */
} hc_daylight;

/* The sun's daily path: at angle 0 it rises at `bearing` (0 is -z, and positive is to the left), at
 * pi / 2 it is highest, though not overhead, and from pi to 2 pi it is down. */
hc_vec3 hc_sun_direction(float angle, float bearing);

hc_skyscape *hc_skyscape_create(uint64_t seed, hc_error *error);
void hc_skyscape_destroy(hc_skyscape *sky);

/* Cheap enough for every frame. It must come before the calls below. */
void hc_skyscape_set(hc_skyscape *sky, const hc_skyscape_desc *desc);

const hc_daylight *hc_skyscape_daylight(const hc_skyscape *sky);

/* Indexed by hc_sky_color. */
const uint32_t *hc_skyscape_colors(const hc_skyscape *sky);

/* A colour lit by these shares of the ambient light and of the direct. */
uint32_t hc_in_daylight(uint32_t color, const hc_daylight *day, float ambient, float direct);

/* A frame with this sky, its lights, and fog that fades into it. It points into `sky`. */
hc_frame_desc hc_skyscape_frame(const hc_skyscape *sky, const hc_camera_matrices *matrices,
                                float fog_start, float fog_end);

/* High cloud, stars, sun and moon, at a depth behind all else and short of the far plane. Once a
 * frame, before any other blended draw, with a perspective camera. */
void hc_skyscape_draw(hc_skyscape *sky, const hc_view *view, const hc_camera_matrices *matrices,
                      float distance);

#endif
