/* Prints docs/settings.md from the settings tables. `make reference` runs it. */
#include <stdio.h>

#include "runtime/config/config.h"
#include "worlds/list.h"

/* A bar would end the table's cell, and an angle bracket could start a tag. */
static void print_cell(const char *text) {
    putchar(' ');
    for (; *text; text++) {
        if (*text == '|' || *text == '<') {
            putchar('\\');
        }
        putchar(*text);
    }
    fputs(" |", stdout);
}

static void print_row(const hc_setting *row) {
    char accepted[HC_TEXT_BYTES];
    hc_setting_describe(row, accepted);
    printf("| `%s`%s |", row->name, row->flags & HC_SETTING_RESTARTS ? " \\*" : "");
    print_cell(row->initial ? row->initial : "");
    print_cell(accepted);
    print_cell(row->help);
    putchar('\n');
}

static void print_table(const hc_setting_table *table) {
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].group) {
            printf("\n### %s\n", table->rows[i].group);
        }
        if (i == 0 || table->rows[i].group) {
            puts("\n| Setting | Default | Values | Meaning |\n|---|---|---|---|");
        }
        print_row(&table->rows[i]);
    }
}

static void print_world(const hc_world *world) {
    printf("\n## %s\n\n%s\n", world->name, world->summary);
    hc_preset preset;
    for (size_t i = 0; hc_preset_at(world, i, &preset); i++) {
        printf("%s`%s`%s", i ? ", " : "\nPresets: ", preset.name,
               i + 1 == hc_preset_count(world) ? ".\n" : "");
    }
    printf("\nIts `track` is `%s`, and its `quotes` are `%s`.\n", world->track,
           world->extras->quotes ? "on" : "off");
    print_table(&world->settings);
}

int main(void) {
    puts("# Settings\n\n"
         "Give a setting with `--set NAME=VALUE`, in a [scene file](scene-files.md) or in the\n"
         "window's panel. Changing one marked \\* starts the world anew. `make reference`\n"
         "writes this page from the tables in the source.\n\n"
         "## Every world\n\n"
         "Each of these is also an option, such as `--volume 0.5`.");
    print_table(&hc_scene_setting_table);
    for (size_t i = 0; i < hc_built_in_app.world_count; i++) {
        print_world(hc_built_in_app.worlds[i]);
    }
    return fflush(stdout) != 0 || ferror(stdout);
}
