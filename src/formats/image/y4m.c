#include "formats/image/y4m.h"

#include <inttypes.h>

/* BT.601's matrix, for red, green and blue from 0 to 255, in 16 fractional bits:
 *
 *     Y  = 0.299 R + 0.587 G + 0.114 B   times 219 / 255, for the range 16 to 235
 *     Cb = (B - Y) / (1 - 0.114)         times 112 / 255, for the range 128 +- 112
 *     Cr = (R - Y) / (1 - 0.299)         likewise
 *
 * Each chroma row sums to zero, so that greys stay grey. */
static const int32_t LUMA_WEIGHTS[3] = {16829, 33039, 6416};
static const int32_t CB_WEIGHTS[3] = {-9714, -19070, 28784};
static const int32_t CR_WEIGHTS[3] = {28784, -24103, -4681};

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

/* The offset goes in before the shift, so that what is shifted is never negative. */
static uint8_t round_sample(int32_t sum, int32_t offset, int bits) {
    return (uint8_t)((sum + (offset << bits) + (1 << (bits - 1))) >> bits);
}

static void add_luma(hc_string *out, const hc_image *image) {
    uint8_t samples[HC_MAX_SIZE];
    for (int y = 0; y < image->height; y++) {
        const uint32_t *row = &image->pixels[y * image->width];
        for (int x = 0; x < image->width; x++) {
            samples[x] = round_sample(weigh(row[x], LUMA_WEIGHTS), BLACK, WEIGHT_BITS);
        }
        hc_string_add(out, samples, (size_t)image->width);
    }
}

/* 4:2:0 subsampling: the mean of each 2x2 block, so a sample sits at its centre, as C420jpeg
 * says. At an odd edge, the last row or column counts twice. */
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
    add_chroma(out, image, CB_WEIGHTS);
    add_chroma(out, image, CR_WEIGHTS);
}
