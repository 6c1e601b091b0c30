#include "formats/checksum.h"

#include "base/bytes.h"

/* The polynomial of CRC-32, 0x04C11DB7, reversed because each byte is taken lowest bit first. */
#define CRC_POLYNOMIAL 0xEDB88320u

enum {
    ADLER_MODULUS = 65521, /* the greatest prime below 2^16 */
    ADLER_RUN = 22 * 8,    /* the most words whose lanes' sums fit 16 bits */
    CRC_SLICES = 12,
    CRC_TABLE_WORTH = 1024 /* bytes; fewer are done sooner than the tables are made */
};

/* Eight steps of long division by the polynomial, in which subtraction is exclusive or. */
static uint32_t shift_out_byte(uint32_t crc) {
    for (int bit = 0; bit < 8; bit++) {
        crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    }
    return crc;
}

/* Slicing-by-12: tables[n][b] is what byte b becomes after n more bytes have followed it. A CRC
 * is linear, so twelve bytes can be looked up apart and combined. The tables are made on each
 * call, which spares a mutable global. */
static uint32_t crc_of_runs(uint32_t crc, const uint8_t *bytes, size_t runs) {
    uint32_t tables[CRC_SLICES][256];
    for (int n = 0; n < CRC_SLICES; n++) {
        for (uint32_t b = 0; b < 256; b++) {
            tables[n][b] = n == 0 ? shift_out_byte(b)
                                  : tables[n - 1][b] >> 8 ^ tables[0][tables[n - 1][b] & 255];
        }
    }
    for (size_t i = 0; i < runs; i++, bytes += CRC_SLICES) {
        const uint32_t first = crc ^ hc_load_le32(bytes);
        crc = 0;
#pragma GCC unroll 12
        for (int n = 0; n < CRC_SLICES; n++) {
            const int at = CRC_SLICES - 1 - n;
            crc ^= tables[n][at < 4 ? first >> 8 * at & 255 : bytes[at]];
        }
    }
    return crc;
}

uint32_t hc_crc32(const uint8_t *bytes, size_t size) {
    return hc_crc32_after(0, bytes, size);
}

uint32_t hc_crc32_after(uint32_t checksum, const uint8_t *bytes, size_t size) {
    const size_t runs = size >= CRC_TABLE_WORTH ? size / CRC_SLICES : 0;
    uint32_t crc = runs ? crc_of_runs(~checksum, bytes, runs) : ~checksum;
    for (size_t i = CRC_SLICES * runs; i < size; i++) {
        crc = shift_out_byte(crc ^ bytes[i]);
    }
    return ~crc;
}

/* Adler-32 is the sum of the bytes, and the sum of those sums. Each of a word's eight bytes gets a
 * 16-bit lane with both sums of its own (SWAR). A byte that is k places into its word counts k
 * times less in the second sum than the word's first. */
static void add_adler_run(const uint8_t *bytes, uint64_t *sum, uint64_t *sum_of_sums) {
    const uint64_t even_bytes = UINT64_C(0x00FF00FF00FF00FF);
    uint64_t sums[2] = {0, 0};
    uint64_t sums_of_sums[2] = {0, 0};
#pragma GCC unroll 22
    for (size_t at = 0; at < ADLER_RUN; at += 8) {
        const uint64_t word = hc_load_le64(bytes + at);
        sums_of_sums[0] += sums[0] += word & even_bytes;
        sums_of_sums[1] += sums[1] += word >> 8 & even_bytes;
    }
    *sum_of_sums += *sum * ADLER_RUN;
#pragma GCC unroll 8
    for (unsigned k = 0; k < 8; k++) {
        const uint64_t lane = sums[k % 2] >> k / 2 * 16 & 0xFFFF;
        *sum += lane;
        *sum_of_sums += 8 * (sums_of_sums[k % 2] >> k / 2 * 16 & 0xFFFF) - k * lane;
    }
}

uint32_t hc_adler32(uint32_t checksum, const uint8_t *bytes, size_t size) {
    uint64_t sum = checksum & 0xFFFF;
    uint64_t sum_of_sums = checksum >> 16;
    for (; size >= ADLER_RUN; size -= ADLER_RUN, bytes += ADLER_RUN) {
        add_adler_run(bytes, &sum, &sum_of_sums);
        sum %= ADLER_MODULUS;
    }
    for (size_t i = 0; i < size; i++) {
        sum += bytes[i];
        sum_of_sums += sum;
    }
    return (uint32_t)(sum_of_sums % ADLER_MODULUS << 16 | sum % ADLER_MODULUS);
}
