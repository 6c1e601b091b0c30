/* How a call says why it failed. The caller owns the hc_error, and may pass NULL instead. */
#ifndef HALCYON_ERROR_H
#define HALCYON_ERROR_H

typedef enum hc_error_code {
    HC_OK = 0,
    HC_ERROR_ARGUMENT,    /* a value out of range, an unknown name, a call out of order */
    HC_ERROR_MEMORY,      /* an allocation failed, or a thread could not start */
    HC_ERROR_UNSUPPORTED, /* valid, but not something this build or CPU can do */
    HC_ERROR_IO,          /* a file or device could not be opened, read or written */
    HC_ERROR_FORMAT,      /* a file is damaged, or is not what it claims to be */
    HC_ERROR_LIMIT        /* an input is over a stated limit of size or nesting */
} hc_error_code;

typedef struct hc_error {
    hc_error_code code;
    char message[256]; /* one line of UTF-8, with no newline */
} hc_error;

#endif
