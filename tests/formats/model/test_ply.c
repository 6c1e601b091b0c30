#include "base/file.h"
#include "support/models.h"

#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define RGB(type) "property " type " red\nproperty " type " green\nproperty " type " blue\n"
#define LIST "property list uchar int vertex_indices\n"
#define START "ply\nformat ascii 1.0\n"
#define TRIANGLE START "element vertex 3\n" XYZ "element face 1\n" LIST "end_header\n0 0 0\n1 0 0\n"

START_TEST(concave_faces_keep_their_area_even_before_their_vertices) {
    hc_model *model = hc_test_model(
        "a", START "element face 1\n" LIST RGB(
                 "uchar") "element vertex 5\n" XYZ
                          "end_header\n5 0 1 2 3 4 1 2 3\n0 0 0\n2 0 0\n2 2 0\n1 1 0\n\n0 2 0\n");
    ck_assert_float_eq(hc_test_facing_area(model), 3);
    ck_assert(model->mesh.face_colors[2] == 0xFF010203 && !hc_model_warning(model, 0));
    hc_model_destroy(model);
}
END_TEST

START_TEST(strips_and_edges_are_read) {
    hc_model *model = hc_test_model(
        "a", START "element vertex 4\n" XYZ "element tristrips 1\n" LIST
                   "element edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n"
                   "0 0 0\n2 0 0\n0 2 0\n2 2 0\n8 0 1 2 3 -1 0 1 2\n1 3\n");
    ck_assert_float_eq(hc_test_facing_area(model), 6);
    ck_assert(model->lines.count == 1 && model->lines.positions[4] == 2 && !model->points.count);
    hc_model_destroy(model);
}
END_TEST

#define CLOUD(type) START "element vertex 2\n" XYZ RGB(type) "end_header\n"
static const char *const CLOUDS[] = {
    CLOUD("uchar") "0 0 0 0 0 0\n1 2 3 255 51 0", CLOUD("float") "0 0 0 0 0 0\n1 2 3 1 0,2 0",
    CLOUD("float") "0 0 0 0 0 0\r\n1 2 3 255 51 0\r\n",
    "\xEF\xBB\xBF" CLOUD("ushort") "0 0 0 0 0 0\n1 2 3 65535 13107 0",
    CLOUD("uchar") "nan nan -nan 0 0 0\n1 2 3 255 51 0"};

START_TEST(bare_vertices_are_a_coloured_cloud) {
    hc_model *model = hc_test_model("a", CLOUDS[_i]);
    const size_t last = model->points.count - 1;
    ck_assert(model->points.positions[3 * last + 2] == 3 && !model->mesh.face_count);
    ck_assert_uint_eq(model->points.colors[last], 0xFFFF3300);
    hc_model_destroy(model);
}
END_TEST

#define MIXED                                                                                      \
    " 1.0\relement vertex 1\rproperty char x\rproperty short y\rproperty double z\r"               \
    "property list uchar float extra\rend_header\r"

START_TEST(binary_numbers_are_read_in_either_order) {
    static const char big[] =
        "ply\rformat binary_big_endian" MIXED "\n\xFF\xFE\xBF\xF8\0\0\0\0\0\0\1abcd";
    static const char little[] =
        "ply\rformat binary_little_endian" MIXED "\n\xFE\xFF\0\0\0\0\0\0\xF8\xBF\1abcd";
    const size_t size = (_i ? sizeof big : sizeof little) - 1;
    hc_model *model = hc_model_decode(_i ? big : little, size, NULL);
    ck_assert(model && model->low.x == 10 && model->low.y == -2 && model->low.z == -1.5f);
    hc_assert_mentions(hc_model_warning(model, 0), "'extra' is left out");
    hc_model_destroy(model);
    for (size_t cut = 0; cut < size; cut++) {
        ck_assert(!hc_model_decode(_i ? big : little, cut, NULL));
    }
}
END_TEST

START_TEST(a_texture_named_in_a_comment_is_used) {
    hc_test_texture("t.png");
    hc_model *model = hc_test_model(
        "a", START "comment TextureFile t.png\nelement vertex 3\n" XYZ "element face 1\n" LIST
                   "property list uchar float texcoord\nend_header\n0 0 0\n1 0 0\n0 1 0\n"
                   "3 0 1 2 6 0.6 0.6 0.9 0.6 0.6 0.9\n");
    ck_assert_uint_eq(model->mesh.face_colors[0], 0xFF00FF00);
    hc_model_destroy(model);
}
END_TEST

#define TEXTURED START "comment TextureFile t.png\n"
#define UV_LIST "property list uchar float texcoord\n"

START_TEST(each_triangle_of_a_strip_has_its_own_texture_coordinates) {
    hc_test_texture("t.png");
    hc_model *model =
        hc_test_model("a", TEXTURED "element vertex 3\n" XYZ "element tristrips 1\n" LIST UV_LIST
                                    "end_header\n0 0 0\n1 0 0\n0 1 0\n7 0 1 2 -1 0 1 2 14 "
                                    "0.1 0.1 0.4 0.1 0.1 0.4 0 0 0.6 0.6 0.9 0.6 0.6 0.9\n");
    ck_assert_uint_ne(model->mesh.face_colors[0], 0xFF00FF00);
    ck_assert_uint_eq(model->mesh.face_colors[1], 0xFF00FF00);
    hc_model_destroy(model);
}
END_TEST

START_TEST(points_and_edges_ignore_a_list_of_texture_coordinates) {
    hc_test_texture("t.png");
    hc_model *cloud = hc_test_model("a", TEXTURED "element vertex 1\n" XYZ LIST UV_LIST
                                                  "end_header\n0 0 0 0 0\n");
    ck_assert_uint_eq(cloud->points.count, 1);
    hc_model *wire = hc_test_model(
        "a", TEXTURED "element vertex 2\n" XYZ "element edge 1\nproperty int vertex1\n"
                      "property int vertex2\n" LIST UV_LIST "end_header\n0 0 0\n1 0 0\n0 1 0 0\n");
    ck_assert_uint_eq(wire->lines.count, 1);
    hc_model_destroy(cloud);
    hc_model_destroy(wire);
}
END_TEST

START_TEST(faults_give_line_and_cause) {
    hc_test_model_refused("a", TRIANGLE "0 1 0\n3 0 1 3\n", "a:13: there is no vertex 3");
    hc_test_model_refused("a", TRIANGLE "0 1\n3 0 1 2\n", "a:12: the line has fewer");
    hc_test_model_refused("a", TRIANGLE "0 1 0 1\n3 0 1 2\n", "a:12: the line has more");
    hc_test_model_refused("a", TRIANGLE "0 x 0\n3 0 1 2\n", "a:12: 'x' is not a number");
    hc_test_model_refused("a", TRIANGLE "0 1 0\n", "cut short");
    hc_test_model_refused("a", START "element vertex 1\nproperty real x\nend_header\n",
                          "a:4: 'real'");
    hc_test_model_refused("a", START "element vertex 30000000\n" XYZ "end_header\n", "too little");
    hc_test_model_refused("a", START "element vertex 30000001\nend_header\n", "more than 30000000");
    hc_test_model_refused("a", START "elementvertex 1\nend_header\n", "a:3: expected the line");
    hc_test_model_refused("a", START "end_header\n", "no element 'vertex'");
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    hc_scratch_use(tests);
    tcase_add_test(tests, concave_faces_keep_their_area_even_before_their_vertices);
    tcase_add_test(tests, strips_and_edges_are_read);
    tcase_add_loop_test(tests, bare_vertices_are_a_coloured_cloud, 0, HC_COUNT(CLOUDS));
    tcase_add_loop_test(tests, binary_numbers_are_read_in_either_order, 0, 2);
    tcase_add_test(tests, a_texture_named_in_a_comment_is_used);
    tcase_add_test(tests, each_triangle_of_a_strip_has_its_own_texture_coordinates);
    tcase_add_test(tests, points_and_edges_ignore_a_list_of_texture_coordinates);
    tcase_add_test(tests, faults_give_line_and_cause);
    return "PLY";
}
