/* hc_frame_pick: the reference's depth test, run for one pixel. A code for each vertex rules out
 * nearly every face at a glance, and the rest go through the reference's own assembly, so the
 * answer is exactly what would be painted. */
#include "base/memory.h"
#include "halcyon/draw.h"
#include "raster/reference/sample.h"

/* More bits of an outcode: the sides of the pixel on which a vertex lies well clear of it. */
enum {
    CLEAR_LEFT = HC_OUT_NOT_FINITE << 1,
    CLEAR_RIGHT = CLEAR_LEFT << 1,
    CLEAR_BELOW = CLEAR_LEFT << 2,
    CLEAR_ABOVE = CLEAR_LEFT << 3
};

typedef struct search {
    int x, y;
    const hc_draw *draw; /* of the nearest item so far; NULL if there is none */
    size_t item;
    float depth;
} search;

/* Codes each vertex against a window round the pixel. The window is wider than any point or line of
 * the draw, by more than rounding can move one. A vertex that needs clipping gets no CLEAR_ bits,
 * since clipping makes new corners whose rounding is not so bounded. */
static void code_vertices(const hc_frame *frame, const hc_draw *draw, const search *s) {
    const hc_viewport *viewport = &frame->viewport;
    const float reach = 1.0f + (float)draw->size / 2;
    const float left = 2 * ((float)s->x - reach) / (float)viewport->width - 1;
    const float right = 2 * ((float)s->x + 1 + reach) / (float)viewport->width - 1;
    const float top = 1 - 2 * ((float)s->y - reach) / (float)viewport->height;
    const float bottom = 1 - 2 * ((float)s->y + 1 + reach) / (float)viewport->height;
    /* A point whose centre is out of sight may still overhang the frame. */
    const uint32_t kept = draw->shape == HC_SHAPE_POINTS ? HC_OUT_NEEDS_CLIP : HC_OUT_OF_SIGHT;
    for (size_t i = 0; i < draw->vertex_count; i++) {
        const hc_vec4 p = hc_mat4_project(&draw->to_clip, hc_v3_load(&draw->positions[3 * i]));
        const uint32_t code = hc_outcode(viewport, p);
        const uint32_t clear =
            (p.x < left * p.w ? CLEAR_LEFT : 0u) | (p.x > right * p.w ? CLEAR_RIGHT : 0u) |
            (p.y < bottom * p.w ? CLEAR_BELOW : 0u) | (p.y > top * p.w ? CLEAR_ABOVE : 0u);
        frame->pick_codes[i] = (uint16_t)((code & kept) | (code & HC_OUT_NEEDS_CLIP ? 0 : clear));
    }
}

/* An item whose vertices all share a bit cannot cover the pixel. */
static bool may_cover(const hc_draw *draw, size_t item, const uint16_t *codes) {
    if (draw->shape == HC_SHAPE_FACES) {
        const uint32_t *corners = &draw->indices[3 * item];
        return !(codes[corners[0]] & codes[corners[1]] & codes[corners[2]]);
    }
    return !(draw->shape == HC_SHAPE_LINES ? codes[2 * item] & codes[2 * item + 1] : codes[item]);
}

static bool is_cut_out(const hc_frame *frame, const hc_draw *draw, size_t item,
                       const hc_assembly *assembly, int piece, const search *s) {
    if (!draw->sampler.texture) {
        return false;
    }
    const hc_mapping mapping = hc_mapping_of(frame, draw, item, assembly, piece);
    return hc_sample_texture(&draw->sampler, &mapping, assembly->pieces[piece].box, s->x, s->y)
        .cut_out;
}

static void try_item(const hc_frame *frame, const hc_draw *draw, size_t item, search *s) {
    hc_assembly assembly;
    hc_assemble(frame, draw, item, &assembly);
    for (int i = 0; i < assembly.piece_count; i++) {
        const hc_triangle *t = &assembly.pieces[i];
        const float depth = hc_depth_at(&t->depth, s->x - t->box.left, s->y - t->box.top);
        if (hc_triangle_covers(t, s->x, s->y) && depth > s->depth &&
            !is_cut_out(frame, draw, item, &assembly, i, s)) {
            s->draw = draw;
            s->item = item;
            s->depth = depth;
        }
    }
}

/* False if memory runs out, which fails the frame. */
static bool try_pass(hc_frame *frame, hc_pass pass, search *s) {
    for (size_t i = 0; i < frame->draw_count; i++) {
        const hc_draw *draw = &frame->draws[i];
        if (draw->style.pass != pass || draw->count == 0 || draw->unpickable) {
            continue;
        }
        if (!hc_reserve(frame->pick_codes, frame->pick_code_capacity, draw->vertex_count,
                        &frame->error)) {
            return false;
        }
        code_vertices(frame, draw, s);
        for (size_t item = 0; item < draw->count; item++) {
            if (may_cover(draw, item, frame->pick_codes)) {
                try_item(frame, draw, item, s);
            }
        }
    }
    return true;
}

static size_t namesakes_before(const hc_frame *frame, const hc_draw *draw) {
    const char *name = draw->label.name;
    size_t count = 0;
    for (const hc_draw *other = frame->draws; other < draw; other++) {
        const char *its = other->label.name;
        count +=
            other->shape != HC_SHAPE_SPRITE && (name && its ? strcmp(name, its) == 0 : name == its);
    }
    return count;
}

static hc_pick describe(const hc_frame *frame, const search *s) {
    hc_pick pick = {.name = s->draw->label.name,
                    .draw = namesakes_before(frame, s->draw),
                    .face = s->item,
                    .depth = s->depth};
    double inverse[16];
    if (hc_mat4_invert(&frame->view_projection, inverse)) {
        pick.point = hc_unproject(inverse, (s->x + 0.5) / frame->viewport.width,
                                  (s->y + 0.5) / frame->viewport.height, s->depth);
    }
    if (s->draw->shape == HC_SHAPE_FACES) {
        hc_assembly assembly;
        hc_assemble(frame, s->draw, s->item, &assembly);
        pick.normal = hc_assembly_normal(s->draw, &assembly);
    }
    return pick;
}

static bool can_pick(hc_frame *frame, int x, int y) {
    return frame->open && frame->error.code == HC_OK && x >= 0 && x < frame->viewport.width &&
           y >= 0 && y < frame->viewport.height && hc_frame_check_indices(frame, &frame->error);
}

void hc_draw_hide_from_picks(hc_renderer *renderer) {
    hc_frame *frame = hc_renderer_frame(renderer);
    for (size_t i = frame->last_call; frame->open && i < frame->draw_count; i++) {
        frame->draws[i].unpickable = true;
    }
}

bool hc_frame_pick(hc_renderer *renderer, int x, int y, hc_pick *pick) {
    hc_frame *frame = renderer ? hc_renderer_frame(renderer) : NULL;
    search s = {.x = x, .y = y, .depth = HC_EMPTY_DEPTH};
    const bool found = frame && can_pick(frame, x, y) && try_pass(frame, HC_PASS_OPAQUE, &s) &&
                       try_pass(frame, HC_PASS_UNFOGGED, &s) && s.draw;
    if (pick) {
        *pick = found ? describe(frame, &s) : (hc_pick){0};
    }
    return found;
}
