#include "formats/model/obj_write.h"

#include "base/color.h"
#include "base/memory.h"
#include "base/number.h"

/* The latest copy of a mesh's vertex in the file. */
typedef struct vertex_copy {
    uint64_t number; /* from 1; 0 if there is none yet */
    uint32_t color;
} vertex_copy;

typedef struct line {
    char text[8 * HC_NUMBER_BYTES];
    size_t length;
} line;

static void add_number(line *to, float value) {
    to->text[to->length++] = ' ';
    to->length += hc_number_print(value, to->text + to->length);
}

static void add_digits(line *to, uint64_t value, size_t least_digits) {
    size_t digits = 0;
    for (uint64_t rest = value; rest > 0 || digits < least_digits; rest /= 10) {
        digits++;
    }
    for (size_t i = digits; i-- > 0; value /= 10) {
        to->text[to->length + i] = (char)('0' + value % 10);
    }
    to->length += digits;
}

/* From 0 to 1. Three places tell all 256 levels apart. */
static void add_channel(line *to, uint32_t level) {
    const uint32_t thousandths = (level * 1000 + 127) / 255;
    to->text[to->length++] = ' ';
    add_digits(to, thousandths / 1000, 1);
    to->text[to->length++] = '.';
    add_digits(to, thousandths % 1000, 3);
}

static void put_line(const hc_obj_writer *writer, line *finished) {
    finished->text[finished->length++] = '\n';
    hc_output_write(writer->output, finished->text, finished->length);
}

/* Returns the vertex's number in the file. */
static uint64_t put_vertex(hc_obj_writer *writer, const float *xyz, const uint32_t *color) {
    line vertex = {.text = "v", .length = 1};
    for (int axis = 0; axis < 3; axis++) {
        add_number(&vertex, xyz[axis]);
    }
    for (int shift = 16; color && shift >= 0; shift -= 8) {
        add_channel(&vertex, *color >> shift & 255);
    }
    put_line(writer, &vertex);
    return ++writer->vertex_count;
}

static void put_element(const hc_obj_writer *writer, char keyword, const uint64_t *numbers,
                        size_t count) {
    line element = {.text = {keyword}, .length = 1};
    for (size_t i = 0; i < count; i++) {
        element.text[element.length++] = ' ';
        add_digits(&element, numbers[i], 1);
    }
    put_line(writer, &element);
}

static bool is_finite(const float *xyz) {
    return isfinite(xyz[0]) && isfinite(xyz[1]) && isfinite(xyz[2]);
}

static bool put_face(hc_obj_writer *writer, const hc_mesh *mesh, size_t face, vertex_copy *copies,
                     hc_error *error) {
    const uint32_t *corners = mesh->indices + 3 * face;
    for (int i = 0; i < 3; i++) {
        if (corners[i] >= mesh->vertex_count) {
            return hc_fail(error, HC_ERROR_ARGUMENT, "a face's index is out of range");
        }
        if (!is_finite(mesh->positions + 3 * (size_t)corners[i])) {
            return true;
        }
    }
    const uint32_t color = mesh->face_colors ? mesh->face_colors[face] | HC_OPAQUE : 0;
    uint64_t numbers[3];
    for (int i = 0; i < 3; i++) {
        vertex_copy *copy = &copies[corners[i]];
        if (!copy->number || copy->color != color) {
            const float *xyz = mesh->positions + 3 * (size_t)corners[i];
            *copy = (vertex_copy){.number = put_vertex(writer, xyz, color ? &color : NULL),
                                  .color = color};
        }
        numbers[i] = copy->number;
    }
    put_element(writer, 'f', numbers, 3);
    return hc_output_check(writer->output, error);
}

bool hc_obj_write_mesh(void *writer, const hc_mesh *mesh, hc_error *error) {
    vertex_copy *copies = hc_allocate(mesh->vertex_count, sizeof *copies, error);
    bool written = copies != NULL;
    for (size_t face = 0; written && face < mesh->face_count; face++) {
        written = put_face(writer, mesh, face, copies, error);
    }
    free(copies);
    return written;
}

/* Points or lines: elements of `corners` vertices that are not shared. */
static bool put_loose(hc_obj_writer *writer, const float *positions, const uint32_t *colors,
                      size_t count, size_t corners, hc_error *error) {
    for (size_t i = 0; i < count && hc_output_check(writer->output, NULL); i++) {
        const float *xyz = positions + 3 * corners * i;
        if (!is_finite(xyz) || !is_finite(xyz + 3 * (corners - 1))) {
            continue;
        }
        uint64_t numbers[2];
        for (size_t c = 0; c < corners; c++) {
            numbers[c] = put_vertex(writer, xyz + 3 * c, colors ? &colors[i] : NULL);
        }
        put_element(writer, corners == 1 ? 'p' : 'l', numbers, corners);
    }
    return hc_output_check(writer->output, error);
}

bool hc_obj_write_points(void *writer, const hc_points *points, hc_error *error) {
    return put_loose(writer, points->positions, points->colors, points->count, 1, error);
}

bool hc_obj_write_lines(void *writer, const hc_lines *lines, hc_error *error) {
    return put_loose(writer, lines->positions, lines->colors, lines->count, 2, error);
}
