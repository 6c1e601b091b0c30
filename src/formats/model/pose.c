/* Making a model ready to draw, and playing its morph animation. */
#include "base/memory.h"
#include "formats/model/model.h"

/* The bounds of a long animation come from this many of its keys, evenly spread. */
#define MAX_MEASURED_KEYS 256

/* The last key at or before a time, or else the first. */
static size_t key_at(const hc_morph *morph, float time) {
    size_t low = 0;
    for (size_t high = morph->key_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        if (morph->times[middle] <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

static float weight_at(const hc_morph *morph, size_t target, size_t key, float time) {
    const bool cubic = morph->interpolation == HC_INTERPOLATE_CUBIC;
    const size_t row = morph->target_count;
    const float *from = morph->weights + (cubic ? 3 * key + 1 : key) * row + target;
    if (morph->interpolation == HC_INTERPOLATE_STEP || key + 1 == morph->key_count ||
        time <= morph->times[key]) {
        return *from;
    }
    const float span = morph->times[key + 1] - morph->times[key];
    const float t = (time - morph->times[key]) / span;
    if (!cubic) {
        return hc_lerpf(*from, from[row], t);
    }
    /* The cubic Hermite spline, from this key's slope out to the next one's slope in. Their
     * basis functions are t (1 - t)^2 and -t^2 (1 - t). Slopes are per second, hence the span. */
    const float bend = span * t * (1.0f - t) * ((1.0f - t) * from[row] - t * from[2 * row]);
    return hc_lerpf(*from, from[3 * row], hc_hermitef(t)) + bend;
}

void hc_morph_add(const hc_morph *morph, size_t target, float weight, float *positions) {
    const size_t count = 3 * morph->vertex_count;
    const float *offsets = morph->offsets + target * count;
    float *moved = positions + 3 * morph->first_vertex;
    for (size_t i = 0; weight != 0.0f && i < count; i++) {
        moved[i] += weight * offsets[i];
    }
}

/* Morph targets (blend shapes): the rest position plus the weighted offsets. */
static void pose_morph(hc_model *model, const hc_morph *morph, float time) {
    const size_t first = 3 * morph->first_vertex;
    memcpy(model->posed + first, model->rest + first, 3 * morph->vertex_count * sizeof(float));
    const size_t key = key_at(morph, time);
    for (size_t target = 0; target < morph->target_count; target++) {
        hc_morph_add(morph, target, weight_at(morph, target, key, time), model->posed);
    }
}

static void gather_positions(hc_model *model, hc_element_kind kind) {
    const hc_elements *list = &model->elements[kind];
    for (size_t i = 0; i < list->count * kind; i++) {
        hc_v3_store(list->positions + 3 * i,
                    hc_v3_load(model->mesh.positions + 3 * (size_t)list->indices[i]));
    }
}

void hc_model_pose(hc_model *model, double seconds) {
    const double period = model->duration;
    const double time = period > 0.0 && isfinite(seconds) ? fmod(seconds, period) : 0.0;
    for (size_t i = 0; i < model->morph_count; i++) {
        pose_morph(model, &model->morphs[i], (float)(time < 0.0 ? time + period : time));
    }
    gather_positions(model, HC_ELEMENT_LINE);
    gather_positions(model, HC_ELEMENT_POINT);
}

static void enclose_vertex(hc_model *model, size_t vertex) {
    const hc_vec3 p = hc_v3_load(model->mesh.positions + 3 * vertex);
    if (isfinite(p.x) && isfinite(p.y) && isfinite(p.z)) {
        const hc_vec3 low = model->low;
        const hc_vec3 high = model->high;
        model->low = hc_v3(hc_minf(p.x, low.x), hc_minf(p.y, low.y), hc_minf(p.z, low.z));
        model->high = hc_v3(hc_maxf(p.x, high.x), hc_maxf(p.y, high.y), hc_maxf(p.z, high.z));
    }
}

static void enclose_morph(hc_model *model, const hc_morph *morph) {
    const size_t stride = 1 + (morph->key_count - 1) / MAX_MEASURED_KEYS;
    for (size_t key = 0; key < morph->key_count; key += stride) {
        pose_morph(model, morph, morph->times[key]);
        for (size_t i = 0; i < morph->vertex_count; i++) {
            enclose_vertex(model, morph->first_vertex + i);
        }
    }
    model->duration = hc_maxf(morph->times[morph->key_count - 1], model->duration);
}

/* By the elements, because a vertex that none of them uses is never seen. */
static void measure(hc_model *model) {
    model->low = hc_v3(FLT_MAX, FLT_MAX, FLT_MAX);
    model->high = hc_v3_scale(model->low, -1.0f);
    for (size_t i = 0; i < model->morph_count; i++) {
        enclose_morph(model, &model->morphs[i]);
    }
    hc_model_pose(model, 0.0);
    for (size_t kind = HC_ELEMENT_POINT; kind <= HC_ELEMENT_FACE; kind++) {
        const hc_elements *list = &model->elements[kind];
        for (size_t i = 0; i < list->count * kind; i++) {
            enclose_vertex(model, list->indices[i]);
        }
    }
}

static bool allocate_positions(hc_model *model, hc_error *error) {
    for (size_t kind = HC_ELEMENT_POINT; kind <= HC_ELEMENT_LINE; kind++) {
        hc_elements *list = &model->elements[kind];
        list->positions = hc_allocate(list->count * kind, 3 * sizeof(float), error);
        if (!list->positions) {
            return false;
        }
    }
    if (model->morph_count > 0) {
        model->posed = hc_allocate(model->vertex_count, 3 * sizeof(float), error);
        if (!model->posed) {
            return false;
        }
        memcpy(model->posed, model->rest, model->vertex_count * 3 * sizeof(float));
    }
    return true;
}

bool hc_model_finish(hc_model *model, hc_error *error) {
    if (!allocate_positions(model, error)) {
        return false;
    }
    const hc_elements *faces = &model->elements[HC_ELEMENT_FACE];
    const hc_elements *lines = &model->elements[HC_ELEMENT_LINE];
    const hc_elements *points = &model->elements[HC_ELEMENT_POINT];
    model->mesh = (hc_mesh){.positions = model->posed ? model->posed : model->rest,
                            .vertex_count = model->vertex_count,
                            .indices = faces->indices,
                            .face_colors = faces->colors,
                            .face_count = faces->count};
    model->lines =
        (hc_lines){.positions = lines->positions, .colors = lines->colors, .count = lines->count};
    model->points = (hc_points){
        .positions = points->positions, .colors = points->colors, .count = points->count};
    measure(model);
    return (faces->count + lines->count + points->count > 0 && model->low.x <= model->high.x) ||
           hc_fail(error, HC_ERROR_FORMAT, "the model has no triangles, lines or points");
}
