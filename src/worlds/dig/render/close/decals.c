#include "worlds/dig/render/close/decals.h"

#include "base/color.h"
#include "base/memory.h"
#include "raster/effects.h"
#include "scenery/detail.h"
#include "worlds/dig/render/close/markings.h"

enum {
    MAX_DECALS = 1 << 15,         /* in the cache, which is emptied when it is full */
    MAX_CORNERS = 4 * MAX_DECALS, /* there, and in a frame */
    SLOTS = 1 << 14,              /* in its hash table */
    KNOWN_UPS = 1024,             /* more than the vertices in two slices of a chunk */
    FACE_CORNERS = HC_DIG_MAX_MARKINGS * HC_DIG_MARKING_CORNERS
};

#define REACH 19.0f    /* cells from the eye, in a large picture */
#define FACE_SPAN 1.8f /* cells: no face is longer than the diagonal of its cell */
#define FADE_FROM 0.5f /* the part of its reach within which a decal is whole */
/* Each layer is brought this part of the way to the eye. That wins it the depth test, and leaves it
 * on the same pixels. */
#define LIFT 0.0015f
#define THINNEST_PX 0.8f  /* a marking has faded away by this width, or it would shimmer */
#define NORMAL_SPAN 0.75f /* cells; within the margin in which an edit has a chunk meshed again */
#define BLACK_LEVEL 12.0f /* of a channel: keeps the ratio of two dark colours in bounds */

/* By layer, the part of the reach at which it has gone. */
static const float LAYER_REACH[HC_DIG_LAYERS] = {
    [HC_DIG_LAYER_BEDS] = 1,       [HC_DIG_LAYER_VEINS] = 0.7f,    [HC_DIG_LAYER_CRACKS] = 0.55f,
    [HC_DIG_LAYER_SAND] = 1,       [HC_DIG_LAYER_RIPPLES] = 0.55f, [HC_DIG_LAYER_TURF] = 1,
    [HC_DIG_LAYER_GRAINS] = 0.38f, [HC_DIG_LAYER_SEAMS] = 0.24f};

typedef struct decal {
    hc_rgb gain; /* its albedo over its face's */
    float width;
    uint32_t first_corner;
    uint16_t count, layer;
} decal;

/* One face's decals. They are found by the face's entry in its LOD, or, when digging has meshed the
 * chunk again, by a hash of all that they were made from: most faces come out as they were. */
typedef struct marked_face {
    uint64_t key;
    const uint32_t *owner; /* that entry */
    uint32_t first;
    uint16_t count;
    bool fine;
} marked_face;

typedef struct hc_dig_decal_cache {
    size_t count, corner_count;
    marked_face faces[SLOTS]; /* a hash table that forgets when keys collide */
    decal decals[MAX_DECALS];
    hc_vec3 corners[MAX_CORNERS];
    hc_dig_markings scratch;
    /* The y of the normal at some vertices of the chunk in hand, since six faces share each. */
    uint32_t up_owners[KNOWN_UPS]; /* one more than the vertex, or 0 */
    float ups[KNOWN_UPS];
} cache;

/* One frame's drawing. */
typedef struct job {
    hc_dig_decals *decals;
    const hc_dig_albedo *albedo;
    const hc_dig_field *field;
    const hc_camera_matrices *matrices;
    hc_vec3 corner; /* of the terrain */
    float reach, focal_px;
} job;

bool hc_dig_decals_init(hc_dig_decals *decals, hc_error *error) {
    decals->cache = hc_allocate(1, sizeof *decals->cache, error);
    hc_builder_reserve(&decals->mesh, MAX_CORNERS, MAX_CORNERS);
    return decals->cache && hc_builder_ok(&decals->mesh, error);
}

void hc_dig_decals_release(hc_dig_decals *decals) {
    free(decals->cache);
    hc_builder_release(&decals->mesh);
}

static float gain_of(uint32_t albedo, uint32_t plain, int shift) {
    return ((float)(albedo >> shift & 255) + BLACK_LEVEL) /
           ((float)(plain >> shift & 255) + BLACK_LEVEL);
}

/* Moves the scratch markings into the cache, and returns the index of the first. */
static uint32_t store_markings(cache *c) {
    if (c->count + HC_DIG_MAX_MARKINGS > MAX_DECALS ||
        c->corner_count + FACE_CORNERS > MAX_CORNERS) {
        c->count = c->corner_count = 0;
        memset(c->faces, 0, sizeof c->faces);
    }
    const uint32_t plain = c->scratch.plain, first = (uint32_t)c->count;
    for (const hc_dig_marking *m = c->scratch.list; m < c->scratch.list + c->scratch.count; m++) {
        c->decals[c->count++] =
            (decal){.gain = {gain_of(m->albedo, plain, 16), gain_of(m->albedo, plain, 8),
                             gain_of(m->albedo, plain, 0)},
                    .width = m->width,
                    .first_corner = (uint32_t)c->corner_count,
                    .count = (uint16_t)m->count,
                    .layer = (uint16_t)m->layer};
        memcpy(c->corners + c->corner_count, m->corners, m->count * sizeof *m->corners);
        c->corner_count += m->count;
    }
    return first;
}

/* Rounded first, so that the sum is exact, and what is cached is the same wherever the origin was.
 */
static hc_vec3 in_field(const job *j, hc_vec3 p) {
    const float grain = 1024; /* steps to a cell */
    return hc_v3((float)(int32_t)(p.x * grain) / grain + j->corner.x, p.y,
                 (float)(int32_t)(p.z * grain) / grain + j->corner.z);
}

static float up_at(const job *j, uint32_t vertex, hc_vec3 place) {
    cache *c = j->decals->cache;
    const size_t slot = vertex % KNOWN_UPS;
    if (c->up_owners[slot] != vertex + 1) {
        c->up_owners[slot] = vertex + 1;
        c->ups[slot] = hc_dig_normal(j->field, in_field(j, place), NORMAL_SPAN).y;
    }
    return c->ups[slot];
}

static uint64_t key_of(const job *j, const hc_vec3 corners[3], const float ups[3], bool fine) {
    uint32_t words[12];
    memcpy(words, corners, 9 * sizeof *words);
    memcpy(words + 9, ups, 3 * sizeof *words);
    uint64_t key = j->albedo->style + fine;
    for (size_t i = 0; i < HC_COUNT(words); i += 2) {
        key = hc_mix64(key + ((uint64_t)words[i] << 32 | words[i + 1]));
    }
    return key;
}

/* A face's entry is 0, or one more than the slot that it last had. */
static const marked_face *marked(const job *j, uint32_t *entry, const uint32_t vertices[3],
                                 const hc_vec3 corners[3], bool fine) {
    cache *c = j->decals->cache;
    if (*entry && c->faces[*entry - 1].owner == entry && c->faces[*entry - 1].fine == fine) {
        return &c->faces[*entry - 1];
    }
    float ups[3];
    for (int i = 0; i < 3; i++) {
        ups[i] = up_at(j, vertices[i], corners[i]);
    }
    const uint64_t key = key_of(j, corners, ups, fine);
    /* Of two slots it takes its own, or else a free one, or else the second. */
    marked_face *face = &c->faces[key % SLOTS];
    face = face->key == key || !face->owner ? face : &c->faces[(key >> 32) % SLOTS];
    if (!face->owner || face->key != key) {
        hc_dig_mark_face(&c->scratch, j->albedo, corners, ups, fine);
        const uint32_t first = store_markings(c);
        *face = (marked_face){
            .key = key, .first = first, .count = (uint16_t)c->scratch.count, .fine = fine};
    }
    face->owner = entry;
    *entry = (uint32_t)(face - c->faces) + 1;
    return face;
}

/* Adds a decal as a fan of triangles. The mesh has room for as many faces as vertices. */
static void add_decal(const job *j, const decal *d, uint32_t face_color, float shown) {
    hc_builder *mesh = &j->decals->mesh;
    const hc_vec3 *corners = j->decals->cache->corners + d->first_corner;
    const uint32_t color =
        hc_color_light(face_color, hc_rgb_lerp((hc_rgb){1, 1, 1}, d->gain, shown));
    const float lift = LIFT * (float)(d->layer + 1) * hc_minf(4 * shown, 1);
    const uint32_t first = (uint32_t)mesh->vertex_count;
    for (uint32_t i = 0; i < d->count; i++) {
        const hc_vec3 place = hc_v3_add(hc_v3_lerp(corners[i], j->matrices->eye, lift), j->corner);
        memcpy(mesh->positions + mesh->vertex_count++ * 3, &place, sizeof place);
    }
    for (uint32_t i = 2; i < d->count; i++) {
        const uint32_t fan[3] = {first, first + i - 1, first + i};
        memcpy(mesh->indices + mesh->face_count * 3, fan, sizeof fan);
        mesh->colors[mesh->face_count++] = color;
    }
}

static void add_face(const job *j, const hc_mesh *mesh, size_t face, uint32_t *entry) {
    hc_vec3 corners[3];
    for (size_t i = 0; i < 3; i++) {
        corners[i] = hc_v3_load(mesh->positions + mesh->indices[face * 3 + i] * 3);
    }
    const hc_dig_triangle triangle = hc_dig_triangle_through(corners[0], corners[1], corners[2]);
    const hc_vec3 to_eye = hc_v3_sub(j->matrices->eye, triangle.centre);
    const float distance = hc_v3_length(to_eye), facing = hc_v3_dot(to_eye, triangle.normal);
    if (distance >= j->reach || facing <= 0 ||
        j->decals->mesh.vertex_count + FACE_CORNERS > MAX_CORNERS) {
        return;
    }
    /* A slanting face is foreshortened one way and not the other: this is their geometric mean. */
    const float px_per_cell = j->focal_px / distance * sqrtf(facing / distance);
    const marked_face *own = marked(j, entry, mesh->indices + face * 3, corners,
                                    distance < LAYER_REACH[HC_DIG_LAYER_GRAINS] * j->reach);
    const decal *first = j->decals->cache->decals + own->first;
    for (const decal *d = first; d < first + own->count; d++) {
        const float gone = LAYER_REACH[d->layer] * j->reach;
        if (distance < gone && d->width * px_per_cell > THINNEST_PX) {
            add_decal(j, d, mesh->face_colors[face],
                      hc_smoothstepf(gone, FADE_FROM * gone, distance) *
                          hc_detail_fade(d->width * px_per_cell, THINNEST_PX));
        }
    }
}

static bool is_within(const hc_frustum *frustum, hc_vec3 point) {
    for (const hc_vec4 *p = frustum->planes; p < frustum->planes + HC_COUNT(frustum->planes); p++) {
        if (hc_v3_dot(hc_v3(p->x, p->y, p->z), point) + p->w < 0) {
            return false;
        }
    }
    return true;
}

/* Nearly all of a chunk's faces are too far or out of sight, which their first corners tell
 * quickly. */
static void add_chunk(const job *j, const hc_mesh *mesh, uint32_t *entries) {
    const float limit = (j->reach + FACE_SPAN) * (j->reach + FACE_SPAN);
    const hc_vec3 eye = j->matrices->eye;
    hc_frustum widened = j->matrices->frustum;
    memset(j->decals->cache->up_owners, 0, sizeof j->decals->cache->up_owners);
    for (hc_vec4 *p = widened.planes; p < widened.planes + HC_COUNT(widened.planes); p++) {
        p->w += FACE_SPAN * hc_v3_length(hc_v3(p->x, p->y, p->z));
    }
    for (size_t face = 0; face < mesh->face_count; face++) {
        const hc_vec3 first = hc_v3_load(mesh->positions + mesh->indices[face * 3] * 3);
        const hc_vec3 line = hc_v3_sub(first, eye);
        if (hc_v3_dot(line, line) < limit && is_within(&widened, first)) {
            add_face(j, mesh, face, &entries[face]);
        }
    }
}

void hc_dig_decals_add(hc_dig_decals *decals, hc_dig_terrain *terrain, const hc_dig_field *field,
                       const hc_outdoors_pass *pass, const hc_dig_lod_ranges *ranges) {
    /* They end before any face begins to geomorph, and would slide from under them. */
    const job j = {.decals = decals,
                   .albedo = &terrain->albedo,
                   .field = field,
                   .corner = terrain->corner,
                   .matrices = pass->matrices,
                   .focal_px = hc_focal_px(&pass->matrices->projection, pass->view->height),
                   .reach = hc_minf(REACH * sqrtf(hc_detail(pass->view->height)),
                                    ranges->start[0] - FACE_SPAN)};
    for (size_t i = 0; i < terrain->visible_count && terrain->visible[i].distance < j.reach; i++) {
        const hc_dig_visible_chunk *visible = &terrain->visible[i];
        add_chunk(&j, &visible->mesh, terrain->chunks[visible->chunk].lods[0].decals);
    }
}

void hc_dig_decals_draw(hc_dig_decals *decals, hc_renderer *renderer) {
    const hc_mesh mesh = hc_builder_mesh(&decals->mesh);
    hc_draw_mesh_as(renderer, "markings", 0, &mesh, &(hc_draw_desc){.unlit = true});
    hc_builder_clear(&decals->mesh);
}
