/* A hover racer. The throttle is always open: steer, gather gems, and spend them on boosts. */
#include <halcyon/halcyon.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    SEGMENTS = 400,
    HOOPS = 20,
    TREES = 900,
    GEMS = 60,
    GEMS_A_BOOST = 5
};
enum {
    SCENERY,
    HULL,
    TRIM,
    SHADOW,
    FLAMES,
    LIGHTS,
    GEM,
    MESHES
}; /* unlit from SHADOW on */
static const float EDGE_M = 7, CRUISE_M_S = 68, BOOST_M_S = 105, LAP_M = 1900;
static const float FINISH = 0.016f; /* in laps: a little ahead of where you start */
static const uint32_t WHITE = 0xFFFFFFFF, CREAM = 0xFFFFF3DC, GOLD = 0xFFFFD447, INK = 0xFF39406B;

typedef struct settings {
    int32_t rivals, sky;
    float hour;
    uint32_t paint;
    char save[HC_TEXT_BYTES];
} settings;

typedef struct place {
    float along, across; /* the road: in laps, and in metres to the right of its middle */
} place;

typedef struct racer {
    const settings *settings;
    uint64_t seed;
    hc_landscape *landscape;
    hc_builder meshes[MESHES];
    hc_clip *engine;
    place you;
    bool driven;
    float speed, steer, angle, boost_s; /* the angle is to the left of the road's heading */
    int ticks, laps, lap_ticks, last_lap, best_lap, score, gems;
    int gem_due[GEMS]; /* the lap on which each gem is there again */
} racer;

/* The course: a circle whose radius ripples ----------------------------------------------- */

static float radius_at(float a) {
    return 270 + 45 * hc_sinf(2 * a) + 30 * hc_sinf(3 * a + 1) + 14 * hc_sinf(5 * a + 2);
}

static hc_vec3 middle_at(float along) {
    const float a = along * HC_TAU_F + 2.65f, radius = radius_at(a);
    return hc_v3(radius * hc_cosf(a), 17 + 8 * hc_cosf(3 * a), -radius * hc_sinf(a));
}

static float heading_at(float along) {
    const hc_vec3 back = hc_v3_sub(middle_at(along - 0.002f), middle_at(along + 0.002f));
    return hc_atan2f(back.x, back.z);
}

/* The road's own axes, banked into the bend: x is to the right, y up and -z ahead. */
static hc_mat4 road_at(float along) {
    const float rise = middle_at(along + 1 / LAP_M).y - middle_at(along).y;
    const float bend = hc_wrap_angle(heading_at(along + 0.02f) - heading_at(along - 0.02f));
    return hc_mat4_place(middle_at(along), heading_at(along), rise, 0.3f * bend, 1);
}

static hc_vec3 point_at(float along, float across, float up) {
    const hc_mat4 road = road_at(along);
    return hc_mat4_point(&road, hc_v3(across, up, 0));
}

static place gem_at(int i) { /* in rows of five, which weave across the road */
    const int row = i / 5;
    const float along = (float)(10 + 11 * row + i) / 196;
    return (place){along, 4.5f * hc_sinf(along * 31)};
}

static place rival_at(const racer *r, int i) { /* each keeps to its own pace and line */
    const float along = (float)fmod((16 * (i + 1) + r->ticks / 60.0 * (58 + 2 * i)) / LAP_M, 1);
    return (place){along, 3 * hc_sinf(2 * HC_TAU_F * along + 2.4f * (float)i - 1)};
}

/* Islands, which sink to a channel under the road and rise to mountains far from it. */
static float ground(const void *inputs, double x, double z) {
    const uint64_t seed = *(const uint64_t *)inputs;
    const float away = fabsf((float)sqrt(x * x + z * z) - radius_at((float)hc_atan2(-z, x)));
    const float hills = 2 + 50 * hc_noise2(seed, x / 230, z / 230, 4);
    const float peaks = hc_smoothstepf(330, 900, away) * hc_noise2(~seed, x / 600, z / 600, 4);
    return hc_lerpf(-7, hills, hc_smoothstepf(18, 120, away)) + 330 * fabsf(peaks);
}

/* The art --------------------------------------------------------------------------------- */

/* The road's cross-section. A strip runs from each point to the next, in two colours by turns. */
static const float SECTION_X[] = {-10, -9.6f, -8.8f, -8.4f, -0.15f, 0.15f, 8.4f, 8.8f, 9.6f, 10};
static const float SECTION_Y[] = {-1, 0.9f, 0, 0, 0, 0, 0, 0, 0.9f, -1};
static const int STRIPS[2][10] = {{0, 1, 2, 3, 0, 3, 2, 1, 0, 3}, {0, 0, 2, 4, 4, 4, 2, 0, 0, 3}};
static const uint32_t PALETTE[] = {0xFFFFF3DC, 0xFFFF7A62, 0xFF5FE0D0, 0xFF565C94, 0xFF5D649E};

static void build_scenery(hc_builder *b, hc_builder *lights, uint64_t seed) {
    for (uint32_t i = 0, n = HC_COUNT(SECTION_X); i < SEGMENTS; i++) {
        for (uint32_t j = 0, here = i * n, next = (i + 1) % SEGMENTS * n; j < n; j++) {
            const uint32_t k = (j + 1) % n, color = PALETTE[STRIPS[i / 2 % 2][j]];
            hc_builder_vertex(b, point_at((float)i / SEGMENTS, SECTION_X[j], SECTION_Y[j]));
            hc_builder_quad(b, here + j, here + k, next + k, next + j, color);
        }
    }
    for (int i = 0; i < HOOPS; i++) { /* each on a pier; the striped one is the finish */
        const float along = FINISH + (float)i / HOOPS, width = i ? 0.3f : 0.9f;
        const hc_vec3 top = point_at(along, 0, -2);
        hc_builder_cone(b, hc_v3(top.x, -7, top.z), top, 1.5f, 3.5f, 6, CREAM);
        for (int j = 0; j < 32; j++) {
            const float from = (float)j * HC_TAU_F / 32, to = from + HC_TAU_F / 32;
            hc_builder_cone(lights, point_at(along, 12 * hc_cosf(from), 4 + 9 * hc_sinf(from)),
                            point_at(along, 12 * hc_cosf(to), 4 + 9 * hc_sinf(to)), width, width, 6,
                            !i && j % 2 ? PALETTE[1] : CREAM);
        }
    }
    for (int i = 0; i < TREES; i++) {
        const float x = 1000 * hc_hash_unit(hc_hash2(seed, i, 0)) - 500, size = (float)(2 + i % 3);
        const float z = 1000 * hc_hash_unit(hc_hash2(seed, i, 1)) - 500, y = ground(&seed, x, z);
        if (y > 3) {
            hc_builder_cone(b, hc_v3(x, y - 2, z), hc_v3(x, y + 4 * size, z), size, 0, 5,
                            i % 5 ? 0xFF3A8C74 : 0xFFF2A08C);
        }
    }
}

static void build_craft(hc_builder *m) { /* the hull is white, to be tinted with each one's paint */
    hc_builder_ball(m + HULL, hc_v3(0, 0, -0.6f), hc_v3(0.75f, 0.42f, 2.7f), 1, WHITE);
    hc_builder_ball(m + TRIM, hc_v3(0, 0.35f, -0.3f), hc_v3(0.42f, 0.36f, 1.1f), 1, 0xFF2B6F9E);
    hc_builder_box(m + TRIM, hc_v3(0, 0, 0.6f), hc_v3(1.4f, 0.06f, 0.55f), CREAM);
    hc_builder_ball(m + SHADOW, hc_v3(0, 0.15f, 0), hc_v3(1.9f, 0.02f, 2.5f), 2, 0x50181838);
    for (int side = 0; side < 2; side++) {
        const float x = side ? 1.4f : -1.4f;
        const hc_vec3 front = hc_v3(x, 0, -0.4f), back = hc_v3(x, 0, 1.6f), jet = hc_v3(x, 0, 1.9f);
        hc_builder_cone(m + HULL, front, hc_v3(x * 0.85f, -0.1f, -2.6f), 0.42f, 0.05f, 8, WHITE);
        hc_builder_cone(m + HULL, front, back, 0.42f, 0.48f, 8, WHITE);
        hc_builder_cone(m + TRIM, back, jet, 0.44f, 0.34f, 8, INK);
        hc_builder_triangle(m + TRIM, front, back, hc_v3(x * 1.4f, 1.3f, 2), CREAM);
        hc_builder_cone(m + FLAMES, jet, hc_v3(x, 0, 3.4f), 0.32f, 0, 8, 0xC040C8FF);
        hc_builder_cone(m + FLAMES, jet, hc_v3(x, 0, 2.8f), 0.2f, 0, 8, CREAM);
    }
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    racer *r = state;
    *r = (racer){.settings = hc_setup_settings(setup), .seed = hc_setup_seed(setup), .speed = 45};
    build_scenery(r->meshes + SCENERY, r->meshes + LIGHTS, r->seed);
    build_craft(r->meshes);
    hc_builder_cone(r->meshes + GEM, hc_v3(0, 0, 0), hc_v3(0, 0.9f, 0), 0.7f, 0, 4, 0xFFFFE880);
    hc_builder_cone(r->meshes + GEM, hc_v3(0, 0, 0), hc_v3(0, -0.9f, 0), 0.7f, 0, 4, 0xFFFFB030);
    float hum[4800]; /* a tenth of a second, in whole cycles so that the loop has no seam */
    for (size_t i = 0; i < HC_COUNT(hum); i++) {
        const float a = HC_TAU_F * (float)i / 4800;
        hum[i] = 0.4f * hc_sinf(9 * a + 2 * hc_sinf(18 * a)) + 0.2f * hc_sinf(10 * a);
    }
    r->engine = hc_clip_create(hum, HC_COUNT(hum), 1, 48000, error);
    r->landscape = hc_landscape_create(r->seed, error);
    return r->engine && r->landscape && hc_builder_ok(r->meshes + SCENERY, error);
}

static void destroy(void *state) {
    racer *r = state;
    for (int i = 0; i < MESHES; i++) {
        hc_builder_release(r->meshes + i);
    }
    hc_clip_destroy(r->engine);
    hc_landscape_destroy(r->landscape);
}

/* The race -------------------------------------------------------------------------------- */

static bool touches(place a, place b, float reach_m) { /* whichever laps they are on */
    const float ahead_m = hc_wrap_angle((b.along - a.along) * HC_TAU_F) * LAP_M / HC_TAU_F;
    return fabsf(ahead_m) < 4 && fabsf(b.across - a.across) < reach_m;
}

static void drive(racer *r, const hc_tick *tick) {
    place *you = &r->you;
    if (hc_tick_pressed(tick, HC_KEY_ACTION) && r->gems >= GEMS_A_BOOST) {
        r->gems -= GEMS_A_BOOST;
        r->boost_s += 1.4f;
        hc_tick_effect(tick, HC_SOUND_JUMP, 0.8f, 0);
    }
    r->boost_s = hc_maxf(r->boost_s - HC_TICK_S, 0);
    r->speed = hc_lerpf(r->speed, r->boost_s > 0 ? BOOST_M_S : CRUISE_M_S, 0.02f);
    const float wheel = hc_tick_axis(tick, HC_AXIS_STEER_X);
    r->driven = r->driven || wheel != 0; /* it drives itself until you first steer */
    r->steer = hc_lerpf(r->steer, r->driven ? wheel : 6 * r->angle - 0.1f * you->across, 0.25f);

    /* The inside of a bend is shorter. The road turns under you, and partly takes you with it. */
    const hc_vec3 stride = hc_v3_sub(point_at(you->along + 0.001f, you->across, 0),
                                     point_at(you->along, you->across, 0));
    const float step = 0.001f * r->speed * HC_TICK_S / hc_v3_length(stride);
    const float turn = hc_wrap_angle(heading_at(you->along + step) - heading_at(you->along));
    r->angle -= 0.7f * turn + (1.4f * r->steer + 4 * r->angle) * HC_TICK_S;
    you->along += step;
    you->across = hc_clampf(you->across - r->angle * r->speed * HC_TICK_S, -EDGE_M, EDGE_M);
    if (fabsf(you->across) == EDGE_M && r->angle * you->across < 0) {
        hc_tick_effect(tick, HC_SOUND_HIT, 0.6f, you->across / EDGE_M);
        r->speed *= 0.85f;
        r->angle = 0.02f * you->across;
    }
    hc_tick_loop(tick, r->engine, 0.4f, 0, 0.5f + r->speed / CRUISE_M_S);
}

static bool tick(void *state, const hc_tick *tick, hc_error *error) {
    (void)error;
    racer *r = state;
    r->ticks++;
    r->lap_ticks += r->you.along >= FINISH || r->laps;
    drive(r, tick);
    for (int i = 0; i < r->settings->rivals; i++) {
        const float side = rival_at(r, i).across > r->you.across ? 1 : -1;
        if (touches(r->you, rival_at(r, i), 3.8f) && r->angle * side < 0.1f) { /* it shoves you */
            r->angle = 0.22f * side;
            r->speed *= 0.85f;
            hc_tick_effect(tick, HC_SOUND_THUD, 0.8f, 0.7f * side);
        }
    }
    for (int i = 0; i < GEMS; i++) {
        if (r->gem_due[i] <= r->laps && touches(r->you, gem_at(i), 2.4f)) {
            r->gem_due[i] = r->laps + 1;
            r->gems++;
            r->score += r->boost_s > 0 ? 30 : 10;
            hc_tick_effect(tick, HC_SOUND_COIN, 0.5f, gem_at(i).across / EDGE_M);
        }
    }
    if (r->you.along >= 1 + FINISH) {
        r->you.along -= 1;
        r->laps++;
        r->last_lap = r->lap_ticks;
        r->lap_ticks = 0;
        if (r->driven && (!r->best_lap || r->last_lap < r->best_lap)) {
            r->best_lap = r->last_lap;
        }
        hc_tick_effect(tick, HC_SOUND_CHIME, 1, 0);
    }
    return true;
}

static size_t save(const void *state, void *bytes, size_t capacity) {
    if (capacity >= sizeof(int)) {
        memcpy(bytes, &((const racer *)state)->best_lap, sizeof(int));
    }
    return sizeof(int);
}

static bool load(void *state, const void *bytes, size_t size, hc_error *error) {
    if (size != sizeof(int)) {
        *error = (hc_error){HC_ERROR_FORMAT, "this is not a saved lap"};
        return false;
    }
    memcpy(&((racer *)state)->best_lap, bytes, size);
    return true;
}

/* The picture ----------------------------------------------------------------------------- */

static void draw_part(const racer *r, hc_renderer *to, int part, hc_mat4 model, uint32_t tint) {
    const hc_mesh mesh = hc_builder_mesh(r->meshes + part);
    hc_draw_desc desc = {.model = model, .two_sided = part == TRIM, .unlit = part >= SHADOW};
    desc.blend = part == FLAMES ? HC_BLEND_ADD : part == SHADOW ? HC_BLEND_ALPHA : HC_BLEND_OPAQUE;
    hc_draw_tinted(to, &mesh, &desc, tint);
}

static void draw_scenery(const void *context, hc_renderer *to) {
    draw_part(context, to, SCENERY, hc_mat4_identity(), WHITE);
    draw_part(context, to, LIGHTS, hc_mat4_identity(), WHITE);
}

static void draw_craft(const racer *r, hc_renderer *to, place at, float lean, uint32_t paint) {
    hc_mat4 road = road_at(at.along);
    hc_v3_store(&road.m[12], point_at(at.along, at.across, 0));
    const hc_vec3 hover = hc_v3(0, 1.1f + 0.06f * hc_sinf((float)r->ticks / 10), 0);
    const hc_mat4 body = hc_mat4_multiply(road, hc_mat4_place(hover, lean, 0.05f, 1.4f * lean, 1));
    draw_part(r, to, SHADOW, road, WHITE);
    draw_part(r, to, HULL, body, paint);
    draw_part(r, to, TRIM, body, WHITE);
    draw_part(r, to, FLAMES, body, WHITE);
}

static void draw_readouts(const racer *r, hc_renderer *to, int width, int height) {
    const bool finished = r->laps && r->lap_ticks < 3 * HC_TICKS_PER_SECOND;
    const int margin = height / 30, boosts = r->gems / GEMS_A_BOOST;
    char text[64];
    snprintf(text, sizeof text, r->best_lap ? "LAP %d\nBEST %.2f" : "LAP %d", r->laps + 1,
             r->best_lap / 60.0);
    hc_draw_text(to, margin, margin, text, CREAM, &(hc_text_desc){.shadow = true});
    hc_text_desc style = {.align = HC_ALIGN_RIGHT, .shadow = true};
    snprintf(text, sizeof text, "SCORE %d\nBOOSTS %d", r->score, boosts);
    hc_draw_text(to, width - margin, margin, text, boosts ? GOLD : CREAM, &style);
    style = (hc_text_desc){.align = HC_ALIGN_CENTER, .size = 2, .shadow = true};
    snprintf(text, sizeof text, "%.2f", (finished ? r->last_lap : r->lap_ticks) / 60.0);
    hc_draw_text(to, width / 2, margin, text, finished ? GOLD : CREAM, &style);
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    const racer *r = state;
    hc_renderer *to = hc_view_renderer(view);
    const hc_mat4 road = road_at(r->you.along);
    const hc_camera camera = {.eye = hc_mat4_point(&road, hc_v3(0.8f * r->you.across, 4.2f, 9.5f)),
                              .target = point_at(r->you.along + 0.009f, 0.7f * r->you.across, 2.4f),
                              .fov_y = 0.75f + 0.45f * r->speed / BOOST_M_S};
    hc_landscape_desc land = {.height = ground, .inputs = &r->seed, .inputs_size = sizeof r->seed};
    land.cell_size = 4;
    land.distance = 1700;
    land.sun_bearing = -0.5f;
    land.sky = (hc_sky_kind)r->settings->sky;
    land.time_of_day = r->settings->hour - 7;
    land.water = true;
    land.tick = (uint64_t)r->ticks;
    land.draw_solids = draw_scenery;
    land.context = r;
    if (!hc_landscape_draw(r->landscape, view, &camera, &land, error)) {
        return false;
    }
    for (int i = 0; i < GEMS; i++) {
        const hc_vec3 at = point_at(gem_at(i).along, gem_at(i).across, 1.4f);
        const float size = r->gem_due[i] <= r->laps ? 1 : 0;
        draw_part(r, to, GEM, hc_mat4_place(at, (float)r->ticks / 20, 0, 0, size), WHITE);
    }
    for (int i = 0; i < r->settings->rivals; i++) {
        draw_craft(r, to, rival_at(r, i), 0, i % 2 ? 0xFFD08CFF : 0xFF4FD6C4);
    }
    draw_craft(r, to, r->you, -0.3f * r->steer, r->boost_s > 0 ? GOLD : r->settings->paint);
    draw_readouts(r, to, hc_view_width(view), hc_view_height(view));
    return true;
}

/* The program ----------------------------------------------------------------------------- */

static const char *const SKIES[] = {"dusk", "sunset", "starry", "blue", NULL};
static const hc_setting SETTINGS[] = {
    {"rivals", HC_FIELD(WHOLE, settings, rivals), "5", "How many others race.", .max = 9},
    {"paint", HC_FIELD(COLOR, settings, paint), "#FF5A47", .help = "Your craft's colour."},
    {"sky", HC_FIELD(CHOICE, settings, sky), "dusk", "The sky's colours.", .choices = SKIES},
    {"hour", HC_FIELD(NUMBER, settings, hour), "17.15", "The time of day.", .max = 24},
    {"save", HC_FIELD(PATH, settings, save), "racer.save", "Your best lap.",
     .flags = HC_SETTING_SAVE}};
static const hc_world_preset PRESETS[] = {{"time-trial", "rivals = 0\nsky = blue\nhour = 11"},
                                          {"sundown", "rivals = 9\nsky = sunset\nhour = 17.3"}};
static const hc_control CONTROLS[] = {{"Left, Right or drag", "Left stick", "Steer"},
                                      {"Space or tap", "A", "Boost, for five gems"}};

// clang-format off
static const hc_world RACER = {
    .name = "racer", .summary = "A hover race over a lagoon.", .state_size = sizeof(racer),
    .settings = {SETTINGS, HC_COUNT(SETTINGS), sizeof(settings)}, .presets = PRESETS,
    .preset_count = HC_COUNT(PRESETS), .controls = CONTROLS, .control_count = HC_COUNT(CONTROLS),
    .create = create, .destroy = destroy, .tick = tick, .draw = draw, .save = save, .load = load};
// clang-format on

int main(int argc, char **argv) {
    const hc_world *worlds[] = {&RACER};
    return hc_main(argc, argv, &(hc_app){.worlds = worlds, .world_count = 1});
}
