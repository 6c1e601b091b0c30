/* The sea world as it looks from the surface. */
#include <stdlib.h>

#include "support/flash_meter.h"
#include "support/suite.h"
#include "support/world_rig.h"
#include "worlds/sea/render/camera.h"

enum {
    SECOND = HC_TICKS_PER_SECOND,
    BOB_TICKS = 150
};

static hc_world_rig rig;

START_TEST(the_swell_lifts_the_eye_as_far_as_the_waves_are_set) {
    hc_rig_start(&rig, "sea",
                 _i ? "opening=off autopilot=off waves=2" : "opening=off autopilot=off waves=0.5",
                 160, 90, 0);
    const hc_sea_sim *sea = rig.world;
    float low = 9.0f;
    float high = -9.0f;
    for (int i = 0; i < 100; i++) {
        hc_rig_tick(&rig, 10);
        const hc_swell swell = hc_sea_sim_swell(sea);
        const hc_vec3 eye = hc_sea_shot_of(sea, 1.78f).camera.eye;
        ck_assert_float_eq_tol(eye.y - hc_swell_height(&swell, eye), 0.15f, 0.14f);
        low = hc_minf(low, eye.y);
        high = hc_maxf(high, eye.y);
    }
    ck_assert_float_eq_tol((high - low) / sea->settings->waves, 0.55f, 0.2f);
    hc_rig_stop(&rig);
}
END_TEST

/* A swimmer in the roughest sea ducks under and bobs up again. */
START_TEST(bobbing_through_the_surface_is_a_sweep_and_never_flashes) {
    hc_rig_start(&rig, "sea", "opening=off waves=2", HC_FLASH_WIDTH, HC_FLASH_HEIGHT, 0);
    hc_sea_sim *sea = rig.world;
    static uint32_t last[HC_FLASH_WIDTH * HC_FLASH_HEIGHT];
    hc_flash_meter *gauge = hc_flash_meter_create();
    hc_flash_reading most = {0};
    double greatest = 0.0;
    int crossings = 0;
    for (int tick = 0; tick < BOB_TICKS + SECOND; tick++) {
        const bool was_under = sea->swimmer.under;
        sea->swimmer.position.y = 0.32f * hc_cosf(HC_TAU_F * (float)tick / BOB_TICKS) - 0.24f;
        hc_rig_tick(&rig, 1);
        crossings += sea->swimmer.under != was_under;
        const uint32_t *pixels = hc_rig_draw(&rig)->pixels;
        most = hc_flash_meter_take(gauge, pixels);
        int sum = 0;
        for (int i = 0; tick && i < HC_FLASH_WIDTH * HC_FLASH_HEIGHT; i++) {
            sum += abs((int)(pixels[i] >> 8 & 255) - (int)(last[i] >> 8 & 255));
        }
        greatest = fmax(greatest, (double)sum / (HC_FLASH_WIDTH * HC_FLASH_HEIGHT));
        memcpy(last, pixels, sizeof last);
    }
    ck_assert_int_ge(crossings, 3);
    ck_assert_double_lt(greatest, 15.0);
    ck_assert_msg(most.changes < HC_FLASH_CHANGES && most.area < HC_FLASH_AREA,
                  "%d changes, area %g", most.changes, most.area);
    free(gauge);
    hc_rig_stop(&rig);
}
END_TEST

/* From here, a ray that clears the brow of the shelf finds no bed at all, so colouring the water by
 * where rays land would make its green jump by 30 or more. */
START_TEST(the_shelf_has_no_edge) {
    hc_rig_start(&rig, "sea", "seed=22 opening=off waves=0.1 coral=0 kelp=0 fish=off", 320, 180, 0);
    hc_sea_sim *sea = rig.world;
    sea->swimmer.position = hc_v3(-8.0f, _i ? 1.6f : 0.0f, 302.0f);
    sea->swimmer.yaw = -1.55f;
    const uint32_t *pixels = hc_rig_draw(&rig)->pixels;
    int jump = 0;
    for (int y = 90; y < 110; y++) {
        for (const uint32_t *p = pixels + y * 320 + 210; p < pixels + y * 320 + 316; p++) {
            jump = hc_maxi(jump, abs((int)(p[0] >> 8 & 255) - (int)(p[2] >> 8 & 255)));
        }
    }
    ck_assert_int_lt(jump, 15);
    hc_rig_stop(&rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, the_swell_lifts_the_eye_as_far_as_the_waves_are_set, 0, 2);
    tcase_add_test(tests, bobbing_through_the_surface_is_a_sweep_and_never_flashes);
    tcase_add_loop_test(tests, the_shelf_has_no_edge, 0, 2);
    return "sea: the surface";
}
