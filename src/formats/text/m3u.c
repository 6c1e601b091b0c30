#include "formats/text/m3u.h"

#include <string.h>

#include "base/text.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

/* Moves past a prefix, which is in lower case, if the text starts with it in any case. */
static bool skip_prefix(char **text, const char *prefix) {
    size_t i = 0;
    for (; prefix[i]; i++) {
        if (hc_name_fold((*text)[i]) != prefix[i]) {
            return false;
        }
    }
    *text += i;
    return true;
}

static int hex_value(char digit) {
    static const char digits[] = "0123456789abcdef";
    const char *found = digit ? strchr(digits, hc_name_fold(digit)) : NULL;
    return found ? (int)(found - digits) : -1;
}

/* Percent-decoding. A '%' that starts no escape stays, and so does %00, which would end the path.
 */
static void decode_escapes(char *text) {
    char *out = text;
    for (const char *at = text; *at; at++) {
        const int high = *at == '%' ? hex_value(at[1]) : -1;
        const int low = high >= 0 ? hex_value(at[2]) : -1;
        if (low >= 0 && high + low > 0) {
            *out++ = (char)(16 * high + low);
            at += 2;
        } else {
            *out++ = *at;
        }
    }
    *out = '\0';
}

/* Takes what follows "file:". Another machine's name is left in front, after two slashes. */
static char *path_of_address(char *rest) {
    if (skip_prefix(&rest, "//localhost/") || skip_prefix(&rest, "///")) {
        rest--;
    }
    decode_escapes(rest);
    const bool has_drive = rest[0] == '/' && strspn(rest + 1, LETTERS) == 1 && rest[2] == ':';
    return rest + has_drive;
}

/* A scheme of one letter is a Windows drive. Two slashes start the name of a machine. */
static bool is_remote(const char *text) {
    const size_t scheme = strspn(text, LETTERS "0123456789+-.");
    return (scheme > 1 && strncmp(text + scheme, "://", strlen("://")) == 0) ||
           strspn(text, "/\\") > 1;
}

bool hc_m3u_parse_line(char *line, const char **path, hc_error *error) {
    *path = NULL;
    char *text = hc_text_trim(line);
    if (*text == '#') {
        return true;
    }
    if (skip_prefix(&text, "file:")) {
        text = path_of_address(text);
    }
    if (is_remote(text)) {
        return hc_fail(error, HC_ERROR_UNSUPPORTED,
                       "'%.100s' is a network address, and only files on this machine are played",
                       text);
    }
    *path = *text ? text : NULL;
    return true;
}
