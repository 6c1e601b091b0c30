/* Answering a misspelt name with the nearest right one:
 *
 *     hc_suggestion names = {.typed = text};
 *     for (each valid name) hc_suggest(&names, name);
 *     return hc_suggestion_fail(&names, "preset", error);
 */
#ifndef HC_BASE_SUGGEST_H
#define HC_BASE_SUGGEST_H

#include <stdbool.h>
#include <stddef.h>

#include "halcyon/error.h"

typedef struct hc_suggestion {
    const char *typed;
    char nearest[64]; /* empty until a name is offered */
    size_t distance;  /* in single-letter edits */
    char all[160];    /* the names so far, while they fit */
    bool too_many;
} hc_suggestion;

void hc_suggest(hc_suggestion *suggestion, const char *name);

/* Whether the nearest name is likely to be what was meant. */
bool hc_suggestion_is_close(const hc_suggestion *suggestion);

/* Sets "unknown KIND 'x'; did you mean 'y'?", or lists the names if none is close. Returns false.
 */
bool hc_suggestion_fail(const hc_suggestion *suggestion, const char *kind, hc_error *error);

/* Finds the text among choices that end in NULL, or fails as above. NULL text leaves the index. */
bool hc_choice_parse(const char *text, const char *kind, const char *const *choices, int *index,
                     hc_error *error);

static inline bool hc_is_choice(const char *text, const char *const *choices) {
    int index = 0;
    return text && hc_choice_parse(text, "name", choices, &index, NULL);
}

#endif
