/* A music visualiser. The skyline is the music's spectrum, with the treble by the river and the
 * bass on the heights, and what has been played drifts towards you as a valley.
 *
 *     visualiser                      one of Halcyon's own tracks
 *     visualiser --music song.wav     yours: a file, a folder, or `mic` */
#include <halcyon/halcyon.h>

#define ROWS 44
#define COLUMNS 97
#define TICKS_PER_ROW 12
static const float CELL_M = 3.0f;

static const hc_sky_stop SKY[] = {
    {0.0f, 0xFFFFC48C}, {0.12f, 0xFFF79A86}, {0.28f, 0xFFA9699F}, {0.5f, 0xFF3F3F86}};
static const hc_light LIGHTS[] = {
    {.kind = HC_LIGHT_HEMISPHERE, .color = {0.7f, 0.72f, 0.95f}, .ground = {0.3f, 0.3f, 0.6f}},
    {.kind = HC_LIGHT_DIRECTIONAL, .color = {1.3f, 0.65f, 0.3f}, .direction = {0.3f, 0.3f, -1}}};
static const uint32_t WATER = 0xFF9488B0, GLINT = 0xFFFFF0B0, FOREST = 0xFF2A5878,
                      PEAK = 0xFFB07CB0, SUN = 0xFFFFF3D0;

typedef struct valley {
    uint64_t seed, ticks;
    float bands[ROWS][HC_BAND_COUNT]; /* row 0 is the skyline, and the rest are its past */
    hc_builder land, sun;
} valley;

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    valley *v = state;
    v->seed = hc_setup_seed(setup);
    for (int row = 0; row < ROWS; row++) { /* an invented past, so that it does not start flat */
        for (int band = 0; band < HC_BAND_COUNT; band++) {
            v->bands[row][band] = 0.5f + 0.4f * hc_noise2(v->seed, row / 9.0, band / 6.0, 1);
        }
    }
    hc_builder_ball(&v->sun, hc_v3(0, 62, -600), hc_v3(52, 52, 1), 3, SUN);
    return hc_builder_ok(&v->sun, error);
}

static void destroy(void *state) {
    valley *v = state;
    hc_builder_release(&v->land);
    hc_builder_release(&v->sun);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    valley *v = state;
    v->ticks = hc_tick_number(now);
    for (int band = 0; band < HC_BAND_COUNT; band++) {
        /* Music moves only the land, and is eased, so that no drum can make the picture flash. */
        v->bands[0][band] = hc_lerpf(v->bands[0][band], hc_tick_band(now, band), 0.12f);
        for (int row = ROWS - 1; row > 0 && v->ticks % TICKS_PER_ROW == 0; row--) {
            v->bands[row][band] = v->bands[row - 1][band];
        }
    }
    return true;
}

/* A row keeps the shape that the skyline had when they parted, as `born` is then fixed. */
static hc_vec3 ground(const valley *v, int row, int column) {
    const uint64_t whole_rows = v->ticks / TICKS_PER_ROW;
    const double travelled = (double)v->ticks / TICKS_PER_ROW;
    const double born = row == 0 ? travelled : (double)whole_rows - (row - 1);
    const float x = (float)column - (COLUMNS - 1) / 2.0f;
    const float across = x + 2 * hc_noise2(v->seed, born / 22, 7, 1);
    const float out = hc_maxf(across, -across); /* columns from the middle of the river */
    const float place = hc_clampf(16.5f - 0.7f * out, 0, HC_BAND_COUNT - 1.001f);
    const int band = (int)place;
    const float *then = v->bands[row] + band, *now = v->bands[0] + band;
    /* The whole valley also swells a little with what is playing now. */
    const float level =
        hc_lerpf(2 * then[0] + now[0], 2 * then[1] + now[1], place - (float)band) / 3;
    const float crags = 1.0f + 0.45f * hc_noise2(v->seed, born / 7, column / 6.0, 3);
    const float height = hc_smoothstepf(-4, 24, out) * (10 + 24 * level) * crags - 4;
    return hc_v3(x * CELL_M, height, (float)(travelled - born - ROWS) * CELL_M);
}

static void add_face(valley *v, hc_vec3 a, hc_vec3 b, hc_vec3 c) {
    hc_builder_triangle(&v->land, a, b, c, hc_color_lerp(FOREST, PEAK, (a.y + b.y + c.y) / 66));
}

/* The sun's path on the water is slivers, which swell and shrink slowly. */
static void add_water(valley *v) {
    hc_builder_box(&v->land, hc_v3(0, -1, -250), hc_v3(250, 1, 250), WATER);
    for (int i = 0; i < 70; i++) {
        const float z = -20 - 0.7f * (float)i - 0.03f * (float)(i * i);
        const double flow = (double)v->ticks / 240, along = 0.4 * i;
        const float x = 1.5f * hc_noise2(1, along, flow, 1);
        const float half = 2.2f + 2 * hc_noise2(2, along, flow, 1);
        hc_builder_triangle(&v->land, hc_v3(x - half, 0.1f, z), hc_v3(x + half, 0.1f, z),
                            hc_v3(x, 0.1f, z * 1.02f), GLINT);
    }
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    valley *v = state;
    hc_builder_clear(&v->land);
    add_water(v);
    hc_vec3 behind[COLUMNS], ahead[COLUMNS] = {{0}};
    for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            behind[column] = ahead[column];
            ahead[column] = ground(v, row, column);
            if (row > 0 && column > 0) {
                add_face(v, behind[column - 1], ahead[column - 1], ahead[column]);
                add_face(v, behind[column - 1], ahead[column], behind[column]);
            }
        }
    }
    static const hc_sky_glow halo = {
        .direction = {0, 0.09f, -1}, .radius = 0.3f, .color = 0xFF503818};
    const hc_camera camera = {.eye = {0, 11, 0}, .target = {0, 14, -100}};
    const hc_frame_desc frame = {.view_projection = hc_view_camera(view, &camera),
                                 .lights = LIGHTS,
                                 .light_count = HC_COUNT(LIGHTS),
                                 .fog = {.start = 20, .end = 215},
                                 .sky = {SKY, HC_COUNT(SKY), &halo, 1}};
    const hc_mesh land = hc_builder_mesh(&v->land), sun = hc_builder_mesh(&v->sun);
    hc_renderer *renderer = hc_view_renderer(view);
    hc_frame_begin(renderer, &frame);
    hc_draw_mesh(renderer, &land, NULL);
    hc_draw_mesh(renderer, &sun, &(hc_draw_desc){.unlit = true, .unfogged = true});
    return hc_builder_ok(&v->land, error);
}

int main(int argc, char **argv) {
    static const hc_world world = {.name = "visualiser",
                                   .track = "jazz",
                                   .state_size = sizeof(valley),
                                   .create = create,
                                   .destroy = destroy,
                                   .tick = tick,
                                   .draw = draw};
    const hc_world *worlds[] = {&world};
    const hc_app app = {.worlds = worlds, .world_count = 1, .flags = HC_APP_MUSIC};
    return hc_main(argc, argv, &app);
}
