#include "worlds/dream/art/words.h"

#include "base/memory.h"
#include "base/text.h"
#include "ui/font.h"
#include "worlds/dream/art/palette.h"

/* In dots. */
#define STROKE_RADIUS 0.56f
#define HALF_DEPTH 0.9f
#define LETTER_GAP 1.4f

void hc_dream_words_release(hc_dream_words *words) {
    for (size_t i = 0; i < HC_DREAM_MAX_WORDS; i++) {
        hc_builder_release(&words->meshes[i]);
    }
}

/* A bar with bevelled ends, without the back that is never seen. `along` is a unit vector. */
static void add_stroke(hc_builder *mesh, hc_vec3 from, hc_vec3 to, hc_vec3 along) {
    /* A regular octagon: 0.41 is tan(pi / 8). Half of it caps each end. */
    static const float OCTAGON[8][2] = {{0.41f, -1}, {1, -0.41f}, {1, 0.41f},   {0.41f, 1},
                                        {-0.41f, 1}, {-1, 0.41f}, {-1, -0.41f}, {-0.41f, -1}};
    const hc_vec3 across = {-along.y, along.x, 0.0f};
    const uint32_t first = (uint32_t)mesh->vertex_count;
    for (size_t i = 0; i < 8; i++) {
        hc_vec3 corner = hc_v3_add_scaled(i < 4 ? to : from, along, STROKE_RADIUS * OCTAGON[i][0]);
        corner = hc_v3_add_scaled(corner, across, STROKE_RADIUS * OCTAGON[i][1]);
        hc_builder_vertex(mesh, hc_v3(corner.x, corner.y, HALF_DEPTH));
        hc_builder_vertex(mesh, hc_v3(corner.x, corner.y, -HALF_DEPTH));
    }
    for (uint32_t i = 0; i < 8; i++) {
        const uint32_t here = first + 2 * i;
        const uint32_t next = first + 2 * ((i + 1) % 8);
        hc_builder_quad(mesh, here, here + 1, next + 1, next, HC_DREAM_LETTER_EDGE);
        if (i > 0 && i < 7) {
            hc_builder_face(mesh, first, here, next, HC_DREAM_LETTER_FACE);
        }
    }
}

/* Whether a stroke runs from one dot to the next. Diagonals serve only where no corner does. */
static bool joined(const hc_glyph *glyph, int x, int y, int dx, int dy) {
    const bool corner =
        dx && dy && (hc_glyph_dot(glyph, x + dx, y) || hc_glyph_dot(glyph, x, y + dy));
    return hc_glyph_dot(glyph, x, y) && hc_glyph_dot(glyph, x + dx, y + dy) && !corner;
}

/* Adds the strokes that start at a dot, or the dot itself if it stands alone. */
static void add_dot(hc_builder *mesh, const hc_glyph *glyph, float left, int x, int y) {
    static const int WAYS[4][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
    const hc_vec3 from = {left + (float)x, (float)(HC_FONT_BASELINE - 4 - y), 0.0f};
    bool alone = true;
    for (size_t way = 0; way < HC_COUNT(WAYS); way++) {
        const int dx = WAYS[way][0];
        const int dy = WAYS[way][1];
        int length = 0;
        while (joined(glyph, x + length * dx, y + length * dy, dx, dy)) {
            length++;
        }
        const bool continues = joined(glyph, x - dx, y - dy, dx, dy);
        alone = alone && !continues && length == 0;
        if (length > 0 && !continues) {
            const hc_vec3 step = {(float)dx, (float)-dy, 0.0f};
            add_stroke(mesh, from, hc_v3_add_scaled(from, step, (float)length),
                       hc_v3_normalize(step));
        }
    }
    if (alone) {
        add_stroke(mesh, from, from, hc_v3(1, 0, 0));
    }
}

/* Returns its width. */
static float spell_word(hc_builder *mesh, const hc_font *font, const char *text) {
    hc_builder_clear(mesh);
    float left = 0.0f;
    for (int letter = 0; letter < HC_DREAM_MAX_LETTERS && *text; letter++) {
        const hc_glyph *glyph = hc_font_next(font, &text);
        for (int dot = 0; dot < glyph->width * HC_FONT_HEIGHT; dot++) {
            if (hc_glyph_dot(glyph, dot % glyph->width, dot / glyph->width)) {
                add_dot(mesh, glyph, left, dot % glyph->width, dot / glyph->width);
            }
        }
        left += (float)glyph->width + LETTER_GAP;
    }
    const hc_mat4 centring = hc_mat4_translation(hc_v3((LETTER_GAP + 1.0f - left) / 2.0f, 0, 0));
    hc_builder_transform(mesh, (hc_builder_mark){0}, &centring);
    return left;
}

bool hc_dream_words_spell(hc_dream_words *words, const char *list, hc_error *error) {
    if (strcmp(list, words->list) == 0) {
        return true;
    }
    hc_font *font = hc_font_create(error);
    bool ok = font != NULL;
    char text[HC_TEXT_BYTES];
    hc_text_copy(text, sizeof text, list);
    words->count = 0;
    for (char *rest = text; ok && rest && words->count < HC_DREAM_MAX_WORDS;) {
        char *word = rest;
        rest = strchr(rest, ',');
        if (rest) {
            *rest++ = '\0';
        }
        hc_builder *mesh = &words->meshes[words->count];
        words->widths[words->count] = spell_word(mesh, font, hc_text_trim(word));
        words->count += mesh->face_count > 0;
        ok = hc_builder_ok(mesh, error);
    }
    hc_font_destroy(font);
    hc_text_copy(words->list, sizeof words->list, ok ? list : "");
    return ok;
}
