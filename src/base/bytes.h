/* Loading and storing numbers in a stated byte order, whatever the machine's own: le is
 * little-endian and be big-endian. No address needs aligning. */
#ifndef HC_BASE_BYTES_H
#define HC_BASE_BYTES_H

#include <string.h>

#include "base/memory.h"

#define HC_MEGABYTE ((size_t)1 << 20)

/* Whether the bytes begin with those of `mark`, without its NUL. */
static inline bool hc_bytes_start_with(const uint8_t *bytes, size_t size, const char *mark) {
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static inline uint16_t hc_load_le16(const uint8_t *at) {
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t hc_load_le32(const uint8_t *at) {
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline uint64_t hc_load_le64(const uint8_t *at) {
    return hc_load_le32(at) | (uint64_t)hc_load_le32(at + 4) << 32;
}

static inline uint16_t hc_load_be16(const uint8_t *at) {
    return (uint16_t)(at[0] << 8 | at[1]);
}

static inline uint32_t hc_load_be32(const uint8_t *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static inline float hc_load_le_float(const uint8_t *at) {
    const uint32_t bits = hc_load_le32(at);
    float value = 0.0f;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline void hc_store_le16(uint8_t *at, uint16_t value) {
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

static inline void hc_store_le32(uint8_t *at, uint32_t value) {
    hc_store_le16(at, (uint16_t)value);
    hc_store_le16(at + 2, (uint16_t)(value >> 16));
}

static inline void hc_store_le64(uint8_t *at, uint64_t value) {
    hc_store_le32(at, (uint32_t)value);
    hc_store_le32(at + 4, (uint32_t)(value >> 32));
}

static inline void hc_store_be16(uint8_t *at, uint16_t value) {
    at[0] = (uint8_t)(value >> 8);
    at[1] = (uint8_t)value;
}

static inline void hc_store_be32(uint8_t *at, uint32_t value) {
    hc_store_be16(at, (uint16_t)(value >> 16));
    hc_store_be16(at + 2, (uint16_t)value);
}

#endif
