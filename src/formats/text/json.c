/* A recursive-descent parser. Each take_ function consumes what it names, or fails. */
#include "formats/text/json.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

typedef struct parser {
    char *at;
    const char *end;
    uint32_t line;
    size_t value_count;
    hc_error *error;
} parser;

static bool expected(const parser *in, const char *what) {
    if (!*in->at) {
        return hc_fail(in->error, HC_ERROR_FORMAT, "the JSON ends where %s should come", what);
    }
    const char *next = in->at;
    char found[HC_UTF8_BYTES + 1] = {0};
    hc_utf8_put(hc_utf8_next(&next), found);
    return hc_fail(in->error, HC_ERROR_FORMAT, "the JSON has '%s' where %s should come", found,
                   what);
}

static void skip_blanks(parser *in) {
    for (; *in->at == ' ' || *in->at == '\t' || *in->at == '\n' || *in->at == '\r'; in->at++) {
        in->line += *in->at == '\n';
    }
}

static bool take(parser *in, const char *word) {
    const bool found = strncmp(in->at, word, strlen(word)) == 0;
    in->at += found ? strlen(word) : 0;
    return found;
}

static bool take_mark(parser *in, const char *mark) {
    skip_blanks(in);
    return take(in, mark);
}

static bool take_code_unit(parser *in, uint32_t *unit) {
    *unit = 0;
    for (int i = 0; i < 4; i++, in->at++) {
        const int digit = hc_hex_digit(*in->at);
        if (digit < 0) {
            return expected(in, "a hexadecimal digit");
        }
        *unit = *unit * 16 + (uint32_t)digit;
    }
    return true;
}

/* A \u escape is a UTF-16 code unit. A surrogate pair, one from 0xD800 and one from 0xDC00,
 * gives ten bits each of a character from 0x10000 up. Half a pair, or a NUL, becomes the
 * replacement character. */
static bool take_character_code(parser *in, uint32_t *character) {
    if (!take_code_unit(in, character)) {
        return false;
    }
    char *after = in->at;
    uint32_t low = 0;
    if (*character >> 10 == 0xD800 >> 10 && take(in, "\\u") && take_code_unit(in, &low) &&
        low >> 10 == 0xDC00 >> 10) {
        *character = 0x10000 + ((*character & 0x3FF) << 10 | (low & 0x3FF));
        return true;
    }
    in->at = after;
    if (*character == 0 || *character >> 11 == 0xD800 >> 11) {
        *character = HC_REPLACEMENT_CHARACTER;
    }
    return true;
}

static bool take_escape(parser *in, uint32_t *character) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    if (take(in, "u")) {
        return take_character_code(in, character);
    }
    const char *letter = *in->at ? strchr(letters, *in->at) : NULL;
    if (!letter) {
        return expected(in, "an escape's letter");
    }
    in->at++;
    *character = (uint8_t)meanings[letter - letters];
    return true;
}

/* After the opening quote. No escape is shorter than its meaning, so it is decoded in place. */
static bool take_string(parser *in, const char **string) {
    char *out = in->at;
    *string = out;
    while (*in->at != '"') {
        uint32_t character = 0;
        if ((uint8_t)*in->at < ' ') {
            return expected(in, "a closing quote");
        }
        if (*in->at != '\\') {
            *out++ = *in->at++;
        } else if (take(in, "\\") && take_escape(in, &character)) {
            out += hc_utf8_put(character, out);
        } else {
            return false;
        }
    }
    in->at++;
    *out = '\0';
    return true;
}

static bool take_number(parser *in, hc_json *value) {
    const char *digits = in->at + (*in->at == '-');
    const char *stop = *digits >= '0' && *digits <= '9'
                           ? hc_number_scan(in->at, in->end, false, &value->number)
                           : NULL;
    if (!stop) {
        return expected(in, "a value");
    }
    value->type = HC_JSON_NUMBER;
    in->at += stop - in->at;
    return isfinite(value->number) ||
           hc_fail(in->error, HC_ERROR_FORMAT, "a number in the JSON is too large");
}

/* Keys point into the text, so their addresses give their order in the file. Of members with one
 * name the last comes first, and so is the one found. */
static int compare_members(const void *a, const void *b) {
    const hc_json *left = a;
    const hc_json *right = b;
    const int order = strcmp(left->key, right->key);
    return order ? order : (left->key < right->key) - (left->key > right->key);
}

static bool take_key(parser *in, hc_json *member) {
    if (!take_mark(in, "\"")) {
        return expected(in, "a name in double quotes");
    }
    return take_string(in, &member->key) && (take_mark(in, ":") || expected(in, "':'"));
}

static bool take_value(parser *in, hc_json *value, int depth);

static bool take_items(parser *in, hc_json *value, hc_json_type type, int depth) {
    const bool object = type == HC_JSON_OBJECT;
    value->type = type;
    if (depth >= HC_JSON_MAX_DEPTH) {
        return hc_fail(in->error, HC_ERROR_LIMIT, "the JSON is nested more than %d deep",
                       HC_JSON_MAX_DEPTH);
    }
    for (size_t capacity = 0; !take_mark(in, object ? "}" : "]");) {
        if (value->count > 0 && !take(in, ",")) {
            return expected(in, object ? "',' or '}'" : "',' or ']'");
        }
        if (!hc_reserve(value->items, capacity, value->count + 1, in->error)) {
            return false;
        }
        hc_json *item = &value->items[value->count++];
        *item = (hc_json){0};
        if ((object && !take_key(in, item)) || !take_value(in, item, depth + 1)) {
            return false;
        }
    }
    if (object && value->count > 1) {
        qsort(value->items, value->count, sizeof *value->items, compare_members);
    }
    return true;
}

static bool take_value(parser *in, hc_json *value, int depth) {
    skip_blanks(in);
    value->line = in->line;
    if (++in->value_count > HC_JSON_MAX_VALUES) {
        return hc_fail(in->error, HC_ERROR_LIMIT, "the JSON has more than %d values",
                       HC_JSON_MAX_VALUES);
    }
    if (take(in, "{")) {
        return take_items(in, value, HC_JSON_OBJECT, depth);
    }
    if (take(in, "[")) {
        return take_items(in, value, HC_JSON_ARRAY, depth);
    }
    if (take(in, "\"")) {
        value->type = HC_JSON_STRING;
        return take_string(in, &value->string);
    }
    const bool truth = take(in, "true");
    if (truth || take(in, "false")) {
        value->type = HC_JSON_BOOLEAN;
        value->number = truth;
        return true;
    }
    return take(in, "null") || take_number(in, value);
}

bool hc_json_parse(char *text, hc_json *root, hc_error *error) {
    parser in = {.at = text, .end = text + strlen(text), .line = 1, .error = error};
    *root = (hc_json){0};
    if (take_value(&in, root, 0)) {
        skip_blanks(&in);
        if (!*in.at || expected(&in, "the end")) {
            return true;
        }
    }
    hc_json_free(root);
    root->line = in.line;
    return false;
}

void hc_json_free(hc_json *root) {
    for (size_t i = 0; i < root->count; i++) {
        hc_json_free(&root->items[i]);
    }
    free(root->items);
    *root = (hc_json){0};
}

const hc_json *hc_json_get(const hc_json *object, const char *key) {
    const size_t count = object && object->type == HC_JSON_OBJECT ? object->count : 0;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(object->items[middle].key, key) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const hc_json *found = low < count ? &object->items[low] : NULL;
    return found && found->type != HC_JSON_NULL && strcmp(found->key, key) == 0 ? found : NULL;
}

size_t hc_json_count(const hc_json *array) {
    return array && array->type == HC_JSON_ARRAY ? array->count : 0;
}

const hc_json *hc_json_at(const hc_json *array, size_t index) {
    return index < hc_json_count(array) ? &array->items[index] : NULL;
}

const char *hc_json_string(const hc_json *value) {
    return value ? value->string : NULL;
}

bool hc_json_is(const hc_json *value, const char *string) {
    return value && value->string && strcmp(value->string, string) == 0;
}
