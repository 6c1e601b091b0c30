/* Sorting a command's words into options and operands. */
#include "app/options.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/suggest.h"
#include "base/text.h"

static const struct {
    unsigned kind;
    hc_option option;
} common_options[] = {
    {HC_TAKES_SCENE, {"--seed", "N", "Which of the world's endless variations (default 1)."}},
    {HC_TAKES_SCENE, {"--preset", "NAME", "Start from a preset; 'halcyon settings' lists them."}},
    {HC_TAKES_SCENE, {"--set", "KEY=VALUE", "Change a setting; may be repeated."}},
    {HC_TAKES_SCENE, {"--size", "WxH", "The picture's size in pixels (default 1280x720)."}},
    {HC_TAKES_SCENE, {"--replay", "FILE", "Play a run that --record kept."}},
    {HC_TAKES_ENGINE, {"--threads", "N", "How many to draw with (default: one a processor)."}},
    {HC_TAKES_ENGINE, {"--simd", "PATH", "auto, scalar, sse2, avx2, avx512 or neon."}},
};

static hc_common_option option_for_setting(const hc_setting *row) {
    static const char *const values[] = {
        [HC_SETTING_NUMBER] = "X",    [HC_SETTING_WHOLE] = "N",       [HC_SETTING_TOGGLE] = NULL,
        [HC_SETTING_CHOICE] = "NAME", [HC_SETTING_COLOR] = "#RRGGBB", [HC_SETTING_TEXT] = "TEXT",
        [HC_SETTING_PATH] = "FILE"};
    hc_common_option option = {.value = values[row->type], .help = row->help, .row = row};
    snprintf(option.name, sizeof option.name, "--%s", row->name);
    return option;
}

bool hc_options_common(const hc_command *command, size_t index, hc_common_option *option) {
    for (size_t i = 0; i < HC_COUNT(common_options); i++) {
        const hc_option *fixed = &common_options[i].option;
        if ((command->takes & common_options[i].kind) && index-- == 0) {
            *option = (hc_common_option){.value = fixed->value, .help = fixed->help};
            return hc_text_copy(option->name, sizeof option->name, fixed->name);
        }
    }
    if (!(command->takes & HC_TAKES_SCENE) || index >= hc_scene_setting_table.count) {
        return false;
    }
    *option = option_for_setting(&hc_scene_setting_table.rows[index]);
    return true;
}

const hc_option *hc_options_own(const hc_command *command, const char *name) {
    for (size_t i = 0; i < command->option_count; i++) {
        if (strcmp(command->options[i].name, name) == 0) {
            return &command->options[i];
        }
    }
    return NULL;
}

/* Whether the command takes --set, and some world has a setting of this name. */
static bool is_world_setting(const hc_world_list *worlds, const hc_command *command,
                             const char *name) {
    for (size_t i = 0; (command->takes & HC_TAKES_SCENE) && i < worlds->count; i++) {
        if (hc_setting_find(&worlds->items[i]->settings, name)) {
            return true;
        }
    }
    return false;
}

/* Finds what the argument's option calls its value. */
static bool look_up(const hc_world_list *worlds, const hc_command *command, hc_argument *argument,
                    const char **value_name, hc_error *error) {
    const hc_option *own = hc_options_own(command, argument->name);
    argument->own = own != NULL;
    if (own) {
        *value_name = own->value;
        return true;
    }
    hc_suggestion names = {.typed = argument->name};
    for (size_t i = 0; i < command->option_count; i++) {
        hc_suggest(&names, command->options[i].name);
    }
    hc_common_option common;
    for (size_t i = 0; hc_options_common(command, i, &common); i++) {
        if (strcmp(common.name, argument->name) == 0) {
            *value_name = common.value;
            return true;
        }
        hc_suggest(&names, common.name);
    }
    const char *key = argument->name + strspn(argument->name, "-");
    if (is_world_setting(worlds, command, key)) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "unknown option '%s'; a world's own setting is written --set %s=VALUE",
                       argument->name, key);
    }
    if (hc_suggestion_is_close(&names)) {
        return hc_suggestion_fail(&names, "option", error);
    }
    return hc_fail(error, HC_ERROR_ARGUMENT, "unknown option '%s'; see 'halcyon %s --help'",
                   argument->name, command->name);
}

/* Reads --name, --name=value or --name value, and sets *used to the words that took. A setting that
 * is a toggle may be followed by on or off. */
static bool read_option(const hc_world_list *worlds, const hc_command *command, char *const *words,
                        size_t word_count, hc_argument *argument, size_t *used, hc_error *error) {
    const size_t name_length = strcspn(words[0], "=");
    const char *attached = words[0][name_length] ? &words[0][name_length + 1] : NULL;
    snprintf(argument->name, sizeof argument->name, "%.*s", (int)name_length, words[0]);
    const char *value_name = NULL;
    if (!look_up(worlds, command, argument, &value_name, error)) {
        return false;
    }
    if (attached && !value_name && argument->own) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s takes no value", argument->name);
    }
    const bool switched = !value_name && !argument->own && word_count > 1 &&
                          (strcmp(words[1], "on") == 0 || strcmp(words[1], "off") == 0);
    *used = !attached && (value_name || switched) ? 2 : 1;
    if (*used > word_count) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "%s needs a value: %s %s", argument->name,
                       argument->name, value_name);
    }
    argument->value = attached ? attached : *used == 2 ? words[1] : "on";
    return true;
}

static bool check_operands(const hc_options *options, const hc_command *command, hc_error *error) {
    const char *extra = hc_options_operand(options, command->most_operands);
    if (extra && strchr(extra, '=') && (command->takes & HC_TAKES_SCENE)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "unexpected '%.100s'; did you mean --set %.100s?",
                       extra, extra);
    }
    if (extra) {
        return hc_fail(error, HC_ERROR_ARGUMENT,
                       "unexpected '%.100s'; usage: halcyon %s %s [OPTIONS]", extra, command->name,
                       command->operands);
    }
    if (command->least_operands && !hc_options_operand(options, command->least_operands - 1)) {
        return hc_fail(error, HC_ERROR_ARGUMENT, "usage: halcyon %s %s [OPTIONS]", command->name,
                       command->operands);
    }
    return true;
}

bool hc_options_parse(hc_options *options, const hc_world_list *worlds, const hc_command *command,
                      char *const *words, size_t word_count, hc_error *error) {
    *options = (hc_options){.worlds = worlds,
                            .items = hc_allocate(word_count, sizeof *options->items, error)};
    if (!options->items) {
        return false;
    }
    bool only_operands = false;
    for (size_t i = 0, used = 1; i < word_count; i += used, used = 1) {
        if (only_operands || words[i][0] != '-' || !words[i][1]) {
            options->items[options->count++].value = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            only_operands = true;
        } else if (!read_option(worlds, command, words + i, word_count - i,
                                &options->items[options->count++], &used, error)) {
            return false;
        }
    }
    return check_operands(options, command, error);
}

const char *hc_options_operand(const hc_options *options, size_t index) {
    for (size_t i = 0; i < options->count; i++) {
        if (!options->items[i].name[0] && index-- == 0) {
            return options->items[i].value;
        }
    }
    return NULL;
}

const char *hc_options_value(const hc_options *options, const char *name) {
    for (size_t i = options->count; i > 0; i--) {
        if (strcmp(options->items[i - 1].name, name) == 0) {
            return options->items[i - 1].value;
        }
    }
    return NULL;
}

bool hc_options_whole(const hc_options *options, const char *name, int low, int high, int *value,
                      hc_error *error) {
    const char *text = hc_options_value(options, name);
    if (!text) {
        return true;
    }
    const hc_setting row = {.name = name, .type = HC_SETTING_WHOLE, .min = low, .max = high};
    int32_t whole = 0;
    if (!hc_setting_parse(&row, &whole, text, error)) {
        return false;
    }
    *value = whole;
    return true;
}
