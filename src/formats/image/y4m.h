/* Writing YUV4MPEG2, the raw video that encoders read from a pipe: 8-bit 4:2:0 with BT.601 colours
 * in the limited range, which is what readers assume, as the format cannot name a matrix.
 *
 * A stream is one header line, then frames that depend on nothing but their own pixels. */
#ifndef HC_FORMATS_IMAGE_Y4M_H
#define HC_FORMATS_IMAGE_Y4M_H

#include "base/string_buffer.h"
#include "halcyon/image.h"

/* Both append. The rate is `frames` in `seconds`. */
void hc_y4m_header(hc_string *out, int width, int height, uint64_t frames, uint64_t seconds);
void hc_y4m_frame(hc_string *out, const hc_image *image);

#endif
