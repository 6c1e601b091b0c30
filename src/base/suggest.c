#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/maths.h"
#include "base/text.h"

enum {
    COMPARED_BYTES = 48
};

static size_t fold_name(const char *name, char out[COMPARED_BYTES + 1]) {
    const size_t length = hc_min_size(strlen(name), COMPARED_BYTES);
    for (size_t i = 0; i < length; i++) {
        out[i] = hc_name_fold(name[i]);
    }
    out[length] = '\0';
    return length;
}

/* The Damerau-Levenshtein distance, in its restricted form (optimal string alignment): the fewest
 * insertions, deletions, changes and swaps of neighbours that turn one into the other. A part of a
 * name, such as "candy" of "cotton-candy", is never counted as more than 2 from it. */
static size_t edit_distance(const char *typed, const char *name) {
    char a[COMPARED_BYTES + 1];
    char b[COMPARED_BYTES + 1];
    const size_t rows = fold_name(typed, a);
    const size_t columns = fold_name(name, b);
    size_t cost[COMPARED_BYTES + 1][COMPARED_BYTES + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = hc_min_size(hc_min_size(cost[i - 1][j], cost[i][j - 1]) + 1,
                                     cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = hc_min_size(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return rows >= 3 && strstr(b, a) ? hc_min_size(cost[rows][columns], 2) : cost[rows][columns];
}

void hc_suggest(hc_suggestion *suggestion, const char *name) {
    const size_t distance = edit_distance(suggestion->typed, name);
    if (!suggestion->nearest[0] || distance < suggestion->distance) {
        hc_text_copy(suggestion->nearest, sizeof suggestion->nearest, name);
        suggestion->distance = distance;
    }
    const size_t used = strlen(suggestion->all);
    const size_t room = sizeof suggestion->all - used;
    if (snprintf(suggestion->all + used, room, "%s%s", used ? ", " : "", name) >= (int)room) {
        suggestion->too_many = true;
    }
}

bool hc_suggestion_is_close(const hc_suggestion *suggestion) {
    const char *letters = suggestion->typed + strspn(suggestion->typed, "-");
    return suggestion->nearest[0] && suggestion->distance <= 1 + strlen(letters) / 3;
}

bool hc_suggestion_fail(const hc_suggestion *suggestion, const char *kind, hc_error *error) {
    char typed[sizeof suggestion->nearest];
    const char *more = hc_text_copy(typed, sizeof typed, suggestion->typed) ? "" : "...";
    if (!suggestion->nearest[0]) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "there are none");
    } else if (hc_suggestion_is_close(suggestion)) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "did you mean '%s'?", suggestion->nearest);
    } else if (suggestion->too_many) {
        hc_error_set(error, HC_ERROR_ARGUMENT, "the nearest is '%s'", suggestion->nearest);
    } else {
        hc_error_set(error, HC_ERROR_ARGUMENT, "choose from %s", suggestion->all);
    }
    return hc_blame(error, "unknown %s '%s%s'; ", kind, typed, more);
}

bool hc_choice_parse(const char *text, const char *kind, const char *const *choices, int *index,
                     hc_error *error) {
    hc_suggestion names = {.typed = text};
    for (int i = 0; text && choices[i]; i++) {
        if (hc_name_equal(text, choices[i])) {
            *index = i;
            return true;
        }
        hc_suggest(&names, choices[i]);
    }
    return !text || hc_suggestion_fail(&names, kind, error);
}
