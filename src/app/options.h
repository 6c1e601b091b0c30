/* The command line. A command is one file that defines `const hc_command
 * hc_NAME_command`, and one line in commands.def. */
#ifndef HC_APP_OPTIONS_H
#define HC_APP_OPTIONS_H

#include "runtime/config/load.h"
#include "runtime/scene.h"

typedef enum hc_status {
    HC_STATUS_DONE = 0,
    HC_STATUS_DIFFERENT = 1, /* pictures differ */
    HC_STATUS_ERROR = 2
} hc_status;

typedef struct hc_option {
    const char *name;  /* with its dashes: "--frame", "-o" */
    const char *value; /* what the help calls its value, such as "N"; NULL if it takes none */
    const char *help;
} hc_option;

#define HC_OPTION_NAME_BYTES 48

/* Some are made from the scene's settings, so these hold their own names. */
typedef struct hc_common_option {
    char name[HC_OPTION_NAME_BYTES];
    const char *value, *help;
    const hc_setting *row; /* NULL if it is not a setting */
} hc_common_option;

typedef struct hc_argument {
    char name[HC_OPTION_NAME_BYTES]; /* the option's own spelling; empty for an operand */
    const char *value;               /* "on" for an option that takes none */
    bool own;                        /* it is in the command's table, not a common option */
} hc_argument;

/* What followed the command's name, in order. Every option in it is a known one. */
typedef struct hc_options {
    const hc_world_list *worlds; /* the program's */
    hc_argument *items;
    size_t count;
} hc_options;

/* Which of the common options a command takes. */
enum {
    HC_TAKES_ENGINE = 1, /* --threads and --simd */
    HC_TAKES_SCENE = 2   /* --seed, --preset, --set, --size, --replay; scene settings as --NAME */
};

typedef struct hc_command {
    const char *name;
    const char *operands; /* for the usage line: "[SCENE]" */
    const char *summary;
    size_t least_operands, most_operands;
    const hc_option *options; /* its own, which hide common ones of the same name */
    size_t option_count;
    unsigned takes;
    /* With HC_STATUS_ERROR, main prints the error. main also checks standard output. */
    hc_status (*run)(const hc_options *options, hc_error *error);
} hc_command;

/* Free options->items afterwards, whatever the result. */
bool hc_options_parse(hc_options *options, const hc_world_list *worlds, const hc_command *command,
                      char *const *words, size_t word_count, hc_error *error);

/* The common options that a command takes, one at a time; false past the last. */
bool hc_options_common(const hc_command *command, size_t index, hc_common_option *option);

/* NULL if the command has no option of its own by that name. */
const hc_option *hc_options_own(const hc_command *command, const char *name);

/* NULL if there are too few. */
const char *hc_options_operand(const hc_options *options, size_t index);

/* The last value given for that option, or NULL if it is absent. */
const char *hc_options_value(const hc_options *options, const char *name);

/* Leaves *value alone if the option is absent. */
bool hc_options_whole(const hc_options *options, const char *name, int low, int high, int *value,
                      hc_error *error);

/* Applies --preset, then --seed, --size, --set and the like in order. */
bool hc_options_apply(const hc_options *options, hc_config *config, hc_error *error);

/* Loads the first operand (by default the replay's scene, or the first world), and applies the
 * options, with --frame and --frames if the command has them. The size is never left at 0. */
bool hc_options_config(const hc_options *options, hc_config *config, hc_error *error);

/* The same, but a size that nothing named stays 0. */
bool hc_options_config_as_named(const hc_options *options, hc_config *config, hc_error *error);

/* Fills in threads, simd and, if the command has it, --record. */
bool hc_options_scene_desc(const hc_options *options, hc_scene_desc *desc, hc_error *error);

/* hc_scene_create, which then prints the world's warnings to standard error. */
hc_scene *hc_scene_open(const hc_config *config, const hc_scene_desc *desc, hc_error *error);

static inline hc_status hc_status_of(bool done) {
    return done ? HC_STATUS_DONE : HC_STATUS_ERROR;
}

#endif
