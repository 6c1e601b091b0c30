/* Compression in the zlib format (RFC 1950 and 1951), which PNG uses. */
#ifndef HC_FORMATS_DEFLATE_H
#define HC_FORMATS_DEFLATE_H

#include "base/bytes.h"

/* No stream expands by more than this: the longest match, 258 bytes, takes at least 2 bits. */
#define HC_DEFLATE_MAX_RATIO 1032

/* Appends the compressed form of under 2 GB of bytes to `stream`. */
bool hc_deflate(const uint8_t *bytes, size_t size, hc_buffer *stream, hc_error *error);

/* Expands a stream that must give exactly `size` bytes. */
bool hc_inflate(const uint8_t *stream, size_t stream_size, uint8_t *bytes, size_t size,
                hc_error *error);

#endif
