/* A frame as the draw calls described it: a command list. The calls only record their arguments
 * here, with every default filled in. hc_frame_end then has either reference/ or tiled/ paint from
 * the list. The frame belongs to its renderer, and borrows the caller's vertex arrays until
 * then. */
#ifndef HC_RASTER_FRAME_H
#define HC_RASTER_FRAME_H

#include "halcyon/draw.h"
#include "raster/observer.h"
#include "raster/reference/light.h"
#include "raster/reference/resolve.h"
#include "raster/reference/setup.h"
#include "raster/reference/tint.h"
#include "raster/texture.h"

typedef enum hc_shape {
    HC_SHAPE_FACES,
    HC_SHAPE_LINES,
    HC_SHAPE_POINTS,
    HC_SHAPE_SPRITE
} hc_shape;

/* In the order of painting. Sky and fog come after the first. */
typedef enum hc_pass {
    HC_PASS_OPAQUE,
    HC_PASS_UNFOGGED,
    HC_PASS_BLENDED,
    HC_PASS_OVERLAY,
    HC_PASS_COUNT
} hc_pass;

/* How a draw's pixels join those that are there. */
typedef struct hc_style {
    hc_pass pass;
    hc_blend blend;
    uint32_t opacity; /* 0 to 256, on top of the colour's alpha */
    bool fades_in_fog;
} hc_style;

/* The part of an image that a sprite shows. */
typedef struct hc_texels {
    const uint32_t *first; /* its top left; NULL if the sprite is a fill */
    size_t pitch;          /* pixels from one row to the next */
    int width, height;
} hc_texels;

/* One draw call. An "item" is one of its faces, lines or points. */
typedef struct hc_draw {
    hc_draw_label label;
    uint32_t first_id; /* see hc_frame_capture */
    hc_shape shape;
    hc_style style;
    size_t count; /* of faces, lines or points; 1 for a sprite */
    const float *positions;
    size_t vertex_count;
    const uint32_t *indices, *colors;
    uint32_t color; /* where colors is NULL */
    uint32_t tint;  /* multiplies a mesh's `colors`, if `tinted` */
    hc_mat4 to_world, to_clip;
    int size;
    bool two_sided, lit, tinted, unpickable;
    hc_sampler sampler; /* a textured mesh's */
    hc_rect target;     /* these three are a sprite's */
    hc_texels texels;
    unsigned flips;
} hc_draw;

typedef struct hc_frame_effect {
    hc_effect_phase phase;
    hc_effect *run;
    const void *context;
} hc_frame_effect;

typedef struct hc_frame {
    bool open;
    bool restarted; /* it was begun while another was open, which is lost */
    hc_error error; /* the first, kept for hc_frame_end to report */
    hc_viewport viewport;
    hc_mat4 view_projection;
    bool lit;
    hc_lighting lighting;
    hc_atmosphere air;
    hc_frame_effect effects[HC_MAX_EFFECTS];
    size_t effect_count;
    uint32_t next_id;
    bool observed;
    hc_observer observer;
    hc_stopwatch *stopwatch;
    float *captured_depths;
    uint32_t *captured_ids;
    /* Two other things that the tiled pipeline can paint instead of the picture: each opaque item's
     * id in place of its colour; or into `shown_depths` what the depth view shows, with
     * HC_EMPTY_DEPTH for nothing. */
    bool paints_ids;
    float *shown_depths;
    bool paints_over; /* the overlay alone, on what the image holds; see hc_frame_end_over */
    hc_draw *draws;   /* in the order of the calls; owned, and kept between frames */
    size_t draw_count, draw_capacity;
    size_t last_call;     /* the first of the draws that the last call made: text makes many */
    uint16_t *pick_codes; /* hc_frame_pick's working memory; owned, and kept between frames */
    size_t pick_code_capacity;
} hc_frame;

/* The frame that a renderer is recording. */
hc_frame *hc_renderer_frame(hc_renderer *renderer);

/* Something that a later layer keeps in a renderer, which destroys it along with itself. */
typedef struct hc_attachment {
    void *object; /* NULL until it is made */
    void (*destroy)(void *object);
} hc_attachment;

/* Where hc_draw_text keeps its font. */
hc_attachment *hc_renderer_font_slot(hc_renderer *renderer);

/* Where the next error goes: NULL after a frame's first, which alone is kept. */
hc_error *hc_frame_first_error(hc_frame *frame);

/* Returns the condition. If it is false the frame fails, with the message "call: problem". */
bool hc_frame_require(hc_frame *frame, bool condition, const char *call, const char *problem);

/* Records a mesh, as hc_draw_mesh does, with a texture on it. */
void hc_frame_record_textured(hc_frame *frame, const char *call, const hc_mesh *mesh,
                              const hc_sampler *sampler, const hc_draw_desc *desc);

/* Whether a rectangle has some pixels, and all of them are the image's. */
bool hc_rect_lies_within(hc_rect part, const hc_image *image);

/* A descriptor that leaves a matrix out has all zeros there, which stands for the identity. */
hc_mat4 hc_mat4_or_identity(hc_mat4 matrix);

/* Attaches an observer to the open frame, which the reference will then paint whatever the
 * renderer's SIMD path. */
void hc_frame_observe(hc_renderer *renderer, hc_observer observer);

/* Has the tiled pipeline time the open frame. The stopwatch is borrowed until hc_frame_end. */
void hc_frame_time(hc_renderer *renderer, hc_stopwatch *stopwatch);

/* Opens the frame that has just ended again, with its draws but unwatched, to be added to and
 * painted once more. What its draws borrowed must still be there. */
void hc_frame_reopen(hc_renderer *renderer);

/* hc_frame_end_in, but `pixels` hold a finished picture, and only the overlay's draws are painted
 * over it. A tile that none of them touches is neither read nor written. */
const hc_image *hc_frame_end_over(hc_renderer *renderer, uint32_t *pixels, hc_error *error);

/* Draws of nothing are recorded only so that hc_frame_pick can count calls. Painters never see
 * them. */
void hc_frame_drop_empty_draws(hc_frame *frame);

/* False, naming the first, if any face has an index out of range. */
bool hc_frame_check_indices(const hc_frame *frame, hc_error *error);

/* Runs the frame's effects of one phase on a tile. */
void hc_frame_run_effects(const hc_frame *frame, hc_effect_phase phase, hc_tile *tile);

/* Whether a draw stands clear of a frame's fog, as suns and stars do. */
static inline bool hc_draw_is_backdrop(const hc_frame *frame, const hc_draw *draw) {
    return draw->style.pass == HC_PASS_UNFOGGED ||
           (draw->style.pass == HC_PASS_BLENDED && hc_has_fog(&frame->air) &&
            !draw->style.fades_in_fog);
}

/* The least weight, of 256, at which a blended draw counts in the debug views. A faint face, such
 * as a halo, would hide what matters. */
static inline uint32_t hc_least_shown_weight(const hc_draw *draw) {
    return draw->shape == HC_SHAPE_FACES && draw->style.blend != HC_BLEND_OPAQUE ? 128 : 0;
}

static inline size_t hc_frame_pixel_count(const hc_frame *frame) {
    return (size_t)frame->viewport.width * (size_t)frame->viewport.height;
}

/* An item's colour before it is lit. */
static inline uint32_t hc_draw_color(const hc_draw *draw, size_t item) {
    const uint32_t color = draw->colors ? draw->colors[item] : draw->color;
    return draw->tinted ? hc_tint(color, draw->tint) : color;
}

/* Makes hc_frame_pick pass over what the last hc_draw_ call drew. */
void hc_draw_hide_from_picks(hc_renderer *renderer);

#endif
