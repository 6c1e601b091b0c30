#include "audio/analysis/fft.h"

#include "simd/lanes.h"

/* The Gentleman-Sande butterfly: row a becomes a + b, and row b becomes (a - b) * root. */
LANE_OP void butterfly(hc_fft_grid grid, size_t a, size_t b, hc_complex root) {
    for (size_t column = 0; column < grid.columns; column += LANES) {
        const size_t top = a * grid.columns + column;
        const size_t bottom = b * grid.columns + column;
        const vfloat top_re = vf_load(grid.re + top);
        const vfloat top_im = vf_load(grid.im + top);
        const vfloat bottom_re = vf_load(grid.re + bottom);
        const vfloat bottom_im = vf_load(grid.im + bottom);
        const vfloat re = top_re - bottom_re;
        const vfloat im = top_im - bottom_im;
        vf_store(grid.re + top, top_re + bottom_re);
        vf_store(grid.im + top, top_im + bottom_im);
        vf_store(grid.re + bottom, re * root.re - im * root.im);
        vf_store(grid.im + bottom, re * root.im + im * root.re);
    }
}

/* Radix 2, by decimation in frequency. */
void HC_LANES(hc_fft_columns)(hc_fft_grid grid, const hc_complex *roots) {
    size_t root_step = 2 * grid.columns;
    for (size_t half = grid.rows / 2; half > 0; half /= 2) {
        for (size_t k = 0; k < half; k++) {
            const hc_complex root = roots[k * root_step];
            for (size_t row = k; row < grid.rows; row += 2 * half) {
                butterfly(grid, row, row + half, root);
            }
        }
        root_step *= 2;
    }
}
