#include "formats/text/ini.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

static bool starts_comment(const char *text) {
    return *text == ';' || *text == '#';
}

/* Within a value a comment needs a blank before it, so that a#b.wav is a name. A value may also
 * begin with '#', as a colour does. */
static size_t length_before_comment(const char *value) {
    if (value[0] == ';' || (value[0] == '#' && (!value[1] || is_blank(value[1])))) {
        return 0;
    }
    size_t length = 0;
    while (value[length] &&
           !(length > 0 && is_blank(value[length - 1]) && starts_comment(&value[length]))) {
        length++;
    }
    return length;
}

/* Takes the quotes off in place. False if they are not closed, or more than a comment follows. */
static bool unquote(char *value) {
    const char quote = *value;
    char *from = value + 1;
    for (; *from && (*from != quote || from[1] == quote); from++) {
        from += *from == quote;
        *value++ = *from;
    }
    *value = '\0';
    if (!*from) {
        return false;
    }
    const char *rest = hc_text_trim(from + 1);
    return !*rest || starts_comment(rest);
}

static bool is_quoted(const char *value) {
    return value[0] == '"' || (value[0] == '\'' && strchr(value + 1, '\''));
}

bool hc_ini_parse_line(hc_ini *ini, char *line, int line_number, hc_error *error) {
    line = hc_text_trim(line);
    if (!*line || starts_comment(line) || (*line == '[' && strchr(line, ']'))) {
        return true;
    }
    char *joint = strpbrk(line, "=:");
    if (!joint || joint == line) {
        return hc_fail(error, HC_ERROR_FORMAT, "expected 'name = value', not '%.60s'", line);
    }
    *joint = '\0';
    const char *key = hc_text_trim(line);
    char *value = hc_text_trim(joint + 1);
    if (!is_quoted(value)) {
        value[length_before_comment(value)] = '\0';
        value = hc_text_trim(value);
    } else if (!unquote(value)) {
        return hc_fail(error, HC_ERROR_FORMAT, "the value of '%.60s' must end at its closing quote",
                       key);
    }
    if (!hc_reserve(ini->entries, ini->capacity, ini->count + 1, error)) {
        return false;
    }
    ini->entries[ini->count++] = (hc_ini_entry){.key = key, .value = value, .line = line_number};
    return true;
}

bool hc_ini_parse(hc_ini *ini, char *text, const char *name, hc_error *error) {
    int number = 0;
    for (char *line = hc_text_next_line(&text); line; line = hc_text_next_line(&text)) {
        if (!hc_ini_parse_line(ini, line, ++number, error)) {
            return hc_blame(error, "%s:%d: ", name, number);
        }
    }
    return true;
}

void hc_ini_free(hc_ini *ini) {
    free(ini->entries);
    *ini = (hc_ini){0};
}

const hc_ini_entry *hc_ini_find(const hc_ini *ini, const char *key) {
    for (size_t i = ini->count; i > 0; i--) {
        if (hc_name_equal(ini->entries[i - 1].key, key)) {
            return &ini->entries[i - 1];
        }
    }
    return NULL;
}

static bool needs_quotes(const char *value) {
    const size_t length = strlen(value);
    return length > 0 && (is_quoted(value) || length_before_comment(value) < length ||
                          is_blank(value[0]) || is_blank(value[length - 1]));
}

void hc_ini_print(hc_string *out, const char *key, const char *value) {
    if (!needs_quotes(value)) {
        hc_string_format(out, "%s =%s%s\n", key, *value ? " " : "", value);
        return;
    }
    hc_string_format(out, "%s = \"", key);
    for (; *value; value++) {
        hc_string_add(out, *value == '"' ? "\"\"" : value, *value == '"' ? 2 : 1);
    }
    hc_string_add_text(out, "\"\n");
}
