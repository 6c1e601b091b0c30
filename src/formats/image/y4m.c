#include "formats/image/y4m.h"

#include <inttypes.h>

/* BT.601 in 16 fractional bits, scaled to the limited range: 16 to 235, and 128 +- 112. Each chroma
 * row sums to zero, so that greys stay grey. */
static const int32_t luma_weights[3] = {16829, 33039, 6416};
static const int32_t blue_weights[3] = {-9714, -19070, 28784};
static const int32_t red_weights[3] = {28784, -24103, -4681};

enum {
    WEIGHT_BITS = 16,
    BLACK = 16,
    NO_CHROMA = 128
};

void hc_y4m_header(hc_string *out, int width, int height, uint64_t frames, uint64_t seconds) {
    hc_string_format(
        out, "YUV4MPEG2 W%d H%d F%" PRIu64 ":%" PRIu64 " Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n",
        width, height, frames, seconds);
}

static int32_t weigh(uint32_t pixel, const int32_t weights[3]) {
    return weights[0] * (int32_t)(pixel >> 16 & 0xFF) + weights[1] * (int32_t)(pixel >> 8 & 0xFF) +
           weights[2] * (int32_t)(pixel & 0xFF);
}

static uint8_t round_sample(int32_t sum, int32_t offset, int bits) {
    return (uint8_t)((sum + (offset << bits) + (1 << (bits - 1))) >> bits);
}

static void add_luma(hc_string *out, const hc_image *image) {
    uint8_t samples[HC_MAX_SIZE];
    for (int y = 0; y < image->height; y++) {
        const uint32_t *row = &image->pixels[y * image->width];
        for (int x = 0; x < image->width; x++) {
            samples[x] = round_sample(weigh(row[x], luma_weights), BLACK, WEIGHT_BITS);
        }
        hc_string_add(out, samples, (size_t)image->width);
    }
}

/* The mean of each 2x2 block. At an odd edge, the last row or column counts twice. */
static void add_chroma(hc_string *out, const hc_image *image, const int32_t weights[3]) {
    uint8_t samples[HC_MAX_SIZE / 2];
    for (int y = 0; y < image->height; y += 2) {
        const uint32_t *top = &image->pixels[y * image->width];
        const uint32_t *bottom = y + 1 < image->height ? top + image->width : top;
        for (int x = 0; x < image->width; x += 2) {
            const int right = x + 1 < image->width ? x + 1 : x;
            const int32_t sum = weigh(top[x], weights) + weigh(top[right], weights) +
                                weigh(bottom[x], weights) + weigh(bottom[right], weights);
            samples[x / 2] = round_sample(sum, NO_CHROMA, WEIGHT_BITS + 2);
        }
        hc_string_add(out, samples, (size_t)(image->width + 1) / 2);
    }
}

void hc_y4m_frame(hc_string *out, const hc_image *image) {
    hc_string_add_text(out, "FRAME\n");
    add_luma(out, image);
    add_chroma(out, image, blue_weights);
    add_chroma(out, image, red_weights);
}
