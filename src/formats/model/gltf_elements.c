/* From a glTF primitive's mode and indices to points, lines and triangles. */
#include "base/memory.h"
#include "formats/model/gltf.h"

typedef enum mode {
    POINTS,
    LINES,
    LINE_LOOP,
    LINE_STRIP,
    TRIANGLES,
    TRIANGLE_STRIP,
    TRIANGLE_FAN
} mode;

typedef struct assembly {
    mode mode;
    hc_element_kind kind;
    hc_gltf_array indices;
    size_t length; /* of the indices, or without them of the vertices */
    uint32_t first, vertex_count;
    bool mirrored;
} assembly;

static size_t element_count(const assembly *of) {
    if (of->length < of->kind) {
        return 0;
    }
    if (of->mode == LINES || of->mode == TRIANGLES) {
        return of->length / of->kind;
    }
    return of->mode == LINE_LOOP ? of->length : of->length - of->kind + 1;
}

/* Where in the indices an element's corner is. */
static size_t place_of(const assembly *of, size_t element, size_t corner) {
    const bool reversed = of->mirrored != (of->mode == TRIANGLE_STRIP && element % 2 == 1);
    if (of->kind == HC_ELEMENT_FACE && reversed && corner > 0) {
        corner = 3 - corner;
    }
    if (of->mode == LINES || of->mode == TRIANGLES) {
        return element * of->kind + corner;
    }
    return of->mode == TRIANGLE_FAN && corner == 0 ? 0 : (element + corner) % of->length;
}

static bool add_element(hc_gltf *gltf, const assembly *of, const hc_gltf_paint *paint,
                        size_t element) {
    uint32_t corners[HC_ELEMENT_FACE];
    uint32_t vertices[HC_ELEMENT_FACE];
    for (size_t i = 0; i < of->kind; i++) {
        const size_t place = place_of(of, element, i);
        const double index = of->indices.values ? of->indices.values[place] : (double)place;
        if (!(index >= 0.0 && index < of->vertex_count)) {
            return hc_gltf_fail(gltf, NULL, "a mesh of %lu vertices has an index out of range",
                                (unsigned long)of->vertex_count);
        }
        corners[i] = (uint32_t)index;
        vertices[i] = of->first + corners[i];
    }
    const uint32_t color = hc_gltf_paint_color(paint, corners, of->kind);
    hc_model_source *source = gltf->source;
    return hc_gltf_check(
        gltf, hc_model_add_element(source->model, of->kind, vertices, color, source->error));
}

void hc_gltf_add_elements(hc_gltf *gltf, const hc_json *primitive, uint32_t first, bool mirrored) {
    const uint32_t code = hc_gltf_whole(gltf, primitive, "mode", TRIANGLES);
    if (code > TRIANGLE_FAN) {
        hc_gltf_fail(gltf, primitive, "a primitive has an unknown \"mode\"");
        return;
    }
    assembly of = {.mode = (mode)code,
                   .kind = code < TRIANGLES ? HC_ELEMENT_LINE : HC_ELEMENT_FACE,
                   .first = first,
                   .vertex_count = (uint32_t)gltf->source->model->vertex_count - first,
                   .mirrored = mirrored};
    of.kind = code == POINTS ? HC_ELEMENT_POINT : of.kind;
    of.indices = hc_gltf_accessor(gltf, primitive, "indices", 1, 1);
    of.length = of.indices.values ? of.indices.count : of.vertex_count;
    hc_gltf_paint paint = hc_gltf_paint_of(gltf, primitive, of.vertex_count);
    const size_t count = element_count(&of);
    for (size_t i = 0; !gltf->failed && i < count; i++) {
        add_element(gltf, &of, &paint, i);
    }
    hc_gltf_paint_free(&paint);
    free(of.indices.values);
}
