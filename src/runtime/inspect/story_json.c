#include <inttypes.h>

#include "runtime/inspect/story.h"

static const char *truth(bool value) {
    return value ? "true" : "false";
}

/* JSON has no infinity, and an empty depth is no number either. */
static void add_value(hc_string *out, float value) {
    if (isfinite(value) && value > HC_EMPTY_DEPTH) {
        hc_string_add_number(out, value);
    } else {
        hc_string_add_text(out, "null");
    }
}

/* Each of these but the first member of an object starts with its comma. */
static void add_number(hc_string *out, const char *key, float value) {
    hc_string_format(out, ", \"%s\": ", key);
    add_value(out, value);
}

static void add_color(hc_string *out, const char *key, uint32_t color) {
    hc_string_format(out, ", \"%s\": \"#%06" PRIX32 "\"", key, color & 0xFFFFFFu);
}

static void add_list(hc_string *out, const char *lead, const float *values, size_t count) {
    hc_string_add_text(out, lead);
    for (size_t i = 0; i < count; i++) {
        hc_string_add_text(out, i ? ", " : "[");
        add_value(out, values[i]);
    }
    hc_string_add_text(out, "]");
}

static void add_vec3(hc_string *out, const char *lead, hc_vec3 v) {
    add_list(out, lead, (const float[]){v.x, v.y, v.z}, 3);
}

static void add_geometry(hc_string *out, const hc_touch *t) {
    hc_string_format(
        out, ", \"index\": %" PRIu64 ", \"id\": %" PRIu64 ", \"clipped\": %s, \"vertices\": [",
        (uint64_t)t->item, (uint64_t)t->item + t->draw.first_id, truth(t->clipped));
    for (int i = 0; i < t->vertex_count; i++) {
        const hc_vec4 c = t->clip[i];
        add_vec3(out, i ? ", {\"model\": " : "{\"model\": ", t->model[i]);
        add_vec3(out, ", \"world\": ", t->world[i]);
        add_list(out, ", \"clip\": ", (const float[]){c.x, c.y, c.z, c.w}, 4);
        hc_string_add_text(out, "}");
    }
    const bool point = t->draw.shape == HC_SHAPE_POINTS;
    for (int i = 0; i < (point ? 1 : 3); i++) {
        const hc_vertex v = t->corners[i];
        add_vec3(out, i ? ", " : "], \"screen\": [",
                 hc_v3((float)v.x / HC_PIXEL, (float)v.y / HC_PIXEL, v.depth));
    }
    hc_string_add_text(out, "], \"edges\": [");
    for (int i = 0; !point && i < 3; i++) {
        hc_string_format(out, "%s{\"value\": %" PRId64 ", \"top_left\": %s}", i ? ", " : "",
                         t->edge_values[i], truth(t->top_left[i]));
    }
    hc_string_add_text(out, "]");
}

static void add_shading(hc_string *out, const hc_touch *t) {
    static const char *const BLENDS[] = {"opaque", "alpha", "add"};
    if (t->draw.lit) {
        add_color(out, "own_color", t->own_color);
        add_vec3(out, ", \"normal\": ", t->normal);
        add_vec3(out, ", \"light\": ", hc_v3(t->light.r, t->light.g, t->light.b));
    }
    add_color(out, "color", t->fragment.color);
    hc_string_format(out, ", \"blend\": \"%s\"", BLENDS[t->draw.style.blend]);
    if (t->draw.style.blend != HC_BLEND_OPAQUE) {
        add_number(out, "weight", (float)t->fragment.weight);
    }
    add_color(out, "before", t->fragment.before);
    add_color(out, "after", t->fragment.after);
}

static void add_touch(hc_string *out, const hc_touch *t) {
    static const char *const VERDICTS[] = {"back-facing", "fill-rule", "behind", "tied", "drawn"};
    hc_string_format(out, "{\"step\": \"%s\", \"verdict\": \"%s\", \"name\": ",
                     hc_shape_name(t->draw.shape), VERDICTS[t->verdict]);
    hc_string_add_json(out, hc_touch_name(t));
    if (t->draw.shape != HC_SHAPE_SPRITE) {
        add_geometry(out, t);
    }
    if (t->verdict >= HC_OUTCOME_BEHIND && t->draw.style.pass != HC_PASS_OVERLAY) {
        add_number(out, "depth", t->fragment.depth);
        add_number(out, "rival_depth", t->fragment.stored_depth);
    }
    if (t->verdict == HC_OUTCOME_DRAWN) {
        add_shading(out, t);
    }
    hc_string_add_text(out, "}");
}

static void add_sweep(hc_string *out, const hc_trace *trace, hc_sweep sweep) {
    static const char *const NAMES[] = {"surface-effects", "resolve", "finish-effects"};
    const hc_sweep_note *note = &trace->sweeps[sweep];
    hc_string_format(out, "{\"step\": \"%s\"", NAMES[sweep]);
    add_number(out, "depth", note->depth);
    if (sweep == HC_SWEEP_RESOLVE) {
        add_color(out, trace->has_sky ? "sky" : "background", trace->behind);
    }
    if (sweep == HC_SWEEP_RESOLVE && trace->has_fog && note->depth > HC_EMPTY_DEPTH) {
        add_number(out, "distance", trace->distance);
        add_color(out, "fog_color", trace->fog_color);
        add_number(out, "weight", (float)trace->fog_weight);
    }
    add_color(out, "before", note->before);
    add_color(out, "after", note->after);
    hc_string_add_text(out, "}");
}

void hc_story_json(hc_string *out, const hc_trace *trace) {
    hc_string_format(out, "{\"x\": %d, \"y\": %d", trace->x, trace->y);
    add_color(out, "color", trace->color);
    hc_string_add_text(out, ", \"steps\": [");
    size_t told = 0;
    for (hc_sweep sweep = HC_SWEEP_SURFACE_EFFECTS; sweep <= HC_SWEEP_POST_EFFECTS; sweep++) {
        hc_string_add_text(out, sweep == HC_SWEEP_SURFACE_EFFECTS ? "\n  " : ",\n  ");
        for (; told < trace->sweeps[sweep].touches_before; told++) {
            add_touch(out, &trace->touches[told]);
            hc_string_add_text(out, ",\n  ");
        }
        add_sweep(out, trace, sweep);
    }
    for (; told < trace->touch_count; told++) {
        hc_string_add_text(out, ",\n  ");
        add_touch(out, &trace->touches[told]);
    }
    hc_string_add_text(out, "\n]}\n");
}
