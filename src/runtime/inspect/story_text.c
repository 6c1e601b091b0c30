#include "runtime/inspect/story.h"

#include <inttypes.h>

#define RGB(color) ((color)&0xFFFFFFu)
#define HEX "#%06" PRIX32

const char *hc_shape_name(hc_shape shape) {
    static const char *const NAMES[] = {"face", "line", "point", "sprite"};
    return NAMES[shape];
}

const char *hc_touch_name(const hc_touch *touch) {
    return touch->draw.label.name ? touch->draw.label.name : "unnamed";
}

static void tell_vertices(hc_string *out, const hc_touch *t) {
    for (int i = 0; i < t->vertex_count; i++) {
        const hc_vec3 m = t->model[i];
        const hc_vec3 w = t->world[i];
        const hc_vec4 c = t->clip[i];
        hc_string_format(out, "  vertex %d  model (%.5g, %.5g, %.5g)  world (%.5g, %.5g, %.5g)\n",
                         i, m.x, m.y, m.z, w.x, w.y, w.z);
        hc_string_format(out, "            clip (%.5g, %.5g, %.5g, %.5g)\n", c.x, c.y, c.z, c.w);
    }
    if (t->clipped) {
        hc_string_add_text(out,
                           "  clipped   the corners below are those of the piece over the pixel\n");
    }
    for (int i = 0; i < (t->draw.shape == HC_SHAPE_POINTS ? 1 : 3); i++) {
        const hc_vertex v = t->corners[i];
        hc_string_format(out, "  screen %c  (%.3f, %.3f)  depth %.7g\n", 'a' + i,
                         (double)v.x / HC_PIXEL, (double)v.y / HC_PIXEL, v.depth);
    }
}

static void tell_edges(hc_string *out, const hc_touch *t) {
    static const char *const NAMES[] = {"ab", "bc", "ca"};
    for (int i = 0; i < 3; i++) {
        const char *decision =
            t->edge_values[i] > 0 ? "inside"
            : t->top_left[i]      ? "on the edge, which is top or left: inside by the fill rule"
                             : "on the edge, which is not top or left: outside by the fill rule";
        hc_string_format(out, "  edge %s   %" PRId64 ": %s\n", NAMES[i], t->edge_values[i],
                         decision);
    }
}

static void tell_depth(hc_string *out, const hc_touch *t) {
    const hc_fragment *f = &t->fragment;
    if (t->draw.style.pass == HC_PASS_OVERLAY) {
        hc_string_add_text(out, "  depth     none: it is on the overlay\n");
    } else if (!(f->stored_depth > HC_EMPTY_DEPTH)) {
        hc_string_format(out, "  depth     %.9g: wins, as nothing was there\n", f->depth);
    } else {
        const char *outcome = t->verdict == HC_OUTCOME_DRAWN ? "wins, as greater is nearer"
                              : t->verdict == HC_OUTCOME_TIED
                                  ? "loses, as of equals the first stays"
                                  : "loses, as less is farther";
        hc_string_format(out, "  depth     %.9g against %.9g: %s\n", f->depth, f->stored_depth,
                         outcome);
    }
}

static void tell_color(hc_string *out, const hc_touch *t) {
    const hc_fragment *f = &t->fragment;
    if (t->draw.lit) {
        hc_string_format(out,
                         "  light     normal (%.3f, %.3f, %.3f) gets (%.3f, %.3f, %.3f), so " HEX
                         " becomes " HEX "\n",
                         t->normal.x, t->normal.y, t->normal.z, t->light.r, t->light.g, t->light.b,
                         RGB(t->own_color), RGB(f->color));
    }
    if (t->draw.style.blend == HC_BLEND_OPAQUE) {
        hc_string_format(out, "  colour    opaque, so the pixel is now " HEX "\n", RGB(f->after));
    } else {
        hc_string_format(out, "  blend     %" PRIu32 "/256 of " HEX "%s %s " HEX " gives " HEX "\n",
                         f->weight, RGB(f->color), t->draw.style.fades_in_fog ? " (after fog)" : "",
                         t->draw.style.blend == HC_BLEND_ADD ? "added to" : "over", RGB(f->before),
                         RGB(f->after));
    }
}

static void tell_touch(hc_string *out, const hc_touch *t) {
    const hc_shape shape = t->draw.shape;
    hc_string_format(out, "\n%s, %s", hc_touch_name(t), hc_shape_name(shape));
    if (shape != HC_SHAPE_SPRITE) {
        hc_string_format(out, " %" PRIu64 " (id %" PRIu64 ")\n", (uint64_t)t->item,
                         (uint64_t)t->item + t->draw.first_id);
        tell_vertices(out, t);
    } else {
        hc_string_add_text(out, "\n");
    }
    if (t->verdict == HC_OUTCOME_BACK_FACING) {
        hc_string_add_text(
            out, "  culled    its vertices run clockwise on the screen, so this is its back\n");
        return;
    }
    if (shape == HC_SHAPE_FACES || shape == HC_SHAPE_LINES) {
        tell_edges(out, t);
    }
    if (t->verdict != HC_OUTCOME_FILL_RULE) {
        tell_depth(out, t);
    }
    if (t->verdict == HC_OUTCOME_DRAWN) {
        tell_color(out, t);
    }
}

static void tell_resolve(hc_string *out, const hc_trace *trace, const hc_sweep_note *note) {
    if (!(note->depth > HC_EMPTY_DEPTH)) {
        hc_string_format(out, "\nNothing opaque is here, so the %s shows: " HEX "\n",
                         trace->has_sky ? "sky" : "background", RGB(note->after));
    } else if (trace->has_fog) {
        hc_string_format(out,
                         "\nFog at a distance of %.5g: %" PRIu32 "/256 of " HEX " over " HEX
                         " gives " HEX "\n",
                         trace->distance, trace->fog_weight, RGB(trace->fog_color),
                         RGB(note->before), RGB(note->after));
    }
}

static void tell_sweep(hc_string *out, const hc_trace *trace, hc_sweep sweep) {
    const hc_sweep_note *note = &trace->sweeps[sweep];
    if (sweep == HC_SWEEP_RESOLVE) {
        tell_resolve(out, trace, note);
    } else if (note->before != note->after) {
        hc_string_format(out, "\nThe world's own %s turns " HEX " into " HEX "\n",
                         sweep == HC_SWEEP_SURFACE_EFFECTS ? "surface effect (such as water)"
                                                           : "post-processing effect",
                         RGB(note->before), RGB(note->after));
    }
}

void hc_story_text(hc_string *out, const hc_trace *trace) {
    hc_string_format(
        out,
        "Pixel %d,%d is sampled at its centre, (%d.5, %d.5). Edge values are in square "
        "sub-pixels.\n",
        trace->x, trace->y, trace->x, trace->y);
    size_t told = 0;
    for (hc_sweep sweep = HC_SWEEP_SURFACE_EFFECTS; sweep <= HC_SWEEP_POST_EFFECTS; sweep++) {
        for (; told < trace->sweeps[sweep].touches_before; told++) {
            tell_touch(out, &trace->touches[told]);
        }
        tell_sweep(out, trace, sweep);
    }
    for (; told < trace->touch_count; told++) {
        tell_touch(out, &trace->touches[told]);
    }
    hc_string_format(out, "\nFinal colour: " HEX "\n", RGB(trace->color));
}
