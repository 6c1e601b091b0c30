/* Two passes, as in Meijster's method. The first finds each cell's distance within its column. Seen
 * from a row, each column is then a parabola, (x - column)^2 + that distance^2, and the second pass
 * walks their lower envelope. It is all in integers below 2^29, so only the last root rounds. */
#include "geometry/distance.h"

#include "base/maths.h"
#include "base/memory.h"

typedef struct parabola {
    int32_t column, lift; /* its lowest point */
    int32_t from;         /* the first x at which it is the lowest of all */
} parabola;

/* A sweep down and then one up. Width + height stands for infinity. */
static void measure_columns(const uint8_t *inside, size_t width, size_t height, float *distances) {
    const size_t cells = width * height;
    for (size_t i = 0; i < width; i++) {
        distances[i] = (float)(width + height);
    }
    for (size_t i = width; i < cells; i++) {
        const float above = !inside[i] == !inside[i - width] ? distances[i - width] : 0.0f;
        distances[i] = hc_minf(above + 1.0f, (float)(width + height));
    }
    for (size_t i = cells - width; i-- > 0;) {
        const float below = !inside[i] == !inside[i + width] ? distances[i + width] : 0.0f;
        distances[i] = hc_minf(distances[i], below + 1.0f);
    }
}

static int32_t height_at(const parabola *p, int32_t x) {
    return (x - p->column) * (x - p->column) + p->lift;
}

/* Adds a parabola to the right of an envelope that starts at x = first. Returns its new length.
 * Those that it undercuts are dropped. Two parabolas of one shape differ by a straight line, so
 * they cross once, at the difference of their heights at 0 over twice the gap between their
 * columns. */
static int extend(parabola *envelope, int count, parabola next, int32_t first, int32_t end) {
    while (count && height_at(&envelope[count - 1], envelope[count - 1].from) >=
                        height_at(&next, envelope[count - 1].from)) {
        count--;
    }
    next.from = first;
    if (count) {
        const parabola *last = &envelope[count - 1];
        next.from =
            1 + (height_at(&next, 0) - height_at(last, 0)) / (2 * (next.column - last->column));
    }
    if (next.from < end) {
        envelope[count++] = next;
    }
    return count;
}

/* A run of one kind. The cells at its ends are of the other, so nothing beyond them is nearer. */
static void measure_run(float *row, int32_t first, int32_t end, int32_t width, float sign,
                        parabola *envelope) {
    int count = 0;
    for (int32_t x = hc_maxi(first - 1, 0); x <= end && x < width; x++) {
        const int32_t rise = x >= first && x < end ? (int32_t)row[x] : 0;
        count = extend(envelope, count, (parabola){.column = x, .lift = rise * rise}, first, end);
    }
    for (int32_t x = end - 1; x >= first; x--) {
        count -= envelope[count - 1].from > x;
        row[x] = sign * (float)sqrt(height_at(&envelope[count - 1], x));
    }
}

bool hc_signed_distance(const uint8_t *inside, int width, int height, float *distances,
                        hc_error *error) {
    parabola *envelope = hc_allocate((size_t)width + 2, sizeof *envelope, error);
    if (!envelope) {
        return false;
    }
    measure_columns(inside, (size_t)width, (size_t)height, distances);
    for (int y = 0; y < height; y++) {
        const uint8_t *kinds = inside + y * width;
        for (int32_t first = 0, end = 0; first < width; first = end) {
            while (end < width && !kinds[end] == !kinds[first]) {
                end++;
            }
            measure_run(distances + y * width, first, end, width, kinds[first] ? 1.0f : -1.0f,
                        envelope);
        }
    }
    free(envelope);
    return true;
}
