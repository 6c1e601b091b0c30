/* Every coefficient here was chosen by eye. The water stands at a height of about 0.01. */
#include "worlds/dream/art/lands.h"

/* Sandbanks that barely clear the water, and here and there an old volcano. */
static float lagoons(const hc_dream_layers *n) {
    const float isle = 0.45f * n->mountain + 0.5f * n->ridge + 0.4f * n->crag;
    const float cone = hc_maxf(isle + 0.25f * n->mountain - 0.38f, 0.0f);
    return 0.085f * isle + 0.8f * cone * cone;
}

/* Rivers run where the noise is 0, and the land climbs from them to a tableland. */
static float canyons(const hc_dream_layers *n) {
    const float inland = fabsf(0.8f * n->mountain + 0.35f * n->ridge) + 0.14f * n->crag;
    return 0.6f * hc_smoothstepf(0.0f, 0.95f, inland) - 0.095f;
}

/* Wide, level fields under sharp crests, which are noise folded about 0. */
static float snowfields(const hc_dream_layers *n) {
    const float broad = 0.1f * n->range + 0.55f * n->mountain + 0.12f;
    const float upland = hc_smoothstepf(0.05f, 0.55f, broad);
    const float peaks = 0.72f - 0.62f * fabsf(n->ridge) + 0.3f * n->crag;
    return 0.2f * broad + 0.03f * n->crag + upland * upland * peaks;
}

static float downs(const hc_dream_layers *n) {
    const float hills = 0.5f * n->mountain + 0.5f * n->ridge + 0.3f;
    return hills * (0.13f + 0.17f * hc_maxf(hills, 0.0f)) + 0.02f * n->crag;
}

/* Towers of rock, each on a narrow apron, in a calm sea. */
static float crags(const hc_dream_layers *n) {
    const float rock = 0.3f * n->mountain + 0.62f * n->ridge + 0.62f * n->crag;
    const float tower = hc_clampf((rock - 0.32f) * 3.4f, 0.0f, 1.0f);
    return 0.1f * hc_smoothstepf(-0.05f, 0.36f, rock) - 0.06f +
           (0.2f + 0.25f * rock) * tower * (2.0f - tower);
}

/* Rows of dunes with sharp crests, bent by the noise, and a pool in each hollow of the plain. */
static float dunes(const hc_dream_layers *n) {
    const float plain = 0.085f + 0.12f * n->mountain + 0.03f * n->range;
    const float along = n->wave + 0.45f * n->ridge + 0.07f * n->crag;
    const float crest = fabsf(2.0f * (along - floorf(along)) - 1.0f);
    return plain + crest * (0.4f + 0.6f * crest) * 0.19f * hc_smoothstepf(0.0f, 0.09f, plain);
}

// clang-format off
/* Shape, terraces, summit and by_slope; the colours of ocean, bank, middle, peak, tree and blossom,
 * and the middle one's height; then the woods. */
const hc_dream_land hc_dream_lands[HC_DREAM_LANDS] = {
    {NULL,       0,  1.0f,  0.0f,  {0},
     1.0f, 1.0f, HC_TREE_CONIFER, HC_TREE_BROADLEAF},
    {canyons,    9,  0.8f,  0.0f,  {0xFF0E96A8, 0xFFE8B070, 0xFFD05048, 0xFFFFD8B0, 0xFF3C8C68, 0xFFB8C850, 0.5f},
     0.3f, 0.5f, HC_TREE_CONIFER, HC_TREE_BROADLEAF},
    {lagoons,    0,  0.5f,  0.0f,  {0xFF00B0D0, 0xFFFFF0C0, 0xFF48B860, 0xFF207C84, 0xFF30A850, 0xFF78C840, 0.14f},
     0.4f, 0.5f, HC_TREE_PALM, HC_TREE_PALM},
    {snowfields, 0,  1.3f,  0.8f,  {0xFF1868B0, 0xFFF8FCFF, 0xFFD8E8FF, 0xFF5870C0, 0xFF286C78, 0xFFA8D0E0, 0.4f},
     0.7f, 0.5f, HC_TREE_CONIFER, HC_TREE_CONIFER},
    {downs,      0,  0.42f, 0.0f,  {0xFF1878B8, 0xFF58B450, 0xFFB0CC48, 0xFFFFD860, 0xFFE85830, 0xFFFFB030, 0.4f},
     0.55f, 0.9f, HC_TREE_BROADLEAF, HC_TREE_BROADLEAF},
    {crags,      0,  1.6f,  0.7f,  {0xFF089C98, 0xFF48C070, 0xFF289878, 0xFFB8A8C8, 0xFF1C7860, 0xFFFF88A8, 0.5f},
     1.0f, 2.0f, HC_TREE_CONIFER, HC_TREE_BROADLEAF},
    {dunes,      0,  0.5f,  0.0f,  {0xFF0898C8, 0xFFB0C868, 0xFFFFB070, 0xFFFFE0A0, 0xFF38984C, 0xFF68B040, 0.1f},
     0.6f, 0.16f, HC_TREE_PALM, HC_TREE_PALM}};
// clang-format on
