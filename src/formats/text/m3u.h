/* Reading M3U and M3U8, the lists of songs that music players save: a path or an address a line,
 * with comments and directives, such as #EXTINF, after '#'. Nothing here touches the disk. */
#ifndef HC_FORMATS_TEXT_M3U_H
#define HC_FORMATS_TEXT_M3U_H

#include "base/error.h"

#define HC_M3U_MAX_BYTES ((size_t)16 << 20)

/* Cuts a line of decoded text down, in place, to the path that it names, which is NULL if it names
 * none. A file: address becomes a path; any other, or a file on another machine, is an error. */
bool hc_m3u_parse_line(char *line, const char **path, hc_error *error);

#endif
