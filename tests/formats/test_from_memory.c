/* Models and pictures decoded from memory. The files that they name exist, and must not be read. */
#include "halcyon/halcyon.h"
#include "support/models.h"

static hc_model *decode(const char *text, hc_error *error) {
    return hc_model_decode(text, strlen(text), error);
}

START_TEST(an_obj_leaves_out_its_materials_with_a_warning) {
    static const char OBJ[] = "mtllib red.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
    hc_scratch_put("red.mtl", "newmtl red\nKd 1 0 0\n");
    hc_model *loaded = hc_test_model("red.obj", OBJ);
    ck_assert_uint_eq(hc_model_mesh(loaded)->face_colors[0], 0xFFFF0000);
    hc_error error = {0};
    hc_model *model = decode(OBJ, &error);
    hc_assert_ok(model, error);
    ck_assert_uint_eq(hc_model_mesh(model)->face_count, 1);
    ck_assert_uint_eq(hc_model_mesh(model)->face_colors[0], HC_MODEL_PLAIN_COLOR);
    hc_assert_mentions(hc_model_warning(model, 0), "red.mtl: a model in memory cannot read");
    hc_model_destroy(model);
    hc_model_destroy(loaded);
}
END_TEST

#define GLTF(uri)                                                                                  \
    "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], \"nodes\": [{\"mesh\": "  \
    "0}],"                                                                                         \
    "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}}]}],"                       \
    "\"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": "        \
    "\"VEC3\"}],"                                                                                  \
    "\"bufferViews\": [{\"buffer\": 0, \"byteLength\": 36}],"                                      \
    "\"buffers\": [{\"byteLength\": 36, \"uri\": \"" uri "\"}]}"

START_TEST(a_gltf_must_hold_its_own_geometry) {
    hc_scratch_put("a.bin", "aaaabbbbccccddddeeeeffffgggghhhhiiii");
    hc_model_destroy(hc_test_model("a.gltf", GLTF("a.bin")));
    hc_error error = {0};
    ck_assert_ptr_null(decode(GLTF("a.bin"), &error));
    hc_assert_mentions(error.message, "a.bin: a model in memory cannot read");
    hc_model *model = decode(GLTF("data:application/octet-stream;base64,"
                                  "AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"),
                             &error);
    hc_assert_ok(model, error);
    ck_assert_float_eq(hc_test_facing_area(model), 0.5f);
    hc_model_destroy(model);
}
END_TEST

START_TEST(a_picture_decodes_whole_or_not_at_all) {
    hc_test_texture("four.png");
    hc_buffer file;
    ck_assert(hc_file_read("four.png", HC_MEGABYTE, &file, NULL));
    hc_image image;
    ck_assert(hc_png_decode(file.bytes, file.size, &image, NULL));
    const uint32_t expected[] = {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF};
    ck_assert_int_eq(image.width, 2);
    ck_assert_mem_eq(image.pixels, expected, sizeof expected);
    hc_image_free(&image);
    for (size_t size = 0; size < file.size / 2; size++) {
        ck_assert(!hc_png_decode(file.bytes, size, &image, NULL) && !image.pixels);
    }
    hc_buffer_free(&file);
}
END_TEST

START_TEST(bad_arguments_are_refused) {
    hc_error error = {0};
    hc_image image;
    ck_assert(!hc_model_decode(NULL, 9, &error) && error.code == HC_ERROR_ARGUMENT);
    ck_assert(!hc_model_decode("v", SIZE_MAX, &error) && error.code == HC_ERROR_LIMIT);
    ck_assert(!decode("v 0 0 0\nf 1 2 3\n", &error));
    hc_assert_mentions(error.message, "model:2: ");
    ck_assert(!hc_png_decode(NULL, 9, &image, &error) && error.code == HC_ERROR_ARGUMENT);
    ck_assert(!hc_png_decode("P", SIZE_MAX, &image, &error) && error.code == HC_ERROR_LIMIT);
    ck_assert(!hc_png_decode("P", 1, NULL, NULL));
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, an_obj_leaves_out_its_materials_with_a_warning);
    tcase_add_test(tests, a_gltf_must_hold_its_own_geometry);
    tcase_add_test(tests, a_picture_decodes_whole_or_not_at_all);
    tcase_add_test(tests, bad_arguments_are_refused);
    return "from memory";
}
