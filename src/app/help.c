#include "app/help.h"

#include <stdio.h>

enum {
    TERM_COLUMNS = 22
};

static void print_term(const char *name, const char *rest, const char *meaning) {
    char term[2 * HC_OPTION_NAME_BYTES];
    snprintf(term, sizeof term, "%s %s", name, rest ? rest : "");
    printf("  %-*s  %s\n", TERM_COLUMNS, term, meaning);
}

static void print_common_option(const hc_common_option *option) {
    const hc_setting *row = option->row;
    print_term(option->name, row && row->type == HC_SETTING_TOGGLE ? "[off]" : option->value,
               option->help);
    if (row && row->choices) {
        char accepted[HC_TEXT_BYTES];
        hc_setting_describe(row, accepted);
        printf("  %*s  (%s)\n", TERM_COLUMNS, "", accepted);
    }
}

static void print_options(const hc_command *command, const char *heading) {
    if (command->option_count) {
        printf("\n%s:\n", heading);
    }
    for (size_t i = 0; i < command->option_count; i++) {
        print_term(command->options[i].name, command->options[i].value, command->options[i].help);
    }
    hc_common_option option;
    for (size_t i = 0; hc_options_common(command, i, &option); i++) {
        if (i == 0) {
            puts("\nCommon options:");
        }
        if (!hc_options_own(command, option.name)) {
            print_common_option(&option);
        }
    }
}

void hc_help_program(const hc_world_list *worlds, const hc_command *const *commands) {
    puts("Usage: halcyon [SCENE] [OPTIONS]\n"
         "       halcyon COMMAND ... [OPTIONS]\n\n"
         "Procedural worlds, drawn without a GPU, the same to the bit on every machine.\n"
         "SCENE is a world, a scene file (.ini), a replay or a model (.obj, .stl, .gltf, .glb).\n\n"
         "Worlds:");
    for (size_t i = 0; i < worlds->count; i++) {
        print_term(worlds->items[i]->name, NULL, worlds->items[i]->summary);
    }
    puts("\nCommands (see 'halcyon COMMAND --help'):");
    for (size_t i = 0; commands[i]; i++) {
        print_term(commands[i]->name, commands[i]->operands, commands[i]->summary);
    }
    print_options(commands[0], "Options with no command");
    print_term("--help, --version", NULL, "Print this, or the version.");
    puts("\nExit status: 0 done, 1 pictures differ, 2 any error.");
}

void hc_help_command(const hc_command *command) {
    printf("Usage: halcyon %s %s%s[OPTIONS]\n\n%s\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary);
    print_options(command, "Options");
}
