/* One row of a settings table. The table alone feeds --set, scene files, presets, the panel,
 * `halcyon settings` and the reference page. Values live in a plain struct of the table's owner. */
#ifndef HC_RUNTIME_CONFIG_SETTING_H
#define HC_RUNTIME_CONFIG_SETTING_H

#include <stddef.h>
#include <stdint.h>

#define HC_TEXT_BYTES 1024

typedef enum hc_setting_type {
    /*                    the field is */
    HC_SETTING_NUMBER, /* float, from min to max */
    HC_SETTING_WHOLE,  /* int32_t, from min to max */
    HC_SETTING_TOGGLE, /* bool: on or off */
    HC_SETTING_CHOICE, /* int32_t, an index into choices */
    HC_SETTING_COLOR,  /* uint32_t, opaque, written #RRGGBB */
    HC_SETTING_TEXT,   /* char[HC_TEXT_BYTES] */
    /* char[HC_TEXT_BYTES]: empty, one of the choices if there are any, or a file's path. A path in
     * a scene file is relative to that file; the field holds it ready to open. */
    HC_SETTING_PATH
} hc_setting_type;

enum {
    HC_SETTING_RESTARTS = 1,    /* a change makes the world anew */
    HC_SETTING_LOGARITHMIC = 2, /* its slider moves by ratios; min is above 0 */
    HC_SETTING_REWRITTEN = 4    /* a path that the world writes to; at most one row of a table */
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): tables read best in this order
typedef struct hc_setting {
    const char *name; /* lower case, with hyphens */
    hc_setting_type type;
    size_t offset;       /* of the field in the struct */
    const char *initial; /* the default, as a user would write it */
    const char *help;    /* one short sentence, with the unit */
    double min, max;
    const char *const *choices; /* ended by NULL */
    const char *group;          /* starts a heading in the panel; NULL continues the last */
    uint32_t flags;
    /* A choice, `auto` or `off` among others, that gives way when this row leaves its default.
     * Asking for the default by name turns it from `auto` to `off`, to the same effect. */
    const char *displaces;
} hc_setting;

typedef struct hc_setting_table {
    const hc_setting *rows;
    size_t count;
    size_t struct_size;
} hc_setting_table;

#endif
