/* N real samples are paired into M = N / 2 complex ones, whose transform is factorised by Cooley
 * and Tukey's rule in the arrangement known as the four-step FFT. Lay them out in R rows of C = 16,
 * so that sample n = C r + c, and write frequency k = R j + i. With W(n) = e^(-2 pi sqrt(-1) / n),
 *
 *     Z[R j + i] = sum over c of W(C)^(c j) * W(M)^(c i) * (sum over r of W(R)^(r i) * z[C r + c])
 *
 * From right to left, that is a transform of each column, a twiddle factor for each cell, a
 * transposition, and a transform of each column again. For the analyser, 2048 = 128 x 16. Whole
 * rows move together, so vectors never need shuffling, and each lane does what scalar code would. A
 * last pass separates the spectra of the even and the odd samples, and joins them into that of all.
 *
 * Both grids must fill the widest vector, which takes 512 samples. Fewer are padded with zeros to
 * that many: padding to s times the length puts bin k at s k, and only adds new bins between. */
#include "audio/analysis/fft.h"

#include "base/error.h"
#include "base/maths.h"
#include "base/memory.h"

enum {
    NARROW = HC_MAX_LANES,
    LEAST_PADDED_SIZE = 2 * NARROW * NARROW
};

struct hc_fft {
    size_t size;    /* with any padding */
    size_t stretch; /* size, over the number of samples */
    hc_simd simd;
    hc_fft_grid tall, wide; /* NARROW columns, and then NARROW rows */
    hc_complex *roots;      /* e^(-2 pi i k / size), for k below size / 2 */
    hc_complex *twiddles;   /* for each cell of the tall grid */
    uint16_t *tall_order;   /* the frequency that each row holds after its transform */
    uint16_t *bin_cell;     /* where in the wide grid each frequency ends up */
    float *cells;           /* the memory of both grids */
};

static hc_complex root_of_unity(size_t k, size_t n) {
    const double angle = -HC_TAU * (double)k / (double)n;
    return (hc_complex){(float)hc_cos(angle), (float)hc_sin(angle)};
}

static size_t reverse_bits(size_t index, size_t count) {
    size_t reversed = 0;
    for (size_t bit = 1; bit < count; bit *= 2) {
        reversed = reversed * 2 + ((index & bit) != 0);
    }
    return reversed;
}

static void fill_tables(hc_fft *fft) {
    const size_t half = fft->size / 2;
    const size_t rows = fft->tall.rows;
    for (size_t row = 0; row < rows; row++) {
        fft->tall_order[row] = (uint16_t)reverse_bits(row, rows);
        for (size_t column = 0; column < NARROW; column++) {
            const size_t cell = row * NARROW + column;
            fft->roots[cell] = root_of_unity(cell, fft->size);
            fft->twiddles[cell] = root_of_unity(fft->tall_order[row] * column, half);
            fft->bin_cell[column * rows + row] =
                (uint16_t)(reverse_bits(column, NARROW) * rows + row);
        }
    }
}

hc_fft *hc_fft_create_on(size_t size, hc_simd simd, hc_error *error) {
    if (size < HC_FFT_MIN_SIZE || size > HC_FFT_MAX_SIZE || (size & (size - 1)) != 0) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "an FFT's size must be a power of two from %d to %d",
                     HC_FFT_MIN_SIZE, HC_FFT_MAX_SIZE);
        return NULL;
    }
    hc_fft *fft = hc_allocate(1, sizeof *fft, error);
    if (!fft) {
        return NULL;
    }
    const size_t padded = size < LEAST_PADDED_SIZE ? LEAST_PADDED_SIZE : size;
    const size_t half = padded / 2;
    const size_t rows = half / NARROW;
    *fft = (hc_fft){.size = padded, .stretch = padded / size, .simd = simd};
    fft->roots = hc_allocate(half, sizeof *fft->roots, error);
    fft->twiddles = hc_allocate(half, sizeof *fft->twiddles, error);
    fft->tall_order = hc_allocate(rows, sizeof *fft->tall_order, error);
    fft->bin_cell = hc_allocate(half, sizeof *fft->bin_cell, error);
    fft->cells = hc_allocate(4 * half, sizeof *fft->cells, error);
    if (!fft->roots || !fft->twiddles || !fft->tall_order || !fft->bin_cell || !fft->cells) {
        hc_fft_destroy(fft);
        return NULL;
    }
    fft->tall =
        (hc_fft_grid){.re = fft->cells, .im = fft->cells + half, .rows = rows, .columns = NARROW};
    fft->wide = (hc_fft_grid){
        .re = fft->cells + 2 * half, .im = fft->cells + 3 * half, .rows = NARROW, .columns = rows};
    fill_tables(fft);
    return fft;
}

hc_fft *hc_fft_create(size_t size, hc_error *error) {
    hc_simd simd = HC_SIMD_SCALAR;
    return hc_simd_choose(NULL, &simd, error) ? hc_fft_create_on(size, simd, error) : NULL;
}

void hc_fft_destroy(hc_fft *fft) {
    if (fft) {
        free(fft->roots);
        free(fft->twiddles);
        free(fft->tall_order);
        free(fft->bin_cell);
        free(fft->cells);
        free(fft);
    }
}

static hc_complex multiply(hc_complex a, hc_complex b) {
    return (hc_complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static hc_complex cell_of(hc_fft_grid grid, size_t cell) {
    return (hc_complex){grid.re[cell], grid.im[cell]};
}

static void twiddle_and_transpose(const hc_fft *fft) {
    for (size_t column = 0; column < NARROW; column++) {
        for (size_t row = 0; row < fft->tall.rows; row++) {
            const size_t from = row * NARROW + column;
            const size_t to = column * fft->tall.rows + fft->tall_order[row];
            const hc_complex value = multiply(cell_of(fft->tall, from), fft->twiddles[from]);
            fft->wide.re[to] = value.re;
            fft->wide.im[to] = value.im;
        }
    }
}

/* With Z the pairs' spectrum and Z' its mirrored conjugate, the even samples' spectrum is
 * (Z + Z') / 2 and the odd ones' is (Z - Z') / 2i. One more radix-2 butterfly joins them, and gives
 * bins k and size / 2 - k together. */
static void separate(const hc_fft *fft, hc_complex *bins) {
    const size_t half = fft->size / 2;
    const size_t last = half / fft->stretch;
    for (size_t bin = 0; bin <= last / 2; bin++) {
        const size_t k = bin * fft->stretch;
        const hc_complex a = cell_of(fft->wide, fft->bin_cell[k]);
        const hc_complex b = cell_of(fft->wide, fft->bin_cell[(half - k) & (half - 1)]);
        const hc_complex even = {0.5f * (a.re + b.re), 0.5f * (a.im - b.im)};
        const hc_complex odd =
            multiply((hc_complex){0.5f * (a.im + b.im), 0.5f * (b.re - a.re)}, fft->roots[k]);
        bins[bin] = (hc_complex){even.re + odd.re, even.im + odd.im};
        bins[last - bin] = (hc_complex){even.re - odd.re, odd.im - even.im};
    }
}

void hc_fft_real(hc_fft *fft, const float *samples, hc_complex *bins) {
    if (!fft || !samples || !bins) {
        return;
    }
    const size_t half = fft->size / 2;
    const size_t pairs = half / fft->stretch;
    for (size_t i = 0; i < pairs; i++) {
        fft->tall.re[i] = samples[2 * i];
        fft->tall.im[i] = samples[2 * i + 1];
    }
    memset(fft->tall.re + pairs, 0, (half - pairs) * sizeof(float));
    memset(fft->tall.im + pairs, 0, (half - pairs) * sizeof(float));
    HC_LANES_PICK(hc_fft_columns, fft->simd)(fft->tall, fft->roots);
    twiddle_and_transpose(fft);
    HC_LANES_PICK(hc_fft_columns, fft->simd)(fft->wide, fft->roots);
    separate(fft, bins);
}
