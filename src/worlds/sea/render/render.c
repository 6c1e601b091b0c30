#include "worlds/sea/render/render.h"

#include "base/color.h"
#include "raster/effects.h"
#include "scenery/grooving.h"
#include "worlds/sea/art/arms.h"
#include "worlds/sea/art/scene.h"
#include "worlds/sea/render/fish.h"
#include "worlds/sea/render/hud.h"
#include "worlds/sea/render/landmarks.h"
#include "worlds/sea/render/particles.h"
#include "worlds/sea/render/reef.h"
#include "worlds/sea/render/retro.h"
#include "worlds/sea/render/terrain_mesh.h"
#include "worlds/sea/render/undergrowth.h"

#define CLOUD_COUNT 26
#define CLOUD_REACH 1.3f /* of its radius: no lobe goes further out or up */
#define SKY_DISTANCE_M 60000.0f
#define REEF_FROM_ABOVE_M 26.0f /* the reef's range, for an eye out of the water... */
#define REEF_AWASH_M 16.0f      /* ...and for one so low that it sees little through the surface */
#define BEAT_RING_M 5.0f        /* how far the ring from a beat spreads */
#define ARMS_GONE 0.15f         /* the shot's `away` by which the arms have dropped out of sight */
#define AMONG_HILLS 0.6f        /* and that beyond which hills hide too little to look for */
#define PORT_M 0.42f            /* from the eye to the glass on which the waterline lies */

struct hc_sea_render {
    hc_outdoors outdoors;
    hc_waterline line;
    hc_sea_terrain_mesh *terrain;
    hc_sea_reef *reef;
    hc_sea_skyline skyline;
    hc_sea_motes motes;
    hc_sea_hud hud;
    hc_sea_landmarks landmarks;
    hc_sea_undergrowth undergrowth;
    hc_builder fish, arms, bubbles;
};

/* What the parts of one frame share. */
typedef struct job {
    hc_sea_render *render;
    const hc_sea_sim *sim;
    hc_sea_shot shot;
    hc_swell swell;
    hc_water_desc water;
} job;

// clang-format off
/* As the eye rises, swell comes in from `swell_from_m` to `swell_to_m`, and foam thickens up to
 * `foam_to_m`. The bed is seen down to `clarity` of the sea's depth, or `clearest_m`. As the eye
 * sinks from `moving_y` to `level_y`, the waves overhead flatten. Sunlight under the waterline is
 * weaker by `awash_dimming` in the shallows. An eye is among the waves below `low_y`, and clear of
 * them above `high_y`. */
static const struct {
    float ripple_m, swell_from_m, swell_to_m, least_foam, foam_to_m, clarity, clearest_m,
        chop_roughness, swell_roughness, moving_y, level_y, awash_dimming, low_y, high_y;
} WATER = {.ripple_m = 3.6f, .swell_from_m = 0.6f, .swell_to_m = 12.0f, .least_foam = 0.25f,
           .foam_to_m = 200.0f, .clarity = 0.62f, .clearest_m = 19.0f, .chop_roughness = 1.9f,
           .swell_roughness = 1.2f, .moving_y = -1.0f, .level_y = -2.4f,
           .awash_dimming = 0.5f, .low_y = 0.9f, .high_y = 1.5f};

/* Where the haze starts and ends for an eye at sea level, and how many metres each draws back for
 * one of height. */
static const struct {
    float start_m, start_gain, end_m, end_gain;
} HAZE = {.start_m = 30.0f, .start_gain = 1.6f, .end_m = 5200.0f, .end_gain = 14.0f};
// clang-format on

/* The left arm is a right one, mirrored. */
static void build_arms(hc_builder *mesh, const hc_sea_limbs *limbs) {
    hc_builder_clear(mesh);
    for (int side = 0; side < HC_SEA_SIDES; side++) {
        const hc_sea_arm *arm = &limbs->arms[side];
        const hc_builder_mark start = hc_builder_here(mesh);
        const hc_mat4 mirror = hc_mat4_scaling(hc_v3(hc_sea_side_sign(side), 1, 1));
        hc_sea_arm_build(mesh, &arm->pose, hc_v3_length(arm->hand.velocity));
        hc_builder_transform(mesh, start, &mirror);
    }
}

/* Every builder gets all its room here, so that no frame allocates. */
hc_sea_render *hc_sea_render_create(const hc_sea_sim *sim, hc_error *error) {
    hc_sea_render *render = hc_allocate(1, sizeof *render, error);
    if (!render) {
        return NULL;
    }
    render->terrain = hc_sea_terrain_mesh_create(sim, error);
    render->reef = hc_sea_reef_create(&sim->terrain, error);
    render->hud.font = hc_font_create(error);
    build_arms(&render->arms, &sim->swimmer.limbs);
    hc_builder_reserve(&render->fish, HC_SEA_FISH_MAX_FACES, HC_SEA_FISH_MAX_FACES);
    hc_builder_reserve(&render->bubbles, HC_SEA_BUBBLE_MAX_FACES, HC_SEA_BUBBLE_MAX_FACES);
    if (render->terrain && render->reef && render->hud.font &&
        hc_outdoors_init(&render->outdoors, sim->terrain.seed, error) &&
        hc_sea_landmarks_init(&render->landmarks, &sim->land, error) &&
        hc_sea_undergrowth_init(&render->undergrowth, error) &&
        hc_builder_ok(&render->bubbles, error) && hc_builder_ok(&render->arms, error) &&
        hc_builder_ok(&render->fish, error)) {
        return render;
    }
    hc_sea_render_destroy(render);
    return NULL;
}

void hc_sea_render_destroy(hc_sea_render *render) {
    if (render) {
        hc_outdoors_release(&render->outdoors);
        hc_waterline_release(&render->line);
        hc_sea_terrain_mesh_destroy(render->terrain);
        hc_sea_reef_destroy(render->reef);
        hc_sea_landmarks_release(&render->landmarks);
        hc_sea_undergrowth_release(&render->undergrowth);
        hc_font_destroy(render->hud.font);
        hc_builder_release(&render->fish);
        hc_builder_release(&render->arms);
        hc_builder_release(&render->bubbles);
        free(render);
    }
}

hc_key_colors hc_sea_render_key_colors(const hc_sea_render *render, const hc_sea_sim *sim) {
    return hc_sea_key_colors(sim, render->outdoors.sky);
}

/* The outdoors ------------------------------------------------------------------------------- */

/* The sun's usual path is run backwards, so that when it rises in the east it passes to the south.
 * The top-down view is lit from the north-west at any hour, as maps are. */
static void set_sky(hc_skyscape *sky, const hc_sea_sim *sim) {
    const hc_vec3 sun = hc_sun_direction(HC_PI_F * (1.0f - sim->settings->sun_angle / 180.0f),
                                         HC_PI_F * (1.0f - sim->settings->sun_bearing / 180.0f));
    const float mapped = hc_smoothstepf(0.2f, 1.0f, sim->camera.map);
    const hc_skyscape_desc desc = {.kind = (hc_sky_kind)sim->settings->sky,
                                   .sun = hc_v3_lerp(sun, hc_v3(-0.55f, 0.63f, -0.55f), mapped),
                                   .drift = hc_tick_phase(sim->tick, HC_CIRRUS_PERIOD_S)};
    hc_skyscape_set(sky, &desc);
}

/* The waves suit the eye's height in metres: chop from close by, and swell from far above. The bed
 * is lost from sight well short of the open sea's depth. All was chosen by eye. */
static hc_water_desc water_of(const hc_sea_sim *sim, const hc_daylight *daylight, float height) {
    const hc_sea_settings *settings = sim->settings;
    const float swell = hc_smoothstepf(WATER.swell_from_m, WATER.swell_to_m, height);
    const float foam =
        hc_lerpf(WATER.least_foam, 0.5f, hc_smoothstepf(2.0f, WATER.foam_to_m, height));
    hc_water_desc water = {
        .tick = sim->tick,
        .daylight = daylight,
        .shallow = settings->shallow_color,
        .deep = settings->deep_color,
        .clarity = hc_minf(WATER.clarity * settings->sea_depth, WATER.clearest_m),
        .wavelength = WATER.ripple_m,
        .roughness = hc_lerpf(WATER.chop_roughness, WATER.swell_roughness, swell) * settings->waves,
        .chop = hc_smoothstepf(4.0f, 1.0f, height),
        .swell = swell,
        .foam = foam * (1.0f - sim->camera.map),
        .visibility = settings->visibility};
    memcpy(water.rings, sim->wake.rings, sizeof water.rings);
    return water;
}

/* Under water, the reef's sand stands in for the terrain. */
static bool draw_terrain(void *context, const hc_outdoors_pass *pass, hc_error *error) {
    (void)error;
    const job *j = context;
    hc_sea_landmarks_draw(&j->render->landmarks, j->sim, &j->shot, pass);
    if (!pass->submerged && !pass->mirrored && j->shot.growth == 1.0f) {
        hc_sea_undergrowth_draw(&j->render->undergrowth, j->sim, j->render->terrain,
                                j->water.daylight, pass);
    }
    if (!pass->submerged) {
        const float lowest_m = pass->mirrored ? 0.0f : -j->water.clarity;
        /* Without a swell, the water takes its colour from the bed however far off that is. */
        const bool coloured = j->water.moving.share == 1.0f;
        const float sight_m = coloured ? HC_WATER_SIGHT * j->water.visibility : FLT_MAX;
        hc_sea_terrain_mesh_draw(j->render->terrain, &j->shot, pass, lowest_m, sight_m);
    }
    return true;
}

/* The clouds wheel slowly round the map, so they never run out. They lie on a spiral, each a golden
 * angle (0.382 of a turn) on from the last. The top-down view has none. */
static size_t list_clouds(void *context, const hc_outdoors_pass *pass,
                          hc_cloud list[HC_MAX_CLOUDS]) {
    (void)pass;
    const job *j = context;
    const hc_sea_sim *sim = j->sim;
    hc_random random = {hc_hash1(sim->terrain.seed, 6)};
    const float turned = hc_tick_phase(sim->tick, hc_sea_clouds.lap_s);
    for (uint32_t i = 0; i < CLOUD_COUNT; i++) {
        const float angle = HC_TAU_F * (turned + 0.382f * (float)i);
        const float out_m = hc_sea_clouds.nearest_m + hc_sea_clouds.step_m * (float)i;
        const float up_m = hc_random_range(&random, hc_sea_clouds.low_m, hc_sea_clouds.high_m);
        const float size_m = hc_random_range(&random, hc_sea_clouds.small_m, hc_sea_clouds.large_m);
        list[i] = (hc_cloud){.position = {out_m * hc_sinf(angle), up_m, out_m * hc_cosf(angle)},
                             .radius = size_m + hc_sea_clouds.growth * out_m,
                             .yaw = angle,
                             .shape = i,
                             .fade = hc_smoothstepf(0.6f, 0.9f, sim->camera.map)};
    }
    hc_grooving_puff_clouds(&sim->groove, list, CLOUD_COUNT);
    size_t count = 0;
    for (const hc_cloud *cloud = list; cloud < list + CLOUD_COUNT; cloud++) {
        const float reach = CLOUD_REACH * cloud->radius;
        if (!hc_sea_skyline_hides(j->shot.skyline, hc_v3_add(cloud->position, hc_v3(0, reach, 0)),
                                  reach)) {
            list[count++] = *cloud;
        }
    }
    return count;
}

/* What is not reflected ---------------------------------------------------------------------- */

static void draw_builder(const hc_view *view, const char *name, const hc_builder *builder,
                         const hc_draw_desc *draw) {
    const hc_mesh mesh = hc_builder_mesh(builder);
    hc_draw_mesh_as(view->renderer, name, 0, &mesh, draw);
}

static uint32_t froth_of(const job *j) {
    return hc_color_lerp(j->water.daylight->cloud_lit, j->water.shallow, 0.12f);
}

static void draw_foreground(const job *j, const hc_view *view, const hc_camera_matrices *matrices) {
    hc_sea_render *render = j->render;
    hc_outdoors_pass pass = {.view = view, .matrices = matrices};
    pass.submerged = hc_water_submerged(render->outdoors.water);
    const uint32_t froth = froth_of(j);
    if (pass.submerged) {
        hc_sea_motes_draw(&render->motes, j->sim, view, matrices, froth,
                          j->water.moving.picture_height);
    }
    if (j->shot.away < ARMS_GONE) {
        build_arms(&render->arms, &j->sim->swimmer.limbs);
        draw_builder(view, "arms", &render->arms, &(hc_draw_desc){.model = j->shot.body});
        hc_builder_clear(&render->bubbles);
        hc_sea_bubbles_build(&render->bubbles, &j->sim->wake,
                             hc_sea_swell_lift(&j->swell, j->sim->swimmer.position), view, matrices,
                             froth);
        draw_builder(view, "bubbles", &render->bubbles,
                     &(hc_draw_desc){.blend = HC_BLEND_ALPHA, .unlit = true});
    }
    const float from_above =
        hc_lerpf(REEF_AWASH_M, REEF_FROM_ABOVE_M, hc_smoothstepf(0.8f, 2.5f, matrices->eye.y));
    const float range = pass.submerged ? j->sim->settings->visibility : from_above;
    if (matrices->eye.y <= range) {
        hc_sea_reef_draw(render->reef, j->sim, &pass, range);
        if (j->sim->settings->fish) {
            hc_builder_clear(&render->fish);
            hc_sea_fish_place(&render->fish, j->sim, view, matrices,
                              (pass.submerged ? 0.8f : 0.3f) * range);
            draw_builder(view, "fish", &render->fish, &(hc_draw_desc){.two_sided = true});
        }
    }
}

/* A frame ------------------------------------------------------------------------------------ */

/* Begins a frame, and draws the world from one side of the surface. The swell is not worth its time
 * from far above or below. */
static bool draw_side(job *j, bool submerged, const hc_view *view,
                      const hc_camera_matrices *matrices, hc_error *error) {
    const float eye_y = j->shot.camera.eye.y;
    j->water.moving.submerged = submerged;
    j->water.moving.share = submerged ? hc_smoothstepf(WATER.level_y, WATER.moving_y, eye_y)
                                      : hc_smoothstepf(0.65f, 0.4f, j->shot.away);
    hc_water_desc water = j->water;
    hc_daylight daylight = *water.daylight;
    if (submerged) { /* near the surface, steeper ripples and brighter sand would flash */
        const float calmer = hc_minf(water.roughness, WATER.chop_roughness);
        water.roughness = hc_lerpf(water.roughness, calmer, water.moving.share);
        const float depth = hc_swell_depth(&j->swell.bed, matrices->eye);
        const float awash =
            hc_smoothstepf(WATER.moving_y, -0.2f, eye_y) * hc_smoothstepf(5.5f, 3.0f, depth);
        daylight.direct = hc_rgb_scale(daylight.direct, 1.0f - WATER.awash_dimming * awash);
        water.daylight = &daylight;
    }
    /* The haze draws back as the eye rises, so that the coast stays clear from above. */
    const float height = hc_maxf(eye_y, 0.0f);
    const hc_outdoors_desc desc = {.haze = {.start = HAZE.start_m + HAZE.start_gain * height,
                                            .end = HAZE.end_m + HAZE.end_gain * height},
                                   .sky_distance = SKY_DISTANCE_M,
                                   .water = &water,
                                   .draw_solids = draw_terrain,
                                   .list_clouds = list_clouds,
                                   .context = j};
    if (!hc_outdoors_draw(&j->render->outdoors, &desc, view, matrices, error)) {
        return false;
    }
    draw_foreground(j, view, matrices);
    return true;
}

/* The wet part is finished first, so both parts may lend their renderers the same meshes. */
static bool draw_both_sides(job *j, const hc_view *view, hc_camera_matrices matrices,
                            hc_error *error) {
    hc_waterline *line = &j->render->line;
    const uint32_t shade = hc_color_light(hc_color_lerp(j->water.deep, j->water.shallow, 0.2f),
                                          j->water.daylight->ambient);
    if (!draw_side(j, true, &line->view, &line->matrices, error) ||
        !hc_waterline_end(line, froth_of(j), shade, error)) {
        return false;
    }
    j->water.moving.line = line;
    matrices.frustum = line->dry_frustum;
    return draw_side(j, false, view, &matrices, error);
}

bool hc_sea_render_draw(hc_sea_render *render, const hc_sea_sim *sim, const hc_view *view,
                        hc_error *error) {
    job j = {.render = render, .sim = sim, .swell = hc_sea_sim_swell(sim)};
    j.shot = hc_sea_shot_in(sim, view);
    const hc_camera_matrices matrices = hc_view_matrices(view, &j.shot.camera);
    if (j.shot.growth == 1.0f && j.shot.away < AMONG_HILLS) {
        j.shot.skyline = &render->skyline;
        hc_sea_skyline_start(j.shot.skyline, &sim->terrain, matrices.eye);
    }
    set_sky(render->outdoors.sky, sim);
    j.water = water_of(sim, hc_skyscape_daylight(render->outdoors.sky), j.shot.camera.eye.y);
    j.water.moving =
        (hc_water_swell){.waves = &j.swell,
                         .low = hc_smoothstepf(WATER.high_y, WATER.low_y, j.shot.camera.eye.y),
                         .port = PORT_M,
                         .picture_height = view->height};
    hc_grooving_stir_water(&sim->groove, &j.water, sim->swimmer.position, BEAT_RING_M);
    hc_waterline *line = &render->line;
    if (!hc_waterline_find(line, &j.swell, PORT_M, sim->tick, view, &matrices, error) ||
        !(line->wet && line->dry ? draw_both_sides(&j, view, matrices, error)
                                 : draw_side(&j, line->wet, view, &matrices, error))) {
        return false;
    }
    hc_sea_hud_draw(&render->hud, sim, &j.shot, view, &matrices);
    return true;
}

bool hc_sea_render_export(hc_sea_render *render, const hc_sea_sim *sim,
                          const hc_geometry_sink *sink, hc_error *error) {
    const hc_sea_shot shot = hc_sea_shot_of(sim, 1.0f);
    return hc_sea_terrain_mesh_export(render->terrain, &shot, sink, error);
}
