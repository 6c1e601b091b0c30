#include "worlds/dig/render/close/markings.h"

#include "base/memory.h"
#include "worlds/dig/art/markings.h"

#define BROAD 100.0f /* the width of what covers the ground, and is never too thin to draw */

/* What a pattern measures at a corner. It is interpolated along an edge that is clipped, and so two
 * faces cut the edge that they share in the same place. */
typedef struct corner {
    hc_vec3 place;
    hc_vec3 value;
} corner;

typedef struct polygon {
    uint32_t count;
    corner corners[HC_DIG_MARKING_CORNERS];
} polygon;

typedef struct marker {
    hc_dig_markings *out;
    const hc_dig_albedo *albedo;
    polygon face; /* its values are x: how level, and y: how far over the sand; see `verge_at` */
    uint32_t grass, rock;
    bool fine;
} marker;

/* One byte of a hash, from -1 to 1. */
static float signed_byte(uint64_t hash, int byte) {
    return (float)(uint8_t)(hash >> 8 * byte) * (2.0f / 255) - 1;
}

/* Value noise, from -1 to 1. `channel`, 0 to 7, picks one of eight that are unrelated. */
static float noise(hc_vec3 place, float frequency, int channel) {
    const hc_vec3 p = hc_v3_scale(place, frequency);
    const int32_t x = hc_floor_int(p.x), y = hc_floor_int(p.y), z = hc_floor_int(p.z);
    const hc_vec3 t = hc_v3_sub(p, hc_v3((float)x, (float)y, (float)z));
    const int32_t period = (int32_t)(frequency * HC_DIG_PATTERN_PERIOD);
    const int32_t xs[2] = {hc_dig_wrap(x, period), hc_dig_wrap(x + 1, period)};
    const int32_t zs[2] = {hc_dig_wrap(z, period), hc_dig_wrap(z + 1, period)};
    float at[8];
    for (uint32_t i = 0; i < 8; i++) {
        at[i] =
            signed_byte(hc_dig_point_hash(xs[i % 2], y + (int32_t)(i / 2 % 2), zs[i / 4]), channel);
    }
    return hc_lerpf(hc_lerpf(hc_lerpf(at[0], at[1], t.x), hc_lerpf(at[2], at[3], t.x), t.y),
                    hc_lerpf(hc_lerpf(at[4], at[5], t.x), hc_lerpf(at[6], at[7], t.x), t.y), t.z);
}

static corner between(corner a, corner b, float t) {
    return (corner){hc_v3_lerp(a.place, b.place, t), hc_v3_lerp(a.value, b.value, t)};
}

/* Sutherland-Hodgman clipping: keeps the part where dot(value, weights) >= least. */
static void clip(polygon *p, hc_vec3 weights, float least) {
    float margins[HC_DIG_MARKING_CORNERS];
    uint32_t inside = 0;
    for (uint32_t i = 0; i < p->count; i++) {
        margins[i] = hc_v3_dot(p->corners[i].value, weights) - least;
        inside += margins[i] >= 0;
    }
    if (inside == 0 || inside == p->count) {
        p->count = inside;
        return;
    }
    corner kept[2 * HC_DIG_MARKING_CORNERS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < p->count; i++) {
        const uint32_t next = i + 1 < p->count ? i + 1 : 0;
        const corner *from = &p->corners[i], *to = &p->corners[next];
        const float here = margins[i], there = margins[next];
        if (here >= 0) {
            kept[count++] = *from;
        }
        if ((here >= 0) != (there >= 0)) {
            kept[count++] = between(*from, *to, here / (here - there));
        }
    }
    p->count = count < HC_DIG_MARKING_CORNERS ? count : HC_DIG_MARKING_CORNERS;
    memcpy(p->corners, kept, p->count * sizeof *kept);
}

static void add(const marker *m, const polygon *p, hc_dig_layer layer, uint32_t albedo,
                float width) {
    if (p->count >= 3 && m->out->count < HC_DIG_MAX_MARKINGS) {
        hc_dig_marking *marking = &m->out->list[m->out->count++];
        marking->layer = layer;
        marking->albedo = albedo;
        marking->width = width;
        marking->count = p->count;
        for (uint32_t i = 0; i < p->count; i++) {
            marking->corners[i] = p->corners[i].place;
        }
    }
}

/* The least and the greatest of a polygon's values. */
typedef struct range {
    hc_vec3 low, high;
} range;

static range range_of(const polygon *p) {
    range r = {p->corners[0].value, p->corners[0].value};
    for (uint32_t i = 1; i < p->count; i++) {
        const hc_vec3 v = p->corners[i].value;
        r.low = hc_v3(hc_minf(r.low.x, v.x), hc_minf(r.low.y, v.y), hc_minf(r.low.z, v.z));
        r.high = hc_v3(hc_maxf(r.high.x, v.x), hc_maxf(r.high.y, v.y), hc_maxf(r.high.z, v.z));
    }
    return r;
}

static float bed_floor(int32_t bed) {
    return ((float)bed + hc_dig_beds.jitter * hc_hash_unit(hc_hash1(0, bed))) /
           hc_dig_beds.frequency;
}

/* The part of a face between two values of y. */
static polygon slice(polygon face, float low, float high) {
    clip(&face, hc_v3(0, 1, 0), low);
    clip(&face, hc_v3(0, -1, 0), -high);
    return face;
}

static void add_beds(const marker *m) {
    polygon face = m->face;
    for (corner *c = face.corners; c < face.corners + 3; c++) {
        c->value.y = hc_dig_strata_height(m->albedo, c->place) +
                     hc_dig_beds.ruffle * noise(c->place, hc_dig_beds.ruffle_frequency, 0);
    }
    const range heights = range_of(&face);
    int32_t bed = hc_floor_int(heights.low.y * hc_dig_beds.frequency) - 1;
    for (float low = bed_floor(bed); low < heights.high.y; bed++) {
        const float high = bed_floor(bed + 1);
        const uint64_t hash = hc_hash1(1, bed);
        /* Odd beds take odd tints, so that no two neighbours are alike. */
        const size_t tint = hash % HC_COUNT(hc_dig_beds.tints) / 2 * 2 + ((uint32_t)bed & 1);
        const uint32_t color =
            hc_color_light(hc_dig_rock_at(m->albedo, low), hc_dig_beds.tints[tint]);
        const polygon whole = slice(face, low, high);
        add(m, &whole, HC_DIG_LAYER_BEDS, color, BROAD);
        if (m->fine) {
            const float seam_low = hc_lerpf(low, high, hc_hash_unit(hash) / 2);
            const float seam_width = hc_dig_beds.seam * (high - low);
            const polygon seam = slice(whole, seam_low, seam_low + seam_width);
            add(m, &seam, HC_DIG_LAYER_SEAMS,
                hc_color_light(color, hc_dig_beds.seam_tints[hash >> 8 & 1]), seam_width);
        }
        low = high;
    }
}

/* A sheet lies wherever x is within y of a whole number. */
static void add_veins(const marker *m, const struct hc_dig_vein *vein, hc_dig_layer layer,
                      uint32_t ground) {
    polygon face = m->face;
    for (corner *c = face.corners; c < face.corners + 3; c++) {
        c->value.x = hc_v3_dot(c->place, vein->across) +
                     vein->bend * noise(c->place, hc_dig_vein_bend_frequency, (int)layer);
        c->value.y =
            vein->width * (0.2f + 1.6f * noise(c->place, hc_dig_vein_swell_frequency, (int)layer));
    }
    const range r = range_of(&face);
    for (int32_t sheet = hc_floor_int(r.low.x - r.high.y) + 1; (float)sheet < r.high.x + r.high.y;
         sheet++) {
        polygon p = face;
        clip(&p, hc_v3(1, 1, 0), (float)sheet);
        clip(&p, hc_v3(-1, 1, 0), (float)-sheet);
        add(m, &p, layer, hc_color_light(ground, vein->tint),
            (r.low.y + r.high.y) / hc_v3_length(vein->across));
    }
}

/* There is sand where the value's y is negative, and turf where its x and y are both positive. */
static hc_vec3 verge_at(const hc_dig_albedo *albedo, hc_vec3 place, float up) {
    return hc_v3(up - HC_DIG_GRASS_NORMAL,
                 (place.y - albedo->beach_top - hc_dig_verge.sand_rise) * hc_dig_verge.per_height,
                 0);
}

/* Whether an edge or its lip passes through a range of values, if each may move by `slack`. */
static bool has_edge(range r, float slack) {
    return r.high.y > -slack &&
           (r.low.y < slack || (r.low.x < slack && r.high.x > -slack - hc_dig_verge.lip));
}

static void add_turf_and_sand(const marker *m, const polygon *triangle) {
    polygon sand = *triangle, turf = *triangle;
    clip(&sand, hc_v3(0, -1, 0), 0);
    add(m, &sand, HC_DIG_LAYER_SAND, m->albedo->sand, BROAD);
    clip(&turf, hc_v3(0, 1, 0), 0);
    polygon lip = turf;
    clip(&turf, hc_v3(1, 0, 0), 0);
    add(m, &turf, HC_DIG_LAYER_TURF, m->grass, BROAD);
    clip(&lip, hc_v3(-1, 0, 0), 0);
    clip(&lip, hc_v3(1, 0, 0), -hc_dig_verge.lip);
    add(m, &lip, HC_DIG_LAYER_TURF, hc_color_light(m->grass, hc_dig_verge.lip_tint), BROAD);
}

/* A triangle's corners, and then the middles of its sides. */
static polygon with_middles(polygon p) {
    for (int i = 0; i < 3; i++) {
        p.corners[p.count++] = between(p.corners[i], p.corners[(i + 1) % 3], 0.5f);
    }
    return p;
}

static polygon quarter_of(const polygon *six, int which) {
    static const uint8_t QUARTERS[4][3] = {{0, 3, 5}, {1, 4, 3}, {2, 5, 4}, {3, 4, 5}};
    const uint8_t *at = QUARTERS[which];
    return (polygon){3, {six->corners[at[0]], six->corners[at[1]], six->corners[at[2]]}};
}

/* Noise moves the values at six points. It is cut in four only if an edge then passes among them.
 */
static void add_ragged(const marker *m, const polygon *triangle) {
    polygon six = with_middles(*triangle);
    for (corner *c = six.corners; c < six.corners + six.count; c++) {
        const float rag = hc_dig_verge.rag * noise(c->place, hc_dig_verge.rag_frequency, 0);
        c->value = hc_v3_add(c->value, hc_v3(rag, rag, 0));
    }
    if (!has_edge(range_of(&six), 0)) {
        six.count = 3;
        add_turf_and_sand(m, &six);
        return;
    }
    for (int i = 0; i < 4; i++) {
        const polygon quarter = quarter_of(&six, i);
        add_turf_and_sand(m, &quarter);
    }
}

static void add_verge(const marker *m) {
    if (!has_edge(range_of(&m->face), hc_dig_verge.rag)) {
        add_turf_and_sand(m, &m->face);
        return;
    }
    const polygon six = with_middles(m->face);
    for (int i = 0; i < 4; i++) {
        const polygon quarter = quarter_of(&six, i);
        if (has_edge(range_of(&quarter), hc_dig_verge.rag)) {
            add_ragged(m, &quarter);
        } else {
            add_turf_and_sand(m, &quarter);
        }
    }
}

/* The face's values are its places, in steps of the grains' lattice. */
static void add_grain(const marker *m, polygon p, hc_vec3 normal, const int32_t step[3],
                      uint32_t ground) {
    const uint64_t hash = hc_dig_lattice_hash(step[0], step[1], step[2], hc_dig_grains.frequency);
    const float size = signed_byte(hash, 3) * signed_byte(hash, 3);
    const float half = hc_lerpf(hc_dig_grains.smallest, hc_dig_grains.largest, size);
    const float reach = 1.74f * half; /* to its corners: the root of 3. It stays in its step */
    const hc_vec3 centre = hc_v3_add_scaled(
        hc_v3((float)step[0] + 0.5f, (float)step[1] + 0.5f, (float)step[2] + 0.5f),
        hc_v3(signed_byte(hash, 0), signed_byte(hash, 1), signed_byte(hash, 2)), 0.5f - reach);
    if (fabsf(hc_v3_dot(hc_v3_sub(centre, p.corners[0].value), normal)) > reach) {
        return;
    }
    const hc_vec3 first = hc_v3_normalize(hc_v3(signed_byte(hash, 4), 0.6f, signed_byte(hash, 5)));
    const hc_vec3 second = hc_v3_normalize(hc_v3_cross(first, hc_v3(1, signed_byte(hash, 6), 0)));
    const hc_vec3 axes[3] = {first, second, hc_v3_cross(first, second)};
    for (int side = 0; side < 6 && p.count > 0; side++) {
        const hc_vec3 inward = hc_v3_scale(axes[side / 2], side % 2 ? -1.0f : 1.0f);
        clip(&p, inward, hc_v3_dot(centre, inward) - half);
    }
    add(m, &p, HC_DIG_LAYER_GRAINS,
        hc_color_light(ground, hc_dig_grains.tints[(hash >> 56) % HC_COUNT(hc_dig_grains.tints)]),
        half / hc_dig_grains.frequency);
}

static void add_grains(const marker *m, hc_vec3 normal, uint32_t ground) {
    polygon face = m->face;
    for (corner *c = face.corners; c < face.corners + 3; c++) {
        c->value = hc_v3_scale(c->place, hc_dig_grains.frequency);
    }
    const range r = range_of(&face);
    for (int32_t z = hc_floor_int(r.low.z); (float)z < r.high.z; z++) {
        for (int32_t y = hc_floor_int(r.low.y); (float)y < r.high.y; y++) {
            for (int32_t x = hc_floor_int(r.low.x); (float)x < r.high.x; x++) {
                add_grain(m, face, normal, (int32_t[3]){x, y, z}, ground);
            }
        }
    }
}

void hc_dig_mark_face(hc_dig_markings *out, const hc_dig_albedo *albedo, const hc_vec3 corners[3],
                      const float ups[3], bool fine) {
    const hc_dig_triangle triangle = hc_dig_triangle_through(corners[0], corners[1], corners[2]);
    marker m = {.out = out,
                .albedo = albedo,
                .face.count = 3,
                .fine = fine,
                .grass = hc_dig_grass_at(albedo, triangle.centre),
                .rock = hc_dig_rock_at(albedo, hc_dig_strata_height(albedo, triangle.centre))};
    for (int i = 0; i < 3; i++) {
        m.face.corners[i] = (corner){corners[i], verge_at(albedo, corners[i], ups[i])};
    }
    out->plain = hc_dig_unmottled_albedo_of(albedo, triangle);
    out->count = 0;
    const range r = range_of(&m.face);
    const float rag = hc_dig_verge.rag;
    const bool rock = r.low.x < rag && r.high.y > -rag;
    const bool turf = r.high.x > -rag && r.high.y > -rag;
    const bool sand = r.low.y < rag;
    const uint32_t ground = rock ? m.rock : turf ? m.grass : albedo->sand;
    if (rock) {
        add_beds(&m);
        add_veins(&m, &hc_dig_veins[0], HC_DIG_LAYER_VEINS, m.rock);
        add_veins(&m, &hc_dig_veins[1], HC_DIG_LAYER_CRACKS, m.rock);
    }
    /* Most faces are all turf or all sand, and have that colour already. */
    if (rock + turf + sand > 1 || ground != out->plain) {
        add_verge(&m);
    }
    if (rock + turf + sand == 1) {
        if (sand) {
            add_veins(&m, &hc_dig_ripples, HC_DIG_LAYER_RIPPLES, ground);
        }
        if (fine) {
            add_grains(&m, triangle.normal, ground);
        }
    }
}
