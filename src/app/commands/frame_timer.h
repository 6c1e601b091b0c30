/* Timing a scene's whole frames: each with its tick and its sound. */
#ifndef HC_APP_COMMANDS_FRAME_TIMER_H
#define HC_APP_COMMANDS_FRAME_TIMER_H

#include "runtime/scene.h"

typedef struct hc_frame_times {
    double mean_ms, p99_ms, worst_ms;
    double tick_ms;  /* the mean, without drawing */
    double first_ms; /* making the scene and drawing frame 0 */
    double peak_mb;  /* resident; 0 where it cannot be known */
} hc_frame_times;

/* Times the config's frames at its size: in processor time on one thread, which other programs
 * hardly disturb, and otherwise in real time. */
bool hc_time_frames(const hc_config *config, const hc_scene_desc *desc, hc_frame_times *times,
                    hc_error *error);

#endif
