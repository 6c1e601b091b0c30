/* A glider over endless hills. The terrain, sky, clouds and water are `height` and `landscape_of`;
 * the rest is the flying. */
#include <halcyon/halcyon.h>

#define SPEED 55.0f     /* metres a second */
#define CLIMB 30.0f     /* likewise */
#define TURN 0.8f       /* radians a second, at full bank */
#define CLEARANCE 14.0f /* metres that it keeps above the ground */
#define CEILING 600.0f

typedef struct settings {
    float relief, hour, clouds;
    int32_t sky;
    bool water;
} settings;

static const char *const SKIES[] = {"dusk", "sunset", "starry", "blue", NULL};

static const hc_setting SETTINGS[] = {
    {"relief", HC_FIELD(NUMBER, settings, relief), "260", "How tall, in metres.", .max = 600},
    {"sky", HC_FIELD(CHOICE, settings, sky), "dusk", "Its colours.", .choices = SKIES},
    {"hour", HC_FIELD(NUMBER, settings, hour), "6.8", "The time of day.", .max = 24},
    {"clouds", HC_FIELD(NUMBER, settings, clouds), "0.35", "How many.", .max = 1},
    {"water", HC_FIELD(TOGGLE, settings, water), "on", "Lakes.", .max = 1}};

static const hc_control CONTROLS[] = {{"Arrows or WASD", "Left stick", "Turn, climb and dive"}};

/* All that `height` reads. The terrain is made again whenever these bytes change. */
typedef struct shape {
    uint64_t seed;
    double relief;
} shape;

typedef struct hills {
    const settings *settings;
    shape shape;
    hc_landscape *landscape;
    hc_builder glider;
    uint64_t tick;
    double x, z; /* doubles, so that it can fly for years */
    float y, heading, bank, climb;
} hills;

/* Squaring the noise gives wide shores and steep peaks. */
static float height(const void *inputs, double x, double z) {
    const shape *s = inputs;
    const float noise = hc_noise2(s->seed, x / 900, z / 900, 5) + 0.12f;
    return (float)s->relief * noise * (0.25f + hc_maxf(noise, 0));
}

/* The origin follows the glider, so it is always drawn at x = z = 0. */
static void draw_glider(const void *context, hc_renderer *renderer) {
    const hills *h = context;
    const hc_mesh mesh = hc_builder_mesh(&h->glider);
    const hc_mat4 place =
        hc_mat4_place(hc_v3(0, h->y, 0), h->heading, h->climb / SPEED / 2, -0.7f * h->bank, 1);
    hc_draw_mesh(renderer, &mesh, &(hc_draw_desc){.model = place, .two_sided = true});
}

static hc_landscape_desc landscape_of(const hills *h) {
    return (hc_landscape_desc){.height = height,
                               .inputs = &h->shape,
                               .inputs_size = sizeof h->shape,
                               .cell_size = 3,
                               .sky = (hc_sky_kind)h->settings->sky,
                               .time_of_day = h->settings->hour - 7,
                               .sun_bearing = 0.4f,
                               .clouds = h->settings->clouds,
                               .water = h->settings->water,
                               .tick = h->tick,
                               .origin_x = h->x,
                               .origin_z = h->z,
                               .draw_solids = draw_glider,
                               .context = h};
}

static hc_vec3 forward(const hills *h) {
    return hc_v3(-hc_sinf(h->heading), 0, -hc_cosf(h->heading));
}

/* The ground or the water, so many metres ahead. */
static float floor_ahead(const hills *h, float metres) {
    const hc_landscape_desc desc = landscape_of(h);
    const hc_vec3 step = hc_v3_scale(forward(h), metres);
    const float ground = hc_landscape_height(&desc, h->x + step.x, h->z + step.z);
    return desc.water ? hc_maxf(ground, 0) : ground;
}

static bool create(void *state, const hc_world_setup *setup, hc_error *error) {
    hills *h = state;
    h->settings = hc_setup_settings(setup);
    h->shape = (shape){.seed = hc_setup_seed(setup), .relief = h->settings->relief};
    for (int i = 0; i < 10; i++) {
        h->y = hc_maxf(h->y, floor_ahead(h, 30 * (float)i) + 50);
    }
    for (int side = -1; side <= 1; side += 2) {
        const hc_vec3 nose = {0, 0, -3}, keel = {0, -0.7f, 1.4f};
        const hc_vec3 root = {0.5f * (float)side, 0, 1.6f}, tip = {3.4f * (float)side, 0.5f, 2};
        hc_builder_triangle(&h->glider, nose, root, tip, 0xFFFFFAF0);
        hc_builder_triangle(&h->glider, nose, keel, root, 0xFFF07860);
    }
    h->landscape = hc_landscape_create(h->shape.seed, error);
    return h->landscape && hc_builder_ok(&h->glider, error);
}

static void destroy(void *state) {
    hills *h = state;
    hc_landscape_destroy(h->landscape);
    hc_builder_release(&h->glider);
}

static bool tick(void *state, const hc_tick *now, hc_error *error) {
    (void)error;
    hills *h = state;
    h->tick = hc_tick_number(now);
    h->shape.relief = h->settings->relief;
    h->bank = hc_lerpf(h->bank, hc_tick_axis(now, HC_AXIS_STEER_X), 0.05f);
    h->heading = hc_wrap_angle(h->heading - TURN * h->bank * HC_TICK_S);
    h->x += forward(h).x * SPEED * HC_TICK_S;
    h->z += forward(h).z * SPEED * HC_TICK_S;

    /* It climbs as asked, or as fast as it must to clear the next three seconds of ground. */
    float climb = hc_minf(CLIMB * hc_tick_axis(now, HC_AXIS_STEER_Y), CEILING - h->y);
    for (int i = 1; i <= 6; i++) {
        const float seconds = 0.5f * (float)i;
        climb = hc_maxf(climb, (floor_ahead(h, SPEED * seconds) + CLEARANCE - h->y) / seconds);
    }
    h->climb = hc_lerpf(h->climb, climb, 0.06f);
    h->y = hc_maxf(h->y + h->climb * HC_TICK_S, floor_ahead(h, 0) + 2);
    return true;
}

static bool draw(void *state, const hc_view *view, hc_error *error) {
    const hills *h = state;
    hc_camera camera = {.eye = hc_v3_scale(forward(h), -22), .target = {0, h->y + 5, 0}};
    camera.eye.y = hc_maxf(h->y + 8, floor_ahead(h, -22) + 2);
    const hc_landscape_desc desc = landscape_of(h);
    return hc_landscape_draw(h->landscape, view, &camera, &desc, error);
}

static const hc_world HILLS = {.name = "hills",
                               .summary = "A glider over endless hills.",
                               .settings = {SETTINGS, HC_COUNT(SETTINGS), sizeof(settings)},
                               .controls = CONTROLS,
                               .control_count = HC_COUNT(CONTROLS),
                               .state_size = sizeof(hills),
                               .create = create,
                               .destroy = destroy,
                               .tick = tick,
                               .draw = draw};

int main(int argc, char **argv) {
    const hc_world *worlds[] = {&HILLS};
    return hc_main(argc, argv, &(hc_app){.worlds = worlds, .world_count = 1});
}
