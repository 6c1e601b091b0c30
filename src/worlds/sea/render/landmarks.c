#include "worlds/sea/render/landmarks.h"

#include "base/color.h"
#include "base/memory.h"
#include "geometry/shapes.h"
#include "raster/effects.h"

#define ROCK_TOP 0xFFD8C4A0u
#define ROCK_PALE 0xFFE0B484u
#define ROCK_DARK 0xFFB88C68u
#define ROCK_WET 0xFF7C8458u
#define ROCK_SUNK 0xFFB0A884u
#define FINE_PX 3.0f      /* a ledge is coarse where a metre looks shorter than this */
#define MIRRORED_M 150.0f /* nothing here is reflected from further off */
#define POLE 0xFF384058u
#define CREAM 0xFFFFF8E8u

enum {
    ROCK_SIDES = 7,
    CORKS = 14 /* in the ring that shows how near to come to the next buoy */
};

static const uint32_t BUOY_COLORS[HC_SEA_BUOY_KINDS] = {[HC_SEA_BUOY_AHEAD] = 0xFFFF5838,
                                                        [HC_SEA_BUOY_NEXT] = 0xFFFFD428,
                                                        [HC_SEA_BUOY_PASSED] = 0xFF58E890,
                                                        [HC_SEA_BUOY_FINISH] = CREAM};

// clang-format off
/* A buoy is `height_m` tall. Beyond `true_m` it is drawn larger than life, by the square root of
 * the distance, so that it shows from afar. One
 * that is passed hops by `hop_m`, for `hop_s`. A swimmer within `shove_m` pushes it aside. */
static const struct {
    float height_m, true_m, hop_m, hop_s, shove_m;
} BUOY = {.height_m = 2.3f, .true_m = 22.0f, .hop_m = 0.35f, .hop_s = 0.9f,
          .shove_m = 1.5f};
// clang-format on

/* Models ------------------------------------------------------------------------------------- */

static void roughen(hc_builder *mesh, hc_builder_mark start, float top_m, hc_random *random) {
    for (size_t v = start.vertex; v < mesh->vertex_count; v++) {
        float *p = mesh->positions + 3 * v;
        const float rough = p[1] < top_m - 0.25f ? 0.24f : 0.1f;
        p[0] += hc_random_range(random, -rough, rough);
        p[1] += p[1] < top_m ? hc_random_range(random, -0.5f * rough, 0.5f * rough) : 0.0f;
        p[2] += hc_random_range(random, -rough, rough);
    }
}

/* Its top is the one that is walked on, and its beds of stone keep near to the cone that is
 * climbed. Boulders lie against it at the waterline, nearer than a swimmer can come. */
static void add_rock(hc_builder *mesh, const hc_sea_rock *rock, float bed_m, hc_random *random) {
    const float top = rock->top.y;
    const float wet = hc_minf(0.3f, top - 0.45f);
    const uint32_t stone = hc_color_lerp(ROCK_DARK, ROCK_PALE, hc_random_range(random, 0, 1));
    const uint32_t cap = hc_color_lerp(stone, ROCK_TOP, 0.6f);
    /* Each radius is how far that ring stands out from the cone. */
    hc_lathe_point outline[] = {{0.3f, hc_minf(bed_m - 1.5f, -1.0f), ROCK_SUNK},
                                {0.1f, hc_minf(-0.35f, wet - 0.2f), ROCK_WET},
                                {0.0f, wet, hc_color_lerp(stone, ROCK_WET, 0.25f)},
                                {0.3f, hc_lerpf(wet, top, 0.35f), cap},
                                {-0.05f, hc_lerpf(wet, top, 0.55f), stone},
                                {0.25f, top - 0.2f, cap},
                                {0.0f, top, cap},
                                {-rock->radius, top, 0}};
    for (size_t i = 0; i < HC_COUNT(outline); i++) {
        outline[i].radius += rock->radius + (top - outline[i].y) / HC_SEA_ROCK_STEEPNESS;
    }
    const hc_builder_mark start = hc_builder_here(mesh);
    const hc_vec3 foot = {rock->top.x, 0, rock->top.z};
    const float yaw = hc_random_range(random, 0.0f, HC_TAU_F);
    const hc_mat4 place = hc_mat4_place(foot, yaw, 0, 0, 1);
    hc_shape_lathe(mesh, &place, outline, HC_COUNT(outline), ROCK_SIDES);
    roughen(mesh, start, top, random);
    for (int i = 0; i < 3; i++) {
        const float size = hc_minf(hc_random_range(random, 0.55f, 0.95f), 0.8f * top);
        const hc_vec3 at = hc_v3_add_scaled(foot, hc_sea_ahead(yaw + 2.1f * (float)i),
                                            outline[2].radius + 0.45f - size);
        const hc_mat4 lying = hc_mat4_place(at, yaw, size, 0, size);
        hc_shape_icosphere(mesh, &lying, 0, ROCK_DARK);
    }
    hc_builder_mottle(mesh, start, random->state, 0.07f);
}

/* The same from afar, in a tenth of the faces. */
static void add_coarse_rock(hc_builder *mesh, const hc_sea_rock *rock, float bed_m) {
    const float foot = bed_m - 0.5f;
    const hc_lathe_point outline[] = {
        {rock->radius + 0.3f + (rock->top.y - foot) / HC_SEA_ROCK_STEEPNESS, foot,
         hc_color_lerp(ROCK_DARK, ROCK_PALE, 0.5f)},
        {rock->radius + 0.3f, rock->top.y, hc_color_lerp(ROCK_TOP, ROCK_DARK, 0.2f)},
        {0, rock->top.y, 0}};
    const hc_mat4 place = hc_mat4_place(hc_v3(rock->top.x, 0, rock->top.z), rock->top.x, 0, 0, 1);
    hc_shape_lathe(mesh, &place, outline, HC_COUNT(outline), 5);
}

/* A banded float under a flag, which at the finish is chequered. */
static void build_buoy(hc_builder *mesh, hc_sea_buoy_kind kind) {
    const uint32_t color = BUOY_COLORS[kind];
    const uint32_t band = kind == HC_SEA_BUOY_FINISH ? POLE : CREAM;
    const hc_lathe_point outline[] = {
        {0, -0.5f, color},    {0.42f, -0.22f, color},       {0.52f, 0.1f, color},
        {0.44f, 0.36f, band}, {0.33f, 0.6f, color},         {0.12f, 1.05f, color},
        {0.03f, 1.08f, POLE}, {0.03f, BUOY.height_m, POLE}, {0, BUOY.height_m, 0}};
    hc_shape_lathe(mesh, NULL, outline, HC_COUNT(outline), 8);
    /* The next buoy glows, so that it is plain in shade and at night. Its facets show by this. */
    hc_builder_mottle(mesh, (hc_builder_mark){0}, 0, 0.09f);
    for (int i = 0; i < 12; i++) {
        const int column = i / 3;
        const uint32_t first = (uint32_t)mesh->vertex_count;
        for (int corner = 0; corner < 4; corner++) {
            const int across = column + (corner == 1 || corner == 2);
            const int down = i % 3 + corner / 2;
            const float taper = kind == HC_SEA_BUOY_FINISH ? 1.0f : 1.0f - 0.25f * (float)across;
            hc_builder_vertex(mesh,
                              hc_v3(0.24f * (float)across,
                                    BUOY.height_m - 0.35f + 0.22f * taper * (1.5f - (float)down),
                                    across % 2 ? 0.05f : 0.0f));
        }
        const uint32_t cloth = kind == HC_SEA_BUOY_FINISH && i % 2 ? POLE : color;
        hc_builder_quad(mesh, first, first + 1, first + 2, first + 3, cloth);
        hc_builder_quad(mesh, first + 3, first + 2, first + 1, first, cloth);
    }
}

bool hc_sea_landmarks_init(hc_sea_landmarks *marks, const hc_sea_land *land, hc_error *error) {
    hc_random random = {hc_hash1(land->terrain->seed, 9)};
    bool ok = true;
    for (int i = 0; i < land->ledge_count; i++) {
        const hc_sea_ledge *ledge = &land->ledges[i];
        for (const hc_sea_rock *rock = ledge->rocks; rock < ledge->rocks + ledge->count; rock++) {
            const float bed_m = hc_sea_ground_height(land->terrain, rock->top);
            add_rock(&marks->ledges[i][0], rock, bed_m, &random);
            add_coarse_rock(&marks->ledges[i][1], rock, bed_m);
        }
        ok = ok && hc_builder_ok(&marks->ledges[i][0], error) &&
             hc_builder_ok(&marks->ledges[i][1], error);
    }
    for (int kind = 0; kind < HC_SEA_BUOY_KINDS; kind++) {
        build_buoy(&marks->buoys[kind], (hc_sea_buoy_kind)kind);
        ok = ok && hc_builder_ok(&marks->buoys[kind], error);
    }
    hc_shape_icosphere(&marks->cork, NULL, 0, BUOY_COLORS[HC_SEA_BUOY_NEXT]);
    hc_builder_mottle(&marks->cork, (hc_builder_mark){0}, 0, 0.12f);
    hc_builder_cone(&marks->rope, hc_v3(0, -1, 0), hc_v3(0, 0, 0), 0.025f, 0.025f, 3, CREAM);
    return ok && hc_builder_ok(&marks->cork, error) && hc_builder_ok(&marks->rope, error);
}

void hc_sea_landmarks_release(hc_sea_landmarks *marks) {
    for (int i = 0; i < HC_SEA_MAX_LEDGES; i++) {
        hc_builder_release(&marks->ledges[i][0]);
        hc_builder_release(&marks->ledges[i][1]);
    }
    for (int kind = 0; kind < HC_SEA_BUOY_KINDS; kind++) {
        hc_builder_release(&marks->buoys[kind]);
    }
    hc_builder_release(&marks->cork);
    hc_builder_release(&marks->rope);
}

/* Drawing ------------------------------------------------------------------------------------ */

static void draw(const hc_outdoors_pass *pass, const char *name, int index, const hc_builder *model,
                 hc_mat4 place, bool glowing) {
    const hc_mesh mesh = hc_builder_mesh(model);
    hc_draw_mesh_as(pass->view->renderer, name, (uint64_t)index, &mesh,
                    &(hc_draw_desc){.model = place, .unlit = glowing});
}

static hc_sea_buoy_kind kind_of(const hc_sea_race *race, int index) {
    if (index == race->count - 1) {
        return HC_SEA_BUOY_FINISH;
    }
    const int goal = hc_sea_race_goal(race);
    return index < goal ? HC_SEA_BUOY_PASSED : index == goal ? HC_SEA_BUOY_NEXT : HC_SEA_BUOY_AHEAD;
}

uint32_t hc_sea_buoy_color(const hc_sea_race *race, int index) {
    return BUOY_COLORS[index == hc_sea_race_goal(race) ? HC_SEA_BUOY_NEXT : kind_of(race, index)];
}

static float size_of(const hc_sea_race *race, int index, hc_vec3 eye) {
    const float distance = hc_v3_length(hc_v3_sub(race->buoys[index], eye));
    return hc_hermitef(race->shown) * sqrtf(hc_clampf(distance / BUOY.true_m, 1.0f, 9.0f));
}

hc_vec3 hc_sea_buoy_top(const hc_sea_race *race, int index, hc_vec3 eye) {
    return hc_v3_add(race->buoys[index], hc_v3(0, BUOY.height_m * size_of(race, index, eye), 0));
}

static hc_vec3 afloat(const hc_swell *swell, hc_vec3 at) {
    return hc_v3(at.x, hc_swell_height(swell, at), at.z);
}

/* The corks spread from a buoy as it becomes the next. */
static void draw_corks(const hc_sea_landmarks *marks, const hc_sea_race *race,
                       const hc_swell *swell, const hc_outdoors_pass *pass) {
    const float spread = hc_smoothstepf(0.0f, BUOY.hop_s, (float)race->since_ticks * HC_TICK_S);
    const float share = race->shown * (race->stage == HC_SEA_RACE_READY ? 1.0f : spread);
    for (int i = 0; i < CORKS && share > 0.0f; i++) {
        const hc_vec3 out = hc_sea_ahead(HC_TAU_F * (float)i / CORKS);
        const hc_vec3 at = hc_v3_add_scaled(race->buoys[race->next], out, share * HC_SEA_REACH_M);
        const float clear =
            hc_smoothstepf(0.4f, 1.2f, hc_sea_level_distance(at, pass->matrices->eye));
        if (clear > 0.0f) {
            draw(pass, "cork", i, &marks->cork,
                 hc_mat4_place(afloat(swell, at), 0, 0, 0, 0.075f * share * clear), true);
        }
    }
}

/* It rides the swell with its flag streaming down the wind, and gives way to the swimmer. */
static void draw_buoy(const hc_sea_landmarks *marks, const hc_sea_sim *sim, const hc_swell *swell,
                      const hc_outdoors_pass *pass, int index) {
    const hc_sea_race *race = &sim->race;
    const float size = size_of(race, index, pass->matrices->eye);
    const hc_vec3 away = hc_sea_level_way(sim->swimmer.position, race->buoys[index]);
    const hc_vec3 right = hc_sea_right_of(hc_sea_ahead(sim->swimmer.yaw));
    const float near = hc_smoothstepf(2.0f * BUOY.shove_m, 0.0f, hc_v3_length(away));
    const float side = hc_clampf(4.0f * hc_v3_dot(away, right), -1.0f, 1.0f);
    hc_vec3 at =
        afloat(swell, hc_v3_add_scaled(race->buoys[index], right, BUOY.shove_m * near * side));
    const hc_vec3 slope = hc_swell_slope(swell, at);
    const float hop = hc_minf((float)race->since_ticks * HC_TICK_S / BUOY.hop_s, 1.0f);
    if (race->stage >= HC_SEA_RACE_RUNNING &&
        index == race->next - (race->stage == HC_SEA_RACE_RUNNING)) {
        at.y += BUOY.hop_m * (1.0f - hop) * hc_sinf(HC_TAU_F * hop);
    }
    const float flutter = 0.3f * hc_sinf(HC_TAU_F * hc_tick_phase(sim->tick, 1.7) + (float)index);
    draw(pass, "buoy", index, &marks->buoys[kind_of(race, index)],
         hc_mat4_multiply(hc_mat4_place(at, 0, -slope.z, slope.x, size),
                          hc_mat4_rotation(hc_v3(0, 1, 0), 0.9f + flutter)),
         index == hc_sea_race_goal(race));
    if (pass->submerged) {
        const float depth = 0.5f - hc_sea_ground_height(&sim->terrain, at);
        draw(pass, "rope", index, &marks->rope, hc_shape_at(at, hc_v3(size, depth, size)), false);
    }
}

/* They come up out of the water as the opening's trees grow. */
static void draw_ledges(const hc_sea_landmarks *marks, const hc_sea_land *land,
                        const hc_sea_shot *shot, const hc_outdoors_pass *pass, float range) {
    const float growth = shot->growth;
    const hc_mat4 risen = hc_mat4_translation(hc_v3(0, 6.0f * (growth - 1.0f), 0));
    for (int i = 0; i < land->ledge_count && growth > 0.0f; i++) {
        const hc_sea_ledge *ledge = &land->ledges[i];
        const hc_vec3 middle = ledge->rocks[ledge->count / 2].top;
        const float radius = 6.0f + 1.5f * (float)ledge->count;
        const float distance = hc_v3_length(hc_v3_sub(middle, pass->matrices->eye));
        const bool coarse = pass->mirrored ||
                            (!pass->submerged && distance > radius &&
                             hc_sea_size_px(pass->view, pass->matrices, 1.0f, distance) < FINE_PX);
        if (distance - radius < range &&
            hc_frustum_sees_sphere(&pass->matrices->frustum, middle, radius) &&
            !hc_sea_skyline_hides(shot->skyline, hc_v3_add(middle, hc_v3(0, radius, 0)), radius)) {
            draw(pass, "ledge", i, &marks->ledges[i][coarse], risen, false);
        }
    }
}

void hc_sea_landmarks_draw(const hc_sea_landmarks *marks, const hc_sea_sim *sim,
                           const hc_sea_shot *shot, const hc_outdoors_pass *pass) {
    const hc_frustum *frustum = &pass->matrices->frustum;
    const float range = pass->submerged  ? sim->settings->visibility
                        : pass->mirrored ? MIRRORED_M
                                         : FLT_MAX;
    draw_ledges(marks, &sim->land, shot, pass, range);
    const hc_sea_race *race = &sim->race;
    if (race->shown == 0.0f) {
        return;
    }
    const hc_swell swell = hc_sea_sim_swell(sim);
    for (int i = 0; i < race->count; i++) {
        const float reach = pass->submerged ? range : 4.0f * BUOY.height_m;
        if (hc_v3_length(hc_v3_sub(race->buoys[i], pass->matrices->eye)) < range &&
            hc_frustum_sees_sphere(frustum, race->buoys[i], reach)) {
            draw_buoy(marks, sim, &swell, pass, i);
        }
    }
    if (!pass->mirrored && race->stage != HC_SEA_RACE_RESULT) {
        draw_corks(marks, race, &swell, pass);
    }
}
