/* From a PLY's records to triangles, lines or a cloud of points. */
#include "formats/model/ply/ply.h"

#include "base/color.h"
#include "base/text.h"
#include "formats/model/paint.h"
#include "formats/model/polygon.h"

typedef struct reader {
    hc_ply ply;
    hc_model *model;
    hc_error *error;
    const hc_ply_element *vertices;
    hc_vec3 *colors; /* of the vertices, from 0 to `full`; NULL if they have none */
    float full;
    float *uvs; /* likewise */
    hc_picture textures[HC_PLY_MAX_TEXTURES];
    hc_paint paints[HC_PLY_MAX_TEXTURES], plain;
    uint32_t *corners, *triangles; /* of the present record */
    size_t first_corner;           /* where `corners` starts in the record's list */
    hc_polygon_corner *outline;
    size_t corner_capacity, triangle_capacity, outline_capacity;
} reader;

static bool has(const hc_ply_element *element, hc_ply_role first, hc_ply_role last) {
    for (size_t role = first; role <= last; role++) {
        if (!element->types[role]) {
            return false;
        }
    }
    return true;
}

/* A colour or texture coordinate that is undefined or absurd is taken as 0. */
static float tame(double value) {
    return fabs(value) < 1e9 ? (float)value : 0.0f;
}

/* Colours --------------------------------------------------------------------------------- */

static hc_vec3 record_color(const reader *in) {
    const double *rgb = in->ply.values + HC_PLY_RED;
    return hc_v3(tame(rgb[0]), tame(rgb[1]), tame(rgb[2]));
}

/* The format does not say what full brightness is, and programs differ even within one type. So it
 * is the least of 1 (for reals), 255 and 65535 that holds the colour, allowing for rounding. */
static float full_scale(const hc_ply_element *element, hc_vec3 color) {
    const float peak = hc_maxf(color.x, hc_maxf(color.y, color.z));
    if (element->types[HC_PLY_RED]->is_real && peak < 2.0f) {
        return 1.0f;
    }
    return peak < UINT8_MAX + 1 ? UINT8_MAX : UINT16_MAX;
}

static void notice_alpha(reader *in, const hc_ply_element *element, bool *noticed) {
    const double alpha = in->ply.values[HC_PLY_ALPHA];
    const hc_ply_type *type = element->types[HC_PLY_ALPHA];
    if (!*noticed && type && alpha < (type->is_real ? 1 : UINT8_MAX)) {
        hc_model_warn(in->model, "its transparency is left out");
        *noticed = true;
    }
}

static void load_textures(reader *in) {
    hc_model_source *source = in->ply.source;
    for (size_t i = 0; i < in->ply.texture_count && !source->given_texture.samples; i++) {
        hc_error cause;
        hc_buffer file;
        if (!hc_model_source_read(source, in->ply.textures[i], &file, &cause) ||
            !hc_model_source_decode(source, file.bytes, file.size, &in->textures[i], &cause)) {
            hc_model_warn(in->model, "a texture is left out: %s", cause.message);
        }
        hc_buffer_free(&file);
    }
}

/* Points and edges take their corners from elsewhere than the list, which may be shorter. */
static bool has_own_uvs(const reader *in, const hc_ply_element *element) {
    return (hc_text_equal(element->name, "face") || hc_text_equal(element->name, "tristrips")) &&
           has(element, HC_PLY_CORNERS, HC_PLY_CORNER_UVS) &&
           in->ply.corner_uvs.count == 2 * in->ply.corners.count;
}

/* That of the present record. */
static hc_paint *paint_of(reader *in, const hc_ply_element *element) {
    if (!in->uvs && !has_own_uvs(in, element)) {
        return &in->plain;
    }
    const hc_picture *given = hc_model_source_given_texture(in->ply.source);
    const double number =
        element->types[HC_PLY_TEXTURE] && !given ? in->ply.values[HC_PLY_TEXTURE] : 0.0;
    if (!(number >= 0.0 && number < HC_PLY_MAX_TEXTURES)) {
        return &in->plain;
    }
    const hc_picture *picture = given ? given : &in->textures[(size_t)number];
    hc_paint *paint = &in->paints[(size_t)number];
    paint->base.picture = picture->samples ? picture : NULL;
    paint->alpha_mode = given ? HC_ALPHA_BLEND : HC_ALPHA_IGNORED;
    return paint;
}

/* Fills in the corners' texture coordinates, and returns the texel at their middle. `at` picks the
 * corners from the record's. A PLY's v runs up, and a picture's rows down. */
static uint32_t map_corners(const reader *in, const hc_ply_element *element, const uint32_t *at,
                            hc_element_kind kind, const hc_picture *texture, float *uvs) {
    const bool own = has_own_uvs(in, element);
    float sum[2] = {0.0f, 0.0f};
    for (size_t i = 0; i < 2 * (size_t)kind; i++) {
        const size_t corner = at[i / 2];
        const float value =
            own ? tame(in->ply.corner_uvs.values[2 * (in->first_corner + corner) + i % 2])
                : in->uvs[2 * (size_t)in->corners[corner] + i % 2];
        uvs[i] = i % 2 ? 1.0f - value : value;
        sum[i % 2] += uvs[i];
    }
    return HC_OPAQUE | hc_texture_sample(texture, sum[0] / (float)kind, sum[1] / (float)kind,
                                         HC_WRAP_REPEAT, HC_WRAP_REPEAT);
}

/* Without a texture: its own colour, or else its vertices' mean. */
static uint32_t color_of(reader *in, const hc_ply_element *element, const uint32_t *vertices,
                         hc_element_kind kind) {
    hc_vec3 sum = {0};
    for (size_t i = 0; in->colors && i < kind; i++) {
        sum = hc_v3_add(sum, in->colors[vertices[i]]);
    }
    if (element != in->vertices && has(element, HC_PLY_RED, HC_PLY_BLUE)) {
        const hc_vec3 color = record_color(in);
        return hc_model_color(hc_v3_scale(color, 1.0f / full_scale(element, color)));
    }
    return in->colors ? hc_model_color(hc_v3_scale(sum, 1.0f / (in->full * (float)kind)))
                      : HC_MODEL_PLAIN_COLOR;
}

/* Vertices -------------------------------------------------------------------------------- */

static bool add_vertex(reader *in, const hc_ply_element *element) {
    const double *values = in->ply.values;
    const size_t index = in->model->vertex_count;
    if (in->colors) {
        in->colors[index] = record_color(in);
        in->full = hc_maxf(in->full, full_scale(element, in->colors[index]));
    }
    if (in->uvs) {
        in->uvs[2 * index] = tame(values[HC_PLY_U]);
        in->uvs[2 * index + 1] = tame(values[HC_PLY_V]);
    }
    const double *xyz = values + HC_PLY_X;
    if (!(fabs(xyz[0]) <= FLT_MAX && fabs(xyz[1]) <= FLT_MAX && fabs(xyz[2]) <= FLT_MAX)) {
        return hc_model_add_vertex(in->model, hc_v3(NAN, NAN, NAN), in->error);
    }
    return hc_model_add_precise_vertex(in->model, xyz, in->error);
}

static bool prepare_vertices(reader *in) {
    for (size_t i = 0; i < in->ply.element_count && !in->vertices; i++) {
        const hc_ply_element *element = &in->ply.elements[i];
        in->vertices = hc_text_equal(element->name, "vertex") ? element : NULL;
    }
    if (!in->vertices || !has(in->vertices, HC_PLY_X, HC_PLY_Z)) {
        return hc_fail(in->error, HC_ERROR_FORMAT,
                       "the PLY has no element 'vertex' with x, y and z");
    }
    const bool colored = has(in->vertices, HC_PLY_RED, HC_PLY_BLUE);
    const bool mapped = has(in->vertices, HC_PLY_U, HC_PLY_V);
    in->colors = colored ? hc_allocate(in->vertices->count, sizeof *in->colors, in->error) : NULL;
    in->uvs = mapped ? hc_allocate(in->vertices->count, 2 * sizeof *in->uvs, in->error) : NULL;
    return (in->colors || !colored) && (in->uvs || !mapped);
}

/* Faces, strips, edges and points --------------------------------------------------------- */

static bool take_corners(reader *in, const double *indices, size_t count) {
    if (!hc_reserve(in->corners, in->corner_capacity, count, in->error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!(indices[i] >= 0.0 && indices[i] < (double)in->model->vertex_count) ||
            indices[i] != floor(indices[i])) {
            return hc_fail(in->error, HC_ERROR_FORMAT,
                           "there is no vertex %.10g: the PLY has %lu, counted from 0", indices[i],
                           (unsigned long)in->model->vertex_count);
        }
        in->corners[i] = (uint32_t)indices[i];
    }
    return true;
}

static bool add(reader *in, const hc_ply_element *element, const uint32_t *at,
                hc_element_kind kind) {
    hc_model_source *source = in->ply.source;
    hc_paint *paint = paint_of(in, element);
    const hc_picture *texture = paint->base.picture;
    hc_painted_face face = {0};
    for (size_t i = 0; i < kind; i++) {
        face.vertices[i] = in->corners[at[i]];
    }
    face.flat = texture ? map_corners(in, element, at, kind, texture, face.base_uvs)
                        : color_of(in, element, face.vertices, kind);
    face.tint = texture ? HC_WHITE : face.flat;
    if (kind == HC_ELEMENT_FACE && (in->ply.texture_count > 0 || source->given_texture.samples)) {
        return hc_paint_add_face(source, paint, &face);
    }
    return hc_model_add_element(in->model, kind, face.vertices, face.flat, in->error);
}

static const uint32_t IN_ORDER[] = {0, 1, 2};

static bool add_face(reader *in, const hc_ply_element *element) {
    const size_t count = in->ply.corners.count;
    in->first_corner = 0;
    if (!take_corners(in, in->ply.corners.values, count)) {
        return false;
    }
    if (count <= HC_ELEMENT_FACE) {
        return count == 0 || add(in, element, IN_ORDER, (hc_element_kind)count);
    }
    if (!hc_reserve(in->outline, in->outline_capacity, count, in->error) ||
        !hc_reserve(in->triangles, in->triangle_capacity, 3 * count, in->error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        in->outline[i].position = hc_v3_load(in->model->rest + 3 * (size_t)in->corners[i]);
    }
    bool added = hc_polygon_triangulate(in->outline, (uint32_t)count, in->triangles, in->error);
    for (size_t i = 0; added && i < count - 2; i++) {
        added = add(in, element, in->triangles + 3 * i, HC_ELEMENT_FACE);
    }
    return added;
}

/* An index of -1 starts another strip. Every other triangle of a strip is wound backwards. */
static bool add_strips(reader *in, const hc_ply_element *element) {
    static const uint32_t SWAPPED[] = {1, 0, 2};
    const hc_ply_list *list = &in->ply.corners;
    bool added = true;
    for (size_t i = 0, length = 0; added && i < list->count; i++) {
        length = list->values[i] == -1.0 ? 0 : length + 1;
        in->first_corner = length < 3 ? 0 : i - 2;
        added = length < 3 || (take_corners(in, list->values + i - 2, 3) &&
                               add(in, element, length % 2 ? IN_ORDER : SWAPPED, HC_ELEMENT_FACE));
    }
    return added;
}

static bool add_edge(reader *in, const hc_ply_element *element) {
    return take_corners(in, in->ply.values + HC_PLY_FROM, 2) &&
           add(in, element, IN_ORDER, HC_ELEMENT_LINE);
}

static bool add_cloud(reader *in) {
    bool added = true;
    for (size_t i = 0; added && i < in->model->vertex_count; i++) {
        added = take_corners(in, &(double){(double)i}, 1) &&
                add(in, in->vertices, IN_ORDER, HC_ELEMENT_POINT);
    }
    return added;
}

/* The file -------------------------------------------------------------------------------- */

typedef bool record_adder(reader *in, const hc_ply_element *element);

/* NULL for an element that does not join vertices. */
static record_adder *joiner_of(const hc_ply_element *element) {
    if (element->types[HC_PLY_CORNERS] && hc_text_equal(element->name, "face")) {
        return add_face;
    }
    if (element->types[HC_PLY_CORNERS] && hc_text_equal(element->name, "tristrips")) {
        return add_strips;
    }
    return has(element, HC_PLY_FROM, HC_PLY_TO) ? add_edge : NULL;
}

/* With no adder, it passes over them. */
static bool read_records(reader *in, const hc_ply_element *element, record_adder *adder) {
    bool read = true;
    bool transparent = false;
    for (size_t i = 0; read && i < element->count; i++) {
        read = hc_ply_read_record(&in->ply, element) && (!adder || adder(in, element));
        notice_alpha(in, element, &transparent);
    }
    return read;
}

static void name_unknown_properties(reader *in, const hc_ply_element *element) {
    const char *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < element->property_count; i++) {
        if (element->properties[i].role == HC_PLY_UNKNOWN && count++ == 0) {
            first = element->properties[i].name;
        }
    }
    if (count == 1) {
        hc_model_warn(in->model, "the %.40s property '%.40s' is left out", element->name, first);
    } else if (count > 1) {
        hc_model_warn(in->model, "the %.40s property '%.40s' and %lu more are left out",
                      element->name, first, (unsigned long)count - 1);
    }
}

/* The vertices may come after what joins them, so they have a pass of their own. */
static bool read_vertices(reader *in, hc_ply_cursor *after) {
    const hc_ply_cursor start = in->ply.cursor;
    for (const hc_ply_element *element = in->ply.elements; element <= in->vertices; element++) {
        if (!read_records(in, element, element == in->vertices ? add_vertex : NULL)) {
            return false;
        }
    }
    hc_model_rebase(in->model);
    *after = in->ply.cursor;
    in->ply.cursor = start;
    return true;
}

static bool read_elements(reader *in) {
    hc_ply_cursor after_vertices;
    bool read = read_vertices(in, &after_vertices);
    bool joined = false;
    for (size_t i = 0; read && i < in->ply.element_count; i++) {
        const hc_ply_element *element = &in->ply.elements[i];
        record_adder *joiner = element == in->vertices ? NULL : joiner_of(element);
        if (element == in->vertices) {
            in->ply.cursor = after_vertices;
        } else {
            read = read_records(in, element, joiner);
        }
        joined |= joiner && element->count > 0;
        if (joiner || element == in->vertices) {
            name_unknown_properties(in, element);
        } else if (element->count > 0) {
            hc_model_warn(in->model, "the element '%.40s' is left out", element->name);
        }
    }
    return read && (joined || add_cloud(in));
}

static void notice_leftovers(reader *in) {
    const uint8_t *at = in->ply.cursor.at;
    while (at < in->ply.end && *at <= ' ') {
        at++;
    }
    if (at < in->ply.end) {
        hc_model_warn(in->model, "what follows the records that it counts is left out");
    }
}

static bool read_all(reader *in, const uint8_t *bytes, size_t size) {
    if (!hc_ply_open(&in->ply, bytes, size) || !prepare_vertices(in)) {
        return false;
    }
    load_textures(in);
    if (!read_elements(in)) {
        return false;
    }
    notice_leftovers(in);
    return true;
}

bool hc_ply_read(hc_model_source *source, const uint8_t *bytes, size_t size) {
    reader *in = hc_allocate(1, sizeof *in, source->error);
    if (!in) {
        return false;
    }
    in->ply.source = source;
    in->model = source->model;
    in->error = source->error;
    const bool read = read_all(in, bytes, size);
    for (size_t i = 0; i < HC_PLY_MAX_TEXTURES; i++) {
        hc_picture_free(&in->textures[i]);
    }
    hc_ply_close(&in->ply);
    free(in->colors);
    free(in->uvs);
    free(in->corners);
    free(in->triangles);
    free(in->outline);
    free(in);
    return read;
}
