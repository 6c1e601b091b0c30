/* The figures were read from the file by the table in docs/worlds/dig.md, not by our decoder. */
#include <stdlib.h>

#include "formats/checksum.h"
#include "support/dig_rig.h"
#include "support/scratch.h"
#include "worlds/dig/sim/save.h"

static void assert_at(hc_vec3 place, float x, float y, float z) {
    ck_assert_float_eq(place.x, x);
    ck_assert_float_eq(place.y, y);
    ck_assert_float_eq(place.z, z);
}

START_TEST(a_save_of_0_1_0_opens_whole) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_dig_sim *sim = &rig->sim;
    hc_error error;
    sim->progress.scores = (hc_dig_scores){.found = -1, .best = -1};
    hc_assert_ok(hc_dig_save_read(sim, "tests/released/0.1.0/trench.save", NULL, &error), error);

    ck_assert_uint_eq(sim->seed, 5);
    ck_assert_uint_eq(hc_crc32((const uint8_t *)sim->field.samples, 201 * 101 * 201), 0x300CFD28);
    assert_at(sim->progress.eye, 118.051186f, 19.265007f, 67.3858795f);
    ck_assert_float_eq(sim->progress.yaw, -1.40224195f);
    ck_assert_float_eq(sim->progress.pitch, 0.202791929f);
    ck_assert_int_eq(sim->progress.scores.found, 0);
    ck_assert_int_eq(sim->progress.scores.best, 0);

    ck_assert_uint_eq(sim->forest.count, 82);
    const hc_dig_tree *first = &sim->forest.trees[0];
    const hc_dig_tree *last = &sim->forest.trees[81];
    assert_at(first->foot, 79.300354f, 15.8279419f, 22.6581955f);
    assert_at(last->foot, 150.647125f, 22.6535034f, 164.479431f);
    ck_assert_float_eq(first->height, 6.90271616f);
    ck_assert_float_eq(last->height, 5.607862f);
    ck_assert_uint_eq(first->variety, 154766034);
    ck_assert_uint_eq(last->variety, 1527129697);
    free(rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, a_save_of_0_1_0_opens_whole);
    return "released saves";
}
