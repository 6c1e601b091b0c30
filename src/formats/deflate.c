/* Deflate is LZ77 followed by Huffman coding. Repeats are found through short hash chains and taken
 * greedily, with no lazy matching, which gives up a little size for speed. They are written in
 * blocks that have Huffman codes of their own. */
#include "formats/deflate.h"

#include "base/maths.h"
#include "base/memory.h"
#include "formats/checksum.h"
#include "formats/huffman.h"

enum {
    HASH_BITS = 15,
    HASHED_BYTES = 4, /* so the shortest match that is looked for */
    CHAIN_DEPTH = 8,  /* candidates tried at each position */
    INDEXED_TAIL = 6, /* only a match's last positions are indexed, which makes flat areas quick */
    BLOCK_TOKENS = 32768,
    BLOCK_BYTES = 6 * BLOCK_TOKENS + 1024, /* 15 + 5 + 15 + 13 bits a token, and a header */
    STORED_BYTES = 65535,
    STORED_OVERHEAD = 5,
    HEADER_MAX_BITS = 7, /* the header's own code lengths are written in 3 bits */
    ALL_SYMBOLS = HC_DEFLATE_MAIN_SYMBOLS + HC_DEFLATE_DISTANCE_SYMBOLS
};

/* A match; or, with a distance of 0, the byte `value`. */
typedef struct token {
    uint16_t value, distance;
} token;

typedef struct code {
    uint32_t frequencies[HC_HUFFMAN_MAX_SYMBOLS];
    uint8_t lengths[HC_HUFFMAN_MAX_SYMBOLS];
    uint16_t codes[HC_HUFFMAN_MAX_SYMBOLS];
} code;

typedef struct bit_writer {
    hc_buffer *stream;
    uint64_t bits;
    uint32_t count; /* under 8 between calls */
} bit_writer;

typedef struct deflater {
    const uint8_t *bytes;
    size_t size, position;
    /* The hash chains, as positions plus one, so that 0 is none: the latest with each hash, and
     * for each position in the window the one before it. */
    uint32_t latest[1 << HASH_BITS], earlier[HC_DEFLATE_WINDOW];
    token tokens[BLOCK_TOKENS];
    size_t token_count;
    code main, distances, header;
    bit_writer writer;
} deflater;

/* Finding repeats ------------------------------------------------------------------------- */

/* Puts a position at the head of its chain, and returns the old head. The hash is Knuth's
 * multiplicative one: the top bits of the product with a prime near 2^32 / phi. */
static uint32_t index_position(deflater *d, size_t position) {
    const uint32_t hash = hc_load_le32(d->bytes + position) * 0x9E3779B1u >> (32 - HASH_BITS);
    const uint32_t previous = d->latest[hash];
    d->earlier[position % HC_DEFLATE_WINDOW] = previous;
    d->latest[hash] = (uint32_t)position + 1;
    return previous;
}

/* Eight bytes at a time. In little-endian order, the lowest bit that differs is in the first
 * byte that does. */
static size_t common_length(const uint8_t *a, const uint8_t *b, size_t most) {
    size_t length = 0;
    for (; length + 8 <= most; length += 8) {
        const uint64_t difference = hc_load_le64(a + length) ^ hc_load_le64(b + length);
        if (difference) {
            return length + (size_t)__builtin_ctzll(difference) / 8;
        }
    }
    while (length < most && a[length] == b[length]) {
        length++;
    }
    return length;
}

/* Walks the chain from the nearest candidate back. One can beat the best so far only if it also
 * matches at the byte just past that length, so that byte is tried first. */
static token longest_match(deflater *d) {
    const uint8_t *here = d->bytes + d->position;
    const size_t left = d->size - d->position;
    const size_t most = hc_min_size(left, HC_DEFLATE_MAX_MATCH);
    token best = {.value = *here};
    size_t best_length = HASHED_BYTES - 1;
    uint32_t link = left < HASHED_BYTES ? 0 : index_position(d, d->position);
    for (int depth = 0; link && depth < CHAIN_DEPTH && best_length < most; depth++) {
        const size_t distance = d->position + 1 - link;
        if (distance >= HC_DEFLATE_WINDOW) {
            break;
        }
        const uint8_t *there = here - distance;
        const size_t length =
            there[best_length] == here[best_length] ? common_length(there, here, most) : 0;
        if (length > best_length) {
            best_length = length;
            best = (token){.value = (uint16_t)length, .distance = (uint16_t)distance};
        }
        link = d->earlier[(link - 1) % HC_DEFLATE_WINDOW];
    }
    return best;
}

static void gather_tokens(deflater *d) {
    for (d->token_count = 0; d->token_count < BLOCK_TOKENS && d->position < d->size;) {
        const token found = longest_match(d);
        d->tokens[d->token_count++] = found;
        const size_t length = found.distance ? found.value : 1;
        const size_t end = d->position + length;
        size_t next = length > INDEXED_TAIL ? end - INDEXED_TAIL : d->position + 1;
        for (; next < end && next + HASHED_BYTES <= d->size; next++) {
            index_position(d, next);
        }
        d->position = end;
    }
}

/* Writing blocks -------------------------------------------------------------------------- */

/* Stores eight bytes whatever the count, so the stream needs that much spare room. */
static inline void put_bits(bit_writer *writer, uint32_t value, uint32_t count) {
    writer->bits |= (uint64_t)value << writer->count;
    writer->count += count;
    hc_store_le64(writer->stream->bytes + writer->stream->size, writer->bits);
    writer->stream->size += writer->count / 8;
    writer->bits >>= writer->count & ~7u;
    writer->count %= 8;
}

static void finish_byte(bit_writer *writer) {
    put_bits(writer, 0, (8 - writer->count) % 8);
}

/* A symbol's code, then the extra bits that place `value` in its range. */
static inline void put_symbol(bit_writer *writer, const code *from, uint32_t symbol,
                              hc_deflate_range range, uint32_t value) {
    put_bits(writer, from->codes[symbol] | (value - range.least) << from->lengths[symbol],
             from->lengths[symbol] + range.extra_bits);
}

static uint32_t highest_bit(uint32_t value) {
    return 31 - (uint32_t)__builtin_clz(value);
}

/* This and the next are the inverses of hc_deflate_length_range and hc_deflate_distance_range. A
 * symbol is like a tiny float: the place of the highest bit, then the two bits below it, or for
 * a distance the one. */
static uint32_t length_symbol(uint32_t length) {
    if (length == HC_DEFLATE_MAX_MATCH) {
        return HC_DEFLATE_MAIN_SYMBOLS - 1;
    }
    const uint32_t excess = length - HC_DEFLATE_MIN_MATCH;
    const uint32_t bits = highest_bit(excess | 4) - 2;
    return HC_DEFLATE_FIRST_LENGTH + 4 * bits + (excess >> bits);
}

static uint32_t distance_symbol(uint32_t distance) {
    const uint32_t bits = highest_bit((distance - 1) | 2) - 1;
    return 2 * bits + ((distance - 1) >> bits);
}

static void make_code(code *made, int count, int max_bits) {
    hc_huffman_lengths(made->frequencies, count, max_bits, made->lengths);
    hc_huffman_codes(made->lengths, count, made->codes);
    memset(made->frequencies, 0, sizeof made->frequencies);
}

static void make_block_codes(deflater *d) {
    for (size_t i = 0; i < d->token_count; i++) {
        const token t = d->tokens[i];
        d->main.frequencies[t.distance ? length_symbol(t.value) : t.value]++;
        if (t.distance) {
            d->distances.frequencies[distance_symbol(t.distance)]++;
        }
    }
    d->main.frequencies[HC_DEFLATE_END] = 1;
    make_code(&d->main, HC_DEFLATE_MAIN_SYMBOLS, HC_HUFFMAN_MAX_BITS);
    make_code(&d->distances, HC_DEFLATE_DISTANCE_SYMBOLS, HC_HUFFMAN_MAX_BITS);
}

/* Run-length coding of the code lengths: the header symbol for lengths[at] and as many after it
 * as it can cover, *run in all. The format allows runs of up to 138 zeros, or 6 repeats. */
static uint32_t run_symbol(const uint8_t *lengths, uint32_t at, uint32_t *run) {
    const uint32_t most = lengths[at] == 0 ? 138 : at > 0 && lengths[at - 1] == lengths[at] ? 6 : 1;
    *run = 1;
    while (*run < most && at + *run < ALL_SYMBOLS && lengths[at + *run] == lengths[at]) {
        ++*run;
    }
    if (*run < hc_deflate_header_range(HC_DEFLATE_REPEAT).least) {
        *run = 1;
        return lengths[at];
    }
    if (lengths[at] != 0) {
        return HC_DEFLATE_REPEAT;
    }
    const bool many = *run >= hc_deflate_header_range(HC_DEFLATE_MANY_ZEROS).least;
    return many ? HC_DEFLATE_MANY_ZEROS : HC_DEFLATE_FEW_ZEROS;
}

/* A dynamic block's header (RFC 1951, 3.2.7): the sizes of the three alphabets, the lengths of
 * the header's own code, then in that code the lengths of the other two. */
static void put_codes(deflater *d) {
    uint8_t lengths[ALL_SYMBOLS];
    memcpy(lengths, d->main.lengths, HC_DEFLATE_MAIN_SYMBOLS);
    memcpy(lengths + HC_DEFLATE_MAIN_SYMBOLS, d->distances.lengths, HC_DEFLATE_DISTANCE_SYMBOLS);
    for (uint32_t at = 0, run = 0; at < ALL_SYMBOLS; at += run) {
        d->header.frequencies[run_symbol(lengths, at, &run)]++;
    }
    make_code(&d->header, HC_DEFLATE_HEADER_SYMBOLS, HEADER_MAX_BITS);
    put_bits(&d->writer, HC_DEFLATE_MAIN_SYMBOLS - HC_DEFLATE_FIRST_LENGTH, 5);
    put_bits(&d->writer, HC_DEFLATE_DISTANCE_SYMBOLS - 1, 5);
    put_bits(&d->writer, HC_DEFLATE_HEADER_SYMBOLS - 4, 4);
    for (int i = 0; i < HC_DEFLATE_HEADER_SYMBOLS; i++) {
        put_bits(&d->writer, d->header.lengths[hc_deflate_header_order[i]], 3);
    }
    for (uint32_t at = 0, run = 0; at < ALL_SYMBOLS; at += run) {
        const uint32_t symbol = run_symbol(lengths, at, &run);
        put_symbol(&d->writer, &d->header, symbol, hc_deflate_header_range(symbol), run);
    }
}

static void put_tokens(deflater *d) {
    /* Copies, which the compiler knows that no store to the stream can change. */
    hc_buffer stream = *d->writer.stream;
    bit_writer writer = {.stream = &stream, .bits = d->writer.bits, .count = d->writer.count};
    for (size_t i = 0; i < d->token_count; i++) {
        const token t = d->tokens[i];
        if (!t.distance) {
            put_bits(&writer, d->main.codes[t.value], d->main.lengths[t.value]);
            continue;
        }
        const uint32_t length = length_symbol(t.value);
        put_symbol(&writer, &d->main, length, hc_deflate_length_range(length), t.value);
        const uint32_t far = distance_symbol(t.distance);
        put_symbol(&writer, &d->distances, far, hc_deflate_distance_range(far), t.distance);
    }
    put_bits(&writer, d->main.codes[HC_DEFLATE_END], d->main.lengths[HC_DEFLATE_END]);
    *d->writer.stream = stream;
    d->writer.bits = writer.bits;
    d->writer.count = writer.count;
}

static void put_block_start(deflater *d, hc_deflate_block kind) {
    put_bits(&d->writer, d->position == d->size, 1);
    put_bits(&d->writer, kind, 2);
}

static void put_stored_block(deflater *d, size_t length) {
    put_block_start(d, HC_DEFLATE_STORED);
    finish_byte(&d->writer);
    put_bits(&d->writer, (uint32_t)length, 16);
    put_bits(&d->writer, (uint32_t)length ^ 0xFFFF, 16);
    hc_buffer *stream = d->writer.stream;
    memcpy(stream->bytes + stream->size, d->bytes + d->position - length, length);
    stream->size += length;
}

/* Writes a dynamic block, and takes it back if the plain bytes would have been shorter. */
static void put_block(deflater *d) {
    const size_t start = d->position;
    const size_t stream_start = d->writer.stream->size;
    const bit_writer before = d->writer;
    gather_tokens(d);
    make_block_codes(d);
    put_block_start(d, HC_DEFLATE_DYNAMIC);
    put_codes(d);
    put_tokens(d);
    const size_t length = d->position - start;
    if (length <= STORED_BYTES &&
        length + STORED_OVERHEAD < d->writer.stream->size - stream_start) {
        d->writer = before;
        d->writer.stream->size = stream_start;
        put_stored_block(d, length);
    }
}

static bool put_blocks(deflater *d, hc_error *error) {
    do {
        if (!hc_buffer_reserve(d->writer.stream, BLOCK_BYTES, error)) {
            return false;
        }
        put_block(d);
    } while (d->position < d->size);
    finish_byte(&d->writer);
    return true;
}

bool hc_deflate(const uint8_t *bytes, size_t size, hc_buffer *stream, hc_error *error) {
    static const uint8_t header[] = {0x78, 0x5E}; /* deflate, a 32 KB window, quickly made */
    deflater *d = hc_allocate(1, sizeof *d, error);
    if (!d) {
        return false;
    }
    d->bytes = bytes;
    d->size = size;
    d->writer.stream = stream;
    uint8_t trailer[4];
    hc_store_be32(trailer, hc_adler32(bytes, size));
    const bool done = hc_buffer_append(stream, header, sizeof header, error) &&
                      put_blocks(d, error) &&
                      hc_buffer_append(stream, trailer, sizeof trailer, error);
    free(d);
    return done;
}
