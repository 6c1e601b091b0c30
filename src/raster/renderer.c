/* Creating, resizing and destroying a renderer, and hc_frame_end, which hands the recorded frame to
 * the reference or to the tiled pipeline. */
#include "halcyon/renderer.h"

#include "base/error.h"
#include "base/memory.h"
#include "raster/aliasing.h"
#include "raster/reference/reference.h"
#include "raster/tiled/pipeline.h"

enum {
    DEFAULT_WIDTH = 1280,
    DEFAULT_HEIGHT = 720,
    MOST_DEFAULT_THREADS = 16, /* a frame has too little work to share among more */
    CACHE_LINE_PIXELS = 16
};

struct hc_renderer {
    hc_simd path;
    hc_pool *pool;
    bool owns_pool; /* a sibling borrows its parent's */
    uint32_t *storage;
    size_t room;    /* the pixels that it holds */
    hc_image image; /* within storage, starting on a cache line */
    /* What hc_frame_end last returned. It is `image`, except after a resize: it then lives on in
     * old_storage until another frame is finished, as that one may show it. */
    hc_image finished;
    uint32_t *old_storage;
    hc_image lent; /* what hc_frame_end_in last painted in its caller's memory */
    hc_input_copies copies;
    hc_attachment font;
    hc_frame frame;
    hc_reference reference;
    hc_pipeline pipeline;
};

bool hc_renderer_resize(hc_renderer *renderer, int width, int height, hc_error *error) {
    if (width < 1 || width > HC_MAX_SIZE || height < 1 || height > HC_MAX_SIZE) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "the size %dx%d is not from 1x1 to %dx%d", width,
                       height, HC_MAX_SIZE, HC_MAX_SIZE);
    }
    if (width == renderer->image.width && height == renderer->image.height) {
        return true;
    }
    const size_t pixels = (size_t)width * (size_t)height;
    uint32_t *storage = hc_allocate(pixels + CACHE_LINE_PIXELS, sizeof *storage, error);
    if (!storage) {
        return false;
    }
    if (renderer->finished.pixels == renderer->image.pixels) {
        renderer->old_storage = renderer->storage;
    } else {
        free(renderer->storage);
    }
    renderer->storage = storage;
    renderer->room = pixels;
    /* The image starts on a cache line, so that when its width is a multiple of 16 no two tiles,
     * and so no two threads, write to the same line. */
    const size_t past_line = (uintptr_t)storage / sizeof *storage % CACHE_LINE_PIXELS;
    renderer->image = (hc_image){storage + CACHE_LINE_PIXELS - past_line, width, height};
    renderer->frame.viewport = hc_viewport_of(width, height);
    renderer->frame.open = false;
    return true;
}

static bool start_threads(hc_renderer *renderer, int threads, hc_error *error) {
    if (threads < 0 || threads > HC_MAX_THREADS) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "the thread count %d is not from 1 to %d", threads,
                       HC_MAX_THREADS);
    }
    threads = threads ? threads : hc_mini(hc_processor_count(), MOST_DEFAULT_THREADS);
    renderer->pool = hc_pool_create(threads, error);
    renderer->owns_pool = true;
    return renderer->pool != NULL;
}

hc_renderer *hc_renderer_create(const hc_renderer_desc *desc, hc_error *error) {
    const hc_renderer_desc asked = desc ? *desc : (hc_renderer_desc){0};
    hc_renderer *renderer = hc_allocate(1, sizeof *renderer, error);
    if (!renderer || !hc_simd_choose(asked.simd, &renderer->path, error) ||
        !hc_renderer_resize(renderer, asked.width ? asked.width : DEFAULT_WIDTH,
                            asked.height ? asked.height : DEFAULT_HEIGHT, error) ||
        !start_threads(renderer, asked.threads, error)) {
        hc_renderer_destroy(renderer);
        return NULL;
    }
    return renderer;
}

bool hc_renderer_sibling(const hc_renderer *parent, hc_renderer **sibling, int width, int height,
                         hc_error *error) {
    if (!*sibling) {
        *sibling = hc_allocate(1, sizeof **sibling, error);
        if (!*sibling) {
            return false;
        }
    }
    (*sibling)->path = parent->path;
    (*sibling)->pool = parent->pool;
    hc_image *image = &(*sibling)->image;
    if (width == image->width && height > 0 && (size_t)width * (size_t)height <= (*sibling)->room) {
        image->height = height;
        (*sibling)->frame.viewport = hc_viewport_of(width, height);
        return true;
    }
    return hc_renderer_resize(*sibling, width, height, error);
}

void hc_renderer_destroy(hc_renderer *renderer) {
    if (!renderer) {
        return;
    }
    if (renderer->owns_pool) {
        hc_pool_destroy(renderer->pool);
    }
    hc_reference_release(&renderer->reference);
    hc_pipeline_release(&renderer->pipeline);
    hc_input_copies_release(&renderer->copies);
    if (renderer->font.object) {
        renderer->font.destroy(renderer->font.object);
    }
    free(renderer->frame.draws);
    free(renderer->frame.pick_codes);
    free(renderer->old_storage);
    free(renderer->storage);
    free(renderer);
}

const char *hc_renderer_simd(const hc_renderer *renderer) {
    return hc_simd_name(renderer->path);
}

hc_simd hc_renderer_path(const hc_renderer *renderer) {
    return renderer->path;
}

hc_pool *hc_renderer_pool(const hc_renderer *renderer) {
    return renderer->pool;
}

hc_frame *hc_renderer_frame(hc_renderer *renderer) {
    return &renderer->frame;
}

hc_attachment *hc_renderer_font_slot(hc_renderer *renderer) {
    return &renderer->font;
}

/* The ids are a picture of their own, so they go through the pipeline as one. */
static bool paint_ids(hc_renderer *renderer, hc_error *error) {
    hc_frame frame = renderer->frame;
    frame.paints_ids = true;
    const hc_image ids = {frame.captured_ids, frame.viewport.width, frame.viewport.height};
    return hc_pipeline_paint(&renderer->pipeline, &frame, renderer->path, renderer->pool, &ids,
                             error);
}

static bool paint(hc_renderer *renderer, const hc_image *image, hc_error *error) {
    if (renderer->path != HC_SIMD_SCALAR && !renderer->frame.observed) {
        return (!renderer->frame.captured_ids || paint_ids(renderer, error)) &&
               hc_pipeline_paint(&renderer->pipeline, &renderer->frame, renderer->path,
                                 renderer->pool, image, error);
    }
    renderer->reference.color = image->pixels;
    return hc_reference_paint(&renderer->frame, &renderer->reference, error);
}

const hc_image *hc_frame_end(hc_renderer *renderer, hc_error *error) {
    return hc_frame_end_in(renderer, NULL, error);
}

const hc_image *hc_frame_end_over(hc_renderer *renderer, uint32_t *pixels, hc_error *error) {
    renderer->frame.paints_over = true;
    return hc_frame_end_in(renderer, pixels, error);
}

const hc_image *hc_frame_end_in(hc_renderer *renderer, uint32_t *pixels, hc_error *error) {
    hc_frame *frame = &renderer->frame;
    if (!frame->open) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "hc_frame_end: call hc_frame_begin first");
        return NULL;
    }
    frame->open = false;
    if (frame->error.code != HC_OK) {
        hc_error_set(error, frame->error.code, "%s", frame->error.message);
        return NULL;
    }
    hc_frame_drop_empty_draws(frame);
    if (!hc_frame_unalias(frame, &renderer->finished, &renderer->copies, error)) {
        return NULL;
    }
    /* Only now may an output be written, as until now it could also be an input. */
    if (frame->captured_ids) {
        memset(frame->captured_ids, 0, hc_frame_pixel_count(frame) * sizeof *frame->captured_ids);
    }
    if (pixels) {
        renderer->lent = (hc_image){pixels, renderer->image.width, renderer->image.height};
        return paint(renderer, &renderer->lent, error) ? &renderer->lent : NULL;
    }
    if (!paint(renderer, &renderer->image, error)) {
        return NULL;
    }
    free(renderer->old_storage);
    renderer->old_storage = NULL;
    renderer->finished = renderer->image;
    return &renderer->finished;
}
