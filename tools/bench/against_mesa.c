/* Fails if, on any triangle scene, more than 0.02% of the drawn pixels differ from llvmpipe's. */
#include <stdio.h>
#include <stdlib.h>

#include "base/color.h"
#include "mesa.h"

#define MOST_DIFFERING_PERCENT 0.02

enum {
    WIDTH = 1280,
    HEIGHT = 720,
    FRAMES = 3
};

static bool agrees(hc_renderer *renderer, const hc_image *theirs, bench_scene_desc kind) {
    bench_scene scene = bench_scene_make(kind);
    mesa_load(&scene, true);
    double drawn = 0;
    double differing = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        const hc_image *ours = bench_draw(renderer, &scene, BENCH_PLAIN, frame * 10);
        mesa_draw(&scene, frame * 10);
        mesa_read(theirs);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            drawn += theirs->pixels[i] != HC_OPAQUE;
            differing += theirs->pixels[i] != ours->pixels[i];
        }
    }
    bench_scene_free(&scene);
    const double percent = 100 * differing / drawn;
    printf("%-20s covers %3.0f%% of the frame; %.4f%% of that differs from llvmpipe\n", kind.name,
           100 * drawn / (FRAMES * WIDTH * HEIGHT), percent);
    return percent <= MOST_DIFFERING_PERCENT;
}

int main(void) {
    mesa_start(WIDTH, HEIGHT, 1);
    hc_renderer *renderer =
        hc_renderer_create(&(hc_renderer_desc){.width = WIDTH, .height = HEIGHT}, NULL);
    if (!renderer) {
        return 2;
    }
    const hc_image theirs = {bench_allocate((size_t)WIDTH * HEIGHT, sizeof(uint32_t)), WIDTH,
                             HEIGHT};
    int failed = 0;
    for (int i = 0; i < BENCH_TRIANGLE_SCENES; i++) {
        failed += !agrees(renderer, &theirs, bench_scene_descs[i]);
    }
    printf("mesa: %d passed, %d failed\n", BENCH_TRIANGLE_SCENES - failed, failed);
    free(theirs.pixels);
    hc_renderer_destroy(renderer);
    return failed > 0;
}
