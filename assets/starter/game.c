/* Fly round a small planet: gather the gems, and keep clear of the rocks. */
#include <halcyon/halcyon.h>
#include <stdio.h>

typedef struct settings {
    float speed;
} settings;
static const hc_setting SETTINGS[] = {{"speed", HC_FIELD(NUMBER, settings, speed), "0.5",
                                       "How fast you fly, in radians a second.", .max = 2}};
static const hc_world_preset PRESETS[] = {{"gentle", "speed = 0.3"}, {"frantic", "speed = 1.1"}};
static const hc_control CONTROLS[] = {{"Arrows", "Left stick", "Steer"}, {"Space", "A", "Restart"}};
static const char *const STATUS[] = {"Three lives", "Two lives", "Last life", "Press Space"};
#define LIVES 3
#define GEMS 32
#define THINGS 44  /* the gems, and then the rocks */
#define ORBIT 1.2f /* the planet's radius is 1 */

/* The ship stays at the top, and everything else turns beneath it. */
typedef struct game {
    const settings *settings;
    hc_random random;
    hc_builder planet, ship, gem, rock;
    hc_mat4 spin;
    hc_vec3 things[THINGS]; /* directions from the planet's centre */
    float bank;
    int score, hits;
} game;

static hc_vec3 anywhere_below(game *g, float height) {
    const float y = hc_random_range(&g->random, -1, height);
    const float angle = hc_random_range(&g->random, 0, HC_TAU_F), r = hc_sqrtf(1 - y * y);
    return hc_v3(r * hc_cosf(angle), y, r * hc_sinf(angle));
}

static void restart(game *g) {
    g->spin = hc_mat4_identity();
    g->score = g->hits = 0;
    for (int i = 0; i < THINGS; i++) {
        g->things[i] = anywhere_below(g, i < GEMS ? 0.95f : 0.75f);
    }
}

/* A ball, raised by noise. Each face takes its colour from its height, and some grow a tree. */
static void build_planet(hc_builder *b, uint64_t seed) {
    static const uint32_t BANDS[] = {0xFF2F9FD0, 0xFFF4DCA0, 0xFF7CCB5E, 0xFF45A860, 0xFFF6F0FA};
    hc_builder_ball(b, hc_v3(0, 0, 0), hc_v3(1, 1, 1), 3, 0);
    for (size_t v = 0; v < b->vertex_count; v++) {
        const hc_vec3 p = hc_v3_load(b->positions + 3 * v);
        const float rise = hc_maxf(hc_noise3(seed, p.x, p.y, p.z, 3) + 0.05f, 0);
        hc_v3_store(b->positions + 3 * v, hc_v3_scale(p, 1 + 0.18f * rise));
    }
    for (size_t face = 0, count = b->face_count; face < count; face++) {
        const hc_vec3 p = hc_v3_load(b->positions + 3 * b->indices[3 * face]);
        const int band = (int)hc_clampf((hc_v3_length(p) - 1) * 36 + 0.99f, 0, 4);
        const float luck = hc_hash_unit(hc_hash1(seed, (int64_t)face));
        b->colors[face] = hc_color_lerp(BANDS[band], 0xFF304090, 0.12f * luck);
        if (band / 2 == 1 && luck < 0.22f) {
            hc_builder_cone(b, p, hc_v3_scale(p, 1.07f), 0.024f, 0, 5, 0xFF1F7F58);
        }
    }
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    game *g = state;
    *g = (game){.settings = hc_setup_settings(setup), .random = {hc_setup_seed(setup)}};
    build_planet(&g->planet, hc_setup_seed(setup));
    hc_builder_ball(&g->ship, hc_v3(0, 0, 0), hc_v3(0.3f, 0.25f, 1.1f), 1, 0xFFFFF4E8);
    hc_builder_ball(&g->ship, hc_v3(0, 0.2f, -0.2f), hc_v3(0.18f, 0.2f, 0.4f), 1, 0xFF284880);
    hc_builder_ball(&g->ship, hc_v3(0, 0, 0.2f), hc_v3(1.2f, 0.08f, 0.45f), 0, 0xFFFF5A48);
    hc_builder_cone(&g->ship, hc_v3(0, 0, 1), hc_v3(0, 0, 1.8f), 0.16f, 0, 6, 0xFFFFC040);
    hc_builder_cone(&g->gem, hc_v3(0, 0, 0), hc_v3(0, 1, 0), 0.65f, 0, 4, 0xFFFFD020);
    hc_builder_cone(&g->gem, hc_v3(0, 0, 0), hc_v3(0, -1, 0), 0.65f, 0, 4, 0xFFFFF060);
    hc_builder_ball(&g->rock, hc_v3(0, 0, 0), hc_v3(1.1f, 0.9f, 1), 0, 0xFFB0506A);
    restart(g);
    return hc_builder_ok(&g->planet, error) && hc_builder_ok(&g->ship, error) &&
           hc_builder_ok(&g->gem, error) && hc_builder_ok(&g->rock, error);
}

static void destroy(void *state) {
    game *g = state;
    hc_builder_release(&g->planet);
    hc_builder_release(&g->ship);
    hc_builder_release(&g->gem);
    hc_builder_release(&g->rock);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    game *g = state;
    if (hc_tick_pressed(now, HC_KEY_ACTION) && g->hits == LIVES) {
        restart(g);
    }
    g->bank = hc_lerpf(g->bank, hc_tick_axis(now, HC_AXIS_STEER_X), 0.12f);
    const float speed =
        g->hits < LIVES ? g->settings->speed * (1 + 0.03f * (float)g->score) : 0.05f;
    const hc_mat4 step = hc_mat4_place(hc_v3(0, 0, 0), g->bank / 30, speed * HC_TICK_S, 0, 1);
    g->spin = hc_mat4_multiply(step, g->spin);
    for (int i = 0; i < THINGS; i++) {
        g->things[i] = hc_v3_normalize(hc_mat4_point(&step, g->things[i]));
        if (g->hits < LIVES && hc_v3_length(hc_v3_sub(g->things[i], hc_v3(0, 1, 0))) < 0.1f) {
            g->score += i < GEMS;
            g->hits += i >= GEMS;
            hc_tick_effect(now, i < GEMS ? HC_SOUND_COIN : HC_SOUND_EXPLOSION, 0.8f, 0);
            g->things[i] = anywhere_below(g, 0);
        }
    }
    return true;
}

static void draw_mesh(hc_renderer *r, const char *name, const hc_builder *shape, hc_mat4 place) {
    const hc_mesh mesh = hc_builder_mesh(shape);
    hc_draw_mesh(r, &mesh, &(hc_draw_desc){.model = place});
    hc_draw_name(r, name);
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    (void)error;
    static const hc_sky_stop SKY[] = {{-1, 0xFFFFD8F0}, {-0.8f, 0xFF7048C0}, {-0.5f, 0xFF141040}};
    static const hc_light LIGHTS[] = {
        {.color = {0.56f, 0.52f, 0.72f}},
        {.kind = HC_LIGHT_DIRECTIONAL, .color = {0.6f, 0.52f, 0.3f}, .direction = {-2, 3, 0}}};
    const game *g = state;
    hc_renderer *r = hc_view_renderer(view);
    const hc_camera camera = {.eye = {0, 2.35f, 0.3f}, .target = {0, 1, -0.27f}};
    hc_frame_begin(r, &(hc_frame_desc){hc_view_camera(view, &camera), .lights = LIGHTS,
                                       .light_count = 2, .sky = {SKY, 3, NULL, 0}});
    draw_mesh(r, "planet", &g->planet, g->spin);
    draw_mesh(r, "ship", &g->ship, hc_mat4_place(hc_v3(0, ORBIT, 0), 0, 0, -g->bank, 0.1f));
    for (int i = 0; i < THINGS; i++) {
        draw_mesh(r, i < GEMS ? "gem" : "rock", i < GEMS ? &g->gem : &g->rock,
                  hc_mat4_place(hc_v3_scale(g->things[i], ORBIT), g->things[i].z * 9, 1, 0, 0.07f));
    }
    char hud[64];
    snprintf(hud, sizeof hud, "Gems %d\n%s", g->score, STATUS[g->hits]);
    hc_draw_text(r, 12, 8, hud, 0xFFFFF4E8, &(hc_text_desc){.size = 2, .shadow = true});
    return true;
}

// clang-format off
static const hc_world WORLD = {
    .name = "starter", .summary = "Gather the gems round a small planet.",
    .settings = {SETTINGS, HC_COUNT(SETTINGS), sizeof(settings)},
    .presets = PRESETS, .preset_count = HC_COUNT(PRESETS),
    .controls = CONTROLS, .control_count = HC_COUNT(CONTROLS),
    .state_size = sizeof(game), .create = create, .destroy = destroy, .tick = tick, .draw = draw};

int main(int argc, char **argv) {
    const hc_world *worlds[] = {&WORLD};
    return hc_main(argc, argv, &(hc_app){.name = "starter", .worlds = worlds, .world_count = 1});
}
