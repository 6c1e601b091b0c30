/* The models are procedural, so their proportions stand in the functions that make them. All were
 * chosen by eye. */
#include "worlds/sea/art/corals.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/random.h"
#include "geometry/shapes.h"
#include "runtime/world.h"

#define KELP_JOINTS 9
#define KELP_LEAVES 34
#define SWAY_PERIOD_S 6.5
#define SWAY_LAG_RAD 4.5f /* of a plant's top behind its foot */

/* A model's colours, from its foot to its tip. */
typedef struct gradient {
    uint32_t foot, tip;
} gradient;

static const gradient CORAL_COLORS[HC_SEA_CORAL_VARIANTS] = {
    {0xFFE8407C, 0xFFFFB0C0}, {0xFFF86830, 0xFFFFC878}, {0xFF9048D0, 0xFFF0A8F8},
    {0xFFF0A828, 0xFFFFF090}, {0xFFE03848, 0xFFFF9880}, {0xFFD868B8, 0xFFFFE0E8}};
static const gradient WEED_COLORS[] = {
    {0xFF1C7C48, 0xFF98E050}, {0xFF38802C, 0xFFD8DC48}, {0xFF147858, 0xFF68D868}};
static const gradient ROCK_COLORS[] = {
    {0xFF787CA4, 0xFF90B488}, {0xFF8878A8, 0xFFD098B0}, {0xFF7084A4, 0xFFC0B8A0}};

/* The model in the making. */
typedef struct maker {
    hc_builder *model;
    hc_random random;
    gradient gradient;
} maker;

static float range(maker *m, float low, float high) {
    return hc_random_range(&m->random, low, high);
}

static uint32_t shade(const maker *m, float height) {
    return hc_color_lerp(m->gradient.foot, m->gradient.tip, height);
}

static hc_vec3 scatter(maker *m, float size) {
    const float x = range(m, -size, size);
    const float y = range(m, -size, size);
    return hc_v3(x, y, range(m, -size, size));
}

/* The nth point of Vogel's spiral, which fills a disc evenly as a sunflower's seeds do. 2.4 radians
 * is the golden angle. */
static hc_vec3 spiral(int n, float spacing) {
    const float radius = spacing * sqrtf((float)n);
    return hc_v3(radius * hc_cosf(2.4f * (float)n), 0, radius * hc_sinf(2.4f * (float)n));
}

/* An icosphere whose vertices are each moved by up to `roughness` along every axis. */
static void add_lump(maker *m, const hc_mat4 *place, float roughness) {
    hc_builder *model = m->model;
    const hc_builder_mark start = hc_builder_here(model);
    hc_shape_icosphere(model, NULL, 1, 0);
    for (size_t i = start.vertex; i < model->vertex_count; i++) {
        float *position = model->positions + 3 * i;
        hc_v3_store(position, hc_v3_add(hc_v3_load(position), scatter(m, roughness)));
    }
    for (size_t i = start.face; i < model->face_count && !model->failed; i++) {
        model->colors[i] = shade(m, 1.5f * model->positions[3 * model->indices[3 * i] + 1] - 0.5f);
    }
    hc_builder_transform(model, start, place);
}

static void make_rock(maker *m) {
    add_lump(m, NULL, 0.12f);
}

static void make_dome(maker *m) {
    const hc_mat4 place = hc_shape_at(hc_v3(0, 0.04f, 0), hc_v3(0.48f, 0.44f, 0.48f));
    add_lump(m, &place, 0.05f);
}

/* A tapering prism that forks `forks` more times. */
static void add_branch(maker *m, hc_vec3 from, hc_vec3 way, float radius, int forks) {
    const hc_vec3 to = hc_v3_add_scaled(from, way, range(m, 0.26f, 0.38f));
    const float end = radius * (forks ? 0.78f : 0.45f);
    const hc_section stick[] = {{from, radius, radius, shade(m, to.y * to.y), 0},
                                {to, end, end, 0, 0}};
    hc_shape_loft(m->model, NULL, stick, 2, 3);
    hc_vec3 aside = scatter(m, 1.0f);
    aside = hc_v3_normalize(hc_v3_cross(way, hc_v3_cross(aside, way)));
    for (int side = -1; forks && side <= 1; side += 2) {
        const hc_vec3 next =
            hc_v3_add_scaled(hc_v3_add(way, hc_v3(0, 0.3f, 0)), aside, 0.7f * (float)side);
        add_branch(m, hc_v3_add_scaled(to, way, -0.02f), hc_v3_normalize(next), end, forks - 1);
    }
}

static void make_staghorn(maker *m) {
    for (int i = 1; i <= 3; i++) {
        const hc_vec3 out = hc_v3_normalize(spiral(i, 1.0f));
        add_branch(m, hc_v3(0, -0.05f, 0), hc_v3_normalize(hc_v3_add(out, hc_v3(0, 1.1f, 0))),
                   0.07f, 2);
    }
}

static void make_table(maker *m) {
    /* Radius, height and colour. */
    const hc_lathe_point plate[] = {{0.12f, -0.6f, shade(m, 0)},
                                    {0.2f, 0.3f, shade(m, 0.1f)},
                                    {1.0f, 0.62f, shade(m, 1.0f)},
                                    {0.8f, 0.66f, shade(m, 0.45f)},
                                    {0.0f, 0.6f, 0}};
    for (int i = 0; i < 3; i++) {
        const hc_vec3 centre = hc_v3_add(spiral(i, 0.3f), hc_v3(0, 0.24f - 0.13f * (float)i, 0));
        const hc_mat4 place =
            hc_mat4_place(centre, (float)i, range(m, -0.15f, 0.15f), 0, 0.62f - 0.11f * (float)i);
        hc_shape_lathe(m->model, &place, plate, HC_COUNT(plate), 7);
    }
}

static void make_tubes(maker *m) {
    /* Radius, height and colour; the last two rows make the dark mouth. */
    const hc_lathe_point tube[] = {{0.06f, -0.1f, shade(m, 0.05f)},
                                   {0.13f, 0.6f, shade(m, 0.5f)},
                                   {0.115f, 1.0f, hc_color_lerp(m->gradient.foot, HC_OPAQUE, 0.6f)},
                                   {0.0f, 0.8f, 0}};
    for (int i = 0; i < 5; i++) {
        const hc_vec3 foot = spiral(i, 0.1f);
        const hc_mat4 place =
            hc_mat4_place(foot, 0, 1.6f * foot.z, -1.6f * foot.x, 1.0f - 0.13f * (float)i);
        hc_shape_lathe(m->model, &place, tube, HC_COUNT(tube), 5);
    }
}

/* A flat diamond from `from` to `to`, which is widest at that share of the way. */
static void add_leaf(maker *m, hc_vec3 from, hc_vec3 to, hc_vec3 half_width, float widest,
                     float tone) {
    const hc_vec3 waist = hc_v3_lerp(from, to, widest);
    const uint32_t first = hc_builder_vertex(m->model, from);
    hc_builder_vertex(m->model, hc_v3_add(waist, half_width));
    hc_builder_vertex(m->model, to);
    hc_builder_vertex(m->model, hc_v3_sub(waist, half_width));
    hc_builder_face(m->model, first, first + 1, first + 3, shade(m, tone - 0.25f));
    hc_builder_face(m->model, first + 1, first + 2, first + 3, shade(m, tone));
}

static void make_fan(maker *m) {
    for (int i = -6; i <= 6; i++) {
        const float angle = 0.19f * (float)i;
        const hc_vec3 way = {hc_sinf(angle), hc_cosf(angle), 0.25f * angle * angle};
        const float length = range(m, 0.9f, 1.1f) * (1.0f - 0.2f * angle * angle);
        add_leaf(m, hc_v3(0, -0.05f, 0), hc_v3_scale(way, length),
                 hc_v3(0.07f * way.y, -0.07f * way.x, i % 2 ? 0.03f : -0.03f), 0.82f, 0.55f);
    }
}

static void make_anemone(maker *m) {
    for (int i = 0; i < 30; i++) {
        const hc_vec3 foot = spiral(i, 0.035f);
        const hc_vec3 tip = {2.6f * foot.x, 0.62f - 0.011f * (float)i, 2.6f * foot.z};
        add_leaf(m, foot, tip, hc_v3_scale(hc_v3_normalize(spiral(i + 1, 1.0f)), 0.035f), 0.75f,
                 0.9f);
    }
}

static void make_grass(maker *m) {
    for (int i = 0; i < 22; i++) {
        const hc_vec3 foot = hc_v3_add(spiral(i, 0.15f), hc_v3(0, -0.15f, 0));
        const hc_vec3 lean = scatter(m, 0.22f);
        const hc_vec3 tip =
            hc_v3_add(hc_v3(1.2f * foot.x, 0.85f - 0.015f * (float)i, 1.2f * foot.z), lean);
        add_leaf(m, foot, tip, hc_v3_scale(hc_v3_normalize(spiral(i + 3, 1.0f)), 0.035f), 0.4f,
                 range(m, 0.4f, 0.9f));
    }
}

static void make_kelp(maker *m) {
    hc_section stalk[KELP_JOINTS];
    for (int i = 0; i < KELP_JOINTS; i++) {
        const float y = -0.03f + 0.96f * (float)i / (KELP_JOINTS - 1);
        stalk[i] = (hc_section){{0, y, 0}, 0.0035f, 0.0035f, shade(m, 0.4f * y), 0};
    }
    hc_shape_loft(m->model, NULL, stalk, KELP_JOINTS, 3);
    for (int i = 0; i < KELP_LEAVES; i++) {
        const float y = 0.06f + 0.86f * (float)i / (KELP_LEAVES - 1);
        const hc_vec3 out = hc_v3_normalize(spiral(i + 1, 1.0f));
        const float length = range(m, 0.06f, 0.1f);
        const hc_vec3 tip = {out.x * length, y + range(m, 0.05f, 0.1f), out.z * length};
        add_leaf(m, hc_v3(0, y, 0), tip,
                 hc_v3(0.016f * out.z - 0.006f * out.x, 0.008f, -0.016f * out.x - 0.006f * out.z),
                 0.45f, 0.35f + 0.7f * y);
    }
}

static const struct {
    const char *name;
    void (*make)(maker *m);
    const gradient *gradients;
    size_t gradient_count;
    float sway; /* how far the top moves */
} KINDS[HC_SEA_CORAL_KINDS] = {
#define VARIANTS(table) table, HC_COUNT(table)
    [HC_SEA_CORAL_ROCK] = {"rock", make_rock, VARIANTS(ROCK_COLORS), 0},
    [HC_SEA_CORAL_STAGHORN] = {"staghorn coral", make_staghorn, VARIANTS(CORAL_COLORS), 0},
    [HC_SEA_CORAL_TABLE] = {"table coral", make_table, VARIANTS(CORAL_COLORS), 0},
    [HC_SEA_CORAL_DOME] = {"dome coral", make_dome, VARIANTS(CORAL_COLORS), 0},
    [HC_SEA_CORAL_TUBES] = {"tube sponge", make_tubes, VARIANTS(CORAL_COLORS), 0},
    [HC_SEA_CORAL_FAN] = {"sea fan", make_fan, VARIANTS(CORAL_COLORS), 0.09f},
    [HC_SEA_CORAL_ANEMONE] = {"anemone", make_anemone, VARIANTS(CORAL_COLORS), 0.16f},
    [HC_SEA_CORAL_GRASS] = {"sea grass", make_grass, VARIANTS(WEED_COLORS), 0.2f},
    [HC_SEA_CORAL_KELP] = {"kelp", make_kelp, VARIANTS(WEED_COLORS), 0.055f}};

const char *hc_sea_coral_name(hc_sea_coral_kind kind) {
    return KINDS[kind].name;
}

bool hc_sea_corals_build(hc_sea_corals *corals, hc_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < HC_SEA_CORAL_MODELS; i++) {
        const size_t kind = i / HC_SEA_CORAL_VARIANTS;
        const size_t tint = i % HC_SEA_CORAL_VARIANTS % KINDS[kind].gradient_count;
        maker m = {.model = &corals->still[i],
                   .random = {hc_hash1(0, (int64_t)i)},
                   .gradient = KINDS[kind].gradients[tint]};
        KINDS[kind].make(&m);
        hc_builder_mottle(m.model, (hc_builder_mark){0}, i, 0.07f);
        const hc_mesh mesh = hc_builder_mesh(m.model);
        hc_builder_append(&corals->swayed[i], &mesh, NULL);
        ok = hc_builder_ok(m.model, error) && hc_builder_ok(&corals->swayed[i], error);
    }
    return ok;
}

void hc_sea_corals_release(hc_sea_corals *corals) {
    for (int i = 0; i < HC_SEA_CORAL_MODELS; i++) {
        hc_builder_release(&corals->still[i]);
        hc_builder_release(&corals->swayed[i]);
    }
}

/* A sine wave travels up each plant, and grows with height so that the foot stays put. */
void hc_sea_corals_sway(hc_sea_corals *corals, uint64_t tick, float strength) {
    const float now = HC_TAU_F * hc_tick_phase(tick, SWAY_PERIOD_S);
    for (int m = HC_SEA_CORAL_FAN * HC_SEA_CORAL_VARIANTS; m < HC_SEA_CORAL_MODELS; m++) {
        const float angle = now + (float)(m % HC_SEA_CORAL_VARIANTS);
        const float reach = KINDS[m / HC_SEA_CORAL_VARIANTS].sway * strength;
        const float *still = corals->still[m].positions;
        float *swayed = corals->swayed[m].positions;
        for (size_t i = 0; i < 3 * corals->still[m].vertex_count; i += 3) {
            const float bend = reach * still[i + 1] * hc_sinf(angle - SWAY_LAG_RAD * still[i + 1]);
            swayed[i] = still[i] + 0.5f * bend;
            swayed[i + 2] = still[i + 2] + bend;
        }
    }
}
