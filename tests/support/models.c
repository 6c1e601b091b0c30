#include "support/models.h"

#include "halcyon/png.h"

static hc_model *load(const char *path, const char *text, hc_error *error) {
    if (text) {
        hc_scratch_put(path, text);
    }
    return hc_model_load(path, error);
}

hc_model *hc_test_model(const char *path, const char *text) {
    hc_error error;
    hc_model *model = load(path, text, &error);
    hc_assert_ok(model, error);
    return model;
}

void hc_test_model_refused(const char *path, const char *text, const char *cause) {
    hc_error error;
    ck_assert_msg(!load(path, text, &error), "%s loads, despite: %s", path, cause);
    hc_assert_mentions(error.message, cause);
}

float hc_test_facing_area(const hc_model *model) {
    const hc_mesh *mesh = hc_model_mesh(model);
    float area = 0;
    for (size_t i = 0; i < 3 * mesh->face_count; i += 3) {
        const hc_vec3 a = hc_v3_load(mesh->positions + 3 * mesh->indices[i]);
        const hc_vec3 b = hc_v3_load(mesh->positions + 3 * mesh->indices[i + 1]);
        const hc_vec3 c = hc_v3_load(mesh->positions + 3 * mesh->indices[i + 2]);
        area += hc_v3_cross(hc_v3_sub(b, a), hc_v3_sub(c, a)).z / 2;
    }
    return area;
}

void hc_test_texture(const char *path) {
    uint32_t pixels[] = {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF};
    ck_assert(hc_png_write(path, &(hc_image){pixels, 2, 2}, NULL));
}
