/* Every model is a few lofts, listed as cross-sections. All were drawn by eye. */
#include "worlds/ring/art/wildlife.h"

#include "base/memory.h"
#include "geometry/shapes.h"

#define NEEDLES 0xFF246058u
#define SNOW 0xFFE8F4FFu
#define CACTUS 0xFF3C9858u
#define CANVAS 0xFFFFECC8u
#define RED 0xFFE85038u
#define FLAME 0xFFFF9830u
#define YELLOW 0xFFFFE890u
#define RUSSET 0xFFD87430u
#define CREAM 0xFFFFF0D8u
#define DARK 0xFF503028u
#define TAN 0xFF945C38u
#define BLACK 0xFF202438u
#define WHITE 0xFFFFFFFFu
#define ORANGE 0xFFFFA020u
#define SLATE 0xFF3C445Cu
#define PALE 0xFFD8E8F8u

// clang-format off
const hc_ring_habits hc_ring_habits_of[HC_RING_SPECIES] = {
    [HC_RING_DEER] = {.herd = 5, .spacing = 4.6f, .track_x = 6, .track_ahead = 3.6f, .walk = 9,
        .stride = 3.2f, .size = 4.5f, .scale = 1, .legs = 4, .hip = {0.42f, 2.4f, 1.2f},
        .joint = {0, 2.8f, -1.2f}, .bend_rad = 1.75f, .stray_rad = 0.3f},
    [HC_RING_CAMEL] = {.herd = 4, .spacing = 5.6f, .track_x = 7, .track_ahead = 3.6f, .walk = 10,
        .stride = 4.0f, .size = 5.5f, .scale = 1, .legs = 4, .hip = {0.5f, 3.1f, 1.25f},
        .joint = {0, 3.4f, -1.5f}, .bend_rad = 1.3f, .waddle_rad = 0.04f},
    [HC_RING_PENGUIN] = {.herd = 8, .spacing = 3, .track_x = 2, .track_ahead = 1.3f, .walk = 4,
        .stride = 1.1f, .size = 3.8f, .scale = 1.25f, .legs = 2, .hip = {0.42f, 0.8f, 0},
        .joint = {0, 2.7f, 0}, .bend_rad = 0.7f, .waddle_rad = 0.2f, .stray_rad = 1.6f},
    [HC_RING_WHALE] = {.herd = 2, .spacing = 28, .track_x = 12, .track_ahead = 4, .walk = 20,
        .size = 8, .scale = 1.5f, .joint = {0, 0, 2.5f}, .bend_rad = 0.5f, .stray_rad = 0.5f},
};

/* A loft's sections are its centre, half width, half height, colour and belly colour. The last has
 * no colour. A paired loft is also mirrored to the left. */
static const struct loft {
    uint8_t model, sides;
    bool paired;
    const hc_section *sections;
} LOFTS[] = {
#define ONE(model, sides, ...) {model, sides, false, (const hc_section[]){__VA_ARGS__}}
#define PAIR(model, sides, ...) {model, sides, true, (const hc_section[]){__VA_ARGS__}}
#define ROUND(x, y, z, radius, color) {{x, y, z}, radius, radius, color, 0}
    ONE(HC_RING_FIR_MODEL, 5, ROUND(0, -.08f, 0, .3f, NEEDLES), ROUND(0, .24f, 0, .21f, SNOW),
        ROUND(0, .42f, 0, .1f, NEEDLES), ROUND(0, .43f, 0, .22f, NEEDLES), ROUND(0, .64f, 0, .13f, SNOW),
        ROUND(0, 1, 0, 0, 0)),
    ONE(HC_RING_CACTUS_MODEL, 4, ROUND(0, -.1f, 0, .09f, CACTUS), ROUND(0, .92f, 0, .09f, CACTUS),
        ROUND(0, 1, 0, 0, 0)),
    ONE(HC_RING_CACTUS_MODEL, 3, ROUND(0, .32f, 0, .07f, CACTUS), ROUND(.27f, .38f, 0, .08f, CACTUS),
        ROUND(.28f, .72f, 0, .06f, 0)),
    ONE(HC_RING_CACTUS_MODEL, 3, ROUND(0, .48f, 0, .07f, CACTUS), ROUND(-.25f, .54f, 0, .08f, CACTUS),
        ROUND(-.26f, .82f, 0, .06f, 0)),
    ONE(HC_RING_TENT_MODEL, 6, ROUND(0, -1.2f, 0, 2.6f, CANVAS), ROUND(0, 1.3f, 0, 2.3f, RED),
        ROUND(0, 1.9f, 0, 1.8f, CANVAS), ROUND(0, 3.2f, 0, .4f, RED), ROUND(0, 4.2f, 0, 0, 0)),
    ONE(HC_RING_FLAME_MODEL, 4, ROUND(0, -.3f, 0, .4f, YELLOW), ROUND(0, .6f, 0, .75f, FLAME),
        ROUND(.1f, 2.2f, 0, 0, 0)),
    ONE(HC_RING_FOAM_MODEL, 10, {{0, -.2f, 0}, 3.3f, 7.5f, PALE, 0}, ROUND(0, .35f, 0, 0, 0)),

    ONE(HC_RING_BODY(HC_RING_DEER), 5, ROUND(0, 3.2f, 2.1f, 0, WHITE),
        {{0, 2.8f, 1.5f}, .65f, .7f, RUSSET, CREAM}, {{0, 2.7f, -.7f}, .7f, .8f, RUSSET, CREAM},
        ROUND(0, 2.8f, -1.6f, .4f, 0)),
    ONE(HC_RING_BENDING(HC_RING_DEER), 4, {{0, 2.7f, -1.1f}, .45f, .55f, RUSSET, CREAM},
        ROUND(0, 4.3f, -1.9f, .3f, 0)),
    ONE(HC_RING_BENDING(HC_RING_DEER), 4, ROUND(0, 4.35f, -1.6f, .38f, RUSSET),
        ROUND(0, 4.2f, -2.6f, .22f, DARK), ROUND(0, 4.1f, -3, 0, 0)),
    PAIR(HC_RING_BENDING(HC_RING_DEER), 3, ROUND(.15f, 4.5f, -1.8f, .13f, CREAM),
        ROUND(.9f, 5.3f, -1.3f, .14f, CREAM), ROUND(1, 6.4f, -1.4f, 0, 0)),
    PAIR(HC_RING_BENDING(HC_RING_DEER), 3, ROUND(.65f, 5, -1.45f, .15f, CREAM), ROUND(.5f, 5.9f, -2.3f, 0, 0)),
    ONE(HC_RING_LIMB(HC_RING_DEER), 3, ROUND(0, .3f, 0, .4f, RUSSET), ROUND(0, -1.1f, .12f, .19f, DARK),
        ROUND(0, -2.6f, 0, .13f, 0)),

    ONE(HC_RING_BODY(HC_RING_CAMEL), 5, ROUND(0, 3.4f, 2.1f, 0, TAN), ROUND(0, 3.6f, 1.4f, .85f, TAN),
        ROUND(0, 3.5f, -.9f, .95f, TAN), ROUND(0, 3.5f, -1.8f, .45f, 0)),
    ONE(HC_RING_BODY(HC_RING_CAMEL), 5, ROUND(0, 4, .95f, .8f, TAN), ROUND(0, 5.4f, .9f, .25f, 0)),
    ONE(HC_RING_BODY(HC_RING_CAMEL), 5, ROUND(0, 4, -.75f, .8f, TAN), ROUND(0, 5.4f, -.7f, .25f, 0)),
    ONE(HC_RING_BODY(HC_RING_CAMEL), 5, ROUND(0, 3.6f, .6f, 1.05f, RED), ROUND(0, 3.6f, -.4f, 1.08f, 0)),
    ONE(HC_RING_BENDING(HC_RING_CAMEL), 4, ROUND(0, 3.6f, -1.3f, .55f, TAN), ROUND(0, 3.4f, -2.6f, .42f, TAN),
        ROUND(0, 5.2f, -3.1f, .3f, 0)),
    ONE(HC_RING_BENDING(HC_RING_CAMEL), 4, ROUND(0, 5.3f, -2.8f, .42f, TAN), ROUND(0, 5.2f, -4.2f, .25f, 0)),
    ONE(HC_RING_LIMB(HC_RING_CAMEL), 3, ROUND(0, .3f, 0, .48f, TAN), ROUND(0, -1.5f, 0, .2f, TAN),
        ROUND(0, -3.3f, 0, .23f, 0)),

    ONE(HC_RING_BODY(HC_RING_PENGUIN), 6, ROUND(0, .3f, .1f, .6f, BLACK), ROUND(0, 1.2f, .15f, .92f, BLACK),
        ROUND(0, 2.9f, 0, .5f, 0)),
    ONE(HC_RING_BODY(HC_RING_PENGUIN), 5, ROUND(0, .35f, -.2f, .55f, WHITE), ROUND(0, 1.2f, -.3f, .98f, WHITE),
        ROUND(0, 2.3f, -.22f, .68f, YELLOW), ROUND(0, 2.8f, -.15f, .5f, 0)),
    PAIR(HC_RING_BODY(HC_RING_PENGUIN), 3, {{.5f, 2.5f, 0}, .2f, .45f, BLACK, 0}, ROUND(1.7f, 1, .1f, 0, 0)),
    ONE(HC_RING_BENDING(HC_RING_PENGUIN), 5, ROUND(0, 3.1f, .55f, 0, BLACK), ROUND(0, 3.2f, 0, .6f, BLACK),
        ROUND(0, 3.25f, -.6f, .24f, ORANGE), ROUND(0, 3.1f, -1.4f, 0, 0)),
    ONE(HC_RING_LIMB(HC_RING_PENGUIN), 3, ROUND(0, -.55f, .2f, .25f, ORANGE), {{0, -.7f, -.9f}, .4f, .1f, 0, 0}),

    ONE(HC_RING_BODY(HC_RING_WHALE), 8, {{0, 0, 2.9f}, 1.4f, 1.4f, SLATE, PALE},
        {{0, 0, -1.5f}, 2.2f, 2, SLATE, PALE}, {{0, 0, -5}, 2, 1.6f, SLATE, PALE}, {{0, -.1f, -7}, 1, .7f, 0, 0}),
    PAIR(HC_RING_BODY(HC_RING_WHALE), 4, {{1.6f, -.1f, -2.8f}, .7f, .2f, SLATE, 0},
        {{3.6f, .2f, -1.8f}, .8f, .15f, PALE, 0}, ROUND(5.6f, .3f, .2f, 0, 0)),
    ONE(HC_RING_BODY(HC_RING_WHALE), 4, {{0, 1.2f, 1.3f}, .25f, 1, SLATE, 0}, ROUND(0, 2.7f, 2.4f, 0, 0)),
    ONE(HC_RING_BENDING(HC_RING_WHALE), 6, {{0, 0, 7.4f}, .4f, .4f, SLATE, PALE}, ROUND(0, 0, 2.2f, 1.5f, 0)),
    PAIR(HC_RING_BENDING(HC_RING_WHALE), 4, {{-.1f, 0, 7.3f}, .8f, .25f, SLATE, PALE},
        {{1.6f, .1f, 7.9f}, 1, .2f, SLATE, PALE}, ROUND(3.4f, .2f, 9.2f, 0, 0)),
    ONE(HC_RING_LIMB(HC_RING_WHALE), 5, ROUND(0, 0, 0, .1f, WHITE), ROUND(0, 3, 0, .4f, WHITE),
        ROUND(0, 4.2f, 0, 1.5f, WHITE), ROUND(0, 5.2f, 0, .6f, 0)),
};
// clang-format on

bool hc_ring_wildlife_build(hc_builder models[HC_RING_WILDLIFE_MODELS], hc_error *error) {
    bool ok = true;
    for (const struct loft *loft = LOFTS; ok && loft < LOFTS + HC_COUNT(LOFTS); loft++) {
        size_t count = 1;
        while (loft->sections[count - 1].color) {
            count++;
        }
        for (int side = 0; side <= loft->paired; side++) {
            const hc_mat4 mirror = hc_mat4_scaling(hc_v3(side ? -1.0f : 1.0f, 1, 1));
            hc_shape_loft(&models[loft->model], &mirror, loft->sections, count, loft->sides);
        }
        ok = hc_builder_ok(&models[loft->model], error);
    }
    return ok;
}
