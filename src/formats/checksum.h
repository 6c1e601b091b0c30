/* The checksums of PNG (CRC-32) and of zlib (Adler-32). */
#ifndef HC_FORMATS_CHECKSUM_H
#define HC_FORMATS_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

uint32_t hc_crc32(const uint8_t *bytes, size_t size);

/* These carry on from the checksum of the bytes before. */
uint32_t hc_crc32_after(uint32_t checksum, const uint8_t *bytes, size_t size);
#define HC_ADLER_START 1u
uint32_t hc_adler32(uint32_t checksum, const uint8_t *bytes, size_t size);

/* A fuzzer cannot guess checksums, and would never get past them to the code behind. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define HC_CHECKSUMS_MATTER 0
#else
#define HC_CHECKSUMS_MATTER 1
#endif

#endif
