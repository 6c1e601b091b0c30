/* An island to sculpt. It is a grid of numbers, solid where they are above 0, which marching cubes
 * turns into a mesh. A ray through the pointer finds the place to change. Arrows turn it. */
#include <halcyon/halcyon.h>

#define N 40 /* samples along each side; world space is in the same units */

static const hc_sky_stop SKY[] = {
    {-0.6f, 0xFFA59BDC}, {-0.3f, 0xFFF7C4C0}, {-0.13f, 0xFFFFE6C4}, {0.14f, 0xFF70B4E6}};
static const hc_light LIGHTS[] = {
    {.kind = HC_LIGHT_HEMISPHERE, .color = {0.6f, 0.68f, 0.85f}, .ground = {0.6f, 0.5f, 0.75f}},
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.7f, 0.5f, 0.22f}, .direction = {-1, 0.5f, 0.6f}},
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.35f, 0.3f, 0.4f}, .direction = {1, -0.1f, -0.4f}}};
static const uint32_t GRASS = 0xFF8CC063, SAND = 0xFFF0B884, ROCK = 0xFFA8647C, PINE = 0xFF2F8070,
                      CLOUD = 0xFFFFF6F0, SHADE = 0xFFB4A0E0;

typedef struct island {
    float field[N * N * N], angle;
    bool digging;
    hc_builder land, pines, clouds;
} island;

static hc_vec3 sample_place(int i) {
    const int x = i % N, y = i / N % N, z = i / (N * N);
    return hc_v3((float)x, (float)y, (float)z);
}

/* Vogel's spiral, which spreads things evenly round the island's middle, as a sunflower does. */
static hc_vec3 spiral(int i, float spacing, float y) {
    const float turn = 2.4f * (float)i, out = spacing * hc_sqrtf((float)i + 1);
    return hc_v3(20 + out * hc_sinf(turn), y, 20 + out * hc_cosf(turn));
}

static hc_camera camera_of(const island *s) {
    const hc_vec3 eye = {20 + 44 * hc_sinf(s->angle), 30, 20 + 44 * hc_cosf(s->angle)};
    return (hc_camera){.eye = eye, .target = {20, 18.5f, 20}, .fov_y = 0.72f};
}

/* Marches the field, paints it by slope and height, and stands pines wherever it is level. */
static bool rebuild(island *s, hc_error *error) {
    hc_builder_clear(&s->land);
    hc_builder_clear(&s->pines);
    hc_builder_march(&s->land, s->field, N, N, N, 0, ROCK);
    const hc_mesh land = hc_builder_mesh(&s->land);
    for (size_t face = 0; face < land.face_count; face++) {
        const float up = hc_mesh_normal(&land, face).y;
        const float height = land.positions[3 * (size_t)land.indices[3 * face] + 1];
        const uint32_t stone = hc_color_lerp(ROCK, SAND, (height - 6) / 14);
        s->land.colors[face] = hc_color_lerp(stone, GRASS, hc_smoothstepf(0.2f, 0.7f, up));
    }
    for (int i = 0; i < 18; i++) {
        const hc_ray down = {spiral(i, 3, N), {0, -1, 0}};
        hc_hit hit;
        if (hc_ray_mesh(down, &land, hc_mat4_identity(), &hit)) {
            const float size = (3 + (float)(i % 3)) * hc_smoothstepf(0.5f, 0.9f, hit.normal.y);
            const hc_vec3 tip = hc_v3_add(hit.point, hc_v3(0, size, 0));
            hc_builder_cone(&s->pines, hit.point, tip, size / 4, 0, 6, PINE);
        }
    }
    return hc_builder_ok(&s->land, error) && hc_builder_ok(&s->pines, error);
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    island *s = state;
    for (int i = 0; i < N * N * N; i++) { /* a cone on its tip, under a meadow, roughened */
        const hc_vec3 p = sample_place(i);
        const float out = hc_v3_length(hc_v3(p.x - 20, 0, p.z - 20));
        const float shape = hc_minf(hc_minf(1.1f * p.y - 7, 15) - out, 23 - p.y - out / 8);
        s->field[i] = shape + 2 * hc_noise3(hc_setup_seed(setup), p.x / 11, p.y / 30, p.z / 11, 2);
    }
    for (int i = 0; i < 260; i++) {
        const float size = 5 + 9 * hc_hash_unit(hc_hash1(1, i));
        const uint32_t color = hc_color_lerp(SHADE, CLOUD, (size - 5) / 9);
        hc_builder_ball(&s->clouds, spiral(i, 11, -18), hc_v3(1.5f * size, size, 1.5f * size), 2,
                        color);
    }
    return hc_builder_ok(&s->clouds, error) && rebuild(s, error);
}

static void destroy(void *state) {
    island *s = state;
    hc_builder_release(&s->land);
    hc_builder_release(&s->pines);
    hc_builder_release(&s->clouds);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    island *s = state;
    const hc_pointer pointer = hc_tick_pointer(now, 0);
    if (!pointer.down) {
        s->angle += (0.06f + 1.5f * hc_tick_axis(now, HC_AXIS_STEER_X)) * HC_TICK_S;
        return true;
    }
    /* A tick has no picture, so it makes the camera again, and a replay works at any size. */
    const hc_camera camera = camera_of(s);
    const hc_mat4 matrix = hc_camera_matrix(&camera, pointer.aspect);
    const hc_mesh land = hc_builder_mesh(&s->land);
    hc_hit hit;
    if (!hc_ray_mesh(hc_ray_through(matrix, pointer.x, pointer.y), &land, hc_mat4_identity(),
                     &hit)) {
        s->digging ^= pointer.pressed;
        return true;
    }
    for (int i = 0; i < N * N * N; i++) {
        const hc_vec3 p = sample_place(i);
        const float brush = hc_smoothstepf(5, 0, hc_v3_length(hc_v3_sub(p, hit.point)));
        const float room = 19 - hc_v3_length(hc_v3_sub(p, hc_v3(20, 20, 20)));
        /* Nothing may grow to the grid's edge, where the surface would be left open. */
        s->field[i] = hc_minf(s->field[i] + brush * (s->digging ? -0.3f : 0.3f), room);
    }
    return rebuild(s, error);
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    (void)error;
    const island *s = state;
    const hc_camera camera = camera_of(s);
    const hc_frame_desc frame = {.view_projection = hc_view_camera(view, &camera),
                                 .lights = LIGHTS,
                                 .light_count = HC_COUNT(LIGHTS),
                                 .fog = {.start = 42, .end = 230, .ease = 1},
                                 .sky = {.stops = SKY, .stop_count = HC_COUNT(SKY)}};
    hc_renderer *renderer = hc_view_renderer(view);
    hc_frame_begin(renderer, &frame);
    const hc_builder *parts[] = {&s->land, &s->pines, &s->clouds};
    for (size_t i = 0; i < HC_COUNT(parts); i++) {
        const hc_mesh mesh = hc_builder_mesh(parts[i]);
        hc_draw_mesh(renderer, &mesh, &(hc_draw_desc){.unlit = parts[i] == &s->clouds});
    }
    hc_draw_text(renderer, hc_view_width(view) / 2, hc_view_height(view) / 40,
                 s->digging ? "Press the land to dig, or the sky to swap"
                            : "Press the land to add, or the sky to swap",
                 0xFF2C4470, &(hc_text_desc){.align = HC_ALIGN_CENTER});
    return true;
}

int main(int argc, char **argv) {
    static const hc_world world = {.name = "blobs",
                                   .state_size = sizeof(island),
                                   .create = create,
                                   .destroy = destroy,
                                   .tick = tick,
                                   .draw = draw};
    const hc_world *worlds[] = {&world};
    return hc_main(argc, argv, &(hc_app){.worlds = worlds, .world_count = 1});
}
