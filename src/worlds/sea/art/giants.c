/* All shapes and colours were chosen by eye. */
#include "worlds/sea/art/giants.h"

#include "base/color.h"
#include "base/memory.h"

/* The patterns below name their colours by these letters. */
static const char INK_NAMES[] = "#+o.-sSc";
static const uint32_t INKS[] = {0xFF1C2438, 0xFF485874, 0xFFE0E8F0, 0xFFFFFFFF,
                                0xFF9CA8BC, 0xFFA8A460, 0xFF6C5C30, 0xFFFFF0C0};

#define EYE 0xFF080C14u
#define SEAM 0xFFF8DC98u
#define PLATE_DARK 0xFF783C18u
#define PLATE_LIGHT 0xFFC07C28u

static uint32_t ink(char name) {
    return INKS[strchr(INK_NAMES, name) - INK_NAMES];
}

/* Blades: wings, flippers and lobes ------------------------------------------------------------ */

enum {
    CHORDS = 5 /* strips from a blade's front edge to its back */
};

/* Where each strip starts, as a share of the way back, and how thick the blade is there. */
static const struct {
    float back, thickness;
} SECTION[CHORDS + 1] = {{0, 0}, {0.1f, 0.75f}, {0.3f, 1}, {0.52f, 0.9f}, {0.78f, 0.5f}, {1, 0}};

/* A cut across a blade at `x` along it, with the colours of the strips from there to the next. */
typedef struct rib {
    float x, front, back, thickness;
    char top[CHORDS + 1], under[CHORDS + 1];
} rib;

/* A blade slopes by `lift` plus a wave, whose size is `root` at the root and grows by `tip` for
 * each unit outwards. The wave lags by `outwards` and `backwards` for each unit that way. In
 * radians. */
typedef struct stroke {
    float lift, root, tip, outwards, backwards;
} stroke;

/* Along +x. The slope is summed from the root, so the blade curls without stretching. */
static void add_blade(hc_builder *mesh, const rib *ribs, size_t count, stroke s, float beat) {
    hc_vec3 spars[CHORDS + 1] = {0};
    for (const rib *r = ribs; r < ribs + count; r++) {
        const uint32_t first = (uint32_t)mesh->vertex_count;
        const float step = r > ribs ? r->x - r[-1].x : 0.0f;
        for (int i = 0; i <= CHORDS; i++) {
            const float z = hc_lerpf(r->front, r->back, SECTION[i].back);
            const float slope = s.lift + (s.root + s.tip * r->x) *
                                             hc_sinf(beat - s.outwards * r->x - s.backwards * z);
            spars[i] =
                hc_v3(spars[i].x + step * hc_cosf(slope), spars[i].y + step * hc_sinf(slope), z);
            spars[i] = r->thickness > 0.0f ? spars[i] : spars[0]; /* they meet at the tip */
            const hc_vec3 half = {0, SECTION[i].thickness * r->thickness, 0};
            hc_builder_vertex(mesh, hc_v3_add(spars[i], half));
            hc_builder_vertex(mesh, hc_v3_add_scaled(spars[i], half, -0.7f));
        }
        for (uint32_t i = 0; r > ribs && i < CHORDS; i++) {
            const uint32_t outer = first + 2 * i;
            const uint32_t inner = outer - 2 * (CHORDS + 1);
            hc_builder_quad(mesh, inner, inner + 2, outer + 2, outer, ink(r[-1].top[i]));
            hc_builder_quad(mesh, inner + 1, outer + 1, outer + 3, inner + 3, ink(r[-1].under[i]));
        }
    }
}

/* A blade whose root is moved by `joint`. */
static void add_limb(hc_builder *mesh, const rib *ribs, size_t count, stroke s, float beat,
                     hc_mat4 joint) {
    const hc_builder_mark start = hc_builder_here(mesh);
    add_blade(mesh, ribs, count, s, beat);
    hc_builder_transform(mesh, start, &joint);
}

/* Adds the left side, as a mirror image of all since the mark. */
static void add_mirror_image(hc_builder *mesh, hc_builder_mark from) {
    const hc_builder_mark end = hc_builder_here(mesh);
    const uint32_t shift = (uint32_t)(end.vertex - from.vertex);
    for (size_t i = from.vertex; i < end.vertex; i++) {
        const hc_vec3 p = hc_v3_load(mesh->positions + 3 * i);
        hc_builder_vertex(mesh, hc_v3(-p.x, p.y, p.z));
    }
    for (size_t i = from.face; i < end.face; i++) {
        const uint32_t *corners = mesh->indices + 3 * i;
        hc_builder_face(mesh, corners[0] + shift, corners[2] + shift, corners[1] + shift,
                        mesh->colors[i]);
    }
}

/* The manta ---------------------------------------------------------------------------------- */

/* Black above with white shoulders; white below, with gill slits and a grey trailing edge. */
static const rib WING[] = {{0.00f, -0.47f, 0.46f, 0.100f, "#####", "....."},
                           {0.06f, -0.47f, 0.47f, 0.098f, "#o+##", "....."},
                           {0.15f, -0.46f, 0.42f, 0.085f, "#oo+#", "....."},
                           {0.22f, -0.35f, 0.31f, 0.066f, "#o+##", "....-"},
                           {0.34f, -0.30f, 0.22f, 0.046f, "#+###", "....-"},
                           {0.48f, -0.24f, 0.16f, 0.032f, "#####", "....-"},
                           {0.62f, -0.16f, 0.13f, 0.022f, "#####", "....+"},
                           {0.76f, -0.06f, 0.13f, 0.014f, "###++", "...-+"},
                           {0.89f, 0.06f, 0.16f, 0.008f, "+----", "---++"},
                           {1.00f, 0.22f, 0.23f, 0.000f, "", ""}};
static const stroke WING_STROKE = {
    .lift = 0.04f, .tip = 0.95f, .outwards = 1.9f, .backwards = 1.7f};

/* The lobe on each side of the mouth, which curls inwards. */
static const rib LOBE[] = {{0.00f, -0.04f, 0.04f, 0.022f, "#####", "oooo#"},
                           {0.09f, -0.05f, 0.05f, 0.016f, "#####", "oooo#"},
                           {0.17f, -0.03f, 0.05f, 0.010f, "#####", "oooo#"},
                           {0.24f, 0.02f, 0.04f, 0.000f, "", ""}};

enum {
    GILLS = 5,
    TAIL_JOINTS = 4
};

static void add_manta_side(hc_builder *mesh, float beat) {
    add_blade(mesh, WING, HC_COUNT(WING), WING_STROKE, beat);
    /* The lobe points ahead, with its dark face outwards. */
    const hc_mat4 joint =
        hc_mat4_place(hc_v3(0.145f, -0.005f, -0.41f), HC_PI_F / 2, HC_PI_F / 2, 0, 1);
    add_limb(mesh, LOBE, HC_COUNT(LOBE), (stroke){.tip = -3.0f}, 1.5f + 0.8f * hc_sinf(beat),
             joint);
    hc_builder_ball(mesh, hc_v3(0.168f, 0.005f, -0.43f), hc_v3(0.014f, 0.014f, 0.016f), 0, EYE);
    for (int i = 0; i < GILLS; i++) {
        const float z = -0.25f + 0.045f * (float)i;
        hc_builder_triangle(mesh, hc_v3(0.04f, -0.074f, z), hc_v3(0.04f, -0.074f, z + 0.018f),
                            hc_v3(0.15f, -0.068f, z - 0.015f), ink('+'));
    }
}

/* A wave runs down the tail, about half a beat behind the wings. */
static void add_manta_tail(hc_builder *mesh, float beat) {
    hc_vec3 from = {0, 0, 0.4f};
    for (int i = 1; i <= TAIL_JOINTS; i++) {
        const float part = (float)i / TAIL_JOINTS;
        const hc_vec3 to = {0, 0.07f * part * hc_sinf(beat - 2.0f - 2.5f * part),
                            0.4f + 0.65f * part};
        hc_builder_cone(mesh, from, to, 0.022f - 0.016f * part, 0.018f - 0.016f * part, 3,
                        ink('#'));
        from = to;
    }
    hc_builder_triangle(mesh, hc_v3(0, 0.04f, 0.28f), hc_v3(0, 0.12f, 0.44f), hc_v3(0, 0, 0.43f),
                        ink('#'));
}

void hc_sea_manta_build(hc_builder *mesh, const hc_mat4 *place, float beat) {
    const hc_builder_mark start = hc_builder_here(mesh);
    add_manta_side(mesh, beat);
    add_mirror_image(mesh, start);
    add_manta_tail(mesh, beat);
    hc_builder_ball(mesh, hc_v3(0, -0.016f, -0.44f), hc_v3(0.125f, 0.026f, 0.04f), 0,
                    EYE); /* mouth */
    hc_builder_transform(mesh, start, place);
}

/* The turtle --------------------------------------------------------------------------------- */

/* Long and swept back, with dark scales, a pale trailing edge and a pale underside. */
static const rib FLIPPER[] = {{0.00f, -0.06f, 0.07f, 0.050f, "sssss", "ccccc"},
                              {0.12f, -0.09f, 0.05f, 0.036f, "SsSsc", "scccc"},
                              {0.23f, -0.12f, 0.08f, 0.026f, "sSsSc", "scccc"},
                              {0.35f, -0.10f, 0.11f, 0.018f, "SsSsc", "Scccc"},
                              {0.47f, -0.04f, 0.13f, 0.013f, "sSsSc", "Scscc"},
                              {0.58f, 0.05f, 0.17f, 0.008f, "SSSsc", "Ssssc"},
                              {0.68f, 0.20f, 0.22f, 0.000f, "", ""}};
static const stroke FLIPPER_STROKE = {
    .lift = -0.08f, .root = 0.55f, .tip = 0.5f, .outwards = 1.3f, .backwards = 2.5f};

static const rib PADDLE[] = {{0.00f, -0.05f, 0.05f, 0.035f, "sssss", "ccccc"},
                             {0.12f, -0.08f, 0.08f, 0.018f, "SsSsS", "ccccc"},
                             {0.22f, -0.07f, 0.08f, 0.010f, "sSsSc", "ccccc"},
                             {0.29f, -0.02f, 0.03f, 0.000f, "", ""}};

/* The neck and head are a blade too, as thick as it is wide, and ending in a beak. */
static const rib HEAD[] = {{0.00f, -0.110f, 0.110f, 0.075f, "sssss", "ccccc"},
                           {0.13f, -0.072f, 0.072f, 0.066f, "csSsc", "ccccc"},
                           {0.20f, -0.088f, 0.088f, 0.086f, "sSsSs", "ccccc"},
                           {0.28f, -0.086f, 0.086f, 0.088f, "csSsS", "ccccc"},
                           {0.35f, -0.058f, 0.058f, 0.062f, "sSSSs", "Scccs"},
                           {0.40f, -0.012f, 0.012f, 0.008f, "", ""}};

enum {
    RIM_STEPS = 10, /* of marginal plates, from the neck to the tail */
    SPINE_PLATES = 5
};

#define RIM 0.85f /* of the way out, where the marginal plates begin */

/* From a unit disc to the shell: a dome that narrows to the tail. */
static hc_vec3 on_shell(hc_vec3 p) {
    const float height = 0.21f * (1.0f - p.x * p.x - p.z * p.z) * (1.0f - 0.25f * p.z);
    return hc_v3(0.41f * p.x * (1.0f - 0.16f * p.z), height, 0.5f * p.z);
}

static hc_vec3 rim_point(int step, float out) {
    const float angle = HC_PI_F * (float)step / RIM_STEPS;
    return hc_v3(out * hc_sinf(angle), 0, -out * hc_cosf(angle));
}

/* The zigzag between the plates of the spine and those of the flank: even steps are wide. */
static hc_vec3 zigzag_point(int step) {
    return hc_v3(step % 2 ? 0.19f : 0.32f, 0, 0.155f * (float)(step - 4));
}

/* A plate (scute) has a pale seam round it, and streaks that fan out from a raised middle. Its
 * corners are on the unit disc. */
static void add_plate(hc_builder *mesh, const hc_vec3 *corners, uint32_t count) {
    hc_vec3 middle = {0};
    for (uint32_t i = 0; i < count; i++) {
        middle = hc_v3_add_scaled(middle, corners[i], 1.0f / (float)count);
    }
    const hc_vec3 proud = {0, 0.006f, 0};
    const uint32_t hub = hc_builder_vertex(mesh, hc_v3_add(on_shell(middle), proud));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t here = hub + 1 + 2 * i;
        const uint32_t next = hub + 1 + 2 * ((i + 1) % count);
        hc_builder_vertex(mesh, hc_v3_add(on_shell(hc_v3_lerp(corners[i], middle, 0.13f)), proud));
        hc_builder_vertex(mesh, on_shell(corners[i]));
        hc_builder_face(mesh, hub, next, here,
                        hc_color_lerp(PLATE_DARK, PLATE_LIGHT, 0.25f * (float)(i * 3 % 5)));
        hc_builder_quad(mesh, here, next, next + 1, here + 1, SEAM);
    }
}

/* The right side's four plates, its marginal ones, and the flat shell of the belly. */
static void add_flank(hc_builder *mesh) {
    for (int i = 0; i < 2 * (SPINE_PLATES - 1); i += 2) {
        const hc_vec3 corners[] = {zigzag_point(i),       rim_point(i + 1, RIM),
                                   rim_point(i + 2, RIM), rim_point(i + 3, RIM),
                                   zigzag_point(i + 2),   zigzag_point(i + 1)};
        add_plate(mesh, corners, HC_COUNT(corners));
    }
    for (int i = 0; i < RIM_STEPS; i++) {
        const hc_vec3 corners[] = {rim_point(i, RIM), rim_point(i, 1), rim_point(i + 1, 1),
                                   rim_point(i + 1, RIM)};
        add_plate(mesh, corners, HC_COUNT(corners));
        const uint32_t first = (uint32_t)mesh->vertex_count;
        for (int k = 0; k < 4; k++) {
            hc_vec3 p = on_shell(corners[k]);
            p = k % 3 ? p : hc_v3(0.8f * p.x, -0.1f, 0.85f * p.z);
            hc_builder_vertex(mesh, p);
        }
        hc_builder_quad(mesh, first, first + 1, first + 2, first + 3, i % 2 ? SEAM : ink('c'));
        hc_builder_face(mesh, first, first + 3, hc_builder_vertex(mesh, hc_v3(0, -0.13f, 0)),
                        ink('c'));
    }
}

/* Each is a hexagon; the first and last reach the rim. */
static void add_spine(hc_builder *mesh) {
    for (int i = 0; i < SPINE_PLATES; i++) {
        const bool first = i == 0;
        const bool last = i == SPINE_PLATES - 1;
        hc_vec3 corners[6] = {first ? rim_point(1, RIM) : zigzag_point(2 * i - 1),
                              zigzag_point(2 * i),
                              last ? rim_point(RIM_STEPS - 1, RIM) : zigzag_point(2 * i + 1)};
        for (int k = 0; k < 3; k++) {
            corners[5 - k] = hc_v3(-corners[k].x, 0, corners[k].z);
        }
        add_plate(mesh, corners, HC_COUNT(corners));
        if (first || last) {
            hc_builder_triangle(mesh, on_shell(corners[first ? 0 : 2]),
                                on_shell(corners[first ? 5 : 3]),
                                on_shell(rim_point(first ? 0 : RIM_STEPS, RIM)), SEAM);
        }
    }
}

static void add_head(hc_builder *mesh, float look) {
    const hc_builder_mark start = hc_builder_here(mesh);
    add_blade(mesh, HEAD, HC_COUNT(HEAD), (stroke){.lift = 0.15f}, 0.0f);
    for (int side = -1; side <= 1; side += 2) {
        const hc_vec3 eye = {0.305f, 0.078f, 0.062f * (float)side};
        hc_builder_ball(mesh, eye, hc_v3(0.026f, 0.021f, 0.018f), 0, EYE);
    }
    const hc_mat4 neck = hc_mat4_place(hc_v3(0, -0.035f, -0.38f), HC_PI_F / 2 + look, 0, 0, 1);
    hc_builder_transform(mesh, start, &neck);
}

/* The flippers row: they sweep back as they come down, and forward as they rise. */
void hc_sea_turtle_build(hc_builder *mesh, const hc_mat4 *place, float beat, float look) {
    const hc_builder_mark start = hc_builder_here(mesh);
    const float sweep = 0.38f * hc_sinf(beat + 0.5f) - 0.08f;
    add_limb(mesh, FLIPPER, HC_COUNT(FLIPPER), FLIPPER_STROKE, beat,
             hc_mat4_place(hc_v3(0.24f, -0.05f, -0.3f), sweep, 0, 0, 1));
    add_limb(mesh, PADDLE, HC_COUNT(PADDLE), (stroke){.lift = -0.1f, .root = 0.2f}, beat - 2.0f,
             hc_mat4_place(hc_v3(0.15f, -0.045f, 0.35f), -0.95f, 0, 0, 1));
    add_flank(mesh);
    add_mirror_image(mesh, start);
    add_spine(mesh);
    add_head(mesh, look);
    hc_builder_cone(mesh, hc_v3(0, -0.04f, 0.42f), hc_v3(0, -0.05f, 0.6f), 0.04f, 0, 4, ink('s'));
    hc_builder_transform(mesh, start, place);
}
