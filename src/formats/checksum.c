#include "formats/checksum.h"

#include "base/bytes.h"

/* The polynomial of CRC-32, 0x04C11DB7, reversed because each byte is taken lowest bit first. */
#define CRC_POLYNOMIAL 0xEDB88320u

enum {
    ADLER_MODULUS = 65521, /* the greatest prime below 2^16 */
    ADLER_RUN = 5552,      /* the most bytes whose sums fit 32 bits */
    CRC_TABLE_WORTH = 1024 /* bytes; fewer are done sooner than the tables are made */
};

/* Eight steps of long division by the polynomial, in which subtraction is exclusive or. */
static uint32_t shift_out_byte(uint32_t crc) {
    for (int bit = 0; bit < 8; bit++) {
        crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    }
    return crc;
}

/* Slicing-by-4: tables[n][b] is what byte b becomes after n more bytes have followed it. A CRC
 * is linear, so four bytes can be looked up apart and combined. The tables are made on each
 * call, which spares a mutable global. */
static uint32_t crc_of_words(uint32_t crc, const uint8_t *bytes, size_t words) {
    uint32_t tables[4][256];
    for (int n = 0; n < 4; n++) {
        for (uint32_t b = 0; b < 256; b++) {
            tables[n][b] = n == 0 ? shift_out_byte(b)
                                  : tables[n - 1][b] >> 8 ^ tables[0][tables[n - 1][b] & 255];
        }
    }
    for (size_t i = 0; i < words; i++) {
        crc ^= hc_load_le32(bytes + 4 * i);
        crc = tables[3][crc & 255] ^ tables[2][crc >> 8 & 255] ^ tables[1][crc >> 16 & 255] ^
              tables[0][crc >> 24];
    }
    return crc;
}

uint32_t hc_crc32(const uint8_t *bytes, size_t size) {
    const size_t words = size >= CRC_TABLE_WORTH ? size / 4 : 0;
    uint32_t crc = words ? crc_of_words(UINT32_MAX, bytes, words) : UINT32_MAX;
    for (size_t i = 4 * words; i < size; i++) {
        crc = shift_out_byte(crc ^ bytes[i]);
    }
    return ~crc;
}

uint32_t hc_adler32(const uint8_t *bytes, size_t size) {
    uint32_t sum = 1;
    uint32_t sum_of_sums = 0;
    for (size_t i = 0; i < size;) {
        const size_t end = size - i < ADLER_RUN ? size : i + ADLER_RUN;
#pragma GCC unroll 8
        for (; i < end; i++) {
            sum += bytes[i];
            sum_of_sums += sum;
        }
        sum %= ADLER_MODULUS;
        sum_of_sums %= ADLER_MODULUS;
    }
    return sum_of_sums << 16 | sum;
}
