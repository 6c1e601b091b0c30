#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/checksum.h"
#include "support/dig_rig.h"
#include "support/scratch.h"
#include "support/world_rig.h"
#include "worlds/dig/sim/save.h"
#include "worlds/list.h"

#define PATH "land.dig"

static hc_dig_rig *decode(const hc_buffer *bytes, hc_error *error) {
    hc_dig_rig *rig = hc_dig_rig_create();
    if (!hc_dig_save_decode(&rig->sim, bytes->bytes, bytes->size, error)) {
        free(rig);
        return NULL;
    }
    return rig;
}

static void seal(hc_buffer *bytes) {
    hc_store_le32(bytes->bytes + 12, (uint32_t)bytes->size);
    hc_store_le32(bytes->bytes + bytes->size - 4, hc_crc32(bytes->bytes, bytes->size - 4));
}

static void add_repeats(hc_buffer *bytes, size_t count, int8_t sample) {
    for (size_t length = 0; count > 0; count -= length) {
        length = count < 32768 ? count : 32768;
        const uint8_t run[] = {(length - 1) & 255, (length - 1) >> 8 | 0x80, (uint8_t)sample};
        ck_assert(hc_buffer_append(bytes, run, sizeof run, NULL));
    }
}

/* Spelt out from the manual, not by our writer: files like it must open for ever. */
static hc_buffer version_1_file(void) {
    static const char header[] = "HALCYDIG\1\0\0\0....\x2A\0\0\0\0\0\0\0"
                                 "\0\0\xC8\x42\0\0\x48\x42\0\0\x70\x42" /* the eye: 100, 50, 60 */
                                 "\0\0\x80\x3F\0\0\0\xBF"               /* yaw 1, pitch -0.5 */
                                 "\7\0\0\0\3\0\0\0\1\0\0\0"             /* found, best, trees */
                                 "\0\0\x20\x41\0\0\xA0\x41\0\0\xF0\x41\0\0\0\x41\5\0\0\0";
    const size_t at = 10 + 20 * 201 + 30 * 201 * 101;
    hc_buffer bytes = {0};
    ck_assert(hc_buffer_append(&bytes, header, sizeof header - 1, NULL));
    add_repeats(&bytes, at, -127);
    ck_assert(hc_buffer_append(&bytes, "\1\0\x40\x7F", 4, NULL));
    add_repeats(&bytes, 201 * 101 * 201 - at - 2, -127);
    ck_assert(hc_buffer_append(&bytes, "....", 4, NULL));
    seal(&bytes);
    return bytes;
}

START_TEST(a_version_1_file_opens) {
    hc_buffer bytes = version_1_file();
    hc_dig_rig *rig = decode(&bytes, NULL);
    ck_assert_ptr_nonnull(rig);
    const hc_dig_sim *sim = &rig->sim;
    ck_assert(sim->seed == 42 && sim->progress.eye.z == 60 && sim->progress.pitch == -0.5f);
    ck_assert(sim->progress.scores.found == 7 && sim->progress.scores.best == 3);
    ck_assert(sim->forest.count == 1 && sim->forest.trees[0].height == 8);
    ck_assert_int_eq(sim->field.samples[hc_dig_index(10, 20, 30)], 64);
    ck_assert_int_eq(sim->field.samples[hc_dig_index(11, 20, 30)], 127);
    ck_assert_int_eq(sim->field.samples[hc_dig_index(12, 20, 30)], -127);
    hc_buffer_free(&bytes);
    free(rig);
}
END_TEST

START_TEST(everything_comes_back_even_from_a_field_of_static) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_buffer bytes = {0};
    hc_buffer again = {0};
    hc_dig_rig_island(rig, 9);
    hc_dig_rig_play(rig, (hc_input){HC_DIG_HOLD(PRIMARY), .look_x = 3, .look_y = 2}, 90);
    for (size_t i = 0; _i == 1 && i < HC_DIG_SAMPLES; i++) {
        rig->sim.field.samples[i] = (int8_t)(-1 - (int)(hc_mix64(i) >> 58));
    }
    ck_assert(hc_dig_save_encode(&rig->sim, &bytes, NULL));
    hc_dig_rig *loaded = decode(&bytes, NULL);
    ck_assert_ptr_nonnull(loaded);
    ck_assert(memcmp(loaded->sim.field.samples, rig->sim.field.samples, HC_DIG_SAMPLES) == 0);
    ck_assert(loaded->sim.progress.yaw == rig->sim.player.yaw && loaded->sim.forest.count > 50);
    ck_assert(hc_dig_save_encode(&loaded->sim, &again, NULL));
    ck_assert(again.size == bytes.size && memcmp(again.bytes, bytes.bytes, bytes.size) == 0);
    hc_buffer_free(&bytes);
    hc_buffer_free(&again);
    free(loaded);
    free(rig);
}
END_TEST

START_TEST(any_changed_byte_and_any_cut_is_refused) {
    hc_buffer bytes = version_1_file();
    hc_dig_rig *rig = hc_dig_rig_create();
    int accepted = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        bytes.bytes[i] ^= 1 << i % 8;
        accepted += hc_dig_save_decode(&rig->sim, bytes.bytes, bytes.size, NULL);
        bytes.bytes[i] ^= 1 << i % 8;
        accepted += hc_dig_save_decode(&rig->sim, bytes.bytes, i, NULL);
    }
    ck_assert_int_eq(accepted, 0);
    hc_buffer_free(&bytes);
    free(rig);
}
END_TEST

static const struct {
    size_t at;
    uint32_t value;
    const char *cause;
} lies[] = {
    {8, 3, "version 3"},       {24, 0x7FC00000, "player"}, {40, 0x7F800000, "player"},
    {48, 0xFFFFFFFF, "score"}, {52, 0xFFFFFFFF, "trees"},  {52, 200, "trees"},
    {56, 0xC0000000, "trees"}, {76, 0xFF01FFFF, "land"},   {76, 0xFF817FFF, "land"},
};

START_TEST(nonsense_under_a_right_checksum_is_refused) {
    hc_buffer bytes = version_1_file();
    hc_error error = {0};
    hc_store_le32(bytes.bytes + lies[_i].at, lies[_i].value);
    seal(&bytes);
    hc_dig_rig *rig = decode(&bytes, &error);
    ck_assert_ptr_null(rig);
    ck_assert_msg(strstr(error.message, lies[_i].cause), "%s", error.message);
    hc_buffer_free(&bytes);
    free(rig);
}
END_TEST

/* The kernel kills the child as its file reaches a chosen size. */
START_TEST(killed_in_mid_save_the_earlier_save_still_opens) {
    hc_buffer earlier = version_1_file();
    hc_dig_draft later = {0};
    hc_dig_rig *rig = hc_dig_rig_create();
    ck_assert(hc_file_write(PATH, earlier.bytes, earlier.size, NULL));
    hc_dig_rig_flat(rig);
    ck_assert(hc_dig_save_draft(&rig->sim, &later, NULL));
    const pid_t child = fork();
    if (child == 0) {
        const rlim_t size = (later.head.size + 3) * _i / 2;
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){size, size});
        signal(SIGXFSZ, SIG_DFL);
        _exit(hc_dig_save_write(&later, PATH, NULL));
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    ck_assert(hc_dig_save_read(&rig->sim, PATH, NULL, NULL));
    ck_assert_uint_eq(rig->sim.seed, 42);
    hc_buffer_free(&earlier);
    hc_buffer_free(&later.head);
    free(rig);
}
END_TEST

static void *open_world(hc_dig_rig *rig, const char *path, hc_error *error) {
    hc_world_setup setup = {.seed = 4, .settings = &rig->settings, .may_write = true};
    ck_assert(hc_simd_choose(NULL, &setup.simd, NULL));
    snprintf(rig->settings.save, sizeof rig->settings.save, "%s", path);
    return hc_world_create(hc_world_find(&hc_built_in_app, "dig", NULL), &setup, error);
}

static void run_world(void *world, hc_tick *tick, hc_input input, int ticks) {
    const hc_world *dig = hc_world_find(&hc_built_in_app, "dig", NULL);
    bool ok = true;
    for (int i = 0; i < ticks; i++) {
        hc_cues cues = {0};
        ok &= dig->tick(world, &(hc_tick){++tick->number, input, .cues = &cues}, NULL);
    }
    ck_assert(ok);
}

START_TEST(a_world_saves_when_asked_and_outlives_a_failure) {
    const hc_world *dig = hc_world_find(&hc_built_in_app, "dig", NULL);
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_error error = {0};
    const char *path = "saves/" PATH;
    ck_assert_int_eq(mkdir("saves", 0700), 0);
    void *world = open_world(rig, path, NULL);
    ck_assert_ptr_nonnull(world);
    run_world(world, &rig->tick, (hc_input){0}, 1);
    ck_assert(dig->extras->save(world, NULL));
    ck_assert(hc_dig_save_read(&rig->sim, path, NULL, NULL) && rig->sim.progress.yaw == 0);
    ck_assert(remove(path) == 0 && rmdir("saves") == 0);
    run_world(world, &rig->tick, (hc_input){.look_x = 1}, 10);
    ck_assert(!dig->extras->save(world, &error) && strstr(error.message, path));
    ck_assert_ptr_null(open_world(rig, path, NULL));
    ck_assert_int_eq(mkdir("saves", 0700), 0);
    ck_assert(dig->extras->save(world, NULL));
    ck_assert(hc_dig_save_read(&rig->sim, path, NULL, NULL) && rig->sim.progress.yaw != 0);
    hc_world_destroy(dig, world);
    free(rig);
}
END_TEST

START_TEST(a_damaged_file_is_refused_by_name_and_kept) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_buffer bytes = version_1_file();
    hc_buffer kept = {0};
    hc_error error = {0};
    bytes.bytes[100] ^= 4;
    ck_assert(hc_file_write(PATH, bytes.bytes, bytes.size, NULL));
    ck_assert_ptr_null(open_world(rig, PATH, &error));
    ck_assert(strstr(error.message, PATH) && strstr(error.message, "damaged"));
    ck_assert(hc_file_read(PATH, HC_DIG_SAVE_LIMIT, &kept, NULL));
    ck_assert(kept.size == bytes.size && memcmp(kept.bytes, bytes.bytes, kept.size) == 0);
    hc_buffer_free(&bytes);
    hc_buffer_free(&kept);
    free(rig);
}
END_TEST

START_TEST(naming_a_save_in_play_writes_or_opens_it_but_never_overwrites_another_file) {
    const hc_world *dig = hc_world_find(&hc_built_in_app, "dig", NULL);
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_buffer other = version_1_file();
    ck_assert(hc_file_write("other.dig", other.bytes, other.size, NULL));
    hc_scratch_put("notes.txt", "not a save");
    void *world = open_world(rig, "", NULL);
    ck_assert_ptr_nonnull(world);
    const char *const names[] = {"", "notes.txt", PATH, "other.dig"};
    for (size_t i = 0; i < 4; i++) {
        snprintf(rig->settings.save, sizeof rig->settings.save, "%s", names[i]);
        run_world(world, &rig->tick, (hc_input){.look_x = -10}, 10);
        ck_assert(dig->extras->save(world, NULL));
    }
    hc_world_destroy(dig, world);
    hc_scratch_expect("notes.txt", "not a save");
    ck_assert(hc_dig_save_read(&rig->sim, PATH, NULL, NULL) && rig->sim.seed == 4);
    ck_assert_float_eq_tol(rig->sim.progress.yaw, 3 * 0.24f, 1e-4f);
    ck_assert(hc_dig_save_read(&rig->sim, "other.dig", NULL, NULL) && rig->sim.seed == 42);
    ck_assert_float_eq_tol(rig->sim.progress.yaw, 1 + 0.24f, 1e-4f);
    hc_buffer_free(&other);
    free(rig);
}
END_TEST

/* Loaded under another seed and other terrain settings, which stand in for a changed generator. */
START_TEST(loaded_terrain_is_exported_as_saved_and_the_file_is_not_written) {
    hc_dig_rig *rig = hc_dig_rig_create();
    hc_buffer bytes = {0};
    hc_buffer after = {0};
    hc_builder geometry = {0};
    hc_closure exported = {0};
    hc_world_rig viewer;
    hc_dig_rig_island(rig, 9);
    hc_dig_rig_play(rig, (hc_input){HC_DIG_HOLD(PRIMARY), .look_x = 3, .look_y = 2}, 90);
    ck_assert(hc_dig_save_encode(&rig->sim, &bytes, NULL) &&
              hc_file_write(PATH, bytes.bytes, bytes.size, NULL));
    hc_rig_start(&viewer, "dig", "seed=2 mesas=9 autopilot-after=1 save=" PATH, 32, 18, 0);
    hc_rig_tick(&viewer, 3700);
    hc_rig_draw(&viewer);
    hc_rig_export(&viewer, &geometry);
    hc_rig_stop(&viewer);
    const hc_mesh mesh = hc_builder_mesh(&geometry);
    hc_closure_add(&exported, &mesh);
    ck_assert(exported.volume == hc_dig_rig_measure(rig, hc_dig_whole_box()).volume);
    ck_assert(hc_file_read(PATH, HC_DIG_SAVE_LIMIT, &after, NULL));
    ck_assert(after.size == bytes.size && memcmp(after.bytes, bytes.bytes, bytes.size) == 0);
    hc_builder_release(&geometry);
    hc_buffer_free(&bytes);
    hc_buffer_free(&after);
    free(rig);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, a_version_1_file_opens);
    tcase_add_loop_test(tests, everything_comes_back_even_from_a_field_of_static, 0, 2);
    tcase_add_test(tests, any_changed_byte_and_any_cut_is_refused);
    tcase_add_loop_test(tests, nonsense_under_a_right_checksum_is_refused, 0,
                        sizeof lies / sizeof *lies);
    tcase_add_loop_test(tests, killed_in_mid_save_the_earlier_save_still_opens, 0, 3);
    tcase_add_test(tests, a_world_saves_when_asked_and_outlives_a_failure);
    tcase_add_test(tests, a_damaged_file_is_refused_by_name_and_kept);
    tcase_add_test(tests,
                   naming_a_save_in_play_writes_or_opens_it_but_never_overwrites_another_file);
    tcase_add_test(tests, loaded_terrain_is_exported_as_saved_and_the_file_is_not_written);
    return "dig save";
}
