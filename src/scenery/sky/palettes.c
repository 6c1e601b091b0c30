#include "scenery/sky/palettes.h"

#include "base/color.h"

/* The sun's heights at which the HIGH and NIGHT palettes have taken over from LOW. */
#define HIGH_SUN 0.55f
#define NIGHT_SUN (-0.24f)

const char *const hc_sky_names[HC_SKY_KIND_COUNT + 1] = {"dusk", "sunset", "starry", "blue", NULL};

/* Each palette is:
 *    below     horizon   ...       ...       ...       ...       zenith
 *    disc      glow      cirrus    cloud lit, shade
 *    light: direct, from above, from below                       cirrus, stars */
// clang-format off
static const hc_sky_palette HIGH[HC_SKY_KIND_COUNT] = {
    [HC_SKY_DUSK] = {{
        0xCDA9BC, 0xF8C6AE, 0xEEB4B4, 0xCCA4C4, 0x9F8FC2, 0x7474B2, 0x50589A,
        0xFFFCF0, 0x503820, 0xFAD0CC, 0xFFF0E6, 0xB8A2CC,
        0xB89E7C, 0x9C94BC, 0x6C5878}, 0.5f, 0.0f},
    [HC_SKY_SUNSET] = {{
        0xE09A90, 0xFFD08A, 0xFFAC7C, 0xF08A8C, 0xBE7CBA, 0x826AC8, 0x5650B0,
        0xFFFAE0, 0x70542C, 0xFFC09C, 0xFFE6CC, 0xC486B0,
        0xCCA470, 0xA088B4, 0x78506C}, 0.7f, 0.0f},
    [HC_SKY_STARRY] = {{
        0x34407A, 0x4C5896, 0x38447F, 0x232C62, 0x151C46, 0x0C1230, 0x070A1E,
        0xF6F6FF, 0x303A5C, 0x4A548C, 0xD2D8F8, 0x626CAC,
        0xA0A0B0, 0x7C84B4, 0x48447C}, 0.15f, 1.0f},
    [HC_SKY_BLUE] = {{
        0xB4D6EA, 0xDCEEF4, 0xC0E2F4, 0x96CEF2, 0x66B0EC, 0x4290DE, 0x2C6CC8,
        0xFFFFFF, 0x3C3826, 0xFFFFFF, 0xFFFFFF, 0xB0C4E4,
        0xB4A480, 0x90A2BE, 0x686C70}, 0.55f, 0.0f}};

static const hc_sky_palette LOW[HC_SKY_KIND_COUNT] = {
    [HC_SKY_DUSK] = {{
        0xB88CA8, 0xF8A888, 0xE8969A, 0xBA88B0, 0x8672AA, 0x585692, 0x363A72,
        0xFFF4DC, 0x744020, 0xF8A8A8, 0xFFCCB8, 0x9480B4,
        0xD09468, 0x9084B4, 0x604C74}, 0.6f, 0.12f},
    [HC_SKY_SUNSET] = {{
        0xC86C78, 0xFFB05A, 0xFF8658, 0xEC6476, 0xAE549A, 0x684AA2, 0x38327C,
        0xFFF0B8, 0x8C5820, 0xFF9C74, 0xFFC090, 0x9C5C9C,
        0xEC9454, 0x9478B0, 0x6C4468}, 0.8f, 0.0f},
    [HC_SKY_STARRY] = {{
        0x383872, 0x6C5498, 0x484284, 0x282A62, 0x161A44, 0x0C102E, 0x06091C,
        0xFFECE8, 0x503858, 0x5C4C8C, 0xD0C0EC, 0x585C9C,
        0xAC94A8, 0x787CB0, 0x443E78}, 0.15f, 1.0f},
    [HC_SKY_BLUE] = {{
        0xB8B4C8, 0xFFD8A4, 0xF4CCB0, 0xBCC0D4, 0x7EA4D4, 0x5280C2, 0x325AA2,
        0xFFFEF0, 0x5C401C, 0xFFDCC0, 0xFFE4C4, 0x98A0C8,
        0xE0A468, 0x8490B8, 0x585470}, 0.6f, 0.0f}};

static const hc_sky_palette NIGHT = {{
        0x202A54, 0x34427A, 0x283468, 0x1A2452, 0x10183C, 0x0A0F2A, 0x05081A,
        0xFFC890, 0x000000, 0x36406E, 0x98A4D4, 0x3C4678,
        0x5C6C94, 0x545E90, 0x2C2C54}, 0.2f, 1.0f};

static const hc_sky_palette MOONLIT = {{
        0x34488C, 0x5878C0, 0x3C58A8, 0x283C88, 0x1A2868, 0x121A4C, 0x0A1034,
        0xFFC890, 0x000000, 0x5468B0, 0xC0D0F8, 0x5060A8,
        0x88A4CC, 0x6474B8, 0x3C4080}, 0.2f, 1.0f};
// clang-format on

hc_sky_palette hc_sky_palette_lerp(const hc_sky_palette *a, const hc_sky_palette *b, float t) {
    hc_sky_palette palette = {.cirrus = hc_lerpf(a->cirrus, b->cirrus, t),
                              .stars = hc_lerpf(a->stars, b->stars, t)};
    for (int i = 0; i < HC_SKY_COLOR_COUNT; i++) {
        palette.colors[i] = hc_color_lerp(a->colors[i], b->colors[i], t) | HC_OPAQUE;
    }
    return palette;
}

hc_sky_palette hc_sky_palette_at(hc_sky_kind kind, float sun_height, float moonlight) {
    const hc_sky_palette other =
        sun_height > 0.0f ? HIGH[kind] : hc_sky_palette_lerp(&NIGHT, &MOONLIT, moonlight);
    const float t = hc_smoothstepf(0.0f, sun_height > 0.0f ? HIGH_SUN : NIGHT_SUN, sun_height);
    hc_sky_palette palette = hc_sky_palette_lerp(&LOW[kind], &other, t);
    palette.stars = hc_lerpf(LOW[kind].stars, other.stars, t * t);
    return palette;
}
