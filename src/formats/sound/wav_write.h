/* Writing 16-bit WAV. These make the bytes; the caller sends them to a file or a pipe. */
#ifndef HC_FORMATS_SOUND_WAV_WRITE_H
#define HC_FORMATS_SOUND_WAV_WRITE_H

#include <stddef.h>
#include <stdint.h>

#define HC_WAV_MAX_HEADER_BYTES 80

/* The header for that many frames, and its size. Sound beyond 4 GiB gets an RF64 header. */
size_t hc_wav_header(uint8_t header[HC_WAV_MAX_HEADER_BYTES], uint32_t rate_hz, uint16_t channels,
                     uint64_t frames);

/* Two bytes a sample, to follow the header. */
void hc_wav_pack(uint8_t *bytes, const int16_t *samples, size_t count);

#endif
