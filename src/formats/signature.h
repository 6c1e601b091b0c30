/* Naming, by their magic numbers, the files that people offer by mistake, so that a refusal can say
 * what to do. */
#ifndef HC_FORMATS_SIGNATURE_H
#define HC_FORMATS_SIGNATURE_H

#include <stddef.h>
#include <stdint.h>

typedef enum hc_signature_kind {
    HC_SIGNATURE_PICTURE,
    HC_SIGNATURE_MODEL,
    HC_SIGNATURE_OTHER
} hc_signature_kind;

typedef struct hc_signature {
    const char *mark; /* how the file begins; '?' stands for any byte */
    hc_signature_kind kind;
    const char *name; /* completes "this is " */
} hc_signature;

/* NULL if the bytes look like nothing in the table. */
const hc_signature *hc_signature_find(const uint8_t *bytes, size_t size);

#endif
