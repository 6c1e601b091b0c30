#include "scenes.h"

#include <stdio.h>

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/vec.h"

#define FIELD_OF_VIEW (HC_PI_F / 3.0f)
#define ASPECT (16.0f / 9.0f)
#define TERRAIN_SIDE 1000.0f

const bench_scene_desc bench_scene_descs[BENCH_SCENES] = {
    {"terrain, 18k", BENCH_TERRAIN, 3, 32},       {"terrain, 131k", BENCH_TERRAIN, 8, 32},
    {"terrain, 991k", BENCH_TERRAIN, 22, 32},     {"33k loose, 15 px", BENCH_LOOSE, 32768, 15},
    {"100 large, 600 px", BENCH_LOOSE, 100, 600}, {"1M points", BENCH_POINTS, 1000000, 1}};

static void stop(const hc_error *error) {
    fprintf(stderr, "bench: %s\n", error->message);
    exit(2);
}

void *bench_allocate(size_t count, size_t size) {
    hc_error error;
    void *memory = hc_allocate(count, size, &error);
    if (!memory) {
        stop(&error);
    }
    return memory;
}

/* Room for meshes of one size, and their colours. */
static void lay_out(bench_scene *scene, size_t meshes, size_t vertices, size_t faces) {
    scene->mesh_count = meshes;
    scene->meshes = bench_allocate(meshes, sizeof(hc_mesh));
    scene->positions = bench_allocate(meshes * vertices * 3, sizeof(float));
    scene->indices = bench_allocate(meshes * faces * 3, sizeof(uint32_t));
    scene->colors = bench_allocate(meshes * faces, sizeof(uint32_t));
    for (size_t i = 0; i < meshes; i++) {
        scene->meshes[i] =
            (hc_mesh){&scene->positions[i * vertices * 3], vertices, &scene->indices[i * faces * 3],
                      &scene->colors[i * faces], faces};
    }
    for (size_t i = 0; i < meshes * faces; i++) {
        scene->colors[i] = HC_OPAQUE | (uint32_t)hc_hash1(1, (int64_t)i);
    }
}

static float hill_height(float x, float z) {
    return 22.0f * hc_sinf(x * 0.013f + 1.0f) * hc_cosf(z * 0.011f) +
           9.0f * hc_sinf(x * 0.037f + z * 0.029f) +
           3.0f * hc_sinf(x * 0.083f) * hc_sinf(z * 0.097f);
}

static void make_terrain(bench_scene *scene, uint32_t across, uint32_t cells) {
    const uint32_t row = cells + 1;
    const float cell = TERRAIN_SIDE / (float)(across * cells);
    lay_out(scene, (size_t)across * across, (size_t)row * row, (size_t)2 * cells * cells);
    float *position = scene->positions;
    uint32_t *index = scene->indices;
    for (uint32_t mesh = 0; mesh < across * across; mesh++) {
        for (uint32_t v = 0; v < row * row; v++, position += 3) {
            const uint32_t column = mesh % across * cells + v % row;
            const uint32_t line = mesh / across * cells + v / row;
            const float x = (float)column * cell - TERRAIN_SIDE / 2;
            const float z = -(float)line * cell;
            hc_v3_store(position, hc_v3(x, hill_height(x, z), z));
        }
        for (uint32_t c = 0; c < cells * cells; c++, index += 6) {
            const uint32_t v = c / cells * row + c % cells;
            const uint32_t two_faces[6] = {v, v + 1, v + row, v + 1, v + row + 1, v + row};
            memcpy(index, two_faces, sizeof two_faces);
        }
    }
}

/* The corners lie on a circle of that diameter, a third of a turn apart, each at its own depth. */
static void make_loose(bench_scene *scene, uint32_t count, float diameter) {
    lay_out(scene, 1, 3 * (size_t)count, count);
    const float slope = hc_sinf(FIELD_OF_VIEW / 2) / hc_cosf(FIELD_OF_VIEW / 2);
    const float radius = diameter / 720.0f;
    hc_random random = {2};
    for (uint32_t face = 0; face < count; face++) {
        const float x = hc_random_range(&random, -ASPECT, ASPECT);
        const float y = hc_random_range(&random, -1, 1);
        const float distance = hc_random_range(&random, 10, 100);
        const float turn = hc_random_range(&random, 0, HC_TAU_F);
        for (uint32_t v = 3 * face; v < 3 * face + 3; v++) {
            const float angle = turn + (float)(v % 3) * HC_TAU_F / 3;
            const hc_vec3 way = {(x + radius * hc_cosf(angle)) * slope,
                                 (y + radius * hc_sinf(angle)) * slope, -1};
            const float own_distance = distance * hc_random_range(&random, 0.97f, 1.03f);
            hc_v3_store(&scene->positions[3 * v], hc_v3_scale(way, own_distance));
            scene->indices[v] = v;
        }
    }
}

static void make_points(bench_scene *scene, size_t count) {
    static const hc_vec3 CORNERS[4] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    lay_out(scene, 1, count, count);
    scene->meshes[0].indices = NULL;
    hc_random random = {3};
    hc_vec3 point = CORNERS[0];
    for (size_t i = 0; i < count; i++) {
        point = hc_v3_lerp(point, CORNERS[hc_random_below(&random, 4)], 0.5f);
        hc_v3_store(&scene->positions[3 * i], point);
    }
}

bench_scene bench_scene_make(bench_scene_desc kind) {
    bench_scene scene = {.kind = kind};
    if (kind.shape == BENCH_TERRAIN) {
        make_terrain(&scene, (uint32_t)kind.count, (uint32_t)kind.size);
    } else if (kind.shape == BENCH_LOOSE) {
        make_loose(&scene, (uint32_t)kind.count, (float)kind.size);
    } else {
        make_points(&scene, (size_t)kind.count);
    }
    return scene;
}

void bench_scene_free(bench_scene *scene) {
    free(scene->meshes);
    free(scene->positions);
    free(scene->indices);
    free(scene->colors);
}

hc_mat4 bench_camera(const bench_scene *scene, int frame) {
    const float time = (float)frame * 0.07f;
    hc_vec3 eye = {0.2f * hc_sinf(time), 0.2f * hc_cosf(time), 0};
    hc_vec3 target = {eye.x, eye.y, -1};
    if (scene->kind.shape == BENCH_TERRAIN) {
        const float dip = 17.0f * HC_PI_F / 180.0f;
        eye = hc_v3(60.0f * hc_sinf(time), 90.0f, 0);
        target = hc_v3_add(eye, hc_v3(0, -hc_sinf(dip), -hc_cosf(dip)));
    } else if (scene->kind.shape == BENCH_POINTS) {
        eye = hc_v3(3.2f * hc_sinf(time), 0.8f, 3.2f * hc_cosf(time));
        target = hc_v3(0, 0, 0);
    }
    return hc_mat4_multiply(hc_mat4_perspective(FIELD_OF_VIEW, ASPECT, 1, 2000),
                            hc_mat4_look_at(eye, target, hc_v3(0, 1, 0)));
}

static hc_frame_desc frame_of(bench_look look) {
    static const hc_light LIGHTS[] = {
        {.kind = HC_LIGHT_HEMISPHERE, .color = {0.4f, 0.5f, 0.6f}, .ground = {0.2f, 0.2f, 0.2f}},
        {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.8f, 0.7f, 0.5f}, .direction = {1, 1, 0}},
        {.kind = HC_LIGHT_POINT, .color = {1, 1, 1}, .position = {0, 80, -200}, .range = 200}};
    static const hc_sky_stop STOPS[] = {{0, 0xFFF0C8A0}, {0.2f, 0xFFA0A8D0}, {1, 0xFF304890}};
    static const hc_sky_glow SUN = {{0, 0.1f, -1}, 0.3f, 0xFF806040};
    hc_frame_desc desc = {.background = HC_OPAQUE, .lights = LIGHTS};
    if (look == BENCH_LIT || look == BENCH_FOGGED) {
        desc.light_count = HC_COUNT(LIGHTS);
    }
    if (look == BENCH_FOGGED) {
        desc.fog = (hc_fog){.start = 0, .end = TERRAIN_SIDE};
        desc.sky = (hc_sky){STOPS, HC_COUNT(STOPS), &SUN, 1};
    }
    return desc;
}

const hc_image *bench_draw(hc_renderer *renderer, const bench_scene *scene, bench_look look,
                           int frame) {
    const hc_draw_desc how = {.blend = look == BENCH_TRANSLUCENT ? HC_BLEND_ALPHA : HC_BLEND_OPAQUE,
                              .fade = 0.5f};
    hc_frame_desc desc = frame_of(look);
    desc.view_projection = bench_camera(scene, frame);
    hc_frame_begin(renderer, &desc);
    for (const hc_mesh *mesh = scene->meshes; mesh < scene->meshes + scene->mesh_count; mesh++) {
        if (mesh->indices) {
            hc_draw_mesh(renderer, mesh, &how);
        } else {
            hc_draw_points(
                renderer, &(hc_points){mesh->positions, mesh->face_colors, mesh->face_count}, &how);
        }
    }
    hc_error error;
    const hc_image *image = hc_frame_end(renderer, &error);
    if (!image) {
        stop(&error);
    }
    return image;
}
