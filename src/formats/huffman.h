/* What deflate and inflate share: the alphabets of RFC 1951, and prefix codes over them. */
#ifndef HC_FORMATS_HUFFMAN_H
#define HC_FORMATS_HUFFMAN_H

#include <stdbool.h>
#include <stdint.h>

enum {
    HC_HUFFMAN_MAX_BITS = 15,
    HC_HUFFMAN_MAX_SYMBOLS = 288,

    /* The main (literal/length) alphabet: 256 bytes, the end of a block, then lengths of matches.
     */
    HC_DEFLATE_END = 256,
    HC_DEFLATE_FIRST_LENGTH = 257,
    HC_DEFLATE_MAIN_SYMBOLS = 286,
    HC_DEFLATE_DISTANCE_SYMBOLS = 30,
    HC_DEFLATE_MIN_MATCH = 3,
    HC_DEFLATE_MAX_MATCH = 258,
    HC_DEFLATE_WINDOW = 32768,

    /* A block's header gives its codes' lengths with 0 to 15 and three kinds of run. */
    HC_DEFLATE_REPEAT = 16,
    HC_DEFLATE_FEW_ZEROS = 17,
    HC_DEFLATE_MANY_ZEROS = 18,
    HC_DEFLATE_HEADER_SYMBOLS = 19
};

typedef enum hc_deflate_block {
    HC_DEFLATE_STORED,
    HC_DEFLATE_FIXED,
    HC_DEFLATE_DYNAMIC
} hc_deflate_block;

/* The order in which a header gives the lengths of its own code. */
extern const uint8_t hc_deflate_header_order[HC_DEFLATE_HEADER_SYMBOLS];

/* A symbol stands for the values from `least`, told apart by the bits that follow it. */
typedef struct hc_deflate_range {
    uint32_t least, extra_bits;
} hc_deflate_range;

/* Four symbols to each doubling of the length, and one for the longest match alone. */
static inline hc_deflate_range hc_deflate_length_range(uint32_t symbol) {
    const uint32_t n = symbol - HC_DEFLATE_FIRST_LENGTH;
    if (symbol == HC_DEFLATE_MAIN_SYMBOLS - 1) {
        return (hc_deflate_range){HC_DEFLATE_MAX_MATCH, 0};
    }
    const uint32_t bits = n < 8 ? 0 : n / 4 - 1;
    return (hc_deflate_range){HC_DEFLATE_MIN_MATCH + ((n - 4 * bits) << bits), bits};
}

/* Two symbols to each doubling of the distance. */
static inline hc_deflate_range hc_deflate_distance_range(uint32_t symbol) {
    const uint32_t bits = symbol < 4 ? 0 : symbol / 2 - 1;
    return (hc_deflate_range){1 + ((symbol - 2 * bits) << bits), bits};
}

/* How many code lengths a header symbol stands for: 1; 3 to 6 repeats; 3 to 10 zeros; or 11 to
 * 138. */
static inline hc_deflate_range hc_deflate_header_range(uint32_t symbol) {
    if (symbol < HC_DEFLATE_REPEAT) {
        return (hc_deflate_range){1, 0};
    }
    return symbol == HC_DEFLATE_MANY_ZEROS ? (hc_deflate_range){11, 7}
                                           : (hc_deflate_range){3, symbol - HC_DEFLATE_REPEAT + 2};
}

/* The lengths, none over max_bits, of a complete Huffman code for symbols that occur so many
 * times; 0 for unused ones. */
void hc_huffman_lengths(const uint32_t *frequencies, int count, int max_bits, uint8_t *lengths);

/* The canonical code with those lengths, first bit lowest. False if they leave no room for one. */
bool hc_huffman_codes(const uint8_t *lengths, int count, uint16_t *codes);

#endif
